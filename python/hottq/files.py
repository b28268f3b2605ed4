"""Reading text as people save it, and writing files that are never seen half written."""

import codecs
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from hottq.errors import HottqError

StrPath = str | os.PathLike[str]

MAX_TEXT_BYTES = 256 * 2**20

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


class FileError(HottqError):
    """A file could not be read or written."""


def decode_text(data: bytes, name: str) -> str:
    """Decode UTF-8, -16 or -32, else Windows-1252, with every line ending turned into LF."""
    encoding = _wide_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise FileError(f"{name}: not valid {encoding.upper()} text") from error
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    if "\0" in text:
        raise FileError(f"{name}: not a text file")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of its first, ASCII, character.
    if len(data) >= 2 and data[:2].count(0) == 1:
        return "utf-16-le" if data[0] else "utf-16-be"
    return None


def read_text(path: StrPath, *, max_bytes: int = MAX_TEXT_BYTES) -> str:
    """The decoded text of a file or pipe of at most `max_bytes`."""
    return decode_text(read_bytes(path, max_bytes=max_bytes), os.fspath(path))


def read_bytes(path: StrPath, *, max_bytes: int) -> bytes:
    """The contents of a file or pipe of at most `max_bytes`."""
    name = os.fspath(path)
    data = bytearray()
    try:
        with open(path, "rb") as stream:
            while len(data) <= max_bytes and (block := stream.read(2**20)):
                data += block
    except (OSError, ValueError) as error:
        raise FileError(f"cannot read {name}: {_reason(error)}") from error
    if len(data) > max_bytes:
        raise FileError(f"{name}: larger than the limit of {max_bytes:,} bytes")
    return bytes(data)


@contextmanager
def replacing(path: StrPath) -> Iterator[Path]:
    """Yield a scratch path with the same suffix, which becomes `path` if the block succeeds."""
    target = Path(os.path.realpath(path))
    scratch = target.parent / f".tmp{os.urandom(6).hex()}{target.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise FileError(f"cannot write {os.fspath(path)}: not a regular file")
        try:
            yield scratch
            if target.exists():
                scratch.chmod(stat.S_IMODE(target.stat().st_mode))
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(f"cannot write {os.fspath(path)}: {_reason(error)}") from error


def write_atomically(path: StrPath, content: str | bytes) -> None:
    """Replace `path` with `content` (text as UTF-8) in one step."""
    with replacing(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)


def _reason(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
