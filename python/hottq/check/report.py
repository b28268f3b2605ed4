"""Audit every declaration of the library, and cross-check every one that can be."""

from collections.abc import Callable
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
from hottq.coq.extraction.paths import GATES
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
    with Session(prelude=library.require_all(), library=library) as session:
        evaluator = evaluator_for(session)
        session.run(numbers.CONTEXT)

        def equation(row: Row) -> Outcome:
            statement = evaluator.type_of(row.theorem.qualified_name)
            check = partial(check_law, evaluator, statement, seed=f"{seed} {row.theorem.name}")
            if row.is_law:
                return check(instances=_INSTANCES_OF_A_LAW)
            return check(instances=1, attempts=_ATTEMPTS_AT_A_LEMMA)

        jobs: dict[str, Callable[[], Outcome]] = {
            name: partial(equation, row) for name, row in rows.items() if row.theorem.equation
        }
        for name, gate in GATES.items():
            subject = theorem(f"Gates.isunitary_{name}", library=library).qualified_name
            jobs[subject] = partial(check_gate, evaluator.kernel, name, gate)
        agreement = theorem("entries_by_evaluation", library=library).qualified_name
        jobs[agreement] = partial(check_denotations, session, str(seed))
        with Progress("cross-checking against numpy", len(jobs)) as progress:
            for name, job in jobs.items():
                rows[name].outcome = job()
                progress.advance(rows[name].theorem.name)
    return [row for row in rows.values() if row.theorem.is_result or row.failed]
