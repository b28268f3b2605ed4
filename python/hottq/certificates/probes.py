"""Runs a window on a few random states, to tell cheaply which windows Coq will find equal."""

from __future__ import annotations

import random
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hottq.certificates.grid import Generic
from hottq.circuits.circuit import Assign, Gate, If, Measure, Operation, Reset
from hottq.circuits.conditions import Condition, bits_read, holds

Amplitudes = NDArray[np.complex128]
Reals = NDArray[np.float64]
Indices = NDArray[np.intp]

ENUMERATED_BITS = 6
"""A condition on more bits than this is taken as one unknown truth value, as Coq takes it."""

_STATES = 4
_CLOSE = 1e-9

# A bit by its number, or a wide condition.
_Unknown = int | Condition


class Branch(NamedTuple):
    """The unknowns that have been settled, and the amplitudes for each random state."""

    known: Mapping[_Unknown, bool]
    amplitudes: Amplitudes


Mixture = list[Branch]


class Probe:
    """Random inputs and random observables for a set of qubits."""

    def __init__(self, qubits: Sequence[int], generic: Generic) -> None:
        self.qubits = qubits
        self._place = {qubit: place for place, qubit in enumerate(qubits)}
        self._generic = generic
        self._tables = _tables(len(qubits))

    def start(self) -> Mixture:
        """The inputs."""
        return [Branch({}, self._tables.inputs)]

    def run(self, operations: Iterable[Operation], mixture: Mixture) -> Mixture:
        """The mixture after some instructions."""
        for operation in operations:
            mixture = [new for branch in mixture for new in self._step(operation, branch)]
        return mixture

    def _step(self, operation: Operation, branch: Branch) -> Mixture:
        known, amplitudes = branch
        match operation:
            case Gate(name, angles, (target,), controls):
                (a, b), (c, d) = self._generic.rows(name, angles)
                wanted = tuple([(self._place[qubit], value) for qubit, value in controls])
                low, high = _halves(len(self.qubits), self._place[target], wanted)
                zero, one, result = amplitudes[:, low], amplitudes[:, high], amplitudes.copy()
                result[:, low], result[:, high] = a * zero + b * one, c * zero + d * one
                return [Branch(known, result)]
            case Measure(qubit) | Reset(qubit):
                halves = _halves(len(self.qubits), self._place[qubit], ())
                outcomes = []
                for value, half in zip((False, True), halves, strict=True):
                    if np.abs(part := amplitudes[:, half]).max() > _CLOSE:
                        result = np.zeros_like(amplitudes)
                        if isinstance(operation, Measure):
                            result[:, half] = part
                            outcomes.append(Branch({**known, operation.bit: value}, result))
                        else:
                            result[:, halves[0]] = part
                            outcomes.append(Branch(known, result))
                return outcomes
            case Assign(bit, condition):
                return [
                    Branch({**case.known, bit: value}, case.amplitudes)
                    for case, value in _cases(condition, branch)
                ]
            case If(condition, then, otherwise):
                return [
                    new
                    for case, value in _cases(condition, branch)
                    for new in self.run(then if value else otherwise, [case])
                ]
        raise AssertionError(f"not an instruction of a certificate: {operation}")

    def bloch(self, mixture: Mixture) -> Reals:
        """The Bloch vector of each qubit, by state, qubit and axis."""
        tables = self._tables
        total = np.zeros((_STATES, len(self.qubits), 3))
        for known, amplitudes in mixture:
            weight = _weight(known)
            across = (amplitudes[:, tables.low].conj() * amplitudes[:, tables.high]).sum(axis=2)
            total[:, :, 0] += 2 * weight * across.real
            total[:, :, 1] += 2 * weight * across.imag
            total[:, :, 2] += weight * (np.abs(amplitudes) ** 2 @ tables.signs)
        return total

    def outline(self, mixture: Mixture, bloch: Reals) -> float:
        """A number that nearly all further gates change, but for swaps and those on one qubit."""
        mass = sum(_weight(known) * np.vdot(vector, vector).real for known, vector in mixture)
        lengths = (bloch * (bloch + bloch[::-1])).sum(axis=2)
        return round(float(mass + (lengths * self._tables.weights).sum()), 7)

    def same(self, first: Mixture, second: Mixture) -> bool:
        """Whether the instructions that led to these are the same channel."""

        def seen(mixture: Mixture) -> Reals:
            total = np.zeros(_STATES)
            for known, amplitudes in mixture:
                total += _weight(known) * np.abs(amplitudes @ self._tables.observable) ** 2
            return total

        return bool(np.abs(seen(first) - seen(second)).max() < _CLOSE)


class _Tables(NamedTuple):
    inputs: Amplitudes
    observable: Amplitudes
    weights: Reals
    low: Indices
    high: Indices
    signs: Reals


@cache
def _tables(width: int) -> _Tables:
    draw = np.random.default_rng(width)
    shape = _STATES + 1, 2**width
    vectors = draw.normal(size=shape) + 1j * draw.normal(size=shape)
    inputs = vectors[1:] / np.linalg.norm(vectors[1:], axis=1, keepdims=True)
    halves = np.array([_halves(width, place, ()) for place in range(width)], dtype=np.intp)
    halves = halves.reshape(width, 2, 2**width // 2)
    signs = 1.0 - 2 * (np.arange(2**width)[:, None] >> np.arange(width) & 1)
    weights = draw.uniform(1, 2, size=(_STATES, 1))
    return _Tables(inputs, vectors[0], weights, halves[:, 0], halves[:, 1], signs)


@lru_cache(maxsize=4096)
def _halves(
    width: int, target: int, controls: tuple[tuple[int, bool], ...]
) -> tuple[Indices, Indices]:
    """The basis states that meet the controls, with the target 0 and with it 1."""
    low = np.arange(2**width)
    for place, value in (*controls, (target, False)):
        low = low[low >> place & 1 == value]
    return low, low | 1 << target


def _cases(condition: Condition, branch: Branch) -> list[tuple[Branch, bool]]:
    """Settle what the condition reads, in every way; with the condition's value in each."""
    bits = bits_read(condition)
    wide = len(bits) > ENUMERATED_BITS
    unknowns: Iterable[_Unknown] = [condition] if wide else bits
    cases = [branch]
    for unknown in unknowns:
        if unknown not in branch.known:
            chance = _chances(unknown)[0]
            cases = [
                Branch({**known, unknown: value}, amplitudes * share**0.5)
                for known, amplitudes in cases
                for value, share in ((False, 1 - chance), (True, chance))
            ]
    if wide:
        return [(case, case.known[condition]) for case in cases]
    return [(case, holds(condition, {bit: case.known[bit] for bit in bits})) for case in cases]


@lru_cache(maxsize=4096)
def _chances(unknown: _Unknown) -> tuple[float, float, float]:
    """How likely an unknown is to start true, and the weights of its ending false and true.

    The weights average to 1, so an unknown that a window never touches may be left out.
    """
    draw = random.Random(repr(unknown))
    chance, weight = draw.uniform(0.3, 0.7), draw.uniform(0.4, 0.8)
    return chance, (1 - chance * weight) / (1 - chance), weight


def _weight(known: Mapping[_Unknown, bool]) -> float:
    weight = 1.0
    for unknown, value in known.items():
        weight *= _chances(unknown)[1 + value]
    return weight
