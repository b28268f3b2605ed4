(** * Scalars that have the angles

    No hypothesis of a certificate is vacuous: for every [m], a cyclotomic field
    is a positive field with [HasAngles R m], in which [free_phase] has infinite
    order. *)

From HoTT Require Import Basics Spaces.Pos.Core.
From HoTTQ Require Import Prelude Algebra.Sum.
From HoTTQ Require Import Algebra.Scalars Algebra.Cyclotomic Algebra.GenericPhase.
From HoTTQ Require Import Decide.Angles.

Local Open Scope scalar_scope.

Fixpoint factors_of_two (p : Pos) : nat := match p with x0 q => S (factors_of_two q) | _ => O end.

Lemma pos_power_mul {R : StarRing} (x y : R) p
  : pos_power (x * y) p = pos_power x p * pos_power y p.
Proof. induction p as [|p IH|p IH]; cbn; rewrite ?IH; ring. Qed.

Lemma pos_power_one {R : StarRing} p : pos_power 1 p = 1 :> R.
Proof. induction p as [|p IH|p IH]; cbn; rewrite ?IH; ring. Qed.

Lemma pos_power_half_turn {R : StarRing} p (x : R)
  : square_iter (factors_of_two p) x = - (1) -> pos_power x p = - (1).
Proof.
  revert x; induction p as [|p IH|p _]; cbn; intros x order; rewrite <- ?pos_power_mul.
  - exact order.
  - exact (IH _ order).
  - assert (square : x * x = 1) by (rewrite order; ring).
    rewrite square, pos_power_one; ring_by order.
Qed.

Definition AngleField (m : Pos) : StarRing := Cyclotomic (factors_of_two m).+2.

Definition ispositivefield_anglefield m
  : IsPositiveField (AngleField m) := ispositivefield_cyclotomic _.

Definition anglefield_angles m (u : AngleField m) (phase : IsPhase u)
  : HasAngles (AngleField m) m :=
  let dyadic := hasdyadicroot_cyclotomic (factors_of_two m).+2 in
  let x := @dyadic_root _ _ dyadic in
  let x_phase := @isphase_dyadic_root _ _ dyadic in
  {| angles_cliffordt :=
       {| half := @dyadic_half _ _ dyadic;
          zeta8 := pos_power x m;
          half_double := @dyadic_half_double _ _ dyadic;
          zeta8_fourth := pos_power_half_turn (x0 (x0 m)) x (@dyadic_root_order _ _ dyadic);
          isphase_zeta8 := isphase_pos_power x_phase m |};
     root := x;
     free_phase := u;
     root_power := idpath;
     isphase_root := x_phase;
     isphase_free_phase := phase |}.

Theorem angles_exist (m : Pos)
  : {R : StarRing & IsPositiveField R
     /\ {angles : HasAngles R m & forall n, spow (@free_phase R m angles) n.+1 <> 1}}.
Proof.
  destruct (@infinite_order_phase (AngleField m) (ispositivefield_anglefield m)
      (hascliffordt_cyclotomic _))
    as [u [phase infinite]].
  exact (AngleField m; (ispositivefield_anglefield m, (anglefield_angles m u phase; infinite))).
Qed.
