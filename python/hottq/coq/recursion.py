"""Room to recurse over deep Coq terms."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

# Calls between Python functions take no C stack, so a high limit is safe for them.
_DEPTH = 1_000_000

_lock = threading.Lock()
_earlier_limits: list[int] = []


@contextmanager
def deep_recursion() -> Iterator[None]:
    """Raise Python's recursion limit until the last such block, in any thread, has ended."""
    with _lock:
        _earlier_limits.append(sys.getrecursionlimit())
        sys.setrecursionlimit(max(_DEPTH, _earlier_limits[-1]))
    try:
        yield
    finally:
        with _lock:
            sys.setrecursionlimit(_earlier_limits.pop())
