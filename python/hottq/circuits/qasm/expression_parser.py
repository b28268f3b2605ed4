"""Parses expressions and types, by precedence climbing."""

from __future__ import annotations

import math
import re

from hottq.circuits.limits import MAX_NESTING, MAX_NUMBER_BITS, too_deep
from hottq.circuits.qasm import syntax
from hottq.circuits.qasm.scanner import Scanner
from hottq.circuits.qasm.syntax import Expression
from hottq.circuits.words import Word
from hottq.language.angles import Angle

CLASSICAL_TYPES = frozenset(("bit", "bool", "int", "uint", "float", "angle"))

_LEVELS = ("++", "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %", "", "**")
_PRECEDENCE = {op: level for level, ops in enumerate(_LEVELS) for op in ops.split()}
_UNARY_LEVEL = _LEVELS.index("")
_BIT_STRING = re.compile(r"[01](_?[01])*")
_MAX_DIGITS = int(MAX_NUMBER_BITS * math.log10(2))


class ExpressionParser(Scanner):
    """`version` is 2 or 3, or None while neither a header nor an include has told."""

    def __init__(self, text: str, source: str, version: int | None) -> None:
        super().__init__(text, source)
        self.version = version
        # OpenQASM 2 programs may use OpenQASM 3's keywords as names.
        self.declared: set[str] = set()
        self.calls: list[tuple[int, str, bool]] | None = None
        self._caret_is_power = False
        self._depth = 0

    def expression(self, level: int = 0) -> Expression:
        """An expression whose operators bind at least as tightly as `level`."""
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise self.error(too_deep("expressions").message)
        if self.token in ("-", "+", "!", "~"):
            first: Expression = syntax.Unary(self.advance(), self.expression(_UNARY_LEVEL))
        else:
            first = self.operand()
        rest = []
        while True:
            operator = "**" if self._caret_is_power and self.token == "^" else self.token
            precedence = _PRECEDENCE.get(operator, -1)
            if precedence < level:
                break
            self.advance()
            rest.append((operator, self.expression(precedence + (operator != "**"))))
        self._depth -= 1
        return syntax.Chain(first, rest) if rest else first

    def gate_arguments(self) -> list[Expression]:
        """The parenthesised arguments of a gate, if any; here OpenQASM 2 reads `^` as a power."""
        if not self.accept("("):
            return []
        self._caret_is_power = self.version == 2
        arguments = self.expressions(")")
        self._caret_is_power = False
        return arguments

    def expressions(self, closer: str) -> list[Expression]:
        """A comma-separated list, and the token that closes it."""
        items = []
        while self.token != closer:
            items.append(self.expression())
            if not self.accept(","):
                break
        self.expect(closer)
        return items

    def operand(self) -> Expression:
        """An expression with no operator outside brackets."""
        result: Expression
        if self.kind == "number":
            return self._number()
        if self.kind == "name":
            result = self._named()
        elif self.kind == "string" and _BIT_STRING.fullmatch(self.token[1:-1]):
            result = Word(tuple(d == "1" for d in reversed(self.advance()) if d in "01"))
        elif self.accept("("):
            result = self.expression()
            self.expect(")")
        elif self.accept("{"):
            result = syntax.Listing(self.expressions("}"))
        else:
            raise self.unexpected("an expression")
        return self.subscripts(result)

    def subscripts(self, base: Expression) -> Expression:
        """Any `[…]` that follow; `a[i, j]` is `a[i][j]`."""
        count = 0
        while self.accept("["):
            base = syntax.Subscript(base, self.selector())
            while self.accept(","):
                base, count = syntax.Subscript(base, self.selector()), count + 1
            count += 1
            if count > MAX_NESTING:
                raise self.error(too_deep("subscripts").message)
            self.expect("]")
        return base

    def selector(self) -> Expression:
        """An expression or a range."""
        first = None if self.token == ":" else self.expression()
        if first is not None and self.token != ":":
            return first
        parts: list[Expression | None] = []
        while len(parts) < 2 and self.accept(":"):
            parts.append(None if self.token in (":", "]") else self.expression())
        return syntax.Range(first, parts[0] if len(parts) == 2 else None, parts[-1])

    def width(self) -> Expression | None:
        """The `[n]` of a type or register, if any."""
        if not self.accept("["):
            return None
        width = self.expression()
        self.expect("]")
        return width

    def _named(self) -> Expression:
        name = self.advance()
        if name == "measure":
            return syntax.Measurement(self.expression(_UNARY_LEVEL))
        if self.token in ("(", "[") and name in CLASSICAL_TYPES and name not in self.declared:
            target = syntax.Type(name, self.width())
            self.expect("(")
            cast = syntax.Cast(target, self.expression())
            self.expect(")")
            return cast
        if self.token != "(":
            return name
        if self.calls is not None:
            self.calls.append((self.line, name, False))
        self.advance()
        return syntax.Function(name, self.expressions(")"))

    def _number(self) -> int | Angle:
        text = self.token
        if len(text) > _MAX_DIGITS:
            raise self.error(f"this number is longer than the limit of {_MAX_DIGITS} digits")
        value: int | Angle
        try:
            if text.replace("_", "").isdigit():
                value = int(text)
            elif text[1:2] in ("x", "X", "b", "B", "o"):
                value = int(text, 0)
            elif math.isinf(real := float(text)):
                raise self.error(f"the number {text} is too large")
            else:
                value = Angle.of(real)
        except ValueError:
            raise self.error(f"{text} is not a number") from None
        self.advance()
        return value
