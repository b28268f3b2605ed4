"""Paths between quantum types as unitaries, and transport along them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hottq.coq import vocabulary as names
from hottq.coq.extraction import finite
from hottq.coq.extraction.values import (
    Data,
    Elaborated,
    Function,
    Lazy,
    Opaque,
    Value,
    apply,
    data,
    is_named,
    ready,
    stuck,
)
from hottq.language.qtypes import Finite, QType, Sum, Tensor
from hottq.language.standard import CNOT, H, S, T, X, Y, Z
from hottq.language.unitaries import (
    Adjoint,
    Compose,
    DirectSum,
    Identity,
    Matrix,
    TensorProduct,
    Unitary,
)

GATES = {"X": X, "Y": Y, "Z": Z, "H": H, "S": S, "T": T, "CNOT": CNOT}
"""The gates that the Coq library defines, each as `gate_` and its name."""


@dataclass(slots=True, eq=False)
class FinTypePath:
    """A path between finite types, which permutes their elements."""

    unitary: Unitary


@dataclass(slots=True, eq=False)
class Transported:
    """The term `U # t`. In Coq it is no constructor, and it does not compute."""

    unitary: Unitary
    term: Value


def as_unitary(path: Value) -> Unitary:
    """The unitary of a path between quantum types or finite types."""
    if isinstance(path, Unitary):
        return path
    if isinstance(path, FinTypePath):
        return path.unitary
    if isinstance(path, Data):
        (end,) = path.last(1)
        return Identity(end if isinstance(end, QType) else finite.lower(end))
    raise stuck("a unitary", path)


def combine(operation: Callable[..., Unitary], *paths: Value) -> Value:
    """Compose or invert paths of any type. Only those between types carry information."""
    for path in paths:
        if isinstance(path, Opaque):
            return path
    if all(isinstance(path, Data) for path in paths):
        return paths[0]
    unitary = operation(*map(as_unitary, paths))
    return FinTypePath(unitary) if FinTypePath in map(type, paths) else unitary


def unitary_of_matrix(source: QType, target: QType, umatrix: Value) -> Unitary:
    """Evaluate a `UMatrix`, entry by entry. A standard gate gets its name."""
    if isinstance(umatrix, Unitary):
        return umatrix
    if not isinstance(umatrix, Data):
        raise stuck("a unitary matrix", umatrix)
    entry, columns = umatrix.fields()[0].force(), finite.elements(source)
    rows = [[as_scalar(apply(entry, b, a)) for a in columns] for b in finite.elements(target)]
    matrix = np.array(rows, dtype=np.complex128).reshape(target.dim, source.dim)
    for gate in GATES.values():
        if gate.source is source is target and np.abs(gate.matrix() - matrix).max() < 1e-15:
            return gate
    return Matrix(matrix, source, target)


def entries_of(unitary: Unitary) -> Function:
    """The `Matrix` of a unitary."""

    def entry(arguments: tuple[Lazy, ...]) -> complex:
        row = finite.position(unitary.target, arguments[0].force())
        column = finite.position(unitary.source, arguments[1].force())
        return complex(unitary.matrix()[row, column])

    return Function(2, entry)


def as_scalar(value: Value) -> complex:
    """Insist on a scalar."""
    if not isinstance(value, complex):
        raise stuck("a scalar made by the ring operations", value)
    return value


def transport(family: Callable[[Value], Value], path: Unitary | FinTypePath, value: Value) -> Value:
    """Carry `value` along a path, by the shape that the family has at a placeholder type."""
    unitary = as_unitary(path)
    placeholder = Finite((object(),))

    def acting(qtype: Value) -> Unitary | None:
        """What the path does to a type that is built around the placeholder, if anything."""
        if not isinstance(finite.as_qtype(qtype), Tensor | Sum):
            return unitary if qtype is placeholder else None
        left, right = acting(qtype.left), acting(qtype.right)
        if left is None and right is None:
            return None
        former = TensorProduct if isinstance(qtype, Tensor) else DirectSum
        return former(left or Identity(qtype.left), right or Identity(qtype.right))

    def require_fixed(scope: Value) -> None:
        for qtype in scope_types(scope):
            if acting(qtype):
                raise stuck("a transport that keeps the types of the variables", shape)

    shape = family(placeholder if path is unitary else finite.fintype_of(placeholder))
    if is_named(shape, names.TERM, names.BEXP, names.STATON_VALUE):
        require_fixed(shape.arguments[2].force())
        return Transported(action, value) if (action := acting(*shape.last(1))) else value
    if is_named(shape, names.STERM):
        continuations, scope = shape.last(2)
        require_fixed(scope)
        if len(types := scope_types(continuations)) == 1:
            return _before_calls(action, value) if (action := acting(types[0])) else value
    if is_named(shape, names.QEXP):
        require_fixed(shape.arguments[-3].force())
        if not isinstance(value, Elaborated):
            raise stuck("an expression", value)
        action = acting(shape.arguments[-1].force())
        return Elaborated(ready(Transported(action, value.term.force()))) if action else value
    if is_named(shape, names.PATHS):
        space, start, end = shape.last(3)
        if is_named(space, names.FINTYPE):
            return FinTypePath(_conjugate(value, *(acting(finite.lower(x)) for x in (start, end))))
        if is_qtype_space(space):
            return _conjugate(value, acting(start), acting(end))
        return Opaque("a path that depends on a unitary")
    if isinstance(path, FinTypePath) and (action := acting(finite.lower_set(shape))):
        column = action.matrix()[:, finite.position(action.source, value)]
        return finite.element(action.target, int(np.abs(column).argmax()))
    raise stuck("a transport of expressions or paths", shape)


def _before_calls(unitary: Unitary, term: Data) -> Data:
    """Transport Staton's term along its only continuation's type: each call gets `U # v`."""
    if term.index == 0:
        continuation = variable_index(0, data(0), unitary.target)
        return data(0, unitary.target, continuation, Transported(unitary, *term.last(1)))
    fields, subterms = term.fields(), 2 if term.index == 3 else 1
    moved = [ready(_before_calls(unitary, subterm)) for subterm in term.last(subterms)]
    return Data(term.index, (*fields[:-subterms], *moved))


def _conjugate(path: Value, at_start: Unitary | None, at_end: Unitary | None) -> Unitary:
    result = as_unitary(path)
    if at_start:
        result = _then(Adjoint(at_start), result)
    return _then(result, at_end) if at_end else result


def _then(first: Unitary, second: Unitary) -> Unitary:
    if isinstance(first, Identity):
        return second
    return first if isinstance(second, Identity) else Compose(second, first)


def is_qtype_space(space: Value) -> bool:
    """Whether a Coq type is `QType`."""
    return is_named(space, names.QTYPE, names.QUOTIENT)


def variable_index(constructor: int, *fields: Value) -> Data:
    """`here` or `there`, laid out as Coq's own are, so that equal variables look alike."""
    return Data(constructor, tuple(map(ready, (finite.PROOF, finite.PROOF, *fields))), arity=4)


def scope_types(scope: Value) -> list[QType]:
    """The types of a `Scope`, oldest first."""
    types = []
    while isinstance(scope, Data) and scope.index:
        scope, qtype = scope.last(2)
        types.append(finite.as_qtype(qtype))
    if not isinstance(scope, Data):
        raise stuck("a scope", scope)
    return types[::-1]
