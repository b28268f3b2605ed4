"""`hottq draw`: write a picture of a circuit or of its channel."""

import argparse
from pathlib import PurePath

from hottq.circuits.loading import load
from hottq.errors import HottqError
from hottq.pictures.api import draw, require_picture


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("file", metavar="FILE", help="an OpenQASM 2 or 3 file")
    parser.epilog = "To draw a counterexample, use `hottq equiv A B --plot PICTURE`."
    parser.add_argument(
        "-o", "--output", metavar="PICTURE", required=True, help="a .png, .svg or .pdf file"
    )
    parser.add_argument(
        "--channel", action="store_true", help="draw a heat map of the Choi matrix, not the gates"
    )
    for flag, meaning in ("--zero", "qubits that start at |0⟩"), ("--discard", "outputs to ignore"):
        parser.add_argument(flag, metavar="NAMES", action="append", default=[], help=meaning)


def run(arguments: argparse.Namespace) -> int:
    """Write the picture."""
    require_picture(arguments.output)
    zero, discard = arguments.zero, arguments.discard
    if (zero or discard) and not arguments.channel:
        raise HottqError("--zero and --discard need --channel")
    circuit = load(arguments.file)
    if arguments.channel:
        function = circuit.to_term(zero=zero, discard=discard)
        draw(function, arguments.output, title=PurePath(arguments.file).name)
    else:
        draw(circuit, arguments.output)
    print(f"wrote {arguments.output}")
    return 0
