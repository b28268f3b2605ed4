"""What is made from the compiled library: an independent check, web pages, an installed copy."""

import shutil
from pathlib import Path

from hottq.coq.library import LOGICAL_NAME, Library, module_name
from hottq.coq.processes import output_of
from hottq.files import write_atomically
from hottq.progress import announce

_HOTT_PAGES = "https://hott.github.io/Coq-HoTT/coqdoc-html"


def recheck(library: Library) -> None:
    """Have coqchk, which shares only the kernel with coqc, check every compiled file of ours."""
    announce("checking the compiled library again with coqchk")
    command = [str(library.toolchain.program("coqchk")), "-silent", "-indices-matter"]
    command += ["-R", ".", LOGICAL_NAME]
    for source in library.sources():
        command += ["-norec", module_name(source)]
    output_of(command, timeout=None, cwd=library.folder)


def write_pages(library: Library, destination: Path) -> Path:
    """Write the coqdoc pages, and return the table of contents."""
    destination.mkdir(parents=True, exist_ok=True)
    command = [str(library.toolchain.program("coqdoc")), "--html", "--utf8", "--toc"]
    command += ["--interpolate", "--parse-comments", "--no-lib-name", "--toc-depth", "1"]
    command += ["--title", LOGICAL_NAME, "--external", _HOTT_PAGES, "HoTT"]
    command += ["-R", ".", LOGICAL_NAME, "-d", str(destination.absolute())]
    output_of([*command, *library.sources()], timeout=600, cwd=library.folder)
    style = destination / "coqdoc.css"
    ours = Path(__file__).with_name("pages.css").read_bytes()
    write_atomically(style, style.read_bytes().removesuffix(ours) + ours)
    return destination / "toc.html"


def install(library: Library, user_contrib: Path | None = None) -> Path:
    """Copy sources and compiled files under `user_contrib`, by default the toolchain's own."""
    destination = (user_contrib or library.toolchain.coqlib / "user-contrib") / LOGICAL_NAME
    staging = destination.with_name(f".{LOGICAL_NAME}.partial")
    files = [
        str(Path(source).with_suffix(suffix))
        for source in library.sources()
        for suffix in (".v", ".vo", ".glob")
    ]
    library.copy_files((file for file in files if (library.folder / file).exists()), staging)
    shutil.rmtree(destination, ignore_errors=True)
    staging.rename(destination)
    return destination
