"""What can go wrong with Coq and its tools."""

from dataclasses import dataclass

from hottq.errors import HottqError


class ToolchainError(HottqError):
    """Coq could not be found, fetched or run."""


@dataclass(frozen=True)
class Location:
    """A span of the text given to Coq. `line` and `column` count from 1; `text` is the span."""

    line: int
    column: int
    text: str


class CoqError(HottqError):
    """Coq rejected a sentence. A session that raises this stays usable."""

    def __init__(self, message: str, location: Location | None = None) -> None:
        place = f"line {location.line}, column {location.column}: " if location else ""
        super().__init__(place + message)
        self.message = message
        self.location = location


class SessionError(HottqError):
    """`sertop` died, or the session is closed."""


class CoqTimeoutError(SessionError):
    """A Coq tool did not answer within its time limit."""


class ExtractionError(HottqError):
    """A Coq term has no counterpart in the Python language."""
