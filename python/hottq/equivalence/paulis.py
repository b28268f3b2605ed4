"""Pauli operators, and gates as products of rotations about them."""

from __future__ import annotations

import cmath
import math
from functools import cache, reduce
from typing import TypeAlias

import numpy as np

from hottq.equivalence.budget import LimitReached
from hottq.equivalence.network import Array

Pauli: TypeAlias = tuple[int, int, int]
"""(x, z, k) is i^k · X^x · Z^z, where x and z have a bit for each qubit."""
Rotation: TypeAlias = tuple[int, int, float]
"""(x, z, θ) is exp(−iθP/2), where P is the product of X, Y and Z that x and z describe."""

_MOST_CONTROLS = 5
_NEGLIGIBLE = 1e-13
_SINGLE = {
    (0, 0): np.eye(2),
    (1, 0): [[0, 1], [1, 0]],
    (0, 1): [[1, 0], [0, -1]],
    (1, 1): [[0, -1j], [1j, 0]],
}


def times(p: Pauli, q: Pauli) -> Pauli:
    """The product pq."""
    return p[0] ^ q[0], p[1] ^ q[1], (p[2] + q[2] + 2 * (p[1] & q[0]).bit_count()) & 3


def anticommute(x: int, z: int, other_x: int, other_z: int) -> bool:
    """Whether two Paulis anticommute."""
    return bool(((x & other_z) ^ (z & other_x)).bit_count() & 1)


def sign(p: Pauli) -> int:
    """The sign of a Hermitian Pauli, written as a product of X, Y and Z."""
    return 1 - ((p[2] - (p[0] & p[1]).bit_count()) & 3)


def rotations(matrix: Array, values: tuple[bool, ...]) -> list[Rotation]:
    """A controlled gate up to phase, in order. Bit k is its k-th wire, controls first."""
    controls, targets = len(values), len(matrix).bit_length() - 1
    if controls > _MOST_CONTROLS or targets > 2:
        raise LimitReached("the limit on a gate's size")
    if targets == 1 and not controls:
        return _euler(matrix)
    terms = _generator(matrix)
    before: list[Rotation] = []
    if any(anticommute(*p[:2], *q[:2]) for p in terms for q in terms):
        if targets > 1:
            if controls:
                raise LimitReached("the limit on a gate's size")
            return _clifford(matrix)
        # Turn the gate's axis to Z, where its terms commute.
        angle = {(x, z): theta for x, z, theta in terms}
        along_x, along_y, along_z = (angle.get(axis, 0.0) for axis in ((1, 0), (1, 1), (0, 1)))
        tilt = math.atan2(math.hypot(along_x, along_y), along_z)
        before = [(0, 1, -math.atan2(along_y, along_x)), (1, 1, -tilt)]
        terms = [(0, 0, angle.get((0, 0), 0.0)), (0, 1, math.hypot(along_x, along_y, along_z))]
    negated = sum(value << k for k, value in enumerate(values))
    middle = [
        (
            x << controls,
            z << controls | mask,
            theta * (-1) ** (mask & negated).bit_count() / 2**controls,
        )
        for mask in range(1 << controls)
        for x, z, theta in terms
        if x or z or mask
    ]
    before = [(x << controls, z << controls, theta) for x, z, theta in before]
    return before + middle + [(x, z, -theta) for x, z, theta in reversed(before)]


def _euler(matrix: Array) -> list[Rotation]:
    a, b, c, d = matrix.ravel().tolist()
    root = cmath.sqrt(a * d - b * c)
    total, difference = 2 * cmath.phase(d / root), 2 * cmath.phase(c / root)
    if abs(c) < _NEGLIGIBLE:
        return [(0, 1, total)]
    if abs(d) < _NEGLIGIBLE:
        return [(1, 1, math.pi), (0, 1, difference)]
    tilt = 2 * math.atan2(abs(c), abs(d))
    return [(0, 1, (total - difference) / 2), (1, 1, tilt), (0, 1, (total + difference) / 2)]


def _clifford(matrix: Array) -> list[Rotation]:
    """A two-qubit Clifford gate, found by turning it until it commutes with X and Z on each."""
    paulis = _pauli_matrices(2)
    turns = [(x, z, k * math.pi / 2) for x, z in paulis if x or z for k in (1, 2, 3)]
    undoing = {
        (x, z, theta): math.cos(theta / 2) * paulis[0, 0] + 1j * math.sin(theta / 2) * paulis[x, z]
        for x, z, theta in turns
    }
    words = [
        [],
        *([turn] for turn in turns),
        *([first, second] for first in turns for second in turns),
    ]
    matrices = np.array([reduce(lambda m, turn: undoing[turn] @ m, w, paulis[0, 0]) for w in words])
    found: list[Rotation] = []
    allowed = np.arange(len(words))
    for generator in (paulis[key] for key in ((1, 0), (0, 1), (2, 0), (0, 2))):
        turned = matrices[allowed] @ matrix
        fixing = np.abs(turned @ generator - generator @ turned).max(axis=(1, 2)) < 1e-12
        if not fixing.any():
            raise LimitReached("rotations that are not Clifford")
        found += words[allowed[fixing.argmax()]]
        matrix, rest = turned[fixing.argmax()], matrices[allowed]
        allowed = allowed[np.abs(rest @ generator - generator @ rest).max(axis=(1, 2)) < 1e-12]
    return found[::-1]


def _generator(matrix: Array) -> list[Rotation]:
    """The terms θP of an H with matrix = exp(−iH/2), the identity among them."""
    values, vectors = np.linalg.eig(matrix)
    # The branch cut is moved off −1, so that equal eigenvalues get equal logarithms.
    angles = np.angle(values * cmath.exp(-0.0123j)) + 0.0123
    hamiltonian = -2 * (vectors * angles) @ np.linalg.inv(vectors)
    terms = [
        (x, z, float(np.vdot(pauli, hamiltonian).real) / len(matrix))
        for (x, z), pauli in _pauli_matrices(len(matrix).bit_length() - 1).items()
    ]
    return [term for term in terms if abs(term[2]) > _NEGLIGIBLE]


@cache
def _pauli_matrices(width: int) -> dict[tuple[int, int], Array]:
    return {
        (x, z): reduce(
            lambda left, right: np.asarray(np.kron(left, right), dtype=complex),
            [np.array(_SINGLE[x >> k & 1, z >> k & 1], dtype=complex) for k in range(width)],
        )
        for x in range(1 << width)
        for z in range(1 << width)
    }
