"""The file of finished rows, one JSON line each, from which an interrupted run resumes."""

from __future__ import annotations

import fcntl
import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO

from hottq.batch.jobs import FORMAT, Job, Json
from hottq.errors import HottqError
from hottq.files import write_atomically

_LINE_START = b'{"format": '


class JournalError(HottqError):
    """A results file cannot be used."""


class Journal:
    """An open results file, locked against other runs."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._stream = self._open()

    def _open(self) -> BinaryIO:
        if self.path.exists() and not self.path.is_file():
            raise JournalError(f"cannot keep results in {self.path}: not a regular file")
        try:
            stream = self.path.open("a+b")
        except OSError as error:
            raise JournalError(f"cannot write {self.path}: {error.strerror}") from None
        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            stream.close()
            raise JournalError(f"another run is writing {self.path}") from None
        except OSError:
            pass  # Some network file systems have no locks.
        return stream

    def resume(self, jobs: Iterable[Job]) -> dict[str, Json]:
        """The records that still hold, by key. The file keeps these and no others."""
        earlier = {record["key"]: record for record in self._read()}
        kept = {
            job.key: job.record(earlier[job.key])
            for job in jobs
            if job.key in earlier and _still_holds(earlier[job.key], job)
        }
        if self._stream.tell():
            write_atomically(self.path, "".join(map(as_line, kept.values())))
            self._stream, replaced = self._open(), self._stream
            replaced.close()
        return kept

    def _read(self) -> list[Json]:
        self._stream.seek(0)
        records = []
        for number, line in enumerate(self._stream, start=1):
            try:
                record = json.loads(line)
            except (ValueError, RecursionError):
                if not line.strip() or _LINE_START.startswith(line[: len(_LINE_START)]):
                    continue  # Cut short by a crash.
                record = None
            if not (
                isinstance(record, dict)
                and record.get("format") == FORMAT
                and all(isinstance(record.get(field), str) for field in ("key", "verdict"))
            ):
                raise JournalError(
                    f"{self.path}:{number}: not a line of batch results in format {FORMAT}; "
                    "choose another file, or delete this one"
                )
            records.append(record)
        return records

    def append(self, record: Json) -> None:
        """Add a record, in a way that survives the death of this process."""
        self._stream.write(as_line(record).encode())
        self._stream.flush()

    def close(self) -> None:
        """Release the file."""
        self._stream.close()


def as_line(record: Json) -> str:
    """A record as it is printed and stored."""
    return json.dumps(record) + "\n"


def _still_holds(record: Json, job: Job) -> bool:
    """Errors are always tried again, and what met a limit is when the limits change."""
    if record["verdict"] == "error":
        return False
    if record.get("proved"):
        return os.path.isfile(job.request.get("prove", ""))
    settled = record["verdict"] != "unknown" and "prove" not in job.request
    return settled or all(
        record.get(limit) == job.request[limit] for limit in ("timeout", "memory")
    )
