"""A short cut past the parser for the lines that compilers write: `rz(0.3) q[1];`."""

from __future__ import annotations

import re
from functools import lru_cache

from hottq.circuits.qasm import syntax
from hottq.language.angles import Angle

_CALL = re.compile(r"([a-z][a-z0-9]*)(?:\(([^()]+)\) *| +)([^()]+);")
_ARGUMENT = re.compile(r" *(pi\*)?(-?[0-9]{1,20}\.[0-9]+(?:e-[0-9]{1,2})?)(\*pi)? *")
_OPERAND = re.compile(r" *([a-zA-Z_][a-zA-Z0-9_]*)\[([0-9]{1,9})\] *")


def plain_call(text: str) -> syntax.Call | None:
    """A gate's call with decimal angles on single qubits, or None for other text."""
    call = _CALL.fullmatch(text)
    if call is None:
        return None
    arguments: list[syntax.Expression] = []
    for piece in call[2].split(",") if call[2] else ():
        if (argument := _ARGUMENT.fullmatch(piece)) is None or (argument[1] and argument[3]):
            return None
        value = Angle.of(float(argument[2]))
        arguments.append(
            syntax.Chain(value, [("*", "pi")]) if argument[1] or argument[3] else value
        )
    operands: list[syntax.Expression] = []
    for piece in call[3].split(","):
        if (operand := _operand(piece)) is None:
            return None
        operands.append(operand)
    return syntax.Call(call[1], arguments, operands, [])


@lru_cache(maxsize=4096)
def _operand(text: str) -> syntax.Subscript | None:
    match = _OPERAND.fullmatch(text)
    return None if match is None else syntax.Subscript(match[1], int(match[2]))
