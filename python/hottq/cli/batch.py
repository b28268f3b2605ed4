"""`hottq batch`: check the pairs of a manifest in parallel."""

from __future__ import annotations

import argparse
import hashlib
import math
import os
import sys
from collections import Counter
from collections.abc import Generator, Sequence
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from hottq.batch.jobs import Job, Json, Settings, failure, plan
from hottq.batch.journal import Journal, JournalError, as_line
from hottq.batch.manifest import VERDICTS, read_manifest
from hottq.coq.cache import cache_folder
from hottq.equivalence.budget import DEFAULT_MEMORY
from hottq.errors import HottqError
from hottq.progress import Progress, announce

_LISTED = 20


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    add = parser.add_argument
    add("manifest", metavar="MANIFEST", help="a table: name, a, b, zero, discard, verdict")
    add("-o", "--output", type=_output, metavar="FILE", help="write to FILE, and resume from it")
    add("--timeout", type=_positive, default=300.0, metavar="SECONDS", help="for each pair (300)")
    add(
        "--memory",
        type=_positive,
        default=DEFAULT_MEMORY,
        metavar="MB",
        help="for each pair (%(default)s)",
    )
    add("--tolerance", type=_tolerance, metavar="DISTANCE", help="as in `hottq equiv`")
    add("--prove", type=Path, metavar="FOLDER", help="write a Coq certificate for each pair")
    add("--encoding", metavar="NAME", help="the code page of a manifest that is not Unicode")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("-j", "--jobs", type=_count, metavar="N", help="processes (one a core)")
    where.add_argument("--dask", metavar="ADDRESS", help="run on this Dask scheduler's cluster")


def run(arguments: argparse.Namespace) -> int:
    """Check every row, and return 0 if each has its expected verdict."""
    pairs = read_manifest(arguments.manifest, encoding=arguments.encoding)
    folder = arguments.prove and arguments.prove.absolute()
    jobs = plan(pairs, Settings(arguments.timeout, arguments.memory, arguments.tolerance, folder))
    with ExitStack() as stack:
        journal, kept = _resume(arguments, jobs, stack)
        records = list(kept.values())
        if kept:
            announce(f"resuming: {len(kept)} of {len(jobs)} pairs are done")
        if arguments.output is None:
            sys.stdout.writelines(map(as_line, records))
            sys.stdout.flush()
        remaining = [job for job in jobs if job.key not in kept]
        if folder and remaining:
            _prepare_proofs(folder, here=arguments.dask is None)
        with (
            Progress("checking pairs", len(remaining)) as progress,
            closing(_answers(remaining, arguments)) as answers,
        ):
            for job, answer in answers:
                records.append(record := job.record(answer))
                if journal:
                    journal.append(record)
                if arguments.output is None:
                    _print_under_bar(as_line(record))
                progress.advance(_printable(job.pair.name))
        if journal and arguments.output is None:
            journal.path.unlink(missing_ok=True)
    return _summarise(records, proving=folder is not None)


def _resume(
    arguments: argparse.Namespace, jobs: Sequence[Job], stack: ExitStack
) -> tuple[Journal | None, dict[str, Json]]:
    if arguments.output is not None:
        journal = stack.enter_context(closing(Journal(arguments.output)))
        return journal, journal.resume(jobs)
    # Without a results file the journal is only a convenience, so nothing may fail for its sake.
    with suppress(JournalError, OSError):
        name = hashlib.sha256(os.fsencode(os.path.realpath(arguments.manifest))).hexdigest()[:32]
        (folder := cache_folder() / "batches").mkdir(parents=True, exist_ok=True)
        journal = stack.enter_context(closing(Journal(folder / f"{name}.jsonl")))
        return journal, journal.resume(jobs)
    return None, {}


def _prepare_proofs(folder: Path, *, here: bool) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise HottqError(f"cannot make the folder {folder}: {error.strerror}") from None
    if here:  # Setting Coq up takes minutes the first time, which no pair should pay for.
        from hottq.coq.session import Session

        with Session():
            pass


def _answers(jobs: Sequence[Job], arguments: argparse.Namespace) -> Generator[tuple[Job, Json]]:
    yield from ((job, failure("error", job.pair.problem)) for job in jobs if job.pair.problem)
    usable = [job for job in jobs if not job.pair.problem]
    if arguments.dask is None:
        from hottq.batch.local import run_locally

        yield from run_locally(usable, arguments.jobs or _cores())
    elif usable:
        from hottq.batch.cluster import run_on_cluster

        yield from run_on_cluster(usable, arguments.dask)


def _print_under_bar(line: str) -> None:
    if sys.stderr.isatty():
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
    print(line, end="", flush=True)


def _summarise(records: Sequence[Json], *, proving: bool) -> int:
    wrong = sorted((r for r in records if not r["ok"]), key=lambda record: record["line"])
    for record in wrong[:_LISTED]:
        why = str(record.get("reason") or "").partition("\n")[0]
        outcome = f"{record['verdict']}, expected {record['expected'] or 'equal'}"
        announce(_printable(f"{record['name']}: {outcome}" + (f": {why}" if why else "")))
    counts = Counter(record["verdict"] for record in records)
    summary = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
    summary += f"; {len(wrong)} not as expected" if wrong else "; all as expected"
    proved = sum(bool(record.get("proved")) for record in records)
    announce(summary + (f"; {proved} proved" if proving else ""))
    verdicts = {record["verdict"] for record in wrong}
    if "error" in verdicts:
        return 2
    if verdicts - {"unknown"}:
        return 1
    return 3 if wrong or (proving and proved < counts["equal"] + counts["different"]) else 0


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _output(text: str) -> Path | None:
    return None if text in ("-", "/dev/stdout") else Path(text)


def _positive(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"expected a positive number, not '{text}'")


def _tolerance(text: str) -> float:
    with suppress(ValueError):
        if 0 <= float(text) < 1:
            return float(text)
    raise argparse.ArgumentTypeError(f"expected a number from 0 to below 1, not '{text}'")


def _count(text: str) -> int:
    with suppress(ValueError):
        if int(text) > 0:
            return int(text)
    raise argparse.ArgumentTypeError(f"expected a positive whole number, not '{text}'")
