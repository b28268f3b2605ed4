"""SerAPI's s-expressions, as nested lists of strings."""

import re
from typing import Any

import sexpdata

Sexp = Any  # A string or a list of Sexp, taken apart by pattern matching.

_RENDERED = re.compile(r'\(str(?:"(?:[^"\\]|\\.)*+"| [^()" ]*)\)+$')
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"})


class _Parser(sexpdata.Parser):  # type: ignore[misc]
    def atom(self, token: str) -> str:
        # Lisp would read `nil`, `t` and `inf` as values; to Coq they are names.
        return token


def parse(line: str) -> Sexp:
    """Parse one line from sertop.

    A message ends with its layout tree and then its text. The tree is cut out first: it is most
    of the line, and can nest deeper than the parser recurses.
    """
    tree = line.find("(pp(")
    if tree >= 0 and (text := _RENDERED.search(line, tree)):
        line = line[:tree] + line[text.start() :]
    (expression,) = _Parser(line, line_comment="\0").parse()
    return expression


def quote(text: str) -> str:
    """`text` as an s-expression string."""
    return f'"{text.translate(_ESCAPES)}"'
