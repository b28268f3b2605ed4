"""Both sides of a comparison simulated sparsely, and compared factor by factor."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hottq.equivalence.budget import Budget, LimitReached
from hottq.equivalence.dense import Qubit
from hottq.equivalence.network import NOT, Array, Network, Pair, Step
from hottq.equivalence.outputs import Outputs, adjoint, flag_table
from hottq.equivalence.slicing import Partition
from hottq.equivalence.sparse import SparseProgram, SparseState
from hottq.equivalence.witness import Port

_HADAMARD: Array = np.array([[1, 1], [1, -1]], dtype=complex) * 0.5**0.5


class SparseRun(NamedTuple):
    """The outputs that differ most, the error in them, and a bound on the whole distance."""

    outputs: Outputs | None
    error: float
    bound: float


class SparsePair:
    """Runs a pair on product inputs."""

    def __init__(self, pair: Pair, tolerance: float) -> None:
        self._pair, self._cutoff = pair, min(tolerance / 20, 2e-7)
        self._programs = [SparseProgram(side.steps) for side in pair.sides]

    def run(self, qubits: Sequence[Qubit], budget: Budget, terms: int) -> SparseRun:
        """Compare on one input, holding at most `terms` amplitudes in a factor."""
        terms = min(terms, budget.amplitudes // 4)
        a, b = (
            program.run(
                dict(zip(side.inputs, qubits, strict=True)),
                budget,
                terms=terms,
                cutoff=self._cutoff,
            )
            for side, program in zip(self._pair.sides, self._programs, strict=True)
        )
        worst, squares = None, 0.0
        for group in self._groups(a, b):
            try:
                outputs = self._compare(group, (a, b), budget)
            except LimitReached:
                squares = np.inf
                continue
            squares += outputs.distance**2
            if worst is None or outputs.distance > worst.distance + 1e-9:
                worst = outputs
            if worst.distance > 0.5:
                squares = np.inf
                break
        return SparseRun(worst, a.error + b.error, squares**0.5 + a.error + b.error)

    def _groups(self, a: SparseState, b: SparseState) -> list[list[int]]:
        """The outputs, quantum before classical, in groups that are independent on both sides."""
        ends = [side.quantum + side.classical for side in self._pair.sides]
        sets, first_in = Partition(), dict[int, int]()
        doubtful = []
        for k, (i, j) in enumerate(zip(*ends, strict=True)):
            factors = [f for f in (a.factors.get(i), b.factors.get(j)) if f is not None]
            for factor in factors:
                sets.join(first_in.setdefault(id(factor), k), k)
            if factors or (a.ones >> i ^ b.ones >> j) & 1:
                doubtful.append((bool(factors), k))
        groups = defaultdict(list)
        for _, k in sorted(doubtful):
            groups[sets.find(k)].append(k)
        return list(groups.values())

    def _compare(self, group: list[int], states: Sequence[SparseState], budget: Budget) -> Outputs:
        pair, count = self._pair, len(self._pair.quantum)
        quantum = [k for k in group if k < count]
        classical = [k - count for k in group if k >= count]
        outcomes: dict[tuple[int, ...], int] = {}
        basis: dict[tuple[int, ...], int] = {}
        entries = []
        for side, state in zip(pair.sides, states, strict=True):
            read, kept = [side.classical[k] for k in classical], [side.quantum[k] for k in quantum]
            joint = state.joint(read + kept)
            budget.spend(30_000 + len(joint.terms) * (2000 + 100 * len(group)))
            hidden = joint.mask & ~sum(1 << wire for wire in {*read, *kept})
            environments: dict[int, dict[int, int]] = defaultdict(dict)
            places = []
            for key in joint.terms:
                c = outcomes.setdefault(tuple([key >> wire & 1 for wire in read]), len(outcomes))
                q = basis.setdefault(tuple([key >> wire & 1 for wire in kept]), len(basis))
                places.append(
                    (c, q, environments[c].setdefault(key & hidden, len(environments[c])))
                )
            entries.append((np.array(places).T, list(joint.terms.values())))
        depth = 1 + max(int(indices[2].max()) for indices, _ in entries)
        size = len(outcomes) * len(basis) * depth
        budget.hold(size)
        budget.spend(size * (20 + 4 * min(depth, len(basis))))
        tensors = np.zeros((2, len(outcomes), len(basis), depth), dtype=complex)
        for tensor, (indices, amplitudes) in zip(tensors, entries, strict=True):
            tensor[tuple(indices)] = amplitudes
        if depth > len(basis):
            tensors = adjoint(np.asarray(np.linalg.qr(adjoint(tensors), mode="r")))
        return Outputs(
            tensors[0],
            tensors[1],
            tuple(pair.classical[k] for k in classical),
            flag_table(list(outcomes), len(classical)).T,
            tuple(pair.quantum[k] for k in quantum),
            flag_table(list(basis), len(quantum)).T,
        )


def with_reference(pair: Pair) -> Pair:
    """The pair without inputs that feeds each input half of a Bell pair, and outputs the other."""

    def closed(side: Network) -> Network:
        first = max(side.wires(), default=0) + 1
        halves = tuple(range(first, first + len(side.inputs)))
        steps = [Step(_HADAMARD, (half,)) for half in halves]
        steps += [Step(NOT, (w,), ((h, True),)) for w, h in zip(side.inputs, halves, strict=True)]
        return Network([*steps, *side.steps], (), side.quantum + halves, side.classical)

    references: tuple[Port, ...] = pair.inputs
    return replace(
        pair, a=closed(pair.a), b=closed(pair.b), inputs=(), quantum=pair.quantum + references
    )
