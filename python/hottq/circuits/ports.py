"""Which wires of a circuit are inputs and outputs, once `zero` and `discard` are applied."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from hottq.circuits.circuit import Circuit, Register
from hottq.errors import HottqError

_ELEMENT = re.compile(r"(.+?)\s*\[\s*([0-9]{1,9})\s*\]")
_SHOWN = 12
_IF_ROUTED = (
    "If one was routed to a device and has lost its layout, as every export does, "
    "compare what they measure: --zero qubits --discard qubits"
)


@dataclass(frozen=True, slots=True)
class Ports:
    """Wire numbers in declaration order. Every qubit that is no input starts at |0⟩."""

    inputs: tuple[int, ...]
    output_qubits: tuple[int, ...]
    output_bits: tuple[int, ...]


def split_names(names: str | Iterable[str]) -> list[str]:
    """The names in a comma-separated string, or in each of several."""
    several = isinstance(names, Iterable) and not isinstance(names, str | bytes)
    pieces = [_text(piece) for piece in (names if several else [names]) if piece is not None]
    return [name.strip() for piece in pieces for name in piece.split(",") if name.strip()]


def _text(name: object) -> str:
    """A name as it stands, or that of one of Qiskit's registers, qubits or bits."""
    if isinstance(name, str):
        return name
    if type(name).__module__.startswith("qiskit"):
        if register := getattr(name, "_register", None):
            return f"{register.name}[{getattr(name, '_index', '')}]"
        if hasattr(name, "size") and hasattr(name, "name"):
            return str(name.name)
    raise HottqError(f"expected a name such as 'q' or 'q[2]', not {name!r}")


def resolve_ports(
    circuits: Sequence[Circuit],
    *,
    zero: str | Iterable[str] = (),
    discard: str | Iterable[str] = (),
) -> list[Ports]:
    """The ports of each circuit. A name applies wherever it is declared, and must be somewhere."""
    zeroed = _select(circuits, split_names(zero), "--zero")
    dropped = _select(circuits, split_names(discard), "--discard")
    return [
        Ports(
            _remaining(circuit.qubit_registers, zero_qubits),
            _remaining(circuit.qubit_registers, qubits),
            _remaining(circuit.bit_registers, bits),
        )
        for circuit, (zero_qubits, _), (qubits, bits) in zip(circuits, zeroed, dropped, strict=True)
    ]


def paired_ports(
    a: Circuit, b: Circuit, *, zero: str | Iterable[str] = (), discard: str | Iterable[str] = ()
) -> tuple[Ports, Ports]:
    """The ports of two circuits, which must have as many of each kind."""
    left, right = resolve_ports((a, b), zero=zero, discard=discard)
    qubits, bits = (a.qubit_names, b.qubit_names), (a.bit_names, b.bit_names)
    labels = (a.source, b.source) if a.source != b.source else ("the first", "the second")
    problems = []
    for what, flag, names, wires in (
        ("input qubits", "--zero", qubits, (left.inputs, right.inputs)),
        ("output qubits", "--discard", qubits, (left.output_qubits, right.output_qubits)),
        ("output bits", "--discard", bits, (left.output_bits, right.output_bits)),
    ):
        if len(wires[0]) != len(wires[1]):
            first, second = ([names[side][wire] for wire in wires[side]] for side in (0, 1))
            problems.append(
                f"the numbers of {what} differ:\n"
                f"  {labels[0]} has {len(first)}: {_listing(first)}\n"
                f"  {labels[1]} has {len(second)}: {_listing(second)}\n"
                f"  {_advice(flag, first, second)}"
            )
    if len(left.inputs) != len(right.inputs) and len(left.output_qubits) != len(
        right.output_qubits
    ):
        problems.append(_IF_ROUTED)
    if problems:
        raise HottqError("\n".join(problems))
    return left, right


def _advice(flag: str, first: list[str], second: list[str]) -> str:
    fewer, more = sorted((first, second), key=len)
    shared = set(fewer)
    extra = [name for name in more if name not in shared]
    effect = "starts qubits at |0⟩" if flag == "--zero" else "ignores outputs"
    if len(extra) == len(more) - len(fewer) and len(extra) <= _SHOWN:
        return f"{flag} {effect}: try {flag} '{','.join(extra)}'"
    return f"{flag} NAMES {effect}: name the {len(more) - len(fewer)} extra"


def _listing(names: list[str]) -> str:
    if len(names) > _SHOWN:
        names = [*names[: _SHOWN - 2], "…", names[-1]]
    return ", ".join(names) or "none"


def _remaining(registers: Iterable[Register], removed: set[int]) -> tuple[int, ...]:
    return tuple(i for register in registers for i in register.indices if i not in removed)


def _select(
    circuits: Sequence[Circuit], names: list[str], flag: str
) -> list[tuple[set[int], set[int]]]:
    """For each circuit, the qubits and the bits that the names stand for."""
    selected: list[tuple[set[int], set[int]]] = [(set(), set()) for _ in circuits]
    for name in names:
        declared = name in ("qubits", "bits")
        for circuit, (qubits, bits) in zip(circuits, selected, strict=True):
            own = any(r.name == name for r in circuit.qubit_registers + circuit.bit_registers)
            word = None if own else name  # a register called `qubits` or `bits` means itself
            for registers, wires, everything in (
                (circuit.qubit_registers, qubits, word == "qubits"),
                (circuit.bit_registers, bits, word == "bits"),
            ):
                for register in registers:
                    found = register.indices if everything else _named(register, name)
                    if found is not None:
                        declared = True
                        wires.update(found)
        if not declared:
            raise HottqError(f"{flag}: '{name}' is not declared\n{_declarations(circuits)}")
    return selected


def _named(register: Register, name: str) -> range | None:
    # A Qiskit register whose wires are not adjacent is kept as scalars named `q[0]`, `q[1]`, …
    if register.name == name or (register.scalar and register.name.startswith(f"{name}[")):
        return register.indices
    element = _ELEMENT.fullmatch(name)
    if element and element[1] == register.name and int(element[2]) < register.size:
        return register.indices[int(element[2]) :][:1]
    return None


def _declarations(circuits: Iterable[Circuit]) -> str:
    lines = []
    for circuit in circuits:
        registers = circuit.qubit_registers + circuit.bit_registers
        names = [r.name if r.scalar else f"{r.name}[{r.size}]" for r in registers]
        lines.append(f"  {circuit.source} declares {_listing(names)}")
    return "\n".join(lines)
