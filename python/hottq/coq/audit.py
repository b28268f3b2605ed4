"""What a Coq constant assumes, and which assumptions the project accepts."""

import re
from collections.abc import Iterable, Sequence

from hottq.coq.session import Session

ACCEPTED = {
    "HoTT.Basics.Overture.Funext": "Funext",
    "HoTT.Basics.Overture.isequiv_apD10": "Funext",
    "HoTT.Types.Universe.Univalence": "Univalence",
    "HoTT.Types.Universe.isequiv_equiv_path": "Univalence",
    "HoTT.Types.Universe.Univalence_implies_Funext": "Univalence",
    "HoTT.Colimits.GraphQuotient.GraphQuotient.gqglue": "GraphQuotient",
    "HoTT.Colimits.GraphQuotient.GraphQuotient.GraphQuotient_ind_beta_gqglue": "GraphQuotient",
    "HoTT.Truncations.Core.Trunc.istrunc_truncation": "Trunc",
}
"""HoTT's own axioms, by full name, each with the principle that it is part of."""

_ACCEPTED_SHORT = {name.rpartition(".")[2]: principle for name, principle in ACCEPTED.items()}
_CLOSED = "Closed under the global context"
_HEADINGS = ("Axioms:", "Section Variables:", "Theory:")


def assumptions(session: Session, name: str, *, timeout: float | None = None) -> list[str]:
    """All that the constant `name` rests on, according to Coq's `Print Assumptions`.

    An accepted axiom has its short name. Any other has its full name, so that it cannot pass for
    one of those; a disabled kernel check is reported in Coq's words.
    """
    return assumptions_of_each(session, [name], timeout=timeout)[0]


def assumptions_of_each(
    session: Session, names: Sequence[str], *, timeout: float | None = None
) -> list[list[str]]:
    """`assumptions` for many constants, in fewer round trips."""
    with session.scope():
        session.run("Set Printing Depth 2.")
        commands = "\n".join(f"Print Assumptions {name}." for name in names)
        reports = [_entries(report) for report in session.run(commands, timeout=timeout)]
        resolved = {entry: _resolve(session, entry) for entry in set().union(*reports)}
    return [
        sorted(resolved[entry] for entry in report)
        for _, report in zip(names, reports, strict=True)
    ]


def unexpected(names: Iterable[str]) -> list[str]:
    """Those of `assumptions`' results that the project does not accept."""
    return [name for name in names if name not in _ACCEPTED_SHORT]


def principles(names: Iterable[str]) -> list[str]:
    """A summary of `assumptions`' results: HoTT's axioms are grouped by principle."""
    return sorted({_ACCEPTED_SHORT.get(name, name) for name in names})


def _entries(report: str) -> set[str]:
    if report.strip() == _CLOSED:
        return set()
    # An entry starts in the first column. Whatever is not understood is kept, and so is refused.
    entries = (" ".join(entry.split()) for entry in re.split(r"\n(?=[^\s:])", report))
    return {entry.partition(" :")[0] for entry in entries if entry not in _HEADINGS} or {report}


def _resolve(session: Session, entry: str) -> str:
    if not re.fullmatch(r"[\w.']+", entry):
        return entry
    match session.query(f"Locate Term {entry}.").split():
        case ["Constant", full, *_]:
            return full.rpartition(".")[2] if full in ACCEPTED else full
    return f"{entry} (a variable)"
