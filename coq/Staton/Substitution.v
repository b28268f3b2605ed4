(** * [≂] is closed under substitution of values

<<
    sequiv_subst     equal terms stay equal when values replace their variables
    sequiv_values    a term stays the same when ≅ values replace its variables
    sequiv_discard   [≂] passes [sdiscard]
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Congruence.

Section Commutation.
  Context `{Univalence} {R : StarRing} {K Δ Δ' : Scope} (s : VSub Δ Δ').

  Local Ltac commute :=
    unfold ssubst1, ssubst2, splug1, splug2, srotate, srotate2; rewrite 2 ssubst_ssubst;
    apply ssubst_ext; repeat (split_var; [|reflexivity]); intros φ' x; cbn; unfold vshift;
    rewrite !vsubst_vsubst; first [reflexivity | symmetry; by apply vsubst_identity].

  Lemma ssubst_subst1 {σ} (t : STerm K (Δ ▹ σ)) v
    : ssubst s (ssubst1 t v) = ssubst1 (ssubst (vlift s) t) (vsubst s v).
  Proof. commute. Qed.

  Lemma ssubst_subst2 {σ τ} (t : STerm K (Δ ▹ σ ▹ τ)) v w
    : ssubst s (ssubst2 t v w) = ssubst2 (ssubst (vlift (vlift s)) t) (vsubst s v) (vsubst s w).
  Proof. commute. Qed.

  Lemma ssubst_plug1 {σ υ} (t : STerm K (Δ ▹ σ)) (v : Value (Δ ▹ υ) σ)
    : ssubst (vlift s) (splug1 t v) = splug1 (ssubst (vlift s) t) (vsubst (vlift s) v).
  Proof. commute. Qed.

  Lemma ssubst_plug2 {σ υ φ} (t : STerm K (Δ ▹ σ)) (v : Value (Δ ▹ υ ▹ φ) σ)
    : ssubst (vlift (vlift s)) (splug2 t v)
      = splug2 (ssubst (vlift s) t) (vsubst (vlift (vlift s)) v).
  Proof. commute. Qed.

  Lemma ssubst_rotate {σ τ υ} (t : STerm K (Δ ▹ σ ▹ τ ▹ υ))
    : ssubst (vlift (vlift (vlift s))) (srotate t) = srotate (ssubst (vlift (vlift (vlift s))) t).
  Proof. commute. Qed.

  Lemma ssubst_rotate2 {σ τ υ φ} (t : STerm K (Δ ▹ σ ▹ τ ▹ υ ▹ φ))
    : ssubst (vlift (vlift (vlift (vlift s)))) (srotate2 t)
      = srotate2 (ssubst (vlift (vlift (vlift (vlift s)))) t).
  Proof. commute. Qed.
End Commutation.

Section Closure.
  Context `{Univalence} {R : StarRing} {K : Scope}.

  Local Ltac share m ls n l₁ l₂ := destruct (linear_sub_split _ m ls) as [? ? n l₁ l₂].
  Local Notation lift := linear_sub_vlift.
  Local Notation value := (vlinear_subst _).
  Local Notation term := (slinear_subst _).

  Lemma srule_subst {Δ Δ'} (s : VSub Δ Δ') {Γ Γ'} {t u : STerm K Δ}
    (ls : LinearSub (sub_terms s) Γ Γ') : SRule Γ t u -> SRule Γ' (ssubst s t) (ssubst s u).
  Proof.
    intro rule; destruct_axiom;
      try share m ls m' s₁ rest; try share n rest n' s₂ s₃; cbn [ssubst].
    - rewrite vsubst_transport; exact (axiom_A Γ' m' (value lv s₁) (term l₀ rest) (term l₁ rest)).
    - unfold sunitary; rewrite 2 ssubst_subst1, 2 ssubst_plug2, 3 vsubst_transport.
      exact (axiom_B Γ' U V m' n' (value lv s₁) (value lw s₂)
               (term l₀ (lift s₃)) (term l₁ (lift s₃))).
    - rewrite 2 ssubst_discard, vsubst_transport.
      exact (axiom_C Γ' U m' (value lv s₁) (term l rest)).
    - rewrite 2 ssubst_shift; exact (axiom_D Γ' (term l₀ ls) (term l₁ ls)).
    - rewrite 2 ssubst_plug1, vsubst_transport; cbn [vsubst].
      rewrite 2 vsubst_shift, vsubst_transport.
      exact (axiom_E Γ' U V m' (value lv s₁) (term l (lift rest))).
    - exact (axiom_J Γ' m' n' (value lv s₁) (value lw s₂)
               (term l₀₀ s₃) (term l₀₁ s₃) (term l₁₀ s₃) (term l₁₁ s₃)).
    - rewrite 2 ssubst_plug2; exact (axiom_K Γ' (term l (lift ls))).
    - rewrite vsubst_shift.
      exact (axiom_L Γ' m' (value lv s₁) (term l₀ (lift rest)) (term l₁ (lift rest))).
    - rewrite 4 vsubst_shift, ssubst_rotate2.
      exact (axiom_M Γ' m' n' (value lv s₁) (value lw s₂) (term l (lift (lift (lift (lift s₃)))))).
    - rewrite vsubst_shift, ssubst_rotate.
      exact (axiom_N Γ' m' (value lv s₁) (term l (lift (lift (lift rest))))).
    - rewrite 2 vsubst_shift.
      exact (axiom_O Γ' m' n' (value lv s₁) (value lw s₂)
               (term l₀ (lift (lift s₃))) (term l₁ (lift (lift s₃)))).
    - rewrite ssubst_subst2.
      exact (axiom_beta Γ' m' (vlinear_subst s lv s₁) (term l (lift (lift rest)))).
    - rewrite ssubst_plug2, ssubst_subst1.
      exact (axiom_eta Γ' m' (value lv s₁) (term l (lift rest))).
  Qed.

  Theorem sequiv_subst {Δ Δ'} (s : VSub Δ Δ') {Γ Γ'} {t u : STerm K Δ}
    : (Γ ⊢ t ≂ u) -> LinearSub (sub_terms s) Γ Γ' -> Γ' ⊢ ssubst s t ≂ ssubst s u.
  Proof.
    intros p ls; revert p; apply Trunc_rec; intro d; revert Δ' s Γ' ls.
    induction d as [? ? ? ? r | ? ? ? ? ? IH | ? ? ? ? ? ? IH ? IH' | ? ? ? x ? ? lv p
                   | ? ? ? ? ? ? ? ? ? ? m lv p ? IH | ? ? ? ? ? IH
                   | ? ? ? ? ? ? ? ? ? ? m lv p ? IH ? IH']; intros Δ' s Γ' ls;
      try share m ls n s₁ s₂.
    - exact (sequiv_axiom (srule_subst s ls r)).
    - exact (sequiv_symm (IH _ s _ ls)).
    - exact (sequiv_trans (IH _ s _ ls) (IH' _ s _ ls)).
    - exact (sequiv_call x (value lv ls) (vequiv_subst s p)).
    - exact (sequiv_split n (value lv s₁) (vequiv_subst s p) (IH _ _ _ (lift (lift s₂)))).
    - exact (sequiv_new (IH _ _ _ (lift ls))).
    - exact (sequiv_meas n (value lv s₁) (vequiv_subst s p) (IH _ s _ s₂) (IH' _ s _ s₂)).
  Qed.

  Lemma sequiv_shift {Δ τ} {Γ : Ctx Δ} {t u : STerm K Δ}
    : (Γ ⊢ t ≂ u) -> skip Γ τ ⊢ sshift t ≂ sshift u.
  Proof. exact (fun p => sequiv_subst vweaken p (linear_sub_shift _ (linear_sub_id Γ))). Qed.

  Lemma sequiv_behind {Δ σ υ} {Γ : Ctx Δ} {t u : STerm K (Δ ▹ σ)}
    : (Γ ,, σ ⊢ t ≂ u) -> skip Γ υ ,, σ ⊢ splug2 t a0 ≂ splug2 u a0.
  Proof.
    intro p; apply (sequiv_subst _ p); split_variables.
    exact (linear_sub_shift _ (linear_sub_shift _ (linear_sub_id Γ))).
  Qed.

  Theorem sequiv_values {Δ Δ'} {s s' : VSub Δ Δ'} {Γ} {t : STerm K Δ}
    : (forall σ x, s σ x ≅ s' σ x) -> SLinear Γ (ssubst s t) -> Γ ⊢ ssubst s t ≂ ssubst s' t.
  Proof.
    assert (values : forall Δ Δ' (s s' : VSub Δ Δ') σ (v : Value Δ σ),
               (forall σ x, s σ x ≅ s' σ x) -> vsubst s v ≅ vsubst s' v).
    { clear; intros Δ Δ' s s' σ v p.
      induction v as [σ x | σ τ v IHv w IHw]; [apply p | exact (vequiv_pair IHv IHw)]. }
    assert (under : forall Δ Δ' (s s' : VSub Δ Δ') τ, (forall σ x, s σ x ≅ s' σ x)
              -> forall σ (x : Var (Δ ▹ τ) σ), vlift s σ x ≅ vlift s' σ x).
    { clear; intros Δ Δ' s s' τ p.
      split_var; [exact (fun σ x => vequiv_subst vweaken (p σ x)) | exact (vequiv_refl a0)]. }
    revert Δ' s s' Γ.
    induction t as [Δ σ x v | Δ σ τ v t IH | Δ t IH | Δ v t IHt u IHu]; intros Δ' s s' Γ p.
    - exact (fun l => sequiv_call x l (values _ _ _ _ _ v p)).
    - intros [Γ₁ Γ₂ m lv l].
      exact (sequiv_split m lv (values _ _ _ _ _ v p)
               (IH _ _ _ _ (under _ _ _ _ _ (under _ _ _ _ _ p)) l)).
    - exact (fun l => sequiv_new (IH _ _ _ _ (under _ _ _ _ _ p) l)).
    - intros [Γ₁ Γ₂ m lv [lt lu]].
      exact (sequiv_meas m lv (values _ _ _ _ _ v p) (IHt _ _ _ _ p lt) (IHu _ _ _ _ p lu)).
  Qed.

  Lemma sequiv_discard {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} σ {v} {t u : STerm K Δ}
    : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ v -> (Γ₂ ⊢ t ≂ u) -> Γ ⊢ sdiscard σ v t ≂ sdiscard σ v u.
  Proof.
    revert Δ Γ₁ Γ₂ Γ v t u; induction σ as [|σ IHσ τ IHτ]; intros Δ Γ₁ Γ₂ Γ v t u m lv p.
    - exact (sequiv_meas m lv (vequiv_refl v) p p).
    - refine (sequiv_split m lv (vequiv_refl v) _).
      refine (IHσ _ _ _ _ a1 _ _ (merge_without (there here) (Γ₂ ,, ⌈σ⌉ ,, ⌈τ⌉) 1) 1 _).
      refine (IHτ _ _ _ _ a0 _ _ (merge_without here (skip Γ₂ ⌈σ⌉ ,, ⌈τ⌉) 1) 1 _).
      exact (sequiv_shift (sequiv_shift p)).
  Qed.
End Closure.
