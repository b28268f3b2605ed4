(** * Unitary functions and isometries, inside the theory

<<
    f ≲ g            g is f followed by some unitary
    UnitaryFn h      h is ≈ to some ⌜U⌝
    Pure v           v injects into σ ⊕ K, then applies a unitary
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Completeness.Isomorphisms.

Definition UpToUnitary `{Univalence} {R : StarRing} {σ τ τ'} (f : σ ⊸ τ) (g : σ ⊸ τ') : Type
  := {U : τ = τ' & ⌜U⌝ ∘ f ≈ᶠ g}.

Arguments UpToUnitary {_ _ σ τ τ'} (f g)%_fn.

Notation "f ≲ g" := (UpToUnitary f g) (at level 70, no associativity) : type_scope.

Section Isometries.
  Context `{Univalence} {R : StarRing}.

  Definition up_by {σ τ τ'} {U : τ = τ'} {f : σ ⊸ τ} {g} (p : ⌜U⌝ ∘ f ≈ᶠ g) : f ≲ g := (U; p).

  Lemma up_equiv {σ τ} {f g : σ ⊸ τ} : f ≈ᶠ g -> f ≲ g.
  Proof.
    intros p; exists 1; refine (fn_trans _ p); change (id_fn τ ∘ f ≈ᶠ f); compute_fn.
  Qed.

  (** Path induction: to use [f ≲ g], suppose that [f ≈ᶠ g]. *)
  Lemma up_ind {σ τ} (f : σ ⊸ τ) (P : forall τ', (σ ⊸ τ') -> Type)
    : (forall g, f ≈ᶠ g -> P τ g) -> forall τ' (g : σ ⊸ τ'), f ≲ g -> P τ' g.
  Proof.
    intros base τ' g [U p]; destruct U; apply base.
    refine (fn_trans _ p); change (f ≈ᶠ id_fn τ ∘ f); compute_fn.
  Qed.

  Lemma up_symm {σ τ τ'} {f : σ ⊸ τ} {g : σ ⊸ τ'} : f ≲ g -> g ≲ f.
  Proof.
    exact (up_ind f (fun _ g => g ≲ f) (fun _ p => up_equiv (fn_symm p)) τ' g).
  Qed.

  Lemma up_trans {σ τ τ' τ''} {f : σ ⊸ τ} {g : σ ⊸ τ'} {h : σ ⊸ τ''} : f ≲ g -> g ≲ h -> f ≲ h.
  Proof.
    intros [U p].
    exact (up_ind g (fun _ h => f ≲ h) (fun _ q => (U; fn_trans p q)) τ'' h).
  Qed.

  Lemma up_before {ρ σ τ τ'} {f : σ ⊸ τ} {g : σ ⊸ τ'} (h : ρ ⊸ σ) : f ≲ g -> f ∘ h ≲ g ∘ h.
  Proof.
    exact (up_ind f (fun _ g => f ∘ h ≲ g ∘ h) (fun _ p => up_equiv (before p h)) τ' g).
  Qed.

  Lemma up_tensor {σ τ τ'} υ {f : σ ⊸ τ} {g : σ ⊸ τ'} : f ≲ g -> f ⊗ id_fn υ ≲ g ⊗ id_fn υ.
  Proof.
    exact (up_ind f (fun _ g => f ⊗ id_fn υ ≲ g ⊗ id_fn υ)
             (fun _ p => up_equiv (tensor_congruence p (fn_refl _))) τ' g).
  Qed.

  Lemma up_inl {σ τ τ'} κ {f : σ ⊸ τ} {g : σ ⊸ τ'} : f ≲ g -> inl_fn τ κ ∘ f ≲ inl_fn τ' κ ∘ g.
  Proof.
    exact (up_ind f (fun τ' g => inl_fn τ κ ∘ f ≲ inl_fn τ' κ ∘ g)
             (fun _ p => up_equiv (after _ p)) τ' g).
  Qed.

  (** ** Unitary functions *)

  Definition UnitaryFn {σ τ} (h : σ ⊸ τ) : Type := {U : σ = τ & ⌜U⌝ ≈ᶠ h}.

  Definition unitaryfn_path {σ τ} (U : σ = τ) : UnitaryFn ⌜U⌝ := (U; fn_refl _).
  Definition unitaryfn_id σ : UnitaryFn (id_fn σ) := (1; fn_refl _).
  Definition unitaryfn_swap σ τ : UnitaryFn (swap_fn σ τ) := (SWAP σ τ; unitary_swap σ τ).
  Definition unitaryfn_assoc σ τ υ : UnitaryFn (assoc_fn σ τ υ)
    := (ASSOC σ τ υ; unitary_assoc σ τ υ).

  Definition unitaryfn_compose {σ τ υ} {g : τ ⊸ υ} {f : σ ⊸ τ} (p : UnitaryFn g) (q : UnitaryFn f)
    : UnitaryFn (g ∘ f)
    := (q.1 @ p.1; fn_trans (unitary_pp _ _) (compose_congruence p.2 q.2)).

  Definition unitaryfn_tensor {σ σ' τ τ'} {f : σ ⊸ σ'} {g : τ ⊸ τ'} (p : UnitaryFn f)
    (q : UnitaryFn g) : UnitaryFn (f ⊗ g)
    := (tensor_path p.1 q.1; fn_trans (unitary_tensor _ _) (tensor_congruence p.2 q.2)).

  Definition up_unitary {σ τ υ} (f : σ ⊸ τ) {h : τ ⊸ υ} (p : UnitaryFn h) : f ≲ h ∘ f
    := (p.1; before p.2 f).

  Lemma unitaryfn_alloc σ : UnitaryFn (alloc fin_unit tt σ).
  Proof.
    destruct (up_symm (up_by (lunit_alloc σ))) as [U p]; exists U.
    refine (fn_trans _ p); compute_fn.
  Qed.

  (** ** Injections *)

  Lemma up_inl_unitary {σ τ} κ {h : σ ⊸ τ} : UnitaryFn h -> inl_fn σ κ ≲ inl_fn τ κ ∘ h.
  Proof.
    intros [U p]; exact (sum_path U 1; fn_trans (unitary_inl U 1) (after _ p)).
  Qed.

  Definition up_inl_inr σ τ : inl_fn σ τ ≲ inr_fn τ σ := up_by (swap_sum_inl σ τ).

  Definition up_id_inl σ τ υ : inl_fn (σ ⊗ τ) (σ ⊗ υ) ≲ id_fn σ ⊗ inl_fn τ υ
    := up_symm (up_by (distr_inl σ τ υ)).

  Lemma up_inl_id σ τ υ : inl_fn (τ ⊗ σ) (σ ⊗ υ) ≲ inl_fn τ υ ⊗ id_fn σ.
  Proof.
    refine (up_trans (up_inl_unitary _ (unitaryfn_swap τ σ)) _).
    refine (up_trans (up_before _ (up_id_inl σ τ υ)) _).
    refine (up_trans (up_unitary _ (unitaryfn_swap _ _)) (up_equiv _)); compute_fn2.
  Qed.

  (** ** Isometries *)

  Definition Pure {σ τ} (v : σ ⊸ τ) : Type := {κ : QType & inl_fn σ κ ≲ v}.

  Definition pure_up {σ τ τ'} {v : σ ⊸ τ} {w : σ ⊸ τ'} (p : Pure v) (q : v ≲ w) : Pure w
    := (p.1; up_trans p.2 q).

  Definition pure_inl σ κ : Pure (inl_fn σ κ) := (κ; up_equiv (fn_refl _)).
  Definition pure_inr σ κ : Pure (inr_fn κ σ) := (κ; up_inl_inr σ κ).

  Definition pure_tensor {σ τ} υ {v : σ ⊸ τ} (p : Pure v) : Pure (v ⊗ id_fn υ)
    := (υ ⊗ p.1; up_trans (up_inl_id υ σ p.1) (up_tensor υ p.2)).

  Lemma pure_compose {σ τ υ} {w : τ ⊸ υ} {v : σ ⊸ τ} : Pure w -> Pure v -> Pure (w ∘ v).
  Proof.
    intros [κ' q] [κ p]; exists (κ ⊕ κ').
    exact (up_trans (up_by (assoc_sum_inl σ κ κ')) (up_trans (up_inl κ' p) (up_before v q))).
  Qed.

  Lemma pure_unitary {σ τ} {h : σ ⊸ τ} : UnitaryFn h -> Pure h.
  Proof.
    intros p; exists (Lower fin_void); refine (up_trans (up_inl_inr _ _) _).
    refine (up_trans (up_by (lunit_sum_inr σ)) (up_trans (up_unitary _ p) (up_equiv _)));
      compute_fn.
  Qed.

  Lemma pure_alloc (α : FinType) (a : α) σ : merely (Pure (alloc α a σ)).
  Proof.
    revert α a; refine (fintype_ind_hprop _ _ _); [intros []|]; intros α IH [a | []].
    - specialize (IH a); revert IH; apply Trunc_functor; intros p.
      exact (pure_up (pure_compose (pure_tensor σ (pure_inl _ (Lower fin_unit))) p)
               (up_equiv (fn_symm (alloc_inl (β:=fin_unit) a σ)))).
    - apply tr.
      exact (pure_up (pure_compose (pure_tensor σ (pure_inr _ (Lower α)))
                        (pure_unitary (unitaryfn_alloc σ)))
               (up_equiv (fn_symm (alloc_inr (α:=α) (β:=fin_unit) tt σ)))).
  Qed.
End Isometries.
