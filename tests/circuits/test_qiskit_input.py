"""Qiskit circuits, taken directly and through both of Qiskit's exporters."""

import numpy as np
import pytest
from circuit_oracles import assert_same_up_to_phase, qiskit_unitary, truth_table, unitary_of, v3
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, qasm3, transpile
from qiskit import circuit as qk
from qiskit.circuit import library
from qiskit.circuit.classical import expr, types
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, random_clifford, random_unitary
from qiskit.transpiler import CouplingMap

import hottq
from hottq.circuits.ports import resolve_ports
from hottq.language import CNOT, unitary

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

ROUTES = {
    "direct": hottq.load,
    "qasm3": lambda circuit: hottq.loads(qasm3.dumps(circuit)),
    "qasm2": lambda circuit: hottq.loads(qasm2.dumps(circuit)),
}


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("seed", range(8))
def test_random_circuits(route, seed):
    circuit = random_circuit(5, 8, max_operands=4, seed=seed)
    assert_same_up_to_phase(unitary_of(ROUTES[route](circuit)), qiskit_unitary(circuit))


def phased():
    circuit = QuantumCircuit(2, global_phase=0.7, name="phased")
    circuit.ry(0.4, 1)
    circuit.cx(1, 0)
    return circuit.to_gate()


def unusual_gates():
    yield from (phased(), phased().control(2, ctrl_state=1), phased().inverse().control())
    yield library.UnitaryGate(random_unitary(4, seed=1))
    yield library.UnitaryGate(random_unitary(4, seed=2)).control(1, ctrl_state=0)
    yield library.CCXGate(ctrl_state=2)
    yield library.CUGate(1, 2, 3, 0.5, ctrl_state=0)
    yield library.CUGate(1, 2, 3, 0.5).control(1, annotated=False)
    yield library.CXGate(ctrl_state=0).control(2, ctrl_state=1, annotated=False)
    yield library.MCXGate(4, ctrl_state=5)
    yield library.MCPhaseGate(0.3, 3)
    yield library.MCMTGate(library.HGate(), 2, 2)
    yield library.GlobalPhaseGate(0.3).control(2, annotated=False)
    yield library.PermutationGate([2, 0, 3, 1])
    yield library.QFTGate(3)
    yield library.DiagonalGate([1, 1j, -1, 1])
    yield library.PauliGate("XYZ")
    yield library.LinearFunction([[1, 1], [0, 1]])
    yield library.StatePreparation([0.6, 0, 0, 0.8j])
    yield random_clifford(3, seed=3)
    control = qk.ControlModifier
    modifiers = [control(1, 0), qk.InverseModifier(), qk.PowerModifier(0.5), control(2, 1)]
    yield qk.AnnotatedOperation(phased(), modifiers)
    for gate in library.get_standard_gate_name_mapping().values():
        if isinstance(gate, qk.Gate) and gate.num_qubits <= 2:
            bound = gate.base_class(*[0.3, 1.1, -2.0, 0.9][: len(gate.params)])
            yield bound.control(1, annotated=True)


@pytest.mark.parametrize("gate", list(unusual_gates()), ids=lambda gate: gate.name)
def test_gates_of_every_kind(gate):
    circuit = QuantumCircuit(5)
    circuit.append(gate, [3, 0, 4, 1, 2][: gate.num_qubits])
    assert_same_up_to_phase(unitary_of(hottq.load(circuit)), qiskit_unitary(circuit))


def test_floats_that_are_multiples_of_pi_become_exact():
    circuit = QuantumCircuit(1)
    with circuit.for_loop(range(1, 4, 2)) as i:
        circuit.rz(i * np.pi / 8, 0)
    assert hottq.load(circuit) == v3("qubit[1] q; rz(pi/8) q; rz(3*pi/8) q;")


@pytest.mark.parametrize("physical", [4, 6])
@pytest.mark.parametrize("level", range(4))
def test_a_layout_is_undone(level, physical):
    circuit = QuantumCircuit(QuantumRegister(1, "a"), QuantumRegister(3, "b"))
    circuit.compose(random_circuit(4, 5, max_operands=2, seed=level), inplace=True)
    circuit.swap(0, 2)
    for target in 1, 2, 3:
        circuit.cx(0, target)
    compiled = transpile(
        circuit,
        coupling_map=CouplingMap.from_line(physical),
        basis_gates=["cx", "u"],
        optimization_level=level,
        initial_layout=[3, 0, 2, 1] if level < 2 else None,
        seed_transpiler=1,
    )
    loaded = hottq.load(compiled)
    assert loaded.qubit_names[:4] == ["a[0]", "b[0]", "b[1]", "b[2]"]
    assert loaded.scratch_qubits == physical - 4
    step = 2**loaded.scratch_qubits
    assert_same_up_to_phase(unitary_of(loaded)[::step, ::step], qiskit_unitary(circuit))


