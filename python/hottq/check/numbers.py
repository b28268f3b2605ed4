"""Read the numbers that Coq has computed, from their kernel terms."""

import cmath
from fractions import Fraction

from hottq.coq.errors import ExtractionError
from hottq.coq.kernel import App, Constr, Kernel, head_name

CONTEXT = """
From HoTTQ Require Import HoTTQ.
Section CrossCheck.
Context `{Univalence}.
Local Existing Instance Qzeta8.
"""
"""The sentences after which concrete terms mean what they say over ℚ(ζ₈)."""


def computed(kernel: Kernel, text: str) -> Constr:
    """The normal form of a term."""
    return kernel.term(f"ltac:(let x := eval vm_compute in ({text}) in exact x)")


def cyclotomic(value: Constr, level: int) -> complex:
    """An element of ℚ(ζ), for ζ = e^(iπ/2^level), is a pair (a, b) that stands for a + bζ."""
    if not level:
        return complex(_rational(value))
    a, b = _pair(value)
    root = cmath.exp(1j * cmath.pi / 2**level)
    return cyclotomic(a, level - 1) + root * cyclotomic(b, level - 1)


def exact_scalar(value: Constr) -> complex:
    """The evaluator's `Exact`, for Clifford+T: a sum of dyadic multiples of powers of ζ₈."""
    total = 0j
    for monomial in items(value):
        (power, free_power), (numerator, halvings) = map(_pair, _pair(monomial))
        if _integer(free_power):
            raise ExtractionError("a Clifford+T scalar has no free phase")
        size = _integer(numerator) / 2 ** _integer(halvings)
        total += size * cmath.exp(0.25j * cmath.pi * _integer(power))
    return total


def items(value: Constr) -> list[Constr]:
    """The elements of a `List`."""
    found = []
    while _parts(value)[0] == "Cons":
        item, value = _parts(value)[1][-2:]
        found.append(item)
    return found


def _pair(value: Constr) -> list[Constr]:
    name, arguments = _parts(value)
    if name != "pair":
        raise _unfinished(value)
    return arguments[-2:]


def _rational(value: Constr) -> Fraction:
    match _parts(value):
        case "fraction", [numerator, denominator]:
            return Fraction(_integer(numerator), _integer(denominator))
        case _, [*_, inner]:
            return _rational(inner)  # Through the constructors of the quotient.
    raise _unfinished(value)


def _integer(value: Constr) -> int:
    match _parts(value):
        case "zero" | "O", []:
            return 0
        case "xH", []:
            return 1
        case "S", [rest]:
            return _integer(rest) + 1
        case ("pos" | "neg") as sign, [size]:
            return _integer(size) if sign == "pos" else -_integer(size)
        case ("x0" | "x1") as digit, [rest]:
            return 2 * _integer(rest) + int(digit[1])
    raise _unfinished(value)


def _parts(value: Constr) -> tuple[str, list[Constr]]:
    arguments = value.arguments if isinstance(value, App) else []
    return (head_name(value) or "").rpartition(".")[2], arguments


def _unfinished(value: Constr) -> ExtractionError:
    return ExtractionError(f"Coq's computation stopped at {head_name(value)}")
