"""Parses the statements of OpenQASM 2 and 3, with one grammar for both."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from hottq.circuits.limits import MAX_NESTING, too_deep
from hottq.circuits.qasm import syntax
from hottq.circuits.qasm.expression_parser import CLASSICAL_TYPES, ExpressionParser
from hottq.circuits.qasm.plain_calls import plain_call
from hottq.circuits.qasm.syntax import Block, Expression, Statement
from hottq.language.gates import GATES

VERSION_2_LIBRARIES = ("qelib1.inc", "hqslib1.inc", "hqslib1_dev.inc")

_MODIFIERS = ("ctrl", "negctrl", "inv", "pow")
_ASSIGNMENTS = frozenset(f"{op}=" for op in ("", "**", "<<", ">>", *"+-*/%&|^"))
_REFUSED = {
    "while": "an unbounded loop has no meaning in the calculus; use 'for' with 'break'",
    "extern": "an external function has no meaning in the calculus",
    "cal": "pulses have no meaning in the calculus",
    "defcal": "pulses have no meaning in the calculus",
    "defcalgrammar": "pulses have no meaning in the calculus",
    "complex": "complex variables are not supported",
    "end": "ending a program early is not supported",
    "else": "it follows no 'if'",
    "OPENQASM": "the version must be the first statement",
}
_ACTIVE_PRAGMA = re.compile(r"pragma\s+braket\s+(noise|unitary)")
_MEMO_SIZE = 20_000
_MEMO_LENGTH = 200


class Parser(ExpressionParser):
    """Yields one top-level statement at a time, so that no tree of the whole file is kept."""

    def __init__(self, text: str, source: str, version: int | None) -> None:
        super().__init__(text, source, version)
        self._blocks = 0
        self._memo: dict[str, syntax.Call] = {}  # Compiled circuits repeat their lines.

    def header(self) -> None:
        """Read the optional `OPENQASM n;`."""
        if self.accept("OPENQASM"):
            if not re.fullmatch(r"2(\.0)?|3(\.[0-9]+)?", self.token):
                raise self.unexpected("version 2.0 or 3")
            self.version = int(self.advance()[0])
            self.expect(";")

    def program(self) -> Iterator[tuple[int, Statement, bool]]:
        """The remaining statements, with their lines and whether their text was seen before."""
        while self.kind != "end":
            line, start = self.line, self.start
            end = self.text.find(";", start, start + _MEMO_LENGTH) + 1
            text = self.text[start:end]
            if known := self._memo.get(text):
                self.jump(end)
                yield line, known, True
            elif self.token in GATES and (call := plain_call(text)):
                self.jump(end)
                self._remember(text, call)
                yield line, call, False
            elif statement := self._statement():
                if not isinstance(statement, syntax.Call):
                    if isinstance(statement, syntax.Include | syntax.Definition):
                        self._memo.clear()
                elif self.previous_end == end:
                    self._remember(text, statement)
                yield line, statement, False

    def _remember(self, text: str, call: syntax.Call) -> None:
        if len(self._memo) == _MEMO_SIZE:
            self._memo.clear()
        self._memo[text] = call

    def _statement(self) -> Statement | None:
        token = self.token
        if token in self.declared:
            return self._call_or_assignment()
        if token in _KEYWORDS:
            return _KEYWORDS[token](self)
        if token in _REFUSED:
            raise self.error(f"'{token}' is refused: {_REFUSED[token]}")
        if self.kind != "name":
            raise self.unexpected("a statement")
        return self._call_or_assignment()

    def _block(self) -> Block:
        """Statements in braces, or a single one."""
        self._blocks += 1
        if self._blocks > MAX_NESTING:
            raise self.error(too_deep("blocks").message)
        opened = self.line
        braced = self.accept("{")
        block = []
        while not (braced and self.accept("}")):
            if braced and self.kind == "end":
                raise self.error(f"the '{{' of line {opened} is never closed")
            line, remark = self.line, self.token in ("@", "#", "pragma")
            if statement := self._statement():
                block.append((line, statement))
            if not braced and not remark:
                break
        self._blocks -= 1
        return block

    def _new_name(self) -> str:
        if self.token.startswith("$"):
            raise self.unexpected("a name")
        name = self.name()
        if self.version != 3 and name not in ("if", "measure", "reset", "barrier", "gate"):
            self.declared.add(name)
        return name

    def _call_or_assignment(self) -> Statement:
        line = self.line
        name = self.advance()
        if self.token == "[" or self.token in _ASSIGNMENTS:
            target = self.subscripts(name)
            if self.token not in _ASSIGNMENTS:
                raise self.unexpected("'='")
            assignment = syntax.Assignment(target, self.advance()[:-1], self.expression())
            self.expect(";")
            return assignment
        arguments = self.gate_arguments()
        modifiers = []
        while name in _MODIFIERS and self.token == "@":
            if len(arguments) not in {"inv": (0,), "pow": (1,)}.get(name, (0, 1)):
                raise self.error(f"wrong number of arguments for '{name}'")
            modifiers.append(syntax.Modifier(name, arguments[0] if arguments else None))
            self.advance()
            name, arguments = self.name(), self.gate_arguments()
        if self.calls is not None:
            self.calls.append((line, name, True))
        return syntax.Call(name, arguments, self._operands(), modifiers)

    def _operands(self) -> list[Expression]:
        operands = []
        while self.kind == "name":
            operands.append(self.subscripts(self.advance()))
            if not self.accept(","):
                break
        self.expect(";")
        return operands

    def _skip_duration(self) -> None:
        depth = int(self.accept("["))
        while depth:
            if self.kind == "end":
                raise self.unexpected("']'")
            depth += {"[": 1, "]": -1}.get(self.advance(), 0)

    def _directive(self) -> Statement:
        name = self.advance()
        if name == "delay":
            self._skip_duration()
            self.gate_arguments()
        if name == "reset" and self.kind != "name":
            raise self.unexpected("a qubit")
        return syntax.Directive(name, self._operands())

    def _timing_declaration(self) -> None:
        while not self.accept(";"):
            if self.kind == "end":
                raise self.unexpected("';'")
            self.advance()

    def _remark(self) -> None:
        """A pragma or an annotation."""
        start = self.start + (self.token == "#")
        if self.token == "#" and not self.text.startswith("pragma", start):
            raise self.error("unexpected '#'; a comment starts with //")
        if self.token == "@" and not self.text[start + 1 : start + 2].isalpha():
            raise self.error("this '@' follows no modifier, such as ctrl or inv")
        if _ACTIVE_PRAGMA.match(self.text, start):
            raise self.error("'pragma' is refused: this one would change the circuit's meaning")
        self.skip_line()

    def _empty(self) -> None:
        self.advance()

    def _measure(self) -> Statement:
        self.advance()
        value = syntax.Measurement(self.operand())
        target = self.operand() if self.accept("->") else None
        self.expect(";")
        return syntax.Assignment(target, "", value)

    def _include(self) -> Statement:
        self.advance()
        if self.kind != "string":
            raise self.unexpected("a file name in quotes")
        path = self.advance()[1:-1]
        self.expect(";")
        if self.version is None and path in VERSION_2_LIBRARIES:
            self.version = 2
        return syntax.Include(path)

    def _typed_name(self) -> tuple[syntax.Type, str]:
        if self.token in ("qreg", "creg"):
            kind = "qubit" if self.advance() == "qreg" else "bit"
            name = self._new_name()
            return syntax.Type(kind, self.width()), name
        return self._type(), self._new_name()

    def _type(self) -> syntax.Type:
        if self.token not in CLASSICAL_TYPES and self.token != "qubit":
            raise self.unexpected("a type (qubit, bit, bool, int, uint, float or angle)")
        return syntax.Type(self.advance(), self.width())

    def _declaration(self) -> Statement | None:
        qualifier = self.advance() if self.token in ("const", "input", "output") else ""
        if self.token in ("duration", "stretch"):
            self._timing_declaration()
            return None
        if self.accept("array"):
            self.expect("[")
            declared = self._type()
            self.expect(",")
            self.expressions("]")
            qualifier, name = "input" if qualifier == "input" else "array", self._new_name()
        else:
            declared, name = self._typed_name()
        value = self.expression() if self.accept("=") else None
        self.expect(";")
        return syntax.Declaration(qualifier, declared, name, value)

    def _alias(self) -> Statement:
        self.advance()
        name = self._new_name()
        self.expect("=")
        alias = syntax.Alias(name, self.expression())
        self.expect(";")
        return alias

    def _subject(self) -> Expression:
        """A keyword and its parenthesised expression."""
        self.advance()
        self.expect("(")
        subject = self.expression()
        self.expect(")")
        return subject

    def _conditional(self) -> Statement:
        arms = []
        while True:
            arms.append((self.line, self._subject(), self._block()))
            if "else" in self.declared or not self.accept("else"):
                return syntax.Conditional(arms, [])
            if self.token != "if":
                return syntax.Conditional(arms, self._block())

    def _switch(self) -> Statement:
        subject = self._subject()
        self.expect("{")
        cases = []
        while self.accept("case"):
            labels = [self.expression()]
            while self.accept(",") and self.token != "{":
                labels.append(self.expression())
            cases.append((labels, self._block()))
        default = self._block() if self.accept("default") else []
        self.expect("}")
        return syntax.Switch(subject, cases, default)

    def _loop(self) -> Statement:
        self.advance()
        declared = self._type() if self.token in CLASSICAL_TYPES else None
        name = self.name()
        self.expect("in")
        if self.accept("["):
            values = self.selector()
            self.expect("]")
        else:
            values = self.operand()
        return syntax.Loop(declared, name, values, self._block())

    def _group(self) -> Statement:
        if self.accept("box"):
            self._skip_duration()
        return syntax.Group(self._block())

    def _jump(self) -> Statement:
        keyword = self.advance()
        value = self.expression() if keyword == "return" and self.token != ";" else None
        self.expect(";")
        return syntax.Jump(keyword, value)

    def _definition(self) -> Statement:
        keyword = self.advance()
        name = self._new_name()
        parameters, qubits = [], []
        if self.accept("("):
            while self.token != ")":
                typed = keyword == "def"
                parameters.append(
                    self._typed_name() if typed else (syntax.Type("float"), self.name())
                )
                if not self.accept(","):
                    break
            self.expect(")")
        while keyword != "def" and self.kind == "name":
            qubits.append(self.advance())
            if not self.accept(","):
                break
        result = self._type() if keyword == "def" and self.accept("->") else None
        calls: list[tuple[int, str, bool]] = []
        body: Block = []
        if keyword == "opaque":
            self.expect(";")
        elif self.token != "{":
            raise self.unexpected("'{'")
        else:
            self.calls = calls
            body = self._block()
            self.calls = None
        return syntax.Definition(keyword, name, parameters, qubits, result, body, calls)


_KEYWORDS: dict[str, Callable[[Parser], Statement | None]] = {
    keyword: method
    for keywords, method in (
        ("measure", Parser._measure),
        ("reset barrier delay nop", Parser._directive),
        ("qreg creg qubit const input output array duration stretch", Parser._declaration),
        (" ".join(CLASSICAL_TYPES), Parser._declaration),
        ("let", Parser._alias),
        ("if", Parser._conditional),
        ("switch", Parser._switch),
        ("for", Parser._loop),
        ("box {", Parser._group),
        ("break continue return", Parser._jump),
        ("gate opaque def", Parser._definition),
        ("include", Parser._include),
        ("pragma # @", Parser._remark),
        (";", Parser._empty),
    )
    for keyword in keywords.split()
}
