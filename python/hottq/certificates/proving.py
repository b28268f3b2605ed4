"""From a numerical verdict to a checked certificate on disk."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from hottq.certificates.agreement import circuits_agree, programs_agree
from hottq.certificates.document import circuit_certificate, program_certificate
from hottq.certificates.errors import CertificateError, Deadline, Unproved
from hottq.certificates.grid import Generic, Grid
from hottq.certificates.instructions import Wiring, wire_pair, with_outputs
from hottq.certificates.judgement import Judgement, Rejected, judge
from hottq.certificates.kets import TooCostly, simulation_cost
from hottq.certificates.plans import Plan, Simulate
from hottq.certificates.program_data import angles_in, on_grid, program_data
from hottq.certificates.reading import read_circuit, read_program
from hottq.certificates.refutation import find_entry
from hottq.certificates.screening import MAX_BYTES, screened
from hottq.certificates.trees import Tree
from hottq.certificates.windows import MAX_WINDOW_QUBITS, find_windows
from hottq.circuits.circuit import Circuit, walk
from hottq.circuits.ports import Ports
from hottq.coq.errors import CoqError, SessionError, ToolchainError
from hottq.equivalence.programs import as_circuits
from hottq.equivalence.result import Result
from hottq.equivalence.witness import Witness
from hottq.errors import HottqError
from hottq.files import FileError, StrPath, write_atomically
from hottq.language.functions import Linear

DEFAULT_SECONDS = 120.0
MAX_INSTRUCTIONS = 100_000
MAX_WIRES = 4096

# Coq makes about twice as many amplitude updates a second, with Clifford+T gates.
_UPDATES_PER_SECOND = 100_000
_TRIVIAL_SIMULATION = 20_000
_WHOLE_DIMENSION = 32
_WITHIN_ROUNDING = "the two agree only within rounding, and are not exactly equal"


@dataclass(frozen=True)
class Request:
    """Where a certificate is to go, and the limits on making it."""

    path: StrPath
    deadline: Deadline
    memory: float


def request(
    path: StrPath, inputs: Iterable[object], timeout: float | None, memory: float
) -> Request:
    """Refuse, before any work, a path that cannot or should not be written."""
    if not isinstance(path, str | os.PathLike) or not os.fspath(path) or "\0" in str(path):
        raise HottqError(f"prove must be the path of the Coq file to write, not {path!r}")
    target = Path(os.path.realpath(path))
    sources = (side.source if isinstance(side, Circuit) else side for side in inputs)
    if not target.parent.is_dir():
        problem = "there is no such folder"
    elif target.exists() and not target.is_file():
        problem = "not a regular file"
    elif any(isinstance(s, str | os.PathLike) and _same_file(s, target) for s in sources):
        problem = "it is one of the inputs"
    elif target.exists() and target.suffix != ".v":
        problem = "it exists, and only a .v file is overwritten by a certificate"
    elif not os.access(target.parent, os.W_OK):
        problem = "permission denied"
    else:
        return Request(path, Deadline(timeout, DEFAULT_SECONDS), memory)
    raise FileError(f"cannot write {os.fspath(path)}: {problem}")


def _same_file(first: StrPath, second: Path) -> bool:
    return os.path.exists(first) and second.exists() and os.path.samefile(first, second)


def prove_circuits(
    result: Result, circuits: Sequence[Circuit], ports: Sequence[Ports], wanted: Request
) -> Result:
    """The result with a certificate, or with the reason why there is none."""
    return _conclude(result, lambda: _about_circuits(result, circuits, ports, wanted), wanted)


def prove_programs(result: Result, programs: Sequence[Linear], wanted: Request) -> Result:
    """`prove_circuits`, for programs of the embedded language."""

    def attempt() -> str:
        # Only circuits have windows, so programs that are too large to run whole become circuits.
        wide = programs[0].source.dim > _WHOLE_DIMENSION
        try:
            data = None if wide else [program_data(program) for program in programs]
        except Unproved:
            data = None
        if data is None and (compiled := as_circuits(programs, wanted.deadline.remaining)):
            return _about_circuits(result, *compiled, wanted)
        data = data or [program_data(program) for program in programs]
        return _about_programs(result, programs, data, wanted)

    return _conclude(result, attempt, wanted)


def _about_circuits(
    result: Result, circuits: Sequence[Circuit], ports: Sequence[Ports], wanted: Request
) -> str:
    _require_small(circuits)
    wirings = wire_pair(circuits, ports)
    grid = Grid.holding(angle for wiring in wirings for angle in wiring.angles())
    text = circuit_certificate(result.verdict, *_plan(result, wirings, grid, wanted), grid)
    judgement = _checked(text, result, grid, wanted)
    for data, circuit, its_ports in zip(judgement.programs, circuits, ports, strict=True):
        back = read_circuit(data, Grid(judgement.m, grid.delta).angle)
        both = (circuit, back.circuit()), (its_ports, back.ports)
        _require_faithful(circuits_agree(*both, wanted.deadline, wanted.memory))
    return text


def _about_programs(
    result: Result, programs: Sequence[Linear], with_angles: list[Tree], wanted: Request
) -> str:
    grid = Grid.holding(angles_in(with_angles))
    data, generic = on_grid(with_angles, grid), Generic(grid)
    if result.verdict == "equal":
        first, second = (read_program(d, lambda a, b: generic(grid.angle(a, b))) for d in data)
        if programs_agree(first, second, wanted.deadline, wanted.memory) is False:
            raise Unproved(_WITHIN_ROUNDING)
    text = program_certificate(result.verdict, data, grid)
    judgement = _checked(text, result, grid, wanted)
    for side, program in zip(judgement.programs, programs, strict=True):
        back = read_program(side, Grid(judgement.m, grid.delta).angle)
        _require_faithful(programs_agree(program, back, wanted.deadline, wanted.memory))
    return text


def _conclude(result: Result, attempt: Callable[[], str], wanted: Request) -> Result:
    if result.verdict == "unknown":
        return result
    wanted.deadline.start_allowance()
    try:
        text = attempt()
    except (Unproved, CertificateError) as obstacle:
        return replace(result, reason=str(obstacle))
    except (ToolchainError, SessionError, CoqError) as error:
        return replace(result, reason=f"Coq could not be started: {error}")
    write_atomically(wanted.path, text)
    return replace(result, certificate=os.fspath(wanted.path))


def _require_small(circuits: Iterable[Circuit]) -> None:
    for circuit in circuits:
        if max(circuit.num_qubits, circuit.num_bits) > MAX_WIRES:
            raise Unproved(f"a certificate has at most {MAX_WIRES} qubits, and as many bits")
        if sum(1 for _ in walk(circuit.operations)) > MAX_INSTRUCTIONS:
            raise Unproved(f"a certificate has at most {MAX_INSTRUCTIONS:,} instructions a side")


def _plan(
    result: Result, wirings: tuple[Wiring, Wiring], grid: Grid, wanted: Request
) -> tuple[Sequence[Wiring], Plan]:
    """The circuits as the theorem is to state them, and a plan for those."""
    deadline, generic = wanted.deadline, Generic(grid)
    limit = _UPDATES_PER_SECOND * deadline.seconds
    if result.verdict == "different":
        return wirings, find_entry(wirings, grid, _labels(result, wirings[0]), limit, deadline)
    moved = [wiring.circuit(generic) for wiring in wirings]
    if circuits_agree(moved, [w.ports for w in wirings], deadline, wanted.memory) is False:
        raise Unproved(_WITHIN_ROUNDING)

    def affordable(updates: float) -> bool:
        try:
            simulation_cost(wirings, generic, updates, deadline)
        except TooCostly:
            return False
        return True

    growth = grid.growth(angle for wiring in wirings for angle in wiring.angles())
    if affordable(min(limit, _TRIVIAL_SIMULATION / growth)):
        return wirings, Simulate()
    aligned = wirings[0], with_outputs(wirings[1], wirings[0].ports.output_qubits)
    if windows := find_windows(*aligned, generic, deadline):
        return aligned, windows
    if affordable(limit):
        return wirings, Simulate()
    raise Unproved(
        f"the two do not cancel in windows of at most {MAX_WINDOW_QUBITS} qubits, "
        f"and Coq could not run them whole within the time limit of {deadline.seconds:g} s"
    )


def _labels(result: Result, wiring: Wiring) -> list[str] | None:
    """The counterexample's input, if it is a product of the states that Coq has names for."""
    witness = result.witness
    if not isinstance(witness, Witness) or witness.prepare:
        return None
    labels = ["0"] * len(wiring.ports.inputs)
    for state in witness.input:
        if state.label is None:
            return None
        labels[state.ports[0].position] = state.label
    return labels


def _checked(text: str, result: Result, grid: Grid, wanted: Request) -> Judgement:
    """Treat the text as `hottq verify` will."""
    if len(text.encode()) > MAX_BYTES:
        raise Unproved(f"the certificate would be over the limit of {MAX_BYTES // 2**20} MB")
    name = "the certificate"
    try:
        judgement = judge(screened(text, name), name, wanted.deadline, wanted.memory)
    except Rejected as rejection:
        if grid.is_dyadic:
            raise
        raise Unproved(
            "the verdict depends on the size of an angle that is not π·p/2^k, and such an angle "
            "enters a certificate only as a formal unit"
        ) from rejection
    if judgement.verdict != result.verdict:
        raise Unproved("the checked theorem is not about this verdict; please report this")
    return judgement


def _require_faithful(agree: bool | None) -> None:
    if agree is None:
        raise Unproved("the programs of the theorem were too large to compare with the inputs")
    if not agree:
        raise Unproved("the checked theorem is not about the given programs; please report this")
