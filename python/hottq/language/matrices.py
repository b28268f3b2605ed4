"""The matrices of unitaries, numerical and exact."""

from __future__ import annotations

import cmath
import math
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from hottq.language.angles import PI, Angle
from hottq.language.exact import ExactMatrix, PhaseSum
from hottq.language.nodes import postorder
from hottq.language.origins import LanguageError, TooLargeError, UnitarityError
from hottq.language.qtypes import Lower, QType, Qubit, require_type
from hottq.language.rig import Rig
from hottq.language.unitaries import (
    Adjoint,
    Compose,
    DirectSum,
    Matrix,
    NamedGate,
    Permutation,
    TensorProduct,
    Unitary,
)

T = TypeVar("T")
Array = NDArray[np.complex128]
_Sparse = list[dict[int, PhaseSum]]

MAX_DENSE = 2**12
UNITARITY_TOLERANCE = 1e-7
"""The largest entry of U†U − I that is accepted: eight printed digits pass."""


def checked_matrix(
    rows: Any, source: QType | None, target: QType | None, name: str | None
) -> tuple[tuple[tuple[Any, ...], ...], Array, QType, QType]:
    """Return a user's matrix as rows and as an array, with its types, if it is unitary."""
    what = f"the matrix {name!r}" if name else "this matrix"
    if type(rows).__module__.startswith("qiskit"):
        raise LanguageError(
            "Qiskit's first qubit is the least significant, and here it is the most; "
            "pass Operator(...).reverse_qargs().data"
        )
    try:
        table = np.asarray(rows).tolist()
        kept = tuple(tuple(z if isinstance(z, PhaseSum) else z + 0 for z in row) for row in table)
        matrix = np.array([[complex(z) for z in row] for row in kept], dtype=np.complex128)
    except (TypeError, ValueError, OverflowError):
        raise LanguageError(f"{what} must be a table of numbers, with rows of one length") from None
    size = len(kept)
    if matrix.size != size * size:
        raise UnitarityError(f"{what} is not unitary: it is {size} by {len(kept[0])}")
    matrix = matrix.reshape(size, size)
    if source is None:
        source = Qubit ** (size.bit_length() - 1) if size.bit_count() == 1 else Lower(size)
    target = source if target is None else target
    for qtype in require_type(source), require_type(target):
        if qtype.dim != size:
            raise LanguageError(f"{what} has {size} rows, but {qtype!r} has dimension {qtype.dim}")
    with np.errstate(all="ignore"):
        error = np.abs(matrix.conj().T @ matrix - np.eye(size)).max(initial=0)
    if not error <= UNITARITY_TOLERANCE:
        raise UnitarityError(f"{what} is not unitary: U†U differs from I by {error:.3g}")
    matrix.flags.writeable = False
    return kept, matrix, source, target


def _fold(
    root: Unitary,
    operands: Callable[[Unitary], tuple[Unitary, ...]],
    combine: Callable[[Unitary, list[T]], T],
) -> T:
    """Evaluate each distinct part once, and forget its matrix after its last use."""
    if root.source.dim > MAX_DENSE:
        raise TooLargeError(f"the matrix of a unitary has at most {MAX_DENSE} rows")
    order = list(postorder(root, operands))
    uses = Counter(id(part) for node in order for part in operands(node))
    values: dict[int, T] = {}
    for node in order:
        values[id(node)] = combine(node, [values[id(part)] for part in operands(node)])
        for part in operands(node):
            uses[id(part)] -= 1
            if not uses[id(part)]:
                del values[id(part)]
    return values[id(root)]


def dense(unitary: Unitary) -> Array:
    """Return the matrix of a unitary in floating point."""
    matrix = _fold(unitary, lambda u: u.operands if u._dense is None else (), _dense_step)
    matrix.flags.writeable = False
    return matrix


