"""Random values of any Coq type that a statement may quantify over."""

import cmath
from collections.abc import Hashable
from functools import partial

import numpy as np

from hottq.check import staton
from hottq.check.expressions import Expressions
from hottq.check.holes import Hole, Rejected, open_hole, unify
from hottq.coq import vocabulary as names
from hottq.coq.extraction import finite, paths
from hottq.coq.extraction.evaluator import Evaluator
from hottq.coq.extraction.finite import PROOF
from hottq.coq.extraction.terms import live_variables, scope_value, scope_variables, write_term
from hottq.coq.extraction.values import (
    Arguments,
    Data,
    Elaborated,
    Function,
    Lazy,
    Named,
    Pi,
    Universe,
    Value,
    apply,
    call,
    data,
    host_function,
    is_named,
    ready,
    stuck,
)
from hottq.coq.kernel import Construct, head_name, telescope
from hottq.language.qtypes import Lower, QType
from hottq.language.unitaries import Matrix, Permutation, Unitary
from hottq.model.sampling import Sampler

_LARGEST_DIMENSION = 32
_DEEPEST_DATA = 3
_DATA = (
    *(names.BOOL, names.UNIT, names.SCALAR, names.FINTYPE, names.QTYPE, names.UMATRIX),
    *(names.VAR, names.LINEAR_FUNCTION, *names.SYNTAXES),
)


class NeedsRelatedUnitaries(Rejected):
    """A hypothesis equates matrix entries, which independent unitaries never do."""


