"""A statement that Coq printed, as LaTeX for notebooks."""

import re

_TOKEN = re.compile(r"[^\W\d][\w']*|\d+|<->|<~>|->|=>|:=|>!|<>|/\\|,,|\s+|.")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_KEYWORDS = {"let", "in", "case", "of", "put", "fun", "if", "then", "else", "given"}
_AMBIENT = re.compile(r"^forall (?:\(\w+ : (?:Univalence|Funext|StarRing|Scope)\) ?)+")

_SYMBOLS = {
    "forall": r"\forall",
    "->": r"\to",
    "→": r"\to",
    "<->": r"\leftrightarrow",
    "<~>": r"\simeq",
    "=>": r"\Rightarrow",
    ":=": r"\mathrel{:=}",
    ">!": r"\mathbin{{>}{!}}",
    "<>": r"\neq",
    "/\\": r"\wedge",
    ",,": ",",
    "~": r"\neg",
    "*": r"\times",
    "^": r"{}^{\dagger}",
    "#": r"\mathbin{\#}",
    "@": r"\mathbin{@}",
    "\\": r"\backslash",
    "≈": r"\approx",
    "≉": r"\not\approx",
    "ᶠ": "{}^{f}",
    "⊗": r"\otimes",
    "⊕": r"\oplus",
    "⊸": r"\multimap",
    "⊢": r"\vdash",
    "⟦": r"[\![",
    "⟧": r"]\!]",
    "•": r"\bullet",
    "∅": r"\emptyset",
    **{special: "\\" + special for special in "{}$%&_"},
}


def to_latex(name: str, statement: str) -> str:
    """The variables on one line and the claim on the next. What every theorem binds is left out."""
    statement = _AMBIENT.sub("forall ", statement).removeprefix("forall , ")
    statement = statement.replace("<{ ", "(").replace(" }>", ")")
    lines = [rf"\mathbf{{{_escaped(name)}}}", *map(_line, _split_binders(statement))]
    return r"\begin{array}{l}" + r" \\ {}".join(lines) + r"\end{array}"


def _split_binders(statement: str) -> list[str]:
    """Break after the comma of each outermost `forall`, and between binders past 70 characters."""
    lines: list[str] = []
    start, depth = 0, 0
    for at, character in enumerate(statement):
        depth += (character in "({") - (character in ")}")
        if depth == 0 and (
            (statement.startswith(", ", at) and statement[at - 1] != ",")
            or (statement.startswith(") (", at) and at - start > 70)
        ):
            lines.append(statement[start : at + 1])
            start = at + 1
    return [*lines, statement[start:]]


def _line(text: str) -> str:
    return " ".join(map(_token, _TOKEN.findall(text.strip())))


def _token(token: str) -> str:
    if token in _SYMBOLS:
        return _SYMBOLS[token]
    if token.isspace():
        return r"\,"
    if token in _KEYWORDS:
        return rf"\,\mathsf{{{token}}}\,"
    unprimed = token.rstrip("'")
    stem = unprimed.rstrip("₀₁₂₃₄₅₆₇₈₉")
    digits, primes = unprimed[len(stem) :], token[len(unprimed) :]
    if len(stem) > 1 and not stem.isdigit():
        stem = rf"\mathrm{{{_escaped(stem)}}}"
    subscript = f"_{{{digits.translate(_SUBSCRIPTS)}}}" if digits else ""
    return (stem or "{}") + primes + subscript


def _escaped(word: str) -> str:
    return word.replace("_", r"\_")
