"""From Coq's data back to circuits and programs that the numpy model can run.

This is written from the Coq definitions, apart from the code that prints them, so that a fault
in either shows as a difference from the input.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from hottq.certificates.errors import CertificateError
from hottq.certificates.instructions import Wiring
from hottq.certificates.trees import Tree
from hottq.circuits import conditions
from hottq.circuits.circuit import Assign, Control, Gate, If, Measure, Operation, Reset
from hottq.circuits.ports import Ports
from hottq.coq.recursion import deep_recursion
from hottq.language import terms, unitaries
from hottq.language.angles import Angle
from hottq.language.functions import Linear
from hottq.language.qtypes import Lower, QType, Qubit, Sum, Tensor, Unit, Void
from hottq.language.rig import controlled

AngleOf = Callable[[int, int], Angle]
"""The meaning of Coq's `angle a b`."""


def _unreadable(value: Any) -> CertificateError:
    form = value.head if isinstance(value, Tree) else repr(value)
    return CertificateError(f"a program of the certificate uses {form} where hottq cannot read it")


def _gate(data: Tree, angle_of: AngleOf) -> tuple[str, tuple[Angle, ...], bool]:
    """The name in the gate table, the angles, and whether the gate is inverted."""
    if data.head == "Inverse":
        name, angles, inverted = _gate(data.fields[0], angle_of)
        return name, angles, not inverted
    if data.head == "GatePhase":
        raise _unreadable(data)
    angles = tuple(angle_of(*angle.fields) for angle in data.fields)
    return data.head.removeprefix("Gate").lower(), angles, False


def read_circuit(data: Tree, angle_of: AngleOf) -> Wiring:
    """A `Circuit`. Coq has already checked that it is well formed."""
    *_, qubits, bits, inputs, instructions, outputs, results = data.fields
    with deep_recursion():
        operations = [op for item in instructions for op in _operations(item, angle_of)]
    ports = Ports(tuple(inputs), tuple(outputs), tuple(results))
    return Wiring(qubits, bits, ports, tuple(operations))


def _operations(data: Tree, angle_of: AngleOf) -> list[Operation]:
    match data:
        case "Skip", ():
            return []
        case "Then", (first, second):
            return _operations(first, angle_of) + _operations(second, angle_of)
        case "Apply", (control, gate, target):
            name, angles, inverted = _gate(gate, angle_of)
            controls = _controls(control)
            if len({qubit for qubit, _ in controls}) < len(controls):
                raise _unreadable(control)
            return [Gate(name, angles, (target,), tuple(controls), inverted)]
        case "Measure", (qubit, bit):
            return [Measure(qubit, bit)]
        case "Reset", (qubit,):
            return [Reset(qubit)]
        case "Assign", (bit, value):
            return [Assign(bit, _condition(value))]
        case "If", (test, then, otherwise):
            blocks = tuple(_operations(then, angle_of)), tuple(_operations(otherwise, angle_of))
            return [If(_condition(test), *blocks)]
    raise _unreadable(data)


def _controls(data: Tree) -> list[Control]:
    match data:
        case "Always", ():
            return []
        case "Is", (qubit,):
            return [Control(qubit, True)]
        case "Not", (("Is", (qubit,)),):
            return [Control(qubit, False)]
        case "And", (first, second):
            return _controls(first) + _controls(second)
    raise _unreadable(data)


def _condition(data: Tree) -> conditions.Condition:
    match data:
        case "Always", ():
            return True
        case "Is", (bit,):
            return conditions.Bit(bit)
        case "Not", (operand,):
            return conditions.negation(_condition(operand))
        case "And", (first, second):
            return conditions.conjunction([_condition(first), _condition(second)])
        case "Or", (first, second):
            return conditions.disjunction([_condition(first), _condition(second)])
        case "Xor", (first, second):
            return conditions.parity([_condition(first), _condition(second)])
    raise _unreadable(data)


def read_program(data: Tree, angle_of: AngleOf) -> Linear:
    """A `Program`. Its variables are called x0, x1, …, and `TLevels n` is `Lower(n)`."""
    source, _, number, body = data.fields
    with deep_recursion():
        argument = _variable(number, _type(source))
        return Linear(argument, _ProgramReader(angle_of).term(body, {}, argument))


