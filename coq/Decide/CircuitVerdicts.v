(** * What a checked plan or witness proves about two circuits *)

From HoTT Require Import Basics Spaces.Pos.Core.
From HoTTQ Require Import Prelude Algebra.Gates Decide.Plans Decide.Witnesses.
From HoTTQ Require Import Types.QType Semantics.Denotation Decide.Duality Decide.CircuitTerms.

Local Open Scope items_scope.

Definition check_equal m {i j b} (plan : Plan) (c c' : Circuit i j b) : Bool
  := well_formed c &&& well_formed c' &&& check_plan m plan c c'.

Definition check_different m {i j b} (w : Witness) (c c' : Circuit i j b) : Bool
  := well_formed c &&& well_formed c' &&& check_witness m w c c'.

Section Verdicts.
  Context `{Univalence} {R : StarRing} {m : Pos} `{!HasAngles R m} {i j b : nat}.

  Lemma realises_circuit (c : Circuit i j b)
    : well_formed c = true -> Simulates (dual (α:=register i) (circuit c)) (circuit_simulator m c).
  Proof.
    exact (fun formed =>
        simulates_ext (simulates_circuit c) (fun G a a' => (dual_circuit c G a a' formed)^)).
  Qed.

  Theorem circuits_denote_equal plan (c c' : Circuit i j b)
    : check_equal m plan c c' = true -> ⟦body (circuit c)⟧ = ⟦body (circuit c')⟧.
  Proof.
    intro test; apply both_true in test as [formed test]; apply both_true in formed as [left right].
    refine (path_denote_dual (α:=register i) (circuit c) (circuit c') (fun G a a' => _)).
    exact (dual_circuit c G a a' left @ check_plan_sound plan c c' test G a a'
             @ (dual_circuit c' G a a' right)^).
  Qed.

  Theorem circuits_denote_different `{!IsPositiveField R} w (c c' : Circuit i j b)
    : check_different m w c c' = true -> ⟦body (circuit c)⟧ <> ⟦body (circuit c')⟧.
  Proof.
    intro test; apply both_true in test as [formed test]; apply both_true in formed as [left right].
    intro same; apply (check_witness_sound w c c' test); intros G a a'.
    exact ((dual_circuit c G a a' left)^ @ path_dual_denote (α:=register i) _ _ same G a a'
             @ dual_circuit c' G a a' right).
  Qed.
End Verdicts.
