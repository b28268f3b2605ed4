"""What two networks produce from one input, and how far apart that is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hottq.equivalence.network import Array, Flags, Reals
from hottq.equivalence.witness import Port


@dataclass(frozen=True)
class Outputs:
    """Two purified states, indexed [classical outcome, quantum basis state, environment].

    Column k of `outcomes` holds the digits of classical outcome k, and column k of `basis`
    those of basis state k; no `basis` means all of them, in order.
    """

    a: Array
    b: Array
    classical: tuple[Port, ...]
    outcomes: Flags
    quantum: tuple[Port, ...]
    basis: Flags | None = None

    @cached_property
    def alignment(self) -> Array:
        """For each outcome, the unitary on the environment that brings `b` closest to `a`."""
        if self.a.shape[2] == 1:
            overlap = (self.b.conj() * self.a).sum(axis=1, keepdims=True)
            phase: Array = np.exp(1j * np.angle(overlap))
            return phase
        left, _, right = np.linalg.svd(adjoint(self.b) @ self.a)
        unitary: Array = left @ right
        return unitary

    @cached_property
    def residual(self) -> Array:
        """What separates the two once their environments are aligned."""
        single = self.a.shape[2] == 1
        return self.a - (self.b * self.alignment if single else self.b @ self.alignment)

    @cached_property
    def distance(self) -> float:
        """The purified distance √(1 − F²), computed so that rounding is not magnified."""
        return purified(float(np.linalg.norm(self.residual)))

    def with_states(self, a: Array, b: Array) -> Outputs:
        """The same ports in other states."""
        return replace(self, a=a, b=b)


def purified(bures: float) -> float:
    """The purified distance of two states whose nearest purifications are `bures` apart."""
    return 1.0 if bures >= 2**0.5 else float(bures * (1 - bures**2 / 4) ** 0.5)


def adjoint(matrices: Array) -> Array:
    """The conjugate transposes of a stack of matrices."""
    return matrices.conj().swapaxes(-1, -2)


def weight(amplitudes: Array, axis: int | tuple[int, ...]) -> Reals:
    """The squared magnitudes, summed along some axes."""
    total: Reals = (amplitudes.real**2 + amplitudes.imag**2).sum(axis=axis)
    return total


def digits_of(width: int) -> Flags:
    """The binary digits of 0 … 2^width − 1, one number a column, most significant first."""
    table = np.zeros((width, 1 << width), dtype=bool)
    for place in range(width):
        table[place].reshape(1 << place, 2, -1)[:, 1] = True
    return table


def distinct_columns(table: Flags) -> tuple[Flags, NDArray[np.intp]]:
    """The distinct columns of a table in sorted order, and each column's place among them."""
    keys = np.zeros(table.shape[1], dtype=np.int64)
    for start in range(0, len(table), 32):
        if start:
            keys = np.unique(keys, return_inverse=True)[1].astype(np.int64)
        for row in table[start : start + 32]:
            keys <<= 1
            keys |= row
    if (keys[1:] > keys[:-1]).all():
        return table, np.arange(len(keys))
    _, first, places = np.unique(keys, return_index=True, return_inverse=True)
    return table[:, first], places


def flag_table(rows: Sequence[Sequence[int]] | Sequence[Flags], columns: int) -> Flags:
    """A table of the right shape even if it has no rows."""
    return np.array(rows, dtype=bool).reshape(len(rows), columns)
