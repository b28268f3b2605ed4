(** * The rationals, as scalars

    A rational is a class of binary fractions.  The operations cancel common
    factors, so they compute, and equal results are equal by [reflexivity].

<<
    Rationals        ℚ with the trivial involution; it is a positive field
    rational n d     the rational n/d
>> *)

From HoTT Require Import Basics Colimits.Quotient Spaces.Pos Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum Algebra.Scalars Algebra.Integers.

Local Open Scope scalar_scope.

Module Fractions.
  Local Existing Instance Integers.

  Record Fraction := fraction { numerator : BinInt; denominator : Pos }.

  Definition top (a : Fraction) : Integers := numerator a.
  Definition bottom (a : Fraction) : Integers := pos (denominator a).

  Inductive SameValue (a b : Fraction) : Type
    := cross : top a * bottom b = top b * bottom a -> SameValue a b.

  Definition Q : Type := Quotient SameValue.
  Definition class (a : Fraction) : Q := class_of SameValue a.

  Local Instance ishset_Q : IsHSet Q.
  Proof. exact (ishset_quotient SameValue). Qed.

  Lemma path_class a b : top a * bottom b = top b * bottom a -> class a = class b.
  Proof. exact (fun p => qglue (cross a b p)). Qed.

  Lemma Q_ind (P : Q -> Type) `{forall x, IsHProp (P x)}
    : (forall a, P (class a)) -> forall x, P x.
  Proof. exact (Quotient_ind_hprop SameValue P). Qed.

  (** ** Lowest terms *)

  (** [a] and [b] divided by their gcd, by the binary algorithm. *)
  Fixpoint cofactors (fuel : nat) (a b : Pos) : Pos * Pos :=
    match fuel with
    | O => (a, b)
    | S fuel =>
        match a, b with
        | xH, _ | _, xH => (a, b)
        | x0 a', x0 b' => cofactors fuel a' b'
        | x0 a', x1 _ => let r := cofactors fuel a' b in (x0 (fst r), snd r)
        | x1 _, x0 b' => let r := cofactors fuel a b' in (fst r, x0 (snd r))
        | x1 a', x1 b' =>
            match binint_pos_sub a' b' with
            | zero => (xH, xH)
            | pos d => let r := cofactors fuel d b in (pos_add (x0 (fst r)) (snd r), snd r)
            | neg d => let r := cofactors fuel a d in (fst r, pos_add (x0 (snd r)) (fst r))
            end
        end
    end.

  Definition lowest_terms (a : Fraction) : Fraction :=
    let cancel sign n :=
      let r := cofactors (nat_pos_size (pos_mul n (denominator a))) n (denominator a) in
      fraction (sign (fst r)) (snd r) in
    match numerator a with
    | neg n => cancel neg n
    | zero => fraction zero xH
    | pos n => cancel pos n
    end.

  (** Checking the result spares us the theory of the gcd. *)
  Definition reduce (a : Fraction) : Q :=
    let b := lowest_terms a in
    if decpaths_binint (top b * bottom a) (top a * bottom b) then class b else class a.

  Lemma reduce_class a : reduce a = class a.
  Proof.
    unfold reduce; destruct (decpaths_binint _ _) as [p|];
      [exact (path_class _ _ p) | reflexivity].
  Qed.

  (** ** Arithmetic *)

  Definition plus (a b : Fraction) := fraction
    (top a * bottom b + top b * bottom a) (pos_mul (denominator a) (denominator b)).
  Definition times (a b : Fraction) := fraction
    (top a * top b) (pos_mul (denominator a) (denominator b)).

  Lemma top_plus a b : top (plus a b) = top a * bottom b + top b * bottom a.
  Proof. reflexivity. Qed.
  Lemma bottom_plus a b : bottom (plus a b) = bottom a * bottom b.
  Proof. reflexivity. Qed.
  Lemma top_times a b : top (times a b) = top a * top b.
  Proof. reflexivity. Qed.
  Lemma bottom_times a b : bottom (times a b) = bottom a * bottom b.
  Proof. reflexivity. Qed.

  Local Ltac cross_multiply :=
    apply path_class;
    repeat match goal with
      | |- context [top (plus ?a ?b)] => rewrite (top_plus a b)
      | |- context [bottom (plus ?a ?b)] => rewrite (bottom_plus a b)
      | |- context [top (times ?a ?b)] => rewrite (top_times a b)
      | |- context [bottom (times ?a ?b)] => rewrite (bottom_times a b)
      end.

  Section Lift.
    Context (op : Fraction -> Fraction -> Fraction)
      (comm : forall a b, class (op a b) = class (op b a))
      (respects : forall a b c, SameValue b c -> class (op a b) = class (op a c)).

    Definition lift_right (a : Fraction) : Q -> Q.
    Proof.
      refine (Quotient_rec SameValue Q (fun b => reduce (op a b)) _).
      abstract (intros b c p; rewrite 2 reduce_class; exact (respects a b c p)).
    Defined.

    Lemma lift_right_respects y a b : SameValue a b -> lift_right a y = lift_right b y.
    Proof.
      intro p; revert y; rapply Q_ind; intro c.
      refine (reduce_class _ @ _ @ (reduce_class _)^).
      exact (comm a c @ respects c a b p @ comm c b).
    Qed.

    Definition lift (x y : Q) : Q
      := Quotient_rec SameValue Q (fun a => lift_right a y) (lift_right_respects y) x.
  End Lift.

  Lemma plus_comm a b : class (plus a b) = class (plus b a).
  Proof. cross_multiply; ring. Qed.

  Lemma times_comm a b : class (times a b) = class (times b a).
  Proof. cross_multiply; ring. Qed.

  Lemma plus_respects a b c : SameValue b c -> class (plus a b) = class (plus a c).
  Proof. intros [p]; cross_multiply; ring_by (bottom a * bottom a *: p). Qed.

  Lemma times_respects a b c : SameValue b c -> class (times a b) = class (times a c).
  Proof. intros [p]; cross_multiply; ring_by (top a * bottom a *: p). Qed.

  Definition integer (z : Integers) := fraction z xH.
  Definition add : Q -> Q -> Q := lift plus plus_comm plus_respects.
  Definition mul : Q -> Q -> Q := lift times times_comm times_respects.
  Definition opp : Q -> Q := mul (class (integer (- (1)))).

  Lemma add_class a b : add (class a) (class b) = class (plus a b).
  Proof. exact (reduce_class (plus a b)). Qed.

  Lemma mul_class a b : mul (class a) (class b) = class (times a b).
  Proof. exact (reduce_class (times a b)). Qed.

  Local Ltac by_fractions :=
    intros; repeat match goal with x : Q |- _ => revert x; refine (Q_ind _ _); intro end;
    unfold opp;
    repeat match goal with
      | |- context [add (class ?a) (class ?b)] => rewrite (add_class a b)
      | |- context [mul (class ?a) (class ?b)] => rewrite (mul_class a b)
      end;
    cross_multiply;
    repeat match goal with
      | |- context [top (integer ?z)] => change (top (integer z)) with z
      | |- context [bottom (integer ?z)] => change (bottom (integer z)) with (1 : Integers)
      end;
    ring.

  Lemma add_assoc : forall x y z, add x (add y z) = add (add x y) z.
  Proof. by_fractions. Qed.
  Lemma add_comm : forall x y, add x y = add y x.
  Proof. by_fractions. Qed.
  Lemma add_0_l : forall x, add (class (integer 0)) x = x.
  Proof. by_fractions. Qed.
  Lemma add_opp_r : forall x, add x (opp x) = class (integer 0).
  Proof. by_fractions. Qed.
  Lemma mul_assoc : forall x y z, mul x (mul y z) = mul (mul x y) z.
  Proof. by_fractions. Qed.
  Lemma mul_comm : forall x y, mul x y = mul y x.
  Proof. by_fractions. Qed.
  Lemma mul_1_l : forall x, mul (class (integer 1)) x = x.
  Proof. by_fractions. Qed.
  Lemma mul_add_r : forall x y z, mul x (add y z) = add (mul x y) (mul x z).
  Proof. by_fractions. Qed.

  (** ** Signs *)

  Lemma sign_respects a b
    : SameValue a b -> binint_sgn (numerator a) = binint_sgn (numerator b).
  Proof.
    destruct a as [[n| |n] d], b as [[m| |m] e]; intros [p]; exact (ap binint_sgn p).
  Qed.

  Definition sign : Q -> BinInt
    := Quotient_rec SameValue BinInt (fun a => binint_sgn (numerator a)) sign_respects.

  (** A case analysis that is a proposition even without [Funext]. *)
  Lemma zero_by_sign
    : forall x, (if decpaths_binint (sign x) zero then class (integer 0) else x) = x.
  Proof. rapply Q_ind; intros [[n| |n] d]; try reflexivity; by apply path_class. Qed.

  Lemma sign_zero x : sign x = zero -> x = class (integer 0).
  Proof.
    intro p; refine ((zero_by_sign x)^ @ _); by destruct (decpaths_binint (sign x) zero).
  Qed.

  Lemma merely_fraction : forall x, merely {a : Fraction & class a = x}.
  Proof. rapply Q_ind; exact (fun a => tr (a; idpath)). Qed.
End Fractions.

Import Fractions.

Definition Rationals : StarRing := {|
  scalar := Q;
  szero := class (integer 0);
  sone := class (integer 1);
  sadd := add;
  sneg := opp;
  smul := mul;
  star := idmap;
  ishset_scalar := ishset_Q;
  sadd_assoc := add_assoc;
  sadd_comm := add_comm;
  sadd_0_l := add_0_l;
  sadd_neg_r := add_opp_r;
  smul_assoc := mul_assoc;
  smul_comm := mul_comm;
  smul_1_l := mul_1_l;
  smul_add_r := mul_add_r;
  star_add _ _ := idpath;
  star_mul _ _ := idpath;
  star_star _ := idpath;
|}.

Definition rational (n : BinInt) (d : Pos) : Rationals := reduce (fraction n d).
Arguments rational n%_binint d%_pos.

Section Field.
  Local Existing Instance Rationals.
  Implicit Types x y : Rationals.

  Local Ltac as_fraction x n d :=
    let found := fresh in
    pose proof (merely_fraction x) as found; strip_truncations;
    destruct found as [[n d] found]; destruct found.

  Definition decidablepaths_rationals : DecidablePaths Rationals.
  Proof.
    intros x y; destruct (decpaths_binint (sign (x - y)) zero) as [p|ne].
    - exact (inl (path_ssub_0 x y (sign_zero _ p))).
    - exact (inr (fun p => ne (ap sign (ap (fun z => z - y) p @ sadd_neg_r y)))).
  Defined.

  Lemma rational_inverse x : x <> 0 -> {y : Rationals & x * y = 1}.
  Proof.
    assert (IsHProp {y : Rationals & x * y = 1}) as unique.
    { apply ishprop_sigma_disjoint; intros y z p q; ring_by (z *: p +: y *: q^). }
    intro nonzero; as_fraction x n d; destruct n as [n| |n].
    - exists (class (fraction (neg d) n)); refine (mul_class _ _ @ path_class _ _ _).
      exact (ap pos (pos_mul_1_r _ @ pos_mul_comm n d)).
    - by destruct (nonzero (sign_zero (class (fraction zero d)) idpath)).
    - exists (class (fraction (pos d) n)); refine (mul_class _ _ @ path_class _ _ _).
      exact (ap pos (pos_mul_1_r _ @ pos_mul_comm n d)).
  Qed.

  Let IsPositive x := sign x = pos xH.

  Local Lemma positive_add x y : IsPositive x -> IsPositive y -> IsPositive (x + y).
  Proof.
    unfold IsPositive; intros p q; as_fraction x n d; as_fraction y m e.
    refine (ap sign (add_class _ _) @ _).
    destruct n; [destruct (neg_neq_pos p) | destruct (zero_neq_pos p) |].
    destruct m; [destruct (neg_neq_pos q) | destruct (zero_neq_pos q) | reflexivity].
  Qed.

  Local Lemma positive_square x : x <> 0 -> IsPositive (x * x).
  Proof.
    unfold IsPositive; intro nonzero; as_fraction x n d.
    refine (ap sign (mul_class _ _) @ _); destruct n; try reflexivity.
    destruct (nonzero (sign_zero (class (fraction zero d)) idpath)).
  Qed.

  Local Lemma sum_of_squares n (v : Fin n -> Rationals)
    : (forall i, v i = 0) + IsPositive (sum_fin n (fun i => v i * v i)).
  Proof.
    induction n as [|n IH]; [left; intros []|]; cbn [sum_fin].
    destruct (IH (v o inl)) as [zeros|rest],
        (decidablepaths_rationals (v (inr tt)) 0) as [last|last].
    - left; intros [i|[]]; [apply zeros | exact last].
    - right; rewrite sum_fin_zero, sadd_0_l; [exact (positive_square _ last)|].
      intro i; ring_by (v (inl i) *: zeros i).
    - right; by rewrite last, smul_0_l, sadd_0_r.
    - right; exact (positive_add _ _ rest (positive_square _ last)).
  Qed.

  Local Lemma rationals_positive (α : FinType) (v : α -> Rationals)
    : ∑ a : α, v a * v a = 0 -> forall a, v a = 0.
  Proof.
    intros p a; pose proof (merely_enumeration α) as e; strip_truncations.
    destruct e as [n e], (sum_of_squares n (v o e)) as [zeros|positive].
    - revert a; by equiv_intro e i.
    - destruct (zero_neq_pos (ap sign (p^ @ sum_enumeration e _) @ positive)).
  Qed.

  #[export] Instance ispositivefield_rationals : IsPositiveField Rationals := {|
    decidablepaths_scalar := decidablepaths_rationals;
    sone_neq_zero p := pos_neq_zero (ap sign p);
    scalar_inverse := rational_inverse;
    positive_definite := rationals_positive;
  |}.

  Lemma rational_square_nonnegative x m : x * x <> class (integer (neg m)).
  Proof.
    intro p; as_fraction x n d.
    pose proof (ap sign ((mul_class _ _)^ @ p)) as signs; destruct n.
    - exact (pos_neq_neg signs).
    - exact (zero_neq_neg signs).
    - exact (pos_neq_neg signs).
  Qed.

  Lemma rational_square_neq_two x : x * x <> 1 + 1.
  Proof.
    intro p; as_fraction x n d.
    assert (difference : sign (add (mul (class (fraction n d)) (class (fraction n d)))
                                 (class (integer (neg (x0 xH))))) = zero)
      by exact (ap (fun y => sign (y - (1 + 1))) p).
    rewrite mul_class, add_class in difference.
    set (square := times (fraction n d) (fraction n d)) in difference.
    assert (cross : top square = pos (x0 (pos_mul d d))).
    { apply (path_ssub_0 (R:=Integers)); rewrite <- (smul_1_r (top square)).
      change (binint_sgn (top (plus square (integer (neg (x0 xH))))) = zero) in difference.
      change (top (plus square (integer (neg (x0 xH)))) = zero).
      destruct (top (plus _ _));
        [destruct (neg_neq_zero difference) | done | destruct (pos_neq_zero difference)]. }
    destruct n as [n| |n].
    - exact (double_square_neq_square d n (pos_inj cross)^).
    - exact (zero_neq_pos cross).
    - exact (double_square_neq_square d n (pos_inj cross)^).
  Qed.
End Field.

Example rationals_compute : rational 1 6 + rational 5 15 = rational 1 2 := idpath.
