"""Unitaries, kept as expressions so that their exact entries can be recovered."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from hottq.language.angles import AngleError, AngleLike
from hottq.language.exact import ExactMatrix
from hottq.language.gates import GATES, GateError
from hottq.language.nodes import Node
from hottq.language.origins import LanguageError, TooLargeError, UnitarityError
from hottq.language.qtypes import MAX_ELEMENTS, QType, Qubit, Sum, Tensor, require_type

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from hottq.language.builder import TermLike
    from hottq.language.terms import Term


class Unitary(Node):
    """A unitary from the type ``source`` to the type ``target``.

    ``U(e)`` is the paper's ``U # e``; ``V @ U`` is V after U; ``U * V`` is ⊗; ``U + V`` is ⊕.
    ``==`` compares expressions, not matrices.
    """

    __slots__ = ("_dense", "_hash", "source", "target")
    _dense: NDArray[np.complex128] | None

    def __init__(self, source: QType, target: QType) -> None:
        self.source, self.target = source, target
        self._dense = None
        self._hash = hash(self._recipe())

    @property
    def operands(self) -> tuple[Unitary, ...]:
        """The unitaries that this one is made of."""
        return ()

    def matrix(self) -> NDArray[np.complex128]:
        """Return the read-only matrix, with one column for each basis value of ``source``."""
        if self._dense is None:
            from hottq.language.matrices import dense

            self._dense = dense(self)
        return self._dense

    def exact(self) -> ExactMatrix | None:
        """Return the exact entries, or None if some part is known only in floating point."""
        from hottq.language.matrices import exact

        return exact(self)

    def adjoint(self) -> Unitary:
        """Return ``U†``."""
        return Adjoint(self)

    def __call__(self, *arguments: TermLike) -> Term:
        from hottq.language.builder import apply

        return apply(self, *arguments)

    def __matmul__(self, first: Unitary) -> Unitary:
        return Compose(self, first) if isinstance(first, Unitary) else NotImplemented

    def __mul__(self, right: Unitary) -> Unitary:
        return TensorProduct(self, right) if isinstance(right, Unitary) else NotImplemented

    def __add__(self, right: Unitary) -> Unitary:
        return DirectSum(self, right)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Unitary):
            return NotImplemented
        stack, seen = [(self, other)], set()
        while stack:
            a, b = stack.pop()
            if a is b or (id(a), id(b)) in seen:
                continue
            seen.add((id(a), id(b)))
            if type(a) is not type(b) or (not a.operands and a._recipe() != b._recipe()):
                return False
            stack += zip(a.operands, b.operands, strict=True)
        return True


def require_unitary(value: object) -> Unitary:
    """Return the argument if it is a unitary, and explain otherwise."""
    if not isinstance(value, Unitary):
        raise LanguageError(
            f"expected a unitary, such as H or unitary(matrix), not {reprlib.repr(value)}"
        )
    return value


class Identity(Unitary):
    """The identity on a type."""

    __slots__ = ()

    def __init__(self, qtype: QType) -> None:
        self.source = require_type(qtype)
        super().__init__(qtype, qtype)

    def _recipe(self) -> tuple[Any, ...]:
        return Identity, self.source


class NamedGate(Unitary):
    """A ``gate`` of the table with its ``angles``, on ``Qubit ** n``."""

    __slots__ = ("angles", "gate")
    __match_args__ = ("gate", "angles")

    def __init__(self, name: str, *angles: AngleLike) -> None:
        if name not in GATES:
            from difflib import get_close_matches

            near = get_close_matches(str(name).lower(), GATES)
            hint = f"; did you mean {' or '.join(near)}?" if near else ""
            raise LanguageError(f"there is no gate named {name!r}{hint}")
        self.gate = GATES[name]
        try:
            self.angles = self.gate.angles(angles)
        except (AngleError, GateError) as error:
            raise LanguageError(str(error)) from None
        qubits = Qubit**self.gate.qubits
        super().__init__(qubits, qubits)

    def _recipe(self) -> tuple[Any, ...]:
        return NamedGate, self.gate.name, *self.angles


class Matrix(Unitary):
    """A unitary given by its ``rows``: numbers, or ``PhaseSum`` values for exact entries.

    Without a ``source``, dimension 2^n means n qubits and any other d means ``Lower(d)``.
    """

    __slots__ = ("name", "rows")

    def __init__(
        self,
        rows: Any,
        source: QType | None = None,
        target: QType | None = None,
        name: str | None = None,
    ) -> None:
        from hottq.language.matrices import checked_matrix

        self.name = name
        self.rows, matrix, self.source, self.target = checked_matrix(rows, source, target, name)
        super().__init__(self.source, self.target)
        self._dense = matrix

    def _recipe(self) -> tuple[Any, ...]:
        return Matrix, self.rows, self.source, self.target, self.name


class Permutation(Unitary):
    """The unitary that sends basis vector number i to number ``images[i]``."""

    __slots__ = ("images", "name")

    def __init__(
        self, images: Iterable[int], source: QType, target: QType, name: str | None = None
    ) -> None:
        self.images, self.name = tuple(images), name
        self.source, self.target = require_type(source), require_type(target)
        if source.dim != target.dim or sorted(self.images) != list(range(len(self.images))):
            raise UnitarityError(f"{name or 'this'} is no bijection from {source!r} to {target!r}")
        if len(self.images) != source.dim:
            raise UnitarityError(f"{len(self.images)} images do not fit the type {source!r}")
        super().__init__(source, target)

    def _recipe(self) -> tuple[Any, ...]:
        return Permutation, self.images, self.source, self.target, self.name


def permutation(
    function: Callable[[Any], object],
    source: QType,
    target: QType | None = None,
    *,
    name: str | None = None,
) -> Unitary:
    """Return the unitary of a bijection between basis values: the paper's ``univ f``."""
    target = require_type(source if target is None else target)
    if require_type(source).dim > MAX_ELEMENTS:
        raise TooLargeError(f"a permutation has at most {MAX_ELEMENTS} values")
    if name is None and getattr(function, "__name__", "").isidentifier():
        name = function.__name__
    preimages: dict[int, object] = {}
    for value in source.basis():
        index = target.index(image := function(value))
        if index in preimages:
            raise UnitarityError(
                f"{name or 'this function'} is no bijection: it sends both "
                f"{preimages[index]!r} and {value!r} to {image!r}"
            )
        preimages[index] = value
    return Permutation(preimages, source, target, name)


