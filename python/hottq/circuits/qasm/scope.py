"""What names stand for: wires, variables and constants."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from hottq.circuits.circuit import Register
from hottq.circuits.flow import Variable
from hottq.circuits.limits import MAX_WIRES, CircuitError
from hottq.circuits.words import Integer
from hottq.language.angles import Angle


class Wires(NamedTuple):
    """Qubits or bits (`kind`); a `scalar` is one wire rather than a register of one."""

    kind: str
    numbers: Sequence[int]
    scalar: bool


class Kind(NamedTuple):
    """A type with its width worked out."""

    name: str
    width: int | None = None


class Mutable(NamedTuple):
    variable: Variable
    kind: Kind


class Unbound(NamedTuple):
    """An `input`, which is refused where it is used."""

    line: int


Value: TypeAlias = Integer | Angle | Wires | list["Value"]
Binding: TypeAlias = Value | Mutable | Unbound


class Scope:
    """The names of one block. A `sealed` one, a gate's body, cannot see the wires outside it."""

    __slots__ = ("in_gate", "names", "parent")

    def __init__(self, parent: Scope | None = None, *, sealed: bool = False) -> None:
        self.parent = parent
        self.in_gate: bool = sealed or (parent is not None and parent.in_gate)
        self.names: dict[str, Binding] = {}

    def declare(self, name: str, binding: Binding) -> None:
        """Add a name, which may hide one of an outer block."""
        if name in self.names:
            raise CircuitError(f"'{name}' is already declared")
        self.names[name] = binding

    def find(self, name: str) -> Binding | None:
        """The innermost meaning of a name."""
        scope: Scope | None = self
        while scope is not None:
            if name in scope.names:
                binding = scope.names[name]
                if self.in_gate and not scope.in_gate and isinstance(binding, Wires):
                    raise CircuitError(f"a gate can use only its own arguments, not '{name}'")
                return binding
            scope = scope.parent
        return None

    def visible(self) -> list[str]:
        """Every name in scope."""
        return [*self.names, *(self.parent.visible() if self.parent else ())]


class Registers:
    """The circuit's own qubits and bits, numbered as they are declared."""

    def __init__(self) -> None:
        self.of_kind: dict[str, list[Register]] = {"qubit": [], "bit": []}
        self._physical = False

    def declare(self, kind: str, name: str, size: int | None) -> Wires:
        """Add a register, or a single wire if there is no size."""
        registers = self.of_kind[kind]
        if kind == "qubit" and registers and self._physical != name.startswith("$"):
            raise CircuitError(f"'{name}' mixes physical qubits such as $0 with declared ones")
        start = registers[-1].indices.stop if registers else 0
        register = Register(name, start, 1 if size is None else size, size is None)
        if start + register.size > MAX_WIRES:
            raise CircuitError(f"'{name}' is beyond the limit of {MAX_WIRES:,} {kind}s")
        registers.append(register)
        self._physical |= name.startswith("$")
        return Wires(kind, register.indices, register.scalar)

    def physical(self, name: str) -> Wires:
        """The hardware qubit `$n`, which brings all those below it into being."""
        if len(name) > 20 or int(name[1:]) >= MAX_WIRES:
            raise CircuitError(f"'{name[:20]}' is beyond the limit of {MAX_WIRES:,} qubits")
        number, qubits = int(name[1:]), self.of_kind["qubit"]
        while not self._physical or len(qubits) <= number:
            self.declare(
                "qubit", f"${len(qubits) if self._physical or not qubits else number}", None
            )
        return Wires("qubit", (number,), True)


def suggestion(name: str, known: Iterable[str]) -> str:
    """A hint at the name that was probably meant."""
    from difflib import get_close_matches

    names = list(known)[:1000]
    close = [n for n in names if n.lower() == name.lower()] or get_close_matches(
        name[:100], names, n=1, cutoff=0.75
    )
    return f"; did you mean '{close[0]}'?" if close else ""
