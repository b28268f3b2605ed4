(** * Recognising identical instructions

    Identical windows cancel without being simulated, however many wires they use. *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Decide.Instructions.

Local Open Scope items_scope.

Definition same_angle (θ φ : Angle) : Bool
  := let (a, b) := θ in let (a', b') := φ in a ≟ a' &&& b ≟ b'.

Fixpoint same_gate (g g' : Gate) : Bool :=
  match g, g' with
  | GateX, GateX | GateY, GateY | GateZ, GateZ | GateH, GateH
  | GateS, GateS | GateT, GateT | GateSX, GateSX => true
  | GateP θ, GateP θ' | GateRx θ, GateRx θ' | GateRy θ, GateRy θ'
  | GateRz θ, GateRz θ' | GatePhase θ, GatePhase θ' => same_angle θ θ'
  | GateU θ φ ψ, GateU θ' φ' ψ' => same_angle θ θ' &&& same_angle φ φ' &&& same_angle ψ ψ'
  | Inverse g, Inverse g' => same_gate g g'
  | _, _ => false
  end.

Fixpoint same_condition (c c' : Condition) : Bool :=
  match c, c' with
  | Always, Always => true
  | Is w, Is w' => w ≟ w'
  | Not c, Not c' => same_condition c c'
  | And c d, And c' d' | Or c d, Or c' d' | Xor c d, Xor c' d' =>
      same_condition c c' &&& same_condition d d'
  | _, _ => false
  end.

Fixpoint same_instr (p p' : Instr) : Bool :=
  match p, p' with
  | Skip, Skip => true
  | Then p q, Then p' q' => same_instr p p' &&& same_instr q q'
  | Apply c g t, Apply c' g' t' => t ≟ t' &&& same_condition c c' &&& same_gate g g'
  | Measure q b, Measure q' b' => q ≟ q' &&& b ≟ b'
  | Reset q, Reset q' => q ≟ q'
  | Assign b c, Assign b' c' => b ≟ b' &&& same_condition c c'
  | If c p q, If c' p' q' => same_condition c c' &&& same_instr p p' &&& same_instr q q'
  | _, _ => false
  end.

(** Given one test for each argument of a constructor, proves the arguments equal. *)
Local Ltac componentwise :=
  let test := fresh "test" in
  cbn [same_gate same_condition same_instr]; intro test;
  lazymatch type of test with
  | false = true => destruct (false_ne_true test)
  | _ => split_tests; repeat (reflexivity || simple apply ap11); auto with nocore
  end.

Lemma same_angle_sound θ φ : same_angle θ φ = true -> θ = φ.
Proof.
  destruct θ, φ; intro test; apply both_true in test as [p q].
  exact (ap011 angle (compare_sound _ _ p) (compare_sound _ _ q)).
Qed.

Lemma same_gate_sound g g' : same_gate g g' = true -> g = g'.
Proof.
  pose proof same_angle_sound; revert g'; induction g; intros []; componentwise.
Qed.

Lemma same_condition_sound c c' : same_condition c c' = true -> c = c'.
Proof.
  pose proof (@compare_sound Wire _); revert c'; induction c; intros []; componentwise.
Qed.

Lemma same_instr_sound p p' : same_instr p p' = true -> p = p'.
Proof.
  pose proof (@compare_sound Wire _); pose proof same_gate_sound; pose proof same_condition_sound.
  revert p'; induction p; intros []; componentwise.
Qed.