class Adjoint(Unitary):
    """``operand†``."""

    __slots__ = ("operand",)
    __match_args__ = ("operand",)

    def __init__(self, operand: Unitary) -> None:
        self.operand = require_unitary(operand)
        super().__init__(operand.target, operand.source)

    @property
    def operands(self) -> tuple[Unitary, ...]:
        return (self.operand,)

    def _recipe(self) -> tuple[Any, ...]:
        return Adjoint, self.operand


class _Binary(Unitary):
    __slots__ = ("left", "right")
    __match_args__ = ("left", "right")

    def __init__(self, left: Unitary, right: Unitary) -> None:
        self.left, self.right = require_unitary(left), require_unitary(right)
        super().__init__(*self._types())

    def _types(self) -> tuple[QType, QType]:
        raise NotImplementedError

    @property
    def operands(self) -> tuple[Unitary, ...]:
        return self.left, self.right

    def _recipe(self) -> tuple[Any, ...]:
        return type(self), self.left, self.right


class Compose(_Binary):
    """``left ∘ right``: the right one acts first."""

    __slots__ = ()

    def _types(self) -> tuple[QType, QType]:
        if self.right.target is not self.left.source:
            raise LanguageError(
                f"cannot compose: {self.right!r} gives {self.right.target!r}, "
                f"but {self.left!r} takes {self.left.source!r}"
            )
        return self.right.source, self.left.target


class TensorProduct(_Binary):
    """``left ⊗ right``."""

    __slots__ = ()

    def _types(self) -> tuple[QType, QType]:
        left, right = self.left, self.right
        return Tensor(left.source, right.source), Tensor(left.target, right.target)


class DirectSum(_Binary):
    """``left ⊕ right``."""

    __slots__ = ()

    def _types(self) -> tuple[QType, QType]:
        left, right = self.left, self.right
        return Sum(left.source, right.source), Sum(left.target, right.target)
