(** * Witnesses: how to show that two circuits differ

    A witness names a product state of the inputs, and an entry of the density
    matrix that comes out.  Only that state is simulated, so a wide circuit is
    in reach if the state stays sparse.  Nothing in a witness is trusted. *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Gates.
From HoTTQ Require Export Decide.Meaning.

Local Open Scope items_scope.

Inductive QubitState := Ket0 | Ket1 | KetPlus | KetMinus | KetPlusI | KetMinusI.

(** Lists that are too short end in zeros. *)
Record Witness := {
  witness_input : List QubitState;
  witness_row : List Bool;
  witness_column : List Bool;
  witness_bits : List Bool;
}.

(** Not normalised, since only a difference matters. *)
Definition qubit_ket m (state : QubitState) : Ket Bool :=
  let superposed x := [(false, xone); (true, x)] in
  match state with
  | Ket0 => basis_ket false
  | Ket1 => basis_ket true
  | KetPlus => superposed xone
  | KetMinus => superposed (xneg xone)
  | KetPlusI => superposed (ximag m)
  | KetMinusI => superposed (xneg (ximag m))
  end.

Fixpoint product_ket m (n : nat) (l : List QubitState) : Ket (register n) :=
  match n, l with
  | S n, state :: l => ket_tensor m (qubit_ket m state) (product_ket m n l)
  | n, _ => basis_ket (blank n)
  end.

Fixpoint register_of (n : nat) (l : List Bool) : register n :=
  match n, l with S n, b :: l => (b, register_of n l) | n, _ => blank n end.

Definition check_witness m {i j b} (w : Witness) (c c' : Circuit i j b) : Bool :=
  let bits := register_of b (witness_bits w) in
  differ_on m (circuit_simulator m c) (circuit_simulator m c') (product_ket m i (witness_input w))
    (register_of j (witness_row w), bits) (register_of j (witness_column w), bits).

Section Soundness.
  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m}.

  Theorem check_witness_sound `{!IsPositiveField R} {i j b} w (c c' : Circuit i j b)
    : check_witness m w c c' = true
      -> ~ (forall G a a', circuit_meaning c G a a' = circuit_meaning c' G a a').
  Proof.
    intros test same; apply (differ_at_sound _ _ _ _ test).
    exact (simulators_agree (simulates_circuit c) (simulates_circuit c') same _ _ _).
  Qed.
End Soundness.
