"""The advice that Coq's checkers follow. `Decide/Plans.v` defines each form."""

from dataclasses import dataclass

from hottq.circuits.circuit import Operation


@dataclass(frozen=True)
class Cancel:
    """The right window equals the left one followed by `residue`, which stays on the right."""

    left: tuple[int, ...]
    right: tuple[int, ...]
    residue: tuple[Operation, ...] = ()


@dataclass(frozen=True)
class Flip:
    """Exchange left and right."""


Step = Cancel | Flip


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
