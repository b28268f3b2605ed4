"""Capture-avoiding linear substitution."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from hottq.language.nodes import Steps, run
from hottq.language.origins import LanguageError
from hottq.language.terms import (
    Apply,
    Bind,
    Case,
    Inl,
    Inr,
    Let,
    LetPair,
    Pair,
    Term,
    Var,
    free_variables,
    require_term,
)


def substitute(term: Term, replacements: Mapping[str, Term]) -> Term:
    """Return ``term{e₁/x₁, …}``: all at once, for free variables given by name."""
    free = free_variables(require_term(term))
    for name, replacement in replacements.items():
        if not isinstance(name, str) or name not in free:
            raise LanguageError(f"{name!r} is not the name of a free variable of the term")
        if require_term(replacement).type is not free[name].type:
            raise LanguageError(
                f"the variable {free[name].label} has type {free[name].type!r}, "
                f"but its replacement has type {replacement.type!r}"
            )
    return run(_Substitution(replacements).visit(term, frozenset(replacements), frozenset()))


class _Substitution:
    """One substitution. ``active`` names are replaced; ``bound`` ones would capture."""

    def __init__(self, replacements: Mapping[str, Term]) -> None:
        self.replacements = dict(replacements)
        self.safe_names = {
            name: Var.fresh(name, var.type).name
            for replacement in replacements.values()
            for name, var in free_variables(replacement).items()
        }
        self.done: dict[tuple[int, frozenset[str], frozenset[str]], Term] = {}

    def visit(self, term: Term, active: frozenset[str], bound: frozenset[str]) -> Steps[Term]:
        if not active and not bound:
            return term
        if isinstance(term, Var):
            if term.name in bound:
                return self.renamed(term)
            return self.replacements[term.name] if term.name in active else term
        key = (id(term), active, bound)
        if key not in self.done:
            operands, scopes = [], []
            for operand in term.operands:
                operands.append((yield self.visit(operand, active, bound)))
            for binders, body in term.scopes:
                names = {binder.name for binder in binders}
                inner = active - names if names & active else active
                clashes = names & self.safe_names.keys()
                scopes += [*map(self.renamed, binders)]
                scopes.append(
                    (yield self.visit(body, inner, bound | clashes if clashes else bound))
                )
            if isinstance(term, Bind) and term.is_deferred:
                self.done[key] = self.deferred(term, operands[0], active, bound)
            else:
                self.done[key] = _rebuilt(term, operands, scopes)
        return self.done[key]

    def renamed(self, var: Var) -> Var:
        return Var(self.safe_names[var.name], var.type) if var.name in self.safe_names else var

    def deferred(
        self, term: Bind, scrutinee: Term, active: frozenset[str], bound: frozenset[str]
    ) -> Term:
        def branch(value: object) -> Term:
            return run(self.visit(term.branch(scrutinee.type.index(value)), active, bound))

        return Bind(scrutinee, branch, defer=True)


def _rebuilt(term: Term, operands: list[Term], scopes: list[Any]) -> Term:
    """Rebuild a node; ``scopes`` lists each branch's binders and then its body."""
    match term:
        case Let():
            return Let(scopes[0], operands[0], scopes[1])
        case LetPair():
            return LetPair(scopes[0], scopes[1], operands[0], scopes[2])
        case Case():
            return Case(operands[0], *scopes)
        case Pair():
            return Pair(*operands)
        case Inl() | Inr():
            return type(term)(operands[0], term.other)
        case Apply():
            return Apply(term.unitary, operands[0])
        case Bind():
            absorbed = [var for part in operands[1:] for var in free_variables(part).values()]
            branches = scopes[0] if term.is_constant else scopes
            return Bind(operands[0], branches, type=term.type, absorbed=absorbed)
    return term
