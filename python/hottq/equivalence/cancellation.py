"""Cancels what two circuits share at their beginnings.

Gates are taken from the front of both circuits while the difference D, with
(taken from A) = D · (taken from B), stays a tensor product of small clusters. Compiled code keeps
returning D to a product of one-qubit gates and a permutation, whatever its width.
"""

from __future__ import annotations

import heapq
from collections.abc import Mapping, Sequence
from itertools import count

import numpy as np

from hottq.equivalence.budget import Budget
from hottq.equivalence.clusters import Cluster, operator_norm
from hottq.equivalence.front import Front
from hottq.equivalence.network import Array, Step

_IDENTITY: Array = np.eye(2, dtype=complex)
_WIDTH = 7


class Cancellation:
    """The outcome of cancelling: `fronts` say what was taken, and `error` what was rounded off.

    `links` pair the wires that correspond at the start. Any other wire is paired, when first
    met, with an idle ancilla of the other side; these are numbered from `first_spare`. Where
    neither side can answer the other, `leader` goes on first. `phaseless` may name a side on
    which phases do not matter, and the wires where they still do.
    """

    def __init__(
        self,
        fronts: tuple[Front, Front],
        links: Mapping[int, int],
        *,
        first_spare: int,
        threshold: float,
        budget: Budget,
        leader: int | None = None,
        phaseless: tuple[int, set[int]] | None = None,
    ) -> None:
        self._leader, self._phaseless = leader, phaseless
        self.fronts, self.error = fronts, 0.0
        self._cluster_on: tuple[dict[int, Cluster], ...] = {}, {}
        self.threshold, self._budget = threshold, budget
        self._first_spare, self._spares = first_spare, count(first_spare)
        self._moves: list[tuple[tuple[int, int, float], int, int]] = []
        for first, second in links.items():
            self._register(Cluster(_IDENTITY, [first], [second]))
        for side, front in enumerate(fronts):
            for index in front.ready_on(front.wires):
                self._offer(side, index)
        self._run()

    def clusters(self) -> list[Cluster]:
        """The factors of the difference."""
        return list({id(cluster): cluster for cluster in self._cluster_on[0].values()}.values())

    def _run(self) -> None:
        while self._moves:
            promised, side, index = heapq.heappop(self._moves)
            if self.fronts[side].waiting[index]:
                continue
            rank = self._rank(side, index)
            if rank > promised:
                heapq.heappush(self._moves, (rank, side, index))
                continue
            if rank[1] <= _WIDTH:
                changed = self._merge(side, index)
            else:
                changed = self._match_wide(side, index)
            for other, front in enumerate(self.fronts):
                for ready in front.ready_on(
                    [w for cluster in changed for w in cluster.legs[other]]
                ):
                    self._offer(other, ready)

    def _offer(self, side: int, index: int) -> None:
        self._budget.spend(5000)
        heapq.heappush(self._moves, (self._rank(side, index), side, index))

    def _rank(self, side: int, index: int) -> tuple[int, int, float]:
        """Best first: steps that the other side can answer, then small clusters, then old steps."""
        front, other = self.fronts[side], self.fronts[1 - side]
        step = front.steps[index]
        clusters, fresh = self._clusters_of(side, step)
        across = [wire for cluster in clusters for wire in cluster.legs[1 - side]]
        answered = len(clusters) + fresh == 1 or any(
            all(
                wire in across or wire not in self._cluster_on[1 - side]
                for wire in other.steps[ready].wires
            )
            for ready in other.ready_on(across)
        )
        urgency = 0 if answered else 1 if self._leader in (None, side) else 2
        return urgency, len(across) + fresh, index / len(front.steps)

    def _clusters_of(self, side: int, step: Step) -> tuple[list[Cluster], int]:
        """The clusters that a step touches, and how many of its wires are in none."""
        known = self._cluster_on[side]
        clusters: list[Cluster] = []
        fresh = 0
        for wire in step.wires:
            cluster = known.get(wire)
            if cluster is None:
                fresh += 1
            elif cluster not in clusters:
                clusters.append(cluster)
        return clusters, fresh

    def _merge(self, side: int, index: int) -> list[Cluster]:
        """Join the clusters under a step, absorb all that then fits, and split again."""
        step = self.fronts[side].steps[index]
        clusters, _ = self._clusters_of(side, step)
        spare = sum(
            wire >= self._first_spare for cluster in clusters for wire in cluster.legs[side]
        )
        fresh = [wire for wire in step.wires if wire not in self._cluster_on[side]]
        for wire in fresh[spare:]:
            legs = [wire], [next(self._spares)]
            clusters.append(Cluster(_IDENTITY, legs[side], legs[1 - side]))
        cluster = Cluster.product(clusters)
        self._register(cluster)
        for other in (side, 1 - side):
            while self._absorb_one(other, cluster):
                pass
        self._budget.spend(40_000 + 30 * cluster.matrix.size * len(cluster))
        if self._phaseless and self._phaseless[1].isdisjoint(cluster.legs[self._phaseless[0]]):
            cluster.drop_phases(self._phaseless[0])
        singles, error = cluster.split(self.threshold)
        self.error += error
        for single in singles:
            self._register(single)
        return [cluster, *singles]

    def _absorb_one(self, side: int, cluster: Cluster) -> bool:
        front, legs = self.fronts[side], cluster.legs[side]
        for index in front.ready_on(legs):
            step = front.steps[index]
            outside = [wire for wire in step.wires if wire not in legs]
            if outside:
                # A wire not met before may take the place of an idle ancilla.
                spare = [place for place, wire in enumerate(legs) if wire >= self._first_spare]
                if len(spare) < len(outside) or any(
                    wire in self._cluster_on[side] for wire in outside
                ):
                    continue
                for place, wire in zip(spare, outside, strict=False):
                    del self._cluster_on[side][legs[place]]
                    legs[place], self._cluster_on[side][wire] = wire, cluster
            self._budget.spend(10_000 + 10 * cluster.matrix.size)
            cluster.absorb(side, step)
            front.take(index)
            return True
        return False

    def _match_wide(self, side: int, index: int) -> list[Cluster]:
        """Cancel a gate with too many controls for a cluster against its like on the other side."""
        front, other = self.fronts[side], self.fronts[1 - side]
        step = front.steps[index]
        clusters, _ = self._clusters_of(side, step)
        if not step.controls or any(len(cluster) > 1 for cluster in clusters):
            return []
        partner = {cluster.legs[side][0]: cluster.legs[1 - side][0] for cluster in clusters}
        for ready in other.ready_on(partner.values()):
            answer = other.steps[ready]
            if len(answer.targets) != len(step.targets) or len(answer.wires) != len(step.wires):
                continue
            born = [
                Cluster(_IDENTITY, *(([mine], [theirs]) if side == 0 else ([theirs], [mine])))
                for mine, theirs in zip(step.targets, answer.targets, strict=True)
                if mine not in self._cluster_on[side] and theirs not in self._cluster_on[1 - side]
            ]
            first, second = (step, answer) if side == 0 else (answer, step)
            error = _commutator(first, second, clusters + born)
            if error <= self.threshold:
                self.error += error
                for cluster in born:
                    self._register(cluster)
                front.take(index)
                other.take(ready)
                return clusters + born
        return []

    def _register(self, cluster: Cluster) -> None:
        for known, legs in zip(self._cluster_on, cluster.legs, strict=True):
            for wire in legs:
                known[wire] = cluster


def _commutator(first: Step, second: Step, singles: Sequence[Cluster]) -> float:
    """A bound on how far `first · D · second†` is from D, a product of one-wire clusters."""
    on = {cluster.legs[0][0]: cluster for cluster in singles}
    if not all(wire in on for wire in first.wires):
        return np.inf
    if tuple(on[wire].legs[1][0] for wire in first.targets) != second.targets:
        return np.inf
    wanted, error = dict(second.controls), 0.0
    for wire, value in first.controls:
        theirs = wanted.get(on[wire].legs[1][0])
        if theirs is None:
            return np.inf
        error += 2 * abs(on[wire].matrix[int(value), int(not theirs)])
    between = Cluster.product([on[wire] for wire in first.targets]).matrix
    return error + operator_norm(first.matrix @ between - between @ second.matrix)
