"""Circuits in the instruction set of Coq's `Circuit`, whose every gate has one target."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from hottq.certificates.errors import Unproved
from hottq.circuits.circuit import (
    Assign,
    Circuit,
    Control,
    Gate,
    If,
    MatrixGate,
    Measure,
    Operation,
    Register,
    Reset,
    walk,
)
from hottq.circuits.conditions import And, Bit, Condition, Not, Or, Xor, bits_read
from hottq.circuits.ports import Ports
from hottq.language.angles import PI, Angle

Slot = int
"""Qubit q is slot q, and bit b is slot ~b."""

_DAGGERED = {"s": "sdg", "t": "tdg", "sx": "sxdg"}
_DAGGERED |= {inverse: name for name, inverse in _DAGGERED.items()}
_UNSPLIT_QUBITS = 2


@dataclass(frozen=True)
class Wiring:
    """Coq's `Circuit`: instructions on numbered wires, and which of those are ports."""

    qubits: int
    bits: int
    ports: Ports
    operations: tuple[Operation, ...]

    def angles(self) -> Iterator[Angle]:
        """The parameters of all gates."""
        return (a for op in walk(self.operations) if isinstance(op, Gate) for a in op.params)

    def circuit(self, move: Callable[[Angle], Angle] | None = None) -> Circuit:
        """The same for the numerical engines, with each angle moved by a function."""
        operations = self.operations if move is None else _moved(self.operations, move)
        return Circuit((Register("q", 0, self.qubits),), (Register("c", 0, self.bits),), operations)


def wire_pair(circuits: Sequence[Circuit], ports: Sequence[Ports]) -> tuple[Wiring, Wiring]:
    """Both circuits, the second renumbered so that paired ports share a wire where they can."""
    (first, second), (left, right) = circuits, ports
    qubits, bits = max(c.num_qubits for c in circuits), max(c.num_bits for c in circuits)
    qubit = _numbering(
        qubits,
        zip(right.inputs + right.output_qubits, left.inputs + left.output_qubits, strict=True),
    )
    bit = _numbering(bits, zip(right.output_bits, left.output_bits, strict=True))
    moved = Ports(
        tuple(qubit[q] for q in right.inputs),
        tuple(qubit[q] for q in right.output_qubits),
        tuple(bit[b] for b in right.output_bits),
    )
    operations = (renumbered(op, qubit.__getitem__, bit.__getitem__) for op in second.operations)
    return (
        Wiring(qubits, bits, left, _lowered(first.operations, first.source)),
        Wiring(qubits, bits, moved, _lowered(operations, second.source)),
    )


def _numbering(count: int, wishes: Iterable[tuple[int, int]]) -> list[int]:
    """A permutation that grants each wish that no earlier one rules out."""
    chosen: dict[int, int] = {}
    free = dict.fromkeys(range(count))
    for old, new in wishes:
        if old not in chosen and new in free:
            chosen[old] = new
            del free[new]
    spare = iter(free)
    return [chosen[old] if old in chosen else next(spare) for old in range(count)]


def with_outputs(wiring: Wiring, outputs: tuple[int, ...]) -> Wiring:
    """The same channel, with swaps at its end that bring its output qubits to these wires."""
    places, swaps = list(wiring.ports.output_qubits), []
    for position, wanted in enumerate(outputs):
        if (place := places[position]) != wanted:
            swaps += one_target_gates(swap(place, wanted))
            places = [place if wire == wanted else wire for wire in places]
    ports = replace(wiring.ports, output_qubits=outputs)
    return replace(wiring, ports=ports, operations=(*wiring.operations, *swaps))


def swap(first: int, second: int) -> Gate:
    """Coq's `swap`, the only instruction with two targets. It occurs in plans alone."""
    return Gate("swap", (), (first, second))


def _lowered(operations: Iterable[Operation], source: str) -> tuple[Operation, ...]:
    lowered: list[Operation] = []
    for operation in operations:
        match operation:
            case Gate():
                gates = one_target_gates(replace(operation, inverse=False))
                lowered += inverse(gates) if operation.inverse else gates
            case If(condition, then, otherwise):
                lowered += _split(
                    If(condition, _lowered(then, source), _lowered(otherwise, source))
                )
            case MatrixGate():
                place = f"{source}:{operation.line}" if operation.line else source
                raise Unproved(f"{place} has a gate that is known only in floating point")
            case _:
                lowered.append(operation)
    return tuple(lowered)


def renumbered(
    operation: Operation, qubit: Callable[[int], int], bit: Callable[[int], int] = int
) -> Operation:
    """An instruction on other wires."""

    def test(condition: Condition) -> Condition:
        match condition:
            case Bit(index):
                return Bit(bit(index))
            case Not(operand):
                return Not(test(operand))
            case And() | Or() | Xor():
                return type(condition)(tuple(map(test, condition.operands)))
        return condition

    def block(operations: Iterable[Operation]) -> tuple[Operation, ...]:
        return tuple(renumbered(inner, qubit, bit) for inner in operations)

    match operation:
        case Gate() | MatrixGate():
            controls = tuple(Control(qubit(wire), value) for wire, value in operation.controls)
            targets = tuple(map(qubit, operation.targets))
            return replace(operation, targets=targets, controls=controls)
        case Measure():
            return Measure(qubit(operation.qubit), bit(operation.bit))
        case Reset():
            return Reset(qubit(operation.qubit))
        case Assign():
            return Assign(bit(operation.bit), test(operation.value))
        case If():
            return If(test(operation.condition), block(operation.then), block(operation.otherwise))


