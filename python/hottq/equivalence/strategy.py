"""Tries the engines on a pair of networks, cheapest first, until one is sure."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from typing import TypeAlias

from hottq.equivalence import exhaustive, probes, searches
from hottq.equivalence.budget import MILLISECOND, SECOND, Budget, LimitReached
from hottq.equivalence.dense_pair import Channels
from hottq.equivalence.findings import (
    CANCELLATION,
    SIMULATION,
    Different,
    Equal,
    NearTolerance,
    together,
)
from hottq.equivalence.lifting import Middle
from hottq.equivalence.network import Pair
from hottq.equivalence.reduction import Reduction, phaseless_reductions, reductions
from hottq.equivalence.remainder import Canceller
from hottq.equivalence.slicing import components, output_windows, pruned, restrict
from hottq.equivalence.stabilizer import StabilizerCheck
from hottq.equivalence.witness import Witness

Finding: TypeAlias = Equal | Different
Stage: TypeAlias = Callable[["Comparison"], Finding | None]

_TINY_INPUTS = 5
_TINY_STATE = 1 << 13
_MODERATE_STATE = 1 << 18
_FEW_INPUTS = 8
_NARROW_WIRES = 12
_LONGEST = 120 * SECOND
_ROUNDING = 5e-7  # What rounding angles to eight digits does to a few gates.
_APPROXIMATION = 2e-4  # What compilers round off when they drop small rotations.


def decide(
    pair: Pair, tolerance: float, budget: Budget, restated: Callable[[], Pair] | None = None
) -> Finding:
    """Compare two networks; raises `LimitReached` if no engine can.

    `restated` gives the same channels in another form, which may cancel better.
    """
    whole = Comparison(pair, tolerance, budget)
    found = whole.attempt(Comparison.tiny)
    if found or restated is None:
        return found or whole.by_parts(components(pair))
    other = Comparison(restated(), tolerance, budget)
    return (
        other.attempt(Comparison.cancel)
        or whole.attempt(Comparison.cancel, Comparison.first_probes, Comparison.stabilizer)
        or other.attempt(Comparison.cancel_otherwise)
        or whole.by_parts(components(pair))
    )


class Comparison:
    """A pair of networks, and the stages that may settle it."""

    def __init__(self, pair: Pair, tolerance: float, budget: Budget) -> None:
        self._whole, self._tolerance, self._budget = pair, tolerance, budget
        self._threshold = min(tolerance / 2, _ROUNDING)
        self._unsettled: list[Reduction] = []
        self._obstacle = LimitReached("its limit on size")

    @cached_property
    def _pair(self) -> Pair:
        """What simulation works on. Cancelling does better before gates are pruned unevenly."""
        return pruned(self._whole)

    @cached_property
    def _narrow(self) -> bool:
        return max(len(side.wires()) for side in self._pair.sides) <= _NARROW_WIRES

    def _share(self, fixed: float, per_step: float = 0) -> Budget:
        return self._budget.share(fixed + per_step * self._whole.size)

    def _canceller(self, threshold: float) -> Canceller:
        return Canceller(threshold, self._share(2 * SECOND, MILLISECOND))

    def attempt(self, *stages: Stage) -> Finding | None:
        """The answer of the first stage that has one."""
        for stage in stages:
            try:
                found = stage(self)
                if isinstance(found, Equal) and found.distance > self._tolerance:
                    raise NearTolerance(found.distance)
            except LimitReached as limit:
                self._note(limit)
            else:
                if found:
                    return found
        return None

    def _note(self, limit: LimitReached) -> None:
        """Keep the most informative reason for giving up."""
        known = self._obstacle
        if not isinstance(known, NearTolerance) or (
            isinstance(limit, NearTolerance) and limit.bound < known.bound
        ):
            self._obstacle = limit.with_traceback(None)

    def by_parts(self, parts: Sequence[Pair]) -> Finding:
        """Combine the answers for independent parts."""
        equal, obstacle = [], None
        for number, part in enumerate(parts):
            comparison = Comparison(part, self._tolerance, self._budget)
            found = comparison.attempt(*_QUICK) or comparison._attempt_harder()
            if isinstance(found, Different):
                return self._simplest(found, parts[number + 1 :])
            if found:
                equal.append(found)
            elif isinstance(comparison._obstacle, NearTolerance):
                equal.append(Equal(comparison._obstacle.bound, CANCELLATION))
            else:
                obstacle = comparison._obstacle
        total = together(equal)
        if obstacle or total.distance > self._tolerance:
            raise obstacle or NearTolerance(total.distance)
        return total

    def _attempt_harder(self) -> Finding | None:
        parts = components(self._pair)
        shrunk = self._pair.size < self._whole.size and len(parts) != 1
        if shrunk or self._pair.size < 0.8 * self._whole.size:
            return self.attempt(
                Comparison.cancel_up_to_phases,
                Comparison.cancel_otherwise,
                lambda _: self.by_parts(parts),
            )
        return self.attempt(*_SLOW)

    def _simplest(self, found: Different, others: Sequence[Pair]) -> Different:
        """Look briefly whether another part has a better counterexample."""

        def awkwardness(explanation: tuple[Witness, float]) -> tuple[bool, bool]:
            witness, distance = explanation
            return distance < 1e-3, any(state.label != "1" for state in witness.input)

        def explain() -> tuple[Witness, float]:
            best, budget = found.explain(), self._budget.share(200 * MILLISECOND)
            for part in others:
                if not any(awkwardness(best)) or budget.left < MILLISECOND:
                    break
                other = Comparison(part, self._tolerance, budget)
                rival = other.attempt(Comparison.tiny, Comparison.first_probes)
                if isinstance(rival, Different):
                    best = min(best, rival.explain(), key=awkwardness)
            return best

        return found._replace(explain=explain)

    def cancel(self) -> Equal | None:
        """Cancel what the two share, and settle what is left if it is small."""
        return self._cancel(self._canceller(self._threshold))

    def cancel_otherwise(self) -> Equal | None:
        """Cancel again: with diagonal gates overtaking each other, and with either side leading."""
        for commuting, leader in ((True, None), (False, 1), (False, 0)):
            canceller = replace(
                self._canceller(self._threshold), commuting=commuting, leader=leader
            )
            if found := self._cancel(canceller):
                return found
        return None

    def cancel_loosely(self) -> Equal | None:
        """Cancel gates that are only nearly alike, which at least bounds the distance."""
        loose = Comparison(self._whole, max(self._tolerance, 100 * _APPROXIMATION), self._budget)
        for threshold in sorted({_APPROXIMATION, max(self._tolerance / 2, _APPROXIMATION)}):
            if found := loose._cancel(self._canceller(threshold)):
                return found
        return None

    def cancel_up_to_phases(self) -> Equal | None:
        """Cancel reversible logic whose phases no output can notice."""
        return self._first_settled(
            phaseless_reductions(self._whole, self._canceller(self._threshold))
        )

    def _cancel(self, canceller: Canceller) -> Equal | None:
        return self._first_settled(reductions(self._whole, canceller))

    def _first_settled(self, candidates: Iterator[Reduction]) -> Equal | None:
        for reduction in candidates:
            self._unsettled.append(reduction)
            budget = self._share(2 * MILLISECOND, 20_000)
            if found := self._settle(reduction, (Comparison.small,), budget):
                return found
        return None

    def narrow_remainders(self) -> Equal | None:
        """Spend a little more on what cancelling left."""
        return self.remainders(self._budget.share(2 * SECOND, _MODERATE_STATE))

    def remainders(self, budget: Budget | None = None) -> Equal | None:
        """Spend much more on the narrowest things that cancelling left."""
        for reduction in sorted(self._unsettled, key=lambda reduction: reduction.width)[:2]:
            stages: list[Stage] = [Comparison.stabilizer]
            if reduction.width < len(self._pair.inputs):
                stages += Comparison.first_probes, Comparison.dense_probes, Comparison.dense
            if found := self._settle(reduction, stages, budget or self._share(_LONGEST / 4)):
                return found
        return None

    def _settle(
        self, reduction: Reduction, stages: Sequence[Stage], budget: Budget
    ) -> Equal | None:
        findings = [Equal(reduction.error, CANCELLATION)]
        for part in reversed(reduction.parts):
            trifling = len(part.inputs) <= 3 and part.size <= 4
            inner = Comparison(part, self._tolerance, self._budget if trifling else budget)
            found = inner.attempt(*stages)
            if isinstance(found, Different):
                self._unsettled = [other for other in self._unsettled if other is not reduction]
            if not isinstance(found, Equal):
                return None
            findings.append(
                found._replace(method=CANCELLATION) if found.method == SIMULATION else found
            )
        total = together(findings)
        if total.distance <= self._tolerance:
            return total
        self._note(NearTolerance(total.distance))
        return None

    def stabilizer(self) -> Finding | None:
        """Compare as Clifford circuits around Pauli rotations."""
        budget = self._share(10 * SECOND, 200_000)
        return StabilizerCheck(self._whole, self._threshold, budget).finding(self._tolerance)

    def tiny(self) -> Finding | None:
        """Build both channels, where that is quicker than anything cleverer."""
        if len(self._whole.inputs) > _TINY_INPUTS or len(self._whole.quantum) > _NARROW_WIRES:
            return None
        return self._on_all_inputs(
            self._budget.share(3 * MILLISECOND + 100_000 * self._whole.size, _TINY_STATE)
        )

    def small(self) -> Finding | None:
        """Build both channels if there are few inputs."""
        if len(self._pair.inputs) > _FEW_INPUTS:
            return None
        return self._on_all_inputs(self._share(5 * SECOND))

    def _on_all_inputs(self, budget: Budget) -> Finding:
        channels = Channels(self._pair, budget)
        return exhaustive.on_all_inputs(self._pair, channels, self._tolerance, self._budget)

    def sparse_from_zero(self) -> Finding | None:
        """Simulate sparsely, briefly, if there is only one input state."""
        return None if self._whole.inputs else self._sparse(64, 100_000 * self._whole.size)

    def sparse(self) -> Finding | None:
        """Simulate sparsely on all inputs at once, if they are few."""
        if len(self._pair.inputs) > 12 or self._narrow:
            return None
        few_outputs = len(self._pair.quantum + self._pair.classical) < 20
        return self._sparse(1 << 16, SECOND / 4 if few_outputs else 10 * SECOND)

    def _sparse(self, terms: int, work: float) -> Finding | None:
        return exhaustive.on_sparse_inputs(self._pair, self._tolerance, terms, self._share(work))

    def dense(self) -> Finding | None:
        """Simulate on arrays."""
        self._budget.hold(1 << len(self._pair.quantum))
        try:
            if found := self.small():
                return found
        except NearTolerance:
            raise
        except LimitReached:
            pass
        return exhaustive.on_random_input(self._pair, self._tolerance, self._share(_LONGEST))

    def first_probes(self) -> Different | None:
        """Try a few basis inputs, and in a narrow circuit others too."""
        pair, width = self._pair, len(self._pair.inputs)
        work = 50 * MILLISECOND + 300_000 * pair.size
        inputs = probes.basis_probes(width, 4)
        if self._narrow:
            inputs = chain(inputs, probes.plus_probes(width), probes.superposed_probes(width, 1))
            return searches.dense_search(pair, self._tolerance, self._budget).among(inputs, work)
        return searches.sparse_search(pair, self._tolerance, 64, self._budget).among(inputs, work)

    def sparse_probes(self) -> Different | None:
        """Try many inputs that may stay sparse."""
        pair, width = self._pair, len(self._pair.inputs)
        if self._narrow or not width:
            return None
        # Where arrays can take over, this is only a short cut.
        wide = 1 << width > self._budget.amplitudes
        work = SECOND + 300_000 * pair.size if wide else (10 << width) * pair.size
        inputs = chain(
            probes.basis_probes(width, 12 if wide else 8),
            probes.plus_probes(width),
            probes.aimed_probes(pair, self._budget.share(work / 2)),
            probes.window_probes(width, 4),
            probes.basis_probes(width, 200),
        )
        search = searches.sparse_search(pair, self._tolerance, 256, self._budget)
        return search.among(inputs, work)

    def dense_probes(self) -> Different | None:
        """Try a few inputs on arrays of moderate size."""
        pair, width = self._pair, len(self._pair.inputs)
        budget = self._budget.share(math.inf, _MODERATE_STATE)
        budget.hold(1 << len(pair.quantum))
        inputs = chain(probes.basis_probes(width, 2), probes.superposed_probes(width, 1))
        return searches.dense_search(pair, self._tolerance, budget).among(inputs, 2 * SECOND)

    def chain_probes(self, *, always: bool = False) -> Different | None:
        """Try inputs that may stay little entangled, unless arrays would be as quick."""
        pair, width = self._pair, len(self._pair.inputs)
        if len(pair.a.wires() | pair.b.wires()) < 20 and not always:
            return None
        inputs = chain(
            probes.basis_probes(width, 2),
            probes.plus_probes(width),
            probes.aimed_probes(pair, self._share(SECOND)),
            probes.superposed_probes(width, 4),
        )
        return searches.chain_search(pair, self._tolerance, self._budget).among(inputs, 5 * SECOND)

    def light_cones(self) -> Different | None:
        """Look at a few outputs at a time, which may depend on little of the circuits."""
        budget = self._share(10 * SECOND)
        for quantum, classical in output_windows(self._pair):
            budget.spend(3000 * self._pair.size)
            window = pruned(restrict(self._pair, quantum=quantum, classical=classical))
            comparison = Comparison(window, self._tolerance, budget.share(SECOND / 2))
            found = comparison.attempt(Comparison.tiny, Comparison.cancel, Comparison.dense_probes)
            if isinstance(found, Different):
                return found
        return None

    def lifted(self) -> Different | None:
        """Find a difference in what the circuits do not share, and carry it outwards."""
        if not Middle.exists(self._whole):
            return None
        middle = Middle(self._whole, self._canceller(self._threshold))
        for part in components(middle.pair):
            inner = Comparison(part, self._tolerance + middle.error, self._share(_LONGEST / 4))
            found = inner.attempt(
                Comparison.first_probes,
                Comparison.dense,
                Comparison.chain_probes,
                Comparison.light_cones,
            )
            if isinstance(found, Different):
                witness, distance = found.explain()
                explanation = middle.lift(witness, part), distance - middle.error
                return Different(CANCELLATION, lambda: explanation)  # noqa: B023
        return None


_QUICK = (
    Comparison.tiny,
    Comparison.sparse_from_zero,
    Comparison.cancel,
    Comparison.first_probes,
    Comparison.stabilizer,
)
_SLOW = (
    Comparison.cancel_up_to_phases,
    Comparison.sparse_probes,
    Comparison.dense_probes,
    Comparison.cancel_otherwise,
    Comparison.cancel_loosely,
    Comparison.narrow_remainders,
    Comparison.sparse,
    Comparison.chain_probes,
    Comparison.remainders,
    Comparison.dense,
    Comparison.light_cones,
    Comparison.lifted,
)
