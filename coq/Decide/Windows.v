(** * Windows: two short programs with the same meaning

    A window is simulated on the wires that it uses, for every value of its bits
    and on half of a maximally entangled state.  The result then holds in any
    wider register, so the cost does not depend on the width of the circuit.

<<
    same_locally m ws cs p q    the simulation
    assume c v p                [p], when the condition [c] is known to be [v]
    same_window m ws cs p q     identical, or the same case by case, or the same locally
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Gates.
From HoTTQ Require Export Decide.Commutation Decide.Syntactic.

Local Open Scope items_scope.

Definition qubits_of (l : List Slot) : List Wire
  := distinct (gather (fun x : Slot => match x with inl q => [q] | inr _ => [] end) l).

Definition bits_of (l : List Slot) : List Wire
  := distinct (gather (fun x : Slot => match x with inl _ => [] | inr b => [b] end) l).

Definition open_simulator m ws cs (p : Instr)
  : Store cs -> Simulator (Store ws) (Store cs * Store ws)
  := simulate m ws cs p (fun bits => sim_fun (pair bits)).

Definition same_locally m (ws cs : List Wire) (p q : Instr) : Bool :=
  let slots := reads (Then p q) ++ writes (Then p q) in
  let ls := qubits_of slots in
  let ks := bits_of slots in
  subset ls ws &&& subset ks cs &&& fits ls ks p &&& fits ls ks q &&&
  (let k := open_simulator m ls ks p in
   let l := open_simulator m ls ks q in
   every (fun bits => same_channel m (k bits) (l bits)) (elements (Store ks))).

Fixpoint assume (c : Condition) (v : Bool) (p : Instr) : Instr :=
  match p with
  | Then p q => Then (assume c v p) (assume c v q)
  | If d p q => if same_condition c d then if v then assume c v p else assume c v q
                else If d (assume c v p) (assume c v q)
  | p => p
  end.

Definition keeps (c : Condition) (p : Instr) : Bool
  := every (fun x : Slot => match x with
                            | inl _ => true
                            | inr b => every (fun w => negb (b ≟ w)) (mentions c)
                            end) (writes p).

(** The conditions that read so many bits that it is better to split on them. *)
Fixpoint wide_conditions (p : Instr) : List Condition :=
  match p with
  | Then p q => wide_conditions p ++ wide_conditions q
  | If c p q => match mentions c with
                | _ :: _ :: _ :: _ :: _ => [c]
                | _ => wide_conditions p ++ wide_conditions q
                end
  | _ => []
  end.

Fixpoint same_by_cases m ws cs (depth : nat) (p q : Instr) : Bool :=
  match depth, wide_conditions (Then p q) with
  | S depth, c :: _ =>
      keeps c (Then p q)
      &&& same_by_cases m ws cs depth (assume c true p) (assume c true q)
      &&& same_by_cases m ws cs depth (assume c false p) (assume c false q)
      ||| same_locally m ws cs p q
  | _, _ => same_locally m ws cs p q
  end.

Definition same_window m ws cs (p q : Instr)
  : Bool := same_instr p q ||| same_by_cases m ws cs 6 p q.

Local Open Scope scalar_scope.

Section Soundness.
  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m} (ws cs : List Wire).

  Section Embedding.
    Context (ls ks : List Wire) (qubits : subset ls ws = true) (bits : subset ks cs = true)
      (c₀ : Store cs) (r₀ r₀' : Store ws).

    Definition localise (F : Observable ws cs) : Observable ls ks
      := fun c v v' => F (embed cs ks c c₀) (embed ws ls v r₀) (embed ws ls v' r₀').

    Lemma holds_embed vs us c v r
      : subset us vs = true -> subset (mentions c) us = true
        -> holds c (get vs (embed vs us v r)) = holds c (get us v).
    Proof. intro inside; apply holds_same; intro w; by apply get_embed. Qed.

    Lemma localise_meaning p F
      : fits ls ks p = true -> localise (meaning ws cs p F) = meaning ls ks p (localise F).
    Proof.
      revert F; induction p as [|p IH q IH'|c g t|q b|q|b c|c p IH q IH']; intro F;
        cbn [fits meaning]; intro fit; split_tests; [reflexivity | by rewrite IH, IH' | ..].
      1-4: funext k v v'; unfold localise; expand_sums;
        by rewrite ?holds_embed, ?get_embed, ?embed_set.
      rewrite <- IH, <- IH' by assumption; funext k; unfold localise.
      rewrite holds_embed by assumption; by destruct (holds c _).
    Qed.
  End Embedding.

  Lemma same_on_wires ls ks p q
    : every (fun bits =>
          same_channel m (open_simulator m ls ks p bits) (open_simulator m ls ks q bits))
        (elements (Store ks)) = true
      -> forall F bits v v', meaning ls ks p F bits v v' = meaning ls ks q F bits v v'.
  Proof.
    intros test F bits v v'.
    assert (computed : forall p, expect (choi (open_simulator m ls ks p bits))
                                   (at_input v v' (fun s s' => F (fst s) (snd s) (snd s')))
                                 = meaning ls ks p F bits v v').
    { clear p q test; intro p.
      refine (expect_choi _ v v'
          (simulates_instr ls ks p _ _ (fun c => simulates_fun (pair c)) bits) _).
      intros x x'; exact (ap (fun F => F bits x x') (meaning_zero ls ks p)). }
    rewrite <- 2 computed; apply same_mixture_sound; exact (every_element _ bits test).
  Qed.

  Lemma same_locally_sound p q F
    : same_locally m ws cs p q = true -> meaning ws cs p F = meaning ws cs q F.
  Proof.
    unfold same_locally; set (ls := qubits_of _); set (ks := bits_of _); intro test.
    apply both_true in test as [test same]; split_tests; funext c r r'.
    rewrite <- (embed_read cs ks c), <- (embed_read ws ls r), <- (embed_read ws ls r').
    change (localise ls ks c r r' (meaning ws cs p F) (read cs ks _ c) (read ws ls _ r)
        (read ws ls _ r')
            = localise ls ks c r r' (meaning ws cs q F) (read cs ks _ c) (read ws ls _ r)
              (read ws ls _ r')).
    rewrite 2 localise_meaning by assumption; by apply same_on_wires.
  Qed.

  Lemma meaning_assume c v p (F G : Observable ws cs)
    : keeps c p = true -> (forall bits, holds c (get cs bits) = v -> F bits = G bits)
      -> forall bits, holds c (get cs bits) = v
                      -> meaning ws cs p F bits = meaning ws cs (assume c v p) G bits.
  Proof.
    unfold keeps; revert F G.
    induction p as [|p IH q IH'|d g t|q b|q|b d|d p IH q IH']; intros F G;
      cbn [writes every assume meaning]; rewrite ?every_append; intros kept same bits known.
    - by apply same.
    - split_tests; apply IH; auto.
    - by rewrite same.
    - split_tests; funext r r'; rewrite same; by rewrite ?holds_set.
    - by rewrite same.
    - split_tests; apply same; by rewrite holds_set.
    - split_tests; case_on (same_condition c d) identical.
      + destruct (same_condition_sound _ _ identical); rewrite known; destruct v; auto.
      + cbn; destruct (holds d _); auto.
  Qed.

  Lemma same_by_cases_sound depth p q F
    : same_by_cases m ws cs depth p q = true -> meaning ws cs p F = meaning ws cs q F.
  Proof.
    revert p q; induction depth as [|depth IH]; intros p q; [apply same_locally_sound|].
    cbn [same_by_cases]; destruct (wide_conditions _) as [|c others]; [apply same_locally_sound|].
    intro test; apply either_true in test as [test|test]; [|by apply same_locally_sound].
    apply both_true in test as [test no]; apply both_true in test as [kept yes].
    unfold keeps in kept; cbn [writes] in kept; rewrite every_append in kept.
    apply both_true in kept as [left right]; funext bits.
    refine (meaning_assume c _ p F F left (fun _ _ => idpath) bits idpath @ _
              @ (meaning_assume c _ q F F right (fun _ _ => idpath) bits idpath)^).
    destruct (holds c _); [by rewrite (IH _ _ yes) | by rewrite (IH _ _ no)].
  Qed.

  Theorem same_window_sound p q F
    : same_window m ws cs p q = true -> meaning ws cs p F = meaning ws cs q F.
  Proof.
    intro test; apply either_true in test as [test|test].
    - by rewrite (same_instr_sound _ _ test).
    - exact (same_by_cases_sound _ _ _ _ test).
  Qed.
End Soundness.
