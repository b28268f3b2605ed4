"""Both sides of a comparison simulated on arrays: on one input, on all at once, or at random."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, reduce

import numpy as np

from hottq.equivalence.budget import Budget
from hottq.equivalence.dense import Qubit, Simulation, Tape
from hottq.equivalence.network import Array, Pair, Reals
from hottq.equivalence.outputs import Outputs, adjoint, distinct_columns, purified, weight

_SEED = 20190619
_MARGIN = 1e4
_SHARPENINGS = 2


class DenseRun:
    """Both networks run on the same start; see `Simulation`."""

    def __init__(
        self, pair: Pair, start: Sequence[Qubit] | Array, budget: Budget, *, taped: bool = False
    ) -> None:
        self._budget = budget
        self._tapes: tuple[Tape, Tape] = [], []
        runs = [
            Simulation(side, start, budget, tape if taped else None)
            for side, tape in zip(pair.sides, self._tapes, strict=True)
        ]
        self._depths = [run.final.shape[2] for run in runs]
        a, b = (run.final for run in runs)
        outcomes, count = runs[0].outcomes, len(a)
        self._places = [np.arange(count)] * 2
        if a.shape != b.shape or not np.array_equal(outcomes, runs[1].outcomes):
            outcomes, places = distinct_columns(np.hstack([run.outcomes for run in runs]))
            self._places = [places[:count], places[count:]]
            shape = outcomes.shape[1], a.shape[1], max(self._depths)
            budget.hold(shape[0] * shape[1] * shape[2])
            a, b = np.zeros(shape, dtype=complex), np.zeros(shape, dtype=complex)
            for padded, run, own in zip((a, b), runs, self._places, strict=True):
                padded[own, :, : run.final.shape[2]] = run.final
        budget.spend(a.size * (20 + a.shape[2]) + 4 * len(a) * a.shape[2] ** 3)
        self.outputs = Outputs(a, b, pair.classical, outcomes, pair.quantum)

    def sharpened(self) -> Array:
        """The part of a taped run's input that is to blame for the difference, normalised."""
        residual = self.outputs.residual / np.linalg.norm(self.outputs.residual)
        ends = residual, residual @ adjoint(self.outputs.alignment)
        pulled = []
        for state, tape, own, depth in zip(
            ends, self._tapes, self._places, self._depths, strict=True
        ):
            state = state[own, :, :depth]
            for undo in reversed(tape):
                self._budget.spend(4 * state.size)
                state = undo(state)
            pulled.append(state.reshape(-1))
        return _unit(pulled[0] - pulled[1])


class Channels:
    """Both channels in full, from one run on every basis input at once."""

    def __init__(self, pair: Pair, budget: Budget) -> None:
        self._size = 1 << len(pair.inputs)
        budget.hold(self._size**2)
        self._all = DenseRun(pair, np.eye(self._size, dtype=complex), budget).outputs
        self.cost = 50_000 + 10 * self._all.a.size

    def _by_input(self, tensor: Array) -> Array:
        """The tensor as [input, outcome, basis state, environment]."""
        return tensor.reshape(len(tensor), -1, self._size, tensor.shape[2]).transpose(2, 0, 1, 3)

    @cached_property
    def _gram(self) -> Array:
        rows = self._by_input(self._all.residual).reshape(self._size, -1)
        return rows.conj() @ rows.T

    @cached_property
    def bound(self) -> float:
        """No input, even entangled with other systems, gives outputs further apart than this."""
        frobenius = float(np.linalg.norm(self._all.residual))
        if frobenius < 1e-12:
            return frobenius
        return purified(float(np.linalg.eigvalsh(self._gram)[-1]) ** 0.5)

    def suspect(self, *, least: bool = False) -> Array:
        """The input on which the aligned purifications differ most, or least."""
        return np.asarray(np.linalg.eigh(self._gram)[1][:, 0 if least else -1], dtype=complex)

    def on(self, state: Array) -> Outputs:
        """The outputs for one input vector."""
        shape = len(self._all.a), -1, self._size, self._all.a.shape[2]
        return self._all.with_states(
            *(state @ t.reshape(shape) for t in (self._all.a, self._all.b))
        )

    def basis_distances(self) -> Reals:
        """The distance between nearest purifications, for every basis input."""
        a, b = (self._by_input(t) for t in (self._all.a, self._all.b))
        stacked = self._all.with_states(a.reshape(-1, *a.shape[2:]), b.reshape(-1, *b.shape[2:]))
        return np.sqrt(weight(stacked.residual.reshape(self._size, -1), 1))


class RandomTest:
    """Compares on a fixed pseudo-random input, which almost any difference disturbs.

    A difference confined to one of d dimensions shows only 1/√d of its size. So unless the
    distance seen is negligible even at that scale, the input is turned towards whatever causes
    it and the test is run again. `state` is the last input, and `run` the last run.
    """

    def __init__(self, pair: Pair, tolerance: float, budget: Budget) -> None:
        size = 1 << len(pair.inputs)
        budget.hold(size)
        self.distance = 0.0
        self.state = background = random_state(size)
        for sharpenings_left in range(_SHARPENINGS, -1, -1):
            self.run = DenseRun(pair, self.state[:, None], budget, taped=True)
            seen = self.run.outputs.distance
            self.distance = max(self.distance, seen)
            if not sharpenings_left or not tolerance / (size**0.5 * _MARGIN) < seen <= tolerance:
                return
            # The suspect alone might only gain a phase, which needs a background to show.
            self.state = mixed(self.run.sharpened(), background)
            del self.run


def random_state(size: int) -> Array:
    """A unit vector in no special direction, the same on every run."""
    return _unit(np.random.default_rng(_SEED).standard_normal(2 * size).view(complex))


def mixed(first: Array, second: Array) -> Array:
    """An even superposition of one unit vector with the part of another orthogonal to it."""
    return _unit(first + _unit(second - np.vdot(first, second) * first))


def product_vector(qubits: Sequence[Qubit]) -> Array:
    """The vector of a product state."""
    start: Array = np.ones(1, dtype=complex)
    return reduce(lambda left, qubit: (left[:, None] * qubit).ravel(), qubits, start)


def _unit(vector: Array) -> Array:
    norm = np.linalg.norm(vector)
    return vector / norm if norm else vector
