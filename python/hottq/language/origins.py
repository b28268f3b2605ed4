"""Where in the user's code something was written, and the errors that point there."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType

from hottq.errors import HottqError

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep

Origin = tuple[str, int]

_blamed: ContextVar[Origin | None] = ContextVar("blamed", default=None)


def user_frame() -> FrameType:
    """Return the innermost frame that is not hottq's own."""
    frame = sys._getframe(1)
    while frame.f_code.co_filename.startswith(_PACKAGE) and frame.f_back is not None:
        frame = frame.f_back
    return frame


def here() -> Origin:
    """Return the file and line that the user's code is executing."""
    if (origin := _blamed.get()) is not None:
        return origin
    frame = user_frame()
    return frame.f_code.co_filename, frame.f_lineno


@contextmanager
def blaming(origin: Origin | None) -> Iterator[None]:
    """Attribute what happens to a line that has already run, such as a ``return``."""
    token = _blamed.set(origin)
    try:
        yield
    finally:
        _blamed.reset(token)


def place(origin: Origin, seen_from: Origin) -> str:
    """Describe a second place in a message, leaving out a file that is already named."""
    return f"line {origin[1]}" if origin[0] == seen_from[0] else f"{origin[0]}:{origin[1]}"


class LanguageError(HottqError):
    """An ill-formed type, unitary or term. The message starts with ``file`` and ``line``."""

    def __init__(self, message: str, origin: Origin | None = None) -> None:
        self.file, self.line = origin or here()
        super().__init__(message, (self.file, self.line))

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.args[0]}"


class LinearityError(LanguageError):
    """A variable is used twice, or not at all."""


class UnitarityError(LanguageError):
    """A matrix is not unitary, or a function is not a bijection."""


class TooLargeError(LanguageError):
    """A table of branches, a matrix or a state is beyond a stated limit."""
