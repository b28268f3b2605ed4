"""Reads a table of circuit pairs, as an editor or a spreadsheet saves it."""

from __future__ import annotations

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
from hottq.files import StrPath, read_text

COLUMNS = ("name", "a", "b", "zero", "discard", "verdict")
VERDICTS = ("equal", "different", "unknown", "error")

_DELIMITERS = "\t,;"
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


def read_manifest(path: StrPath) -> list[Pair]:
    """The rows, with their paths made absolute from the manifest's folder."""
    source = os.fspath(path)
    lines = io.StringIO(read_text(path, max_bytes=_MAX_BYTES)).readlines()
    start, delimiter, header = _find_header(lines, source)
    _check_header(header, f"{source}:{start + 1}")
    folder = Path(source).absolute().parent
    pairs = [
        _pair(header, cells, folder, source, line)
        for line, cells in _rows(lines, start + 1, delimiter, source)
        if any(cells) and not _is_comment(cells) and [c.lower() for c in cells] != header
    ]
    if not pairs:
        raise ManifestError(f"{source}: there are no pairs below the header")
    return pairs


def _is_comment(cells: Sequence[str]) -> bool:
    return cells[0].startswith("#") and (not any(cells[1:]) or cells[0].startswith("# "))


def _find_header(lines: Sequence[str], source: str) -> tuple[int, str, list[str]]:
    for number, line in enumerate(lines[:_HEADER_WITHIN]):
        for delimiter in _DELIMITERS:
            rows = csv.reader([line[:10_000]], delimiter=delimiter, skipinitialspace=True)
            header = [_PADDING.sub("", cell).lower() for cell in next(rows, [])]
            if "a" in header and "b" in header:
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


def _pair(header: list[str], cells: list[str], folder: Path, source: str, line: int) -> Pair:
    row = dict.fromkeys(COLUMNS, "") | dict(zip(header, cells, strict=False))
    verdict = row["verdict"].lower()
    problem = None
    if any(cells[len(header) :]):
        problem = "the row has more cells than the header; quote a cell that holds the separator"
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
    return literal if os.path.exists(literal) else folder / cell.replace("\\", "/")
