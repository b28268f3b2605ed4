(** * Exact scalars

    An exact scalar is a sparse polynomial over the dyadic fractions in [root]
    and [free_phase].  The powers of [root] are kept in the range from 0 to
    4m − 1, so when [m] is a power of two, only the empty polynomial is zero for
    all scalars with [HasAngles R m].  The proofs do not need that.

<<
    Exact              with xzero, xone, xadd, xneg, xmul m, xstar m
    xhalf, xzeta8 m, ximag m, xinv_sqrt2 m, xhalf_phase m θ, xfull_phase m θ
    value x            the homomorphism into the scalars
    nonzero m x        a test that [value x <> 0], whatever [free_phase] is
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum Algebra.Scalars Algebra.Integers Algebra.GenericPhase.
From HoTTQ Require Export Decide.Lists Decide.Keys Decide.Dyadic Decide.Angles.

Local Open Scope items_scope.

(** The exponents of [root] and of [free_phase], and the coefficient. *)
Definition Monomial : Type0 := (BinInt * BinInt) * Dyadic.
Definition Exact : Type := List Monomial.

Definition ordered_exponents : Ordered (BinInt * BinInt) := _.

Definition xcollect : Exact -> Exact := @collect _ _ ordered_exponents dyadic_add dyadic_null.
Definition xadd : Exact -> Exact -> Exact := @merge _ _ ordered_exponents dyadic_add dyadic_null.
Definition xneg : Exact -> Exact := each (fun t => (fst t, dyadic_neg (snd t))).

Definition xdyadic (z : BinInt) (k : nat) : Exact := xcollect [((zero, zero), (z, k))].
Definition xzero : Exact := [].
Definition xone : Exact := xdyadic (pos xH) O.
Definition xhalf : Exact := xdyadic (pos xH) 1.

Section Operations.
  Context (m : Pos).

  Definition monomial_mul (s t : Monomial) : Monomial :=
    let a := binint_add (fst (fst s)) (fst (fst t)) in
    let b := binint_add (snd (fst s)) (snd (fst t)) in
    let c := dyadic_mul (snd s) (snd t) in
    match binint_add a (neg (x0 (x0 m))) with
    | neg _ => ((a, b), c)
    | wrapped => ((wrapped, b), dyadic_neg c)
    end.

  Definition monomial_star (t : Monomial) : Monomial :=
    let b := binint_negation (snd (fst t)) in
    match fst (fst t) with
    | zero => ((zero, b), snd t)
    | a => ((binint_add (pos (x0 (x0 m))) (binint_negation a), b), dyadic_neg (snd t))
    end.

  Definition xmul (x y : Exact) : Exact :=
    match x, y with
    | [s], [t] => [monomial_mul s t]
    | _, _ => xcollect (gather (fun s => each (monomial_mul s) y) x)
    end.

  Definition xstar (x : Exact) : Exact := xcollect (each monomial_star x).

  Definition xmonomial (a b : BinInt) : Exact := [((a, b), (pos xH, O))].

  Fixpoint xroot_power (p : Pos) : Exact :=
    match p with
    | xH => xmonomial (pos xH) zero
    | x0 q => let y := xroot_power q in xmul y y
    | x1 q => let y := xroot_power q in xmul (xmonomial (pos xH) zero) (xmul y y)
    end.

  Definition xhalf_phase (θ : Angle) : Exact :=
    let (a, b) := θ in
    xmul (match a with neg p => xstar (xroot_power p) | zero => xone | pos p => xroot_power p end)
      (xmonomial zero b).

  Definition xfull_phase (θ : Angle) : Exact := let x := xhalf_phase θ in xmul x x.

  Definition xzeta8 : Exact := xmonomial (pos m) zero.
  Definition ximag : Exact := xmul xzeta8 xzeta8.
  Definition xinv_sqrt2 : Exact := xmul xhalf (xadd xzeta8 (xstar xzeta8)).

  (** *** The test for non-zero

      A multiple of zero is zero, and a monomial is not.  Multiplying a + b by
      a − b, where b has the odd powers of [root], leaves only even powers; and
      so on, bit by bit. *)

  Fixpoint pos_bit (i : nat) (p : Pos) : Bool :=
    match i, p with
    | O, x0 _ | S _, xH => false
    | O, _ => true
    | S i, x0 q | S i, x1 q => pos_bit i q
    end.

  Definition has_bit (i : nat) (t : Monomial) : Bool
    := match fst (fst t) with pos p => pos_bit i p | _ => false end.

  Definition clear_bit (i : nat) (x : Exact) : Exact :=
    if every (fun t => negb (has_bit i t)) x then x
    else xmul x (each (fun t => if has_bit i t then (fst t, dyadic_neg (snd t)) else t) x).

  Fixpoint clear_bits (n : nat) (x : Exact) : Exact :=
    match n with O => x | S i => clear_bit i (clear_bits i x) end.

  Definition nonzero (x : Exact) : Bool :=
    match x with
    | [] => false
    | first :: _ =>
        every (fun t : Monomial => snd (fst t) ≟ snd (fst first)) x &&&
        match clear_bits (nat_pos_size m).+1 x with
        | [t] => negb (dyadic_null (snd t))
        | _ => false
        end
    end.
End Operations.

Local Open Scope scalar_scope.

Section Value.
  Context {R : StarRing} {m : Pos} `{!HasAngles R m}.

  Definition monomial_value (t : Monomial) : R
    := dyadic_value (snd t) * half_phase (angle (fst (fst t)) (snd (fst t))).

  Definition value (x : Exact) : R := total x monomial_value.

  Local Lemma monomial_value_add k a b
    : monomial_value (k, dyadic_add a b) = monomial_value (k, a) + monomial_value (k, b).
  Proof. unfold monomial_value; cbn [fst snd]; rewrite dyadic_value_add; ring. Qed.

  Local Lemma monomial_value_null k c : dyadic_null c = true -> monomial_value (k, c) = 0.
  Proof. intro p; unfold monomial_value; cbn [fst snd]; rewrite (dyadic_value_null _ p); ring. Qed.

  Lemma value_collect x : value (xcollect x) = value x.
  Proof. exact (total_collect _ _ _ monomial_value_add monomial_value_null x). Qed.

  Lemma value_add x y : value (xadd x y) = value x + value y.
  Proof. exact (total_merge _ _ _ monomial_value_add monomial_value_null x y). Qed.

  Lemma value_neg x : value (xneg x) = - value x.
  Proof.
    induction x as [|t x IH]; [cbn; ring|].
    refine ((idpath +: IH) @ _); unfold value, monomial_value; cbn [total fst snd].
    rewrite dyadic_value_neg; ring.
  Qed.

  Lemma value_null x : is_nil x = true -> value x = 0.
  Proof. destruct x; intro p; [reflexivity | absurd_bool]. Qed.

  Lemma monomial_value_mul s t
    : monomial_value (monomial_mul m s t) = monomial_value s * monomial_value t.
  Proof.
    destruct s as [[a b] c], t as [[a' b'] c']; unfold monomial_mul; cbn [fst snd].
    assert (wrap : phase_pow root (binint_add (binint_add a a') (neg (x0 (x0 m))))
                   = - (phase_pow root a * phase_pow root a')).
    { rewrite 2 (phase_pow_add isphase_root); cbn [phase_pow]; rewrite root_half_turn; ring. }
    destruct (binint_add (binint_add a a') _); unfold monomial_value, half_phase; cbn [fst snd];
      rewrite ?wrap, ?dyadic_value_neg, dyadic_value_mul, ?(phase_pow_add isphase_root),
        (phase_pow_add isphase_free_phase); ring.
  Qed.

  Lemma value_mul x y : value (xmul m x y) = value x * value y.
  Proof.
    assert (general : value (xcollect (gather (fun s => each (monomial_mul m s) y) x))
                      = value x * value y).
    { rewrite value_collect, smul_comm; unfold value; rewrite total_gather, <- total_scale.
      apply total_ext; intro s; rewrite total_each, smul_comm, <- total_scale.
      apply total_ext; intro t; apply monomial_value_mul. }
    destruct x as [|s [|s' x]], y as [|t [|t' y]]; try exact general.
    unfold value; cbn [xmul total]; rewrite monomial_value_mul; ring.
  Qed.

  Lemma monomial_value_star t : monomial_value (monomial_star m t) = star (monomial_value t).
  Proof.
    destruct t as [[a b] c]; unfold monomial_star, monomial_value, half_phase; cbn [fst snd].
    rewrite 2 star_mul, star_dyadic_value, 2 star_phase_pow.
    destruct a; cbn [fst snd]; trivial;
      rewrite dyadic_value_neg, (phase_pow_add isphase_root); cbn [phase_pow];
      rewrite root_half_turn; ring.
  Qed.

  Lemma value_star x : value (xstar m x) = star (value x).
  Proof.
    unfold xstar; rewrite value_collect; unfold value; rewrite total_each, star_total.
    apply total_ext, monomial_value_star.
  Qed.

  Lemma value_dyadic z k : value (xdyadic z k) = of_int z * spow half k.
  Proof.
    unfold xdyadic; rewrite value_collect; unfold value, monomial_value, dyadic_value; cbn; ring.
  Qed.

  Lemma value_zero : value xzero = 0.
  Proof. reflexivity. Qed.

  Lemma value_one : value xone = 1.
  Proof. unfold xone; rewrite value_dyadic; cbn; ring. Qed.

  Lemma value_half : value xhalf = half.
  Proof. unfold xhalf; rewrite value_dyadic; cbn; ring. Qed.

  Lemma value_monomial a b : value (xmonomial a b) = phase_pow root a * phase_pow free_phase b.
  Proof. unfold value, monomial_value, dyadic_value; cbn; ring. Qed.

  Lemma value_root_power p : value (xroot_power m p) = pos_power root p.
  Proof.
    induction p as [|p IH|p IH]; cbn [xroot_power];
      rewrite ?value_mul, ?value_monomial, ?IH; cbn; ring.
  Qed.

  Lemma value_half_phase θ : value (xhalf_phase m θ) = half_phase θ.
  Proof.
    destruct θ as [a b]; unfold xhalf_phase; rewrite value_mul, value_monomial.
    destruct a; rewrite ?value_star, ?value_root_power, ?value_one; cbn; ring.
  Qed.

  Lemma value_full_phase θ : value (xfull_phase m θ) = full_phase θ.
  Proof. unfold xfull_phase; by rewrite value_mul, value_half_phase. Qed.

  Lemma value_zeta8 : value (xzeta8 m) = zeta8.
  Proof. unfold xzeta8; rewrite value_monomial; cbn; rewrite root_power; ring. Qed.

  Lemma value_imag : value (ximag m) = imag.
  Proof. unfold ximag; by rewrite value_mul, value_zeta8. Qed.

  Lemma value_inv_sqrt2 : value (xinv_sqrt2 m) = inv_sqrt2.
  Proof.
    unfold xinv_sqrt2; by rewrite value_mul, value_add, value_star, value_zeta8, value_half.
  Qed.

  Definition xequal (x y : Exact) : Bool := is_nil (xadd x (xneg y)).

  Lemma xequal_sound x y : xequal x y = true -> value x = value y.
  Proof.
    intro p; apply path_ssub_0; rewrite <- value_neg, <- value_add; exact (value_null _ p).
  Qed.

  Lemma value_clear_bits n x : value x = 0 -> value (clear_bits m n x) = 0.
  Proof.
    intro p; induction n as [|n IH]; [exact p|].
    cbn [clear_bits]; unfold clear_bit; destruct (every _ _); [exact IH|].
    rewrite value_mul, IH; ring.
  Qed.

  Context `{!IsPositiveField R}.

  Lemma monomial_value_nonzero t : dyadic_null (snd t) = false -> monomial_value t <> 0.
  Proof.
    destruct t as [[a b] [z k]]; unfold monomial_value, dyadic_value; cbn [fst snd].
    pose proof (isphase_half_phase (angle a b)) as phase; red in phase.
    set (u := half_phase _) in *; intros nonnull p.
    assert (q : of_int z * spow half k = 0)
      by ring_by (star u *: p +: of_int z * spow half k *: phase^).
    assert (vanishes : of_int z = 0 :> R).
    { clear p nonnull; induction k as [|k IH]; cbn in q; [ring_by q | apply IH].
      ring_by (q +: q +: of_int z * spow half k *: half_double^). }
    destruct z as [n| |n]; [|absurd_bool|]; apply (of_pos_neq_zero n); cbn in vanishes.
    - ring_by (vanishes^).
    - exact vanishes.
  Qed.

  Lemma nonzero_sound x : nonzero m x = true -> value x <> 0.
  Proof.
    destruct x as [|first x]; intros test p; [absurd_bool|].
    apply both_true in test as [_ test].
    apply (value_clear_bits (nat_pos_size m).+1) in p.
    destruct (clear_bits _ _ _) as [|t [|t' rest]]; try absurd_bool.
    apply (monomial_value_nonzero t).
    - by destruct (dyadic_null (snd t)).
    - exact ((sadd_0_r _)^ @ p).
  Qed.
End Value.

Arguments value : simpl never.
Arguments xadd : simpl never.
Arguments xmul : simpl never.
Arguments xneg : simpl never.
Arguments xstar : simpl never.
