"""Simulation on arrays, branching as late and merging as early as it can.

The state has one axis for each wire in superposition and a last axis of branches. Every other
wire has a definite value in each branch. The state as a whole is a purification: summing over
branches gives the density matrix.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from hottq.equivalence.budget import Budget
from hottq.equivalence.network import NOISE, NOT, SUCCESSION, Array, Flags, Network, Step
from hottq.equivalence.outputs import adjoint, digits_of, distinct_columns, flag_table, weight

Qubit: TypeAlias = tuple[complex, complex]
Tape: TypeAlias = list[Callable[[Array], Array]]
_WORTH_TIDYING = 1 << 9


class Simulation:
    """One run of a network.

    `start` is a product state, or an array whose rows are indexed by the inputs and whose
    columns by a reference system that is carried along. With a `tape`, each stage appends its
    adjoint. The result is `final[outcome, basis state and reference, environment]`, and
    `outcomes` holds the digits of each outcome.
    """

    def __init__(
        self,
        network: Network,
        start: Sequence[Qubit] | Array,
        budget: Budget,
        tape: Tape | None = None,
    ) -> None:
        self._network, self._budget, self._tape = network, budget, tape
        self._values: dict[int, Flags] = {}
        self._unborn: dict[int, Qubit] = {}
        self._axes: list[int] = []
        self._reference: list[int] = []
        self._state: Array = np.ones(1, dtype=complex)
        if isinstance(start, np.ndarray):
            self._reference = [-k for k in range(start.shape[1].bit_length() - 1)]
            self._axes = [*network.inputs, *self._reference]
            self._state = start.reshape((2,) * len(self._axes) + (1,)).copy()
        else:
            for wire, (zero, one) in zip(network.inputs, start, strict=True):
                if zero and one:
                    self._unborn[wire] = zero, one
                else:
                    self._values[wire] = np.array([bool(one)])
        steps = [step for step in network.steps if step.matrix is not SUCCESSION]
        self._last_target = {wire: k for k, step in enumerate(steps) for wire in step.targets}
        self._last_use = {wire: k for k, step in enumerate(steps) for wire in step.wires}
        self._last_target |= dict.fromkeys([*network.quantum, *self._reference], len(steps))
        self._last_use |= dict.fromkeys(network.classical, len(steps))
        for index, step in enumerate(steps):
            self._apply(index, step)
        self.final, self.outcomes = self._finish(len(steps))
        del self._state

    def _apply(self, index: int, step: Step) -> None:
        self._budget.spend(10_000 + self._state.size * (4 + len(step.matrix) // 2))
        if not step.controls and all(wire in self._axes for wire in step.targets):
            self._multiply(step.matrix, step.targets, 0, 0, None)
            return
        if self._state.size >= _WORTH_TIDYING and any(w not in self._axes for w in step.targets):
            self._tidy(index)
        for wire in step.wires:
            if wire in self._unborn:
                self._superpose(wire)
        where, controls, active = None, [], 0
        for wire, value in step.controls:
            if wire in self._axes:
                controls.append(wire)
                active = 2 * active + value
            else:
                holds = self._value(wire) == value
                where = holds if where is None else where & holds
        if where is not None and not where.any():
            return
        if step.matrix is NOT and not controls and step.targets[0] not in self._axes:
            self._values[step.targets[0]] = self._value(step.targets[0]) ^ (where is None or where)
            return
        for wire in step.targets:
            if wire not in self._axes:
                self._superpose(wire)
        where = None if where is None or where.all() else where
        self._multiply(step.matrix, (*controls, *step.targets), len(controls), active, where)

    def _multiply(
        self, matrix: Array, wires: Sequence[int], controls: int, active: int, where: Flags | None
    ) -> None:
        self._to_front(wires)

        def times(gate: Array, state: Array) -> Array:
            shape = state.shape
            if not controls and where is None:
                product: Array = gate.dot(state.reshape(len(gate), -1))
                return product.reshape(shape)
            state = state.reshape(1 << controls, len(gate), -1, shape[-1])
            part = state[active] if where is None else state[active][..., where]
            part = gate.dot(part.reshape(len(gate), -1)).reshape(part.shape)
            state[active][..., slice(None) if where is None else where] = part
            return state.reshape(shape)

        self._state = times(matrix, self._state)
        self._record(lambda state: times(matrix.conj().T, state))

    def _to_front(self, wires: Sequence[int]) -> None:
        axes = self._axes
        order = [axes.index(wire) for wire in wires]
        order += [place for place in range(len(axes)) if place not in order]
        self._axes = [axes[place] for place in order]
        order.append(len(axes))
        self._state = self._state.transpose(order)
        self._record(lambda state: state.transpose(np.argsort(order)))

    def _value(self, wire: int) -> Flags:
        known = self._values.get(wire)
        return np.zeros(self._state.shape[-1], dtype=bool) if known is None else known

    def _superpose(self, wire: int) -> None:
        """Give a wire an axis."""
        self._budget.hold(2 * self._state.size)
        self._budget.spend(10_000 + 20 * self._state.size)
        if wire in self._unborn:
            self._state = np.multiply.outer(np.array(self._unborn.pop(wire)), self._state)
        else:
            value = self._value(wire)
            self._values.pop(wire, None)
            self._state = np.array([self._state * ~value, self._state * value])
            self._record(lambda state: np.where(value, state[1], state[0]))
        self._axes.insert(0, wire)

    def _tidy(self, index: int) -> None:
        """Branch on the wires that no step from `index` on changes; forget those none reads."""
        settled = [wire for wire in self._axes if self._last_target.get(wire, -1) < index]
        if settled:
            # In the order of the outputs, outcomes usually need no sorting later.
            order = {wire: k for k, wire in enumerate(self._network.classical)}
            self._branch(sorted(settled, key=lambda wire: order.get(wire, len(order))))
        dead = [
            wire
            for wire in self._values
            if max(self._last_use.get(wire, -1), self._last_target.get(wire, -1)) < index
        ]
        for wire in dead:
            del self._values[wire]
        if dead and self._state.shape[-1] > 1:
            self._merge()

    def _branch(self, wires: Sequence[int]) -> None:
        self._to_front([wire for wire in self._axes if wire not in wires] + list(wires))
        del self._axes[len(self._axes) - len(wires) :]
        shape, branches = self._state.shape, self._state.shape[-1]
        self._budget.spend(30_000 + self._state.size * 20)
        flat = self._state.reshape(1 << len(self._axes), -1)
        self._budget.hold(flat.shape[1] * (len(self._values) + len(wires)) // 32)
        kept = np.flatnonzero(weight(flat, 0) > NOISE**2)
        parents = kept % branches
        self._values = {wire: value[parents] for wire, value in self._values.items()}
        digits = digits_of(len(wires))
        if branches > 1 or len(kept) < flat.shape[1]:
            digits = digits.take(kept // branches, axis=1)
        self._values |= zip(wires, digits, strict=True)
        self._state = flat[:, kept].reshape((2,) * len(self._axes) + (-1,))
        count = flat.shape
        self._record(lambda state: _scattered(state, kept, count).reshape(shape))

    def _merge(self) -> None:
        """Replace branches that no wire tells apart by as few as give the same mixture."""
        shape = self._state.shape
        table, group = distinct_columns(flag_table(list(self._values.values()), shape[-1]))
        if table.shape[1] == shape[-1]:
            return
        stacked, rank = self._stacked(group, table.shape[1])
        groups, size, depth = stacked.shape
        self._budget.spend(groups * (3000 + 4 * size * depth * min(size, depth)))
        if size == 1:
            singular = np.sqrt(weight(stacked, 2))
            rotation = stacked / singular[:, :, None]
        else:
            _, singular, rotation = np.linalg.svd(stacked, full_matrices=False)
        owner, slot = np.nonzero(singular > NOISE)
        self._state = (stacked @ adjoint(rotation))[owner, :, slot].T.reshape(*shape[:-1], -1)
        self._values = dict(zip(self._values, table[:, owner], strict=True))

        def undo(state: Array) -> Array:
            padded = np.zeros((groups, size, rotation.shape[1]), dtype=complex)
            padded[owner, :, slot] = state.reshape(size, -1).T
            return (padded @ rotation)[group, :, rank].T.reshape(shape)

        self._record(undo)

    def _stacked(self, group: NDArray[np.intp], groups: int) -> tuple[Array, NDArray[np.intp]]:
        """The state as [group, amplitude, branch within the group], and each branch's place."""
        sizes = np.bincount(group)
        rank = np.zeros(len(group), dtype=np.intp)
        if groups < len(group):
            starts = np.repeat(np.cumsum(sizes) - sizes, sizes)
            rank[np.argsort(group, kind="stable")] = np.arange(len(group)) - starts
        shape = groups, 1 << len(self._axes), int(sizes.max())
        self._budget.hold(shape[0] * shape[1] * shape[2])
        self._budget.spend(30_000 + 100 * len(group))
        stacked = np.zeros(shape, dtype=complex)
        stacked[group, :, rank] = self._state.reshape(-1, len(group)).T
        return stacked, rank

    def _finish(self, index: int) -> tuple[Array, Flags]:
        network = self._network
        for wire in network.classical:
            if wire in self._unborn:
                self._superpose(wire)
        self._tidy(index)
        for wire in network.quantum:
            if wire not in self._axes:
                self._superpose(wire)
        self._to_front([*network.quantum, *self._reference])
        shape = self._state.shape
        digits = flag_table([self._value(wire) for wire in network.classical], shape[-1])
        self._values.clear()
        outcomes, group = distinct_columns(digits)
        final, rank = self._stacked(group, outcomes.shape[1])
        self._record(lambda state: state[group, :, rank].T.reshape(shape))
        return final, outcomes

    def _record(self, undo: Callable[[Array], Array]) -> None:
        if self._tape is not None:
            self._tape.append(undo)


def _scattered(state: Array, columns: NDArray[np.intp], shape: Sequence[int]) -> Array:
    full = np.zeros(shape, dtype=complex)
    full[:, columns] = state.reshape(shape[0], -1)
    return full
