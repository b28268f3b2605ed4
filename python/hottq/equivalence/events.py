"""Chooses what to measure: the simplest event that clearly tells two outputs apart."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hottq.equivalence.network import Array, Flags, Reals
from hottq.equivalence.outputs import Outputs, digits_of, weight
from hottq.equivalence.witness import Event, Port

_ROTATIONS = {
    "X": np.array([[1, 1], [1, -1]]) * 0.5**0.5,
    "Y": np.array([[1, -1j], [1, 1j]]) * 0.5**0.5,
}
_CLEAR_SHARE = 0.25  # Of the distance between the outputs.
_VISIBLE_GAP = 0.01
_LONG = 64
_SMALL_CUBE = 10


class Choice(NamedTuple):
    """An event, and its probability on each side."""

    event: Event
    p: float
    q: float

    @property
    def gap(self) -> float:
        """The difference of the probabilities."""
        return abs(self.p - self.q)


def choose_event(outputs: Outputs) -> Choice:
    """Prefer bits to qubits, few ports to many, and the computational basis to others."""
    outputs = _on_whole_cube(outputs)
    clear = _CLEAR_SHARE * outputs.distance
    tables, short = [], []
    for bases in _settings(outputs):
        tables.append(_Table(outputs, bases))
        for choice in tables[-1].short_events():
            if choice.gap >= clear:
                return choice
            short.append(choice)
        del tables[1:]
    best = max(short, key=lambda choice: float(f"{choice.gap:.9g}"))
    if best.gap >= min(_VISIBLE_GAP, clear / 4):
        return best
    long = tables[0].likelier_outcomes()
    if outputs.quantum and long.gap < clear:
        long = max(long, _projector(outputs, clear), key=lambda choice: choice.gap)
    length = len(long.event.outcomes) + sum(map(len, long.event.vectors))
    if best.gap >= long.gap * (0.01 if length > _LONG else 0.25):
        return best
    return long


def _settings(outputs: Outputs) -> Iterator[str]:
    width = len(outputs.quantum)
    yield "Z" * width
    if width and outputs.basis is None:
        for basis in "XY":
            yield basis * width
        for place in range(width if 1 < width <= 6 else 0):
            for basis in "XY":
                yield "Z" * place + basis + "Z" * (width - place - 1)


def _on_whole_cube(outputs: Outputs) -> Outputs:
    """Fill in the missing basis states of a few qubits, so that other bases can be tried."""
    width, (count, _, depth) = len(outputs.quantum), outputs.a.shape
    if outputs.basis is None or width > _SMALL_CUBE or count * depth << width > 1 << 18:
        return outputs
    full = np.zeros((2, count, 1 << width, depth), dtype=complex)
    full[:, :, (1 << np.arange(width))[::-1] @ outputs.basis] = outputs.a, outputs.b
    return Outputs(full[0], full[1], outputs.classical, outputs.outcomes, outputs.quantum)


class _Table:
    """Both distributions when every output is measured, the qubits in the given bases."""

    def __init__(self, outputs: Outputs, bases: str) -> None:
        self.ports = outputs.classical + outputs.quantum
        self.bases = "Z" * len(outputs.classical) + bases
        p, q = (weight(_rotated(state, bases), 2) for state in (outputs.a, outputs.b))
        outcome, state = np.nonzero(p + q > 1e-28)
        basis = digits_of(len(bases)) if outputs.basis is None else outputs.basis
        self.digits: Flags = np.vstack([outputs.outcomes[:, outcome], basis[:, state]])
        self.p: Reals = p[outcome, state]
        self.q: Reals = q[outcome, state]
        self.excess = self.p - self.q

    def short_events(self) -> Iterator[Choice]:
        """The best event of each short form, simplest form first."""
        everything = list(range(len(self.ports)))
        bits = [k for k in everything if self.ports[k].kind == "bit"]
        shifts = np.array([abs(self.excess.dot(row)) for row in self.digits]).round(12)
        scopes = [bits, everything] if 0 < len(bits) < len(everything) else [everything]
        for scope in scopes:
            place = scope[int(shifts[scope].argmax())]
            yield self._pattern([place], np.ones(1, dtype=bool))
        for scope in scopes:
            if len(scope) > 1:
                yield self._shortest_pattern(scope)
        if len(everything) > 2 and self.digits.size * len(everything) < 1 << 27:
            signs = 1.0 - 2.0 * self.digits
            correlations = np.triu(np.abs((signs * self.excess) @ signs.T).round(12) + 1, 1)
            yield self._parity(list(divmod(int(correlations.argmax()), len(everything))))
        if len(everything) > 1:
            yield self._parity(everything)

    def _pattern(self, places: list[int], digits: Flags) -> Choice:
        seen = (self.digits[places] == digits[:, None]).all(axis=0)
        return self._choice(places, seen, outcomes=(_text(digits),))

    def _shortest_pattern(self, places: list[int]) -> Choice:
        """The outcome that differs most, without the ports that add nothing to the difference."""
        digits = self.digits[:, int(np.abs(self.excess).round(14).argmax())]
        wrong = self.digits != digits[:, None]
        misses = wrong[places].sum(axis=0)
        gap, kept = abs(self.excess.dot(misses == 0)), list(places)
        for place in reversed(places):
            without = misses - wrong[place]
            wider = abs(self.excess.dot(without == 0))
            if len(kept) > 1 and wider >= gap * (1 - 1e-6):
                gap, misses = wider, without
                kept.remove(place)
        return self._pattern(kept, digits[kept])

    def _parity(self, places: list[int]) -> Choice:
        return self._choice(places, ~np.logical_xor.reduce(self.digits[places]))

    def likelier_outcomes(self) -> Choice:
        """The fewest outcomes that make up half of all that is likelier on the first side."""
        order = np.argsort(-self.excess, kind="stable")
        total = np.cumsum(self.excess[order])
        chosen = np.sort(order[: int((total >= total.max() - abs(total.max()) / 2).argmax()) + 1])
        seen = np.zeros(len(order), dtype=bool)
        seen[chosen] = True
        outcomes = tuple(map(_text, self.digits[:, chosen].T))
        return self._choice(list(range(len(self.ports))), seen, outcomes)

    def _choice(self, places: list[int], seen: Flags, outcomes: tuple[str, ...] = ()) -> Choice:
        ports = tuple(self.ports[k] for k in places)
        event = Event(ports, "".join(self.bases[k] for k in places), outcomes, not outcomes)
        return Choice(event, float(self.p.dot(seen)), float(self.q.dot(seen)))


def _rotated(state: Array, bases: str) -> Array:
    shape = state.shape
    for place, basis in enumerate(bases):
        if basis != "Z":
            state = _ROTATIONS[basis] @ state.reshape(shape[0] << place, 2, -1)
    return state.reshape(shape)


def _projector(outputs: Outputs, clear: float) -> Choice:
    """States in which the first side is found more often than the second, or less often."""
    ports: tuple[Port, ...] = outputs.classical + outputs.quantum
    basis = digits_of(len(outputs.quantum)) if outputs.basis is None else outputs.basis
    vectors: list[dict[str, complex]] = []
    p = q = sign = 0.0
    for outcome in np.argsort(-weight(outputs.residual, (1, 2)), kind="stable")[:_LONG]:
        a, b = outputs.a[outcome], outputs.b[outcome]
        span = np.linalg.qr(np.hstack([a, b]))[0]
        in_a, in_b = span.conj().T @ a, span.conj().T @ b
        values, directions = np.linalg.eigh(in_a @ in_a.conj().T - in_b @ in_b.conj().T)
        sign = sign or (1.0 if values[-1] >= -values[0] * 0.99 else -1.0)
        vector = span @ directions[:, -1 if sign > 0 else 0]
        vector = vector * np.exp(-1j * np.angle(vector[np.abs(vector).round(9).argmax()]))
        prefix = _text(outputs.outcomes[:, outcome])
        support = np.flatnonzero(np.abs(vector) > 1e-13)
        vectors.append({prefix + _text(basis[:, k]): complex(vector[k]) for k in support})
        p += float(weight(vector.conj() @ a, 0))
        q += float(weight(vector.conj() @ b, 0))
        choice = Choice(Event(ports, "Z" * len(ports), vectors=tuple(vectors)), p, q)
        if choice.gap >= clear:
            break
    return choice


def _text(digits: Flags) -> str:
    return (digits.astype(np.uint8) + ord("0")).tobytes().decode()
