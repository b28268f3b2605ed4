"""Programs on qubits get the verdicts of circuits, held against the plain model."""

import random

import numpy as np
import pytest
from branch_simulator import choi
from random_programs import random_pair

import hottq
import hottq.language as q
from hottq.circuits.compiler.terms import compiled
from hottq.circuits.matrices import product_matrix
from hottq.language import CNOT, H, Qubit, Unit, X, Z, identity, init, linear, meas
from hottq.language.functions import as_linear
from hottq.model import denote, evolve
from hottq.model.sampling import Sampler
from language_programs import teleport

TO_Z = {"Z": np.eye(2), "X": H.matrix(), "Y": (H @ q.S.adjoint()).matrix()}


def circuit_of(program):
    draft, result, names = compiled(as_linear(program), lambda: None)
    return draft.finished(result, (), names, "<test>")


def assert_compiles(program):
    function = as_linear(program)
    m, n = function.target.dim, function.source.dim
    found = choi(*circuit_of(function))[()].reshape(m, n, m, n).transpose(1, 0, 3, 2)
    assert np.allclose(found.reshape(m * n, -1), denote(function).choi(), atol=1e-9)


def on_ports(vectors, ports, count):
    """The operator Σ|v⟩⟨v| on some of `count` qubits."""
    places = [port.position for port in ports]
    order = np.argsort(places + [k for k in range(count) if k not in places])
    whole = np.kron(sum(np.outer(v, v.conj()) for v in vectors), np.eye(2 ** (count - len(places))))
    return whole.reshape((2,) * 2 * count).transpose(*order, *order + count).reshape(whole.shape)


def dense(amplitudes, count):
    return np.array([amplitudes.get(f"{k:0{count}b}", 0) for k in range(2**count)], dtype=complex)


def assert_replays(witness, *programs):
    """Run the witness in the model, knowing only the positions of its ports."""
    assert not witness.prepare and not witness.undo
    function, event = as_linear(programs[0]), witness.event
    inputs, outputs = (t.dim.bit_length() - 1 for t in (function.source, function.target))
    state, places = np.ones(1), []
    for part in witness.input:
        state = np.kron(state, dense(part.amplitudes, len(part.ports)))
        places += [port.position for port in part.ports]
    rest = [k for k in range(inputs) if k not in places]
    state = np.kron(state, np.eye(2 ** len(rest))[0]).reshape((2,) * inputs)
    state = state.transpose(np.argsort(places + rest)).ravel()
    count, rotation = len(event.ports), np.eye(1)
    for basis in event.bases:
        rotation = np.kron(rotation, TO_Z[basis])
    even = [f"{k:0{count}b}" for k in range(2**count) if k.bit_count() % 2 == 0]
    seen = event.vectors or [{key: 1} for key in (even if event.even_parity else event.outcomes)]
    projector = on_ports([rotation.conj().T @ dense(v, count) for v in seen], event.ports, outputs)
    found = [np.trace(projector @ evolve(program, state)).real for program in programs]
    assert found == pytest.approx(witness.probabilities, abs=1e-9)


def assert_decided_as_in_the_model(a, b):
    result = hottq.equivalent(a, b)
    assert result.verdict == ("equal" if denote(a).is_close(denote(b)) else "different")
    if result.witness:
        assert_replays(result.witness, a, b)
    return result


def random_body(rng, qubits, depth):
    """Each step keeps the number of qubits, though it may measure, drop and replace some."""
    qubits = list(qubits)
    for _ in range(rng.randint(1, 3) + depth):
        rng.shuffle(qubits)
        step, seed = rng.randrange(7 if depth else 4), rng.random()
        if step == 0 and len(qubits) > 1:
            qubits[:2] = CNOT(*qubits[:2])
        elif step <= 1:
            qubits[0] = rng.choice([H, X, q.T, q.ry(1), identity()])(qubits[0])
        elif step == 2:
            qubits[0] = meas(qubits[0])
        elif step == 3:
            q.discard(qubits[0])
            qubits[0] = init(seed < 0.5)
        else:
            count = min(step - 3, len(qubits), 2)

            def branch(value, seed=seed, count=count, rest=qubits[count:]):
                own = random.Random(f"{seed}{value if seed < 0.8 else ''}")
                bits = [value] if count == 1 else value
                fresh = [init(bit ^ (own.random() < 0.2)) for bit in bits]
                return random_body(own, fresh + rest, depth - 1) if seed > 0.2 else fresh + rest

            qubits = q.split(q.pair(*qubits[:count]) >> branch)
    return qubits


def random_function(seed):
    return linear(*[Qubit] * 3)(lambda *qubits: random_body(random.Random(seed), qubits, 2))


@pytest.mark.parametrize("seed", range(60))
def test_branches_that_move_drop_and_make_qubits_rejoin_rightly(seed):
    function = random_function(seed)
    assert_compiles(function)
    assert_decided_as_in_the_model(function, (Z * identity(Qubit**2)) @ function)


@pytest.mark.parametrize("seed", range(30))
def test_sampled_terms(seed):
    sampler = Sampler(seed, binary=True)
    context = {name: sampler.qtype(4) for name in "xy"[: seed % 3]}
    target = sampler.qtype(4)
    a, b = sampler.term(context, target), sampler.term(context, target)
    u = sampler.unitary(target)
    assert_compiles(a)
    assert_decided_as_in_the_model(a, b)
    assert assert_decided_as_in_the_model(a, u.adjoint()(u(a))).method != "superoperator"


