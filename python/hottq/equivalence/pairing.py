"""Lines up the inputs and outputs of two lowered circuits."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from hottq.circuits.circuit import Circuit
from hottq.circuits.ports import Ports
from hottq.equivalence.budget import Budget
from hottq.equivalence.lowering import ZERO, Lowering
from hottq.equivalence.network import Network, Pair
from hottq.equivalence.witness import Port


class Lowered(NamedTuple):
    """The networks, how many angles may have been rounded, and whether `eager` would matter."""

    pair: Pair
    rounded_angles: int
    reused_record: bool


def lower_pair(
    circuits: tuple[Circuit, Circuit],
    ports: tuple[Ports, Ports],
    budget: Budget,
    *,
    eager: bool = False,
) -> Lowered:
    """Lower two circuits whose ports correspond; see `Lowering` for `eager`."""
    a, b = (Lowering(circuit, budget, eager=eager) for circuit in circuits)
    qubit_names = circuits[0].qubit_names, circuits[1].qubit_names
    bit_names = circuits[0].bit_names, circuits[1].bit_names
    # Outputs held by the same two wires always agree, so one port stands for them all.
    classical: dict[tuple[int, int], Port] = {}
    quantum: dict[tuple[int, int], Port] = {}
    for k, (i, j) in enumerate(zip(ports[0].output_bits, ports[1].output_bits, strict=True)):
        if (a.bits[i], b.bits[j]) != (ZERO, ZERO):
            wires = a.bits[i] or a.blank_wire(), b.bits[j] or b.blank_wire()
            classical.setdefault(wires, Port("bit", k, bit_names[0][i], bit_names[1][j]))
    for k, (i, j) in enumerate(zip(ports[0].output_qubits, ports[1].output_qubits, strict=True)):
        port = Port("qubit", k, qubit_names[0][i], qubit_names[1][j])
        if a.qubits[i] in a.frozen and b.qubits[j] in b.frozen:
            classical.setdefault((a.qubits[i], b.qubits[j]), port)
        else:
            quantum[a.thaw(i), b.thaw(j)] = port
    inputs = tuple(
        Port("input", k, qubit_names[0][i], qubit_names[1][j])
        for k, (i, j) in enumerate(zip(ports[0].inputs, ports[1].inputs, strict=True))
    )
    networks, born, dead = [], [], []
    for side, lowering in enumerate((a, b)):
        networks.append(
            Network(
                lowering.steps,
                tuple(qubit + 1 for qubit in ports[side].inputs),
                tuple(wires[side] for wires in quantum),
                tuple(wires[side] for wires in classical),
            )
        )
        given = set(ports[side].inputs)
        kept = {*networks[side].quantum, *networks[side].classical}
        names = qubit_names[side]
        born.append({name: qubit + 1 for qubit, name in enumerate(names) if qubit not in given})
        dead.append({n: w for n, w in zip(names, lowering.qubits, strict=True) if w not in kept})
    born_twins = _twins(*born) | {
        w: b.births[key] for key, w in a.births.items() if key in b.births
    }
    ends = tuple(quantum.values()), tuple(classical.values())
    pair = Pair(networks[0], networks[1], inputs, *ends, born_twins, _twins(*dead))
    return Lowered(pair, a.rounded_angles + b.rounded_angles, a.reused_record or b.reused_record)


def _twins(first: Mapping[str, int], second: Mapping[str, int]) -> dict[int, int]:
    """Wires matched by their qubits' names, and the rest in order."""
    twins = {wire: second[name] for name, wire in first.items() if name in second}
    rest_first = [wire for name, wire in first.items() if name not in second]
    rest_second = [wire for name, wire in second.items() if name not in first]
    return twins | dict(zip(rest_first, rest_second, strict=False))
