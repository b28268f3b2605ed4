"""Linear functions ``σ ⊸ τ``."""

from __future__ import annotations

import reprlib
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from hottq.language.nodes import Node
from hottq.language.origins import LanguageError, LinearityError
from hottq.language.qtypes import QType, Unit, tensor
from hottq.language.substitution import substitute
from hottq.language.terms import (
    Apply,
    Bind,
    Let,
    LetPair,
    Pair,
    Term,
    Var,
    free_variables,
    require_term,
)
from hottq.language.unitaries import Unitary

if TYPE_CHECKING:
    from hottq.language.builder import TermLike


class Linear(Node):
    """``suspend(var. body)``, where ``var`` is the only free variable of ``body``.

    ``f(e)`` applies it, ``g @ f`` is g after f, and ``f * g`` runs the two side by side.
    """

    __slots__ = ("body", "var")
    __match_args__ = ("var", "body")

    def __init__(self, var: Var, body: Term) -> None:
        self.var, self.body = var, require_term(body)
        for name, other in free_variables(body).items():
            if isinstance(var, Var) and name != var.name:
                raise LinearityError(
                    f"the variable {other.label} comes from outside this linear function; "
                    "pass it as an argument",
                    other.origin,
                )
        Let(var, var, body)  # Checks that the variable is used, and at its type.

    @property
    def source(self) -> QType:
        """The type of the argument."""
        return self.var.type

    @property
    def target(self) -> QType:
        """The type of the result."""
        return self.body.type

    def __call__(self, *arguments: TermLike) -> Term:
        from hottq.language.builder import apply

        return apply(self, *arguments)

    def applied_to(self, argument: Term) -> Term:
        """Return ``let var := argument in body``, which shares the body and does not copy it."""
        if require_term(argument).type is not self.source:
            raise LanguageError(f"this function takes {self.source!r}, not {argument.type!r}")
        return Let(self.var, argument, self.body)

    def __matmul__(self, first: Linear | Unitary) -> Linear:
        inner = as_linear(first)
        return Linear(inner.var, self.applied_to(inner.body))

    def __rmatmul__(self, second: Unitary) -> Linear:
        return as_linear(second) @ self

    def __mul__(self, right: Linear | Unitary) -> Linear:
        other = as_linear(right)
        x, y = Var("x", self.source), Var("y", other.source)
        return suspend([x, y], Pair(self.applied_to(x), other.applied_to(y)))

    def __rmul__(self, left: Unitary) -> Linear:
        return as_linear(left) * self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Linear):
            return NotImplemented
        x = Var("x", self.source)
        return self.source is other.source and self.applied_to(x) == other.applied_to(x)

    def __hash__(self) -> int:
        return hash(self.body)

    def _recipe(self) -> tuple[Any, ...]:
        return Linear, self.var, self.body


Program = Linear | Unitary | Term


def suspend(variables: Var | Sequence[Var], body: Term) -> Linear:
    """Make a function of a variable, or of several as one right-nested tuple."""
    if isinstance(variables, Var):
        return Linear(variables, body)
    if not variables:
        nothing = Var.fresh("u", Unit)
        return Linear(nothing, Bind(nothing, body))
    packed = variables[-1]
    for var in reversed(variables[:-1]):
        whole = Var.fresh("x", tensor(var.type, packed.type))
        packed, body = whole, LetPair(var, packed, whole, body)
    return Linear(packed, body)


def force(function: Linear, argument: Term) -> Term:
    """Return the paper's ``force f e``, which is ``body{e/var}``."""
    return substitute(function.body, {function.var.name: argument})


def as_linear(program: Program) -> Linear:
    """View a program as a function; a term takes its free variables in alphabetical order."""
    if isinstance(program, Linear):
        return program
    if isinstance(program, Unitary):
        x = Var("x", program.source)
        return Linear(x, Apply(program, x))
    if isinstance(program, Term):
        return suspend([Var(*item) for item in program.context.items()], program)
    hint = "; decorate a Python function with @linear(...)" if callable(program) else ""
    raise LanguageError(
        f"expected a term, a linear function or a unitary, not {reprlib.repr(program)}{hint}"
    )
