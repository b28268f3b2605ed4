"""Reads a program, after a dry run if it turns out to expand a lot."""

from __future__ import annotations

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from hottq.circuits.builder import Builder
from hottq.circuits.circuit import Circuit
from hottq.circuits.limits import MAX_STEPS, CircuitError
from hottq.circuits.qasm import syntax
from hottq.circuits.qasm.gate_calls import Routine
from hottq.circuits.qasm.interpreter import Interpreter
from hottq.circuits.qasm.scope import Wires
from hottq.circuits.survey import Survey, Unpredictable
from hottq.language.angles import Angle

_PATIENCE = 20_000


def read_qasm(text: str, source: str) -> Circuit:
    """The circuit of an OpenQASM program; `source` names it in errors and locates includes."""
    interpreter = Interpreter(source, Builder())
    # Looking ahead reads the text again, which pays only when it expands to much more.
    interpreter.builder.patience = min(_PATIENCE + 2 * text.count(";"), MAX_STEPS)
    interpreter.builder.look_ahead = partial(_survey, text, source)
    with _collection_paused():
        interpreter.run(text)
    registers = interpreter.evaluator.registers.of_kind
    return interpreter.builder.finish(registers["qubit"], registers["bit"], source)


@contextmanager
def _collection_paused() -> Iterator[None]:
    """Searching a growing circuit for cycles, of which it has none, takes a third of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _survey(text: str, source: str) -> None:
    surveyor = _Surveyor(source)
    try:
        surveyor.run(text)
    except Unpredictable:
        pass
    except CircuitError:
        if surveyor.builder.steps > MAX_STEPS or not surveyor.has_forgotten:
            raise


class _Surveyor(Interpreter):
    """Raises the errors that a full run would, above all that the operations are too many.

    It forgets the variables that a loop assigns, and so fails where more than an angle needs one.
    """

    def __init__(self, source: str) -> None:
        super().__init__(source, Survey())
        self._costs: dict[str, int] = {}
        self.has_forgotten = False

    def _loop(self, loop: syntax.Loop) -> None:
        for statement in _statements(loop.body):
            if isinstance(statement, syntax.Jump):
                raise Unpredictable
            target = statement.target if isinstance(statement, syntax.Assignment) else None
            if target is not None and (assigned := self.storage.variable_of(target)):
                assigned.variable.value, self.has_forgotten = None, True
        super()._loop(loop)

    def _assign(
        self, target: syntax.Expression | None, operator: str, node: syntax.Expression
    ) -> None:
        assigned = None if target is None else self.storage.variable_of(target)
        if not (self.has_forgotten and assigned and assigned.variable.value is None):
            super()._assign(target, operator, node)

    def _call(self, call: syntax.Call) -> None:
        if self.has_forgotten and call.operands:
            call = call._replace(arguments=[0] * len(call.arguments))
        super()._call(call)

    def _expand_gate(self, routine: Routine, arguments: Sequence[Angle | Wires]) -> None:
        name, before = routine.definition.name, self.builder.steps
        if name in self._costs:
            self.builder.spend(self._costs[name])
            return
        super()._expand_gate(routine, arguments)
        if all(
            isinstance(call, syntax.Call)
            and (call.name in self._costs or call.name not in routine.callees)
            and all(modifier.name != "pow" for modifier in call.modifiers)
            for _, call in routine.definition.body
        ):  # Its size does not depend on its angles.
            self._costs[name] = self.builder.steps - before


def _statements(block: syntax.Block) -> Iterator[syntax.Statement]:
    """The statements of a block and of the blocks inside it."""
    for _, statement in block:
        yield statement
        inner: list[syntax.Block] = []
        match statement:
            case syntax.Conditional(arms, otherwise):
                inner = [*(arm[2] for arm in arms), otherwise]
            case syntax.Switch(_, cases, default):
                inner = [*(case[1] for case in cases), default]
            case syntax.Loop() | syntax.Group():
                inner = [statement.body]
        for nested in inner:
            yield from _statements(nested)
