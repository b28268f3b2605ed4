"""Numerical comparisons, at a tolerance that leaves room for rounding errors alone."""

from __future__ import annotations

from collections.abc import Sequence

from hottq.certificates.errors import Deadline
from hottq.circuits.circuit import Circuit
from hottq.circuits.ports import Ports
from hottq.equivalence.api import compare_circuits, equivalent
from hottq.equivalence.budget import Budget
from hottq.equivalence.result import Result
from hottq.language.functions import Linear, as_linear
from hottq.language.qtypes import QType
from hottq.language.unitaries import Permutation

TOLERANCE = 1e-9


def circuits_agree(
    circuits: Sequence[Circuit], ports: Sequence[Ports], deadline: Deadline, memory: float
) -> bool | None:
    """Whether two circuits are the same channel, or None if no engine can tell."""
    budget = Budget(memory=memory, timeout=deadline.remaining())
    (a, b), (a_ports, b_ports) = circuits, ports
    return _answer(compare_circuits((a, b), (a_ports, b_ports), TOLERANCE, budget), deadline)


def programs_agree(first: Linear, second: Linear, deadline: Deadline, memory: float) -> bool | None:
    """The same for programs. Types that differ only in the names of their values are matched."""
    if (first.source.dim, first.target.dim) != (second.source.dim, second.target.dim):
        return False
    if first.source is not second.source:
        second = second @ _renaming(first.source, second.source)
    if first.target is not second.target:
        second = as_linear(_renaming(second.target, first.target)) @ second
    seconds = deadline.remaining()
    result = equivalent(first, second, tolerance=TOLERANCE, timeout=seconds, memory=memory)
    return _answer(result, deadline)


def _answer(result: Result, deadline: Deadline) -> bool | None:
    deadline.remaining()
    return None if result.verdict == "unknown" else result.verdict == "equal"


def _renaming(source: QType, target: QType) -> Permutation:
    return Permutation(range(source.dim), source, target)
