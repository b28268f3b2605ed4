"""Which wires of a circuit are inputs and outputs, once `zero` and `discard` are applied."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from hottq.circuits.circuit import Circuit, Register
from hottq.errors import HottqError

_ELEMENT = re.compile(r"(.+?)\s*\[\s*([0-9]{1,9})\s*\]")
_SHOWN = 12


@dataclass(frozen=True, slots=True)
class Ports:
    """Wire numbers in declaration order. Every qubit that is no input starts at |0⟩."""

    inputs: tuple[int, ...]
    output_qubits: tuple[int, ...]
    output_bits: tuple[int, ...]


def split_names(names: str | Iterable[str]) -> list[str]:
    """The names in a comma-separated string, or in each of several."""
    pieces = [names] if isinstance(names, str) else list(names)
    for piece in pieces:
        if not isinstance(piece, str):
            raise HottqError(f"expected a name such as 'q' or 'q[2]', not {piece!r}")
    return [name.strip() for piece in pieces for name in piece.split(",") if name.strip()]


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
                f"  {a.source} has {len(first)}: {_listing(first)}\n"
                f"  {b.source} has {len(second)}: {_listing(second)}\n"
                f"  {_advice(flag, first, second)}"
            )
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
