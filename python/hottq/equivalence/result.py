"""The answer to whether two programs are equivalent."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from hottq.equivalence.witness import Witness

if TYPE_CHECKING:
    from hottq.circuits.circuit import Circuit
    from hottq.circuits.ports import Ports
    from hottq.model.experiment import Experiment

__all__ = ["Result"]

_AGREEMENTS = {
    "from_zero": "They agree when every qubit starts at |0⟩ (--zero qubits).",
    "on_bits": "They agree on their bits alone (--discard qubits).",
    "on_bits_from_zero": "They agree on their bits when every qubit starts at |0⟩ "
    "(--zero qubits --discard qubits).",
}


class Compared(NamedTuple):
    """The circuits and ports that a witness speaks of, from which its picture is drawn."""

    circuits: tuple[Circuit, Circuit]
    ports: tuple[Ports, Ports]


@dataclass(frozen=True)
class Result:
    """A verdict reached in floating point, and the evidence for it.

    `distance` is a purified distance between outputs: for `equal`, a bound over all inputs (the
    largest seen, if `method` is random-state), and for `different`, that on the witness's input.
    `agree` names the narrower senses in which different circuits were found to be equal.
    `reason` says what stood in the way of a verdict, or of a proof that was asked for.
    `certificate` is the path of that proof. For programs that are not on qubits, `distance` is a
    difference of probabilities and `witness` an `Experiment`.
    """

    verdict: Literal["equal", "different", "unknown"]
    method: str | None
    distance: float | None
    tolerance: float
    witness: Witness | Experiment | None = None
    agree: tuple[str, ...] = ()
    reason: str | None = None
    certificate: str | None = field(default=None, kw_only=True)
    compared: Compared | None = field(default=None, kw_only=True, repr=False, compare=False)

    @property
    def proved(self) -> bool:
        """Whether Coq has checked a proof of the verdict."""
        return self.certificate is not None

    def __bool__(self) -> bool:
        """True only for `equal`, so that `assert equivalent(a, b)` means what it says."""
        return self.verdict == "equal"

    def __str__(self) -> str:
        return self.describe("A", "B")

    def describe(self, first: str, second: str) -> str:
        """The result in words, with the given names for the two programs."""
        if self.verdict == "unknown":
            return f"unknown: {self.reason}"
        lines = [
            f"{self.verdict} (in floating point, by {self.method}: "
            f"distance {self.distance:.2g}, tolerance {self.tolerance:.2g})"
        ]
        if self.witness is not None:
            lines += [f"  {line}" for line in self.witness.describe(first, second).splitlines()]
        lines += [_AGREEMENTS[sense] for sense in self.agree]
        if self.proved:
            lines.append(f"proved in Coq: {self.certificate}")
        elif self.reason is not None:
            lines.append(f"not proved: {self.reason}")
        return "\n".join(lines)

    def to_json(self) -> dict[str, Any]:
        """The result as plain data."""
        return {
            "verdict": self.verdict,
            "method": self.method,
            "distance": self.distance,
            "tolerance": self.tolerance,
            "witness": None if self.witness is None else self.witness.to_json(),
            "agree": list(self.agree),
            "proved": self.proved,
            "certificate": self.certificate,
            "reason": self.reason,
        }
