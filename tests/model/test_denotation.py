import numpy as np
import pytest

import hottq.language as q
from hottq.language import CNOT, H, Lower, Qubit, Qutrit, Unit, Var, Void, X
from hottq.language.rig import Rig
from hottq.language.terms import Apply, Bind, Case, Inl, Inr, Let, LetPair, Pair, Put
from hottq.model import denote, distribution, evolve
from hottq.model.sampling import Sampler, UninhabitedError


def reference(term, inputs):
    """The equations of §6 on density matrices, for one operator per variable."""

    def block(rho, rows):
        return rho[np.ix_(rows, rows)]

    def go(e, env):
        match e:
            case Var(name):
                return env[name]
            case Let(x, bound, body):
                return go(body, env | {x.name: go(bound, env)})
            case Pair(a, b):
                return np.kron(go(a, env), go(b, env))
            case LetPair(x, y, bound, body):
                m, n = x.type.dim, y.type.dim
                rho, unit = go(bound, env).reshape(m, n, m, n), np.eye(m)
                return sum(
                    go(body, env | {x.name: np.outer(unit[i], unit[j]), y.name: rho[i, :, j]})
                    for i in range(m)
                    for j in range(m)
                )
            case Inl(a, other):
                return np.pad(go(a, env), (0, other.dim))
            case Inr(a, other):
                return np.pad(go(a, env), (other.dim, 0))
            case Case(s, x, a, y, b):
                rho, m = go(s, env), x.type.dim
                left = go(a, env | {x.name: block(rho, range(m))})
                return left + go(b, env | {y.name: block(rho, range(m, len(rho)))})
            case Put():
                return np.diag(np.eye(e.type.dim)[e.index])
            case Apply(u, a):
                return u.matrix() @ go(a, env) @ u.matrix().conj().T
            case Bind(s):
                rho, zero = go(s, env), np.zeros((e.type.dim,) * 2)
                return sum((rho[i, i] * go(b, env) for i, b in enumerate(e.branches)), zero)

    return go(term, inputs)


@pytest.mark.parametrize("seed", range(120))
def test_random_terms_follow_the_papers_equations(seed):
    sampler, rng = Sampler(seed, exact=seed % 5 == 0), np.random.default_rng(seed)
    context = {name: sampler.qtype(3) for name in "zay"[: seed % 4]}
    term = sampler.term(context, sampler.qtype())
    channel = denote(term, context)
    inputs = {x: rng.normal(size=(t.dim, t.dim, 2)) @ [1, 1j] for x, t in context.items()}
    whole = np.eye(1)
    for operator in inputs.values():
        whole = np.kron(whole, operator)
    expected = reference(term, inputs)
    m, n = channel.target.dim, channel.source.dim
    assert np.allclose(channel(whole), expected)
    assert np.allclose(channel.matrix() @ whole.ravel(), expected.ravel())
    assert np.allclose(sum(k @ whole @ k.conj().T for k in channel.kraus()), expected)
    assert np.allclose(
        np.einsum("iajb,ij->ab", channel.choi().reshape(n, m, n, m), whole), expected
    )
    assert len(channel.kraus()) == np.linalg.matrix_rank(channel.choi(), tol=1e-13)
    assert channel.preserves_trace()


def test_sampling_is_reproducible():
    first, second = (Sampler(7).term({"x": Qutrit}, Qubit * Qubit) for _ in range(2))
    assert first == second
    assert first != Sampler(8).term({"x": Qutrit}, Qubit * Qubit)


def test_empty_types():
    channel = denote(Sampler(0).term({"v": Void, "x": Qubit}, Qutrit))
    assert channel.kraus().shape == (0, 3, 0)
    assert channel.choi().shape == (0, 0)
    assert channel.matrix().shape == (9, 0)
    assert np.array_equal(channel(np.zeros((0, 0))), np.zeros((3, 3)))
    assert channel.is_close(channel)
    assert denote(q.lzero(Qubit)).preserves_trace()
    with pytest.raises(UninhabitedError):
        Sampler(0).term({"x": Qubit}, Void)


def test_measurement_is_not_the_identity():
    x = Var("x", Qubit)
    assert denote(q.meas(x)).distance(denote(x)) == pytest.approx(2)
    assert np.allclose(evolve(q.meas(H(q.init(0)))), np.eye(2) / 2)


def test_the_context_fixes_the_order_of_the_inputs():
    term = Pair(Var("b", Qubit), Var("a", Qutrit))
    assert denote(term).is_close(denote(q.swap_tensor(Qutrit, Qubit)))
    assert denote(term, {"b": Qubit, "a": Qutrit}).is_close(denote(q.identity(Qubit * Qutrit)))
    with pytest.raises(q.LanguageError, match="free variables"):
        denote(term, {"b": Qubit})


def test_an_inner_variable_shadows_an_outer_one():
    x = Var("x", Qubit)
    term = Let(x, q.init(1), Pair(Let(x, q.init(0), x), x))
    assert distribution(term) == {(False, True): 1}


def test_composition_and_tensor_of_superoperators():
    sampler = Sampler(1)
    x, y = Var("x", Qubit), Var("y", Qutrit)
    f = q.suspend(x, sampler.term({"x": Qubit}, Qutrit))
    g = q.suspend(y, sampler.term({"y": Qutrit}, Unit + Qubit))
    assert denote(g @ f).is_close(denote(g) @ denote(f))
    assert denote(f * g).is_close(denote(f) * denote(g))


def test_large_unitaries_act_part_by_part():
    sampler = Sampler(2)
    a, b, c = Lower(9), Lower(5), Lower(4)
    inner = Rig("DISTR⊕", a, b, c) @ (sampler.unitary(a) * sampler.unitary(b + c))
    whole = (sampler.unitary(a * b) + sampler.unitary(a * c)) @ inner
    for u in whole, whole.adjoint(), q.select(whole, whole):
        state = sampler.unitary(u.source).matrix()[:, 0]
        image = u.matrix() @ state
        assert np.allclose(evolve(u, state), np.outer(image, image.conj()))


def test_a_wide_unitary_needs_no_matrix():
    wide = q.identity(Qubit**14) * X
    assert list(distribution(wide(q.put((0,) * 14), q.init(0)))) == [((Qubit**14).value(0), True)]


def test_a_state_beyond_the_limit_is_refused():
    with pytest.raises(q.TooLargeError):
        denote(q.identity(Qubit**20))
    with pytest.raises(q.TooLargeError):
        distribution(q.put((0,) * 40))


def test_bell_pair():
    bell = CNOT(H(q.init(0)), q.init(0))
    assert distribution(bell) == pytest.approx({(False, False): 0.5, (True, True): 0.5})
