"""Cutting a comparison down: to the gates that matter, to some ports, to independent parts."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from hottq.equivalence.network import SUCCESSION, Network, Pair, Step


class Partition:
    """Disjoint sets of integers."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}

    def find(self, item: int) -> int:
        """The representative of an item's set."""
        parent = self._parent
        while (above := parent.get(item, item)) != item:
            parent[item] = parent.get(above, above)
            item = above
        return item

    def join(self, first: int, second: int) -> None:
        """Merge two items' sets."""
        first, second = self.find(first), self.find(second)
        self._parent[second] = first


def prune(network: Network) -> Network:
    """Drop the steps that no output can notice."""
    coherent = set(network.quantum)  # Wires whose phases matter from here on.
    read = coherent | set(network.classical)
    kept = []
    for step in reversed(network.steps):
        unnoticed = read.isdisjoint(step.moved) and coherent.isdisjoint(step.wires)
        if not unnoticed and step.matrix is not SUCCESSION:
            kept.append(step)
            coherent.update(step.moved)
            read.update(step.wires)
    return network._replace(steps=kept[::-1])


def pruned(pair: Pair) -> Pair:
    """Both sides pruned, without the inputs that neither then uses."""
    a, b = prune(pair.a), prune(pair.b)
    used_a, used_b = (side._replace(inputs=()).wires() for side in (a, b))
    links = enumerate(zip(a.inputs, b.inputs, strict=True))
    used = [k for k, (i, j) in links if i in used_a or j in used_b]
    return restrict(replace(pair, a=a, b=b), inputs=used)


def restrict(
    pair: Pair,
    *,
    inputs: Sequence[int] | None = None,
    quantum: Sequence[int] | None = None,
    classical: Sequence[int] | None = None,
) -> Pair:
    """Keep the ports at these ascending positions: other inputs are |0⟩, other outputs ignored."""
    a, b = pair.sides
    if inputs is not None and len(inputs) < len(a.inputs):
        dropped = set(range(len(a.inputs))).difference(inputs)
        twins = {**pair.born_twins, **{a.inputs[k]: b.inputs[k] for k in sorted(dropped)}}
        pair = replace(pair, inputs=tuple(pair.inputs[k] for k in inputs), born_twins=twins)
        a, b = (side._replace(inputs=_at(side.inputs, inputs)) for side in (a, b))
    if quantum is not None:
        dropped = set(range(len(a.quantum))).difference(quantum)
        twins = {**pair.dead_twins, **{a.quantum[k]: b.quantum[k] for k in sorted(dropped)}}
        pair = replace(pair, quantum=tuple(pair.quantum[k] for k in quantum), dead_twins=twins)
        a, b = (side._replace(quantum=_at(side.quantum, quantum)) for side in (a, b))
    if classical is not None:
        pair = replace(pair, classical=tuple(pair.classical[k] for k in classical))
        a, b = (side._replace(classical=_at(side.classical, classical)) for side in (a, b))
    return replace(pair, a=a, b=b)


def output_windows(pair: Pair) -> Iterator[tuple[list[int], list[int]]]:
    """The positions of a few neighbouring quantum and classical outputs."""
    count = len(pair.quantum)
    total = count + len(pair.classical)
    for span in (1, 3, 10):
        for start in range(0, total if span < total else 0, max(span // 2, 1)):
            places = range(start, min(start + span, total))
            yield [k for k in places if k < count], [k - count for k in places if k >= count]


def _at(wires: Sequence[int], positions: Iterable[int]) -> tuple[int, ...]:
    return tuple([wires[k] for k in positions])


def components(pair: Pair) -> list[Pair]:
    """Independent comparisons whose product is this one, smallest first.

    Those without outputs, and wires that both sides pass straight through, are left out.
    """
    a, b = pair.sides
    sets = Partition()  # The wires of `b` are negated.
    for sign, side in ((1, a), (-1, b)):
        for step in side.steps:
            for wire in step.wires[1:]:
                sets.join(sign * step.wires[0], sign * wire)
    kinds = ((a.inputs, b.inputs), (a.quantum, b.quantum), (a.classical, b.classical))
    for first, second in kinds:
        for i, j in zip(first, second, strict=True):
            sets.join(i, -j)
    ports: dict[int, tuple[list[int], ...]] = defaultdict(lambda: ([], [], []))
    for kind, (first, _) in enumerate(kinds):
        for k, wire in enumerate(first):
            ports[sets.find(wire)][kind].append(k)
    steps: dict[int, tuple[list[Step], ...]] = defaultdict(lambda: ([], []))
    for number, (sign, side) in enumerate(((1, a), (-1, b))):
        for step in side.steps:
            steps[sets.find(sign * step.wires[0])][number].append(step)
    parts = []
    for root, (inputs, quantum, classical) in ports.items():
        first_side, second_side = (
            Network(
                own, _at(s.inputs, inputs), _at(s.quantum, quantum), _at(s.classical, classical)
            )
            for s, own in zip((a, b), steps[root], strict=True)
        )
        if (quantum or classical) and not _plainly_equal(first_side, second_side):
            parts.append(
                Pair(
                    first_side,
                    second_side,
                    tuple(pair.inputs[k] for k in inputs),
                    tuple(pair.quantum[k] for k in quantum),
                    tuple(pair.classical[k] for k in classical),
                    pair.born_twins,
                    pair.dead_twins,
                )
            )
    return sorted(parts, key=lambda part: (len(part.inputs), part.size))


def _plainly_equal(a: Network, b: Network) -> bool:
    if a.steps or b.steps:
        return False
    first, second = (
        [side.inputs.index(w) if w in side.inputs else None for w in side.quantum + side.classical]
        for side in (a, b)
    )
    return first == second
