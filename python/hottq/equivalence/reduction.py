"""The sequence of ever smaller comparisons that cancelling leaves."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from hottq.equivalence.network import Pair
from hottq.equivalence.remainder import Canceller, after_beginnings, before_ends
from hottq.equivalence.slicing import components, pruned


class Reduction(NamedTuple):
    """The circuits are no further apart than `error` plus the distances within `parts`."""

    parts: list[Pair]
    error: float

    @property
    def width(self) -> int:
        """The most inputs that a part has."""
        return max((len(part.inputs) for part in self.parts), default=0)


def reductions(pair: Pair, canceller: Canceller) -> Iterator[Reduction]:
    """Cancel from the front, and then from the back."""
    forwards = canceller.beginnings(pair)
    rest, error = after_beginnings(pair, forwards, 1)
    yield _reduction(rest, forwards.error + error)
    # With ancillas or measurements, it matters which side's progress is the starting point.
    if len(rest.inputs) > len(pair.inputs):
        other, other_error = after_beginnings(pair, forwards, 0)
        yield _reduction(other, forwards.error + other_error)
    if backwards := canceller.ends(rest):
        for base in (1, 0) if rest.classical else (1,):
            middle, last_error = before_ends(rest, backwards, base)
            yield _reduction(middle, forwards.error + error + backwards.error + last_error)


def phaseless_reductions(pair: Pair, canceller: Canceller) -> Iterator[Reduction]:
    """Cancel reversible logic before measurements up to phases, and then from the front."""
    for side in (0, 1):
        backwards = canceller.ends(pair, phaseless=side)
        if backwards and backwards.fronts[side].taken():
            middle, error = before_ends(pair, backwards, side)
            error += backwards.error
            yield _reduction(middle, error)
            forwards = canceller.beginnings(middle)
            rest, last_error = after_beginnings(middle, forwards, side)
            yield _reduction(rest, error + forwards.error + last_error)


def _reduction(remainder: Pair, error: float) -> Reduction:
    return Reduction(components(pruned(remainder)), error)
