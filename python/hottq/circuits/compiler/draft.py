"""A circuit under construction, in which a measured value needs no qubit until a gate does."""

from __future__ import annotations

from collections import ChainMap, Counter
from collections.abc import Collection, Mapping, Sequence
from copy import copy
from typing import NamedTuple, TypeAlias

from hottq.circuits.circuit import Assign, Circuit, Gate, If, Measure, Operation, Register, Reset
from hottq.circuits.compiler.logic import FALSE, TRUE, Logic, Truth
from hottq.circuits.conditions import Bit, Condition, negation
from hottq.circuits.ports import Ports
from hottq.circuits.swaps import swaps_for


class Known(NamedTuple):
    """A basis state that depends only on outcomes, and perhaps a qubit that is already in it."""

    truth: Truth
    holder: int | None = None


Wire: TypeAlias = int | Known
"""One binary digit of a value: the qubit that holds it, or what it is known to be."""

Wires: TypeAlias = tuple[Wire, ...]


class Draft:
    """One block of operations. Qubits and bits are never used again once they are dropped."""

    def __init__(self, inputs: int) -> None:
        self.operations: list[Operation] = []
        self._inputs = self._qubits = inputs
        self._bits = 0
        self._logic = Logic()
        self._stored: ChainMap[int, Bit] = ChainMap()

    def fork(self) -> Draft:
        """An empty block that continues this one. Two forks never both run, so share new wires."""
        block = copy(self)
        block.operations, block._stored = [], self._stored.new_child()
        return block

    def qubit(self, wire: Wire) -> int:
        """A qubit that holds a wire."""
        if not isinstance(wire, Known):
            return wire
        if wire.holder is not None:
            return wire.holder
        self._qubits += 1
        self._flip_if(wire.truth, self._qubits - 1)
        return self._qubits - 1

    def measure(self, wire: Wire) -> Known:
        """The outcome of measuring a wire."""
        if isinstance(wire, Known):
            return wire
        self.operations.append(Measure(wire, self._bits))
        self._bits += 1
        return Known(self._logic.bit(self._bits - 1), wire)

    def _store(self, value: Condition) -> Bit:
        self.operations.append(Assign(self._bits, value))
        self._bits += 1
        return Bit(self._bits - 1)

    def _condition(self, truth: Truth) -> Condition:
        return self._logic.condition(truth, self._stored, self._store)

    def _flip_if(self, truth: Truth, qubit: int) -> None:
        if truth != FALSE:
            flip = Gate("x", (), (qubit,))
            self.operations.append(flip if truth == TRUE else If(self._condition(truth), (flip,)))

    def join(self, test: Known, then: tuple[Draft, Wires], otherwise: tuple[Draft, Wires]) -> Wires:
        """Append the choice between two forks, and return where its value is either way."""
        (first, first_wires), (second, second_wires) = then, otherwise
        self._qubits = max(first._qubits, second._qubits)
        merged: list[Wire] = []
        taken: set[int] = set()
        spare = test.holder
        for a, b in zip(first_wires, second_wires, strict=True):
            if isinstance(a, Known) and isinstance(b, Known):
                truth = self._logic.choice(test.truth, a.truth, b.truth)
                holder = a.holder if a == b else None
                if holder is None and truth == test.truth:
                    holder, spare = spare, None
                merged.append(Known(truth, holder))
            else:
                free = [w for w in (b, a) if not isinstance(w, Known) and w not in taken]
                merged.append(target := free[0] if free else self.qubit(Known(FALSE)))
                taken.add(target)
        first._arrange(first_wires, merged)
        second._arrange(second_wires, merged)
        self._bits = max(first._bits, second._bits)
        self._choose(test.truth, first.operations, second.operations)
        return tuple(merged)

    def _arrange(self, wires: Wires, wanted: Sequence[Wire]) -> None:
        """Bring each wire to the qubit that is wanted for it, if one is."""
        pairs = [(w, t) for w, t in zip(wires, wanted, strict=True) if not isinstance(t, Known)]
        held = {w: target for w, target in pairs if not isinstance(w, Known)}
        self.operations += [Gate("swap", (), pair) for pair in swaps_for(held, held.values())]
        for wire, target in pairs:
            if isinstance(wire, Known) and wire.holder != target:
                if target < self._qubits:
                    self.operations.append(Reset(target))
                self._flip_if(wire.truth, target)

    def _choose(self, test: Truth, then: list[Operation], otherwise: list[Operation]) -> None:
        """What both blocks start or end with needs no condition; corrections then stay Clifford."""
        start = _shared_length(then, otherwise)
        end = _shared_length(then[start:][::-1], otherwise[start:][::-1])
        first, second = (tuple(block[start : len(block) - end]) for block in (then, otherwise))
        self.operations += then[:start]
        if first or second:
            condition = self._condition(test)
            self.operations.append(
                If(condition, first, second) if first else If(negation(condition), second)
            )
        self.operations += then[len(then) - end :]

    def finished(
        self, outputs: Wires, as_bits: Collection[int], names: Mapping[int, str], source: str
    ) -> tuple[Circuit, Ports]:
        """The circuit, with the `Known` outputs at the positions `as_bits` as its output bits.

        The engines guess from `names` which ancillas of two circuits correspond.
        """
        end = self.fork()
        qubits, bits = [], []
        for position, wire in enumerate(outputs):
            if position in as_bits:
                bits.append(end._store(end._condition(end.measure(wire).truth)).index)
            else:
                qubits.append(end.qubit(wire))
        seen: Counter[str] = Counter()
        registers = []
        for qubit in range(end._qubits):
            seen[name := names.get(qubit, "")] += 1
            registers.append(Register(f"{name}#{seen[name]}", qubit, 1, scalar=True))
        operations = (*self.operations, *end.operations)
        circuit = Circuit(tuple(registers), (), operations, 0, end._bits, source)
        return circuit, Ports(tuple(range(self._inputs)), tuple(qubits), tuple(bits))


def _shared_length(first: Sequence[Operation], second: Sequence[Operation]) -> int:
    unlike = (k for k, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(unlike, min(len(first), len(second)))
