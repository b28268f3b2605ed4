"""First-order Coq data as Python values: fetched from the kernel, and printed as source.

A constructor with its fields is a `Tree`, a `List` is a list, and any number is an int.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from hottq.certificates.errors import CertificateError
from hottq.coq.kernel import App, Constr, Construct, Kernel
from hottq.coq.recursion import deep_recursion

WIDTH = 100

_DIGITS = {
    "HoTT.Basics.Overture.O": lambda: 0,
    "HoTT.Basics.Overture.S": lambda n: n + 1,
    "HoTT.Spaces.Pos.Core.xH": lambda: 1,
    "HoTT.Spaces.Pos.Core.x0": lambda n: 2 * n,
    "HoTT.Spaces.Pos.Core.x1": lambda n: 2 * n + 1,
    "HoTT.Spaces.BinInt.Core.zero": lambda: 0,
    "HoTT.Spaces.BinInt.Core.pos": lambda n: n,
    "HoTT.Spaces.BinInt.Core.neg": lambda n: -n,
}
_NIL, _CONS = "HoTTQ.Decide.Lists.Nil", "HoTTQ.Decide.Lists.Cons"
_OURS = "HoTTQ.Decide."
# The last field of these is the rest of a program, and is not indented.
_SEQUENCING = ("ELet", "EUnpair", "EDiscard", "lambda")


class Tree(NamedTuple):
    """A constructor by its short name, and its arguments."""

    head: str
    fields: tuple[Any, ...]


def tree(head: str, *fields: Any) -> Tree:
    """A `Tree`."""
    return Tree(head, fields)


def parts(data: Any) -> Iterator[Any]:
    """Some data and all that it holds, at any depth."""
    pending = [data]
    while pending:
        yield (value := pending.pop())
        if isinstance(value, Tree | list):
            pending += value.fields if isinstance(value, Tree) else value


def fetch(kernel: Kernel, name: str) -> Any:
    """The value of a constant, which Coq first reduces to constructors."""
    term = kernel.term(f"ltac:(let value := eval lazy in {name} in exact value)")
    with deep_recursion():
        return decode(term)


def decode(term: Constr) -> Any:
    """The value of a kernel term that is made of constructors."""
    head, arguments = _spine(term)
    if head == _CONS:
        items = []
        while head == _CONS:
            items.append(decode(arguments[1]))
            head, arguments = _spine(arguments[2])
        if head == _NIL:
            return items
    elif head == _NIL:
        return []
    elif head in _DIGITS:
        return _DIGITS[head](*[decode(argument) for argument in arguments])  # type: ignore[operator]
    elif head.startswith(_OURS):
        return Tree(head.rpartition(".")[2], tuple([decode(argument) for argument in arguments]))
    raise CertificateError("a program of the certificate is not concrete data")


def _spine(term: Constr) -> tuple[str, list[Constr]]:
    head, arguments = (term.function, term.arguments) if isinstance(term, App) else (term, [])
    return head.name if isinstance(head, Construct) else "", arguments


def source(value: Any, indent: int = 0) -> str:
    """Coq source that is safe as an argument, over several lines if need be."""
    with deep_recursion():
        return _broken(value, indent)


def _broken(value: Any, indent: int) -> str:
    if (flat := _flat(value, WIDTH - indent)) is not None:
        return flat
    if isinstance(value, list):
        separator = ";\n" + " " * (indent + 1)
        return f"[{separator.join([_broken(item, indent + 1) for item in value])}]"
    if not isinstance(value, Tree):
        return _flat(value, 10**6) or ""
    pieces, column = [f"({value.head}"], indent + 1 + len(value.head)
    for place, field in enumerate(value.fields, 1):
        rest = place == len(value.fields) and value.head in _SEQUENCING
        flat = None if rest else _flat(field, WIDTH - column - 1)
        if flat is None:
            inner = indent if rest else indent + 2
            pieces += ["\n", " " * inner, _broken(field, inner)]
            column = WIDTH
        else:
            pieces += [" ", flat]
            column += 1 + len(flat)
    return "".join([*pieces, ")"])


def _flat(value: Any, room: int) -> str | None:
    """One line, or None if it would be longer than `room`."""
    if isinstance(value, int):
        text = f"({value})" if value < 0 else str(value)
    elif isinstance(value, Tree) and not value.fields:
        text = value.head
    else:
        is_tree = isinstance(value, Tree)
        words = [value.head] if is_tree else []
        left = room - 2 - sum(map(len, words))
        for item in value.fields if is_tree else value:
            if left <= 0 or (part := _flat(item, left)) is None:
                return None
            words.append(part)
            left -= len(part) + 1
        text = f"({' '.join(words)})" if is_tree else f"[{'; '.join(words)}]"
    return text if len(text) <= room else None
