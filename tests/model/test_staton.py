import pickle

import pytest

import hottq.language as q
from hottq.language import CNOT, SWAP, H, Qubit, Var, X, from_staton, to_staton
from hottq.language.staton import Call, Gate, Meas, New, Split
from hottq.model import denote, denote_staton
from hottq.model.sampling import Sampler
from language_programs import teleport

a, b, c, d = (Var(name, Qubit) for name in "abcd")
p, r = Var("p", Qubit * Qubit), Var("r", Qubit * Qubit)
e = Var("e", Qubit)
U, V = Sampler(1).unitary(Qubit), Sampler(2).unitary(Qubit)
D = q.select(U, V)


def x(*wires):
    return Call("x", *wires)


def y(*wires):
    return Call("y", *wires)


def same(left, right):
    f, g = denote_staton(left), denote_staton(right)
    return all(
        f[k].is_close(g[k]) if k in f and k in g else not (f | g)[k].choi().any() for k in f | g
    )


u, v = Call("u"), Call("v")
AXIOMS = {
    "A": (Gate(X, a, Meas(a, x(), y())), Meas(a, y(), x())),
    "B": (Meas(a, Gate(U, b, x(b)), Gate(V, b, y(b))), Gate(D, (a, b), Meas(a, x(b), y(b)))),
    "C": (Gate(U, a, Meas(a, x(), x())), Meas(a, x(), x())),
    "D": (New(a, Meas(a, x(), y())), x()),
    "E": (New(a, Gate(D, (a, b), x(a, b))), Gate(U, b, New(a, x(a, b)))),
    "F": (Gate(SWAP, (a, b), x(a, b)), x(b, a)),
    "G": (Gate(q.identity(), a, x(a)), x(a)),
    "H": (Gate(V @ U, a, x(a)), Gate(U, a, Gate(V, a, x(a)))),
    "I": (Gate(U * V, (a, b), x(a, b)), Gate(U, a, Gate(V, b, x(a, b)))),
    "J": (Meas(a, Meas(b, u, v), Meas(b, x(), y())), Meas(b, Meas(a, u, x()), Meas(a, v, y()))),
    "K": (New(a, New(b, x(a, b))), New(b, New(a, x(a, b)))),
    "L": (New(a, Meas(b, x(a), y(a))), Meas(b, New(a, x(a)), New(a, y(a)))),
    "M": (
        Split(p, a, b, Split(r, c, d, x(c, a, d, b))),
        Split(r, c, d, Split(p, a, b, x(c, a, d, b))),
    ),
    "N": (Split(p, a, b, New(c, x(b, c, a))), New(c, Split(p, a, b, x(b, c, a)))),
    "O": (
        Split(p, a, b, Meas(e, x(a, b), y(b, a))),
        Meas(e, Split(p, a, b, x(a, b)), Split(p, a, b, y(b, a))),
    ),
}


@pytest.mark.parametrize("name", AXIOMS)
def test_axiom_holds(name):
    assert same(*AXIOMS[name])


def test_false_equations_fail():
    assert not same(Gate(V @ U, a, x(a)), Gate(V, a, Gate(U, a, x(a))))
    assert not same(Meas(a, x(), y()), Meas(a, y(), x()))
    assert not same(New(a, Meas(a, x(), y())), y())


@pytest.mark.parametrize("seed", range(60))
def test_both_translations_keep_the_meaning(seed):
    sampler = Sampler(seed, binary=True)
    context = {name: sampler.qtype() for name in "ba"[: seed % 3]}
    term = sampler.term(context, sampler.qtype())
    translated = to_staton(term, "k")
    meaning = denote(term, context)
    assert denote_staton(translated, context)["k"].is_close(meaning)
    back = from_staton(translated)
    assert back.type is term.type
    assert denote(back, context).is_close(meaning)
    assert denote_staton(to_staton(back), context)["y"].is_close(meaning)


def test_tuples_are_prepared_measured_and_discarded_qubit_by_qubit():
    @q.linear(Qubit**2, Qubit**2)
    def program(kept, lost):
        q.discard(lost)
        return kept >> (lambda bits: CNOT(q.put((bits[1], not bits[0]))))

    assert denote_staton(to_staton(program))["y"].is_close(denote(program))


def test_printing():
    assert str(to_staton(q.meas(H(a)))) == (
        "H(a, meas(a,\n  new(a₁. y(a₁)),\n  new(a₂. X(a₂, y(a₂)))))"
    )
    assert str(AXIOMS["N"][0]) == "p(a, b). new(c. x(b, c, a))"
    assert str(Meas(a, u, u)) == "discard(a, u())"
    assert r"\mathsf{new}" in to_staton(teleport)._repr_latex_()


def test_a_long_program():
    term = a
    for _ in range(5000):
        term = X(term)
    translated = pickle.loads(pickle.dumps(to_staton(term)))
    assert str(translated).count("X") == 5000
    assert denote_staton(translated)["y"].is_close(denote(from_staton(translated)))


@pytest.mark.parametrize("term", [Var("t", q.Qutrit), q.inl(a, Qubit), q.put(2, q.Qutrit)])
def test_only_binary_terms_translate(term):
    with pytest.raises(q.LanguageError, match="only tuples of qubits"):
        to_staton(term)


def test_ill_formed_terms_are_refused():
    with pytest.raises(q.LanguageError, match="one result"):
        from_staton(Meas(a, x(), y()))
    with pytest.raises(q.LinearityError, match="'a' is used twice"):
        denote_staton(x(a, a))
    with pytest.raises(q.LanguageError, match="is called with"):
        denote_staton(Meas(a, x(), New(b, x(b))))
