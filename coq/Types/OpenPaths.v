(** * The unitary of an equivalence of open types (paper, Section 5.3)

    [oequiv_path f m] is the paper's [[f]^m].  It is the cell of a permutation
    matrix, and it respects every way of combining equivalences. *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Types.OpenType Types.OpenEquiv Types.UnitaryPaths.

Section OpenPaths.
  Context `{Univalence} {R : StarRing}.

  Definition oequiv_fin {σ τ} (f : σ ⇆ τ) (m : nat -> FinType) : fin_basis σ m <~> fin_basis τ m
    := f m.

  Definition oequiv_path {σ τ} (f : σ ⇆ τ) (m : nat -> FinType)
    : Lower (fin_basis σ m) = Lower (fin_basis τ m)
    := perm_path (oequiv_fin f m).

  Lemma oequiv_path_cell {σ τ} (f : σ ⇆ τ) m : oequiv_path f m = cell (uperm (oequiv_fin f m)).
  Proof. apply perm_path_cell. Qed.

  Lemma oequiv_path_homotopy {σ τ} (f g : σ ⇆ τ) (m : nat -> FinType)
    : f m == g m -> oequiv_path f m = oequiv_path g m.
  Proof. exact (perm_path_homotopy (oequiv_fin f m) (oequiv_fin g m)). Qed.

  Lemma oequiv_path_refl σ m : oequiv_path (oequiv_refl σ) m = 1.
  Proof. exact (perm_path_id (fin_basis σ m)). Qed.

  Lemma oequiv_path_symm {σ τ} (f : σ ⇆ τ) m : oequiv_path (oequiv_symm f) m = (oequiv_path f m)^.
  Proof. exact (perm_path_inverse (oequiv_fin f m)). Qed.

  Lemma oequiv_path_trans {σ τ ρ} (f : σ ⇆ τ) (g : τ ⇆ ρ) m
    : oequiv_path (oequiv_trans f g) m = oequiv_path f m @ oequiv_path g m.
  Proof. exact (perm_path_compose (oequiv_fin f m) (oequiv_fin g m)). Qed.

  Lemma oequiv_path_tensor {σ σ' τ τ'} (f : σ ⇆ σ') (g : τ ⇆ τ') m
    : oequiv_path (oequiv_tensor f g) m = (oequiv_path f m ⊗ oequiv_path g m)%path.
  Proof. exact (perm_path_prod (oequiv_fin f m) (oequiv_fin g m)). Qed.

  Lemma oequiv_path_sum {σ σ' τ τ'} (f : σ ⇆ σ') (g : τ ⇆ τ') m
    : oequiv_path (oequiv_sum f g) m = (oequiv_path f m ⊕ oequiv_path g m)%path.
  Proof. exact (perm_path_sum (oequiv_fin f m) (oequiv_fin g m)). Qed.
End OpenPaths.

Arguments oequiv_path : simpl never.
