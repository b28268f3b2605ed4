(* hottq certificate, format 1

   [angle a b] is a·π/4.
   Check it with hottq verify. *)

From HoTTQ Require Import Decide.Certificate.
Import Qasm.
Local Open Scope items_scope.
Local Open Scope binint_scope.

Definition first : Circuit 1 1 0 := {|
  qubit_count := 3;
  bit_count := 2;
  inputs := [0];
  instructions :=
    [ h 1; cx 1 2; cx 0 1; h 0; Measure 0 0; Measure 1 1; If (Is 1) (block [x 2]) Skip;
      If (Is 0) (block [z 2]) Skip ];
  outputs := [2];
  results := [];
|}.

Definition second : Circuit 1 1 0 := {|
  qubit_count := 3;
  bit_count := 2;
  inputs := [0];
  instructions := [];
  outputs := [0];
  results := [];
|}.

(* Advice for the checker, on which the statement does not depend. *)
Definition plan : Plan := Simulate.

Theorem certificate `{Univalence} (R : StarRing) `{!IsPositiveField R} `{!HasAngles R 2%pos}
  : ⟦body (circuit first)⟧ = ⟦body (circuit second)⟧
    /\ body (circuit first) ≈ body (circuit second).
Proof. refine (circuits_equal first second plan _); by_evaluation. Qed.
