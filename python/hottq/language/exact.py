"""Exact matrix entries: finite sums of rational coefficients times phases e^{iθ}."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from hottq.language.angles import ZERO, Angle

__all__ = ["ExactMatrix", "PhaseSum"]


class PhaseSum:
    """The complex number ``Σ coefficient·e^{i·angle}`` over the items of ``terms``.

    No coefficient is zero and each angle's ``pi_part`` lies in [0, 1). Equal sums are
    equal numbers; the converse holds when every ``pi_part`` is dyadic.
    """

    __slots__ = ("terms",)

    def __init__(self, terms: Iterable[tuple[Angle, Fraction | int]] = ()) -> None:
        collected: dict[Angle, Fraction] = {}
        for angle, coefficient in terms:
            numerator, denominator, _, _ = angle.parts
            half_turns = numerator // denominator
            key = angle - Angle(half_turns) if half_turns else angle
            signed = Fraction(-coefficient if half_turns % 2 else coefficient)
            collected[key] = collected[key] + signed if key in collected else signed
        self.terms = {angle: c for angle, c in collected.items() if c}

    @staticmethod
    def of(value: PhaseSum | Fraction | int) -> PhaseSum:
        """Return a rational number as a sum, and a sum as it is."""
        return value if isinstance(value, PhaseSum) else PhaseSum([(ZERO, value)])

    @staticmethod
    def phase(angle: Angle) -> PhaseSum:
        """Return e^{i·angle}."""
        return PhaseSum([(angle, 1)])

    @property
    def exact(self) -> bool:
        """Whether no angle in the sum was rounded."""
        return all(angle.exact for angle in self.terms)

    def conjugate(self) -> PhaseSum:
        """Return the complex conjugate."""
        return PhaseSum((-angle, c) for angle, c in self.terms.items())

    def __add__(self, other: PhaseSum | Fraction | int) -> PhaseSum:
        return PhaseSum([*self.terms.items(), *PhaseSum.of(other).terms.items()])

    __radd__ = __add__

    def __neg__(self) -> PhaseSum:
        return PhaseSum((angle, -c) for angle, c in self.terms.items())

    def __sub__(self, other: PhaseSum | Fraction | int) -> PhaseSum:
        return self + -other

    def __rsub__(self, other: Fraction | int) -> PhaseSum:
        return -self + other

    def __mul__(self, other: PhaseSum | Fraction | int) -> PhaseSum:
        right = PhaseSum.of(other).terms.items()
        return PhaseSum((a + b, c * d) for a, c in self.terms.items() for b, d in right)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Fraction | int) -> PhaseSum:
        return self * (1 / Fraction(divisor))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __complex__(self) -> complex:
        return sum((float(c) * angle.phase() for angle, c in self.terms.items()), 0j)

    def __eq__(self, other: object) -> bool:
        return self.terms == other.terms if isinstance(other, PhaseSum) else NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __repr__(self) -> str:
        shown = (f"{c}·e^(i·({a}))" if a else str(c) for a, c in self.terms.items())
        return " + ".join(shown) or "0"


ExactMatrix = tuple[tuple[PhaseSum, ...], ...]
