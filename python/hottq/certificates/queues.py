"""What is left of one circuit while windows are cancelled from its front."""

from __future__ import annotations

import heapq
from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import count, groupby, islice, takewhile

from hottq.certificates.instructions import Slot, slots
from hottq.circuits.circuit import Gate, Operation

_LOOKAHEAD = 600


class Item:
    """An instruction in its place. `order` increases along the circuit.

    A `single` is a gate on one qubit. A `fact` is an instruction that heads both circuits and
    changes nothing when repeated, so it can be kept to say what is known. The rest are anchors.
    """

    __slots__ = ("fact", "operation", "order", "single", "slots", "writes")

    def __init__(self, operation: Operation, order: int, *, fact: bool = False) -> None:
        self.operation, self.order, self.fact = operation, order, fact
        self.slots, self.writes = slots(operation)
        self.single = isinstance(operation, Gate) and not operation.controls

    def __lt__(self, other: Item) -> bool:
        return self.order < other.order

    @property
    def anchor(self) -> bool:
        """Whether cancelling it counts as progress."""
        return not (self.single or self.fact)


class Queues:
    """The instructions that are left, slot by slot."""

    def __init__(self, operations: Iterable[Operation]) -> None:
        self.on: defaultdict[Slot, deque[Item]] = defaultdict(deque)
        self._orders: list[int] = []
        self._earlier = count(-1, -1)
        for order, operation in enumerate(operations):
            item = Item(operation, order)
            self._orders.append(order)
            for slot in item.slots:
                self.on[slot].append(item)

    def __len__(self) -> int:
        return len(self._orders)

    def __contains__(self, item: Item) -> bool:
        position = bisect_left(self._orders, item.order)
        return self._orders[position : position + 1] == [item.order]

    def take(self, items: Sequence[Item]) -> tuple[int, ...]:
        """Remove some items; returns the positions that they had."""
        positions = sorted(bisect_left(self._orders, item.order) for item in items)
        for position in reversed(positions):
            del self._orders[position]
        for item in items:
            for slot in item.slots:
                self.on[slot].remove(item)
        return tuple(positions)

    def prepend(self, operations: Sequence[Operation], *, fact: bool = False) -> list[Item]:
        """Put instructions at the very front."""
        items = [Item(op, next(self._earlier), fact=fact) for op in reversed(operations)]
        for item in items:
            self._orders.insert(0, item.order)
            for slot in item.slots:
                self.on[slot].appendleft(item)
        return items[::-1]

    def fact_on(self, slot: Slot) -> Item | None:
        """The fact about a slot, if there is one."""
        queue = self.on[slot]
        return queue[0] if queue and queue[0].fact else None

    def singles(self, qubit: int, skipping: Set[Item] = frozenset()) -> list[Item]:
        """The one-qubit gates that come first on a wire, once `skipping` is gone."""
        left = (item for item in self.on[qubit] if item not in skipping)
        return list(takewhile(lambda item: item.single, left))

    def seeds(self, among: Iterable[Slot]) -> set[Item]:
        """The first anchor on each of these slots, if no other anchor has to come before it."""
        firsts = (next((i for i in self.on[slot] if i.anchor), None) for slot in among)
        return {item for item in firsts if item and not any(i.anchor for i in self.blocking(item))}

    def blocking(self, item: Item) -> Iterator[Item]:
        """The earlier items with which this one does not commute for lack of shared wires."""
        for slot in item.slots:
            for earlier in self.on[slot]:
                if earlier is item:
                    break
                if slot in item.writes or slot in earlier.writes:
                    yield earlier

    def chain(self, window: frozenset[Slot], outside: list[Item]) -> Iterator[list[Item]]:
        """The anchors within `window` that can come first, each after the singles that it needs.

        The anchors that are passed over only because they reach beyond it go into `outside`.
        """
        held_reads: set[Slot] = set()
        held_writes: set[Slot] = set()
        waiting: defaultdict[Slot, list[Item]] = defaultdict(list)

        def open_part(slot: Slot) -> Iterator[Item]:
            return takewhile(lambda _: slot not in held_writes, self.on[slot])

        merged = (item for item, _ in groupby(heapq.merge(*map(open_part, window))))
        for item in islice(merged, _LOOKAHEAD):
            if item.fact:
                continue
            free = item.slots.isdisjoint(held_writes) and item.writes.isdisjoint(held_reads)
            if not (free and item.slots <= window):
                if free:
                    outside.append(item)
                held_reads |= item.slots & window
                # Beyond a held item, a slot's queue is only read if that item merely reads it.
                held_writes |= item.writes & window
            elif item.single:
                waiting[min(item.slots)].append(item)
            else:
                yield [*(s for slot in item.slots for s in waiting.pop(slot, ())), item]
