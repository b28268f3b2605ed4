import json

import numpy as np
import pytest

import hottq
import hottq.language as q
from hottq.language import CNOT, H, Qubit, Qutrit, Unit, Var, X, Z
from hottq.model import evolve
from hottq.model.comparison import compare as compare_within
from hottq.model.comparison import same_type
from hottq.model.sampling import Sampler
from language_programs import teleport


def compare(a, b):
    result = compare_within(*same_type(a, b), tolerance=1e-6)
    if result.verdict == "different":
        replay(result.witness, a, b)
    return result


def replay(witness, a, b):
    basis = np.eye(witness.target.dim)
    vectors = np.array(witness.vectors or basis[list(witness.outcomes)])
    assert np.allclose(vectors @ vectors.conj().T, np.eye(len(vectors)))
    found = [
        np.trace(vectors.conj() @ evolve(program, witness.state) @ vectors.T).real
        for program in (a, b)
    ]
    assert found == pytest.approx(witness.probabilities, abs=1e-10)
    assert abs(found[0] - found[1]) > 1e-6
    json.dumps(witness.to_json())


def test_teleportation_is_the_identity():
    assert compare(teleport, q.identity()).verdict == "equal"


def test_a_global_phase_and_eight_digit_angles_do_not_count():
    assert compare(q.rz(0.3), q.phase(0.3)).verdict == "equal"
    wide = q.identity(Qubit**5)
    assert compare(q.rx(1.5707963) * wide, q.rx(q.PI / 2) * wide).verdict == "equal"
    assert compare(q.rz(0.001), q.identity()).verdict == "different"


def test_a_basis_input_is_preferred():
    assert str(compare(CNOT, q.identity(Qubit**2)).witness).splitlines() == [
        "input        |1⟩ ⊗ |0⟩",
        "look for     the result found in the state |11⟩",
        "probability  1 in A",
        "             0 in B",
    ]


def test_a_phase_needs_a_superposition():
    witness = compare(Z, q.identity()).witness
    assert (witness.input_text, witness.event_labels) == ("|+⟩", ["|-⟩"])


def test_eta_fails_for_sums():
    x = Var("x", Unit + Qutrit)
    expanded = q.case(x, lambda u: q.inl(u, Qutrit), lambda t: q.inr(t, Unit))
    assert compare(x, expanded).witness.input_text == "(0.7071|inl ()⟩ + 0.7071|inr 0⟩)"


@pytest.mark.parametrize("seed", range(40))
def test_random_pairs(seed):
    sampler = Sampler(seed)
    context = {name: sampler.qtype(3) for name in "xy"[: seed % 3]}
    target = sampler.qtype(min_dim=2)
    a, b = sampler.term(context, target), sampler.term(context, target)
    u = sampler.unitary(target)
    assert compare(a, b).verdict == "different"
    assert compare(a, u.adjoint()(u(a))).verdict == "equal"


def test_wide_programs_are_compared_on_a_random_state():
    rare = X
    for _ in range(9):
        rare = q.controlled(rare)
    nothing = q.identity(rare.source)
    assert compare(rare @ rare, nothing)[:2] == ("equal", "random-state")
    assert compare(rare, nothing).witness.input_text == " ⊗ ".join(["|1⟩"] * 10)


def test_limits_give_unknown():
    assert compare(q.identity(Qubit**40), X * q.identity(Qubit**39)).verdict == "unknown"
    assert "timeout" in hottq.equivalent(H + X, X + H, timeout=1e-9).reason


def test_types_must_agree():
    with pytest.raises(q.LanguageError, match="different types"):
        compare(H, CNOT)
    with pytest.raises(q.LanguageError, match="different free variables"):
        compare(Var("x", Qubit), Var("y", Qubit))


def test_many_recorded_outcomes():
    def sample(first):
        return q.meas(q.pair(first(q.init(0)), *(H(q.init(0)) for _ in range(8))))

    assert compare(sample(H), sample(q.S @ H)).verdict == "equal"
    assert compare(sample(H), sample(q.rx(1))).verdict == "different"


def test_equivalent_accepts_programs_and_mixes_them_with_circuits():
    circuit = hottq.loads('OPENQASM 3; include "stdgates.inc"; qubit a; qubit b; swap a, b;')
    assert hottq.equivalent(teleport, q.identity()).verdict == "equal"
    assert hottq.equivalent(circuit, teleport, zero=["b"], discard=["a"]).verdict == "equal"
    result = hottq.equivalent(CNOT, circuit)
    assert result.verdict == "different"
    assert "look for" in str(result)
    assert json.loads(json.dumps(result.to_json()))["witness"]["probabilities"] in ([1, 0], [0, 1])
    with pytest.raises(hottq.HottqError, match="a circuit's wires"):
        hottq.equivalent(H, H, zero=["q"])
    with pytest.raises(hottq.HottqError, match="@linear"):
        hottq.equivalent(lambda x: x, H)


def test_the_same_syntax_is_equal_at_any_width():
    a, b = (q.meas(Var("x", Qubit**100)) for _ in range(2))
    assert hottq.equivalent(a, b).method == "identical"


def test_a_rare_outcome_counts_by_its_amplitude_at_any_type():
    c, s = np.cos(5e-5), np.sin(5e-5)
    leaky = q.meas(q.unitary([[c, -s, 0], [s, c, 0], [0, 0, 1]])(q.put(0, Qutrit)))
    witness = hottq.equivalent(leaky, q.put(0, Qutrit)).witness
    assert (witness.outcomes, witness.probabilities) == ((1,), pytest.approx((s**2, 0)))


def test_exponentially_many_paths_are_given_up(monkeypatch):
    monkeypatch.setattr("hottq.model.denotation._MAX_DEFERRED", 100)

    def nested(depth):
        return H(q.init(0)) >> (lambda _: nested(depth - 1)) if depth else q.put(0, Qutrit)

    assert "built on demand" in compare(nested(40), q.put(0, Qutrit)).reason
