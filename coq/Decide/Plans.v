(** * Plans: how to show that two circuits are the same

    A plan is advice.  Nothing in it is trusted: a wrong plan fails its check.

<<
    Simulate               run both circuits whole, on every input at once
    Windows before after steps
                           put [before] in front of both circuits and [after]
                           behind them, then cancel until nothing is left
>>

    [before] may clear what starts at 0, and [after] what is discarded: that
    changes neither circuit, and lets a window use the fact. *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Gates.
From HoTTQ Require Export Decide.Rewriting.

Local Open Scope items_scope.

Inductive Plan := Simulate | Windows (before after : List Instr) (steps : List Step).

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
      &&& follow m ws (wires (bit_count c)) steps (before ++ instructions c ++ after)
        (before ++ instructions c' ++ after)
  end.

Local Open Scope scalar_scope.

Section Soundness.
  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m}.

  Section Clearing.
    Context (ws cs : List Wire).
    Local Notation run l := (meaning ws cs (block l)).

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
  End Clearing.

  Lemma circuit_meaning_zero {i j b} (c : Circuit i j b) a a'
    : circuit_meaning c (fun _ _ => 0) a a' = 0.
  Proof.
    unfold circuit_meaning, discarding at 1.
    assert (zero : forall ws cs, (fun bits => discarding (leave c ws cs bits) (fun _ _ => 0))
                                 = fun _ _ _ => 0)
      by (intros ws cs; funext bits r r'; apply smul_0_r).
    rewrite zero, meaning_zero; apply smul_0_r.
  Qed.

  Theorem check_plan_sound {i j b} plan (c c' : Circuit i j b)
    : check_plan m plan c c' = true
        -> forall G a a', circuit_meaning c G a a' = circuit_meaning c' G a a'.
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
      pose proof (follow_sound ws cs _ _ _ same (fun bits => discarding (leave c ws cs bits) G))
        as p.
      rewrite 4 meaning_append, (clear_after ws cs c after G dead) in p.
      refine ((clear_before ws cs c before _ a a' fresh)^ @ _
          @ clear_before ws cs c before _ a a' fresh).
      by rewrite p.
  Qed.
End Soundness.
