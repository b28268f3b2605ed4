"""Quantum types: ``Lower`` of a finite set, ⊗ and ⊕.

As in Coq, ``Lower α ⊗ Lower β`` is ``Lower (α × β)`` and ``Lower α ⊕ Lower β`` is
``Lower (α + β)``. So every type has a basis of host values: pairs for ⊗, in lexicographic
order, and ``Left`` then ``Right`` values for ⊕. Equal types are the same object.
"""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from itertools import islice, product
from numbers import Integral
from typing import Any, Self
from weakref import WeakValueDictionary

from hottq.language.nodes import Node, Steps, run
from hottq.language.origins import LanguageError, TooLargeError

MAX_ELEMENTS = 2**20

_INTERNED: WeakValueDictionary[object, Any] = WeakValueDictionary()


@dataclass(frozen=True, slots=True)
class Left:
    """A basis value of ``σ ⊕ τ`` that comes from σ."""

    value: Any


@dataclass(frozen=True, slots=True)
class Right:
    """A basis value of ``σ ⊕ τ`` that comes from τ."""

    value: Any


class QType(Node):
    """A quantum type of dimension ``dim``. ``σ * τ`` is ⊗, ``σ + τ`` is ⊕, ``σ ** n`` a power."""

    __slots__ = ("__weakref__", "dim")
    dim: int

    def __mul__(self, other: QType) -> Tensor:
        return Tensor(self, other)

    def __add__(self, other: QType) -> Sum:
        return Sum(self, other)

    def __pow__(self, count: int) -> QType:
        if not isinstance(count, int) or not 0 <= count <= 2**16:
            raise LanguageError(f"the power of a type must be from 0 to 65536, not {count!r}")
        return tensor(*[self] * count)

    def basis(self) -> Iterator[Any]:
        """Yield the host values of this type, in the order of matrix rows."""
        return map(self.value, range(self.dim))

    def value(self, index: int) -> Any:
        """Return the basis value at a position."""
        if not 0 <= index < self.dim:
            raise LanguageError(f"{self!r} has no basis value number {index}")
        return self.elements[index] if isinstance(self, Finite) else run(_value(self, index))

    def index(self, value: object) -> int:
        """Return the position of a basis value; ``(a, b, c)`` stands for ``(a, (b, c))``."""
        try:
            return self._positions[value] if isinstance(self, Finite) else run(_index(self, value))
        except (KeyError, TypeError):
            raise LanguageError(f"{reprlib.repr(value)} is not a value of {self!r}") from None


class Finite(QType):
    """``Lower α`` for a set α of ``elements`` that is no product or sum. Build it by ``Lower``."""

    __slots__ = ("_positions", "elements")
    elements: tuple[Any, ...]
    _positions: dict[Any, int]

    def __new__(cls, elements: tuple[Any, ...]) -> Self:
        key = (elements, tuple(map(type, elements)))
        self: Self | None = _INTERNED.get(key)
        if self is None:
            self = object.__new__(cls)
            self.elements, self.dim = elements, len(elements)
            self._positions = {element: i for i, element in enumerate(elements)}
            _INTERNED[key] = self
        return self

    def _recipe(self) -> tuple[Any, ...]:
        return Finite, self.elements


class _Binary(QType):
    __slots__ = ("left", "right")
    __match_args__ = ("left", "right")
    left: QType
    right: QType

    def __new__(cls, left: QType, right: QType) -> Self:
        key = (cls, id(left), id(right))
        self: Self | None = _INTERNED.get(key)
        if self is None:
            self = object.__new__(cls)
            self.left, self.right = require_type(left), require_type(right)
            self.dim = left.dim * right.dim if cls is Tensor else left.dim + right.dim
            _INTERNED[key] = self
        return self

    def _recipe(self) -> tuple[Any, ...]:
        return type(self), self.left, self.right


class Tensor(_Binary):
    """``left ⊗ right``; the left factor is the more significant in a matrix index."""

    __slots__ = ()


class Sum(_Binary):
    """``left ⊕ right``; the left summand comes first in a matrix index."""

    __slots__ = ()


def require_type(value: object) -> QType:
    """Return the argument if it is a type, and explain otherwise."""
    if not isinstance(value, QType):
        raise LanguageError(
            f"expected a quantum type, such as Qubit or Lower(3), not {reprlib.repr(value)}"
        )
    return value


