"""Why a program may have no circuit."""

from __future__ import annotations

from collections.abc import Callable

from hottq.language.qtypes import QType

MAX_WORK = 10_000_000
MAX_DEPTH = 128
_BETWEEN_TICKS = 1024


class NoCircuit(Exception):
    """The program is not on qubits, or its circuit would be too large."""


def width(qtype: QType) -> int:
    """How many qubits hold a type: the binary digits of a basis value's position."""
    if qtype.dim.bit_count() != 1:
        raise NoCircuit(f"the type {qtype!r} is not made of qubits")
    return qtype.dim.bit_length() - 1


class Meter:
    """Counts work in term nodes, and now and then calls `tick`, which may raise."""

    def __init__(self, tick: Callable[[], object]) -> None:
        self._tick, self._done, self._next_tick = tick, 0, 0

    def spend(self, work: int = 1) -> None:
        """Account for work about to be done."""
        self._done += work
        if self._done >= self._next_tick:
            if self._done > MAX_WORK:
                raise NoCircuit("it has too many gates or measurement paths to write out")
            self._next_tick = self._done + _BETWEEN_TICKS
            self._tick()
