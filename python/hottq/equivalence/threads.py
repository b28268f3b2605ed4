"""Keeps the linear algebra library to one thread.

The engines multiply many small matrices. Threads gain nothing on those, and when the cores are
busy each product waits for the slowest thread, which can cost a factor of fifty. The command
sets the limit in its environment; in other processes it needs threadpoolctl, which is optional.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

import numpy  # noqa: F401 (loads the library that is to be limited)

_lock = threading.Lock()
_limit = ExitStack()
_users = 0


@cache
def _controller() -> Any:
    try:
        from threadpoolctl import ThreadpoolController
    except ImportError:
        return None
    return ThreadpoolController()


@contextmanager
def one_thread() -> Iterator[None]:
    """The setting is the whole process's, so the last user to leave restores it."""
    global _users
    with _lock:
        if not _users and _controller() is not None:
            _limit.enter_context(_controller().limit(limits=1, user_api="blas"))
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _limit.close()
