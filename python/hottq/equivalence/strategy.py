"""Tries the engines on a pair of networks, cheapest first, until one is sure."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import TypeAlias

from hottq.equivalence import exhaustive, probes
from hottq.equivalence.budget import MILLISECOND, SECOND, Budget, LimitReached
from hottq.equivalence.dense_pair import Channels
from hottq.equivalence.findings import (
    CANCELLATION,
    SIMULATION,
    STABILIZER,
    Different,
    Equal,
    together,
)
from hottq.equivalence.lifting import is_unitary, lift
from hottq.equivalence.network import Pair
from hottq.equivalence.remainder import Canceller, after_beginnings, before_ends
from hottq.equivalence.slicing import components, pruned, restrict
from hottq.equivalence.stabilizer import StabilizerCheck
from hottq.equivalence.witness import Witness

Finding: TypeAlias = Equal | Different
Stage: TypeAlias = Callable[["Comparison"], Finding | None]

_TINY_INPUTS = 5
_FEW_INPUTS = 8
_NARROW_WIRES = 12
_LONGEST = 120 * SECOND


def decide(pair: Pair, tolerance: float, budget: Budget) -> Finding:
    """Compare two networks; raises `LimitReached` if no engine can."""
    whole = Comparison(pair, tolerance, budget)
    if len(pair.inputs) <= _TINY_INPUTS and (found := whole.attempt(Comparison.tiny)):
        return found
    return whole.by_parts(components(pair), _FULL)


class Comparison:
    """A pair of networks, and the stages that may settle it."""

    def __init__(self, pair: Pair, tolerance: float, budget: Budget) -> None:
        self._whole, self._tolerance, self._budget = pair, tolerance, budget
        # Rounding to eight digits stays below this, and is all that cancelling may pass over.
        self._threshold = min(tolerance / 2, 5e-7)
        self._remainders: list[tuple[list[Pair], float]] = []
        self._obstacle = "the limits of every method"

    @cached_property
    def _pair(self) -> Pair:
        """What simulation works on. Cancelling does better before gates are pruned unevenly."""
        return pruned(self._whole)

    def attempt(self, stage: Stage) -> Finding | None:
        """Run one stage, which may give up."""
        try:
            found = stage(self)
        except LimitReached as limit:
            self._obstacle = str(limit)
            return None
        if isinstance(found, Equal) and found.distance > self._tolerance:
            return None
        return found

    def run(self, stages: Sequence[Stage]) -> Finding:
        """The answer of the first stage that has one."""
        for stage in stages:
            if found := self.attempt(stage):
                return found
        raise LimitReached(self._obstacle)

    def by_parts(self, parts: Sequence[Pair], stages: Sequence[Stage]) -> Finding:
        """Combine the answers for independent parts."""
        equal, obstacle = [], None
        for number, part in enumerate(parts):
            try:
                found = Comparison(part, self._tolerance, self._budget).run(stages)
            except LimitReached as limit:
                obstacle = limit
                continue
            if isinstance(found, Different):
                return self._simplest(found, parts[number + 1 :])
            equal.append(found)
        if obstacle:
            raise obstacle
        total = together(equal)
        if total.distance > self._tolerance:
            raise LimitReached(
                f"a distance, at most {total.distance:.2g}, too near the tolerance to call"
            )
        return total

    def _simplest(self, found: Different, others: Sequence[Pair]) -> Different:
        """Look briefly whether another part has a better counterexample."""

        def awkwardness(explanation: tuple[Witness, float]) -> tuple[bool, bool]:
            witness, distance = explanation
            return distance < 1e-3, any(state.label != "1" for state in witness.input)

        def explain() -> tuple[Witness, float]:
            best, budget = found.explain(), self._budget.share(200 * MILLISECOND)
            for part in others:
                if not any(awkwardness(best)):
                    break
                other = Comparison(part, self._tolerance, budget)
                rival = other.attempt(Comparison.tiny) or other.attempt(Comparison.first_probes)
                if isinstance(rival, Different):
                    best = min(best, rival.explain(), key=awkwardness)
            return best

        return found._replace(explain=explain)

    def _share(self, fixed: float, per_step: float = 0) -> Budget:
        return self._budget.share(fixed + per_step * self._whole.size)

    def tiny(self) -> Finding | None:
        """Build both channels, where that is quicker than anything cleverer."""
        if len(self._whole.inputs) > _TINY_INPUTS or len(self._whole.quantum) > _NARROW_WIRES:
            return None
        channels = Channels(self._pair, self._share(3 * MILLISECOND, 60_000))
        return exhaustive.on_all_inputs(self._pair, channels, self._tolerance, self._budget)

    def cancel(self, *, commuting: bool = False) -> Equal | None:
        """Cancel from the front and then from the back, and settle what is left if it is small."""
        canceller = Canceller(self._threshold, commuting, self._share(2 * SECOND, MILLISECOND))
        forwards = canceller.beginnings(self._whole)
        rest, error = after_beginnings(self._whole, forwards, 1)
        error += forwards.error
        if found := self._settle(rest, error):
            return found
        if rest.a.inputs and len(rest.inputs) > len(self._whole.inputs):
            other, extra = after_beginnings(self._whole, forwards, 0)
            if found := self._settle(other, forwards.error + extra):
                return found
        backwards = canceller.ends(rest)
        for base in (1, 0) if rest.classical else (1,):
            if backwards:
                middle, extra = before_ends(rest, backwards, base)
                if found := self._settle(middle, error + backwards.error + extra):
                    return found
        return None

    def cancel_commuting(self) -> Equal | None:
        """Cancel again, letting diagonal gates overtake each other."""
        return self.cancel(commuting=True)

    def _settle(self, remainder: Pair, error: float) -> Equal | None:
        parts = components(pruned(remainder))
        self._remainders.append((parts, error))
        return self._all_equal(
            parts, error, (Comparison.small,), self._share(5 * MILLISECOND, 20_000)
        )

    def _all_equal(
        self, parts: Sequence[Pair], error: float, stages: Sequence[Stage], budget: Budget
    ) -> Equal | None:
        findings = [Equal(error, CANCELLATION)]
        for part in reversed(parts):
            try:
                own = self._budget if len(part.inputs) <= 2 and part.size <= 4 else budget
                found = Comparison(part, self._tolerance, own).run(stages)
            except LimitReached:
                return None
            if isinstance(found, Different):
                self._remainders = [entry for entry in self._remainders if entry[0] is not parts]
                return None
            findings.append(found)
        total = together(findings)
        if total.method == SIMULATION:
            total = total._replace(method=CANCELLATION)
        return total if total.distance <= self._tolerance else None

    def small(self) -> Finding | None:
        """Build both channels if there are few inputs."""
        if len(self._pair.inputs) > _FEW_INPUTS:
            return None
        channels = Channels(self._pair, self._share(5 * SECOND))
        return exhaustive.on_all_inputs(self._pair, channels, self._tolerance, self._budget)

    def remainders(self) -> Equal | None:
        """Spend more on the smallest things that cancelling left."""

        def width(entry: tuple[list[Pair], float]) -> tuple[int, int]:
            parts = entry[0]
            return max((len(p.inputs) for p in parts), default=0), sum(p.size for p in parts)

        for entry in sorted(self._remainders, key=width)[:2]:
            narrower = width(entry)[0] < len(self._pair.inputs)
            stages = _ON_REMAINDERS if narrower else (Comparison.stabilizer,)
            if found := self._all_equal(*entry, stages, self._share(_LONGEST / 4)):
                return found
        return None

    def stabilizer(self) -> Finding | None:
        """Compare as Clifford circuits around Pauli rotations."""
        check = StabilizerCheck(self._whole, self._threshold, self._share(10 * SECOND, 200_000))
        if check.equal:
            return Equal(check.error, STABILIZER)
        if check.error + self._tolerance >= 0.5:
            return None

        def explain() -> tuple[Witness, float]:
            witness = check.witness()
            return witness, abs(witness.probabilities[0] - witness.probabilities[1]) ** 0.5

        return Different(0.5**0.5, STABILIZER, explain)

    @cached_property
    def _narrow(self) -> bool:
        return max(len(side.wires()) for side in self._pair.sides) <= _NARROW_WIRES

    @cached_property
    def _dense(self) -> probes.Search:
        return exhaustive.dense_search(self._pair, self._tolerance, self._budget)

    def first_probes(self) -> Different | None:
        """Try a few basis inputs, and in a narrow circuit others too."""
        width = len(self._pair.inputs)
        work = 50 * MILLISECOND + 300_000 * self._pair.size
        inputs = probes.basis_probes(width, 4)
        if self._narrow:
            others = chain(probes.plus_probes(width), probes.superposed_probes(width, 1))
            return self._dense.among(chain(inputs, others), work)
        search = exhaustive.sparse_search(self._pair, self._tolerance, 64, self._budget)
        return search.among(inputs, work)

    def sparse_probes(self) -> Different | None:
        """Try many inputs that may stay sparse."""
        if self._narrow:
            return None
        pair, width = self._pair, len(self._pair.inputs)
        # Where arrays can take over, this is only a short cut.
        hopeless = 1 << width > self._budget.amplitudes
        work = 10 * SECOND if hopeless else (20 << width) * pair.size
        inputs = chain(
            probes.basis_probes(width, 16 if hopeless else 8),
            probes.plus_probes(width),
            probes.aimed_probes(pair, self._budget.share(work / 2)),
            probes.window_probes(width, 4),
            probes.basis_probes(width, 200),
        )
        terms = 1024 if hopeless else 256
        return exhaustive.sparse_search(pair, self._tolerance, terms, self._budget).among(
            inputs, work
        )

    def sparse(self) -> Finding | None:
        """Simulate sparsely on all inputs at once, if they are few."""
        if len(self._pair.inputs) > 12 or self._narrow:
            return None
        work = SECOND if len(self._pair.quantum + self._pair.classical) < 20 else 10 * SECOND
        found = exhaustive.on_sparse_inputs(self._pair, self._tolerance, self._share(work))
        if found or self._pair.inputs:
            return found
        search = exhaustive.sparse_search(self._pair, self._tolerance, 1 << 16, self._budget)
        return search.among([()], work)

    def dense(self) -> Finding | None:
        """Simulate on arrays."""
        self._budget.hold(1 << len(self._pair.quantum))
        if found := self.attempt(Comparison.small):
            return found
        return exhaustive.on_random_input(self._pair, self._tolerance, self._share(_LONGEST))

    def split(self) -> Finding | None:
        """Start again on the parts, if pruning has disconnected them."""
        parts = components(self._pair)
        if len(parts) == 1 and parts[0].size > 0.8 * self._whole.size:
            return None
        return self.by_parts(parts, _FULL) if self._pair.size < self._whole.size else None

    def light_cones(self) -> Different | None:
        """Look at a few outputs at a time, which may depend on little of the circuits."""
        budget = self._share(10 * SECOND)
        for quantum, classical in self._output_windows():
            budget.spend(3000 * self._pair.size)
            window = pruned(restrict(self._pair, quantum=quantum, classical=classical))
            if len(window.inputs) <= 16:
                comparison = Comparison(window, self._tolerance, budget.share(2 * SECOND))
                for stage in (Comparison.tiny, Comparison.cancel, Comparison.dense):
                    if found := comparison.attempt(stage):
                        break
                if isinstance(found, Different):
                    return found
        return None

    def _output_windows(self) -> Iterator[tuple[Sequence[int], Sequence[int]]]:
        count = len(self._pair.quantum)
        total = count + len(self._pair.classical)
        for span in (1, 3, 10):
            for start in range(0, total if span < total else 0, max(span // 2, 1)):
                places = range(start, min(start + span, total))
                yield [k for k in places if k < count], [k - count for k in places if k >= count]

    def lifted(self) -> Different | None:
        """Find a difference between what unitary circuits do not share, and carry it outwards."""
        pair = self._whole
        if not is_unitary(pair):
            return None
        canceller = Canceller(self._threshold, False, self._share(2 * SECOND, MILLISECOND))
        forwards = canceller.beginnings(pair)
        rest, first_error = after_beginnings(pair, forwards, 1)
        backwards = canceller.ends(rest)
        assert backwards is not None
        middle, second_error = before_ends(rest, backwards, 1)
        error = forwards.error + first_error + backwards.error + second_error
        for part in components(middle):
            inner = Comparison(part, self._tolerance + error, self._share(_LONGEST / 4))
            found = inner.attempt(Comparison.dense)
            if isinstance(found, Different):
                witness, distance = found.explain()
                explanation = lift(witness, pair, part, forwards, backwards), distance - error
                return Different(distance - error, CANCELLATION, lambda: explanation)  # noqa: B023
        return None


_ON_REMAINDERS = (Comparison.stabilizer, Comparison.first_probes, Comparison.dense)
_FULL = (
    Comparison.tiny,
    Comparison.cancel,
    Comparison.first_probes,
    Comparison.stabilizer,
    Comparison.split,
    Comparison.sparse_probes,
    Comparison.cancel_commuting,
    Comparison.remainders,
    Comparison.sparse,
    Comparison.dense,
    Comparison.light_cones,
    Comparison.lifted,
)
