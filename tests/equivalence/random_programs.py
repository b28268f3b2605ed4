"""Seeded OpenQASM programs that measure and branch, in pairs that are often equivalent."""

import random

import hottq

CLIFFORD = [
    "h {0}",
    "s {0}",
    "x {0}",
    "z {0}",
    "sx {0}",
    "cx {0},{1}",
    "cz {0},{1}",
    "swap {0},{1}",
    "iswap {0},{1}",
    "ecr {0},{1}",
]
OTHERS = [
    "t {0}",
    "rz(0.3) {0}",
    "u3(0.4,1.1,2.3) {0}",
    "ch {0},{1}",
    "cp(pi/4) {0},{1}",
    "cu(0.5,1,2,0.7) {0},{1}",
    "negctrl @ y {0},{1}",
    "ccx {0},{1},{2}",
    "cswap {0},{1},{2}",
]
REWRITES = {
    "h {0}": ["rz(pi/2) {0}; sx {0}; rz(pi/2) {0}"],
    "s {0}": ["t {0}; t {0}", "z {0}; sdg {0}"],
    "x {0}": ["h {0}; z {0}; h {0}"],
    "t {0}": ["rz(pi/4) {0}", "cx {0},{1}; t {0}; cx {0},{1}"],
    "cx {0},{1}": [
        "h {0}; h {1}; cx {1},{0}; h {0}; h {1}",
        "swap {0},{2}; swap {0},{1}; cx {2},{0}; swap {0},{1}; swap {0},{2}",
        "cx {0},{2}; cx {2},{1}; cx {0},{2}; cx {2},{1}",
        "swap {1},{2}; cx {0},{2}; cx {1},{2}; cx {2},{1}; cx {1},{2}",
    ],
    "iswap {0},{1}": ["s {0}; s {1}; h {0}; cx {0},{1}; cx {1},{0}; h {1}"],
    "ecr {0},{1}": ["s {0}; sx {1}; cx {0},{1}; x {0}"],
    "cz {0},{1}": ["cz {1},{0}", "h {1}; cx {0},{1}; h {1}"],
    "swap {0},{1}": [
        "cx {0},{1}; cx {1},{0}; cx {0},{1}",
        "swap {0},{2}; swap {1},{2}; swap {0},{2}",
    ],
    "cp(pi/4) {0},{1}": ["p(pi/8) {0}; cx {0},{1}; p(-pi/8) {1}; cx {0},{1}; p(pi/8) {1}"],
    "ccx {0},{1},{2}": [
        "h {2}; cx {1},{2}; tdg {2}; cx {0},{2}; t {2}; cx {1},{2}; tdg {2}; cx {0},{2}; "
        "t {1}; t {2}; h {2}; cx {0},{1}; t {0}; tdg {1}; cx {0},{1}"
    ],
    "cswap {0},{1},{2}": ["cx {2},{1}; ccx {0},{1},{2}; cx {2},{1}"],
    "reset {0}": ["h {0}; reset {0}", "reset {0}; reset {0}; t {0}"],
    "{3} = measure {0}": [
        "t {0}; {3} = measure {0}",
        "{3} = measure {0}; z {0}; {3} = measure {0}",
        "x {0}; {3} = measure {0}; x {0}; {3} = !{3}",
    ],
}
REVERSIBLE = {"x", "z", "t", "cx", "cz", "ccx", "cswap", "swap"}
CONDITIONS = ["{3}", "!{3}", "{3} ^ {4}", "{3} && !{4}", "{3} || {4}", "c == 2"]


def program(qubits, bits, body):
    declarations = f"qubit[{qubits}] q;" + (f" bit[{bits}] c;" if bits else "")
    return hottq.loads(f'OPENQASM 3.0; include "stdgates.inc"; {declarations}\n{body}')


def random_pair(seed, qubits=3, length=8):
    """Two circuits, one a rewriting of the other with perhaps a fault, and flags for them."""
    rng = random.Random(seed)
    clifford, dynamic = rng.random() < 0.4, rng.random() < 0.75
    gates = CLIFFORD if clifford else CLIFFORD + OTHERS
    if rng.random() < 0.2:
        gates = [gate for gate in CLIFFORD + OTHERS if gate.split()[0] in REVERSIBLE]
    actions = gates + ["reset {0}", "{3} = measure {0}", "{3} = measure {0}"] * dynamic

    def statement(choices, depth):
        wires = [f"q[{k}]" for k in rng.sample(range(qubits), 3)]
        wires += [f"c[{k}]" for k in rng.sample(range(3), 2)]
        if dynamic and depth < 2 - clifford and rng.random() < 0.25:
            test = rng.choice(CONDITIONS[:3] if clifford else CONDITIONS).format(*wires)
            inner = ["x {0}", "z {0}"] if clifford else actions
            then, otherwise = (
                [
                    "".join(side)
                    for side in zip(
                        *(statement(inner, depth + 1) for _ in range(count)), strict=True
                    )
                ]
                for count in (rng.choice([1, 1, 4 - 2 * depth]), 1)
            )
            if rng.random() < 0.6:
                return [f"if ({test}) {{ {text} }}" for text in then]
            return [
                f"if ({test}) {{ {then[0]} }} else {{ {otherwise[0]} }}",
                f"if (!({test})) {{ {otherwise[1]} }} else {{ {then[1]} }}",
            ]
        action = rng.choice(choices)
        other = rng.choice([action, *REWRITES.get(action, [])])
        return [f"{action};".format(*wires), f"{other};".format(*wires)]

    first, second = map(list, zip(*(statement(actions, 0) for _ in range(length)), strict=True))
    if dynamic and rng.random() < 0.5:
        first[0] = second[0] = "c[0] = measure q[0]; c[1] = measure q[1]; h q[1];"
    fault, place = rng.random(), rng.choice([0, length - 2, rng.randrange(length - 1)])
    if fault < 0.2:
        del second[place]
    elif fault < 0.4:
        second.insert(rng.choice([0, place, length]), statement(actions, 0)[0])
    elif fault < 0.6:
        second[place : place + 2] = second[place + 1], second[place]
    end = "c = measure q[0:2];" if rng.random() < 0.3 else ""
    names = [f"q[{k}]" for k in range(qubits)]
    flags = {
        "zero": rng.sample(names, rng.choice([0, 0, 1, 2, qubits])),
        "discard": rng.sample([*names, "c[0]", "bits", "qubits"], rng.choice([0, 0, 1, 2])),
    }
    return *(program(qubits, 3, "\n".join(lines) + end) for lines in (first, second)), flags
