(** * The integers, as scalars

<<
    Integers     HoTT's binary integers [BinInt], with the trivial involution
    of_pos p     the image of a positive integer in any [StarRing]
    of_int z     the image of an integer; it preserves every operation
>> *)

From HoTT Require Import Basics Spaces.Pos Spaces.BinInt.Core Spaces.BinInt.Spec.
From HoTTQ Require Import Prelude Algebra.StarRing Algebra.Ring.

Definition Integers : StarRing := {|
  scalar := BinInt;
  szero := zero;
  sone := pos xH;
  sadd := binint_add;
  sneg := binint_negation;
  smul := binint_mul;
  star := idmap;
  ishset_scalar := hset_binint;
  sadd_assoc := binint_add_assoc;
  sadd_comm := binint_add_comm;
  sadd_0_l := binint_add_0_l;
  sadd_neg_r := binint_add_negation_r;
  smul_assoc := binint_mul_assoc;
  smul_comm := binint_mul_comm;
  smul_1_l := binint_mul_1_l;
  smul_add_r := binint_mul_add_distr_l;
  star_add _ _ := idpath;
  star_mul _ _ := idpath;
  star_star _ := idpath;
|}.

Local Open Scope scalar_scope.

(** ** √2 is irrational *)

(** Whether 2 divides [p] an odd number of times. *)
Local Fixpoint odd_twos (p : Pos) : Bool :=
  match p with x0 q => negb (odd_twos q) | _ => false end.

Local Lemma odd_twos_square (p : Pos) : odd_twos (pos_mul p p) = false.
Proof.
  induction p as [|p IH|p _]; [reflexivity | | reflexivity].
  rewrite mul_xO_r; cbn; by rewrite IH.
Qed.

Lemma double_square_neq_square (p q : Pos) : x0 (pos_mul p p) <> pos_mul q q.
Proof.
  intro same; apply (ap odd_twos) in same; cbn in same.
  rewrite 2 odd_twos_square in same; exact (true_ne_false same).
Qed.

(** ** The homomorphism into any scalars *)

Section Homomorphism.
  Context {R : StarRing}.

  Fixpoint of_pos (p : Pos) : R :=
    match p with
    | xH => 1
    | x0 q => (1 + 1) * of_pos q
    | x1 q => (1 + 1) * of_pos q + 1
    end.

  Definition of_int (z : BinInt) : R :=
    match z with neg p => - of_pos p | zero => 0 | pos p => of_pos p end.

  Lemma of_pos_succ p : of_pos (pos_succ p) = of_pos p + 1.
  Proof. induction p as [|p _|p IH]; cbn; rewrite ?IH; ring. Qed.

  Lemma of_pos_add p q : of_pos (pos_add p q) = of_pos p + of_pos q.
  Proof.
    induction q as [|q IH] using pos_peano_ind.
    - rewrite pos_add_1_r; apply of_pos_succ.
    - rewrite pos_add_succ_r, 2 of_pos_succ, IH; ring.
  Qed.

  Lemma of_pos_mul p q : of_pos (pos_mul p q) = of_pos p * of_pos q.
  Proof.
    induction p as [|p IH] using pos_peano_ind; [cbn; ring|].
    rewrite pos_mul_succ_l, of_pos_add, of_pos_succ, IH; ring.
  Qed.

  Lemma of_int_neg x : of_int (binint_negation x) = - of_int x.
  Proof. destruct x; cbn; ring. Qed.

  Lemma of_int_pos_sub p q : of_int (binint_pos_sub p q) = of_pos p - of_pos q.
  Proof.
    revert q; induction p as [|p IH] using pos_peano_ind;
      intro q; induction q as [|q _] using pos_peano_ind.
    - cbn; ring.
    - rewrite binint_pos_sub_succ_r, of_pos_succ; cbn; ring.
    - rewrite binint_pos_sub_succ_l, of_pos_succ; cbn; ring.
    - rewrite binint_pos_sub_succ_succ, IH, 2 of_pos_succ; ring.
  Qed.

  Lemma of_int_add x y : of_int (binint_add x y) = of_int x + of_int y.
  Proof.
    destruct x, y; cbn [binint_add]; rewrite ?of_int_pos_sub; cbn;
      rewrite ?of_pos_add; ring.
  Qed.

  Lemma of_int_mul x y : of_int (binint_mul x y) = of_int x * of_int y.
  Proof. destruct x, y; cbn; rewrite ?of_pos_mul; ring. Qed.

  Lemma star_of_pos p : star (of_pos p) = of_pos p.
  Proof. induction p as [|p IH|p IH]; cbn; [ring | ring_by (IH +: IH) ..]. Qed.

  Lemma star_of_int x : star (of_int x) = of_int x.
  Proof. destruct x; cbn; rewrite ?star_neg, ?star_of_pos; ring. Qed.
End Homomorphism.
