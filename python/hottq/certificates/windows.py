"""The search for a plan that cancels two circuits window by window."""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import count

import numpy as np

from hottq.certificates.errors import Deadline
from hottq.certificates.grid import Generic
from hottq.certificates.instructions import Slot, Wiring
from hottq.certificates.matching import Match, Matcher, gates_of, is_idempotent, operations_of
from hottq.certificates.plans import Cancel, Flip, Step, Windows
from hottq.certificates.queues import Item, Queues
from hottq.certificates.residues import rotation
from hottq.circuits.circuit import Assign, Operation, Reset

MAX_WINDOW_QUBITS = 8

_SETS_PER_WIDTH = 12
# In gates run on a probe, of about 20 µs each. Work is counted so that no result hangs on a clock.
_PATIENCE = 200_000


def find_windows(
    first: Wiring, second: Wiring, generic: Generic, deadline: Deadline
) -> Windows | None:
    """A plan for two circuits that are exactly equal, unless they do not cancel locally."""
    if first.ports != second.ports:
        return None
    plain = _Search((first.operations, second.operations), (), generic, deadline, keep_facts=False)
    if plain.run():
        return Windows((), (), tuple(plain.steps))
    # Try again, knowing what starts at 0, what is discarded, and what has been measured.
    ports, used = first.ports, sorted({slot for side in plain.sides for slot in side.on})
    before = _clearing(used, ports.inputs, ())
    after = _clearing(used, ports.output_qubits, ports.output_bits)
    extended = first.operations + after, second.operations + after
    informed = _Search(extended, before, generic, deadline, keep_facts=True)
    return Windows(before, after, tuple(informed.steps)) if informed.run() else None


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
        *,
        keep_facts: bool,
    ) -> None:
        self.sides = [Queues(operations) for operations in circuits]
        self.steps: list[Step] = []
        self._generic, self._deadline, self._keep_facts = generic, deadline, keep_facts
        for side in self.sides:
            side.prepend(facts, fact=True)
        self._slots = sorted({slot for side in self.sides for slot in side.on})
        self._changes: Counter[Slot] = Counter()
        self._failures: dict[frozenset[Slot], tuple[int, list[Item]]] = {}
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
        for slot in self._slots:
            self._forget_fact(slot)
            if slot >= 0:
                self._cancel_singles(slot)
        return not any(self.sides)

    def _all_seeds(self) -> list[Item]:
        ranked = [sorted(side.seeds(self._slots)) for side in self.sides]
        in_turn = [(rank, seed) for seeds in ranked for rank, seed in enumerate(seeds)]
        return [seed for _, seed in sorted(in_turn)]

    def _touch(self, slots: Iterable[Slot]) -> None:
        touched = list(slots)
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
            self._attempt(seed.slots, MAX_WINDOW_QUBITS)

    def _cancel_singles(self, qubit: int) -> None:
        runs = [side.singles(qubit) for side in self.sides]
        left, right = map(gates_of, runs)
        if left != right:
            turns = rotation(left, self._generic), rotation(right, self._generic)
            if np.abs(turns[0] - turns[1]).max() > 1e-10:
                return
        if left or right:
            self._changes[qubit] += 1
            self.steps.append(Cancel(self.sides[0].take(runs[0]), self.sides[1].take(runs[1])))

    def _cancel_identical(self, side: int, seed: Item) -> bool:
        if self._keep_facts and is_idempotent(seed.operation):
            return False
        other = self.sides[1 - side].on[min(seed.writes, default=min(seed.slots, default=0))]
        if not other or other[0].operation != seed.operation:
            return False
        pair = (other[0], seed) if side else (seed, other[0])
        if any(any(queues.blocking(item)) for queues, item in zip(self.sides, pair, strict=True)):
            return False
        self._commit(Match([pair[0]], [pair[1]], [], []))
        return True

    def _attempt(self, slots: frozenset[Slot], width: int) -> list[frozenset[Slot]] | None:
        """Cancel a window on these slots and return None, or else say which to try next."""
        facts = (self.sides[0].fact_on(slot) for slot in slots)
        window = slots.union(*(fact.slots for fact in facts if fact))
        if _qubits_in(window) > width:
            return []
        version = sum(self._changes[slot] for slot in window)
        if window not in self._failures or self._failures[window][0] != version:
            self._deadline.remaining()
            matcher = Matcher(self.sides, window, self._generic, self._keep_facts)
            if match := matcher.find():
                self._commit(match)
                return None
            self._wasted += matcher.work + 10
            self._failures[window] = version, matcher.outside
        return [window | item.slots for item in self._failures[window][1]]

    def _widen(self, seeds: Sequence[Item]) -> bool:
        """Cancel one window that is wider than its seed, the narrowest that can be found."""
        for width in range(1, MAX_WINDOW_QUBITS + 1):
            for seed in seeds:
                frontier, met = [(0, 0, seed.slots)], {seed.slots}
                for _ in range(_SETS_PER_WIDTH * width):
                    if not frontier or self._wasted > _PATIENCE:
                        break
                    grown = self._attempt(heapq.heappop(frontier)[2], width)
                    if grown is None:
                        return True
                    for slots in grown:
                        if slots not in met and _qubits_in(slots) <= width:
                            met.add(slots)
                            heapq.heappush(frontier, (-_qubits_in(slots), len(met), slots))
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
        self._commit(Match([left], [right], [], []))
        return True

    def _commit(self, match: Match) -> None:
        left, right = self.sides
        items = match.left
        if match.facts:
            # Rewrite the left window alone, so that it too is followed by the facts.
            window = operations_of(items)
            self.steps += [Flip(), Cancel((), left.take(items), (*window, *match.facts)), Flip()]
            left.prepend(match.facts, fact=True)
            items = left.prepend(window)
        residue = (*match.facts, *match.residue)
        self.steps.append(Cancel(left.take(items), right.take(match.right), residue))
        right.prepend(match.residue)
        right.prepend(match.facts, fact=True)
        touched = {slot for item in match.left + match.right for slot in item.slots}
        self._touch(touched | {gate.targets[0] for gate in match.residue})
        if any(item.anchor for item in match.left + match.right):
            self._wasted = max(0, self._wasted - _PATIENCE // 20)


def _qubits_in(slots: Iterable[Slot]) -> int:
    return sum(slot >= 0 for slot in slots)
