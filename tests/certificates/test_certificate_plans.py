"""Coq accepts what the search proposes. One session checks all, which spares starting many."""

import sys
from pathlib import Path

import pytest
from certificate_examples import CASES, TOFFOLI, by_windows, circuit, routed_pair

import hottq
from hottq.batch.manifest import read_manifest
from hottq.certificates import proving
from hottq.certificates.judgement import judge_in
from hottq.certificates.screening import screened
from hottq.language import (
    CNOT,
    PI,
    H,
    Lower,
    Qubit,
    Void,
    X,
    absurd,
    case,
    controlled,
    gate,
    identity,
    init,
    inl,
    inr,
    linear,
    meas,
    permutation,
    put,
    rz,
    suspend,
    swap_sum,
    unitary,
)
from hottq.language.gates import GATES
from hottq.language.terms import Var
from hottq.model.sampling import Sampler
from language_programs import teleport

sys.path.insert(0, str(Path(__file__).parents[1] / "equivalence"))
from random_programs import random_pair

pytestmark = pytest.mark.coq


@pytest.fixture(scope="module")
def session():
    with hottq.Session(prelude="From HoTTQ Require Decide.Certificate.") as started:
        yield started


@pytest.fixture
def accepts(session):
    def run(text):
        assert text, "no plan was found"
        with session.scope():
            session.run(screened(text, "plan"))
        return text

    return run


@pytest.fixture
def prove(session, tmp_path, monkeypatch):
    """`equivalent` with `prove`, in the shared session, whose axioms are audited elsewhere."""

    def judge(code, name, deadline, memory):
        with session.scope():
            return judge_in(session, code, name, deadline)

    monkeypatch.setattr(proving, "judge", judge)
    monkeypatch.setattr("hottq.coq.audit.assumptions", lambda *_, **__: [])
    return lambda a, b, **flags: hottq.equivalent(a, b, prove=tmp_path / "out.v", **flags)


def test_every_small_case_but_one_is_proved_or_refuted(prove):
    unproved = []
    for pair in read_manifest(CASES / "cases.tsv"):
        result = prove(pair.a, pair.b, zero=pair.zero, discard=pair.discard)
        assert result.verdict == pair.verdict
        unproved += [pair.name] * (not result.proved)
    assert unproved == ["small/small_angle"]


@pytest.mark.parametrize("seed", range(30))
def test_random_circuits_that_measure_and_branch(seed, prove, accepts):
    a, b, flags = random_pair(seed, qubits=3 + seed % 2)
    result = prove(a, b, **flags)
    assert result.proved or (result.verdict == "different" and "formal unit" in result.reason)
    if result.verdict == "equal" and (text := by_windows(a, b, **flags)):
        accepts(text)


def each(count, text):
    """The text for each k, with {0}, {1}, … for the qubits from k on."""
    return "\n".join(text.format(*(f"q[{k + i}]" for i in range(5)), k=k) for k in count)


FAN_IN = [f"cx q[{k}],q[20];" for k in range(20)]
HOP = (
    "h {1}; cx {1},{2}; cx {0},{1}; h {0}; c[{k}] = measure {1}; if (c[{k}]) x {2};"
    "c[{k}+1] = measure {0}; if (c[{k}+1]) z {2};"
)
WIDE = {
    "toffoli gates": (each(range(20), "ccx {0},{1},{2};"), each(range(20), TOFFOLI), {}),
    "rotations that merge across gates": (
        each(range(20), "rz(0.3) {0}; cp(0.2) {0},{1}; rz(0.45) {0};"),
        each(range(20), "rz(0.85) {0}; cx {0},{1}; rz(-0.1) {1}; cx {0},{1}; rz(0.1) {1};"),
        {},
    ),
    "a long run on one wire": ("h q[0]; t q[0];" * 60, "h q[0]; s q[0]; tdg q[0];" * 60, {}),
    "gates that commute": (" ".join(FAN_IN), " ".join(reversed(FAN_IN)), {}),
    "a condition on a whole register": (
        "c = measure q; if (c == 5) { h q[0]; cz q[1],q[9]; }",
        "c = measure q; if (c == 5) { s q[0]; sx q[0]; s q[0]; cz q[9],q[1]; }",
        {},
    ),
    "deferred measurements": (
        each(range(20), "c[{k}] = measure {0}; if (c[{k}]) h {1};"),
        each(range(20), "ch {0},{1}; c[{k}] = measure {0};"),
        {},
    ),
    "an ancilla that is used again": (
        each(range(15), "ccx {0},{1},q[23]; ccx q[23],{2},{3}; ccx {0},{1},q[23];"),
        each(range(15), "ctrl(3) @ x {0},{1},{2},{3};"),
        {"zero": "q[23]"},
    ),
    "gates that nothing observes": (
        "h q[0]; c[0] = measure q[0];" + each(range(20), "h {0}; cx {0},{1};"),
        "h q[0]; c[0] = measure q[0];",
        {"discard": "qubits"},
    ),
}


@pytest.mark.parametrize("name", WIDE)
def test_wide_circuits_cancel_in_windows(name, prove):
    a, b, flags = WIDE[name]
    result = prove(circuit(24, a, 24), circuit(24, b, 24), **flags)
    assert result.proved, result.reason
    assert "Windows" in Path(result.certificate).read_text()


