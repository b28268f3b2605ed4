"""Equivalence where at least one side is a program of the embedded language."""

from __future__ import annotations

from collections.abc import Iterable

from hottq.circuits.loading import CircuitLike, load
from hottq.circuits.ports import split_names
from hottq.equivalence.result import Result
from hottq.errors import HottqError
from hottq.language.functions import Program
from hottq.model.comparison import compare


def equivalent_programs(
    a: CircuitLike | Program,
    b: CircuitLike | Program,
    zero: str | Iterable[str],
    discard: str | Iterable[str],
    tolerance: float,
    timeout: float | None,
) -> Result:
    """Compare in the numpy model; a circuit among the two becomes a linear function first."""
    zeroed, discarded = split_names(zero), split_names(discard)
    if (zeroed or discarded) and isinstance(a, Program) and isinstance(b, Program):
        raise HottqError(
            "zero and discard name a circuit's wires; use init and discard in a program"
        )

    def program(side: CircuitLike | Program) -> Program:
        if isinstance(side, Program):
            return side
        if callable(side):
            raise HottqError(f"{side!r} is no program; decorate a function with @linear(...)")
        return load(side).to_term(zero=zeroed, discard=discarded)

    found = compare(program(a), program(b), tolerance=tolerance, timeout=timeout)
    method = None if found.verdict == "unknown" else found.method
    return Result(found.verdict, method, found.distance, tolerance, found.witness, (), found.reason)
