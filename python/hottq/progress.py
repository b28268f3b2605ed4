"""Progress of long steps, on standard error."""

import shutil
import sys
import time
from types import TracebackType
from typing import Self

_BAR_WIDTH = 20
_SECONDS_BETWEEN_LOG_LINES = 5.0


def announce(message: str) -> None:
    """Say what is being done."""
    print(f"hottq: {message}", file=sys.stderr, flush=True)


class Progress:
    """A bar on a terminal; elsewhere a line every few seconds. Silent if there is no work."""

    def __init__(self, title: str, total: int) -> None:
        self._title = title
        self._total = total
        self._done = 0
        self._on_terminal = sys.stderr.isatty()
        self._last_line = time.monotonic()

    def __enter__(self) -> Self:
        if self._total and not self._on_terminal:
            announce(f"{self._title} ({self._total})")
        self._draw("")
        return self

    def advance(self, item: str = "") -> None:
        """Count `item` as finished."""
        self._done += 1
        self._draw(item)

    def _draw(self, item: str) -> None:
        if not self._total:
            return
        count = f"{self._done}/{self._total} {item}"
        if self._on_terminal:
            bar = ("#" * (_BAR_WIDTH * self._done // self._total)).ljust(_BAR_WIDTH, ".")
            line = f"{self._title} [{bar}] {count}"[: shutil.get_terminal_size().columns - 1]
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)
        elif time.monotonic() - self._last_line >= _SECONDS_BETWEEN_LOG_LINES:
            self._last_line = time.monotonic()
            announce(f"{self._title} {count}")

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        trace: TracebackType | None,
    ) -> None:
        if self._total and self._on_terminal:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
