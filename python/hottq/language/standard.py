"""The everyday unitaries by name."""

from __future__ import annotations

import reprlib
from typing import Any

from hottq.language.angles import AngleLike
from hottq.language.bytecode import assigned_names, name_in
from hottq.language.origins import LanguageError, user_frame
from hottq.language.qtypes import QType, Qubit
from hottq.language.unitaries import Identity, Matrix, NamedGate, Unitary


def gate(name: str, *angles: AngleLike) -> Unitary:
    """Return a gate by its OpenQASM name. Its first qubit is the most significant."""
    if not isinstance(name, str):
        raise LanguageError(f"expected the name of a gate, not {reprlib.repr(name)}")
    return NamedGate(name, *angles)


def unitary(
    matrix: Any,
    source: QType | None = None,
    target: QType | None = None,
    *,
    name: str | None = None,
) -> Unitary:
    """Return the unitary with this matrix, which is named after its Python variable.

    Without a ``source``, dimension 2^n means n qubits and any other d means ``Lower(d)``.
    """
    frame = user_frame()
    name = name or next(iter(assigned_names(frame, 1)), None) or name_in(frame, matrix)
    return Matrix(matrix, source, target, name)


def identity(type: QType = Qubit) -> Unitary:
    """Return the identity on a type."""
    return Identity(type)


def rx(angle: AngleLike) -> Unitary:
    """Return exp(-i·angle·X/2)."""
    return NamedGate("rx", angle)


def ry(angle: AngleLike) -> Unitary:
    """Return exp(-i·angle·Y/2)."""
    return NamedGate("ry", angle)


def rz(angle: AngleLike) -> Unitary:
    """Return exp(-i·angle·Z/2)."""
    return NamedGate("rz", angle)


def phase(angle: AngleLike) -> Unitary:
    """Return diag(1, e^{i·angle})."""
    return NamedGate("p", angle)


X, Y, Z, H, S, T = map(gate, "xyzhst")
CNOT, CZ, SWAP, TOFFOLI = map(gate, ("cx", "cz", "swap", "ccx"))
