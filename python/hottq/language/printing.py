"""Types, unitaries and terms in the paper's notation."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from enum import Enum
from functools import singledispatch
from typing import Any, NamedTuple

from hottq.language.functions import Linear
from hottq.language.notation import Latex, Text
from hottq.language.qtypes import Finite, Left, QType, Qubit, Right, Sum, Tensor, Unit, Void
from hottq.language.rig import Rig
from hottq.language.terms import Apply, Bind, Case, Inl, Inr, Let, LetPair, Pair, Put, Term, Var
from hottq.language.unitaries import (
    Adjoint,
    Compose,
    DirectSum,
    Identity,
    Matrix,
    NamedGate,
    Permutation,
    TensorProduct,
    Unitary,
)

_MAX_TEXT = 2**25  # Shared subterms can make a small term print exponentially long.
_MAX_LATEX = 8000
_MAX_INDENT = 20
_LISTED = 8


class Name(NamedTuple):
    """A variable, to be told apart from others with the same stem."""

    name: str


class Quoted(NamedTuple):
    """The user's own text."""

    text: str


class Value(NamedTuple):
    """A host value."""

    value: Any


class Break(Enum):
    """A new line, or a change in the indentation of later ones."""

    LINE = 0
    IN = 1
    OUT = -1


Pieces = Sequence[object]
"""Strings of our own syntax, the markers above, and nodes that are still to be laid out."""


def to_text(node: object, *, limit: int = _MAX_TEXT) -> str:
    """Print a type, a unitary or a term; past ``limit`` characters it ends in an ellipsis."""
    return _render(node, Text(), limit)


def to_latex(node: object, *, limit: int = _MAX_LATEX) -> str:
    """Typeset a type, a unitary or a term, for use in a mathematics environment."""
    return f"\\begin{{array}}{{l}}{_render(node, Latex(), limit)}\\end{{array}}"


def _render(root: object, style: Text, limit: int) -> str:
    out: list[str] = []
    names: dict[str, str] = {}
    taken: set[str] = set()
    namesakes: Counter[str] = Counter()
    stack, depth, length = [root], 0, 0
    while stack:
        piece = stack.pop()
        if length > limit:
            return "".join(out) + style.syntax(" …")
        if isinstance(piece, str):
            text = style.syntax(piece)
        elif isinstance(piece, Quoted):
            text = style.quoted(piece.text)
        elif isinstance(piece, Name):
            stem = piece.name.partition("#")[0] or "x"
            while piece.name not in names:
                shown = style.variable(stem, namesakes[stem])
                namesakes[stem] += 1
                if shown not in taken:
                    taken.add(names.setdefault(piece.name, shown))
            text = names[piece.name]
        elif isinstance(piece, Break):
            depth += piece.value
            text = style.newline(min(depth, _MAX_INDENT)) if piece is Break.LINE else ""
        else:
            stack += reversed(layout(piece))
            continue
        out.append(text)
        length += len(text)
    return "".join(out)


def separated(items: Sequence[object], separator: str = ", ") -> list[object]:
    """Put a separator between items."""
    return [piece for item in items for piece in (separator, item)][1:]


def indented(*pieces: object) -> list[object]:
    """Put pieces on a new, indented line."""
    return [Break.IN, Break.LINE, *pieces, Break.OUT]


def _wrapped(node: object, needed: bool) -> Pieces:
    return ["(", Break.IN, node, Break.OUT, ")"] if needed else [node]


@singledispatch
def layout(node: object) -> Pieces:
    """Break one node into pieces. Other syntaxes register their own nodes."""
    raise TypeError(f"cannot print a {type(node).__name__}")


@layout.register
def _value(node: Value) -> Pieces:
    value = node.value
    if isinstance(value, bool):
        return ["true" if value else "false"]
    if type(value) is tuple:
        return ["(", *separated([Value(item) for item in value]), ")"]
    if isinstance(value, (Left, Right)):
        inner = _wrapped(Value(value.value), isinstance(value.value, (Left, Right)))
        return ["inl " if isinstance(value, Left) else "inr ", *inner]
    return [Quoted(value.name if isinstance(value, Enum) else repr(value))]


@layout.register
def _type(node: QType) -> Pieces:
    if isinstance(node, (Tensor, Sum)):
        left = _wrapped(node.left, not isinstance(node.left, Finite))
        right = _wrapped(node.right, not isinstance(node.right, (Finite, type(node))))
        return [*left, " ⊗ " if isinstance(node, Tensor) else " ⊕ ", *right]
    for known, name in (Qubit, "Qubit"), (Unit, "Lower ()"), (Void, "Lower Void"):
        if node is known:
            return [name]
    values: list[object] = [Value(node.value(i)) for i in range(min(node.dim, _LISTED))]
    if node.dim > _LISTED:
        values[3:] = "…", Value(node.value(node.dim - 1))
    return ["Lower {", *separated(values), "}"]


