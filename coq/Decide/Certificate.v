(** * Certificates

    A certificate imports this file, defines two programs, and states one of

<<
    ⟦body e₁⟧ = ⟦body e₂⟧ /\ body e₁ ≈ body e₂
    ~ (body e₁ ≈ body e₂)
>>

    for all scalars [R] with [IsPositiveField R] and [HasAngles R m].  Its proof
    is one of the theorems below, applied to a test that the kernel evaluates. *)

From HoTT Require Export Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Export Prelude Algebra.Scalars Decide.Plans Decide.Witnesses.
From HoTTQ Require Export Types.QType Semantics.Denotation.
From HoTTQ Require Export Decide.CircuitTerms Decide.CircuitVerdicts.
From HoTTQ Require Export Decide.Syntax Decide.Elaboration Decide.Programs.
From HoTTQ Require Import Decide.Evaluator Semantics.Soundness Completeness.Completeness.

Section Certificates.
  Context `{Univalence} {R : StarRing} {field : IsPositiveField R} {m : Pos} `{!HasAngles R m}.

  Theorem circuits_equal {i j b} (c c' : Circuit i j b) plan
    : check_equal m plan c c' = true
      -> ⟦body (circuit c)⟧ = ⟦body (circuit c')⟧ /\ body (circuit c) ≈ body (circuit c').
  Proof.
    intro test; pose proof (circuits_denote_equal plan c c' test) as same.
    exact (same, completeness _ _ same).
  Qed.

  Theorem circuits_different {i j b} (c c' : Circuit i j b) w
    : check_different m w c c' = true -> ~ (body (circuit c) ≈ body (circuit c')).
  Proof. exact (fun test same => circuits_denote_different w c c' test (soundness _ _ same)). Qed.

  Section Programs.
    Context {σ τ} (p q : Program σ τ) (p_typed : well_typed m p = true)
      (q_typed : well_typed m q = true).
    Local Notation f := (body (program p p_typed)).
    Local Notation g := (body (program q q_typed)).
    Local Notation k := (program_simulator m p p_typed).
    Local Notation l := (program_simulator m q q_typed).

    Theorem programs_equal : same_channel m k l = true -> ⟦f⟧ = ⟦g⟧ /\ f ≈ g.
    Proof.
      intro passed.
      pose proof (functions_denote_equal (realises_program p p_typed)
          (realises_program q q_typed) passed) as same.
      exact (same, completeness _ _ same).
    Qed.

    Theorem programs_different : different_channel m k l = true -> ~ (f ≈ g).
    Proof.
      exact (fun passed same => functions_denote_different (realises_program p p_typed)
                                  (realises_program q q_typed) passed (soundness _ _ same)).
    Qed.
  End Programs.
End Certificates.
