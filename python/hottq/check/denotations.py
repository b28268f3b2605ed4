"""Tie the two semantics together: Coq proves the entries of `⟦e⟧`, and numpy's must agree."""

import random

import numpy as np

from hottq.check.laws import Outcome
from hottq.check.numbers import exact_scalar, items
from hottq.coq.extraction import extract
from hottq.coq.kernel import Kernel
from hottq.coq.session import Session
from hottq.language.functions import Linear
from hottq.model import denote
from hottq.model.superoperator import Array

# Coq terms of type Qubit. `{e}` is the term so far; each `{u}` is a new random unitary on a qubit,
# each `{w}` one on two qubits, each `{s}` one on Qubit ⊕ Qubit, and each `{b}` a basis state.
_STEPS = (
    "tlet (on {u} {e}) (on {u} x0)",
    """tunpair (σ₁:=Qubit) (σ₂:=Qubit) (on {w} (tpair {e} (on {u} {b})))
         (tbind (α:=fin_bool) x0 (fun bit => on (if bit then {u} else {u}) x1))""",
    """tcase (σ₁:=Qubit) (σ₂:=Qubit) (on ({w} @ DISTR Qubit) (tpair {b} {e}))
         (on {u} x0) (on {u} x0)""",
    "tcase (σ₁:=Qubit) (σ₂:=Qubit) (on {s} (tinl Qubit {e})) (on {u} x0) x0",
)
_BITS = ("false", "true")
_ENDINGS = (
    ("fin_prod fin_bool fin_bool", "on {w} (tpair (on {u} {b}) {e})"),
    ("fin_sum fin_unit fin_bool", "on (sum_path (idpath (Lower fin_unit)) {u}) (tinr _ {e})"),
    ("fin_sum fin_bool fin_bool", "on {s} (tinr Qubit {e})"),
)


def sample_terms(seed: str) -> list[tuple[str, str]]:
    """Bodies of functions of a qubit, each after its result's basis. They use every constructor."""
    source = random.Random(seed)

    def one_qubit() -> str:
        first, last = (f"cell gate_{source.choice('XYZSTT')}" for _ in range(2))
        return f"(({first})^ @ cell gate_H @ cell gate_T @ cell gate_H @ {last} : Qubit = Qubit)"

    def fill(template: str, term: str) -> str:
        template = template.replace("{s}", "((DISTR Qubit)^ @ {w} @ DISTR Qubit)")
        template = template.replace("{w}", "(tensor_path {u} {u} @ CNOT)")
        while "{u}" in template or "{b}" in template:
            template = template.replace("{u}", one_qubit(), 1)
            template = template.replace("{b}", f"(tput fin_bool {source.choice(_BITS)})", 1)
        return template.replace("{e}", f"({term})")

    samples = []
    for number, step in enumerate(source.sample(_STEPS * 2, 2 * len(_STEPS))):
        basis, ending = _ENDINGS[number % len(_ENDINGS)]
        samples.append((basis, fill(ending, fill(step, fill(source.choice(_STEPS), "x0")))))
    return samples


def check_denotations(session: Session, seed: str) -> Outcome:
    """Compare on a seeded sample of terms; `numbers.CONTEXT` must be in force."""
    outcome = Outcome()
    for basis, body in sample_terms(seed):
        with session.scope():
            proved = proved_entries(session, basis, body)
            function = extract(session, "sample")
        assert isinstance(function, Linear)
        outcome.record(float(np.abs(proved - model_entries(function)).max()), function)
    return outcome


def proved_entries(session: Session, basis: str, body: str) -> Array:
    """Define `sample`, and have Coq prove each entry (b, b') of its image of each |a⟩⟨a'|."""
    session.run(f"""
        From HoTTQ Require Decide.Reify.
        Local Notation on U t := (transport (Term _) U t).
        Local Instance sample_angles : Angles.HasAngles Qzeta8 _ := Angles.cliffordt_angles _.
        Definition sample_body : Term (ε ▹ Qubit) (Lower ({basis})) := {body}.
        Lemma sample_linear : Linear (∅ ,, Qubit) sample_body.
        Proof. unfold sample_body; linear. Qed.
        Definition sample : Qubit ⊸ Lower ({basis}) := fn sample_body sample_linear.
        Definition sample_table : Lists.List Exact.Exact := ltac:(Reify.exact_entries sample).
        Lemma sample_entries : ltac:(
          let α := ReifyUnitary.listed_instance fin_bool in
          let β := ReifyUnitary.listed_instance ({basis}) in
          exact (@Evaluator.HasEntries _ _ _ sample_angles _ _ α β sample sample_table)).
        Proof. Reify.prove_entries. Qed.""")
    table = Kernel(session).term("ltac:(let x := eval red in sample_table in exact x)")
    return np.array([exact_scalar(entry) for entry in items(table)])


def model_entries(function: Linear) -> Array:
    """The same entries in the same order, from the numpy model."""
    return denote(function).matrix().T.ravel()