def exchange(first: int, second: int) -> Callable[[int], int]:
    """The function that exchanges two wires."""
    return lambda wire: second if wire == first else first if wire == second else wire


def _split(branch: If) -> list[If]:
    """Give each instruction of a wide block its own test, so that a window can hold it."""
    used, written = slots(branch)
    narrow = sum(slot >= 0 for slot in used) <= _UNSPLIT_QUBITS
    if narrow or any(~bit in written for bit in bits_read(branch.condition)):
        return [branch] if branch.then or branch.otherwise else []
    return [If(branch.condition, (operation,)) for operation in branch.then] + [
        If(branch.condition, (), (operation,)) for operation in branch.otherwise
    ]


def one_target_gates(gate: Gate) -> list[Gate]:
    """A gate of the table as gates that Coq names, with the same phase wherever that shows."""

    def on(name: str, target: int, *angles: Angle, given: Sequence[Control] = ()) -> Gate:
        return Gate(name, angles, (target,), (*gate.controls, *given))

    def plain(name: str, target: int, *controls: int) -> Gate:
        return Gate(name, (), (target,), tuple(map(Control, controls)))

    def between(outer: list[Gate], core: Gate) -> list[Gate]:
        return [*outer, core, *inverse(outer)]

    def r(target: int, theta: Angle, phi: Angle, *given: Control) -> Gate:
        return on("u", target, theta, phi - PI / 2, PI / 2 - phi, given=given)

    match gate.name, gate.params, gate.targets:
        case "r", (theta, phi), (a,):
            return [r(a, theta, phi)]
        case "u2", (phi, lam), (a,):
            return [on("u", a, PI / 2, phi, lam)]
        case "phased_u", (theta, phi, lam, gamma), (a,):
            phase = [on("p", a, 2 * gamma), on("rz", a, -2 * gamma)]
            return [on("u", a, theta, phi, lam), *(phase if gate.controls and gamma else ())]
        case "swap", _, (a, b):
            return between([plain("x", b, a)], on("x", a, given=[Control(b)]))
        case "iswap", _, (a, b):
            return between([plain("x", b, a)], on("rx", a, -PI, given=[Control(b)]))
        case "xx_plus_yy", (theta, beta), (a, b):
            return between([plain("x", b, a)], r(a, theta, -beta, Control(b)))
        case "xx_minus_yy", (theta, beta), (a, b):
            return between([plain("x", b, a)], r(a, theta, beta, Control(b, False)))
        case "rxx" | "ryy" | "rzz" | "rzx", (theta,), (a, b):
            turns = zip(gate.name[1:], (a, b), strict=True)
            basis = [plain("h" if axis == "x" else "sx", q) for axis, q in turns if axis != "z"]
            return between([*basis, plain("x", b, a)], on("rz", b, theta))
        case "dcx", _, (a, b):
            return [on("x", b, given=[Control(a)]), on("x", a, given=[Control(b)])]
        case "ecr", _, (a, b):
            return [on("rx", b, PI / 2), on("rx", b, -PI, given=[Control(a)]), on("x", a)]
        case "rccx", _, (a, b, c):
            return [
                on("z", c, given=[Control(a), Control(b, False)]),
                on("y", c, given=[Control(a), Control(b)]),
            ]
        case "rc3x", _, (a, b, c, d):
            return [
                on("rz", d, -PI, given=[Control(a), Control(b), Control(c, False)]),
                on("ry", d, -PI, given=[Control(a), Control(b), Control(c)]),
            ]
    return [gate]


def inverse(gates: Sequence[Gate]) -> list[Gate]:
    """The gates that undo these, which have one target each."""
    undone = []
    for gate in reversed(gates):
        angles = gate.params[:1] + gate.params[:0:-1]
        name = _DAGGERED.get(gate.name, gate.name)
        undone.append(Gate(name, tuple(-angle for angle in angles), gate.targets, gate.controls))
    return undone


def slots(operation: Operation) -> tuple[frozenset[Slot], frozenset[Slot]]:
    """The slots that an instruction uses, and those that it writes, as Coq's `independent` sees."""
    used: set[Slot] = set()
    written: set[Slot] = set()
    for part in walk([operation]):
        match part:
            case Gate() | MatrixGate():
                used.update(control.qubit for control in part.controls)
                written.update(part.targets)
            case Measure(qubit, bit):
                used.add(qubit)
                written.add(~bit)
            case Reset(qubit):
                written.add(qubit)
            case Assign(bit, value):
                used.update(~read for read in bits_read(value))
                written.add(~bit)
            case If(condition):
                used.update(~read for read in bits_read(condition))
    return frozenset(used | written), frozenset(written)


def _moved(
    operations: Iterable[Operation], move: Callable[[Angle], Angle]
) -> tuple[Operation, ...]:
    moved: list[Operation] = []
    for op in operations:
        if isinstance(op, If):
            moved.append(If(op.condition, _moved(op.then, move), _moved(op.otherwise, move)))
        elif isinstance(op, Gate) and op.params:
            moved.append(replace(op, params=tuple(map(move, op.params))))
        else:
            moved.append(op)
    return tuple(moved)
