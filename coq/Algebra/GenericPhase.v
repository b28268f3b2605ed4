(** * A phase that is no root of unity

    Certificates treat an angle that is not a dyadic multiple of π as an unknown
    phase.  Every positive field with i has a phase of infinite order, namely
    (3 + 4i)/5: modulo 5, each power of 3 + 4i is 3 + 4i, which is not real.

<<
    of_pos_neq_zero         a positive field has characteristic zero
    infinite_order_phase    the phase
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum Algebra.Scalars Algebra.Integers.

Local Open Scope scalar_scope.

Section GenericPhase.
  Context {R : StarRing} `{!IsPositiveField R}.

  Lemma of_pos_neq_zero (p : Pos) : of_pos p <> 0.
  Proof.
    assert (count : {n : nat & sum_fin n.+1 (fun _ => star 1 * 1) = of_pos p}).
    { induction p as [|p [n IH]] using pos_peano_ind.
      - exists O; cbn; ring.
      - exists (S n); rewrite of_pos_succ, <- IH; cbn; ring. }
    destruct count as [n count]; intro vanishes; apply sone_neq_zero.
    exact (positive_definite (fin_n n.+1) (fun _ => 1)
             (sum_fin_n _ _ @ count @ vanishes) (inr tt)).
  Qed.

  Local Notation three := (1 + 1 + 1).
  Local Notation four := (1 + 1 + 1 + 1).
  Local Notation five := (1 + 1 + 1 + 1 + 1).

  Local Lemma four_mod_five (b : BinInt) : four + five * of_int b <> 0.
  Proof.
    intro p; destruct b as [b| |b]; cbn in p.
    - induction b as [|b _] using pos_peano_ind.
      + apply sone_neq_zero; cbn in p; ring_by (p^).
      + apply (of_pos_neq_zero (pos_succ (pos_mul 5%pos b))).
        rewrite of_pos_succ in p |- *; rewrite of_pos_mul; cbn; ring_by (p^).
    - apply (of_pos_neq_zero 4%pos); cbn; ring_by p.
    - apply (of_pos_neq_zero (pos_add 4%pos (pos_mul 5%pos b))).
      rewrite of_pos_add, of_pos_mul; cbn; ring_by p.
  Qed.

  Context `{!HasCliffordT R}.

  Local Lemma powers_mod_five n : {a : BinInt & {b : BinInt &
    spow (three + four * imag) n.+1
    = three + five * of_int a + (four + five * of_int b) * imag}}.
  Proof.
    induction n as [|n [a [b IH]]]; [exists zero, zero; cbn; ring|].
    exists (a * 3 + b * -4 + -2)%binint, (a * 4 + b * 3 + 4)%binint.
    rewrite 4 of_int_add, 4 of_int_mul; cbn in IH |- *; rewrite IH.
    ring_by (four * (four + five * of_int b) *: imag_square).
  Qed.

  Theorem infinite_order_phase : {u : R & IsPhase u /\ forall n, spow u n.+1 <> 1}.
  Proof.
    destruct (scalar_inverse _ (of_pos_neq_zero 5%pos)) as [c p]; cbn in p.
    assert (fifth : five * c = 1) by ring_by p; clear p.
    assert (real : star c = c) by ring_by (c *: ap star fifth +: star c *: fifth^).
    exists ((three + four * imag) * c); split.
    - unfold IsPhase; rewrite star_mul.
      rewrite real, (star_add three), star_mul, star_imag.
      ring_by ((five * c + 1) *: fifth +: four * four * c * c *: imag_square^).
    - assert (scaled : forall n, spow (three + four * imag) n
                                 = spow five n * spow ((three + four * imag) * c) n).
      { intro n; induction n as [|n IH]; cbn; [ring|]; rewrite IH.
        set (x := spow five n); set (y := spow _ n).
        ring_by ((three + four * imag) * x * y *: fifth^). }
      intros n periodic; destruct (powers_mod_five n) as [a [b power]].
      rewrite scaled, periodic in power.
      apply (four_mod_five b).
      set (x := three + five * of_int a) in power; set (y := four + five * of_int b) in *.
      assert (real_x : star x = x) by (unfold x; ring_by (five *: star_of_int a)).
      assert (real_y : star y = y) by (unfold y; ring_by (five *: star_of_int b)).
      assert (real_five : star five = five) by ring.
      pose proof (ap star power) as conjugate.
      rewrite star_mul, star_pow, real_five, (star_add x), (star_mul y) in conjugate.
      rewrite real_x, real_y, star_imag in conjugate.
      ring_by (half * imag *: (power +: conjugate^)
                 +: (half + half) * y *: imag_square +: y *: half_double^).
  Qed.
End GenericPhase.
