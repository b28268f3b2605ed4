"""Collects the operations of a circuit for a reader, and holds it to the limits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from hottq.circuits import modifiers
from hottq.circuits.circuit import (
    Assign,
    Circuit,
    Control,
    Gate,
    If,
    MatrixGate,
    Measure,
    Operation,
    Register,
)
from hottq.circuits.conditions import And, Bit, Condition, Not, Or, Xor, bits_read
from hottq.circuits.limits import MAX_NESTING, MAX_STEPS, CircuitError, too_deep, too_long
from hottq.circuits.words import Integer, Word
from hottq.language import gates
from hottq.language.angles import Angle

Action = Callable[[], object]
_T = TypeVar("_T")


class Builder:
    """Appends to the innermost open block. Scratch bits are -1, -2, … until `finish`."""

    def __init__(self) -> None:
        self.line = 0
        self.operations: list[Operation] = []
        self.repeats = 1  # The product of the lengths of the enclosing loops.
        self.steps = 0
        self.patience = MAX_STEPS
        self.look_ahead: Action = lambda: None  # Called once, when the steps pass `patience`.
        self._depth = 0
        self._scratch_bits = 0
        self._written_once: set[int] = set()

    def spend(self, steps: int = 1) -> None:
        """Count work done, whether or not it leaves an operation."""
        self.steps += steps
        if self.steps > self.patience:
            if self.steps > MAX_STEPS:
                raise too_long("the circuit")
            self.patience = MAX_STEPS
            self.look_ahead()

    def rounds(self, items: Sequence[_T]) -> Iterator[_T]:
        """The rounds of a loop or a broadcast."""
        return iter(items)

    def expect(self, steps: int, what: str) -> None:
        """Refuse at once what would exceed the limit only after a long time."""
        if steps * self.repeats > MAX_STEPS:
            raise too_long(what)

    def add(self, operation: Operation) -> None:
        """Append one operation."""
        self.spend()
        self.operations.append(operation)

    def gate(
        self,
        gate: gates.Gate,
        params: tuple[Angle, ...],
        qubits: Sequence[int],
        control_state: int = -1,
    ) -> None:
        """Append a gate of the table; digit i of `control_state` is the value of control i."""
        if gate.base in ("id", "u0"):
            self.spend()
            return
        count = gate.controls
        controls = tuple([Control(qubits[i], bool(control_state >> i & 1)) for i in range(count)])
        self.add(Gate(gate.base, params, tuple(qubits[count:]), controls, False, self.line))

    def capture(self, action: Action) -> list[Operation]:
        """What an action appends, taken aside."""
        outer, self.operations = self.operations, []
        self.nested(action)
        inner, self.operations = self.operations, outer
        return inner

    def nested(self, action: Action) -> None:
        """Run an action one level deeper."""
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise too_deep("blocks and gate definitions")
        action()
        self._depth -= 1

    def modified(
        self, name: str, action: Action, controls: tuple[Control, ...], powers: Iterable[Angle]
    ) -> None:
        """Append what an action does, raised to each power in turn and then controlled."""
        captured = self.capture(action)
        body = [op for op in captured if isinstance(op, Gate | MatrixGate)]
        if len(body) < len(captured):
            raise CircuitError(f"'{name}' is not unitary, so it has no control, inverse or power")
        for power in powers:
            before = len(body)
            body = modifiers.powered(body, power)
            self.expect(len(body), f"this power of '{name}'")
            entries = sum(len(op.rows) ** 2 for op in body if isinstance(op, MatrixGate))
            self.spend(max(len(body) - before, before // 8) + entries // 4)
        if controls:
            self.spend(len(body) * len(controls) // 8)
            body = modifiers.controlled(body, controls)
        self.operations += body

    def conditional(
        self, condition: Condition, then: Sequence[Operation], otherwise: Sequence[Operation]
    ) -> None:
        """Append an `If`, unless it would do nothing."""
        if then or otherwise:
            self._check(condition)
            self.add(If(condition, tuple(then), tuple(otherwise), self.line))

    def assign(self, bits: Sequence[int], values: Sequence[Condition]) -> None:
        """Write several bits at once: each value is that from before the first write."""
        written: set[int] = set()
        pending = []
        for bit, value in zip(bits, values, strict=True):
            self._check(value)
            if value != Bit(bit):
                stale = not written.isdisjoint(bits_read(value))
                pending.append(Assign(bit, self.snapshot(value) if stale else value, self.line))
                written.add(bit)
        for operation in pending:
            self.add(operation)

    def scratch_bit(self, *, written_once: bool = False) -> int:
        """A new bit that is no output."""
        self.spend()
        self._scratch_bits += 1
        if written_once:
            self._written_once.add(-self._scratch_bits)
        return -self._scratch_bits

    def snapshot(self, value: Condition) -> Condition:
        """The present value of a condition, in a form that later writes cannot change."""
        atom = value.operand if isinstance(value, Not) else value
        if isinstance(atom, bool) or (isinstance(atom, Bit) and atom.index in self._written_once):
            return value
        self._check(value)
        bit = self.scratch_bit(written_once=True)
        self.add(Assign(bit, value, self.line))
        return Bit(bit)

    def snapshot_integer(self, value: Integer) -> Integer:
        """`snapshot`, of each digit."""
        if not isinstance(value, Word):
            return value if isinstance(value, int) else self.snapshot(value)
        digits = tuple(map(self.snapshot, value.digits))
        sign = digits[-1] if value.signed else self.snapshot(value.sign)
        return Word(digits, sign, value.sized, value.signed)

    def remember(self, value: Condition) -> Condition:
        """A condition that is cheap to repeat, and equals `value` until the next write."""
        self.spend()
        atom = value.operand if isinstance(value, Not) else value
        return value if isinstance(atom, bool | Bit) else self.snapshot(value)

    def _check(self, condition: Condition) -> None:
        level = [condition]
        for _ in range(MAX_NESTING):
            self.spend(len(level) // 4)
            level = [operand for node in level for operand in _operands(node)]
            if not level:
                return
        raise too_deep("conditions")

    def finish(
        self,
        qubit_registers: Iterable[Register],
        bit_registers: Iterable[Register],
        source: str,
        scratch_qubits: int = 0,
    ) -> Circuit:
        """The circuit, without global phases and with its scratch bits numbered last."""
        registers = tuple(bit_registers)
        declared = sum(register.size for register in registers)
        operations = _finished(self.operations, declared if self._scratch_bits else None)
        return Circuit(
            tuple(qubit_registers),
            registers,
            operations,
            scratch_qubits,
            self._scratch_bits,
            source,
        )


def _operands(condition: Condition) -> tuple[Condition, ...]:
    if isinstance(condition, Not):
        return (condition.operand,)
    return condition.operands if isinstance(condition, And | Or | Xor) else ()


def _finished(operations: Iterable[Operation], first_scratch: int | None) -> tuple[Operation, ...]:
    result: list[Operation] = []
    for op in operations:
        if isinstance(op, Gate):
            if op.targets:
                result.append(op)
            else:
                result += modifiers.without_phase(op)
        elif isinstance(op, If):
            then, otherwise = (_finished(block, first_scratch) for block in (op.then, op.otherwise))
            result.append(If(_renumbered(op.condition, first_scratch), then, otherwise, op.line))
        elif first_scratch is not None and isinstance(op, Assign):
            value = _renumbered(op.value, first_scratch)
            result.append(Assign(_number(op.bit, first_scratch), value, op.line))
        elif first_scratch is not None and isinstance(op, Measure):
            result.append(replace(op, bit=_number(op.bit, first_scratch)))
        else:
            result.append(op)
    return tuple(result)


def _number(bit: int, first_scratch: int) -> int:
    return bit if bit >= 0 else first_scratch - 1 - bit


def _renumbered(condition: Condition, first_scratch: int | None) -> Condition:
    if first_scratch is None or isinstance(condition, bool):
        return condition
    if isinstance(condition, Bit):
        return Bit(_number(condition.index, first_scratch))
    if isinstance(condition, Not):
        return Not(_renumbered(condition.operand, first_scratch))
    return type(condition)(tuple([_renumbered(c, first_scratch) for c in condition.operands]))
