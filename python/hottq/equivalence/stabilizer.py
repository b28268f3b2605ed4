"""Decides Clifford protocols of any width, and Clifford rewrites around other rotations.

A Clifford channel is fixed by which Pauli on the inputs each Pauli on the outputs measures. If
both sides begin with the same rotations, it is enough to compare the Cliffords that follow.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hottq.equivalence.budget import Budget, LimitReached
from hottq.equivalence.findings import STABILIZER, Different, Equal
from hottq.equivalence.frame import Frame
from hottq.equivalence.network import Pair
from hottq.equivalence.paulis import Pauli, Rotation, anticommute, sign, times
from hottq.equivalence.sparse import wires_of
from hottq.equivalence.witness import NAMED_STATES, Event, State, Witness

_AXES = {(1, 0): "X", (1, 1): "Y", (0, 1): "Z"}
_EIGENSTATES = {(1, 0): ("+", "-"), (1, 1): ("+i", "-i"), (0, 1): ("0", "1"), (0, 0): ("0", "1")}


class _Observable(NamedTuple):
    """A Pauli on the outputs, and what it is before each side's Clifford."""

    a: Pauli
    b: Pauli
    output: Pauli

    def __matmul__(self, other: _Observable) -> _Observable:
        return _Observable(
            times(self.a, other.a), times(self.b, other.b), times(self.output, other.output)
        )


class StabilizerCheck:
    """Compares a pair, or raises `LimitReached` if rotations stand in the way."""

    def __init__(self, pair: Pair, threshold: float, budget: Budget) -> None:
        self._pair, self._budget = pair, budget
        bits = _shared_bits(pair)
        a, b = (
            Frame(side, own, threshold, budget) for side, own in zip(pair.sides, bits, strict=True)
        )
        disturbed = [_first_disturbed(frame.turns, len(pair.inputs)) for frame in (a, b)]
        if len(a.turns) == len(b.turns) and set(disturbed[0]) != set(disturbed[1]):
            # The twins were a bad guess: pair the ancillas by the rotations that they serve.
            width = max(map(len, bits))
            orders = ([*own, *sorted(set(range(width)).difference(own))] for own in disturbed)
            moved = {theirs: ours for ours, theirs in zip(*orders, strict=True)}
            b = Frame(pair.b, {w: moved[bit] for w, bit in bits[1].items()}, threshold, budget)
        self._error = a.error + b.error + _matched(a.turns, b.turns, threshold, budget)
        count = len(pair.quantum)
        outputs = [p for k in range(count) for p in ((1 << k, 0, 0), (0, 1 << k, 0))]
        outputs += [(0, 1 << count + k, 0) for k in range(len(pair.classical))]
        self._generators = list(map(_Observable, a.observables, b.observables, outputs))
        # An ancilla that the shared rotations disturb counts as one more input.
        self._inputs = free = (1 << len(pair.inputs)) - 1
        for x, _, _ in a.turns:
            free |= x
        self._equal = not any(self._mismatches(self._generators, free, free))
        if a.turns and not self._equal:
            raise LimitReached("rotations that are not Clifford")

    def finding(self, tolerance: float) -> Equal | Different | None:
        """The conclusion. Clifford channels that differ move some probability by a half."""
        if self._equal:
            return Equal(self._error, STABILIZER)
        if self._error + tolerance >= 0.5:
            return None

        def explain() -> tuple[Witness, float]:
            witness = self._witness()
            return witness, abs(witness.probabilities[0] - witness.probabilities[1]) ** 0.5

        return Different(STABILIZER, explain)

    def _witness(self) -> Witness:
        """An experiment with a basis input if there is one, and that reads bits if it can."""
        first_bit = 2 * len(self._pair.quantum)
        ports = zip(self._generators[first_bit:], self._pair.classical, strict=True)
        bits = [generator for generator, port in ports if port.kind == "bit"]
        for superposed, flipped in ((0, 0), (0, self._inputs), (self._inputs, self._inputs)):
            for generators in (bits, self._generators):
                if found := list(self._mismatches(generators, superposed, flipped)):
                    lightest = min(found, key=lambda o: (o.output[0] | o.output[1]).bit_count())
                    return self._experiment(lightest)
        raise AssertionError("unequal Clifford channels differ on some Pauli")

    def _mismatches(
        self, generators: Sequence[_Observable], superposed: int, flipped: int
    ) -> Iterator[_Observable]:
        """Observables that differ, if only `superposed` wires leave the basis and `flipped` |0⟩."""
        for side in (0, 1):
            pivots: dict[int, _Observable] = {}
            for observable in generators:
                while random := observable[side][0] & ~superposed:
                    self._budget.spend(2000)
                    pivot = pivots.setdefault(random.bit_length(), observable)
                    if pivot is observable:
                        break
                    observable @= pivot
                else:
                    a, b, _ = observable
                    if (a[0], a[1] & flipped, a[2]) != (b[0], b[1] & flipped, b[2]):
                        yield observable

    def _experiment(self, observable: _Observable) -> Witness:
        pair = self._pair
        x, z, k = observable.output
        phase = (0, 0, ((x & z).bit_count() - k) & 3)
        images = [times(image, phase) for image in (observable.a, observable.b)]
        ports = pair.quantum + pair.classical
        places = wires_of(x | z)[::-1]
        bases = "".join(_AXES[x >> place & 1, z >> place & 1] for place in places)
        event = Event(
            tuple(ports[place] for place in places),
            bases,
            ("0",) * (len(places) == 1),
            len(places) > 1,
        )
        for labels in self._candidates(images):
            p, q = ((1 + self._expectation(image, labels)) / 2 for image in images)
            if p != q:
                states = [
                    State((port,), {str(d): v for d, v in enumerate(NAMED_STATES[label]) if v})
                    for port, label in zip(pair.inputs, labels, strict=True)
                    if label != "0"
                ]
                return Witness(tuple(states), event, (p, q))
        raise AssertionError("different Paulis differ on an eigenstate of one of them")

    def _candidates(self, images: Sequence[Pauli]) -> Iterator[list[str]]:
        """Product eigenstates of either image, with at most one qubit flipped."""
        width = len(self._pair.inputs)
        differing = (images[0][0] ^ images[1][0] | images[0][1] ^ images[1][1]) & self._inputs
        for x, z, _ in sorted(images, key=lambda image: image[0].bit_count()):
            axes = [_EIGENSTATES[x >> k & 1, z >> k & 1] for k in range(width)]
            for flip in (-1, *wires_of(differing)[-1:]):
                yield [states[k == flip] for k, states in enumerate(axes)]

    def _expectation(self, image: Pauli, labels: Sequence[str]) -> int:
        x, z, _ = image
        if x & ~self._inputs:
            return 0
        value = sign(image)
        for k in wires_of((x | z) & self._inputs):
            states = _EIGENSTATES[x >> k & 1, z >> k & 1]
            value *= (labels[k] == states[0]) - (labels[k] == states[1])
        return value


