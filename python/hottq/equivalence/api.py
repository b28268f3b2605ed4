"""`hottq.equivalent`."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from numbers import Real
from typing import TYPE_CHECKING

from hottq.circuits.circuit import Circuit
from hottq.circuits.loading import CircuitLike, load
from hottq.circuits.ports import Ports, paired_ports, split_names
from hottq.equivalence.budget import DEFAULT_MEMORY, SECOND, Budget, LimitReached, OutOfTime
from hottq.equivalence.findings import Equal, NearTolerance
from hottq.equivalence.network import Pair
from hottq.equivalence.pairing import lower_pair
from hottq.equivalence.result import Compared, Result
from hottq.equivalence.slicing import restrict
from hottq.equivalence.strategy import decide
from hottq.equivalence.threads import one_thread
from hottq.equivalence.witness import Witness
from hottq.errors import HottqError
from hottq.language.nodes import Node

if TYPE_CHECKING:
    from hottq.files import StrPath
    from hottq.language.functions import Program

__all__ = ["equivalent"]

BASE_TOLERANCE = 1e-6
_PER_ROUNDED_ANGLE = 5e-8
_LARGEST_DEFAULT = 1e-4
_SMALLEST_TOLERANCE = 1e-10
_WORK_ON_AGREEMENT = SECOND


def equivalent(
    a: CircuitLike | Program,
    b: CircuitLike | Program,
    *,
    zero: str | Iterable[str] = (),
    discard: str | Iterable[str] = (),
    tolerance: float | None = None,
    timeout: float | None = None,
    memory: float = DEFAULT_MEMORY,
    prove: StrPath | None = None,
) -> Result:
    """Decide whether two programs are the same channel.

    Each is the path of an OpenQASM file, a loaded circuit or a Qiskit circuit. `zero` names qubits
    that start at |0⟩ and `discard` outputs to ignore. The verdict is `unknown` after `timeout`
    seconds, or if deciding would need more than `memory` megabytes. Bad input raises `HottqError`.

    Either may also be a term, linear function or unitary of `hottq.language`.

    With `prove`, Coq checks a proof of the verdict, which is then written to that path. If none
    can be made, no file is written, `proved` is false and `reason` says why.
    """
    if tolerance is not None:
        if not isinstance(tolerance, Real) or not 0 <= tolerance < 1:
            raise HottqError(f"the tolerance must be at least 0 and below 1, not {tolerance!r}")
        tolerance = max(float(tolerance), _SMALLEST_TOLERANCE)
    budget = Budget.checked(memory=memory, timeout=timeout)
    if prove is not None:
        from hottq.certificates import proving

        request = proving.request(prove, (a, b), timeout, memory)
        zero, discard = split_names(zero), split_names(discard)
    if isinstance(a, Node) or isinstance(b, Node) or callable(a) or callable(b):
        from hottq.equivalence.programs import as_functions, equivalent_programs

        engines = partial(compare_circuits, given=tolerance, budget=budget)
        result = equivalent_programs(
            a, b, zero, discard, tolerance or BASE_TOLERANCE, budget, engines
        )
        if prove is None:
            return result
        return proving.prove_programs(result, as_functions(a, b, zero, discard), request)
    circuits = load(a), load(b)
    ports = paired_ports(*circuits, zero=zero, discard=discard)
    result = compare_circuits(circuits, ports, tolerance, budget)
    return result if prove is None else proving.prove_circuits(result, circuits, ports, request)


@one_thread()
def compare_circuits(
    circuits: tuple[Circuit, Circuit],
    ports: tuple[Ports, Ports],
    given: float | None,
    budget: Budget,
) -> Result:
    """The verdict on two circuits whose ports are paired in order; `given` is a tolerance."""

    def restated() -> Pair:
        return lower_pair(circuits, ports, budget, eager=True).pair

    tolerance = given or BASE_TOLERANCE
    try:
        pair, rounded, reused_record = lower_pair(circuits, ports, budget)
        tolerance = given or min(BASE_TOLERANCE + rounded * _PER_ROUNDED_ANGLE, _LARGEST_DEFAULT)
        found = decide(pair, tolerance, budget, restated if reused_record else None)
        if isinstance(found, Equal):
            return Result("equal", found.method, found.distance, tolerance)
        witness, distance = found.explain()
    except OutOfTime:
        reason = "the timeout passed"
    except MemoryError:
        reason = "the machine ran out of memory"
    except NearTolerance as near:
        reason = str(near)
    except LimitReached as limit:
        reason = f"no method could decide; the last met {limit}"
    else:
        has_bits = bool(ports[0].output_bits)
        agree = _agreements(pair, witness, has_bits, tolerance, budget)
        compared = Compared(circuits, ports)
        return Result(
            "different", found.method, distance, tolerance, witness, agree, compared=compared
        )
    return Result("unknown", None, None, tolerance, reason=reason)


def _agreements(
    pair: Pair, witness: Witness, has_bits: bool, tolerance: float, budget: Budget
) -> tuple[str, ...]:
    """The narrower senses in which the two are equal, as far as a little more work can tell."""

    def agree(narrower: Pair) -> bool:
        try:
            return isinstance(decide(narrower, tolerance, budget.share(_WORK_ON_AGREEMENT)), Equal)
        except (LimitReached, OutOfTime, MemoryError):
            return False

    needs_input = bool(witness.input or witness.prepare)
    needs_qubits = any(port.kind != "bit" for port in witness.event.ports)
    bits = [k for k, port in enumerate(pair.classical) if port.kind == "bit"]
    on_bits = restrict(pair, quantum=(), classical=bits)
    senses = []
    if needs_input and agree(restrict(pair, inputs=())):
        senses.append("from_zero")
    if has_bits and needs_qubits and agree(on_bits):
        senses.append("on_bits")
    narrower_in_both = pair.inputs and (pair.quantum or len(bits) < len(pair.classical))
    unsettled = not senses and has_bits and (needs_input or needs_qubits)
    if unsettled and narrower_in_both and agree(restrict(on_bits, inputs=())):
        senses.append("on_bits_from_zero")
    return tuple(senses)
