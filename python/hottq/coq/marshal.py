"""A reader for OCaml's serialisation format, in which Coq writes `.vo` files."""

from typing import Any

Block = list[Any]
"""An OCaml record, tuple, array or constructor: its fields, and then its tag."""

_MAGIC = b"\x84\x95\xa6\xbe"
_HEADER_BYTES = 20
_INTEGER_BYTES = {0x00: 1, 0x01: 2, 0x02: 4, 0x03: 8}
_SHARED_BYTES = {0x04: 1, 0x05: 2, 0x06: 4}
_STRING_BYTES = {0x09: 1, 0x0A: 4}
_BLOCK_BYTES = {0x08: 4, 0x13: 8}


def load(data: bytes, start: int) -> Any:
    """The value at `start`, with its sharing. Raises ValueError on floats and custom blocks."""
    if data[start : start + 4] != _MAGIC:
        raise ValueError("not an uncompressed OCaml value")
    at = start + _HEADER_BYTES
    seen: list[Any] = []
    root: Block = [None, 0]
    block, filled = root, 0
    unfinished: list[tuple[Block, int]] = []
    while True:
        code, at = data[at], at + 1
        size = 0
        value: Any
        if code >= 0x80:
            size = code >> 4 & 7
            value = [None] * size + [code & 15]
        elif code >= 0x40:
            value = code - 0x40
        elif code >= 0x20:
            value, at = data[at : at + code - 0x20], at + code - 0x20
            seen.append(value)
        elif width := _SHARED_BYTES.get(code):
            value, at = seen[-int.from_bytes(data[at : at + width])], at + width
        elif width := _INTEGER_BYTES.get(code):
            value, at = int.from_bytes(data[at : at + width], signed=True), at + width
        elif width := _STRING_BYTES.get(code):
            end = at + width + int.from_bytes(data[at : at + width])
            value, at = data[at + width : end], end
            seen.append(value)
        elif width := _BLOCK_BYTES.get(code):
            header, at = int.from_bytes(data[at : at + width]), at + width
            size = header >> 10
            value = [None] * size + [header & 255]
        else:
            raise ValueError(f"unsupported OCaml code {code:#x}")
        block[filled] = value
        filled += 1
        if size:
            seen.append(value)
            if filled < len(block) - 1:
                unfinished.append((block, filled))
            block, filled = value, 0
        elif filled == len(block) - 1:
            if not unfinished:
                return root[0]
            block, filled = unfinished.pop()


def items(cell: Any) -> list[Any]:
    """The elements of an OCaml list."""
    found = []
    while isinstance(cell, list):
        found.append(cell[0])
        cell = cell[1]
    return found
