(** * Matrices between finite types (paper §2.3)

    A [Matrix α β] is a linear map from [α] to [β]: it has a row for each element
    of [β] and a column for each element of [α], and [M b a] is an entry.

<<
    mid α            the identity
    mmul N M         the product: [M] acts first
    madjoint M       the conjugate transpose
    mtensor M N      the Kronecker product, between [fin_prod]s
    mplus M N        the direct sum, between [fin_sum]s
    mfun f           the matrix that sends basis vector [a] to basis vector [f a]
    path_matrix      matrices with equal entries are equal
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Algebra.Sum.

Local Open Scope scalar_scope.

Definition Matrix {R : StarRing} (α β : FinType) : Type := β -> α -> R.
Identity Coercion matrix_entry : Matrix >-> Funclass.

Section Operations.
  Context {R : StarRing}.

  Definition mid (α : FinType) : Matrix α α := fun b a => delta b a.

  Definition mfun {α β : FinType} (f : α -> β) : Matrix α β := fun b a => delta b (f a).

  Definition mmul {α β γ} (N : Matrix β γ) (M : Matrix α β) : Matrix α γ
    := fun c a => ∑ b : β, N c b * M b a.

  Definition madjoint {α β} (M : Matrix α β) : Matrix β α := fun a b => star (M b a).

  Definition mtensor {α β α' β'} (M : Matrix α β) (N : Matrix α' β')
    : Matrix (fin_prod α α') (fin_prod β β')
    := fun b a => M (fst b) (fst a) * N (snd b) (snd a).

  Definition mplus {α β α' β'} (M : Matrix α β) (N : Matrix α' β')
    : Matrix (fin_sum α α') (fin_sum β β')
    := fun b a => match b, a with
                  | inl b, inl a => M b a
                  | inr b, inr a => N b a
                  | _, _ => 0
                  end.

  Lemma mmul_mfun_entry {α β γ : FinType} (M : Matrix β γ) (f : α -> β) c a
    : mmul M (mfun f) c a = M c (f a).
  Proof. apply sum_delta_r. Qed.

  Lemma mfun_mmul_entry {α β γ : FinType} (e : β <~> γ) (M : Matrix α β) c a
    : mmul (mfun e) M c a = M (e^-1 c) a.
  Proof.
    rewrite <- (sum_delta_l (e^-1 c) (fun b => M b a)); apply sum_ext; intro b.
    by rewrite <- (delta_equiv e), eisretr.
  Qed.
End Operations.

Section Laws.
  Context `{Funext} {R : StarRing}.
  Implicit Types α β γ δ : FinType.

  Lemma path_matrix {α β} (M N : Matrix α β) : (forall b a, M b a = N b a) -> M = N.
  Proof. intro p; funext b a; apply p. Qed.

  #[export] Instance ishset_matrix α β : IsHSet (Matrix α β).
  Proof. unfold Matrix; exact _. Qed.

  (** ** Product and adjoint *)

  Lemma mmul_assoc {α β γ δ} (P : Matrix γ δ) (N : Matrix β γ) (M : Matrix α β)
    : mmul P (mmul N M) = mmul (mmul P N) M.
  Proof.
    apply path_matrix; intros d a; unfold mmul.
    rewrite (sum_ext _ _ (fun c => sum_mul_l _ _)), sum_swap.
    apply sum_ext; intro b; rewrite sum_mul_r; apply sum_ext; intro c; ring.
  Qed.

  Lemma mmul_id_l {α β} (M : Matrix α β) : mmul (mid β) M = M.
  Proof. apply path_matrix; intros b a; exact (sum_delta_l b (fun b => M b a)). Qed.

  Lemma mmul_id_r {α β} (M : Matrix α β) : mmul M (mid α) = M.
  Proof. apply path_matrix; intros b a; apply sum_delta_r. Qed.

  Lemma madjoint_adjoint {α β} (M : Matrix α β) : madjoint (madjoint M) = M.
  Proof. apply path_matrix; intros b a; apply star_star. Qed.

  Lemma madjoint_id α : madjoint (mid α) = mid α.
  Proof. apply path_matrix; intros b a; exact (star_delta _ _ @ delta_sym _ _). Qed.

  Lemma madjoint_mul {α β γ} (N : Matrix β γ) (M : Matrix α β)
    : madjoint (mmul N M) = mmul (madjoint M) (madjoint N).
  Proof.
    apply path_matrix; intros a c; unfold madjoint, mmul.
    rewrite star_sum; apply sum_ext; intro b; ring.
  Qed.

  (** ** Kronecker product *)

  Lemma mtensor_id α β : mtensor (mid α) (mid β) = mid (fin_prod α β).
  Proof. apply path_matrix; intros y x; exact (delta_prod y x)^. Qed.

  Lemma mtensor_mul {α β γ α' β' γ'} (N : Matrix β γ) (M : Matrix α β)
    (N' : Matrix β' γ') (M' : Matrix α' β')
    : mtensor (mmul N M) (mmul N' M') = mmul (mtensor N N') (mtensor M M').
  Proof.
    apply path_matrix; intros z x; unfold mtensor, mmul.
    rewrite sum_prod, sum_mul_sum; do 2 (apply sum_ext; intro); cbn; ring.
  Qed.

  Lemma madjoint_tensor {α β α' β'} (M : Matrix α β) (N : Matrix α' β')
    : madjoint (mtensor M N) = mtensor (madjoint M) (madjoint N).
  Proof. apply path_matrix; intros x y; apply star_mul. Qed.

  (** ** Direct sum *)

  Lemma mplus_id α β : mplus (mid α) (mid β) = mid (fin_sum α β).
  Proof. apply path_matrix; intros [y|y] [x|x]; unfold mplus, mid; by eval_deltas. Qed.

  Lemma mplus_mul {α β γ α' β' γ'} (N : Matrix β γ) (M : Matrix α β)
    (N' : Matrix β' γ') (M' : Matrix α' β')
    : mplus (mmul N M) (mmul N' M') = mmul (mplus N N') (mplus M M').
  Proof.
    apply path_matrix; intros [z|z] [x|x]; unfold mmul; rewrite sum_sum; cbn;
      rewrite <- ?(sum_mul_l 0), <- ?(sum_mul_r _ 0); ring.
  Qed.

  Lemma madjoint_plus {α β α' β'} (M : Matrix α β) (N : Matrix α' β')
    : madjoint (mplus M N) = mplus (madjoint M) (madjoint N).
  Proof. apply path_matrix; intros [x|x] [y|y]; unfold madjoint; cbn; ring. Qed.

  (** ** Matrices of functions *)

  Lemma mfun_homotopy {α β} (f g : α -> β) : f == g -> mfun f = mfun g.
  Proof. intro p; apply path_matrix; intros b a; exact (ap (delta b) (p a)). Qed.

  Lemma mfun_compose {α β γ} (g : β -> γ) (f : α -> β)
    : mfun (fun a => g (f a)) = mmul (mfun g) (mfun f).
  Proof. apply path_matrix; intros c a; exact (mmul_mfun_entry (mfun g) f c a)^. Qed.

  Lemma madjoint_mfun {α β} (e : α <~> β) : madjoint (mfun e) = mfun e^-1.
  Proof.
    apply path_matrix; intros a b; unfold madjoint, mfun.
    by rewrite star_delta, delta_sym, <- (delta_equiv e a), eisretr.
  Qed.

  Lemma mfun_prod {α β α' β'} (f : α -> β) (g : α' -> β')
    : mfun (α:=fin_prod α α') (β:=fin_prod β β') (functor_prod f g)
      = mtensor (mfun f) (mfun g).
  Proof. apply path_matrix; intros y x; apply delta_prod. Qed.

  Lemma mfun_sum {α β α' β'} (f : α -> β) (g : α' -> β')
    : mfun (α:=fin_sum α α') (β:=fin_sum β β') (functor_sum f g)
      = mplus (mfun f) (mfun g).
  Proof. apply path_matrix; intros [y|y] [x|x]; unfold mfun; cbn; by eval_deltas. Qed.

  Lemma mplus_inl {α β α' β'} (M : Matrix α β) (N : Matrix α' β')
    : mmul (mplus M N) (mfun (β:=fin_sum α α') inl) = mmul (mfun (β:=fin_sum β β') inl) M.
  Proof.
    apply path_matrix; intros y a; rewrite mmul_mfun_entry; unfold mmul, mfun.
    destruct y as [b|b]; cbn; symmetry.
    - refine (_ @ sum_delta_l b (fun b => M b a)); apply sum_ext; intro; by eval_deltas.
    - apply sum_eq_zero; intro; eval_deltas; ring.
  Qed.

  Lemma mplus_inr {α β α' β'} (M : Matrix α β) (N : Matrix α' β')
    : mmul (mplus M N) (mfun (β:=fin_sum α α') inr) = mmul (mfun (β:=fin_sum β β') inr) N.
  Proof.
    apply path_matrix; intros y a; rewrite mmul_mfun_entry; unfold mmul, mfun.
    destruct y as [b|b]; cbn; symmetry.
    - apply sum_eq_zero; intro; eval_deltas; ring.
    - refine (_ @ sum_delta_l b (fun b => N b a)); apply sum_ext; intro; by eval_deltas.
  Qed.
End Laws.
