"""Create a virtual environment with pip, even on a Debian without python3-venv and without root."""

import subprocess
import sys
import tempfile
import venv
from importlib.util import find_spec
from pathlib import Path

from hottq.coq import debian
from hottq.errors import HottqError
from hottq.progress import announce

SYSTEM_CERTIFICATES = Path("/etc/ssl/certs/ca-certificates.crt")


def create(folder: Path) -> None:
    python = folder / "bin" / "python"
    probe = [str(python), "-m", "pip", "--version"]
    if python.exists() and subprocess.run(probe, capture_output=True).returncode == 0:
        return
    announce(f"creating {folder}")
    has_pip = find_spec("ensurepip") is not None
    venv.create(folder, clear=True, symlinks=True, with_pip=has_pip)
    if not has_pip:
        install_debians_pip(folder)


def install_debians_pip(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch) / "root"
        debian.unpack(["python3-pip-whl", "ca-certificates"], root)
        if not SYSTEM_CERTIFICATES.exists():
            bundle = folder.absolute() / "certificates.pem"
            bundle.write_bytes(b"\n".join(path.read_bytes() for path in root.rglob("*.crt")))
            (folder / "pip.conf").write_text(f"[global]\ncert = {bundle}\n")
        wheel = next(root.rglob("pip-*.whl"))
        install = [wheel / "pip", "install", "--quiet", "--no-index", wheel]
        subprocess.run([folder / "bin" / "python", *install], check=True)


if __name__ == "__main__":
    try:
        create(Path(sys.argv[1]))
    except HottqError as error:
        sys.exit(f"hottq: cannot get pip ({error}); install python3-venv")
