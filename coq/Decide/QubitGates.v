(** * Named gates on one qubit

    The matrices, global phases included, are those of OpenQASM's standard
    library as Qiskit defines it.

<<
    Gate               the names
    gate_unitary g     the [UMatrix], from X, Y, Z, H, S, T and diag(1, u)
    gate_sparse m g    the same, exactly
>> *)

From HoTT Require Import Basics Spaces.Pos.Core.
From HoTTQ Require Import Prelude Algebra.Gates.
From HoTTQ Require Export Decide.Sparse.

Inductive Gate : Type0 :=
| GateX | GateY | GateZ | GateH | GateS | GateT | GateSX
| GateP (θ : Angle) | GateRx (θ : Angle) | GateRy (θ : Angle) | GateRz (θ : Angle)
| GateU (θ φ ψ : Angle)
| GatePhase (θ : Angle)  (* e^(iθ) times the identity, which matters under a control *)
| Inverse (g : Gate).

Definition table2 (a b c d : Exact) (row column : Bool) : Exact
  := if row then if column then d else c else if column then b else a.

Section Exactly.
  Context (m : Pos).

  Definition sparse_qubit (a b c d : Exact) : Sparse Bool Bool
    := sparse_remember (α:=fin_bool) (β:=fin_bool)
         (sparse_table m (α:=fin_bool) (β:=fin_bool) (table2 a b c d)).

  Definition sparse_diagonal (a d : Exact) := sparse_qubit a xzero xzero d.

  Definition sparse_X := sparse_qubit xzero xone xone xzero.
  Definition sparse_H := let r := xinv_sqrt2 m in sparse_qubit r r r (xneg r).
  Definition sparse_S := sparse_diagonal xone (ximag m).
  Definition sparse_P θ := sparse_diagonal xone (xfull_phase m θ).
  Definition sparse_Rz θ := let u := xhalf_phase m θ in sparse_diagonal (xstar m u) u.

  Definition sparse_sandwich (after middle before : Sparse Bool Bool) : Sparse Bool Bool
    := sparse_remember (α:=fin_bool) (β:=fin_bool)
         (sparse_compose m after (sparse_compose m middle before)).

  Definition sparse_Rx θ := let h := sparse_H in sparse_sandwich h (sparse_Rz θ) h.
  Definition sparse_Ry θ := let s := sparse_S in sparse_sandwich s (sparse_Rx θ) (sparse_adjoint s).

  Fixpoint gate_sparse (g : Gate) : Sparse Bool Bool :=
    match g with
    | GateX => sparse_X
    | GateY => sparse_qubit xzero (xneg (ximag m)) (ximag m) xzero
    | GateZ => sparse_diagonal xone (xneg xone)
    | GateH => sparse_H
    | GateS => sparse_S
    | GateT => sparse_diagonal xone (xzeta8 m)
    | GateSX => let h := sparse_H in sparse_sandwich h sparse_S h
    | GateP θ => sparse_P θ
    | GateRx θ => sparse_Rx θ
    | GateRy θ => sparse_Ry θ
    | GateRz θ => sparse_Rz θ
    | GateU θ φ ψ => sparse_sandwich (sparse_P φ) (sparse_Ry θ) (sparse_P ψ)
    | GatePhase θ => let u := xfull_phase m θ in sparse_diagonal u u
    | Inverse g => sparse_adjoint (gate_sparse g)
    end.
End Exactly.

Local Open Scope scalar_scope.

