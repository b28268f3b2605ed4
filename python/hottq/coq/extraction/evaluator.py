"""Lazy evaluation of closed kernel terms, unfolding constants as they are met.

Coq cannot do this itself, because transport along a unitary does not reduce. Each kernel term is
compiled once, to a Python function of the values of its free variables.
"""

from collections.abc import Callable, Mapping
from functools import cache
from inspect import signature

from hottq.coq import kernel as k
from hottq.coq import vocabulary as names
from hottq.coq.extraction import paths
from hottq.coq.extraction.finite import PROOF
from hottq.coq.extraction.values import (
    Arguments,
    Data,
    Function,
    Lazy,
    Named,
    Opaque,
    Pi,
    Universe,
    Value,
    apply,
    call,
    is_named,
    stuck,
)
from hottq.language.unitaries import Unitary

Code = Callable[[Arguments], Value]
Primitive = Callable[..., Value]
"""The meaning of a name, as a function of its last few arguments, which come unevaluated."""

# A path between two of these may be a unitary, so an unknown one cannot be taken as trivial.
_NOT_SETS = (names.QTYPE, names.QUOTIENT, names.FINTYPE, names.SCOPE, names.OTYPE)


class Evaluator:
    """Evaluates with `primitives` in place of some definitions, and leaves `rigid` names folded."""

    def __init__(
        self, kernel: k.Kernel, primitives: Mapping[str, Primitive], rigid: frozenset[str]
    ) -> None:
        self.kernel = kernel
        self.type_of = cache(kernel.type_of)
        self.constructors = cache(kernel.constructors)
        self.primitives = dict(primitives)
        self._rigid = rigid
        self._globals: dict[str, Lazy] = {}

    def evaluate(self, term: k.Constr) -> Value:
        """The value of a closed term, as far as its outermost constructor."""
        return self._compile(term)(())

    def constant(self, name: str) -> Value:
        """The value of the constant with this full name."""
        return self._global(k.Const(name)).force()

    def _compile(self, term: k.Constr) -> Code:
        match term:
            case int():
                return lambda env: env[-term].force()
            case k.Const() | k.Ind() | k.Construct():
                value = self._global(term)
                return lambda env: value.force()
            case k.App():
                function = self._compile(term.function)
                parts = [self._delay(argument) for argument in term.arguments]
                return lambda env: call(function(env), tuple([part(env) for part in parts]))
            case k.Lambda():
                count, inner = _lambdas(term)
                code = self._compile(inner)
                return lambda env: Function(count, code, env)
            case k.Prod():
                domain, body = self._delay(term.domain), self._compile(term.body)
                return lambda env: Pi(term.name, domain(env), lambda x: body((*env, x)))
            case k.LetIn():
                bound, body = self._delay(term.value), self._compile(term.body)
                return lambda env: body((*env, bound(env)))
            case k.Proj():
                record = self._compile(term.record)
                return lambda env: _project(record(env), term.index)
            case k.Case():
                return self._compile_match(term)
            case k.Fix():
                return self._compile_fixpoint(term)
            case k.Sort():
                return lambda env: Universe()
        return lambda env: Opaque("a primitive or coinductive term")

    def _delay(self, term: k.Constr) -> Callable[[Arguments], Lazy]:
        if isinstance(term, int):
            return lambda env: env[-term]
        if isinstance(term, k.Const | k.Ind | k.Construct):
            value = self._global(term)
            return lambda env: value
        # Most arguments are implicit and never needed, so even compiling them waits.
        code = Lazy(self._compile, term)

        def run(env: Arguments) -> Value:
            return code.force()(env)

        return lambda env: Lazy(run, env)

    def _global(self, term: k.Const | k.Ind | k.Construct) -> Lazy:
        if term.name not in self._globals:
            self._globals[term.name] = Lazy(self._define, term)
        return self._globals[term.name]

    def _define(self, term: k.Const | k.Ind | k.Construct) -> Value:
        if isinstance(term, k.Ind) or term.name in self._rigid:
            return Named(term.name)
        if primitive := self.primitives.get(term.name):
            arity = len(k.telescope(self.type_of(term.name))[0])
            skipped = arity - len(signature(primitive).parameters)
            return _function(arity, lambda arguments: primitive(*arguments[skipped:]))
        if isinstance(term, k.Construct):
            binders, result = k.telescope(self.type_of(term.name))
            arity = len(result.arguments) if isinstance(result, k.App) else 0
            return _function(len(binders), lambda arguments: Data(term.index, arguments, arity))
        body = self.kernel.body(term.name)
        return Opaque(term.name) if body is None else self.evaluate(body)

    def _compile_fixpoint(self, term: k.Fix) -> Code:
        bodies = [self._compile(body) for body in term.bodies]

        def run(env: Arguments) -> Value:
            selves = tuple([Lazy(lambda body: body(inner), body) for body in bodies])
            inner: Arguments = env + selves
            return selves[term.chosen].force()

        return run

    def _compile_match(self, term: k.Case) -> Code:
        subject = self._compile(term.subject)
        branches = [self._delay(branch) for branch in term.branches]
        indexing = [self._delay(part) for part in term.indexing]
        indices = _lambdas(term.indexing[1])[0] - 1 if indexing else 0

        def select(env: Arguments, value: Value) -> Value:
            if isinstance(value, Data):
                return call(branches[value.index](env).force(), value.fields(indices))
            if not indices:
                raise stuck("a constructor", value)
            space, motive = (part(env) for part in indexing)

            def family(end: Value) -> Value:
                return apply(motive.force(), *[PROOF] * (indices - 1), end, PROOF)

            if isinstance(value, paths.Transported):
                return paths.transport(family, value.unitary, select(env, value.term))
            if len(branches) != 1 or indices != 1:
                raise stuck("a constructor", value)
            if isinstance(value, Unitary | paths.FinTypePath):
                return paths.transport(family, value, branches[0](env).force())
            if isinstance(space.force(), Universe) or is_named(space.force(), *_NOT_SETS):
                raise stuck("a unitary", value)
            return branches[0](env).force()

        return lambda env: select(env, subject(env))


def _function(arity: int, code: Code) -> Value:
    return Function(arity, code) if arity else code(())


def _lambdas(term: k.Constr) -> tuple[int, k.Constr]:
    count = 0
    while isinstance(term, k.Lambda):
        count, term = count + 1, term.body
    return count, term


def _project(record: Value, index: int) -> Value:
    if isinstance(record, Data):
        return record.fields()[index].force()
    if isinstance(record, Unitary):
        return PROOF if index else paths.entries_of(record)
    if isinstance(record, Opaque):
        return record
    raise stuck("a record", record)
