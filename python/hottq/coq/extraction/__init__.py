"""From Coq's kernel terms to the types, unitaries and terms of the Python language."""

from hottq.coq import vocabulary as names
from hottq.coq.errors import ExtractionError
from hottq.coq.extraction import finite, paths
from hottq.coq.extraction.evaluator import Evaluator
from hottq.coq.extraction.primitives import PRIMITIVES, RIGID
from hottq.coq.extraction.terms import absorbing, live_variables, read_term, scope_variables
from hottq.coq.extraction.values import Data, Pi, Value, apply, is_named, ready, stuck
from hottq.coq.kernel import Kernel
from hottq.coq.recursion import deep_recursion
from hottq.coq.session import Session
from hottq.language.functions import Linear
from hottq.language.qtypes import QType
from hottq.language.terms import Term, Var
from hottq.language.unitaries import Unitary

Extracted = QType | Unitary | Term | Linear


def evaluator_for(session: Session) -> Evaluator:
    """An evaluator that knows the library. It remembers definitions, so they must not change."""
    return Evaluator(Kernel(session), PRIMITIVES, RIGID)


def extract(session: Session, term: str) -> Extracted:
    """The Python counterpart of a Coq type, unitary, expression or linear function.

    `term` is Coq source, such as a name. It may be general in `Univalence` and in the scalars,
    which become the complex numbers. Free variables are called `x0`, `x1`, …, oldest first.
    """
    with session.scope():
        evaluator = evaluator_for(session)
        kernel_term, kernel_type = evaluator.kernel.typed_term(term)
        with deep_recursion():
            return read(evaluator.evaluate(kernel_term), evaluator.evaluate(kernel_type))


def read(value: Value, kind: Value) -> Extracted:
    """Read back a value whose Coq type is `kind`."""
    while isinstance(kind, Pi):
        if not is_named(kind.domain.force(), *names.AMBIENT):
            raise ExtractionError(f"the term is a function of {kind.name}; apply it to a value")
        value, kind = apply(value, finite.PROOF), kind.codomain(ready(finite.PROOF))
    if paths.is_qtype_space(kind):
        return finite.as_qtype(value)
    if is_named(kind, names.UMATRIX):
        source, target = map(finite.lower, kind.last(2))
        return paths.unitary_of_matrix(source, target, value)
    if is_named(kind, names.PATHS) and paths.is_qtype_space(kind.arguments[0].force()):
        return paths.as_unitary(value)
    if is_named(kind, names.TERM):
        return read_term(value, scope_variables(paths.scope_types(kind.last(2)[0])))
    if is_named(kind, names.QEXP):
        scope, context, _ = kind.last(3)
        variables = scope_variables(paths.scope_types(scope))
        return absorbing(read_term(value, variables), live_variables(variables, context))
    if is_named(kind, names.LINEAR_FUNCTION) and isinstance(value, Data):
        argument = Var("x", finite.as_qtype(kind.last(2)[0]))
        return Linear(argument, read_term(value.last(1)[0], [argument]))
    raise stuck("a quantum type, a unitary, an expression or a linear function", kind)
