"""A circuit as a linear function of the calculus.

Each wire is one variable, bound again by every operation on it; a bit is a `Qubit` that only ever
holds a basis state. A branch returns the wires that it touched and the rest of the circuit follows
once, so the term grows with the circuit and not with its number of paths.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial

from hottq.circuits.circuit import Assign, Circuit, Gate, If, MatrixGate, Measure, Operation, Reset
from hottq.circuits.conditions import And, Bit, Condition, Not, Or, bits_read
from hottq.circuits.limits import MAX_TERM_WIRES, CircuitError
from hottq.circuits.ports import Ports
from hottq.language.angles import Angle
from hottq.language.functions import Linear, suspend
from hottq.language.gates import GATES
from hottq.language.qtypes import Qubit, Tensor, Unit
from hottq.language.rig import controlled, select
from hottq.language.terms import Apply, Bind, Let, LetPair, Pair, Put, Term, Var
from hottq.language.unitaries import Adjoint, Identity, Matrix, NamedGate, Unitary

_Step = Callable[[Term], Term]  # Wraps the rest of the program.
_PUT = Put(False, Qubit), Put(True, Qubit)
_CONTROLLED_NAMES = {(gate.base, gate.controls): gate.name for gate in GATES.values()}


def to_term(circuit: Circuit, ports: Ports) -> Linear:
    """The function from the input qubits to the output qubits and then bits, nested rightwards."""
    if circuit.num_qubits + circuit.num_bits > MAX_TERM_WIRES:
        message = f"more wires than the limit of {MAX_TERM_WIRES:,} for a term"
        raise CircuitError(message, circuit.source)
    translation = _Translation(circuit)
    outputs = [*ports.output_qubits, *map(translation.bit, ports.output_bits)]
    translation.last_use.update(dict.fromkeys(outputs, translation.end + 1))
    block = _Block(translation, set(ports.inputs))
    block.forget_dead(ports.inputs, 0)
    block.run(circuit.operations, 0)
    return suspend([translation.variable(wire) for wire in ports.inputs], block.close(outputs))


class _Translation:
    """Qubit i is wire i, the bits follow, and negative wires hold parts of conditions.

    Operations are timed from 1 in source order, the blocks of an `If` after the `If` itself.
    """

    def __init__(self, circuit: Circuit) -> None:
        self._qubits = circuit.num_qubits
        self._names = [
            n.strip("()").replace(" ", "") for n in circuit.qubit_names + circuit.bit_names
        ]
        self._variables: dict[int, Var] = {}
        self.last_use: dict[int, int] = {}
        self.spans: dict[int, tuple[set[int], int]] = {}  # An If's wires, and its block's end.
        self.end = self._survey(circuit.operations, 0, set())

    def bit(self, number: int) -> int:
        return self._qubits + number

    def variable(self, wire: int) -> Var:
        if wire not in self._variables:
            name = self._names[wire] if wire >= 0 else "flag"
            self._variables[wire] = Var(f"{name}#wire{wire}", Qubit)
        return self._variables[wire]

    def wires(self, op: Operation) -> list[int]:
        """The wires of an operation; for an `If`, those of its condition."""
        match op:
            case Gate() | MatrixGate():
                return [*(control.qubit for control in op.controls), *op.targets]
            case Measure():
                return [op.qubit, self.bit(op.bit)]
            case Reset():
                return [op.qubit]
            case Assign():
                return [self.bit(bit) for bit in sorted(bits_read(op.value) | {op.bit})]
            case If():
                return [self.bit(bit) for bit in sorted(bits_read(op.condition))]

    def _survey(self, operations: Iterable[Operation], time: int, touched: set[int]) -> int:
        for op in operations:
            time += 1
            wires = self.wires(op)
            self.last_use.update(dict.fromkeys(wires, time))
            touched.update(wires)
            if isinstance(op, If):
                start = time
                inner: set[int] = set()
                time = self._survey(op.otherwise, self._survey(op.then, time, inner), inner)
                self.spans[start] = inner, time
                touched |= inner
        return time


class _Block:
    """Straight-line code. A wire that is not `live` is at 0, and has no variable yet."""

    def __init__(self, translation: _Translation, live: set[int]) -> None:
        self._translation = translation
        self._live = live
        self._steps: list[_Step] = []

    def run(self, operations: Iterable[Operation], time: int) -> int:
        for op in operations:
            time += 1
            wires = self._translation.wires(op)
            match op:
                case Gate() | MatrixGate():
                    self._bind(wires, Apply(_unitary(op), self._take(wires)))
                case Measure():
                    self._forget(wires[1])
                    self._bind(wires, Bind(self._take(wires[:1]), [Pair(x, x) for x in _PUT]))
                case Reset():
                    self._forget(op.qubit)
                case Assign():
                    self._compute(op.value, -1)
                    self._forget(self._translation.bit(op.bit))
                    self._bind([self._translation.bit(op.bit)], self._take([-1]))
                case If():
                    time = self._branch(op, time)
            self.forget_dead(wires, time)
        return time

    def close(self, outputs: Sequence[int]) -> Term:
        """The term that returns these wires and discards the others."""
        for wire in sorted(self._live.difference(outputs)):
            self._forget(wire)
        term = self._take(outputs)
        for step in reversed(self._steps):
            term = step(term)
        return term

    def forget_dead(self, wires: Iterable[int], time: int) -> None:
        """Discard what nothing later reads, which keeps the live context small."""
        for wire in wires:
            if self._translation.last_use.get(wire, 0) <= time:
                self._forget(wire)

    def _forget(self, wire: int) -> None:
        if wire in self._live:
            self._steps.append(partial(Bind, self._take([wire])))

    def _take(self, wires: Sequence[int]) -> Term:
        """Use up some wires, as a tuple."""
        variable = self._translation.variable
        parts: list[Term] = [variable(w) if w in self._live else _PUT[0] for w in wires]
        self._live.difference_update(wires)
        term = parts.pop() if parts else Put((), Unit)
        for part in reversed(parts):
            term = Pair(part, term)
        return term

    def _bind(self, wires: Sequence[int], value: Term) -> None:
        """Give the components of a tuple to some wires."""
        self._live.update(wires)
        variables = [self._translation.variable(wire) for wire in wires]
        if len(variables) < 2:
            self._steps.append(partial(Let, variables[0], value) if wires else partial(Bind, value))
        for place, variable in enumerate(variables[:-1]):
            assert isinstance(value.type, Tensor)
            rest = variables[-1] if place == len(wires) - 2 else Var("rest", value.type.right)
            self._steps.append(partial(LetPair, variable, rest, value))
            value = rest

    def _branch(self, op: If, time: int) -> int:
        translation = self._translation
        touched, end = translation.spans[time]
        subject, negated = _literal(op.condition)
        if isinstance(subject, Bit):
            tested = translation.bit(subject.index)
        else:
            self._compute(subject, tested := -1)
        scrutinee = self._take([tested])
        outputs = sorted(w for w in touched | {tested} if translation.last_use.get(w, 0) > end)
        branches = {}
        for outcome, operations in (not negated, op.then), (negated, op.otherwise):
            block = _Block(translation, self._live & touched)
            if outcome and (tested in touched or tested in outputs):
                block._bind([tested], _PUT[1])
            time = block.run(operations, time)
            branches[outcome] = block.close(outputs)
        self._live -= touched
        self._bind(outputs, Bind(scrutinee, [branches[False], branches[True]]))
        return time

    def _compute(self, condition: Condition, flag: int) -> None:
        """Put a condition's value on a free negative wire, one operand at a time."""
        subject, negated = _literal(condition)
        if isinstance(subject, bool):
            self._bind([flag], _PUT[subject != negated])
            return
        assert not isinstance(subject, Not)
        operands = (subject,) if isinstance(subject, Bit) else subject.operands
        combine = all if isinstance(subject, And) else any if isinstance(subject, Or) else _odd
        if not operands:
            self._bind([flag], _PUT[combine(()) != negated])
        for place, operand in enumerate(operands):
            atom, flip = _literal(operand)
            if isinstance(atom, Bit):
                wire = self._translation.bit(atom.index)
            else:
                self._compute(atom, wire := flag - 1)
            invert = negated and place == len(operands) - 1
            so_far = self._take([flag])
            rows = []
            for x in False, True:
                earlier = [(False,), (True,)] if place else [()]
                values = [_PUT[combine((*y, x != flip)) != invert] for y in earlier]
                results = [Pair(_PUT[x], value) if wire >= 0 else value for value in values]
                rows.append(Bind(so_far, results) if place else results[0])
            self._bind([wire, flag] if wire >= 0 else [flag], Bind(self._take([wire]), rows))


def _odd(values: Iterable[bool]) -> bool:
    return sum(values) % 2 == 1


def _literal(condition: Condition) -> tuple[Condition, bool]:
    """A condition without its outer negations, and whether their number was odd."""
    negated = False
    while isinstance(condition, Not):
        condition, negated = condition.operand, not negated
    return condition, negated


def _unitary(gate: Gate | MatrixGate) -> Unitary:
    values = tuple([control.value for control in gate.controls])
    if isinstance(gate, MatrixGate):
        return _under(values, Matrix(gate.rows))
    return _named(gate.name, gate.params, values, gate.inverse)


@lru_cache(maxsize=4096)
def _named(
    name: str, params: tuple[Angle, ...], values: tuple[bool, ...], inverse: bool
) -> Unitary:
    if all(values) and (name, len(values)) in _CONTROLLED_NAMES:
        name, values = _CONTROLLED_NAMES[name, len(values)], ()
    gate = NamedGate(name, *params)
    return _under(values, Adjoint(gate) if inverse else gate)


def _under(values: Sequence[bool], unitary: Unitary) -> Unitary:
    for value in reversed(values):
        unitary = controlled(unitary) if value else select(unitary, Identity(unitary.source))
    return unitary
