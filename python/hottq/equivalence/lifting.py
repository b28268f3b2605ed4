"""Carries a counterexample from the middle of two circuits out to their ends."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from hottq.equivalence.network import Network, Pair, Step, inverse
from hottq.equivalence.remainder import Canceller, after_beginnings, before_ends
from hottq.equivalence.slicing import prune
from hottq.equivalence.witness import Port, State, Unitary, Witness


class Middle:
    """What lies between a shared unitary beginning and, if there is one, a shared unitary end.

    Unlike other remainders it differs only if the circuits do, since an experiment can undo
    those unitaries. Its ports are numbered by the second circuit's wires.
    """

    def __init__(self, pair: Pair, canceller: Canceller) -> None:
        self._whole = pair
        forwards = canceller.beginnings(pair)
        self.pair, self.error = after_beginnings(pair, forwards, 1)
        self.error += forwards.error
        self._beginning = forwards.fronts[1].taken()
        self._end_undone: list[Step] | None = None
        unitary = all({*side.inputs} == {*side.quantum} for side in pair.sides)
        if unitary and (backwards := canceller.ends(self.pair)):
            self.pair, error = before_ends(self.pair, backwards, 1)
            self.error += backwards.error + error
            self._end_undone = backwards.fronts[1].taken()

    @staticmethod
    def exists(pair: Pair) -> bool:
        """Whether every wire is an input."""
        return all(side.wires() == {*side.inputs} for side in pair.sides)

    def lift(self, witness: Witness, part: Pair) -> Witness:
        """The experiment on the circuits that carries out one on a part of the middle."""
        whole = self._whole
        entering = dict(zip(whole.b.inputs, whole.inputs, strict=True))
        states = tuple(
            State(tuple(entering[port.position] for port in state.ports), state.amplitudes)
            for state in witness.input
        )
        beginning = prune(Network(self._beginning, (), part.b.inputs, ())).steps
        witness = replace(witness, input=states, prepare=_gates(inverse(beginning), entering))
        if self._end_undone is None:
            return witness
        leaving = dict(zip(whole.b.quantum, whole.quantum, strict=True))
        measured = tuple(port.position for port in witness.event.ports)
        undo = _gates(prune(Network(self._end_undone, (), measured, ())).steps, leaving)
        event = replace(witness.event, ports=tuple(leaving[wire] for wire in measured))
        return replace(witness, event=event, undo=undo)


def _gates(steps: Iterable[Step], ports: Mapping[int, Port]) -> tuple[Unitary, ...]:
    return tuple(
        Unitary(
            tuple(ports[wire] for wire in step.targets),
            tuple(map(tuple, step.matrix.tolist())),
            tuple((ports[wire], value) for wire, value in step.controls),
        )
        for step in steps
    )
