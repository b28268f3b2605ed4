"""Reads a program, after a dry run if it turns out to expand a lot."""

from __future__ import annotations

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial

from hottq.circuits.builder import Builder
from hottq.circuits.circuit import Circuit
from hottq.circuits.limits import MAX_STEPS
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
    with suppress(Unpredictable):
        _Surveyor(source).run(text)


class _Surveyor(Interpreter):
    """Raises the errors that a full run would, above all that the operations are too many."""

    def __init__(self, source: str) -> None:
        super().__init__(source, Survey())
        self._costs: dict[str, int] = {}

    def _loop(self, loop: syntax.Loop) -> None:
        if not _is_steady(loop.body):
            raise Unpredictable
        super()._loop(loop)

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


def _is_steady(block: syntax.Block) -> bool:
    """Whether a block neither jumps nor assigns, other than by measuring."""
    for _, statement in block:
        inner: list[syntax.Block] = []
        match statement:
            case syntax.Jump():
                return False
            case syntax.Assignment(_, _, value) if not isinstance(value, syntax.Measurement):
                return False
            case syntax.Conditional(arms, otherwise):
                inner = [*(arm[2] for arm in arms), otherwise]
            case syntax.Switch(_, cases, default):
                inner = [*(case[1] for case in cases), default]
            case syntax.Loop() | syntax.Group():
                inner = [statement.body]
        if not all(map(_is_steady, inner)):
            return False
    return True
