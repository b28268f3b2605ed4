"""The terms of the paper's Figure 1, and ``U # e``: typed and linear by construction.

Each constructor checks its rule, so an ill-formed term cannot exist. A subterm may be
shared, as between two branches; every walk that could meet it twice takes that into account.
"""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from hottq.language import hosts
from hottq.language.contexts import (
    Scoped,
    Term,
    Var,
    free_variables,
    require_same_context,
    require_term,
)
from hottq.language.origins import LanguageError, TooLargeError
from hottq.language.qtypes import MAX_ELEMENTS, QType, Sum, Tensor, nesting_advice, require_type
from hottq.language.unitaries import Unitary, require_unitary

__all__ = [
    "Apply",
    "Bind",
    "Case",
    "Inl",
    "Inr",
    "Let",
    "LetPair",
    "Pair",
    "Put",
    "Scoped",
    "Term",
    "Var",
    "free_variables",
    "require_term",
]


def _binder(value: object, qtype: QType) -> Var:
    if not isinstance(value, Var):
        raise LanguageError(f"expected a Var to bind, not {reprlib.repr(value)}")
    if value.type is not qtype:
        raise LanguageError(
            f"the variable {value.label} has type {value.type!r} but is given a {qtype!r}"
        )
    return value


def _same_type(parent: Term, first: Term, other: Term, position: int) -> None:
    if require_term(other).type is not require_term(first).type:
        raise LanguageError(
            f"{parent._branch_name(0)} has type {first.type!r}, "
            f"but {parent._branch_name(position)} has type {other.type!r}"
        )


class Let(Term):
    """``let var := bound in body``."""

    __slots__ = ("body", "bound", "var")
    __match_args__ = ("var", "bound", "body")

    def __init__(self, var: Var, bound: Term, body: Term) -> None:
        self.bound, self.body = require_term(bound), require_term(body)
        self.var = _binder(var, bound.type)
        self._finish(body.type)

    @property
    def operands(self) -> tuple[Term, ...]:
        return (self.bound,)

    @property
    def scopes(self) -> tuple[Scoped, ...]:
        return (((self.var,), self.body),)

    def _recipe(self) -> tuple[Any, ...]:
        return Let, self.var, self.bound, self.body


class Pair(Term):
    """``(left, right)``."""

    __slots__ = ("left", "right")
    __match_args__ = ("left", "right")

    def __init__(self, left: Term, right: Term) -> None:
        self.left, self.right = require_term(left), require_term(right)
        self._finish(Tensor(left.type, right.type))

    @property
    def operands(self) -> tuple[Term, ...]:
        return self.left, self.right

    def _recipe(self) -> tuple[Any, ...]:
        return Pair, self.left, self.right


class LetPair(Term):
    """``let (left, right) := bound in body``."""

    __slots__ = ("body", "bound", "left", "right")
    __match_args__ = ("left", "right", "bound", "body")

    def __init__(self, left: Var, right: Var, bound: Term, body: Term) -> None:
        self.bound, self.body = require_term(bound), require_term(body)
        if not isinstance(bound.type, Tensor):
            raise LanguageError(f"a term of type {bound.type!r} is not a pair")
        self.left, self.right = _binder(left, bound.type.left), _binder(right, bound.type.right)
        self._finish(body.type)

    @property
    def operands(self) -> tuple[Term, ...]:
        return (self.bound,)

    @property
    def scopes(self) -> tuple[Scoped, ...]:
        return (((self.left, self.right), self.body),)

    def _recipe(self) -> tuple[Any, ...]:
        return LetPair, self.left, self.right, self.bound, self.body


class _Injection(Term):
    __slots__ = ("operand", "other")
    __match_args__ = ("operand", "other")

    def __init__(self, operand: Term, other: QType) -> None:
        self.operand, self.other = require_term(operand), other
        self._finish(Sum(operand.type, other) if type(self) is Inl else Sum(other, operand.type))

    @property
    def operands(self) -> tuple[Term, ...]:
        return (self.operand,)

    def _recipe(self) -> tuple[Any, ...]:
        return type(self), self.operand, self.other


class Inl(_Injection):
    """``ι₁ operand``, of type ``operand.type ⊕ other``."""

    __slots__ = ()


class Inr(_Injection):
    """``ι₂ operand``, of type ``other ⊕ operand.type``."""

    __slots__ = ()


class Case(Term):
    """``case scrutinee of (ι₁ left_var → left | ι₂ right_var → right)``, a measurement."""

    __slots__ = ("left", "left_var", "right", "right_var", "scrutinee")
    __match_args__ = ("scrutinee", "left_var", "left", "right_var", "right")

    def __init__(
        self, scrutinee: Term, left_var: Var, left: Term, right_var: Var, right: Term
    ) -> None:
        self.scrutinee, self.left, self.right = require_term(scrutinee), left, right
        if not isinstance(scrutinee.type, Sum):
            raise LanguageError(f"case needs a term of a ⊕ type, not of {scrutinee.type!r}")
        self.left_var = _binder(left_var, scrutinee.type.left)
        self.right_var = _binder(right_var, scrutinee.type.right)
        _same_type(self, left, right, 1)
        self._finish(left.type)

    @property
    def operands(self) -> tuple[Term, ...]:
        return (self.scrutinee,)

    @property
    def scopes(self) -> tuple[Scoped, ...]:
        return ((self.left_var,), self.left), ((self.right_var,), self.right)

    def _recipe(self) -> tuple[Any, ...]:
        return Case, self.scrutinee, self.left_var, self.left, self.right_var, self.right


