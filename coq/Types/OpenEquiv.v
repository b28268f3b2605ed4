(** * Unitary equivalences of open types (paper, Section 5.1)

    The paper takes [σ ⇆ τ] to be any family of equivalences between the bases
    and appeals to parametricity.  That is a metatheorem, which excluded middle
    contradicts, so naturality in [m] is part of the definition here.

<<
    σ ⇆ τ                                  [f m : basis σ m <~> basis τ m], natural in [m]
    oequiv_natural f h b                   the naturality square
    oequiv_refl, oequiv_symm, oequiv_trans, oequiv_tensor, oequiv_sum
    oequiv_lower f                        an equivalence of finite types
    oequiv_swap_tensor, ...               the ten generators of Figure 9
>> *)

From HoTTQ Require Import Prelude Algebra.FinType Types.OpenType.

Local Open Scope otype_scope.

Definition IsNatural {σ τ : OType} (f : forall m, basis σ m -> basis τ m) : Type
  := forall m n (h : forall X, m X -> n X) b, f n (basis_map σ h b) = basis_map τ h (f m b).

(** [Paper: unitary equivalence, Section 5.1] Equivalences of bases, natural in [m]. *)
Record OpenEquiv (σ τ : OType) := {
  oequiv_at :> forall m, basis σ m <~> basis τ m;
  isnatural_oequiv : IsNatural (fun m => oequiv_at m)
}.

Arguments oequiv_at {σ τ} _ m.
Arguments isnatural_oequiv {σ τ} _.

Notation "σ ⇆ τ" := (OpenEquiv σ τ) (at level 70, no associativity) : type_scope.

Definition oequiv_natural {σ τ} (f : σ ⇆ τ) {m n : nat -> Type} (h : forall X, m X -> n X) b
  : f n (basis_map σ h b) = basis_map τ h (f m b)
  := isnatural_oequiv f m n h b.

Lemma shape_of_oequiv {σ τ} (f : σ ⇆ τ) {m} (b : basis σ m)
  : shape_of (f m b) = f _ (shape_of b).
Proof.
  exact (oequiv_natural f _ b)^.
Qed.

(** [Paper: Proposition 18] The summand and the classical value of [f b] depend
    only on those of [b], whatever the type variables stand for. *)
Theorem oequiv_shape_independent {σ τ} (f : σ ⇆ τ) {m n} (b : basis σ m) (c : basis σ n)
  : shape_of b = shape_of c -> shape_of (f m b) = shape_of (f n c).
Proof.
  intros p; by rewrite 2 shape_of_oequiv, p.
Qed.

(** ** Equivalence and congruence *)

Definition oequiv_refl (σ : OType) : σ ⇆ σ
  := Build_OpenEquiv σ σ (fun _ => equiv_idmap) (fun _ _ _ _ => 1).

Lemma isnatural_inverse {σ τ} (f : σ ⇆ τ) : IsNatural (fun m => (f m)^-1).
Proof.
  intros m n h b; apply moveR_equiv_V.
  by rewrite oequiv_natural, eisretr.
Qed.

Definition oequiv_symm {σ τ} (f : σ ⇆ τ) : τ ⇆ σ
  := Build_OpenEquiv τ σ (fun m => equiv_inverse (f m)) (isnatural_inverse f).

Definition oequiv_trans {σ τ ρ} (f : σ ⇆ τ) (g : τ ⇆ ρ) : σ ⇆ ρ
  := Build_OpenEquiv σ ρ (fun m => g m oE f m)
       (fun m n h b => ap (g n) (oequiv_natural f h b) @ oequiv_natural g h (f m b)).

