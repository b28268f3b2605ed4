"""Where the Coq library is: in a checkout, or copied from the package into the user's cache."""

import hashlib
import os
import shutil
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Self

from hottq.coq.cache import cache_folder, locked

if TYPE_CHECKING:
    from hottq.coq.toolchain import Toolchain

LOGICAL_NAME = "HoTTQ"
KERNEL_FLAGS = ("-noinit", "-indices-matter")
QUIET_FLAGS = ("-w", "-notation-overridden")

_PACKAGE = Path(__file__).resolve().parent.parent


class Library:
    """A folder of Coq sources under the logical name HoTTQ. It is compiled in place."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()

    @classmethod
    def default(cls) -> Self:
        """The library that belongs to this copy of hottq."""
        packaged = _PACKAGE / "coq_library"
        shipped = cls(packaged if packaged.is_dir() else _PACKAGE.parent.parent / "coq")
        if not packaged.is_dir() and os.access(shipped.folder, os.W_OK):
            return shipped
        copy = cache_folder() / "library" / shipped.source_key()[:16] / "coq"
        if not copy.is_dir():
            with locked(copy.parent, "copying the library"):
                if not copy.is_dir():
                    staging = copy.with_name("partial")
                    shipped.copy_files(shipped.sources(), staging)
                    staging.rename(copy)
        return cls(copy)

    @cached_property
    def toolchain(self) -> "Toolchain":
        """The toolchain that compiles it, set up on first use."""
        from hottq.coq.toolchain import ensure_toolchain

        return ensure_toolchain()

    @property
    def flags(self) -> list[str]:
        """The options with which coqc and coqtop can use the library, from any folder."""
        return [*KERNEL_FLAGS, "-R", str(self.folder), LOGICAL_NAME]

    def sources(self) -> list[str]:
        """The `.v` files, relative to the folder, without editors' hidden ones."""
        found = (path.relative_to(self.folder) for path in self.folder.rglob("*.v"))
        return sorted(
            str(path) for path in found if not any(part.startswith(".") for part in path.parts)
        )

    def require_all(self) -> str:
        """Coq sentences that load every file, and import none."""
        return "\n".join(f"Require {module_name(source)}." for source in self.sources())

    def source_key(self) -> str:
        """A digest of the names and contents of all sources."""
        return digest(
            *(f"{name} {digest((self.folder / name).read_bytes())}" for name in self.sources())
        )

    def copy_files(self, names: Iterable[str], destination: Path) -> None:
        """Make `destination` a folder of just these files of the library."""
        shutil.rmtree(destination, ignore_errors=True)
        for name in names:
            (destination / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(self.folder / name, destination / name)


def module_name(source: str) -> str:
    """`Laws/Beta.v` holds the module `HoTTQ.Laws.Beta`."""
    return ".".join([LOGICAL_NAME, *Path(source).with_suffix("").parts])


def digest(*parts: str | bytes) -> str:
    """A key for these parts, in this order."""
    encoded = (part.encode() if isinstance(part, str) else part for part in parts)
    return hashlib.sha256(b"\0".join(encoded)).hexdigest()
