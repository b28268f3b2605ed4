"""The flat form that every circuit reader produces.

Qubits and bits are numbered from 0 in declaration order. Gate definitions, loops, broadcasting
and powers are already expanded, barriers and global phases are gone, and a controlled gate is
its base gate with `controls`: `cx a, b` is `x` on `b` controlled by `a`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from hottq.circuits.conditions import Condition
    from hottq.language.angles import Angle
    from hottq.language.functions import Linear


@dataclass(frozen=True, slots=True)
class Register:
    """A named run of qubits or bits; `scalar` if declared without a size, as in `qubit q;`."""

    name: str
    start: int
    size: int
    scalar: bool = False

    @property
    def indices(self) -> range:
        """The circuit's numbers for the elements."""
        return range(self.start, self.start + self.size)

    def element_name(self, offset: int) -> str:
        """How the source writes one element."""
        return self.name if self.scalar else f"{self.name}[{offset}]"


class Control(NamedTuple):
    """The gate acts only where `qubit` has `value`."""

    qubit: int
    value: bool = True


@dataclass(frozen=True, slots=True)
class Gate:
    """A gate of the gate table, or its inverse. The first target is the most significant."""

    name: str
    params: tuple[Angle, ...]
    targets: tuple[int, ...]
    controls: tuple[Control, ...] = ()
    inverse: bool = False
    line: int = field(default=0, compare=False)


@dataclass(frozen=True, slots=True)
class MatrixGate:
    """A unitary known only in floating point, by rows. The first target is the most significant."""

    rows: tuple[tuple[complex, ...], ...]
    targets: tuple[int, ...]
    controls: tuple[Control, ...] = ()
    line: int = field(default=0, compare=False)


@dataclass(frozen=True, slots=True)
class Measure:
    """Measure a qubit, which stays in the state found, and overwrite a bit with the outcome."""

    qubit: int
    bit: int
    line: int = field(default=0, compare=False)


@dataclass(frozen=True, slots=True)
class Reset:
    """Replace a qubit by |0⟩."""

    qubit: int
    line: int = field(default=0, compare=False)


@dataclass(frozen=True, slots=True)
class Assign:
    """Overwrite a bit with the value of an expression, which may read that bit."""

    bit: int
    value: Condition
    line: int = field(default=0, compare=False)


@dataclass(frozen=True, slots=True)
class If:
    """Evaluate the condition once, then run one of two blocks."""

    condition: Condition
    then: tuple[Operation, ...]
    otherwise: tuple[Operation, ...] = ()
    line: int = field(default=0, compare=False)


Operation: TypeAlias = Gate | MatrixGate | Measure | Reset | Assign | If


@dataclass(frozen=True, slots=True, repr=False)
class Circuit:
    """A channel from the registers' qubits to the registers' qubits and bits.

    Bits start at 0. The wires numbered after the last register are scratch (a layout's ancillas,
    local variables): they start at 0 and are never outputs.
    """

    qubit_registers: tuple[Register, ...]
    bit_registers: tuple[Register, ...]
    operations: tuple[Operation, ...]
    scratch_qubits: int = 0
    scratch_bits: int = 0
    source: str = field(default="<circuit>", compare=False)

    @property
    def num_qubits(self) -> int:
        """How many qubits there are, scratch included."""
        return sum(register.size for register in self.qubit_registers) + self.scratch_qubits

    @property
    def num_bits(self) -> int:
        """How many bits there are, scratch included."""
        return sum(register.size for register in self.bit_registers) + self.scratch_bits

    @property
    def qubit_names(self) -> list[str]:
        """A name for each qubit, by number."""
        return _names(self.qubit_registers, "ancilla", self.scratch_qubits)

    @property
    def bit_names(self) -> list[str]:
        """A name for each bit, by number."""
        return _names(self.bit_registers, "scratch", self.scratch_bits)

    def to_term(
        self, *, zero: str | Iterable[str] = (), discard: str | Iterable[str] = ()
    ) -> Linear:
        """The linear function from the input qubits to the output qubits, then the output bits."""
        from hottq.circuits.ports import resolve_ports
        from hottq.circuits.terms import to_term

        return to_term(self, *resolve_ports([self], zero=zero, discard=discard))

    def __repr__(self) -> str:
        return (
            f"<Circuit {self.source}: {self.num_qubits} qubits, {self.num_bits} bits, "
            f"{sum(1 for _ in walk(self.operations))} operations>"
        )


def _names(registers: Iterable[Register], scratch_name: str, scratch: int) -> list[str]:
    named = [r.element_name(offset) for r in registers for offset in range(r.size)]
    return named + [f"({scratch_name} {number})" for number in range(scratch)]


def walk(operations: Iterable[Operation]) -> Iterator[Operation]:
    """Every operation in source order, each `If` followed by the contents of its blocks."""
    for operation in operations:
        yield operation
        if isinstance(operation, If):
            yield from walk(operation.then)
            yield from walk(operation.otherwise)
