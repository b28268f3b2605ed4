import numpy as np
import pytest

from hottq.check import numbers
from hottq.coq import ExtractionError, extract, vocabulary
from hottq.coq.extraction.terms import read_term, scope_variables, write_term
from hottq.language import CNOT, H, Qubit, S, T, Unit, X
from hottq.language.rig import swap_tensor
from hottq.language.terms import Apply, Bind, Let, Pair, Put, Var
from hottq.language.unitaries import Identity
from hottq.model import denote
from hottq.model.sampling import Sampler

pytestmark = pytest.mark.coq

QUBIT = "@qvar _ _ (ε ▹ Qubit) Qubit here"


@pytest.fixture
def session(coq):
    coq.run(numbers.CONTEXT)
    for gate in "HST":
        coq.run(f"Definition p{gate} : Qubit = Qubit := cell gate_{gate}.")
    return coq


def test_every_name_that_python_knows_exists(coq):
    coq.run(coq.library.require_all())
    names = [value for key, value in vars(vocabulary).items() if key.isupper() and key[0] != "_"]
    for name in [n for group in names for n in ([group] if isinstance(group, str) else group)]:
        assert coq.query(f"Locate Term {name}.").split()[1] == name


def test_types(session):
    assert extract(session, "Qubit ⊗ (Lower fin_unit ⊕ Qubit)") is Qubit * (Unit + Qubit)
    assert extract(session, "Lower (fin_prod fin_bool fin_bool)") is Qubit * Qubit
    assert extract(session, "Lower (fin_n 3)").dim == 3


@pytest.mark.parametrize(
    ("path", "unitary"),
    [
        ("pH @ pT", T @ H),
        ("(pH @ pS)^", (S @ H).adjoint()),
        ("(pH ⊗ pT^)%path", H * T.adjoint()),
        ("(pS ⊕ (pH @ pT))%path", S + T @ H),
        ("cell (ucompose gate_T gate_H)", T @ H),
    ],
)
def test_paths_keep_their_structure(session, path, unitary):
    assert extract(session, path) == unitary


@pytest.mark.parametrize(
    ("path", "unitary"),
    [
        ("ap (fun σ => Qubit ⊗ σ) pT", Identity(Qubit) * T),
        ("ap011 qsum pH pT", H + T),
        ("CNOT", CNOT),
        ("@controlled _ _ Qubit Qubit 1 (cell gate_X)", CNOT),
        ("SWAP Qubit (Lower fin_unit ⊕ Qubit)", swap_tensor(Qubit, Unit + Qubit)),
    ],
)
def test_derived_paths_are_computed_from_their_definitions(session, path, unitary):
    assert np.allclose(extract(session, path).matrix(), unitary.matrix())


def test_transport_host_functions_and_substitution(session):
    x, y = Var("x0", Qubit), Var("y", Qubit)
    session.run(f"Definition flip := qbind (merge_empty_r _) (pH # {QUBIT}) (qput _ o negb).")
    assert extract(session, "flip") == Bind(Apply(H, x), [Put(True, Qubit), Put(False, Qubit)])
    body = "tlet (cell gate_X # x0) (tpair x0 (tput fin_bool true))"
    substituted = f"subst1 (σ:=Qubit) ({body}) (pT # erase ({QUBIT}))"
    expected = Let(y, Apply(X, Apply(T, x)), Pair(y, Put(True, Qubit)))
    assert extract(session, substituted) == expected


def test_a_deep_term_hits_no_recursion_limit(session):
    session.run("""Fixpoint doubled {A} (n : nat) (f : A -> A) (a : A) : A :=
        match n with O => f a | S m => doubled m f (doubled m f a) end.""")
    term = extract(session, f"doubled 12 (transport _ pT) ({QUBIT})")
    depth = 0
    while isinstance(term, Apply):
        depth, term = depth + 1, term.operand
    assert depth == 4096


def test_what_has_no_counterpart_is_refused(session):
    for term, reason in [("true", "expected a quantum type"), ("fun σ : QType => σ", "function")]:
        with pytest.raises(ExtractionError, match=reason):
            extract(session, term)


@pytest.mark.parametrize("seed", range(30))
def test_terms_survive_the_trip_through_de_bruijn_indices(seed):
    sampler = Sampler(seed)
    scope = scope_variables(sampler.qtype(3) for _ in range(2))
    term = sampler.term({var.name: var.type for var in scope}, sampler.qtype(), depth=2)
    assert denote(read_term(write_term(term, scope), scope)).is_close(denote(term))
