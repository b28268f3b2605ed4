"""The ``let`` bindings that a Python function makes while it is traced into a term."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from hottq.language.bytecode import name_in
from hottq.language.origins import LinearityError, Origin, here, place, user_frame
from hottq.language.qtypes import Unit
from hottq.language.terms import Bind, Case, Let, LetPair, Put, Term, Var, free_variables

_current: ContextVar[Scope | None] = ContextVar("scope", default=None)


def current_scope() -> Scope | None:
    """Return the scope being traced, if any."""
    return _current.get()


class Scope:
    """The body of a linear function, or one branch inside its ``parent``."""

    def __init__(self, parent: Scope | None) -> None:
        self.parent = parent
        self.bindings: dict[str, tuple[tuple[Var, ...], Term]] = {}
        self.used: dict[str, Origin] = {}
        self.ended: set[str] = set() if parent is None else parent.ended

    @contextmanager
    def entered(self) -> Iterator[Scope]:
        """Make this the current scope."""
        token = _current.set(self)
        try:
            yield self
        finally:
            _current.reset(token)

    def define(self, variables: tuple[Var, ...], term: Term) -> None:
        """Record ``let x := term``, or ``let (x, y) := term``."""
        self.bindings[variables[0].name] = variables, term

    def use(self, term: Term) -> Term:
        """Mark a term's variables as used; a variable may give way to its definition."""
        for var in free_variables(term).values():
            self.mark(var)
        if isinstance(term, Var) and term.name in self.bindings:
            variables, definition = self.bindings[term.name]
            if len(variables) == 1 and not _has_branches(definition):
                del self.bindings[term.name]
                return definition
        return term

    def mark(self, var: Var) -> None:
        """Record the one use of a variable."""
        if var.name in self.ended:
            raise LinearityError(
                f"the variable {_label(var)} was made inside a branch, at "
                f"{place(var.origin, here())}, and is used outside it; return it from the branch"
            )
        scope: Scope | None = self
        while scope is not None:
            if var.name in scope.used:
                raise LinearityError(
                    f"the variable {_label(var)} is used twice: it was already used at "
                    f"{place(scope.used[var.name], here())}"
                )
            scope = scope.parent
        self.used[var.name] = here()

    def close(self, result: Term) -> Term:
        """Wrap the result in the bindings, last first."""
        for variables, term in reversed(self.bindings.values()):
            for var in variables:
                self.ended.add(var.name)
            if len(variables) == 1 and isinstance(result, Var) and result is variables[0]:
                result = term
            elif len(variables) == 1 and self._is_spare(variables[0]):
                result = _then(term, result)
            else:
                result = self.dropping_units(variables, result)
                if len(variables) == 1:
                    result = Let(variables[0], term, result)
                else:
                    result = LetPair(variables[0], variables[1], term, result)
        return result

    def dropping_units(self, variables: tuple[Var, ...], body: Term) -> Term:
        """Consume the unused variables of type ``Unit``, which hold nothing."""
        for var in variables:
            if self._is_spare(var):
                body = Bind(var, body)
        return body

    def _is_spare(self, var: Var) -> bool:
        return var.type is Unit and var.name not in self.used


def _has_branches(term: Term) -> bool:
    """Whether a term reads better on a line of its own."""
    if isinstance(term, Bind):
        return not all(isinstance(body, Put) for _, body in term.scopes)
    return isinstance(term, (Case, Let))


def _then(unit: Term, body: Term) -> Term:
    if isinstance(unit, Bind) and unit.is_constant and isinstance(unit.branch(0), Put):
        return Bind(unit.scrutinee, body)
    return Bind(unit, body)


def _label(var: Var) -> str:
    name = name_in(user_frame(), var)
    return var.label if name is None else repr(name)
