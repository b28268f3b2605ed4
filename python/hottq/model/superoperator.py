"""Completely positive maps, held as Kraus operators."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hottq.language.origins import LanguageError, TooLargeError
from hottq.language.qtypes import QType

Array = NDArray[np.complex128]

MAX_ENTRIES = 2**25
"""The most complex numbers in one array: 512 MiB."""
_MAX_WORK = 2**32
_ONE_BLOCK = 64


def require_room(entries: int) -> None:
    """Refuse an array beyond the limit before it is allocated."""
    if entries > MAX_ENTRIES:
        raise TooLargeError(
            f"the numpy model holds at most 2^{MAX_ENTRIES.bit_length() - 1} amplitudes, "
            f"and this needs about 2^{(entries - 1).bit_length()}"
        )


def _triangular(matrix: Array) -> Array:
    """Return the R of a QR decomposition, which has the same R†R."""
    return np.asarray(np.linalg.qr(matrix, mode="r"))


def compressed(kraus: Array) -> Array:
    """Return no more operators than the rank of their map, which they leave as it is."""
    count = len(kraus)
    if count < 2 or not kraus.size:
        return kraus
    rows = kraus.reshape(count, -1)
    _require_time(count, rows.shape[1])
    if count > rows.shape[1]:
        rows = _triangular(rows)
    # Mixing the operators by a unitary keeps the map, and makes the redundant ones vanish.
    _, mixing = np.linalg.eigh(rows @ rows.conj().T)
    rows = mixing.conj().T @ rows
    weights = np.linalg.norm(rows, axis=1)
    kept: Array = rows[weights > 1e-13 * weights.max()][::-1]
    return kept.reshape(len(kept), *kraus.shape[1:])


def gram_distance(a: Array, b: Array) -> float:
    """Return the trace norm of ``Σ |aₖ⟩⟨aₖ| − Σ |bₖ⟩⟨bₖ|``, for vectors given as rows."""
    both, total = np.concatenate([a, b]), 0.0
    for rows, columns in _blocks(both):
        _require_time(rows.sum(), columns.sum())
        small = _triangular(both[np.ix_(rows, columns)].T)
        total += np.abs(np.linalg.eigvalsh(_difference(small, rows[: len(a)].sum()))).sum()
    return float(total)


def _blocks(vectors: Array) -> Iterator[tuple[NDArray[np.bool_], NDArray[np.bool_]]]:
    """Group rows whose supports meet. Rows for different recorded outcomes never do."""
    support = vectors != 0
    left = np.asarray(support.any(axis=1))
    if len(vectors) <= _ONE_BLOCK and left.any():
        yield left, np.asarray(support.any(axis=0))
        return
    while left.any():
        rows, count = np.arange(len(left)) == left.argmax(), 0
        while count < rows.sum():
            count, columns = rows.sum(), np.asarray(support[rows].any(axis=0))
            rows = np.asarray(support[:, columns].any(axis=1))
        left &= ~rows
        yield rows, columns


def _require_time(count: int, length: int) -> None:
    if int(count) * int(length) * int(min(count, length)) > _MAX_WORK:
        raise TooLargeError(f"the numpy model cannot decompose {count} vectors of length {length}")


def gram_spectrum(a: Array, b: Array) -> tuple[NDArray[np.float64], Array]:
    """Return the rising eigenvalues of that difference, and its eigenvectors as rows."""
    _require_time(len(a) + len(b), a.shape[1])
    basis, coordinates = np.linalg.qr(np.concatenate([a, b]).T)
    values, vectors = np.linalg.eigh(_difference(coordinates, len(a)))
    return values, (basis @ vectors).T


def _difference(columns: Array, count: int) -> Array:
    left, right = columns[:, :count], columns[:, count:]
    return left @ left.conj().T - right @ right.conj().T


class Superoperator:
    """The map ``ρ ↦ Σₖ Kₖ ρ Kₖ†`` from densities on ``source`` to densities on ``target``.

    ``g @ f`` is g after f, and ``f * g`` is their tensor product.
    """

    def __init__(self, kraus: ArrayLike, source: QType, target: QType) -> None:
        self._kraus = np.asarray(kraus, dtype=np.complex128)
        self.source, self.target = source, target
        if self._kraus.shape[1:] != (target.dim, source.dim):
            raise LanguageError(
                f"Kraus operators from {source!r} to {target!r} need the shape "
                f"(count, {target.dim}, {source.dim}), not {self._kraus.shape}"
            )

    def kraus(self) -> Array:
        """Return as few Kraus operators as possible, in shape (count, target, source)."""
        return compressed(self._kraus).copy()

    def _vectors(self) -> Array:
        count, rows, columns = self._kraus.shape
        return self._kraus.transpose(0, 2, 1).reshape(count, rows * columns)

    def choi(self) -> Array:
        """Return ``Σᵢⱼ |i⟩⟨j| ⊗ f(|i⟩⟨j|)``: the input comes first, and it is not normalised."""
        vectors = self._vectors()
        require_room(vectors.shape[1] ** 2)
        return vectors.T @ vectors.conj()

    def matrix(self) -> Array:
        """Return the M with ``f(ρ).ravel() = M @ ρ.ravel()``, densities being read by rows."""
        m, n = self.target.dim, self.source.dim
        return self.choi().reshape(n, m, n, m).transpose(1, 3, 0, 2).reshape(m * m, n * n)

    def __call__(self, density: ArrayLike) -> Array:
        """Apply the map to a density matrix, or to a state vector."""
        rho = np.asarray(density, dtype=np.complex128)
        if rho.shape == (self.source.dim,):
            rho = np.outer(rho, rho.conj())
        if rho.shape != (self.source.dim,) * 2:
            raise LanguageError(f"an array of shape {rho.shape} is no state of {self.source!r}")
        require_room(self.target.dim**2)
        return np.tensordot(self._kraus @ rho, self._kraus.conj(), axes=([0, 2], [0, 2]))

    def __matmul__(self, first: Superoperator) -> Superoperator:
        if first.target is not self.source:
            raise LanguageError(f"cannot compose: {first.target!r} is not {self.source!r}")
        shape = (len(self._kraus) * len(first._kraus), self.target.dim, first.source.dim)
        require_room(shape[0] * shape[1] * shape[2])
        products = (self._kraus[:, None] @ first._kraus[None]).reshape(shape)
        return Superoperator(compressed(products), first.source, self.target)

    def __mul__(self, right: Superoperator) -> Superoperator:
        source, target = self.source * right.source, self.target * right.target
        require_room(self._kraus.size * right._kraus.size)
        products = np.einsum("aij,bkl->abikjl", self._kraus, right._kraus)
        count = len(self._kraus) * len(right._kraus)
        return Superoperator(products.reshape(count, target.dim, source.dim), source, target)

    def distance(self, other: Superoperator) -> float:
        """Return the trace norm of the difference of the Choi matrices.

        It is zero exactly for equal maps, and bounds their diamond distance from above.
        """
        if self._kraus.shape[1:] != other._kraus.shape[1:]:
            raise LanguageError(f"cannot compare {self!r} with {other!r}")
        return gram_distance(self._vectors(), other._vectors())

    def is_close(self, other: Superoperator, *, tolerance: float = 1e-9) -> bool:
        """Whether the two maps agree, in floating point."""
        return self.distance(other) <= tolerance

    def preserves_trace(self, *, tolerance: float = 1e-9) -> bool:
        """Whether ``Σₖ Kₖ† Kₖ = I``, in floating point."""
        total = np.tensordot(self._kraus.conj(), self._kraus, axes=([0, 1], [0, 1]))
        return bool(np.abs(total - np.eye(self.source.dim)).max(initial=0) <= tolerance)

    def __repr__(self) -> str:
        return f"<Superoperator {self.source!r} → {self.target!r}>"
