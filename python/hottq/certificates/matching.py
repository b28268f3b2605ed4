"""Finds beginnings of two circuits, within a few wires, that differ by one-qubit gates only."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice, product, zip_longest

import numpy as np

from hottq.certificates.grid import Generic
from hottq.certificates.instructions import Slot, inverse, one_target_gates, swap
from hottq.certificates.probes import ENUMERATED_BITS, Mixture, Probe, Reals
from hottq.certificates.queues import READS, Item, Queues
from hottq.certificates.residues import Residues
from hottq.circuits.circuit import Assign, Gate, If, Measure, Operation, Reset, walk
from hottq.circuits.conditions import Condition, bits_read

MAX_WINDOW_COST = 2**21
"""The most amplitude updates that Coq is asked to make for one side of one window."""

_WIDE_CONDITIONS = 3
_MAX_BRANCHES = 128
_COMBINATIONS = 16
_CONFIRMATIONS = 24


@dataclass(frozen=True)
class Match:
    """`right` then `swaps` is `left` then `residue`; `facts` can follow `left` at no cost."""

    left: list[Item]
    right: list[Item]
    residue: Sequence[Gate] = ()
    facts: Sequence[Operation] = ()
    swaps: Sequence[tuple[int, int]] = ()


@dataclass(frozen=True)
class Freedom:
    """What a match may use: known facts, a change of wires, and which modes of commuting."""

    facts: bool
    swaps: bool = False
    passing: int = READS


@dataclass(frozen=True)
class _Prefix:
    items: list[Item]
    mixture: Mixture
    bloch: Reals


def operations_of(items: Iterable[Item]) -> list[Operation]:
    """The instructions, in the order of the circuit."""
    return [item.operation for item in sorted(items)]


def gates_of(items: Iterable[Item]) -> list[Gate]:
    """`operations_of`, for items that are gates."""
    return [operation for operation in operations_of(items) if isinstance(operation, Gate)]


def is_idempotent(operation: Operation) -> bool:
    """Whether doing it twice is doing it once."""
    constant = isinstance(operation, Assign) and isinstance(operation.value, bool)
    return constant or isinstance(operation, Measure | Reset)


class Matcher:
    """One attempt, on one set of slots. Afterwards `outside` says how the set might grow."""

    def __init__(
        self, sides: Sequence[Queues], window: frozenset[Slot], generic: Generic, freedom: Freedom
    ) -> None:
        self.outside: list[Item] = []
        self.work = 0
        self._sides, self._window, self._generic = sides, window, generic
        self._freedom = freedom
        self._probe = Probe(sorted(slot for slot in window if slot >= 0), generic)

    def find(self) -> Match | None:
        """The shortest match that holds an anchor."""
        seen: tuple[dict[float, list[_Prefix]], ...] = {}, {}
        confirmations = 0
        for both in zip_longest(*map(self._prefixes, self._sides)):
            for side, prefix in enumerate(both):
                if prefix is None:
                    continue
                outline = self._probe.outline(prefix.mixture, prefix.bloch)
                seen[side].setdefault(outline, []).append(prefix)
                for other in seen[1 - side].get(outline, ()):
                    left, right = (other, prefix) if side else (prefix, other)
                    if confirmations < _CONFIRMATIONS and any(
                        item.anchor for item in (*left.items[-1:], *right.items[-1:])
                    ):
                        confirmations += 1
                        if match := self._confirm(left, right):
                            return match
        return None

    def _prefixes(self, side: Queues) -> Iterator[_Prefix]:
        facts = sorted({fact for slot in self._window if (fact := side.fact_on(slot))})
        items: list[Item] = []
        mixture, cost = self._probe.start(), _Cost(len(self._probe.qubits), self._generic)
        for more in chain([facts], side.chain(self._window, self._freedom.passing, self.outside)):
            operations = [item.operation for item in more]
            if not cost.admits(operations):
                return
            self.work += (len(more) + 3) * len(mixture)
            items, mixture = items + more, self._probe.run(operations, mixture)
            if len(mixture) > _MAX_BRANCHES:
                return
            yield _Prefix(items, mixture, self._probe.bloch(mixture))

    def _confirm(self, left: _Prefix, right: _Prefix) -> Match | None:
        qubits = self._probe.qubits
        origins, swaps = self._rewiring(left.bloch, right.bloch)
        if swaps and not self._freedom.swaps:
            return None
        everything = walk(item.operation for item in left.items + right.items)
        angles = [a for op in everything if isinstance(op, Gate) for a in op.params]
        residues = Residues(angles, self._generic)
        choices = []
        for place, (qubit, origin) in enumerate(zip(qubits, origins, strict=True)):
            guesses = partial(self._guesses, qubit, qubits[origin], left, right)
            words = residues.words(qubit, left.bloch[:, place], right.bloch[:, origin], guesses)
            choices.append(list(islice(words, 3)))
        self.work += 20 * len(choices)
        gates = [gate for pair in swaps for gate in one_target_gates(swap(*pair))]
        wanted = self._probe.run(gates, right.mixture)
        for choice in islice(_diagonal_first(choices), _COMBINATIONS):
            residue = [gate for word in choice for gate in word]
            if self._probe.same(self._probe.run(residue, left.mixture), wanted):
                return Match(left.items, right.items, residue, self._facts(left), swaps)
        return None

    def _rewiring(self, left: Reals, right: Reals) -> tuple[list[int], list[tuple[int, int]]]:
        """Where each qubit of the left side is found on the right, and swaps that bring it back."""
        shapes = [np.einsum("sqa,tqa->qst", bloch, bloch) for bloch in (left, right)]
        alike = np.abs(shapes[0][:, None] - shapes[1][None]).max(axis=(2, 3), initial=0) < 1e-9
        qubits, swaps = self._probe.qubits, []
        origins = list(range(len(qubits)))
        for place in range(len(qubits)):
            misplaced = [k for k in range(place, len(qubits)) if not alike[k, origins[k]]]
            found = [k for k in misplaced if alike[place, origins[k]]]
            if place in misplaced and found:
                origins[place], origins[found[0]] = origins[found[0]], origins[place]
                swaps.append((qubits[place], qubits[found[0]]))
        return origins, swaps

    def _guesses(self, qubit: int, origin: int, *prefixes: _Prefix) -> list[list[Gate]]:
        """The residue if the gates that follow make up for it, and if those before commute."""
        following = [
            [replace(gate, targets=(qubit,)) for gate in gates_of(side.singles(wire, set(p.items)))]
            for side, wire, p in zip(self._sides, (qubit, origin), prefixes, strict=True)
        ]
        inside = [gates_of(i for i in p.items if i.single and qubit in i.slots) for p in prefixes]
        return [following[0] + inverse(following[1]), inverse(inside[0]) + inside[1]]

    def _facts(self, prefix: _Prefix) -> list[Operation]:
        facts: list[Operation] = []
        covered: set[Slot] = set()
        for item in reversed(prefix.items if self._freedom.facts else []):
            if is_idempotent(item.operation) and covered.isdisjoint(item.slots):
                again = self._probe.run([item.operation], prefix.mixture)
                if self._probe.same(again, prefix.mixture):
                    facts.append(item.operation)
                    covered |= item.slots
        return facts


def _diagonal_first(choices: Sequence[list[list[Gate]]]) -> Iterator[Sequence[list[Gate]]]:
    """All combinations, led by those that make the same kind of guess on every wire."""
    if all(choices):
        for rank in range(max(map(len, choices), default=1)):
            yield [words[min(rank, len(words) - 1)] for words in choices]
        yield from islice(product(*choices), 1, None)


class _Cost:
    """Follows a growing window, and says when Coq could no longer afford it."""

    def __init__(self, width: int, generic: Generic) -> None:
        self._width, self._generic = width, generic
        self._total = 0
        self._spread: set[int] = set()
        self._bits: set[int] = set()
        self._written: set[int] = set()
        self._wide: dict[Condition, frozenset[int]] = {}

    def admits(self, operations: Iterable[Operation]) -> bool:
        for operation in walk(operations):
            match operation:
                case Gate(name, angles, (target,), controls):
                    spreads = all(self._generic.rows(name, angles)[0])
                    if spreads or any(control.qubit in self._spread for control in controls):
                        self._spread.add(target)
                case Measure(_, bit):
                    self._written.add(bit)
                case Assign(bit, value):
                    self._written.add(bit)
                    self._bits |= bits_read(value)
                case If(condition):
                    if len(bits := bits_read(condition)) > ENUMERATED_BITS:
                        # A probe knows only the value that it had at the start.
                        if not bits.isdisjoint(self._written):
                            return False
                        self._wide[condition] = bits
                    else:
                        self._bits |= bits
            self._total += 2 ** (self._width + len(self._spread))
        probed = self._bits | self._written
        # Coq splits on a wide condition only if the window leaves its bits alone.
        changed = [bits for bits in self._wide.values() if not bits.isdisjoint(self._written)]
        enumerated = probed.union(*self._wide.values()) if changed else probed
        return (
            self._total << len(enumerated) + len(self._wide) <= MAX_WINDOW_COST
            and len(probed) <= ENUMERATED_BITS
            and len(self._wide) <= _WIDE_CONDITIONS
        )
