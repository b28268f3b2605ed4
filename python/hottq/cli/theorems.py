"""`hottq theorems`."""

import json
import sys
from argparse import ArgumentParser, Namespace

from hottq.cli.tables import print_table
from hottq.coq.catalogue import suggestion, theorems


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "pattern",
        metavar="PATTERN",
        nargs="?",
        default="",
        help="part of a name, place in the paper or statement; or a name with * and ?",
    )
    parser.add_argument("--json", action="store_true", help="print a JSON list")


def run(arguments: Namespace) -> int:
    found = theorems(arguments.pattern)
    if arguments.json:
        print(json.dumps([entry.to_json() for entry in found]))
    elif found:
        rows = [(entry.name, entry.paper or "", f"{entry.file}:{entry.line}") for entry in found]
        print_table(("theorem", "paper", "source"), rows)
    else:
        hint = suggestion(arguments.pattern)
        print(f"No theorem matches {arguments.pattern!r}; {hint}", file=sys.stderr)
    return 0
