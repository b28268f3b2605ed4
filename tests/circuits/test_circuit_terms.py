"""A circuit's term means what the circuit does, and is no larger than it need be."""

import random

import numpy as np
import pytest
from circuit_oracles import branches, v3

from hottq.circuits.ports import resolve_ports
from hottq.language import Qubit, Unit
from hottq.model.denotation import denote

GATES = [
    "h {0}",
    "rx(0.7) {0}",
    "cx {0}, {1}",
    "ecr {0}, {1}",
    "inv @ cu(1, 2, 3, 4) {0}, {1}",
    "negctrl @ ctrl @ ry(1.1) {0}, {1}, {2}",
    "ctrl @ pow(0.3) @ iswap {0}, {1}, {2}",
    "reset {0}",
    "c[0] = measure {0}",
    "c[1] = measure {0}",
    "measure {0}",
    "c[1] = c[0] ^ !c[1]",
    "c[0] = 1",
    "flag = c[0] || flag",
]
CONDITIONS = ["c[0]", "!c[1]", "c == 2", "c != 1", "flag", "c[0] ^ c[1] ^ (flag && c[0])", "c > 0"]


def random_block(generator, depth, length):
    text = ""
    for _ in range(length):
        if depth and generator.random() < 0.3:
            then, otherwise = (random_block(generator, depth - 1, n) for n in (2, depth - 1))
            text += f"if ({generator.choice(CONDITIONS)}) {{ {then} }} else {{ {otherwise} }}"
        else:
            text += (
                generator.choice(GATES).format(*generator.sample(["q[0]", "q[1]", "a"], 3)) + ";"
            )
    return text


def expected_output(circuit, ports, state):
    """The output density matrix on a pure input, from the plain simulation."""
    full = np.zeros((2,) * circuit.num_qubits, complex)
    start = tuple(slice(None) if q in ports.inputs else 0 for q in range(circuit.num_qubits))
    full[start] = state.reshape((2,) * len(ports.inputs))
    kept, total = len(ports.output_qubits), 0
    for bits, kraus in branches(circuit):
        out = (kraus @ full.ravel()).reshape(full.shape)
        out = np.moveaxis(out, ports.output_qubits, range(kept)).reshape(2**kept, -1)
        density = out @ out.conj().T
        for bit in ports.output_bits:
            density = np.kron(density, np.diag([1 - bits[bit], bits[bit]]))
        total = total + density
    return total


@pytest.mark.parametrize("seed", range(60))
def test_the_term_denotes_the_circuit(seed):
    generator = random.Random(seed)
    start = "qubit[2] q; qubit a; bit[2] c; bool flag; h q; c[0] = measure q[1];"
    circuit = v3(start + random_block(generator, 2, 7))
    flags = {
        "zero": generator.choice(["", "a", "q[0],a", "qubits"]),
        "discard": generator.choice(["", "bits", "a,c[0]", "qubits", "q[1]", "qubits,bits"]),
    }
    (ports,) = resolve_ports([circuit], **flags)
    state = np.random.default_rng(seed).normal(size=(2 ** len(ports.inputs), 2)) @ [1, 1j]
    actual = denote(circuit.to_term(**flags))(np.outer(state, state.conj()))
    np.testing.assert_allclose(actual, expected_output(circuit, ports, state), atol=1e-9)


def test_types():
    circuit = v3("qubit[3] q; bit[2] c;")
    term = circuit.to_term(zero="q[0]", discard="c[1]")
    assert (term.source, term.target) == (Qubit**2, Qubit**4)
    assert circuit.to_term(zero="qubits", discard="qubits,bits").target is Unit


def tree_size(term):
    size, pending = 0, [term]
    while pending:
        node = pending.pop()
        size += 1
        pending += [*node.operands, *(body for _, body in node.scopes)]
    return size


def test_size_is_linear_in_measurements_and_conditions():
    def size(n):
        body = f"for int i in [0:{n - 1}] {{ h q; c[i] = measure q; if (c[i]) x q; }}"
        return tree_size(v3(f"qubit q; bit[{n}] c; {body} if (c == 5) z q;").to_term().body)

    assert size(200) < 2.1 * size(100)


def test_a_hundred_thousand_gates():
    circuit = v3("qubit[2] q;\n" + "h q[0];\nt q[1];\nx q[1];\ncx q[0], q[1];\n" * 25_000)
    assert len(circuit.operations) == 100_000
    assert circuit.to_term().target is Qubit**2
