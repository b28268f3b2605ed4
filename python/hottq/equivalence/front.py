"""A circuit as it is consumed from its beginning, in any order that keeps its meaning."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence

from hottq.equivalence.network import Step


class Front:
    """Tracks which steps wait for no other.

    Steps that share only a classical guard never wait for each other. If `commuting`, neither
    do steps that are diagonal on every wire they share.
    """

    def __init__(self, steps: Sequence[Step], *, commuting: bool) -> None:
        self.steps = steps
        self.waiting = [0] * len(steps)
        # For each wire, its steps in groups whose members commute on it.
        self._groups: dict[int, deque[dict[int, None]]] = defaultdict(deque)
        open_groups: set[int] = set()
        for index, step in enumerate(steps):
            guard = step.wires[0] if len(step.controls) == 1 else None
            for wire in step.wires:
                groups = self._groups[wire]
                if wire == guard or (commuting and wire not in step.moved):
                    if wire not in open_groups:
                        open_groups.add(wire)
                        groups.append({})
                    groups[-1][index] = None
                else:
                    open_groups.discard(wire)
                    groups.append({index: None})
                self.waiting[index] += len(groups) > 1
        self.wires = list(self._groups)

    def keep_to_permutations(self, coherent: Iterable[int]) -> None:
        """Hold back for ever the steps that touch these wires, or do not permute basis states."""
        barred = set(coherent)
        for index, step in enumerate(self.steps):
            if not (barred.isdisjoint(step.wires) and step.permutes):
                self.waiting[index] += 1

    def ready_on(self, wires: Iterable[int]) -> list[int]:
        """The steps on these wires that wait for no other."""
        found: dict[int, None] = {}
        for wire in wires:
            if groups := self._groups.get(wire):
                for index in groups[0]:
                    if not self.waiting[index]:
                        found[index] = None
        return list(found)

    def take(self, index: int) -> None:
        """Remove a step that is ready."""
        self.waiting[index] = -1
        for wire in self.steps[index].wires:
            groups = self._groups[wire]
            del groups[0][index]
            if not groups[0]:
                groups.popleft()
                for released in groups[0] if groups else ():
                    self.waiting[released] -= 1

    def taken(self) -> list[Step]:
        """The steps removed so far, in order."""
        return [step for step, waits in zip(self.steps, self.waiting, strict=True) if waits < 0]

    def left(self) -> list[Step]:
        """The other steps, in order."""
        return [step for step, waits in zip(self.steps, self.waiting, strict=True) if waits >= 0]
