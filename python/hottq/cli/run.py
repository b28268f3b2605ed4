"""`hottq run`: print a circuit's outcome distribution."""

import argparse
import json
import shutil
import sys

from hottq.circuits.loading import load
from hottq.cli.limits import add_limits
from hottq.equivalence.budget import Budget, LimitReached, OutOfTime
from hottq.equivalence.distribution import Distribution, distribution
from hottq.errors import HottqError

_EXIT_UNKNOWN = 3
_EIGHTHS = " ▏▎▍▌▋▊▉"


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.epilog = (
        "Every qubit starts at |0⟩. If the circuit writes no bit, all qubits are measured. "
        "Element 0 of each register is its rightmost digit."
    )
    parser.add_argument("file", metavar="FILE", help="an OpenQASM 2 or 3 file")
    parser.add_argument(
        "--top",
        type=int,
        default=256,
        metavar="N",
        help="list only the N likeliest outcomes (default: %(default)s)",
    )
    add_limits(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(arguments: argparse.Namespace) -> int:
    """Print the chart."""
    if arguments.top < 1:
        raise HottqError(f"--top must be at least 1, not {arguments.top}")
    budget = Budget.checked(memory=arguments.memory, timeout=arguments.timeout)
    try:
        result = distribution(load(arguments.file), arguments.top, budget)
    except (LimitReached, OutOfTime) as limit:
        print(f"hottq: cannot simulate {arguments.file}: met {limit}", file=sys.stderr)
        return _EXIT_UNKNOWN
    if arguments.json:
        document = {
            "registers": [register.name for register in result.registers],
            "probabilities": {" ".join(key): p for key, p in result.outcomes.items()},
            "outcomes": result.count,
        }
        print(json.dumps(document))
    else:
        blocks = (sys.stdout.encoding or "").lower().startswith("utf")
        print(chart(result, shutil.get_terminal_size().columns, blocks=blocks))
    return 0


def chart(result: Distribution, columns: int, *, blocks: bool) -> str:
    """One line for each outcome, with a bar whose length is relative to the likeliest."""
    titles = [r.name if r.size <= 1 else f"{r.name}[{r.size - 1}:0]" for r in result.registers]
    widths = [max(len(title), r.size) for title, r in zip(titles, result.registers, strict=True)]

    def cells(texts: "list[str] | tuple[str, ...]") -> str:
        return " ".join(text.rjust(width) for text, width in zip(texts, widths, strict=True))

    room = min(max(columns - len(cells(titles)) - 16, 10), 40)
    largest = max(result.outcomes.values())
    lines = ["No bit is written, so every qubit is measured."] if result.of_qubits else []
    lines.append(f"{cells(titles)}  probability")
    for outcome, p in result.outcomes.items():
        whole, part = divmod(round(8 * room * p / largest), 8)
        bar = "█" * whole + _EIGHTHS[part] if blocks else "#" * whole
        lines.append(f"{cells(outcome)}  {p:<12.6g}{bar}".rstrip())
    if hidden := result.count - len(result.outcomes):
        rest = max(1 - sum(result.outcomes.values()), 0)
        count = hidden if hidden < 10**12 else f"about 2^{result.count.bit_length() - 1}"
        lines.append(f"and {count} more outcomes, of total probability {rest:.6g} (see --top)")
    return "\n".join(lines)
