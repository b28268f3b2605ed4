"""The ``let`` bindings that a Python function makes while it is traced into a term."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from types import CodeType, FrameType

from hottq.language.bytecode import name_in, return_line
from hottq.language.contexts import never_used
from hottq.language.origins import LinearityError, Origin, here, place, user_frame
from hottq.language.qtypes import Unit
from hottq.language.terms import Bind, Case, Let, LetPair, Put, Term, Var, free_variables

_current: ContextVar[Scope | None] = ContextVar("scope", default=None)


def current_scope() -> Scope | None:
    """Return the scope being traced, if any."""
    return _current.get()


class Scope:
    """One call of a user's function: a linear function's body, or a branch inside ``parent``."""

    def __init__(self, function: Callable[..., object], parent: Scope | None) -> None:
        self._code: CodeType | None = getattr(function, "__code__", None)
        self._frame: FrameType | None = None
        self._parent = parent
        self._bindings: dict[str, tuple[tuple[Var, ...], Term]] = {}
        self._made: list[Var] = []
        self._used: dict[str, Origin] = {}
        self._ended: set[str] = set() if parent is None else parent._ended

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
        self._bindings[variables[0].name] = variables, term
        self._made += variables
        if self._frame is None and (frame := user_frame()).f_code is self._code:
            self._frame = frame  # It keeps its line and its variables after it has returned.

    def use(self, term: Term) -> Term:
        """Mark a term's variables as used; a variable may give way to its definition."""
        for var in free_variables(term).values():
            self.mark(var)
        if isinstance(term, Var) and term.name in self._bindings:
            variables, definition = self._bindings[term.name]
            if len(variables) == 1 and not _has_branches(definition):
                del self._bindings[term.name]
                return definition
        return term

    def mark(self, var: Var) -> None:
        """Record the one use of a variable."""
        if var.name in self._ended:
            raise LinearityError(
                f"the variable {self._label(var)} was made inside a branch, at "
                f"{place(var.origin, here())}, and is used outside it; return it from the branch"
            )
        scope: Scope | None = self
        while scope is not None:
            if var.name in scope._used:
                raise LinearityError(
                    f"the variable {self._label(var)} is used twice: it was already used at "
                    f"{place(scope._used[var.name], here())}"
                )
            scope = scope._parent
        self._used[var.name] = here()

    def return_origin(self) -> Origin | None:
        """Return the place where the function returned."""
        if self._code is None:
            return None
        line = return_line(self._code) if self._frame is None else self._frame.f_lineno
        return self._code.co_filename, line

    def close(self, result: Term, parameters: Sequence[Var]) -> Term:
        """Wrap the result in the bindings, last first."""
        for var in *parameters, *self._made:
            self._ended.add(var.name)
            if var.name not in self._used and var.type is not Unit:
                raise never_used(self._label(var), var.origin)
        for variables, term in reversed(self._bindings.values()):
            if len(variables) == 2:
                result = LetPair(*variables, term, self._dropping_units(variables, result))
            elif result is variables[0]:
                result = term
            elif variables[0].name in self._used:
                result = Let(variables[0], term, result)
            else:
                result = _then(term, result)
        return self._dropping_units(parameters, result)

    def _dropping_units(self, variables: Sequence[Var], body: Term) -> Term:
        """Consume the unused variables, which have type ``Unit`` and so hold nothing."""
        for var in variables:
            if var.name not in self._used:
                body = Bind(var, body)
        return body

    def _label(self, var: Var) -> str:
        name = name_in(user_frame(), var) or (self._frame and name_in(self._frame, var))
        return repr(name) if name else var.label


def _has_branches(term: Term) -> bool:
    """Whether a term reads better on a line of its own."""
    if isinstance(term, Bind):
        return not all(isinstance(body, Put) for _, body in term.scopes)
    return isinstance(term, (Case, Let))


def _then(unit: Term, body: Term) -> Term:
    if isinstance(unit, Bind) and unit.is_constant and isinstance(unit.branch(0), Put):
        return Bind(unit.scrutinee, body)
    return Bind(unit, body)
