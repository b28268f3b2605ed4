"""The Coq names that Python interprets itself; every other definition is unfolded.

They are the ones that do not compute in Coq: the quotient, univalence, the abstract scalars, sums
over types without an order, and the evidence of linearity.
"""

import cmath
from collections.abc import Callable

from hottq.coq import vocabulary as names
from hottq.coq.extraction import finite, paths
from hottq.coq.extraction.evaluator import Primitive
from hottq.coq.extraction.finite import PROOF, as_qtype, lower
from hottq.coq.extraction.paths import as_scalar, as_unitary
from hottq.coq.extraction.terms import Form
from hottq.coq.extraction.values import (
    Data,
    Elaborated,
    Function,
    Lazy,
    Value,
    apply,
    call,
    data,
    ready,
    stuck,
)
from hottq.language.qtypes import Sum, Tensor
from hottq.language.unitaries import Adjoint, Compose, DirectSum, Identity, TensorProduct, Unitary

RIGID = frozenset(
    {
        *(names.FUNEXT, names.UNIVALENCE, names.SCALAR, names.QTYPE, names.QUOTIENT),
        *(names.CTX, names.MERGE, names.LINEAR, names.CONVERTIBLE),
        *(names.DENSITY, names.DENOTE, names.CHANNEL, names.SLINEAR, names.SEQUIV),
    }
)
"""Types and relations that stay folded, so that they can be recognised."""


def _number(scalar: Lazy) -> complex:
    return as_scalar(scalar.force())


def _equal(fintype: Lazy, a: Lazy, b: Lazy) -> bool:
    qtype = lower(fintype.force())
    return finite.position(qtype, a.force()) == finite.position(qtype, b.force())


def _finite_sum(fintype: Lazy, function: Lazy) -> complex:
    values = finite.elements(lower(fintype.force()))
    return sum([as_scalar(apply(function.force(), value)) for value in values], 0j)


_SCALARS: dict[str, Primitive] = {
    names.ZERO: lambda: 0j,
    names.ONE: lambda: 1 + 0j,
    names.ADD: lambda x, y: _number(x) + _number(y),
    names.MULTIPLY: lambda x, y: _number(x) * _number(y),
    names.NEGATE: lambda x: -_number(x),
    names.CONJUGATE: lambda x: _number(x).conjugate(),
    names.HALF: lambda: 0.5 + 0j,
    names.DYADIC_HALF: lambda: 0.5 + 0j,
    names.ZETA8: lambda: cmath.exp(0.25j * cmath.pi),
    names.DYADIC_ROOT: lambda n, _: cmath.exp(1j * cmath.pi / 2 ** finite.natural(n.force())),
    names.FINITE_SUM: _finite_sum,
    names.DELTA: lambda fintype, a, b: complex(_equal(fintype, a, b)),
    names.DECIDE_EQUALITY: lambda fintype: Function(
        2, lambda pair: data(0 if _equal(fintype, *pair) else 1, PROOF)
    ),
}


def _matrix(source: Lazy, target: Lazy, umatrix: Lazy) -> Unitary:
    return paths.unitary_of_matrix(lower(source.force()), lower(target.force()), umatrix.force())


def _permutation(source: Lazy, target: Lazy, equivalence: Lazy) -> Unitary:
    return finite.permutation_of(lower(source.force()), lower(target.force()), equivalence.force())


def _at_point(on_finite_types: Lazy, qtype: Lazy) -> Value:
    # Every type of the language is a `Lower`, where the quotient's eliminators compute.
    return apply(on_finite_types.force(), finite.fintype_of(as_qtype(qtype.force())))


_TYPES: dict[str, Primitive] = {
    names.UID: lambda a: Identity(lower(a.force())),
    names.UCOMPOSE: lambda a, b, c, v, u: Compose(_matrix(b, c, v), _matrix(a, b, u)),
    names.UADJOINT: lambda a, b, u: Adjoint(_matrix(a, b, u)),
    names.UTENSOR: lambda a, b, c, d, u, v: TensorProduct(_matrix(a, b, u), _matrix(c, d, v)),
    names.UPLUS: lambda a, b, c, d, u, v: DirectSum(_matrix(a, b, u), _matrix(c, d, v)),
    names.UPERM: _permutation,
    names.PATH_FINTYPE: lambda a, b, f: paths.FinTypePath(_permutation(a, b, f)),
    names.POINT: lambda a: lower(a.force()),
    names.CELL: _matrix,
    names.UMATRIX_OF: lambda p: as_unitary(p.force()),
    names.QTENSOR: lambda s, t: Tensor(as_qtype(s.force()), as_qtype(t.force())),
    names.QSUM: lambda s, t: Sum(as_qtype(s.force()), as_qtype(t.force())),
    names.TENSOR_PATH: lambda p, q: TensorProduct(as_unitary(p.force()), as_unitary(q.force())),
    names.SUM_PATH: lambda p, q: DirectSum(as_unitary(p.force()), as_unitary(q.force())),
    names.CONCAT: lambda p, q: paths.combine(Compose, q.force(), p.force()),
    names.INVERSE: lambda p: paths.combine(Adjoint, p.force()),
    names.QTYPE_REC: lambda f, _cell, _compose, s: _at_point(f, s),
    names.QTYPE_IND_HSET: lambda f, _cell, s: _at_point(f, s),
    names.QTYPE_IND_HPROP: _at_point,
}


def _erase(expression: Lazy) -> Value:
    value = expression.force()
    if not isinstance(value, Elaborated):
        raise stuck("an expression", value)
    return value.term.force()


def _erased(expression: Lazy) -> Lazy:
    return Lazy(_erase, expression)


def _erased_function(function: Lazy) -> Lazy:
    return ready(Function(1, lambda outcome: _erase(ready(call(function.force(), outcome)))))


def _node(form: Form, *fields: Lazy) -> Elaborated:
    return Elaborated(ready(Data(form, fields)))


_CONSTRUCTORS: list[Callable[..., Elaborated]] = [
    lambda s, x: _node(Form.VAR, s, x),
    lambda s, t, _, e, body: _node(Form.LET, s, t, _erased(e), _erased(body)),
    lambda s, t, _, left, right: _node(Form.PAIR, s, t, _erased(left), _erased(right)),
    lambda r, s, t, _, e, body: _node(Form.UNPAIR, r, s, t, _erased(e), _erased(body)),
    lambda s, t, e: _node(Form.INL, s, t, _erased(e)),
    lambda s, t, e: _node(Form.INR, s, t, _erased(e)),
    lambda r, s, t, _, e, f, g: _node(Form.CASE, r, s, t, _erased(e), _erased(f), _erased(g)),
    lambda fintype, a: _node(Form.PUT, fintype, a),
    lambda fintype, t, _, e, f: _node(Form.BIND, fintype, t, _erased(e), _erased_function(f)),
]

PRIMITIVES: dict[str, Primitive] = {
    **_SCALARS,
    **_TYPES,
    **dict(zip(names.QEXP_CONSTRUCTORS, _CONSTRUCTORS, strict=True)),
    names.ERASE: _erase,
    names.ELABORATE: lambda term, _: Elaborated(term),
}