def test_a_narrow_circuit_with_many_angles_is_not_simulated_whole(prove):
    # Its amplitudes would be polynomials of 2^40 terms.
    layer = "rx(0.{0}) q[0]; rz(0.{1}) q[1]; cx q[0],q[1];"
    body = " ".join(layer.format(7**k % 10**12, 3**k % 10**12) for k in range(30, 50))
    result = prove(circuit(2, body + "t q[0]; t q[0];"), circuit(2, body + "s q[0];"), timeout=60)
    assert result.proved, result.reason


def test_a_window_may_overwrite_a_bit_of_a_wide_condition(accepts):
    body = "c = measure q; h q; {} c = measure q;"
    accepts(by_windows(*(circuit(9, body.format(x), 9) for x in ("if (c == 5) t q[6];", ""))))


def test_a_chain_of_teleportations_is_a_wire(prove):
    chain = circuit(21, each(range(0, 20, 2), HOP), 20)
    wire = hottq.loads("qubit wire;")
    zero, discard = [f"q[{k}]" for k in range(1, 21)], [f"q[{k}]" for k in range(20)]
    result = prove(chain, wire, zero=zero, discard=[*discard, "bits"])
    assert result.proved, result.reason


@pytest.mark.parametrize("seed", range(3))
def test_routed_circuits_cancel(seed, accepts):
    a, b, flags = routed_pair(seed)
    assert "Relabel" in accepts(by_windows(a, b, **flags))


def test_a_wide_difference_is_refuted_from_one_input(prove):
    ladder = "h q[0];" + each(range(99), "cx {0},{1};") + "c = measure q;"
    result = prove(
        circuit(100, ladder, 100), circuit(100, ladder.replace("cx q[50],q[51];", ""), 100)
    )
    assert (result.verdict, result.proved) == ("different", True)


def test_a_formal_angle_does_not_stop_a_refutation_that_is_blind_to_it(prove):
    result = prove(circuit(1, "rz(0.3) q; rz(pi/3) q;"), circuit(1, "rz(0.3) q; x q;"))
    assert (result.verdict, result.proved) == ("different", True)


@pytest.mark.parametrize(
    "name", ["x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "sxdg", "p", "rx", "ry", "rz", "u"]
)
def test_coq_s_gates_are_those_of_the_table_with_their_phases(name, prove):
    angles = (0.3, PI / 8, PI - 0.2)[: GATES[name].parameters]
    table = unitary(GATES[name].exact(*angles))
    assert prove(controlled(gate(name, *angles)), controlled(table)).proved


Qutrit = Lower(["red", "green", "blue"])
SHIFT = permutation({"red": "green", "green": "blue", "blue": "red"}.get, Qutrit)


@linear(Qubit + Qutrit)
def exchange_by_cases(s):
    return case(s, lambda q: inr(q, Qutrit), lambda t: inl(t, Qubit))


@linear(Void, Qubit)
def never(v, q):
    return absurd(v, Qubit, q)


@linear(Qubit**12)
def wide(register):
    return (H * identity(Qubit**11))((H * identity(Qubit**11))(register))


PROGRAMS = {
    "teleportation": (teleport, identity(Qubit), "equal"),
    "teleportation against a measurement": (teleport, linear(Qubit)(meas), "different"),
    "a qutrit": (SHIFT @ SHIFT, SHIFT.adjoint(), "equal"),
    "a qutrit that moves": (SHIFT, identity(Qutrit), "different"),
    "a case is a measurement": (exchange_by_cases, swap_sum(Qubit, Qutrit), "different"),
    "a phase between cases": (
        exchange_by_cases @ (gate("z") @ X @ gate("z") @ X + identity(Qutrit)),
        exchange_by_cases,
        "equal",
    ),
    "closed terms": (SHIFT(put("blue", Qutrit)), put("red", Qutrit), "equal"),
    "an open term": (CNOT(init(1), Var("q", Qubit)), (X * X)(init(0), Var("q", Qubit)), "equal"),
    "formal angles": (rz(0.3) @ rz(0.45), rz(0.75), "equal"),
    "an empty type": (never, X @ never, "equal"),
    "a program and a circuit": (CNOT, circuit(2, "h q; cx q[1],q[0]; h q;"), "equal"),
    "too wide to run whole": (wide, identity(Qubit**12), "equal"),
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_programs_of_the_language(name, prove):
    a, b, verdict = PROGRAMS[name]
    result = prove(a, b)
    assert (result.verdict, result.proved) == (verdict, True), result.reason


@pytest.mark.parametrize("seed", range(20))
def test_random_programs_of_the_language(seed, prove):
    sampler = Sampler(seed, exact=True)
    x, target = Var("x", sampler.qtype(4, min_dim=1)), sampler.qtype(4, min_dim=2)
    f, g = (suspend(x, sampler.term({"x": x.type}, target)) for _ in range(2))
    turn = sampler.unitary(target, target)
    assert prove(f, turn.adjoint() @ (turn @ f)).proved
    result = prove(f, g)
    assert result.proved, result.reason
