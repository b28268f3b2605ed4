"""`hottq.verify`."""

from __future__ import annotations

import os
import textwrap
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from hottq.certificates import trees
from hottq.certificates.circuit_text import circuit_definition
from hottq.certificates.document import FORMAT, PROGRAMS, statement
from hottq.certificates.errors import CertificateError, Deadline, Unproved
from hottq.certificates.grid import Grid
from hottq.certificates.judgement import Judgement, judge
from hottq.certificates.reading import read_circuit, read_program
from hottq.certificates.screening import MAX_BYTES, screened
from hottq.coq.audit import principles
from hottq.equivalence.budget import DEFAULT_MEMORY, Budget
from hottq.files import StrPath, read_text

__all__ = ["Verified", "verify"]

DEFAULT_SECONDS = 600.0

_SHOWN_LINES = 16
_MEANINGS = {
    "equal": "the two programs have the same denotation, and are ≈",
    "different": "the two programs are not ≈",
}


@dataclass(frozen=True)
class Verified:
    """What a certificate proves and assumes. `programs` are printed from Coq's kernel terms."""

    verdict: Literal["equal", "different"]
    statement: str
    programs: tuple[str, str]
    assumptions: tuple[str, ...]
    format: int = FORMAT

    def __str__(self) -> str:
        lines = [f"proved {self.verdict}: {_MEANINGS[self.verdict]}", "", self.statement, ""]
        for program in self.programs:
            shown = program.splitlines()
            if (hidden := len(shown) - _SHOWN_LINES) > 1:
                shown[_SHOWN_LINES - 4 : -4] = [f"    … ({hidden} more lines)"]
            lines += [*shown, ""]
        return "\n".join([*lines, f"assumes: {', '.join(principles(self.assumptions))}"])

    def to_json(self) -> dict[str, Any]:
        """The same as plain data."""
        return {
            "format": self.format,
            "verdict": self.verdict,
            "statement": self.statement,
            "programs": list(self.programs),
            "assumptions": list(self.assumptions),
        }


def verify(
    path: StrPath, *, timeout: float | None = None, memory: float = DEFAULT_MEMORY
) -> Verified:
    """Have Coq check a stored certificate again, with no search.

    Raises `HottqError` unless the file proves a theorem of a certificate's form, about the
    library's own ≈ and ⟦·⟧, from no axiom but HoTT's, within `timeout` seconds (600 by default).
    """
    try:
        return check(path, timeout, memory)
    except Unproved as limit:
        raise CertificateError(f"{os.fspath(path)}: {limit}") from None


def check(path: StrPath, timeout: float | None, memory: float) -> Verified:
    """`verify`, raising `Unproved` where a limit kept the check from finishing."""
    Budget.checked(memory=memory, timeout=timeout)
    name = os.fspath(path)
    code = screened(read_text(path, max_bytes=MAX_BYTES), name)
    judgement = judge(code, name, Deadline(timeout, DEFAULT_SECONDS), memory)
    first, second = (
        _shown(*side, judgement) for side in zip(PROGRAMS, judgement.programs, strict=True)
    )
    hypotheses = (
        "for Univalence, all scalars R with IsPositiveField R and "
        f"HasAngles R {judgement.m}, and so for every δ,\n"
        f"where (angle a b) is a·π/{2 * judgement.m} + b·δ:\n"
    )
    claim = hypotheses + textwrap.indent(statement(judgement.verdict, judgement.kind), "  ")
    return Verified(judgement.verdict, claim, (first, second), judgement.assumptions)


def _shown(name: str, data: trees.Tree, judgement: Judgement) -> str:
    grid = Grid(judgement.m, Fraction(1))
    if judgement.kind == "circuit":
        wiring = read_circuit(data, grid.angle)
        return circuit_definition(name, wiring, grid).removeprefix("Definition ").removesuffix(".")
    # The paper's notation has no place for δ, and does not show a matrix's entries.
    nodes = (part for part in trees.parts(data) if isinstance(part, trees.Tree))
    if any(head == "UTable" or (head == "angle" and fields[1]) for head, fields in nodes):
        return f"{name} :=\n  {trees.source(data, 2)}"
    program = read_program(data, grid.angle)
    body = textwrap.indent(str(program), "  ")
    return f"{name} : {program.source} ⊸ {program.target} :=\n{body}"
