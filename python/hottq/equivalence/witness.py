"""A counterexample: an input, something to measure, and its two probabilities."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, Literal, NamedTuple

from hottq.numerals import complex_text, probability_text

__all__ = ["Event", "Port", "State", "Unitary", "Witness"]

_HALF = 0.5**0.5
NAMED_STATES: dict[str, tuple[complex, complex]] = {
    "0": (1, 0),
    "1": (0, 1),
    "+": (_HALF, _HALF),
    "-": (_HALF, -_HALF),
    "+i": (_HALF, 1j * _HALF),
    "-i": (_HALF, -1j * _HALF),
}
_SHOWN_TERMS = 8


class Port(NamedTuple):
    """An input qubit, output qubit or output bit: its place among its kind, and its two names."""

    kind: Literal["input", "qubit", "bit"]
    position: int
    a: str
    b: str

    def __str__(self) -> str:
        return self.a if self.a == self.b else f"{self.a}/{self.b}"

    def to_json(self) -> dict[str, Any]:
        """The port as plain data."""
        return self._asdict()


@dataclass(frozen=True)
class State:
    """A pure state of some input qubits. Digit k of a key belongs to `ports[k]`."""

    ports: tuple[Port, ...]
    amplitudes: Mapping[str, complex]

    @property
    def label(self) -> str | None:
        """One of 0, 1, +, -, +i and -i if the state is that one."""
        if len(self.ports) != 1:
            return None
        vector = self.amplitudes.get("0", 0), self.amplitudes.get("1", 0)
        return next((name for name, known in NAMED_STATES.items() if known == vector), None)

    def to_json(self) -> dict[str, Any]:
        """The state as plain data."""
        return {
            "ports": [port.to_json() for port in self.ports],
            "label": self.label,
            "amplitudes": _vector_json(self.amplitudes),
        }


@dataclass(frozen=True)
class Event:
    """Something that is seen or not when `ports` are measured, each in its basis X, Y or Z.

    It is one of: the result is among `outcomes`; the result has `even_parity`; the outputs are
    found in the span of the orthonormal `vectors`. |+⟩ and |+i⟩ read as 0.
    """

    ports: tuple[Port, ...]
    bases: str
    outcomes: tuple[str, ...] = ()
    even_parity: bool = False
    vectors: tuple[Mapping[str, complex], ...] = ()

    def __str__(self) -> str:
        names = [
            str(port) if basis == "Z" else f"{port} in the {basis} basis"
            for port, basis in zip(self.ports, self.bases, strict=True)
        ]
        listed = ", ".join(names)
        if self.vectors:
            kets = _some([_ket(vector) for vector in self.vectors], " or ")
            return f"{listed} found in the state {kets}"
        if self.even_parity:
            return f"an even number of 1s among {listed}"
        if len(self.outcomes) == 1:
            readings = zip(names, self.outcomes[0], strict=True)
            return " and ".join(f"{name} reads {digit}" for name, digit in readings)
        return f"{listed} read one of {_some(self.outcomes, ', ')}"

    def to_json(self) -> dict[str, Any]:
        """The event as plain data."""
        return {
            "ports": [port.to_json() for port in self.ports],
            "bases": self.bases,
            "outcomes": list(self.outcomes),
            "even_parity": self.even_parity,
            "vectors": [_vector_json(vector) for vector in self.vectors],
        }


@dataclass(frozen=True)
class Unitary:
    """A matrix on `ports` (the first is the most significant), where `controls` hold."""

    ports: tuple[Port, ...]
    rows: tuple[tuple[complex, ...], ...]
    controls: tuple[tuple[Port, bool], ...] = ()

    def to_json(self) -> dict[str, Any]:
        """The gate as plain data."""
        return {
            "ports": [port.to_json() for port in self.ports],
            "rows": [[[entry.real, entry.imag] for entry in row] for row in self.rows],
            "controls": [[port.to_json(), int(value)] for port, value in self.controls],
        }


@dataclass(frozen=True)
class Witness:
    """An experiment that tells two circuits apart.

    Start from the product of the states in `input`, with |0⟩ on every other qubit. Apply
    `prepare`, the circuit, then `undo`. `event` then has `probabilities` in the first circuit
    and in the second. `prepare` and `undo` are empty unless no simpler experiment was found.
    """

    input: tuple[State, ...]
    event: Event
    probabilities: tuple[float, float]
    prepare: tuple[Unitary, ...] = ()
    undo: tuple[Unitary, ...] = ()

    def __str__(self) -> str:
        return self.describe("A", "B")

    def describe(self, first: str, second: str) -> str:
        """The experiment in words, with the given names for the two circuits."""
        lines = [("input", self._input_text())]
        for title, gates, field in (
            ("before", self.prepare, "prepare"),
            ("after", self.undo, "undo"),
        ):
            if gates:
                lines.append((title, f"the {len(gates)} gates listed under '{field}' in the JSON"))
        p, q = self.probabilities
        in_a, in_b = probability_text(p, p - q), probability_text(q, p - q)
        lines += [("look for", str(self.event))]
        lines += [("probability", f"{in_a} in {first}"), ("", f"{in_b} in {second}")]
        return "\n".join(f"{title:<13}{text}" for title, text in lines)

    def _input_text(self) -> str:
        pieces = []
        ordered = sorted(self.input, key=lambda state: state.label or "~")
        for label, states in groupby(ordered, key=lambda state: state.label):
            if label is None:
                pieces += [f"{_names(s.ports)} = {_ket(s.amplitudes)}" for s in states]
            else:
                pieces.append(f"{_names(state.ports[0] for state in states)} = |{label}⟩")
        return "; ".join([*pieces, "any other qubit |0⟩"]) if pieces else "every qubit |0⟩"

    def to_json(self) -> dict[str, Any]:
        """The experiment as plain data."""
        return {
            "input": [state.to_json() for state in self.input],
            "prepare": [gate.to_json() for gate in self.prepare],
            "undo": [gate.to_json() for gate in self.undo],
            "event": self.event.to_json(),
            "probabilities": list(self.probabilities),
        }


def _names(ports: Iterable[Port]) -> str:
    return ", ".join(map(str, ports))


def _some(items: Sequence[str], separator: str) -> str:
    text = separator.join(items[:_SHOWN_TERMS])
    hidden = len(items) - _SHOWN_TERMS
    return f"{text}{separator}… ({hidden} more in the JSON)" if hidden > 0 else text


def _ket(vector: Mapping[str, complex]) -> str:
    terms = sorted(vector.items(), key=lambda term: -round(abs(term[1]), 9))
    return _some([f"{complex_text(amplitude)}|{digits}⟩" for digits, amplitude in terms], " + ")


def _vector_json(vector: Mapping[str, complex]) -> dict[str, list[float]]:
    return {digits: [float(z.real), float(z.imag)] for digits, z in vector.items()}
