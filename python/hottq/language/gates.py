"""The one gate table, shared by the parser, the model, the engines and the certificates.

A gate's FIRST qubit is the MOST significant bit of a matrix index, so that ⊗ is
``numpy.kron``; controls come first. Global phases are those of Qiskit's gate classes:
``u(θ, φ, λ)`` has the real top-left entry cos(θ/2), and ``rz`` has determinant 1.

Each formula is written once, over a function ``e`` that gives e^{iθ}. With floats it
yields the numerical matrix, and with ``PhaseSum`` the exact one.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from hottq.errors import HottqError
from hottq.language.angles import PI, Angle, AngleLike
from hottq.language.exact import ExactMatrix, PhaseSum

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

__all__ = ["GATES", "Gate", "GateError"]

_Rows = Sequence[Sequence[Any]]
_Exp = Callable[[Angle], Any]
_Formula = Callable[..., _Rows]
_HALF_PI, _QUARTER_PI = PI / 2, PI / 4


class GateError(HottqError):
    """An unknown gate, or one given the wrong number of angles."""


class Gate(NamedTuple):
    """A named gate: ``formula`` acts on the targets when all the controls are 1."""

    name: str
    parameters: int
    controls: int
    targets: int
    formula: _Formula
    base: str
    """The gate of this table that acts on the targets: ``x`` for ``ccx``, and for ``x``."""

    @property
    def qubits(self) -> int:
        """The number of qubits, controls included."""
        return self.controls + self.targets

    def angles(self, values: Sequence[AngleLike]) -> tuple[Angle, ...]:
        """Check the number of parameters and make each an exact angle."""
        if len(values) != self.parameters:
            raise GateError(f"{self.name} takes {self.parameters} angle(s), not {len(values)}")
        return tuple(map(Angle.of, values))

    def target_rows(self, *angles: AngleLike) -> tuple[tuple[complex, ...], ...]:
        """Return the matrix on the targets alone, without importing numpy."""
        rows = self.formula(Angle.phase, *self.angles(angles))
        return tuple([tuple(map(complex, row)) for row in rows])

    def target_matrix(self, *angles: AngleLike) -> NDArray[np.complex128]:
        """Return the matrix on the targets alone (shared and read-only)."""
        return _matrix(self.formula, 0, self.angles(angles))

    def matrix(self, *angles: AngleLike) -> NDArray[np.complex128]:
        """Return the matrix on all the qubits (shared and read-only)."""
        return _matrix(self.formula, self.controls, self.angles(angles))

    def exact(self, *angles: AngleLike) -> ExactMatrix:
        """Return the exact matrix on all the qubits; its coefficients are dyadic."""
        rows = _controlled(self.formula(PhaseSum.phase, *self.angles(angles)), self.controls)
        return tuple(tuple(map(PhaseSum.of, row)) for row in rows)

    def __repr__(self) -> str:
        return f"GATES[{self.name!r}]"

    def __reduce__(self) -> tuple[Callable[[str], Gate], tuple[str]]:
        return _by_name, (self.name,)


def _by_name(name: str) -> Gate:
    return GATES[name]


@lru_cache(maxsize=8192)
def _matrix(formula: _Formula, controls: int, angles: tuple[Angle, ...]) -> NDArray[np.complex128]:
    import numpy as np  # Deferred: parsing and printing need no numpy.

    matrix = np.array(_controlled(formula(Angle.phase, *angles), controls), dtype=np.complex128)
    matrix.flags.writeable = False
    return matrix


def _controlled(rows: _Rows, controls: int) -> _Rows:
    if not controls:
        return rows
    idle = len(rows) * (2**controls - 1)
    return _blocks(*[[[1]]] * idle, rows)


def _blocks(*blocks: _Rows) -> _Rows:
    size = sum(map(len, blocks))
    rows: list[list[Any]] = []
    for block in blocks:
        before = len(rows)
        rows += [[0] * before + list(row) + [0] * (size - before - len(row)) for row in block]
    return rows


def _cos_sin(e: _Exp, angle: Angle) -> tuple[Any, Any]:
    z = e(angle)
    w = z.conjugate()
    return (z + w) / 2, (w - z) * e(_HALF_PI) / 2


def _u(e: _Exp, theta: Angle, phi: Angle, lam: Angle) -> _Rows:
    c, s = _cos_sin(e, theta / 2)
    left, right = e(phi), e(lam)
    return [[c, -right * s], [left * s, left * right * c]]


def _phased_u(e: _Exp, theta: Angle, phi: Angle, lam: Angle, gamma: Angle) -> _Rows:
    return [[e(gamma) * entry for entry in row] for row in _u(e, theta, phi, lam)]


def _r(e: _Exp, theta: Angle, phi: Angle) -> _Rows:
    return _u(e, theta, phi - _HALF_PI, _HALF_PI - phi)


def _rx(e: _Exp, theta: Angle) -> _Rows:
    c, s = _cos_sin(e, theta / 2)
    off = -e(_HALF_PI) * s
    return [[c, off], [off, c]]


def _ry(e: _Exp, theta: Angle) -> _Rows:
    c, s = _cos_sin(e, theta / 2)
    return [[c, -s], [s, c]]


def _rz(e: _Exp, theta: Angle) -> _Rows:
    z = e(theta / 2)
    return [[z.conjugate(), 0], [0, z]]


def _p(e: _Exp, lam: Angle) -> _Rows:
    return [[1, 0], [0, e(lam)]]


def _h(e: _Exp) -> _Rows:
    r, _ = _cos_sin(e, _QUARTER_PI)
    return [[r, r], [r, -r]]


def _y(e: _Exp) -> _Rows:
    i = e(_HALF_PI)
    return [[0, -i], [i, 0]]


def _root_x(e: _Exp, turn: Angle) -> _Rows:
    a, b = (1 + e(turn)) / 2, (1 - e(turn)) / 2
    return [[a, b], [b, a]]


def _two_qubit_rotation(first: str, second: str) -> _Formula:
    """Return the formula of exp(-iθ/2 · P ⊗ Q), for the Pauli gates with these names."""

    def formula(e: _Exp, theta: Angle) -> _Rows:
        c, s = _cos_sin(e, theta / 2)
        off = -e(_HALF_PI) * s
        p, q = GATES[first].formula(e), GATES[second].formula(e)
        return [
            [off * p[i // 2][j // 2] * q[i % 2][j % 2] + (c if i == j else 0) for j in range(4)]
            for i in range(4)
        ]

    return formula


def _ecr(e: _Exp) -> _Rows:
    r, _ = _cos_sin(e, _QUARTER_PI)
    i = e(_HALF_PI) * r
    return [[0, 0, r, i], [0, 0, i, r], [r, -i, 0, 0], [-i, r, 0, 0]]


def _iswap(e: _Exp) -> _Rows:
    return _blocks([[1]], [[0, e(_HALF_PI)], [e(_HALF_PI), 0]], [[1]])


def _xx_plus_yy(e: _Exp, theta: Angle, beta: Angle) -> _Rows:
    return _blocks([[1]], _r(e, theta, -beta), [[1]])


def _xx_minus_yy(e: _Exp, theta: Angle, beta: Angle) -> _Rows:
    (a, b), (c, d) = _r(e, theta, beta)
    return [[a, 0, 0, b], [0, 1, 0, 0], [0, 0, 1, 0], [c, 0, 0, d]]


def _rccx(e: _Exp) -> _Rows:
    return _blocks(*[[[1]]] * 5, [[-1]], _y(e))


def _rc3x(e: _Exp) -> _Rows:
    return _blocks(*[[[1]]] * 12, [[e(_HALF_PI)]], [[-e(_HALF_PI)]], [[0, 1], [-1, 0]])


def _fixed(formula: _Formula, angle: Angle) -> _Formula:
    return lambda e: formula(e, angle)


_UNCONTROLLED: tuple[tuple[str, int, int, _Formula], ...] = (
    # name, parameters, qubits, formula
    ("gphase", 1, 0, lambda e, gamma: [[e(gamma)]]),
    ("id", 0, 1, lambda e: [[1, 0], [0, 1]]),
    ("u0", 1, 1, lambda e, duration: [[1, 0], [0, 1]]),
    ("x", 0, 1, lambda e: [[0, 1], [1, 0]]),
    ("y", 0, 1, _y),
    ("z", 0, 1, lambda e: [[1, 0], [0, -1]]),
    ("h", 0, 1, _h),
    ("s", 0, 1, _fixed(_p, _HALF_PI)),
    ("sdg", 0, 1, _fixed(_p, -_HALF_PI)),
    ("t", 0, 1, _fixed(_p, _QUARTER_PI)),
    ("tdg", 0, 1, _fixed(_p, -_QUARTER_PI)),
    ("sx", 0, 1, _fixed(_root_x, _HALF_PI)),
    ("sxdg", 0, 1, _fixed(_root_x, -_HALF_PI)),
    ("p", 1, 1, _p),
    ("rx", 1, 1, _rx),
    ("ry", 1, 1, _ry),
    ("rz", 1, 1, _rz),
    ("r", 2, 1, _r),
    ("u2", 2, 1, lambda e, phi, lam: _u(e, _HALF_PI, phi, lam)),
    ("u", 3, 1, _u),
    ("phased_u", 4, 1, _phased_u),
    ("swap", 0, 2, lambda e: _blocks([[1]], [[0, 1], [1, 0]], [[1]])),
    ("iswap", 0, 2, _iswap),
    ("dcx", 0, 2, lambda e: [[1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [0, 1, 0, 0]]),
    ("ecr", 0, 2, _ecr),
    ("rxx", 1, 2, _two_qubit_rotation("x", "x")),
    ("ryy", 1, 2, _two_qubit_rotation("y", "y")),
    ("rzz", 1, 2, _two_qubit_rotation("z", "z")),
    ("rzx", 1, 2, _two_qubit_rotation("z", "x")),
    ("xx_plus_yy", 2, 2, _xx_plus_yy),
    ("xx_minus_yy", 2, 2, _xx_minus_yy),
    ("rccx", 0, 3, _rccx),
    ("rc3x", 0, 4, _rc3x),
)
_CONTROLLED = (
    # name, controls, base
    *((f"c{base}", 1, base) for base in ("x", "y", "z", "h", "s", "sdg", "sx", "sxdg", "swap")),
    *((f"c{base}", 1, base) for base in ("p", "rx", "ry", "rz")),
    ("cu3", 1, "u"),
    ("cu", 1, "phased_u"),
    ("ccx", 2, "x"),
    ("ccz", 2, "z"),
    ("c3x", 3, "x"),
    ("c3sqrtx", 3, "sx"),
    ("c4x", 4, "x"),
)
_ALIASES = {
    "U": "u",
    "u3": "u",
    "u1": "p",
    "phase": "p",
    "CX": "cx",
    "cnot": "cx",
    "cu1": "cp",
    "cphase": "cp",
    "c3sx": "c3sqrtx",
    "rcccx": "rc3x",
}


def _table() -> dict[str, Gate]:
    table = {
        name: Gate(name, parameters, 0, qubits, formula, name)
        for name, parameters, qubits, formula in _UNCONTROLLED
    }
    for name, controls, base in _CONTROLLED:
        table[name] = table[base]._replace(name=name, controls=controls)
    return table | {alias: table[name] for alias, name in _ALIASES.items()}


GATES: Mapping[str, Gate] = MappingProxyType(_table())
"""Every gate by name. A legacy name maps to its modern gate: ``GATES["u1"].name == "p"``."""
