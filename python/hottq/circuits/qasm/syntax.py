"""The syntax tree. A statement's line stands beside it, so that repeated text shares one node."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from hottq.circuits.words import Word
from hottq.language.angles import Angle


class Type(NamedTuple):
    """A type such as `uint[4]`; for an array, that of its elements."""

    name: str
    width: Expression | None = None


class Unary(NamedTuple):
    operator: str
    operand: Expression


class Chain(NamedTuple):
    """Binary operators applied from the left; flat, so that a long sum is not a deep tree."""

    first: Expression
    rest: list[tuple[str, Expression]]


class Subscript(NamedTuple):
    base: Expression
    selector: Expression


class Range(NamedTuple):
    """`start:step:stop`, which includes `stop`."""

    start: Expression | None
    step: Expression | None
    stop: Expression | None


class Listing(NamedTuple):
    """`{a, b, c}`."""

    items: list[Expression]


class Cast(NamedTuple):
    type: Type
    operand: Expression


class Function(NamedTuple):
    """A call of a built-in function or of a subroutine."""

    name: str
    arguments: list[Expression]


class Measurement(NamedTuple):
    qubits: Expression


# A string is a name; numbers and words are literals.
Expression: TypeAlias = (
    str | int | Angle | Word | Unary | Chain | Subscript | Range | Listing | Cast | Function
) | Measurement


class Modifier(NamedTuple):
    """`ctrl`, `negctrl`, `inv` or `pow`."""

    name: str
    argument: Expression | None


class Call(NamedTuple):
    """A gate applied to qubits, or a subroutine called for its effect."""

    name: str
    arguments: list[Expression]
    operands: list[Expression]
    modifiers: list[Modifier]


class Directive(NamedTuple):
    """`reset`; or `barrier`, `delay` or `nop`, whose operands are only checked."""

    name: str
    operands: list[Expression]


class Declaration(NamedTuple):
    """`qualifier` is `const`, `input`, `output`, `array` or empty."""

    qualifier: str
    type: Type
    name: str
    value: Expression | None


class Alias(NamedTuple):
    name: str
    value: Expression


class Assignment(NamedTuple):
    """`target operator= value`; a bare `measure q;` has no target."""

    target: Expression | None
    operator: str
    value: Expression


class Conditional(NamedTuple):
    """`if`, with an arm (line, condition, block) for it and for each `else if`."""

    arms: list[tuple[int, Expression, Block]]
    otherwise: Block


class Switch(NamedTuple):
    subject: Expression
    cases: list[tuple[list[Expression], Block]]
    default: Block


class Loop(NamedTuple):
    type: Type | None
    name: str
    values: Expression
    body: Block


class Group(NamedTuple):
    """A `box`, or bare braces."""

    body: Block


class Jump(NamedTuple):
    """`break`, `continue` or `return`."""

    keyword: str
    value: Expression | None


class Include(NamedTuple):
    path: str


class Definition(NamedTuple):
    """A `gate`, `opaque` or `def`. `calls` lists (line, name, is a statement) for its body."""

    keyword: str
    name: str
    parameters: list[tuple[Type, str]]
    qubits: list[str]
    result: Type | None
    body: Block
    calls: list[tuple[int, str, bool]]


Statement: TypeAlias = (
    Call | Directive | Declaration | Alias | Assignment | Conditional | Switch | Loop | Group
) | (Jump | Include | Definition)
Block: TypeAlias = list[tuple[int, Statement]]
