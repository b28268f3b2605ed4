(** * Unitary matrices (paper §2.3)

<<
    IsIsometry M     M† M = I
    IsUnitary M      M† M = I and M M† = I
    UMatrix α β      a unitary [Matrix α β]; it coerces to its matrix
    uid α, ucompose V U, uadjoint U    the groupoid operations; [U] acts first
    utensor U V, uplus U V             ⊗ and ⊕
    uperm e          the permutation matrix of an equivalence [e]
    path_umatrix     unitaries with equal matrices are equal
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Algebra.Matrix.

Section Definitions.
  Context {R : StarRing} {α β : FinType}.

  Definition IsIsometry (M : Matrix α β) : Type := mmul (madjoint M) M = mid α.

  Record IsUnitary (M : Matrix α β) : Type := {
    unitary_l : mmul (madjoint M) M = mid α;
    unitary_r : mmul M (madjoint M) = mid β;
  }.
End Definitions.

Arguments unitary_l {R α β M} _.
Arguments unitary_r {R α β M} _.

Record UMatrix {R : StarRing} (α β : FinType) := {
  umatrix :> Matrix α β;
  isunitary : IsUnitary umatrix;
}.

Arguments Build_UMatrix {R α β} _ _.
Arguments umatrix {R α β} _.
Arguments isunitary {R α β} _.

Section Unitaries.
  Context `{Funext} {R : StarRing}.
  Implicit Types α β γ δ : FinType.

  #[export] Instance ishprop_isunitary {α β} (M : Matrix α β) : IsHProp (IsUnitary M).
  Proof.
    apply hprop_allpath; intros [p q] [p' q'].
    by destruct (path_ishprop p p'), (path_ishprop q q').
  Qed.

  #[export] Instance ishset_umatrix α β : IsHSet (UMatrix α β).
  Proof. rapply (istrunc_equiv_istrunc {M : Matrix α β & IsUnitary M}); issig. Qed.

  Lemma path_umatrix {α β} (U V : UMatrix α β) : umatrix U = umatrix V -> U = V.
  Proof.
    destruct U as [M p], V as [N q]; cbn; intro same; destruct same.
    by destruct (path_ishprop p q).
  Qed.

  Lemma path_umatrix_entries {α β} (U V : UMatrix α β)
    : (forall b a, U b a = V b a) -> U = V.
  Proof. intro p; apply path_umatrix, path_matrix, p. Qed.

  (** ** Closure properties *)

  Lemma isisometry_mul {α β γ} {N : Matrix β γ} {M : Matrix α β}
    : IsIsometry N -> IsIsometry M -> IsIsometry (mmul N M).
  Proof.
    unfold IsIsometry; intros p q.
    by rewrite madjoint_mul, <- mmul_assoc, (mmul_assoc _ N), p, mmul_id_l.
  Qed.

  Lemma isunitary_id α : IsUnitary (mid α).
  Proof. split; by rewrite madjoint_id, mmul_id_l. Qed.

  Lemma isunitary_adjoint {α β} {M : Matrix α β} : IsUnitary M -> IsUnitary (madjoint M).
  Proof. intros [p q]; split; by rewrite madjoint_adjoint. Qed.

  Lemma isunitary_mul {α β γ} {N : Matrix β γ} {M : Matrix α β}
    : IsUnitary N -> IsUnitary M -> IsUnitary (mmul N M).
  Proof.
    intros [p p'] [q q']; split.
    - exact (isisometry_mul p q).
    - by rewrite madjoint_mul, <- mmul_assoc, (mmul_assoc M), q', mmul_id_l.
  Qed.

  Lemma isunitary_tensor {α β α' β'} {M : Matrix α β} {N : Matrix α' β'}
    : IsUnitary M -> IsUnitary N -> IsUnitary (mtensor M N).
  Proof.
    intros [p p'] [q q']; split; rewrite madjoint_tensor, <- mtensor_mul.
    - rewrite p, q; apply mtensor_id.
    - rewrite p', q'; apply mtensor_id.
  Qed.

  Lemma isunitary_plus {α β α' β'} {M : Matrix α β} {N : Matrix α' β'}
    : IsUnitary M -> IsUnitary N -> IsUnitary (mplus M N).
  Proof.
    intros [p p'] [q q']; split; rewrite madjoint_plus, <- mplus_mul.
    - rewrite p, q; apply mplus_id.
    - rewrite p', q'; apply mplus_id.
  Qed.

  Lemma isunitary_mfun {α β} (e : α <~> β) : IsUnitary (mfun e).
  Proof.
    split; rewrite madjoint_mfun, <- mfun_compose.
    - exact (mfun_homotopy _ idmap (eissect e)).
    - exact (mfun_homotopy _ idmap (eisretr e)).
  Qed.

  (** ** Operations *)

  Definition uid α : UMatrix α α := Build_UMatrix (mid α) (isunitary_id α).

  Definition ucompose {α β γ} (V : UMatrix β γ) (U : UMatrix α β) : UMatrix α γ
    := Build_UMatrix (mmul V U) (isunitary_mul (isunitary V) (isunitary U)).

  Definition uadjoint {α β} (U : UMatrix α β) : UMatrix β α
    := Build_UMatrix (madjoint U) (isunitary_adjoint (isunitary U)).

  Definition utensor {α β α' β'} (U : UMatrix α β) (V : UMatrix α' β')
    : UMatrix (fin_prod α α') (fin_prod β β')
    := Build_UMatrix (mtensor U V) (isunitary_tensor (isunitary U) (isunitary V)).

  Definition uplus {α β α' β'} (U : UMatrix α β) (V : UMatrix α' β')
    : UMatrix (fin_sum α α') (fin_sum β β')
    := Build_UMatrix (mplus U V) (isunitary_plus (isunitary U) (isunitary V)).

  Definition uperm {α β} (e : α <~> β) : UMatrix α β
    := Build_UMatrix (mfun e) (isunitary_mfun e).

  (** ** Groupoid laws *)

  Lemma ucompose_assoc {α β γ δ} (W : UMatrix γ δ) (V : UMatrix β γ) (U : UMatrix α β)
    : ucompose W (ucompose V U) = ucompose (ucompose W V) U.
  Proof. apply path_umatrix, mmul_assoc. Qed.

  Lemma ucompose_id_l {α β} (U : UMatrix α β) : ucompose (uid β) U = U.
  Proof. apply path_umatrix, mmul_id_l. Qed.

  Lemma ucompose_id_r {α β} (U : UMatrix α β) : ucompose U (uid α) = U.
  Proof. apply path_umatrix, mmul_id_r. Qed.

  Lemma ucompose_adjoint_l {α β} (U : UMatrix α β) : ucompose (uadjoint U) U = uid α.
  Proof. apply path_umatrix; exact (unitary_l (isunitary U)). Qed.

  Lemma ucompose_adjoint_r {α β} (U : UMatrix α β) : ucompose U (uadjoint U) = uid β.
  Proof. apply path_umatrix; exact (unitary_r (isunitary U)). Qed.

  Lemma uadjoint_adjoint {α β} (U : UMatrix α β) : uadjoint (uadjoint U) = U.
  Proof. apply path_umatrix, madjoint_adjoint. Qed.

  Lemma uadjoint_id α : uadjoint (uid α) = uid α.
  Proof. apply path_umatrix, madjoint_id. Qed.

  Lemma uadjoint_compose {α β γ} (V : UMatrix β γ) (U : UMatrix α β)
    : uadjoint (ucompose V U) = ucompose (uadjoint U) (uadjoint V).
  Proof. apply path_umatrix, madjoint_mul. Qed.

  (** ** ⊗ and ⊕ are functors *)

  Lemma utensor_id α β : utensor (uid α) (uid β) = uid (fin_prod α β).
  Proof. apply path_umatrix, mtensor_id. Qed.

  Lemma utensor_compose {α β γ α' β' γ'} (V : UMatrix β γ) (U : UMatrix α β)
    (V' : UMatrix β' γ') (U' : UMatrix α' β')
    : utensor (ucompose V U) (ucompose V' U') = ucompose (utensor V V') (utensor U U').
  Proof. apply path_umatrix, mtensor_mul. Qed.

  Lemma uadjoint_tensor {α β α' β'} (U : UMatrix α β) (V : UMatrix α' β')
    : uadjoint (utensor U V) = utensor (uadjoint U) (uadjoint V).
  Proof. apply path_umatrix, madjoint_tensor. Qed.

  Lemma uplus_id α β : uplus (uid α) (uid β) = uid (fin_sum α β).
  Proof. apply path_umatrix, mplus_id. Qed.

  Lemma uplus_compose {α β γ α' β' γ'} (V : UMatrix β γ) (U : UMatrix α β)
    (V' : UMatrix β' γ') (U' : UMatrix α' β')
    : uplus (ucompose V U) (ucompose V' U') = ucompose (uplus V V') (uplus U U').
  Proof. apply path_umatrix, mplus_mul. Qed.

  Lemma uadjoint_plus {α β α' β'} (U : UMatrix α β) (V : UMatrix α' β')
    : uadjoint (uplus U V) = uplus (uadjoint U) (uadjoint V).
  Proof. apply path_umatrix, madjoint_plus. Qed.

  (** ** Permutation matrices are a functor that preserves ⊗ and ⊕ *)

  Lemma uperm_homotopy {α β} (e d : α <~> β) : e == d -> uperm e = uperm d.
  Proof. intro p; apply path_umatrix, mfun_homotopy, p. Qed.

  Lemma uperm_id α : uperm (equiv_idmap α) = uid α.
  Proof. by apply path_umatrix. Qed.

  Lemma uperm_compose {α β γ} (d : β <~> γ) (e : α <~> β)
    : uperm (d oE e) = ucompose (uperm d) (uperm e).
  Proof. apply path_umatrix; exact (mfun_compose d e). Qed.

  Lemma uperm_inverse {α β} (e : α <~> β) : uperm e^-1 = uadjoint (uperm e).
  Proof. apply path_umatrix; exact (madjoint_mfun e)^. Qed.

  Lemma uperm_prod {α β α' β'} (e : α <~> β) (d : α' <~> β')
    : uperm (α:=fin_prod α α') (β:=fin_prod β β') (e *E d) = utensor (uperm e) (uperm d).
  Proof. apply path_umatrix; exact (mfun_prod e d). Qed.

  Lemma uperm_sum {α β α' β'} (e : α <~> β) (d : α' <~> β')
    : uperm (α:=fin_sum α α') (β:=fin_sum β β') (e +E d) = uplus (uperm e) (uperm d).
  Proof. apply path_umatrix; exact (mfun_sum e d). Qed.
End Unitaries.