Definition oequiv_tensor {σ σ' τ τ'} (f : σ ⇆ σ') (g : τ ⇆ τ') : σ ⊗ τ ⇆ σ' ⊗ τ'
  := Build_OpenEquiv (σ ⊗ τ) (σ' ⊗ τ') (fun m => f m *E g m)
       (fun m n h b => path_prod' (oequiv_natural f h (fst b)) (oequiv_natural g h (snd b))).

Definition oequiv_sum {σ σ' τ τ'} (f : σ ⇆ σ') (g : τ ⇆ τ') : σ ⊕ τ ⇆ σ' ⊕ τ'.
Proof.
  apply (Build_OpenEquiv (σ ⊕ τ) (σ' ⊕ τ') (fun m => f m +E g m)).
  intros m n h [b | b].
  - exact (ap inl (oequiv_natural f h b)).
  - exact (ap inr (oequiv_natural g h b)).
Defined.

Definition oequiv_lower {α β : FinType} (f : α <~> β) : OLower α ⇆ OLower β
  := Build_OpenEquiv (OLower α) (OLower β) (fun _ => f) (fun _ _ _ _ => 1).

(** ** The generators *)

Definition oequiv_swap_tensor σ τ : σ ⊗ τ ⇆ τ ⊗ σ
  := Build_OpenEquiv (σ ⊗ τ) (τ ⊗ σ) (fun _ => equiv_prod_symm _ _) (fun _ _ _ _ => 1).

Definition oequiv_swap_sum σ τ : σ ⊕ τ ⇆ τ ⊕ σ.
Proof.
  apply (Build_OpenEquiv (σ ⊕ τ) (τ ⊕ σ) (fun _ => equiv_sum_symm _ _)).
  by intros m n h [b | b].
Defined.

Definition oequiv_assoc_tensor σ τ ρ : σ ⊗ (τ ⊗ ρ) ⇆ (σ ⊗ τ) ⊗ ρ
  := Build_OpenEquiv (σ ⊗ (τ ⊗ ρ)) ((σ ⊗ τ) ⊗ ρ) (fun _ => equiv_prod_assoc _ _ _)
       (fun _ _ _ _ => 1).

Definition oequiv_assoc_sum σ τ ρ : σ ⊕ (τ ⊕ ρ) ⇆ (σ ⊕ τ) ⊕ ρ.
Proof.
  apply (Build_OpenEquiv (σ ⊕ (τ ⊕ ρ)) ((σ ⊕ τ) ⊕ ρ)
           (fun _ => equiv_inverse (equiv_sum_assoc _ _ _))).
  by intros m n h [b | [b | b]].
Defined.

Definition oequiv_distr σ τ ρ : σ ⊗ (τ ⊕ ρ) ⇆ (σ ⊗ τ) ⊕ (σ ⊗ ρ).
Proof.
  apply (Build_OpenEquiv (σ ⊗ (τ ⊕ ρ)) ((σ ⊗ τ) ⊕ (σ ⊗ ρ)) (fun _ => sum_distrib_l _ _ _)).
  by intros m n h [a [b | b]].
Defined.

Definition oequiv_lower_tensor α β : OLower α ⊗ OLower β ⇆ OLower (fin_prod α β)
  := Build_OpenEquiv (OLower α ⊗ OLower β) (OLower (fin_prod α β))
       (fun _ => equiv_idmap) (fun _ _ _ _ => 1).

Definition oequiv_lower_sum α β : OLower α ⊕ OLower β ⇆ OLower (fin_sum α β).
Proof.
  apply (Build_OpenEquiv (OLower α ⊕ OLower β) (OLower (fin_sum α β)) (fun _ => equiv_idmap)).
  by intros m n h [b | b].
Defined.

Definition oequiv_lunit_tensor σ : OLower fin_unit ⊗ σ ⇆ σ
  := Build_OpenEquiv (OLower fin_unit ⊗ σ) σ (fun _ => prod_unit_l _) (fun _ _ _ _ => 1).

Definition oequiv_lunit_sum σ : OLower fin_void ⊕ σ ⇆ σ.
Proof.
  apply (Build_OpenEquiv (OLower fin_void ⊕ σ) σ (fun _ => sum_empty_l _)).
  by intros m n h [[] | b].
Defined.

Definition oequiv_lzero σ : OLower fin_void ⊗ σ ⇆ OLower fin_void
  := Build_OpenEquiv (OLower fin_void ⊗ σ) (OLower fin_void) (fun _ => prod_empty_l _)
       (fun _ _ _ _ => 1).

(** The paper's [distr], which turns a control bit into a choice of summand. *)
Definition equiv_distr_bool (A : Type) : Bool * A <~> A + A.
Proof.
  apply (equiv_adjointify (fun x : Bool * A => if fst x then inr (snd x) else inl (snd x))
           (fun y => match y with inl a => (false, a) | inr a => (true, a) end)).
  - by intros [a | a].
  - by intros [[|] a].
Defined.

Definition oequiv_distr_bool σ : OLower fin_bool ⊗ σ ⇆ σ ⊕ σ.
Proof.
  apply (Build_OpenEquiv (OLower fin_bool ⊗ σ) (σ ⊕ σ) (fun _ => equiv_distr_bool _)).
  by intros m n h [[|] b].
Defined.
