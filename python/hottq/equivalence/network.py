"""The engines' form of a channel: gates on wires, with every measurement deferred to the end.

A wire, numbered from 1, is an input or starts at |0⟩. At the end it is a quantum output, is
measured as a classical output, or is discarded.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hottq.equivalence.witness import Port

Array: TypeAlias = NDArray[np.complex128]
Flags: TypeAlias = NDArray[np.bool_]
Reals: TypeAlias = NDArray[np.float64]
Literal: TypeAlias = tuple[int, bool]
"""The statement that a wire has a value."""

NOISE = 1e-13
"""Amplitudes below this are taken for floating-point error."""

NOT: Array = np.array([[0, 1], [1, 0]], dtype=complex)
SUCCESSION: Array = np.eye(4, dtype=complex)
"""Does nothing, but records that a reset replaced the first wire by the second."""


class Primitive:
    """A gate as the source wrote it: a matrix, and the values that its controls must have."""

    __slots__ = ("entries", "full", "matrix", "values")

    def __init__(self, matrix: Array, values: tuple[bool, ...] = ()) -> None:
        self.matrix, self.values = matrix, values
        self.entries: Sequence[complex] = matrix.ravel().tolist() if len(matrix) == 2 else ()
        self.full = matrix
        if len(values) == 1 and len(matrix) == 2:
            self.full = np.eye(4, dtype=complex)
            start = 2 * values[0]
            self.full[start : start + 2, start : start + 2] = matrix


Part: TypeAlias = tuple[Primitive, tuple[int, ...]]
"""A primitive, and where among a step's targets its controls and then its targets lie."""


class Step:
    """A matrix on `targets` (the first is the most significant), where `controls` hold.

    `moved` lists the targets on which it is not diagonal. `parts`, if any, multiply to it.
    """

    __slots__ = ("controls", "matrix", "moved", "parts", "targets", "wires")

    def __init__(
        self,
        matrix: Array,
        targets: tuple[int, ...],
        controls: tuple[Literal, ...] = (),
        parts: Sequence[Part] = (),
        moved: tuple[int, ...] | None = None,
    ) -> None:
        self.matrix, self.targets, self.controls, self.parts = matrix, targets, controls, parts
        self.wires = (*[wire for wire, _ in controls], *targets) if controls else targets
        if moved is None:
            moved = tuple([targets[place] for place in moved_places(matrix)])
        self.moved = moved

    def inverse(self) -> Step:
        """The step that undoes this one."""
        if self.matrix is NOT or self.matrix is SUCCESSION:
            return self
        return Step(self.matrix.conj().T, self.targets, self.controls, moved=self.moved)

    @property
    def permutes(self) -> bool:
        """Whether basis states go to basis states, up to phase."""
        return int(np.count_nonzero(np.abs(self.matrix) > NOISE)) == len(self.matrix)


def moved_places(matrix: Array) -> list[int]:
    """Which of a matrix's qubits it is not diagonal on."""
    size = len(matrix)
    if size <= 8:
        weights = (_off_diagonals(size) @ np.abs(matrix).ravel()).tolist()
        return [place for place, weight in enumerate(weights) if weight > NOISE]
    rows, columns = np.nonzero(np.abs(matrix) > NOISE)
    flipped = int(np.bitwise_or.reduce(rows ^ columns))
    return [place for place in range(size.bit_length() - 1) if flipped & size >> place + 1]


@cache
def _off_diagonals(size: int) -> Reals:
    flips = np.bitwise_xor.outer(np.arange(size), np.arange(size)).ravel()
    bits = [size >> place + 1 for place in range(size.bit_length() - 1)]
    return np.array([flips & bit != 0 for bit in bits], dtype=float)


def inverse(steps: Sequence[Step]) -> list[Step]:
    """The steps that undo these."""
    return [step.inverse() for step in reversed(steps)]


class Network(NamedTuple):
    """One side of a comparison. Only classical outputs may share a wire."""

    steps: Sequence[Step]
    inputs: tuple[int, ...]
    quantum: tuple[int, ...]
    classical: tuple[int, ...]

    def wires(self) -> set[int]:
        """Every wire that is mentioned."""
        found = {*self.inputs, *self.quantum, *self.classical}
        for step in self.steps:
            found.update(step.wires)
        return found


@dataclass(frozen=True)
class Pair:
    """Two networks whose inputs and outputs correspond by position.

    `born_twins` and `dead_twins` guess which wires of `b` play the part of those of `a` that
    start at |0⟩ or are discarded. A bad guess can cost an answer but never falsify one.
    """

    a: Network
    b: Network
    inputs: tuple[Port, ...]
    quantum: tuple[Port, ...]
    classical: tuple[Port, ...]
    born_twins: Mapping[int, int] = field(default_factory=dict)
    dead_twins: Mapping[int, int] = field(default_factory=dict)

    @property
    def sides(self) -> tuple[Network, Network]:
        """Both networks."""
        return self.a, self.b

    @property
    def size(self) -> int:
        """How many steps there are in all."""
        return len(self.a.steps) + len(self.b.steps)
