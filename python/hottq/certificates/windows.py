"""The search for a plan that cancels two circuits window by window."""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count, islice, product

from hottq.certificates.endings import unwind, without_dead_ends
from hottq.certificates.errors import Deadline
from hottq.certificates.grid import Generic
from hottq.certificates.instructions import Slot, Wiring, exchange, slots, swap
from hottq.certificates.matching import (
    Freedom,
    Match,
    Matcher,
    gates_of,
    is_idempotent,
    operations_of,
)
from hottq.certificates.plans import Cancel, Flip, Relabel, Step, Windows
from hottq.certificates.queues import ALONG_X, DIAGONAL, READS, Item, Queues
from hottq.certificates.residues import equal_pieces
from hottq.circuits.circuit import Assign, Operation, Reset

MAX_WINDOW_QUBITS = 8

_SETS_PER_WIDTH = 12
# In gates run on a probe, of about 20 µs each. Work is counted so that no result hangs on a clock.
_PATIENCE = 200_000


def find_windows(
    first: Wiring, second: Wiring, generic: Generic, deadline: Deadline
) -> Windows | None:
    """A plan for two circuits with the same ports, unless they do not cancel locally."""
    ports, circuits = first.ports, (first.operations, second.operations)
    used = sorted({slot for op in (*circuits[0], *circuits[1]) for slot in slots(op)[0]})
    zeroed = _clearing(used, ports.inputs, ())
    discarded = _clearing(used, ports.output_qubits, ports.output_bits)
    # What is known makes more windows equal, but leaves their residues less determined.
    attempts = [(False, (), ()), (True, (), discarded), (True, zeroed, discarded)]
    for facts, before, after in dict.fromkeys(attempts):
        trimming, remains = without_dead_ends(circuits, after)
        for swaps in (True, False):
            search = _Search(remains, before, generic, deadline, Freedom(facts, swaps))
            if search.run():
                return Windows(before, after, (*trimming, *search.steps))
            if not search.swaps:
                break
    return None


def _clearing(
    used: Iterable[Slot], kept_qubits: Sequence[int], kept_bits: Sequence[int]
) -> tuple[Operation, ...]:
    kept = {*kept_qubits, *(~bit for bit in kept_bits)}
    return tuple(Reset(s) if s >= 0 else Assign(~s, False) for s in used if s not in kept)