Section Unitaries.
  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m}.

  Lemma isunitary_diagonal (u v : R) : IsPhase u -> IsPhase v -> IsUnitary (matrix2 u 0 0 v).
  Proof.
    intros p q; split; rewrite matrix2_adjoint, matrix2_mul, <- matrix2_id;
      apply path_matrix; intros [|] [|]; unfold matrix2; first [ring | ring_by p | ring_by q].
  Qed.

  Definition gate_diagonal {u v : R} (p : IsPhase u) (q : IsPhase v) : UMatrix fin_bool fin_bool
    := Build_UMatrix (matrix2 u 0 0 v) (isunitary_diagonal u v p q).

  Definition sandwich (after middle before : UMatrix fin_bool fin_bool)
    := ucompose after (ucompose middle before).

  Definition gate_P θ := gate_phase (full_phase θ) (isphase_full_phase θ).
  Definition gate_Rz θ :=
    gate_diagonal (isphase_star (isphase_half_phase θ)) (isphase_half_phase θ).
  Definition gate_Rx θ := sandwich gate_H (gate_Rz θ) gate_H.
  Definition gate_Ry θ := sandwich gate_S (gate_Rx θ) (uadjoint gate_S).

  Fixpoint gate_unitary (g : Gate) : UMatrix fin_bool fin_bool :=
    match g with
    | GateX => gate_X
    | GateY => gate_Y
    | GateZ => gate_Z
    | GateH => gate_H
    | GateS => gate_S
    | GateT => gate_T
    | GateSX => sandwich gate_H gate_S gate_H
    | GateP θ => gate_P θ
    | GateRx θ => gate_Rx θ
    | GateRy θ => gate_Ry θ
    | GateRz θ => gate_Rz θ
    | GateU θ φ ψ => sandwich (gate_P φ) (gate_Ry θ) (gate_P ψ)
    | GatePhase θ => gate_diagonal (isphase_full_phase θ) (isphase_full_phase θ)
    | Inverse g => uadjoint (gate_unitary g)
    end.

  Lemma represents_qubit (U : UMatrix fin_bool fin_bool) a b c d
    : value a = U false false -> value b = U false true
      -> value c = U true false -> value d = U true true -> Represents U (sparse_qubit m a b c d).
  Proof. intros; apply represents_remember, represents_table; by intros [|] [|]. Qed.

  Lemma represents_sandwich U V W s t u
    : Represents U s -> Represents V t -> Represents W u
      -> Represents (sandwich U V W) (sparse_sandwich m s t u).
  Proof. intros; apply represents_remember; by do 2 (apply represents_compose; trivial). Qed.

  Local Ltac by_entries :=
    refine (represents_qubit _ _ _ _ _ _ _ _ _);
    repeat lazymatch goal with
           | |- value (xneg _) = _ => refine (value_neg _ @ ap sneg _)
           | |- value (xstar _ _) = _ => refine (value_star _ @ ap star _)
           | |- value xzero = _ => exact value_zero
           | |- value xone = _ => exact value_one
           | |- value (ximag _) = _ => exact value_imag
           | |- value (xzeta8 _) = _ => exact value_zeta8
           | |- value (xinv_sqrt2 _) = _ => exact value_inv_sqrt2
           | |- value (xhalf_phase _ _) = _ => exact (value_half_phase _)
           | |- value (xfull_phase _ _) = _ => exact (value_full_phase _)
           end.

  Theorem represents_gate g : Represents (gate_unitary g) (gate_sparse m g).
  Proof.
    assert (h : Represents gate_H (sparse_H m)) by by_entries.
    assert (s : Represents gate_S (sparse_S m)) by by_entries.
    assert (p : forall θ, Represents (gate_P θ) (sparse_P m θ)) by (intro; by_entries).
    assert (rz : forall θ, Represents (gate_Rz θ) (sparse_Rz m θ)) by (intro; by_entries).
    pose proof (fun θ => represents_sandwich _ _ _ _ _ _ h (rz θ) h) as rx.
    pose proof (fun θ => represents_sandwich _ _ _ _ _ _ s (rx θ) (represents_adjoint _ _ s)) as ry.
    induction g as [ | | | | | | |θ|θ|θ|θ|θ φ ψ|θ|g IH].
    1-6, 8, 11, 13: by_entries.
    - exact (represents_sandwich _ _ _ _ _ _ h s h).
    - exact (rx θ).
    - exact (ry θ).
    - exact (represents_sandwich _ _ _ _ _ _ (p φ) (ry θ) (p ψ)).
    - exact (represents_adjoint _ _ IH).
  Qed.
End Unitaries.
