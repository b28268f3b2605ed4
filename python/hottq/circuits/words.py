"""Integers that depend on measurements, as one Boolean expression for each binary digit."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from hottq.circuits.conditions import Condition, conjunction, disjunction, negation, parity
from hottq.circuits.limits import MAX_NUMBER_BITS, CircuitError


@dataclass(frozen=True, slots=True)
class Word:
    """Two's complement, least significant digit first, with `sign` repeated for ever after.

    A `sized` word has the declared width `len(digits)`, at which its operations wrap round.
    """

    digits: tuple[Condition, ...]
    sign: Condition = False
    sized: bool = True
    signed: bool = False

    def padded(self, width: int) -> tuple[Condition, ...]:
        """The lowest `width` digits."""
        return self.digits[:width] + (self.sign,) * (width - len(self.digits))


Integer: TypeAlias = Condition | int | Word
# Stores a condition in a scratch bit, so that using it twice does not double an expression.
Remember: TypeAlias = Callable[[Condition], Condition]

CONNECTIVES: dict[str, Callable[[Iterable[Condition]], Condition]] = {
    "&": conjunction,
    "|": disjunction,
    "^": parity,
}
COMPARISONS = frozenset(("==", "!=", "<", "<=", ">", ">="))


def word(value: Integer) -> Word:
    """Any integer as a word."""
    if isinstance(value, Word):
        return value
    if isinstance(value, int):
        digits = tuple(bool(value >> place & 1) for place in range(value.bit_length()))
        return Word(digits, value < 0, sized=False)
    return Word((value,), sized=False)


def constant(value: Integer) -> int | None:
    """The value, if it depends on no bit."""
    if isinstance(value, int):
        return int(value)
    if isinstance(value, Word) and all(isinstance(d, bool) for d in (*value.digits, value.sign)):
        magnitude = sum(1 << place for place, digit in enumerate(value.digits) if digit)
        return magnitude - (bool(value.sign) << len(value.digits))
    return None


def truth(value: Integer) -> Condition:
    """Whether the value is not zero."""
    if isinstance(value, Word):
        return disjunction((*value.digits, value.sign))
    return bool(value) if isinstance(value, int) else value


def resized(value: Integer, width: int, *, signed: bool = False) -> Word:
    """The value wrapped round to a declared width."""
    digits = word(value).padded(width)
    return Word(digits, signed and width > 0 and digits[-1], signed=signed)


def complement(value: Integer) -> Integer:
    """`~`: every digit flipped."""
    if isinstance(value, Word):
        flipped = Word(tuple(map(negation, value.digits)), negation(value.sign), sized=False)
        return _wrapped(flipped, value)
    return ~value if type(value) is int else negation(truth(value))


def binary(operator: str, left: Integer, right: Integer, remember: Remember) -> Integer:
    """Apply a bitwise, comparison, shift or arithmetic operator."""
    if operator in CONNECTIVES and is_boolean(left) and is_boolean(right):
        return CONNECTIVES[operator]((truth(left), truth(right)))
    a, b = word(left), word(right)
    if operator in ("==", "!="):
        same = _equal(_columns(_as_compared(a, b), _as_compared(b, a)))
        return same if operator == "==" else negation(same)
    if operator in CONNECTIVES:
        *digits, sign = map(CONNECTIVES[operator], _columns(a, b))
        return _wrapped(Word(tuple(digits), sign, sized=False), a, b)
    known = constant(b)
    if operator in ("<<", ">>") and known is not None:
        if not 0 <= known <= MAX_NUMBER_BITS:
            raise CircuitError(f"a shift must be between 0 and the limit of {MAX_NUMBER_BITS}")
        moved = (False,) * known + a.digits if operator == "<<" else a.digits[known:]
        return _wrapped(Word(moved, a.sign, sized=False), a)
    a, b = _remembered(a, remember), _remembered(b, remember)
    if operator in COMPARISONS:
        less = _less(a, b) if operator in ("<", ">=") else _less(b, a)
        return less if operator in ("<", ">") else negation(less)
    if operator in ("+", "-"):
        return _wrapped(_sum(a, b, remember, subtract=operator == "-"), a, b)
    if operator == "*":
        return _wrapped(_product(a, b, remember), a, b)
    if operator in ("/", "%") and a.sign is False and known and known > 0 == known & (known - 1):
        places = known.bit_length() - 1
        kept = a.digits[places:] if operator == "/" else a.digits[:places]
        return _wrapped(Word(kept, sized=False), a)
    raise CircuitError(f"this use of '{operator}' on a measured value is not supported")


def _as_compared(value: Word, other: Word) -> Word:
    """`int[2](c) == 3` can only mean the digits 11, as in the specification's own examples."""
    known = None if other.sized else constant(other)
    only_unsigned = value.signed and known and known > 0 and known.bit_length() == len(value.digits)
    return Word(value.digits) if only_unsigned and constant(value) is None else value


def is_boolean(value: Integer) -> bool:
    """Whether the value is one truth value, rather than a number."""
    return not isinstance(value, Word) and type(value) is not int


def _wrapped(result: Word, *operands: Word) -> Word:
    sized = [operand for operand in operands if operand.sized]
    if not sized:
        return result
    width = max(len(operand.digits) for operand in operands)
    return resized(result, width, signed=all(operand.signed for operand in sized))


def _remembered(value: Word, remember: Remember) -> Word:
    digits = tuple(map(remember, value.digits))
    return Word(digits, remember(value.sign), value.sized, value.signed)


def _columns(a: Word, b: Word, extra: int = 0) -> list[tuple[Condition, Condition]]:
    """The digits side by side, ending with the signs."""
    width = max(len(a.digits), len(b.digits)) + 1 + extra
    return list(zip(a.padded(width), b.padded(width), strict=True))


def _equal(columns: Iterable[tuple[Condition, Condition]]) -> Condition:
    return conjunction(negation(parity(column)) for column in columns)


def _less(a: Word, b: Word) -> Condition:
    *digits, (a_sign, b_sign) = _columns(a, b)
    return _below([*digits, (b_sign, a_sign)])


def _below(columns: Sequence[tuple[Condition, Condition]]) -> Condition:
    # By halves, so that a wide register gives a shallow expression.
    if len(columns) == 1:
        return conjunction((negation(columns[0][0]), columns[0][1]))
    low, high = columns[: len(columns) // 2], columns[len(columns) // 2 :]
    return disjunction((_below(high), conjunction((_equal(high), _below(low)))))


def _sum(a: Word, b: Word, remember: Remember, *, subtract: bool = False) -> Word:
    carry: Condition = subtract
    digits = []
    for x, given in _columns(a, b, extra=1):
        y = negation(given) if subtract else given
        differ = parity((x, y))
        digits.append(parity((differ, carry)))
        carry = remember(disjunction((conjunction((x, y)), conjunction((differ, carry)))))
    sign = digits.pop()
    if not subtract and a.sign is False and b.sign is False:
        sign = False
    while digits and digits[-1] == sign:
        digits.pop()
    return Word(tuple(digits), sign, sized=False)


def _product(a: Word, b: Word, remember: Remember) -> Word:
    total = word(0)
    for place, digit in enumerate((*b.digits, b.sign)):
        if digit is not False:
            *row, sign = (conjunction((digit, x)) for x in (*a.digits, a.sign))
            shifted = Word((False,) * place + tuple(row), sign, sized=False)
            total = _sum(total, shifted, remember, subtract=place == len(b.digits))
            total = _remembered(total, remember)
    return total
