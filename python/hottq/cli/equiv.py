"""`hottq equiv`: decide whether two circuits are the same channel."""

import argparse
import json
import sys

from hottq.circuits.loading import load
from hottq.cli.limits import add_limits
from hottq.equivalence.api import equivalent
from hottq.equivalence.result import Result
from hottq.errors import HottqError

EXIT_CODES = {"equal": 0, "different": 1, "error": 2, "unknown": 3}


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.epilog = (
        "NAMES is a comma-separated list of registers, elements such as q[2], or the words "
        "'qubits' and 'bits'. Exit status: 0 equal, 1 different, 2 error, 3 unknown, "
        "or not proved when --prove is given."
    )
    parser.add_argument("a", metavar="A", help="an OpenQASM 2 or 3 file")
    parser.add_argument("b", metavar="B", help="another")
    for flag, meaning in (
        ("--zero", "qubits that start at |0⟩"),
        ("--discard", "outputs to ignore"),
    ):
        parser.add_argument(flag, metavar="NAMES", action="append", default=[], help=meaning)
    parser.add_argument(
        "--tolerance",
        type=float,
        metavar="DISTANCE",
        help="the largest distance that counts as equal (default: 1e-6, plus 5e-8 for each "
        "angle that may be rounded, at most 1e-4)",
    )
    parser.add_argument(
        "--prove", metavar="OUT.v", help="have Coq check a proof of the verdict, and write it here"
    )
    add_limits(parser)
    parser.add_argument(
        "--plot", metavar="PICTURE", help="draw a counterexample into a .png, .svg or .pdf file"
    )
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def run(arguments: argparse.Namespace) -> int:
    """Print the verdict and return its exit code."""
    try:
        if arguments.plot is not None:
            from hottq.pictures.api import require_picture

            require_picture(arguments.plot)
        circuits = load(arguments.a), load(arguments.b)
        if arguments.prove is not None and sys.stderr.isatty():
            print("hottq: deciding, then having Coq check a proof", file=sys.stderr)
        result = equivalent(
            *circuits,
            zero=arguments.zero,
            discard=arguments.discard,
            tolerance=arguments.tolerance,
            timeout=arguments.timeout,
            memory=arguments.memory,
            prove=arguments.prove,
        )
        if arguments.plot is not None:
            _plot(result, arguments.plot)
    except (HottqError, OSError) as error:
        if arguments.json:
            fields = dict.fromkeys(("method", "distance", "tolerance", "witness", "certificate"))
            absent: dict[str, object] = {**fields, "agree": [], "proved": False}
            print(json.dumps({"verdict": "error", **absent, "reason": str(error)}))
        raise
    print(
        json.dumps(result.to_json())
        if arguments.json
        else result.describe(arguments.a, arguments.b)
    )
    unproved = arguments.prove is not None and not result.proved
    return EXIT_CODES["unknown" if unproved else result.verdict]


def _plot(result: Result, path: str) -> None:
    from hottq.pictures.api import draw

    if result.witness is None:
        print(f"hottq: there is no counterexample, so {path} is not written", file=sys.stderr)
    else:
        draw(result, path)
