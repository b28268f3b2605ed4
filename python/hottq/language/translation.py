"""From binary terms to Staton's calculus and back (the paper's §7.1 and §7.2)."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from typing import Any, cast

from hottq.language.functions import Program, as_linear
from hottq.language.nodes import Steps, run
from hottq.language.origins import LanguageError, TooLargeError
from hottq.language.qtypes import QType, Qubit, Tensor, Unit
from hottq.language.standard import X
from hottq.language.staton import (
    Both,
    Bundle,
    Call,
    Gate,
    Meas,
    New,
    Nothing,
    Split,
    StatonTerm,
    require_binary,
)
from hottq.language.terms import (
    Apply,
    Bind,
    Let,
    LetPair,
    Pair,
    Put,
    Term,
    Var,
    free_variables,
)
from hottq.language.unitaries import Unitary

MAX_COPIED_STEPS = 10**6

_Operation = Callable[[StatonTerm], StatonTerm]
_Stack = Any
"""None, or a pair of the top and the rest; the two branches of a measurement share one."""


def to_staton(program: Program, continuation: str = "y") -> StatonTerm:
    """Translate a program on tuples of qubits; its result is passed to the continuation.

    What follows a measurement is copied into both of its branches, as in the paper.
    """
    term = program if isinstance(program, Term) else as_linear(program).body
    values: dict[str, _Stack] = {}
    for name, var in free_variables(term).items():
        if var.type is not Unit or term is program:
            require_binary(var.type)
        values[name] = (Nothing() if var.type is Unit else var, None)
    return run(_Path(continuation, count(), (("run", term), None), None, values).finish())


@dataclass
class _Path:
    """Runs a term symbolically along one sequence of outcomes, noting the operations it meets.

    A task is the name of one of these methods, followed by its arguments.
    """

    continuation: str
    copied_steps: Iterator[int]
    tasks: _Stack
    results: _Stack
    values: dict[str, _Stack]
    is_copy: bool = False
    outcomes: _Stack = None
    prefix: list[_Operation] = field(default_factory=list)
    fork: Var | None = None

    def finish(self) -> Steps[StatonTerm]:
        while self.tasks is not None and self.fork is None:
            if self.is_copy and next(self.copied_steps) > MAX_COPIED_STEPS:
                raise TooLargeError(
                    "Staton's notation writes out every path through the measurements, "
                    "and this program has too many"
                )
            (method, *arguments), self.tasks = self.tasks
            getattr(self, method)(*arguments)
        term: StatonTerm
        if self.fork is None:
            term = Call(self.continuation, self.pop())
        else:
            term = Meas(self.fork, (yield self.branch(0).finish()), (yield self.branch(1).finish()))
        for operation in reversed(self.prefix):
            term = operation(term)
        return term

    def branch(self, bit: int) -> _Path:
        so_far, outer = self.outcomes
        return replace(
            self,
            values=dict(self.values),
            is_copy=self.is_copy or bool(bit),
            outcomes=(2 * so_far + bit, outer),
            prefix=[],
            fork=None,
        )

    def then(self, *tasks: tuple[Any, ...]) -> None:
        for task in reversed(tasks):
            self.tasks = task, self.tasks

    def push(self, value: Bundle) -> None:
        self.results = value, self.results

    def pop(self) -> Bundle:
        value, self.results = self.results
        return cast(Bundle, value)

    def run(self, term: Term) -> None:
        match term:
            case Var(name):
                value, shadowed = self.values.pop(name)
                if shadowed is not None:
                    self.values[name] = shadowed
                self.push(value)
            case Let() | LetPair():
                ((binders, body),) = term.scopes
                self.then(("run", term.bound), ("name", *binders), ("run", body))
            case Pair(left, right):
                self.then(("run", left), ("run", right), ("pair",))
            case Apply(unitary, operand):
                self.then(("run", operand), ("apply", unitary))
            case Put():
                self.put(term.type, term.index)
            case Bind(scrutinee):
                self.outcomes = 0, self.outcomes
                self.then(("run", scrutinee), ("measure", term.is_constant), ("resume", term))
            case _:
                raise LanguageError("Staton's calculus has only tuples of qubits, and no ⊕")

    def name(self, *binders: Var) -> None:
        parts = [self.pop()] if len(binders) == 1 else self.halves(self.pop(), *binders)
        for binder, part in zip(binders, parts, strict=True):
            self.values[binder.name] = part, self.values.get(binder.name)

    def pair(self) -> None:
        right = self.pop()
        self.push(Both(self.pop(), right))

    def apply(self, unitary: Unitary) -> None:
        value = self.pop()
        result = value if unitary.source is unitary.target else Var.fresh("a", unitary.target)
        require_binary(result.type)
        self.prefix.append(partial(Gate, unitary, value, result=result))
        self.push(result)

    def put(self, qtype: QType, index: int) -> None:
        if isinstance(qtype, Tensor):
            high, low = divmod(index, qtype.right.dim)
            self.then(("put", qtype.left, high), ("put", qtype.right, low), ("pair",))
        elif qtype is Unit:
            self.push(Nothing())
        else:
            require_binary(qtype)
            self.push(qubit := Var.fresh("a", Qubit))
            self.prefix += [partial(New, qubit), *[partial(Gate, X, qubit)] * index]

    def measure(self, ignored: bool) -> None:
        """Measure the qubits of a bundle one by one."""
        value = self.pop()
        if isinstance(value, Var) and value.type is Qubit:
            if ignored:
                self.prefix.append(lambda then: Meas(value, then, then))
            else:
                self.fork = value
        elif not isinstance(value, Nothing):
            for half in reversed(self.halves(value)):
                self.then(("push", half), ("measure", ignored))

    def resume(self, term: Bind) -> None:
        outcome, self.outcomes = self.outcomes
        self.then(("run", term.branch(outcome)))

    def halves(self, value: Bundle, *binders: Var) -> list[Bundle]:
        if isinstance(value, Both):
            return [value.left, value.right]
        assert isinstance(value, Var) and isinstance(value.type, Tensor)
        first, second = [var.name for var in binders] or ["a", "a"]
        left, right = Var.fresh(first, value.type.left), Var.fresh(second, value.type.right)
        self.prefix.append(partial(Split, value, left, right))
        return [left, right]


def from_staton(term: StatonTerm) -> Term:
    """Translate a term of Staton's calculus that has a single continuation."""
    names: set[str] = set()

    def result(name: str, argument: Term) -> Term:
        names.add(name)
        if len(names) > 1:
            raise LanguageError(f"a term has one result, but this one calls {sorted(names)}")
        return argument

    return translate(term, result)


