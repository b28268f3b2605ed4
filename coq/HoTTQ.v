(** * A HoTT quantum equational theory

    [From HoTTQ Require Import HoTTQ.] gives the whole library.  Its public
    names, which later releases keep, are those that the manual uses, as
    docs/coq.md says; the others are steps of the proofs.

    Everything is stated for [`{Univalence}] and scalars [{R : StarRing}]. *)

From HoTTQ Require Export Prelude.

(** Scalars, matrices and gates. *)
From HoTTQ Require Export Algebra.Unitary Algebra.Gates Algebra.Gram.
From HoTTQ Require Export Algebra.Rationals Algebra.Cyclotomic Algebra.GenericPhase.

(** Quantum types, whose paths are the unitaries. *)
From HoTTQ Require Export Types.QType Types.UnitaryPaths Types.Structural.
From HoTTQ Require Export Types.Rig Types.NormalForm Types.RigComplete Types.Cohesion.

(** The calculus, its theory and the derived laws. *)
From HoTTQ Require Export Calculus.Theory Calculus.FunctionLaws.
From HoTTQ Require Export Laws.Generators Laws.Cohesion Laws.Unitaries Laws.Instances.

(** Soundness and completeness. *)
From HoTTQ Require Export Semantics.Soundness Semantics.Separation.
From HoTTQ Require Export Completeness.Completeness Completeness.Kraus.

(** Staton's calculus. *)
From HoTTQ Require Export Staton.Grafting Staton.Completeness Staton.Instances.

(** Deciding equivalence by exact evaluation. *)
From HoTTQ Require Export Decide.Tactic.

(** Programs with named variables, and rewriting with the laws. *)
From HoTTQ Require Export Surface.Surface.
