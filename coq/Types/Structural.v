(** * The structural unitaries, at all quantum types

    The paper defines SWAP and its kin on [Lower] types only.  Their permutation
    matrices commute with all unitaries, so they extend to every quantum type.

<<
    SWAP σ τ          σ ⊗ τ = τ ⊗ σ               SWAP_SUM σ τ       σ ⊕ τ = τ ⊕ σ
    ASSOC σ τ υ       σ ⊗ (τ ⊗ υ) = (σ ⊗ τ) ⊗ υ   ASSOC_SUM σ τ υ    the same for ⊕
    LUNIT σ           Lower () ⊗ σ = σ            LUNIT_SUM σ        Lower Void ⊕ σ = σ
    DISTR σ           Qubit ⊗ σ = σ ⊕ σ           DISTR_SUM σ τ υ    σ ⊗ (τ ⊕ υ) = σ ⊗ τ ⊕ σ ⊗ υ
    LZERO σ           Lower Void ⊗ σ = Lower Void
    controlled U V    the paper's D(U,V): [U] if the qubit is 0, and [V] if it is 1
    CNOT              Qubit ⊗ Qubit = Qubit ⊗ Qubit
>>

    At [Lower] types each is, by definition, the [oequiv_path] of the
    corresponding generator. *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Algebra.Gates Types.OpenPaths Types.Induction.

Section Structural.
  Context `{Univalence} {R : StarRing}.
  Implicit Types (α β γ : FinType) (σ τ υ : QType).

  (** A square of permutations and unitaries commutes if the entries correspond. *)
  Lemma perm_path_natural {α α' β β'} (e : α <~> β) (e' : α' <~> β')
    {U : Lower α = Lower α'} {V : Lower β = Lower β'} {A : UMatrix α α'} {B : UMatrix β β'}
    : U = cell A -> V = cell B -> (forall y x, B (e' y) (e x) = A y x)
      -> perm_path e @ V = U @ perm_path e'.
  Proof.
    intros p q entries.
    refine ((perm_path_cell e @@ q) @ (cell_ucompose _ _)^ @ ap cell _
              @ cell_ucompose _ _ @ (p @@ perm_path_cell e')^).
    apply path_umatrix_entries; intros y x.
    refine (mmul_mfun_entry B e y x @ _ @ (mfun_mmul_entry e' A y x)^).
    by rewrite <- entries, eisretr.
  Qed.

  Lemma tensor_path_cells {α α' β β'} {U : Lower α = Lower α'} {V : Lower β = Lower β'} {A B}
    : U = cell A -> V = cell B -> tensor_path U V = cell (utensor A B).
  Proof. intros p q; exact (ap011 tensor_path p q @ tensor_path_cell A B). Qed.

  Lemma sum_path_cells {α α' β β'} {U : Lower α = Lower α'} {V : Lower β = Lower β'} {A B}
    : U = cell A -> V = cell B -> sum_path U V = cell (uplus A B).
  Proof. intros p q; exact (ap011 sum_path p q @ sum_path_cell A B). Qed.

  Local Lemma trivial_square {σ τ} (x y : σ = τ) : x @ 1 = 1 @ y -> x = y.
  Proof. intros p; exact ((concat_p1 x)^ @ p @ concat_1p y). Qed.

  (** ** SWAP *)

  Local Notation swap α β := (@perm_path _ _ (fin_prod α β) (fin_prod β α) (equiv_prod_symm _ _)).

  Local Lemma swap_cell α α' β β' (U : UMatrix α α') (V : UMatrix β β')
    : swap α β @ (cell V ⊗ cell U) = (cell U ⊗ cell V) @ swap α' β'.
  Proof.
    refine (perm_path_natural _ _ (tensor_path_cell U V) (tensor_path_cell V U) _).
    intros y x; apply smul_comm.
  Qed.

  Definition SWAP : forall σ τ, σ ⊗ τ = τ ⊗ σ
    := QType_ind2_over (fun σ τ => σ ⊗ τ = τ ⊗ σ)
         (fun _ _ _ _ U V x y => x @ (V ⊗ U) = (U ⊗ V) @ y) (fun _ _ => trivial_square)
         (fun α β => swap α β) swap_cell.

  Local Notation swap_sum α β := (@perm_path _ _ (fin_sum α β) (fin_sum β α) (equiv_sum_symm _ _)).

  Local Lemma swap_sum_cell α α' β β' (U : UMatrix α α') (V : UMatrix β β')
    : swap_sum α β @ (cell V ⊕ cell U) = (cell U ⊕ cell V) @ swap_sum α' β'.
  Proof.
    refine (perm_path_natural _ _ (sum_path_cell U V) (sum_path_cell V U) _).
    by intros [y | y] [x | x].
  Qed.

  Definition SWAP_SUM : forall σ τ, σ ⊕ τ = τ ⊕ σ
    := QType_ind2_over (fun σ τ => σ ⊕ τ = τ ⊕ σ)
         (fun _ _ _ _ U V x y => x @ (V ⊕ U) = (U ⊕ V) @ y) (fun _ _ => trivial_square)
         (fun α β => swap_sum α β) swap_sum_cell.

  (** ** ASSOC *)

  Local Notation assoc α β γ :=
    (@perm_path _ _ (fin_prod α (fin_prod β γ)) (fin_prod (fin_prod α β) γ)
       (equiv_prod_assoc _ _ _)).

  Local Lemma assoc_cell α α' β β' γ γ' (U : UMatrix α α') (V : UMatrix β β') (W : UMatrix γ γ')
    : assoc α β γ @ ((cell U ⊗ cell V) ⊗ cell W) = (cell U ⊗ (cell V ⊗ cell W)) @ assoc α' β' γ'.
  Proof.
    refine (perm_path_natural _ _ (tensor_path_cells 1 (tensor_path_cell V W))
              (tensor_path_cells (tensor_path_cell U V) 1) _).
    intros y x; exact (smul_assoc _ _ _)^.
  Qed.

  Definition ASSOC : forall σ τ υ, σ ⊗ (τ ⊗ υ) = (σ ⊗ τ) ⊗ υ
    := QType_ind3_over (fun σ τ υ => σ ⊗ (τ ⊗ υ) = (σ ⊗ τ) ⊗ υ)
         (fun _ _ _ _ _ _ U V W x y => x @ ((U ⊗ V) ⊗ W) = (U ⊗ (V ⊗ W)) @ y)
         (fun _ _ _ => trivial_square) (fun α β γ => assoc α β γ) assoc_cell.

  Local Notation assoc_sum α β γ :=
    (@perm_path _ _ (fin_sum α (fin_sum β γ)) (fin_sum (fin_sum α β) γ)
       (equiv_inverse (equiv_sum_assoc _ _ _))).

  Local Lemma assoc_sum_cell α α' β β' γ γ' (U : UMatrix α α') (V : UMatrix β β') (W : UMatrix γ γ')
    : assoc_sum α β γ @ ((cell U ⊕ cell V) ⊕ cell W)
      = (cell U ⊕ (cell V ⊕ cell W)) @ assoc_sum α' β' γ'.
  Proof.
    refine (perm_path_natural _ _ (sum_path_cells 1 (sum_path_cell V W))
              (sum_path_cells (sum_path_cell U V) 1) _).
    by intros [y | [y | y]] [x | [x | x]].
  Qed.

  Definition ASSOC_SUM : forall σ τ υ, σ ⊕ (τ ⊕ υ) = (σ ⊕ τ) ⊕ υ
    := QType_ind3_over (fun σ τ υ => σ ⊕ (τ ⊕ υ) = (σ ⊕ τ) ⊕ υ)
         (fun _ _ _ _ _ _ U V W x y => x @ ((U ⊕ V) ⊕ W) = (U ⊕ (V ⊕ W)) @ y)
         (fun _ _ _ => trivial_square) (fun α β γ => assoc_sum α β γ) assoc_sum_cell.

  (** ** DISTR *)

  Local Notation distr_sum α β γ :=
    (@perm_path _ _ (fin_prod α (fin_sum β γ)) (fin_sum (fin_prod α β) (fin_prod α γ))
       (sum_distrib_l _ _ _)).

  Local Lemma distr_sum_cell α α' β β' γ γ' (U : UMatrix α α') (V : UMatrix β β') (W : UMatrix γ γ')
    : distr_sum α β γ @ (cell U ⊗ cell V ⊕ cell U ⊗ cell W)
      = (cell U ⊗ (cell V ⊕ cell W)) @ distr_sum α' β' γ'.
  Proof.
    refine (perm_path_natural _ _ (tensor_path_cells 1 (sum_path_cell V W))
              (sum_path_cells (tensor_path_cell U V) (tensor_path_cell U W)) _).
    intros [a' [y | y]] [a [x | x]]; first [reflexivity | exact (smul_0_r _)^].
  Qed.

  Definition DISTR_SUM : forall σ τ υ, σ ⊗ (τ ⊕ υ) = σ ⊗ τ ⊕ σ ⊗ υ
    := QType_ind3_over (fun σ τ υ => σ ⊗ (τ ⊕ υ) = σ ⊗ τ ⊕ σ ⊗ υ)
         (fun _ _ _ _ _ _ U V W x y => x @ (U ⊗ V ⊕ U ⊗ W) = (U ⊗ (V ⊕ W)) @ y)
         (fun _ _ _ => trivial_square) (fun α β γ => distr_sum α β γ) distr_sum_cell.

  Local Notation distr α :=
    (@perm_path _ _ (fin_prod fin_bool α) (fin_sum α α) (equiv_distr_bool _)).

  Local Lemma distr_cell α α' (U : UMatrix α α')
    : distr α @ (cell U ⊕ cell U) = (idpath Qubit ⊗ cell U) @ distr α'.
  Proof.
    refine (perm_path_natural _ _ (tensor_path_cells (cell_uid fin_bool)^ 1) (sum_path_cell U U) _).
    intros [c' y] [c x]; cbn; unfold mtensor, mid; rewrite delta_bool.
    destruct c, c'; cbn; ring.
  Qed.

  Definition DISTR : forall σ, Qubit ⊗ σ = σ ⊕ σ
    := QType_ind_over (fun σ => Qubit ⊗ σ = σ ⊕ σ)
         (fun _ _ U x y => x @ (U ⊕ U) = (1 ⊗ U) @ y) (fun _ => trivial_square)
         (fun α => distr α) distr_cell.

  (** ** Units and zero *)

  Local Notation lunit α := (@perm_path _ _ (fin_prod fin_unit α) α (prod_unit_l _)).

  Local Lemma lunit_cell α α' (U : UMatrix α α')
    : lunit α @ cell U = (idpath (Lower fin_unit) ⊗ cell U) @ lunit α'.
  Proof.
    refine (perm_path_natural _ _ (tensor_path_cells (cell_uid fin_unit)^ 1) 1 _).
    intros y x; cbn; unfold mtensor, mid; rewrite delta_unit; ring.
  Qed.

  Definition LUNIT : forall σ, Lower fin_unit ⊗ σ = σ
    := QType_ind_over (fun σ => Lower fin_unit ⊗ σ = σ)
         (fun _ _ U x y => x @ U = (1 ⊗ U) @ y) (fun _ => trivial_square)
         (fun α => lunit α) lunit_cell.

  Local Notation lunit_sum α := (@perm_path _ _ (fin_sum fin_void α) α (sum_empty_l _)).

  Local Lemma lunit_sum_cell α α' (U : UMatrix α α')
    : lunit_sum α @ cell U = (idpath (Lower fin_void) ⊕ cell U) @ lunit_sum α'.
  Proof.
    refine (perm_path_natural _ _ (sum_path_cells (cell_uid fin_void)^ 1) 1 _).
    by intros [[] | y] [[] | x].
  Qed.

  Definition LUNIT_SUM : forall σ, Lower fin_void ⊕ σ = σ
    := QType_ind_over (fun σ => Lower fin_void ⊕ σ = σ)
         (fun _ _ U x y => x @ U = (1 ⊕ U) @ y) (fun _ => trivial_square)
         (fun α => lunit_sum α) lunit_sum_cell.

  Local Notation lzero α := (@perm_path _ _ (fin_prod fin_void α) fin_void (prod_empty_l _)).

  Local Lemma lzero_cell α α' (U : UMatrix α α')
    : lzero α @ 1 = (idpath (Lower fin_void) ⊗ cell U) @ lzero α'.
  Proof.
    refine (perm_path_natural _ _ (tensor_path_cells (cell_uid fin_void)^ 1)
      (cell_uid fin_void)^ _).
    intros [[] y].
  Qed.

  Definition LZERO : forall σ, Lower fin_void ⊗ σ = Lower fin_void
    := QType_ind_over (fun σ => Lower fin_void ⊗ σ = Lower fin_void)
         (fun _ _ U x y => x @ 1 = (1 ⊗ U) @ y) (fun _ => trivial_square)
         (fun α => lzero α) lzero_cell.

  (** ** Agreement with the generators of [≋], by definition *)

  Section Agreement.
    Context (σ τ υ : OType) (m : nat -> FinType).
    Local Notation "[ σ ]" := (Lower (fin_basis σ m)).

    Definition SWAP_lower : SWAP [σ] [τ] = oequiv_path (oequiv_swap_tensor σ τ) m := 1.
    Definition SWAP_SUM_lower : SWAP_SUM [σ] [τ] = oequiv_path (oequiv_swap_sum σ τ) m := 1.
    Definition ASSOC_lower : ASSOC [σ] [τ] [υ] = oequiv_path (oequiv_assoc_tensor σ τ υ) m := 1.
    Definition ASSOC_SUM_lower
      : ASSOC_SUM [σ] [τ] [υ] = oequiv_path (oequiv_assoc_sum σ τ υ) m := 1.
    Definition DISTR_SUM_lower : DISTR_SUM [σ] [τ] [υ] = oequiv_path (oequiv_distr σ τ υ) m := 1.
    Definition DISTR_lower : DISTR [σ] = oequiv_path (oequiv_distr_bool σ) m := 1.
    Definition LUNIT_lower : LUNIT [σ] = oequiv_path (oequiv_lunit_tensor σ) m := 1.
    Definition LUNIT_SUM_lower : LUNIT_SUM [σ] = oequiv_path (oequiv_lunit_sum σ) m := 1.
    Definition LZERO_lower : LZERO [σ] = oequiv_path (oequiv_lzero σ) m := 1.
  End Agreement.

  (** ** Control *)

  Definition controlled {σ τ} (U V : σ = τ) : Qubit ⊗ σ = Qubit ⊗ τ
    := DISTR σ @ (U ⊕ V) @ (DISTR τ)^.

  Definition CNOT : Qubit ⊗ Qubit = Qubit ⊗ Qubit
    := @perm_path _ _ (fin_prod fin_bool fin_bool) (fin_prod fin_bool fin_bool) equiv_cnot.

  Lemma cell_gate_CNOT : cell gate_CNOT = CNOT.
  Proof. exact (ap cell gate_CNOT_uperm @ (perm_path_cell _)^). Qed.

  Lemma cell_gate_X : cell gate_X = @perm_path _ _ fin_bool fin_bool equiv_negb.
  Proof. exact (ap cell gate_X_uperm @ (perm_path_cell _)^). Qed.

  Lemma CNOT_controlled : CNOT = @controlled Qubit Qubit 1 (cell gate_X).
  Proof.
    apply moveL_pV; symmetry.
    refine (perm_path_natural _ _ cell_gate_CNOT^ (sum_path_cells (cell_uid fin_bool)^ 1) _).
    intros [[|] y] [[|] x]; try reflexivity.
    refine (delta_bool y x @ _); by destruct x, y.
  Qed.

  (** [Paper: Section 2.3] The quotient has not collapsed: X is not the trivial path. *)
  Theorem cell_X_neq_1 : sone <> szero :> R -> cell gate_X <> idpath Qubit.
  Proof. intros nontrivial; exact (cell_neq_1 gate_X (gate_X_neq_id nontrivial)). Qed.
End Structural.

Arguments SWAP : simpl never.
Arguments SWAP_SUM : simpl never.
Arguments ASSOC : simpl never.
Arguments ASSOC_SUM : simpl never.
Arguments DISTR : simpl never.
Arguments DISTR_SUM : simpl never.
Arguments LUNIT : simpl never.
Arguments LUNIT_SUM : simpl never.
Arguments LZERO : simpl never.
Arguments CNOT : simpl never.

(** Conversion should unfold these paths down to [perm_path], and stop there. *)
#[global] Strategy 100 [perm_path].
