"""Numerical matrices of gates. The first qubit is the most significant."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from hottq.circuits.circuit import Gate, MatrixGate
from hottq.language.gates import GATES

Matrix = NDArray[np.complex128]


def gate_matrix(gate: Gate | MatrixGate) -> Matrix:
    """The matrix on the targets alone. It may be shared, so do not write to it."""
    if isinstance(gate, MatrixGate):
        return np.array(gate.rows, dtype=np.complex128)
    matrix = GATES[gate.name].target_matrix(*gate.params)
    return matrix.conj().T if gate.inverse else matrix


def product_matrix(gates: Iterable[Gate | MatrixGate], qubits: Sequence[int]) -> Matrix:
    """The unitary of a sequence of gates that touch only `qubits`."""
    size = 2 ** len(qubits)
    axis = {qubit: position for position, qubit in enumerate(qubits)}
    total = np.eye(size, dtype=np.complex128).reshape((2,) * len(qubits) + (size,))
    for gate in gates:
        moved = [axis[control.qubit] for control in gate.controls] + [axis[t] for t in gate.targets]
        view = np.moveaxis(total, moved, range(len(moved)))
        active = view[tuple(int(control.value) for control in gate.controls)]
        matrix = gate_matrix(gate)
        active[...] = (matrix @ active.reshape(len(matrix), -1)).reshape(active.shape)
    return total.reshape(size, size)


def principal_power(unitary: Matrix, exponent: float) -> Matrix:
    """The power that takes each eigenvalue's argument in (-π, π]."""
    # The Cayley transform about the widest gap in the spectrum is Hermitian and has the same
    # eigenspaces, so its eigenvectors stay orthonormal where eigenvalues coincide.
    arguments = np.sort(np.angle(np.linalg.eigvals(unitary)))
    gaps = np.diff(arguments, append=arguments[0] + 2 * np.pi)
    turned = unitary * np.exp(-1j * (arguments[gaps.argmax()] + gaps.max() / 2))
    identity = np.eye(len(unitary))
    _, vectors = np.linalg.eigh(1j * np.linalg.solve(identity - turned, identity + turned))
    arguments = np.angle(np.diagonal(vectors.conj().T @ unitary @ vectors))
    arguments[arguments < 1e-10 - np.pi] = np.pi
    power: Matrix = (vectors * np.exp(1j * exponent * arguments)) @ vectors.conj().T
    return power


def as_rows(matrix: Matrix) -> tuple[tuple[complex, ...], ...]:
    """A matrix in the hashable form that `MatrixGate` holds."""
    return tuple(map(tuple, matrix.tolist()))


def nearest_unitary(matrix: Matrix) -> Matrix:
    """A matrix written to a few digits, without the part of its rounding that breaks unitarity."""
    excess = matrix.conj().T @ matrix - np.eye(len(matrix))
    if np.abs(excess).max() < 1e-14:
        return matrix
    left, _, right = np.linalg.svd(matrix)
    unitary: Matrix = left @ right
    return unitary
