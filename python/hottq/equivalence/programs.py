"""Equivalence where at least one side is a program of the embedded language.

Programs on qubits become circuits, so that they get the verdict that those circuits would.
The others are compared in the dense model.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from hottq.circuits.circuit import Circuit
from hottq.circuits.compiler.draft import Known
from hottq.circuits.compiler.limits import NoCircuit, width
from hottq.circuits.compiler.terms import compiled
from hottq.circuits.loading import CircuitLike, load
from hottq.circuits.ports import Ports, resolve_ports, split_names
from hottq.circuits.terms import to_term
from hottq.equivalence.budget import Budget, OutOfTime
from hottq.equivalence.result import Compared, Result
from hottq.equivalence.witness import Port, Unitary, Witness
from hottq.errors import HottqError
from hottq.language.functions import Linear, Program, as_linear
from hottq.language.origins import LanguageError
from hottq.language.qtypes import QType, Qubit, Unit, factors
from hottq.language.terms import LetPair, Term, Var
from hottq.model.comparison import compare, same_syntax, same_type

_Engines = Callable[[tuple[Circuit, Circuit], tuple[Ports, Ports]], Result]
_CIRCUIT_TYPE = (
    "A circuit takes all its qubits but those in zero=, and returns its qubits and then its bits, "
    "but those in discard="
)


class _Side(NamedTuple):
    """A program, with the names that its author has for its input and output qubits, if any."""

    program: Program
    source: str = "<program>"
    inputs: Sequence[str] = ()
    outputs: Sequence[str] = ()


def equivalent_programs(
    a: CircuitLike | Program,
    b: CircuitLike | Program,
    zero: str | Iterable[str],
    discard: str | Iterable[str],
    tolerance: float,
    budget: Budget,
    engines: _Engines,
) -> Result:
    """Compare two programs, or a program and a circuit; `engines` compares two circuits."""
    zeroed, discarded = split_names(zero), split_names(discard)
    if (zeroed or discarded) and isinstance(a, Program) and isinstance(b, Program):
        raise HottqError(
            "zero and discard name a circuit's wires; use init and discard in a program"
        )
    sides = _side(a, zeroed, discarded), _side(b, zeroed, discarded)
    try:
        f, g = same_type(sides[0].program, sides[1].program)
    except LanguageError as error:
        if isinstance(a, Program) and isinstance(b, Program):
            raise
        raise LanguageError(f"{error.args[0]}\n{_CIRCUIT_TYPE}") from None
    if same_syntax(f, g):
        return Result("equal", "identical", 0.0, tolerance)
    obstacle = ""
    try:
        if _is_qubits(f.source) and _is_qubits(f.target):
            try:
                return _by_circuits((f, g), sides, budget, engines)
            except NoCircuit as reason:
                obstacle = f"a program has no circuit, as {reason}; "
        found = compare(f, g, tolerance=tolerance, tick=lambda: budget.spend(0))
    except OutOfTime:
        return Result("unknown", None, None, tolerance, reason="the timeout passed")
    if found.verdict == "unknown":
        return Result("unknown", None, None, tolerance, reason=f"{obstacle}{found.reason}")
    return Result(found.verdict, found.method, found.distance, tolerance, found.witness)


def as_functions(
    a: CircuitLike | Program,
    b: CircuitLike | Program,
    zero: str | Iterable[str],
    discard: str | Iterable[str],
) -> tuple[Linear, Linear]:
    """The two linear functions that `equivalent_programs` compares."""
    first, second = (_side(side, split_names(zero), split_names(discard)) for side in (a, b))
    return same_type(first.program, second.program)


def as_circuits(functions: Sequence[Linear], tick: Callable[[], object]) -> Compared | None:
    """Both functions as circuits whose every output is a qubit, if they have circuits."""

    def spend() -> None:
        tick()

    if not (_is_qubits(functions[0].source) and _is_qubits(functions[0].target)):
        return None
    try:
        programs = [compiled(function, spend) for function in functions]
        (a, a_ports), (b, b_ports) = (
            program.draft.finished(program.result, (), program.names, "<program>")
            for program in programs
        )
    except NoCircuit:
        return None
    return Compared((a, b), (a_ports, b_ports))


def _side(given: CircuitLike | Program, zero: list[str], discard: list[str]) -> _Side:
    if isinstance(given, Linear | Term):
        return _Side(given, inputs=_input_names(as_linear(given)))
    if isinstance(given, Program):
        return _Side(given)
    if callable(given):
        raise HottqError(f"{given!r} is no program; decorate a function with @linear(...)")
    circuit = load(given)
    (ports,) = resolve_ports([circuit], zero=zero, discard=discard)
    qubits, bits = circuit.qubit_names, circuit.bit_names
    outputs = [qubits[k] for k in ports.output_qubits] + [bits[k] for k in ports.output_bits]
    inputs = [qubits[k] for k in ports.inputs]
    return _Side(to_term(circuit, ports), circuit.source, inputs, outputs)


def _is_qubits(qtype: QType) -> bool:
    return all(leaf is Qubit or leaf is Unit for leaf in factors(qtype))


def _numbered(name: str, count: int) -> list[str]:
    return [name] if count == 1 else [f"{name}[{k}]" for k in range(count)]


def _input_names(function: Linear) -> list[str]:
    """Name each qubit after its parameter; `suspend` packs several into variables called x."""
    parameters: list[Var] = []
    rest, body = function.var, function.body
    while isinstance(body, LetPair) and body.bound is rest and rest.name.startswith("x#"):
        parameters.append(body.left)
        rest, body = body.right, body.body
    stems = [(var.name.partition("#")[0], var.type.dim) for var in (*parameters, rest)]
    names = [name for stem, dim in stems for name in _numbered(stem, dim.bit_length() - 1)]
    return names if all(stem for stem, _ in stems) and len(set(names)) == len(names) else []


def _by_circuits(
    functions: tuple[Linear, Linear], sides: tuple[_Side, _Side], budget: Budget, engines: _Engines
) -> Result:
    first, second = (compiled(function, lambda: budget.spend(0)) for function in functions)

    def finished(as_bits: set[int]) -> Compared:
        (a, a_ports), (b, b_ports) = (
            program.draft.finished(program.result, as_bits, program.names, side.source)
            for program, side in zip((first, second), sides, strict=True)
        )
        return Compared((a, b), (a_ports, b_ports))

    positions = range(len(first.result))
    bits = [k for k in positions if all(isinstance(p.result[k], Known) for p in (first, second))]
    result = engines(*finished(set(bits)))
    if not isinstance(result.witness, Witness):
        return result
    inputs = _paired([side.inputs for side in sides], "input", width(functions[0].source))
    outputs = _paired([side.outputs for side in sides], "result", len(positions))
    places = {"bit": bits, "qubit": sorted(set(positions).difference(bits))}

    def own(port: Port) -> Port:
        if port.kind == "input":
            return Port("input", port.position, *inputs[port.position])
        position = places[port.kind][port.position]
        return Port("qubit", position, *outputs[position])

    # `agree` speaks of flags that a program does not have.
    witness = _renamed(result.witness, own)
    return replace(result, witness=witness, agree=(), compared=finished(set()))


def _paired(names: Sequence[Sequence[str]], stem: str, count: int) -> list[tuple[str, str]]:
    """Both names of each qubit; a side that has none borrows the other's."""
    first, second = names
    either = first or second or _numbered(stem, count)
    return list(zip(either, second or either, strict=True))


def _renamed(witness: Witness, own: Callable[[Port], Port]) -> Witness:
    def gate(old: Unitary) -> Unitary:
        controls = tuple((own(port), value) for port, value in old.controls)
        return Unitary(tuple(map(own, old.ports)), old.rows, controls)

    return replace(
        witness,
        input=tuple(replace(state, ports=tuple(map(own, state.ports))) for state in witness.input),
        event=replace(witness.event, ports=tuple(map(own, witness.event.ports))),
        prepare=tuple(map(gate, witness.prepare)),
        undo=tuple(map(gate, witness.undo)),
    )
