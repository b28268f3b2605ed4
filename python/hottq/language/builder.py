"""Writing terms as ordinary Python functions.

Inside ``@linear`` each operation gives back a variable that must be used exactly once.
Outside it the same functions build plain terms.
"""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Sequence
from enum import Enum
from inspect import CO_VARARGS
from types import SimpleNamespace
from typing import Any, TypeAlias

from hottq.language.bytecode import assigned_names, unpacked_count, unpacks
from hottq.language.functions import Linear, suspend
from hottq.language.hosts import surroundings
from hottq.language.nodes import Steps, run
from hottq.language.origins import LanguageError, blaming, user_frame
from hottq.language.qtypes import (
    Lower,
    QType,
    Qubit,
    Sum,
    Tensor,
    Unit,
    nesting_advice,
    require_type,
    tensor,
)
from hottq.language.scopes import Scope, current_scope
from hottq.language.terms import (
    Apply,
    Bind,
    Case,
    Inl,
    Inr,
    LetPair,
    Pair,
    Put,
    Term,
    Var,
    free_variables,
    require_term,
)
from hottq.language.unitaries import Unitary

TermLike: TypeAlias = "Term | Sequence[TermLike]"
"""A term, or a tuple or list of them, which stands for right-nested pairs."""

_MEASURED_WHOLE = 4


def _use(value: TermLike) -> Term:
    if isinstance(value, (tuple, list)):
        return _tuple([_use(item) for item in value])
    scope = current_scope()
    return require_term(value) if scope is None else scope.use(require_term(value))


def _tuple(terms: list[Term]) -> Term:
    result = terms[-1] if terms else Put((), Unit)
    for term in reversed(terms[:-1]):
        result = Pair(term, result)
    return result


def _result(term: Term) -> Term:
    scope = current_scope()
    if scope is None:
        return term
    names = assigned_names(user_frame(), 1)
    var = Var.fresh(names[0] if names else "", term.type)
    scope.define((var,), term)
    return var


def _parameters(function: Callable[..., object], types: Sequence[QType]) -> list[Var]:
    """Make a variable for each argument, named and placed as the function has it."""
    code = getattr(function, "__code__", None)
    names = list(code.co_varnames[: code.co_argcount]) if code else []
    if hasattr(function, "__self__"):
        names = names[1:]
    starred = code is not None and code.co_flags & CO_VARARGS
    rest = code.co_varnames[code.co_argcount + code.co_kwonlyargcount] if code and starred else "x"
    required = len(names) - len(getattr(function, "__defaults__", None) or ())
    if code and (len(types) < required or (len(types) > len(names) and not starred)):
        raise LanguageError(
            f"{code.co_name} has {len(names)} parameter(s), but there are {len(types)} type(s)"
        )
    names += [f"{rest}[{i}]" for i in range(len(types) - len(names))]
    variables = [Var.fresh(name, qtype) for name, qtype in zip(names, types, strict=False)]
    for var in variables if code else ():
        var.origin = function.__code__.co_filename, function.__code__.co_firstlineno
    return variables


def _trace(
    function: Callable[..., TermLike],
    arguments: Sequence[object],
    parent: Scope | None,
    binders: Sequence[Var] = (),
) -> Term:
    if not callable(function):
        raise LanguageError(f"expected a Python function, not {reprlib.repr(function)}")
    with Scope(function, parent).entered() as scope:
        result = function(*arguments)
        with blaming(scope.return_origin()):
            return scope.close(_use(result), binders)


def _use_branch_variables(term: Term) -> Term:
    """Count what the branches of a term use as used here."""
    if scope := current_scope():
        binders, body = term.scopes[0]
        bound = {var.name for var in binders}
        for name, var in free_variables(body).items():
            if name not in bound:
                scope.mark(var)
    return term


def linear(*types: QType) -> Callable[[Callable[..., TermLike]], Linear]:
    """Turn a Python function with arguments of these types into a linear function."""
    if types and callable(types[0]):
        raise LanguageError("give the types of the arguments, as in @linear(Qubit)")
    for qtype in types:
        require_type(qtype)

    def decorate(function: Callable[..., TermLike]) -> Linear:
        variables = _parameters(function, types)
        try:
            return suspend(variables, _trace(function, variables, None, variables))
        except RecursionError:
            raise LanguageError(
                "this function's calls nest too deeply for Python; write measurements one after "
                "another, as in `e = bit >> (lambda b: ...)`, and not inside one another"
            ) from None

    return decorate


def apply(function: Unitary | Linear, *arguments: TermLike) -> Term:
    """Apply a unitary or a linear function; several arguments make a tuple."""
    if isinstance(function, Unitary):
        return _result(Apply(function, _use(arguments)))
    if not arguments and isinstance(function.body, Bind) and function.source is Unit:
        body = function.body
        if body.scrutinee is function.var:
            return _result(body.branch(0))
    return _result(function.applied_to(_use(arguments)))


def pair(*terms: TermLike) -> Term:
    """Return ``(e₁, (e₂, …))`` as one term. Where a term is expected, a tuple does as well."""
    return _result(_use(terms))


def put(value: object, type: QType | None = None) -> Term:
    """Prepare a basis state. Bits, ``()``, enum members and tuples of these need no type."""
    return _result(Put(value, _type_of(value) if type is None else type))


