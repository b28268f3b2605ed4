"""What all terms share: variables, and the rule that each is used exactly once."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Iterator
from enum import Enum
from itertools import count
from typing import TYPE_CHECKING, Any, NoReturn

from hottq.language.nodes import Node, Steps, run
from hottq.language.origins import LanguageError, LinearityError, Origin, here
from hottq.language.qtypes import QType, require_type

if TYPE_CHECKING:
    from hottq.language.builder import TermLike

Free = dict[str, "Var"]
Scoped = tuple[tuple["Var", ...], "Term"]
"""A subterm, with the variables that its parent binds in it."""

_SMALL_CONTEXT = 2
_serials = count(1)


class Term(Node):
    """A term of some ``type``. ``==`` is α-equivalence, and ``e >> f`` is ``e >! f``."""

    __slots__ = ("_free", "_hash", "_keeps_free", "type")
    type: QType
    _free: Free | None

    def _finish(self, qtype: QType, label: object = None) -> None:
        self.type = qtype
        operands, branches = self.operands, self.scopes
        self._hash: int = hash(
            (type(self), qtype, label, *operands, branches[0][1] if branches else None)
        )
        self._keeps_free = False
        self._free = self._combine(
            [_take_free(term) for term in operands], [_take_free(term) for _, term in branches]
        )

    @property
    def operands(self) -> tuple[Term, ...]:
        """The subterms that all run, outside any binder; they share out the context."""
        return ()

    @property
    def scopes(self) -> tuple[Scoped, ...]:
        """The subterms of which one runs afterwards, as far as they have been built."""
        return ()

    @property
    def context(self) -> dict[str, QType]:
        """The free variables and their types, in alphabetical order."""
        return {name: var.type for name, var in sorted(free_variables(self).items())}

    def _combine(self, operands: list[Free], branches: list[Free]) -> Free:
        """The context rule that all the term forms share. It may change its arguments."""
        for (binders, _), free in zip(self.scopes, branches, strict=True):
            for binder in binders:
                _bind(binder, free)
        for position in range(1, len(branches)):
            require_same_context(branches[0], branches[position], self, 0, position)
        parts = sorted(operands + branches[:1], key=len)
        result = parts.pop() if parts else {}
        for part in parts:
            for name, var in part.items():
                if name in result:
                    raise LinearityError(f"the variable {var.label} is used twice")
                result[name] = var
        return result

    def _branch_name(self, position: int) -> str:
        return f"the {('left', 'right')[position]} branch"

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        from hottq.language.alpha import alpha_equivalent
        from hottq.language.scopes import current_scope

        if isinstance(other, int | str | tuple | Enum) and current_scope() is not None:
            raise LanguageError(  # `if meas(q) == 1` would otherwise be quietly false.
                "a quantum term equals no Python value; branch by `e >> (lambda value: ...)`"
            )
        return alpha_equivalent(self, other) if isinstance(other, Term) else NotImplemented

    def __bool__(self) -> NoReturn:
        raise LanguageError(
            "a quantum term has no truth value; branch on it with `e >> (lambda value: ...)`"
        )

    def __getitem__(self, index: object) -> NoReturn:
        raise LanguageError("take a tuple apart first, by `a, b = e` or `parts = split(e)`")

    def __iter__(self) -> Iterator[Term]:
        from hottq.language.builder import unpack

        return iter(unpack(self))

    def __rshift__(self, function: Callable[[Any], TermLike]) -> Term:
        from hottq.language.builder import bind

        return bind(self, function)


def require_term(value: object) -> Term:
    """Return the argument if it is a term, and explain otherwise."""
    if not isinstance(value, Term):
        hint = "; is a `return` missing?" if value is None else "; put(...) makes a value a term"
        raise LanguageError(f"expected a quantum term, not {reprlib.repr(value)}{hint}")
    return value


def _take_free(term: Term) -> Free:
    """Return a term's free variables in a dictionary that the caller may change.

    A parent takes over its child's dictionary, so that a long program over many variables
    needs one and not one per gate. A child that is asked again recomputes it, and keeps it.
    """
    free = term._free
    if free is None or term._keeps_free or len(free) <= _SMALL_CONTEXT:
        return dict(free_variables(term))
    term._free = None
    return free


def free_variables(term: Term) -> Free:
    """Return the free variables by name. The dictionary is the term's own: do not change it."""
    free = term._free
    if free is None:
        free = term._free = run(_recompute_free(term))
    term._keeps_free = True
    return free


def _recompute_free(term: Term) -> Steps[Free]:
    if term._free is not None:
        return dict(term._free)
    free: Free = {}
    for binders, body in term.scopes[:1]:  # The other branches use the same variables.
        free = yield _recompute_free(body)
        for binder in binders:
            del free[binder.name]
    for operand in term.operands:
        smaller, free = sorted(((yield _recompute_free(operand)), free), key=len)
        free.update(smaller)
    return free


def never_used(label: str, origin: Origin) -> LinearityError:
    """Return the error for a variable that is dropped."""
    advice = "return it, or drop it with discard(...)"
    return LinearityError(f"the variable {label} is never used; {advice}", origin)


def _bind(binder: Var, free: Free) -> None:
    use = free.pop(binder.name, None)
    if use is None:
        raise never_used(binder.label, binder.origin)
    if use.type is not binder.type:
        raise LanguageError(
            f"the variable {use.label} is bound as {binder.type!r} but used as {use.type!r}"
        )


def require_same_context(first: Free, second: Free, parent: Term, i: int, j: int) -> None:
    """Check that branches i and j of a term use the same variables."""
    for one, other, used, unused in (first, second, i, j), (second, first, j, i):
        for name, var in one.items():
            if name not in other:
                raise LinearityError(
                    f"the variable {var.label} is used in {parent._branch_name(used)} "
                    f"but not in {parent._branch_name(unused)}"
                )
            if other[name].type is not var.type:
                raise LanguageError(f"the variable {var.label} has a different type in each branch")


class Var(Term):
    """A linear variable. Whatever follows a ``#`` in its name is left out when it prints."""

    __slots__ = ("name", "origin")
    __match_args__ = ("name",)

    def __init__(self, name: str, type: QType) -> None:
        if not isinstance(name, str) or not name:
            raise LanguageError(f"a variable's name must be a string, not {reprlib.repr(name)}")
        self.name, self.type, self.origin = name, require_type(type), here()
        self._hash, self._free, self._keeps_free = hash(type), {}, True
        self._free[name] = self

    @staticmethod
    def fresh(stem: str, type: QType) -> Var:
        """Return a variable that prints like ``stem`` and differs from every other."""
        return Var(f"{stem.partition('#')[0]}#{next(_serials)}", type)

    @property
    def label(self) -> str:
        """The name as messages quote it."""
        stem = self.name.partition("#")[0]
        return repr(stem) if stem else f"made at line {self.origin[1]}"

    def _recipe(self) -> tuple[Any, ...]:
        return Var, self.name, self.type
