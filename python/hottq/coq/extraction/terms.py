"""Values of Coq's `Term`, with de Bruijn indices, to and from the language's named terms."""

from collections.abc import Iterable, Sequence
from enum import IntEnum

from hottq.coq.extraction import finite
from hottq.coq.extraction.paths import Transported, variable_index
from hottq.coq.extraction.values import (
    Data,
    Elaborated,
    Lazy,
    Value,
    apply,
    data,
    host_function,
    stuck,
)
from hottq.language.qtypes import QType, Qubit
from hottq.language.terms import (
    Apply,
    Bind,
    Case,
    Inl,
    Inr,
    Let,
    LetPair,
    Pair,
    Put,
    Term,
    Var,
    free_variables,
)


class Form(IntEnum):
    """The constructors of `Term` and of `QExp`, in Coq's order."""

    VAR = 0
    LET = 1
    PAIR = 2
    UNPAIR = 3
    INL = 4
    INR = 5
    CASE = 6
    PUT = 7
    BIND = 8


def scope_variables(types: Iterable[QType]) -> list[Var]:
    """Names for the variables of a scope, oldest first; they sort in that order too."""
    listed = list(types)
    width = len(str(len(listed) - 1))
    return [Var(f"x{level:0{width}}", qtype) for level, qtype in enumerate(listed)]


def read_term(value: Value, scope: Sequence[Var]) -> Term:
    """The language's term for a `Term` or `QExp` whose free variables are in `scope`."""
    return _Reader(scope).read(value.term.force() if isinstance(value, Elaborated) else value)


class _Reader:
    def __init__(self, scope: Sequence[Var]) -> None:
        self.scope = list(scope)
        self.met_empty_type = False

    def read(self, value: Value) -> Term:
        if isinstance(value, Transported):
            return Apply(value.unitary, self.read(value.term))
        if not isinstance(value, Data):
            raise stuck("an expression", value)
        match Form(value.index):
            case Form.VAR:
                return self.variable(*value.last(1))
            case Form.LET:
                qtype, bound, body = self.parts(value, 4, 2, 1)
                (x,), inner = self.under(body, qtype)
                return Let(x, self.read(bound), inner)
            case Form.PAIR:
                left, right = value.last(2)
                return Pair(self.read(left), self.read(right))
            case Form.UNPAIR:
                first, second, bound, body = self.parts(value, 5, 4, 2, 1)
                (x, y), inner = self.under(body, first, second)
                return LetPair(x, y, self.read(bound), inner)
            case Form.INL:
                other, operand = value.last(2)
                return Inl(self.read(operand), finite.as_qtype(other))
            case Form.INR:
                other, operand = self.parts(value, 3, 1)
                return Inr(self.read(operand), finite.as_qtype(other))
            case Form.CASE:
                first, second, subject, left, right = self.parts(value, 6, 5, 3, 2, 1)
                ((x,), left), ((y,), right) = self.under(left, first), self.under(right, second)
                left, right = _agreeing([left, right], [x, y])
                return Case(self.read(subject), x, left, y, right)
            case Form.PUT:
                fintype, content = value.last(2)
                qtype = finite.lower(fintype)
                return Put.at(finite.position(qtype, content), qtype)
            case Form.BIND:
                subject, function = value.last(2)
                measured = self.read(subject)
                outcomes = finite.elements(measured.type)
                if not outcomes:
                    self.met_empty_type = True
                    return Bind(measured, (), type=finite.as_qtype(*self.parts(value, 3)))
                results = [apply(function, outcome) for outcome in outcomes]
                # A function that ignores the outcome gives one value, which is read once.
                distinct = {id(result): result for result in results}
                terms = _agreeing([self.read(result) for result in distinct.values()], [])
                branch = dict(zip(distinct, terms, strict=True))
                return Bind(measured, [branch[id(result)] for result in results])

    @staticmethod
    def parts(value: Data, *places_from_the_end: int) -> list[Value]:
        return [value.arguments[-place].force() for place in places_from_the_end]

    def variable(self, value: Value) -> Var:
        age = 1
        while isinstance(value, Data) and value.index:
            age, (value,) = age + 1, value.last(1)
        if not isinstance(value, Data):
            raise stuck("a variable", value)
        return self.scope[-age]

    def under(self, body: Value, *types: Value) -> tuple[list[Var], Term]:
        binders = [Var.fresh("y", finite.as_qtype(qtype)) for qtype in types]
        self.scope += binders
        term = self.read(body)
        if self.met_empty_type:
            term = absorbing(term, binders)
        del self.scope[-len(binders) :]
        return binders, term


