(** * Registers of bits, addressed by wire

<<
    register n            the finite type of [n] bits; [blank n] is all zeros
    Wire                  a name for a qubit or a bit; [wires n] are 0, ..., n − 1
    Store ws              a register with a bit for each wire of [ws]
    get ws r w            the bit of wire [w]; [set ws w b r] replaces it
    read ws ls n r        the bits of the [n] wires [ls]
    embed ws ls v r       [r] with the bits of [ls] taken from [v]
    exchange ws w         swaps a loose bit with wire [w]; [exchanges] swaps several
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum.
From HoTTQ Require Export Decide.Lists Decide.Keys.

Local Open Scope items_scope.

Fixpoint register (n : nat) : FinType :=
  match n with O => fin_unit | S n => fin_prod fin_bool (register n) end.

Fixpoint compare_register n : register n -> register n -> Comparison :=
  match n with
  | O => fun _ _ => Same
  | S n => fun r r' =>
      compare (A:=Bool) (fst r) (fst r') and_then compare_register n (snd r) (snd r')
  end.

#[export, refine] Instance ordered_register n : Ordered (register n)
  := {| compare := compare_register n |}.
Proof.
  - abstract (induction n as [|n IH]; intros r r' same; [exact (path_unit r r')|];
              apply both_same in same as [head tail];
              exact (path_prod r r' (compare_sound _ _ head) (IH _ _ tail))).
  - abstract (induction n as [|n IH]; [reflexivity | intros [[|] r]; exact (IH r)]).
Defined.

Fixpoint register_elements n : List (register n) :=
  match n with
  | O => [tt]
  | S n => let l := register_elements n in each (pair false) l ++ each (pair true) l
  end.

#[export, refine] Instance listed_register n : Listed (register n)
  := {| listed_ordered := ordered_register n; enumerate _ := register_elements n |}.
Proof.
  abstract (intro R; induction n as [|n IH]; intro f; [exact (total_elements (α:=fin_unit) R f)|];
            refine (total_append _ _ _ @ _ @ (sum_prod f @ sum_bool _)^);
            exact ((total_each _ _ _ @ IH _) +: (total_each _ _ _ @ IH _))).
Defined.

Fixpoint blank (n : nat) : register n := match n with O => tt | S n => (false, blank n) end.

Notation Wire := BinInt (only parsing).

Fixpoint wires_from (w : Wire) (n : nat) : List Wire :=
  match n with O => [] | S n => w :: wires_from (binint_succ w) n end.

Definition wires : nat -> List Wire := wires_from zero.

Notation Store ws := (register (size ws)).

Fixpoint get (ws : List Wire) : Store ws -> Wire -> Bool :=
  match ws with
  | [] => fun _ _ => false
  | x :: ws => fun r w => if w ≟ x then fst r else get ws (snd r) w
  end.

Fixpoint set (ws : List Wire) (w : Wire) (b : Bool) : Store ws -> Store ws :=
  match ws with
  | [] => fun r => r
  | x :: ws => fun r => if w ≟ x then (b, snd r) else (fst r, set ws w b (snd r))
  end.

Fixpoint read (ws ls : List Wire) (n : nat) (r : Store ws) : register n :=
  match n, ls with
  | S n, w :: ls => (get ws r w, read ws ls n r)
  | n, _ => blank n
  end.

Fixpoint embed (ws ls : List Wire) : Store ls -> Store ws -> Store ws :=
  match ls with
  | [] => fun _ r => r
  | w :: ls => fun v r => set ws w (fst v) (embed ws ls (snd v) r)
  end.

Definition subset (ls ws : List Wire) : Bool := every (fun w => member w ws) ls.

#[local] Arguments compare : simpl never.

Section Laws.
  Lemma get_set_same ws w b r : member w ws = true -> get ws (set ws w b r) w = b.
  Proof.
    induction ws as [|x ws IH]; cbn; [intro; absurd_bool|].
    destruct (w ≟ x); [reflexivity | apply IH].
  Qed.

  Lemma get_set_other ws w w' b r : w <> w' -> get ws (set ws w b r) w' = get ws r w'.
  Proof.
    intro ne; induction ws as [|x ws IH]; cbn; [reflexivity|].
    case_on (w ≟ x) p; case_on (w' ≟ x) q; trivial.
    - destruct (ne (compare_sound _ _ p @ (compare_sound _ _ q)^)).
    - apply IH.
  Qed.

  Lemma set_get ws w r : set ws w (get ws r w) r = r.
  Proof.
    induction ws as [|x ws IH]; cbn; [reflexivity|].
    destruct (w ≟ x); [reflexivity | exact (ap (pair _) (IH _))].
  Qed.

  Lemma set_set_same ws w b b' r : set ws w b (set ws w b' r) = set ws w b r.
  Proof.
    induction ws as [|x ws IH]; cbn; [reflexivity|].
    destruct (w ≟ x); [reflexivity | exact (ap (pair _) (IH _))].
  Qed.

  Lemma set_set_other ws w w' b b' r
    : w <> w' -> set ws w b (set ws w' b' r) = set ws w' b' (set ws w b r).
  Proof.
    intro ne; induction ws as [|x ws IH]; cbn; [reflexivity|].
    case_on (w ≟ x) p; case_on (w' ≟ x) q; trivial.
    - destruct (ne (compare_sound _ _ p @ (compare_sound _ _ q)^)).
    - exact (ap (pair _) (IH _)).
  Qed.

  Lemma get_blank ws w : get ws (blank _) w = false.
  Proof. induction ws as [|x ws IH]; cbn; [|destruct (w ≟ x)]; trivial. Qed.

  Lemma get_embed ws ls v r w
    : subset ls ws = true -> member w ls = true -> get ws (embed ws ls v r) w = get ls v w.
  Proof.
    induction ls as [|x ls IH]; intro inside; cbn; [intro; absurd_bool|].
    apply both_true in inside as [head tail]; destruct (eqb_cases w x) as [p|ne].
    - destruct p; rewrite eqb_refl; intros _; exact (get_set_same _ _ _ _ head).
    - rewrite (eqb_neq _ _ ne), (get_set_other _ _ _ _ _ (fun p => ne p^)); exact (IH _ tail).
  Qed.

  Lemma embed_set ws ls v r w b
    : member w ls = true -> embed ws ls (set ls w b v) r = set ws w b (embed ws ls v r).
  Proof.
    induction ls as [|x ls IH]; cbn; [intro; absurd_bool|].
    destruct (eqb_cases w x) as [p|ne].
    - destruct p; rewrite eqb_refl; intros _; symmetry; apply set_set_same.
    - rewrite (eqb_neq _ _ ne), (set_set_other _ _ _ _ _ _ ne); intro found.
      exact (ap _ (IH _ found)).
  Qed.

  Lemma embed_read ws ls r : embed ws ls (read ws ls _ r) r = r.
  Proof. induction ls as [|x ls IH]; cbn; [|rewrite IH, set_get]; reflexivity. Qed.

  Lemma not_member_cons (w x : Wire) ls
    : member w (x :: ls) = false -> (w <> x) * (member w ls = false).
  Proof.
    cbn; destruct (eqb_cases w x) as [p|ne].
    - destruct p; rewrite eqb_refl; intro; absurd_bool.
    - rewrite (eqb_neq _ _ ne); exact (pair ne).
  Qed.

  Lemma read_set ws ls n w b r
    : member w ls = false -> read ws ls n (set ws w b r) = read ws ls n r.
  Proof.
    revert n; induction ls as [|x ls IH]; intros [|n] absent; trivial.
    apply not_member_cons in absent as [ne absent].
    exact (path_prod' (get_set_other _ _ _ _ _ ne) (IH _ absent)).
  Qed.

  Lemma delta_at_wire {R : StarRing} ws w (r r' : Store ws)
    : (delta (α:=fin_bool) (get ws r w) (get ws r' w)
          * delta (set ws w false r) (set ws w false r'))%S
      = delta r r'.
  Proof.
    rewrite <- delta_pair; apply delta_iff; intro same; [|by destruct same].
    apply (ap (fun p : Bool * Store ws => set ws w (fst p) (snd p))) in same; cbn in same.
    by rewrite 2 set_set_same, 2 set_get in same.
  Qed.
End Laws.

(** ** Moving bits in and out *)

Definition exchange (ws : List Wire) (w : Wire) (p : Bool * Store ws) : Bool * Store ws
  := if member w ws then (get ws (snd p) w, set ws w (fst p) (snd p)) else p.

Definition equiv_exchange (ws : List Wire) (w : Wire) : Bool * Store ws <~> Bool * Store ws.
Proof.
  assert (involution : forall p, exchange ws w (exchange ws w p) = p)
    by abstract (intro p; unfold exchange; case_on (member w ws) found; [|reflexivity]; cbn;
                 by rewrite (get_set_same _ _ _ _ found), set_set_same, set_get).
  exact (equiv_adjointify _ _ involution involution).
Defined.

Fixpoint exchanges (ws ls : List Wire) (n : nat) : register n * Store ws -> register n * Store ws :=
  match n, ls with
  | S n, w :: ls => fun p =>
      let first := exchange ws w (fst (fst p), snd p) in
      let rest := exchanges ws ls n (snd (fst p), snd first) in
      ((fst first, fst rest), snd rest)
  | _, _ => fun p => p
  end.

Lemma isequiv_exchanges ws ls n : IsEquiv (exchanges ws ls n).
Proof.
  revert n; induction ls as [|w ls IH]; intros [|n]; try exact (isequiv_idmap _).
  pose (rest := Build_Equiv _ _ _ (IH n)).
  pose (rotate A B C := (equiv_prod_assoc B A C)^-1 oE (equiv_prod_symm A B *E 1)).
  exact (equiv_isequiv (equiv_prod_assoc _ _ _ oE (1 *E rest) oE rotate _ _ _
                          oE equiv_prod_assoc _ _ _ oE (1 *E equiv_exchange ws w) oE rotate _ _ _)).
Qed.

Definition equiv_exchanges ws ls n := Build_Equiv _ _ _ (isequiv_exchanges ws ls n).

Lemma get_exchanges ws ls n p w
  : member w ls = false -> get ws (snd (exchanges ws ls n p)) w = get ws (snd p) w.
Proof.
  revert n p; induction ls as [|x ls IH]; intros [|n] p absent; trivial.
  apply not_member_cons in absent as [ne absent]; refine (IH _ _ absent @ _).
  unfold exchange; destruct (member x ws); [|reflexivity].
  exact (get_set_other _ _ _ _ _ (fun q => ne q^)).
Qed.

Lemma exchanges_set ws ls n a r w b
  : member w ls = false
    -> exchanges ws ls n (a, set ws w b r)
       = (fst (exchanges ws ls n (a, r)), set ws w b (snd (exchanges ws ls n (a, r)))).
Proof.
  revert n a r; induction ls as [|x ls IH]; intros [|n] a r absent; trivial.
  apply not_member_cons in absent as [ne absent]; cbn; unfold exchange.
  destruct (member x ws); cbn;
    by rewrite ?(get_set_other _ _ _ _ _ ne), <- ?(set_set_other _ _ _ _ _ _ ne), (IH _ _ _ absent).
Qed.
