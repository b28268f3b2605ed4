"""The `hottq` command.

Each command is a module of this package with `configure(parser)` and `run(arguments) -> int`.
Only the chosen one is imported.
"""

import argparse
import io
import os
import signal
import sys
import threading
from collections.abc import Sequence
from importlib import import_module

from hottq import __version__
from hottq.errors import HottqError

__all__ = ["main"]

COMMANDS: dict[str, str] = {
    # Programs
    "equiv": "decide whether two circuits are the same channel",
    "verify": "check a stored certificate again, and print what it proves and assumes",
    "run": "print the exact outcome distribution of a circuit",
    "draw": "draw a circuit as a diagram, or its channel as a heat map",
    "batch": "check the pairs of a manifest in parallel",
    # The Coq library
    "check": "build the proofs, audit their assumptions and cross-check them in numpy",
    "theorems": "list or search the theorems",
    "show": "print a theorem with its place in the paper and its assumptions",
    "coqc": "compile a Coq file of your own against the library",
    "build": "compile the library where it changed, and audit its assumptions",
    "setup": "find or unpack Coq, HoTT and SerAPI",
}

EXIT_ERROR = 2


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    # Starting a pool of threads for numpy takes longer than most comparisons do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    earlier_hook, sys.unraisablehook = sys.unraisablehook, _repeat_lost_interrupt
    try:
        code = _dispatch(sys.argv[1:] if argv is None else list(argv))
        sys.stdout.flush()
        return code
    except KeyboardInterrupt:
        print("hottq: interrupted", file=sys.stderr)
        return 128 + signal.SIGINT
    except BrokenPipeError:
        # Python flushes again at exit, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 128 + signal.SIGPIPE
    except (HottqError, OSError) as error:
        print(f"hottq: error: {error}", file=sys.stderr)
    except MemoryError:
        print("hottq: error: out of memory", file=sys.stderr)
    except Exception:
        # Python's own exit code for a crash is 1, which scripts would read as "different".
        sys.excepthook(*sys.exc_info())
        print("hottq: internal error; please report it with the lines above", file=sys.stderr)
    finally:
        sys.unraisablehook = earlier_hook
    return EXIT_ERROR


def _repeat_lost_interrupt(unraisable: "sys.UnraisableHookArgs") -> None:
    """Python drops a Ctrl-C that arrives inside a finaliser, so send it again just afterwards."""
    if unraisable.exc_type is KeyboardInterrupt:
        threading.Timer(0.01, signal.raise_signal, [signal.SIGINT]).start()
    else:
        sys.__unraisablehook__(unraisable)


def _dispatch(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="hottq",
        description="Decide and prove equivalences of quantum programs that measure and branch.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"hottq {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if argv[:1] == [name]:
            module = import_module(f"hottq.cli.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    if not argv:
        parser.print_help(sys.stderr)
        return EXIT_ERROR
    arguments = parser.parse_args(argv)
    return int(arguments.run(arguments))
