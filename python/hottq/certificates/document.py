"""The text of a certificate, format 1."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

from hottq.certificates import trees
from hottq.certificates.circuit_text import circuit_definition, plan_definition
from hottq.certificates.grid import Grid
from hottq.certificates.instructions import Wiring
from hottq.certificates.plans import Plan
from hottq.certificates.trees import Tree

FORMAT = 1
THEOREM = "certificate"
PROGRAMS = "first", "second"
PREAMBLE = (
    "From HoTTQ Require Import Decide.Certificate.",
    "Import Qasm.",
    "Local Open Scope items_scope.",
    "Local Open Scope binint_scope.",
)


def circuit_certificate(verdict: str, wirings: Sequence[Wiring], plan: Plan, grid: Grid) -> str:
    """The file that proves a verdict on two circuits."""
    definitions = [
        circuit_definition(name, wiring, grid)
        for name, wiring in zip(PROGRAMS, wirings, strict=True)
    ]
    advice = "(* Advice for the checker, on which the statement does not depend. *)\n"
    definitions.append(advice + plan_definition(plan, grid))
    return _document(verdict, "circuit", definitions, "plan", grid)


def program_certificate(verdict: str, programs: Sequence[Tree], grid: Grid) -> str:
    """The file that proves a verdict on two programs of the embedded language."""
    definitions = []
    for name, (head, (source, target, *rest)) in zip(PROGRAMS, programs, strict=True):
        kind = trees.source(Tree("Program", (source, target)), 4)[1:-1]
        definitions += [
            f"Definition {name} : {kind} :=\n  {trees.source(Tree(head, tuple(rest)), 2)}.",
            f"Lemma {name}_typed : well_typed {grid.m}%pos {name} = true.\n"
            "Proof. by_evaluation. Qed.",
        ]
    return _document(verdict, "program", definitions, "first_typed second_typed", grid)


def statement(verdict: str, kind: str) -> str:
    """The conclusion of the theorem, about a `circuit` or a `program`."""
    first, second = (
        f"body ({kind} {name}{f' {name}_typed' * (kind == 'program')})" for name in PROGRAMS
    )
    if verdict == "equal":
        return f"⟦{first}⟧ = ⟦{second}⟧\n/\\ {first} ≈ {second}"
    return f"~ ({first} ≈ {second})"


def _document(verdict: str, kind: str, definitions: list[str], evidence: str, grid: Grid) -> str:
    angles = f"[angle a b] is a·π/{2 * grid.m}"
    if grid.delta:
        angles += f" + b·δ.  The theorem holds for every δ; the inputs have δ = {grid.delta}"
    header = (
        f"(* hottq certificate, format {FORMAT}\n\n   {angles}.\n   Check it with hottq verify. *)"
    )
    theorem = (
        f"Theorem {THEOREM} `{{Univalence}} (R : StarRing) `{{!IsPositiveField R}} "
        f"`{{!HasAngles R {grid.m}%pos}}\n"
        f"  : {textwrap.indent(statement(verdict, kind), '    ').lstrip()}.\n"
        f"Proof. refine ({kind}s_{verdict} first second {evidence} _); by_evaluation. Qed."
    )
    return "\n\n".join([header, "\n".join(PREAMBLE), *definitions, theorem]) + "\n"
