"""Arithmetic on constants, which keeps rationals and multiples of π exact."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction

from hottq.circuits.limits import MAX_NUMBER_BITS, CircuitError, counted
from hottq.language.angles import PI, Angle

Number = int | Angle

CONSTANTS: dict[str, Number] = {
    **dict.fromkeys(("pi", "π"), PI),
    **dict.fromkeys(("tau", "τ"), PI * 2),
    **dict.fromkeys(("euler", "ℇ"), Angle.rounded(math.e)),
    "true": True,
    "false": False,
}

_RING = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_BITWISE = {"&": operator.and_, "|": operator.or_, "^": operator.xor}
_ORDER = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt", "log")},
    **{
        prefix + f: getattr(math, f"a{f}") for f in ("sin", "cos", "tan") for prefix in ("a", "arc")
    },
    "ln": math.log,
}
_AS_OPERATOR = {"pow": "**", "mod": "%"}
FUNCTION_NAMES = frozenset((*_FUNCTIONS, *_AS_OPERATOR, "floor", "ceiling", "abs"))


def binary(symbol: str, a: Number, b: Number) -> Number:
    """Apply an operator. The quotient of two integers is truncated, as in OpenQASM 3."""
    if symbol in ("/", "%") and not b:
        raise CircuitError("division by zero")
    if symbol == "**":
        return _power(a, b)
    if isinstance(a, int) and isinstance(b, int):
        result = _on_integers(symbol, a, b)
        if result.bit_length() > MAX_NUMBER_BITS:
            raise _too_large()
        return result
    x = Angle.of(a)
    if symbol in _RING:
        return _bounded(_RING[symbol](x, b))
    if symbol == "/":
        return _bounded(x / b)
    if symbol == "%":
        return _bounded(x - Angle.of(b) * math.trunc(rational(x / b)))
    if symbol in _ORDER:
        return bool(_ORDER[symbol](rational(x - b), 0))
    raise CircuitError(f"'{symbol}' needs integers")


def _on_integers(symbol: str, a: int, b: int) -> int:
    if symbol in ("/", "%"):
        quotient = math.trunc(Fraction(a, b))
        return quotient if symbol == "/" else a - quotient * b
    if symbol in ("<<", ">>"):
        if not 0 <= b <= MAX_NUMBER_BITS:
            raise CircuitError(f"a shift must be between 0 and the limit of {MAX_NUMBER_BITS}")
        return a << b if symbol == "<<" else a >> b
    result: int = (_RING.get(symbol) or _BITWISE.get(symbol) or _ORDER[symbol])(a, b)
    return result


def _power(base: Number, exponent: Number) -> Number:
    x, y = Angle.of(base), Angle.of(exponent)
    if y.exact and y.is_rational and y.remainder.denominator == 1:
        times = int(y.remainder)
        if times == 1:
            return base
        if times < 0 and not x:
            raise CircuitError("division by zero")
        size = max(part.bit_length() for part in x.parts) - 1
        if x.exact and x.is_rational and size * abs(times) <= MAX_NUMBER_BITS:
            exact = x.remainder**times
            whole = isinstance(base, int) and isinstance(exponent, int) and times >= 0
            return int(exact) if whole else Angle(0, exact)
    try:
        return Angle.rounded(math.pow(float(x), float(y)))
    except OverflowError:
        raise _too_large() from None
    except ValueError:
        raise CircuitError(f"({x}) to the power {y} is not a real number") from None


def function(name: str, arguments: Sequence[Number]) -> Number:
    """Apply one of `FUNCTION_NAMES`."""
    wanted = 2 if name in _AS_OPERATOR else 1
    if len(arguments) != wanted:
        raise CircuitError(f"'{name}' takes {counted(wanted, 'argument')}, not {len(arguments)}")
    if name in _AS_OPERATOR:
        return binary(_AS_OPERATOR[name], *arguments)
    x = Angle.of(arguments[0])
    if name == "abs":
        return -arguments[0] if rational(x) < 0 else arguments[0]
    if name in ("floor", "ceiling"):
        return Angle(0, (math.floor if name == "floor" else math.ceil)(rational(x)))
    try:
        return Angle.rounded(_FUNCTIONS[name](float(x)))
    except (ValueError, OverflowError):
        raise CircuitError(f"{name}({x}) is not a finite real number") from None


def rational(value: Angle) -> Fraction:
    """The value itself if it is rational, and otherwise its nearest float."""
    return value.remainder if value.is_rational else Fraction(float(value))


def _bounded(value: Angle) -> Angle:
    """Round a fraction that has grown too long, as repeated squaring makes it."""
    if max(map(int.bit_length, value.parts)) > MAX_NUMBER_BITS:
        return Angle.rounded(float(value))
    return value


def _too_large() -> CircuitError:
    return CircuitError(f"this number is beyond the limit of {MAX_NUMBER_BITS} binary digits")
