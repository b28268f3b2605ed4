(** * Exchanging the names of two qubits

    A router moves qubits with swaps.  A program between two swaps of the same
    qubits is that program with their names exchanged.

<<
    exchanged a b p    [p] with the qubits [a] and [b] exchanged
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Gates Decide.Meaning.

Local Open Scope scalar_scope.
Local Open Scope items_scope.

Fixpoint rewire (f : Wire -> Wire) (c : Condition) : Condition :=
  match c with
  | Always => Always
  | Is w => Is (f w)
  | Not c => Not (rewire f c)
  | And c d => And (rewire f c) (rewire f d)
  | Or c d => Or (rewire f c) (rewire f d)
  | Xor c d => Xor (rewire f c) (rewire f d)
  end.

Lemma holds_rewire f c u v : (forall w, u (f w) = v w) -> holds (rewire f c) u = holds c v.
Proof.
  intro same; induction c as [|w|c IH|c IH d IH'|c IH d IH'|c IH d IH']; cbn;
    rewrite ?IH, ?IH'; trivial.
Qed.

Section Exchange.
  Context (a b : Wire).

  Definition other (w : Wire) : Wire := if w ≟ a then b else if w ≟ b then a else w.

  Fixpoint exchanged (p : Instr) : Instr :=
    match p with
    | Then p q => Then (exchanged p) (exchanged q)
    | Apply c g t => Apply (rewire other c) g (other t)
    | Measure q bit => Measure (other q) bit
    | Reset q => Reset (other q)
    | If c p q => If c (exchanged p) (exchanged q)
    | Skip | Assign _ _ => p
    end.

  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m} (ws cs : List Wire)
    (has_a : member a ws = true) (has_b : member b ws = true) (different : a <> b).

  Let different' : b <> a := fun p => different p^.
  Let swapped (r : Store ws) := set ws a (get ws r b) (set ws b (get ws r a) r).
  Let after_swap (F : Observable ws cs)
    : Observable ws cs := fun c r r' => F c (swapped r) (swapped r').

  Local Ltac simplify :=
    repeat first [ rewrite get_set_same by assumption | rewrite get_set_other by assumption
                 | rewrite set_set_same | rewrite (set_set_other ws b a) by assumption ].

  Local Ltac which_wire w :=
    unfold other, swapped; destruct (eqb_cases w a) as [->|not_a];
    [ rewrite eqb_refl
    | rewrite (eqb_neq _ _ not_a); destruct (eqb_cases w b) as [->|not_b];
      [ rewrite eqb_refl
      | rewrite (eqb_neq _ _ not_b);
        pose proof (fun p : a = w => not_a p^); pose proof (fun p : b = w => not_b p^) ] ].

  Local Lemma get_swapped r w : get ws (swapped r) (other w) = get ws r w.
  Proof using has_a has_b different'. which_wire w; by simplify. Qed.

  Local Lemma set_swapped r w v : set ws (other w) v (swapped r) = swapped (set ws w v r).
  Proof using has_a has_b different'.
    which_wire w; simplify; trivial.
    by rewrite (set_set_other ws w a), (set_set_other ws w b).
  Qed.

  Local Lemma swapped_twice r : swapped (swapped r) = r.
  Proof using has_a has_b different'. unfold swapped; simplify; by rewrite 2 set_get. Qed.

  Local Lemma meaning_cx c t F bits r r'
    : meaning ws cs (Qasm.cx c t) F bits r r'
      = let flip r := set ws t (if get ws r c then negb (get ws r t) else get ws r t) r in
        F bits (flip r) (flip r').
  Proof using.
    assert (column : forall active v (f : Bool -> R),
               ∑ u : fin_bool,
                 gate_entry active GateX u v * f u = f (if active then negb v else v)).
    { intros [|] v f; [|exact (sum_delta_l' _ _)]; rewrite sum_bool; destruct v; cbn; ring. }
    refine (column _ _ _ @ _ @ column _ _ (fun v => F bits _ (set ws t v r'))).
    apply sum_ext; intro u; apply (ap (fun x => x * _)); cbn [holds].
    destruct (get ws r' c); [destruct u, (get ws r' t); cbn; ring | apply star_delta].
  Qed.

  Local Lemma meaning_swap F : meaning ws cs (Qasm.swap a b) F = after_swap F.
  Proof using has_a has_b different'.
    funext bits r r';
      refine (meaning_cx a b _ _ _ _ @ meaning_cx b a _ _ _ _ @ meaning_cx a b _ _ _ _ @ _).
    apply (ap011 (F bits)); unfold swapped; simplify.
    - by destruct (get ws r a), (get ws r b).
    - by destruct (get ws r' a), (get ws r' b).
  Qed.

  Local Lemma meaning_exchanged p F
    : after_swap (meaning ws cs (exchanged p) F) = meaning ws cs p (after_swap F).
  Proof using has_a has_b different'.
    revert F; induction p as [|p IH q IH'|c g t|q bit|q|bit c|c p IH q IH']; intro F;
      cbn [exchanged meaning]; trivial.
    - by rewrite IH, IH'.
    - funext bits r r'; unfold after_swap; expand_sums.
      by rewrite 2 (holds_rewire _ _ _ _ (get_swapped _)), 2 get_swapped, 4 set_swapped.
    - funext bits r r'; unfold after_swap; by rewrite 2 get_swapped.
    - funext bits r r'; unfold after_swap; by rewrite 2 get_swapped, 2 set_swapped.
    - rewrite <- IH, <- IH'; funext bits; unfold after_swap; by destruct (holds c _).
  Qed.

  Theorem between_swaps p F
    : meaning ws cs (Qasm.swap a b) (meaning ws cs (exchanged p) (meaning ws cs (Qasm.swap a b) F))
      = meaning ws cs p F.
  Proof using has_a has_b different'.
    rewrite 2 meaning_swap, meaning_exchanged; apply ap.
    funext bits r r'; unfold after_swap; by rewrite 2 swapped_twice.
  Qed.
End Exchange.

Lemma block_exchanged a b l : block (each (exchanged a b) l) = exchanged a b (block l).
Proof. induction l as [|p l IH]; [reflexivity | exact (ap (Then _) IH)]. Qed.
