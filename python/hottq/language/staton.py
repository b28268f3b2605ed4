"""Staton's algebraic calculus (the paper's §7): programs that end by calling a continuation."""

from __future__ import annotations

import reprlib
from typing import Any, TypeAlias

from hottq.language.nodes import Node
from hottq.language.origins import LanguageError
from hottq.language.printing import Break, Name, Pieces, indented, layout, separated
from hottq.language.qtypes import QType, Qubit, Tensor, Unit, factors
from hottq.language.terms import Var
from hottq.language.unitaries import Unitary, require_unitary

__all__ = ["Call", "Gate", "Meas", "New", "Split", "StatonTerm"]

Wires: TypeAlias = "Var | tuple[Wires, Wires] | tuple[()]"
"""A variable, a pair of these, or nothing."""


class Both(Node):
    """A pair of wires. Unlike a Python tuple, it may be nested to any depth."""

    __slots__ = ("left", "right", "type")

    def __init__(self, left: Bundle, right: Bundle) -> None:
        self.left, self.right = left, right
        self.type: QType = Tensor(left.type, right.type)

    def _recipe(self) -> tuple[Any, ...]:
        return Both, self.left, self.right


class Nothing(Node):
    """No wires: the argument of a continuation that takes none."""

    __slots__ = ()
    type = Unit

    def _recipe(self) -> tuple[Any, ...]:
        return (Nothing,)


Bundle = Var | Both | Nothing


def require_binary(qtype: QType) -> None:
    """Refuse a type that is not a tensor product of qubits."""
    if any(factor is not Qubit for factor in factors(qtype)):
        raise LanguageError(f"Staton's calculus has only tuples of qubits, and not {qtype!r}")


def _bundle(wires: object) -> Bundle:
    if isinstance(wires, tuple):
        parts = [_bundle(part) for part in wires] or [Nothing()]
        result = parts.pop()
        for part in reversed(parts):
            result = Both(part, result)
        return result
    if isinstance(wires, Var):
        require_binary(wires.type)
    elif not isinstance(wires, (Both, Nothing)):
        raise LanguageError(f"expected a Var or a tuple of them, not {reprlib.repr(wires)}")
    return wires


def _of_type(wires: object, qtype: QType) -> Any:
    bundle = _bundle(wires)
    if bundle.type is not qtype:
        raise LanguageError(f"{bundle!r} has type {bundle.type!r}, where {qtype!r} is needed")
    return bundle


def variables(bundle: Bundle) -> list[Var]:
    """Return the variables of a bundle, from left to right."""
    found, stack = [], [bundle]
    while stack:
        if isinstance(top := stack.pop(), Both):
            stack += top.right, top.left
        elif isinstance(top, Var):
            found.append(top)
    return found


class StatonTerm(Node):
    """A term ``Γ | Δ ⊢ t``. Its linearity is checked when it is translated or given a meaning."""

    __slots__ = ()


def _next(term: object) -> StatonTerm:
    if not isinstance(term, StatonTerm):
        raise LanguageError(f"expected a term of Staton's calculus, not {reprlib.repr(term)}")
    return term


class Call(StatonTerm):
    """``continuation(a₁, …, aₙ)``."""

    __slots__ = ("argument", "continuation")
    __match_args__ = ("continuation", "argument")

    def __init__(self, continuation: str, *arguments: Wires | Bundle) -> None:
        self.continuation, self.argument = continuation, _bundle(arguments)

    def _recipe(self) -> tuple[Any, ...]:
        return Call, self.continuation, self.argument


class Split(StatonTerm):
    """``whole(left, right). then``: take a pair apart."""

    __slots__ = ("left", "right", "then", "whole")
    __match_args__ = ("whole", "left", "right", "then")

    def __init__(self, whole: Var, left: Var, right: Var, then: StatonTerm) -> None:
        self.whole: Var = _of_type(whole, _bundle((left, right)).type)
        self.left, self.right, self.then = left, right, _next(then)

    def _recipe(self) -> tuple[Any, ...]:
        return Split, self.whole, self.left, self.right, self.then


class New(StatonTerm):
    """``new(qubit. then)``: allocate |0⟩."""

    __slots__ = ("qubit", "then")
    __match_args__ = ("qubit", "then")

    def __init__(self, qubit: Var, then: StatonTerm) -> None:
        self.qubit: Var = _of_type(qubit, Qubit)
        self.then = _next(then)

    def _recipe(self) -> tuple[Any, ...]:
        return New, self.qubit, self.then


class Meas(StatonTerm):
    """``meas(qubit, if_zero, if_one)``, which uses up the qubit."""

    __slots__ = ("if_one", "if_zero", "qubit")
    __match_args__ = ("qubit", "if_zero", "if_one")

    def __init__(self, qubit: Var, if_zero: StatonTerm, if_one: StatonTerm) -> None:
        self.qubit: Var = _of_type(qubit, Qubit)
        self.if_zero, self.if_one = _next(if_zero), _next(if_one)

    def _recipe(self) -> tuple[Any, ...]:
        return Meas, self.qubit, self.if_zero, self.if_one


class Gate(StatonTerm):
    """``unitary(argument, result. then)``. With no ``result``, the argument's names are reused."""

    __slots__ = ("argument", "result", "then", "unitary")
    __match_args__ = ("unitary", "argument", "result", "then")

    def __init__(
        self,
        unitary: Unitary,
        argument: Wires | Bundle,
        then: StatonTerm,
        result: Wires | Bundle | None = None,
    ) -> None:
        self.unitary, self.then = require_unitary(unitary), _next(then)
        self.argument: Bundle = _of_type(argument, unitary.source)
        self.result: Bundle = _of_type(self.argument if result is None else result, unitary.target)

    def _recipe(self) -> tuple[Any, ...]:
        return Gate, self.unitary, self.argument, self.then, self.result


def _spine(bundle: Bundle) -> Pieces:
    if isinstance(bundle, Nothing):
        return ["()"]
    parts = []
    while isinstance(bundle, Both):
        parts.append(bundle.left)
        bundle = bundle.right
    return ["(", *separated([*parts, bundle]), ")"]


layout.register(Both, _spine)
layout.register(Nothing, _spine)


@layout.register
def _layout(node: StatonTerm) -> Pieces:
    match node:
        case Call(continuation, argument):
            return [Name(f"{continuation}#continuation"), *_spine(argument)]
        case Split(whole, left, right, then):
            return [whole, "(", left, ", ", right, "). ", then]
        case New(qubit, then):
            return ["new(", qubit, ". ", then, ")"]
        case Meas(qubit, if_zero, if_one) if if_zero is if_one:
            return ["discard(", qubit, ", ", if_zero, ")"]
        case Meas(qubit, if_zero, if_one) if isinstance(if_zero, Call) or isinstance(if_one, Call):
            return ["meas(", qubit, ", ", Break.IN, if_zero, ", ", if_one, Break.OUT, ")"]
        case Meas(qubit, if_zero, if_one):
            return ["meas(", qubit, ",", *indented(if_zero, ",", Break.LINE, if_one), ")"]
    assert isinstance(node, Gate)
    name = ["(", node.unitary, ")"] if len(node.unitary.operands) == 2 else [node.unitary]
    binder = [] if node.result is node.argument else [node.result, ". "]
    return [*name, "(", node.argument, ", ", *binder, node.then, ")"]
