"""Why there is no certificate, and why one is refused."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from hottq.errors import HottqError


class CertificateError(HottqError):
    """A file is not a certificate, or Coq does not confirm it."""


class Unproved(Exception):
    """No certificate can be made; the numerical verdict stands."""


class Deadline:
    """The moment at which a proof is given up.

    A user's `timeout` runs from now. Without one, the proof has `allowance` seconds of its own.
    """

    def __init__(self, timeout: float | None, allowance: float = math.inf) -> None:
        self.seconds = allowance if timeout is None else timeout
        self._is_allowance = timeout is None
        self._end = time.monotonic() + self.seconds

    def start_allowance(self) -> None:
        """Note that the verdict is in, and the proof begins."""
        if self._is_allowance:
            self._end = time.monotonic() + self.seconds

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Do not count the time that the block takes."""
        start = time.monotonic()
        try:
            yield
        finally:
            self._end += time.monotonic() - start

    def remaining(self) -> float:
        """The seconds that are left. Raises `Unproved` if there are none."""
        left = self._end - time.monotonic()
        if left <= 0:
            raise self.passed()
        return left

    def passed(self) -> Unproved:
        """The reason to give when time is up."""
        return Unproved(f"the proof did not finish within the time limit of {self.seconds:g} s")
