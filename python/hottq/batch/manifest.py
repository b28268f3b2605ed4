"""Reads a table of circuit pairs, as an editor or a spreadsheet saves it."""

from __future__ import annotations

import codecs
import csv
import io
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from hottq.circuits.ports import split_names
from hottq.errors import HottqError
from hottq.files import StrPath, decode_text, read_bytes
from hottq.progress import announce

COLUMNS = ("name", "a", "b", "zero", "discard", "verdict")
VERDICTS = ("equal", "different", "unknown", "error")

_DELIMITERS = "\t,;"
_DASHES = ("-", "\N{EN DASH}", "\N{EM DASH}")
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Western words have no three accented letters in a row, nor the signs that other scripts become.
_GARBLED = re.compile(
    r"[^\x00-\x7f]{3}|[\ufffd\u0192\u02c6\u02dc\u2020\u2021\xa4-\xa6\xa8\xac\xaf\xb8]"
)
_HEADER_WITHIN = 50
_MAX_BYTES = 64 * 2**20
_PADDING = re.compile(r"\A[\s\ufeff\u200b]+|(?<![\s\ufeff\u200b])[\s\ufeff\u200b]+\Z")


class ManifestError(HottqError):
    """A manifest cannot be read at all."""


@dataclass(frozen=True, slots=True)
class Pair:
    """One row. `verdict` is the expected one, if given; `problem` says why the row is unusable."""

    name: str
    a: Path
    b: Path
    zero: tuple[str, ...]
    discard: tuple[str, ...]
    verdict: str | None
    line: int
    problem: str | None = None


def read_manifest(path: StrPath, *, encoding: str | None = None) -> list[Pair]:
    """The rows, with their paths made absolute from the manifest's folder.

    `encoding` is the code page of a file that is not Unicode; by default, Windows-1252.
    """
    source = os.fspath(path)
    text, guessed = _decoded(read_bytes(path, max_bytes=_MAX_BYTES), source, encoding)
    lines = io.StringIO(text).readlines()
    start, delimiter, header = _find_header(lines, source)
    _check_header(header, f"{source}:{start + 1}")
    piped = source == "/dev/stdin" or not os.path.isfile(source)
    folder = Path.cwd() if piped else Path(source).absolute().parent
    rows = [
        (line, cells)
        for line, cells in _rows(lines, start + 1, delimiter, source)
        if any(cells) and not _is_comment(cells) and list(map(_title, cells)) != header
    ]
    if guessed:
        _require_western(header, rows, source)
    pairs = [_pair(header, cells, delimiter, folder, source, line) for line, cells in rows]
    if not pairs:
        raise ManifestError(f"{source}: there are no pairs below the header")
    return pairs


def _decoded(data: bytes, source: str, encoding: str | None) -> tuple[str, bool]:
    """The text, and whether its code page is only a guess."""
    if data.startswith(_WORKBOOKS):
        raise ManifestError(f"{source}: this is a workbook; save the sheet as CSV or TSV")
    if b"\0" in data or data.startswith(codecs.BOM_UTF8) or _is_utf8(data):
        return decode_text(data, source), False
    try:
        recoded = data if encoding is None else data.decode(encoding).encode()
    except LookupError:
        raise ManifestError(f"there is no encoding named '{encoding}'") from None
    except UnicodeError:
        raise ManifestError(f"{source}: not valid {encoding} text") from None
    return decode_text(recoded, source), encoding is None


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def _require_western(header: list[str], rows: list[tuple[int, list[str]]], source: str) -> None:
    """Refuse cells that look like another code page misread, and own up to any other guess."""
    doubtful = [
        (line, cell)
        for line, cells in rows
        for title, cell in zip(header, cells, strict=False)
        if title in COLUMNS and not cell.isascii()
    ]
    remedy = "save it as UTF-8, or name its code page, as in --encoding cp1251"
    for line, cell in doubtful:
        if _GARBLED.search(cell):
            raise ManifestError(
                f"{source}:{line}: not Unicode, and '{cell}' is hardly Windows-1252; {remedy}"
            )
    for line, cell in doubtful[:1]:
        announce(
            f"{source}:{line}: not Unicode, so read as Windows-1252; if {cell!r} is wrong, {remedy}"
        )


def _title(cell: str) -> str:
    return _PADDING.sub("", cell).lower().lstrip("#- ")


def _is_comment(cells: Sequence[str]) -> bool:
    return cells[0].startswith(("#", "```")) and (not any(cells[1:]) or cells[0].startswith("# "))


def _find_header(lines: Sequence[str], source: str) -> tuple[int, str, list[str]]:
    for number, line in enumerate(lines[:_HEADER_WITHIN]):
        for delimiter in _DELIMITERS:
            rows = csv.reader([line[:10_000]], delimiter=delimiter, skipinitialspace=True)
            header = list(map(_title, next(rows, [])))
            if "a" in header and "b" in header:
                if "expected" in header and "verdict" not in header:
                    header[header.index("expected")] = "verdict"
                return number, delimiter, header
    raise ManifestError(
        f"{source}: found no header with the columns 'a' and 'b'; "
        f"the columns are {', '.join(COLUMNS)}, separated by tabs, commas or semicolons"
    )


def _check_header(header: Sequence[str], place: str) -> None:
    absent = [column for column in COLUMNS if column not in header]
    for title in header:
        if title in COLUMNS and header.count(title) > 1:
            raise ManifestError(f"{place}: the column '{title}' appears twice")
        if title not in COLUMNS and (meant := get_close_matches(title, absent, n=1, cutoff=0.75)):
            raise ManifestError(f"{place}: unknown column '{title}'; did you mean '{meant[0]}'?")


def _rows(
    lines: Sequence[str], start: int, delimiter: str, source: str
) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True, strict=True)
    line = start + 1
    try:
        for cells in reader:
            yield line, [_PADDING.sub("", cell) for cell in cells]
            line = start + reader.line_num + 1
    except csv.Error as error:
        raise ManifestError(f"{source}:{line}: {error}; check this row's quotation marks") from None


def _pair(
    header: list[str], cells: list[str], delimiter: str, folder: Path, source: str, line: int
) -> Pair:
    given = {title: cell for title, cell in zip(header, cells, strict=False) if cell not in _DASHES}
    row = dict.fromkeys(COLUMNS, "") | given
    verdict = row["verdict"].lower()
    problem = None
    # An unquoted list of names spills from `zero` into `discard`, and pushes out empty cells.
    spilt = delimiter == "," and len(cells) > len(header) and row["zero"] and row["discard"]
    if spilt or any(cells[len(header) :]):
        problem = "the row has more cells than the header; quote a cell that holds the separator"
    elif not any(cells[1:]) and " " in cells[0]:
        problem = f"the row is one cell; separate cells by {delimiter!r} as the header does"
    elif not row["a"] or not row["b"]:
        problem = f"the column '{'b' if row['a'] else 'a'}' is empty"
    elif verdict and verdict not in VERDICTS:
        problem = f"the verdict '{row['verdict']}' is none of {', '.join(VERDICTS)}"
    return Pair(
        row["name"] or f"{row['a']} vs {row['b']}",
        _path(folder, row["a"]),
        _path(folder, row["b"]),
        tuple(split_names(row["zero"])),
        tuple(split_names(row["discard"])),
        verdict if verdict and not problem else None,
        line,
        problem and f"{source}:{line}: {problem}",
    )


def _path(folder: Path, cell: str) -> Path:
    literal = folder / cell
    if os.path.exists(literal):
        return literal
    return folder / os.path.expanduser(cell.replace("\\", "/"))
