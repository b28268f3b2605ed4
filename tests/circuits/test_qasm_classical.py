"""Bits, variables and control flow, against the same computation in Python."""

import random

import pytest
from circuit_oracles import truth_table, v2, v3

from hottq.circuits.circuit import If, Measure, walk
from hottq.circuits.conditions import holds

PRELUDE = "qubit[4] q; bit[4] c; bit[4] out; c = measure q;\n"


def outputs(body):
    table = truth_table(v3(PRELUDE + body))
    return [table[c][1] >> 4 for c in range(16)]


def bit(c, place):
    return c >> place & 1


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("c[0]", lambda c: c & 1),
        ("c[-1] == false", lambda c: c < 8),
        ("c == 5", lambda c: c == 5),
        ('c == "0011"', lambda c: c == 3),
        ("c == 21", lambda c: False),
        ("int[4](c) == 15", lambda c: c == 15),
        ("9 != int[4](c)", lambda c: c != 9),
        ("rotl(c, 1) == 3", lambda c: c == 9),
        ("rotr(c, 5) == 3", lambda c: c == 6),
        ("c != 0b110", lambda c: c != 6),
        ("c", lambda c: c),
        ("!c", lambda c: not c),
        ("~c == 1", lambda c: c == 14),
        ("~c[0]", lambda c: not c & 1),
        ("c[0] ^ c[1] ^ c[3]", lambda c: (c & 11).bit_count() % 2),
        ("c[0] || c[1] && !c[2]", lambda c: bit(c, 0) or (bit(c, 1) and not bit(c, 2))),
        ("c[0] | c[1] ^ c[2] & c[3]", lambda c: bit(c, 0) | bit(c, 1) ^ bit(c, 2) & bit(c, 3)),
        ("(c & 6) == 4", lambda c: c & 6 == 4),
        ("c < 11", lambda c: c < 11),
        ("3 >= c", lambda c: c <= 3),
        ("c[0:1] > c[2:3]", lambda c: c % 4 > c // 4),
        ("c[{3, 0}] == 1", lambda c: c & 9 == 8),
        ("c[3:-1:0] == 1", lambda c: c == 8),
        ("int[4](c) < -2", lambda c: 8 <= c < 14),
        ("uint[2](c) == 3", lambda c: c % 4 == 3),
        ("c << 1 == 6", lambda c: c % 8 == 3),
        ("c >> 2 == 1", lambda c: c // 4 == 1),
        ("c[0] + c[1] + c[2] >= 2", lambda c: (c & 7).bit_count() >= 2),
        ("c[0] + 2 * c[3] == 2", lambda c: c & 9 == 8),
        ("c[0] - c[1] < 0", lambda c: c & 3 == 2),
        ("popcount(c) % 2 == 1", lambda c: c.bit_count() % 2),
        ("-int[4](c) * -3 == 9", lambda c: c == 3),
    ],
)
def test_conditions(condition, expected):
    assert outputs(f"if ({condition}) out = 1; else out = 2;") == [
        1 if expected(c) else 2 for c in range(16)
    ]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("out = c + 7;", lambda c: (c + 7) % 16),
        ("out = c; out *= c;", lambda c: c * c % 16),
        ("out = c; out <<= 1;", lambda c: 2 * c % 16),
        ("out = c; out[{0, 1}] = out[{1, 0}];", lambda c: c & 12 | bit(c, 1) | bit(c, 0) << 1),
        ("bool old = c[0]; c[0] = 0; out[1] = old;", lambda c: 2 * (c & 1)),
        ("int n; for bit b in c { if (b) n += 1; } out = n;", int.bit_count),
        ("uint[4] n = 9; if (c[0]) n[1] = 1; out = n;", lambda c: 9 + 2 * (c & 1)),
        ("if (c[0]) { c[0] = 0; out[0] = 1; } else out[1] = 1;", lambda c: 2 - (c & 1)),
        ("if (c[0]) if (c[1]) out = 1; else out = 2;", lambda c: [0, 2, 0, 1][c % 4]),
        ("{ bit local = measure q[2]; out[0] = local; }", lambda c: bit(c, 2)),
        (
            "for int i in [0:3] { if (c[i]) break; out += 1; } out ^= 8;",
            lambda c: 8 ^ ((c & -c).bit_length() - 1 if c else 4),
        ),
        ("for int i in [0:3] { if (c[i]) continue; out[i] = 1; }", lambda c: 15 - c),
        (
            "for int i in [0:1] { for int j in [0:1] { if (c[2*i+j]) break; out += 1; } }",
            lambda c: sum([2, 0, 1, 0][half] for half in divmod(c, 4)),
        ),
        (
            "int s; s = c; switch (s) { case 1, 2 { out = 5; } case 9 { } default { out = 3; } }",
            lambda c: {1: 5, 2: 5, 9: 0}.get(c, 3),
        ),
        (
            " else ".join(f"if (c <= {n}) {{ out = {15 - n}; c = 15; }}" for n in range(13)),
            lambda c: 15 - c if c < 13 else 0,
        ),
        (
            "def first(bit[4] b) -> int { for int i in [0:3] { if (b[i]) return i; } return 9; }"
            "out = first(c);",
            lambda c: (c & -c).bit_length() - 1 if c else 9,
        ),
        (
            "def odd(qubit[2] r) -> bit { cx r[0], r[1]; return measure r[1]; }"
            "out[0] = odd(q[2:3]); if (odd(q[0:1])) out[1] = 1;",
            lambda c: (bit(c, 2) ^ bit(c, 3)) + 2 * (bit(c, 0) ^ bit(c, 1)),
        ),
    ],
)
def test_programs(body, expected):
    assert outputs(body) == [expected(c) for c in range(16)]


