(** * The standard gates

    A qubit's basis is [fin_bool], with [false] for |0⟩.  Each [gate_G] is a
    [UMatrix] whose matrix [matrix_G] is a table, so that its entries compute.

<<
    gate_X, gate_Z, gate_CNOT         over any scalars; CNOT's control is first
    gate_Y, gate_H, gate_S, gate_T    over scalars with [HasCliffordT]
    gate_phase u p                    diag(1, u), given [p : IsPhase u]
    matrix2 a b c d                   the matrix with rows (a, b) and (c, d)
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Algebra.Unitary Algebra.Scalars.

Local Open Scope scalar_scope.

Definition cnot (x : Bool * Bool) : Bool * Bool
  := (fst x, if fst x then negb (snd x) else snd x).

Definition equiv_cnot : Bool * Bool <~> Bool * Bool.
Proof. apply (equiv_adjointify cnot cnot); by intros [[|] [|]]. Defined.

Section Tables.
  Context {R : StarRing}.

  Definition matrix2 (a b c d : R) : Matrix fin_bool fin_bool
    := fun row column => if row then if column then d else c else if column then b else a.

  Definition matrix_phase (u : R) := matrix2 1 0 0 u.
  Definition matrix_X := matrix2 0 1 1 0.
  Definition matrix_Z := matrix_phase (- (1)).

  Definition matrix_CNOT : Matrix (fin_prod fin_bool fin_bool) (fin_prod fin_bool fin_bool)
    := fun row column =>
         match fst row, fst column with
         | false, false => matrix2 1 0 0 1 (snd row) (snd column)
         | true, true => matrix_X (snd row) (snd column)
         | _, _ => 0
         end.

  Context `{!HasCliffordT R}.

  Definition matrix_Y := matrix2 0 (- imag) imag 0.
  Definition matrix_H := matrix2 inv_sqrt2 inv_sqrt2 inv_sqrt2 (- inv_sqrt2).
  Definition matrix_S := matrix_phase imag.
  Definition matrix_T := matrix_phase zeta8.
End Tables.

Section Gates.
  Context `{Funext} {R : StarRing}.

  Lemma matrix2_mul (a b c d a' b' c' d' : R)
    : mmul (matrix2 a b c d) (matrix2 a' b' c' d')
      = matrix2 (a * a' + b * c') (a * b' + b * d') (c * a' + d * c') (c * b' + d * d').
  Proof. apply path_matrix; intros [|] [|]; exact (sum_bool _). Qed.

  Lemma matrix2_adjoint (a b c d : R)
    : madjoint (matrix2 a b c d) = matrix2 (star a) (star c) (star b) (star d).
  Proof. apply path_matrix; by intros [|] [|]. Qed.

  Lemma matrix2_id : matrix2 1 0 0 1 = mid fin_bool.
  Proof. apply path_matrix; intros b a; unfold mid; rewrite delta_bool; by destruct a, b. Qed.

  Local Ltac unitary_entries :=
    split; rewrite matrix2_adjoint, matrix2_mul, <- matrix2_id;
    apply path_matrix; intros [|] [|]; unfold matrix2.

  Lemma matrix_X_mfun : matrix_X = mfun (α:=fin_bool) (β:=fin_bool) equiv_negb.
  Proof. apply path_matrix; intros b a; unfold mfun; rewrite delta_bool; by destruct a, b. Qed.

  Lemma matrix_CNOT_mfun
    : matrix_CNOT = mfun (α:=fin_prod fin_bool fin_bool) (β:=fin_prod _ _) equiv_cnot.
  Proof.
    apply path_matrix; intros y x; unfold mfun; rewrite delta_prod, 2 delta_bool.
    destruct y as [[|] [|]], x as [[|] [|]]; cbn; ring.
  Qed.

  Lemma isunitary_X : IsUnitary matrix_X.
  Proof. rewrite matrix_X_mfun; apply isunitary_mfun. Qed.

  Lemma isunitary_CNOT : IsUnitary matrix_CNOT.
  Proof. rewrite matrix_CNOT_mfun; apply isunitary_mfun. Qed.

  Lemma isunitary_phase (u : R) : IsPhase u -> IsUnitary (matrix_phase u).
  Proof. intro p; unfold matrix_phase; unitary_entries; first [ring | ring_by p]. Qed.

  Lemma isunitary_Z : IsUnitary matrix_Z.
  Proof. exact (isunitary_phase _ (isphase_neg isphase_one)). Qed.

  Definition gate_X := Build_UMatrix matrix_X isunitary_X.
  Definition gate_Z := Build_UMatrix matrix_Z isunitary_Z.
  Definition gate_CNOT := Build_UMatrix matrix_CNOT isunitary_CNOT.
  Definition gate_phase (u : R) (p : IsPhase u)
    := Build_UMatrix (matrix_phase u) (isunitary_phase u p).

  Lemma gate_X_uperm : gate_X = uperm (α:=fin_bool) (β:=fin_bool) equiv_negb.
  Proof. apply path_umatrix, matrix_X_mfun. Qed.

  Lemma gate_CNOT_uperm
    : gate_CNOT = uperm (α:=fin_prod fin_bool fin_bool) (β:=fin_prod _ _) equiv_cnot.
  Proof. apply path_umatrix, matrix_CNOT_mfun. Qed.

  Lemma gate_X_neq_id : 1 <> 0 :> R -> gate_X <> uid fin_bool.
  Proof.
    intros nontrivial p; apply nontrivial.
    exact (ap (fun U : UMatrix _ _ => U true false) p @ delta_bool true false).
  Qed.

  Context `{!HasCliffordT R}.

  Lemma isunitary_Y : IsUnitary matrix_Y.
  Proof. unfold matrix_Y; unitary_entries; first [ring | ring_by isphase_imag]. Qed.

  Lemma isunitary_H : IsUnitary matrix_H.
  Proof.
    unfold matrix_H; unitary_entries; rewrite ?star_neg, star_inv_sqrt2;
      first [ring | ring_by (inv_sqrt2_square +: inv_sqrt2_square +: half_double)].
  Qed.

  Lemma isunitary_S : IsUnitary matrix_S.
  Proof. exact (isunitary_phase _ isphase_imag). Qed.

  Lemma isunitary_T : IsUnitary matrix_T.
  Proof. exact (isunitary_phase _ isphase_zeta8). Qed.

  Definition gate_Y := Build_UMatrix matrix_Y isunitary_Y.
  Definition gate_H := Build_UMatrix matrix_H isunitary_H.
  Definition gate_S := Build_UMatrix matrix_S isunitary_S.
  Definition gate_T := Build_UMatrix matrix_T isunitary_T.
End Gates.
