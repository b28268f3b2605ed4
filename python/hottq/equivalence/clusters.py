"""One tensor factor of the difference between two circuits' beginnings."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hottq.equivalence.network import Array, Step

_EXACT = 1e-12


class Cluster:
    """A unitary from wires of the second circuit, `legs[1]`, to wires of the first, `legs[0]`."""

    __slots__ = ("legs", "matrix")

    def __init__(self, matrix: Array, first: list[int], second: list[int]) -> None:
        self.matrix, self.legs = matrix, (first, second)

    def __len__(self) -> int:
        return len(self.legs[0])

    @staticmethod
    def product(clusters: Sequence[Cluster]) -> Cluster:
        """The tensor product, as a new cluster."""
        matrix = clusters[0].matrix
        first, second = map(list, clusters[0].legs)
        for cluster in clusters[1:]:
            size = len(matrix) * len(cluster.matrix)
            matrix = (matrix[:, None, :, None] * cluster.matrix[:, None, :]).reshape(size, size)
            first += cluster.legs[0]
            second += cluster.legs[1]
        return Cluster(matrix, first, second)

    def absorb(self, side: int, step: Step) -> None:
        """Multiply by a step of the first circuit, or by the inverse of one of the second."""
        legs = self.legs[side]
        matrix, gate = (self.matrix.T, step.matrix.conj()) if side else (self.matrix, step.matrix)
        size, width = len(matrix), len(legs)
        places = [legs.index(wire) for wire in step.wires]
        if places != list(range(len(places))):
            places += [place for place in range(width) if place not in places]
            legs[:] = [legs[place] for place in places]
            matrix = matrix.reshape((2,) * width + (size,)).transpose([*places, width])
        if step.controls:
            active = 0
            for _, value in step.controls:
                active = 2 * active + value
            matrix = matrix.copy().reshape(1 << len(step.controls), len(gate), -1)
            matrix[active] = gate.dot(matrix[active])
        else:
            matrix = gate.dot(matrix.reshape(len(gate), -1))
        matrix = matrix.reshape(size, size)
        self.matrix = matrix.T if side else matrix

    def drop_phases(self, side: int) -> None:
        """Multiply by the diagonal, on one side, that makes a product look like one."""
        rows = self.matrix.T if side else self.matrix
        leading = rows[np.arange(len(rows)), np.abs(rows).round(5).argmax(axis=1)]
        rows = rows * (np.abs(leading) / leading)[:, None]
        self.matrix = rows.T if side else rows

    def split(self, threshold: float) -> tuple[list[Cluster], float]:
        """Take off each wire that is a factor to within `threshold`; return them and the error."""
        singles, error = [], 0.0
        while len(self) > 1 and (found := self._split_one(threshold)):
            singles.append(found[0])
            error += found[1]
        return singles, error

    def _split_one(self, threshold: float) -> tuple[Cluster, float] | None:
        matrix, width = self.matrix, len(self)
        size = len(matrix)
        column = int(np.abs(matrix[0]).argmax())
        item = matrix.item
        pivot = item(0, column)
        for i in range(width):
            row = size >> i + 1
            for j in (*range(i, width), *range(i)):
                other = column ^ size >> j + 1
                # If wire j goes to wire i alone, these four entries are a multiple of its unitary.
                corner = item(row, other)
                if abs(abs(corner) - abs(pivot)) > 4 * threshold:
                    continue
                right, below = item(0, other), item(row, column)
                if abs(pivot * below.conjugate() + right * corner.conjugate()) > 4 * threshold:
                    continue
                entries = (
                    (right, pivot, corner, below)
                    if column > other
                    else (pivot, right, below, corner)
                )
                if found := self._divide(i, j, np.array(entries), threshold):
                    return found
        return None

    def _divide(
        self, i: int, j: int, guess: Array, threshold: float
    ) -> tuple[Cluster, float] | None:
        size = len(self.matrix)
        shape = (1 << i, 2, size >> i + 1, 1 << j, 2, size >> j + 1)
        blocks = self.matrix.reshape(shape).transpose(1, 4, 0, 2, 3, 5).reshape(4, -1)
        single = guess * (2 / np.vdot(guess, guess).real) ** 0.5
        rest = single.conj().dot(blocks) / 2
        wrong = blocks - single[:, None] * rest
        error = float(np.vdot(wrong, wrong).real) ** 0.5
        if error > _EXACT * size:
            if error > 4 * threshold * size:
                return None
            # A least-squares fit and the operator norm keep rounded angles from adding up fast.
            single = blocks.dot(rest.conj())
            single *= (2 / np.vdot(single, single).real) ** 0.5
            rest = single.conj().dot(blocks) / 2
            wrong = (blocks - single[:, None] * rest).reshape(2, 2, size // 2, size // 2)
            error = operator_norm(wrong.transpose(0, 2, 1, 3).reshape(size, size))
            if error > threshold:
                return None
        self.matrix = rest.reshape(size // 2, size // 2)
        return Cluster(single.reshape(2, 2), [self.legs[0].pop(i)], [self.legs[1].pop(j)]), error


def operator_norm(matrix: Array) -> float:
    """The largest singular value."""
    return float(np.linalg.svd(matrix, compute_uv=False)[0])
