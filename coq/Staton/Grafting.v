(** * [≂] is closed under the derived substitution

    So [≂] is an algebraic theory in Staton's sense: it makes no difference
    whether an axiom is stated for continuation variables or for all terms.

<<
    sequiv_graft           t ≂ t' and u ≂ u' give t[x(a) ↦ u] ≂ t'[x(a) ↦ u']
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Substitution.

Section Grafting.
  Context `{Univalence} {R : StarRing} {K K' : Scope}.

  Local Notation Continuations Δ := (forall σ, Var K σ -> STerm K' (Δ ▹ σ)).
  Local Notation behind κ := (fun σ x => splug2 (κ σ x) a0).
  Local Notation LinearIn Θ κ := (forall σ x, SLinear (Θ ,, σ) (κ σ x)).

  (** ** Grafting commutes with substitution of values *)

  Lemma graft_subst {Δ Δ'} (s : VSub Δ Δ') (κ : Continuations Δ) {κ' : Continuations Δ'} t
    : (forall σ x, ssubst (vlift s) (κ σ x) = κ' σ x)
      -> graft κ' (ssubst s t) = ssubst s (graft κ t).
  Proof.
    revert Δ' s κ'; induction t as [Δ σ x v | Δ σ τ v t IH | Δ t IH | Δ v t IHt u IHu];
      intros Δ' s κ' p; cbn [ssubst graft].
    - by rewrite ssubst_subst1, p.
    - apply ap, IH; intros υ x; by rewrite 2 ssubst_plug2, p.
    - apply ap, IH; intros υ x; by rewrite ssubst_plug2, p.
    - exact (path_smeas 1 (IHt _ _ _ _ p) (IHu _ _ _ _ p)).
  Qed.

  Local Ltac pass_substitution :=
    apply graft_subst; intros ? ?; unfold splug2; rewrite ?ssubst_ssubst;
    first [apply ssubst_ext | apply ssubst_identity]; by split_var.

  Section Instances.
    Context {Δ : Scope} (κ : Continuations Δ).

    Lemma graft_shift {τ} t : graft (behind κ) (sshift (τ:=τ) t) = sshift (graft κ t).
    Proof. pass_substitution. Qed.

    Lemma graft_subst1 {τ} t (v : Value Δ τ)
      : graft κ (ssubst1 t v) = ssubst1 (graft (behind κ) t) v.
    Proof. pass_substitution. Qed.

    Lemma graft_subst2 {τ υ} t (v : Value Δ τ) (w : Value Δ υ)
      : graft κ (ssubst2 t v w) = ssubst2 (graft (behind (behind κ)) t) v w.
    Proof. pass_substitution. Qed.

    Lemma graft_plug1 {τ υ} t (v : Value (Δ ▹ υ) τ)
      : graft (behind κ) (splug1 t v) = splug1 (graft (behind κ) t) v.
    Proof. pass_substitution. Qed.

    Lemma graft_plug2 {τ υ φ} t (v : Value (Δ ▹ υ ▹ φ) τ)
      : graft (behind (behind κ)) (splug2 t v) = splug2 (graft (behind κ) t) v.
    Proof. pass_substitution. Qed.

    Lemma graft_rotate {τ υ φ} (t : STerm K (Δ ▹ τ ▹ υ ▹ φ))
      : graft (behind (behind (behind κ))) (srotate t)
        = srotate (graft (behind (behind (behind κ))) t).
    Proof. pass_substitution. Qed.

    Lemma graft_rotate2 {τ υ φ χ} (t : STerm K (Δ ▹ τ ▹ υ ▹ φ ▹ χ))
      : graft (behind (behind (behind (behind κ)))) (srotate2 t)
        = srotate2 (graft (behind (behind (behind (behind κ)))) t).
    Proof. pass_substitution. Qed.
  End Instances.

  Lemma graft_discard {Δ} (κ : Continuations Δ) τ v t
    : graft κ (sdiscard τ v t) = sdiscard τ v (graft κ t).
  Proof.
    revert Δ κ v t; induction τ as [|α IHα β IHβ]; intros Δ κ v t; [reflexivity|].
    cbn [sdiscard graft]; by rewrite IHα, IHβ, (graft_shift (behind κ)), graft_shift.
  Qed.

  (** ** Instances of an axiom are instances of it *)

  (** What [slinear_graft] needs, in a form that passes a binder. *)
  Local Definition Fits {Δ} (κ : Continuations Δ) (Γ Γ' : Ctx Δ) : Type
    := {Θ : Ctx Δ & Merge Γ Θ Γ' * LinearIn Θ κ}.

  Local Lemma fits_bind {Δ τ} {κ : Continuations Δ} {Γ Γ'}
    : Fits κ Γ Γ' -> Fits (behind κ) (Γ ,, τ) (Γ' ,, τ).
  Proof.
    intros [Θ [m l]]; exists (skip Θ τ).
    exact ((m, tt), fun σ x => slinear_behind (l σ x)).
  Qed.

  Local Lemma fits_rest {Δ} {κ : Continuations Δ} {Γ₁ Γ₂ Γ Γ'}
    : Merge Γ₁ Γ₂ Γ -> Fits κ Γ Γ' -> {Γ₂' : Ctx Δ & Merge Γ₁ Γ₂' Γ' * Fits κ Γ₂ Γ₂'}.
  Proof.
    intros m [Θ [n l]]; destruct (merge_assoc m n) as [Γ₂' [k k']].
    exists Γ₂'; split; [exact k' | exact (Θ; (k, l))].
  Qed.

  Local Definition fitted {Δ} {κ : Continuations Δ} {Γ Γ' t} (l : SLinear Γ t) (fits : Fits κ Γ Γ')
    : SLinear Γ' (graft κ t)
    := slinear_graft (fst fits.2) l (snd fits.2).

  Local Notation bind := fits_bind.

  Lemma srule_graft {Δ} {κ : Continuations Δ} {Γ Γ' t u} (fits : Fits κ Γ Γ')
    : SRule Γ t u -> SRule Γ' (graft κ t) (graft κ u).
  Proof.
    intro rule; destruct_axiom;
      try destruct (fits_rest m fits) as [? [m' rest]];
      try destruct (fits_rest n rest) as [? [n' last]]; cbn [graft].
    - exact (axiom_A Γ' m' lv (fitted l₀ rest) (fitted l₁ rest)).
    - unfold sunitary; rewrite 2 graft_subst1, 2 (graft_plug2 κ).
      exact (axiom_B Γ' U V m' n' lv lw (fitted l₀ (bind last)) (fitted l₁ (bind last))).
    - rewrite 2 graft_discard; exact (axiom_C Γ' U m' lv (fitted l rest)).
    - rewrite 2 graft_shift; exact (axiom_D Γ' (fitted l₀ fits) (fitted l₁ fits)).
    - rewrite 2 graft_plug1; exact (axiom_E Γ' U V m' lv (fitted l (bind rest))).
    - exact (axiom_J Γ' m' n' lv lw
               (fitted l₀₀ last) (fitted l₀₁ last) (fitted l₁₀ last) (fitted l₁₁ last)).
    - rewrite 2 (graft_plug2 κ); exact (axiom_K Γ' (fitted l (bind fits))).
    - exact (axiom_L Γ' m' lv (fitted l₀ (bind rest)) (fitted l₁ (bind rest))).
    - rewrite (graft_rotate2 κ).
      exact (axiom_M Γ' m' n' lv lw (fitted l (bind (bind (bind (bind last)))))).
    - rewrite (graft_rotate κ); exact (axiom_N Γ' m' lv (fitted l (bind (bind (bind rest))))).
    - exact (axiom_O Γ' m' n' lv lw (fitted l₀ (bind (bind last))) (fitted l₁ (bind (bind last)))).
    - rewrite graft_subst2; exact (axiom_beta Γ' m' lv (fitted l (bind (bind rest)))).
    - rewrite (graft_plug2 κ), graft_subst1; exact (axiom_eta Γ' m' lv (fitted l (bind rest))).
  Qed.

  Local Lemma sequiv_graft_terms {Δ} {κ : Continuations Δ} {Γ Γ' t u}
    : Fits κ Γ Γ' -> (Γ ⊢ t ≂ u) -> Γ' ⊢ graft κ t ≂ graft κ u.
  Proof.
    intro fits; apply Trunc_rec; intro d; revert κ Γ' fits.
    induction d as [? ? ? ? r | ? ? ? ? ? IH | ? ? ? ? ? ? IH ? IH' | ? ? ? x v ? lv p
                   | ? ? ? ? ? ? ? ? ? ? m lv p ? IH | ? ? ? ? ? IH
                   | ? ? ? ? ? ? ? ? ? ? m lv p ? IH ? IH']; intros κ Γ' fits;
      try destruct (fits_rest m fits) as [? [m' rest]].
    - exact (sequiv_axiom (srule_graft fits r)).
    - exact (sequiv_symm (IH _ _ fits)).
    - exact (sequiv_trans (IH _ _ fits) (IH' _ _ fits)).
    - refine (sequiv_values _ (fitted (t:=scall x v) lv fits)).
      split_var; [exact (fun _ _ => vequiv_refl _) | exact p].
    - exact (sequiv_split m' lv p (IH _ _ (bind (bind rest)))).
    - exact (sequiv_new (IH _ _ (bind fits))).
    - exact (sequiv_meas m' lv p (IH _ _ rest) (IH' _ _ rest)).
  Qed.

  Local Lemma sequiv_graft_continuations {Δ} {κ κ' : Continuations Δ} {Γ₁ Γ₂ Γ t}
    : Merge Γ₁ Γ₂ Γ -> SLinear Γ₁ t -> (forall σ x, Γ₂ ,, σ ⊢ κ σ x ≂ κ' σ x)
      -> Γ ⊢ graft κ t ≂ graft κ' t.
  Proof.
    induction t as [Δ σ x v | Δ σ τ v t IH | Δ t IH | Δ v t IHt u IHu]; intros m l p.
    - apply (sequiv_subst _ (p σ x)); exact (split_ctx m l (linear_sub_id Γ₂)).
    - destruct l as [Γv Γt n lv lt], (merge_assoc n m) as [Θ [k k']].
      apply (sequiv_split k' lv (vequiv_refl v)).
      exact (IH _ _ _ _ _ (merge_comm (merge_extend2 (merge_comm k))) lt
               (fun σ x => sequiv_behind (sequiv_behind (p σ x)))).
    - exact (sequiv_new (IH _ _ _ _ _ (merge_comm (merge_extend (merge_comm m))) l
                           (fun σ x => sequiv_behind (p σ x)))).
    - destruct l as [Γv Γt n lv [lt lu]], (merge_assoc n m) as [Θ [k k']].
      exact (sequiv_meas k' lv (vequiv_refl v) (IHt _ _ _ _ _ k lt p) (IHu _ _ _ _ _ k lu p)).
  Qed.

  (** [Paper: congruence of SUBST, Figure 11] The derived substitution respects ≂ on both sides. *)
  Theorem sequiv_graft {Δ} {κ κ' : Continuations Δ} {Γ₁ Γ₂ Γ t t'}
    : Merge Γ₁ Γ₂ Γ -> LinearIn Γ₂ κ -> (Γ₁ ⊢ t ≂ t') -> (forall σ x, Γ₂ ,, σ ⊢ κ σ x ≂ κ' σ x)
      -> Γ ⊢ graft κ t ≂ graft κ' t'.
  Proof.
    intros m lκ p q; apply (sequiv_linear p); intros _ l.
    exact (sequiv_trans (sequiv_graft_terms (Γ₂; (m, lκ)) p) (sequiv_graft_continuations m l q)).
  Qed.
End Grafting.
