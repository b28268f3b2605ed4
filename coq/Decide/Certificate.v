(** * Certificates

    A certificate imports this file, defines two programs, and states one of

<<
    ⟦body e₁⟧ = ⟦body e₂⟧ /\ body e₁ ≈ body e₂
    ~ (body e₁ ≈ body e₂)
>>

    for all scalars [R] with [IsPositiveField R] and [HasAngles R m].  Its proof
    is one of the theorems below, applied to a test that the kernel evaluates. *)

From HoTT Require Export Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Export Prelude Algebra.Scalars Decide.Plans.
From HoTTQ Require Export Types.QType Semantics.Denotation Decide.CircuitTerms Decide.CircuitVerdicts.
From HoTTQ Require Import Semantics.Soundness Completeness.Completeness.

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
End Certificates.
