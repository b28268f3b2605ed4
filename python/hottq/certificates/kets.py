"""A sparse simulator that works as Coq's does, so that its effort predicts Coq's."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from hottq.certificates.errors import Deadline
from hottq.certificates.grid import Generic
from hottq.certificates.instructions import Wiring
from hottq.circuits.circuit import Assign, Gate, If, Measure, Operation, Reset
from hottq.circuits.conditions import bits_read, holds

Ket = dict[int, complex]
"""Amplitudes by basis state; qubit q is bit q of the key."""

_NEGLIGIBLE = 1e-11
_QUBITS_PER_UNIT = 16


class TooCostly(Exception):
    """Coq could not do this in reasonable time."""


class Outcome(NamedTuple):
    """One term of a mixture: the bits as an integer, and a vector that is not normalised."""

    bits: int
    ket: Ket


class Simulator:
    """Runs circuits until `limit` amplitude updates are spent."""

    def __init__(self, generic: Generic, limit: float, deadline: Deadline) -> None:
        self.spent = 0.0
        self._generic, self._limit, self._deadline = generic, limit, deadline
        self._unit = 1.0

    def spend(self, amplitudes: float) -> None:
        """Account for work; a wide register makes each update dearer."""
        self.spent += amplitudes * self._unit
        if self.spent > self._limit:
            raise TooCostly

    def outputs(self, wiring: Wiring, ket: Ket) -> list[Outcome]:
        """The mixture on the output ports, for a state of the wires.

        Bit k of a key is output qubit k; bits of `ket` beyond the wires stay where they are.
        """
        self._unit = 1 + wiring.qubits / _QUBITS_PER_UNIT
        ports = wiring.ports
        kept = sum(1 << qubit for qubit in ports.output_qubits)
        dropped = (1 << wiring.qubits) - 1 & ~kept
        mixture = []
        for bits, whole in self._run(wiring.operations, [Outcome(0, ket)]):
            self.spend(len(whole) * (1 + wiring.qubits / 4))
            parts: dict[int, Ket] = {}
            for key, amplitude in whole.items():
                beyond = key >> wiring.qubits << wiring.qubits
                place = beyond | _gather(key, ports.output_qubits)
                parts.setdefault(key & dropped, {})[place] = amplitude
            results = _gather(bits, ports.output_bits)
            mixture += [Outcome(results, part) for _, part in sorted(parts.items())]
        return mixture

    def _run(self, operations: Iterable[Operation], mixture: list[Outcome]) -> list[Outcome]:
        for operation in operations:
            self._deadline.remaining()
            mixture = [new for outcome in mixture for new in self._step(operation, outcome)]
        return mixture

    def _step(self, operation: Operation, outcome: Outcome) -> list[Outcome]:
        bits, ket = outcome
        self.spend(1 + len(ket))
        match operation:
            case Gate():
                return [Outcome(bits, self._apply(operation, ket))]
            case Measure(qubit) | Reset(qubit):
                mask = 1 << qubit
                zero = {key: z for key, z in ket.items() if not key & mask}
                one = {key: z for key, z in ket.items() if key & mask}
                if isinstance(operation, Measure):
                    flag = 1 << operation.bit
                    both = Outcome(bits & ~flag, zero), Outcome(bits | flag, one)
                else:
                    one = {key ^ mask: z for key, z in one.items()}
                    if zero and _proportional(zero, one):
                        zero, one = {key: z * 2**0.5 for key, z in zero.items()}, {}
                    both = Outcome(bits, zero), Outcome(bits, one)
                return [part for part in both if part.ket]
            case Assign(bit, value):
                result = holds(value, _values(bits, bits_read(value)))
                return [Outcome(bits & ~(1 << bit) | result << bit, ket)]
            case If(condition, then, otherwise):
                taken = holds(condition, _values(bits, bits_read(condition)))
                return self._run(then if taken else otherwise, [outcome])
        raise AssertionError(f"not an instruction of a certificate: {operation}")

    def _apply(self, gate: Gate, ket: Ket) -> Ket:
        (a, b), (c, d) = self._generic.rows(gate.name, gate.params)
        target = 1 << gate.targets[0]
        watched = sum(1 << control.qubit for control in gate.controls)
        wanted = sum(control.value << control.qubit for control in gate.controls)
        result: Ket = {}
        for key, z in ket.items():
            if key & watched != wanted:
                result[key] = z
                continue
            low, high = (b, d) if key & target else (a, c)
            if low:
                result[key & ~target] = result.get(key & ~target, 0) + low * z
            if high:
                result[key | target] = result.get(key | target, 0) + high * z
        if a and b:
            self.spend(2 * len(result))  # Coq sorts them.
            return {key: z for key, z in result.items() if abs(z) > _NEGLIGIBLE}
        return result


def _gather(key: int, places: Sequence[int]) -> int:
    return sum((key >> place & 1) << position for position, place in enumerate(places))


def _values(bits: int, among: Iterable[int]) -> Mapping[int, int]:
    return {bit: bits >> bit & 1 for bit in among}


def simulation_cost(
    wirings: Sequence[Wiring], generic: Generic, limit: float, deadline: Deadline
) -> float:
    """The amplitude updates of the plan `Simulate`. Raises `TooCostly` beyond `limit`."""
    simulator = Simulator(generic, limit, deadline)
    count = len(wirings[0].ports.inputs)
    simulator.spend(2 ** min(count, 64))
    mixtures = []
    for wiring in wirings:
        keys = [0]
        for position, qubit in enumerate(wiring.ports.inputs):
            keys += [key | 1 << qubit | 1 << wiring.qubits + position for key in keys]
        mixtures.append(simulator.outputs(wiring, dict.fromkeys(keys, 1 + 0j)))
    # Vectors that face their like are compared as they are, and the others multiplied out.
    facing = 0
    for first, second in zip(*mixtures, strict=False):
        if first.bits == second.bits and _proportional(first.ket, second.ket):
            facing += len(first.ket) ** 2 + len(second.ket) ** 2
    simulator.spend(3 * (sum(len(o.ket) ** 2 for m in mixtures for o in m) - facing))
    return simulator.spent


def _proportional(first: Ket, second: Ket) -> bool:
    if first.keys() != second.keys():
        return False
    pivot = next(iter(first))
    phase = second[pivot] / first[pivot]
    agree = all(abs(phase * z - second[key]) < 1e-9 for key, z in first.items())
    return agree and abs(abs(phase) - 1) < 1e-9
