"""Bad input is refused by name and line, and oversized input at once."""

import pickle
import random
import re
from contextlib import suppress

import pytest
from circuit_oracles import V2, V3

import hottq
from hottq.circuits.builder import Builder
from hottq.circuits.limits import CircuitError
from hottq.circuits.qasm.plain_calls import plain_call

PRELUDE = V3 + "qubit[2] q; qubit[3] r; bit[2] c;\n"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("while (c[0]) { x q[0]; }", "'while' is refused"),
        ("if (false) { while (true) { } }", "'while' is refused"),
        ("opaque magic a; magic q[0];", "opaque gate 'magic'"),
        ("input float theta; rx(theta) q;", "'theta' is an unbound parameter"),
        ("float theta; rx(theta) q;", "'theta' is an unbound parameter"),
        ("rx(theta) q;", "'theta' is not declared"),
        ("extern f(bit) -> bit;", "'extern'"),
        ("defcal x $0 { }", "'defcal'"),
        ("#pragma braket noise bit_flip(0.1) q[0]", "'pragma'"),
        ("H q[0];", "gate 'H' is not defined; did you mean 'h'?"),
        ("x q[2];", "index 2 is out of range for 'q'"),
        ("x r[2:0];", "empty; to count down, write [2:-1:0]"),
        ("h q; @ x q[0];", "follows no modifier"),
        ("toffoli r[0], r[1], r[2];", "did you mean 'ccx'?"),
        ("rz(2pi) q;", "as in 2*pi"),
        ("measure q[0], c[0];", "write measure q[0] -> c[0];"),
        ("for i in range(2) h q[i];", "write for int i in [0:2]"),
        ("for int i in [0:2] h q[i];", "a range includes its last value"),
        ("x c[0];", "'c' is not a qubit"),
        ("cx q[0], q[0];", "same qubit twice"),
        ("ctrl @ x q[0], q;", "same qubit twice"),
        ("cx q, r;", "q has 2, r has 3"),
        ("cx q[0];", "'cx' acts on 2 qubits, not 1"),
        ("rz q[0];", "'rz' takes 1 parameter, not 0"),
        ("ctrl(10**12) @ x q[0];", "does not fit"),
        ("c = measure r;", "3 qubits into 2 bits"),
        ("c = 4;", "does not fit in 2 bits"),
        ("bit q;", "'q' is already declared"),
        ("gate g a { g a; }", "'g' is recursive"),
        ("gate g a { later a; }", "'later' is not defined"),
        ("gate g a { } gate g a { }", "'g' is already defined"),
        ("gate g a, a { }", "same name"),
        ("gate g a { x r[0]; } g q[0];", "only its own arguments"),
        ("gate g a { reset a; } inv @ g q[0];", "'g' is not unitary"),
        ("rz(1/0) q;", "division by zero"),
        ("rz(1/2) q;", "write 1.0/2"),
        ("rz(pi^2) q;", "write '**'"),
        ("rz(sqrt(-1)) q;", "not a finite real number"),
        ("rz(1e999) q;", "too large"),
        ("rz(9**9**9) q;", "limit"),
        ("rz(c[0]) q;", "depends on bits"),
        ("float a = 0; if (c[0]) a = 1;", "'a' would depend on a measurement"),
        ("const int n = 1; n = 2;", "'n' cannot be assigned"),
        ("if (q[0]) x r;", "measure it first"),
        ("for int i in [0:0:1] x q;", "step"),
        ("break;", "outside any loop"),
        ("if (c[0]) { qubit z; }", "top level"),
        ("x $0;", "mixes physical"),
        ('include "absent.inc";', "cannot include 'absent.inc'"),
        ("x q[0]\n\nx q[1];", "expected ';'"),
        ("x q[0]; /* never closed", "comment is never closed"),
        ("rz(−1) q;", "U+2212"),
        ("OPENQASM 3;", "first statement"),
        ("qubit[1000000000000] huge;", "limit"),
        ("for int i in [0:10**30] x q;", "limit"),
        ("for int i in [0:999] for int j in [0:999] for int k in [0:999] { }", "limit"),
        ("for int i in [0:999999] if (c[0]) {" + "x q;" * 20 + "}", "this loop expands"),
        ("gate g a { h a; t a; } pow(10**9) @ g q;", "limit"),
        ("rz(" + "(" * 5000 + "1" + ")" * 5000 + ") q;", "limit"),
        ("rz(" + "-" * 5000 + "1) q;", "limit"),
        ("rz(" + "9" * 5000 + ") q;", "limit"),
        ("if (c[0]) " * 5000 + "x q;", "limit"),
        ("if (" + " == ".join(["c"] * 500) + ") x q;", "limit"),
        ("int n = 3; for int i in [0:99] n *= n;", "limit"),
        (
            "gate g0 a { x a; }"
            + "".join(f"gate g{n + 1} a {{ g{n} a; g{n} a; }}" for n in range(60))
            + "g60 q[0];",
            "'g60' expands beyond the limit",
        ),
        (
            "gate g0 a { x a; }"
            + "".join(f"gate g{n + 1} a {{ g{n} a; }}" for n in range(2000))
            + "g2000 q[0];",
            "nested deeper than the limit",
        ),
    ],
    ids=lambda text: text[:40],
)
def test_refusal(line, message):
    with pytest.raises(CircuitError, match=f"^<string>:4: .*{re.escape(message)}"):
        hottq.loads(PRELUDE + line)


