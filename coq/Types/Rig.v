(** * The inductive presentation of open type equivalence (paper, Figure 9)

<<
    σ ≋ τ            derivations from the laws of a commutative rig
    rig_equiv d      the natural equivalence [σ ⇆ τ] that [d] denotes; a coercion
    rig_lower f      [OLower α ≋ OLower β] for [f : α <~> β]
    IsRigEquiv f     some derivation denotes [f]
>>

    Figure 9 has no rule for equivalent finite types and needs none: by
    univalence they are equal. *)

From HoTTQ Require Import Prelude Algebra.FinType Types.FinTypePaths.
From HoTTQ Require Import Types.OpenType Types.OpenEquiv.

Local Open Scope otype_scope.

Reserved Notation "σ ≋ τ" (at level 70, no associativity).

(** [Paper: Figure 9] The rig relation. *)
Inductive Rig : OType -> OType -> Type :=
| rig_refl σ : σ ≋ σ
| rig_symm {σ τ} : σ ≋ τ -> τ ≋ σ
| rig_trans {σ τ ρ} : σ ≋ τ -> τ ≋ ρ -> σ ≋ ρ
| rig_tensor {σ σ' τ τ'} : σ ≋ σ' -> τ ≋ τ' -> σ ⊗ τ ≋ σ' ⊗ τ'
| rig_sum {σ σ' τ τ'} : σ ≋ σ' -> τ ≋ τ' -> σ ⊕ τ ≋ σ' ⊕ τ'
| rig_swap_tensor σ τ : σ ⊗ τ ≋ τ ⊗ σ
| rig_swap_sum σ τ : σ ⊕ τ ≋ τ ⊕ σ
| rig_assoc_tensor σ τ ρ : σ ⊗ (τ ⊗ ρ) ≋ (σ ⊗ τ) ⊗ ρ
| rig_assoc_sum σ τ ρ : σ ⊕ (τ ⊕ ρ) ≋ (σ ⊕ τ) ⊕ ρ
| rig_distr σ τ ρ : σ ⊗ (τ ⊕ ρ) ≋ (σ ⊗ τ) ⊕ (σ ⊗ ρ)
| rig_lower_tensor α β : OLower α ⊗ OLower β ≋ OLower (fin_prod α β)
| rig_lower_sum α β : OLower α ⊕ OLower β ≋ OLower (fin_sum α β)
| rig_lunit_tensor σ : OLower fin_unit ⊗ σ ≋ σ
| rig_lunit_sum σ : OLower fin_void ⊕ σ ≋ σ
| rig_lzero σ : OLower fin_void ⊗ σ ≋ OLower fin_void
where "σ ≋ τ" := (Rig σ τ) : type_scope.

(** [Paper: Section 5.2] Every derivation denotes a unitary equivalence. *)
Fixpoint rig_equiv {σ τ : OType} (d : σ ≋ τ) : σ ⇆ τ :=
  match d with
  | rig_refl σ => oequiv_refl σ
  | rig_symm _ _ d => oequiv_symm (rig_equiv d)
  | rig_trans _ _ _ d e => oequiv_trans (rig_equiv d) (rig_equiv e)
  | rig_tensor _ _ _ _ d e => oequiv_tensor (rig_equiv d) (rig_equiv e)
  | rig_sum _ _ _ _ d e => oequiv_sum (rig_equiv d) (rig_equiv e)
  | rig_swap_tensor σ τ => oequiv_swap_tensor σ τ
  | rig_swap_sum σ τ => oequiv_swap_sum σ τ
  | rig_assoc_tensor σ τ ρ => oequiv_assoc_tensor σ τ ρ
  | rig_assoc_sum σ τ ρ => oequiv_assoc_sum σ τ ρ
  | rig_distr σ τ ρ => oequiv_distr σ τ ρ
  | rig_lower_tensor α β => oequiv_lower_tensor α β
  | rig_lower_sum α β => oequiv_lower_sum α β
  | rig_lunit_tensor σ => oequiv_lunit_tensor σ
  | rig_lunit_sum σ => oequiv_lunit_sum σ
  | rig_lzero σ => oequiv_lzero σ
  end.

Coercion rig_equiv : Rig >-> OpenEquiv.

Definition IsRigEquiv {σ τ : OType} (f : σ ⇆ τ) : Type
  := {d : σ ≋ τ & forall m b, d m b = f m b}.

(** ** Derived rules *)

Definition rig_distr_r σ τ ρ : (σ ⊕ τ) ⊗ ρ ≋ (σ ⊗ ρ) ⊕ (τ ⊗ ρ)
  := rig_trans (rig_swap_tensor _ _)
       (rig_trans (rig_distr _ _ _) (rig_sum (rig_swap_tensor _ _) (rig_swap_tensor _ _))).

Definition rig_runit_sum σ : σ ⊕ OLower fin_void ≋ σ
  := rig_trans (rig_swap_sum _ _) (rig_lunit_sum σ).

Definition rig_exchange_tensor σ τ ρ : (σ ⊗ τ) ⊗ ρ ≋ (σ ⊗ ρ) ⊗ τ
  := rig_trans (rig_symm (rig_assoc_tensor _ _ _))
       (rig_trans (rig_tensor (rig_refl σ) (rig_swap_tensor _ _)) (rig_assoc_tensor _ _ _)).

Definition rig_exchange_sum σ τ ρ : (σ ⊕ τ) ⊕ ρ ≋ (σ ⊕ ρ) ⊕ τ
  := rig_trans (rig_symm (rig_assoc_sum _ _ _))
       (rig_trans (rig_sum (rig_refl σ) (rig_swap_sum _ _)) (rig_assoc_sum _ _ _)).

Definition rig_interchange_sum σ σ' τ τ' : (σ ⊕ σ') ⊕ (τ ⊕ τ') ≋ (σ ⊕ τ) ⊕ (σ' ⊕ τ')
  := rig_trans (rig_assoc_sum _ _ _)
       (rig_trans (rig_sum (rig_exchange_sum _ _ _) (rig_refl τ'))
          (rig_symm (rig_assoc_sum _ _ _))).

Definition rig_lower `{Univalence} {α β : FinType} (f : α <~> β) : OLower α ≋ OLower β
  := transport (fun γ => OLower α ≋ OLower γ) (path_fintype f) (rig_refl _).

Lemma rig_lower_apply `{Univalence} {α β : FinType} (f : α <~> β) m (a : α)
  : rig_lower f m a = f a.
Proof.
  refine (_ @ transport_path_fintype f a); unfold rig_lower.
  by destruct (path_fintype f).
Qed.

Arguments rig_lower : simpl never.
