(** * Functions that allocate, apply one unitary and discard

    Every combinator is of this form.  The ancilla is a tensor factor, not a
    summand, because [case] then commutes with allocation by a commuting
    conversion. *)

From HoTTQ Require Import Prelude Types.QType Types.Induction.
From HoTTQ Require Export Completeness.Forgetting.

Section Dilation.
  Context `{Univalence} {R : StarRing}.

  Inductive Dilation {σ τ} (f : σ ⊸ τ) : Type :=
  | dilation (N : FinType) (n : N) (F : Lower N ⊗ σ ⊸ τ)
    : Forgets F -> f ≈ᶠ F ∘ alloc N n σ -> Dilation f.

  Definition Dilates {σ τ} (f : σ ⊸ τ) : Type := Tr (-1) (Dilation f).

  #[export] Instance ishprop_dilates {σ τ} (f : σ ⊸ τ) : IsHProp (Dilates f)
    := istrunc_truncation _ _.

  Local Ltac use_dilations :=
    repeat match goal with
           | d : Dilates _ |- _ => revert d; refine (Trunc_rec (n:=(-1)%trunc) _); intro d
           end.

  Lemma dilates_equiv {σ τ} {f g : σ ⊸ τ} : Dilates g -> f ≈ᶠ g -> Dilates f.
  Proof.
    intros d p; use_dilations; destruct d as [N n F u q].
    exact (tr (dilation f N n F u (fn_trans p q))).
  Qed.

  Lemma dilates_forgets {σ τ} {f : σ ⊸ τ} : Forgets f -> Dilates f.
  Proof.
    intros u; apply tr, (dilation f fin_unit tt _ (forgets_compose u (forgets_drop _ _))).
    compute_fn.
  Qed.

  Definition dilates_unitary {σ τ} {h : σ ⊸ τ} (u : UnitaryFn h) : Dilates h
    := dilates_forgets (forgets_unitary u).

  Lemma dilates_alloc α a σ : Dilates (alloc α a σ).
  Proof.
    apply tr, (dilation _ α a _ (forgets_unitary (unitaryfn_id _))); compute_fn.
  Qed.

  (** Two ancillas are one. *)
  Local Lemma merge_ancillas {M N : FinType} (m : M) (n : N) {σ τ} {F : Lower M ⊗ (Lower N ⊗ σ) ⊸ τ}
    : Forgets F
      -> {G : _ & Forgets G
          * (F ∘ (alloc M m _ ∘ alloc N n σ) ≈ᶠ G ∘ alloc (fin_prod M N) (m, n) σ)}.
  Proof.
    intros u.
    destruct (up_trans (up_equiv (alloc_pair m n σ))
                (up_symm (up_unitary _ (unitaryfn_assoc (Lower M) (Lower N) σ)))) as [U p].
    exists (compose_fn F ⌜U⌝); split;
      [exact (forgets_compose u (forgets_unitary (unitaryfn_path U)))|].
    refine (fn_trans (after F (fn_symm p)) _); compute_fn.
  Qed.

  Lemma dilates_compose {σ τ υ} {g : τ ⊸ υ} {f : σ ⊸ τ} : Dilates g -> Dilates f -> Dilates (g ∘ f).
  Proof.
    intros dg df; use_dilations; destruct dg as [M m G uG q], df as [N n F uF p].
    destruct (merge_ancillas m n (forgets_compose uG (forgets_tensor_r _ uF))) as [K [u r]].
    refine (tr (dilation _ (fin_prod M N) (m, n) K u _)).
    refine (fn_trans (compose_congruence q p) (fn_trans _ r)); compute_fn.
  Qed.

  Lemma dilates_tensor_l {σ τ} υ {f : σ ⊸ τ} : Dilates f -> Dilates (f ⊗ id_fn υ).
  Proof.
    intros d; use_dilations; destruct d as [N n F u p].
    refine (tr (dilation _ N n _ (forgets_compose (forgets_tensor_l υ u)
                                    (forgets_unitary (unitaryfn_assoc _ _ _))) _)).
    refine (fn_trans (tensor_congruence p (fn_refl _)) _); compute_fn2.
  Qed.

  Definition dilates_swap σ τ : Dilates (swap_fn σ τ) := dilates_forgets (forgets_swap σ τ).

  Definition dilates_assoc σ τ υ : Dilates (assoc_fn σ τ υ)
    := dilates_unitary (unitaryfn_assoc σ τ υ).

  Definition dilates_tensor_r {σ τ} υ {f : σ ⊸ τ} (d : Dilates f) : Dilates (id_fn υ ⊗ f)
    := dilates_equiv
         (dilates_compose (dilates_compose (dilates_swap _ _) (dilates_tensor_l υ d))
            (dilates_swap _ _))
         (tensor_by_swap υ f).

  (** Both branches get both ancillas, and each discards the other's. *)
  Lemma dilates_copair {σ₁ σ₂ τ} {f : σ₁ ⊸ τ} {g : σ₂ ⊸ τ}
    : Dilates f -> Dilates g -> Dilates (copair f g).
  Proof.
    intros df dg; use_dilations; destruct df as [M m F uF p], dg as [N n G uG q].
    destruct (merge_ancillas m n (forgets_compose uF (forgets_tensor_r _ (forgets_drop N σ₁))))
      as [F' [uF' p']].
    destruct (merge_ancillas m n (forgets_compose uG (forgets_drop M _))) as [G' [uG' q']].
    refine (tr (dilation _ (fin_prod M N) (m, n) _ (forgets_branch uF' uG') _)).
    refine (fn_trans (copair_congruence (fn_trans p (fn_trans _ p')) (fn_trans q (fn_trans _ q')))
      _);
      compute_fn.
  Qed.

  Definition dilates_branch {ρ σ₁ σ₂ τ} {f : ρ ⊗ σ₁ ⊸ τ} {g : ρ ⊗ σ₂ ⊸ τ}
    (df : Dilates f) (dg : Dilates g) : Dilates (branch f g)
    := dilates_equiv (dilates_compose (dilates_copair df dg) (dilates_unitary (unitaryfn_path _)))
         (fn_symm (branch_distr f g)).

  Lemma dilates_up {σ τ τ'} {f : σ ⊸ τ} {g : σ ⊸ τ'} : Dilates f -> f ≲ g -> Dilates g.
  Proof.
    intros d [U p].
    exact (dilates_equiv (dilates_compose (dilates_unitary (unitaryfn_path U)) d) (fn_symm p)).
  Qed.

  (** Allocate a second, injected copy of the type, and exchange the two under the injection. *)
  Lemma dilates_inl σ τ : Dilates (inl_fn σ τ).
  Proof.
    lower σ as α; lower τ as β.
    assert (inhabited : forall γ : FinType, merely ((Lower fin_void = Lower γ) + γ)).
    { refine (fintype_ind_hprop _ (tr (inl 1)) (fun _ _ => tr (inr (inr tt)))). }
    specialize (inhabited α); revert inhabited; refine (Trunc_rec (n:=(-1)%trunc) _);
      intros [p | a].
    - exact (dilates_forgets (forgets_void _ p)).
    - pose (exchange := up_before (alloc α a (Lower α))
                          (up_trans (up_symm (up_inl_id (Lower α) (Lower α) (Lower β)))
                             (up_id_inl (Lower α) (Lower α) (Lower β)))).
      pose proof (dilates_equiv (dilates_alloc (fin_sum α β) (inl a) (Lower α))
                    (fn_symm (alloc_inl a _))) as ancilla.
      apply (dilates_equiv (dilates_compose (dilates_forgets (forgets_drop α _))
                              (dilates_up ancilla exchange))).
      compute_fn.
  Qed.

  Definition dilates_inr σ τ : Dilates (inr_fn τ σ)
    := dilates_up (dilates_inl σ τ) (up_inl_inr σ τ).

  Lemma dilates_measure {α : FinType} {ρ τ} (k : α -> ρ ⊸ τ)
    : (forall a, Dilates (k a)) -> Dilates (measure k).
  Proof.
    revert α k; refine (fintype_ind_hprop _ _ _).
    - intros k _; exact (dilates_forgets (forgets_void _ (SWAP _ _ @ LZERO ρ)^)).
    - intros α IH k dk.
      assert (last : Dilates (measure (α:=fin_unit) (fun u => k (inr u)))).
      { rewrite (path_forall (fun u => k (inr u)) (fun _ => k (inr tt))
                   (fun u => ap (fun u => k (inr u)) (path_unit u tt))).
        apply (dilates_equiv (dilates_compose (dk (inr tt))
                 (dilates_forgets (forgets_compose (forgets_drop fin_unit ρ) (forgets_swap _ _))))).
        compute_fn2. }
      apply (dilates_equiv (dilates_branch (IH _ (fun a => dk (inl a))) last)).
      refine (fn_trans _ (fn_trans (after (measure k) (tensor_congruence (fn_refl (id_fn ρ))
                                      (classical_sum (α:=α) (β:=fin_unit)
                                        (γ:=fin_sum α fin_unit) idmap)))
                            _));
        compute_fn2.
  Qed.
End Dilation.

#[export] Typeclasses Opaque Dilates.
