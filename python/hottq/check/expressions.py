"""Random values for the variables of a statement that are terms."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import reduce
from itertools import compress
from math import prod

from hottq.check.holes import Rejected
from hottq.language.qtypes import QType
from hottq.language.terms import Apply, Let, Pair, Term, Var
from hottq.model.sampling import Sampler, UninhabitedError

LARGEST_SIZE = 128
"""The most that the dimensions of a term's context and type may multiply to."""


@dataclass
class Wish:
    """What a hypothesis would like of the next term to be drawn. It checks the outcome itself."""

    types: list[QType]
    live: Sequence[bool | None]
    equivalent_to: Callable[[], Term] | None = None
    verbatim: bool = False
    granted: bool = False


class Expressions:
    """Draws terms in a given scope."""

    def __init__(self, sampler: Sampler) -> None:
        self.sampler = sampler
        self.outer_variables = 0
        """How many variables the statement's own scope has; later ones are bound in it."""
        self._wish: Wish | None = None
        self._guesses: dict[tuple[object, int], bool] = {}

    @contextmanager
    def wishing(self, wish: Wish) -> Iterator[None]:
        earlier, self._wish = self._wish, wish
        try:
            yield
        finally:
            self._wish = earlier

    def draw(
        self,
        scope: list[Var],
        live: Sequence[bool] | None,
        qtype: QType,
        family: object,
        *,
        only_tuples: bool = False,
    ) -> Term:
        """Without `live` the context is guessed, alike for all terms of one `family`."""
        wish = self._wish if self._wish and self._wish.types == [v.type for v in scope] else None
        if wish:
            self._wish = None
        if wish and wish.equivalent_to:
            model = wish.equivalent_to()
            fits = live is None or list(live) == [var.name in model.context for var in scope]
            if model.type is qtype and fits:
                wish.granted = True
                return model if wish.verbatim else self._disguised(model)
        if live is None:
            wanted = wish.live if wish else [None] * len(scope)
            live = [self._guess(family, *choice) for choice in enumerate(wanted)]
        used = list(compress(scope, live))
        dimension = prod(var.type.dim for var in used)
        if dimension * qtype.dim > LARGEST_SIZE:
            raise Rejected
        if only_tuples:
            if not used or dimension != qtype.dim:
                raise Rejected
            packed = reduce(Pair, self.sampler.random.sample(list[Term](used), len(used)))
            return Apply(self.sampler.unitary(packed.type, qtype), packed)
        context = {var.name: var.type for var in used}
        try:
            return self.sampler.term(context, qtype, depth=self.sampler.random.choice([0, 1, 1]))
        except UninhabitedError:
            raise Rejected from None

    def _guess(self, family: object, level: int, wanted: bool | None) -> bool:
        if wanted is not None:
            return wanted
        chance = 0.4 if level < self.outer_variables else 0.95
        return self._guesses.setdefault((family, level), self.sampler.random.random() < chance)

    def _disguised(self, term: Term) -> Term:
        unitary, x = self.sampler.unitary(term.type), Var.fresh("y", term.type)
        return Let(x, Apply(unitary, term), Apply(unitary.adjoint(), x))
