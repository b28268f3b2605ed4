"""Carries a counterexample from the middle of two unitary circuits out to their ends."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from hottq.equivalence.cancellation import Cancellation
from hottq.equivalence.network import Network, Pair, Step, inverse
from hottq.equivalence.slicing import prune
from hottq.equivalence.witness import Port, State, Unitary, Witness


def is_unitary(pair: Pair) -> bool:
    """Whether every wire is both an input and a quantum output."""
    return all(side.wires() == {*side.inputs} == {*side.quantum} for side in pair.sides)


def lift(
    witness: Witness, pair: Pair, middle: Pair, forwards: Cancellation, backwards: Cancellation
) -> Witness:
    """Undo the shared beginning before the circuit, and the shared end after it.

    The witness is one for `middle`, whose ports are numbered by the second circuit's wires.
    """
    entering = dict(zip(pair.b.inputs, pair.inputs, strict=True))
    leaving = dict(zip(pair.b.quantum, pair.quantum, strict=True))
    measured = tuple(port.position for port in witness.event.ports)
    beginning = prune(Network(forwards.fronts[1].taken(), (), middle.b.inputs, ())).steps
    end_undone = prune(Network(backwards.fronts[1].taken(), (), measured, ())).steps
    return Witness(
        tuple(
            State(tuple(entering[port.position] for port in state.ports), state.amplitudes)
            for state in witness.input
        ),
        replace(witness.event, ports=tuple(leaving[wire] for wire in measured)),
        witness.probabilities,
        _gates(inverse(beginning), entering),
        _gates(end_undone, leaving),
    )


def _gates(steps: Iterable[Step], ports: Mapping[int, Port]) -> tuple[Unitary, ...]:
    return tuple(
        Unitary(
            tuple(ports[wire] for wire in step.targets),
            tuple(map(tuple, step.matrix.tolist())),
            tuple((ports[wire], value) for wire, value in step.controls),
        )
        for step in steps
    )
