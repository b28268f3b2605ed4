(** * Conjugation of square matrices

    [conjugate M ρ] is [M ρ M†], the paper's [M^*].  The operations of
    [Density] are defined on matrices; the lemmas here say that they commute
    with conjugation, so that they descend to all quantum types. *)

From HoTTQ Require Import Prelude Algebra.Unitary.

Local Open Scope scalar_scope.

Definition conjugate {R : StarRing} {α β : FinType} (M : Matrix α β) (ρ : Matrix α α) : Matrix β β
  := mmul M (mmul ρ (madjoint M)).

Section Conjugate.
  Context `{Funext} {R : StarRing}.
  Implicit Types α β γ I : FinType.

  Lemma conjugate_id {α} (ρ : Matrix α α) : conjugate (mid α) ρ = ρ.
  Proof. unfold conjugate; by rewrite madjoint_id, mmul_id_l, mmul_id_r. Qed.

  Lemma conjugate_mul {α β γ} (N : Matrix β γ) (M : Matrix α β) ρ
    : conjugate (mmul N M) ρ = conjugate N (conjugate M ρ).
  Proof. unfold conjugate; by rewrite madjoint_mul, !mmul_assoc. Qed.

  Lemma conjugate_entry {α β} (M : Matrix α β) ρ b b'
    : conjugate M ρ b b' = ∑ a : α, ∑ a' : α, M b a * ρ a a' * star (M b' a').
  Proof.
    apply sum_ext; intros a; refine (sum_mul_l _ _ @ _).
    apply sum_ext; intros a'; apply smul_assoc.
  Qed.

  Lemma conjugate_mfun {α β} (e : α <~> β) ρ
    : conjugate (mfun e) ρ = fun b b' => ρ (e^-1 b) (e^-1 b').
  Proof.
    apply path_matrix; intros b b'; unfold conjugate.
    by rewrite mfun_mmul_entry, madjoint_mfun, mmul_mfun_entry.
  Qed.

  Lemma conjugate_comb {α β} (M : Matrix α β) I (c : I -> R) (ρ : I -> Matrix α α)
    : conjugate M (fun a a' => ∑ i : I, c i * ρ i a a')
      = fun b b' => ∑ i : I, c i * conjugate M (ρ i) b b'.
  Proof.
    apply path_matrix; intros b b'; symmetry.
    rewrite (sum_ext _ _ (fun i => (c i *: conjugate_entry M (ρ i) b b') @ sum_mul_l _ _)).
    rewrite conjugate_entry, sum_swap; apply sum_ext; intros a.
    rewrite (sum_ext _ _ (fun i => sum_mul_l _ _)), sum_swap; apply sum_ext; intros a'.
    rewrite sum_mul_l, sum_mul_r; apply sum_ext; intros i; ring.
  Qed.

  Lemma conjugate_zero {α β} (M : Matrix α β) : conjugate M (fun _ _ => 0) = fun _ _ => 0.
  Proof.
    apply path_matrix; intros b b'; rewrite conjugate_entry.
    apply sum_eq_zero; intros a; apply sum_eq_zero; intros a'; ring.
  Qed.

  Lemma conjugate_add {α β} (M : Matrix α β) (ρ ρ' : Matrix α α)
    : conjugate M (fun a a' => ρ a a' + ρ' a a')
      = fun b b' => conjugate M ρ b b' + conjugate M ρ' b b'.
  Proof.
    apply path_matrix; intros b b'; rewrite 3 conjugate_entry.
    rewrite <- sum_add; apply sum_ext; intros a.
    rewrite <- sum_add; apply sum_ext; intros a'; ring.
  Qed.

  Lemma conjugate_scale {α β} (M : Matrix α β) (c : R) (ρ : Matrix α α)
    : conjugate M (fun a a' => c * ρ a a') = fun b b' => c * conjugate M ρ b b'.
  Proof.
    apply path_matrix; intros b b'; rewrite 2 conjugate_entry.
    rewrite sum_mul_l; apply sum_ext; intros a.
    rewrite sum_mul_l; apply sum_ext; intros a'; ring.
  Qed.

  Lemma conjugate_tensor {α β α' β'} (M : Matrix α β) (N : Matrix α' β') ρ ρ'
    : conjugate (mtensor M N) (mtensor ρ ρ') = mtensor (conjugate M ρ) (conjugate N ρ').
  Proof. unfold conjugate; by rewrite madjoint_tensor, 2 mtensor_mul. Qed.

  Lemma conjugate_plus {α β α' β'} (M : Matrix α β) (N : Matrix α' β') ρ ρ'
    : conjugate (mplus M N) (mplus ρ ρ') = mplus (conjugate M ρ) (conjugate N ρ').
  Proof. unfold conjugate; by rewrite madjoint_plus, <- 2 mplus_mul. Qed.

  (** A principal submatrix is a conjugate. *)
  Lemma conjugate_restrict {α β} (i : α -> β) (ρ : Matrix β β)
    : conjugate (madjoint (mfun i)) ρ = fun a a' => ρ (i a) (i a').
  Proof.
    apply path_matrix; intros a a'; unfold conjugate; rewrite madjoint_adjoint.
    refine (_ @ sum_delta_l' (i a) (fun b => ρ b (i a'))); apply sum_ext; intros b.
    rewrite mmul_mfun_entry; unfold madjoint, mfun; by rewrite star_delta.
  Qed.

  Local Lemma conjugate_block {α β γ δ : FinType} (M : Matrix α β) (B : Matrix γ δ)
    (i : α -> γ) (j : β -> δ) (ρ : Matrix γ γ)
    : mmul (madjoint B) (mfun j) = mmul (mfun i) (madjoint M)
      -> conjugate M (fun a a' => ρ (i a) (i a')) = fun b b' => conjugate B ρ (j b) (j b').
  Proof.
    intros p; apply (ap madjoint) in p; rewrite 2 madjoint_mul, 2 madjoint_adjoint in p.
    rewrite <- (conjugate_restrict i ρ), <- (conjugate_restrict j (conjugate B ρ)).
    by rewrite <- 2 conjugate_mul, p.
  Qed.

  Lemma conjugate_block1 {α β α' β'} (M : Matrix α β) (N : Matrix α' β')
    (ρ : Matrix (fin_sum α α') (fin_sum α α'))
    : conjugate M (fun a a' => ρ (inl a) (inl a'))
      = fun b b' => conjugate (mplus M N) ρ (inl b) (inl b').
  Proof.
    apply (conjugate_block (γ := fin_sum α α') (δ := fin_sum β β') M _ inl inl).
    rewrite madjoint_plus; apply mplus_inl.
  Qed.

  Lemma conjugate_block2 {α β α' β'} (M : Matrix α β) (N : Matrix α' β')
    (ρ : Matrix (fin_sum α α') (fin_sum α α'))
    : conjugate N (fun a a' => ρ (inr a) (inr a'))
      = fun b b' => conjugate (mplus M N) ρ (inr b) (inr b').
  Proof.
    apply (conjugate_block (γ := fin_sum α α') (δ := fin_sum β β') N _ inr inr).
    rewrite madjoint_plus; apply mplus_inr.
  Qed.

  Lemma conjugate_trace {α β} (M : Matrix α β) (ρ : Matrix α α)
    : IsIsometry M -> ∑ b : β, conjugate M ρ b b = ∑ a : α, ρ a a.
  Proof.
    intros isometry; transitivity (∑ a : α, mmul (mmul ρ (madjoint M)) M a a).
    - refine (sum_swap _ @ _); apply sum_ext; intros a; apply sum_ext; intros b.
      apply smul_comm.
    - by rewrite <- mmul_assoc, isometry, mmul_id_r.
  Qed.
End Conjugate.
