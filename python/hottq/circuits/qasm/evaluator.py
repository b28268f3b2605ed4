"""The values of expressions: constants where possible, and conditions on bits otherwise."""

from __future__ import annotations

import math
from collections.abc import Sequence

from hottq.circuits import words
from hottq.circuits.builder import Builder
from hottq.circuits.conditions import Bit, Condition, negation
from hottq.circuits.limits import MAX_NUMBER_BITS, MAX_WIRES, CircuitError
from hottq.circuits.qasm import arithmetic, syntax
from hottq.circuits.qasm.arithmetic import Number
from hottq.circuits.qasm.scope import (
    Kind,
    Mutable,
    Registers,
    Scope,
    Unbound,
    Value,
    Wires,
    suggestion,
)
from hottq.circuits.qasm.syntax import Expression
from hottq.circuits.words import Integer, Word
from hottq.language.angles import PI, Angle


class Evaluator:
    """Evaluates in `scope`. The flag `real` marks an expression that is to become an angle."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.registers = Registers()
        self.scope = Scope()
        self.version = 3
        self._terms = 0

    def value(self, node: Expression, real: bool = False) -> Value:
        """The value of any expression that has no effect."""
        self._terms += 1
        if not self._terms % 1024:  # A long expression in a long loop is work too.
            self.builder.spend(32)
        match node:
            case str():
                return self._lookup(node)
            case int() | Angle() | Word():
                return node
            case syntax.Subscript(base, selector):
                return self._subscript(self.value(base), selector, name_of(base))
            case syntax.Chain(first, rest):
                result = self.value(first, real)
                for operator, operand in rest:
                    if operator in ("&&", "||"):
                        result = self._logical(operator, result, operand)
                    else:
                        result = self.binary(operator, result, self.value(operand, real), real)
                return result
            case syntax.Unary(operator, operand):
                return self._unary(operator, self.value(operand, real))
            case syntax.Cast(target, operand):
                kind = self.kind(target)
                return self.converted(self.value(operand), kind)
            case syntax.Listing(items):
                return [self.value(item, real) for item in items]
            case syntax.Function(name, arguments):
                return self._function(name, [self.value(a, real) for a in arguments])
            case syntax.Measurement():
                raise CircuitError("'measure' cannot be part of an expression; assign it to a bit")
            case _:
                raise CircuitError("a range is not allowed here")

    def angle(self, node: Expression) -> Angle:
        """The value of a gate's argument."""
        return node if type(node) is Angle else Angle.of(self.number(self.value(node, True)))

    def exponent(self, node: Expression) -> Angle:
        """The argument of `pow`, where `1/2` has always been written for a half."""
        version, self.version = self.version, 2
        exponent = self.angle(node)
        self.version = version
        return exponent

    def whole(self, node: Expression) -> int:
        """The value of an expression that must be a constant integer."""
        return node if type(node) is int else self._whole(self.value(node))

    def _whole(self, value: Value) -> int:
        number = self.number(value)
        if isinstance(number, int):
            return int(number)
        if not number.is_rational or number.remainder.denominator != 1:
            raise CircuitError(f"expected an integer, not {number}")
        return int(number.remainder)

    def number(self, value: Value) -> Number:
        """A value that must not depend on measurements."""
        if isinstance(value, int | Angle):
            return value
        known = words.constant(self.integer(value))
        if known is None:
            raise CircuitError("expected a constant, but this value depends on bits; use 'if'")
        return known

    def integer(self, value: Value) -> Integer:
        """A value that must be a bit, a register of bits or an integer."""
        if isinstance(value, Wires):
            if value.kind == "qubit":
                raise CircuitError("a qubit has no classical value; measure it first")
            self.builder.spend(len(value.numbers) // 4)
            digits = tuple(map(Bit, value.numbers))
            return digits[0] if value.scalar else Word(digits)
        if isinstance(value, Angle):
            return self._whole(value)
        if isinstance(value, list):
            raise CircuitError("expected a single value, not a list")
        if isinstance(value, Word):
            self.builder.spend(len(value.digits) // 16)
        return value

    def condition(self, value: Value) -> Condition:
        """Whether a value is not zero."""
        return bool(value) if isinstance(value, Angle) else words.truth(self.integer(value))

    def wires(self, node: Expression, kind: str) -> Wires:
        """The qubits or bits that an operand names."""
        value = self.value(node)
        if not isinstance(value, Wires) or value.kind != kind:
            raise CircuitError(f"'{name_of(node)}' is not a {kind} or a register of {kind}s")
        return value

    def plain_qubits(self, nodes: Sequence[Expression]) -> list[int] | None:
        """The qubits of operands that are all like `q[2]`, as most are; otherwise None."""
        qubits = []
        for node in nodes:
            if not (type(node) is syntax.Subscript and type(node.base) is str):
                return None
            wires, index = self.scope.find(node.base), node.selector
            if not (type(wires) is Wires and wires.kind == "qubit" and not wires.scalar):
                return None
            if type(index) is not int or not 0 <= index < len(wires.numbers):
                return None
            qubits.append(wires.numbers[index])
        return qubits

    def kind(self, declared: syntax.Type) -> Kind:
        """A type, with its width evaluated."""
        if declared.width is None:
            return Kind(declared.name)
        width = self.whole(declared.width)
        register = declared.name in ("qubit", "bit")
        if width < (0 if register else 1):
            raise CircuitError(f"{declared.name}[{width}] has no valid size")
        if width > (limit := MAX_WIRES if register else MAX_NUMBER_BITS):
            raise CircuitError(f"{declared.name}[{width}] is beyond the limit of {limit:,}")
        return Kind(declared.name, width)

    def converted(self, value: Value, kind: Kind) -> Integer | Angle:
        """A value as a variable of this type would hold it."""
        if kind.name in ("float", "angle"):
            real = Angle.of(self.number(value))
            if kind.name == "float":
                return real
            turns = arithmetic.rational(real / (PI * 2))
            if kind.width is None:
                return real - PI * (2 * math.floor(turns))
            steps = 1 << kind.width
            return PI * (2 * (round(turns * steps) % steps)) / steps
        if kind.name == "bool" or kind == ("bit", None):
            return self.condition(value)
        if isinstance(value, Angle):
            value = math.trunc(arithmetic.rational(value))
        integer = self.integer(value)
        if kind.width is not None:
            self.builder.spend(kind.width // 16)
            return words.resized(integer, kind.width, signed=kind.name == "int")
        known, word = words.constant(integer), words.word(integer)
        return Word(word.digits, word.sign, sized=False) if known is None else known

    def positions(self, selector: Expression, length: int, name: str) -> Sequence[int] | int:
        """The place or places that a subscript selects."""

        def place(index: int) -> int:
            if not (-length if self.version == 3 else 0) <= index < length:
                raise CircuitError(f"index {index} is out of range for '{name}', of size {length}")
            return index % length

        if isinstance(selector, syntax.Range):
            step = self._step(selector)
            first, last = (0, -1) if step > 0 else (-1, 0)
            start = place(
                first % max(length, 1) if selector.start is None else self.whole(selector.start)
            )
            stop = place(
                last % max(length, 1) if selector.stop is None else self.whole(selector.stop)
            )
            if not (chosen := _inclusive(start, stop, step)):
                raise CircuitError(
                    f"this slice of '{name}' is empty; to count down, write [{start}:-1:{stop}]"
                    if step > 0
                    else f"this slice of '{name}' is empty"
                )
            return chosen
        value = selector if type(selector) is int else self.value(selector)
        if isinstance(value, list):
            return [place(self._whole(item)) for item in value]
        return place(self._whole(value))

    def loop_values(self, node: Expression, *, real: bool) -> Sequence[Value]:
        """What a `for` runs over."""
        if isinstance(node, syntax.Range):
            if node.start is None or node.stop is None:
                raise CircuitError("the range of a 'for' needs both of its ends")
            start, stop, step = self.whole(node.start), self.whole(node.stop), self._step(node)
            self.builder.expect((stop - start) // step, "this loop")
            return _inclusive(start, stop, step)
        value = self.value(node, real)
        if isinstance(value, list):
            return [self._frozen(item) for item in value]
        register = self.integer(value)
        if not isinstance(register, Word) or not register.sized:
            raise CircuitError("'for' needs a range [a:b], a set {a, b}, an array or a register")
        return [self.builder.snapshot(digit) for digit in register.digits]

    def _frozen(self, value: Value) -> Value:
        """A loop's value, which writes to bits in the loop's body must not change."""
        if isinstance(value, int | Angle | list):
            return value
        return self.builder.snapshot_integer(self.integer(value))

    def _step(self, node: syntax.Range) -> int:
        step = 1 if node.step is None else self.whole(node.step)
        if not step:
            raise CircuitError("the step of a range cannot be 0")
        return step

    def _lookup(self, name: str) -> Value:
        binding = self.scope.find(name)
        if binding is None:
            if name in arithmetic.CONSTANTS:
                return arithmetic.CONSTANTS[name]
            if name.startswith("$") and not self.scope.in_gate:
                return self.registers.physical(name)
            hint = suggestion(name, ["pi", *self.scope.visible()])
            raise CircuitError(f"'{name}' is not declared{hint}")
        if isinstance(binding, Unbound):
            raise CircuitError(
                f"'{name}' is an unbound parameter (the 'input' of line {binding.line}); "
                "give it a value with 'const'"
            )
        if not isinstance(binding, Mutable):
            return binding
        if binding.variable.value is None:
            raise CircuitError(f"'{name}' is an unbound parameter: it has been given no value")
        return binding.variable.value

    def _subscript(self, base: Value, selector: Expression, name: str) -> Value:
        if isinstance(base, Wires) and not base.scalar:
            chosen = self.positions(selector, len(base.numbers), name)
            if isinstance(chosen, int):
                return Wires(base.kind, (base.numbers[chosen],), True)
            self.builder.spend(len(chosen) // 16)
            return Wires(base.kind, [base.numbers[place] for place in chosen], False)
        if isinstance(base, list):
            chosen = self.positions(selector, len(base), name)
            return base[chosen] if isinstance(chosen, int) else [base[place] for place in chosen]
        if type(base) is int or isinstance(base, Word):
            word = words.word(self.integer(base))
            digits = word.digits if word.sized else word.padded(max(len(word.digits), 64))
            chosen = self.positions(selector, len(digits), name)
            return (
                digits[chosen]
                if isinstance(chosen, int)
                else Word(tuple(digits[p] for p in chosen))
            )
        raise CircuitError(f"'{name}' is not a register, so it takes no index")

    def _unary(self, operator: str, value: Value) -> Value:
        if operator == "!":
            return negation(self.condition(value))
        if operator == "~":
            return words.complement(self.integer(value))
        if isinstance(value, int | Angle):
            return -value if operator == "-" else value
        return self.binary(operator, 0, self.converted(value, Kind("int")))

    def _logical(self, operator: str, left: Value, right: Expression) -> Condition:
        first = self.condition(left)
        if first is (operator == "||"):
            return first
        return self._connected(operator[0], first, self.condition(self.value(right)))

    def _connected(self, operator: str, a: Condition, b: Condition) -> Condition:
        result = words.CONNECTIVES[operator]((a, b))
        self.builder.spend(len(getattr(result, "operands", ())) // 256)
        return result

    def binary(self, operator: str, left: Value, right: Value, real: bool = False) -> Value:
        """Apply any operator but `&&` and `||`."""
        if operator == "++":
            return self.joined([left, right])
        if real and operator == "^":
            raise CircuitError("'^' is exclusive or in OpenQASM 3; write '**' for a power")
        if real or isinstance(left, Angle) or isinstance(right, Angle):
            return self._on_constants(operator, self.number(left), self.number(right), real)
        a, b = self.integer(left), self.integer(right)
        x, y = words.constant(a), words.constant(b)
        if isinstance(a, int) and isinstance(b, int):
            return arithmetic.binary(operator, a, b)
        if x is not None and y is not None:
            both_sized = all(isinstance(v, Word) and v.sized for v in (a, b))
            if operator in ("/", "%", "**") or (operator in ("+", "-", "*") and not both_sized):
                return arithmetic.binary(operator, x, y)
        if operator in words.CONNECTIVES and words.is_boolean(a) and words.is_boolean(b):
            return self._connected(operator, words.truth(a), words.truth(b))
        return words.binary(operator, a, b, self.builder.remember)

    def _on_constants(self, operator: str, a: Number, b: Number, real: bool) -> Number:
        if real and operator == "/" and isinstance(a, int) and isinstance(b, int) and b and a % b:
            if self.version == 3:
                raise CircuitError(
                    f"{a}/{b} is ambiguous: OpenQASM 3 rounds the quotient of two integers; "
                    f"write {a}.0/{b} for the fraction"
                )
            return Angle.ratio(a, b)
        return arithmetic.binary(operator, a, b)

    def joined(self, parts: Sequence[Value]) -> Wires:
        """The concatenation of registers."""
        wires = [part for part in parts if isinstance(part, Wires)]
        if len(wires) < len(parts) or len({part.kind for part in wires}) != 1:
            raise CircuitError("only qubits, or only bits, can be joined into a register")
        numbers = [number for part in wires for number in part.numbers]
        self.builder.spend(len(numbers) // 16)
        if len(set(numbers)) < len(numbers):
            raise CircuitError(f"a register cannot hold the same {wires[0].kind} twice")
        return Wires(wires[0].kind, numbers, False)

    def _function(self, name: str, arguments: list[Value]) -> Value:
        if name in arithmetic.FUNCTION_NAMES:
            return arithmetic.function(name, [self.number(argument) for argument in arguments])
        if name == "sizeof" and len(arguments) == 1 and isinstance(arguments[0], list):
            return len(arguments[0])
        if name == "popcount" and len(arguments) == 1:
            total: Value = 0
            for digit in words.word(self.integer(arguments[0])).digits:
                total = self.binary("+", total, digit)
            return total
        if name in ("rotl", "rotr") and len(arguments) == 2:
            word, places = words.word(self.integer(arguments[0])), self._whole(arguments[1])
            if not word.sized:
                raise CircuitError(f"'{name}' needs a register, or an integer of declared width")
            cut = (places if name == "rotr" else -places) % max(len(word.digits), 1)
            return Word(word.digits[cut:] + word.digits[:cut])
        raise CircuitError(
            f"'{name}' is not a built-in function; a subroutine's call must be a whole "
            "statement, right-hand side or 'if' condition"
        )


def name_of(node: Expression) -> str:
    """The name that an operand starts with, for messages."""
    while isinstance(node, syntax.Subscript):
        node = node.base
    return node if isinstance(node, str) else "this expression"


def _inclusive(start: int, stop: int, step: int) -> range:
    return range(start, stop + (1 if step > 0 else -1), step)
