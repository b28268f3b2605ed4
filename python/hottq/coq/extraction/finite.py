"""Coq's finite types and their elements, as the language's types and basis positions.

The language identifies `Lower α ⊗ Lower β` with `Lower (α * β)`, and likewise sums, as Coq does.
A set of the language that Coq has no name for stands for itself, and its elements are positions.
"""

from hottq.coq import vocabulary as names
from hottq.coq.extraction.values import (
    Data,
    Named,
    Opaque,
    Value,
    apply,
    data,
    is_named,
    ready,
    stuck,
)
from hottq.language.qtypes import QType, Qubit, Sum, Tensor, Unit, Void
from hottq.language.unitaries import Permutation

PROOF = Opaque("a proof")

_TYPE_OF_NAME = {names.BOOL: Qubit, names.UNIT: Unit, names.EMPTY: Void}
_NAME_OF_TYPE = {qtype: name for name, qtype in _TYPE_OF_NAME.items()}


def as_qtype(value: Value) -> QType:
    """Insist on a quantum type."""
    if not isinstance(value, QType):
        raise stuck("a quantum type", value)
    return value


def lower_set(carrier: Value) -> QType:
    """`Lower` of a Coq type that is built from Bool, Unit, Empty, products and sums."""
    if isinstance(carrier, QType):
        return carrier
    if is_named(carrier, *_TYPE_OF_NAME):
        return _TYPE_OF_NAME[carrier.name]
    if is_named(carrier, names.PROD, names.SUM):
        left, right = carrier.last(2)
        return (Tensor if carrier.name == names.PROD else Sum)(lower_set(left), lower_set(right))
    raise stuck("a type made of Bool, Unit, Empty, Fin, * and +", carrier)


def lower(fintype: Value) -> QType:
    """`Lower α`."""
    if not isinstance(fintype, Data):
        raise stuck("a finite type", fintype)
    return lower_set(fintype.fields()[0].force())


def carrier_of(qtype: QType) -> Value:
    """The inverse of `lower_set`."""
    if isinstance(qtype, Tensor | Sum):
        parts = (ready(carrier_of(qtype.left)), ready(carrier_of(qtype.right)))
        return Named(names.PROD if isinstance(qtype, Tensor) else names.SUM, parts)
    return Named(_NAME_OF_TYPE[qtype]) if qtype in _NAME_OF_TYPE else qtype


def fintype_of(qtype: QType) -> Data:
    """The inverse of `lower`."""
    return data(0, carrier_of(qtype), PROOF)


def element(qtype: QType, position: int) -> Value:
    """The Coq value at a position of the basis."""
    if isinstance(qtype, Tensor):
        high, low = divmod(position, qtype.right.dim)
        return data(0, element(qtype.left, high), element(qtype.right, low))
    if isinstance(qtype, Sum):
        if position < qtype.left.dim:
            return data(0, element(qtype.left, position))
        return data(1, element(qtype.right, position - qtype.left.dim))
    if qtype is Qubit:
        return data(1 - position)  # Bool lists `true` first.
    return data(0) if qtype is Unit else position


def elements(qtype: QType) -> list[Value]:
    """The whole basis."""
    return [element(qtype, position) for position in range(qtype.dim)]


def position(qtype: QType, value: Value) -> int:
    """The inverse of `element`."""
    if qtype is Unit:
        return 0
    if isinstance(value, int):
        return value
    if not isinstance(value, Data):
        raise stuck(f"an element of {qtype}", value)
    if isinstance(qtype, Tensor):
        first, second = value.last(2)
        return position(qtype.left, first) * qtype.right.dim + position(qtype.right, second)
    if isinstance(qtype, Sum):
        (inner,) = value.last(1)
        if value.index == 0:
            return position(qtype.left, inner)
        return qtype.left.dim + position(qtype.right, inner)
    return 1 - value.index


def permutation_of(source: QType, target: QType, equivalence: Value) -> Permutation:
    """The unitary of a Coq equivalence."""
    if not isinstance(equivalence, Data):
        raise stuck("an equivalence", equivalence)
    function = equivalence.fields()[0].force()
    images = [position(target, apply(function, value)) for value in elements(source)]
    return Permutation(images, source, target)


def natural(value: Value) -> int:
    """A `nat` as a number."""
    count = 0
    while isinstance(value, Data) and value.index:
        count, (value,) = count + 1, value.last(1)
    if not isinstance(value, Data):
        raise stuck("a natural number", value)
    return count
