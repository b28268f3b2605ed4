"""The two spellings of the paper's notation: plain text and LaTeX."""

from __future__ import annotations

import re

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_GREEK = dict(
    zip(
        "αβγδεζηθκλμνξπρστφχψω",
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau "  # noqa: SIM905
        "phi chi psi omega".split(),
        strict=True,
    )
)
_LATEX_CHARACTERS = {
    **{letter: f"\\{name} " for letter, name in _GREEK.items()},
    **{character: f"\\{character}" for character in "#%&_{}"},
    " ": "\\ ",
    "\\": "\\backslash ",
    "$": "\\mathsf{S}",  # An escaped dollar still ends the formula in some notebooks.
    "^": "\\wedge ",
    "~": "\\sim ",
    "<": "\\lt ",
    ">": "\\gt ",
    "`": "'",
}
_LATEX_SYMBOLS = {
    ">!": "\\mathbin{\\gt!}",
    "#": "\\mathbin{\\sharp}",
    "ι₁": "\\iota_1",
    "ι₂": "\\iota_2",
    "⊗": "\\otimes ",
    "⊕": "\\oplus ",
    "∘": "\\circ ",
    "†": "^{\\dagger}",
    "⊸": "\\multimap ",
    "→": "\\to ",
    "↦": "\\mapsto ",
    "λ": "\\lambda ",
    "π": "\\pi ",
    "|": "\\mid ",
    "{": "\\{",
    "}": "\\}",
    "_": "\\_",
    "…": "\\ldots ",
    " ": "\\;",
}
_TOKEN = re.compile(r" (?:>!|:=|[#⊗⊕∘⊸→↦|:]) |, |>!|ι[₁₂]|[A-Za-z]+|.")


class Text:
    """Unicode text."""

    def syntax(self, text: str) -> str:
        """Spell keywords and punctuation of our own."""
        return text

    def quoted(self, text: str) -> str:
        """Spell text that comes from the user."""
        return text if text.isprintable() else repr(text)[1:-1]

    def variable(self, stem: str, number: int) -> str:
        """Spell a variable; a number other than 0 tells it from its namesakes."""
        return self.quoted(stem) + (str(number).translate(_SUBSCRIPTS) if number else "")

    def newline(self, depth: int) -> str:
        """Start an indented line."""
        return "\n" + "  " * depth


class Latex(Text):
    """LaTeX mathematics, in which the user's text cannot be a command or a tag."""

    def syntax(self, text: str) -> str:
        tokens = (token.strip() or " " for token in _TOKEN.findall(text))
        return "".join(
            _LATEX_SYMBOLS.get(token, f"\\mathsf{{{token}}}" if token.isalpha() else token)
            for token in tokens
        )

    def _escaped(self, text: str) -> str:
        return "".join(_LATEX_CHARACTERS.get(c, c) for c in super().quoted(text))

    def quoted(self, text: str) -> str:
        return f"\\mathrm{{{self._escaped(text)}}}"

    def variable(self, stem: str, number: int) -> str:
        return f"\\mathit{{{self._escaped(stem)}}}" + (f"_{{{number}}}" if number else "")

    def newline(self, depth: int) -> str:
        return " \\\\ {}" + "\\quad " * depth
