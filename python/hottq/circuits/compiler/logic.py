"""Boolean functions of measurement outcomes, shared so that equal ones are seen to be equal."""

from __future__ import annotations

from collections.abc import Callable, MutableMapping
from typing import TypeAlias

from hottq.circuits.conditions import Bit, Condition, conjunction, negation, parity
from hottq.language.nodes import Steps, run

Truth: TypeAlias = int
"""Twice the number of a node, plus 1 for its negation: `truth ^ 1` is "not"."""

FALSE: Truth = 0
TRUE: Truth = 1
_LONGEST = 48  # A longer formula is stored in a bit, which also bounds its depth.


class Logic:
    """A graph of bits, conjunctions and exclusive ors."""

    def __init__(self) -> None:
        self._nodes: list[tuple[str, int, int]] = [("false", 0, 0)]
        self._truths: dict[tuple[str, int, int], Truth] = {}

    def _node(self, kind: str, first: int, second: int) -> Truth:
        key = kind, first, second
        if key not in self._truths:
            self._truths[key] = 2 * len(self._nodes)
            self._nodes.append(key)
        return self._truths[key]

    def bit(self, index: int) -> Truth:
        """The value of a bit that is written at most once in any run."""
        return self._node("bit", index, 0)

    def _both(self, a: Truth, b: Truth) -> Truth:
        a, b = sorted((a, b))
        if a in (FALSE, b ^ 1):
            return FALSE
        return b if a in (TRUE, b) else self._node("and", a, b)

    def _either(self, a: Truth, b: Truth) -> Truth:
        return self._both(a ^ 1, b ^ 1) ^ 1

    def _unequal(self, a: Truth, b: Truth) -> Truth:
        flipped = (a ^ b) & 1
        a, b = sorted((a & ~1, b & ~1))
        return flipped ^ (FALSE if a == b else b if a == FALSE else self._node("xor", a, b))

    def choice(self, test: Truth, then: Truth, otherwise: Truth) -> Truth:
        """`then if test else otherwise`."""
        if then == otherwise:
            return then
        if then == otherwise ^ 1:
            return self._unequal(test, otherwise)
        if then == TRUE:
            return self._either(test, otherwise)
        if otherwise == TRUE:
            return self._either(test ^ 1, then)
        return self._either(self._both(test, then), self._both(test ^ 1, otherwise))

    def condition(
        self, truth: Truth, stored: MutableMapping[int, Bit], store: Callable[[Condition], Bit]
    ) -> Condition:
        """Write a function out. `stored` has the bits that `store` gave to long parts before."""

        def written(part: Truth) -> Steps[tuple[Condition, int]]:
            number, size = part >> 1, 1
            kind, first, second = self._nodes[number]
            formula: Condition
            if kind in ("false", "bit"):
                formula = kind == "bit" and Bit(first)
            elif number in stored:
                formula = stored[number]
            else:
                (a, m), (b, n) = (yield written(first)), (yield written(second))
                formula, size = (conjunction if kind == "and" else parity)((a, b)), m + n
                if size > _LONGEST:
                    formula = stored[number] = store(formula)
                    size = 1
            return negation(formula) if part & 1 else formula, size

        return run(written(truth))[0]
