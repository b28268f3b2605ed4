"""The advice that Coq's checkers follow. `Decide/Plans.v` and `Rewriting.v` define the forms."""

from dataclasses import dataclass

from hottq.circuits.circuit import Operation


@dataclass(frozen=True)
class Cancel:
    """The right window equals the left one followed by `residue`, which stays on the right."""

    left: tuple[int, ...]
    right: tuple[int, ...]
    residue: tuple[Operation, ...] = ()


@dataclass(frozen=True)
class CancelLast(Cancel):
    """The same at the back, from where positions count: `residue` precedes the left window."""


@dataclass(frozen=True)
class Relabel:
    """Exchange two qubits throughout the right circuit, and put a swap of them at each end."""

    first: int
    second: int


@dataclass(frozen=True)
class Flip:
    """Exchange left and right."""


Step = Cancel | Relabel | Flip


@dataclass(frozen=True)
class Windows:
    """Cancel two circuits window by window, after putting `before` and `after` round both."""

    before: tuple[Operation, ...]
    after: tuple[Operation, ...]
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Simulate:
    """Run both programs whole, on every input at once."""


@dataclass(frozen=True)
class Entry:
    """A product input, by its qubits' labels, and an entry of the output that differs."""

    input: tuple[str, ...]
    row: tuple[bool, ...]
    column: tuple[bool, ...]
    bits: tuple[bool, ...]


Plan = Windows | Simulate | Entry
