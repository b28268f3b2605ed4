"""Tokens, one at a time."""

from __future__ import annotations

import re

from hottq.circuits.limits import CircuitError

# A byte-order mark turns up in mid-file when files are concatenated, and Ctrl-Z ends DOS files.
_TOKEN = re.compile(
    r"""[\s\ufeff\u200b\x1a]*(?:
    (?P<name>[^\W\d]\w*|\$[0-9]+)
  | (?P<number>0[xX][0-9a-fA-F_]+|0[bB][01_]+|0o[0-7_]+
        |(?:[0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)(?:[eE][-+]?[0-9][0-9_]*)?)
  | (?P<comment>//[^\n]*|/\*)
  | (?P<symbol>[][(){};,:@~\#]|->|\+\+|&&|\|\||(?:\*\*|<<|>>|[-+*/%^&|<>=!])=?)
  | (?P<string>"[^"\n]*"|'[^'\n]*')
  | (?P<end>\Z)
  | (?P<stray>.)
    )""",
    re.VERBOSE,
)


class Scanner:
    """`token` is the next token's text, `kind` its kind, and `start` its offset in the text."""

    def __init__(self, text: str, source: str) -> None:
        self.text = text
        self.source = source
        self.token = ""
        self.kind = ""
        self.start = 0
        self.previous_end = 0
        self._end = 0
        self._line = 1
        self._counted = 0
        self.advance()

    @property
    def line(self) -> int:
        """The line of the next token."""
        self._line += self.text.count("\n", self._counted, self.start)
        self._counted = self.start
        return self._line

    def advance(self) -> str:
        """Consume the next token and return it."""
        consumed = self.token
        position = self.previous_end = self._end
        while True:
            match = _TOKEN.match(self.text, position)
            assert match and match.lastgroup
            kind = self.kind = match.lastgroup
            token = self.token = match[kind]
            position = self._end = match.end()
            self.start = position - len(token)
            if kind == "stray":
                if token in "\"'":
                    raise self.error("this string is never closed")
                raise self.error(f"unexpected character {token!r} (U+{ord(token):04X})")
            if kind != "comment":
                return consumed
            if token == "/*":
                position = self.text.find("*/", position) + 2
                if position == 1:
                    raise self.error("this comment is never closed")

    def jump(self, position: int) -> None:
        """Continue from a later offset."""
        self._end = position
        self.advance()

    def skip_line(self) -> str:
        """Consume and return the rest of the line, from the next token on."""
        end = self.text.find("\n", self.start)
        skipped = self.text[self.start : end if end >= 0 else None]
        self.jump(self.start + len(skipped))
        return skipped

    def accept(self, token: str) -> bool:
        """Consume the next token if it is this one."""
        if self.token != token:
            return False
        self.advance()
        return True

    def expect(self, token: str) -> None:
        """Consume this token, or fail."""
        if self.token != token:
            error = self.unexpected(f"'{token}'")
            if token == ";":  # The fault is where the statement ends, not where the next begins.
                error = CircuitError(
                    error.message, self.source, self.text.count("\n", 0, self.previous_end) + 1
                )
            raise error
        self.advance()

    def name(self) -> str:
        """Consume a name, or fail."""
        if self.kind != "name":
            raise self.unexpected("a name")
        return self.advance()

    def unexpected(self, wanted: str) -> CircuitError:
        """The error for a token that does not fit."""
        found = "the end of the file" if self.kind == "end" else repr(self.token[:40])
        return self.error(f"expected {wanted}, found {found}")

    def error(self, message: str) -> CircuitError:
        """An error at the next token."""
        return CircuitError(message, self.source, self.line)
