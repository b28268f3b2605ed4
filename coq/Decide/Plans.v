(** * Plans: how to show that two circuits are the same, or differ

    A plan is advice.  Nothing in it is trusted: a wrong plan fails its check.

<<
    Simulate               run both circuits whole, on every input at once
    Windows before after steps
                           put [before] in front of both circuits and [after]
                           behind them, then cancel until nothing is left
    Cancel left right residue
                           bring the instructions at these positions to the
                           front of each circuit, check that the right window
                           is the left one followed by [residue], drop both,
                           and put [residue] at the front of the right circuit
    Flip                   exchange left and right
    Witness                an input state, and an entry of the output that differs
>>

    Positions count from 0 in what is left, and increase.  [before] may clear
    what starts at 0, and [after] what is discarded: that changes neither
    circuit, and lets a window use the fact. *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Gates.
From HoTTQ Require Export Decide.Windows.

Local Open Scope items_scope.

Inductive Step := Cancel (left right : List BinInt) (residue : List Instr) | Flip.

Inductive Plan := Simulate | Windows (before after : List Instr) (steps : List Step).

(** The instructions at the positions, and the others; [here] is the position of the first. *)
Fixpoint pull (here : BinInt) (positions : List BinInt) (l : List Instr)
  : option (List Instr * List Instr) :=
  match positions, l with
  | [], _ => Some ([], l)
  | _, [] => None
  | next :: later, p :: l =>
      let wanted := next ≟ here in
      match pull (binint_succ here) (if wanted then later else positions) l with
      | None => None
      | Some (window, rest) =>
          if wanted then Some (p :: window, rest)
          else if every (independent p) window then Some (window, p :: rest) else None
      end
  end.

Definition cancel m ws cs (left right : List BinInt) (residue a b : List Instr)
  : option (List Instr * List Instr) :=
  match pull zero left a, pull zero right b with
  | Some (u, a), Some (v, b) =>
      if same_window m ws cs (block v) (block (u ++ residue)) then Some (a, residue ++ b) else None
  | _, _ => None
  end.

Fixpoint follow m ws cs (steps : List Step) (a b : List Instr) : Bool :=
  match steps with
  | [] => is_nil a &&& is_nil b
  | Flip :: steps => follow m ws cs steps b a
  | Cancel left right residue :: steps =>
      match cancel m ws cs left right residue a b with
      | Some (a, b) => follow m ws cs steps a b
      | None => false
      end
  end.

(** Whether [p] only sets to 0 a wire that is not among [qubits] or [bits]. *)
Definition clears (ws qubits bits : List Wire) (p : Instr) : Bool :=
  match p with
  | Reset q => member q ws &&& negb (member q qubits)
  | Assign b (Not Always) => negb (member b bits)
  | _ => false
  end.

Definition same_ports {i j b} (c c' : Circuit i j b) : Bool
  := wires (qubit_count c) ≟ wires (qubit_count c') &&& wires (bit_count c) ≟ wires (bit_count c')
     &&& inputs c ≟ inputs c' &&& outputs c ≟ outputs c' &&& results c ≟ results c'.

Definition check_plan m {i j b} (plan : Plan) (c c' : Circuit i j b) : Bool :=
  match plan with
  | Simulate => same_channel m (circuit_simulator m c) (circuit_simulator m c')
  | Windows before after steps =>
      let ws := wires (qubit_count c) in
      same_ports c c' &&& every (clears ws (inputs c) []) before
      &&& every (clears ws (outputs c) (results c)) after
      &&& follow m ws (wires (bit_count c)) steps (before ++ instructions c ++ after) (before ++ instructions c' ++ after)
  end.

(** ** Witnesses *)

Inductive QubitState := Ket0 | Ket1 | KetPlus | KetMinus | KetPlusI | KetMinusI.

(** Lists that are too short end in zeros. *)
Record Witness := {
  witness_input : List QubitState;
  witness_row : List Bool;
  witness_column : List Bool;
  witness_bits : List Bool;
}.

(** Not normalised, since only a difference matters. *)
Definition qubit_ket m (state : QubitState) : Ket Bool :=
  let superposed x := [(false, xone); (true, x)] in
  match state with
  | Ket0 => basis_ket false
  | Ket1 => basis_ket true
  | KetPlus => superposed xone
  | KetMinus => superposed (xneg xone)
  | KetPlusI => superposed (ximag m)
  | KetMinusI => superposed (xneg (ximag m))
  end.

Fixpoint product_ket m (n : nat) (l : List QubitState) : Ket (register n) :=
  match n, l with
  | S n, state :: l => ket_tensor m (qubit_ket m state) (product_ket m n l)
  | n, _ => basis_ket (blank n)
  end.

Fixpoint register_of (n : nat) (l : List Bool) : register n :=
  match n, l with S n, b :: l => (b, register_of n l) | n, _ => blank n end.

Definition check_witness m {i j b} (w : Witness) (c c' : Circuit i j b) : Bool :=
  let bits := register_of b (witness_bits w) in
  differ_on m (circuit_simulator m c) (circuit_simulator m c') (product_ket m i (witness_input w))
    (register_of j (witness_row w), bits) (register_of j (witness_column w), bits).

Local Open Scope scalar_scope.

Section Soundness.
  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m}.

  Section Rewriting.
    Context (ws cs : List Wire).
    Local Notation run l := (meaning ws cs (block l)).

    Lemma commute_past p l F
      : every (independent p) l = true -> meaning ws cs p (run l F) = run l (meaning ws cs p F).
    Proof.
      induction l as [|q l IH]; [reflexivity|]; intro test; apply both_true in test as [head tail].
      exact (independent_commute _ _ _ _ _ head @ ap _ (IH tail)).
    Qed.

    Lemma pull_sound here positions l F
      : match pull here positions l with
        | Some (window, rest) => run l F = run window (run rest F)
        | None => Unit
        end.
    Proof.
      revert here positions; induction l as [|p l IH]; intros here [|next later];
        try exact tt; try reflexivity.
      cbn [pull]; set (positions := if next ≟ here then _ else _).
      specialize (IH (binint_succ here) positions).
      destruct (pull _ positions l) as [[window rest]|]; [|exact tt].
      destruct (next ≟ here); [exact (ap (meaning ws cs p) IH)|].
      case_on (every (independent p) window) free; [|exact tt].
      exact (ap (meaning ws cs p) IH @ commute_past _ _ _ free).
    Qed.

    Lemma follow_sound steps a b F : follow m ws cs steps a b = true -> run a F = run b F.
    Proof.
      revert a b; induction steps as [|[left right residue|] steps IH]; intros a b; cbn [follow].
      - destruct a, b; intro; trivial; absurd_bool.
      - unfold cancel; pose proof (pull_sound zero left a F) as p.
        pose proof (pull_sound zero right b F) as q.
        destruct (pull zero left a) as [[u a']|], (pull zero right b) as [[v b']|];
          try (intro; absurd_bool).
        case_on (same_window m ws cs (block v) (block (u ++ residue))) same; intro rest; [|absurd_bool].
        by rewrite p, q, (same_window_sound _ _ _ _ _ same), (IH _ _ rest), 2 meaning_append.
      - intro rest; exact (IH _ _ rest)^.
    Qed.

    Lemma clears_cases qubits bits p
      : clears ws qubits bits p = true
        -> {q : Wire & (p = Reset q /\ member q ws = true) /\ member q qubits = false}
           + {b : Wire & p = Assign b (Not Always) /\ member b bits = false}.
    Proof.
      destruct p as [| | | |q|b [| |[]| | |]|]; intro test; try absurd_bool; cbn in test.
      - left; exists q; apply both_true in test as [inside absent].
        destruct (member q qubits); [absurd_bool | by repeat split].
      - right; exists b; destruct (member b bits); [absurd_bool | by split].
    Qed.

    Lemma clear_before {i j b} (c : Circuit i j b) l F a a'
      : every (clears ws (inputs c) []) l = true
        -> run l F (blank _) (snd (enter c ws a)) (snd (enter c ws a'))
           = F (blank _) (snd (enter c ws a)) (snd (enter c ws a')).
    Proof.
      induction l as [|p l IH]; [reflexivity|]; intro test; apply both_true in test as [head tail].
      refine (_ @ IH tail).
      destruct (clears_cases _ _ _ head) as [[q [[same _] absent]]|[x [same _]]];
        rewrite same; cbn [block meaning holds negb].
      - assert (zero : forall a, get ws (snd (enter c ws a)) q = false)
          by exact (fun a => get_exchanges ws _ i (a, blank _) q absent @ get_blank ws q).
        assert (kept : forall a, set ws q false (snd (enter c ws a)) = snd (enter c ws a))
          by (intro x; rewrite <- (zero x); apply set_get).
        rewrite 2 zero, 2 kept, delta_refl; ring.
      - by rewrite <- (get_blank cs x), set_get.
    Qed.

    Lemma clear_after {i j b} (c : Circuit i j b) l G
      : every (clears ws (outputs c) (results c)) l = true
        -> run l (fun bits => discarding (leave c ws cs bits) G)
           = fun bits => discarding (leave c ws cs bits) G.
    Proof.
      induction l as [|p l IH]; [reflexivity|]; intro test; apply both_true in test as [head tail].
      cbn [block meaning]; rewrite (IH tail); funext bits r r'.
      destruct (clears_cases _ _ _ head) as [[q [[same _] absent]]|[x [same absent]]];
        rewrite same; unfold discarding, leave; cbn [meaning fst snd].
      - rewrite 2 (exchanges_set _ _ _ _ _ _ _ absent); cbn [fst snd].
        rewrite smul_assoc; refine (ap (fun x => x * _) (_ @ delta_at_wire ws q _ _)).
        by rewrite 2 (get_exchanges _ _ _ _ _ absent).
      - by rewrite (read_set _ _ _ _ _ _ absent).
    Qed.
  End Rewriting.

  Lemma circuit_meaning_zero {i j b} (c : Circuit i j b) a a' : circuit_meaning c (fun _ _ => 0) a a' = 0.
  Proof.
    unfold circuit_meaning, discarding at 1.
    assert (zero : forall ws cs, (fun bits => discarding (leave c ws cs bits) (fun _ _ => 0))
                                 = fun _ _ _ => 0)
      by (intros ws cs; funext bits r r'; apply smul_0_r).
    rewrite zero, meaning_zero; apply smul_0_r.
  Qed.

  Theorem check_plan_sound {i j b} plan (c c' : Circuit i j b)
    : check_plan m plan c c' = true -> forall G a a', circuit_meaning c G a a' = circuit_meaning c' G a a'.
  Proof.
    intros test G a a'; destruct plan as [|before after steps].
    - rewrite <- (expect_choi G a a' (simulates_circuit c) (circuit_meaning_zero c)).
      rewrite <- (expect_choi G a a' (simulates_circuit c') (circuit_meaning_zero c')).
      by apply same_mixture_sound.
    - apply both_true in test as [test same]; apply both_true in test as [test dead].
      apply both_true in test as [ports fresh]; unfold same_ports in ports; split_tests.
      unfold circuit_meaning at 2; unfold enter, leave.
      repeat match goal with p : _ ≟ _ = true |- _ => rewrite <- (compare_sound _ _ p); clear p end.
      refine (_ *: _); set (ws := wires (qubit_count c)) in *; set (cs := wires (bit_count c)) in *.
      pose proof (follow_sound ws cs _ _ _ (fun bits => discarding (leave c ws cs bits) G) same) as p.
      rewrite 4 meaning_append, (clear_after ws cs c after G dead) in p.
      refine ((clear_before ws cs c before _ a a' fresh)^ @ _ @ clear_before ws cs c before _ a a' fresh).
      by rewrite p.
  Qed.

  Theorem check_witness_sound `{!IsPositiveField R} {i j b} w (c c' : Circuit i j b)
    : check_witness m w c c' = true
      -> ~ (forall G a a', circuit_meaning c G a a' = circuit_meaning c' G a a').
  Proof.
    intros test same; apply (differ_at_sound _ _ _ _ test).
    exact (simulators_agree (simulates_circuit c) (simulates_circuit c') same _ _ _).
  Qed.
End Soundness.
