"""`decide_equiv` proves what is true and refutes what is false, and never the other way."""

import pytest

from hottq.coq import CoqError

pytestmark = pytest.mark.coq

DEFINITIONS = """
Local Open Scope fn_scope.
Definition had : Qubit = Qubit := cell gate_H.
Definition flip : Qubit = Qubit := cell gate_X.
Definition sign : Qubit = Qubit := cell gate_Z.
Definition eighth : Qubit = Qubit := cell gate_T.
Definition when (b : Bool) (U : Qubit = Qubit) : Qubit = Qubit := if b then U else 1%path.
Definition Qutrit := Lower (fin_n 3).
Definition cycle : Qutrit = Qutrit.
Proof.
  refine (@perm_path _ _ (fin_n 3) (fin_n 3)
    (equiv_adjointify fsucc_mod (fsucc_mod o fsucc_mod) _ _)); by intros [[[[]|[]]|[]]|[]].
Defined.
Definition dephase α : Lower α ⊸ Lower α := suspend (qbind (merge_empty_r _) (qvar here) (qput α)).
Definition teleport (correct : Bool) : Qubit ⊸ Qubit.
Proof.
  refine (fn (tunpair (CNOT # tpair (had # tput fin_bool false) (tput fin_bool false))
    (tunpair (CNOT # tpair x2 x1)
      (tbind (α:=fin_bool) (had # x1) (fun a => tbind (α:=fin_bool) x0 (fun b =>
        when (andb correct a) sign # (when b flip # x2)))))) _).
  abstract linear.
Defined.
Definition both : Ctx (ε ▹ Qubit ▹ Qutrit ▹ Qubit) := (tt, true, false, true).
Definition in_order : QExp both (Qubit ⊗ Qubit).
Proof. refine (elaborate (tpair x2 x0) _); linear. Defined.
Definition reversed : QExp both (Qubit ⊗ Qubit).
Proof. refine (elaborate (tpair x0 x2) _); linear. Defined.
"""
GENERIC = "Section Tests. Context `{Univalence} {R : StarRing} `{!IsPositiveField R}."

TRUE = [
    "⌜had⌝ ∘ ⌜had⌝ ≈ᶠ id_fn Qubit",
    "⌜had @ sign @ had^⌝ ≈ᶠ ⌜flip⌝",
    "⌜flip @ sign⌝ ≈ᶠ ⌜cell gate_Y⌝",  # up to a global phase
    "⌜cell (ucompose gate_T gate_T)⌝ ≈ᶠ ⌜cell (gate_phase imag isphase_imag)⌝",
    "meas ∘ ⌜eighth⌝ ≈ᶠ meas",
    "⌜SWAP Qubit Qutrit⌝ ≈ᶠ swap_fn Qubit Qutrit",
    "⌜ASSOC Qubit Qutrit Qubit⌝ ≈ᶠ assoc_fn Qubit Qutrit Qubit",
    "⌜cell gate_CNOT⌝ ≈ᶠ ⌜controlled 1 flip⌝",
    "⌜(had ⊗ had) @ CNOT @ (had ⊗ had)⌝ ≈ᶠ ⌜SWAP _ _ @ CNOT @ SWAP _ _⌝",
    "⌜cycle @ cycle⌝ ≈ᶠ ⌜cycle^⌝",
    "dephase (fin_n 3) ∘ ⌜cycle⌝ ≈ᶠ ⌜cycle⌝ ∘ dephase (fin_n 3)",
    "⌜(had ⊕ cycle) @ SWAP_SUM _ _⌝ ∘ inl_fn Qubit Qutrit ≈ᶠ inr_fn Qutrit Qubit ∘ ⌜had⌝",
    "copair meas meas ≈ᶠ meas ∘ copair (id_fn Qubit) (id_fn Qubit)",
    "dephase fin_void ≈ᶠ id_fn (Lower fin_void)",
    "dephase (fintype (Bool + Unit)) ∘ dephase _ ≈ᶠ dephase (fintype (Bool + Unit))",
    "⌜oequiv_path (oequiv_swap_tensor (OVar 0) (OVar 1)) (fun _ => fin_bool)⌝"
    " ≈ᶠ swap_fn Qubit Qubit",
    "teleport true ≈ᶠ id_fn Qubit",
    "SWAP Qubit Qubit # in_order ≈ reversed",
    "force meas (init (Δ:=ε) true) ≈ (flip # init false)",
    "⟦force (teleport true) (had # init (Δ:=ε) false)⟧ = ⟦sign # (had # init true)⟧",
]
FALSE = [
    "meas ≈ᶠ id_fn Qubit",
    "⌜eighth⌝ ≈ᶠ id_fn Qubit",
    "⌜had @ eighth⌝ ≈ᶠ ⌜eighth @ had⌝",
    "⌜controlled 1 (flip @ sign)⌝ ≈ᶠ ⌜controlled 1 (cell gate_Y : Qubit = Qubit)⌝",
    "⌜cycle⌝ ≈ᶠ ⌜cycle^⌝",
    "copair (inl_fn Qubit Qubit) (inr_fn Qubit Qubit) ≈ᶠ id_fn _",
    "teleport false ≈ᶠ id_fn Qubit",
    "in_order ≈ reversed",
    "⟦init (Δ:=ε) false⟧ = ⟦init true⟧",
]


