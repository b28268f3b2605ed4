"""A network as some Pauli rotations followed by one Clifford unitary."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence

from hottq.equivalence.budget import Budget
from hottq.equivalence.network import NOT, SUCCESSION, Network, Step
from hottq.equivalence.paulis import Pauli, Rotation, anticommute, rotations, sign, times

_QUARTER = math.pi / 2
# Angles are reduced to a quarter turn whose ends are no angle that people write.
_OFFSET = 0.4871


class Frame:
    """`turns` are the rotations, merged where they commute into each other; `image` the Clifford.

    Wire w is bit `bits[w]` of a Pauli. Rotations by less than `threshold` go into `error`.
    """

    def __init__(
        self, network: Network, bits: Mapping[int, int], threshold: float, budget: Budget
    ) -> None:
        self.error = 0.0
        self._threshold, self._budget = threshold, budget
        # What X and Z on each wire, after the Clifford, are before it.
        self._x: dict[int, Pauli] = {wire: (1 << bit, 0, 0) for wire, bit in bits.items()}
        self._z: dict[int, Pauli] = {wire: (0, 1 << bit, 0) for wire, bit in bits.items()}
        self._ancillas = sum(1 << bits[wire] for wire in bits.keys() - network.inputs)
        self._still_zero = self._ancillas
        self._turns: list[Rotation | None] = []
        self._latest: dict[tuple[int, int], list[int]] = {}
        self._known: dict[Hashable, list[Rotation]] = {}
        used = set(network.inputs)
        for step in network.steps:
            if step.matrix is not SUCCESSION:
                for wires, turns in self._expanded(step):
                    budget.spend(3000 * len(turns))
                    for x, z, theta in turns:
                        self._rotate(wires, x, z, theta)
            if step.matrix is NOT and step.targets[0] not in used:
                self._after_copy(step)
            used.update(step.moved)
        self.observables = [image[wire] for wire in network.quantum for image in (self._x, self._z)]
        self.observables += [self._z[wire] for wire in network.classical]
        self.turns = self._noticed()

    def _after_copy(self, step: Step) -> None:
        """Original and copy are alike, so let the ancilla be the record, as in the source."""
        if len(step.controls) == 1 and step.controls[0][1]:
            old, new = step.wires
            for image in (self._x, self._z):
                image[old], image[new] = image[new], image[old]

    def _expanded(self, step: Step) -> Iterator[tuple[Sequence[int], list[Rotation]]]:
        """A step as the gates that were fused into it, unless a guard needs their phases."""
        values = tuple(value for _, value in step.controls)
        if not step.parts or (values and len(step.targets) == 1):
            key: Hashable = step.matrix.tobytes(), values
            if key not in self._known:
                self._budget.spend(100_000)
                self._known[key] = rotations(step.matrix, values)
            yield step.wires, self._known[key]
            return
        guards = step.wires[: len(values)]
        for gate, places in step.parts:
            key = gate.matrix.tobytes(), values + gate.values
            if key not in self._known:
                self._known[key] = rotations(gate.matrix, values + gate.values)
            yield [*guards, *[step.targets[place] for place in places]], self._known[key]

    def _rotate(self, wires: Sequence[int], x: int, z: int, theta: float) -> None:
        axis: Pauli = (0, 0, (x & z).bit_count() & 3)
        for place, wire in enumerate(wires):
            if x >> place & 1:
                axis = times(axis, self._x[wire])
            if z >> place & 1:
                axis = times(axis, self._z[wire])
        quarters = round(theta / _QUARTER)
        if abs(theta - quarters * _QUARTER) > 1e-14:
            quarters = self._add_turn(axis, theta)
        quarters &= 3
        if not quarters:
            return
        for place, wire in enumerate(wires):
            for image, flips in ((self._x, z), (self._z, x)):
                if flips >> place & 1:
                    # Conjugating by a quarter turn about P takes an anticommuting Q to iPQ.
                    new = image[wire] if quarters == 2 else times(axis, image[wire])
                    image[wire] = new[0], new[1], (new[2] + quarters) & 3

    def _add_turn(self, axis: Pauli, theta: float) -> int:
        """Keep the part of a rotation that is not Clifford; return the quarter turns left over."""
        self._still_zero &= ~axis[0]
        x, z = axis[0], axis[1] & ~self._still_zero
        if not x and not z:
            return 0
        direction = sign(axis)
        theta *= direction
        earlier = self._latest.setdefault((x, z), [])
        if earlier:
            self._budget.spend(200 * (len(self._turns) - earlier[-1]))
            since = self._turns[earlier[-1] :]
            if not any(turn and anticommute(x, z, turn[0], turn[1]) for turn in since):
                assert since[0] is not None
                theta += since[0][2]
                self._turns[earlier.pop()] = None
        quarters = math.floor(theta / _QUARTER + _OFFSET)
        theta -= quarters * _QUARTER
        if abs(theta) <= self._threshold:
            self.error += abs(theta) / 2
        else:
            earlier.append(len(self._turns))
            self._turns.append((x, z, theta))
        return quarters * direction

    def _noticed(self) -> list[Rotation]:
        """The rotations, without those that commute with all later ones and every observable."""
        kept: list[Rotation] = []
        for turn in filter(None, reversed(self._turns)):
            x, z, _ = turn
            self._budget.spend(200 * len(self.observables))
            if any(anticommute(x, z, p[0], p[1]) for p in self.observables) or any(
                anticommute(x, z, later[0], later[1]) for later in reversed(kept)
            ):
                kept.append(turn)
        # An ancilla that only dropped rotations disturbed is at |0⟩ after all.
        still_zero, turns = self._ancillas, []
        for x, z, theta in reversed(kept):
            still_zero &= ~x
            if x or z & ~still_zero:
                turns.append((x, z & ~still_zero, theta))
        return turns