def _shared_bits(pair: Pair) -> tuple[dict[int, int], dict[int, int]]:
    """A bit for each wire: inputs first, then twin ancillas, then the rest."""
    wires = pair.a.wires(), pair.b.wires()
    links = dict(zip(pair.a.inputs, pair.b.inputs, strict=True))
    ancillas = wires[1].difference(pair.b.inputs)
    for wire in sorted(wires[0].difference(links)):
        if pair.born_twins.get(wire) in ancillas:
            links[wire] = pair.born_twins[wire]
    first, second = (
        {wire: bit for bit, wire in enumerate([*linked, *sorted(own.difference(linked))])}
        for own, linked in zip(wires, (list(links), list(links.values())), strict=True)
    )
    return first, second


def _first_disturbed(turns: Sequence[Rotation], inputs: int) -> list[int]:
    """The inputs' bits, then those of the ancillas in the order that rotations flip them."""
    order, seen = list(range(inputs)), (1 << inputs) - 1
    for x, _, _ in turns:
        order += reversed(wires_of(x & ~seen))
        seen |= x
    return order


def _matched(a: list[Rotation], b: list[Rotation], threshold: float, budget: Budget) -> float:
    """How far apart two lists are that differ only by commuting and by rounding."""
    if len(a) != len(b):
        raise LimitReached("rotations that are not Clifford")
    waiting, error = b[::-1], 0.0
    for x, z, theta in a:
        for place in range(len(waiting) - 1, -1, -1):
            other = waiting[place]
            if other[:2] == (x, z) or anticommute(x, z, other[0], other[1]):
                break
        budget.spend(300 * (len(waiting) - place))
        if other[:2] != (x, z) or abs(other[2] - theta) > threshold:
            raise LimitReached("rotations that are not Clifford")
        error += abs(waiting.pop(place)[2] - theta) / 2
    return error
