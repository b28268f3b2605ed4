"""The wires of a Qiskit circuit: their names, and where a transpiler has put them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from hottq.circuits.circuit import Register
from hottq.circuits.limits import CircuitError
from hottq.circuits.swaps import swaps_for


class Placement(NamedTuple):
    """`wires[p]` is the virtual qubit that starts on physical qubit p; the swaps undo routing."""

    registers: list[Register]
    wires: Sequence[int]
    final_swaps: list[tuple[int, int]]
    ancillas: int


def placement(circuit: Any) -> Placement:
    """Undo a circuit's layout, if it has one."""
    layout, count = circuit.layout, circuit.num_qubits
    if layout is None:
        return Placement(registers_of(circuit.qubits, circuit.qregs, "_qubit"), range(count), [], 0)
    starts = layout.initial_index_layout(filter_ancillas=False)
    if sorted(starts) != list(range(count)):
        raise CircuitError("the circuit's layout does not match its qubits")
    used = len(layout.initial_index_layout(filter_ancillas=True))
    wires = sorted(range(count), key=starts.__getitem__)
    routed = layout.routing_permutation()
    virtual = sorted(layout.input_qubit_mapping, key=layout.input_qubit_mapping.get)[:used]
    owners = dict.fromkeys(getattr(qubit, "_register", None) for qubit in virtual)
    registers = registers_of(virtual, [owner for owner in owners if owner is not None], "_qubit")
    swaps = list(swaps_for(wires[routed[start]] for start in starts))
    return Placement(registers, wires, swaps, count - used)


def registers_of(wires: Sequence[Any], registers: Iterable[Any], loose: str) -> list[Register]:
    """Name wires in the circuit's order. Those that are in no unbroken register stand alone."""
    starting: dict[Any, list[Any]] = {}
    names: dict[Any, str] = {}
    for register in registers:
        for offset, wire in enumerate(register):
            names.setdefault(wire, f"{register.name}[{offset}]")
            if not offset:
                starting.setdefault(wire, []).append(register)
    result = []
    start = 0
    while start < len(wires):
        wire = wires[start]
        whole = (r for r in starting.get(wire, ()) if list(r) == wires[start : start + len(r)])
        if (register := next(whole, None)) is not None:
            result.append(Register(register.name, start, len(register)))
        else:
            result.append(Register(names.get(wire, f"{loose}{start}"), start, 1, scalar=True))
        start += result[-1].size
    return result
