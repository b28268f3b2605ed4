"""Variables of a statement that get their values late, so that hypotheses can choose them."""

import random
from collections.abc import Callable, Sequence

from hottq.coq.extraction import finite
from hottq.coq.extraction.values import Data, Lazy, Named, Opaque, Value, ready
from hottq.language.qtypes import Qubit


class Rejected(Exception):
    """The random choices so far break a hypothesis, or are too large. Start again."""


class Hole(Lazy):
    """Drawn at random when first needed, unless it was given a value before."""

    __slots__ = ("is_open", "kind")

    def __init__(self, kind: Lazy, draw: Callable[[Value], Value]) -> None:
        def close(_: None) -> Value:
            self.is_open = False
            return draw(kind.force())

        super().__init__(close, None)
        self.kind = kind
        self.is_open = True

    def fill(self, value: Lazy) -> None:
        self.is_open = False
        self._compute, self._content = Lazy.force, value

    def source(self) -> Lazy:
        """The hole that this one was filled with, at the end of any chain; else itself."""
        if self._compute is Lazy.force:
            content: Lazy = self._content
            return content.source() if isinstance(content, Hole) else content
        return self


def open_hole(value: Lazy) -> Hole | None:
    """The hole that would have to be filled to choose `value`, if there is one."""
    source = value.source() if isinstance(value, Hole) else value
    return source if isinstance(source, Hole) and source.is_open else None


def unify(left: Lazy, right: Lazy) -> None:
    """Fill holes so that two first-order values are equal, or reject."""
    for one, other in (left, right), (right, left):
        if hole := open_hole(one):
            if open_hole(other) is hole:
                return
            if _occurs(hole, other):
                raise Rejected
            # The search may have needed the hole's value.
            return hole.fill(other) if hole.is_open else unify(left, right)
    a, b = left.force(), right.force()
    if isinstance(a, Data) and isinstance(b, Data) and a.index == b.index:
        # From the end, since only one of the two may carry its type's parameters.
        pairs = zip(reversed(a.arguments), reversed(b.arguments), strict=False)
    elif isinstance(a, Named) and isinstance(b, Named) and a.name == b.name:
        pairs = zip(a.arguments, b.arguments, strict=True)
    elif a == b or isinstance(a, Opaque) or isinstance(b, Opaque):
        return
    else:
        raise Rejected
    for pair in pairs:
        unify(*pair)


def _occurs(hole: Hole, value: Lazy) -> bool:
    if other := open_hole(value):
        return other is hole
    content = value.force()
    return isinstance(content, Data) and any(_occurs(hole, part) for part in content.arguments)


def boolean(truth: bool) -> Lazy:
    """A Coq `Bool`."""
    return ready(finite.element(Qubit, truth))


def known_bit(bit: Lazy) -> bool | None:
    """The value of a `Bool`, or None while it is still open."""
    return None if open_hole(bit) else bool(finite.position(Qubit, bit.force()))


def solve_merges(merges: Sequence[Sequence[Lazy]], source: random.Random) -> None:
    """Choose the open bits so that, in each triple, the third is live in exactly one of the two."""
    for bits in merges:
        for bit in bits:
            known_bit(bit)  # A computed bit closes the holes that it looks at.
    ways = [(True, False, True), (False, True, True), (False, False, False)]

    def search(done: int, chosen: dict[Hole, bool]) -> dict[Hole, bool] | None:
        if done == len(merges):
            return chosen
        # A variable that nobody uses tests nothing, so that way comes last more often.
        for way in sorted(ways, key=lambda way: source.random() * (1 if way[2] else 2)):
            extended = dict(chosen)
            fits = all(
                (extended.setdefault(hole, live) if (hole := open_hole(bit)) else known_bit(bit))
                == live
                for bit, live in zip(merges[done], way, strict=True)
            )
            if fits and (solution := search(done + 1, extended)) is not None:
                return solution
        return None

    solution = search(0, {})
    if solution is None:
        raise Rejected
    for hole, live in solution.items():
        hole.fill(boolean(live))