def _variable(number: int, qtype: QType) -> terms.Var:
    return terms.Var(f"x{number}".replace("-", "_"), qtype)


def _type(data: Tree) -> QType:
    match data:
        case "TQubit", ():
            return Qubit
        case "TLevels", (size,):
            return Lower(size) if size > 1 else Unit if size else Void
        case "TTensor", (left, right):
            return Tensor(_type(left), _type(right))
        case "TSum", (left, right):
            return Sum(_type(left), _type(right))
    raise _unreadable(data)


class _ProgramReader:
    def __init__(self, angle_of: AngleOf) -> None:
        self._angle_of = angle_of

    def term(self, data: Tree, outer: Mapping[str, terms.Var], *bound: terms.Var) -> terms.Term:
        scope = {**outer, **{var.name: var for var in bound}} if bound else outer

        def used(number: int) -> terms.Var:
            return scope[_variable(number, Unit).name]

        def binders(subject: terms.Term, i: int, j: int) -> tuple[terms.Var, terms.Var]:
            assert isinstance(subject.type, Tensor | Sum)
            return _variable(i, subject.type.left), _variable(j, subject.type.right)

        match data:
            case "EVar", (number,):
                return used(number)
            case "ELet", (number, first, rest):
                subject = self.term(first, scope)
                x = _variable(number, subject.type)
                return terms.Let(x, subject, self.term(rest, scope, x))
            case "EPair", (left, right):
                return terms.Pair(self.term(left, scope), self.term(right, scope))
            case "EUnpair", (i, j, first, rest):
                x, y = binders(subject := self.term(first, scope), i, j)
                return terms.LetPair(x, y, subject, self.term(rest, scope, x, y))
            case "EInl", (operand, other):
                return terms.Inl(self.term(operand, scope), _type(other))
            case "EInr", (other, operand):
                return terms.Inr(self.term(operand, scope), _type(other))
            case "ECase", (first, i, left, j, right):
                x, y = binders(subject := self.term(first, scope), i, j)
                on_left, on_right = self.term(left, scope, x), self.term(right, scope, y)
                return terms.Case(subject, x, on_left, y, on_right)
            case "EPut", (qtype, index):
                return terms.Put.at(index, _type(qtype))
            case "EApply", (unitary, operand):
                return terms.Apply(self.unitary(unitary), self.term(operand, scope))
            case "EBind", (first, branches):
                return terms.Bind(self.term(first, scope), [self.term(b, scope) for b in branches])
            case "EDiscard", (first, rest):
                return terms.Bind(self.term(first, scope), self.term(rest, scope))
            case "EAbsurd", (first, qtype, numbers):
                absorbed = [used(number) for number in numbers]
                return terms.Bind(self.term(first, scope), (), type=_type(qtype), absorbed=absorbed)
        raise _unreadable(data)

    def unitary(self, data: Tree) -> unitaries.Unitary:
        match data:
            case "UId", (qtype,):
                return unitaries.Identity(_type(qtype))
            case "UThen", (first, second):
                return self.unitary(second) @ self.unitary(first)
            case "UAdjoint", (operand,):
                return self.unitary(operand).adjoint()
            case "UTensor", (left, right):
                return self.unitary(left) * self.unitary(right)
            case "USum", (left, right):
                return self.unitary(left) + self.unitary(right)
            case "UControlled", (operand,):
                return controlled(self.unitary(operand))
            case "UGate", (gate,):
                name, angles, inverted = _gate(gate, self._angle_of)
                named = unitaries.NamedGate(name, *angles)
                return named.adjoint() if inverted else named
            case "UPerm", (source, target, images):
                return unitaries.Permutation(images, _type(source), _type(target))
            case "UTable", (source, target, rows):
                numbers = [[self._entry(entry) for entry in row] for row in rows]
                return unitaries.Matrix(numbers, _type(source), _type(target))
        raise _unreadable(data)

    def _entry(self, summands: list[Tree]) -> complex:
        total = 0j
        for _, (numerator, halvings, angle) in summands:
            total += float(Fraction(numerator, 2**halvings)) * self._angle_of(*angle.fields).phase()
        return total
