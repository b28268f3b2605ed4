(** * Cancelling two lists of instructions, step by step

<<
    Cancel left right residue
                   bring the instructions at these positions to the front of
                   each list, check that the right window is the left one
                   followed by [residue], drop both, and put [residue] at the
                   front of the right list
    CancelLast left right residue
                   the same at the back: the right window is [residue] followed
                   by the left one
    Relabel a b    exchange two qubits throughout the right list, and put a swap
                   of them at each end
    Flip           exchange left and right
    follow steps   whether every step checks, and nothing is left
>>

    Positions increase, and count from 0 at the end of the list where the step
    works.  An instruction may be brought past any other that commutes with it. *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Gates.
From HoTTQ Require Export Decide.Windows Decide.Relabelling.

Local Open Scope items_scope.

Inductive Step :=
| Cancel (left right : List BinInt) (residue : List Instr)
| CancelLast (left right : List BinInt) (residue : List Instr)
| Relabel (a b : Wire)
| Flip.

(** Instructions that share a wire are simulated in both orders. *)
Definition commute m ws cs (p q : Instr) : Bool
  := independent p q ||| same_window m ws cs (Then p q) (Then q p).

(** The instructions at the positions, and the others; [here] is the position of the first. *)
Fixpoint pull m ws cs (here : BinInt) (positions : List BinInt) (l : List Instr)
  : option (List Instr * List Instr) :=
  match positions, l with
  | [], _ => Some ([], l)
  | _, [] => None
  | next :: later, p :: l =>
      let wanted := next ≟ here in
      match pull m ws cs (binint_succ here) (if wanted then later else positions) l with
      | None => None
      | Some (window, rest) =>
          if wanted then Some (p :: window, rest)
          else if every (commute m ws cs p) window then Some (window, p :: rest) else None
      end
  end.

Fixpoint reverse_onto (done l : List Instr) : List Instr :=
  match l with [] => done | p :: l => reverse_onto (p :: done) l end.

Local Notation reverse := (reverse_onto []).

Definition take_step m ws cs (step : Step) (a b : List Instr) : option (List Instr * List Instr) :=
  match step with
  | Cancel left right residue =>
      match pull m ws cs zero left a, pull m ws cs zero right b with
      | Some (u, a), Some (v, b) =>
          if same_window m ws cs (block v) (block (u ++ residue))
            then Some (a, residue ++ b) else None
      | _, _ => None
      end
  | CancelLast left right residue =>
      match pull m ws cs zero left (reverse a), pull m ws cs zero right (reverse b) with
      | Some (u, a), Some (v, b) =>
          if same_window m ws cs (block (reverse v)) (block (residue ++ reverse u))
          then Some (reverse a, reverse b ++ residue) else None
      | _, _ => None
      end
  | Relabel x y =>
      if member x ws &&& member y ws &&& negb (x ≟ y)
      then Some (a, Qasm.swap x y :: each (exchanged x y) b ++ [Qasm.swap x y]) else None
  | Flip => Some (b, a)
  end.

Fixpoint follow m ws cs (steps : List Step) (a b : List Instr) : Bool :=
  match steps with
  | [] => is_nil a &&& is_nil b
  | step :: steps =>
      match take_step m ws cs step a b with Some (a, b) =>
        follow m ws cs steps a b | None => false end
  end.

Section Soundness.
  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m} (ws cs : List Wire).
  Local Notation run l := (meaning ws cs (block l)).

  Lemma commute_sound p q F
    : commute m ws cs p q = true
      -> meaning ws cs p (meaning ws cs q F) = meaning ws cs q (meaning ws cs p F).
  Proof.
    intros [test|test]%either_true.
    - exact (independent_commute _ _ _ _ _ test).
    - exact (same_window_sound ws cs (Then p q) (Then q p) F test).
  Qed.

  Lemma commute_past p l F
    : every (commute m ws cs p) l = true -> meaning ws cs p (run l F) = run l (meaning ws cs p F).
  Proof.
    induction l as [|q l IH]; [reflexivity|]; intro test; apply both_true in test as [head tail].
    exact (commute_sound _ _ _ head @ ap _ (IH tail)).
  Qed.

  Lemma pull_sound here positions l
    : match pull m ws cs here positions l with
      | Some (window, rest) => forall F, run l F = run window (run rest F)
      | None => Unit
      end.
  Proof.
    revert here positions; induction l as [|p l IH]; intros here [|next later];
      try exact tt; try exact (fun _ => idpath).
    cbn [pull]; set (positions := if next ≟ here then _ else _).
    specialize (IH (binint_succ here) positions).
    destruct (pull m ws cs _ positions l) as [[window rest]|]; [|exact tt].
    destruct (next ≟ here); [exact (fun F => ap (meaning ws cs p) (IH F))|].
    case_on (every (commute m ws cs p) window) free; [|exact tt].
    exact (fun F => ap (meaning ws cs p) (IH F) @ commute_past _ _ _ free).
  Qed.

  Lemma run_reverse_onto done l F : run (reverse_onto done l) F = run (reverse l) (run done F).
  Proof.
    revert done F; induction l as [|p l IH]; intros done F; [reflexivity|].
    exact (IH (p :: done) F @ (IH [p] (run done F))^).
  Qed.

  Lemma reverse_twice done l : reverse (reverse_onto done l) = reverse_onto l done.
  Proof.
    revert done; induction l as [|p l IH]; intro done; [reflexivity | exact (IH (p :: done))].
  Qed.

  Lemma commute_past_reverse p l F
    : every (commute m ws cs p) l = true
      -> run (reverse l) (meaning ws cs p F) = meaning ws cs p (run (reverse l) F).
  Proof.
    revert F; induction l as [|q l IH]; [reflexivity|]; intros F [head tail]%both_true.
    cbn [reverse_onto]; rewrite 2 (run_reverse_onto [q]), <- (IH _ tail).
    exact (ap _ (commute_sound _ _ _ head)^).
  Qed.

  Lemma pull_last_sound here positions l
    : match pull m ws cs here positions l with
      | Some (window, rest) =>
          forall F, run (reverse l) F = run (reverse rest) (run (reverse window) F)
      | None => Unit
      end.
  Proof.
    revert here positions; induction l as [|p l IH]; intros here [|next later];
      try exact tt; try exact (fun _ => idpath).
    cbn [pull]; set (positions := if next ≟ here then _ else _).
    specialize (IH (binint_succ here) positions).
    destruct (pull m ws cs _ positions l) as [[window rest]|]; [|exact tt].
    destruct (next ≟ here); [|case_on (every (commute m ws cs p) window) free; [|exact tt]].
    all: intro F; cbn [reverse_onto]; rewrite 2 (run_reverse_onto [p]), IH.
    - reflexivity.
    - exact (ap _ (commute_past_reverse _ _ _ free)).
  Qed.

  Lemma take_step_sound step a b
    : match take_step m ws cs step a b with
      | Some (a', b') => (forall F, run a' F = run b' F) -> forall F, run a F = run b F
      | None => Unit
      end.
  Proof.
    destruct step as [left right residue|left right residue|x y|]; cbn [take_step].
    - pose proof (pull_sound zero left a) as p; pose proof (pull_sound zero right b) as q.
      destruct (pull m ws cs zero left a) as [[u a']|], (pull m ws cs zero right b) as [[v b']|];
        try exact tt.
      case_on (same_window m ws cs (block v) (block (u ++ residue))) same;
        [intros rest F | exact tt].
      by rewrite p, q, (same_window_sound _ _ _ _ _ same), rest, 2 meaning_append.
    - pose proof (pull_last_sound zero left (reverse a)) as p.
      pose proof (pull_last_sound zero right (reverse b)) as q; rewrite reverse_twice in p, q.
      destruct (pull m ws cs zero left _) as [[u a']|], (pull m ws cs zero right _) as [[v b']|];
        try exact tt.
      case_on (same_window m ws cs (block (reverse v)) (block (residue ++ reverse u))) same;
        [intros rest F | exact tt].
      refine (p F @ _ @ (q F)^);
        by rewrite (same_window_sound _ _ _ _ _ same), rest, 2 meaning_append.
    - case_on (member x ws &&& member y ws &&& negb (x ≟ y)) valid; [intros rest F | exact tt].
      destruct (both_true valid) as [[has_x has_y]%both_true apart].
      assert (different : x <> y) by (intro p; destruct p; rewrite eqb_refl in apart; absurd_bool).
      refine (rest F @ ap (meaning ws cs (Qasm.swap x y)) _
          @ between_swaps x y ws cs has_x has_y different _ F).
      refine (meaning_append ws cs (each (exchanged x y) b) [Qasm.swap x y] F @ _).
      by rewrite block_exchanged.
    - exact (fun rest F => (rest F)^).
  Qed.

  Theorem follow_sound steps a b : follow m ws cs steps a b = true -> forall F, run a F = run b F.
  Proof.
    revert a b; induction steps as [|step steps IH]; intros a b; cbn [follow].
    - destruct a, b; intros; trivial; absurd_bool.
    - pose proof (take_step_sound step a b) as sound.
      destruct (take_step m ws cs step a b) as [[a' b']|]; intro rest; [|absurd_bool].
      exact (sound (IH _ _ rest)).
  Qed.
End Soundness.
