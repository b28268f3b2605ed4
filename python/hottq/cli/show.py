"""`hottq show`."""

import shutil
import textwrap
from argparse import ArgumentParser, Namespace

from hottq.coq.catalogue import theorem
from hottq.coq.library import Library


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="a theorem or definition, such as U_compose")


def run(arguments: Namespace) -> int:
    library = Library.default()
    entry = theorem(arguments.name, library=library)
    print(f"{entry.name} :")
    _print_wrapped("  ", entry.statement)
    if entry.doc:
        print()
        _print_wrapped("", entry.doc)
    print()
    if entry.paper:
        print(f"Paper:    {entry.paper}")
    print(f"Source:   {library.folder / entry.file}:{entry.line}")
    _print_wrapped("Assumes:  ", ", ".join(entry.assumptions) or "nothing")
    return 0


def _print_wrapped(label: str, text: str) -> None:
    wrapper = textwrap.TextWrapper(
        width=min(shutil.get_terminal_size().columns, 100),
        initial_indent=label,
        subsequent_indent=" " * len(label),
        break_long_words=False,
        break_on_hyphens=False,
    )
    print(wrapper.fill(text))
