"""What is asked of a worker for one row, and the record that reports it."""

from __future__ import annotations

import hashlib
import json
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hottq import __version__
from hottq.batch.manifest import Pair
from hottq.circuits.limits import MAX_INCLUDES, MAX_SOURCE_BYTES
from hottq.errors import HottqError
from hottq.files import read_text

FORMAT = 1

Json = dict[str, Any]

_INCLUDE = re.compile(r"""include(?:\s|//[^\n]*\n|/\*[^*]*\*/){0,99}["']([^"'\n]+)["']""")


@dataclass(frozen=True, slots=True)
class Settings:
    """The options that all rows share. `certificates` is a folder."""

    timeout: float
    memory: float
    tolerance: float | None = None
    certificates: Path | None = None


@dataclass(frozen=True, slots=True)
class Job:
    """A row with the arguments of its call to `equivalent`, and a digest of all that decides it."""

    pair: Pair
    request: Json
    key: str

    def record(self, answer: Json) -> Json:
        """The JSON line for an answer."""
        pair, verdict = self.pair, answer["verdict"]
        identity = {"format": FORMAT, "name": pair.name, "verdict": verdict}
        own = {
            "expected": pair.verdict,
            "ok": verdict == (pair.verdict or "equal"),
            "a": str(pair.a),
            "b": str(pair.b),
            "line": pair.line,
            "timeout": self.request["timeout"],
            "memory": self.request["memory"],
            "key": self.key,
        }
        return identity | own | {k: v for k, v in answer.items() if k not in identity | own}


def failure(verdict: str, reason: str) -> Json:
    """The answer for a row that the engines did not get to decide."""
    absent = dict.fromkeys(("method", "distance", "tolerance", "witness", "certificate"))
    return {"verdict": verdict, **absent, "agree": [], "proved": False, "reason": reason}


def plan(pairs: Iterable[Pair], settings: Settings) -> list[Job]:
    """A job for each row."""
    jobs = []
    limits = {"timeout": settings.timeout, "memory": settings.memory}
    taken: set[str] = set()
    digests: dict[Path, str] = {}
    for pair in pairs:
        request: Json = {"a": str(pair.a), "b": str(pair.b)}
        request |= {"zero": pair.zero, "discard": pair.discard, "tolerance": settings.tolerance}
        stem = _unique_stem(pair.name, taken)
        if settings.certificates is not None:
            request["prove"] = str(settings.certificates / f"{stem}.v")
        for path in pair.a, pair.b:
            digests[path] = digests.get(path) or _digest(path)
        decisive = [__version__, stem, request, digests[pair.a], digests[pair.b], pair.problem]
        key = hashlib.sha256(json.dumps(decisive).encode()).hexdigest()[:32]
        jobs.append(Job(pair, request | limits, key))
    return jobs


def _unique_stem(name: str, taken: set[str]) -> str:
    """A Coq module name for a row: it holds nothing that could lead out of the folder."""
    base = re.sub(r"[^A-Za-z0-9_]+", "_", name).strip("_")[:100]
    stem = base = base if base[:1].isalpha() else f"pair_{base}"
    number = len(taken)
    while stem.lower() in taken:
        number += 1
        stem = f"{base}_{number}"
    taken.add(stem.lower())
    return stem


def _digest(path: Path) -> str:
    """Of a file and whatever it includes, so that an edit to any of them is checked afresh."""
    digest = hashlib.sha256()
    pending = [str(path)]
    seen: set[str] = set()
    while pending and len(seen) <= MAX_INCLUDES:
        current = pending.pop()
        if os.path.isfile(current) and os.path.realpath(current) not in seen:
            seen.add(os.path.realpath(current))
            try:
                text = read_text(current, max_bytes=MAX_SOURCE_BYTES)
            except HottqError:
                continue  # The worker will say why.
            digest.update(text.encode(errors="replace") + b"\0")
            names = (name.replace("\\", "/") for name in _INCLUDE.findall(text))
            pending += (os.path.join(os.path.dirname(current), name) for name in names)
    return digest.hexdigest()
