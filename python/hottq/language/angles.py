"""Exact angles: a rational multiple of π plus a rational number of radians."""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd

from hottq.errors import HottqError

__all__ = ["PI", "ZERO", "Angle", "AngleError", "AngleLike"]

_ROOT = math.sqrt(0.5)
_EIGHTH_ROOTS = (
    complex(1, 0),
    complex(_ROOT, _ROOT),
    complex(0, 1),
    complex(-_ROOT, _ROOT),
    complex(-1, 0),
    complex(-_ROOT, -_ROOT),
    complex(0, -1),
    complex(_ROOT, -_ROOT),
)
# 2^40 times the odd denominators that people write. A float is read as a multiple of π
# only with a short numerator, so that a coincidence is very unlikely.
_PI_DENOMINATOR = 2**40 * 3**2 * 5**4 * 7
_SHORT_NUMERATOR = 2**16


class AngleError(HottqError):
    """A value that is no angle: infinite, not a number, or a division by zero."""


class Angle:
    """The immutable real number ``pi_part·π + remainder``, in radians.

    Sums, and products and quotients with rationals, are exact. Any other result (π·π,
    a sine) is rounded to a float and has ``exact`` false, as has all that follows from
    it. Equality is that of real numbers: angles are not reduced modulo 2π.
    """

    # Plain integers, since Fraction arithmetic is about five times slower.
    __slots__ = ("_pd", "_pn", "_rd", "_rn", "exact")
    _pn: int
    _pd: int
    _rn: int
    _rd: int
    exact: bool

    def __init__(self, pi_part: Fraction | int = 0, remainder: Fraction | int = 0) -> None:
        self._pn, self._pd = pi_part.numerator, pi_part.denominator
        self._rn, self._rd = remainder.numerator, remainder.denominator
        self.exact = True

    @staticmethod
    def of(value: AngleLike) -> Angle:
        """Read a number as its writer meant it: 0.3 is 3/10, and ``math.pi / 4`` is π/4."""
        if isinstance(value, Angle):
            return value
        if isinstance(value, (int, Fraction)):
            return Angle(0, value)
        if isinstance(value, (str, bytes)):
            raise AngleError(f"an angle must be a real number, not {value!r}")
        return _from_float(_finite(value))

    @staticmethod
    def ratio(numerator: int, denominator: int = 1) -> Angle:
        """Return ``numerator / denominator`` radians."""
        return _make(0, 1, numerator, 1, True) / denominator

    @staticmethod
    def rounded(value: float) -> Angle:
        """Return an angle known only as a float; its ``exact`` is false."""
        return _make(0, 1, *_finite(value).as_integer_ratio(), False)

    @property
    def pi_part(self) -> Fraction:
        """The coefficient of π."""
        return Fraction(self._pn, self._pd)

    @property
    def remainder(self) -> Fraction:
        """The radians beside the multiple of π."""
        return Fraction(self._rn, self._rd)

    @property
    def parts(self) -> tuple[int, int, int, int]:
        """Numerator and denominator of ``pi_part``, then of ``remainder``, in lowest terms."""
        return self._pn, self._pd, self._rn, self._rd

    @property
    def is_rational(self) -> bool:
        """Whether the coefficient of π is zero."""
        return not self._pn

    @property
    def is_dyadic(self) -> bool:
        """Whether this is exactly π·p/2^k."""
        return self.exact and not self._rn and not self._pd & (self._pd - 1)

    def phase(self) -> complex:
        """Return e^{iθ}, with exact zeros and ones at the multiples of π/2."""
        pn, pd, rn, rd = self._pn, self._pd, self._rn, self._rd
        if not 4 % pd:
            turn = _EIGHTH_ROOTS[pn * (4 // pd) % 8]
        else:
            radians = ((pn + pd) % (2 * pd) - pd) / pd * math.pi
            turn = complex(math.cos(radians), math.sin(radians))
        if not rn:
            return turn
        radians = rn / rd if abs(rn) < 64 * rd else _modulo_two_pi(rn, rd)
        return turn * complex(math.cos(radians), math.sin(radians))

    def __float__(self) -> float:
        try:
            return _finite(self._pn / self._pd * math.pi + self._rn / self._rd)
        except OverflowError:
            raise AngleError("this number is too large for an angle") from None

    def __bool__(self) -> bool:
        return bool(self._pn or self._rn)

    def __neg__(self) -> Angle:
        return _make(-self._pn, self._pd, -self._rn, self._rd, self.exact)

    def __add__(self, other: AngleLike) -> Angle:
        b = other if type(other) is Angle else Angle.of(other)
        return _make(
            self._pn * b._pd + b._pn * self._pd,
            self._pd * b._pd,
            self._rn * b._rd + b._rn * self._rd,
            self._rd * b._rd,
            self.exact and b.exact,
        )

    __radd__ = __add__

    def __sub__(self, other: AngleLike) -> Angle:
        return self + -Angle.of(other)

    def __rsub__(self, other: AngleLike) -> Angle:
        return -self + other

    def __mul__(self, other: AngleLike) -> Angle:
        if type(other) is int:
            return self._scaled(other, 1, True)
        b = Angle.of(other)
        if not b._pn:
            return self._scaled(b._rn, b._rd, b.exact)
        if not self._pn:
            return b._scaled(self._rn, self._rd, self.exact)
        return Angle.rounded(float(self) * float(b))

    __rmul__ = __mul__

    def __truediv__(self, other: AngleLike) -> Angle:
        if type(other) is int and other > 0:
            return self._scaled(1, other, True)
        b = Angle.of(other)
        if not b:
            raise AngleError("division by zero")
        if not b._pn:
            sign = 1 if b._rn > 0 else -1
            return self._scaled(sign * b._rd, sign * b._rn, b.exact)
        quotient = self.pi_part / b.pi_part
        if quotient * b.remainder == self.remainder:
            return _make(0, 1, quotient.numerator, quotient.denominator, self.exact and b.exact)
        if not float(b):
            raise AngleError("division by a number too close to zero")
        return Angle.rounded(float(self) / float(b))

    def __rtruediv__(self, other: AngleLike) -> Angle:
        return Angle.of(other) / self

    def _scaled(self, n: int, d: int, exact: bool) -> Angle:
        return _make(self._pn * n, self._pd * d, self._rn * n, self._rd * d, self.exact and exact)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Angle):
            return NotImplemented
        return (
            self._pn == other._pn
            and self._rn == other._rn
            and self._pd == other._pd
            and self._rd == other._rd
            and self.exact == other.exact
        )

    def __hash__(self) -> int:
        return hash((self._pn, self._pd, self._rn, self._rd))

    def __str__(self) -> str:
        if not self.exact:
            return repr(float(self))
        if not self._pn:
            return _show_rational(self._rn, self._rd)
        text = {1: "", -1: "-"}.get(self._pn, str(self._pn)) + "π"
        if self._pd != 1:
            text += f"/{self._pd}"
        if self._rn:
            text += (" + " if self._rn > 0 else " - ") + _show_rational(abs(self._rn), self._rd)
        return text

    def __repr__(self) -> str:
        return f"Angle({self})"


AngleLike = Angle | Fraction | int | float


def _make(pn: int, pd: int, rn: int, rd: int, exact: bool) -> Angle:
    """Build an angle from two fractions with positive denominators."""
    angle = object.__new__(Angle)
    g, h = gcd(pn, pd), gcd(rn, rd)
    angle._pn = pn // g
    angle._pd = pd // g
    angle._rn = rn // h
    angle._rd = rd // h
    angle.exact = exact
    return angle


def _finite(value: float) -> float:
    try:
        if not isinstance(value, complex) and math.isfinite(number := float(value)):
            return number
    except (TypeError, ValueError):
        pass
    raise AngleError(f"an angle must be a finite real number, not {value!r}")


@lru_cache(maxsize=4096)
def _from_float(value: float) -> Angle:
    text = repr(value)
    if len(text) > 14 and abs(value) < _SHORT_NUMERATOR:
        turns = value / math.pi
        if abs(turns) < 2**-8:  # Fourier transforms go down to π/2^k for any k.
            mantissa, exponent = math.frexp(turns)
            if (power := Fraction(round(mantissa * 256), 256) * Fraction(2) ** exponent) and (
                abs(float(power) * math.pi - value) <= 2 * math.ulp(value)
            ):
                return Angle(power)
        n, d = _short_fraction(turns)
        if (
            n
            and (d <= 360 or not _PI_DENOMINATOR % d)
            and abs(n / d * math.pi - value) <= 2 * math.ulp(value)
        ):
            return _make(n, d, 0, 1, True)
    return _make(0, 1, *Decimal(text).as_integer_ratio(), True)


def _short_fraction(value: float) -> tuple[int, int]:
    """The last convergent of the continued fraction with a short numerator and denominator."""
    rest, divisor = abs(value).as_integer_ratio()
    earlier_n, earlier_d, n, d = 0, 1, 1, 0
    while divisor:
        whole = rest // divisor
        next_n, next_d = whole * n + earlier_n, whole * d + earlier_d
        if next_n > _SHORT_NUMERATOR or next_d > 2**24:
            break
        earlier_n, earlier_d, n, d = n, d, next_n, next_d
        rest, divisor = divisor, rest - whole * divisor
    return (n if value > 0 else -n), d


def _show_rational(numerator: int, denominator: int) -> str:
    if denominator == 1:
        return str(numerator)
    if abs(numerator) < denominator << 64:
        text = repr(numerator / denominator)
        if Fraction(text) == Fraction(numerator, denominator):
            return text
    return f"{numerator}/{denominator}"


def _modulo_two_pi(numerator: int, denominator: int) -> float:
    """Reduce a large rational before rounding it, which would otherwise lose its phase."""
    bits = 128 * (2 + max(numerator.bit_length() - denominator.bit_length(), 0) // 128)
    return (numerator << bits) // denominator % (2 * _scaled_pi(bits)) / (1 << bits)


@lru_cache(maxsize=8)
def _scaled_pi(bits: int) -> int:
    """Return π·2^bits, but for its last few digits, by Machin's formula."""

    def arccot(x: int) -> int:
        total, power, k = 0, (1 << bits) // x, 1
        while power:
            total += power // k if k % 4 == 1 else -(power // k)
            power //= x * x
            k += 2
        return total

    return 16 * arccot(5) - 4 * arccot(239)


ZERO = Angle()
PI = Angle(1)