def test_physical_qubits_of_an_exported_layout():
    circuit = QuantumCircuit(1)
    circuit.x(0)
    compiled = transpile(circuit, coupling_map=CouplingMap.from_line(3), initial_layout=[2])
    loaded = ROUTES["qasm3"](compiled)
    assert (loaded.qubit_names, loaded.operations[0].targets) == (["$0", "$1", "$2"], (2,))


def test_wires_keep_the_circuit_order_whatever_the_registers():
    qubits = [qk.Qubit() for _ in range(3)]
    circuit = QuantumCircuit(qubits, QuantumRegister(bits=qubits[::-2], name="r"))
    loaded = hottq.load(circuit)
    assert loaded.qubit_names == ["r[1]", "_qubit1", "r[0]"]
    assert resolve_ports([loaded], zero="r")[0].inputs == (1,)


def measured():
    c = ClassicalRegister(3, "c")
    circuit = QuantumCircuit(QuantumRegister(4, "q"), c)
    circuit.measure(range(3), c)
    return circuit, c


def flips(circuit, route):
    table = truth_table(ROUTES[route](circuit))
    return [table[c][0] >> 3 for c in range(8)]


@pytest.mark.parametrize("route", ["direct", "qasm3"])
@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        (lambda c: (c, 6), lambda c: c == 6),
        (lambda c: (c[1], False), lambda c: not c & 2),
        (lambda c: expr.bit_xor(expr.bit_xor(c[0], c[1]), c[2]), lambda c: c.bit_count() % 2),
        (lambda c: expr.logic_or(expr.logic_not(c), c[2]), lambda c: c == 0 or c >= 4),
        (lambda c: expr.less(expr.bit_and(expr.bit_not(c), 5), 4), lambda c: ~c & 5 < 4),
        (lambda c: expr.equal(expr.shift_left(c, 1), 2), lambda c: c % 4 == 1),
        (lambda c: expr.greater(expr.add(c, 3), 4), lambda c: (c + 3) % 8 > 4),
        (lambda c: expr.index(c, 1), lambda c: c & 2),
        (lambda c: expr.equal(expr.bit_and(c[0], c[1]), c[2]), lambda c: (c % 4 == 3) == (c > 3)),
    ],
)
def test_conditions(route, condition, expected):
    circuit, c = measured()
    with circuit.if_test(condition(c)):
        circuit.x(3)
    assert flips(circuit, route) == [bool(expected(c)) for c in range(8)]


@pytest.mark.parametrize("route", ["direct", "qasm3"])
def test_switch_loop_and_variables(route):
    circuit, c = measured()
    count = circuit.add_var("count", expr.lift(0, types.Uint(2)))
    with circuit.for_loop(range(3)):
        circuit.store(count, expr.add(count, 1))
        with circuit.if_test((c[0], True)) as otherwise:
            circuit.break_loop()
        with otherwise:
            circuit.store(c[0], c[1])
    with circuit.switch(count) as case:
        with case(1, 0):
            pass
        with case(2), circuit.if_test((c[2], True)):
            circuit.x(3)
        with case(case.DEFAULT), circuit.box():
            circuit.x(3)
    assert flips(circuit, route) == [1, 0, 0, 0, 1, 0, 1, 0]


def test_a_body_on_bits_of_its_own():
    circuit, c = measured()
    body = QuantumCircuit(1, 1)
    with body.if_test((body.clbits[0], True)):
        body.x(0)
    circuit.if_test((c[0], True), body, [3], [c[2]])
    assert flips(circuit, "direct") == [c & 5 == 5 for c in range(8)]


@pytest.mark.parametrize("route", ["direct", "qasm2"])
def test_initialize_resets(route):
    circuit = QuantumCircuit(1)
    circuit.delay(10, 0)
    circuit.initialize([0, 1], 0)
    assert truth_table(ROUTES[route](circuit)) == {0: (1, 0), 1: (1, 0)}


@pytest.mark.parametrize(
    ("add", "message"),
    [
        (lambda k: k.rx(2 * qk.Parameter("theta"), 0), "'theta' is an unbound parameter"),
        (lambda k: k.append(qk.Gate("h", 1, []), [0]), "opaque instruction 'h'"),
        (lambda k: k.while_loop((0, True), QuantumCircuit(1), [0], []), "'while_loop'"),
        (lambda k: k.store(k.clbits[0], k.add_input("flag", types.Bool())), "'flag' is an unbound"),
        (
            lambda k: k.append(library.UnitaryGate(np.ones((2, 2)), check_input=False), [0]),
            "unitary",
        ),
        (lambda k: k.rx(float("nan"), 0), "finite"),
    ],
)
def test_refusals_name_the_instruction(add, message):
    circuit = QuantumCircuit(1, 1, name="mine")
    circuit.h(0)
    add(circuit)
    with pytest.raises(hottq.HottqError, match=f"<Qiskit circuit mine>:2: .*{message}"):
        hottq.load(circuit)


def test_an_operator_is_not_read_in_the_wrong_qubit_order():
    operator = Operator(library.CXGate())
    with pytest.raises(hottq.HottqError, match="reverse_qargs"):
        unitary(operator)
    assert hottq.equivalent(unitary(operator.reverse_qargs().data), CNOT)
