"""Compare the gate matrices that Coq computes in ℚ(ζ₈) with numpy's."""

import cmath
from fractions import Fraction

import numpy as np

from hottq.check.laws import Outcome
from hottq.check.writing import element_text
from hottq.coq.errors import ExtractionError
from hottq.coq.kernel import App, Constr, Kernel, head_name
from hottq.language.unitaries import Unitary


def check_gate(kernel: Kernel, name: str, gate: Unitary) -> Outcome:
    """Have Coq compute every entry of `gate_` + `name`; `writing.CONTEXT` must be in force."""
    basis = [element_text(gate.source, position) for position in range(gate.source.dim)]
    rows = [[_computed(kernel, f"gate_{name} {b} {a}") for a in basis] for b in basis]
    outcome = Outcome()
    outcome.record(float(np.abs(np.array(rows) - gate.matrix()).max()), f"{rows}\nand\n{gate}")
    return outcome


def _computed(kernel: Kernel, scalar: str) -> complex:
    return _cyclotomic(kernel.term(f"ltac:(let x := eval vm_compute in ({scalar}) in exact x)"), 2)


def _cyclotomic(value: Constr, level: int) -> complex:
    """An element of ℚ(ζ), for ζ = e^(iπ/2^level), is a pair (a, b) that stands for a + bζ."""
    if not level:
        return complex(_rational(value))
    _, (*_, a, b) = _parts(value)
    root = cmath.exp(1j * cmath.pi / 2**level)
    return _cyclotomic(a, level - 1) + root * _cyclotomic(b, level - 1)


def _rational(value: Constr) -> Fraction:
    name, arguments = _parts(value)
    if name != "fraction":
        return _rational(arguments[-1])  # Through the constructors of the quotient.
    return Fraction(_integer(arguments[0]), _integer(arguments[1]))


def _integer(value: Constr) -> int:
    match _parts(value):
        case "zero", []:
            return 0
        case "xH", []:
            return 1
        case ("pos" | "neg") as sign, [size]:
            return _integer(size) if sign == "pos" else -_integer(size)
        case ("x0" | "x1") as digit, [rest]:
            return 2 * _integer(rest) + int(digit[1])
    raise ExtractionError(f"Coq's computation stopped at {head_name(value)}")


def _parts(value: Constr) -> tuple[str, list[Constr]]:
    arguments = value.arguments if isinstance(value, App) else []
    return (head_name(value) or "").rpartition(".")[2], arguments
