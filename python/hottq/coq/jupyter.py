"""A coq-jupyter kernel with our toolchain, flags and load path.

Jupyter runs this module, so that the kernel follows the library through edits and upgrades.
"""

import json
import os
import runpy
import shlex
import shutil
import sys
import tempfile
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from hottq.coq.build import build
from hottq.coq.cache import cache_folder
from hottq.coq.library import QUIET_FLAGS, Library
from hottq.errors import HottqError

KERNEL_NAME = "hottq"


def require_extra() -> Path:
    """The folder of the coq-jupyter package."""
    package = find_spec("coq_jupyter")
    if package is None or package.origin is None:
        raise HottqError("the Coq kernel needs the jupyter extra: pip install 'hottq[jupyter]'")
    return Path(package.origin).parent


def register(library: Library) -> str:
    """Register the kernel for this user, and return the folder of its description."""
    front_end = require_extra() / "kernel.js"
    from jupyter_client.kernelspec import KernelSpecManager

    programs = library.toolchain.program("coqidetop.opt").parent
    build(library)
    description = {
        "argv": [sys.executable, "-m", "hottq.coq.jupyter", "-f", "{connection_file}"],
        "display_name": "Coq (HoTTQ)",
        "language": "coq",
        "env": {"PATH": f"{programs}{os.pathsep}${{PATH}}", "HOTTQ_CACHE": str(cache_folder())},
    }
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "kernel.json").write_text(json.dumps(description, indent=1))
        shutil.copy(front_end, folder)
        return str(KernelSpecManager().install_kernel_spec(folder, KERNEL_NAME, user=True))


def _start() -> None:
    library = Library.default()
    build(library)
    # coq-jupyter splits its command at spaces, so the program goes by PATH and not by its folder.
    program = library.toolchain.program("coqidetop.opt")
    os.environ["PATH"] = f"{program.parent}{os.pathsep}{os.environ.get('PATH', os.defpath)}"
    flags = shlex.join([*library.flags, *QUIET_FLAGS])
    sys.argv.append(f"--CoqKernel.coqtop_args={flags}")
    # It also ends a sentence at every dot, even the one in `Laws.Beta` or `p.1`.
    driver = vars(import_module("coq_jupyter.coqtop"))
    driver["SEPARATOR_PATTERN"] = driver["SEPARATOR_PATTERN"].replace(r"\.", r"\.(?!\w)")
    runpy.run_module("coq_jupyter", run_name="__main__")


if __name__ == "__main__":
    _start()
