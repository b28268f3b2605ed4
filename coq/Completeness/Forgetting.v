(** * Functions that apply one unitary and then discard

    They are closed under composition, tensor and case analysis.  The one idea
    is η-(): all ways of discarding are equal. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Completeness.Isometries.

Section Forgetting.
  Context `{Univalence} {R : StarRing}.

  Definition discard (α : FinType) : Lower α ⊸ Lower fin_unit := classical (fun _ => tt).

  (** What is done to a system before it is discarded does not matter. *)
  Theorem drop_absorbs {σ} {α β : FinType} (f : σ ⊸ Lower α) (g : σ ⊸ Lower β) τ
    : drop α τ ∘ (f ⊗ id_fn τ) ≈ᶠ drop β τ ∘ (g ⊗ id_fn τ).
  Proof.
    assert (factor : forall γ (h : σ ⊸ Lower γ),
               drop γ τ ∘ (h ⊗ id_fn τ) ≈ᶠ drop fin_unit τ ∘ (discard γ ∘ h ⊗ id_fn τ))
      by (intros; unfold discard; compute_fn2).
    refine (fn_trans (factor α f) (fn_trans _ (fn_symm (factor β g)))).
    exact (after _ (tensor_congruence (fn_terminal _ _) (fn_refl _))).
  Qed.

  Corollary drop_after {α β : FinType} (f : Lower α ⊸ Lower β) τ
    : drop β τ ∘ (f ⊗ id_fn τ) ≈ᶠ drop α τ.
  Proof.
    refine (fn_trans (drop_absorbs f (id_fn _) τ) _); compute_fn2.
  Qed.

  Lemma drop_natural α {σ τ} (h : σ ⊸ τ) : h ∘ drop α σ ≈ᶠ drop α τ ∘ (id_fn _ ⊗ h).
  Proof.
    compute_fn2.
  Qed.

  Lemma drop_drop α β τ
    : drop β τ ∘ drop α _ ≈ᶠ drop (fin_prod α β) τ ∘ assoc_fn (Lower α) (Lower β) τ.
  Proof.
    refine (fn_trans _ (before (drop_after (α:=fin_prod α β) (drop α (Lower β)) τ) _)).
    compute_fn3.
  Qed.

  Inductive Forgets {σ τ} (f : σ ⊸ τ) : Type :=
  | forgets (E : FinType) (h : σ ⊸ Lower E ⊗ τ) : UnitaryFn h -> f ≈ᶠ drop E τ ∘ h -> Forgets f.

  Lemma forgets_equiv {σ τ} {f g : σ ⊸ τ} : Forgets g -> f ≈ᶠ g -> Forgets f.
  Proof.
    intros [E h u q] p; exact (forgets f E h u (fn_trans p q)).
  Qed.

  Lemma forgets_drop α σ : Forgets (drop α σ).
  Proof.
    apply (forgets _ α _ (unitaryfn_id _)); compute_fn.
  Qed.

  Lemma forgets_unitary {σ τ} {h : σ ⊸ τ} : UnitaryFn h -> Forgets h.
  Proof.
    intros u; apply (forgets _ fin_unit _ (unitaryfn_compose (unitaryfn_alloc τ) u)); compute_fn.
  Qed.

  Lemma forgets_compose {σ τ υ} {g : τ ⊸ υ} {f : σ ⊸ τ} : Forgets g -> Forgets f -> Forgets (g ∘ f).
  Proof.
    intros [β k uk q] [α h uh p].
    apply (forgets _ (fin_prod α β) _
             (unitaryfn_compose (unitaryfn_assoc (Lower α) (Lower β) υ)
                (unitaryfn_compose (unitaryfn_tensor (unitaryfn_id _) uk) uh))).
    refine (fn_trans (compose_congruence q p) _).
    fn_step (drop β υ) (drop_natural α k) h.
    fn_step (id_fn υ) (drop_drop α β υ) (compose_fn (tensor_fn (id_fn _) k) h).
    compute_fn.
  Qed.

  Lemma forgets_cancel {ρ σ τ} {f : σ ⊸ τ} {h : ρ ⊸ σ}
    : UnitaryFn h -> Forgets (f ∘ h) -> Forgets f.
  Proof.
    intros [U p] q; destruct U; apply (forgets_equiv q).
    refine (fn_trans _ (after f p)); change (f ≈ᶠ f ∘ id_fn ρ); compute_fn.
  Qed.

  Lemma forgets_tensor_l {σ τ} υ {f : σ ⊸ τ} : Forgets f -> Forgets (f ⊗ id_fn υ).
  Proof.
    intros [α h u p].
    assert (beside : Forgets (drop α τ ⊗ id_fn υ)).
    { apply (forgets_cancel (unitaryfn_assoc _ _ _)), (forgets_equiv (forgets_drop α _)).
      compute_fn3. }
    apply (forgets_equiv
             (forgets_compose beside (forgets_unitary (unitaryfn_tensor u (unitaryfn_id υ))))).
    refine (fn_trans (tensor_congruence p (fn_refl _)) _); compute_fn2.
  Qed.

  Definition forgets_swap σ τ : Forgets (swap_fn σ τ) := forgets_unitary (unitaryfn_swap σ τ).

  Lemma tensor_by_swap {σ τ} υ (f : σ ⊸ τ)
    : id_fn υ ⊗ f ≈ᶠ swap_fn _ _ ∘ (f ⊗ id_fn υ) ∘ swap_fn _ _.
  Proof.
    compute_fn2.
  Qed.

  Definition forgets_tensor_r {σ τ} υ {f : σ ⊸ τ} (p : Forgets f) : Forgets (id_fn υ ⊗ f)
    := forgets_equiv
         (forgets_compose (forgets_compose (forgets_swap _ _) (forgets_tensor_l υ p))
            (forgets_swap _ _))
         (tensor_by_swap υ f).

  Local Notation drop_right α τ := (compose_fn (drop α τ) (swap_fn τ (Lower α))).

  Local Lemma forgets_right {σ τ} {f : σ ⊸ τ}
    : Forgets f -> {E : FinType & {U : σ = τ ⊗ Lower E & f ≈ᶠ drop_right E τ ∘ ⌜U⌝}}.
  Proof.
    intros [E h u p]; destruct (unitaryfn_compose (unitaryfn_swap _ _) u) as [U q].
    refine (E; U; fn_trans p (fn_trans _ (after _ (fn_symm q)))).
    assert (twice : drop E τ ≈ᶠ drop_right E τ ∘ swap_fn _ _) by compute_fn2.
    refine (fn_trans (before twice h) _); compute_fn.
  Qed.

  (** Choosing between two ways of discarding is discarding the choice too. *)
  Lemma forgets_copair {σ₁ σ₂ τ} {f : σ₁ ⊸ τ} {g : σ₂ ⊸ τ}
    : Forgets f -> Forgets g -> Forgets (copair f g).
  Proof.
    intros ff fg; destruct (forgets_right ff) as [α [U p]], (forgets_right fg) as [β [V q]].
    refine (forgets_equiv _ (fn_trans (copair_congruence p q) (copair_unitary U V _ _))).
    refine (forgets_compose _ (forgets_unitary (unitaryfn_path _))).
    refine (forgets_cancel (unitaryfn_path _) (forgets_equiv _ (branch_distr _ _))).
    apply (forgets _ (fin_sum α β) _ (unitaryfn_swap τ (Lower α ⊕ Lower β))).
    refine (fn_trans _ (before (drop_after (α:=fin_sum α β) (copair (discard α) (discard β)) τ) _)).
    unfold discard; compute_fn2.
  Qed.

  Definition forgets_branch {ρ σ₁ σ₂ τ} {f : ρ ⊗ σ₁ ⊸ τ} {g : ρ ⊗ σ₂ ⊸ τ}
    (p : Forgets f) (q : Forgets g) : Forgets (branch f g)
    := forgets_equiv (forgets_compose (forgets_copair p q) (forgets_unitary (unitaryfn_path _)))
         (fn_symm (branch_distr f g)).

  Definition forgets_void {σ τ} (f : σ ⊸ τ) (p : Lower fin_void = σ) : Forgets f
    := forgets f fin_void _ (unitaryfn_path (p^ @ (LZERO τ)^)) (fn_initial _ _ p).
End Forgetting.
