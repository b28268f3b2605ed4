"""Repeats the gates of a call that has been worked out before."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

from hottq.circuits.builder import Action, Builder
from hottq.circuits.circuit import Gate
from hottq.circuits.qasm.storage import Storage

_MAX_CALLS = 20_000
_MAX_GATES = 4_000_000


class _Recording(NamedTuple):
    gates: list[Gate]
    steps: int
    line: int
    revision: int
    kept: object


class Replay:
    """A recording holds for as long as no variable is declared or changed."""

    def __init__(self, builder: Builder, storage: Storage) -> None:
        self._builder = builder
        self._storage = storage
        self._recordings: dict[Hashable, _Recording] = {}
        self._gates = 0

    def run(self, key: Hashable, action: Action, keep: object = None) -> None:
        """Append what the action would. `keep` stays alive, so that its `id` can be the key."""
        builder, revision = self._builder, self._storage.revision
        line = builder.line
        known = self._recordings.get(key)
        if known is not None and known.revision == revision:
            builder.spend(known.steps)
            builder.operations += (
                known.gates
                if known.line == line
                else [
                    Gate(g.name, g.params, g.targets, g.controls, g.inverse, line)
                    for g in known.gates
                ]
            )
            return
        start, steps = len(builder.operations), builder.steps
        action()
        gates = [op for op in builder.operations[start:] if isinstance(op, Gate)]
        if len(gates) == len(builder.operations) - start and revision == self._storage.revision:
            self._gates += len(gates)
            if len(self._recordings) >= _MAX_CALLS or self._gates > _MAX_GATES:
                self._recordings.clear()
                self._gates = len(gates)
            self._recordings[key] = _Recording(gates, builder.steps - steps, line, revision, keep)
