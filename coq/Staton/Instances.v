(** * Staton's calculus on examples

    The axioms give the paper's equations between distinct continuations; [≂]
    does not identify everything; and Theorem 33 holds over concrete scalars. *)

From HoTTQ Require Import Prelude Algebra.Cyclotomic Semantics.Separation.
From HoTTQ Require Export Staton.Completeness.

Section AnyScalars.
  Context `{Univalence} {R : StarRing}.

  (** Axiom B as the paper writes it, with qubit [a] and register [b]. *)
  Example control_two_continuations {σ} (U V : ⌈σ⌉ = ⌈σ⌉)
    : let x := there here : Var (ε ▹ ⌈σ⌉ ▹ ⌈σ⌉) ⌈σ⌉ in
      let y := here in
      empty_ctx ε ,, ⌈qubit⌉ ,, ⌈σ⌉
      ⊢ smeas a1 (sunitary U a0 (scall x a0)) (sunitary V a0 (scall y a0))
      ≂ sunitary (σ:=⌈qubit ⊗ σ⌉) (τ:=⌈qubit ⊗ σ⌉) (controlled U V) (vpair a1 a0)
          (ssplit a0 (smeas a1 (scall x a0) (scall y a0))).
  Proof.
    intros x y; apply sequiv_axiom.
    exact (axiom_B _ U V (v:=a1) (w:=a0) (t:=scall x a0) (u:=scall y a0)
             (merge_without (there here) (empty_ctx ε ,, ⌈qubit⌉ ,, ⌈σ⌉) 1) (merge_empty_r _)
             1 1 1 1).
  Qed.

  (** [Paper: Section 7] Staton's theory keeps [|0⟩] and [|1⟩] apart. *)
  Theorem staton_states_apart (nontrivial : sone <> szero)
    : ~ (empty_ctx ε ⊢ ⌊bput false⌋ ≂ ⌊bput true⌋).
  Proof.
    intro p; exact (put_false_put_true_apart nontrivial (to_staton_reflects _ _ p)).
  Qed.
End AnyScalars.

Section CliffordT.
  Context `{Univalence}.
  Local Existing Instance Qzeta8.

  (** [Paper: Theorem 33] Over ℚ(ζ₈), with no hypothesis on the scalars. *)
  Corollary staton_sound_complete_clifford_T {Δ} {binary : IsBinaryScope Δ} {Γ : Ctx Δ} {τ}
    (e₁ e₂ : BExp Γ ⌈τ⌉) : e₁ ≈ e₂ <-> (Γ ⊢ ⌊e₁⌋ ≂ ⌊e₂⌋).
  Proof. exact (staton_sound_complete e₁ e₂). Qed.
End CliffordT.