class _Search:
    def __init__(
        self,
        circuits: Iterable[Sequence[Operation]],
        facts: Sequence[Operation],
        generic: Generic,
        deadline: Deadline,
        freedom: Freedom,
    ) -> None:
        self.sides = [Queues(operations) for operations in circuits]
        self.steps: list[Step] = []
        # What `Relabel` has put at the back of the right circuit, beyond its queues.
        self.swaps: list[tuple[int, int]] = []
        self._generic, self._deadline, self._freedom = generic, deadline, freedom
        for side in self.sides:
            side.prepend(facts, fact=True)
        self._slots = sorted({slot for side in self.sides for slot in side.on})
        self._changes: Counter[Slot] = Counter()
        self._failures: dict[tuple[frozenset[Slot], Freedom], tuple[int, list[Item]]] = {}
        self._pending: list[tuple[int, int, int, Item]] = []
        self._tickets = count()
        self._wasted = 0

    def run(self) -> bool:
        """Cancel all that can be; whether that was everything."""
        self._touch(self._slots)
        while True:
            while self._pending:
                side, _, _, seed = heapq.heappop(self._pending)
                if seed in self.sides[side]:
                    self._start_at(side, seed)
            seeds = self._all_seeds()
            if not (self._widen(seeds) or self._forget_facts(seeds)):
                break
        if self._all_seeds() or not self._cancel_swaps():
            return False
        for slot in self._slots:
            self._forget_fact(slot)
            if slot >= 0:
                self._cancel_singles(slot)
        return not any(self.sides)

    def _cancel_swaps(self) -> bool:
        """Take the swaps off the back. Any that remain must be of qubits that were just reset."""
        right = self.sides[1]
        facts = (right.fact_on(slot) for slot in self._slots)
        reset = {min(f.slots) for f in facts if f and isinstance(f.operation, Reset)}
        # A wire with gates after its fact is no longer in the state that the fact gives.
        blank = {qubit for qubit in reset if len(right.on[qubit]) == 1}
        if not (unwound := unwind(self.swaps, blank)):
            return False
        steps, remaining = unwound
        self.steps += steps
        for item in [right.append(swap(*pair)) for pair in remaining]:
            resets = [right.on[qubit][0] for qubit in item.slots]
            residue = tuple(operations_of(resets))
            self.steps.append(Cancel((), right.take([*resets, item]), residue))
            right.prepend(residue, fact=True)
        return True

    def _all_seeds(self) -> list[Item]:
        ranked = [sorted(side.seeds(self._slots)) for side in self.sides]
        in_turn = [(rank, seed) for seeds in ranked for rank, seed in enumerate(seeds)]
        return [seed for _, seed in sorted(in_turn)]

    def _touch(self, changed: Iterable[Slot]) -> None:
        touched = list(changed)
        self._changes.update(touched)
        for number, side in enumerate(self.sides):
            for seed in side.seeds(touched):
                heapq.heappush(self._pending, (number, seed.order, next(self._tickets), seed))

    def _start_at(self, side: int, seed: Item) -> None:
        self._deadline.remaining()
        for slot in sorted(seed.slots):
            if slot >= 0:
                self._cancel_singles(slot)
        if not self._cancel_identical(side, seed):
            self._attempt(seed.slots, MAX_WINDOW_QUBITS, replace(self._freedom, swaps=False))

    def _cancel_singles(self, qubit: int) -> None:
        runs = [side.singles(qubit) for side in self.sides]
        waiting = [iter(run) for run in runs]
        for lengths in equal_pieces(gates_of(runs[0]), gates_of(runs[1]), self._generic):
            pieces = zip(self.sides, waiting, lengths, strict=True)
            left, right = (side.take(list(islice(run, n))) for side, run, n in pieces)
            self.steps.append(Cancel(left, right))
            self._changes[qubit] += 1

    def _cancel_identical(self, side: int, seed: Item) -> bool:
        if self._freedom.facts and is_idempotent(seed.operation):
            return False
        other = self.sides[1 - side].on[min(seed.writes, default=min(seed.slots, default=0))]
        if not other or other[0].operation != seed.operation:
            return False
        pair = (other[0], seed) if side else (seed, other[0])
        if any(any(queues.blocking(item)) for queues, item in zip(self.sides, pair, strict=True)):
            return False
        self._commit(Match([pair[0]], [pair[1]]))
        return True

    def _attempt(
        self, core: frozenset[Slot], width: int, freedom: Freedom
    ) -> list[frozenset[Slot]] | None:
        """Cancel a window on these slots and return None, or else say which to try next."""
        facts = (self.sides[0].fact_on(slot) for slot in core)
        window = core.union(*(fact.slots for fact in facts if fact))
        if _qubits_in(window) > width:
            return []
        version = sum(self._changes[slot] for slot in window)
        key = window, freedom
        if key not in self._failures or self._failures[key][0] != version:
            self._deadline.remaining()
            matcher = Matcher(self.sides, window, self._generic, freedom)
            if match := matcher.find():
                self._commit(match)
                return None
            self._wasted += matcher.work + 10
            self._failures[key] = version, matcher.outside
        return [window | item.slots for item in self._failures[key][1]]

    def _widen(self, seeds: Sequence[Item]) -> bool:
        """Cancel one window with every freedom, the narrowest that can be found."""
        freedoms = self._freedom, replace(self._freedom, passing=READS | DIAGONAL | ALONG_X)
        choices = product(range(1, MAX_WINDOW_QUBITS + 1), freedoms, seeds)
        return any(self._grow(seed.slots, width, freedom) for width, freedom, seed in choices)

    def _grow(self, core: frozenset[Slot], width: int, freedom: Freedom) -> bool:
        frontier, met = [(0, 0, core)], {core}
        for _ in range(_SETS_PER_WIDTH * width):
            if not frontier or self._wasted > _PATIENCE:
                break
            grown = self._attempt(heapq.heappop(frontier)[2], width, freedom)
            if grown is None:
                return True
            for window in grown:
                if window not in met and _qubits_in(window) <= width:
                    met.add(window)
                    heapq.heappush(frontier, (-_qubits_in(window), len(met), window))
        return False

    def _forget_facts(self, seeds: Sequence[Item]) -> bool:
        """Give up the facts that stand before some seed, as they may make its window too wide."""
        for seed in seeds:
            if [slot for slot in sorted(seed.slots) if self._forget_fact(slot)]:
                return True
        return False

    def _forget_fact(self, slot: Slot) -> bool:
        left, right = (side.fact_on(slot) for side in self.sides)
        if left is None or right is None:
            return False
        self._commit(Match([left], [right]))
        return True

    def _commit(self, match: Match) -> None:
        left, right = self.sides
        items, answer = match.left, list(match.right)
        for pair in match.swaps:
            self.steps.append(Relabel(*pair))
            right.relabel(*pair)
            answer += right.prepend([swap(*pair)])
            other = exchange(*pair)
            self.swaps = [*((other(a), other(b)) for a, b in self.swaps), pair]
        if match.facts:
            # Rewrite the left window alone, so that it too is followed by the facts.
            window = operations_of(items)
            self.steps += [Flip(), Cancel((), left.take(items), (*window, *match.facts)), Flip()]
            left.prepend(match.facts, fact=True)
            items = left.prepend(window)
        residue = (*match.facts, *match.residue)
        self.steps.append(Cancel(left.take(items), right.take(answer), residue))
        right.prepend(match.residue)
        right.prepend(match.facts, fact=True)
        touched = {slot for item in match.left + answer for slot in item.slots}
        self._touch(touched | {gate.targets[0] for gate in match.residue})
        if any(item.anchor for item in match.left + match.right):
            self._wasted = max(0, self._wasted - _PATIENCE // 20)


def _qubits_in(window: Iterable[Slot]) -> int:
    return sum(slot >= 0 for slot in window)
