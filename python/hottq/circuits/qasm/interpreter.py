"""Runs a program's classical part at load time, leaving a flat circuit."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from hottq.circuits.builder import Builder
from hottq.circuits.circuit import Measure, Reset
from hottq.circuits.conditions import Condition, disjunction
from hottq.circuits.flow import Arm, Flow
from hottq.circuits.limits import MAX_NESTING, CircuitError, counted, too_deep
from hottq.circuits.qasm import syntax
from hottq.circuits.qasm.advice import advised
from hottq.circuits.qasm.evaluator import Evaluator
from hottq.circuits.qasm.gate_calls import Routine, apply_gate, define
from hottq.circuits.qasm.includes import Includes
from hottq.circuits.qasm.parser import Parser
from hottq.circuits.qasm.replay import Replay
from hottq.circuits.qasm.scope import Kind, Mutable, Scope, Value, Wires
from hottq.circuits.qasm.storage import Storage, is_real
from hottq.errors import HottqError
from hottq.language.angles import Angle

_LONGEST_MESSAGE = 1000
_RESULT = "the result"  # No identifier has a space.


class Interpreter:
    """Appends the operations of a program to a builder."""

    def __init__(self, source: str, builder: Builder) -> None:
        self.builder = builder
        self.texts: dict[str, str] = {}
        self.flow = Flow(self.builder)
        self.evaluator = Evaluator(self.builder)
        self.storage = Storage(self.evaluator, self.flow)
        self.globals = self.evaluator.scope
        self.includes = Includes()
        self.routines: dict[str, Routine] = {}
        self.source = source
        self.line: int | None = None
        self.callers: list[tuple[str, str, int | None]] = []
        self.replay = Replay(self.builder, self.storage)

    def run(self, text: str) -> None:
        """Read a program; an error is given its file and line."""
        try:
            self._file(text, self.source, None)
        except RecursionError:
            raise self._located(too_deep("blocks and expressions together")) from None
        except OverflowError:
            raise self._located(CircuitError("this number is too large")) from None
        except HottqError as error:
            raise self._located(error) from None

    def _located(self, error: HottqError) -> CircuitError:
        message, source, line, context = str(error), self.source, self.line, ""
        if isinstance(error, CircuitError) and error.source is not None:
            message, source, line = error.message, error.source, error.line
        elif self.callers:
            context = " (in '{}', called at {}:{})".format(*self.callers[0])
        if len(message) > _LONGEST_MESSAGE:  # It quotes a name, which may be of any length.
            message = f"{message[: _LONGEST_MESSAGE // 2]}…{message[-_LONGEST_MESSAGE // 2 :]}"
        if line is not None and source in self.texts:
            message = advised(message, self.texts[source], line)
        return CircuitError(message + context, source, line)

    def _file(self, text: str, source: str, includer: Parser | None) -> None:
        self.includes.admit(text)
        self.texts.setdefault(source, text)
        self.includes.open.append(source)
        if len(self.includes.open) > MAX_NESTING:
            raise too_deep("includes")
        parser = Parser(text, source, includer.version if includer else None)
        if includer:
            parser.declared = includer.declared
        elif parser.kind == "end":
            raise CircuitError("there is no OpenQASM program here: the file is empty")
        parser.header()
        for line, statement, repeated in parser.program():
            self.source, self.line = source, line
            if not includer:
                self.builder.line = line
            self.evaluator.version = parser.version or 3
            if repeated and isinstance(statement, syntax.Call):
                # The parser gives repeated text one node, and forgets it at each definition.
                self.replay.run(id(statement), partial(self._call, statement), keep=statement)
            elif isinstance(statement, syntax.Call):
                self._call(statement)
            elif isinstance(statement, syntax.Include):
                path, included = self.includes.read(statement.path)
                self._file(included, path, parser)
            else:
                self._statement((line, statement))
        self.includes.open.pop()

    def _at(self, line: int) -> None:
        self.line = line
        if not self.callers and len(self.includes.open) == 1:
            self.builder.line = line

    def _statement(self, located: tuple[int, syntax.Statement]) -> None:
        line, statement = located
        self._at(line)
        evaluator = self.evaluator
        if isinstance(statement, syntax.Call):
            self._call(statement)
            return
        self.builder.spend()
        match statement:
            case syntax.Assignment(target, operator, value):
                self._assign(target, operator, value)
            case syntax.Directive("barrier", operands):
                for operand in operands:  # tket puts barriers across bits too.
                    if not isinstance(evaluator.value(operand), Wires):
                        evaluator.wires(operand, "qubit")
            case syntax.Directive(name, operands):
                for wires in [evaluator.wires(operand, "qubit") for operand in operands]:
                    if name == "reset":
                        self.builder.expect(len(wires.numbers), "'reset'")
                        for qubit in wires.numbers:
                            self.builder.add(Reset(qubit, self.builder.line))
            case syntax.Conditional():
                self._conditional(statement)
            case syntax.Declaration(qualifier, declared, name, value):
                kind = evaluator.kind(declared)
                top = evaluator.scope is self.globals
                if kind.name == "bit" and isinstance(value, syntax.Measurement):
                    self.storage.declare(qualifier, kind, name, None, line, top=top)
                    self._assign(name, "", value)
                else:
                    initial = None if value is None else self._effect(value, is_real(kind))
                    self.storage.declare(qualifier, kind, name, initial, line, top=top)
            case syntax.Alias(name, value):
                self.storage.alias(name, evaluator.value(value))
            case syntax.Switch():
                self._switch(statement)
            case syntax.Loop():
                self._loop(statement)
            case syntax.Group(body):
                self.builder.nested(partial(self._block, body))
            case syntax.Jump(keyword, value):
                result = evaluator.scope.find(_RESULT)
                if value is not None and isinstance(result, Mutable):
                    self.storage.store(result, self._effect(value, is_real(result.kind)))
                elif value is not None:
                    raise CircuitError("'return' has a value, but no subroutine here declares one")
                self.flow.jump(keyword)
            case syntax.Definition() if evaluator.scope is self.globals:
                self.routines[statement.name] = define(statement, self.source, line, self.routines)
            case _:
                raise CircuitError("definitions and includes are allowed only at the top level")

    def _block(self, block: syntax.Block, scope: Scope | None = None) -> None:
        outer = self.evaluator.scope
        self.evaluator.scope = scope or Scope(outer)
        self.flow.each(block, self._statement)
        self.evaluator.scope = outer

    def _call(self, call: syntax.Call) -> None:
        routine = self.routines.get(call.name)
        if (
            routine
            and routine.definition.keyword == "def"
            and not (call.modifiers or call.operands)
        ):
            self._subroutine(routine, call.arguments)
        else:
            apply_gate(call, self.routines, self.evaluator, self._expand_gate)

    def _expand_gate(self, routine: Routine, arguments: Sequence[Angle | Wires]) -> None:
        definition = routine.definition
        # A gate reaches only its own qubits, or a control on it could be one of its targets.
        scope = Scope(self.globals, sealed=True)
        formals = [name for _, name in definition.parameters] + definition.qubits
        scope.names.update(zip(formals, arguments, strict=True))
        self.replay.run((definition.name, *arguments), partial(self._enter, routine, scope))

    def _subroutine(self, routine: Routine, arguments: list[syntax.Expression]) -> Value | None:
        definition, evaluator = routine.definition, self.evaluator
        if len(arguments) != len(definition.parameters):
            wanted = counted(len(definition.parameters), "argument")
            raise CircuitError(f"'{definition.name}' takes {wanted}, not {len(arguments)}")
        self.builder.expect(routine.steps, f"'{definition.name}'")
        values = [
            evaluator.value(argument, declared.name in ("float", "angle"))
            for argument, (declared, _) in zip(arguments, definition.parameters, strict=True)
        ]
        outer = evaluator.scope
        scope = evaluator.scope = Scope(self.globals, sealed=outer.in_gate)
        for value, (declared, name) in zip(values, definition.parameters, strict=True):
            self.storage.bind_argument(evaluator.kind(declared), name, value)
        result = None
        if definition.result:
            result = self.flow.variable(definition.name, None)
            scope.declare(_RESULT, Mutable(result, evaluator.kind(definition.result)))
        evaluator.scope = outer
        self._enter(routine, scope)
        return result.value if result else None

    def _enter(self, routine: Routine, scope: Scope) -> None:
        self.builder.spend()
        outer = self.routines, self.source, self.line
        self.callers.append((routine.definition.name, self.source, self.line))
        self.routines, self.source = routine.callees, routine.source
        self.flow.subroutine(partial(self._block, routine.definition.body, scope))
        self.routines, self.source, self.line = outer
        self.callers.pop()

    def _effect(self, node: syntax.Expression, real: bool = False) -> Value:
        """The value of an expression that may be a measurement or a subroutine's call."""
        if isinstance(node, syntax.Measurement):
            qubits = self.evaluator.wires(node.qubits, "qubit")
            bits = [self.builder.scratch_bit(written_once=True) for _ in qubits.numbers]
            self._measure(qubits.numbers, bits)
            return Wires("bit", bits, qubits.scalar)
        routine = self.routines.get(node.name) if isinstance(node, syntax.Function) else None
        if isinstance(node, syntax.Function) and routine and routine.definition.keyword == "def":
            result = self._subroutine(routine, node.arguments)
            if result is None:
                raise CircuitError(f"'{node.name}' returns no value")
            return result
        return self.evaluator.value(node, real)

    def _measure(self, qubits: Sequence[int], bits: Sequence[int]) -> None:
        if len(qubits) != len(bits):
            sizes = f"{counted(len(qubits), 'qubit')} into {counted(len(bits), 'bit')}"
            raise CircuitError(f"cannot measure {sizes}")
        self.builder.expect(len(qubits), "'measure'")
        for qubit, bit in zip(qubits, bits, strict=True):
            self.builder.add(Measure(qubit, bit, self.builder.line))

    def _assign(
        self, target: syntax.Expression | None, operator: str, node: syntax.Expression
    ) -> None:
        evaluator = self.evaluator
        if target is None:
            self._effect(node)
            return
        variable = self.storage.variable_of(target)
        if variable is None and isinstance(node, syntax.Measurement) and not operator:
            qubits = evaluator.wires(node.qubits, "qubit")
            self._measure(qubits.numbers, evaluator.wires(target, "bit").numbers)
            return
        real = variable is not None and is_real(variable.kind)
        value = self._effect(node, real)
        if operator:
            value = evaluator.binary(operator, evaluator.value(target), value, real)
        self.storage.assign(target, value)

    def _conditional(self, statement: syntax.Conditional) -> None:
        arms: list[Arm] = []
        otherwise = statement.otherwise
        for number, (line, node, block) in enumerate(statement.arms):
            self._at(line)
            # Every condition is worked out before any arm runs, so only the first may measure.
            value = self.evaluator.value(node) if number else self._effect(node)
            condition = self.evaluator.condition(value)
            if condition is True:
                otherwise = block
                break
            if condition is not False:
                arms.append((condition, partial(self._block, block)))
        self._at(statement.arms[0][0])
        self.flow.choose(arms, partial(self._block, otherwise))

    def _switch(self, statement: syntax.Switch) -> None:
        subject = self.evaluator.integer(self._effect(statement.subject))
        seen: set[int] = set()

        def matches(label: syntax.Expression) -> Condition:
            value = self.evaluator.whole(label)
            if value in seen:
                raise CircuitError(f"this 'switch' has the case {value} twice")
            seen.add(value)
            return self.evaluator.condition(self.evaluator.binary("==", subject, value))

        arms: list[Arm] = [
            (disjunction([matches(label) for label in labels]), partial(self._block, block))
            for labels, block in statement.cases
        ]
        self.flow.choose(arms, partial(self._block, statement.default))

    def _loop(self, loop: syntax.Loop) -> None:
        evaluator = self.evaluator
        kind = evaluator.kind(loop.type) if loop.type else None
        values = evaluator.loop_values(loop.values, real=kind is not None and is_real(kind))

        def iteration(value: Value) -> None:
            scope = Scope(evaluator.scope)
            # Qiskit declares `int` whatever the values are, so a real one is not truncated.
            if kind is not None and (kind != Kind("int") or not isinstance(value, Angle)):
                value = evaluator.converted(value, kind)
            scope.declare(loop.name, value)
            self._block(loop.body, Scope(scope))

        self.builder.nested(partial(self.flow.loop, values, len(loop.body), iteration))
