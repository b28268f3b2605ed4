"""The theorems of the compiled library. With an up-to-date index, Coq is not even started."""

import difflib
import fnmatch
import re
from dataclasses import dataclass
from typing import Any

from hottq.coq import stores
from hottq.coq.library import Library
from hottq.errors import HottqError

INDEX_FILE = ".index.cache"
INDEX_FORMAT = 5

_THEOREM_KINDS = {"Theorem", "Lemma", "Corollary", "Proposition", "Fact", "Remark", "Example"}


class UnknownTheoremError(HottqError, LookupError):
    """No single declaration has the name."""


@dataclass(frozen=True)
class Theorem:
    """A declaration of the compiled library."""

    name: str
    qualified_name: str
    kind: str
    statement: str
    paper: str | None
    doc: str
    file: str
    """Relative to the library's folder."""
    line: int
    assumptions: tuple[str, ...]
    equation: str | None
    """`"law"` if it concludes `≈` or `=` of expressions, or is a rule of `≈`; `"lemma"` if it
    concludes one of the relations that proofs use on bare terms and on functions."""

    @property
    def is_result(self) -> bool:
        """Whether it is listed among the theorems, and is not a mere definition."""
        return self.kind in _THEOREM_KINDS or bool(self.equation or self.paper)

    def _repr_latex_(self) -> str:
        from hottq.coq.typesetting import to_latex

        return f"$\\displaystyle {to_latex(self.name, self.statement)}$"

    def to_json(self) -> dict[str, Any]:
        """The fields that the commands print with `--json`."""
        return {
            "name": self.name,
            "paper": self.paper,
            "statement": self.statement,
            "assumptions": list(self.assumptions),
        }


def declarations(library: Library | None = None, *, verify: bool = False) -> list[Theorem]:
    """Everything that the library declares. `verify` checks the compiled files too."""
    library = library or Library.default()
    index = stores.load(library.folder / INDEX_FILE, INDEX_FORMAT)
    if verify or index.get("sources") != library.source_key():
        from hottq.coq.index import refresh

        index = refresh(library)
    return [
        Theorem(**{**entry, "assumptions": tuple(entry["assumptions"])})
        for module in index["modules"].values()
        for entry in module["entries"]
    ]


def theorems(pattern: str = "", *, library: Library | None = None) -> list[Theorem]:
    """The theorems whose name, place in the paper or statement contains `pattern`.

    Case is ignored. A pattern with `*` or `?` also matches whole names as a shell wildcard does.
    """
    # "Proposition 1" should not find Proposition 12.
    fragment = re.compile(re.escape(pattern) + r"(?!\d)" * pattern[-1:].isdigit(), re.IGNORECASE)
    return [
        entry
        for entry in declarations(library)
        if entry.is_result
        and (
            any(fragment.search(text) for text in (entry.name, entry.paper or "", entry.statement))
            or fnmatch.fnmatchcase(entry.name.lower(), pattern.lower())
        )
    ]


def theorem(name: str, *, library: Library | None = None) -> Theorem:
    """The theorem or definition with this name, which may be qualified."""
    found = [e for e in declarations(library) if f".{e.qualified_name}".endswith(f".{name}")]
    found = [entry for entry in found if entry.paper] or found
    if len(found) == 1:
        return found[0]
    if found:
        choices = ", ".join(entry.qualified_name for entry in found)
        raise UnknownTheoremError(f"{name!r} is ambiguous: {choices}")
    raise UnknownTheoremError(f"there is no theorem {name!r}; {suggestion(name, library)}")


def suggestion(name: str, library: Library | None = None) -> str:
    """What to say to someone who asked for a name that does not exist."""
    entries = [entry for entry in declarations(library) if entry.kind != "Generated"]
    spelling = {entry.name.lower(): entry.name for entry in entries}
    near = [spelling[key] for key in difflib.get_close_matches(name.lower(), spelling, n=4)]
    placed = [e.name for e in entries if name.lower() in re.split("[,;] ", (e.paper or "").lower())]
    if placed or near:
        return f"did you mean {', '.join(placed or near)}?"
    return "`hottq theorems` lists them"
