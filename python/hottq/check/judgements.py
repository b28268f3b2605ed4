"""The statements about terms that the cross-check understands, as terms of the language."""

from dataclasses import dataclass
from math import prod

from hottq.check.expressions import LARGEST_SIZE
from hottq.check.holes import Rejected, boolean, known_bit, unify
from hottq.check.values import Values, continuation_type
from hottq.coq import vocabulary as names
from hottq.coq.extraction import paths
from hottq.coq.extraction.finite import PROOF
from hottq.coq.extraction.terms import (
    absorbing,
    context_bits,
    read_term,
    scope_value,
    scope_variables,
)
from hottq.coq.extraction.values import Lazy, Named, Pi, Value, call, data, is_named, ready
from hottq.language.terms import Term, free_variables
from hottq.model import denote


@dataclass
class Equation:
    """Two terms in one context."""

    left: Term
    right: Term

    def distance(self) -> float:
        return denote(self.left).distance(denote(self.right))

    @property
    def is_informative(self) -> bool:
        """False where all channels are equal: from an empty type, or to a type of one state."""
        return self.left.type.dim > 1 and all(qtype.dim for qtype in self.left.context.values())

    def __str__(self) -> str:
        return f"{self.left}\nand\n{self.right}"


class Judgement:
    """Terms in a context: one of `Linear Γ t`, or the two of `≈` or `=`."""

    def __init__(
        self, scope: Lazy, context: Lazy, terms: list[Lazy], *, verbatim: bool = False
    ) -> None:
        self.types = paths.scope_types(scope.force())
        self.variables = scope_variables(self.types)
        self.bits = context_bits(context.force(), len(self.types))
        self.terms = terms
        self.verbatim = verbatim

    def read(self, side: int) -> Term:
        """One of the terms; it must use the live variables, and decides those still open."""
        term = read_term(self.terms[side].force(), self.variables)
        pairs = list(zip(self.variables, self.bits, strict=True))
        term = absorbing(term, [var for var, bit in pairs if known_bit(bit)])
        used = free_variables(term)
        if prod(var.type.dim for var in used.values()) * term.type.dim > 2 * LARGEST_SIZE:
            raise Rejected
        for var, bit in pairs:
            unify(bit, boolean(var.name in used))
        return term

    def equation(self) -> Equation:
        return Equation(self.read(0), self.read(1))


def is_judgement(claim: Value) -> bool:
    """Whether `judgement_of` knows this form. Nothing is drawn to find out."""
    if is_named(claim, names.PATHS):
        space = claim.arguments[0].force()
        return is_named(space, names.TERM, names.QEXP) or _is_about_channels(claim)
    return is_named(claim, names.LINEAR, names.SLINEAR, names.SEQUIV, *names.EQUIVALENCES)


def _is_about_channels(path: Named) -> bool:
    space = path.arguments[0].force()
    return (isinstance(space, Pi) or is_named(space, names.DENSITY)) and all(
        is_named(side, names.DENOTE, names.CHANNEL) for side in path.last(2)
    )


def judgement_of(claim: Named, values: Values) -> Judgement:
    """Take apart a claim for which `is_judgement` holds."""
    if claim.name in (names.SLINEAR, names.SEQUIV):
        continuations, scope, context, *terms = claim.arguments[2:]
        fixed = (ready(PROOF), ready(PROOF), scope, ready(continuation_type(continuations)))
        translate = values.evaluator.constant(names.STATON_TERM)
        images = [Lazy(lambda term: call(translate, (*fixed, term)), term) for term in terms]
        return Judgement(scope, context, images)
    if claim.name != names.PATHS:
        scope, context, _, *terms = claim.arguments[2:]
        return Judgement(scope, context, terms)
    space, sides = claim.arguments[0].force(), list(claim.arguments[1:])
    if is_named(space, names.QEXP):
        return Judgement(space.arguments[2], space.arguments[3], sides, verbatim=True)
    if is_named(space, names.TERM):
        scope = space.arguments[2]
        return Judgement(
            scope, values.hole(ready(Named(names.CTX, (scope,)))), sides, verbatim=True
        )
    (scope, context, left), (_, _, right) = map(_denoted, claim.last(2))
    return Judgement(scope, context, [left, right])


def _denoted(channel: Named) -> tuple[Lazy, Lazy, Lazy]:
    """The scope, context and term of `⟦e⟧` or `channel f`."""
    if channel.name == names.DENOTE:
        return channel.arguments[2], channel.arguments[3], channel.arguments[5]
    source, _, function = channel.arguments[2:5]
    context = data(0, data(0), boolean(True).force())
    body = Lazy(lambda record: record.force().last(1)[0], function)
    return ready(scope_value([source.force()])), ready(context), body
