"""The flags that bound a simulation."""

import argparse

from hottq.equivalence.budget import DEFAULT_MEMORY


def add_limits(parser: argparse.ArgumentParser) -> None:
    """Declare `--timeout` and `--memory`."""
    parser.add_argument(
        "--timeout", type=float, metavar="SECONDS", help="give up after this long (exit status 3)"
    )
    parser.add_argument(
        "--memory",
        type=float,
        default=DEFAULT_MEMORY,
        metavar="MB",
        help="build no state that needs more than this (default: %(default)s)",
    )
