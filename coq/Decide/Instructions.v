(** * Circuits as lists of instructions

    Qubits and bits are numbered separately, from 0.

<<
    Condition      a Boolean function of some wires
    Instr          an instruction; [block l] runs a list of them in order
    Circuit i j b  instructions, with [i] input qubits, [j] output qubits and [b] output bits
    well_formed c  every wire exists, and no gate is controlled by its own target
    h, cx, rz, ... OpenQASM's names for the usual gates, in the module [Qasm]
>>

    [Decide.CircuitTerms] makes each circuit a linear function of the calculus. *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude.
From HoTTQ Require Export Decide.Registers Decide.QubitGates.

Local Open Scope items_scope.

Inductive Condition : Type0 :=
| Always
| Is (w : Wire)
| Not (c : Condition)
| And (c d : Condition)
| Or (c d : Condition)
| Xor (c d : Condition).

Inductive Instr : Type0 :=
| Skip
| Then (p q : Instr)
  (** The gate acts on the basis states whose qubits meet the condition. *)
| Apply (control : Condition) (g : Gate) (target : Wire)
  (** The qubit stays in the state found. *)
| Measure (qubit bit : Wire)
| Reset (qubit : Wire)
  (** The conditions of these two read bits. *)
| Assign (bit : Wire) (c : Condition)
| If (c : Condition) (p q : Instr).

Fixpoint block (l : List Instr) : Instr :=
  match l with [] => Skip | p :: l => Then p (block l) end.

(** The qubits that are not inputs, and all bits, start at 0.  What is not an
    output is discarded. *)
Record Circuit (i j b : nat) := {
  qubit_count : nat;
  bit_count : nat;
  inputs : List Wire;
  instructions : List Instr;
  outputs : List Wire;
  results : List Wire;
}.

Arguments qubit_count {i j b} _.
Arguments bit_count {i j b} _.
Arguments inputs {i j b} _.
Arguments instructions {i j b} _.
Arguments outputs {i j b} _.
Arguments results {i j b} _.

Fixpoint holds (c : Condition) (value : Wire -> Bool) : Bool :=
  match c with
  | Always => true
  | Is w => value w
  | Not c => negb (holds c value)
  | And c d => holds c value &&& holds d value
  | Or c d => holds c value ||| holds d value
  | Xor c d => if holds c value then negb (holds d value) else holds d value
  end.

Fixpoint mentions (c : Condition) : List Wire :=
  match c with
  | Always => []
  | Is w => [w]
  | Not c => mentions c
  | And c d | Or c d | Xor c d => mentions c ++ mentions d
  end.

Lemma holds_same (p : Wire -> Bool) c f g
  : (forall w, p w = true -> f w = g w) -> every p (mentions c) = true -> holds c f = holds c g.
Proof.
  intro same; induction c as [|w|c IH|c IH d IH'|c IH d IH'|c IH d IH']; cbn; intro all.
  4-6: rewrite every_append in all; apply both_true in all as [l r]; by rewrite (IH l), (IH' r).
  - reflexivity.
  - exact (same w (fst (both_true all))).
  - exact (ap negb (IH all)).
Qed.

Lemma holds_set ws c w b r
  : every (fun x => negb (w ≟ x)) (mentions c) = true
    -> holds c (get ws (set ws w b r)) = holds c (get ws r).
Proof.
  apply holds_same; intros x other; apply get_set_other; intro p; destruct p.
  rewrite eqb_refl in other; absurd_bool.
Qed.

(** Whether [p] uses only the qubits [ws] and the bits [cs], and uses them rightly. *)
Fixpoint fits (ws cs : List Wire) (p : Instr) : Bool :=
  match p with
  | Skip => true
  | Then p q => fits ws cs p &&& fits ws cs q
  | Apply c _ t =>
      subset (mentions c) ws &&& member t ws &&& every (fun x => negb (t ≟ x)) (mentions c)
  | Measure q b => member q ws &&& member b cs
  | Reset q => member q ws
  | Assign b c => member b cs &&& subset (mentions c) cs
  | If c p q => subset (mentions c) cs &&& fits ws cs p &&& fits ws cs q
  end.

(** Splits every hypothesis [a &&& b = true]. *)
Ltac split_tests :=
  repeat match goal with
         | p : _ &&& _ = true |- _ => let q := fresh p in apply both_true in p as [p q]
         end.

Fixpoint has_size {A} (n : nat) (l : List A) : Bool :=
  match n, l with O, [] => true | S n, _ :: l => has_size n l | _, _ => false end.

Definition valid_ports (n : nat) (ls ws : List Wire) : Bool
  := has_size n ls &&& has_size n (distinct ls) &&& subset ls ws.

Definition well_formed {i j b} (c : Circuit i j b) : Bool :=
  let ws := wires (qubit_count c) in
  let cs := wires (bit_count c) in
  valid_ports i (inputs c) ws &&& valid_ports j (outputs c) ws &&& valid_ports b (results c) cs
  &&& fits ws cs (block (instructions c)).

Module Qasm.
  Definition x := Apply Always GateX.
  Definition y := Apply Always GateY.
  Definition z := Apply Always GateZ.
  Definition h := Apply Always GateH.
  Definition s := Apply Always GateS.
  Definition sdg := Apply Always (Inverse GateS).
  Definition t := Apply Always GateT.
  Definition tdg := Apply Always (Inverse GateT).
  Definition sx := Apply Always GateSX.
  Definition sxdg := Apply Always (Inverse GateSX).
  Definition p θ := Apply Always (GateP θ).
  Definition rx θ := Apply Always (GateRx θ).
  Definition ry θ := Apply Always (GateRy θ).
  Definition rz θ := Apply Always (GateRz θ).
  Definition u θ φ ψ := Apply Always (GateU θ φ ψ).
  Definition cx a := Apply (Is a) GateX.
  Definition cy a := Apply (Is a) GateY.
  Definition cz a := Apply (Is a) GateZ.
  Definition ch a := Apply (Is a) GateH.
  Definition cp θ a := Apply (Is a) (GateP θ).
  Definition ccx a b := Apply (And (Is a) (Is b)) GateX.
  Definition swap a b := block [cx a b; cx b a; cx a b].
End Qasm.
