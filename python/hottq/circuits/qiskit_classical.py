"""Qiskit's classical expressions and variables, as conditions on bits."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qiskit import circuit as qk
from qiskit.circuit.classical import expr, types

from hottq.circuits import words
from hottq.circuits.builder import Builder
from hottq.circuits.conditions import Bit, Condition, conjunction, disjunction
from hottq.circuits.flow import Flow, Variable
from hottq.circuits.limits import MAX_WIRES, CircuitError
from hottq.circuits.words import Integer, Word
from hottq.language.angles import Angle

_OPERATORS = {
    "BIT_AND": "&",
    "BIT_OR": "|",
    "BIT_XOR": "^",
    "LOGIC_AND": "&",
    "LOGIC_OR": "|",
    "EQUAL": "==",
    "NOT_EQUAL": "!=",
    "LESS": "<",
    "LESS_EQUAL": "<=",
    "GREATER": ">",
    "GREATER_EQUAL": ">=",
    "SHIFT_LEFT": "<<",
    "SHIFT_RIGHT": ">>",
    "ADD": "+",
    "SUB": "-",
    "MUL": "*",
    "DIV": "/",
}
_Bits = Mapping[Any, int]


class Classical:
    """The variables of one circuit. `bits` numbers the Clbits of the current block."""

    def __init__(self, builder: Builder, flow: Flow) -> None:
        self._builder = builder
        self._flow = flow
        self._variables: dict[Any, Variable] = {}

    def condition(self, condition: Any, bits: _Bits) -> Condition:
        """An expression, or a pair of a bit or register and the value it must have."""
        if not isinstance(condition, tuple):
            return words.truth(self.value(condition, bits))
        subject, wanted = condition
        wanted = bool(wanted) if isinstance(subject, qk.Clbit) else int(wanted)
        return words.truth(self._binary("==", self.value(subject, bits), wanted))

    def value(self, node: Any, bits: _Bits) -> Integer:
        """The value of a bit, a register or an expression."""
        if isinstance(node, qk.Clbit):
            return Bit(_number(node, bits))
        if isinstance(node, qk.ClassicalRegister):
            return Word(tuple(Bit(_number(bit, bits)) for bit in node))
        if isinstance(node, expr.Var):
            return self._read(node) if node.standalone else self.value(node.var, bits)
        return self._typed(self._computed(node, bits), node.type)

    def _computed(self, node: Any, bits: _Bits) -> Integer:
        if isinstance(node, expr.Value) and isinstance(node.value, int):
            return node.value
        if isinstance(node, expr.Cast):
            return self.value(node.operand, bits)
        if isinstance(node, expr.Unary) and node.op.name in ("BIT_NOT", "LOGIC_NOT"):
            return words.complement(self.value(node.operand, bits))
        if isinstance(node, expr.Binary) and node.op.name in _OPERATORS:
            # A reduction over many bits leans left, so walk down that side without recursion.
            spine = [node]
            while isinstance(left := spine[-1].left, expr.Binary) and left.op == node.op:
                spine.append(left)
            result = self.value(left, bits)
            for step in reversed(spine):
                right = self.value(step.right, bits)
                result = self._typed(
                    self._binary(_OPERATORS[node.op.name], result, right), step.type
                )
            return result
        if isinstance(node, expr.Index):
            digits = words.word(self.value(node.target, bits)).digits
            index = self._builder.snapshot_integer(self.value(node.index, bits))
            return disjunction(
                conjunction((words.truth(self._binary("==", index, place)), digit))
                for place, digit in enumerate(digits)
            )
        raise CircuitError(f"the classical expression {str(node)[:80]} is not supported")

    def _binary(self, operator: str, left: Integer, right: Integer) -> Integer:
        return words.binary(operator, left, right, self._builder.remember)

    def _typed(self, value: Integer, kind: Any) -> Integer:
        if kind.kind is types.Bool:
            return words.truth(value)
        if kind.kind is types.Uint and kind.width <= MAX_WIRES:
            self._builder.spend(kind.width // 16)
            return words.resized(value, kind.width)
        raise CircuitError(f"classical values of type {kind} are not supported")

    def _read(self, node: Any) -> Integer:
        value = self._variables[node].value if node in self._variables else None
        if value is None or isinstance(value, Angle):
            raise CircuitError(f"'{node.name}' is an unbound parameter: it has been given no value")
        return value

    def bind(self, node: Any, value: Integer) -> None:
        """Give a variable a value."""
        typed = self._typed(value, node.type)
        if node not in self._variables:
            self._variables[node] = self._flow.variable(node.name, None)
        self._flow.store(self._variables[node], typed)

    def store(self, target: Any, node: Any, bits: _Bits) -> None:
        """Qiskit's `store`."""
        value = self.value(node, bits)
        if isinstance(target, expr.Index):
            place = words.constant(self.value(target.index, bits))
            target = target.target
            digits = list(words.word(self.value(target, bits)).digits)
            if place is None or place >= len(digits):
                raise CircuitError("the index of a 'store' must be a constant within range")
            digits[place] = words.truth(value)
            value = Word(tuple(digits))
        if target.standalone:
            self.bind(target, value)
            return
        wires = [target.var] if isinstance(target.var, qk.Clbit) else list(target.var)
        numbers = [_number(bit, bits) for bit in wires]
        self._builder.assign(numbers, words.word(value).padded(len(numbers)))


def _number(bit: Any, bits: _Bits) -> int:
    if bit not in bits:
        raise CircuitError(f"{bit} is not a bit of the block that uses it")
    return bits[bit]
