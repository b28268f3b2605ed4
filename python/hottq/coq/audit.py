"""What a Coq constant assumes, and which assumptions the project accepts."""

import re
from collections.abc import Iterable, Mapping, Sequence

from hottq.coq.errors import CoqError
from hottq.coq.library import module_name
from hottq.coq.references import references
from hottq.coq.session import Session
from hottq.progress import announce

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


def assumptions_in_files(
    session: Session, names_in: Mapping[str, Sequence[str]]
) -> dict[str, list[str]]:
    """`assumptions` for the given names of some files, which are loaded and in dependency order.

    The dependencies are followed in Python, which is many times faster. Coq then traverses all
    the names at once, and unless it finds the same, it is asked about each.
    """
    names = [name for listed in names_in.values() for name in listed]
    try:
        followed = _followed(session, names, names_in)
    except (ValueError, LookupError, TypeError, CoqError):
        followed = {}
    if followed and set().union(*followed.values()) == set(_jointly(session, names_in.values())):
        return {name: sorted(followed[name]) for name in names}
    announce("asking Coq for the assumptions of each theorem, which is slow")
    return dict(zip(names, assumptions_of_each(session, names), strict=True))


def _followed(session: Session, names: list[str], files: Iterable[str]) -> dict[str, set[str]]:
    mentions: dict[str, set[str]] = {}
    for file in files:
        mentions |= references(
            (session.library.folder / f"{file}o").read_bytes(), module_name(file)
        )
    others = sorted(set(names).union(*mentions.values()) - mentions.keys())
    found = dict(zip(others, map(set, assumptions_of_each(session, others)), strict=True))
    # In a file's own order, a declaration mentions only itself and what came before.
    for name, mentioned in mentions.items():
        found[name] = set().union(*(found[other] for other in mentioned - {name}))
    return {name: found[name] for name in names}


def _jointly(session: Session, groups: Iterable[Sequence[str]]) -> list[str]:
    def gather(name: str, members: Iterable[str]) -> str:
        uses = "".join(f"let _ := @{member} in " for member in members)
        session.run(f"Definition {name} := {uses}Set.")
        return name

    with session.scope():
        parts = [gather(f"hottq_group{number}", group) for number, group in enumerate(groups)]
        return assumptions(session, gather("hottq_everything", parts))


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
