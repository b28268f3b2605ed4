"""Audit every declaration of the library, and cross-check every one that can be."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from hottq.check import numbers
from hottq.check.denotations import check_denotations
from hottq.check.gates import check_gate
from hottq.check.laws import Outcome, check_law
from hottq.coq.audit import unexpected
from hottq.coq.catalogue import Theorem, declarations, theorem
from hottq.coq.extraction import evaluator_for
from hottq.coq.extraction.evaluator import Evaluator
from hottq.coq.extraction.paths import GATES
from hottq.coq.kernel import Kernel
from hottq.coq.library import Library
from hottq.coq.session import Session
from hottq.progress import Progress

_INSTANCES_OF_A_LAW = 6
_ATTEMPTS_AT_A_LEMMA = 600


@dataclass
class Row:
    """One declaration, with the outcome of its cross-check."""

    theorem: Theorem
    outcome: Outcome = field(default_factory=Outcome)

    @property
    def is_law(self) -> bool:
        """False for the auxiliary lemmas that proofs use along the way."""
        return bool(self.theorem.paper) or self.theorem.equation == "law"

    @property
    def remarks(self) -> list[str]:
        """All that the user should know, whether or not it fails the check."""
        found = [f"assumes {name}" for name in unexpected(self.theorem.assumptions)]
        if self.outcome.mismatch:
            found.append(self.outcome.mismatch)
        if self.outcome.obstacle:
            found.append(f"cannot be instantiated: {self.outcome.obstacle}")
        return found

    @property
    def failed(self) -> bool:
        is_wrong = unexpected(self.theorem.assumptions) or self.outcome.mismatch
        return bool(is_wrong or (self.outcome.obstacle and self.is_law))

    def to_json(self) -> dict[str, Any]:
        numbers = {"instances": self.outcome.instances, "max_error": self.outcome.max_error}
        return self.theorem.to_json() | numbers


def check_library(library: Library, *, seed: int = 0) -> list[Row]:
    """A row for each theorem, and for any other declaration that has a problem."""
    rows = {entry.qualified_name: Row(entry) for entry in declarations(library, verify=True)}
    equations = [row for row in rows.values() if row.theorem.equation]
    # The laws keep Python busy and the concrete values keep Coq busy, so they run side by side.
    with (
        ThreadPoolExecutor(1) as background,
        Session(prelude=numbers.CONTEXT, library=library) as concrete,
        Session(prelude=library.require_all(), library=library) as session,
        Progress("cross-checking against numpy", len(equations) + 1) as progress,
    ):
        values = background.submit(_check_values, concrete, seed)
        evaluator = evaluator_for(session)
        for row in equations:
            row.outcome = _check_equation(evaluator, row, seed)
            progress.advance(row.theorem.name)
        for name, outcome in values.result().items():
            rows[theorem(name, library=library).qualified_name].outcome = outcome
        progress.advance("gates and denotations")
    return [row for row in rows.values() if row.theorem.is_result or row.failed]


def _check_equation(evaluator: Evaluator, row: Row, seed: int) -> Outcome:
    statement = evaluator.type_of(row.theorem.qualified_name)
    check = partial(check_law, evaluator, statement, seed=f"{seed} {row.theorem.name}")
    if row.is_law:
        return check(instances=_INSTANCES_OF_A_LAW)
    return check(instances=1, attempts=_ATTEMPTS_AT_A_LEMMA)


def _check_values(session: Session, seed: int) -> dict[str, Outcome]:
    """Compare what Coq computes with numpy; each outcome is counted under the theorem behind it."""
    kernel = Kernel(session)
    gates = {f"Gates.isunitary_{name}": check_gate(kernel, name, g) for name, g in GATES.items()}
    return gates | {"entries_by_evaluation": check_denotations(session, str(seed))}
