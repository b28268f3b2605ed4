"""The smaller comparison that is left once shared beginnings or ends are cancelled.

If the remainder's two sides are equal, so are the circuits. The converse can fail: the
remainder forgets which states the beginning can produce, and what the end cannot notice.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from hottq.equivalence.budget import Budget
from hottq.equivalence.cancellation import Cancellation
from hottq.equivalence.front import Front
from hottq.equivalence.network import NOT, SUCCESSION, Network, Pair, Step, inverse
from hottq.equivalence.witness import Port

_Link = tuple[int, int]


@dataclass(frozen=True)
class Canceller:
    """Cancels factors within `threshold` of trivial; see also `Front` and `Cancellation`."""

    threshold: float
    budget: Budget
    commuting: bool = False
    leader: int | None = None

    def beginnings(self, pair: Pair) -> Cancellation:
        """Cancel forwards from the inputs."""
        a, b = pair.sides
        links = dict(zip(a.inputs, b.inputs, strict=True))
        # Wires born of a measurement or a reset find their twins as they are reached.
        links |= _twins_among(pair.born_twins, _first_wires(a), _first_wires(b))
        return self._cancel(pair, self._fronts(a.steps, b.steps), links)

    def ends(self, pair: Pair, *, phaseless: int | None = None) -> Cancellation | None:
        """Cancel backwards from the outputs, if these pair the wires one to one.

        Side `phaseless` gives up only the reversible logic before its measurements, which hide
        any phases that the other side's version of it leaves.
        """
        a, b = pair.sides
        ends = a.quantum + a.classical, b.quantum + b.classical
        if any(len(set(wires)) < len(wires) for wires in ends):
            return None
        links = dict(zip(*ends, strict=True))
        links |= _twins_among(pair.dead_twins, a.wires() - {*ends[0]}, b.wires() - {*ends[1]})
        fronts = self._fronts(inverse(a.steps), inverse(b.steps))
        if phaseless is not None:
            fronts[phaseless].keep_to_permutations(pair.sides[phaseless].quantum)
        return self._cancel(pair, fronts, links, phaseless)

    def _fronts(self, first: Sequence[Step], second: Sequence[Step]) -> tuple[Front, Front]:
        return Front(first, commuting=self.commuting), Front(second, commuting=self.commuting)

    def _cancel(
        self,
        pair: Pair,
        fronts: tuple[Front, Front],
        links: Mapping[int, int],
        phaseless: int | None = None,
    ) -> Cancellation:
        return Cancellation(
            fronts,
            links,
            first_spare=max(pair.a.wires() | pair.b.wires(), default=0) + 1,
            threshold=self.threshold,
            budget=self.budget,
            leader=self.leader,
            phaseless=None if phaseless is None else (phaseless, {*pair.sides[phaseless].quantum}),
        )


def after_beginnings(pair: Pair, done: Cancellation, base: int) -> tuple[Pair, float]:
    """The comparison from where side `base` has got to, and the error of simplifying it."""
    steps, links, error = _difference_first(done, base)
    unknown = set(pair.sides[base].inputs).union(
        *(step.moved for step in done.fronts[base].taken())
    )
    links = [link for link in links if link[base] in unknown]
    a, b = (
        side._replace(steps=steps[k], inputs=tuple(link[k] for link in links))
        for k, side in enumerate(pair.sides)
    )
    return replace(pair, a=a, b=b, inputs=_inner_ports(links)), error


def before_ends(pair: Pair, done: Cancellation, base: int) -> tuple[Pair, float]:
    """The comparison up to where side `base` has got back to, and the error of simplifying it."""
    steps, links, error = _difference_first(done, base)
    coherent = set(pair.sides[base].quantum)
    read = coherent | set(pair.sides[base].classical)
    for step in done.fronts[base].taken():
        # A permutation of wires that are only measured leaves them only measured.
        if not (coherent.isdisjoint(step.wires) and step.permutes):
            coherent.update(step.moved)
        read.update(step.wires)
    quantum = [link for link in links if link[base] in coherent]
    classical = [link for link in links if link[base] in read and link[base] not in coherent]
    a, b = (
        Network(
            inverse(steps[k]),
            side.inputs,
            tuple(link[k] for link in quantum),
            tuple(link[k] for link in classical),
        )
        for k, side in enumerate(pair.sides)
    )
    return Pair(a, b, pair.inputs, _inner_ports(quantum), _inner_ports(classical)), error


def _difference_first(done: Cancellation, base: int) -> tuple[list[list[Step]], list[_Link], float]:
    """Each side's remaining steps, with the difference put before those of the side not `base`."""
    steps: list[list[Step]] = [[], []]
    links: list[_Link] = []
    error = 0.0
    for cluster in done.clusters():
        links += zip(*cluster.legs, strict=True)
        if len(cluster) == 1:
            a, b, c, d = cluster.matrix.ravel().tolist()
            from_scalar = abs(a - d) / 2 + max(abs(b), abs(c))
            if from_scalar <= done.threshold:
                error += from_scalar
                continue
        matrix = cluster.matrix if base else cluster.matrix.conj().T
        steps[1 - base].append(Step(matrix, tuple(cluster.legs[1 - base])))
    return [steps[side] + done.fronts[side].left() for side in (0, 1)], links, error


def _inner_ports(links: Sequence[_Link]) -> tuple[Port, ...]:
    """Ports in the middle of the circuits, known only by their wire in the second."""
    return tuple(Port("qubit", link[1], "", "") for link in links)


def _first_wires(network: Network) -> set[int]:
    """The wires at |0⟩ that no measurement or reset brings into being."""
    seen, first = set(network.inputs), set()
    for step in network.steps:
        born = step.matrix is NOT or step.matrix is SUCCESSION
        for wire in step.wires:
            if wire not in seen and not (born and wire == step.wires[-1]):
                first.add(wire)
            seen.add(wire)
    return first | (network.wires() - seen)


def _twins_among(
    twins: Mapping[int, int], first: Iterable[int], second: set[int]
) -> dict[int, int]:
    return {wire: twins[wire] for wire in sorted(first) if twins.get(wire) in second}
