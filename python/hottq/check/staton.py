"""Random terms of the binary fragment and of Staton's calculus, as Coq values."""

from collections.abc import Sequence

from hottq.check.holes import Rejected
from hottq.coq import vocabulary as names
from hottq.coq.extraction import finite
from hottq.coq.extraction.evaluator import Evaluator
from hottq.coq.extraction.finite import PROOF
from hottq.coq.extraction.paths import Transported, scope_types
from hottq.coq.extraction.terms import read_term, scope_value, scope_variables, write_variable
from hottq.coq.extraction.values import Lazy, Value, apply, call, data, host_function, ready
from hottq.language.qtypes import QType, Qubit, Tensor, factors
from hottq.language.terms import Apply, Bind, Let, LetPair, Pair, Put, Term, Var


class NeedsBinaryTypes(Rejected):
    """The statement is about qubits and their tuples, so all types should be drawn so."""


def require_binary(*types: QType) -> None:
    if any(factor is not Qubit for qtype in types for factor in factors(qtype)):
        raise NeedsBinaryTypes


def _btype(qtype: QType) -> Value:
    require_binary(qtype)
    return (
        data(1, _btype(qtype.left), _btype(qtype.right)) if isinstance(qtype, Tensor) else data(0)
    )


def write_bexp(term: Term, scope: Sequence[Var]) -> Value:
    """A binary term as a `BExp`. Its contexts are left out, as nothing computes with them."""

    def write(part: Term, *binders: Var) -> Value:
        return write_bexp(part, [*scope, *binders])

    split = (PROOF, PROOF, PROOF)
    match term:
        case Var():
            return data(0, term.type, write_variable(term, scope))
        case Let(x, bound, body):
            return data(1, *split, x.type, term.type, PROOF, write(bound), write(body, x))
        case Pair(left, right):
            types = _btype(left.type), _btype(right.type)
            return data(2, *split, *types, PROOF, write(left), write(right))
        case LetPair(x, y, bound, body):
            types = _btype(x.type), _btype(y.type)
            return data(3, *split, *types, term.type, PROOF, write(bound), write(body, x, y))
        case Put() if term.type is Qubit:
            return data(4, finite.element(Qubit, term.index))
        case Bind(subject) if subject.type is Qubit:
            branch = host_function(lambda bit: write(term.branch(finite.position(Qubit, bit))))
            return data(5, *split, term.type, PROOF, write(subject), branch)
        case Apply(unitary, operand):
            return Transported(unitary, write(operand))
    raise NeedsBinaryTypes


def write_sterm(evaluator: Evaluator, term: Term, scope: Sequence[Var]) -> Value:
    """A binary term as an `STerm` with one continuation, by the library's own translation."""
    arguments = (scope_value(var.type for var in scope), PROOF, term.type, write_bexp(term, scope))
    return apply(evaluator.constant(names.TO_STATON), PROOF, PROOF, *arguments)


def write_tuple(term: Term, scope: Sequence[Var]) -> Value:
    """Variables, pairs and unitaries as a `Value`."""
    match term:
        case Var():
            return data(0, term.type, write_variable(term, scope))
        case Pair(left, right):
            parts = write_tuple(left, scope), write_tuple(right, scope)
            return data(1, _btype(left.type), _btype(right.type), *parts)
        case Apply(unitary, operand):
            return Transported(unitary, write_tuple(operand, scope))
    raise Rejected


def add_translation(evaluator: Evaluator) -> None:
    """Give `from_staton` a meaning: it is the `BExp` whose syntax is `staton_term`, by a `Qed`."""

    def from_staton(scope: Lazy, qtype: Lazy, _context: Lazy, term: Lazy, _linear: Lazy) -> Value:
        arguments = (ready(PROOF), ready(PROOF), scope, qtype, term)
        syntax = call(evaluator.constant(names.STATON_TERM), arguments)
        variables = scope_variables(scope_types(scope.force()))
        return write_bexp(read_term(syntax, variables), variables)

    evaluator.primitives[names.FROM_STATON] = from_staton
