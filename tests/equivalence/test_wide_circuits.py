"""Families far beyond dense simulation, each against a correct rewriting and a faulty one."""

import pytest
from branch_simulator import assert_replays, same_channel
from random_programs import REWRITES, program

import hottq


def lines(template, values):
    return "\n".join(template.format(k, k + 1, k + 2) for k in values) + "\n"


def check(a, b, verdict, *, replay=True, **flags):
    result = hottq.equivalent(a, b, timeout=120, **flags)
    assert result.verdict == verdict
    if verdict == "different" and replay:
        assert_replays(result.witness, a, b)
    return result


def names(indices):
    return [f"q[{k}]" for k in indices]


def adder(width, toffoli="ccx {0},{1},{2}"):
    """Cuccaro's ripple-carry adder, as a list of statements."""
    up, down = [], []
    for k in range(0, 2 * width, 2):
        wires = names((k, k + 1, k + 2))
        up += f"cx {{2}},{{1}}; cx {{2}},{{0}}; {toffoli}".format(*wires).split(";")
        down[:0] = f"{toffoli}; cx {{2}},{{0}}; cx {{0}},{{1}}".format(*wires).split(";")
    return up + down


def measured(qubits, statements):
    return program(qubits, qubits, ";".join(statements) + "; c = measure q;")


def test_adder_with_decomposed_toffolis():
    original, compiled = measured(61, adder(30)), adder(30, *REWRITES["ccx {0},{1},{2}"])
    assert check(original, measured(61, compiled), "equal").method == "cancellation"
    for place in (0, 290, 513):
        assert "cx" in compiled[place]
        faulty = measured(61, compiled[:place] + compiled[place + 1 :])
        witness = check(original, faulty, "different").witness
        assert 0 < len(witness.input) <= 3
        assert {state.label for state in witness.input} == {"1"}


def test_cnot_whose_loss_leaves_only_a_phase_before_measurement():
    def pair(width):
        compiled = adder(width, *REWRITES["ccx {0},{1},{2}"])
        del compiled[17 * width + 1]
        return measured(2 * width + 1, adder(width)), measured(2 * width + 1, compiled)

    assert same_channel(*pair(1))
    check(*pair(30), "equal")


def test_ghz_in_constant_depth_by_feedforward():
    size = 60
    ladder = program(2 * size - 1, size, "h q[0];" + lines("cx q[{0}],q[{2}];", range(0, 118, 2)))
    body = lines("h q[{0}];", range(0, 2 * size, 2))
    for k in range(size - 1):
        body += f"cx q[{2 * k}],q[{2 * k + 1}]; cx q[{2 * k + 2}],q[{2 * k + 1}];"
        body += f"c[{k}] = measure q[{2 * k + 1}];"
    for k in range(size - 1):
        body += f"if ({' ^ '.join(f'c[{j}]' for j in range(k + 1))}) x q[{2 * k + 2}];"
    flags = {"zero": "qubits", "discard": [*names(range(1, 118, 2)), "bits"]}
    assert check(ladder, program(119, size, body), "equal", **flags).method == "stabilizer"
    faulty = program(119, size, body + "z q[40];")
    event = check(ladder, faulty, "different", replay=False, **flags).witness.event
    assert event.even_parity
    assert event.bases == "X" * size


def teleportation(source, middle, target):
    return (
        f"reset q[{middle}]; reset q[{target}]; h q[{middle}]; cx q[{middle}],q[{target}];"
        f"cx q[{source}],q[{middle}]; h q[{source}];"
        f"c[0] = measure q[{source}]; c[1] = measure q[{middle}];"
        f"if (c[1]) x q[{target}]; if (c[0]) z q[{target}];"
    )


def test_two_hundred_teleportations_between_rotations():
    there_and_back = teleportation(0, 1, 2) + "rx(0.3) q[2];" + teleportation(2, 1, 0) + "t q[0];"
    hopping, direct = (
        program(3, 2, text * 100) for text in (there_and_back, "rx(0.3) q[0]; t q[0];")
    )
    flags = {"zero": "q[1],q[2]", "discard": "q[1],q[2],bits"}
    check(hopping, direct, "equal", **flags)
    check(hopping, program(3, 2, "rx(0.3) q[0]; t q[0];" * 99), "different", replay=False, **flags)


