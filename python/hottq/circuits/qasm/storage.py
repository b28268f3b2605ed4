"""Declarations and assignments."""

from __future__ import annotations

from hottq.circuits import words
from hottq.circuits.flow import Flow
from hottq.circuits.limits import CircuitError, counted
from hottq.circuits.qasm import syntax
from hottq.circuits.qasm.evaluator import Evaluator, name_of
from hottq.circuits.qasm.scope import Binding, Kind, Mutable, Unbound, Value, Wires
from hottq.circuits.words import Word


def is_real(kind: Kind) -> bool:
    """Whether a type holds real numbers."""
    return kind.name in ("float", "angle")


class Storage:
    """Writes to the evaluator's scope; `revision` grows whenever a name may have changed value."""

    def __init__(self, evaluator: Evaluator, flow: Flow) -> None:
        self._evaluator = evaluator
        self._builder = evaluator.builder
        self._flow = flow
        self.revision = 0

    def declare(
        self, qualifier: str, kind: Kind, name: str, value: Value | None, line: int, *, top: bool
    ) -> None:
        """Declare a name. Only bits of the `top` level are outputs of the circuit."""
        evaluator = self._evaluator
        binding: Binding
        if kind.name == "qubit":
            if not top or qualifier or value is not None:
                raise CircuitError(f"declare the qubit '{name}' plainly, at the top level")
            binding = evaluator.registers.declare("qubit", name, kind.width)
        elif qualifier == "input":
            binding = Unbound(line)
        elif qualifier in ("const", "array"):
            if value is None or isinstance(value, list) != (qualifier == "array"):
                wanted = "a list of values" if qualifier == "array" else "a value"
                raise CircuitError(f"the {qualifier} '{name}' needs {wanted}")
            binding = self._constant(value, kind)
        elif kind.name == "bit":
            if top:
                binding = evaluator.registers.declare("bit", name, kind.width)
            else:
                size = 1 if kind.width is None else kind.width
                bits = [self._builder.scratch_bit() for _ in range(size)]
                binding = Wires("bit", bits, kind.width is None)
            if value is not None:
                self._write(binding, value)
        else:
            binding = Mutable(self._flow.variable(name, None), kind)
            if value is not None or not is_real(kind):
                self.store(binding, 0 if value is None else value)
        evaluator.scope.declare(name, binding)
        self.revision += 1

    def _constant(self, value: Value, kind: Kind) -> Value:
        if isinstance(value, list):
            return [self._constant(item, kind) for item in value]
        return self._evaluator.converted(self._evaluator.number(value), kind)

    def alias(self, name: str, value: Value) -> None:
        """`let`."""
        parts = value if isinstance(value, list) else [value]
        scalar = isinstance(value, Wires) and value.scalar
        self._evaluator.scope.declare(name, self._evaluator.joined(parts)._replace(scalar=scalar))
        self.revision += 1

    def bind_argument(self, kind: Kind, name: str, value: Value) -> None:
        """Pass qubits to a subroutine by reference, and anything else by value."""
        if kind.name != "qubit":
            self.declare("", kind, name, value, 0, top=False)
            return
        size = 1 if kind.width is None else kind.width
        if not isinstance(value, Wires) or value.kind != "qubit" or len(value.numbers) != size:
            raise CircuitError(f"the argument '{name}' must be {counted(size, 'qubit')}")
        self._evaluator.scope.declare(name, value._replace(scalar=kind.width is None))

    def variable_of(self, target: syntax.Expression) -> Mutable | None:
        """The variable that a target is, or is part of."""
        binding = self._evaluator.scope.find(name_of(target))
        return binding if isinstance(binding, Mutable) else None

    def store(self, target: Mutable, value: Value) -> None:
        """Overwrite a whole variable."""
        self._flow.store(target.variable, self._evaluator.converted(value, target.kind))
        self.revision += 1

    def assign(self, target: syntax.Expression, value: Value) -> None:
        """Overwrite bits, a variable, or some digits of one."""
        evaluator, name = self._evaluator, name_of(target)
        variable = self.variable_of(target)
        if variable is None:
            bits = evaluator.value(target)
            if not isinstance(bits, Wires) or bits.kind != "bit":
                raise CircuitError(f"'{name}' cannot be assigned to")
            self._write(bits, value)
        elif isinstance(target, syntax.Subscript):
            old = variable.variable.value
            if not (isinstance(old, Word) and old.sized and isinstance(target.base, str)):
                raise CircuitError(f"'{name}' needs a declared width for its bits to be assigned")
            chosen = evaluator.positions(target.selector, len(old.digits), name)
            places = [chosen] if isinstance(chosen, int) else chosen
            new = words.word(evaluator.integer(value)).padded(len(places))
            changes = dict(zip(places, new, strict=True))
            self.store(variable, Word(tuple(changes.get(*pair) for pair in enumerate(old.digits))))
        else:
            self.store(variable, value)

    def _write(self, bits: Wires, value: Value) -> None:
        word, size = words.word(self._evaluator.integer(value)), len(bits.numbers)
        known = words.constant(word)
        if known is not None and known >> size > 0:
            raise CircuitError(f"the value {known} does not fit in {counted(size, 'bit')}")
        self._builder.assign(bits.numbers, word.padded(size))
