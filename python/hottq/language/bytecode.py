"""The names that the user's code is about to assign, read from its next instructions."""

from __future__ import annotations

import dis
from bisect import bisect_right
from functools import lru_cache
from types import CodeType, FrameType

_STORES = ("STORE_FAST", "STORE_DEREF", "STORE_NAME", "STORE_GLOBAL")


@lru_cache(maxsize=256)
def _instructions(code: CodeType) -> tuple[list[int], list[dis.Instruction]]:
    listed = [i for i in dis.get_instructions(code) if i.opname != "EXTENDED_ARG"]
    return [instruction.offset for instruction in listed], listed


def _position(frame: FrameType) -> tuple[list[dis.Instruction], int]:
    offsets, listed = _instructions(frame.f_code)
    return listed, bisect_right(offsets, frame.f_lasti) - 1


def unpacked_count(frame: FrameType) -> int | None:
    """Return n if the frame is executing ``x₁, …, xₙ = value``."""
    listed, position = _position(frame)
    return listed[position].arg if listed[position].opname == "UNPACK_SEQUENCE" else None


def unpacks(frame: FrameType) -> bool:
    """Whether the frame is unpacking a value, or will unpack the result of its call."""
    listed, position = _position(frame)
    return any(i.opname == "UNPACK_SEQUENCE" for i in listed[position : position + 2])


def assigned_names(frame: FrameType, count: int) -> list[str]:
    """Return the names given to the next values, up to ``count`` and as far as they are plain."""
    listed, position = _position(frame)
    if count > 1 and listed[position].opname != "UNPACK_SEQUENCE" and unpacks(frame):
        position += 1
    names: list[str] = []
    for instruction in listed[position + 1 : position + 1 + count]:
        if instruction.opname in _STORES:
            names.append(instruction.argval)
        elif instruction.opname == "STORE_FAST_STORE_FAST":  # Python 3.13 fuses instructions.
            names += instruction.argval
        else:
            if instruction.opname == "STORE_FAST_LOAD_FAST":
                names.append(instruction.argval[0])
            break
    return names[:count]


def return_line(code: CodeType) -> int:
    """Return the line of a function's only ``return`` of a computed value, or else its first."""
    lines = {
        listed.positions.lineno
        for listed in _instructions(code)[1]
        if listed.opname == "RETURN_VALUE" and listed.positions is not None
    }
    return (lines.pop() if len(lines) == 1 else None) or code.co_firstlineno


def name_in(frame: FrameType, value: object) -> str | None:
    """Return an expression for an object among a frame's variables, such as ``qs[2]``."""
    variables = dict(frame.f_locals)
    for name, held in variables.items():
        if held is value:
            return name
    for name, held in variables.items():
        if type(held) in (list, tuple):
            for i, item in enumerate(held):
                if item is value:
                    return f"{name}[{i}]"
    return None
