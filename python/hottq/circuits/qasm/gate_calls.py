"""Gate and subroutine definitions, and the checking and broadcasting of their calls."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from hottq.circuits.circuit import Control
from hottq.circuits.limits import MAX_NESTING, MAX_STEPS, CircuitError, counted, too_deep
from hottq.circuits.qasm import syntax
from hottq.circuits.qasm.evaluator import Evaluator, name_of
from hottq.circuits.qasm.scope import Wires, suggestion
from hottq.language.angles import Angle
from hottq.language.gates import GATES, Gate

_OTHER_NAMES = {
    "hadamard": "h",
    "not": "x",
    "toffoli": "ccx",
    "ccnot": "ccx",
    "fredkin": "cswap",
    "si": "sdg",
    "ti": "tdg",
    "v": "sx",
    "vi": "sxdg",
    "i": "id",
    "phaseshift": "p",
    "cphaseshift": "cp",
    "mcx": "ctrl(n) @ x",
}


class Routine(NamedTuple):
    """A definition, with what its body's names meant there and how far a call will expand."""

    definition: syntax.Definition
    source: str
    line: int
    callees: dict[str, Routine]
    steps: int


def define(
    definition: syntax.Definition, source: str, line: int, routines: dict[str, Routine]
) -> Routine:
    """Check a definition against those before it. It may replace a standard gate."""
    name = definition.name
    if name in routines:
        earlier = routines[name]
        raise CircuitError(f"'{name}' is already defined, at {earlier.source}:{earlier.line}")
    formals = [parameter for _, parameter in definition.parameters] + definition.qubits
    if len(set(formals)) < len(formals):
        raise CircuitError(f"'{name}' has two arguments of the same name")
    callees, steps = {}, 1
    for call_line, callee, is_statement in definition.calls:
        if callee == name:
            raise CircuitError(f"'{name}' is recursive: it calls itself", source, call_line)
        if callee in routines:
            callees[callee] = routines[callee]
            steps += routines[callee].steps
        elif is_statement:
            if callee not in GATES:
                raise CircuitError(_unknown(callee, routines), source, call_line)
            steps += 1
    return Routine(definition, source, line, callees, min(steps, MAX_STEPS + 1))


def apply_gate(
    call: syntax.Call,
    routines: dict[str, Routine],
    evaluator: Evaluator,
    expand: Callable[[Routine, Sequence[Angle | Wires]], object],
) -> None:
    """Append a gate call; `expand` runs a definition's body on its angles and qubits."""
    builder, name = evaluator.builder, call.name
    gate = routines.get(name) or GATES.get(name)
    if gate is None:
        raise CircuitError(_unknown(name, routines))
    parameters, arity, steps = _signature(gate)
    if len(call.arguments) != parameters:
        wanted = counted(parameters, "parameter")
        raise CircuitError(f"'{name}' takes {wanted}, not {len(call.arguments)}")
    angles = tuple([evaluator.angle(argument) for argument in call.arguments])
    values, powers = _modifiers(call, evaluator) if call.modifiers else ((), ())
    if len(call.operands) != arity + len(values) and (arity or len(call.operands) < len(values)):
        wanted = counted(arity + len(values), "qubit") + (" with its controls" if values else "")
        raise CircuitError(f"'{name}' acts on {wanted}, not {len(call.operands)}")

    def plain(qubits: Sequence[int]) -> None:
        if isinstance(gate, Gate):
            builder.gate(gate, angles, qubits[:arity])
        else:
            expand(gate, [*angles, *(Wires("qubit", (q,), True) for q in qubits[:arity])])

    single = evaluator.plain_qubits(call.operands) if steps == 1 else None
    for qubits in (single,) if single else _broadcast(call, evaluator, steps):
        if len(qubits) > 1 and len(set(qubits)) < len(qubits):
            raise CircuitError(f"'{name}' is given the same qubit twice")
        if call.modifiers:
            controls = tuple(map(Control, qubits, values))
            builder.modified(name, partial(plain, qubits[len(values) :]), controls, powers)
        else:
            plain(qubits)


def _signature(gate: Routine | Gate) -> tuple[int, int, int]:
    if isinstance(gate, Gate):
        return gate.parameters, gate.qubits, 1
    definition = gate.definition
    if definition.keyword == "def":
        raise CircuitError(f"'{definition.name}' is a subroutine, not a gate")
    # Qiskit writes its delay, which does nothing, as an opaque gate.
    if definition.keyword == "opaque" and definition.name != "delay":
        raise CircuitError(
            f"the opaque gate '{definition.name}' (declared at {gate.source}:{gate.line}) "
            "has no meaning in the calculus; define it with 'gate'"
        )
    return len(definition.parameters), len(definition.qubits), gate.steps


def _modifiers(call: syntax.Call, evaluator: Evaluator) -> tuple[list[bool], list[Angle]]:
    """The values of the added controls, and the exponents from the innermost out."""
    values: list[bool] = []
    powers = []
    for name, argument in call.modifiers:
        if name in ("inv", "pow"):
            powers.append(Angle(0, -1) if argument is None else evaluator.exponent(argument))
            continue
        count = 1 if argument is None else evaluator.whole(argument)
        if not 0 < count <= len(call.operands) - len(values):
            given = counted(len(call.operands), "qubit")
            raise CircuitError(f"{name}({count}) does not fit '{call.name}' on {given}")
        values += [name == "ctrl"] * count
    if len(powers) > MAX_NESTING:
        raise too_deep("powers")
    return values, powers[::-1]


def _broadcast(call: syntax.Call, evaluator: Evaluator, steps: int) -> Iterator[list[int]]:
    operands = [evaluator.wires(operand, "qubit") for operand in call.operands]
    sizes = {len(wires.numbers) for wires in operands if not wires.scalar}
    if len(sizes) > 1:
        listing = ", ".join(
            f"{name_of(node)} has {len(wires.numbers)}"
            for node, wires in zip(call.operands, operands, strict=True)
            if not wires.scalar
        )
        raise CircuitError(f"'{call.name}' is given registers of different sizes: {listing}")
    size = sizes.pop() if sizes else 1
    evaluator.builder.expect(size * (steps + len(operands) // 8), f"'{call.name}'")
    for place in evaluator.builder.rounds(range(size)):
        yield [wires.numbers[0 if wires.scalar else place] for wires in operands]


def _unknown(name: str, routines: dict[str, Routine]) -> str:
    if usual := _OTHER_NAMES.get(name.lower()):
        return f"the gate '{name}' is not defined; did you mean '{usual}'?"
    return f"the gate '{name}' is not defined{suggestion(name, [*GATES, *routines])}"
