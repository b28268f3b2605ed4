"""Room to recurse over deep Coq terms."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

# Calls between Python functions take no C stack, so a high limit is safe for them.
_DEPTH = 1_000_000


@contextmanager
def deep_recursion() -> Iterator[None]:
    """Raise Python's recursion limit for the length of the block."""
    before = sys.getrecursionlimit()
    if before >= _DEPTH:
        yield
        return
    sys.setrecursionlimit(_DEPTH)
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
