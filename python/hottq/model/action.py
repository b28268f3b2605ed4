"""Applying a unitary to vectors, part by part where its matrix would be large."""

from __future__ import annotations

import numpy as np

from hottq.language.nodes import Steps
from hottq.language.rig import Rig
from hottq.language.unitaries import (
    Adjoint,
    Compose,
    DirectSum,
    Identity,
    Permutation,
    TensorProduct,
    Unitary,
)
from hottq.model.superoperator import Array

_DENSE = 64


def act(unitary: Unitary, rows: Array, inverse: bool = False) -> Steps[Array]:
    """Apply a unitary, or its inverse, to each row of a non-empty array."""
    count, size = rows.shape
    result: Array
    if isinstance(unitary, Identity) or not size:
        return rows
    match unitary if size > _DENSE else None:
        case Adjoint(operand):
            result = yield act(operand, rows, not inverse)
        case Compose(left, right):
            first, second = (left, right) if inverse else (right, left)
            result = yield act(second, (yield act(first, rows, inverse)), inverse)
        case TensorProduct(left, right):
            result = rows
            for factor in right, left:  # Each acts on the last axis, which then goes first.
                dim = factor.source.dim
                result = yield act(factor, result.reshape(-1, dim), inverse)
                result = result.reshape(count, -1, dim).transpose(0, 2, 1)
            result = result.reshape(count, size)
        case DirectSum(left, right):
            upper = yield act(left, rows[:, : left.source.dim], inverse)
            lower = yield act(right, rows[:, left.source.dim :], inverse)
            result = np.concatenate([upper, lower], axis=1)
        case Rig() | Permutation() as moving:
            images = np.array(moving.images)
            result = rows[:, images if inverse else np.argsort(images)]
        case _:
            matrix = unitary.matrix()
            result = rows @ (matrix.conj() if inverse else matrix.T)
    return result
