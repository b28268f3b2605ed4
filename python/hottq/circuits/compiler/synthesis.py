"""The gates of a unitary, following its expression so that no wide matrix is built."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from hottq.circuits.circuit import Control, Gate, MatrixGate, Operation
from hottq.circuits.compiler.limits import Meter, NoCircuit, width
from hottq.circuits.limits import MAX_MATRIX_QUBITS
from hottq.circuits.matrices import as_rows, nearest_unitary
from hottq.circuits.swaps import swaps_for
from hottq.language.nodes import postorder
from hottq.language.rig import Rig
from hottq.language.unitaries import (
    Adjoint,
    Compose,
    DirectSum,
    Identity,
    NamedGate,
    Permutation,
    TensorProduct,
    Unitary,
)

_Qubits = tuple[int, ...]
_Controls = tuple[Control, ...]
_NARROW = 6
_REPETITIVE = 64  # Sharing has made an expression this many times shorter than its gates.
_GATE_WORK = 4


class Synthesis:
    """Turns unitaries into gates that leave each digit of the index on the qubit where it was."""

    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self._rows: dict[tuple[Unitary, bool], tuple[tuple[complex, ...], ...]] = {}

    def gates(self, root: Unitary, register: _Qubits) -> Iterator[Operation]:
        """The gates, in the order in which they act."""
        if root.operands and len(register) <= _NARROW and _is_repetitive(root):
            yield from self._as_matrix(root, register, (), False)
            return
        pending: list[tuple[Unitary, _Qubits, _Controls, bool]] = [(root, register, (), False)]
        while pending:
            unitary, qubits, controls, inverse = pending.pop()
            self._meter.spend(_GATE_WORK)
            match unitary:
                case NamedGate(gate, angles) if gate.targets:
                    if gate.base not in ("id", "u0"):
                        controls += tuple(map(Control, qubits[: gate.controls]))
                        yield Gate(gate.base, angles, qubits[gate.controls :], controls, inverse)
                case Identity() | Rig(keeps_order=True):
                    pass
                case Adjoint(operand):
                    pending.append((operand, qubits, controls, not inverse))
                case Compose(left, right):
                    order = (right, left) if inverse else (left, right)
                    pending += [(part, qubits, controls, inverse) for part in order]
                case TensorProduct(left, right):
                    cut = width(left.source)
                    pending.append((right, qubits[cut:], controls, inverse))
                    pending.append((left, qubits[:cut], controls, inverse))
                case DirectSum(left, right) if left.source.dim == right.source.dim:
                    for part, value in (right, True), (left, False):
                        chosen = (*controls, Control(qubits[0], value))
                        pending.append((part, qubits[1:], chosen, inverse))
                case Rig(name="SWAP⊗"):
                    yield from _rotation(qubits, width(unitary.types[0]), controls, inverse)
                case Rig(name="SWAP⊕") if unitary.types[0].dim == unitary.types[1].dim:
                    yield Gate("x", (), qubits[:1], controls)
                case Rig(name="DISTR⊕") if unitary.types[1].dim == unitary.types[2].dim:
                    cut = width(unitary.types[0])
                    yield from _rotation(qubits[: cut + 1], cut, controls, inverse)
                case Permutation() if len(qubits) > _NARROW:
                    for first, second in _transpositions(unitary.images)[:: -1 if inverse else 1]:
                        self._meter.spend(_GATE_WORK * len(qubits) ** 2)
                        yield from _exchange(first, second, qubits, controls)
                case _:
                    yield from self._as_matrix(unitary, qubits, controls, inverse)

    def _as_matrix(
        self, unitary: Unitary, qubits: _Qubits, controls: _Controls, inverse: bool
    ) -> Iterator[Operation]:
        if len(qubits) > MAX_MATRIX_QUBITS:
            raise NoCircuit(f"it has a matrix on more than {MAX_MATRIX_QUBITS} qubits")
        if (unitary, inverse) not in self._rows:
            matrix = nearest_unitary(unitary.matrix())
            self._rows[unitary, inverse] = as_rows(matrix.conj().T if inverse else matrix)
        rows = self._rows[unitary, inverse]
        if qubits:
            yield MatrixGate(rows, qubits, controls)
        elif controls:  # A phase is seen only by what controls it.
            qubit, value = controls[-1]
            diagonal = np.diag([1, rows[0][0]] if value else [rows[0][0], 1])
            yield MatrixGate(as_rows(diagonal), (qubit,), controls[:-1])


def _is_repetitive(root: Unitary) -> bool:
    sizes: dict[int, int] = {}
    for node in postorder(root, lambda unitary: unitary.operands):
        sizes[id(node)] = 1 + sum(sizes[id(part)] for part in node.operands)
    return sizes[id(root)] > _REPETITIVE * len(sizes)


def _rotation(qubits: _Qubits, cut: int, controls: _Controls, inverse: bool) -> Iterator[Gate]:
    """Move the first `cut` digits to the end."""
    cut = len(qubits) - cut if inverse else cut
    pairs = swaps_for(qubits[cut:] + qubits[:cut], qubits)
    return (Gate("swap", (), pair, controls) for pair in pairs)


def _transpositions(images: Sequence[int]) -> list[tuple[int, int]]:
    """Exchanges that make up a permutation, in the order in which they act."""
    found, seen = [], set()
    for start, image in enumerate(images):
        position = image
        while position > start and position not in seen:
            found.append((start, position))
            seen.add(position)
            position = images[position]
    return found


def _exchange(first: int, second: int, qubits: _Qubits, controls: _Controls) -> list[Gate]:
    """Exchange two basis states: make them neighbours, flip between them, and go back."""
    ones = {qubit: bool(first >> k & 1) for k, qubit in enumerate(reversed(qubits))}
    pivot, *others = (q for k, q in enumerate(reversed(qubits)) if (first ^ second) >> k & 1)
    fan = [Gate("x", (), (qubit,), (Control(pivot, not ones[pivot]),)) for qubit in others]
    pattern = tuple(Control(qubit, ones[qubit]) for qubit in qubits if qubit != pivot)
    return [*fan, Gate("x", (), (pivot,), controls + pattern), *fan]
