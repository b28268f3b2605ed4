(* hottq certificate, format 1

   [angle a b] is a·π/8 + b·δ.  The theorem holds for every δ; the inputs have δ = 3/20.
   Check it with hottq verify. *)

From HoTTQ Require Import Decide.Certificate.
Import Qasm.
Local Open Scope items_scope.
Local Open Scope binint_scope.

Definition first : Circuit 4 2 2 := {|
  qubit_count := 4;
  bit_count := 2;
  inputs := [0; 1; 2; 3];
  instructions :=
    [ rz (angle 0 2) 0; cx 0 2; rz (angle 0 3) 0; Apply (Not (Is 1)) GateSX 2; Measure 2 0;
      If (Xor (Is 0) (Is 1)) (block [u (angle 1 0) (angle 0 0) (angle 8 0) 1]) Skip; Reset 0; h 3;
      cz 2 3 ];
  outputs := [0; 1];
  results := [0; 1];
|}.

Definition second : Circuit 4 2 2 := {|
  qubit_count := 4;
  bit_count := 2;
  inputs := [0; 1; 2; 3];
  instructions :=
    [ cx 1 2; cx 2 1; cx 1 2; cx 0 1; rz (angle 0 5) 0; Apply (Not (Is 2)) GateSX 1; Measure 1 0;
      If (Or (Is 0) (Is 1)) (block [u (angle 1 0) (angle 0 0) (angle 8 0) 2]) Skip; Reset 0; cx 1 2;
      cx 2 1; cx 1 2 ];
  outputs := [0; 1];
  results := [0; 1];
|}.

(* Advice for the checker, on which the statement does not depend. *)
Definition plan : Plan := Windows
  ([ Assign 1 (Not Always); Assign 0 (Not Always) ])
  ([ Reset 2; Reset 3 ])
  ([ Flip; CancelLast [] [0; 1; 2] [Reset 2; Reset 3]; CancelLast [] [0; 2] [Reset 3]; Flip; Flip;
     Cancel [] [10] [Reset 3; Reset 3]; Flip; Cancel [0] [15] [Reset 3]; Relabel 1 2;
     Cancel [] [0; 4; 5; 6] []; Cancel [3; 4] [3] [p (angle 0 (-2)) 0]; Cancel [4] [5] []; Flip;
     Cancel [] [2; 4] [Assign 0 (Not Always); Measure 2 0; Measure 2 0]; Flip;
     Cancel [0; 1] [3; 5] [Measure 2 0]; Flip;
     Cancel [] [0; 2; 4] [Measure 2 0; Assign 1 (Not Always); If (Xor (Is 0) (Is 1)) (block [u (angle 1 0) (angle 0 0) (angle 8 0) 1]) Skip; Assign 1 (Not Always); Measure 2 0];
     Flip; Cancel [0; 1; 2] [0; 3; 5] [Assign 1 (Not Always); Measure 2 0]; Cancel [3] [2; 4] [];
     Flip; Cancel [] [3] [Reset 0; Reset 0]; Flip; Cancel [0] [3] [Reset 0]; Relabel 1 2; Flip;
     Cancel [] [2] [Measure 2 0; Measure 2 0]; Flip; Cancel [0] [0; 3; 5; 6; 7] [Measure 2 0]; Flip;
     Cancel [] [0; 4] [Measure 2 0; Reset 2; Reset 2]; Flip; Cancel [0; 1] [0; 4] [Reset 2]; Flip;
     CancelLast [0] [] [swap 1 2]; CancelLast [0] [0] []; Flip; Cancel [2] [2] [];
     Cancel [1] [1] []; Cancel [0] [0] []; Cancel [0] [0] [] ]).

Theorem certificate `{Univalence} (R : StarRing) `{!IsPositiveField R} `{!HasAngles R 4%pos}
  : ⟦body (circuit first)⟧ = ⟦body (circuit second)⟧
    /\ body (circuit first) ≈ body (circuit second).
Proof. refine (circuits_equal first second plan _); by_evaluation. Qed.
