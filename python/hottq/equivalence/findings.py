"""What an engine can conclude about a pair of networks."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from hottq.equivalence.budget import LimitReached
from hottq.equivalence.witness import Witness

CANCELLATION = "cancellation"
STABILIZER = "stabilizer"
SIMULATION = "simulation"
RANDOM_STATE = "random-state"
_STRONGEST_FIRST = (CANCELLATION, STABILIZER, SIMULATION, RANDOM_STATE)


class Equal(NamedTuple):
    """No input gives outputs further apart than `distance`."""

    distance: float
    method: str


class Different(NamedTuple):
    """Some input gives outputs too far apart. `explain` finds a witness and its distance."""

    method: str
    explain: Callable[[], tuple[Witness, float]]


class NearTolerance(LimitReached):
    """The distance is at most `bound`, but was not shown to be above or below the tolerance."""

    def __init__(self, bound: float) -> None:
        super().__init__(
            f"the distance is at most {bound:.2g}, but may be above the tolerance; "
            f"a tolerance of {2 * bound:.0e} would accept it"
        )
        self.bound = bound


def together(findings: Iterable[Equal]) -> Equal:
    """What holds of a product or a chain of comparisons: distances add."""
    total, weakest = 0.0, 0
    for finding in findings:
        total += finding.distance
        weakest = max(weakest, _STRONGEST_FIRST.index(finding.method))
    return Equal(total, _STRONGEST_FIRST[weakest])
