"""`hottq setup`."""

from argparse import ArgumentParser, Namespace

from hottq.coq import jupyter
from hottq.coq.library import Library
from hottq.coq.toolchain import ensure_toolchain


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--jupyter", action="store_true", help="also build the library and register a Coq kernel"
    )


def run(arguments: Namespace) -> int:
    if arguments.jupyter:
        jupyter.require_extra()
    toolchain = ensure_toolchain()
    print(f"Coq {toolchain.version}, HoTT 9.0 and SerAPI are in {toolchain.program('coqc').parent}")
    if arguments.jupyter:
        print(f'The Jupyter kernel "Coq (HoTTQ)" is in {jupyter.register(Library.default())}')
    return 0
