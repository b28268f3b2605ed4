"""Gates, definitions and modifiers, against Qiskit's parsers and SciPy's matrix functions."""

import random
from fractions import Fraction

import numpy as np
import pytest
from circuit_oracles import V2, V3, assert_same_up_to_phase, qiskit_unitary, unitary_of, v2, v3
from qiskit import qasm2, qasm3
from scipy.linalg import block_diag, schur

import hottq
from hottq.circuits.circuit import Control, Gate
from hottq.language.angles import PI, Angle
from hottq.language.gates import GATES

STANDARD = (
    "p x y z h s sdg t tdg sx rx ry rz cx cy cz cp crx cry crz ch swap ccx cswap cu CX phase "
    "cphase id u1 u2 u3 U"
)


def call(name, first=0, angles=(0.3, -1.1, 2.5, 0.7)):
    gate = GATES[name]
    arguments = f"({', '.join(map(str, angles[: gate.parameters]))})" if gate.parameters else ""
    return f"{name}{arguments} {', '.join(f'q[{first + i}]' for i in range(gate.qubits))};"


@pytest.mark.parametrize(
    "name", [g.name for g in qasm2.LEGACY_CUSTOM_INSTRUCTIONS if g.name != "delay"]
)
def test_legacy_gate_matches_qiskit(name):
    text = V2 + "qreg q[5];" + call(name, angles=(3, -1.1, 2.5, 0.7))
    theirs = qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    assert_same_up_to_phase(unitary_of(hottq.loads(text)), qiskit_unitary(theirs))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("name", STANDARD.split())
def test_phase_of_standard_gate_under_control_matches_qiskit(name):
    text = V3 + "qubit[4] q; ctrl @ " + call(name, 1).replace(" q[1]", " q[0], q[1]")
    assert_same_up_to_phase(unitary_of(hottq.loads(text)), qiskit_unitary(qasm3.loads(text)))


def power(matrix, exponent):
    triangle, basis = schur(matrix, output="complex")
    arguments = np.angle(np.diag(triangle))
    arguments[arguments < 1e-9 - np.pi] = np.pi
    return basis @ np.diag(np.exp(1j * exponent * arguments)) @ basis.conj().T


@pytest.mark.parametrize("name", sorted({g.name for g in GATES.values() if g.qubits <= 3}))
def test_stacks_of_modifiers(name):
    generator = random.Random(name)
    for _ in range(12):
        angles = [generator.choice([0.4, -2.2, 5.0, 9.1, np.pi, -np.pi, 2 * np.pi]) for _ in "abcd"]
        matrix = GATES[name].matrix(*angles[: GATES[name].parameters])
        text = call(name, angles=angles).partition(" q[")[0].rstrip(" ;")
        for _ in range(3):
            choice = generator.choice(["ctrl", "negctrl", "inv", 2, -3, 0, 0.5, -0.5, 0.3, 1.5])
            idle = np.eye(len(matrix))
            if choice in ("ctrl", "negctrl"):
                matrix = block_diag(*[idle, matrix][:: 1 if choice == "ctrl" else -1])
            else:
                matrix = power(matrix, -1 if choice == "inv" else choice)
            text = f"{choice if isinstance(choice, str) else f'pow({choice})'} @ {text}"
        count = len(matrix).bit_length()
        operands = ", ".join(f"q[{i}]" for i in range(count))
        circuit = v3(f"qubit[{count}] q; ctrl @ {text} {operands};")
        assert_same_up_to_phase(unitary_of(circuit), block_diag(np.eye(len(matrix)), matrix))


@pytest.mark.parametrize("exponent", [-1, 3, 0.5, -1.25])
def test_modifiers_on_a_definition_keep_its_phase(exponent):
    circuit = v3(
        f"""gate inner(t) a {{ gphase(t); rx(2 * t) a; }}
        gate outer(t) a, b {{ inner(t / 2) b; cx b, a; inv @ s a; }}
        qubit[3] q; negctrl @ pow({exponent}) @ outer(0.8) q[0], q[1], q[2];"""
    )
    body = unitary_of(v3("qubit[2] q; rx(0.8) q[1]; cx q[1], q[0]; sdg q[0];")) * np.exp(0.4j)
    assert_same_up_to_phase(unitary_of(circuit), block_diag(power(body, exponent), np.eye(4)))


