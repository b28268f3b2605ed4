"""The distributions that a counterexample's measurement has in the two programs."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from hottq.circuits.circuit import (
    Assign,
    Circuit,
    Control,
    Gate,
    MatrixGate,
    Measure,
    Operation,
    Register,
)
from hottq.circuits.conditions import Bit
from hottq.circuits.ports import Ports
from hottq.equivalence.budget import DEFAULT_MEMORY, SECOND, Budget, LimitReached
from hottq.equivalence.distribution import distribution
from hottq.equivalence.result import Compared
from hottq.equivalence.witness import Event, Port, Unitary, Witness
from hottq.model.experiment import Experiment
from hottq.pictures.bars import Chart

_MAX_MEASURED = 8
_TO_Z_BASIS = {"Z": (), "X": ("h",), "Y": ("sdg", "h")}


def chart_of(witness: Witness | Experiment, compared: Compared | None) -> Chart:
    """Give every result of the measurement if that is affordable, else only the event."""
    rows = (line.partition("  ") for line in str(witness).splitlines()[:-2])
    description = "\n".join(f"{title}: {text}" for title, _, text in rows)
    if isinstance(witness, Experiment):
        return Chart(description, "result", witness.distributions, frozenset(witness.event_labels))
    event = witness.event
    simple = not event.vectors and all(len(state.ports) == 1 for state in witness.input)
    if compared is not None and simple and len(event.ports) <= _MAX_MEASURED:
        with suppress(LimitReached):
            a, b = (_outcomes(witness, *side) for side in zip(*compared, strict=True))
            results = {key: (a.get(key, 0.0), b.get(key, 0.0)) for key in sorted(a | b)}
            seen = frozenset(key for key in results if _happens(event, key))
            names = (
                f"{port}" + ("" if basis == "Z" else f" ({basis} basis)")
                for port, basis in zip(event.ports, event.bases, strict=True)
            )
            return Chart(description, ", ".join(names), results, seen)
    p, q = witness.probabilities
    return Chart(description, "", {"seen": (p, q), "not seen": (1 - p, 1 - q)}, frozenset(["seen"]))


def _happens(event: Event, digits: str) -> bool:
    return digits.count("1") % 2 == 0 if event.even_parity else digits in event.outcomes


def _outcomes(witness: Witness, circuit: Circuit, ports: Ports) -> dict[str, float]:
    """Run the experiment around one circuit, and read the event's ports into fresh bits."""
    wires = {"input": ports.inputs, "qubit": ports.output_qubits, "bit": ports.output_bits}

    def wire(port: Port) -> int:
        return wires[port.kind][port.position]

    def gates(unitaries: tuple[Unitary, ...]) -> Iterator[Operation]:
        for unitary in unitaries:
            controls = tuple(Control(wire(port), value) for port, value in unitary.controls)
            yield MatrixGate(unitary.rows, tuple(map(wire, unitary.ports)), controls)

    operations: list[Operation] = []
    for state in witness.input:
        x, y = (complex(state.amplitudes.get(digit, 0)) for digit in "01")
        rows = (x, -y.conjugate()), (y, x.conjugate())
        operations.append(MatrixGate(rows, (wire(state.ports[0]),)))
    operations += *gates(witness.prepare), *circuit.operations, *gates(witness.undo)
    measured, first = witness.event.ports, circuit.num_bits
    for bit, (port, basis) in enumerate(zip(measured, witness.event.bases, strict=True), first):
        if port.kind == "bit":
            operations.append(Assign(bit, Bit(wire(port))))
        else:
            operations += [Gate(name, (), (wire(port),)) for name in _TO_Z_BASIS[basis]]
            operations.append(Measure(wire(port), bit))
    experiment = replace(
        circuit,
        bit_registers=(Register("result", first, len(measured)),),
        scratch_bits=first,
        operations=tuple(operations),
    )
    budget = Budget(memory=DEFAULT_MEMORY).share(10 * SECOND)
    found = distribution(experiment, 2 ** len(measured), budget)
    if found.of_qubits:  # No measured bit is ever written.
        return {"0" * len(measured): 1.0}
    return {digits[::-1]: p for (digits,), p in found.outcomes.items()}
