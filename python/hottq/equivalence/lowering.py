"""From circuits to networks, by deferring every measurement.

A measurement freezes the qubit's wire, which from then on is the record of the outcome. The
qubit moves to a copy only when a gate would change it. A reset moves it to a new wire. A
condition is computed into a frozen wire, which then controls the gates that it guards.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence

import numpy as np

from hottq.circuits.circuit import (
    Assign,
    Circuit,
    Gate,
    If,
    MatrixGate,
    Measure,
    Operation,
    Reset,
)
from hottq.circuits.conditions import And, Bit, Condition, Not, Or, Xor
from hottq.circuits.matrices import gate_matrix
from hottq.equivalence.budget import Budget
from hottq.equivalence.fusion import Fuser, Guard
from hottq.equivalence.network import (
    NOISE,
    NOT,
    SUCCESSION,
    Array,
    Literal,
    Part,
    Primitive,
    Step,
    moved_places,
)

ZERO = 0  # No real wire: it stands for the constant 0.
_FALSE: Literal = (ZERO, True)
_TRUE: Literal = (ZERO, False)
_SWAP: Array = np.eye(4, dtype=complex)[[0, 2, 1, 3]]


class Lowering:
    """One circuit, run symbolically. `qubits` and `bits` give the wire that ends up as each.

    A gate that entangles a measured qubit without changing it acts on the record itself, and
    sets `reused_record`, unless the lowering is `eager` to copy.
    """

    def __init__(self, circuit: Circuit, budget: Budget, *, eager: bool = False) -> None:
        self._eager, self.reused_record = eager, False
        self.steps: list[Step] = []
        self.qubits = list(range(1, circuit.num_qubits + 1))
        self.frozen = {ZERO}
        self.rounded_angles = 0
        self.births: dict[Hashable, int] = {}
        self._budget = budget
        self._next_wire = circuit.num_qubits + 1
        self._births_of: Counter[int | None] = Counter()
        self._values = [_FALSE] * circuit.num_bits
        self._computed: dict[Hashable, Literal] = {}
        self._primitives: dict[Hashable, tuple[Primitive, int]] = {}
        self._fuser = Fuser(self._emit, self._rename)
        self._run(circuit.operations, None)
        self._fuser.flush_all()
        self.bits = [self._wire_holding(value) for value in self._values]

    def thaw(self, qubit: int) -> int:
        """The qubit's wire, moved to a copy first if it is the record of a measurement."""
        wire = self.qubits[qubit]
        if wire in self.frozen:
            self.qubits[qubit] = self._new_wire(qubit)
            self._flip(self.qubits[qubit], ((wire, True),))
        return self.qubits[qubit]

    def blank_wire(self) -> int:
        """A wire that stays at |0⟩."""
        return self._new_wire(None)

    def _run(self, operations: Sequence[Operation], guard: Guard) -> None:
        for count, operation in enumerate(operations):
            if not count % 256:
                self._budget.spend(0)
            if isinstance(operation, Gate | MatrixGate):
                self._gate(operation, guard)
            elif isinstance(operation, Measure):
                self._measure(operation, guard)
            elif isinstance(operation, Reset):
                self._fuser.flush(operation.qubit)
                self._reset(operation.qubit, guard)
            elif isinstance(operation, Assign):
                value = self._all([guard or _TRUE, self._evaluate(operation.value)])
                self._write(operation.bit, value, guard)
            else:
                self._branch(operation, guard)

    def _gate(self, gate: Gate | MatrixGate, guard: Guard) -> None:
        controls, targets = gate.controls, gate.targets
        values = tuple([control.value for control in controls]) if controls else ()
        key = (gate.name, gate.params, gate.inverse, values) if isinstance(gate, Gate) else gate
        known = self._primitives.get(key)
        if known is None:
            rounded = sum(not a.is_dyadic for a in gate.params) if isinstance(gate, Gate) else 1
            known = self._primitives[key] = Primitive(gate_matrix(gate), values), rounded
        primitive = known[0]
        self.rounded_angles += known[1]
        width = len(controls) + len(targets)
        if width == 1:
            self._fuser.one(primitive, targets[0], guard)
        elif width > 2:
            self._fuser.many(primitive, targets, controls, guard)
        elif controls:
            self._fuser.two(primitive, controls[0].qubit, targets[0], guard)
        elif guard is None and isinstance(gate, Gate) and gate.name == "swap":
            self._fuser.swap(*targets)
        else:
            self._fuser.two(primitive, targets[0], targets[1], guard)

    def _emit(
        self,
        matrix: Array,
        targets: tuple[int, ...],
        controls: tuple[Literal, ...],
        guard: Guard,
        parts: Sequence[Part],
    ) -> None:
        qubits = self.qubits
        if guard is not None:
            alone = len(targets) == 1 and not controls
            if alone and guard == (qubits[targets[0]], True) and abs(matrix[1, 1]) < NOISE:
                self._reset(targets[0], None)  # Flipping a qubit just found to be 1.
                return
            for qubit in (*[qubit for qubit, _ in controls], *targets):
                if qubits[qubit] == guard[0]:
                    self.thaw(qubit)
        moved = tuple([self.thaw(targets[place]) for place in moved_places(matrix)])
        if len(self.frozen) > 1 and len(controls) + len(targets) > 1:
            for qubit in (*[qubit for qubit, _ in controls], *targets):
                if self._eager:
                    self.thaw(qubit)
                self.reused_record |= qubits[qubit] in self.frozen
        literals = tuple([(qubits[qubit], value) for qubit, value in controls])
        if guard is not None:
            literals = (guard, *literals)
        self.steps.append(Step(matrix, tuple([qubits[q] for q in targets]), literals, parts, moved))

    def _rename(self, first: int, second: int) -> None:
        self.qubits[first], self.qubits[second] = self.qubits[second], self.qubits[first]

    def _measure(self, measure: Measure, guard: Guard) -> None:
        self._fuser.flush(measure.qubit)
        wire = self.qubits[measure.qubit]
        if guard is None:
            self.frozen.add(wire)
        if wire in self.frozen:
            outcome = self._all([guard or _TRUE, (wire, True)])
        else:
            outcome = self._new_record([(guard or _TRUE, (wire, True))])
        self._write(measure.bit, outcome, guard)

    def _reset(self, qubit: int, guard: Guard) -> None:
        if guard is None:
            old, self.qubits[qubit] = self.qubits[qubit], self._new_wire(qubit)
            self.steps.append(Step(SUCCESSION, (old, self.qubits[qubit]), moved=()))
        else:
            wire = self.thaw(qubit)
            self._flip(wire, (self._new_record([(guard, (wire, True))]),))

    def _branch(self, branch: If, guard: Guard) -> None:
        wire, value = self._evaluate(branch.condition)
        for block, literal in ((branch.then, (wire, value)), (branch.otherwise, (wire, not value))):
            inner = self._all([guard or _TRUE, literal]) if block else _FALSE
            if inner == _TRUE:
                self._run(block, None)
            elif inner != _FALSE:
                (self._run_routed if _may_be_routed(block) else self._run)(block, inner)

    def _run_routed(self, gates: Sequence[Operation], guard: Literal) -> None:
        """Run guarded gates without the swaps that routing adds and then takes back."""
        holder: dict[int, int] = {}

        def exchange(first: int, second: int) -> None:
            holder[first], holder[second] = holder.get(second, second), holder.get(first, first)

        def emit(
            matrix: Array,
            targets: tuple[int, ...],
            controls: tuple[Literal, ...],
            _: Guard,
            parts: Sequence[Part],
        ) -> None:
            if not controls and np.abs(matrix - matrix[0, 0] * np.eye(len(matrix))).max() < NOISE:
                return
            targets = tuple(holder.get(qubit, qubit) for qubit in targets)
            controls = tuple((holder.get(qubit, qubit), value) for qubit, value in controls)
            for qubit in (*[qubit for qubit, _ in controls], *targets):
                outer.flush(qubit)
            self._emit(matrix, targets, controls, guard, parts)

        outer, self._fuser = self._fuser, Fuser(emit, exchange)
        self._run(gates, None)
        self._fuser.flush_all()
        self._fuser = outer
        for qubit in list(holder):
            if holder[qubit] != qubit:
                other = next(other for other, place in holder.items() if place == qubit)
                emit(_SWAP, (qubit, other), (), None, ())
                exchange(qubit, other)

    def _write(self, bit: int, value: Literal, guard: Guard) -> None:
        """Store a value, which is already false wherever the guard is."""
        if guard is not None:
            value = self._parity([value, self._all([_negated(guard), self._values[bit]])])
        self._values[bit] = value

    def _evaluate(self, condition: Condition) -> Literal:
        match condition:
            case Bit(index):
                return self._values[index]
            case Not(operand):
                return _negated(self._evaluate(operand))
            case And(operands):
                return self._all(map(self._evaluate, operands))
            case Or(operands):
                return _negated(self._all(_negated(self._evaluate(o)) for o in operands))
            case Xor(operands):
                return self._parity(map(self._evaluate, operands))
            case _:
                return _TRUE if condition else _FALSE

    def _all(self, literals: Iterable[Literal]) -> Literal:
        cube = dict.fromkeys(literal for literal in literals if literal != _TRUE)
        if _FALSE in cube or any(_negated(literal) in cube for literal in cube):
            return _FALSE
        if len(cube) <= 1:
            return next(iter(cube), _TRUE)
        key = "and", frozenset(cube)
        if key not in self._computed:
            self._computed[key] = self._new_record([tuple(cube)])
        return self._computed[key]

    def _parity(self, literals: Iterable[Literal]) -> Literal:
        odd: set[int] = set()
        value = True
        for wire, wanted in literals:
            odd ^= {wire}
            value ^= not wanted
        odd.discard(ZERO)
        if len(odd) <= 1:
            return next(iter(odd), ZERO), value
        key = "xor", frozenset(odd)
        if key not in self._computed:
            self._computed[key] = self._new_record([((wire, True),) for wire in sorted(odd)])
        return self._computed[key][0], value

    def _wire_holding(self, literal: Literal) -> int:
        if literal[1]:
            return literal[0]
        return self._new_record([() if literal == _TRUE else (literal,)])[0]

    def _new_record(self, cubes: Iterable[tuple[Literal, ...]]) -> Literal:
        """A frozen wire that holds the parity of some conjunctions."""
        wire = self._new_wire(None)
        for cube in cubes:
            self._flip(wire, cube)
        self.frozen.add(wire)
        return wire, True

    def _flip(self, wire: int, controls: tuple[Literal, ...]) -> None:
        self.steps.append(Step(NOT, (wire,), controls, moved=(wire,)))

    def _new_wire(self, qubit: int | None) -> int:
        wire, self._next_wire = self._next_wire, self._next_wire + 1
        self._births_of[qubit] += 1
        self.births[qubit, self._births_of[qubit]] = wire
        return wire


def _may_be_routed(block: Sequence[Operation]) -> bool:
    gates = [gate for gate in block if isinstance(gate, Gate | MatrixGate)]
    entanglers = sum(len(gate.controls) + len(gate.targets) > 1 for gate in gates)
    return len(gates) == len(block) and entanglers > 2


def _negated(literal: Literal) -> Literal:
    return literal[0], not literal[1]
