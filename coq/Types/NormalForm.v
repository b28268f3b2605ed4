(** * Normal forms of open types (paper, Proposition 17)

<<
    monomial α xs      Lower α ⊗ X₁ ⊗ ... ⊗ Xₙ, where [xs] lists Xₙ first
    polynomial N       the sum of the monomials in the list [N]
    otype_normal_form  the paper's N_σ
    otype_ind_normal   induction over normal forms
>> *)

From HoTT Require Import Spaces.List.Core.
From HoTTQ Require Import Prelude Algebra.FinType Types.OpenType Types.OpenEquiv Types.Rig.

Local Open Scope list_scope.
Local Open Scope otype_scope.

Fixpoint monomial (α : FinType) (xs : list nat) : OType :=
  match xs with
  | nil => OLower α
  | X :: xs => monomial α xs ⊗ OVar X
  end.

Definition NormalForm : Type := list (FinType * list nat).

Fixpoint polynomial (N : NormalForm) : OType :=
  match N with
  | nil => OLower fin_void
  | (α, xs) :: N => monomial α xs ⊕ polynomial N
  end.

Fixpoint normal_scale (α : FinType) (xs : list nat) (N : NormalForm) : NormalForm :=
  match N with
  | nil => nil
  | (β, ys) :: N => (fin_prod α β, ys ++ xs) :: normal_scale α xs N
  end.

Fixpoint normal_tensor (M N : NormalForm) : NormalForm :=
  match M with
  | nil => nil
  | (α, xs) :: M => normal_scale α xs N ++ normal_tensor M N
  end.

Fixpoint otype_normal_form (σ : OType) : NormalForm :=
  match σ with
  | OVar X => (fin_unit, X :: nil) :: nil
  | OLower α => (α, nil) :: nil
  | OTensor σ τ => normal_tensor (otype_normal_form σ) (otype_normal_form τ)
  | OSum σ τ => otype_normal_form σ ++ otype_normal_form τ
  end.

Definition rig_monomial_tensor α xs β ys
  : monomial α xs ⊗ monomial β ys ≋ monomial (fin_prod α β) (ys ++ xs).
Proof.
  induction ys as [| Y ys IH]; cbn.
  - induction xs as [| X xs IH]; cbn.
    + apply rig_lower_tensor.
    + exact (rig_trans (rig_exchange_tensor _ _ _) (rig_tensor IH (rig_refl _))).
  - exact (rig_trans (rig_assoc_tensor _ _ _) (rig_tensor IH (rig_refl _))).
Defined.

Definition rig_polynomial_sum M N : polynomial M ⊕ polynomial N ≋ polynomial (M ++ N).
Proof.
  induction M as [| [α xs] M IH]; cbn.
  - apply rig_lunit_sum.
  - exact (rig_trans (rig_symm (rig_assoc_sum _ _ _)) (rig_sum (rig_refl _) IH)).
Defined.

Definition rig_polynomial_scale α xs N
  : monomial α xs ⊗ polynomial N ≋ polynomial (normal_scale α xs N).
Proof.
  induction N as [| [β ys] N IH]; cbn.
  - exact (rig_trans (rig_swap_tensor _ _) (rig_lzero _)).
  - exact (rig_trans (rig_distr _ _ _) (rig_sum (rig_monomial_tensor α xs β ys) IH)).
Defined.

Definition rig_polynomial_tensor M N : polynomial M ⊗ polynomial N ≋ polynomial (normal_tensor M N).
Proof.
  induction M as [| [α xs] M IH]; cbn.
  - apply rig_lzero.
  - refine (rig_trans (rig_distr_r _ _ _) (rig_trans _ (rig_polynomial_sum _ _))).
    exact (rig_sum (rig_polynomial_scale α xs N) IH).
Defined.

(** [Paper: Proposition 17] Every open type is related to its normal form. *)
Definition rig_normal_form (σ : OType) : σ ≋ polynomial (otype_normal_form σ).
Proof.
  induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; cbn.
  - exact (rig_symm (rig_trans (rig_runit_sum _) (rig_lunit_tensor _))).
  - exact (rig_symm (rig_runit_sum _)).
  - exact (rig_trans (rig_tensor IHσ IHτ) (rig_polynomial_tensor _ _)).
  - exact (rig_trans (rig_sum IHσ IHτ) (rig_polynomial_sum _ _)).
Defined.

Lemma otype_ind_normal (P : OType -> Type)
  (P_rig : forall σ τ, σ ≋ τ -> P σ -> P τ)
  (P_monomial : forall α xs, P (monomial α xs))
  (P_sum : forall σ τ, P σ -> P τ -> P (σ ⊕ τ))
  (σ : OType) : P σ.
Proof.
  apply (P_rig _ _ (rig_symm (rig_normal_form σ))).
  induction (otype_normal_form σ) as [| [α xs] N IH].
  - exact (P_monomial fin_void nil).
  - exact (P_sum _ _ (P_monomial α xs) IH).
Qed.