def absorbing(term: Term, variables: Iterable[Var]) -> Term:
    """Make a term that can never run use these variables too.

    Measuring an empty type has no branch, so its syntax does not say which variables it takes.
    """
    free = free_variables(term)
    missing = [var for var in variables if var.name not in free]
    if not missing or all(var.type.dim for var in free.values()):
        return term
    if isinstance(term, Bind) and not term.scrutinee.type.dim:
        return Bind(term.scrutinee, (), type=term.type, absorbed=[*term.absorbed, *missing])
    for var in missing:
        term = Bind(var, term)
    return term


def _agreeing(branches: list[Term], binders: list[Var]) -> list[Term]:
    used = {name: var for branch in branches for name, var in free_variables(branch).items()}
    for binder in binders:
        used.pop(binder.name, None)
    return [absorbing(branch, used.values()) for branch in branches]


def write_term(term: Term, scope: Sequence[Var]) -> Value:
    """The inverse of `read_term`."""

    def write(part: Term, *binders: Var) -> Value:
        return write_term(part, [*scope, *binders])

    match term:
        case Var():
            return data(Form.VAR, term.type, write_variable(term, scope))
        case Let(x, bound, body):
            return data(Form.LET, x.type, term.type, write(bound), write(body, x))
        case Pair(left, right):
            return data(Form.PAIR, left.type, right.type, write(left), write(right))
        case LetPair(x, y, bound, body):
            return data(Form.UNPAIR, x.type, y.type, term.type, write(bound), write(body, x, y))
        case Inl(operand, other):
            return data(Form.INL, operand.type, other, write(operand))
        case Inr(operand, other):
            return data(Form.INR, other, operand.type, write(operand))
        case Case(subject, x, left, y, right):
            branches = write(left, x), write(right, y)
            return data(Form.CASE, x.type, y.type, term.type, write(subject), *branches)
        case Put():
            content = finite.element(term.type, term.index)
            return data(Form.PUT, finite.fintype_of(term.type), content)
        case Apply(unitary, operand):
            return Transported(unitary, write(operand))
    assert isinstance(term, Bind)
    measured, table = term.scrutinee.type, [write(branch) for branch in term.branches]
    function = host_function(lambda outcome: table[finite.position(measured, outcome)])
    return data(Form.BIND, finite.fintype_of(measured), term.type, write(term.scrutinee), function)


def write_variable(var: Var, scope: Sequence[Var]) -> Value:
    """The de Bruijn index of a variable, as a `Var`."""
    types = [other.type for other in scope]
    level = max(level for level, other in enumerate(scope) if other.name == var.name)
    index = variable_index(0, scope_value(types[:level]), var.type)
    for newer in range(level + 1, len(scope)):
        index = variable_index(1, scope_value(types[:newer]), var.type, types[newer], index)
    return index


def scope_value(types: Iterable[QType]) -> Value:
    """The `Scope` with these types, oldest first."""
    scope = data(0)
    for qtype in types:
        scope = data(1, scope, qtype)
    return scope


def context_bits(context: Value, length: int) -> list[Lazy]:
    """Whether each variable of a `Ctx` is live, oldest first, as unevaluated Booleans."""
    bits = []
    for _ in range(length):
        if not isinstance(context, Data):
            raise stuck("a context", context)
        older, bit = context.arguments[-2:]
        bits.append(bit)
        context = older.force()
    return bits[::-1]


def live_variables(scope: Sequence[Var], context: Value) -> list[Var]:
    """The variables of `scope` that a `Ctx` holds."""
    bits = context_bits(context, len(scope))
    return [
        var for var, bit in zip(scope, bits, strict=True) if finite.position(Qubit, bit.force())
    ]