def _dense_step(unitary: Unitary, parts: list[Array]) -> Array:
    if unitary._dense is not None:
        return unitary._dense
    size = unitary.source.dim
    match unitary:
        case NamedGate(gate, angles):
            return gate.matrix(*angles)
        case Adjoint():
            return parts[0].conj().T
        case Compose():
            return parts[0] @ parts[1]
        case TensorProduct():
            return (parts[0][:, None, :, None] * parts[1][None, :, None, :]).reshape(size, size)
    matrix = np.zeros((size, size), dtype=np.complex128)
    if isinstance(unitary, DirectSum):
        split = len(parts[0])
        matrix[:split, :split], matrix[split:, split:] = parts
    else:
        matrix[_images(unitary), range(size)] = 1
    return matrix


def _images(unitary: Unitary) -> list[int]:
    moves = isinstance(unitary, (Permutation, Rig))
    return list(unitary.images if moves else range(unitary.source.dim))  # type: ignore[attr-defined]


class _Inexact(Exception):
    """Some entry is known only in floating point."""


def exact(unitary: Unitary) -> ExactMatrix | None:
    """Return the exact matrix of a unitary, if it has one."""
    try:
        rows = _fold(unitary, lambda u: u.operands, _exact_step)
    except _Inexact:
        return None
    zero = PhaseSum()
    return tuple(tuple(row.get(j, zero) for j in range(len(rows))) for row in rows)


def _exact_step(unitary: Unitary, parts: list[_Sparse]) -> _Sparse:
    match unitary:
        case NamedGate(gate, angles):
            if not all(angle.exact for angle in angles):
                raise _Inexact
            return [{j: z for j, z in enumerate(row) if z} for row in gate.exact(*angles)]
        case Matrix():
            rows = [{j: z for j, z in enumerate(map(_recognise, row)) if z} for row in unitary.rows]
            # A guess at what the floats stand for counts only if it is exactly unitary.
            if _product(rows, _adjoint(rows)) != [{i: PhaseSum.of(1)} for i in range(len(rows))]:
                raise _Inexact
            return rows
        case Adjoint():
            return _adjoint(parts[0])
        case Compose():
            return _product(*parts)
        case TensorProduct():
            size = len(parts[1])
            return [
                {i * size + j: x * y for i, x in upper.items() for j, y in lower.items()}
                for upper in parts[0]
                for lower in parts[1]
            ]
        case DirectSum():
            return parts[0] + [{len(parts[0]) + j: z for j, z in row.items()} for row in parts[1]]
    return _adjoint([{image: PhaseSum.of(1)} for image in _images(unitary)])


def _adjoint(rows: _Sparse) -> _Sparse:
    result: _Sparse = [{} for _ in rows]
    for i, row in enumerate(rows):
        for j, entry in row.items():
            result[j][i] = entry.conjugate()
    return result


def _product(left: _Sparse, right: _Sparse) -> _Sparse:
    result = []
    for row in left:
        sums: dict[int, PhaseSum] = {}
        for k, x in row.items():
            for j, y in right[k].items():
                sums[j] = sums[j] + x * y if j in sums else x * y
        result.append({j: z for j, z in sums.items() if z})
    return result


def _recognise(entry: Any) -> PhaseSum:
    """Read a float as 0 or as 2^(-k/2) times a root of unity, if it is one to 14 digits."""
    if isinstance(entry, (PhaseSum, Fraction, int)):
        return PhaseSum.of(entry)
    if abs(entry) < 1e-14:
        return PhaseSum()
    halvings, odd = divmod(round(-2 * math.log2(abs(entry))), 2)
    turn = Angle(Fraction(cmath.phase(entry) / math.pi).limit_denominator(2**12))
    guess = PhaseSum([(turn, Fraction(1, 2**halvings))])
    if odd:
        guess *= (PhaseSum.phase(PI / 4) + PhaseSum.phase(-PI / 4)) / 2
    if abs(complex(guess) - entry) > 1e-14:
        raise _Inexact
    return guess
