"""Circuits and plans as Coq source. Only numbers and the library's names are ever written."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence
from functools import reduce

from hottq.certificates.grid import Grid
from hottq.certificates.instructions import Wiring, inverse
from hottq.certificates.plans import Cancel, Entry, Plan, Relabel, Step, Windows
from hottq.circuits.circuit import Assign, Gate, If, Measure, Operation, Reset
from hottq.circuits.conditions import And, Bit, Condition, Not, Or, Xor
from hottq.language.angles import Angle

GATES = {
    **{name: f"Gate{name.upper()}" for name in ("x", "y", "z", "h", "s", "t", "sx", "p", "u")},
    **{name: f"Gate{name.capitalize()}" for name in ("rx", "ry", "rz")},
}
"""Coq's constructor for each gate of the table that has one."""

ABBREVIATIONS = frozenset({*GATES, "sdg", "tdg", "sxdg", "cx", "cy", "cz", "ch", "cp", "ccx"})
STATES = {
    "0": "Ket0",
    "1": "Ket1",
    "+": "KetPlus",
    "-": "KetMinus",
    "+i": "KetPlusI",
    "-i": "KetMinusI",
}

_WIDTH = 100
# Coq's parser and type checker recurse along a list, so a long one is written in parts.
_PART = 250


def _angle(angle: Angle, grid: Grid) -> str:
    """An `Angle` of Coq."""
    steps, free = (f"({n})" if n < 0 else str(n) for n in grid.coordinates(angle))
    return f"(angle {steps} {free})"


def _gate(name: str, angles: Iterable[Angle], grid: Grid) -> str:
    """A `Gate` of Coq."""
    if name not in GATES:
        return f"(Inverse {GATES[name.removesuffix('dg')]})"
    text = " ".join([GATES[name], *(_angle(angle, grid) for angle in angles)])
    return f"({text})" if " " in text else text


def instruction_text(operation: Operation, grid: Grid) -> str:
    """An `Instr` of Coq."""
    match operation:
        case Gate(name, angles, (target,), controls, inverted):
            if inverted:
                return instruction_text(inverse([operation])[0], grid)
            short = "c" * len(controls) + name
            if short in ABBREVIATIONS and all(control.value for control in controls):
                wires = [*(control.qubit for control in controls), target]
                return " ".join([short, *(_angle(a, grid) for a in angles), *map(str, wires)])
            tests = tuple(Bit(qubit) if value else Not(Bit(qubit)) for qubit, value in controls)
            return f"Apply {_condition(And(tests))} {_gate(name, angles, grid)} {target}"
        case Gate("swap", (), (first, second), ()):
            return f"swap {first} {second}"
        case Measure(qubit, bit):
            return f"Measure {qubit} {bit}"
        case Reset(qubit):
            return f"Reset {qubit}"
        case Assign(bit, value):
            return f"Assign {bit} {_condition(value)}"
        case If(condition, then, otherwise):
            return f"If {_condition(condition)} {_block(then, grid)} {_block(otherwise, grid)}"
    raise AssertionError(f"not an instruction of a certificate: {operation}")


def _block(operations: Sequence[Operation], grid: Grid) -> str:
    return f"(block {_instructions(operations, grid)})" if operations else "Skip"


def _instructions(operations: Iterable[Operation], grid: Grid) -> str:
    return _listed(instruction_text(operation, grid) for operation in operations)


def _condition(condition: Condition) -> str:
    match condition:
        case Bit(index):
            return f"(Is {index})"
        case Not(operand):
            return f"(Not {_condition(operand)})"
        case And() | Or() | Xor():
            name = type(condition).__name__
            parts = map(_condition, reversed(condition.operands))
            return reduce(lambda rest, part: f"({name} {part} {rest})", parts)
    return "Always" if condition else "(Not Always)"


def _listed(items: Iterable[object]) -> str:
    return f"[{'; '.join(map(str, items))}]"


def _long_list(items: Sequence[str], indent: int) -> str:
    """A list over several lines, each of which holds whole items."""
    parts = []
    for start in range(0, max(len(items), 1), _PART):
        lines = [""]
        for item in items[start : start + _PART]:
            if lines[-1] and indent + len(lines[-1]) + len(item) + 3 > _WIDTH:
                lines.append("")
            lines[-1] += f" {item};"
        parts.append("[" + "\n".join(lines).replace("\n", "\n ").rstrip(";") + " ]")
    return textwrap.indent("\n++\n".join(parts), " " * indent)


def _field(name: str, items: Sequence[object]) -> str:
    short = f"  {name} := {_listed(items)};"
    return short if len(short) <= _WIDTH else f"  {name} :=\n{_long_list([*map(str, items)], 4)};"


def circuit_definition(name: str, wiring: Wiring, grid: Grid) -> str:
    """The sentence that defines a `Circuit`."""
    ports = wiring.ports
    sizes = len(ports.inputs), len(ports.output_qubits), len(ports.output_bits)
    lines = [
        f"Definition {name} : Circuit {' '.join(map(str, sizes))} := {{|",
        f"  qubit_count := {wiring.qubits};",
        f"  bit_count := {wiring.bits};",
        _field("inputs", ports.inputs),
        _field("instructions", [instruction_text(op, grid) for op in wiring.operations]),
        _field("outputs", ports.output_qubits),
        _field("results", ports.output_bits),
        "|}.",
    ]
    return "\n".join(lines)


def plan_definition(plan: Plan, grid: Grid) -> str:
    """The sentence that defines `plan`."""
    if isinstance(plan, Windows):
        lists = [[instruction_text(op, grid) for op in ops] for ops in (plan.before, plan.after)]
        lists.append([_step(step, grid) for step in plan.steps])
        arguments = (f"  ({_long_list(items, 3).lstrip()})" for items in lists)
        return "\n".join(["Definition plan : Plan := Windows", *arguments]) + "."
    if isinstance(plan, Entry):
        lines = [
            "Definition plan : Witness := {|",
            _field("witness_input", [STATES[label] for label in plan.input]),
            _field("witness_row", [str(digit).lower() for digit in plan.row]),
            _field("witness_column", [str(digit).lower() for digit in plan.column]),
            _field("witness_bits", [str(digit).lower() for digit in plan.bits]),
            "|}.",
        ]
        return "\n".join(lines)
    return "Definition plan : Plan := Simulate."


def _step(step: Step, grid: Grid) -> str:
    if isinstance(step, Cancel):
        residue = _instructions(step.residue, grid)
        return f"{type(step).__name__} {_listed(step.left)} {_listed(step.right)} {residue}"
    return f"Relabel {step.first} {step.second}" if isinstance(step, Relabel) else "Flip"
