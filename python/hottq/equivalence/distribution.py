"""The outcome distribution of a circuit that starts from |0…0⟩."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from hottq.circuits.circuit import Circuit, Register
from hottq.equivalence.budget import MILLISECOND, SECOND, Budget, LimitReached
from hottq.equivalence.dense import Simulation
from hottq.equivalence.lowering import Lowering
from hottq.equivalence.network import Flags, Network, Reals
from hottq.equivalence.outputs import flag_table, weight
from hottq.equivalence.slicing import prune
from hottq.equivalence.sparse import SparseProgram
from hottq.equivalence.threads import one_thread

_NEGLIGIBLE = 1e-13  # What rounding an angle to eight digits leaves on impossible outcomes.
_Independent = tuple[list[int], Flags, Reals]
"""Some wires, their possible values (one a column), and the probabilities of those."""


@dataclass(frozen=True)
class Distribution:
    """The likeliest `outcomes` of `registers`, out of `count` possible ones.

    An outcome has one string of digits for each register, with element 0 on the right.
    """

    registers: tuple[Register, ...]
    of_qubits: bool
    outcomes: dict[tuple[str, ...], float]
    count: int


@one_thread()
def distribution(circuit: Circuit, most: int, budget: Budget) -> Distribution:
    """The distribution of the bits or, if the circuit writes none, of measuring every qubit."""
    lowering = Lowering(circuit, budget)
    registers, holders = circuit.bit_registers, lowering.bits
    of_qubits = not any(holders[k] for register in registers for k in register.indices)
    if of_qubits:
        registers, holders = circuit.qubit_registers, lowering.qubits
    wires = sorted({holders[k] for register in registers for k in register.indices} - {0})
    factors = _simulate(prune(Network(lowering.steps, (), (), tuple(wires))), budget)
    digits, probabilities = _likeliest(factors, most, budget)
    row = {wire: k + 1 for k, wire in enumerate(w for factor in factors for w in factor[0])}
    text = np.vstack([np.zeros((1, digits.shape[1]), dtype=bool), digits]).astype(np.uint8) + 48
    columns = [
        [
            column.tobytes().decode()
            for column in text[[row.get(holders[k], 0) for k in r.indices[::-1]]].T
        ]
        for r in registers
    ]
    keys = list(zip(*columns, strict=True)) if registers else [()]
    outcomes = dict(sorted(zip(keys, probabilities.tolist(), strict=True)))
    return Distribution(registers, of_qubits, outcomes, math.prod(len(f[2]) for f in factors))


def _simulate(network: Network, budget: Budget) -> list[_Independent]:
    with suppress(LimitReached):
        return _sparse(network, 256, budget.share(200 * MILLISECOND + 100_000 * len(network.steps)))
    with suppress(LimitReached):
        run = Simulation(network, (), budget.share(120 * SECOND))
        return [_possible(list(network.classical), run.outcomes, weight(run.final, (1, 2)))]
    return _sparse(network, min(1 << 17, budget.amplitudes // 4), budget.share(30 * SECOND))


def _sparse(network: Network, terms: int, budget: Budget) -> list[_Independent]:
    state = SparseProgram(network.steps).run({}, budget, terms=terms, cutoff=1e-10)
    groups = defaultdict(list)
    for wire in network.classical:
        groups[id(state.factors.get(wire))].append(wire)
    factors = []
    for wires in groups.values():
        totals: dict[tuple[int, ...], float] = defaultdict(float)
        for key, amplitude in state.joint(wires).terms.items():
            totals[tuple([key >> wire & 1 for wire in wires])] += abs(amplitude) ** 2
        digits = flag_table(list(totals), len(wires)).T
        factors.append(_possible(wires, digits, np.array(list(totals.values()))))
    return factors


def _possible(wires: list[int], digits: Flags, probabilities: Reals) -> _Independent:
    kept = probabilities > _NEGLIGIBLE
    return wires, digits[:, kept], probabilities[kept]


def _likeliest(factors: Sequence[_Independent], most: int, budget: Budget) -> tuple[Flags, Reals]:
    """The likeliest joint outcomes of independent groups of wires."""
    digits: Flags = np.zeros((0, 1), dtype=bool)
    joint: Reals = np.ones(1)
    for _, values, probabilities in factors:
        own = _largest(probabilities, most)
        budget.hold(len(joint) * len(own))
        products = np.outer(joint, probabilities[own]).ravel()
        best = _largest(products, most)
        budget.hold(len(best) * (len(digits) + len(values)) // 32)
        digits = np.vstack([digits[:, best // len(own)], values[:, own[best % len(own)]]])
        joint = products[best]
    return digits, joint


def _largest(values: Reals, most: int) -> np.typing.NDArray[np.intp]:
    """The places of the largest values, the earlier first among those equal but for rounding."""
    return np.argsort(-(values / values.max()).round(9), kind="stable")[:most]