def Lower(values: Iterable[Hashable] | int | type[bool] | type[Enum]) -> QType:
    """Return the type whose basis is a finite set, in the order given.

    The set is any collection of hashable values, an ``Enum``, ``bool``, or a number n for
    ``range(n)``. ``Lower(2)`` is ``Qubit``.
    """
    elements = _elements(values)
    if elements == (0, 1) and all(type(element) in (int, bool) for element in elements):
        return Qubit
    if elements and all(type(e) is tuple and len(e) == 2 for e in elements):
        firsts, seconds = (tuple(dict.fromkeys(column)) for column in zip(*elements, strict=True))
        if elements == tuple(islice(product(firsts, seconds), len(elements) + 1)):
            return Tensor(Lower(firsts), Lower(seconds))
    lefts = [e for e in elements if isinstance(e, Left)]
    rights = [e for e in elements if isinstance(e, Right)]
    if elements and elements == (*lefts, *rights):
        return Sum(Lower(e.value for e in lefts), Lower(e.value for e in rights))
    return Finite(elements)


def _elements(values: Any) -> tuple[Any, ...]:
    if values is bool:
        return False, True
    if isinstance(values, Integral) and int(values) >= 0:
        values = range(int(values))
    if isinstance(values, (set, frozenset)):  # Their own order changes from run to run.
        try:
            values = sorted(values)
        except TypeError:
            values = sorted(values, key=repr)
    try:
        elements = tuple(islice(values, MAX_ELEMENTS + 1))
        distinct = len(set(elements))
    except TypeError:
        raise LanguageError(
            f"Lower needs a size or a collection of hashable values, not {reprlib.repr(values)}"
        ) from None
    if len(elements) > MAX_ELEMENTS:
        raise TooLargeError(f"Lower takes at most {MAX_ELEMENTS} values; build larger types by ⊗")
    if distinct != len(elements):
        raise LanguageError(f"the values of Lower must be distinct: {reprlib.repr(elements)}")
    return elements


def tensor(*factors: QType) -> QType:
    """Return ``σ₁ ⊗ (σ₂ ⊗ …)``, nested to the right; with no factor, ``Unit``."""
    result = require_type(factors[-1]) if factors else Unit
    for factor in reversed(factors[:-1]):
        result = Tensor(factor, result)
    return result


def factors(qtype: QType) -> list[QType]:
    """Return the leaves of a tree of ⊗, from left to right."""
    found, stack = [], [qtype]
    while stack:
        if isinstance(top := stack.pop(), Tensor):
            stack += top.right, top.left
        else:
            found.append(top)
    return found


def nesting_advice(*types: QType) -> str:
    """Return a hint for a type error, if one of the types nests to the left."""
    if any(isinstance(t, Tensor) and isinstance(t.left, Tensor) for t in types):
        return "; tuples nest to the right, like a * (b * c), but Python reads a * b * c leftwards"
    return ""


def _value(qtype: QType, index: int) -> Steps[Any]:
    if isinstance(qtype, Tensor):
        high, low = divmod(index, qtype.right.dim)
        return (yield _value(qtype.left, high)), (yield _value(qtype.right, low))
    if isinstance(qtype, Sum):
        if index < qtype.left.dim:
            return Left((yield _value(qtype.left, index)))
        return Right((yield _value(qtype.right, index - qtype.left.dim)))
    return qtype.value(index)


def _index(qtype: QType, value: object) -> Steps[int]:
    index: int
    if isinstance(qtype, Finite):
        index = qtype._positions[value]
    elif isinstance(qtype, Tensor) and isinstance(value, tuple) and len(value) >= 2:
        index = (yield _index(qtype.left, value[0])) * qtype.right.dim
        index += yield _index(qtype.right, value[1] if len(value) == 2 else value[1:])
    elif isinstance(qtype, Sum) and isinstance(value, Left):
        index = yield _index(qtype.left, value.value)
    elif isinstance(qtype, Sum) and isinstance(value, Right):
        index = qtype.left.dim + (yield _index(qtype.right, value.value))
    else:
        raise KeyError
    return index


Void: QType = Finite(())
Unit: QType = Finite(((),))
Qubit: QType = Finite((False, True))
Qutrit: QType = Finite((0, 1, 2))
