(* hottq certificate, format 1

   [angle a b] is a·π/4 + b·δ.  The theorem holds for every δ; the inputs have δ = 1/2.
   Check it with hottq verify. *)

From HoTTQ Require Import Decide.Certificate.
Import Qasm.
Local Open Scope items_scope.
Local Open Scope binint_scope.

Definition first : Program (TTensor (TSum TQubit (TLevels 3)) TQubit) (TSum (TTensor TQubit TQubit) (TLevels 3)) :=
  (lambda 0
  (EUnpair 1 2 (EVar 0)
  (ECase (EVar 1) 3
    (EBind (EVar 3)
      [(EInl
         (EApply
           (UThen (UPerm (TTensor TQubit TQubit) (TSum TQubit TQubit) [0; 1; 2; 3])
             (UThen (USum (UId TQubit) (UGate (GateRz (angle 0 1))))
               (UAdjoint (UPerm (TTensor TQubit TQubit) (TSum TQubit TQubit) [0; 1; 2; 3]))))
           (EPair (EPut TQubit 0) (EVar 2)))
         (TLevels 3));
       (EInl
         (EApply
           (UThen (UPerm (TTensor TQubit TQubit) (TSum TQubit TQubit) [0; 1; 2; 3])
             (UThen (USum (UId TQubit) (UGate (GateRz (angle 0 1))))
               (UAdjoint (UPerm (TTensor TQubit TQubit) (TSum TQubit TQubit) [0; 1; 2; 3]))))
           (EPair (EPut TQubit 1) (EVar 2)))
         (TLevels 3))])
    4
    (EBind (EVar 2)
      [(EInr (TTensor TQubit TQubit) (EApply (UPerm (TLevels 3) (TLevels 3) [1; 2; 0]) (EVar 4)));
       (EInr (TTensor TQubit TQubit) (EApply (UPerm (TLevels 3) (TLevels 3) [1; 2; 0]) (EVar 4)))])))).

Lemma first_typed : well_typed 2%pos first = true.
Proof. by_evaluation. Qed.

Definition second : Program (TTensor (TSum TQubit (TLevels 3)) TQubit) (TSum (TTensor TQubit TQubit) (TLevels 3)) :=
  (lambda 0
  (ELet 6
    (ELet 5
      (EUnpair 1 2 (EVar 0)
      (ECase (EVar 1) 3
        (EBind (EVar 3)
          [(EInl
             (EApply
               (UThen (UPerm (TTensor TQubit TQubit) (TSum TQubit TQubit) [0; 1; 2; 3])
                 (UThen (USum (UId TQubit) (UGate (GateRz (angle 0 1))))
                   (UAdjoint (UPerm (TTensor TQubit TQubit) (TSum TQubit TQubit) [0; 1; 2; 3]))))
               (EPair (EPut TQubit 0) (EVar 2)))
             (TLevels 3));
           (EInl
             (EApply
               (UThen (UPerm (TTensor TQubit TQubit) (TSum TQubit TQubit) [0; 1; 2; 3])
                 (UThen (USum (UId TQubit) (UGate (GateRz (angle 0 1))))
                   (UAdjoint (UPerm (TTensor TQubit TQubit) (TSum TQubit TQubit) [0; 1; 2; 3]))))
               (EPair (EPut TQubit 1) (EVar 2)))
             (TLevels 3))])
        4
        (EBind (EVar 2)
          [(EInr (TTensor TQubit TQubit) (EApply (UPerm (TLevels 3) (TLevels 3) [1; 2; 0]) (EVar 4)));
           (EInr (TTensor TQubit TQubit) (EApply (UPerm (TLevels 3) (TLevels 3) [1; 2; 0]) (EVar 4)))])))
    (EApply
      (USum
        (UThen (UTensor (UGate GateH) (UGate GateT))
          (UTable (TTensor TQubit TQubit) (TTensor TQubit TQubit)
            [[[(summand 1 0 (angle 0 0))]; []; []; []];
             [[]; []; [(summand 1 0 (angle 2 0))]; []];
             [[]; [(summand 1 0 (angle 2 0))]; []; []];
             [[]; []; []; [(summand 1 0 (angle 0 0))]]]))
        (UAdjoint (UPerm (TLevels 3) (TLevels 3) [1; 2; 0])))
      (EVar 5)))
  (EApply
    (UAdjoint
      (USum
        (UThen (UTensor (UGate GateH) (UGate GateT))
          (UTable (TTensor TQubit TQubit) (TTensor TQubit TQubit)
            [[[(summand 1 0 (angle 0 0))]; []; []; []];
             [[]; []; [(summand 1 0 (angle 2 0))]; []];
             [[]; [(summand 1 0 (angle 2 0))]; []; []];
             [[]; []; []; [(summand 1 0 (angle 0 0))]]]))
        (UAdjoint (UPerm (TLevels 3) (TLevels 3) [1; 2; 0]))))
    (EVar 6)))).

Lemma second_typed : well_typed 2%pos second = true.
Proof. by_evaluation. Qed.

Theorem certificate `{Univalence} (R : StarRing) `{!IsPositiveField R} `{!HasAngles R 2%pos}
  : ⟦body (program first first_typed)⟧ = ⟦body (program second second_typed)⟧
    /\ body (program first first_typed) ≈ body (program second second_typed).
Proof. refine (programs_equal first second first_typed second_typed _); by_evaluation. Qed.
