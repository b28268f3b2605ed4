"""Pairs, and ways to have Coq check their certificates, that several test files use."""

import random
from pathlib import Path

import hottq
from hottq.certificates.document import circuit_certificate
from hottq.certificates.errors import Deadline
from hottq.certificates.grid import Generic, Grid
from hottq.certificates.instructions import wire_pair, with_outputs
from hottq.certificates.windows import find_windows
from hottq.circuits.ports import paired_ports

STORED = Path(__file__).parent / "format1"
CASES = Path(__file__).parents[2] / "benchmarks/cases"
TOFFOLI = (
    "h {2}; cx {1},{2}; tdg {2}; cx {0},{2}; t {2}; cx {1},{2}; tdg {2}; cx {0},{2}; "
    "t {1}; t {2}; h {2}; cx {0},{1}; t {0}; tdg {1}; cx {0},{1};"
)


def circuit(qubits, body, bits=0):
    declarations = f"qubit[{qubits}] q;" + (f" bit[{bits}] c;" if bits else "")
    return hottq.loads(f'OPENQASM 3.0; include "stdgates.inc"; {declarations}\n{body}')


def wired(a, b, **flags):
    wirings = wire_pair((a, b), paired_ports(a, b, **flags))
    return wirings, Grid.holding(angle for wiring in wirings for angle in wiring.angles())


def by_windows(a, b, **flags):
    """The certificate that cancels two circuits, even where simulation would do, or None."""
    (first, second), grid = wired(a, b, **flags)
    aligned = first, with_outputs(second, first.ports.output_qubits)
    plan = find_windows(*aligned, Generic(grid), Deadline(None))
    return plan and circuit_certificate("equal", aligned, plan, grid)


def routed_pair(seed, qubits=12, length=25):
    """A measured circuit, and the same on a line of qubits with Toffoli gates written out."""
    rng = random.Random(seed)
    wire_of, plain, routed = list(range(qubits)), [], []

    def exchange(i, j):
        routed.append(f"swap q[{i}],q[{j}];")
        a, b = wire_of.index(i), wire_of.index(j)
        wire_of[a], wire_of[b] = j, i

    for _ in range(length):
        a, b, c = rng.sample(range(qubits), 3)
        while abs(wire_of[a] - wire_of[b]) > 3:
            exchange(wire_of[a], wire_of[a] + (1 if wire_of[a] < wire_of[b] else -1))
        gate = rng.choice(["h {0}; cx {0},{1};", "cp(0.3) {0},{1};", "ccx {0},{1},{2};"])
        plain.append(gate.format(*(f"q[{k}]" for k in (a, b, c))))
        written = TOFFOLI if gate.startswith("ccx") else gate
        routed.append(written.format(*(f"q[{wire_of[k]}]" for k in (a, b, c))))
    for k in range(qubits):
        plain.append(f"c[{k}] = measure q[{k}];")
        routed.append(f"c[{k}] = measure q[{wire_of[k]}];")
    # Only the first half is brought back; the second has to be discarded.
    for k in range(qubits // 2):
        if wire_of[k] != k:
            exchange(wire_of[k], k)
    pair = (circuit(qubits, "\n".join(lines), qubits) for lines in (plain, routed))
    return *pair, {"discard": [f"q[{k}]" for k in range(qubits // 2, qubits)]}
