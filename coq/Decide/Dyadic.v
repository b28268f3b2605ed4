(** * Dyadic fractions

<<
    Dyadic            [(z, k)] stands for z/2^k; the operations keep [k] least
    dyadic_value d    its image in scalars that have ½
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum Algebra.Scalars Algebra.Integers.

Definition Dyadic : Type0 := BinInt * nat.

Definition halve (d : Dyadic) : Dyadic :=
  match d with
  | (pos (x0 p), O) => (pos p, O)
  | (neg (x0 p), O) => (neg p, O)
  | (z, k) => (z, S k)
  end.

Fixpoint halve_times (k : nat) (d : Dyadic) : Dyadic :=
  match k with O => d | S k => halve (halve_times k d) end.

Fixpoint double_times (k : nat) (z : BinInt) : BinInt :=
  match k with O => z | S k => binint_double (double_times k z) end.

Fixpoint add_fractions (a : BinInt) (i : nat) (b : BinInt) (j : nat) : Dyadic :=
  match i, j with
  | O, _ => (binint_add (double_times j a) b, j)
  | S i, O => halve (add_fractions a i (binint_double b) O)
  | S i, S j => halve (add_fractions a i b j)
  end.

Definition dyadic_add (x y : Dyadic) := add_fractions (fst x) (snd x) (fst y) (snd y).

Definition dyadic_mul (x y : Dyadic) : Dyadic
  := halve_times (snd x) (halve_times (snd y) (binint_mul (fst x) (fst y), O)).

Definition dyadic_neg (x : Dyadic) : Dyadic := (binint_negation (fst x), snd x).

Definition dyadic_null (x : Dyadic) : Bool := match fst x with zero => true | _ => false end.

Local Open Scope scalar_scope.

Section Value.
  Context {R : StarRing} `{!HasCliffordT R}.

  Definition dyadic_value (d : Dyadic) : R := of_int (fst d) * spow half (snd d).

  Lemma dyadic_value_halve d : dyadic_value (halve d) = half * dyadic_value d.
  Proof.
    unfold dyadic_value; destruct d as [[[|p|p]| |[|p|p]] [|k]]; cbn; try ring.
    - ring_by (of_pos p *: half_double).
    - ring_by (- of_pos p *: half_double).
  Qed.

  Lemma dyadic_value_halve_times k d
    : dyadic_value (halve_times k d) = spow half k * dyadic_value d.
  Proof. induction k as [|k IH]; cbn; rewrite ?dyadic_value_halve, ?IH; ring. Qed.

  Lemma half_of_double z : half * of_int (binint_double z) = of_int z.
  Proof.
    transitivity ((half + half) * of_int z); [destruct z; cbn; ring|].
    rewrite half_double; ring.
  Qed.

  Lemma half_of_double_times k z : spow half k * of_int (double_times k z) = of_int z.
  Proof.
    induction k as [|k IH]; cbn; [ring|].
    ring_by (spow half k *: half_of_double (double_times k z) +: IH).
  Qed.

  Lemma dyadic_value_add x y : dyadic_value (dyadic_add x y) = dyadic_value x + dyadic_value y.
  Proof.
    destruct x as [a i], y as [b j]; unfold dyadic_add; cbn [fst snd].
    revert b j; induction i as [|i IH]; intros b j.
    - unfold dyadic_value; cbn; rewrite of_int_add; ring_by (half_of_double_times j a).
    - destruct j; cbn; rewrite dyadic_value_halve, IH; unfold dyadic_value; cbn.
      + ring_by (half_of_double b).
      + ring.
  Qed.

  Lemma dyadic_value_mul x y : dyadic_value (dyadic_mul x y) = dyadic_value x * dyadic_value y.
  Proof.
    unfold dyadic_mul; rewrite 2 dyadic_value_halve_times.
    unfold dyadic_value; cbn; rewrite of_int_mul; ring.
  Qed.

  Lemma dyadic_value_neg x : dyadic_value (dyadic_neg x) = - dyadic_value x.
  Proof. unfold dyadic_value; cbn; rewrite of_int_neg; ring. Qed.

  Lemma star_dyadic_value x : star (dyadic_value x) = dyadic_value x.
  Proof. unfold dyadic_value; by rewrite star_mul, star_of_int, star_pow, star_half. Qed.

  Lemma dyadic_value_null x : dyadic_null x = true -> dyadic_value x = 0.
  Proof.
    destruct x as [[p| |p] k]; intro null; try destruct (false_ne_true null).
    apply smul_0_l.
  Qed.
End Value.
