(* hottq certificate, format 1

   [angle a b] is a·π/4.
   Check it with hottq verify. *)

From HoTTQ Require Import Decide.Certificate.
Import Qasm.
Local Open Scope items_scope.
Local Open Scope binint_scope.

Definition first : Circuit 1 1 0 := {|
  qubit_count := 2;
  bit_count := 1;
  inputs := [0];
  instructions := [h 1; t 1; cx 0 1; Measure 1 0; If (Is 0) (block [sdg 0]) Skip];
  outputs := [0];
  results := [];
|}.

Definition second : Circuit 1 1 0 := {|
  qubit_count := 2;
  bit_count := 1;
  inputs := [0];
  instructions := [t 0];
  outputs := [0];
  results := [];
|}.

(* Advice for the checker, on which the statement does not depend. *)
Definition plan : Witness := {|
  witness_input := [KetPlus];
  witness_row := [true];
  witness_column := [];
  witness_bits := [];
|}.

Theorem certificate `{Univalence} (R : StarRing) `{!IsPositiveField R} `{!HasAngles R 2%pos}
  : ~ (body (circuit first) ≈ body (circuit second)).
Proof. refine (circuits_different first second plan _); by_evaluation. Qed.
