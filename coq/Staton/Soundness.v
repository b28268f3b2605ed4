(** * The translation from Staton's calculus is sound (paper, Section 7.1)

    Lemma 28 and Theorem 29, over any scalars.  Each axiom is in [Staton.Axioms]. *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Axioms.

Section Soundness.
  Context `{Univalence} {R : StarRing} {τ : QType}.
  Local Notation linear := linear_staton_term.

  (** [Paper: Lemma 28] Applying a unitary translates to naming its result. *)
  Theorem staton_term_unitary {Δ σ σ'} {Γ₁ Γ₂ Γ : Ctx Δ} (U : σ = σ') {v} {t : STerm (ε ▹ τ) _}
    : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ v -> SLinear (Γ₂ ,, σ') t
      -> Γ ⊢ ⟨sunitary U v t⟩ ≈ tlet (U # value_term v) ⟨t⟩.
  Proof.
    destruct U; intros m lv lt; unfold sunitary; rewrite staton_term_subst1.
    exact (conv_symm (conv_beta_let m lv (linear lt))).
  Qed.

  Lemma vequiv_sound {Δ σ} {v w : Value Δ σ} : v ≅ w -> value_term v ⟶ value_term w.
  Proof.
    induction 1 as [α β v w | σ v | α β γ U V v | α α' β β' U V v w | α β γ u v w
                   | ? ? ? p IH | ? ? ? ? ? IH ? IH' | ? ? ? ? ? ? ? IH ? IH'].
    - rewrite value_term_transport; exact (staton_F (value_term v) (value_term w)).
    - exact (staton_G _).
    - rewrite 3 value_term_transport; exact (staton_H U V _).
    - cbn [value_term]; rewrite 3 value_term_transport.
      exact (staton_I U V (value_term v) (value_term w)).
    - rewrite value_term_transport.
      exact (staton_assoc (value_term u) (value_term v) (value_term w)).
    - exact (fun Γ l => conv_symm (IH Γ (vequiv_linear (vequiv_symm p) l))).
    - exact (red_trans IH IH').
    - exact (red_pair IH IH').
  Qed.

  Lemma srule_sound {Δ} {Γ : Ctx Δ} {t u : STerm (ε ▹ τ) Δ} : SRule Γ t u -> Γ ⊢ ⟨t⟩ ≈ ⟨u⟩.
  Proof.
    intro rule; generalize (linear (fst (srule_linear rule))).
    destruct_axiom; cbn [staton_term].
    - rewrite value_term_transport; exact (staton_A _ _ _ Γ).
    - intros _; unfold sunitary.
      rewrite 2 staton_term_subst1, 2 staton_term_plug2, 3 value_term_transport.
      exact (staton_B U V m n lv lw (linear l₀) (linear l₁)).
    - intros _; rewrite 2 staton_term_discard, value_term_transport.
      exact (staton_C U m lv (linear l)).
    - rewrite 2 staton_term_shift; exact (staton_D _ _ Γ).
    - intros _; rewrite 2 staton_term_plug1, value_term_transport; cbn [value_term].
      rewrite 2 value_term_shift, value_term_transport; exact (staton_E U V m lv (linear l)).
    - intros _; exact (staton_J m n lv lw (linear l₀₀) (linear l₀₁) (linear l₁₀) (linear l₁₁)).
    - intros _; rewrite 2 staton_term_plug2; exact (staton_K (linear l)).
    - intros _; rewrite value_term_shift; exact (staton_L m lv (linear l₀) (linear l₁)).
    - intros _; rewrite 4 value_term_shift.
      replace ⟨srotate2 r⟩ with (rotate2 ⟨r⟩)
        by (symmetry; apply staton_term_subst_as; by repeat split_var).
      exact (staton_M (σ₁:=⌈α₁⌉) (σ₂:=⌈α₂⌉) (τ₁:=⌈β₁⌉) (τ₂:=⌈β₂⌉) m n lv lw (linear l)).
    - intros _; rewrite value_term_shift.
      replace ⟨srotate r⟩ with (rotate ⟨r⟩)
        by (symmetry; apply staton_term_subst_as; by repeat split_var).
      exact (staton_N (σ:=⌈α⌉) (τ:=⌈β⌉) m lv (linear l)).
    - intros _; rewrite 2 value_term_shift.
      exact (staton_O (σ:=⌈α⌉) (τ:=⌈β⌉) m n lv lw (linear l₀) (linear l₁)).
    - rewrite staton_term_subst2; exact (staton_beta (value_term v) (value_term w) ⟨r⟩ Γ).
    - intros _; rewrite staton_term_plug2, staton_term_subst1.
      exact (staton_eta (σ₁:=⌈α⌉) (σ₂:=⌈β⌉) m lv (linear l)).
  Qed.

  (** [Paper: Theorem 29] Terms that are ≂ translate to terms that are ≈. *)
  Theorem staton_term_sound {Δ} {Γ : Ctx Δ} {t u : STerm (ε ▹ τ) Δ}
    : (Γ ⊢ t ≂ u) -> Γ ⊢ ⟨t⟩ ≈ ⟨u⟩.
  Proof.
    apply Trunc_rec.
    induction 1 as [? ? ? ? r | ? ? ? ? ? IH | ? ? ? ? ? ? IH ? IH' | ? ? ? x ? ? lv p
                   | ? ? α β ? ? ? ? ? ? m lv p ? IH | ? ? ? ? ? IH
                   | ? ? ? ? ? ? ? ? ? ? m lv p ? IH ? IH'].
    - exact (srule_sound r).
    - exact (conv_symm IH).
    - exact (conv_trans IH IH').
    - exact (conv_transport _ (vequiv_sound p _ lv)).
    - exact (conv_unpair (σ₁:=⌈α⌉) (σ₂:=⌈β⌉) m (vequiv_sound p _ lv) IH).
    - exact (conv_tnew IH).
    - exact (conv_tmeas m (vequiv_sound p _ lv) IH IH').
  Qed.

  (** [Paper: Theorem 29] The same, for the translation into binary expressions. *)
  Corollary from_staton_sound {Δ} {Γ : Ctx Δ} {t u : STerm (ε ▹ τ) Δ}
    (p : Γ ⊢ t ≂ u) (lt : SLinear Γ t) (lu : SLinear Γ u)
    : from_staton t lt ≈ from_staton u lu.
  Proof. unfold QEquiv; rewrite 2 erase_from_staton; exact (staton_term_sound p). Qed.
End Soundness.
