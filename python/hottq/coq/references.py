"""Which global names each definition and proof of a Coq 8.20 `.vo` file mentions.

Coq has no command for this. It lets the audit follow the library's dependencies once, where
`Print Assumptions` would follow them again for every theorem.
"""

from collections.abc import Iterator
from typing import Any

from hottq.coq import marshal
from hottq.coq.marshal import Block

# The tags of the kernel's constructors.
_CONST, _IND, _CONSTRUCT = 10, 11, 12
_FIELD_CONSTANT, _FIELD_INDUCTIVE, _FIELD_MODULE = 0, 1, 3
_TRANSPARENT, _OPAQUE = 1, 2
_FILE_PATH = 0
_FULL_STRUCTURE = 1


def references(compiled: bytes, module: str) -> dict[str, set[str]]:
    """The names that each plain declaration mentions.

    Anything unusual is left out, for Coq to be asked about: axioms, declarations made with a
    kernel check off, and what comes from functors or sealed modules.
    """
    starts = _segments(compiled)
    proofs = marshal.load(compiled, starts[b"opaques"])
    top_module = marshal.load(compiled, starts[b"library"])[0][1]
    return {name: _mentioned(parts) for name, parts in _declared(top_module, module, proofs)}


def _segments(compiled: bytes) -> dict[bytes, int]:
    at = int.from_bytes(compiled[8:16])
    count, at = int.from_bytes(compiled[at : at + 4]), at + 4
    starts = {}
    for _ in range(count):
        name_end = at + 4 + int.from_bytes(compiled[at : at + 4])
        starts[compiled[at + 4 : name_end]] = int.from_bytes(compiled[name_end : name_end + 8])
        at = name_end + 8 + 8 + 16  # Its start, length and digest.
    return starts


def _declared(module: Block, path: str, proofs: Block) -> Iterator[tuple[str, list[Any]]]:
    _, implementation, signature, *_ = module
    if implementation != _FULL_STRUCTURE or signature[-1] != 0:
        return
    for label, (content, *_, tag), _ in marshal.items(signature[0]):
        name = f"{path}.{label.decode()}"
        if tag == _FIELD_MODULE:
            yield from _declared(content, name, proofs)
        elif tag == _FIELD_INDUCTIVE and _is_fully_checked(content):
            yield name, [content]
            for packet in content[0][:-1]:
                for member in (packet[0], *packet[3][:-1]):
                    if member != label:
                        yield f"{path}.{member.decode()}", [content]
        elif tag == _FIELD_CONSTANT and _is_fully_checked(content):
            body = content[2]
            if body[-1] == _TRANSPARENT:
                yield name, [body]
            elif body[-1] == _OPAQUE and not marshal.items(body[0][0]):
                # A proof is stored as it was inside its sections, apart from their variables.
                _, sections, _, number, _ = body[0]
                yield name, [proofs[number], *(info[1][0] for info in marshal.items(sections))]


def _is_fully_checked(declaration: Block) -> bool:
    guard_positivity_universes: Block = declaration[-2][:3]
    return guard_positivity_universes == [1, 1, 1]


def _mentioned(parts: list[Any]) -> set[str]:
    found: dict[int, Block] = {}
    visited: set[int] = set()
    while parts:
        block = parts.pop()
        if type(block) is not list or id(block) in visited:
            continue
        visited.add(id(block))
        if _CONST <= block[-1] <= _CONSTRUCT:
            pair = block[0][0]
            for _ in range(block[-1] - _CONST):
                pair = pair[0]
            found[id(pair[0])] = pair[0]
        else:
            parts += block
    return {f"{_module_path(name[0])}.{name[1].decode()}" for name in found.values()}


def _module_path(path: Block) -> str:
    if path[-1] == _FILE_PATH:
        return b".".join(reversed(marshal.items(path[0]))).decode()
    return f"{_module_path(path[0])}.{path[1].decode()}"