def translate(root: StatonTerm, call: Callable[[str, Term], Term]) -> Term:
    """Translate, with ``call`` giving the term that stands for each call of a continuation."""
    done: dict[int, Term] = {}

    def visit(term: StatonTerm) -> Steps[Term]:
        if id(term) not in done:
            match term:
                case Call(continuation, argument):
                    done[id(term)] = call(continuation, (yield _packed(argument)))
                case Split(whole, left, right, then):
                    done[id(term)] = LetPair(left, right, whole, (yield visit(then)))
                case New(qubit, then):
                    done[id(term)] = Let(qubit, Put(False, Qubit), (yield visit(then)))
                case Meas(qubit, if_zero, if_one):
                    done[id(term)] = Bind(qubit, [(yield visit(if_zero)), (yield visit(if_one))])
                case Gate(unitary, argument, result, then):
                    applied = Apply(unitary, (yield _packed(argument)))
                    done[id(term)] = yield _unpacked(result, applied, (yield visit(then)))
                case _:
                    raise LanguageError(f"expected a term of Staton's calculus, not {term!r}")
        return done[id(term)]

    return run(visit(root))


def _packed(bundle: Bundle) -> Steps[Term]:
    if isinstance(bundle, Both):
        return Pair((yield _packed(bundle.left)), (yield _packed(bundle.right)))
    return bundle if isinstance(bundle, Var) else Put((), Unit)


def _unpacked(pattern: Bundle, bound: Term, body: Term) -> Steps[Term]:
    if not isinstance(pattern, Both):
        return Let(pattern, bound, body) if isinstance(pattern, Var) else Bind(bound, body)
    halves = []
    for half in pattern.right, pattern.left:
        halves.append(half if isinstance(half, Var) else Var.fresh("a", half.type))
        if not isinstance(half, Var):
            body = yield _unpacked(half, halves[-1], body)
    return LetPair(halves[1], halves[0], bound, body)
