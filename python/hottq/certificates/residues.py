"""Exact one-qubit gates for the turn by which two windows differ on a wire."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice, pairwise, product

import numpy as np

from hottq.certificates.grid import Generic
from hottq.certificates.probes import Reals
from hottq.circuits.circuit import Gate
from hottq.language.angles import PI, ZERO, Angle

_CLOSE = 1e-9
_FINEST_SNAP = 2**12
_SUMMED_ANGLES = 7
_PIECE = 24
_PAULIS = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
_CLIFFORDS = ("x", "h", "z", "sx", "sxdg", "s", "sdg", "h x", "x h", "h s", "h sdg", "s h", "sdg h")


def rotation(gates: Iterable[Gate], generic: Generic) -> Reals:
    """What one-qubit gates do to the Bloch sphere."""
    matrix = np.eye(2, dtype=np.complex128)
    for gate in gates:
        matrix = np.array(generic.rows(gate.name, gate.params)) @ matrix
    turned = matrix @ _PAULIS @ matrix.conj().T
    result: Reals = np.einsum("iab,jba->ij", _PAULIS, turned).real / 2
    return result


def equal_pieces(
    left: Sequence[Gate], right: Sequence[Gate], generic: Generic
) -> list[tuple[int, int]]:
    """Cut two runs of one-qubit gates into short equal pieces; their lengths, or none if unequal.

    The numbers in Coq's arithmetic grow along a run, so many short windows beat one long one.
    """
    if left == right:
        return [(len(left), len(right))] if left else []
    if np.abs(rotation(left, generic) - rotation(right, generic)).max() > _CLOSE / 10:
        return []
    cuts = [(0, 0)]
    if len(right) > _PIECE:
        reached: defaultdict[bytes, list[int]] = defaultdict(list)
        for i, turn in enumerate(_turns(left, generic), 1):
            reached[turn].append(i)
        for j, turn in enumerate(_turns(right[:-1], generic), 1):
            later = bisect_right(reached[turn], cuts[-1][0])
            if j - cuts[-1][1] >= _PIECE and later < len(reached[turn]):
                cuts.append((reached[turn][later], j))
    cuts.append((len(left), len(right)))
    return [(i - i0, j - j0) for (i0, j0), (i, j) in pairwise(cuts)]


def _turns(gates: Iterable[Gate], generic: Generic) -> Iterator[bytes]:
    """A key for the rotation of each beginning of a run."""
    total = np.eye(3)
    for gate in gates:
        total = rotation([gate], generic) @ total
        yield (total.round(10) + 0.0).tobytes()


class Residues:
    """Finds gates whose angles are on the grid, or are signed sums of a window's `angles`."""

    def __init__(self, angles: Iterable[Angle], generic: Generic) -> None:
        self._angles, self._generic = angles, generic
        self._coarse = generic.grid.m <= _FINEST_SNAP
        self._steps = 4 * generic.grid.m if self._coarse else 8

    def words(
        self, qubit: int, start: Reals, end: Reals, guesses: Callable[[], list[list[Gate]]]
    ) -> Iterator[list[Gate]]:
        """Gates that take the Bloch vectors `start` to `end`, the likeliest first."""

        def fitting(words: Iterable[list[Gate]]) -> Iterator[list[Gate]]:
            for word in words:
                if np.abs(start @ rotation(word, self._generic).T - end).max() < _CLOSE:
                    yield word

        left, sizes, right = np.linalg.svd(end.T @ start)
        unmoved = np.abs(start - end).max() < _CLOSE
        if sizes[1] < 1e-8:
            # The vectors lie on a line, so they leave the turn open.
            cliffords = [[Gate(n, (), (qubit,)) for n in word.split()] for word in _CLIFFORDS]
            yield from fitting([[], *guesses(), *cliffords])
        elif unmoved:
            yield []
        else:
            left[:, 2] *= np.sign(np.linalg.det(left @ right))
            snapped = list(fitting(self._euler(qubit, left @ right)))
            yield from snapped or islice(fitting(sorted(guesses(), key=len)), 1)

    def _euler(self, qubit: int, turn: Reals) -> list[list[Gate]]:
        tilt = math.hypot(turn[0, 2], turn[1, 2])
        if tilt > _CLOSE:
            phi, lam = math.atan2(turn[1, 2], turn[0, 2]), math.atan2(turn[2, 1], -turn[2, 0])
            name, wanted = "u", [math.atan2(tilt, turn[2, 2]), phi, lam]
        elif turn[2, 2] > 0:
            name, wanted = "p", [math.atan2(turn[1, 0], turn[0, 0])]
        else:
            name, wanted = "u", [math.pi, math.atan2(-turn[1, 0], -turn[0, 0]), 0.0]
        angles = tuple(angle for angle in map(self._exact, wanted) if angle is not None)
        return [[Gate(name, angles, (qubit,))]] if len(angles) == len(wanted) else []

    def _exact(self, radians: float) -> Angle | None:
        """An angle whose generic image is this one, modulo 2π."""
        steps = radians / math.tau * self._steps
        if abs(steps - round(steps)) < _CLOSE * self._steps / math.tau:
            return self._on_grid(round(steps))
        terms, signs, sums = self._sums
        rests = (radians - sums) / math.tau * self._steps
        best = int(np.abs(rests - np.round(rests)).argmin())
        if abs(rests[best] - round(rests[best])) > _CLOSE * self._steps / math.tau / 100:
            return None
        chosen = (term * int(sign) for term, sign in zip(terms, signs[best], strict=True))
        return sum(chosen, ZERO) + self._on_grid(round(rests[best]))

    def _on_grid(self, steps: int) -> Angle:
        return self._generic.source_of(steps) if self._coarse else PI * (steps % 8) / 4

    @cached_property
    def _sums(self) -> tuple[list[Angle], Reals, Reals]:
        distinct: dict[Angle, None] = {}
        for angle in self._angles:
            off_grid = angle.remainder or (angle.pi_part * self._steps / 2).denominator > 1
            if off_grid and -angle not in distinct:
                distinct[angle] = None
        terms = list(distinct)[:_SUMMED_ANGLES]
        signs = np.array(list(product((0.0, 1.0, -1.0), repeat=len(terms))))
        return terms, signs, signs @ np.array([float(self._generic(term)) for term in terms])
