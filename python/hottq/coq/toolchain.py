"""Find Coq 8.20, HoTT 9.0 and SerAPI on PATH, or unpack them into the user's cache."""

import hashlib
import os
import platform
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from hottq.coq import debian
from hottq.coq.cache import cache_folder, locked
from hottq.coq.errors import ToolchainError
from hottq.coq.processes import ProcessGroup, output_of
from hottq.errors import HottqError
from hottq.progress import announce

OPAM_ROUTE = """\
Install the toolchain with opam (and its coq-released repository); hottq finds it on PATH:
    opam switch create hottq ocaml-base-compiler.4.14.2
    opam install coq.8.20.1 coq-hott.9.0 coq-serapi coqide-server
    eval $(opam env --switch=hottq)"""

_REQUIRED_PROGRAMS = ("coqc", "coqdep", "coqchk", "sertop")
_PROGRAMS = (*_REQUIRED_PROGRAMS, "coqtop", "coqdoc", "coq_makefile", "coqidetop.opt", "ocamlfind")
_PACKAGES = (
    *("coq", "libcoq-core-ocaml", "libcoq-stdlib", "libcoq-hott", "coq-serapi"),
    *("ocaml", "ocaml-base", "libstdlib-ocaml", "libstdlib-ocaml-dev"),
    *("ocaml-findlib", "libfindlib-ocaml", "libzarith-ocaml"),
    *("libc6", "libgmp10", "libzstd1"),
)
_PROBE_SECONDS = 30.0

# HoTT records no version, so its 9.0 layout stands in. Loading a file shows that sertop fits it.
_PROBE = b"""
(Query () (Vernac "Locate Library HoTT.Universes.HSet."))
(Query () (Vernac "Locate Library HoTT.BoundedSearch."))
(Add () "Require HoTT.Basics.Overture.")
(Exec 2)
(Query () (Vernac "Locate Library HoTT.Basics.Overture."))
"""

# Debian 13's programs run on its own C library, wherever the folder is moved.
_WRAPPER = """\
#!/bin/sh
self=$(readlink -f "$0")
root=${{self%/bin/*}}/root
ocaml=$root/{ocaml}
export COQLIB="$ocaml/coq" COQCORELIB="$ocaml/coq-core" OCAMLLIB="$ocaml"
export OCAMLPATH="$ocaml:$ocaml/METAS" OCAMLFIND_CONF="$root/findlib.conf"
exec "$root/{loader}" --library-path "$root/{libraries}" "$root/usr/bin/{program}" "$@"
"""


@dataclass(frozen=True)
class Toolchain:
    """A Coq installation that has been seen to work."""

    programs: dict[str, Path]
    version: str
    coqlib: Path
    fingerprint: str
    """Changes whenever compiled files stop being compatible."""

    def program(self, name: str) -> Path:
        """The path of one of Coq's programs."""
        if name not in self.programs:
            raise ToolchainError(f"{name} is not installed beside {self.programs['coqc']}")
        return self.programs[name]


def ensure_toolchain() -> Toolchain:
    """The toolchain on PATH if it is the right one, else the cached one, unpacked if need be."""
    home = cache_folder() / "toolchain" / f"coq-8.20-hott-9.0-{platform.machine()}"
    found = _working(os.environ.get("PATH", os.defpath)) or _working(str(home / "bin"))
    if found:
        return found
    with locked(home.parent, "setting up Coq"):
        return _working(str(home / "bin")) or _install(home)


def _working(search_path: str) -> Toolchain | None:
    try:
        return _probe(search_path)
    except HottqError:
        return None


def _probe(search_path: str) -> Toolchain:
    found = {name: shutil.which(name, path=search_path) for name in _PROGRAMS}
    programs = {name: Path(path).absolute() for name, path in found.items() if path}
    if missing := [name for name in _REQUIRED_PROGRAMS if name not in programs]:
        raise ToolchainError(f"{', '.join(missing)} not found")
    version = output_of([programs["coqc"], "-print-version"], timeout=_PROBE_SECONDS).strip()
    if not version.startswith("8.20."):
        raise ToolchainError(f"coqc is version {version}")
    coqlib = Path(output_of([programs["coqc"], "-where"], timeout=_PROBE_SECONDS).strip()).resolve()
    with ProcessGroup() as group:
        command = [str(programs["sertop"]), "--no_prelude", f"--coqlib={coqlib}"]
        try:
            sertop = group.start(command, stdin=subprocess.PIPE)
            answers = os.fsdecode(sertop.communicate(_PROBE, timeout=_PROBE_SECONDS)[0])
        except subprocess.TimeoutExpired:
            raise ToolchainError("sertop does not answer") from None
    overture = re.search(r'\(Pp_string ?"?(/[^"]*?Overture\.vo)', answers)
    if "CoqExn" in answers or "(level Error)" in answers or not overture:
        raise ToolchainError(f"sertop cannot load HoTT 9.0:\n{answers[-500:]}")
    digest = hashlib.sha256(version.encode() + Path(overture[1]).read_bytes()).hexdigest()
    return Toolchain(programs, version.split()[0], coqlib, digest[:16])


def _install(home: Path) -> Toolchain:
    announce(f"Coq 8.20, HoTT 9.0 and SerAPI are not on PATH; unpacking them into {home}")
    # Only a complete, tested toolchain gets the final name; the lock makes leftovers ours.
    staging = home.with_name(home.name + ".partial")
    shutil.rmtree(staging, ignore_errors=True)
    try:
        debian.unpack(_PACKAGES, staging / "root")
        _prune(staging / "root")
        _write_wrappers(staging)
        _probe(str(staging / "bin"))
        shutil.rmtree(home, ignore_errors=True)
        staging.rename(home)
    except HottqError as error:
        raise ToolchainError(f"cannot set up Coq: {error}\n{OPAM_ROUTE}") from error
    finally:
        shutil.rmtree(staging, ignore_errors=True)
    announce("the toolchain is ready")
    return _probe(str(home / "bin"))


def _prune(root: Path) -> None:
    for program in (root / "usr/bin").iterdir():
        if program.name not in _PROGRAMS:
            program.unlink()
    for pattern in ("*.a", "*.cmt", "*.cmti", "*.cmx", "*.cma"):
        for developer_file in list(root.rglob(pattern)):
            developer_file.unlink()


def _write_wrappers(home: Path) -> None:
    root = home / "root"
    ocaml = next(root.glob("usr/lib/*/ocaml/*/coq-core")).parent.relative_to(root)
    libraries = ocaml.parent.parent
    loader = next((root / libraries).glob("ld*.so.*")).relative_to(root)
    (root / "findlib.conf").touch()
    (home / "bin").mkdir()
    for program in _PROGRAMS:
        wrapper = home / "bin" / program
        wrapper.write_text(
            _WRAPPER.format(ocaml=ocaml, libraries=libraries, loader=loader, program=program)
        )
        wrapper.chmod(0o755)