class Values:
    """The random choices for one instance of one statement."""

    def __init__(self, evaluator: Evaluator, seed: str, rejections: set[type[Exception]]) -> None:
        """`rejections` are the kinds that earlier attempts met, some of which are advice."""
        self.evaluator = evaluator
        self._binary = staton.NeedsBinaryTypes in rejections
        self._related = NeedsRelatedUnitaries in rejections
        self._unitaries: dict[int, Unitary] = {}
        self.sampler = Sampler(seed, binary=self._binary)
        self.random = self.sampler.random
        self._parts: list[Hole] = []
        self.expressions = Expressions(self.sampler)

    def hole(self, kind: Lazy, depth: int = 0, family: object = None) -> Hole:
        """A variable of a Coq type."""
        return Hole(kind, partial(self._draw, depth=depth, family=family or object()))

    def result_of(self, kind: Value) -> Value:
        """The type that a function type ends in, at throwaway arguments; None if it has none."""
        try:
            while isinstance(kind, Pi):
                kind = kind.codomain(self.hole(kind.domain))
        except Rejected:
            return None
        return kind

    def inhabit(self, holes: list[Hole]) -> None:
        """Draw these variables and their parts even if nothing needs them: any may be a proof."""
        self._parts += holes
        while self._parts:
            hole = self._parts.pop()
            if not is_named(hole.kind.force(), names.CTX, *names.SYNTAXES):
                hole.force()

    def _draw(self, kind: Value, depth: int, family: object) -> Value:
        if isinstance(kind, Pi):
            return self._function(kind, depth, family)
        if isinstance(kind, Universe):
            return finite.carrier_of(self._qtype())
        if isinstance(kind, QType):
            if not kind.dim:
                raise Rejected
            return self.random.randrange(kind.dim)
        if not isinstance(kind, Named):
            raise stuck("a type to draw a value from", kind)
        match kind.name:
            case name if name in names.AMBIENT:
                return PROOF
            case names.NAMED_SYNTAX:
                return PROOF  # It is kept for printing, and means nothing.
            case names.QTYPE | names.QUOTIENT:
                return self._qtype()
            case names.FINTYPE:
                return finite.fintype_of(self._qtype())
            case names.SCALAR:
                return cmath.exp(2j * cmath.pi * self.random.random())
            case names.SCOPE:
                types = [self._qtype(3) for _ in range(self.random.choice([1, 2, 2, 3]))]
                self.expressions.outer_variables = len(types)
                return scope_value(types)
            case names.CTX:
                return self._context(len(paths.scope_types(*kind.last(1))))
            case name if name in names.SYNTAXES:
                return self._term(kind, family)
            case names.UMATRIX:
                return self._unitary(*self._ends(kind.arguments[-2:], names.FINTYPE))
            case names.EQUIV:
                return _equivalence(self._permutation(*self._ends(kind.arguments, None)))
            case names.OPEN_EQUIV:
                derivation = self.hole(ready(Named(names.RIG, kind.arguments)), depth)
                derivation.force()
                return call(self.evaluator.constant(names.RIG_EQUIV), (*kind.arguments, derivation))
            case names.PATHS:
                return self._path(kind)
        return self._inductive(kind, depth)

    def _term(self, kind: Named, family: object) -> Value:
        if kind.name == names.STERM:
            scope, qtype = kind.last(1)[0], continuation_type(kind.arguments[-2])
        else:
            scope, qtype = kind.arguments[2].force(), kind.last(1)[0]
        variables, live = scope_variables(paths.scope_types(scope)), None
        if kind.name in (names.QEXP, names.BEXP):
            held = {var.name for var in live_variables(variables, kind.arguments[3].force())}
            live = [var.name in held for var in variables]
        if kind.name not in (names.TERM, names.QEXP):
            if not self._binary:
                raise staton.NeedsBinaryTypes
            staton.require_binary(qtype, *(var.type for var in variables))
        only_tuples = kind.name == names.STATON_VALUE
        term = self.expressions.draw(variables, live, qtype, family, only_tuples=only_tuples)
        match kind.name:
            case names.TERM:
                return write_term(term, variables)
            case names.QEXP:
                return Elaborated(ready(write_term(term, variables)))
            case names.BEXP:
                return staton.write_bexp(term, variables)
            case names.STERM:
                return staton.write_sterm(self.evaluator, term, variables)
        return staton.write_tuple(term, variables)

    def _qtype(self, largest: int = 4) -> QType:
        smallest = 0 if self.random.random() < 0.2 else 1
        return self.sampler.qtype(self.random.choice([3, largest]), min_dim=smallest)

    def _context(self, length: int) -> Data:
        context = data(0)
        for _ in range(length):
            context = Data(0, (ready(context), self.hole(ready(Named(names.BOOL)))))
        return context

    def _function(self, kind: Pi, depth: int, family: object) -> Function:
        # Its values are drawn on demand, which for a proof would be to assume it.
        if not self._is_data(result := self.result_of(kind)):
            if is_named(result, names.EMPTY) and not is_named(kind.domain.force(), names.PATHS):
                raise Rejected  # A function into a type that happened to be drawn empty.
            raise stuck("a function to draw at random", result)
        table: dict[Hashable, Value] = {}

        def lookup(arguments: Arguments) -> Value:
            key = _identity(arguments[0].force())
            if key not in table:
                table[key] = self._draw(kind.codomain(arguments[0]), depth, family)
            return table[key]

        return Function(1, lookup)

    def _is_data(self, kind: Value) -> bool:
        if is_named(kind, names.PATHS):
            return paths.is_qtype_space(kind.arguments[0].force())
        if is_named(kind, names.PROD, names.SUM):
            return all(self._is_data(self.result_of(part)) for part in kind.last(2))
        return not isinstance(kind, Named) or kind.name in (*_DATA, names.NAMED_SYNTAX)

    def _ends(self, ends: Arguments, space: str | None) -> tuple[QType, QType]:
        """Two types of one dimension: quantum types, finite types, or else plain ones."""
        read, write = {
            names.QTYPE: (finite.as_qtype, finite.as_qtype),
            names.FINTYPE: (finite.lower, finite.fintype_of),
            None: (finite.lower_set, finite.carrier_of),
        }[space]
        for free, fixed in ends[::-1], ends:
            if hole := open_hole(free):
                dimension = read(fixed.force()).dim
                if hole.is_open:
                    hole.fill(ready(write(self.sampler.qtype_of_dim(dimension))))
        source, target = (read(end.force()) for end in ends)
        if source.dim != target.dim or source.dim > _LARGEST_DIMENSION:
            raise Rejected
        return source, target

    def _unitary(self, source: QType, target: QType) -> Unitary:
        unitary = self.sampler.unitary(source, target)
        first = self._unitaries.setdefault(source.dim, unitary)
        if not self._related or first is unitary:
            return unitary
        # The same as the first on some leading columns, and mixed anew on the others.
        mixing = np.eye(source.dim, dtype=np.complex128)
        kept = self.random.randint(0, source.dim)
        mixing[kept:, kept:] = self.sampler.unitary(Lower(source.dim - kept)).matrix()
        return Matrix(first.matrix() @ mixing, source, target)

    def _permutation(self, source: QType, target: QType) -> Permutation:
        return Permutation(self.random.sample(range(source.dim), source.dim), source, target)

    def _path(self, kind: Named) -> Value:
        space, ends = kind.arguments[0].force(), kind.arguments[1:]
        if paths.is_qtype_space(space):
            return self._unitary(*self._ends(ends, names.QTYPE))
        if is_named(space, names.FINTYPE):
            return paths.FinTypePath(self._permutation(*self._ends(ends, names.FINTYPE)))
        if isinstance(space, Pi) and not any(map(open_hole, ends)):
            _require_same_entries(space, *kind.last(2))
        else:
            unify(*ends)
        return Data(0, kind.arguments[:2], 3)

    def _inductive(self, kind: Named, depth: int) -> Value:
        """Choose a constructor, and unify its type with `kind`."""
        constructors = self.evaluator.constructors(kind.name)
        if constructors is None:
            raise stuck("a type to draw a value from", kind)
        simple = [choice for choice in constructors if not self._recurs(choice, kind.name)]
        if simple and self.random.random() < depth / _DEEPEST_DATA:
            constructors = simple
        if not constructors:
            raise Rejected
        chosen = self.random.choice(constructors)
        result = self.evaluator.evaluate(self.evaluator.type_of(chosen.name))
        holes = []
        while isinstance(result, Pi):
            holes.append(self.hole(result.domain, depth + 1))
            result = result.codomain(holes[-1])
        for ours, theirs in zip(result.arguments, kind.arguments, strict=True):
            unify(ours, theirs)
        for hole in holes:
            if hole.is_open and constrains_others(hole.kind.force()):
                hole.force()
        self._parts += holes
        return Data(chosen.index, tuple(holes), len(kind.arguments))

    def _recurs(self, constructor: Construct, name: str) -> bool:
        binders, _ = telescope(self.evaluator.type_of(constructor.name))
        return any(head_name(binder.domain) == name for binder in binders)