@pytest.mark.parametrize("seed", range(60))
def test_a_circuit_and_its_term_get_one_verdict(seed):
    a, b, flags = random_pair(seed)
    terms = a.to_term(**flags), b.to_term(**flags)
    result = hottq.equivalent(*terms)
    assert result.verdict == hottq.equivalent(a, b, **flags).verdict
    assert hottq.equivalent(a, terms[1], **flags).verdict == result.verdict
    if result.witness:
        assert_replays(result.witness, *terms)


TWO, SIGN = Qubit**2, q.unitary([[1j]], Unit)
UNITARIES = [
    q.swap_tensor(Qubit, TWO),
    q.swap_sum(TWO, q.Lower(4)),
    q.swap_sum(Unit, q.Qutrit),
    q.distr(TWO, Qubit, Unit + Unit),
    q.distr(Qubit, Unit, q.Qutrit),
    q.assoc_tensor(Qubit, Qubit, Qubit),
    q.select(q.gate("cu", 1, 2, 3, 4), (H * q.T) @ CNOT),
    SIGN + SIGN.adjoint(),
    q.gate("gphase", 1) * q.gate("id"),
    q.permutation(lambda k: 5 * k % 128 if k % 8 == 1 or k % 8 == 5 else k, q.Lower(128)),
]


@pytest.mark.parametrize("unitary", UNITARIES, ids=lambda unitary: repr(unitary)[:30])
def test_every_form_of_unitary_keeps_its_matrix_under_control_and_adjoint(unitary):
    for whole in unitary + unitary.adjoint(), unitary.adjoint() + identity(unitary.source):
        circuit, ports = circuit_of(whole)
        assert np.allclose(product_matrix(circuit.operations, ports.inputs), whole.matrix())


def test_sums_of_equal_halves_are_a_tag_and_a_payload():
    @linear(Qubit, Qubit)
    def through_a_sum(a, b):
        either = q.distr_qubit(Qubit)(a, b)
        swapped = q.case(either, lambda x: q.inr(H(x), Qubit), lambda y: q.inl(y, Qubit))
        return q.distr_qubit(Qubit).adjoint()(swapped)

    assert_compiles(through_a_sum)


def ghz(count, *, chain, skip=None):
    @linear()
    def prepare():
        qubits = [H(init(0))] + [init(0) for _ in range(count - 1)]
        for k in range(1, count):
            if k != skip:
                control = k - 1 if chain else 0
                qubits[control], qubits[k] = CNOT(qubits[control], qubits[k])
        return qubits

    return prepare


def test_a_wide_state():
    assert hottq.equivalent(ghz(40, chain=True), ghz(40, chain=False)).verdict == "equal"
    result = hottq.equivalent(ghz(40, chain=True), ghz(40, chain=False, skip=17))
    assert "result[17] reads 1" in str(result)
    assert result.witness.probabilities == pytest.approx((0.5, 0))


def test_many_measurements():
    @linear(Qubit)
    def by_pairs(qubit):
        for _ in range(30):
            a, b = CNOT(H(init(0)), init(0))
            qubit, a = CNOT(qubit, a)
            qubit = q.pair(H(qubit), a) >> (
                lambda zx, b=b: (Z if zx[0] else identity())(X(b) if zx[1] else b)
            )
        return qubit

    relay = linear(Qubit)(lambda qubit: [qubit := teleport(qubit) for _ in range(30)][-1])
    assert hottq.equivalent(by_pairs, identity()).verdict == "equal"
    assert hottq.equivalent(relay, Z).verdict == "different"


def test_a_long_computation_on_outcomes():
    def parity(order):
        @linear(Qubit**100)
        def fold(register):
            qubits, total = q.split(register), init(0)
            for k in order:
                total = q.pair(total, qubits[k]) >> (lambda xy: init(xy[0] ^ xy[1]))
            return total

        return fold

    assert hottq.equivalent(parity(range(100)), parity(range(99, -1, -1))).verdict == "equal"


def test_a_rare_difference_is_found_as_it_is_in_circuits():
    a, b = (hottq.loads(f"qubit q; bit c; reset q; ry({x}) q; c = measure q;") for x in (0, 1e-4))
    assert hottq.equivalent(a, b).verdict == "different"
    assert hottq.equivalent(a.to_term(), b.to_term()).verdict == "different"


def test_a_witness_names_parameters_and_results():
    @linear(Qubit, Qubit**2)
    def gate(switch, data):
        return q.TOFFOLI(switch, data)

    lines = str(hottq.equivalent(gate, identity(Qubit**3)).witness).splitlines()
    assert "switch, data[0] = |1⟩" in lines[0]
    assert lines[1].endswith("result[2] reads 1")


def test_a_matrix_of_eight_digits_is_its_gate():
    rounded = q.unitary(np.round((q.ry(1) @ q.T).matrix(), 8))
    assert hottq.equivalent(rounded * H, (q.ry(1) @ q.T) * H).verdict == "equal"


def test_sharing_does_not_make_a_unitary_long():
    power = q.T @ H @ H
    for _ in range(20):
        power @= power
    assert hottq.equivalent(power, identity()).verdict == "equal"


def test_other_types_stay_in_the_model():
    @linear(Qubit)
    def detour(x):
        return q.case(q.inl(x, q.Qutrit), lambda y: y, lambda t: t >> (lambda _: init(0)))

    assert hottq.equivalent(detour, identity()).method == "superoperator"
    count = linear(Qubit**40)(lambda qubits: qubits >> (lambda bits: init(bits[0])))
    result = hottq.equivalent(count, X @ count)
    assert result.verdict == "unknown"
    assert "measurement paths" in result.reason
