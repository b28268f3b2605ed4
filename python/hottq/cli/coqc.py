"""`hottq coqc`."""

import os
from argparse import REMAINDER, ArgumentParser, Namespace
from pathlib import Path

from hottq.coq.build import build
from hottq.coq.library import QUIET_FLAGS, Library
from hottq.files import FileError


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.v", type=Path, help="the file to compile")
    parser.add_argument("options", metavar="OPTION", nargs=REMAINDER, help="passed on to coqc")


def run(arguments: Namespace) -> int:
    if not arguments.file.is_file():
        raise FileError(f"cannot read {arguments.file}: no such file")
    if arguments.file.suffix != ".v":
        raise FileError(f"{arguments.file}: the name of a Coq file must end in .v")
    library = Library.default()
    build(library)
    coqc = str(library.toolchain.program("coqc"))
    flags = ["-q", *library.flags, *QUIET_FLAGS, *arguments.options]
    os.execv(coqc, [coqc, *flags, os.path.join(os.curdir, arguments.file)])
