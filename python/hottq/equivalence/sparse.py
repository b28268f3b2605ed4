"""Simulation of a product of sparse states, which has no limit on width."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from hottq.equivalence.budget import Budget, LimitReached
from hottq.equivalence.dense import Qubit
from hottq.equivalence.network import NOISE, SUCCESSION, Step

Terms: TypeAlias = dict[int, complex]


class Factor:
    """A state of the wires in `mask`. Bit w of a key is the value of wire w."""

    __slots__ = ("mask", "terms")

    def __init__(self, mask: int, terms: Terms) -> None:
        self.mask, self.terms = mask, terms


class SparseProgram:
    """Steps, tabulated once for any number of sparse runs."""

    def __init__(self, steps: Iterable[Step]) -> None:
        self._steps = [step for step in steps if step.matrix is not SUCCESSION]
        self._tables: list[_Table] = []

    def run(
        self, start: Mapping[int, Qubit], budget: Budget, *, terms: int, cutoff: float
    ) -> SparseState:
        """The final state; wires not in `start` begin at |0⟩."""
        state = SparseState(start, budget, terms, cutoff)
        for index, step in enumerate(self._steps):
            if index == len(self._tables):
                self._tables.append(_Table(step))
            state.apply(step, self._tables[index])
        return state


class _Table:
    """A step as a map on keys: the targets' bits give the bits to flip, with their amplitudes."""

    __slots__ = ("columns", "control_mask", "control_value", "target_mask")

    def __init__(self, step: Step) -> None:
        keys = [0]
        for wire in reversed(step.targets):
            keys += [key | 1 << wire for key in keys]
        self.target_mask = keys[-1]
        self.control_mask = sum(1 << wire for wire, _ in step.controls)
        self.control_value = sum(value << wire for wire, value in step.controls)
        self.columns = {
            old: [(old ^ new, z) for new, z in zip(keys, column, strict=True) if abs(z) > NOISE]
            for old, column in zip(keys, step.matrix.T.tolist(), strict=True)
        }


class SparseState:
    """A product of factors. Whatever is lighter than `cutoff` is dropped, and added to `error`."""

    def __init__(
        self, start: Mapping[int, Qubit], budget: Budget, terms: int, cutoff: float
    ) -> None:
        self.error = 0.0
        self._budget, self._most_terms, self._cutoff = budget, terms, cutoff
        # A wire that has no factor is at |1⟩ if its bit is set here, and otherwise at |0⟩.
        self.ones = 0
        self.factors: dict[int, Factor] = {}
        for wire, (zero, one) in start.items():
            if zero and one:
                self.factors[wire] = Factor(1 << wire, {0: zero, 1 << wire: one})
            elif one:
                self.ones |= 1 << wire

    def joint(self, wires: Iterable[int]) -> Factor:
        """The product of the factors that hold these wires."""
        mask, definite, terms = 0, 0, None
        for wire in wires:
            factor = self.factors.get(wire)
            if factor is None:
                definite |= 1 << wire
            elif not mask & factor.mask:
                mask |= factor.mask
                if terms is None:
                    terms = factor.terms
                else:
                    self._check(len(terms) * len(factor.terms))
                    terms = {
                        j | k: y * z for j, y in terms.items() for k, z in factor.terms.items()
                    }
        ones = self.ones & definite
        if terms is None:
            terms = {ones: 1}
        elif ones:
            terms = {key | ones: z for key, z in terms.items()}
        return Factor(mask | definite, terms)

    def apply(self, step: Step, table: _Table) -> None:
        """Apply one step."""
        factors = self.factors
        for wire, value in step.controls:
            if wire not in factors and self.ones >> wire & 1 != value:
                return
        if factors.keys().isdisjoint(step.wires):
            column = table.columns[self.ones & table.target_mask]
            if len(column) == 1:
                self._budget.spend(2000)
                self.ones ^= column[0][0]
                return
        joint = self.joint(step.wires)
        self._budget.spend(15_000 + 1200 * len(joint.terms))
        terms: Terms = defaultdict(complex)
        columns, targets = table.columns, table.target_mask
        for key, amplitude in joint.terms.items():
            if key & table.control_mask == table.control_value:
                for flips, entry in columns[key & targets]:
                    terms[key ^ flips] += entry * amplitude
            else:
                terms[key] = amplitude
        kept = {key: z for key, z in terms.items() if abs(z) > self._cutoff}
        if len(kept) < len(terms):
            self.error += sum(abs(z) ** 2 for key, z in terms.items() if key not in kept) ** 0.5
        self._check(len(kept))
        # The largest factor lives on, so that only the smaller ones' wires need repointing.
        old = [factors[wire] for wire in step.wires if wire in factors]
        home = max(old, key=lambda factor: factor.mask.bit_count()) if old else Factor(0, {})
        for wire in wires_of(joint.mask & ~home.mask):
            factors[wire] = home
        home.mask, home.terms = joint.mask, kept
        self.ones &= ~joint.mask
        for wire in step.wires:
            self._separate(wire)
        if len(home.terms) == 1:
            for wire in wires_of(home.mask):
                self._separate(wire)

    def _separate(self, wire: int) -> None:
        """Take a wire out of its factor, unless it is entangled."""
        home, bit = self.factors[wire], 1 << wire
        terms = home.terms
        high = [key for key in terms if key & bit]
        if len(high) in (0, len(terms)):
            if high:
                self.ones |= bit
                home.terms = {key ^ bit: z for key, z in terms.items()}
            home.mask ^= bit
            del self.factors[wire]
        elif 2 * len(high) == len(terms) and home.mask != bit:
            if not all(key ^ bit in terms for key in high):
                return
            pivot = max(high, key=lambda key: abs(terms[key]))
            scale = (abs(terms[pivot ^ bit]) ** 2 + abs(terms[pivot]) ** 2) ** 0.5
            zero, one = terms[pivot ^ bit] / scale, terms[pivot] / scale
            wrong = sum(abs(one * terms[key ^ bit] - zero * terms[key]) ** 2 for key in high) ** 0.5
            if wrong <= self._cutoff:
                self.error += wrong
                self.factors[wire] = Factor(bit, {0: zero, bit: one})
                zero, one = zero.conjugate(), one.conjugate()
                home.terms = {k ^ bit: zero * terms[k ^ bit] + one * terms[k] for k in high}
                home.mask ^= bit

    def _check(self, terms: int) -> None:
        if terms > self._most_terms:
            raise LimitReached("the limit on the terms of a sparse state")

    def nearest_product(self, wires: Sequence[int]) -> list[Qubit]:
        """The wires' states, each entangled group replaced by its heaviest basis state."""
        qubits: list[Qubit] = []
        for wire in wires:
            terms, bit = self.joint([wire]).terms, 1 << wire
            if len(terms) == 2 and self.factors[wire].mask == bit:
                qubits.append((terms[0], terms[bit]))
            else:
                heaviest = max((round(abs(z), 9), key) for key, z in terms.items())[1]
                qubits.append((0, 1) if heaviest & bit else (1, 0))
        return qubits


def wires_of(mask: int) -> list[int]:
    """The places of a number's 1 bits."""
    wires = []
    while mask:
        wires.append(mask.bit_length() - 1)
        mask ^= 1 << wires[-1]
    return wires