def test_magic_state_injection_throughout_a_wide_circuit():
    inject = (
        "reset q[40]; h q[40]; t q[40]; cx q[{0}],q[40]; c[0] = measure q[40]; if (c[0]) s q[{0}];"
    )
    layer = lines("h q[{0}]; cx q[{0}],q[{1}];", range(39))
    a, b = (program(41, 1, (layer + lines(t, range(40))) * 3) for t in ("t q[{0}];", inject))
    check(a, b, "equal", zero="q[40]", discard="q[40],bits")


def syndrome_rounds(extract):
    body = ""
    for round_ in range(10):
        for k in range(20):
            body += extract.format(2 * k, 2 * k + 1, 2 * k + 2)
            body += f"c[{20 * round_ + k}] = measure q[{2 * k + 1}]; reset q[{2 * k + 1}];"
    return program(41, 200, body)


def test_repetition_code_rounds():
    a = syndrome_rounds("cx q[{0}],q[{1}]; cx q[{2}],q[{1}];")
    b = syndrome_rounds("h q[{1}]; cz q[{1}],q[{2}]; cz q[{0}],q[{1}]; h q[{1}];")
    check(a, b, "equal")
    result = check(a, syndrome_rounds("cx q[{0}],q[{1}];"), "different")
    assert result.agree == ("from_zero",)


def test_fourier_transform_with_measurements_moved_forward():
    size = 30
    coherent = early = ""
    for j in range(size):
        coherent += f"h q[{j}];"
        early += f"h q[{j}]; c[{j}] = measure q[{j}];"
        for k in range(j + 1, size):
            coherent += f"cp(pi/{2 ** (k - j)}) q[{j}],q[{k}];"
            early += f"if (c[{j}]) p(pi/{2 ** (k - j)}) q[{k}];"
    check(program(size, size, coherent + "c = measure q;"), program(size, size, early), "equal")


@pytest.mark.parametrize("gate", ["x", "z", "rz(0.001)"])
def test_gate_that_fires_on_one_input_in_2_to_the_79(gate):
    rare = f"ctrl(40) @ negctrl(39) @ {gate} {','.join(names(range(80)))};"
    scramble = lines("cx q[{0}],q[{1}];", range(79))
    a = program(80, 0, scramble + rare)
    check(a, program(80, 0, scramble + "t q[3];" + rare + "tdg q[3];"), "equal")
    check(a, program(80, 0, scramble), "different")


def brickwork(size, depth):
    layer = lines("ry(0.7) q[{0}]; t q[{0}];", range(size))
    return (
        layer + lines("cz q[{0}],q[{1}];", [*range(0, size - 1, 2), *range(1, size - 1, 2)])
    ) * depth


def test_fault_in_a_shallow_measured_circuit():
    a, b = (
        program(50, 50, brickwork(50, 2) + fault + brickwork(50, 2) + "c = measure q;")
        for fault in ("", "s q[24];")
    )
    event = check(a, b, "different", replay=False).witness.event
    assert all(port.kind == "bit" and abs(port.position - 24) <= 2 for port in event.ports)


def test_sixty_recorded_measurements_through_an_ancilla():
    through = "ry(0.3) q[0]; cx q[0],q[1]; c[{0}] = measure q[1]; reset q[1];"
    direct = program(2, 60, lines("ry(0.3) q[0]; c[{0}] = measure q[0];", range(60)))
    check(program(2, 60, lines(through, range(60))), direct, "equal", zero="q[1]")


def test_relative_phase_toffolis_before_measurement():
    a, b = (measured(61, adder(30, toffoli)) for toffoli in ("ccx {0},{1},{2}", "rccx {0},{1},{2}"))
    assert check(a, b, "equal").method == "cancellation"