@layout.register
def _unitary(node: Unitary) -> Pieces:
    match node:
        case Identity():
            return ["I"]
        case NamedGate(gate, ()):
            return [{"cx": "CNOT", "id": "I"}.get(gate.name, gate.name.upper())]
        case NamedGate(gate, angles):
            return [gate.name, "(", *separated([str(angle) for angle in angles]), ")"]
        case Rig():
            return [node.name]
        case Matrix() | Permutation() if node.name:
            return [Quoted(node.name)]
        case Permutation() if node.source.dim <= _LISTED:
            return [f"perm{list(node.images)}"]
        case Matrix() if node.source.dim <= 2:
            rows = (", ".join(map(_number, row)) for row in node.matrix())
            return [f"[{'; '.join(rows)}]"]
        case Adjoint(operand):
            return [*_wrapped(operand, bool(operand.operands)), "†"]
        case Compose(left, right) | TensorProduct(left, right) | DirectSum(left, right):
            sign = {Compose: " ∘ ", TensorProduct: " ⊗ ", DirectSum: " ⊕ "}[type(node)]
            chain = isinstance(node, Compose)
            first, second = (
                _wrapped(u, len(u.operands) == 2 and not (chain and isinstance(u, Compose)))
                for u in (left, right)
            )
            return [*first, sign, *second]
    return [f"U[{node.source.dim}]"]


def _number(z: complex) -> str:
    real, imaginary = round(z.real, 3) + 0, round(z.imag, 3) + 0
    if not imaginary:
        return f"{real:g}"
    return f"{real:g}{imaginary:+g}i" if real else f"{imaginary:g}i"


@layout.register
def _linear(node: Linear) -> Pieces:
    header = ["suspend ", node.var, " : ", node.source, "."]
    return [*header, *_branch(node.body)]


def _is_meas(term: Bind) -> bool:
    return (
        term.type is term.scrutinee.type
        and len(term.scopes) == term.type.dim > 1
        and all(isinstance(e, Put) and e.index == i for i, (_, e) in enumerate(term.scopes))
    )


def _is_open_ended(term: Term) -> bool:
    """Whether a term's text reaches as far to the right as it can."""
    return not _is_meas(term) if isinstance(term, Bind) else bool(term.scopes)


def _operand(term: Term) -> Pieces:
    return _wrapped(term, _is_open_ended(term))


def _atom(term: Term) -> Pieces:
    return _wrapped(term, not isinstance(term, (Var, Pair)))


def _branch(term: Term) -> Pieces:
    return indented(term) if _is_open_ended(term) else [" ", term]


def _binding(pattern: Pieces, bound: Term, body: Term) -> Pieces:
    return ["let ", *pattern, " := ", Break.IN, bound, Break.OUT, " in", Break.LINE, body]


@layout.register
def _term(node: Term) -> Pieces:
    match node:
        case Var(name):
            return [Name(name)]
        case Let(var, bound, body):
            return _binding([var], bound, body)
        case LetPair(left, right, bound, body):
            return _binding(["(", left, ", ", right, ")"], bound, body)
        case Pair(left, right):
            return ["(", Break.IN, left, ", ", right, Break.OUT, ")"]
        case Inl(operand) | Inr(operand):
            return ["ι₁ " if isinstance(node, Inl) else "ι₂ ", *_atom(operand)]
        case Put():
            return ["put ", *_wrapped(Value(node.value), isinstance(node.type, Sum))]
        case Apply(unitary, operand):
            return [*_wrapped(unitary, len(unitary.operands) == 2), " # ", *_operand(operand)]
        case Case(scrutinee, x, left, y, right):
            arms = [["ι₁ ", x, " →", *_branch(left)], ["ι₂ ", y, " →", *_branch(right)]]
            return ["case ", *_operand(scrutinee), " of ", *_arms("(", arms, ")", node)]
    assert isinstance(node, Bind)
    return _bind(node)


def _bind(node: Bind) -> Pieces:
    qtype, bodies = node.scrutinee.type, [body for _, body in node.scopes]
    if _is_meas(node):
        return ["meas ", *_atom(node.scrutinee)]
    if node.is_constant:
        return _binding(["!_"], node.scrutinee, bodies[0])
    arms = [[Value(qtype.value(i)), " ↦", *_branch(body)] for i, body in enumerate(bodies)]
    if node.is_deferred:
        arms.append(["…"])
    absorbed = [" using ", *separated(node.absorbed)] if node.absorbed else []
    return [*_operand(node.scrutinee), " >! ", *_arms("{", arms, "}", node), *absorbed]


def _arms(opening: str, arms: list[list[object]], closing: str, node: Term) -> Pieces:
    if len(arms) <= 4 and not any(_is_open_ended(body) for _, body in node.scopes):
        return [opening, *[piece for arm in arms for piece in (" | ", *arm)][1:], closing]
    return [opening, *(piece for arm in arms for piece in indented("| ", *arm)), closing]
