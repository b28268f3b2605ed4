(** * A unitary that fixes a summand is block diagonal *)

From HoTTQ Require Import Prelude Algebra.Unitary.

Local Open Scope scalar_scope.

Section Block.
  Context `{Univalence} {R : StarRing} {α κ κ' : FinType}
    (M : UMatrix (fin_sum α κ) (fin_sum α κ'))
    (fixes : forall y a, M y (inl a) = delta (α:=fin_sum α κ') y (inl a)).

  Local Lemma corner_zero a k : M (inl a) (inr k) = 0.
  Proof.
    refine (_ @ ap (fun A : Matrix (fin_sum α κ) (fin_sum α κ) => A (inl a) (inr k))
                  (unitary_l (isunitary M)) @ delta_inl_inr a k).
    refine ((sum_delta_l' (α:=fin_sum α κ') (inl a) (fun y => M y (inr k)))^ @ _).
    apply sum_ext; intros y; unfold madjoint; by rewrite fixes, star_delta.
  Qed.

  Local Lemma isunitary_corner : IsUnitary (fun k' k => M (inr k') (inr k) : R).
  Proof.
    split; apply path_matrix; intros x y.
    - refine (_ @ ap (fun A : Matrix (fin_sum α κ) (fin_sum α κ) => A (inr x) (inr y))
                    (unitary_l (isunitary M)) @ delta_inr x y).
      unfold mmul, madjoint; rewrite sum_sum, (sum_eq_zero (α:=α)); [ring|].
      intros a; rewrite (corner_zero a y); ring.
    - refine (_ @ ap (fun A : Matrix (fin_sum α κ') (fin_sum α κ') => A (inr x) (inr y))
                    (unitary_r (isunitary M)) @ delta_inr x y).
      unfold mmul, madjoint; rewrite sum_sum, (sum_eq_zero (α:=α)); [ring|].
      intros a; rewrite fixes, delta_inr_inl; ring.
  Qed.

  Theorem unitary_fixing_summand : {W : UMatrix κ κ' & M = uplus (uid α) W}.
  Proof.
    exists {| isunitary := isunitary_corner |}.
    apply path_umatrix_entries; intros [b | k'] [a | k].
    - exact (fixes _ _ @ delta_inl b a).
    - apply corner_zero.
    - exact (fixes _ _ @ delta_inr_inl _ _).
    - reflexivity.
  Qed.
End Block.