def random_block(generator, depth, in_loop):
    """The same random statements as OpenQASM and as lines of Python."""
    qasm, python = "", []
    for _ in range(generator.randint(1, 3)):
        kinds = ["add", "flip"] + ["if", "if", "for"] * (depth > 0) + ["jump"] * in_loop
        kind, place, amount = (
            generator.choice(kinds),
            generator.randrange(4),
            generator.randrange(9),
        )
        if kind == "add":
            qasm += f"n += {amount};"
            python += [f"n = (n + {amount}) % 16"]
        elif kind == "flip":
            qasm += f"c[{place}] ^= n[0];"
            python += [f"c ^= (n & 1) << {place}"]
        elif kind == "jump":
            word = generator.choice(["break", "continue"])
            qasm += f"if (c[{place}]) {word};"
            python += [f"if c >> {place} & 1: {word}"]
        else:
            heads = {
                "if": [
                    (
                        f"if (c[{place}] != (n > {amount}))",
                        f"if c >> {place} & 1 != (n > {amount}):",
                    ),
                    ("else", "else:"),
                ],
                "for": [("for int i in [1:2]", "for _ in 1, 2:")],
            }
            for qasm_head, python_head in heads[kind]:
                inner, lines = random_block(generator, depth - 1, in_loop or kind == "for")
                qasm += f"{qasm_head} {{ {inner} }}"
                python += [python_head, *(f" {line}" for line in lines)]
    return qasm, python


@pytest.mark.parametrize("seed", range(30))
def test_random_control_flow(seed):
    qasm, python = random_block(random.Random(seed), 3, False)
    table = truth_table(v3(f"{PRELUDE} uint[4] n = 1; {qasm} out = n;"))
    for c in range(16):
        variables = {"c": c, "n": 1}
        exec("\n".join(python), variables)
        assert table[c][1] == variables["c"] + 16 * variables["n"]


@pytest.mark.parametrize(
    ("loop", "targets"),
    [
        ("for int i in [0:2] x q[i];", [0, 1, 2]),
        ("for uint[8] i in [3:-2:0] { x q[i]; }", [3, 1]),
        ("for i in {2, 0} { x q[i]; }", [2, 0]),
        ("for int i in [1:0] { x q[i]; }", []),
        ("const int n = 7; for int i in [0:n/2 - 1] for int j in [0:i - 1] x q[j];", [0, 0, 1]),
        ("uint[4] a = 5; for int i in [0:3] if (bool(a[i])) x q[i];", [0, 2]),
        ("array[int[8], 2] a = {3, 1}; for int i in a x q[i];", [3, 1]),
        ("let r = q[2:] ++ q[0]; x r;", [2, 3, 0]),
        ("gate g a { for int i in [0:1] { x a; } } g q[1];", [1, 1]),
        ("duration d = 5ns; delay[d] q; barrier; box[2us] { x q[1]; }\n@note 'a\nx q[0];", [1, 0]),
    ],
)
def test_what_is_unrolled(loop, targets):
    assert [gate.targets[0] for gate in v3(f"qubit[4] q; {loop}").operations] == targets


def test_a_version_2_condition_is_tested_once_for_a_whole_register():
    (branch,) = v2("qreg q[2]; creg c[2]; if (c == 0) measure q -> c;").operations
    assert branch.then == (Measure(0, 0), Measure(1, 1))


def test_a_measurement_without_a_bit_adds_no_output():
    circuit = v3("qubit q; measure q; bit c;")
    assert (circuit.operations, circuit.scratch_bits) == ((Measure(0, 1),), 1)


def test_wide_conditions_and_long_chains_stay_shallow():
    (branch,) = v3(f"qubit q; bit[600] c; if (c < {2**599 + 1}) x q;").operations
    assert holds(branch.condition, [0] * 599 + [1])
    assert not holds(branch.condition, [1] + [0] * 598 + [1])
    parity = " ^ ".join(f"c[{i}]" for i in range(3000))
    assert (
        len(v3(f"qubit q; bit[3000] c; if ({parity}) x q;").operations[0].condition.operands)
        == 3000
    )
    chain = " else ".join(f"if (c == {n}) x q;" for n in range(256))
    assert (
        sum(isinstance(op, If) for op in walk(v3(f"qubit q; bit[8] c; {chain}").operations)) == 256
    )


def test_a_barrier_may_cross_bits():
    assert outputs("barrier q[0], c[1]; out = c;") == list(range(16))
