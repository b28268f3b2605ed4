"""Independent meanings of circuits for the tests: plain simulation, branch by branch."""

import numpy as np

import hottq
from hottq.circuits.circuit import Assign, Gate, If, MatrixGate, Measure
from hottq.circuits.conditions import holds
from hottq.circuits.matrices import product_matrix

V2 = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n'
V3 = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'


def v2(body):
    return hottq.loads(V2 + body)


def v3(body):
    return hottq.loads(V3 + body)


def unitary_of(circuit):
    return product_matrix(circuit.operations, range(circuit.num_qubits))


def qiskit_unitary(circuit):
    from qiskit.quantum_info import Operator

    return Operator(circuit).reverse_qargs().data


def assert_same_up_to_phase(actual, expected):
    overlap = np.vdot(actual, expected)
    assert abs(overlap) > 1e-6
    np.testing.assert_allclose(actual * overlap / abs(overlap), expected, atol=1e-8)


def branches(circuit):
    """Pairs (bits, Kraus operator), one for each path with a chance of being taken."""
    start = ((0,) * circuit.num_bits, np.eye(2**circuit.num_qubits, dtype=complex))
    return _run(circuit.operations, [start], circuit.num_qubits)


def _run(operations, paths, qubits):
    for op in operations:
        paths = [path for bits, kraus in paths for path in _step(op, bits, kraus, qubits)]
    return paths


def _step(op, bits, kraus, qubits):
    if isinstance(op, Gate | MatrixGate):
        return [(bits, product_matrix([op], range(qubits)) @ kraus)]
    if isinstance(op, If):
        return _run(op.then if holds(op.condition, bits) else op.otherwise, [(bits, kraus)], qubits)
    if isinstance(op, Assign):
        return [(_written(bits, op.bit, holds(op.value, bits)), kraus)]
    rows, mask = np.arange(2**qubits), 1 << (qubits - 1 - op.qubit)
    paths = []
    for outcome in 0, 1:
        projected = kraus * (((rows & mask) > 0) == outcome)[:, None]
        if np.abs(projected).max() > 1e-12:
            if isinstance(op, Measure):
                paths.append((_written(bits, op.bit, outcome), projected))
            else:
                paths.append((bits, projected[rows ^ (mask * outcome)]))
    return paths


def _written(bits, place, value):
    return (*bits[:place], int(value), *bits[place + 1 :])


def truth_table(circuit):
    """For a circuit that is classical on basis inputs: input -> (qubits, declared bits).

    Each is an integer whose least significant digit is wire 0.
    """
    count, table = circuit.num_qubits, {}

    def flipped(index):
        return int(f"{index:0{count}b}"[::-1], 2)

    for bits, kraus in branches(circuit):
        declared = bits[: circuit.num_bits - circuit.scratch_bits]
        for row, column in zip(*np.nonzero(np.abs(kraus) > 1e-9), strict=True):
            result = flipped(row), sum(bit << place for place, bit in enumerate(declared))
            assert table.setdefault(flipped(column), result) == result
    return table
