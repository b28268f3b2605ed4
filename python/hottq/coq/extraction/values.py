"""What Coq terms evaluate to, besides the language's own types and unitaries, and numbers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from hottq.coq.errors import ExtractionError

Value = Any
Arguments = tuple["Lazy", ...]


class Lazy:
    """A value that is computed at most once, when first needed; so most proofs never are."""

    __slots__ = ("_compute", "_content")

    def __init__(self, compute: Callable[[Any], Value] | None, argument: Any) -> None:
        self._compute = compute
        self._content = argument

    def force(self) -> Value:
        if self._compute is not None:
            self._content = self._compute(self._content)
            self._compute = None
        return self._content


def ready(value: Value) -> Lazy:
    """A value that is already known."""
    return Lazy(None, value)


@dataclass(slots=True, eq=False)
class Function:
    """Runs `code` on `given` and `missing` more arguments."""

    missing: int
    code: Callable[[Arguments], Value]
    given: Arguments = ()


@dataclass(slots=True, eq=False)
class Data:
    """Constructor number `index`, applied.

    Coq's constructors are given their type's parameters first, and `arity` counts that type's
    parameters and indices. Without an `arity`, the arguments are only the fields.
    """

    index: int
    arguments: Arguments
    arity: int | None = None

    def fields(self, indices: int = 0) -> Arguments:
        return self.arguments if self.arity is None else self.arguments[self.arity - indices :]

    def last(self, count: int) -> list[Value]:
        return [argument.force() for argument in self.arguments[-count:]]


def data(index: int, *fields: Value) -> Data:
    """A constructor with fields that are already known."""
    return Data(index, tuple([ready(field) for field in fields]))


@dataclass(slots=True, eq=False)
class Named:
    """A name that does not unfold, applied: a type, or a relation such as `≈`."""

    name: str
    arguments: Arguments = ()

    def last(self, count: int) -> list[Value]:
        return [argument.force() for argument in self.arguments[-count:]]


@dataclass(slots=True, eq=False)
class Opaque:
    """Something whose content is unknown: an axiom, a proof ended by `Qed`, or a part of one."""

    origin: str


@dataclass(slots=True, eq=False)
class Pi:
    """A function type."""

    name: str
    domain: Lazy
    codomain: Callable[[Lazy], Value]


class Universe:
    """Any sort."""


@dataclass(slots=True, eq=False)
class Elaborated:
    """A `QExp`, as the `Term` that it erases to."""

    term: Lazy


def call(function: Value, arguments: Arguments) -> Value:
    """Apply a value to arguments."""
    while arguments:
        if type(function) is Function:
            missing = function.missing
            if len(arguments) < missing:
                return Function(missing - len(arguments), function.code, function.given + arguments)
            function = function.code(function.given + arguments[:missing])
            arguments = arguments[missing:]
        elif type(function) is Named:
            return Named(function.name, function.arguments + arguments)
        elif type(function) is Opaque:
            break
        else:
            raise stuck("a function", function)
    return function


def apply(function: Value, *arguments: Value) -> Value:
    """Apply a value to arguments that are already known."""
    return call(function, tuple([ready(argument) for argument in arguments]))


def host_function(function: Callable[[Value], Value]) -> Function:
    """A Python function of one value, as a Coq function."""
    return Function(1, lambda arguments: function(arguments[0].force()))


def is_named(value: Value, *names: str) -> bool:
    """Whether `value` is one of these types or relations."""
    return type(value) is Named and value.name in names


def stuck(need: str, value: Value) -> ExtractionError:
    """The error for finding `value` where evaluation needs something else."""
    if isinstance(value, Named):
        found = value.name
    elif isinstance(value, Opaque):
        found = f"{value.origin}, which is opaque"
    else:
        found = f"a value of kind {type(value).__name__}"
    return ExtractionError(f"expected {need}, but found {found}")
