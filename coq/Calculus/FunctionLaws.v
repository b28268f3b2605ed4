(** * The combinators respect [≈ᶠ], and unitaries commute with them

    [fn_step k p h] rewrites with [p : a ≈ᶠ b] in a goal [f ≈ᶠ g] whose left
    side computes to [k ∘ a ∘ h]. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Normalise.

Section FunctionLaws.
  Context `{Univalence} {R : StarRing}.

  Definition fn_refl {σ τ} (f : σ ⊸ τ) : f ≈ᶠ f := reflexive_fnequiv f.
  Definition fn_symm {σ τ} {f g : σ ⊸ τ} : f ≈ᶠ g -> g ≈ᶠ f := conv_symm.
  Definition fn_trans {σ τ} {f g h : σ ⊸ τ} : f ≈ᶠ g -> g ≈ᶠ h -> f ≈ᶠ h := conv_trans.

  Lemma fn_congruence {σ τ} {t t' : Term (ε ▹ σ) τ} l l'
    : (empty_ctx ε ,, σ ⊢ t ≈ t') -> fn t l ≈ᶠ fn t' l'.
  Proof.
    unfold FnEquiv, QEquiv, fn; cbn [body]; by rewrite 2 erase_elaborate.
  Qed.

  Local Definition same_x0 {Δ σ} : empty_ctx Δ ,, σ ⊢ x0 ≈ x0 := conv_refl (linear_var here).

  Lemma compose_congruence {σ τ υ} {g g' : τ ⊸ υ} {f f' : σ ⊸ τ}
    : g ≈ᶠ g' -> f ≈ᶠ f' -> g ∘ f ≈ᶠ g' ∘ f'.
  Proof.
    exact (fun p q => fn_congruence _ _ (conv_call p (conv_call q same_x0))).
  Qed.

  Definition after {σ τ υ} (k : τ ⊸ υ) {f f' : σ ⊸ τ} : f ≈ᶠ f' -> k ∘ f ≈ᶠ k ∘ f'
    := compose_congruence (fn_refl k).

  Definition before {σ τ υ} {g g' : τ ⊸ υ} (p : g ≈ᶠ g') (h : σ ⊸ τ) : g ∘ h ≈ᶠ g' ∘ h
    := compose_congruence p (fn_refl h).

  Lemma tensor_congruence {σ σ' τ τ'} {f f' : σ ⊸ σ'} {g g' : τ ⊸ τ'}
    : f ≈ᶠ f' -> g ≈ᶠ g' -> f ⊗ g ≈ᶠ f' ⊗ g'.
  Proof.
    intros p q; compute_fn2; intros _ _.
    refine (conv_pair _ (conv_call p (conv_refl (linear_var _)))
              (conv_call q (conv_refl (linear_var _)))).
    exact ((tt, tt), tt).
  Qed.

  Lemma copair_congruence {σ₁ σ₂ τ} {f f' : σ₁ ⊸ τ} {g g' : σ₂ ⊸ τ}
    : f ≈ᶠ f' -> g ≈ᶠ g' -> copair f g ≈ᶠ copair f' g'.
  Proof.
    intros p q; refine (fn_congruence _ _ _).
    exact (conv_case (merge_empty_r _) same_x0 (conv_call p same_x0) (conv_call q same_x0)).
  Qed.

  Lemma fn_step {σ σ' τ' τ} (k : τ' ⊸ τ) {a b : σ' ⊸ τ'} (p : a ≈ᶠ b) (h : σ ⊸ σ') {f g : σ ⊸ τ}
    : f ≈ᶠ k ∘ a ∘ h -> k ∘ b ∘ h ≈ᶠ g -> f ≈ᶠ g.
  Proof.
    exact (fun q r => fn_trans q (fn_trans (before (after k p) h) r)).
  Qed.

  (** [Paper: η-(), Section 3.1] The unit type is terminal. *)
  Lemma fn_terminal {σ} (f g : σ ⊸ Lower fin_unit) : f ≈ᶠ g.
  Proof.
    exact (conv_eta_unit (linear_erase _) (linear_erase _)).
  Qed.

  (** ** Unitaries, by path induction *)

  Lemma unitary_pp {σ τ υ} (U : σ = τ) (V : τ = υ) : ⌜U @ V⌝ ≈ᶠ ⌜V⌝ ∘ ⌜U⌝.
  Proof.
    destruct U, V; change (id_fn σ ≈ᶠ id_fn σ ∘ id_fn σ); compute_fn.
  Qed.

  Lemma unitary_cancel {σ τ} (U : σ = τ) : ⌜U^⌝ ∘ ⌜U⌝ ≈ᶠ id_fn σ.
  Proof.
    destruct U; change (id_fn σ ∘ id_fn σ ≈ᶠ id_fn σ); compute_fn.
  Qed.

  Lemma unitary_tensor {σ σ' τ τ'} (U : σ = σ') (V : τ = τ') : ⌜U ⊗ V⌝ ≈ᶠ ⌜U⌝ ⊗ ⌜V⌝.
  Proof.
    destruct U, V; change (id_fn (σ ⊗ τ) ≈ᶠ id_fn σ ⊗ id_fn τ); compute_fn2.
  Qed.

  Lemma unitary_inl {σ σ' τ τ'} (U : σ = σ') (V : τ = τ')
    : ⌜U ⊕ V⌝ ∘ inl_fn σ τ ≈ᶠ inl_fn σ' τ' ∘ ⌜U⌝.
  Proof.
    destruct U, V; change (id_fn _ ∘ inl_fn σ τ ≈ᶠ inl_fn σ τ ∘ id_fn σ); compute_fn.
  Qed.

  Lemma copair_unitary {σ σ' τ τ' υ} (U : σ = σ') (V : τ = τ') (f : σ' ⊸ υ) (g : τ' ⊸ υ)
    : copair (f ∘ ⌜U⌝) (g ∘ ⌜V⌝) ≈ᶠ copair f g ∘ ⌜U ⊕ V⌝.
  Proof.
    destruct U, V; change (copair (f ∘ id_fn σ) (g ∘ id_fn τ) ≈ᶠ copair f g ∘ id_fn _); compute_fn.
  Qed.
End FunctionLaws.

Tactic Notation "fn_step" uconstr(k) uconstr(p) uconstr(h) :=
  notypeclasses refine (fn_step k p h _ _); [solve [compute_fn] |].
