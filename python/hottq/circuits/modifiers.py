"""Controls, inverses and powers of gate sequences, exact wherever a closed form exists.

The sequences here still hold their `gphase` gates, since a control makes a phase visible.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from hottq.circuits.circuit import Control, Gate, MatrixGate
from hottq.circuits.limits import MAX_ROOT_QUBITS, MAX_STEPS, CircuitError, too_long
from hottq.language.angles import PI, Angle

Unitary: TypeAlias = Gate | MatrixGate

_LARGEST_PRECISE = 2**20  # Beyond this many radians, a float cannot count the turns reliably.
_INVOLUTIONS = ("x", "y", "z", "h", "swap")
_INVERSES = {"s": "sdg", "t": "tdg", "sx": "sxdg"}
_INVERSES |= {b: a for a, b in _INVERSES.items()} | {name: name for name in _INVOLUTIONS}
_ROTATIONS = frozenset(("rx", "ry", "rz", "rxx", "ryy", "rzz", "rzx"))
_ADDITIVE = _ROTATIONS | {"p", "gphase"}
# Each of these is B·p(angle)·B† for a change of basis B: name -> (family, angle).
_PHASE_LIKE = {name: (name, PI) for name in _INVOLUTIONS} | {
    "s": ("z", PI / 2),
    "sdg": ("z", -PI / 2),
    "t": ("z", PI / 4),
    "tdg": ("z", -PI / 4),
    "sx": ("x", PI / 2),
    "sxdg": ("x", -PI / 2),
}
_NAMED = {form: name for name, form in _PHASE_LIKE.items()}


def controlled(gates: Sequence[Unitary], controls: tuple[Control, ...]) -> list[Unitary]:
    """The gates, acting only where the controls hold."""
    return [replace(gate, controls=controls + gate.controls) for gate in gates]


def inverted(gates: Sequence[Unitary]) -> list[Unitary]:
    """The inverse of the sequence."""
    return [_inverse(gate) for gate in reversed(gates)]


def _inverse(gate: Unitary) -> Unitary:
    if isinstance(gate, MatrixGate):
        columns = zip(*gate.rows, strict=True)
        return replace(gate, rows=tuple(tuple(z.conjugate() for z in c) for c in columns))
    if gate.name in _INVERSES:
        return replace(gate, name=_INVERSES[gate.name])
    if gate.name in _ADDITIVE:
        return replace(gate, params=(-gate.params[0],))
    return replace(gate, inverse=not gate.inverse)


def powered(gates: Sequence[Unitary], exponent: Angle) -> list[Unitary]:
    """The sequence to a real power, on the principal branch."""
    if not gates:
        return []
    whole = exponent.is_rational and exponent.remainder.denominator == 1
    if len(gates) == 1 and isinstance(gate := gates[0], Gate):
        closed = _closed_form(gate, exponent, whole=whole)
        if closed is not None:
            return [replace(g, controls=gate.controls + g.controls, line=gate.line) for g in closed]
    if not whole:
        return [_numerical_power(gates, float(exponent))]
    times = int(exponent.remainder)
    if abs(times) * len(gates) > MAX_STEPS:
        raise too_long("this power")
    return (inverted(gates) if times < 0 else list(gates)) * abs(times)


def _closed_form(gate: Gate, exponent: Angle, *, whole: bool) -> list[Gate] | None:
    if gate.name in _PHASE_LIKE:
        family, angle = _PHASE_LIKE[gate.name]
        return _phase_in_basis(family, principal(angle * exponent), gate.targets)
    if gate.name not in _ADDITIVE:
        return None
    (angle,) = gate.params
    if not whole and gate.name in _ROTATIONS:
        angle = principal(angle / 2) * 2
        if angle == PI * 2:  # Both eigenvalues are -1.
            return [Gate("gphase", (PI * exponent,), ())]
    elif not whole:
        angle = principal(angle)
    return [Gate(gate.name, (angle * exponent,), gate.targets)]


def _phase_in_basis(family: str, angle: Angle, targets: tuple[int, ...]) -> list[Gate]:
    if not angle:
        return []
    if (family, angle) in _NAMED:
        return [Gate(_NAMED[family, angle], (), targets)]
    phase = Gate("p", (angle,), targets)
    if family == "z":
        return [phase]
    if family == "h":
        return [Gate("ry", (-PI / 4,), targets), phase, Gate("ry", (PI / 4,), targets)]
    if family == "swap":
        outer = Gate("x", (), targets[:1], (Control(targets[1]),))
        inner = _phase_in_basis("x", angle, targets[1:])
        return [outer, *(replace(g, controls=(Control(targets[0]),)) for g in inner), outer]
    return [Gate("gphase", (angle / 2,), ()), Gate(f"r{family}", (angle,), targets)]


def principal(angle: Angle) -> Angle:
    """The angle in (-π, π] that differs from this one by whole turns."""
    if abs(angle.remainder) > _LARGEST_PRECISE:
        return Angle.rounded(cmath.phase(angle.phase()))
    half_turns = angle.pi_part + Fraction(float(angle.remainder) / math.pi)
    return angle - PI * (2 * math.ceil((half_turns - 1) / 2))


def _numerical_power(gates: Sequence[Unitary], exponent: float) -> Unitary:
    from hottq.circuits.matrices import as_rows, principal_power, product_matrix

    shared = set(gates[0].controls).intersection(*(gate.controls for gate in gates))
    bare = [replace(g, controls=tuple(c for c in g.controls if c not in shared)) for g in gates]
    qubits = sorted({q for g in bare for q in (*g.targets, *(c.qubit for c in g.controls))})
    if len(qubits) > MAX_ROOT_QUBITS:
        raise CircuitError(
            f"a fractional power of a gate on {len(qubits)} qubits "
            f"is beyond the limit of {MAX_ROOT_QUBITS}"
        )
    matrix = product_matrix(bare, qubits)
    controls, line = tuple(sorted(shared)), gates[0].line
    if not qubits:
        total = sum((g.params[0] for g in bare if isinstance(g, Gate)), Angle())
        return Gate("gphase", (principal(total) * exponent,), (), controls, line=line)
    return MatrixGate(as_rows(principal_power(matrix, exponent)), tuple(qubits), controls, line)


def without_phase(gate: Gate) -> list[Gate]:
    """A `gphase` as the flat form has it: nothing, or a phase gate on its last control."""
    if not gate.controls or not gate.params[0]:
        return []
    *others, last = gate.controls
    phase = Gate("p", gate.params, (last.qubit,), tuple(others), line=gate.line)
    flip = Gate("x", (), (last.qubit,), line=gate.line)
    return [phase] if last.value else [flip, phase, flip]
