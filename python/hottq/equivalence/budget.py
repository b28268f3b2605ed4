"""Limits on time, work and memory.

Work is counted, not timed, so which engine answers never depends on the machine. A unit is
about a nanosecond. Only the user's own timeout reads the clock.
"""

from __future__ import annotations

import math
import time
from numbers import Real

from hottq.errors import HottqError

DEFAULT_MEMORY = 2048
MILLISECOND = 10**6
SECOND = 10**9
# A comparison holds both sides' states, their transposes, their labels and their difference.
_BYTES_PER_AMPLITUDE = 16 * 14


class LimitReached(Exception):
    """One engine gave up; another may still answer."""


class OutOfTime(Exception):
    """The user's timeout has passed."""


class Budget:
    """The work and memory that a computation may still use."""

    __slots__ = ("_deadline", "_parent", "amplitudes", "exhausted", "left")

    def __init__(self, *, memory: float, timeout: float | None = None) -> None:
        self.left: float = math.inf
        self.exhausted = False
        self.amplitudes = int(memory * 2**20) // _BYTES_PER_AMPLITUDE
        self._deadline = math.inf if timeout is None else time.monotonic() + timeout
        self._parent: Budget | None = None

    @staticmethod
    def checked(*, memory: float, timeout: float | None) -> Budget:
        """A budget from a user's megabytes and seconds."""
        if timeout is not None and not (isinstance(timeout, Real) and timeout > 0):
            raise HottqError(f"the timeout must be a positive number of seconds, not {timeout!r}")
        if not (isinstance(memory, Real) and 0 < memory < math.inf):
            raise HottqError(f"the memory must be a positive number of megabytes, not {memory!r}")
        return Budget(memory=memory, timeout=timeout)

    def share(self, work: float, amplitudes: float = math.inf) -> Budget:
        """A budget of at most `work`, whose spending counts against this one too."""
        part = Budget(memory=0)
        part.left, part.amplitudes = min(work, self.left), int(min(amplitudes, self.amplitudes))
        part._deadline, part._parent = self._deadline, self
        return part

    def spend(self, work: float) -> None:
        """Account for work about to be done."""
        if time.monotonic() > self._deadline:
            raise OutOfTime("the timeout")
        if work > self.left:
            self.exhausted = True
            raise LimitReached("the limit on work")
        budget: Budget | None = self
        while budget is not None:
            budget.left -= work
            budget = budget._parent

    def hold(self, amplitudes: int) -> None:
        """Check that a state of this size may be built."""
        if amplitudes > self.amplitudes:
            raise LimitReached("the limit on memory")
