"""What is left of one circuit while windows are cancelled from its front."""

from __future__ import annotations

import heapq
from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import count, groupby, islice, takewhile

from hottq.certificates.instructions import Slot, exchange, renumbered, slots
from hottq.circuits.circuit import Gate, Operation

_LOOKAHEAD = 600

# What an instruction does to a slot. Two commute if they share one of these on each common slot.
READS, DIAGONAL, ALONG_X = 1, 2, 4
_AXES = {
    **dict.fromkeys(("z", "s", "sdg", "t", "tdg", "p", "rz"), DIAGONAL),
    **dict.fromkeys(("x", "sx", "sxdg", "rx"), ALONG_X),
}
# Unless both only read, Coq sees that two instructions commute by simulating them.
_SIMULATED_SLOTS = 4


class Item:
    """An instruction in its place. `order` increases along the circuit.

    A `single` is a gate on one qubit. A `fact` is an instruction that heads both circuits and
    changes nothing when repeated, so it can be kept to say what is known. The rest are anchors.
    """

    __slots__ = ("fact", "modes", "operation", "order", "single", "slots", "writes")

    def __init__(self, operation: Operation, order: int, *, fact: bool = False) -> None:
        self.order, self.fact = order, fact
        self.become(operation)

    def become(self, operation: Operation) -> None:
        """Hold another instruction in the same place."""
        self.operation = operation
        self.slots, self.writes = slots(operation)
        self.single = isinstance(operation, Gate) and len(self.slots) == 1
        narrow = len(self.slots) <= _SIMULATED_SLOTS
        axis = _AXES.get(operation.name, 0) if narrow and isinstance(operation, Gate) else 0
        read = READS | DIAGONAL if narrow else READS
        self.modes = {slot: axis if slot in self.writes else read for slot in self.slots}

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
        self._earlier, self._later = count(-1, -1), count()
        for operation in operations:
            self.append(operation)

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

    def append(self, operation: Operation) -> Item:
        """Put an instruction at the very back."""
        item = Item(operation, next(self._later))
        self._orders.append(item.order)
        for slot in item.slots:
            self.on[slot].append(item)
        return item

    def relabel(self, first: int, second: int) -> None:
        """Exchange two qubits everywhere."""
        for item in {*self.on[first], *self.on[second]}:
            item.become(renumbered(item.operation, exchange(first, second)))
        self.on[first], self.on[second] = self.on[second], self.on[first]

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

    def chain(
        self, window: frozenset[Slot], passing: int, outside: list[Item]
    ) -> Iterator[list[Item]]:
        """The anchors within `window` that can come first, each after the singles that it needs.

        They overtake others only by the modes in `passing`. The anchors that are left behind only
        because they reach beyond the window go into `outside`.
        """
        # The modes that all the items left behind have on each slot.
        passable = dict.fromkeys(window, passing)
        waiting: defaultdict[Slot, list[Item]] = defaultdict(list)

        def open_part(slot: Slot) -> Iterator[Item]:
            return takewhile(lambda _: passable[slot], self.on[slot])

        behind: set[Slot] = set()
        merged = (item for item, _ in groupby(heapq.merge(*map(open_part, window))))
        for item in islice(merged, _LOOKAHEAD):
            if item.fact:
                continue
            free = all(item.modes[slot] & passable[slot] for slot in item.slots & behind)
            if not (free and item.slots <= window):
                if free:
                    outside.append(item)
                for slot in item.slots & window:
                    behind.add(slot)
                    passable[slot] &= item.modes[slot]
            elif item.single:
                waiting[min(item.slots)].append(item)
            else:
                yield [*(s for slot in item.slots for s in waiting.pop(slot, ())), item]
