"""A slow, plain simulator that shares no code with the engines, and replays their witnesses.

A state is a list of branches, each the bits' values and a sparse vector: a dict from an integer,
whose bit k is qubit k, to an amplitude.
"""

from collections import defaultdict

import numpy as np
import pytest

from hottq.circuits.circuit import Assign, If, Measure, Reset
from hottq.circuits.conditions import holds
from hottq.circuits.matrices import gate_matrix
from hottq.circuits.ports import paired_ports

TO_Z = {"X": [[1, 1], [1, -1]], "Y": [[1, -1j], [1, 1j]]}


def digits(key, qubits):
    return "".join(str(key >> qubit & 1) for qubit in qubits)


def key_of(text, qubits):
    return sum(int(digit) << qubit for digit, qubit in zip(text, qubits, strict=True))


def apply(vector, matrix, targets, controls=()):
    keys = [key_of(f"{k:0{len(targets)}b}", targets) for k in range(len(matrix))]
    columns = dict(zip(keys, np.transpose(matrix).tolist(), strict=True))
    result = defaultdict(complex)
    for key, amplitude in vector.items():
        if all(key >> qubit & 1 == value for qubit, value in controls):
            for new, entry in zip(keys, columns[key & keys[-1]], strict=True):
                result[key & ~keys[-1] | new] += entry * amplitude
        else:
            result[key] += amplitude
    return {key: amplitude for key, amplitude in result.items() if abs(amplitude) > 1e-14}


def written(bits, index, value):
    return (*bits[:index], int(value), *bits[index + 1 :])


def step(operation, bits, vector):
    if isinstance(operation, If):
        block = operation.then if holds(operation.condition, bits) else operation.otherwise
        return run(block, [(bits, vector)])
    if isinstance(operation, Assign):
        return [(written(bits, operation.bit, holds(operation.value, bits)), vector)]
    if not isinstance(operation, Measure | Reset):
        return [
            (bits, apply(vector, gate_matrix(operation), operation.targets, operation.controls))
        ]
    mask = 1 << operation.qubit
    zero = {key: z for key, z in vector.items() if not key & mask}
    one = {key: z for key, z in vector.items() if key & mask}
    if isinstance(operation, Reset):
        return [(bits, zero), (bits, {key ^ mask: z for key, z in one.items()})]
    return [(written(bits, operation.bit, 0), zero), (written(bits, operation.bit, 1), one)]


def run(operations, branches):
    for operation in operations:
        branches = [after for before in branches for after in step(operation, *before) if after[1]]
    return branches


def choi(circuit, ports):
    """For each value of the output bits, the Choi matrix of the output qubits."""
    references = [circuit.num_qubits + k for k in range(len(ports.inputs))]
    texts = [digits(k, range(len(references))) for k in range(2 ** len(references))]
    start = {key_of(text, ports.inputs) | key_of(text, references): 1 for text in texts}
    kept = [*ports.output_qubits, *references]
    mask = sum(1 << qubit for qubit in kept)
    blocks = defaultdict(lambda: np.zeros((2 ** len(kept),) * 2, dtype=complex))
    for bits, vector in run(circuit.operations, [((0,) * circuit.num_bits, start)]):
        parts = defaultdict(lambda: np.zeros(2 ** len(kept), dtype=complex))
        for key, amplitude in vector.items():
            parts[key & ~mask][int("0" + digits(key, kept), 2)] = amplitude
        for part in parts.values():
            blocks[tuple(bits[k] for k in ports.output_bits)] += np.outer(part, part.conj())
    return blocks


def same_channel(a, b, **flags):
    first, second = map(choi, (a, b), paired_ports(a, b, **flags))
    return all(np.abs(first[key] - second[key]).max() < 1e-9 for key in {*first, *second})


def replay(witness, circuit, side):
    """The probability of a witness's event, from its JSON alone. `side` is "a" or "b"."""

    def qubit(port):
        return circuit.qubit_names.index(port[side])

    def through(gates, vector):
        for gate in gates:
            matrix = [[complex(*entry) for entry in row] for row in gate["rows"]]
            controls = [(qubit(port), value) for port, value in gate["controls"]]
            vector = apply(vector, matrix, [qubit(port) for port in gate["ports"]], controls)
        return vector

    vector = {0: 1}
    for state in witness["input"]:
        qubits = [qubit(port) for port in state["ports"]]
        terms = [(key_of(text, qubits), complex(*z)) for text, z in state["amplitudes"].items()]
        vector = {key | new: y * z for key, y in vector.items() for new, z in terms}
    assert sum(abs(z) ** 2 for z in vector.values()) == pytest.approx(1)
    start = (0,) * circuit.num_bits, through(witness["prepare"], vector)
    event, total = witness["event"], 0
    places = [
        (True, circuit.bit_names.index(port[side]))
        if port["kind"] == "bit"
        else (False, qubit(port))
        for port in event["ports"]
    ]
    mask = sum(1 << index for is_bit, index in places if not is_bit)
    for bits, vector in run(circuit.operations, [start]):
        vector = through(witness["undo"], vector)
        for (_, index), basis in zip(places, event["bases"], strict=True):
            if basis != "Z":
                vector = apply(vector, np.array(TO_Z[basis]) / 2**0.5, [index])
        overlaps = defaultdict(complex)
        for key, amplitude in vector.items():
            seen = "".join(str(bits[k] if is_bit else key >> k & 1) for is_bit, k in places)
            if seen in event["outcomes"] or (event["even_parity"] and seen.count("1") % 2 == 0):
                total += abs(amplitude) ** 2
            for number, target in enumerate(event["vectors"]):
                bra = complex(*target.get(seen, (0, 0))).conjugate()
                overlaps[number, key & ~mask] += bra * amplitude
        total += sum(abs(overlap) ** 2 for overlap in overlaps.values())
    return total


def assert_replays(witness, a, b):
    document = witness.to_json()
    p, q = replay(document, a, "a"), replay(document, b, "b")
    assert [p, q] == pytest.approx(document["probabilities"], abs=1e-9 + abs(p - q) * 1e-4)
    assert abs(p - q) > 1e-12
