"""Product states worth trying as inputs, and the search among them for the simplest that works."""

from __future__ import annotations

import cmath
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import TypeAlias

import numpy as np

from hottq.equivalence.budget import MILLISECOND, Budget, LimitReached
from hottq.equivalence.dense import Qubit
from hottq.equivalence.events import choose_event
from hottq.equivalence.findings import SIMULATION, Different
from hottq.equivalence.network import Array, Network, Pair, Step, inverse
from hottq.equivalence.outputs import Outputs
from hottq.equivalence.sparse import SparseProgram
from hottq.equivalence.witness import NAMED_STATES, Port, State, Witness

Probe: TypeAlias = tuple[Qubit, ...]
Evaluate: TypeAlias = Callable[[Probe, Budget], Outputs | None]

ZERO, ONE, PLUS, PLUS_I = (NAMED_STATES[name] for name in ("0", "1", "+", "+i"))
_CLEAR = 1e-3
_PATIENCE = 8
_WORK_ON_SIMPLICITY = 300 * MILLISECOND


def basis_state(width: int, index: int) -> Probe:
    """The basis state with this number."""
    return tuple(ONE if index >> width - 1 - k & 1 else ZERO for k in range(width))


def basis_probes(width: int, count: int) -> Iterator[Probe]:
    """All zeros, then all ones alternating with pseudo-random basis states."""
    generator = random.Random(1)
    for number in range(count):
        index = 0 if number == 0 else -1 if number == 2 else generator.getrandbits(width)
        yield basis_state(width, index)


def superposed_probes(width: int, count: int) -> Iterator[Probe]:
    """Pseudo-random products of the six named states; the first has no basis state in it."""
    generator, states = random.Random(2), list(NAMED_STATES.values())
    for number in range(count):
        yield tuple(generator.choices(states[2:] if number == 0 else states, k=width))


def plus_probes(width: int) -> Iterator[Probe]:
    """Every qubit in |+⟩, then in |+i⟩."""
    return iter([(PLUS,) * width, (PLUS_I,) * width])


def window_probes(width: int, span: int) -> Iterator[Probe]:
    """Pseudo-random basis states, each with a few neighbouring qubits superposed."""
    generator = random.Random(3)
    for start in range(0, width, span):
        qubits = list(basis_state(width, generator.getrandbits(width)))
        for k in range(start, min(start + span, width)):
            qubits[k] = generator.choice((PLUS, PLUS_I))
        yield tuple(qubits)


def probes_near(suspect: Array) -> Iterator[Probe]:
    """Product states that overlap a vector: its heaviest basis state, and variations on that."""
    width = len(suspect).bit_length() - 1
    heaviest = basis_state(width, int(np.abs(suspect).round(9).argmax()))
    yield heaviest
    likeliest = []
    for k in range(width):
        halves = suspect.reshape(1 << k, 2, -1).transpose(1, 0, 2).reshape(2, -1)
        density = halves @ halves.conj().T
        fit = {q: round(np.vdot(q, density @ q).real, 9) for q in NAMED_STATES.values()}
        likeliest.append(max(fit, key=fit.__getitem__))
    yield tuple(likeliest)
    for k in range(width):
        for near in (likeliest, heaviest):
            yield (*near[:k], PLUS if near[k] in (ZERO, ONE) else ZERO, *near[k + 1 :])


def aimed_probes(pair: Pair, budget: Budget) -> Iterator[Probe]:
    """Inputs found by running backwards: from gates that rarely fire, and from definite outputs."""
    gates = [
        (side, index, step)
        for side in pair.sides
        for index, step in enumerate(side.steps)
        if len(step.controls) > 2
    ]
    for side, index, step in sorted(gates, key=lambda gate: -len(gate[2].controls))[:8]:
        firing = {wire: ONE for wire, value in step.controls if value}
        for extra in ({}, {step.targets[0]: PLUS}, {step.targets[0]: ONE, step.wires[0]: PLUS}):
            yield from _leading_to(side, side.steps[:index], firing | extra, budget)
    for outcome in list(basis_probes(len(pair.a.quantum + pair.a.classical), 6))[1:]:
        ends = dict(zip(pair.a.quantum + pair.a.classical, outcome, strict=True))
        yield from _leading_to(pair.a, pair.a.steps, ends, budget)


