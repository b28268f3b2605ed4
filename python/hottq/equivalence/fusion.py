"""Multiplies runs of gates on one or two qubits together as they arrive.

A run that comes to a swap, as routing inserts them, only renames the qubits.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import repeat
from typing import TypeAlias

import numpy as np

from hottq.equivalence.network import Array, Literal, Part, Primitive

Guard: TypeAlias = Literal | None
Emit: TypeAlias = Callable[
    [Array, tuple[int, ...], tuple[Literal, ...], Guard, Sequence[Part]], None
]

_SYNTHESIS_NOISE = 1e-12  # Compilers that resynthesise a swap get it about this right.
_IDENTITY = (1, 0, 0, 1)
_EXCHANGE = np.array([0, 2, 1, 3])
_EXCHANGE_BOTH = 4 * _EXCHANGE[:, None] + _EXCHANGE


class _Run:
    """Consecutive gates on one qubit."""

    __slots__ = ("entries", "gates")

    def __init__(self, gate: Primitive) -> None:
        self.entries, self.gates = gate.entries, [gate]


class _Block:
    """Consecutive gates on two qubits."""

    __slots__ = ("entanglers", "matrix", "parts", "qubits")

    def __init__(self, qubits: tuple[int, int]) -> None:
        self.qubits, self.entanglers = qubits, 0
        self.matrix: Array | None = None
        self.parts: list[Part] = []

    def multiply(self, matrix: Array) -> Array:
        self.matrix = matrix if self.matrix is None else matrix.dot(self.matrix)
        return self.matrix


class Fuser:
    """Holds gates back until something else needs their qubits, then hands them to `emit`.

    Only gates under the same classical guard are multiplied together.
    """

    def __init__(self, emit: Emit, rename: Callable[[int, int], None]) -> None:
        self._emit, self._rename = emit, rename
        self._runs: dict[int, _Run] = {}
        self._blocks: dict[int, _Block] = {}
        self._guards: dict[int, Guard] = {}

    def one(self, gate: Primitive, qubit: int, guard: Guard) -> None:
        """Add a gate on one qubit."""
        if self._guards.get(qubit) != guard:
            self._regard(qubit, guard)
        run = self._runs.get(qubit)
        if run is None:
            self._runs[qubit] = _Run(gate)
            return
        a, b, c, d = gate.entries
        e, f, g, h = run.entries
        run.entries = (a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h)
        run.gates.append(gate)

    def two(self, gate: Primitive, first: int, second: int, guard: Guard) -> None:
        """Add a gate on two qubits, a control counting as the first."""
        for qubit in (first, second):
            if self._guards.get(qubit) != guard:
                self._regard(qubit, guard)
        block = self._blocks.get(first)
        if block is None or block is not self._blocks.get(second):
            self._close(first)
            self._close(second)
            block = self._blocks[first] = self._blocks[second] = _Block((first, second))
        self._absorb_runs(block)
        if block.qubits[0] == first:
            block.multiply(gate.full)
            block.parts.append((gate, (0, 1)))
        else:
            block.multiply(gate.full.take(_EXCHANGE_BOTH))
            block.parts.append((gate, (1, 0)))
        # A controlled gate alone is neither a product nor a swap; any other gate may be.
        block.entanglers += 1 if gate.values else 2

    def many(
        self, gate: Primitive, targets: tuple[int, ...], controls: tuple[Literal, ...], guard: Guard
    ) -> None:
        """Add a gate on more than two qubits, which is fused with nothing."""
        for qubit in (*[qubit for qubit, _ in controls], *targets):
            self.flush(qubit)
        self._emit(gate.matrix, targets, controls, guard, ())

    def swap(self, first: int, second: int) -> None:
        """Exchange two qubits, unconditionally."""
        for qubit in (first, second):
            if self._guards.get(qubit) is not None:
                self._regard(qubit, None)
            self._close(qubit)
        runs = self._runs.pop(first, None), self._runs.pop(second, None)
        for qubit, run in zip((second, first), runs, strict=True):
            if run is not None:
                self._runs[qubit] = run
        self._rename(first, second)

    def flush(self, qubit: int) -> None:
        """Emit whatever is held back on a qubit."""
        self._close(qubit)
        run = self._runs.pop(qubit, None)
        if run is not None:
            matrix = np.array(run.entries, dtype=complex).reshape(2, 2)
            parts = list(zip(run.gates, repeat((0,))))
            self._emit(matrix, (qubit,), (), self._guards.get(qubit), parts)

    def flush_all(self) -> None:
        """Emit everything that is held back."""
        for qubit in sorted({*self._runs, *self._blocks}):
            self.flush(qubit)

    def _regard(self, qubit: int, guard: Guard) -> None:
        self.flush(qubit)
        self._guards[qubit] = guard

    def _absorb_runs(self, block: _Block) -> None:
        first, second = self._runs.pop(block.qubits[0], None), self._runs.pop(block.qubits[1], None)
        if first is None and second is None:
            return
        a, b, c, d = first.entries if first else _IDENTITY
        e, f, g, h = second.entries if second else _IDENTITY
        product = (
            (a * e, a * f, b * e, b * f),
            (a * g, a * h, b * g, b * h),
            (c * e, c * f, d * e, d * f),
            (c * g, c * h, d * g, d * h),
        )
        block.multiply(np.array(product, dtype=complex))
        if first:
            block.parts += zip(first.gates, repeat((0,)))
        if second:
            block.parts += zip(second.gates, repeat((1,)))

    def _close(self, qubit: int) -> None:
        block = self._blocks.get(qubit)
        if block is None:
            return
        first, second = block.qubits
        del self._blocks[first], self._blocks[second]
        self._absorb_runs(block)
        assert block.matrix is not None
        guard = self._guards.get(first)
        if block.entanglers > 1:
            factors = _factors(block.matrix)
            if factors is None and guard is None:
                factors = _factors(block.matrix[:, _EXCHANGE])
                if factors is not None:
                    self._rename(first, second)
            if factors is not None:
                self._runs[first], self._runs[second] = (_Run(Primitive(m)) for m in factors)
                return
        self._emit(block.matrix, block.qubits, (), guard, block.parts)


def _factors(matrix: Array) -> tuple[Array, Array] | None:
    """Two unitaries whose Kronecker product is the matrix, if there are any."""
    row = matrix[0].tolist()
    if abs(row[0] * row[3] - row[1] * row[2]) > _SYNTHESIS_NOISE:
        return None
    realigned = matrix.reshape(2, 2, 2, 2).transpose(0, 2, 1, 3).reshape(4, 4)
    i, j = divmod(int(np.abs(realigned).argmax()), 4)
    left, right = realigned[:, j], realigned[i] / realigned[i, j]
    if np.abs(realigned - left[:, None] * right).max() > _SYNTHESIS_NOISE:
        return None
    scale = (np.vdot(left, left).real / 2) ** 0.5
    return (left / scale).reshape(2, 2), (right * scale).reshape(2, 2)