def decide(session, statement):
    session.run(f"Goal {statement}. decide_equiv. Qed.")


@pytest.fixture(scope="class")
def clifford_t(shared_session):
    with shared_session.scope():
        shared_session.run(f"{GENERIC} Context `{{!HasCliffordT R}}. {DEFINITIONS}")
        yield shared_session


class TestCliffordT:
    @pytest.mark.parametrize("statement", TRUE)
    def test_what_is_true_is_proved_and_not_refuted(self, clifford_t, statement):
        decide(clifford_t, statement)
        with pytest.raises(CoqError, match="no entry of the two denotations differs"):
            decide(clifford_t, f"~ ({statement})")

    @pytest.mark.parametrize("statement", FALSE)
    def test_what_is_false_is_refuted_and_not_proved(self, clifford_t, statement):
        decide(clifford_t, f"~ ({statement})")
        with pytest.raises(CoqError, match="evaluate to different channels"):
            decide(clifford_t, statement)

    @pytest.mark.parametrize(
        ("goal", "complaint"),
        [
            ("forall σ, id_fn σ ≈ᶠ id_fn σ", "The type σ is not concrete"),
            ("forall U : Qubit = Qubit, ⌜U⌝ ≈ᶠ meas", "The unitary U is not concrete"),
            ("forall f, meas ∘ f ≈ᶠ meas", "is not concrete"),
            ("forall α, dephase α ≈ᶠ dephase α", "declare an instance of Listed"),
            ("forall u p, ⌜cell (gate_phase u p)⌝ ≈ᶠ meas", "The scalar u has no exact form"),
            ("forall b, init (Δ:=ε) b ≈ init b", "their evaluation is stuck"),
            ("true = true", "not an equivalence of programs"),
        ],
    )
    def test_what_is_not_concrete_is_named(self, clifford_t, goal, complaint):
        with pytest.raises(CoqError, match="(?i)" + complaint.replace(" ", r"\s+")):
            clifford_t.run(f"Goal {goal}. intros; decide_equiv. Qed.")


def test_the_concrete_field_needs_no_hypothesis(coq):
    coq.run("Section Tests. Context `{Univalence}.")
    decide(coq, "(cell gate_H # init (R:=Qzeta8) (Δ:=ε) true) ≈ (cell gate_H # init true)")
    decide(coq, "~ (init (R:=Qzeta8) (Δ:=ε) false ≈ init true)")


def test_a_free_angle_is_never_refuted(coq):
    coq.run("From HoTTQ Require Import Decide.Certificate HoTTQ.")
    coq.run(f"{GENERIC} Context `{{!HasAngles R 4%pos}}.")
    coq.run("Definition rz a b : Qubit = Qubit := cell (gate_Rz (angle a b)).")
    coq.run("Arguments rz (a b)%_binint.")
    decide(coq, "⌜rz 0 6 @ rz 1 9⌝ ≈ᶠ ⌜rz 1 15⌝")
    decide(coq, "⌜rz 2 0⌝ ≈ᶠ ⌜cell gate_T⌝")
    decide(coq, "~ (⌜rz 1 7⌝ ≈ᶠ ⌜rz 0 7⌝)")
    with pytest.raises(CoqError, match="evaluate to different channels"):
        decide(coq, "⌜rz 0 1⌝ ≈ᶠ id_fn Qubit")
    with pytest.raises(CoqError, match="for every free phase"):
        decide(coq, "~ (⌜rz 0 1⌝ ≈ᶠ id_fn Qubit)")


def test_circuits_are_concrete_functions(coq):
    coq.run("From HoTTQ Require Import Decide.Certificate HoTTQ. Import Qasm.")
    coq.run("Local Open Scope items_scope. Local Open Scope binint_scope.")
    coq.run(f"{GENERIC} Context `{{!HasAngles R 1%pos}}.")
    coq.run("Definition on_one l := circuit (Build_Circuit 1 1 0 1 0 [0] l [0] []).")
    decide(coq, "on_one [h 0; z 0; h 0] ≈ᶠ on_one [x 0]")
    decide(coq, "~ (on_one [Reset 0] ≈ᶠ on_one [])")


@pytest.mark.parametrize(
    ("assumed", "missing"), [("HasCliffordT", "IsPositiveField"), ("IsPositiveField", "HasAngles")]
)
def test_missing_hypotheses_on_the_scalars_are_named(coq, assumed, missing):
    coq.run(f"Section Tests. Context `{{Univalence}} {{R : StarRing}} `{{!{assumed} R}}.")
    with pytest.raises(CoqError, match=rf"(?s)have\s+no\s+instance.*{missing}"):
        decide(coq, "meas ≈ᶠ meas")