def _type_of(value: object) -> QType:
    if isinstance(value, Term):
        raise LanguageError("put takes a Python value, and this is already a quantum term")
    if isinstance(value, Enum):
        return Lower(type(value))
    if isinstance(value, tuple):
        return tensor(*map(_type_of, value))
    if getattr(value, "ndim", 0) == 0 and value in (0, 1):
        return Qubit
    raise LanguageError(f"give the type of {reprlib.repr(value)}, as in put(2, Lower(3))")


def init(bit: bool | int = False) -> Term:
    """Prepare a qubit in the state 0 or 1."""
    return put(bit, Qubit)


def inl(term: TermLike, right: QType) -> Term:
    """Return ``ι₁ term``, of type ``σ ⊕ right``."""
    return _result(Inl(_use(term), right))


def inr(term: TermLike, left: QType) -> Term:
    """Return ``ι₂ term``, of type ``left ⊕ σ``."""
    return _result(Inr(_use(term), left))


def bind(term: TermLike, function: Callable[[Any], TermLike]) -> Term:
    """Return ``term >! function``: measure, and give the outcome to a Python function."""
    scrutinee = _use(term)
    outer = SimpleNamespace(scope=current_scope())
    before = surroundings(function)

    def branch(value: object) -> Term:
        traced = _trace(function, [value], outer.scope)
        if outer.scope is not None and (after := surroundings(function)) != before:
            changed = next(name for name in after if before.get(name, ()) != after[name])
            raise LanguageError(
                f"this host function changes {changed!r}, but it runs once for every outcome; "
                "to keep an outcome, return put(value) from it"
            )
        return traced

    result = Bind(scrutinee, branch)
    outer.scope = None  # A branch that is built on demand runs after this scope has moved on.
    return _result(_use_branch_variables(result))


def case(
    term: TermLike, left: Callable[[Term], TermLike], right: Callable[[Term], TermLike]
) -> Term:
    """Measure which side of a ⊕ a term is on, and give its contents to one of two functions."""
    scrutinee = _use(term)
    if not isinstance(scrutinee.type, Sum):
        raise LanguageError(f"case needs a term of a ⊕ type, not of {scrutinee.type!r}")
    (x,), (y,) = (
        _parameters(left, [scrutinee.type.left]),
        _parameters(right, [scrutinee.type.right]),
    )
    scope = current_scope()
    result = Case(scrutinee, x, _trace(left, [x], scope, [x]), y, _trace(right, [y], scope, [y]))
    return _result(_use_branch_variables(result))


def absurd(term: TermLike, type: QType, *absorbed: Var) -> Term:
    """Eliminate a term of an empty type, using up any other variables."""
    scrutinee = _use(term)
    if scrutinee.type.dim:
        raise LanguageError(f"absurd needs a term of an empty type, not of {scrutinee.type!r}")
    if scope := current_scope():
        for var in absorbed:
            scope.mark(var)
    return _result(Bind(scrutinee, (), type=type, absorbed=absorbed))


def meas(term: TermLike) -> Term:
    """Measure in the basis and keep the outcome: ``e >! λb. put b``."""
    return _result(run(_measured(_use(term))))


def _measured(term: Term) -> Steps[Term]:
    qtype = term.type
    if isinstance(qtype, Tensor) and qtype.dim > _MEASURED_WHOLE:  # Factor by factor: no 2^n.
        x, y = Var.fresh("x", qtype.left), Var.fresh("y", qtype.right)
        return LetPair(x, y, term, Pair((yield _measured(x)), (yield _measured(y))))
    return Bind(term, lambda value: Put(value, qtype), type=qtype)


def discard(*terms: TermLike) -> Term:
    """Trace out. The result has type ``Unit``, and inside ``@linear`` it may be ignored."""
    return _result(Bind(_use(terms), Put((), Unit)))


def split(term: TermLike, count: int | None = None) -> list[Term]:
    """Take a right-nested tuple apart, into ``count`` parts or as many as it has."""
    scope = current_scope()
    if scope is None:
        raise LanguageError("a pair can be taken apart only inside a @linear function or a branch")
    rest = _use(term)
    types = [rest.type]
    while isinstance(last := types[-1], Tensor) and len(types) != count:
        types[-1:] = last.left, last.right
    if count not in (None, len(types)):
        raise LanguageError(
            f"a term of type {rest.type!r} does not have {count} parts{nesting_advice(rest.type)}"
        )
    if len(types) == 1:
        return [_result(rest)]
    frame = user_frame()
    names = assigned_names(frame, len(types))
    if len(names) == 1 and not unpacks(frame):
        names = [f"{names[0]}[{i}]" for i in range(len(types))]
    names += [""] * (len(types) - len(names))
    parts: list[Term] = []
    for i, name in enumerate(names[:-1]):
        assert isinstance(rest.type, Tensor)
        head = Var.fresh(name, rest.type.left)
        tail = Var.fresh(names[-1] if i == len(names) - 2 else "rest", rest.type.right)
        scope.define((head, tail), rest)
        if i:
            scope.use(rest)
        parts.append(head)
        rest = tail
    return [*parts, rest]


def unpack(term: Term) -> list[Term]:
    """Serve ``a, b = term``, with as many parts as there are names on the left."""
    return split(term, unpacked_count(user_frame()))
