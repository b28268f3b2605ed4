(** * Angles, as the scalars see them

    Scalars with [HasAngles R m] hold two phases.  [root] is e^(iπ/4m).
    [free_phase] is e^(iδ/2) for an angle δ about which nothing is known, so a
    theorem about all such scalars holds for every δ.

<<
    phase_pow u z    the phase [u] to an integer power
    angle a b        the angle a·π/2m + b·δ
    half_phase θ     e^(iθ/2)
    full_phase θ     e^(iθ)
>>

    [Decide.Instances] has scalars with [HasAngles R m] for every [m]. *)

From HoTT Require Import Basics Spaces.Pos Spaces.BinInt.Core Spaces.BinInt.Spec.
From HoTTQ Require Import Prelude Algebra.Sum Algebra.Scalars.

Local Open Scope scalar_scope.

Section Powers.
  Context {R : StarRing}.
  Implicit Types u v : R.

  Fixpoint pos_power u (p : Pos) : R :=
    match p with
    | xH => u
    | x0 q => let v := pos_power u q in v * v
    | x1 q => let v := pos_power u q in u * (v * v)
    end.

  Definition phase_pow u (z : BinInt) : R :=
    match z with neg p => star (pos_power u p) | zero => 1 | pos p => pos_power u p end.

  Lemma pos_power_succ u p : pos_power u (pos_succ p) = u * pos_power u p.
  Proof. induction p as [|p _|p IH]; cbn; rewrite ?IH; ring. Qed.

  Lemma pos_power_add u p q : pos_power u (pos_add p q) = pos_power u p * pos_power u q.
  Proof.
    induction q as [|q IH] using pos_peano_ind.
    - rewrite pos_add_1_r, pos_power_succ; apply smul_comm.
    - rewrite pos_add_succ_r, 2 pos_power_succ, IH; ring.
  Qed.

  Lemma star_phase_pow u z : star (phase_pow u z) = phase_pow u (binint_negation z).
  Proof. destruct z; cbn; ring. Qed.

  Context {u : R} (phase : IsPhase u).

  Lemma isphase_pos_power p : IsPhase (pos_power u p).
  Proof. induction p; cbn; repeat apply isphase_mul; assumption. Qed.

  Lemma isphase_phase_pow z : IsPhase (phase_pow u z).
  Proof.
    destruct z;
      [apply isphase_star, isphase_pos_power | exact isphase_one | apply isphase_pos_power].
  Qed.

  Lemma phase_pow_sub p q : phase_pow u (binint_pos_sub p q) = pos_power u p * star (pos_power u q).
  Proof.
    revert q; induction p as [|p IH] using pos_peano_ind;
      intro q; induction q as [|q _] using pos_peano_ind.
    - cbn; ring_by (phase^).
    - rewrite binint_pos_sub_succ_r, pos_power_succ; cbn.
      ring_by (star (pos_power u q) *: phase^).
    - rewrite binint_pos_sub_succ_l, pos_power_succ; cbn; ring_by (pos_power u p *: phase^).
    - rewrite binint_pos_sub_succ_succ, IH, 2 pos_power_succ.
      ring_by (pos_power u p * star (pos_power u q) *: phase^).
  Qed.

  Lemma phase_pow_add a b : phase_pow u (binint_add a b) = phase_pow u a * phase_pow u b.
  Proof.
    destruct a, b; cbn [binint_add]; rewrite ?phase_pow_sub; cbn; rewrite ?pos_power_add; ring.
  Qed.
End Powers.

#[projections(primitive=no)]
Class HasAngles (R : StarRing) (m : Pos) := {
  angles_cliffordt :: HasCliffordT R;
  root : R;
  free_phase : R;
  root_power : pos_power root m = zeta8;
  isphase_root : IsPhase root;
  isphase_free_phase : IsPhase free_phase;
}.

Inductive Angle : Type0 := angle (steps free : BinInt).
Arguments angle (steps free)%_binint.

Section Phases.
  Context {R : StarRing} {m : Pos} `{!HasAngles R m}.

  Definition half_phase (θ : Angle) : R
    := let (a, b) := θ in phase_pow root a * phase_pow free_phase b.

  Definition full_phase (θ : Angle) : R := half_phase θ * half_phase θ.

  Lemma isphase_half_phase θ : IsPhase (half_phase θ).
  Proof.
    destruct θ; apply isphase_mul; apply isphase_phase_pow.
    - exact isphase_root.
    - exact isphase_free_phase.
  Qed.

  Lemma isphase_full_phase θ : IsPhase (full_phase θ).
  Proof. apply isphase_mul; apply isphase_half_phase. Qed.

  Lemma root_half_turn : pos_power root (x0 (x0 m)) = - (1).
  Proof. cbn; rewrite root_power; exact zeta8_fourth. Qed.
End Phases.

(** The multiples of π/2, for programs that use the Clifford+T gates alone. *)
Definition cliffordt_angles (R : StarRing) `{!HasCliffordT R} : HasAngles R xH
  := Build_HasAngles R xH _ zeta8 1 idpath isphase_zeta8 isphase_one.
