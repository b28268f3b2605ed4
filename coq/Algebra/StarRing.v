(** * Commutative rings with involution

    The paper uses only the arithmetic and the conjugation of ℂ, so the
    development is generic in its scalars [R : StarRing].  In [scalar_scope]
    (key [%S]):

<<
    0, 1, x + y, - x, x - y, x * y    the ring operations
    star x                            the conjugate of [x]
    spow x n                          the [n]th power of [x]
>> *)

From HoTTQ Require Import Prelude.

#[projections(primitive=no)]
Class StarRing := {
  scalar : Type;
  szero : scalar;
  sone : scalar;
  sadd : scalar -> scalar -> scalar;
  sneg : scalar -> scalar;
  smul : scalar -> scalar -> scalar;
  star : scalar -> scalar;
  ishset_scalar :: IsHSet scalar;
  sadd_assoc : forall x y z, sadd x (sadd y z) = sadd (sadd x y) z;
  sadd_comm : forall x y, sadd x y = sadd y x;
  sadd_0_l : forall x, sadd szero x = x;
  sadd_neg_r : forall x, sadd x (sneg x) = szero;
  smul_assoc : forall x y z, smul x (smul y z) = smul (smul x y) z;
  smul_comm : forall x y, smul x y = smul y x;
  smul_1_l : forall x, smul sone x = x;
  smul_add_r : forall x y z, smul x (sadd y z) = sadd (smul x y) (smul x z);
  star_add : forall x y, star (sadd x y) = sadd (star x) (star y);
  star_mul : forall x y, star (smul x y) = smul (star x) (star y);
  star_star : forall x, star (star x) = x;
}.

Coercion scalar : StarRing >-> Sortclass.

Declare Scope scalar_scope.
Delimit Scope scalar_scope with S.
Bind Scope scalar_scope with scalar.

Arguments scalar R : rename, simpl never.
Arguments szero {R} : rename, simpl never.
Arguments sone {R} : rename, simpl never.
Arguments sadd {R} (_ _)%_S : rename, simpl never.
Arguments sneg {R} _%_S : rename, simpl never.
Arguments smul {R} (_ _)%_S : rename, simpl never.
Arguments star {R} _%_S : rename, simpl never.

Notation "0" := szero : scalar_scope.
Notation "1" := sone : scalar_scope.
Notation "x + y" := (sadd x y) : scalar_scope.
Notation "- x" := (sneg x) : scalar_scope.
Notation "x - y" := (sadd x (sneg y)) : scalar_scope.
Notation "x * y" := (smul x y) : scalar_scope.

Local Open Scope scalar_scope.

Fixpoint spow {R : StarRing} (x : R) (n : nat) : R :=
  match n with
  | O => 1
  | S m => x * spow x m
  end.

Section Laws.
  Context {R : StarRing}.
  Implicit Types x y z : R.

  Lemma sadd_0_r x : x + 0 = x.
  Proof. exact (sadd_comm _ _ @ sadd_0_l x). Qed.

  Lemma sadd_neg_l x : - x + x = 0.
  Proof. exact (sadd_comm _ _ @ sadd_neg_r x). Qed.

  Lemma sadd_swap x y z : x + (y + z) = y + (x + z).
  Proof. by rewrite 2 sadd_assoc, (sadd_comm x y). Qed.

  Lemma sadd_cancel_l x y z : x + y = x + z -> y = z.
  Proof.
    intro p; apply (ap (sadd (- x))) in p.
    by rewrite 2 sadd_assoc, sadd_neg_l, 2 sadd_0_l in p.
  Qed.

  Lemma sneg_unique x y : x + y = 0 -> y = - x.
  Proof. exact (fun p => sadd_cancel_l x _ _ (p @ (sadd_neg_r x)^)). Qed.

  Lemma sneg_neg x : - - x = x.
  Proof. exact (sneg_unique _ _ (sadd_neg_l x))^. Qed.

  Lemma sneg_0 : - 0 = 0 :> R.
  Proof. exact (sneg_unique _ _ (sadd_0_l 0))^. Qed.

  Lemma path_ssub_0 x y : x - y = 0 -> x = y.
  Proof. intro p; rewrite sadd_comm in p; exact (sneg_unique _ _ p @ sneg_neg y). Qed.

  Lemma smul_1_r x : x * 1 = x.
  Proof. exact (smul_comm _ _ @ smul_1_l x). Qed.

  Lemma smul_swap x y z : x * (y * z) = y * (x * z).
  Proof. by rewrite 2 smul_assoc, (smul_comm x y). Qed.

  Lemma smul_add_l x y z : (x + y) * z = x * z + y * z.
  Proof. by rewrite 3 (smul_comm _ z), smul_add_r. Qed.

  Lemma smul_0_r x : x * 0 = 0.
  Proof. apply (sadd_cancel_l (x * 0)); by rewrite <- smul_add_r, 2 sadd_0_r. Qed.

  Lemma smul_0_l x : 0 * x = 0.
  Proof. exact (smul_comm _ _ @ smul_0_r x). Qed.

  Lemma smul_neg_r x y : x * - y = - (x * y).
  Proof. apply sneg_unique; by rewrite <- smul_add_r, sadd_neg_r, smul_0_r. Qed.

  Lemma smul_neg_l x y : - x * y = - (x * y).
  Proof. by rewrite 2 (smul_comm _ y), smul_neg_r. Qed.

  Lemma sneg_add x y : - (x + y) = - x - y.
  Proof.
    rewrite <- (smul_1_l (x + y)), <- smul_neg_l, smul_add_r.
    by rewrite 2 smul_neg_l, 2 smul_1_l.
  Qed.

  Lemma star_0 : star 0 = 0 :> R.
  Proof. apply (sadd_cancel_l (star 0)); by rewrite <- star_add, 2 sadd_0_r. Qed.

  Lemma star_1 : star 1 = 1 :> R.
  Proof.
    pose proof (ap star (smul_1_l (star 1))) as p.
    by rewrite star_mul, star_star, smul_1_r in p.
  Qed.

  Lemma star_neg x : star (- x) = - star x.
  Proof. apply sneg_unique; by rewrite <- star_add, sadd_neg_r, star_0. Qed.

  Lemma star_pow x n : star (spow x n) = spow (star x) n.
  Proof.
    induction n as [|n IH]; cbn.
    - exact star_1.
    - by rewrite star_mul, IH.
  Qed.
End Laws.