def _leading_to(
    side: Network, steps: Sequence[Step], wanted: dict[int, Qubit], budget: Budget
) -> list[Probe]:
    try:
        state = SparseProgram(inverse(steps)).run(wanted, budget, terms=64, cutoff=1e-6)
    except LimitReached:
        return []
    return [tuple(map(_tidied, state.nearest_product(side.inputs)))]


def _tidied(qubit: Qubit) -> Qubit:
    """The named state that this is, up to phase, or else itself with a real first entry."""
    for named in NAMED_STATES.values():
        if abs(named[0] * qubit[1] - named[1] * qubit[0]) < 1e-6:
            return named
    scale = cmath.rect((abs(qubit[0]) ** 2 + abs(qubit[1]) ** 2) ** 0.5, cmath.phase(qubit[0]))
    return abs(qubit[0] / scale), qubit[1] / scale


class Search:
    """Looks for a product input whose outputs are more than `tolerance` apart."""

    def __init__(
        self, inputs: Sequence[Port], evaluate: Evaluate, tolerance: float, budget: Budget
    ) -> None:
        self._inputs, self._evaluate = inputs, evaluate
        self._tolerance, self._budget = tolerance, budget
        self._harmless: set[Probe] = set()

    def among(
        self, probes: Iterable[Probe], work: float, clear: float = _CLEAR
    ) -> Different | None:
        """The first probe that shows a `clear` difference, or else the best that shows any."""
        budget = self._budget.share(work)
        best: tuple[Probe, Outputs] | None = None
        patience = _PATIENCE
        with suppress(LimitReached):
            for probe in probes:
                outputs = self._try(probe, budget)
                if outputs and (best is None or outputs.distance > 1.5 * best[1].distance):
                    best = probe, outputs
                patience -= best is not None
                if best and (best[1].distance >= clear or not patience):
                    break
        if best is None:
            return None
        found = best
        return Different(SIMULATION, lambda: self._explain(*found))

    def _try(self, probe: Probe, budget: Budget) -> Outputs | None:
        if probe not in self._harmless:
            outputs = self._evaluate(probe, budget)
            if outputs is not None and outputs.distance > self._tolerance:
                return outputs
            if outputs is not None:
                self._harmless.add(probe)
        return None

    def _explain(self, probe: Probe, outputs: Outputs) -> tuple[Witness, float]:
        budget, enough = self._budget.share(_WORK_ON_SIMPLICITY), outputs.distance / 2

        def accept(places: Sequence[int], state: Qubit) -> bool:
            nonlocal probe, outputs
            changed = set(places)
            simpler = tuple(state if k in changed else qubit for k, qubit in enumerate(probe))
            found = self._try(simpler, budget)
            if found is None or found.distance < enough:
                return False
            probe, outputs = simpler, found
            return True

        with suppress(LimitReached):
            groups = [[k for k, qubit in enumerate(probe) if qubit != ZERO]]
            for group in groups:
                if group and not accept(group, ZERO) and len(group) > 1:
                    groups += group[: len(group) // 2], group[len(group) // 2 :]
            for k in range(len(probe)):
                if probe[k] not in (ZERO, ONE) and not accept([k], ONE) and probe[k] != PLUS:
                    accept([k], PLUS)
        states = tuple(
            State((port,), {str(digit): z for digit, z in enumerate(qubit) if z})
            for port, qubit in zip(self._inputs, probe, strict=True)
            if qubit != ZERO
        )
        return explained(states, outputs)


def explained(states: tuple[State, ...], outputs: Outputs) -> tuple[Witness, float]:
    """The witness for an input whose outputs differ, and their distance."""
    event, p, q = choose_event(outputs)
    return Witness(states, event, (_probability(p), _probability(q))), outputs.distance


def _probability(value: float) -> float:
    """Without the last digits, which are rounding error."""
    return min(float(f"{value:.13g}"), 1.0) if value > 1e-26 else 0.0
