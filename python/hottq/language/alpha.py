"""Equality of terms up to the names of bound variables."""

from __future__ import annotations

from collections import Counter

from hottq.language.nodes import Steps, postorder, run
from hottq.language.terms import Apply, Bind, Put, Scoped, Term, Var

_Renaming = dict[str, str]


class _Different(Exception):
    """The terms do not match."""


def subterms(term: Term) -> list[Term]:
    """Return the direct subterms that have been built."""
    return [*term.operands, *(body for _, body in term.scopes)]


def size(term: Term) -> int:
    """Count the distinct nodes that a term holds in memory."""
    return sum(1 for _ in postorder(term, subterms))


def alpha_equivalent(a: Term, b: Term) -> bool:
    """Decide α-equivalence, in time linear in the distinct nodes."""
    if a is b or hash(a) != hash(b):
        return a is b
    parents = Counter(id(child) for node in postorder(a, subterms) for child in subterms(node))
    known: dict[tuple[int, int], _Renaming] = {}

    def match(x: Term, y: Term) -> Steps[_Renaming]:
        """Return the renaming of free variables that turns x into y."""
        if (id(x), id(y)) in known:
            return dict(known[id(x), id(y)])
        if _head(x) != _head(y):
            raise _Different
        if isinstance(x, Var) and isinstance(y, Var):
            return {x.name: y.name}
        result: _Renaming = {}
        for i, ((xs, x_body), (ys, y_body)) in enumerate(_paired_scopes(x, y)):
            renaming = yield match(x_body, y_body)
            if any(renaming.pop(u.name) != v.name for u, v in zip(xs, ys, strict=True)):
                raise _Different
            if i and renaming != result:
                raise _Different
            result = renaming
        for operands in zip(x.operands, y.operands, strict=True):
            smaller, result = sorted(((yield match(*operands)), result), key=len)
            result.update(smaller)
        if parents[id(x)] > 1:
            known[id(x), id(y)] = dict(result)
        return result

    try:
        return all(old == new for old, new in run(match(a, b)).items())
    except _Different:
        return False


def _head(term: Term) -> tuple[object, ...]:
    if isinstance(term, Apply):
        return Apply, term.unitary
    label = term.index if isinstance(term, Put) else [operand.type for operand in term.operands]
    return type(term), term.type, label


def _paired_scopes(x: Term, y: Term) -> list[tuple[Scoped, Scoped]]:
    if isinstance(x, Bind) and isinstance(y, Bind) and not (x.is_constant and y.is_constant):
        return [(((), a), ((), b)) for a, b in zip(x.branches, y.branches, strict=True)]
    return list(zip(x.scopes, y.scopes, strict=True))
