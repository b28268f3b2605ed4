(** * Open quantum types and their bases (paper, Section 5.1)

<<
    OType              OVar X | OLower α | σ ⊗ τ | σ ⊕ τ, with [X : nat]
    basis σ m          the paper's [σ]^m, for [m : nat -> Type]
    fin_basis σ m      the same as a [FinType], for [m : nat -> FinType]
    basis_map σ h      relabel the values at the variables
    shape σ            [basis σ] at the unit type: the classical part of a basis element
    shape_of b         forget the values at the variables
    leaves b           the variables of [b] with their values, from left to right
>> *)

From HoTT Require Import Spaces.List.Core.
From HoTTQ Require Import Prelude Algebra.FinType.

Inductive OType : Type :=
| OVar (X : nat)
| OLower (α : FinType)
| OTensor (σ τ : OType)
| OSum (σ τ : OType).

Declare Scope otype_scope.
Delimit Scope otype_scope with otype.
Bind Scope otype_scope with OType.
Arguments OVar _%_nat.
Arguments OTensor (_ _)%_otype.
Arguments OSum (_ _)%_otype.

Notation "σ ⊗ τ" := (OTensor σ τ) (at level 45, left associativity) : otype_scope.
Notation "σ ⊕ τ" := (OSum σ τ) (at level 50, left associativity) : otype_scope.

(** [Paper: basis sets, Figure 8] The basis [[σ]^m] of an open type. *)
Fixpoint basis (σ : OType) (m : nat -> Type) : Type :=
  match σ with
  | OVar X => m X
  | OLower α => α
  | OTensor σ τ => basis σ m * basis τ m
  | OSum σ τ => basis σ m + basis τ m
  end.

Fixpoint finite_basis (σ : OType) (m : nat -> FinType) : Finite (basis σ m) :=
  match σ with
  | OVar X => fin_finite (m X)
  | OLower α => fin_finite α
  | OTensor σ τ =>
      finite_fin_prod (Build_FinType _ (finite_basis σ m)) (Build_FinType _ (finite_basis τ m))
  | OSum σ τ =>
      finite_fin_sum (Build_FinType _ (finite_basis σ m)) (Build_FinType _ (finite_basis τ m))
  end.

(** Its carrier is [basis σ m], and it commutes with the type formers, both by
    definition. *)
Definition fin_basis (σ : OType) (m : nat -> FinType) : FinType
  := Build_FinType (basis σ m) (finite_basis σ m).

Definition fin_basis_var X m : fin_basis (OVar X) m = m X := 1.
Definition fin_basis_lower α m : fin_basis (OLower α) m = α := 1.
Definition fin_basis_tensor σ τ m
  : fin_basis (σ ⊗ τ) m = fin_prod (fin_basis σ m) (fin_basis τ m) := 1.
Definition fin_basis_sum σ τ m
  : fin_basis (σ ⊕ τ) m = fin_sum (fin_basis σ m) (fin_basis τ m) := 1.

(** ** The basis is a functor of [m] *)

Fixpoint basis_map (σ : OType) {m n : nat -> Type} (h : forall X, m X -> n X)
  : basis σ m -> basis σ n :=
  match σ with
  | OVar X => h X
  | OLower α => fun a => a
  | OTensor σ τ => fun b => (basis_map σ h (fst b), basis_map τ h (snd b))
  | OSum σ τ => fun b =>
      match b with
      | inl b => inl (basis_map σ h b)
      | inr b => inr (basis_map τ h b)
      end
  end.

Lemma basis_map_id σ {m : nat -> Type} (h : forall X, m X -> m X)
  (p : forall X x, h X x = x) (b : basis σ m)
  : basis_map σ h b = b.
