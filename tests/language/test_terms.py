import copy
import gc
import pickle

import pytest

import hottq.language as q
from hottq.language import (
    CNOT,
    Apply,
    Bind,
    H,
    Let,
    LetPair,
    Pair,
    Qubit,
    Qutrit,
    Unit,
    Var,
    Void,
    X,
    substitute,
)
from hottq.model import denote
from hottq.model.sampling import Sampler

x, y, z = (Var(name, Qubit) for name in "xyz")


def test_equality_is_alpha_equivalence():
    assert Let(y, x, H(y)) == Let(z, x, H(z))
    assert hash(Let(y, x, H(y))) == hash(Let(z, x, H(z)))
    assert Let(y, x, H(y)) != Let(y, z, H(y))
    assert LetPair(y, z, Pair(x, y), Pair(y, z)) != LetPair(y, z, Pair(x, y), Pair(z, y))
    assert Bind(x, [Pair(y, z), Pair(y, z)]) == Bind(x, Pair(y, z))
    assert Bind(x, [Pair(y, z), Pair(z, y)]) != Bind(x, Pair(y, z))
    assert Bind(x, [y, H(y)]) != Bind(x, [y, X(y)])


def test_ill_formed_terms_cannot_be_built():
    with pytest.raises(q.LinearityError, match="'x' is used twice"):
        Pair(x, H(x))
    with pytest.raises(q.LinearityError, match="'y' is never used"):
        Let(y, x, z)
    with pytest.raises(q.LinearityError, match="'y' comes from outside"):
        q.suspend(x, Pair(x, y))
    with pytest.raises(q.LanguageError, match="bound as Qubit but used as"):
        Let(y, x, Var("y", Qutrit))
    with pytest.raises(q.LanguageError, match="the branch for True has type"):
        Bind(x, [y, Pair(y, q.init(0))])


def test_a_subterm_keeps_its_context_when_a_parent_takes_it():
    inner = Pair(x, Pair(y, z))
    outer = Pair(Var("w", Unit), inner)
    assert list(inner.context) == ["x", "y", "z"]
    assert list(outer.context) == ["w", "x", "y", "z"]


def test_substitution_avoids_capture_and_respects_shadowing():
    assert substitute(Let(y, z, Pair(x, y)), {"x": y}) == Let(x, z, Pair(y, x))
    assert substitute(Let(x, H(x), x), {"x": y}) == Let(x, H(y), x)
    assert substitute(Pair(x, y), {"x": y, "y": x}) == Pair(y, x)
    with pytest.raises(q.LinearityError):
        substitute(Pair(x, y), {"x": y})
    absorbed = substitute(q.absurd(Var("v", Void), Unit, x), {"x": Bind(y, z)})
    assert list(absorbed.context) == ["v", "y", "z"]


@pytest.mark.parametrize("seed", range(40))
def test_substitution_means_let(seed):
    sampler = Sampler(seed)
    hole = Var("hole", sampler.qtype())
    body = sampler.term({"hole": hole.type, "a": Qubit}, sampler.qtype())
    # The replacement's variable has a name that the body is likely to bind.
    argument = sampler.term({"v#r1": Qubit}, hole.type)
    result = substitute(body, {"hole": argument})
    assert denote(result).is_close(denote(Let(hole, argument, body)))
    assert pickle.loads(pickle.dumps(result)) == result


def test_shared_branches_do_not_cost_two_to_the_n():
    def build(name):
        term = Var(name, Qubit)
        for _ in range(60):
            term = Bind(q.init(0), [term, X(term)])
        return term

    assert substitute(build("x"), {"x": y}) == build("y")
    assert repr(pickle.loads(pickle.dumps(build("x")))).endswith("…")


def test_a_program_of_100000_gates():
    @q.linear(Qubit, Qubit)
    def program(a, b):
        for _ in range(45_000):
            a = H(a)
        for _ in range(10_000):
            a, b = CNOT(a, b)
        for _ in range(45_000):
            b = X(b)
        return a, b

    assert str(program).count("#") == 100_000
    assert len(repr(program)) < 5000
    assert len(program._repr_latex_()) < 10_000
    assert copy.deepcopy(program) is program
    assert denote(program).is_close(denote(q.identity(Qubit**2)))
    del program
    gc.collect()


def test_deep_types_unitaries_and_substitutions():
    wide, long, term = Qubit**5000, X, x
    for _ in range(5000):
        long, term = X @ long, Apply(H, term)
    assert pickle.loads(pickle.dumps(wide)) is wide
    assert str(q.put((1,) * 5000, wide)).count("true") == 5000
    assert pickle.loads(pickle.dumps([long, term])) == [long, term]
    assert long.matrix().tolist() == X.matrix().tolist()
    assert str(long).count("X") == 5001
    assert list(substitute(term, {"x": y}).context) == ["y"]


def test_printing():
    s, u = Var("s", Unit + Qubit), Var("u", Unit)
    term = q.Case(s, u, Bind(u, q.init(1)), x, (H @ X).adjoint()(q.meas(x)))
    assert str(term).splitlines() == [
        "case s of (",
        "  | ι₁ u →",
        "    let !_ := u in",
        "    put true",
        "  | ι₂ x → (H ∘ X)† # meas x)",
    ]
    assert str((Qubit + Unit) * Qutrit * Void) == (
        "((Qubit ⊕ Lower ()) ⊗ Lower {0, 1, 2}) ⊗ Lower Void"
    )
    assert str(q.rz(q.PI / 4) * q.controlled(X)) == "rz(π/4) ⊗ (DISTR† ∘ (I ⊕ X) ∘ DISTR)"


def test_latex_escapes_the_users_text():
    nasty = "$</b>\\input{f}%_^&"
    latex = Pair(Var(nasty, Qubit), q.put(nasty, q.Lower([nasty])))._repr_latex_()
    assert latex.count("$") == 2
    assert "<" not in latex
    assert "\\input" not in latex
    mathtext = pytest.importorskip("matplotlib.mathtext")
    line = q.to_latex(q.rz(q.PI)(Var("ψ_1", Qubit))).removeprefix(r"\begin{array}{l}")
    line = line.removesuffix(r"\end{array}").replace(r"\mathbin", "")
    mathtext.MathTextParser("path").parse(f"${line}$")
