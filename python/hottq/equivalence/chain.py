"""Simulation of a matrix product state: wide circuits that entangle little across any cut."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from hottq.equivalence.budget import Budget, LimitReached
from hottq.equivalence.dense import Qubit
from hottq.equivalence.network import SUCCESSION, Array, Pair, Step
from hottq.equivalence.outputs import Outputs, digits_of, flag_table, weight

_WIDEST_STEP = 6
_WIDEST_BOND = 64
_CUTOFF = 1e-10


class Chain:
    """One tensor [left bond, value, right bond] for each wire met so far.

    All but the tensor at the centre are isometries pointing away from it, so that dropping a
    singular value there changes the state by just that much, which is added to `error`.
    """

    def __init__(self, steps: Sequence[Step], start: Mapping[int, Qubit], budget: Budget) -> None:
        self.error = 0.0
        self._start, self._budget = start, budget
        self._wires: list[int] = []
        self._tensors: list[Array] = []
        self._centre = 0
        for step in steps:
            if step.matrix is not SUCCESSION:
                self._apply(step)

    def purifications(self, wires: Sequence[int]) -> dict[int, Array]:
        """For each wire, a 2 × 2 matrix M such that MM† is its state."""
        for wire in wires:
            if wire not in self._wires:
                self._insert(wire, len(self._wires))
        found = {}
        for place, wire in enumerate(self._wires):
            self._centre_on(place)
            columns = self._tensors[place].transpose(0, 2, 1).reshape(-1, 2)
            found[wire] = np.asarray(np.linalg.qr(np.vstack([columns, [0, 0]]), mode="r")).T
        return found

    def _apply(self, step: Step) -> None:
        if len(step.wires) > _WIDEST_STEP:
            raise LimitReached("the limit on a gate's size")
        first = self._gather(step.wires)
        count = len(step.wires)
        if count > 1:
            self._centre_on(min(max(self._centre, first), first + count - 1))
        order = [self._wires.index(wire) - first for wire in step.wires]
        block = self._joined(first, count).transpose([*(k + 1 for k in order), 0, count + 1])
        rows = block.copy().reshape(1 << len(step.controls), len(step.matrix), -1)
        active = sum(value << k for k, (_, value) in enumerate(reversed(step.controls)))
        rows[active] = step.matrix @ rows[active]
        back = [count, *np.argsort(order).tolist(), count + 1]
        self._store(first, rows.reshape(block.shape).transpose(back))

    def _gather(self, wires: Sequence[int]) -> int:
        """Make the wires neighbours, and return where the first of them then is."""
        places = sorted(self._wires.index(wire) for wire in wires if wire in self._wires)
        if not places:
            first = end = len(self._wires)
        elif self._centre - places[0] < places[-1] - self._centre:
            # Carry the wire nearer to the centre, since the next gate may well use it again.
            first, end = places[-1], places[-1] + 1
            for place in reversed(places[:-1]):
                for left in range(place, first - 1):
                    self._exchange(left)
                first -= 1
        else:
            first, end = places[0], places[0] + 1
            for place in places[1:]:
                for left in range(place - 1, end - 1, -1):
                    self._exchange(left)
                end += 1
        for wire in wires:
            if wire not in self._wires:
                self._insert(wire, end)
        return first

    def _insert(self, wire: int, place: int) -> None:
        bond = self._tensors[place - 1].shape[2] if place else 1
        qubit = np.array(self._start.get(wire, (1, 0)), dtype=complex)
        self._centre += bool(self._wires) and place <= self._centre
        self._wires.insert(place, wire)
        self._tensors.insert(place, np.eye(bond)[:, None, :] * qubit[:, None])

    def _exchange(self, left: int) -> None:
        self._centre_on(min(max(self._centre, left), left + 1))
        self._store(left, self._joined(left, 2).transpose(0, 2, 1, 3))
        self._wires[left], self._wires[left + 1] = self._wires[left + 1], self._wires[left]

    def _joined(self, first: int, count: int) -> Array:
        block = self._tensors[first]
        for tensor in self._tensors[first + 1 : first + count]:
            flat = block.reshape(-1, len(tensor)) @ tensor.reshape(len(tensor), -1)
            block = flat.reshape(*block.shape[:-1], 2, -1)
        return block

    def _store(self, place: int, block: Array) -> None:
        """Cut a block of neighbours apart again."""
        self._budget.spend(20_000)
        while block.ndim > 3:
            flat = block.reshape(2 * len(block), -1)
            self._budget.spend(30_000 + flat.size * (150 + 4 * min(flat.shape)))
            left, values, right = np.linalg.svd(flat, full_matrices=False)
            bond = int(np.count_nonzero(values > _CUTOFF))
            if bond > _WIDEST_BOND:
                raise LimitReached("the limit on entanglement")
            self.error += float(values[bond:].sum())
            self._tensors[place] = left[:, :bond].reshape(-1, 2, bond)
            block = (values[:bond, None] * right[:bond]).reshape(bond, *block.shape[2:])
            self._centre = place = place + 1
        self._tensors[place] = block

    def _centre_on(self, place: int) -> None:
        tensors = self._tensors
        while (here := self._centre) != place:
            self._budget.spend(30_000 + 100 * tensors[here].size)
            left, _, right = tensors[here].shape
            if here < place:
                isometry, rest = np.linalg.qr(tensors[here].reshape(-1, right))
                tensors[here] = isometry.reshape(left, 2, -1)
                tensors[here + 1] = (rest @ tensors[here + 1].reshape(right, -1)).reshape(
                    len(rest), 2, -1
                )
                self._centre += 1
            else:
                isometry, rest = np.linalg.qr(tensors[here].reshape(left, -1).T)
                tensors[here] = isometry.T.reshape(-1, 2, right)
                tensors[here - 1] = tensors[here - 1] @ rest.T
                self._centre -= 1


def most_different_output(
    pair: Pair, qubits: Sequence[Qubit], budget: Budget
) -> tuple[Outputs | None, float]:
    """The single output that differs most on a product input, and the error in its state."""
    error, states = 0.0, []
    for side in pair.sides:
        chain = Chain(side.steps, dict(zip(side.inputs, qubits, strict=True)), budget)
        states.append(chain.purifications(side.quantum + side.classical))
        error += chain.error
    candidates = []
    for port, i, j in zip(pair.classical, pair.a.classical, pair.b.classical, strict=True):
        a, b = (
            np.sqrt(weight(m, 1)).astype(complex)[:, None, None]
            for m in (states[0][i], states[1][j])
        )
        candidates.append(Outputs(a, b, (port,), digits_of(1), ()))
    for port, i, j in zip(pair.quantum, pair.a.quantum, pair.b.quantum, strict=True):
        candidates.append(
            Outputs(states[0][i][None], states[1][j][None], (), flag_table([], 1), (port,))
        )
    return max(candidates, key=lambda outputs: round(outputs.distance, 9), default=None), error
