"""Qiskit as an outside oracle: its operators, its state vectors and its transpiler."""

import random

import numpy as np
import pytest

import hottq
from hottq.equivalence.budget import Budget
from hottq.equivalence.distribution import distribution

qiskit = pytest.importorskip("qiskit")
from branch_simulator import assert_replays  # noqa: E402
from qiskit.circuit.random import random_circuit  # noqa: E402
from qiskit.quantum_info import Operator, Statevector  # noqa: E402
from qiskit.transpiler import CouplingMap  # noqa: E402


def compiled(circuit, level, *, routed=True):
    return qiskit.transpile(
        circuit,
        basis_gates=["rz", "sx", "x", ("cx", "cz", "ecr")[level % 3], "if_else"],
        coupling_map=CouplingMap.from_line(circuit.num_qubits + 1) if routed else None,
        optimization_level=level,
        seed_transpiler=1,
        qubits_initially_zero=False,
    )


@pytest.mark.parametrize("seed", range(16))
def test_verdicts_match_operators(seed):
    a = random_circuit(3 + seed % 5, 4, seed=seed)
    b = compiled(a, seed % 4, routed=False)
    b = qiskit.QuantumCircuit(*a.qregs).compose(b)  # Without the layout, which may hide swaps.
    if seed % 2:
        del b.data[random.Random(seed).randrange(len(b.data))]
    result = hottq.equivalent(a, b)
    assert result.verdict == ("equal" if Operator(a).equiv(b, atol=1e-7) else "different")
    if result.witness:
        assert_replays(result.witness, hottq.load(a), hottq.load(b))


def dynamic_circuit(size, length, seed):
    rng, circuit = random.Random(seed), qiskit.QuantumCircuit(size, length // 4)
    for _ in range(length):
        (first, second), bit = rng.sample(range(size), 2), rng.choice(circuit.clbits)
        match rng.randrange(7):
            case 0:
                circuit.measure(first, bit)
            case 1:
                circuit.reset(first)
            case 2:
                with circuit.if_test((bit, 1)):
                    circuit.h(first)
                    circuit.cx(first, second)
            case 3 | 4:
                circuit.cx(first, second)
            case _:
                circuit.u(rng.random(), rng.random(), rng.random(), first)
    return circuit


@pytest.mark.parametrize("level", range(4))
def test_routed_circuits_equal_their_sources(level):
    wide = random_circuit(30, 5, max_operands=3, measure=True, seed=level)
    for circuit in (wide, dynamic_circuit(3, 300, level), dynamic_circuit(25, 120, level)):
        assert hottq.equivalent(circuit, compiled(circuit, level), timeout=120).verdict == "equal"


@pytest.mark.parametrize("size", [2, 5, 11])
def test_distributions_match_state_vectors(size):
    circuit = random_circuit(size, 12, seed=size)
    ours = np.zeros(2**size)
    for (digits,), p in distribution(
        hottq.load(circuit), 2**size, Budget(memory=256)
    ).outcomes.items():
        ours[int(digits, 2)] = p
    assert ours == pytest.approx(Statevector(circuit).probabilities(), abs=1e-9)