def test_controlled_gates_are_base_gates_with_controls():
    circuit = v3("qubit[3] q;\nccx q[2], q[0], q[1];\nnegctrl @ cp(pi) q[0], q[1], q[2];")
    assert circuit.operations == (
        Gate("x", (), (1,), (Control(2), Control(0))),
        Gate("p", (PI,), (2,), (Control(0, False), Control(1))),
    )
    assert [operation.line for operation in circuit.operations] == [4, 5]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("pow(1/2) @ x", "sx"),
        ("pow(0.5) @ pow(0.5) @ z", "t"),
        ("pow(0.125) @ z", "p(pi/8)"),
        ("pow(0.5) @ inv @ z", "s"),
        ("inv @ pow(0.5) @ z", "sdg"),
        ("pow(1000000000001) @ h", "h"),
        ("pow(3) @ rz(pi/8)", "rz(3*pi/8)"),
    ],
)
def test_powers_stay_exact(written, meant):
    assert v3(f"qubit q; {written} q;") == v3(f"qubit q; {meant} q;")


@pytest.mark.parametrize(
    ("text", "angle"),
    [
        ("pi/4", PI / 4),
        ("-3*π/8 + tau", Angle(Fraction(13, 8))),
        ("pi*-0.25", -PI / 4),
        ("(0.5 - 0.5*(0.25*pi)/pi)*pi", Angle(Fraction(3, 8))),
        ("pi/2**70", Angle(Fraction(1, 2**70))),
        ("pi * 2**-2", PI / 4),
        ("2*pi/(1 << 3)", PI / 4),
        ("0.7853981633974483", PI / 4),
        ("0.3 + .45", Angle(0, Fraction(3, 4))),
        ("-2**2", Angle(0, -4)),
        ("2**3**2", Angle(0, 512)),
        ("1e-3 - 2 - 1_0", Angle(0, Fraction(-11999, 1000))),
        ("6/2*0x10", Angle(0, 48)),
    ],
)
def test_angles_are_exact(text, angle):
    assert v3(f"qubit q; rz({text}) q;").operations[0].params == (angle,)


@pytest.mark.parametrize(
    "text",
    ["1/2", "2^3^0.5", "-2^2", "2*3^2/4", "sin(1)+cos(2)*tan(3)", "ln(2)-exp(1)/sqrt(3)", "pi^2"],
)
def test_version_2_arithmetic_matches_qiskit(text):
    source = V2 + f"qreg q[1]; rz({text}) q[0];"
    ours = hottq.loads(source).operations[0].params[0]
    assert float(ours) == pytest.approx(qasm2.loads(source).data[0].params[0], abs=1e-12)


def test_broadcasting():
    assert v2("qreg a[2]; qreg b[2]; cx a, b; cz a[0], b; reset a;") == v2(
        "qreg a[2]; qreg b[2]; cx a[0], b[0]; cx a[1], b[1]; cz a[0], b[0]; cz a[0], b[1];"
        "reset a[0]; reset a[1];"
    )


def test_a_definition_replaces_a_standard_gate_only_from_there_on():
    circuit = v2("qreg q[1]; gate g a { t a; } t q; gate t a { x a; } t q; g q;")
    assert [gate.name for gate in circuit.operations] == ["t", "x", "t"]


def test_a_repeated_line_sees_the_present_value_of_a_variable():
    circuit = v3("qubit q; float a = 1;\nrz(a) q;\na *= 2;\nrz(a) q;\nrz(a) q;")
    found = [(float(gate.params[0]), gate.line) for gate in circuit.operations]
    assert found == [(1, 4), (2, 6), (2, 7)]


def test_version_2_may_use_later_keywords_as_names():
    circuit = v2(
        "qreg input[2]; creg bit[1]; creg end[1]; gate box(angle) in { rz(angle) in; }"
        "gate ctrl a { h a; } box(1) input[0]; ctrl input[1]; measure input[0] -> bit[0];"
        "if (bit == 1) box(2) input[1];"
    )
    assert len(circuit.operations) == 4


def test_a_repeated_line_sees_a_later_definition_and_keeps_its_own_line():
    circuit = v3("qubit q;\nt q;\ngate t a { x a; z a; }\nt q;\nt q;")
    found = [(gate.name, gate.line) for gate in circuit.operations]
    assert found == [("t", 4), ("x", 6), ("z", 6), ("x", 7), ("z", 7)]


def test_the_root_of_a_huge_angle_takes_the_principal_branch():
    root = unitary_of(v3("qubit q; pow(0.5) @ p(10**400) q;"))
    assert_same_up_to_phase(root, power(unitary_of(v3("qubit q; p(10**400) q;")), 0.5))