def constrains_others(kind: Value) -> bool:
    """Whether a value of this type should be drawn early, while it can still choose its indices."""
    if not isinstance(kind, Named) or kind.name in (*names.SYNTAXES, *names.AMBIENT):
        return False
    return kind.name in (names.PATHS, names.EMPTY) or any(map(open_hole, kind.arguments))


def continuation_type(continuations: Lazy) -> QType:
    """The type that a term of Staton's calculus returns."""
    types = paths.scope_types(continuations.force())
    if len(types) != 1:
        raise Rejected
    return types[0]


def _require_same_entries(kind: Value, left: Value, right: Value) -> None:
    if isinstance(kind, Pi):
        for element in finite.elements(finite.lower_set(kind.domain.force())):
            parts = apply(left, element), apply(right, element)
            _require_same_entries(kind.codomain(ready(element)), *parts)
    elif not is_named(kind, names.SCALAR):
        unify(ready(left), ready(right))
    elif not cmath.isclose(paths.as_scalar(left), paths.as_scalar(right), abs_tol=1e-12):
        raise NeedsRelatedUnitaries


def _equivalence(permutation: Permutation) -> Data:
    source, target, images = permutation.source, permutation.target, permutation.images
    forward = host_function(lambda a: finite.element(target, images[finite.position(source, a)]))
    back = host_function(lambda b: finite.element(source, images.index(finite.position(target, b))))
    return data(0, forward, data(0, back, PROOF, PROOF, PROOF))


def _identity(value: Value) -> Hashable:
    """A key that is the same for equal first-order values."""
    if isinstance(value, Data):
        return value.index, *[_identity(field.force()) for field in value.fields()]
    if isinstance(value, Named):
        return value.name, *[_identity(argument.force()) for argument in value.arguments]
    if isinstance(value, Function | Elaborated):
        raise stuck("first-order arguments for a random function", value)
    return value if isinstance(value, int | QType) else None
