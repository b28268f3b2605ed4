"""Reads a Qiskit `QuantumCircuit`. An operation's `line` is its place in `data`, from 1."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from qiskit import circuit as qk
from qiskit.circuit import library

from hottq.circuits import words
from hottq.circuits.builder import Builder
from hottq.circuits.circuit import Circuit, Control, MatrixGate, Measure, Reset
from hottq.circuits.conditions import disjunction
from hottq.circuits.flow import Arm, Flow, nothing
from hottq.circuits.limits import MAX_MATRIX_QUBITS, MAX_WIRES, CircuitError, too_deep
from hottq.circuits.matrices import as_rows
from hottq.circuits.qiskit_classical import Classical
from hottq.circuits.qiskit_layout import placement, registers_of
from hottq.circuits.swaps import swaps_for
from hottq.errors import HottqError
from hottq.language.angles import Angle
from hottq.language.gates import GATES

# By class, not by name: anyone may call a gate of their own "h".
_STANDARD = {
    gate.base_class: GATES["gphase" if name == "global_phase" else name]
    for name, gate in library.get_standard_gate_name_mapping().items()
    if name in GATES or name == "global_phase"
}
_UNITARITY_TOLERANCE = 1e-7
_STEPS_IN_PI = 2**16
_STEP = math.pi / _STEPS_IN_PI
_DRIFT = 2e-14


class _Frame(NamedTuple):
    """The numbers of one circuit's or block's wires, and the values of its loop parameters."""

    qubits: Mapping[Any, int]
    bits: Mapping[Any, int]
    parameters: Mapping[Any, Any]


def read_qiskit(circuit: Any) -> Circuit:
    """The circuit on its virtual qubits: a layout is undone and its ancillas become scratch."""
    source = f"<Qiskit circuit {circuit.name}>"
    reader = _Reader()
    try:
        if max(circuit.num_qubits, circuit.num_clbits) > MAX_WIRES:
            raise CircuitError(f"more qubits or bits than the limit of {MAX_WIRES:,}")
        layout = placement(circuit)
        frame = _Frame(
            dict(zip(circuit.qubits, layout.wires, strict=True)),
            {bit: number for number, bit in enumerate(circuit.clbits)},
            {},
        )
        for line, instruction in enumerate(circuit.data, start=1):
            reader.builder.line = line
            reader.instruction(frame, instruction)
        for pair in layout.final_swaps:
            reader.builder.gate(GATES["swap"], (), pair)
    except (HottqError, RecursionError) as error:
        cause = too_deep("instructions") if isinstance(error, RecursionError) else error
        raise CircuitError(str(cause), source, reader.builder.line or None) from None
    bit_registers = registers_of(circuit.clbits, circuit.cregs, "_bit")
    return reader.builder.finish(layout.registers, bit_registers, source, layout.ancillas)


class _Reader:
    def __init__(self) -> None:
        self.builder = Builder()
        self.flow = Flow(self.builder)
        self.classical = Classical(self.builder, self.flow)

    def instruction(self, frame: _Frame, instruction: Any) -> None:
        qubits = [frame.qubits[qubit] for qubit in instruction.qubits]
        bits = [frame.bits[bit] for bit in instruction.clbits]
        self._operation(instruction.operation, qubits, bits, frame)

    def _block(self, block: Any, qubits: list[int], bits: list[int], outer: _Frame) -> None:
        frame = _Frame(
            dict(zip(block.qubits, qubits, strict=True)),
            dict(zip(block.clbits, bits, strict=True)),
            outer.parameters,
        )
        phase = block.global_phase
        if not isinstance(phase, float) or phase:
            self.builder.gate(GATES["gphase"], (_angle(phase, frame),), ())
        self.flow.each(block.data, partial(self.instruction, frame))

    def _operation(self, op: Any, qubits: list[int], bits: list[int], frame: _Frame) -> None:
        builder = self.builder
        kind = getattr(op, "base_class", type(op))
        if kind in _STANDARD:
            angles = tuple([_angle(parameter, frame) for parameter in op.params])
            builder.gate(_STANDARD[kind], angles, qubits, getattr(op, "ctrl_state", -1))
        elif isinstance(op, qk.Measure):
            builder.add(Measure(qubits[0], bits[0], builder.line))
        elif isinstance(op, qk.Reset):
            builder.add(Reset(qubits[0], builder.line))
        elif isinstance(op, qk.Barrier | qk.Delay):
            builder.spend()
        elif isinstance(op, qk.Store):
            self.classical.store(op.lvalue, op.rvalue, frame.bits)
        elif isinstance(op, qk.BreakLoopOp | qk.ContinueLoopOp):
            self.flow.jump("break" if isinstance(op, qk.BreakLoopOp) else "continue")
        elif isinstance(op, qk.ControlFlowOp):
            self._control_flow(op, qubits, bits, frame)
        elif isinstance(op, qk.AnnotatedOperation):
            self._annotated(op, qubits, frame)
        elif _is_plainly_controlled(op):
            count = op.num_ctrl_qubits
            base = partial(self._operation, op.base_gate, qubits[count:], [], frame)
            builder.modified(op.name, base, _controls(qubits[:count], op.ctrl_state), ())
        else:
            self._composite(op, qubits, bits, frame)

    def _control_flow(self, op: Any, qubits: list[int], bits: list[int], frame: _Frame) -> None:
        def run(block: Any) -> partial[None]:
            return partial(self._block, block, qubits, bits, frame)

        if isinstance(op, qk.IfElseOp):
            condition = self.classical.condition(op.condition, frame.bits)
            self.flow.branch(condition, *map(run, op.blocks))
        elif isinstance(op, qk.SwitchCaseOp):
            subject = self.classical.value(op.target, frame.bits)
            arms: list[Arm] = []
            default = None
            for labels, block in op.cases_specifier():
                if any(label is qk.CASE_DEFAULT for label in labels):
                    default = run(block)
                else:
                    tests = (words.binary("==", subject, n, self.builder.remember) for n in labels)
                    arms.append((disjunction(map(words.truth, tests)), run(block)))
            self.flow.choose(arms, default or nothing)
        elif isinstance(op, qk.ForLoopOp):
            values, parameter, body = op.params
            if not isinstance(values, Sequence):
                raise CircuitError("a 'for_loop' must run over constant values")

            def iteration(value: Any) -> None:
                parameters = frame.parameters
                if isinstance(parameter, qk.Parameter):
                    parameters = {**parameters, parameter: value}
                elif parameter is not None:
                    self.classical.bind(parameter, value)
                self._block(body, qubits, bits, frame._replace(parameters=parameters))

            self.builder.nested(partial(self.flow.loop, values, len(body.data), iteration))
        elif isinstance(op, qk.BoxOp):
            self.builder.nested(run(op.blocks[0]))
        else:
            raise CircuitError(f"'{op.name}' is refused: it has no meaning in the calculus")

    def _annotated(self, op: Any, qubits: list[int], frame: _Frame) -> None:
        controls: tuple[Control, ...] = ()
        powers = []
        for modifier in reversed(op.modifiers):
            if isinstance(modifier, qk.ControlModifier):
                added = qubits[len(controls) : len(controls) + modifier.num_ctrl_qubits]
                controls += _controls(added, modifier.ctrl_state)
            elif isinstance(modifier, qk.PowerModifier):
                powers.append(_angle(modifier.power, frame))
            else:
                powers.append(Angle(0, -1))
        base = partial(self._operation, op.base_op, qubits[len(controls) :], [], frame)
        self.builder.modified(op.base_op.name, base, controls, powers[::-1])

    def _composite(self, op: Any, qubits: list[int], bits: list[int], frame: _Frame) -> None:
        self.builder.spend()
        if isinstance(op, library.UnitaryGate):
            self._matrix(op, qubits)
            return
        if isinstance(op, library.PermutationGate):
            for a, b in swaps_for(list(op.pattern)):
                self.builder.gate(GATES["swap"], (), (qubits[a], qubits[b]))
            return
        for parameter in getattr(op, "params", ()):
            if isinstance(parameter, qk.ParameterExpression):
                _angle(parameter, frame)
        definition = (
            op.to_circuit() if hasattr(op, "to_circuit") else getattr(op, "definition", None)
        )
        if definition is not None:
            self.builder.nested(partial(self._block, definition, qubits, bits, frame))
        elif isinstance(op, qk.Gate) and hasattr(op, "__array__"):
            self._matrix(op, qubits)
        else:
            raise CircuitError(f"the opaque instruction '{op.name}' has no meaning in the calculus")

    def _matrix(self, op: Any, qubits: list[int]) -> None:
        if len(qubits) > MAX_MATRIX_QUBITS:
            raise CircuitError(f"'{op.name}' is beyond the limit of {MAX_MATRIX_QUBITS} qubits")
        matrix = np.asarray(op.to_matrix(), dtype=np.complex128)
        self.builder.spend(matrix.size // 8)
        if not np.abs(matrix.conj().T @ matrix - np.eye(len(matrix))).max() < _UNITARITY_TOLERANCE:
            raise CircuitError(f"the matrix of '{op.name}' is not unitary")
        if qubits:  # Qiskit's first qubit is the least significant.
            self.builder.add(
                MatrixGate(as_rows(matrix), tuple(qubits[::-1]), (), self.builder.line)
            )
        else:
            self.builder.gate(GATES["gphase"], (Angle.of(float(np.angle(matrix[0, 0]))),), ())


def _is_plainly_controlled(op: Any) -> bool:
    """Whether a gate is nothing but its base gate under controls: no ancillas, no extra phase."""
    return bool(
        isinstance(op, qk.ControlledGate)
        and op.base_class.__module__.startswith("qiskit.")
        and op.base_gate is not None
        and op.num_qubits == op.num_ctrl_qubits + op.base_gate.num_qubits
        and len(op.params) == len(op.base_gate.params)
        # Controlling a `cu` again keeps its phase in the definition alone.
        and not (isinstance(op.base_gate, library.UGate) and op.num_ctrl_qubits > 1)
    )


def _controls(qubits: Sequence[int], state: int) -> tuple[Control, ...]:
    return tuple(Control(qubit, bool(state >> place & 1)) for place, qubit in enumerate(qubits))


def _angle(value: Any, frame: _Frame) -> Angle:
    if isinstance(value, qk.ParameterExpression):
        unbound = sorted(p.name for p in value.parameters if p not in frame.parameters)
        if unbound:
            raise CircuitError(
                f"'{unbound[0]}' is an unbound parameter; give it a value with assign_parameters"
            )
        value = value.bind({p: frame.parameters[p] for p in value.parameters}).numeric()
    if type(value) is int:
        return Angle.of(value)
    # The transpiler's arithmetic leaves its multiples of π a few units in the last place off.
    radians = _real(value)
    steps = round(radians / _STEP) if abs(radians) < 8 * math.pi else 0
    if steps and abs(radians - steps * _STEP) < _DRIFT:
        return Angle(Fraction(steps, _STEPS_IN_PI))
    return Angle.of(radians)


def _real(value: Any) -> float:
    number = complex(value)
    if number.imag:
        raise CircuitError(f"the angle {number} is not a real number")
    return number.real
