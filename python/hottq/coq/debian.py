"""Unpack Debian 13 packages into a folder, as any user and without touching the system.

apt runs with a state folder of its own, so it still checks Debian's signatures and honours the
machine's proxy settings.
"""

import os
import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from hottq.coq.errors import ToolchainError
from hottq.coq.processes import output_of
from hottq.progress import Progress, announce

SUITE = "trixie"
KEYRING = Path("/usr/share/keyrings/debian-archive-keyring.gpg")

_TIME_LIMIT = 1800.0
_DEBIAN_RELEASES = {"bullseye", "bookworm", "trixie", "forky", "sid"}
_DEBIAN_RELEASES |= {"oldstable", "stable", "testing", "unstable"}


def unpack(packages: Sequence[str], destination: Path) -> None:
    """Download `packages`, without their dependencies, and extract them under `destination`."""
    if not (shutil.which("apt-get") and shutil.which("dpkg-deb")):
        raise ToolchainError("this machine has no apt")
    if not KEYRING.exists():
        raise ToolchainError("apt lacks Debian's keys, from the package debian-archive-keyring")
    mirror = _mirror()
    destination.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=destination.parent, prefix="apt-") as name:
        state = Path(name)
        environment = {**os.environ, "APT_CONFIG": str(_configure(state, mirror))}
        announce(f"reading the package list of Debian 13 ({SUITE})")
        output_of(["apt-get", "update", "--error-on=any"], timeout=_TIME_LIMIT, env=environment)
        with Progress("downloading and unpacking packages", len(packages)) as progress:
            for package in packages:
                download = ["apt-get", "download", package]
                output_of(download, timeout=_TIME_LIMIT, cwd=state, env=environment)
                (archive,) = state.glob(f"{package}_*.deb")
                output_of(["dpkg-deb", "--extract", archive, destination], timeout=_TIME_LIMIT)
                progress.advance(package)


def _mirror() -> str:
    if chosen := os.environ.get("HOTTQ_DEBIAN_MIRROR"):
        return chosen
    fields = "$(RELEASE) $(COMPONENT) $(REPO_URI)"
    sources = output_of(
        ["apt-get", "indextargets", "--no-release-info", "--format", fields], timeout=60
    )
    mirrors: list[str] = [
        address
        for release, address in re.findall(r"^(\S+) main (\S+)$", sources, re.MULTILINE)
        if release in _DEBIAN_RELEASES and not address.startswith("cdrom:")
    ]
    if not mirrors:
        raise ToolchainError("apt knows no Debian mirror; set HOTTQ_DEBIAN_MIRROR to one")
    # Vendors name their repositories after Debian's releases too, but seldom put them at /debian.
    return min(mirrors, key=lambda address: not re.search(r"/debian(\.list)?/?$", address))


def _configure(state: Path, mirror: str) -> Path:
    for folder in ("lists/partial", "archives/partial", "empty"):
        (state / folder).mkdir(parents=True)
    (state / "status").touch()
    (state / "sources.list").write_text(f"deb [signed-by={KEYRING}] {mirror} {SUITE} main\n")
    # Keep how the system reaches the network; its hooks and pins serve its own state only.
    system = output_of(["apt-config", "dump", "Acquire"], timeout=60).splitlines()
    kept = [line for line in system if re.match(r"Acquire::(https?|ftp|Force\w+)\b", line)]
    settings = {
        "Dir::State": state,
        "Dir::State::status": state / "status",
        "Dir::Cache": state,
        "Dir::Etc::main": state / "status",
        "Dir::Etc::parts": state / "empty",
        "Dir::Etc::sourcelist": state / "sources.list",
        "Dir::Etc::sourceparts": state / "empty",
        "Dir::Etc::preferences": state / "status",
        "Dir::Etc::preferencesparts": state / "empty",
        "Acquire::Languages": "none",
        "Acquire::Retries": "3",
    }
    lines = [*kept, *(f'{key} "{value}";' for key, value in settings.items())]
    (state / "apt.conf").write_text("\n".join(lines) + "\n")
    return state / "apt.conf"
