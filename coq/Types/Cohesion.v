(** * Equivalences of open types only rearrange the variables (paper, Section 5.2)

<<
    leaves_rig, leaves_oequiv    the leaves of [f b] are a permutation of those of [b]
    variables b                  the type variables at the leaves of [b]
    variable_product xs          X₁ ⊗ ... ⊗ Xₙ
>> *)

From HoTT Require Import Spaces.List.Core.
From HoTTQ Require Import Prelude Algebra.FinType Types.OpenType Types.OpenEquiv Types.Rig.
From HoTTQ Require Import Types.NormalForm Types.RigComplete.
From HoTTQ Require Export Types.Permutation.

Local Open Scope list_scope.
Local Open Scope otype_scope.

(** [Paper: Lemma 16] A derivation permutes the leaves of a basis element. *)
Theorem leaves_rig {σ τ} (d : σ ≋ τ) m (b : basis σ m) : Permutation (leaves (d m b)) (leaves b).
Proof.
  induction d as [σ | σ τ d IH | σ τ ρ d IH e IH' | σ σ' τ τ' d IH e IH' | σ σ' τ τ' d IH e IH'
                 | σ τ | σ τ | σ τ ρ | σ τ ρ | σ τ ρ | α β | α β | σ | σ | σ].
  - apply permutation_refl.
  - apply permutation_symm; specialize (IH ((d m)^-1 b)); by rewrite eisretr in IH.
  - exact (permutation_trans (IH' _) (IH b)).
  - exact (permutation_app (IH (fst b)) (IH' (snd b))).
  - destruct b as [b | b]; [exact (IH b) | exact (IH' b)].
  - apply permutation_app_comm.
  - destruct b as [b | b]; apply permutation_refl.
  - apply permutation_app_assoc.
  - destruct b as [b | [b | b]]; apply permutation_refl.
  - destruct b as [a [b | b]]; apply permutation_refl.
  - apply permutation_refl.
  - destruct b as [b | b]; apply permutation_refl.
  - apply permutation_refl.
  - destruct b as [[] | b]; apply permutation_refl.
  - destruct b as [[] b].
Qed.

(** [Paper: Lemma 15] So does every natural equivalence. *)
Theorem leaves_oequiv `{Univalence} {σ τ} (f : σ ⇆ τ) m (b : basis σ m)
  : Permutation (leaves (f m b)) (leaves b).
Proof.
  destruct (rig_complete f) as [d denotes]; rewrite <- denotes; apply leaves_rig.
Qed.

Definition variables {σ m} (b : basis σ m) : list nat := list_map pr1 (leaves b).

Definition variable_product (xs : list nat) : OType := monomial fin_unit xs.

Lemma rig_monomial_permutation α {xs ys} : Permutation xs ys -> monomial α xs ≋ monomial α ys.
Proof.
  induction 1 as [xs | X xs ys _ IH | X Y xs | xs ys zs _ IH _ IH'].
  - apply rig_refl.
  - exact (rig_tensor IH (rig_refl _)).
  - apply rig_exchange_tensor.
  - exact (rig_trans IH IH').
Qed.

Lemma variables_monomial α xs {m} (b : basis (monomial α xs) m) : Permutation (variables b) xs.
Proof.
  induction xs as [| X xs IH].
  - apply permutation_refl.
  - refine (permutation_trans (permutation_map pr1 (permutation_app_comm _ _)) _).
    exact (permutation_cons X (IH (fst b))).
Qed.

(** The variables of the summand of a normal form in which [b] lies. *)
Fixpoint summand_variables (N : NormalForm) {m} : basis (polynomial N) m -> list nat :=
  match N with
  | nil => fun _ => nil
  | (α, xs) :: N => fun b => match b with inl _ => xs | inr b => summand_variables N b end
  end.

Lemma variables_polynomial N {m} (b : basis (polynomial N) m)
  : Permutation (variables b) (summand_variables N b).
Proof.
  induction N as [| [α xs] N IH]; [destruct b |].
  destruct b as [b | b]; [exact (variables_monomial α xs b) | exact (IH b)].
Qed.

(** [Paper: Lemma 19] If an equivalence of normal forms takes some element of
    one summand into another, their products of variables are related. *)
Theorem rig_related_summands `{Univalence} {N N'} (f : polynomial N ⇆ polynomial N')
  (s : shape (polynomial N))
  : variable_product (summand_variables N s) ≋ variable_product (summand_variables N' (f _ s)).
Proof.
  apply rig_monomial_permutation.
  refine (permutation_trans (permutation_symm (variables_polynomial N s)) _).
  refine (permutation_trans _ (variables_polynomial N' (f _ s))).
  exact (permutation_symm (permutation_map pr1 (leaves_oequiv f _ s))).
Qed.
