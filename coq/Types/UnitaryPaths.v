(** * Paths between quantum types and their matrices (paper, Sections 4.2 and 5)

<<
    umatrix_of U     the matrix of a path [U : Lower α = Lower β]; the inverse of [cell]
    perm_path f      the path [ap Lower (univ f)] of an equivalence of finite types
    perm_path_cell   it is the cell of the permutation matrix
    cell_neq_1       the quotient has not collapsed
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Types.FinTypePaths Types.QType.

Section UnitaryPaths.
  Context `{Univalence} {R : StarRing}.
  Implicit Types α β γ : FinType.

  (** ** The matrix of a path *)

  Definition umatrix_of {α β} (U : Lower α = Lower β) : UMatrix α β := uncell U.

  (** [Paper: Section 4.2] The paths between two [Lower] types are exactly the unitary matrices. *)
  Definition equiv_path_lower α β : (Lower α = Lower β) <~> UMatrix α β
    := equiv_path_groupoid_quotient α β.

  Lemma umatrix_of_cell {α β} (U : UMatrix α β) : umatrix_of (cell U) = U.
  Proof. exact (uncell_cell U). Qed.

  Lemma cell_umatrix_of {α β} (U : Lower α = Lower β) : cell (umatrix_of U) = U.
  Proof. exact (cell_uncell U). Qed.

  Lemma umatrix_of_injective {α β} (U V : Lower α = Lower β) : umatrix_of U = umatrix_of V -> U = V.
  Proof. exact (equiv_inj (equiv_path_lower α β)). Qed.

  (** To prove something of all paths between [Lower] types, prove it of cells. *)
  Definition path_lower_ind {α β} (P : Lower α = Lower β -> Type)
    (P_cell : forall U : UMatrix α β, P (cell U)) (U : Lower α = Lower β) : P U
    := transport P (cell_umatrix_of U) (P_cell (umatrix_of U)).

  Lemma umatrix_of_1 α : umatrix_of (idpath (Lower α)) = uid α.
  Proof. reflexivity. Qed.

  Lemma umatrix_of_pp {α β γ} (U : Lower α = Lower β) (V : Lower β = Lower γ)
    : umatrix_of (U @ V) = ucompose (umatrix_of V) (umatrix_of U).
  Proof. exact (uncell_pp U V). Qed.

  Lemma umatrix_of_V {α β} (U : Lower α = Lower β) : umatrix_of U^ = uadjoint (umatrix_of U).
  Proof. exact (uncell_V U). Qed.

  Lemma umatrix_of_tensor {α β α' β'} (U : Lower α = Lower β) (V : Lower α' = Lower β')
    : @umatrix_of (fin_prod α α') (fin_prod β β') (U ⊗ V) = utensor (umatrix_of U) (umatrix_of V).
  Proof.
    refine (ap umatrix_of _ @ umatrix_of_cell _).
    exact (ap011 tensor_path (cell_umatrix_of U)^ (cell_umatrix_of V)^ @ tensor_path_cell _ _).
  Qed.

  Lemma umatrix_of_sum {α β α' β'} (U : Lower α = Lower β) (V : Lower α' = Lower β')
    : @umatrix_of (fin_sum α α') (fin_sum β β') (U ⊕ V) = uplus (umatrix_of U) (umatrix_of V).
  Proof.
    refine (ap umatrix_of _ @ umatrix_of_cell _).
    exact (ap011 sum_path (cell_umatrix_of U)^ (cell_umatrix_of V)^ @ sum_path_cell _ _).
  Qed.

  (** ** Paths from equivalences *)

  (** [Paper: Lemma 14] Transporting a matrix composes its cell with the path. *)
  Theorem cell_transport {α β γ} (U : UMatrix α β) (p : β = γ)
    : cell (transport (UMatrix α) p U) = cell U @ ap Lower p.
  Proof.
    destruct p; exact (concat_p1 _)^.
  Qed.

  Lemma ap_lower_cell {α β} (p : α = β) : ap Lower p = cell (uperm (coerce p)).
  Proof.
    destruct p; refine ((cell_uid α)^ @ ap cell _).
    by apply path_umatrix.
  Qed.

  Definition perm_path {α β} (f : α <~> β) : Lower α = Lower β := ap Lower (path_fintype f).

  Theorem perm_path_cell {α β} (f : α <~> β) : perm_path f = cell (uperm f).
  Proof.
    exact (ap_lower_cell _ @ ap (cell o uperm) (coerce_path_fintype f)).
  Qed.

  Lemma umatrix_of_perm_path {α β} (f : α <~> β) : umatrix_of (perm_path f) = uperm f.
  Proof.
    exact (ap umatrix_of (perm_path_cell f) @ umatrix_of_cell _).
  Qed.

  Lemma perm_path_homotopy {α β} (f g : α <~> β) : f == g -> perm_path f = perm_path g.
  Proof.
    intros p; apply ap, path_equiv, path_arrow, p.
  Qed.

  Lemma perm_path_id α : perm_path (equiv_idmap α) = 1.
  Proof.
    exact (perm_path_cell _ @ ap cell (uperm_id α) @ cell_uid α).
  Qed.

  Lemma perm_path_compose {α β γ} (f : α <~> β) (g : β <~> γ)
    : perm_path (g oE f) = perm_path f @ perm_path g.
  Proof.
    rewrite 3 perm_path_cell, uperm_compose; apply cell_ucompose.
  Qed.

  Lemma perm_path_inverse {α β} (f : α <~> β) : perm_path f^-1 = (perm_path f)^.
  Proof.
    rewrite 2 perm_path_cell, uperm_inverse; apply cell_uadjoint.
  Qed.

  Lemma perm_path_prod {α β α' β'} (f : α <~> β) (g : α' <~> β')
    : @perm_path (fin_prod α α') (fin_prod β β') (f *E g) = (perm_path f ⊗ perm_path g)%path.
  Proof.
    rewrite 3 perm_path_cell, uperm_prod; exact (tensor_path_cell _ _)^.
  Qed.

  Lemma perm_path_sum {α β α' β'} (f : α <~> β) (g : α' <~> β')
    : @perm_path (fin_sum α α') (fin_sum β β') (f +E g) = (perm_path f ⊕ perm_path g)%path.
  Proof.
    rewrite 3 perm_path_cell, uperm_sum; exact (sum_path_cell _ _)^.
  Qed.

  (** ** The quotient has not collapsed *)

  Lemma cell_neq_1 {α} (U : UMatrix α α) : U <> uid α -> cell U <> idpath (Lower α).
  Proof.
    intros different p; apply different.
    exact ((umatrix_of_cell U)^ @ ap umatrix_of p).
  Qed.
End UnitaryPaths.

Arguments umatrix_of : simpl never.
Arguments perm_path : simpl never.
