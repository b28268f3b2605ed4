"""Instantiate an equational theorem's own statement, and compare its sides in the numpy model."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from hottq.check.expressions import Wish
from hottq.check.holes import Hole, Rejected, known_bit, solve_merges
from hottq.check.judgements import Equation, is_judgement, judgement_of
from hottq.check.staton import add_translation
from hottq.check.values import Values, constrains_others
from hottq.coq import vocabulary as names
from hottq.coq.extraction import finite, paths
from hottq.coq.extraction.evaluator import Evaluator
from hottq.coq.extraction.finite import PROOF
from hottq.coq.extraction.terms import context_bits
from hottq.coq.extraction.values import Lazy, Pi, Value, is_named, ready, stuck
from hottq.coq.kernel import Constr
from hottq.coq.recursion import deep_recursion
from hottq.errors import HottqError
from hottq.language.origins import LinearityError, TooLargeError
from hottq.language.terms import Term

TOLERANCE = 1e-9


@dataclass
class Outcome:
    """How many instances were compared, the largest distance seen, and what went wrong."""

    instances: int = 0
    max_error: float | None = None
    mismatch: str | None = None
    obstacle: str | None = None
    """Why the statement cannot be instantiated."""

    def record(self, error: float, instance: object) -> None:
        self.instances += 1
        self.max_error = max(error, self.max_error or 0.0)
        if not error <= TOLERANCE and not self.mismatch:
            self.mismatch = f"the two sides differ by {error:.2g} at\n{instance}"


def check_law(
    evaluator: Evaluator, statement: Constr, *, seed: str, instances: int, attempts: int = 1500
) -> Outcome:
    """Compare the sides of `statement` at `instances` informative instances, if it has any."""
    outcome, informative = Outcome(), 0
    rejections: set[type[Exception]] = set()
    add_translation(evaluator)
    try:
        with deep_recursion():
            claim = evaluator.evaluate(statement)
            for attempt in range(attempts):
                values = Values(evaluator, f"{seed} {attempt}", rejections)
                try:
                    equations = list(_Instance(values).equations(claim))
                    for equation in equations:
                        outcome.record(equation.distance(), equation)
                # A bare `Term` may use a variable twice, and then the statement says nothing.
                except (Rejected, LinearityError, TooLargeError) as rejection:
                    rejections.add(type(rejection))
                    continue
                informative += any(equation.is_informative for equation in equations)
                if outcome.mismatch or informative >= instances:
                    break
                if outcome.instances >= 3 * instances:
                    break
    except HottqError as error:
        outcome.obstacle = str(error)
    if not outcome.instances and not outcome.obstacle:
        outcome.obstacle = f"none of {attempts} random tries met its hypotheses"
    return outcome


class _Instance:
    def __init__(self, values: Values) -> None:
        self.values = values
        self.expressions = values.expressions

    def equations(self, claim: Value) -> Iterator[Equation]:
        holes: list[Hole] = []
        hypotheses: list[Value] = []
        merges: list[list[Lazy]] = []
        while isinstance(claim, Pi):
            kind, hole = claim.domain.force(), self.values.hole(claim.domain)
            if is_named(kind, names.MERGE):
                scope, *contexts = kind.last(4)
                length = len(paths.scope_types(scope))
                merges += map(list, zip(*(context_bits(c, length) for c in contexts), strict=True))
                hole.fill(ready(PROOF))
            elif self._is_about_terms(kind):
                hypotheses.append(kind)
                hole.fill(ready(PROOF))
            elif constrains_others(kind) or is_named(kind, *names.AMBIENT):
                hole.force()
            holes.append(hole)
            claim = claim.codomain(hole)
        solve_merges(merges, self.values.random)
        for hypothesis in hypotheses:
            self._satisfy(hypothesis)
        self.values.inhabit(holes)
        if is_named(claim, names.PROD):
            for part in claim.last(2):
                yield from self.equations(part)
        elif is_judgement(claim):
            yield judgement_of(claim, self.values).equation()
        else:
            raise stuck("an equation between expressions", claim)

    def _is_about_terms(self, kind: Value) -> bool:
        result = self.values.result_of(kind)
        if is_named(result, names.PROD):
            return all(self._is_about_terms(part) for part in result.last(2))
        return is_judgement(result)

    def _satisfy(self, hypothesis: Value) -> None:
        if isinstance(hypothesis, Pi):
            domain = hypothesis.domain.force()
            if is_named(domain, names.CTX):
                # The form of `t ⟶ t'`, where `t` decides the context.
                self._satisfy(hypothesis.codomain(self.values.hole(hypothesis.domain)))
            elif is_named(domain, names.DENSITY):
                # Whole channels are compared, which covers every operator.
                self._satisfy(hypothesis.codomain(ready(PROOF)))
            elif is_named(domain, names.LINEAR):
                self._satisfy(domain)
                self._satisfy(hypothesis.codomain(ready(PROOF)))
            else:
                for element in finite.elements(finite.lower_set(domain)):
                    self._satisfy(hypothesis.codomain(ready(element)))
            return
        if is_named(hypothesis, names.PROD):
            for part in hypothesis.last(2):
                self._satisfy(part)
            return
        judgement = judgement_of(hypothesis, self.values)
        live = [known_bit(bit) for bit in judgement.bits]

        def draw(side: int, wish: Wish) -> Wish:
            with self.expressions.wishing(wish):
                judgement.terms[side].force()
            return wish

        def term(side: int) -> Term:
            draw(side, Wish(judgement.types, live))
            return judgement.read(side)

        if len(judgement.terms) == 1:
            term(0)
            return
        first, second = self.values.random.sample(range(2), 2)
        for side, other in (first, second), (second, first):
            wish = Wish(judgement.types, live, partial(term, other), judgement.verbatim)
            if draw(side, wish).granted:
                break
        equation = judgement.equation()
        if equation.left != equation.right and (
            judgement.verbatim or equation.distance() > TOLERANCE
        ):
            raise Rejected
