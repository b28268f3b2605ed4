"""Where each operation of a circuit goes in its diagram: as far left as it can."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hottq.circuits.circuit import (
    Assign,
    Circuit,
    Gate,
    If,
    MatrixGate,
    Measure,
    Operation,
    Reset,
    walk,
)
from hottq.circuits.conditions import And, Bit, Condition, Not, Or, bits_read

PAGE_WIDTH = 24.0
_GAP = 0.25
_LETTER = 0.125
_SEPARATE_BITS = 8
_NAMES = {
    "sdg": "S†",
    "tdg": "T†",
    "sx": "√X",
    "sxdg": "√X†",
    "rx": "Rx",
    "ry": "Ry",
    "rz": "Rz",
    "phased_u": "U",
}


class Placed(NamedTuple):
    """An operation centred at `x`, with the text of its box."""

    operation: Gate | MatrixGate | Measure | Reset | Assign
    x: float
    width: float
    text: str


class Block(NamedTuple):
    """The frame around one side of an `if`; `level` counts the frames nested inside it."""

    left: float
    right: float
    top: int
    bottom: int
    level: int
    text: str
    reads: tuple[int, ...]


class Layout:
    """One row for each qubit, then one for each bit or, if there are many, each register."""

    def __init__(self, circuit: Circuit, pages: int, most: int) -> None:
        self._bit_names, self._registers = circuit.bit_names, circuit.bit_registers
        self.qubits, self.names = circuit.num_qubits, circuit.qubit_names
        self.bundled = circuit.num_bits > _SEPARATE_BITS
        self.bit_rows: list[int] = []
        for name in self._bit_names:
            label = name.partition("[")[0] if self.bundled else name
            if len(self.names) == self.qubits or self.names[-1] != label:
                self.names.append(label)
            self.bit_rows.append(len(self.names) - 1)
        self.placed: list[Placed] = []
        self.blocks: list[Block] = []
        self._free = [_GAP] * max(len(self.names), 1)
        self._end, self._most = pages * PAGE_WIDTH, most
        self._place_all(circuit.operations)
        self.width = min(max(self._free) + _GAP, self._end)

    def rows(self, operation: Operation) -> list[int]:
        """The rows that an operation acts on; for an `if`, those of its blocks."""
        match operation:
            case Gate() | MatrixGate():
                return [*operation.targets, *(control.qubit for control in operation.controls)]
            case Measure(qubit, bit):
                return [qubit, self.bit_rows[bit]]
            case Reset(qubit):
                return [qubit]
            case Assign(bit, value):
                return [self.bit_rows[index] for index in (bit, *bits_read(value))]
            case _:
                inner = (step for step in walk([operation]) if not isinstance(step, If))
                return [row for step in inner for row in self.rows(step)]

    def _place_all(self, operations: Iterable[Operation]) -> int:
        """Place operations, and return how deeply their frames nest."""
        levels = 0
        for operation in operations:
            if len(self.placed) >= self._most:
                break
            if isinstance(operation, If):
                levels = max(levels, self._place_if(operation))
                continue
            text = self._text(operation)
            width = max(0.6, 0.25 + _LETTER * max(map(len, text.split("\n"))))
            if isinstance(operation, Gate) and len(operation.targets) > 1:
                width += _LETTER  # Each box also says which target it is.
            left = self._reserve(self.rows(operation), width)
            if left < self._end:
                self.placed.append(Placed(operation, left + width / 2, width, text))
        return levels

    def _reserve(self, rows: Sequence[int], width: float, *, keep: bool = True) -> float:
        """Find room across some rows and all between, within one page."""
        span = slice(min(rows, default=0), max(rows, default=0) + 1)
        left = max(self._free[span])
        if left % PAGE_WIDTH + width > PAGE_WIDTH:
            left += PAGE_WIDTH - left % PAGE_WIDTH + _GAP
        self._free[span] = [left + width * keep + _GAP] * (span.stop - span.start)
        return left

    def _place_if(self, operation: If) -> int:
        reads = tuple(sorted({self.bit_rows[bit] for bit in bits_read(operation.condition)}))
        inner_reads = [
            self.bit_rows[bit]
            for step in walk([operation])
            if isinstance(step, If)
            for bit in bits_read(step.condition)
        ]
        acted = self.rows(operation) or [0]
        framed = [row for row in acted if row < self.qubits] or acted
        rows, levels = acted + inner_reads, 0
        sides = [(f"if {self._condition(operation.condition)}", operation.then, reads)]
        sides += [("else", operation.otherwise, ())] * bool(operation.otherwise)
        for text, operations, wires in sides:
            shown = text if len(text) <= 48 else text[:47] + "…"
            needed = 0.3 + 0.85 * _LETTER * len(shown)
            left = self._reserve(rows, needed + 2 * _GAP, keep=False)
            level = self._place_all(operations)
            right = max(*self._free[min(rows) : max(rows) + 1], left + needed)
            self._free[min(rows) : max(rows) + 1] = [right + _GAP] * (max(rows) + 1 - min(rows))
            self.blocks.append(Block(left, right, min(framed), max(framed), level, shown, wires))
            levels = max(levels, level + 1)
        return levels

    def _text(self, operation: Operation) -> str:
        match operation:
            case Gate(name, params):
                title = _NAMES.get(name, name.upper())
                if operation.inverse:
                    title = title[:-1] if title.endswith("†") else f"{title}†"
                angles = [str(a) if len(str(a)) <= 7 else f"{float(a):.3g}" for a in params]
                return f"{title}\n{', '.join(angles)}".strip()
            case MatrixGate():
                return "matrix"
            case Reset():
                return "|0⟩"
            case Assign(bit, value):
                return f"{self._bit_names[bit]} := {self._condition(value)}"[:48]
            case Measure(_, bit) if self.bundled:
                return self._bit_names[bit].partition("[")[2].rstrip("]")
        return ""

    def _condition(self, condition: Condition, *, nested: bool = False) -> str:
        if isinstance(condition, bool):
            return str(int(condition))
        if isinstance(condition, Bit):
            return self._bit_names[condition.index]
        if isinstance(condition, Not):
            return "!" + self._condition(condition.operand, nested=True)
        if isinstance(condition, And) and (equation := self._equation(condition)):
            return f"({equation})" if nested else equation
        sign = (
            " & " if isinstance(condition, And) else " | " if isinstance(condition, Or) else " ^ "
        )
        text = sign.join(self._condition(part, nested=True) for part in condition.operands)
        return f"({text})" if nested else text

    def _equation(self, condition: And) -> str | None:
        """Write a test of every bit of one register as `c == 5`."""
        tests = set(condition.operands)
        for register in self._registers:
            ones = [Bit(bit) in tests for bit in register.indices]
            literals = (
                Bit(bit) if one else Not(Bit(bit)) for bit, one in enumerate(ones, register.start)
            )
            if tests == set(literals):
                return f"{register.name} == {sum(one << k for k, one in enumerate(ones))}"
        return None