Proof.
  induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; cbn.
  - apply p.
  - reflexivity.
  - exact (path_prod' (IHσ _) (IHτ _)).
  - destruct b as [b | b]; apply ap; trivial.
Qed.

Lemma basis_map_compose σ {m n k : nat -> Type}
  (g : forall X, n X -> k X) (h : forall X, m X -> n X) (gh : forall X, m X -> k X)
  (p : forall X x, g X (h X x) = gh X x) (b : basis σ m)
  : basis_map σ g (basis_map σ h b) = basis_map σ gh b.
Proof.
  induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; cbn.
  - apply p.
  - reflexivity.
  - exact (path_prod' (IHσ _) (IHτ _)).
  - destruct b as [b | b]; apply ap; trivial.
Qed.

Lemma basis_map_homotopic σ {m n : nat -> Type} (g h : forall X, m X -> n X)
  (p : forall X x, g X x = h X x) (b : basis σ m)
  : basis_map σ g b = basis_map σ h b.
Proof.
  refine (_ @ basis_map_compose σ g (fun _ x => x) h p b).
  exact (ap _ (basis_map_id σ _ (fun _ _ => 1) b)^).
Qed.

Lemma basis_map_retract σ {m n : nat -> Type}
  (g : forall X, n X -> m X) (h : forall X, m X -> n X)
  (p : forall X x, g X (h X x) = x) (b : basis σ m)
  : basis_map σ g (basis_map σ h b) = b.
Proof.
  exact (basis_map_compose σ g h _ p b @ basis_map_id σ _ (fun _ _ => 1) b).
Qed.

(** Two elements with the same image have the same shape, so they can be zipped. *)
Lemma basis_zip σ {m n k : nat -> Type} (g : forall X, m X -> k X) (h : forall X, n X -> k X)
  (b : basis σ m) (c : basis σ n) (p : basis_map σ g b = basis_map σ h c)
  : {z : basis σ (fun X => {xy : m X * n X & g X (fst xy) = h X (snd xy)})
     & (basis_map σ (fun _ xy => fst xy.1) z = b) * (basis_map σ (fun _ xy => snd xy.1) z = c)}.
Proof.
  induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; cbn in *.
  - exact (((b, c); p); (1, 1)).
  - exact (b; (1, p)).
  - destruct (IHσ _ _ (ap fst p)) as [y [yb yc]], (IHτ _ _ (ap snd p)) as [z [zb zc]].
    exact ((y, z); (path_prod' yb zb, path_prod' yc zc)).
  - destruct b as [b | b], c as [c | c].
    + destruct (IHσ _ _ (path_sum_inl _ p)) as [z [zb zc]].
      exact (inl z; (ap inl zb, ap inl zc)).
    + destruct (inl_ne_inr _ _ p).
    + destruct (inr_ne_inl _ _ p).
    + destruct (IHτ _ _ (path_sum_inr _ p)) as [z [zb zc]].
      exact (inr z; (ap inr zb, ap inr zc)).
Qed.

Lemma basis_map_injective σ {m n : nat -> Type} (h : forall X, m X -> n X)
  (injective : forall X x y, h X x = h X y -> x = y) (b c : basis σ m)
  : basis_map σ h b = basis_map σ h c -> b = c.
Proof.
  intros p; destruct (basis_zip σ h h b c p) as [z [zb zc]].
  refine (zb^ @ _ @ zc).
  exact (basis_map_homotopic σ _ _ (fun X xy => injective X _ _ xy.2) z).
Qed.

(** ** Shapes and leaves *)

Definition shape (σ : OType) : Type := basis σ (fun _ => Unit).

Definition shape_of {σ : OType} {m : nat -> Type} : basis σ m -> shape σ
  := basis_map σ (fun _ _ => tt).

Lemma shape_of_map σ {m n : nat -> Type} (h : forall X, m X -> n X) (b : basis σ m)
  : shape_of (basis_map σ h b) = shape_of b.
Proof.
  exact (basis_map_compose σ _ h _ (fun _ _ => 1) b).
Qed.

Lemma shape_of_shape σ (s : shape σ) : shape_of s = s.
Proof.
  exact (basis_map_id σ _ (fun _ => path_unit tt) s).
Qed.

Fixpoint leaves {σ : OType} {m : nat -> Type} : basis σ m -> list {X : nat & m X} :=
  match σ with
  | OVar X => fun x => cons (X; x) nil
  | OLower α => fun _ => nil
  | OTensor σ τ => fun b => (leaves (fst b) ++ leaves (snd b))%list
  | OSum σ τ => fun b => match b with inl b => leaves b | inr b => leaves b end
  end.
