"""The search for an input, and an entry of the output, that Coq can find different."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, product

from hottq.certificates.errors import Deadline, Unproved
from hottq.certificates.grid import Generic, Grid
from hottq.certificates.instructions import Wiring
from hottq.certificates.kets import Ket, Outcome, Simulator, TooCostly
from hottq.certificates.plans import Entry

_AMPLITUDES = {"0": (1, 0), "1": (0, 1), "+": (1, 1), "-": (1, -1), "+i": (1, 1j), "-i": (1, -1j)}
_RANDOM_INPUTS = 24
_SUPERPOSED = 8
_COLUMNS = 32
_ATTEMPTS_AT_THE_LIMIT = 2
# Every input is tried at this many amplitude updates before any is given more.
_CHEAP = 100_000
_CLOSE = 1e-9

# An entry of the output: the bits, the row and the column.
_Place = tuple[int, int, int]


def find_entry(
    wirings: Sequence[Wiring],
    grid: Grid,
    hint: Sequence[str] | None,
    limit: float,
    deadline: Deadline,
) -> Entry:
    """A plan that refutes the equivalence. `hint` labels an input that is known to differ."""
    generics = [Generic(grid)] if grid.is_dyadic else [Generic(grid), Generic(grid, 1)]
    inputs = dict.fromkeys(_inputs(len(wirings[0].ports.inputs), hint))
    allowance, settled = _ATTEMPTS_AT_THE_LIMIT * limit, set()
    vanishes_somewhere = False
    for cap, labels in product((min(limit, _CHEAP), limit), inputs):
        if labels in settled:
            continue
        simulators = [Simulator(generic, cap, deadline) for generic in generics]
        try:
            first, *others = (_Difference(wirings, labels, s) for s in simulators)
            for place, value in first.entries():
                # Coq shows an entry to be non-zero only if the other angles just turn its phase.
                if all(abs(abs(other.at(place)) / abs(value) - 1) < 1e-6 for other in others):
                    return _entry(labels, place)
                vanishes_somewhere = True
            settled.add(labels)
        except TooCostly:
            pass
        allowance -= min(simulators[0].spent, cap)
        if allowance <= 0:
            break
    if vanishes_somewhere:
        raise Unproved(
            "the difference depends on the size of an angle that is not π·p/2^k, "
            "and such an angle enters a certificate only as a formal unit"
        )
    raise Unproved("no input was found on which the two differ and are small enough to run in Coq")


def _inputs(count: int, hint: Sequence[str] | None) -> Iterator[tuple[str, ...]]:
    if hint is not None:
        yield tuple(hint)
    yield ("0",) * count
    draw = random.Random(0)
    for attempt in range(_RANDOM_INPUTS):
        labels = list(hint) if hint and attempt % 4 == 0 else draw.choices("01", k=count)
        for qubit in draw.sample(range(count), min(count, _SUPERPOSED, attempt // 2)):
            labels[qubit] = draw.choice(list(_AMPLITUDES))
        yield tuple(labels)


def _entry(labels: tuple[str, ...], place: _Place) -> Entry:
    def digits(number: int) -> tuple[bool, ...]:
        return tuple(bool(number >> position & 1) for position in range(number.bit_length()))

    bits, row, column = place
    return Entry(labels, digits(row), digits(column), digits(bits))


class _Difference:
    """The first circuit's output minus the second's, on one input."""

    def __init__(
        self, wirings: Sequence[Wiring], labels: Sequence[str], simulator: Simulator
    ) -> None:
        self._terms: defaultdict[int, list[tuple[int, Ket]]] = defaultdict(list)
        for sign, wiring in zip((1, -1), wirings, strict=True):
            for bits, ket in _outputs(wiring, labels, simulator):
                self._terms[bits].append((sign, ket))

    def at(self, place: _Place) -> complex:
        bits, row, column = place
        products = (
            sign * ket.get(row, 0) * ket.get(column, 0).conjugate()
            for sign, ket in self._terms.get(bits, ())
        )
        return sum(products, 0j)

    def entries(self) -> Iterator[tuple[_Place, complex]]:
        """Some entries that are not zero, a column at a time and its diagonal first."""
        for bits, column in islice(self._columns(), _COLUMNS):
            values = self._times(bits, {column: 1 + 0j})
            rows = sorted(values, key=lambda row: (row != column, -abs(values[row])))
            yield from (((bits, row, column), values[row]) for row in rows[:_COLUMNS])

    def _columns(self) -> Iterator[tuple[int, int]]:
        # The operator is Hermitian, so a row that does not annul a random vector names a column.
        draw = random.Random(0)
        for bits, terms in self._terms.items():
            vector = {key: complex(draw.uniform(1, 2)) for _, ket in terms for key in ket}
            yield from ((bits, row) for row in self._times(bits, vector))

    def _times(self, bits: int, vector: Ket) -> Ket:
        total: defaultdict[int, complex] = defaultdict(complex)
        size = 0.0
        for sign, ket in self._terms[bits]:
            overlap = sum((z.conjugate() * vector[k] for k, z in ket.items() if k in vector), 0j)
            if overlap:
                size = max(size, abs(overlap) * max(map(abs, ket.values())))
                for key, z in ket.items():
                    total[key] += sign * overlap * z
        return {key: z for key, z in total.items() if abs(z) > _CLOSE * max(size, 1e-6)}


def _outputs(wiring: Wiring, labels: Sequence[str], simulator: Simulator) -> list[Outcome]:
    ket: Ket = {0: 1 + 0j}
    for qubit, label in zip(wiring.ports.inputs, labels, strict=True):
        simulator.spend(len(ket))
        pairs = [(value << qubit, z) for value, z in enumerate(_AMPLITUDES[label]) if z]
        ket = {key | bit: z * w for key, z in ket.items() for bit, w in pairs}
    return simulator.outputs(wiring, ket)
