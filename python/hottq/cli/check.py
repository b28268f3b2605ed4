"""`hottq check`."""

import json
import sys
import textwrap
from argparse import ArgumentParser, Namespace

from hottq.check.report import Row, check_library
from hottq.cli.tables import print_table
from hottq.coq.audit import principles
from hottq.coq.library import Library
from hottq.errors import HottqError


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--all", action="store_true", help="list the supporting lemmas too")
    parser.add_argument("--seed", type=int, default=0, help="draw other random instances")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(arguments: Namespace) -> int:
    library = Library.default()
    try:
        rows = check_library(library, seed=arguments.seed)
    except HottqError:
        if arguments.json:
            print(json.dumps({"ok": False, "theorems": []}))
        raise
    failed = [row for row in rows if row.failed]
    if arguments.json:
        print(json.dumps({"ok": not failed, "theorems": [row.to_json() for row in rows]}))
    else:
        shown = [row for row in rows if arguments.all or _is_headline(row)]
        heading = ("theorem", "paper", "instances", "max error", "assumptions")
        print_table(heading, [_cells(row) for row in shown])
        print(f"\n{_summary(rows, len(shown), len(failed))}", flush=True)
    for row in sorted(rows, key=lambda row: row.failed):
        for remark in row.remarks if row.failed or arguments.all or arguments.json else []:
            place = f"{library.folder / row.theorem.file}:{row.theorem.line}"
            print(f"{place}: {row.theorem.name}: {remark}", file=sys.stderr)
    return 1 if failed else 0


def _is_headline(row: Row) -> bool:
    compares_values = row.outcome.instances and not row.theorem.equation
    return bool(row.theorem.paper or row.failed or compares_values)


def _cells(row: Row) -> tuple[str, ...]:
    entry, outcome = row.theorem, row.outcome
    error = "-" if outcome.max_error is None else f"{outcome.max_error:.0e}"
    return (
        entry.name,
        entry.paper or "",
        str(outcome.instances or "-"),
        "FAILED" if row.failed else error,
        ", ".join(principles(entry.assumptions)) or "none",
    )


def _summary(rows: list[Row], shown: int, failed: int) -> str:
    checked = [row.outcome for row in rows if row.outcome.instances]
    worst = max((outcome.max_error or 0.0 for outcome in checked), default=0.0)
    hidden = f"; --all lists the {len(rows) - shown} not shown" if shown < len(rows) else ""
    beyond = [row.theorem.name for row in rows if row.outcome.obstacle and not row.failed]
    unreached = f"Auxiliary lemmas that could not be instantiated: {', '.join(beyond)}."
    return (
        f"{len(rows)} theorems compiled by Coq and audited{hidden}.\n"
        f"{len(checked)} cross-checked in floating point, on "
        f"{sum(outcome.instances for outcome in checked)} instances; largest error {worst:.0e}.\n"
        + (f"{textwrap.fill(unreached, 100)}\n" if beyond else "")
        + (f"FAILED: {failed} of them." if failed else "All hold.")
    )
