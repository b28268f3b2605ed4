"""A counterexample for two programs of the language: an input and something to look for."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from hottq.language.printing import Value, to_text
from hottq.language.qtypes import QType, Qubit, Tensor, factors
from hottq.model.superoperator import Array
from hottq.numerals import complex_text, probability_text

_SHOWN = 6
_HALF = 0.5**0.5
QUBIT_STATES = {
    "+": (_HALF, _HALF),
    "-": (_HALF, -_HALF),
    "+i": (_HALF, 1j * _HALF),
    "-i": (_HALF, -1j * _HALF),
}


class Part(NamedTuple):
    """A pure state of one type."""

    type: QType
    vector: Array

    def __str__(self) -> str:
        for name, known in QUBIT_STATES.items() if self.type is Qubit else ():
            if abs(np.vdot(known, self.vector)) > 1 - 1e-12:
                return f"|{name}⟩"
        sizes = np.abs(self.vector).round(9)
        order = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]
        if len(order) == 1:
            return ket(self.type, int(order[0]))
        amplitudes = self.vector * np.exp(-1j * np.angle(self.vector[order[0]]))
        terms = [complex_text(amplitudes[i]) + ket(self.type, int(i)) for i in order[:_SHOWN]]
        text = " + ".join(terms + ["…"] * (len(order) > _SHOWN))
        return f"({text.replace('+ -', '- ')})"


def ket(qtype: QType, index: int) -> str:
    """Write a basis vector, with qubits as digits."""
    leaves, labels = factors(qtype), []
    for leaf in reversed(leaves):
        index, digit = divmod(index, leaf.dim)
        labels.append(str(digit) if leaf is Qubit else to_text(Value(leaf.value(digit))))
    separator = ", " if isinstance(qtype, Tensor) and max(map(len, labels)) > 1 else ""
    return f"|{separator.join(reversed(labels))}⟩"


def product(parts: tuple[Part, ...]) -> Array:
    """Return the vector of a product state."""
    vector = np.ones(1, dtype=np.complex128)
    for part in parts:
        vector = np.outer(vector, part.vector).ravel()
    return vector


@dataclass(frozen=True, eq=False)
class Experiment:
    """Run each program on ``state``; the event then has the two ``probabilities``.

    The event is that a measurement in the basis gives one of the values numbered ``outcomes``
    or, where that tells too little, that the result lies in the span of ``vectors``.
    """

    input: tuple[Part, ...]
    target: QType
    outcomes: tuple[int, ...]
    vectors: tuple[Array, ...]
    probabilities: tuple[float, float]
    distributions: dict[str, tuple[float, float]]
    """For the same measurement, the two probabilities of each result that occurs."""

    @property
    def state(self) -> Array:
        """The input as one vector."""
        return product(self.input)

    @property
    def input_text(self) -> str:
        """The input, as kets."""
        return " ⊗ ".join(str(part) for part in self.input if part.type.dim > 1) or "nothing"

    @property
    def event_labels(self) -> list[str]:
        """The results that make up the event, as they are named in ``distributions``."""
        kets = [ket(self.target, i) for i in self.outcomes]
        return kets or [str(Part(self.target, vector)) for vector in self.vectors]

    def describe(self, first: str, second: str) -> str:
        """The experiment in words, with the given names for the two programs."""
        labels = self.event_labels
        event = " or ".join(labels[:_SHOWN] + ["…"] * (len(labels) > _SHOWN))
        p, q = self.probabilities
        lines = [
            ("input", self.input_text),
            ("look for", f"the result found in the state {event}"),
            ("probability", f"{probability_text(p, p - q)} in {first}"),
            ("", f"{probability_text(q, p - q)} in {second}"),
        ]
        return "\n".join(f"{title:<13}{text}" for title, text in lines)

    def __str__(self) -> str:
        return self.describe("A", "B")

    __repr__ = __str__

    def to_json(self) -> dict[str, Any]:
        """The experiment as plain data; an amplitude is a pair of its two parts."""
        return {
            "input": [
                {"type": str(part.type), "label": str(part), "amplitudes": _pairs(part.vector)}
                for part in self.input
            ],
            "event": {"outcomes": list(self.outcomes), "vectors": [*map(_pairs, self.vectors)]},
            "probabilities": list(self.probabilities),
        }


def _pairs(vector: Array) -> list[list[float]]:
    return [[z.real, z.imag] for z in vector.tolist()]
