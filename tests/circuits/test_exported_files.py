"""Files as Cirq 1.7.0 and pytket 2.18.5 wrote them.

For each unitary one, images.json holds the exporting tool's own matrix applied to `probe`.
"""

import json
from pathlib import Path

import numpy as np
import pytest
from circuit_oracles import assert_same_up_to_phase, truth_table, unitary_of

import hottq

EXPORTS = Path(__file__).parent / "exports"
IMAGES = json.loads((EXPORTS / "images.json").read_text())


def probe(size):
    vector = np.exp(1j * np.arange(size) ** 2) * np.sqrt(np.arange(1, size + 1))
    return vector / np.linalg.norm(vector)


@pytest.mark.parametrize("name", IMAGES)
def test_gates(name):
    matrix = unitary_of(hottq.load(EXPORTS / f"{name}.qasm"))
    assert_same_up_to_phase(matrix @ probe(len(matrix)), np.array(list(map(complex, IMAGES[name]))))


def test_cirq_feedback():
    table = truth_table(hottq.load(EXPORTS / "cirq_feedback_v3.qasm"))
    assert [table[m] for m in range(4)] == [(0, 0), (4, 1), (6, 2), (6, 3)]


def test_tket_feedback():
    table = truth_table(hottq.load(EXPORTS / "tket_feedback_hqslib1.qasm"))
    for c in range(8):
        flipped = (c % 4 in (1, 2)) ^ (c >= 5) ^ ((c + 5) % 8 == 2)
        qubits, bits = table[c]
        assert (qubits, bits % 64) == (c + 8 * flipped, c + 8 * (4 + (c % 4 == 3)))
