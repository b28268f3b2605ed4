(* hottq certificate, format 1

   [angle a b] is a·π/4.
   Check it with hottq verify. *)

From HoTTQ Require Import Decide.Certificate.
Import Qasm.
Local Open Scope items_scope.
Local Open Scope binint_scope.

Definition first : Program (TLevels 3) (TLevels 3) :=
  (lambda 0 (EApply (UPerm (TLevels 3) (TLevels 3) [1; 2; 0]) (EVar 0))).

Lemma first_typed : well_typed 2%pos first = true.
Proof. by_evaluation. Qed.

Definition second : Program (TLevels 3) (TLevels 3) :=
  (lambda 0 (EApply (UId (TLevels 3)) (EVar 0))).

Lemma second_typed : well_typed 2%pos second = true.
Proof. by_evaluation. Qed.

Theorem certificate `{Univalence} (R : StarRing) `{!IsPositiveField R} `{!HasAngles R 2%pos}
  : ~ (body (program first first_typed) ≈ body (program second second_typed)).
Proof. refine (programs_different first second first_typed second_typed _); by_evaluation. Qed.