def test_nesting_up_to_the_limit_loads():
    chain = "".join(f"gate g{n + 1} a {{ inv @ g{n} a; }}" for n in range(31))
    plain = "".join(f"gate f{n + 1} a {{ f{n} a; }}" for n in range(63))
    for body in (
        "if (c[0]) { " * 64 + "x q[0];" + " }" * 64,
        "for int i in [0:0] { " * 64 + "x q[0];" + " }" * 64,
        "gate g0 a { x a; }" + chain + "g31 q[0];",
        "gate f0 a { x a; }" + plain + "f63 q[0];",
        "rz(" + "sin(" * 63 + "1" + ")" * 63 + ") q[0];",
    ):
        assert len(hottq.loads(PRELUDE + body).operations) == 1


def test_an_error_in_a_definition_gives_both_lines():
    with pytest.raises(CircuitError, match=r":4: division by zero \(in 'g', called at <string>:6"):
        hottq.loads(V2 + "gate g(t) a {\n rz(1/t) a; }\nqreg q[1];\ng(0) q;")


@pytest.mark.parametrize("text", ["", "// nothing\n", "OPENQASM 4.0;", V2 + "qreg q[2]; x q[-1];"])
def test_whole_programs_that_are_refused(text):
    with pytest.raises(CircuitError) as caught:
        hottq.loads(text)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_damaged_programs_never_crash():
    tokens = re.findall(
        r"\w+\.?\w*|\"\w+\"|->|[<>=!+*&|]+|\S",
        """OPENQASM 3.0; const int n = 2; qubit[n] q; bit[2] c = "01"; angle[4] w = pi;
        array[float, 2] v = {1.5, 2}; let r = q[0:1]; uint[3] u = 5;
        gate g(t) a, b { ctrl @ pow(0.5) @ rx(t / 2 ** n) a, b; gphase(-t); }
        def f(qubit a, int k) -> bit { rz(k * v[0] + sin(w)) a; return measure a; }
        for int i in [0:n - 1] { inv @ g(i) r[0], q[1]; c[i] = f(q[i], i); if (c[0]) break; }
        switch (int[2](c)) { case 0, 1 { reset q; u[1] = ~c[0]; } default { u += c << 1; } }
        if (c == 1 && !c[1] || u % 2 > 0) measure q -> c; else { barrier q; delay[1] q; }""",
    )
    assert hottq.loads(" ".join(tokens)).operations
    generator = random.Random(0)
    for _ in range(600):
        damaged = list(tokens)
        place = generator.randrange(len(damaged))
        damaged[place : place + generator.randrange(2)] = generator.sample(
            tokens, generator.randrange(2)
        )
        with suppress(CircuitError):
            hottq.loads(" ".join(damaged))


DOUBLING = "gate g0(t) a { rz(t) a; }" + "".join(
    f"gate g{k + 1}(t) a {{ g{k}(2 * t) a; g{k}(2 * t + 1) a; }}" for k in range(17)
)


@pytest.mark.parametrize(
    "body",
    [
        "for int i in [0:600000] rz(i) q[0];" * 4,
        "for int i in [0:700] for int j in [0:700] { rz(i + j) q; }" * 3,
        "int k = 0;" + "for int i in [0:450000] { k += 1; rz(k) q[0]; }" * 3,
        "qubit[99000] wide;" + "".join(f"rz({k}) wide;" for k in range(21)),
        DOUBLING + "".join(f"g17({k}.5) q[0];" for k in range(9)),
    ],
    ids=["loops", "nested loops", "counters", "broadcasts", "definitions"],
)
def test_a_sum_over_the_limit_is_refused_before_it_is_expanded(body, monkeypatch):
    added = []
    add = Builder.add
    monkeypatch.setattr(Builder, "add", lambda self, op: (added.append(op), add(self, op)))
    with pytest.raises(CircuitError, match="beyond the limit"):
        hottq.loads(PRELUDE + body)
    assert len(added) < 50_000


def test_the_dry_run_refuses_nothing_that_fits():
    early_exit = "for int i in [0:900000] { if (i == 5) break; x q[0]; }"
    circuit = hottq.loads(PRELUDE + "for int i in [1:25000] x q[0];" + early_exit * 3)
    assert len(circuit.operations) == 25_015
    countdown = "int n = 900000; for int i in [1:25000] { n -= 36; x q[0]; }"
    circuit = hottq.loads(PRELUDE + countdown + "for int i in [0:n] x q[0];" * 3)
    assert len(circuit.operations) == 25_003


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ('{"cirq_type": "Circuit"}', "JSON"),
        ("# Bell pair\nfrom qiskit import QuantumCircuit", "Python"),
        ("<!DOCTYPE html>", "web page"),
        ("version https://git-lfs.github.com/spec/v1", "Git LFS"),
        ("```qasm\nqubit q;\n```", "Markdown"),
    ],
)
def test_other_formats_are_named(text, kind):
    with pytest.raises(CircuitError, match=f"not OpenQASM: .*{kind}"):
        hottq.loads(text)


def test_the_short_cut_for_plain_calls_reads_as_the_parser_does():
    lines = "rz(-0.25) q[1]; u3(pi*-0.5, 1.5e-07,0.1*pi) r[2]; cp(3.141592653589793) r[0],q[1];"
    assert all(plain_call(f"{line.strip()};") for line in lines.split(";")[:-1])
    assert hottq.loads(PRELUDE + lines) == hottq.loads(PRELUDE + lines.replace(";", "/**/;"))
