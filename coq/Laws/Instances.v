(** * SWAP, DISTR and CNOT (paper, Figure 6 and Section 5.4)

    Their introduction and elimination laws, derived from U-intro and U-elim, at
    all quantum types.  The laws of X are in [Laws.Unitaries]. *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Laws.Unitaries Laws.TermInstances.

Section Instances.
  Context `{Univalence} {R : StarRing} {Δ : Scope}.

  Section Introduction.
    Context {Γ : Ctx Δ} (m : Merge ∅ Γ Γ).

    (** [Paper: DISTR-intro, Figure 6] *)
    Theorem DISTR_intro {σ} (b : Bool) (e : QExp Γ σ)
      : DISTR σ # qpair m (init b) e ≈ if b then qinr σ e else qinl σ e.
    Proof.
      refine (qequiv_terms _ _ (red_DISTR_intro b (erase e) Γ)).
      - erase_expression.
      - by destruct b.
    Qed.

    Theorem controlled_intro {σ τ} (U V : σ = τ) (b : Bool) (e : QExp Γ σ)
      : controlled U V # qpair m (init b) e ≈ qpair m (init b) (if b then V # e else U # e).
    Proof.
      refine (qequiv_terms _ _ (red_controlled_intro U V b (erase e) Γ)).
      - erase_expression.
      - destruct b; exact (ap (tpair _) (erase_transport _ e)).
    Qed.

    (** [Paper: CNOT-intro, Proposition 23] *)
    Theorem CNOT_intro (b : Bool) (e : QExp Γ Qubit)
      : CNOT # qpair m (init b) e ≈ qpair (σ₂:=Qubit) m (init b) (if b then cell gate_X # e else e).
    Proof. rewrite CNOT_controlled; exact (@controlled_intro Qubit Qubit 1 (cell gate_X) b e). Qed.
  End Introduction.

  Context {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ).

  (** [Paper: SWAP-intro, Proposition 22] *)
  Theorem SWAP_intro {σ τ} (e₁ : QExp Γ₁ σ) (e₂ : QExp Γ₂ τ)
    : SWAP σ τ # qpair m e₁ e₂ ≈ qpair (merge_comm m) e₂ e₁.
  Proof. by_terms (red_SWAP_intro (erase e₁) (erase e₂) Γ). Qed.

  (** [Paper: SWAP-elim, Proposition 22] On the right, [e'] takes its two variables crossed. *)
  Theorem SWAP_elim {σ τ υ} (e : QExp Γ₁ (σ ⊗ τ)) (e' : QExp (Γ₂ ,, τ ,, σ) υ)
    : qunpair m (SWAP σ τ # e) e' ≈ qunpair m e (qreplace2 merge_crossed y0 y1 e').
  Proof. by_terms (red_SWAP_elim (erase e) (erase e') Γ). Qed.

  (** [Paper: DISTR-elim, Figure 6] A case analysis after DISTR measures the control. *)
  Theorem DISTR_elim {σ υ} (e : QExp Γ₁ (Qubit ⊗ σ)) (e₁ e₂ : QExp (Γ₂ ,, σ) υ)
    : qcase m (DISTR σ # e) e₁ e₂ ≈ qmeasure_fst (α:=fin_bool) m e (fun b => if b then e₂ else e₁).
  Proof.
    refine (qequiv_terms _ _ (red_DISTR_elim (erase e) (erase e₁) (erase e₂) Γ)).
    - erase_expression.
    - refine (erase_elaborate _ _ @ ap (tmeasure_fst _) _); by funext [|].
  Qed.

  Theorem controlled_elim {σ τ υ} (U V : σ = τ) (e : QExp Γ₁ (Qubit ⊗ σ))
    (f : Bool -> QExp (Γ₂ ,, τ) υ)
    : qmeasure_fst (α:=fin_bool) m (controlled U V # e) f
      ≈ qmeasure_fst (α:=fin_bool) m e (fun b => qreplace (if b then V # y0 else U # y0) (f b)).
  Proof.
    refine (qequiv_terms _ _
              (fun _ => conv_controlled_elim U V m (linear_erase e) (fun b => linear_erase (f b)))).
    - exact (erase_elaborate _ _ @ ap (fun d => tmeasure_fst (α:=fin_bool) d _)
      (erase_transport _ e)).
    - refine (erase_elaborate _ _ @ ap (tmeasure_fst _) _); funext b.
      refine (erase_elaborate _ _ @ ap (plug1 _) _); destruct b; exact (erase_transport _ y0).
  Qed.

  (** [Paper: CNOT-elim, Proposition 23] A CNOT whose control is discarded is a classical one. *)
  Theorem CNOT_elim {υ} (e : QExp Γ₁ (Qubit ⊗ Qubit)) (e' : QExp (Γ₂ ,, Qubit) υ)
    : qmeasure_fst (α:=fin_bool) m (CNOT # e) (fun _ => e')
      ≈ qmeasure_fst (α:=fin_bool) m e
          (fun b => qreplace (σ:=Qubit) (υ:=Qubit) (if b then cell gate_X # y0 else y0) e').
  Proof.
    rewrite CNOT_controlled; exact (@controlled_elim Qubit Qubit υ 1 (cell gate_X) e (fun _ => e')).
  Qed.
End Instances.
