"""The user's cache folder, and the locks that let several processes share it."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from hottq.files import FileError
from hottq.progress import announce


def cache_folder() -> Path:
    """`$HOTTQ_CACHE`, else `hottq` under `$XDG_CACHE_HOME` or `~/.cache`."""
    if chosen := os.environ.get("HOTTQ_CACHE"):
        return Path(chosen).absolute()
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute() / "hottq"


@contextmanager
def locked(folder: Path, work: str) -> Iterator[None]:
    """Create `folder` and hold it alone. The system frees the lock however its holder ends."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(folder, os.O_RDONLY)
    except OSError as error:
        raise FileError(
            f"cannot use {folder}: {error.strerror} (HOTTQ_CACHE moves the cache)"
        ) from error
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            announce(f"waiting for another process that is {work}")
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)
