"""What only a source file can tell: where each name is declared, and its doc comment."""

import re
from dataclasses import dataclass

_LEXEME = re.compile(r'\(\*|\*\)|"')
_NAME = r"[^\W\d][\w']*"
_KINDS = (
    "Theorem|Lemma|Corollary|Proposition|Fact|Remark|Example|Definition|Fixpoint|Instance"
    "|Inductive|Variant|Record|Structure|Class|Coercion|Axiom|Parameter|Conjecture"
)
_MODIFIERS = (
    r"(?:(?:#\[[^\]]*\]|Local|Global|Program|Polymorphic|Monomorphic|Cumulative|Private)\s*)*"
)
_DECLARATION = re.compile(rf"{_MODIFIERS}(?P<kind>{_KINDS})\s+(?P<name>{_NAME})")
_MEMBER = re.compile(rf"(?:\||:=|[{{;])\s*(?P<name>{_NAME})")
_MODULE = re.compile(rf"Module\s+(?:(?:Import|Export|Type)\s+)?({_NAME})(?!.*:=)", re.DOTALL)
_END = re.compile(rf"End\s+({_NAME})")
_SENTENCE = re.compile(r"[^\s{}].*?(?<!\.)\.(?=\s|\Z)", re.DOTALL)
_CONTEXT = re.compile(r"(?:From\s+\S+\s+)?Require\b|(?:Local\s+)?Open\s+Scope\b")
_PAPER_TAG = re.compile(r"\[Paper:\s*((?:[^\[\]]|\[[^\[\]]*\])*)\]")


@dataclass(frozen=True)
class Declaration:
    """A name, qualified by the modules around it in its file."""

    name: str
    kind: str
    line: int
    paper: str | None
    doc: str


@dataclass(frozen=True)
class Source:
    """The declarations of one file, and the sentences that set up its names and notations."""

    declarations: dict[str, Declaration]
    context: list[str]
    private_types: list[str]


def scan(text: str) -> Source:
    """Read a Coq file that is known to compile."""
    code, docs = _blank_comments(text)
    source = Source({}, [], [])
    modules: list[str] = []

    def declare(name: str, kind: str, start: int, starts_of_doc: range) -> None:
        doc = next((docs[at] for at in starts_of_doc if at in docs), "")
        paper = "; ".join(tag.strip() for tag in _PAPER_TAG.findall(doc)) or None
        qualified = ".".join([*modules, name])
        line = code.count("\n", 0, start) + 1
        declaration = Declaration(qualified, kind, line, paper, _PAPER_TAG.sub("", doc).strip())
        if kind != "Member" or qualified not in source.declarations:
            source.declarations[qualified] = declaration

    for found in _SENTENCE.finditer(code):
        sentence, start = found[0], found.start()
        if _CONTEXT.match(sentence):
            source.context.append(sentence)
        elif module := _MODULE.match(sentence):
            modules.append(module[1])
        elif (end := _END.match(sentence)) and modules[-1:] == [end[1]]:
            modules.pop()
        elif head := _DECLARATION.match(sentence):
            declare(head["name"], head["kind"], start, range(start, start + 1))
            if re.search(r"\bprivate\b", sentence[: head.start("kind")], re.IGNORECASE):
                source.private_types.append(head["name"])
            if head["kind"] in ("Inductive", "Variant", "Record", "Structure", "Class"):
                for member in _MEMBER.finditer(code, start, found.end()):
                    at = member.start("name")
                    declare(member["name"], "Member", at, range(member.start(), at + 1))
    return source


def _blank_comments(text: str) -> tuple[str, dict[int, str]]:
    """The text with comments and strings blanked, and each doc by the offset of what follows."""
    pieces: list[str] = []
    doc_ends: list[tuple[int, str]] = []
    depth, in_string, copied, opened = 0, False, 0, 0
    for found in _LEXEME.finditer(text):
        lexeme, was_code = found[0], not (depth or in_string)
        if lexeme == '"':
            in_string = not in_string
        elif not in_string:
            depth = max(0, depth + (1 if lexeme == "(*" else -1))
        if was_code:
            opened = found.start()
        elif not (depth or in_string):
            hidden = text[opened : found.end()]
            pieces += [text[copied:opened], re.sub(r"[^\n]", " ", hidden)]
            copied = found.end()
            if re.match(r"\(\*\*\s+(?!\*+ )", hidden):
                doc_ends.append((copied, " ".join(hidden[3:-2].split())))
    code = "".join(pieces) + text[copied:]
    docs: dict[int, str] = {}
    for end, doc in doc_ends:
        if following := re.compile(r"\S").search(code, end):
            earlier = docs.get(following.start(), "")
            docs[following.start()] = f"{earlier} {doc}" if _PAPER_TAG.match(earlier) else doc
    return code, docs
