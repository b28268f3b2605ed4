"""The ten generators of the rig relation ``≋`` as unitaries, and the paper's DISTR and D.

The relation's other rules are ``Identity``, ``adjoint``, ``@``, ``*`` and ``+``.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from hottq.language.origins import LanguageError
from hottq.language.qtypes import QType, Qubit, Unit, Void, require_type
from hottq.language.unitaries import Identity, Unitary, require_unitary

_SIGNATURES: dict[str, Callable[..., tuple[QType, QType]]] = {
    "SWAP⊗": lambda a, b: (a * b, b * a),
    "SWAP⊕": lambda a, b: (a + b, b + a),
    "ASSOC⊗": lambda a, b, c: (a * (b * c), (a * b) * c),
    "ASSOC⊕": lambda a, b, c: (a + (b + c), (a + b) + c),
    "DISTR⊕": lambda a, b, c: (a * (b + c), a * b + a * c),
    "LOWER⊗": lambda a, b: (a * b, a * b),
    "LOWER⊕": lambda a, b: (a + b, a + b),
    "LUNIT⊗": lambda a: (Unit * a, a),
    "LUNIT⊕": lambda a: (Void + a, a),
    "LZERO": lambda a: (Void * a, Void),
    "DISTR": lambda a: (Qubit * a, a + a),
}


class Rig(Unitary):
    """The rig equivalence ``name`` at some ``types``: a permutation of the basis."""

    __slots__ = ("name", "types")

    def __init__(self, name: str, *types: QType) -> None:
        self.name, self.types = name, tuple(map(require_type, types))
        super().__init__(*_SIGNATURES[name](*types))

    @property
    def keeps_order(self) -> bool:
        """Whether the matrix is the identity, so that only the type changes."""
        return self.name not in ("SWAP⊗", "SWAP⊕", "DISTR⊕")

    @property
    def images(self) -> tuple[int, ...]:
        """The position that each basis vector is sent to."""
        positions = range(self.source.dim)
        if self.keeps_order:
            return tuple(positions)
        a, b, c = (*(qtype.dim for qtype in self.types), 0)[:3]
        if self.name == "SWAP⊗":
            return tuple(i % b * a + i // b for i in positions)
        if self.name == "SWAP⊕":
            return tuple((i + b) % (a + b) for i in positions)
        pairs = (divmod(i, b + c) for i in positions)
        return tuple(x * b + y if y < b else a * b + x * c + y - b for x, y in pairs)

    def _recipe(self) -> tuple[Any, ...]:
        return Rig, self.name, *self.types


def swap_tensor(a: QType, b: QType) -> Unitary:
    """``a ⊗ b ≋ b ⊗ a``."""
    return Rig("SWAP⊗", a, b)


def swap_sum(a: QType, b: QType) -> Unitary:
    """``a ⊕ b ≋ b ⊕ a``."""
    return Rig("SWAP⊕", a, b)


def assoc_tensor(a: QType, b: QType, c: QType) -> Unitary:
    """``a ⊗ (b ⊗ c) ≋ (a ⊗ b) ⊗ c``."""
    return Rig("ASSOC⊗", a, b, c)


def assoc_sum(a: QType, b: QType, c: QType) -> Unitary:
    """``a ⊕ (b ⊕ c) ≋ (a ⊕ b) ⊕ c``."""
    return Rig("ASSOC⊕", a, b, c)


def distr(a: QType, b: QType, c: QType) -> Unitary:
    """``a ⊗ (b ⊕ c) ≋ (a ⊗ b) ⊕ (a ⊗ c)``."""
    return Rig("DISTR⊕", a, b, c)


def lower_tensor(a: QType, b: QType) -> Unitary:
    """``Lower α ⊗ Lower β ≋ Lower (α × β)``; both sides are one type."""
    return Rig("LOWER⊗", a, b)


def lower_sum(a: QType, b: QType) -> Unitary:
    """``Lower α ⊕ Lower β ≋ Lower (α + β)``; both sides are one type."""
    return Rig("LOWER⊕", a, b)


def lunit_tensor(a: QType) -> Unitary:
    """``Unit ⊗ a ≋ a``."""
    return Rig("LUNIT⊗", a)


def lunit_sum(a: QType) -> Unitary:
    """``Void ⊕ a ≋ a``."""
    return Rig("LUNIT⊕", a)


def lzero(a: QType) -> Unitary:
    """``Void ⊗ a ≋ Void``."""
    return Rig("LZERO", a)


def distr_qubit(a: QType) -> Unitary:
    """The paper's DISTR, from ``Qubit ⊗ a`` to ``a ⊕ a``."""
    return Rig("DISTR", a)


def select(if_zero: Unitary, if_one: Unitary) -> Unitary:
    """The paper's ``D(U, V)`` on ``Qubit ⊗ σ``: the qubit chooses, and is not measured."""
    both = require_unitary(if_zero) + if_one
    if if_zero.source is not if_one.source or if_zero.target is not if_one.target:
        raise LanguageError(f"{if_zero!r} and {if_one!r} must have the same type")
    return distr_qubit(if_zero.target).adjoint() @ both @ distr_qubit(if_zero.source)


def controlled(unitary: Unitary) -> Unitary:
    """``D(I, U)``: apply U where a new first qubit is 1."""
    return select(Identity(require_unitary(unitary).source), unitary)
