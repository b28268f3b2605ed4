"""Variables, branches, loops and jumps, reduced to `If` and scratch bits.

A variable holds a constant for as long as it can. Where two branches leave it different values,
each branch ends by writing its own to fresh scratch bits. `break`, `continue` and `return` clear
the variable `running`, which guards every later statement.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TypeAlias, TypeVar

from hottq.circuits.builder import Action, Builder
from hottq.circuits.circuit import Assign, Operation
from hottq.circuits.conditions import Bit, Condition, disjunction, negation
from hottq.circuits.limits import MAX_STEPS, CircuitError, too_long
from hottq.circuits.words import Integer, Word, truth, word
from hottq.language.angles import Angle

Stored: TypeAlias = Integer | Angle | None
Arm: TypeAlias = tuple[Condition, Action]
_Changes: TypeAlias = dict["Variable", Stored]
_T = TypeVar("_T")
_LONGEST_CHAIN = 8
_SAMPLE = 256  # The rounds after which a loop is judged by its pace.


class Variable:
    """A classical variable; `home` is the branch that declared it."""

    __slots__ = ("home", "name", "value")

    def __init__(self, name: str, home: _Changes) -> None:
        self.name = name
        self.home = home
        self.value: Stored = None


def nothing() -> None:
    """The action of a missing branch."""


class Flow:
    """Classical control over a builder."""

    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        self._changes: _Changes = {}  # What the current branch has overwritten.
        self._running = self.variable("running", True)
        self._broken: Variable | None = None
        self._returned: Variable | None = None

    def variable(self, name: str, value: Stored) -> Variable:
        """Declare a variable."""
        variable = Variable(name, self._changes)
        self.store(variable, value)
        return variable

    def store(self, variable: Variable, value: Stored) -> None:
        """Give a variable the present value of an expression."""
        if value is not None and not isinstance(value, Angle):
            value = self._builder.snapshot_integer(value)
        if variable.home is not self._changes:
            self._changes.setdefault(variable, variable.value)
        variable.value = value

    def branch(self, condition: Condition, then: Action, otherwise: Action = nothing) -> None:
        """`if`."""
        builder = self._builder
        if isinstance(condition, bool):
            builder.nested(then if condition else otherwise)
            return
        line = builder.line
        first, first_values = self._trial(then)
        second, second_values = self._trial(otherwise)
        builder.line = line
        merged = {}
        for variable in first_values | second_values:
            values = (v.get(variable, variable.value) for v in (first_values, second_values))
            merged[variable] = self._merge(variable.name, (first, second), *values)
        builder.conditional(condition, first, second)
        for variable, value in merged.items():
            self.store(variable, value)

    def _trial(self, action: Action) -> tuple[list[Operation], _Changes]:
        """Run a branch, then undo and return what it did to the variables."""
        outer, self._changes = self._changes, {}
        operations = self._builder.capture(action)
        values = {variable: variable.value for variable in self._changes}
        for variable, earlier in self._changes.items():
            variable.value = earlier
        self._changes = outer
        return operations, values

    def _merge(self, name: str, blocks: Sequence[list[Operation]], a: Stored, b: Stored) -> Stored:
        def digit(*values: Condition) -> Condition:
            if values[0] == values[1]:
                return values[0]
            bit = self._builder.scratch_bit(written_once=True)
            for block, value in zip(blocks, values, strict=True):
                if value is not False:
                    block.append(Assign(bit, value, self._builder.line))
            return Bit(bit)

        if a is None or b is None or a == b:
            return b if a is None else a
        if isinstance(a, Angle) or isinstance(b, Angle):
            raise CircuitError(f"the real number '{name}' would depend on a measurement")
        if not any(isinstance(value, Word) or type(value) is int for value in (a, b)):
            return digit(truth(a), truth(b))
        x, y = word(a), word(b)
        width = max(len(x.digits), len(y.digits))
        digits = tuple(map(digit, x.padded(width), y.padded(width)))
        return Word(digits, digits[-1] if x.signed else digit(x.sign, y.sign), x.sized, x.signed)

    def choose(self, arms: Sequence[Arm], default: Action = nothing) -> None:
        """Run the first arm whose condition holds: `switch`, or a chain of `else if`."""
        if not arms:
            default()
        elif len(arms) == 1:
            self.branch(*arms[0], default)
        elif len(arms) <= _LONGEST_CHAIN:
            self.branch(*arms[0], partial(self.choose, arms[1:], default))
        else:
            early, late = arms[: len(arms) // 2], arms[len(arms) // 2 :]
            self.branch(
                disjunction(condition for condition, _ in early),
                partial(self.choose, early[:-1], early[-1][1]),
                partial(self.choose, late, default),
            )

    def each(self, items: Iterable[_T], run: Callable[[_T], object]) -> None:
        """Run the statements of a block, as far as no jump skips them."""
        for item in items:
            running = self._running.value
            if running is True:
                run(item)
            elif running is False:
                return
            else:
                self.branch(_flag(self._running), partial(self._guarded, partial(run, item)))

    def _guarded(self, action: Action) -> None:
        before = self._running.value
        self.store(self._running, True)
        action()
        if self._running.value is True:
            self.store(self._running, before)

    def loop(self, values: Sequence[_T], size: int, body: Callable[[_T], None]) -> None:
        """`for`, with a body of `size` statements."""
        builder, length = self._builder, len(values)
        builder.expect(length * max(size, 1), "this loop")
        outer = self._broken, builder.repeats
        self._broken = broken = self.variable("break", False)
        builder.repeats *= max(length, 1)
        start = builder.steps
        for done, value in enumerate(builder.rounds(values)):
            if done == _SAMPLE and (builder.steps - start) * length > 4 * MAX_STEPS * _SAMPLE:
                raise too_long("this loop")
            builder.spend(not size)
            self.each((value,), body)
            self._resume(broken, self._returned)
            if self._running.value is False:
                break
        self._broken, builder.repeats = outer
        self._resume(self._returned)

    def subroutine(self, body: Action) -> None:
        """Run a body that `return` may leave, and `break` may not."""
        outer = self._broken, self._returned
        self._broken, self._returned = None, self.variable("return", False)
        self._builder.nested(body)
        self._broken, self._returned = outer
        self._resume()

    def jump(self, keyword: str) -> None:
        """`break`, `continue` or `return`."""
        flag = self._returned if keyword == "return" else self._broken
        if flag is None:
            place = "subroutine" if keyword == "return" else "loop"
            raise CircuitError(f"'{keyword}' is outside any {place}")
        if keyword != "continue":
            self.store(flag, True)
        self.store(self._running, False)

    def _resume(self, *unless: Variable | None) -> None:
        self.store(self._running, negation(disjunction(_flag(v) for v in unless if v is not None)))


def _flag(variable: Variable) -> Condition:
    assert variable.value is not None and not isinstance(variable.value, Angle)
    return truth(variable.value)
