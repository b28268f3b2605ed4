"""The cross-check, on statements written here: it must tell the true from the false."""

import pytest

from hottq.check import numbers
from hottq.check.gates import check_gate
from hottq.check.laws import check_law
from hottq.coq.extraction import evaluator_for
from hottq.language import H, S, T

pytestmark = pytest.mark.coq

ANY = "forall Δ (Γ : Ctx Δ)"
SPLIT = "forall Δ (Γ₁ Γ₂ Γ : Ctx Δ) (m : Merge Γ₁ Γ₂ Γ)"
COMPOSE = f"{ANY} σ (U V : σ = σ) (e : QExp Γ σ), V # (U # e) ="
TENSOR = f"{SPLIT} σ τ (U : σ = σ) (V : τ = τ) (a : QExp Γ₁ σ) (b : QExp Γ₂ τ),"

TRUE = {
    "composition": f"{COMPOSE} (U @ V) # e",
    "tensor": f"{TENSOR} (U ⊗ V)%path # qpair m a b ≈ qpair m (U # a) (V # b)",
    "congruence": f"{ANY} σ τ (U : σ = τ) (a : QExp Γ σ) b, U # a ≈ b -> a ≈ U^ # b",
    "matrix hypothesis": """forall α (U V : UMatrix α α) (a : α),
        (fun b => U b a) = (fun b => V b a)
        -> transport (x:=Lower α) (y:=Lower α) (QExp ∅) (cell U) (qput (Δ:=ε) α a)
           ≈ transport (x:=Lower α) (y:=Lower α) (QExp ∅) (cell V) (qput α a)""",
    "a pair of hypotheses": f"""{ANY} σ (a b c : QExp Γ σ),
        (Unit -> a ≈ b) * (Unit -> b ≈ c) -> a ≈ c""",
    "bare terms": f"{ANY} σ (t : Term Δ σ), Linear Γ t -> Γ ⊢ tlet t x0 ≈ t",
}
FALSE = {
    "Proposition 3": f"{ANY} σ (U : σ = σ) (e : QExp Γ σ), U # e ≈ e",
    "eta for sums": f"""{ANY} σ τ (e : QExp Γ (σ ⊕ τ)),
        e ≈ qcase (merge_empty_r Γ) e (qinl τ (qvar here)) (qinr σ (qvar here))""",
    "eta for Lower": f"""{ANY} α (e : QExp Γ (Lower α)),
        e ≈ qbind (merge_empty_r Γ) e (qput α)""",
    "composition in the wrong order": f"{COMPOSE} (V @ U) # e",
    "a forgotten factor": f"{TENSOR} (U ⊗ V)%path # qpair m a b ≈ qpair m (U # a) b",
    "a wrong consequence": f"{ANY} σ (U : σ = σ) (a b : QExp Γ σ), U # a ≈ b -> a ≈ U # b",
    "the second of a pair": f"{ANY} σ (U : σ = σ) (e : QExp Γ σ), (e ≈ e) * (U # e ≈ e)",
}
BEYOND = {
    "unmeetable hypothesis": f"{ANY} σ (a b : QExp Γ σ), true = false -> a ≈ b",
    "a hypothesis inside data": f"{ANY} σ (a b : QExp Γ σ), {{_ : nat & nat -> a ≈ b}} -> a ≈ b",
    "a negation": f"{ANY} σ (a b : QExp Γ σ), tt <> tt -> a ≈ b",
    "an opaque unitary": f"{ANY} (e : QExp Γ Qubit), hidden # e ≈ e",
}


@pytest.fixture
def evaluator(coq):
    coq.run(numbers.CONTEXT)
    coq.run("Lemma hidden : Qubit = Qubit. Proof. exact (cell gate_X). Qed.")
    return evaluator_for(coq)


def outcome_of(evaluator, statement):
    return check_law(evaluator, evaluator.kernel.term(statement), seed="test", instances=8)


@pytest.mark.parametrize("name", TRUE)
def test_true_statements_pass_the_same_way_every_time(evaluator, name):
    outcome = outcome_of(evaluator, TRUE[name])
    assert (outcome.mismatch, outcome.obstacle) == (None, None)
    assert outcome.instances >= 8
    assert outcome == outcome_of(evaluator, TRUE[name])


@pytest.mark.parametrize("name", FALSE)
def test_false_statements_are_rejected(evaluator, name):
    outcome = outcome_of(evaluator, FALSE[name])
    assert "the two sides differ" in outcome.mismatch
    assert outcome.max_error > 1e-3


@pytest.mark.parametrize("name", BEYOND)
def test_what_cannot_be_instantiated_is_reported(evaluator, name):
    outcome = outcome_of(evaluator, BEYOND[name])
    assert outcome.instances == 0
    assert outcome.obstacle


def test_gates_are_compared_entry_by_entry(evaluator):
    assert check_gate(evaluator.kernel, "H", H).mismatch is None
    assert check_gate(evaluator.kernel, "T", T).mismatch is None
    assert check_gate(evaluator.kernel, "S", S.adjoint()).max_error == pytest.approx(2)


@pytest.mark.parametrize(
    "name",
    [
        "HoTTQ.Calculus.Theory.rule_U_intro",  # Some instances use a variable twice.
        "HoTTQ.Staton.RoundTrip.staton_term_graft",  # It quantifies over functions of variables.
    ],
)
def test_awkward_theorems_pass_on_many_instances(evaluator, name):
    outcome = check_law(evaluator, evaluator.type_of(name), seed="test", instances=15)
    assert (outcome.mismatch, outcome.obstacle) == (None, None)
