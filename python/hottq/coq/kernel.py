"""Coq's kernel terms, fetched from a session. Variables are de Bruijn indices, from 1."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from hottq.coq.errors import CoqError
from hottq.coq.recursion import deep_recursion
from hottq.coq.session import Session


@dataclass(slots=True, eq=False)
class Const:
    name: str


@dataclass(slots=True, eq=False)
class Ind:
    name: str


@dataclass(slots=True, eq=False)
class Construct:
    name: str
    index: int


@dataclass(slots=True, eq=False)
class App:
    function: "Constr"
    arguments: "list[Constr]"


@dataclass(slots=True, eq=False)
class Prod:
    name: str
    domain: "Constr"
    body: "Constr"


@dataclass(slots=True, eq=False)
class Lambda:
    name: str
    body: "Constr"


@dataclass(slots=True, eq=False)
class LetIn:
    value: "Constr"
    body: "Constr"


@dataclass(slots=True, eq=False)
class Case:
    """Each branch is a function of its constructor's fields.

    If the subject's type has indices, `indexing` is the first one's type and the return clause.
    """

    subject: "Constr"
    branches: "list[Constr]"
    indexing: "list[Constr]"


@dataclass(slots=True, eq=False)
class Fix:
    chosen: int
    decreasing: list[int]
    bodies: "list[Constr]"


@dataclass(slots=True, eq=False)
class Proj:
    index: int
    record: "Constr"


class Sort:
    """Any universe."""


class Omitted:
    """A part that was not sent, or a kind of term that HoTT does not use."""


Constr = (
    int | Const | Ind | Construct | App | Prod | Lambda | LetIn | Case | Fix | Proj | Sort | Omitted
)


class Kernel:
    """Reads terms from a session, through the printer in kernel_terms.v."""

    def __init__(self, session: Session) -> None:
        self.session = session

    def term(self, text: str) -> Constr:
        """The kernel term that Coq elaborates from `text`."""
        return self._fetch("print", [text])[0]

    def typed_term(self, text: str) -> tuple[Constr, Constr]:
        """`term`, and its type."""
        match self._fetch("print_typed", [text]):
            case [App(term, [kind])]:
                return term, kind
        raise CoqError(f"{text!r} is not a single term")

    def type_of(self, name: str) -> Constr:
        """The type of a global name; for a theorem, its statement."""
        return self._fetch("print_type", [f"@{name}"])[0]

    def body(self, name: str) -> Constr | None:
        """The definition of a constant, or None if it is an axiom or ends in `Qed`."""
        with self.session.scope():
            try:
                self.session.run(f"Transparent {name}.")
            except CoqError:
                return None
            (body,) = self._fetch("print_body", [f"@{name}"])
        return None if isinstance(body, Const) and body.name == name else body

    def constructors(self, name: str) -> list[Construct] | None:
        """The constructors of an inductive type, or None if `name` is not one."""
        (listed,) = self._fetch("print_constructors", [f"@{name}"])
        if not isinstance(listed, App):
            return None
        return [item for item in listed.arguments if isinstance(item, Construct)]

    def conclusions(self, names: Sequence[str]) -> list[Constr]:
        """What each global name concludes, down to the heads of its arguments' arguments."""
        return self._fetch("print_conclusion", [f"@{name}" for name in names])

    def _fetch(self, printer: str, texts: Sequence[str]) -> list[Constr]:
        commands = (f"Ltac2 Eval HottqKernelTerms.{printer} constr:({text})." for text in texts)
        with self.session.scope():
            messages = self.session.run("\n".join(commands))
        # Each command prints its term, and then its own value.
        with deep_recursion():
            return [_read(iter(message.split())) for message in messages[::2]]


def _read(tokens: Iterator[str]) -> Constr:
    token = next(tokens)
    tag, rest = token[0], token[1:]
    match tag:
        case "A":
            return App(_read(tokens), _read_several(tokens))
        case "C":
            return Const(rest[1:])
        case "I":
            return Ind(rest[1:])
        case "K":
            return Construct(rest[1:], int(next(tokens)))
        case "P":
            return Prod(rest, _read(tokens), _read(tokens))
        case "L":
            return Lambda(rest, _read(tokens))
        case "D":
            return LetIn(_read(tokens), _read(tokens))
        case "M":
            return Case(_read(tokens), _read_several(tokens), _read_several(tokens))
        case "F":
            chosen = int(next(tokens))
            decreasing = [int(next(tokens)) for _ in range(int(next(tokens)))]
            return Fix(chosen, decreasing, _read_several(tokens))
        case "R":
            return Proj(int(next(tokens)), _read(tokens))
        case "S":
            return Sort()
        case "?":
            return Omitted()
    return int(token)


def _read_several(tokens: Iterator[str]) -> list[Constr]:
    return [_read(tokens) for _ in range(int(next(tokens)))]


def telescope(statement: Constr) -> tuple[list[Prod], Constr]:
    """The leading `forall`s of a type, and what follows them."""
    binders = []
    while isinstance(statement, Prod):
        binders.append(statement)
        statement = statement.body
    return binders, statement


def head_name(term: Constr) -> str | None:
    """The global name that `term` is, or applies."""
    head = term.function if isinstance(term, App) else term
    return head.name if isinstance(head, Const | Ind | Construct) else None
