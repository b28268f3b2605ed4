"""What a reader refuses: the error, and the stated limits on size."""

from hottq.errors import HottqError

MAX_SOURCE_BYTES = 64 * 2**20
MAX_INCLUDES = 1_000
MAX_WIRES = 100_000
MAX_TERM_WIRES = 20_000
MAX_STEPS = 2_000_000
MAX_NESTING = 64
MAX_NUMBER_BITS = 4_096
MAX_MATRIX_QUBITS = 10
MAX_ROOT_QUBITS = 6


class CircuitError(HottqError):
    """A circuit is malformed, has no meaning in the calculus, or exceeds a limit."""

    def __init__(self, message: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(message, source, line)
        self.message = message
        self.source = source
        self.line = line

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.source, self.line) if part is not None)
        return f"{place}: {self.message}" if place else self.message


def too_deep(what: str) -> CircuitError:
    """The refusal of excessive nesting."""
    return CircuitError(f"{what} are nested deeper than the limit of {MAX_NESTING}")


def too_long(what: str) -> CircuitError:
    """The refusal of excessive expansion."""
    return CircuitError(f"{what} expands beyond the limit of {MAX_STEPS:,} operations")


def counted(number: int, noun: str) -> str:
    """'1 qubit', '2 qubits'."""
    return f"{number} {noun}{'' if number == 1 else 's'}"
