"""Searches for a product input, one for each way of simulating."""

from __future__ import annotations

from collections.abc import Callable

from hottq.equivalence.budget import Budget, LimitReached
from hottq.equivalence.chain import most_different_output
from hottq.equivalence.dense_pair import DenseRun
from hottq.equivalence.network import Pair
from hottq.equivalence.outputs import Outputs
from hottq.equivalence.probes import Probe, Search
from hottq.equivalence.sparse_pair import SparsePair


def dense_search(pair: Pair, tolerance: float, budget: Budget) -> Search:
    """A search that simulates on arrays."""
    return Search(pair.inputs, lambda p, b: DenseRun(pair, p, b).outputs, tolerance, budget)


def sparse_search(pair: Pair, tolerance: float, terms: int, budget: Budget) -> Search:
    """A search that passes over inputs whose states outgrow `terms` amplitudes."""
    programs = SparsePair(pair, tolerance)
    return _forgiving(pair, lambda p, b: programs.run(p, b, terms)[:2], tolerance, budget)


def chain_search(pair: Pair, tolerance: float, budget: Budget) -> Search:
    """A search on matrix product states, which looks at one output at a time."""
    return _forgiving(pair, lambda p, b: most_different_output(pair, p, b), tolerance, budget)


def _forgiving(
    pair: Pair,
    simulate: Callable[[Probe, Budget], tuple[Outputs | None, float]],
    tolerance: float,
    budget: Budget,
) -> Search:
    """Passes over inputs that are too hard to simulate, or whose difference may be error."""

    def evaluate(probe: Probe, budget: Budget) -> Outputs | None:
        budget.spend(1000 * len(probe))
        try:
            outputs, error = simulate(probe, budget)
        except LimitReached:
            if budget.exhausted:
                raise
            return None
        return outputs if outputs and outputs.distance > tolerance + 4 * error else None

    return Search(pair.inputs, evaluate, tolerance, budget)
