"""`hottq build`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from hottq.coq import products
from hottq.coq.audit import unexpected
from hottq.coq.catalogue import declarations
from hottq.coq.library import Library


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--coqchk", action="store_true", help="check the result again with coqchk")
    parser.add_argument("--doc", metavar="FOLDER", type=Path, help="write the coqdoc pages there")
    parser.add_argument(
        "--install",
        metavar="FOLDER",
        nargs="?",
        const="",
        help="copy the library into FOLDER (default: the toolchain's user-contrib)",
    )


def run(arguments: Namespace) -> int:
    library = Library.default()
    entries = declarations(library, verify=True)
    tainted = [entry for entry in entries if unexpected(entry.assumptions)]
    for entry in tainted:
        place = f"{library.folder / entry.file}:{entry.line}"
        print(f"{place}: {entry.name} assumes {', '.join(unexpected(entry.assumptions))}")
    if tainted:
        return 1
    print(f"The library in {library.folder} is built, and assumes only HoTT's own axioms.")
    if arguments.coqchk:
        products.recheck(library)
        print("coqchk accepts it.")
    if arguments.doc:
        print(f"Its pages start at {products.write_pages(library, arguments.doc)}")
    if arguments.install is not None:
        folder = Path(arguments.install) if arguments.install else None
        print(f"It is installed in {products.install(library, folder)}")
    return 0
