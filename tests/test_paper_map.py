"""docs/paper.md must name only what exists, and leave out no result of the paper."""

import re
from pathlib import Path

import pytest

from hottq.coq.catalogue import declarations

PAGE = Path(__file__).resolve().parent.parent / "docs" / "paper.md"
NUMBERED_RESULTS = 33
NUMBERED = r"(?:Definition|Proposition|Lemma|Theorem|Axiom|Corollary) (\d+)"


def rows():
    """Each row of a table that has a column about Coq, as (first cell, that column's cell)."""
    found = []
    for table in re.findall(r"(?m)(?:^\|.*\n?)+", PAGE.read_text(encoding="utf-8")):
        heading, _, *body = (re.split(r"(?<!\\)\|", line)[1:-1] for line in table.splitlines())
        columns = [number for number, title in enumerate(heading) if "Coq" in title]
        found += [(row[0], row[column]) for row in body for column in columns]
    return found


def names_in(cell):
    return [code for code in re.findall(r"`([^`]+)`", cell) if re.fullmatch(r"\w[\w.']*", code)]


def test_every_numbered_result_has_a_row_with_a_name():
    placed = {int(n) for place, cell in rows() for n in re.findall(NUMBERED, place) if cell.strip()}
    assert placed == set(range(1, NUMBERED_RESULTS + 1))


@pytest.mark.coq
def test_every_name_exists():
    known = [f".{entry.qualified_name}" for entry in declarations()]
    names = {name for _, cell in rows() for name in names_in(cell) if not name.endswith(".v")}
    assert names
    assert {name for name in names if not any(k.endswith(f".{name}") for k in known)} == set()


@pytest.mark.coq
def test_a_result_tagged_in_the_sources_is_in_the_row_of_its_number():
    tagged = {}
    for entry in declarations():
        for number in re.findall(NUMBERED, entry.paper or ""):
            tagged.setdefault(number, set()).add(entry.name)
    listed = {}
    for place, cell in rows():
        for number in re.findall(NUMBERED, place):
            listed.setdefault(number, set()).update(n.rpartition(".")[2] for n in names_in(cell))
    assert {n: names for n, names in tagged.items() if not names & listed.get(n, set())} == {}
