"""A dry run that counts a circuit's operations, so that a refusal need not wait for them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeVar

from hottq.circuits.builder import Builder

_T = TypeVar("_T")
_SAMPLED_AT = 0, 0.382, 0.737, 1  # Irregular, so that no period of the rounds lines up with it.


class Unpredictable(Exception):
    """What skipped rounds would have done matters to the rest."""


class Survey(Builder):
    """A builder that runs a few rounds of each repetition, and counts the rest as the cheapest."""

    def rounds(self, items: Sequence[_T]) -> Iterator[_T]:
        """A sample of the rounds."""
        if len(items) <= len(_SAMPLED_AT):
            yield from items
            return
        costs = []
        for fraction in _SAMPLED_AT:
            before = self.steps
            yield items[round(fraction * (len(items) - 1))]
            costs.append(self.steps - before)
        self.spend(min(costs) * (len(items) - len(costs)))
