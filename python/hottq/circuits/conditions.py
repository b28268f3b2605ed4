"""Boolean expressions over a circuit's bits."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True, slots=True)
class Bit:
    """The current value of one bit."""

    index: int


@dataclass(frozen=True, slots=True)
class Not:
    """Negation."""

    operand: Condition


@dataclass(frozen=True, slots=True)
class And:
    """True when every operand is."""

    operands: tuple[Condition, ...]


@dataclass(frozen=True, slots=True)
class Or:
    """True when some operand is."""

    operands: tuple[Condition, ...]


@dataclass(frozen=True, slots=True)
class Xor:
    """True when an odd number of the operands are."""

    operands: tuple[Condition, ...]


Condition: TypeAlias = bool | Bit | Not | And | Or | Xor


def negation(operand: Condition) -> Condition:
    """`Not`, with constants and double negations folded."""
    if isinstance(operand, bool):
        return not operand
    return operand.operand if isinstance(operand, Not) else Not(operand)


def conjunction(operands: Iterable[Condition]) -> Condition:
    """`And`, flattened and with constants folded."""
    return _lattice(And, operands, neutral=True)


def disjunction(operands: Iterable[Condition]) -> Condition:
    """`Or`, flattened and with constants folded."""
    return _lattice(Or, operands, neutral=False)


def _lattice(kind: type[And | Or], operands: Iterable[Condition], *, neutral: bool) -> Condition:
    kept: list[Condition] = []
    for operand in operands:
        if isinstance(operand, bool):
            if operand != neutral:
                return operand
        elif isinstance(operand, And | Or) and isinstance(operand, kind):
            kept += operand.operands
        else:
            kept.append(operand)
    if not kept:
        return neutral
    return kept[0] if len(kept) == 1 else kind(tuple(kept))


def parity(operands: Iterable[Condition]) -> Condition:
    """`Xor`, flattened and with constants and negations folded."""
    kept: list[Condition] = []
    flipped = False
    for given in operands:
        operand = given
        if isinstance(operand, Not):
            flipped, operand = not flipped, operand.operand
        if isinstance(operand, bool):
            flipped ^= operand
        elif isinstance(operand, Xor):
            kept += operand.operands
        else:
            kept.append(operand)
    if not kept:
        return flipped
    result = kept[0] if len(kept) == 1 else Xor(tuple(kept))
    return negation(result) if flipped else result


def holds(condition: Condition, bits: Sequence[int] | Mapping[int, int]) -> bool:
    """Evaluate a condition; `bits[i]` is the value of bit `i`."""
    match condition:
        case Bit(index):
            return bool(bits[index])
        case Not(operand):
            return not holds(operand, bits)
        case And(operands):
            return all(holds(operand, bits) for operand in operands)
        case Or(operands):
            return any(holds(operand, bits) for operand in operands)
        case Xor(operands):
            return sum(holds(operand, bits) for operand in operands) % 2 == 1
        case _:
            return condition


def bits_read(condition: Condition) -> frozenset[int]:
    """The bits that a condition mentions."""
    match condition:
        case Bit(index):
            return frozenset((index,))
        case Not(operand):
            return bits_read(operand)
        case And(operands) | Or(operands) | Xor(operands):
            return frozenset().union(*map(bits_read, operands))
        case _:
            return frozenset()