class Put(Term):
    """``put value``: the basis vector number ``index`` of a type."""

    __slots__ = ("index",)

    def __init__(self, value: object, type: QType) -> None:
        self.index = require_type(type).index(value)
        self._finish(type, self.index)

    @staticmethod
    def at(index: int, type: QType) -> Put:
        """Return the basis vector at a position."""
        return Put(type.value(index), type)

    @property
    def value(self) -> Any:
        """The host value."""
        return self.type.value(self.index)

    def _recipe(self) -> tuple[Any, ...]:
        return Put.at, self.index, self.type


class Apply(Term):
    """``unitary # operand``."""

    __slots__ = ("operand", "unitary")
    __match_args__ = ("unitary", "operand")

    def __init__(self, unitary: Unitary, operand: Term) -> None:
        self.unitary, self.operand = require_unitary(unitary), require_term(operand)
        if operand.type is not unitary.source:
            raise LanguageError(
                f"{unitary!r} acts on {unitary.source!r}, not on {operand.type!r}"
                + nesting_advice(unitary.source, operand.type)
            )
        self._finish(unitary.target, unitary)

    @property
    def operands(self) -> tuple[Term, ...]:
        return (self.operand,)

    def _recipe(self) -> tuple[Any, ...]:
        return Apply, self.unitary, self.operand


class Bind(Term):
    """``scrutinee >! function``: measure in the basis, and continue by the outcome.

    The function is a Python function of the basis value, a sequence with a term for each
    outcome, or one term for them all. Where the scrutinee's type is empty there is no
    branch, so give the result's ``type`` and the variables that are ``absorbed``.
    With ``defer``, a Python function is called on all outcomes but the first only on demand.
    """

    __slots__ = ("_function", "_table", "absorbed", "is_constant", "scrutinee")
    __match_args__ = ("scrutinee",)

    def __init__(
        self,
        scrutinee: Term,
        function: Callable[[Any], Term] | Sequence[Term] | Term,
        *,
        type: QType | None = None,
        absorbed: Iterable[Var] = (),
        defer: bool = False,
    ) -> None:
        self.scrutinee = require_term(scrutinee)
        outcomes = scrutinee.type.dim
        self._function: Callable[[Any], Term] | None = None
        self._table: dict[int, Term] = {}
        self.absorbed: tuple[Var, ...] = () if outcomes else tuple(absorbed)
        if isinstance(function, Term):
            if outcomes:
                self._table[0] = function
            else:
                type, self.absorbed = function.type, tuple(free_variables(function).values())
        elif callable(function):
            eager = outcomes <= 1 or (not defer and hosts.is_eager(outcomes))
            self._function = None if eager else hosts.frozen(function)
            for i in range(outcomes if eager else 1):
                self._table[i] = hosts.call(function, scrutinee.type.value(i), outcomes)
        elif isinstance(function, Sequence) and len(function) == outcomes:
            self._table = dict(enumerate(function))
        else:
            raise LanguageError(f">! needs a function, or a term for each of {outcomes} outcomes")
        for i, branch in self._table.items():
            _same_type(self, self._table[0], branch, i)
        self.is_constant = self._function is None and len(set(map(id, self._table.values()))) == 1
        if self.is_constant:
            self._table = {0: self._table[0]}
        if outcomes and type not in (None, self._table[0].type):
            raise LanguageError(f"the branches have type {self._table[0].type!r}, not {type!r}")
        if not outcomes and type is None:
            raise LanguageError(f"{scrutinee.type!r} has no value: use absurd(e, type) on it")
        self._finish(self._table[0].type if outcomes else require_type(type))

    @property
    def is_deferred(self) -> bool:
        """Whether branches are built on demand, because there are very many paths."""
        return self._function is not None

    def branch(self, index: int) -> Term:
        """Return the term for the outcome at a position of the basis."""
        if self.is_constant:
            return self._table[0]
        if index not in self._table and self._function is not None:
            qtype, first = self.scrutinee.type, self._table[0]
            term = hosts.call(self._function, qtype.value(index), qtype.dim)
            _same_type(self, first, term, index)
            require_same_context(free_variables(first), free_variables(term), self, 0, index)
            self._table[index] = term
        return self._table[index]

    @property
    def branches(self) -> tuple[Term, ...]:
        """The term for each outcome, in the order of the basis."""
        if self.scrutinee.type.dim > MAX_ELEMENTS:
            raise TooLargeError(f"cannot list over {MAX_ELEMENTS} branches of one measurement")
        return tuple(map(self.branch, range(self.scrutinee.type.dim)))

    @property
    def operands(self) -> tuple[Term, ...]:
        return self.scrutinee, *self.absorbed

    @property
    def scopes(self) -> tuple[Scoped, ...]:
        built = [self._table[0]] if self.is_deferred else self._table.values()
        return tuple([((), branch) for branch in built])

    def _branch_name(self, position: int) -> str:
        return f"the branch for {reprlib.repr(self.scrutinee.type.value(position))}"

    def _recipe(self) -> tuple[Any, ...]:
        if not self._table:
            return _rebuild_bind, self.scrutinee, self.type, *self.absorbed
        branches = (self._table[0],) if self.is_constant else self.branches
        return _rebuild_bind, self.scrutinee, self.type, *branches


def _rebuild_bind(scrutinee: Term, qtype: QType, *rest: Any) -> Bind:
    if not scrutinee.type.dim:
        return Bind(scrutinee, (), type=qtype, absorbed=rest)
    return Bind(scrutinee, rest[0] if len(rest) == 1 else rest)
