(** * Finite sums

    A finite type has no chosen order, but every enumeration gives the same sum,
    so the sum is well defined.  It is sealed: reason with the lemmas below.

<<
    ∑ a : α, f a     the sum of [f] over [α : FinType], also [fsum α f]
    delta a b        1 if [a = b], and 0 otherwise
    sum_fin n f      the sum over [Fin n], which computes
    expand_sums      writes out the sums over Empty, Unit, Bool, + and *
    eval_deltas      evaluates [delta] on constructors of those types
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Algebra.FinType Algebra.StarRing Algebra.Ring.

Local Open Scope scalar_scope.

Section Ordered.
  Context {R : StarRing}.

  Fixpoint sum_fin (n : nat) : (Fin n -> R) -> R :=
    match n with
    | O => fun _ => 0
    | S m => fun f => sum_fin m (fun i => f (inl i)) + f (inr tt)
    end.

  Lemma sum_fin_ext n (f g : Fin n -> R) : f == g -> sum_fin n f = sum_fin n g.
  Proof.
    induction n as [|n IH]; intro p; cbn; [reflexivity|].
    exact (IH _ _ (fun i => p (inl i)) +: p (inr tt)).
  Qed.

  Lemma sum_fin_zero n (f : Fin n -> R) : (forall i, f i = 0) -> sum_fin n f = 0.
  Proof.
    induction n as [|n IH]; intro p; cbn; [reflexivity|].
    exact ((IH _ (fun i => p (inl i)) +: p (inr tt)) @ sadd_0_l 0).
  Qed.

  Lemma sum_fin_add n (f g : Fin n -> R)
    : sum_fin n (fun i => f i + g i) = sum_fin n f + sum_fin n g.
  Proof. induction n as [|n IH]; cbn; rewrite ?IH; ring. Qed.

  Lemma sum_fin_swap n m (f : Fin n -> Fin m -> R)
    : sum_fin n (fun i => sum_fin m (f i))
      = sum_fin m (fun j => sum_fin n (fun i => f i j)).
  Proof.
    induction n as [|n IH]; cbn.
    - symmetry; by apply sum_fin_zero.
    - by rewrite sum_fin_add, IH.
  Qed.

  Lemma sum_fin_single n (f : Fin n -> R) (i : Fin n)
    : (forall j, j <> i -> f j = 0) -> sum_fin n f = f i.
  Proof.
    induction n as [|n IH]; [destruct i|].
    intro p; destruct i as [i|[]]; cbn.
    - rewrite (p (inr tt) (inr_ne_inl _ _)), sadd_0_r.
      apply (IH (fun j => f (inl j))); intros j ne.
      exact (p (inl j) (fun q => ne (path_sum_inl _ q))).
    - rewrite sum_fin_zero; [apply sadd_0_l|].
      exact (fun j => p (inl j) (inl_ne_inr _ _)).
  Qed.

  (** Sum the graph of [e] first by rows, then by columns. *)
  Lemma sum_fin_equiv n m (e : Fin n <~> Fin m) (f : Fin m -> R)
    : sum_fin n (fun i => f (e i)) = sum_fin m f.
  Proof.
    pose (graph i j := if decidablepaths_fin m (e i) j then f j else 0).
    assert (on : forall i j, e i = j -> graph i j = f j).
    { intros i j p; unfold graph; by destruct (decidablepaths_fin m (e i) j). }
    assert (off : forall i j, e i <> j -> graph i j = 0).
    { intros i j p; unfold graph; by destruct (decidablepaths_fin m (e i) j). }
    refine (_ @ sum_fin_swap n m graph @ _); apply sum_fin_ext.
    - intro i; symmetry; refine (sum_fin_single m _ (e i) _ @ on _ _ idpath).
      exact (fun j ne => off i j (fun p => ne p^)).
    - intro j; refine (sum_fin_single n _ (e^-1 j) _ @ on _ _ (eisretr e j)).
      exact (fun i ne => off i j (fun p => ne (moveL_equiv_V _ _ p))).
  Qed.

  Lemma common_sum (α : FinType) (f : α -> R)
    : {s : R & forall n (e : Fin n <~> α), s = sum_fin n (fun i => f (e i))}.
  Proof.
    pose (Sum := {s : R & merely {n : nat & {e : Fin n <~> α &
                    s = sum_fin n (fun i => f (e i))}}}).
    assert (agree : forall (s : Sum) n (e : Fin n <~> α),
               s.1 = sum_fin n (fun i => f (e i))).
    { intros [s p] n e; strip_truncations; destruct p as [m [d p]].
      refine (p @ _ @ sum_fin_equiv m n (e^-1 oE d) _).
      apply sum_fin_ext; intro i; exact (ap f (eisretr e _))^. }
    assert (IsHProp Sum).
    { apply hprop_allpath; intros s [t p]; rapply path_sigma_hprop; cbn.
      strip_truncations; destruct p as [n [e p]]; exact (agree s n e @ p^). }
    assert (s : Sum).
    { pose proof (merely_enumeration α) as e; strip_truncations.
      exact (_; tr (e.1; e.2; idpath)). }
    exact (s.1; agree s).
  Qed.

  Definition fsum (α : FinType) (f : α -> R) : R := (common_sum α f).1.

  Lemma sum_enumeration {α : FinType} {n} (e : Fin n <~> α) (f : α -> R)
    : fsum α f = sum_fin n (fun i => f (e i)).
  Proof. exact ((common_sum α f).2 n e). Qed.

  Lemma decidable_merely_path {α : FinType} (a b : α) : Decidable (merely (a = b)).
  Proof. exact (decidable_merely_finite (a = b)). Qed.

  (** Deciding the truncated equality needs no function extensionality. *)
  Definition delta {α : FinType} (a b : α) : R
    := if decidable_merely_path a b then 1 else 0.

  Lemma delta_eq {α : FinType} {a b : α} : a = b -> delta a b = 1.
  Proof.
    intro p; unfold delta; destruct (decidable_merely_path a b) as [|ne].
    - reflexivity.
    - destruct (ne (tr p)).
  Qed.

  Lemma delta_neq {α : FinType} {a b : α} : a <> b -> delta a b = 0.
  Proof.
    intro ne; unfold delta; destruct (decidable_merely_path a b) as [p|].
    - strip_truncations; destruct (ne p).
    - reflexivity.
  Qed.

  Lemma path_by_cases {α : FinType} (a b : α) {x y : R}
    : (a = b -> x = y) -> (a <> b -> x = y) -> x = y.
  Proof.
    intros same different; destruct (decidable_merely_path a b) as [p|ne].
    - strip_truncations; exact (same p).
    - exact (different (fun p => ne (tr p))).
  Qed.
End Ordered.

Arguments fsum {R} α f%_S : simpl never.
Arguments delta {R α} a b : simpl never.
#[global] Opaque fsum delta.

Notation "∑ a : α , x" := (fsum α (fun a => x%S))
  (at level 45, a name, α at level 99, x at level 45, right associativity) : scalar_scope.
Notation "∑ a , x" := (fsum _ (fun a => x%S))
  (at level 45, a name, x at level 45, right associativity, only parsing) : scalar_scope.

Local Ltac enumerate α n e :=
  pose proof (merely_enumeration α) as e; strip_truncations; destruct e as [n e].

Section Sums.
  Context {R : StarRing}.
  Implicit Types α β : FinType.

  Lemma sum_ext {α} (f g : α -> R) : (forall a, f a = g a) -> fsum α f = fsum α g.
  Proof.
    intro p; enumerate α n e; rewrite 2 (sum_enumeration e).
    exact (sum_fin_ext _ _ _ (fun i => p (e i))).
  Qed.

  Lemma sum_equiv {α β} (d : α <~> β) (f : β -> R) : ∑ a : α, f (d a) = fsum β f.
  Proof.
    enumerate α n e; exact (sum_enumeration e _ @ (sum_enumeration (d oE e) f)^).
  Qed.

  Lemma sum_eq_zero {α} (f : α -> R) : (forall a, f a = 0) -> fsum α f = 0.
  Proof.
    intro p; enumerate α n e.
    exact (sum_enumeration e f @ sum_fin_zero _ _ (fun i => p (e i))).
  Qed.

  Lemma sum_zero α : ∑ a : α, 0 = 0 :> R.
  Proof. by apply sum_eq_zero. Qed.

  Lemma sum_add {α} (f g : α -> R) : ∑ a, (f a + g a) = fsum α f + fsum α g.
  Proof. enumerate α n e; rewrite 3 (sum_enumeration e); apply sum_fin_add. Qed.

  Lemma sum_swap {α β} (f : α -> β -> R) : ∑ a, ∑ b, f a b = ∑ b, ∑ a, f a b.
  Proof.
    enumerate α n e; enumerate β m d.
    refine (sum_enumeration e _ @ _ @ sum_fin_swap n m (fun i j => f (e i) (d j))
              @ _ @ (sum_enumeration d _)^); apply sum_fin_ext; intro i.
    - exact (sum_enumeration d _).
    - exact (sum_enumeration e (fun a => f a (d i)))^.
  Qed.

  Lemma sum_single {α} (f : α -> R) (a : α)
    : (forall b, b <> a -> f b = 0) -> fsum α f = f a.
  Proof.
    intro p; enumerate α n e.
    refine (sum_enumeration e f @ sum_fin_single n _ (e^-1 a) _ @ ap f (eisretr e a)).
    exact (fun j ne => p (e j) (fun q => ne (moveL_equiv_V _ _ q))).
  Qed.

  Lemma sum_mul_l {α} (c : R) (f : α -> R) : c * fsum α f = ∑ a, c * f a.
  Proof.
    enumerate α n e; rewrite 2 (sum_enumeration e); generalize (equiv_fun e); clear e.
    induction n as [|n IH]; intro e; cbn; [ring|].
    rewrite <- (IH (fun i => e (inl i))); ring.
  Qed.

  Lemma sum_mul_r {α} (f : α -> R) (c : R) : fsum α f * c = ∑ a, f a * c.
  Proof. rewrite smul_comm, sum_mul_l; apply sum_ext; intro; ring. Qed.

  Lemma sum_mul_sum {α β} (f : α -> R) (g : β -> R)
    : fsum α f * fsum β g = ∑ a, ∑ b, f a * g b.
  Proof. rewrite sum_mul_r; apply sum_ext; intro; apply sum_mul_l. Qed.

  Lemma sum_neg {α} (f : α -> R) : ∑ a, (- f a) = - fsum α f.
  Proof. apply sneg_unique; rewrite <- sum_add; apply sum_eq_zero; intro; ring. Qed.

  Lemma star_sum {α} (f : α -> R) : star (fsum α f) = ∑ a, star (f a).
  Proof.
    enumerate α n e; rewrite 2 (sum_enumeration e); generalize (equiv_fun e); clear e.
    induction n as [|n IH]; intro e; cbn; [ring|].
    rewrite <- (IH (fun i => e (inl i))); ring.
  Qed.

  (** ** The Kronecker delta *)

  Lemma delta_refl {α} (a : α) : delta a a = 1 :> R.
  Proof. by apply delta_eq. Qed.

  Lemma delta_iff {α β} (a a' : α) (b b' : β)
    : (a = a' -> b = b') -> (b = b' -> a = a') -> delta a a' = delta b b' :> R.
  Proof.
    intros to from; apply (path_by_cases a a'); intro p.
    - exact (delta_eq p @ (delta_eq (to p))^).
    - exact (delta_neq p @ (delta_neq (p o from))^).
  Qed.

  Lemma delta_sym {α} (a b : α) : delta a b = delta b a :> R.
  Proof. apply delta_iff; exact inverse. Qed.

  Lemma delta_equiv {α β} (e : α <~> β) (a b : α) : delta (e a) (e b) = delta a b :> R.
  Proof. apply delta_iff; [exact (equiv_inj e) | exact (ap e)]. Qed.

  Lemma star_delta {α} (a b : α) : star (delta a b) = delta a b :> R.
  Proof.
    apply (path_by_cases a b); intro p; rewrite ?(delta_eq p), ?(delta_neq p); ring.
  Qed.

  Lemma delta_subst {α} (f : α -> R) (a b : α) : delta a b * f a = delta a b * f b.
  Proof.
    apply (path_by_cases a b); intro p; [by destruct p | rewrite (delta_neq p); ring].
  Qed.

  Lemma delta_pair {α β} (a a' : α) (b b' : β)
    : delta (α:=fin_prod α β) (a, b) (a', b') = delta a a' * delta b b' :> R.
  Proof.
    apply (path_by_cases a a'); intro p.
    - destruct p; rewrite delta_refl, smul_1_l.
      apply delta_iff; [exact (ap snd) | by intros []].
    - rewrite (delta_neq p), smul_0_l; apply delta_neq; exact (fun q => p (ap fst q)).
  Qed.

  Lemma delta_prod {α β} (x y : fin_prod α β)
    : delta x y = delta (fst x) (fst y) * delta (snd x) (snd y) :> R.
  Proof. exact (delta_pair _ _ _ _). Qed.

  Lemma delta_inl {α β} (a a' : α)
    : delta (α:=fin_sum α β) (inl a) (inl a') = delta a a' :> R.
  Proof. apply delta_iff; [exact (path_sum_inl _) | by intros []]. Qed.

  Lemma delta_inr {α β} (b b' : β)
    : delta (α:=fin_sum α β) (inr b) (inr b') = delta b b' :> R.
  Proof. apply delta_iff; [exact (path_sum_inr _) | by intros []]. Qed.

  Lemma delta_inl_inr {α β} (a : α) (b : β)
    : delta (α:=fin_sum α β) (inl a) (inr b) = 0 :> R.
  Proof. apply delta_neq, inl_ne_inr. Qed.

  Lemma delta_inr_inl {α β} (a : α) (b : β)
    : delta (α:=fin_sum α β) (inr b) (inl a) = 0 :> R.
  Proof. apply delta_neq, inr_ne_inl. Qed.

  Lemma delta_unit (a b : fin_unit) : delta a b = 1 :> R.
  Proof. apply delta_eq; by destruct a, b. Qed.

  Lemma delta_bool (a b : Bool)
    : delta (α:=fin_bool) a b = (if a then if b then 1 else 0 else if b then 0 else 1) :> R.
  Proof.
    destruct a, b; try apply delta_refl; apply delta_neq.
    - exact true_ne_false.
    - exact false_ne_true.
  Qed.

  Lemma sum_delta_l {α} (a : α) (f : α -> R) : ∑ b, delta a b * f b = f a.
  Proof.
    rewrite (sum_single _ a).
    - rewrite delta_refl; ring.
    - intros b ne; rewrite delta_sym, (delta_neq ne); ring.
  Qed.

  Lemma sum_delta_l' {α} (a : α) (f : α -> R) : ∑ b, delta b a * f b = f a.
  Proof. rewrite <- (sum_delta_l a f); apply sum_ext; intro; by rewrite delta_sym. Qed.

  Lemma sum_delta_r {α} (a : α) (f : α -> R) : ∑ b, f b * delta b a = f a.
  Proof. rewrite <- (sum_delta_l' a f); apply sum_ext; intro; ring. Qed.

  Lemma sum_delta_r' {α} (a : α) (f : α -> R) : ∑ b, f b * delta a b = f a.
  Proof. rewrite <- (sum_delta_l a f); apply sum_ext; intro; ring. Qed.

  (** ** Sums over each type former *)

  Lemma sum_fin_n n (f : fin_n n -> R) : fsum (fin_n n) f = sum_fin n f.
  Proof. exact (sum_enumeration (α:=fin_n n) 1 f). Qed.

  Lemma sum_void (f : fin_void -> R) : fsum fin_void f = 0.
  Proof. apply sum_eq_zero; intros []. Qed.

  Lemma sum_unit (f : fin_unit -> R) : fsum fin_unit f = f tt.
  Proof. apply sum_single; intros [] ne; destruct (ne idpath). Qed.

  Lemma sum_bool (f : fin_bool -> R) : fsum fin_bool f = f false + f true.
  Proof. rewrite (sum_enumeration (α:=fin_bool) equiv_fin2_bool); cbn; ring. Qed.

  (** A sum over [α] of values of [f], as a sum over the domain of [f]. *)
  Local Lemma sum_fibres {α β} (i : α -> β) (f : β -> R)
    : ∑ a, f (i a) = ∑ b, ∑ a, delta (i a) b * f b.
  Proof. rewrite sum_swap; apply sum_ext; intro a; symmetry; apply sum_delta_l. Qed.

  Lemma sum_sum {α β} (f : fin_sum α β -> R)
    : fsum (fin_sum α β) f = ∑ a : α, f (inl a) + ∑ b : β, f (inr b).
  Proof.
    rewrite (sum_fibres (β:=fin_sum α β) inl), (sum_fibres (β:=fin_sum α β) inr).
    rewrite <- sum_add; apply sum_ext; intros [a|b].
    - rewrite (sum_eq_zero (α:=β)), sadd_0_r by (intro; rewrite delta_inr_inl; ring).
      refine ((sum_delta_l' a (fun _ => f (inl a)))^ @ _).
      apply sum_ext; intro; by rewrite delta_inl.
    - rewrite (sum_eq_zero (α:=α)), sadd_0_l by (intro; rewrite delta_inl_inr; ring).
      refine ((sum_delta_l' b (fun _ => f (inr b)))^ @ _).
      apply sum_ext; intro; by rewrite delta_inr.
  Qed.

  Lemma sum_prod {α β} (f : fin_prod α β -> R)
    : fsum (fin_prod α β) f = ∑ a : α, ∑ b : β, f (a, b).
  Proof.
    rewrite (sum_ext _ _ (fun a => sum_fibres (β:=fin_prod α β) (fun b : β => (a, b)) f)).
    rewrite sum_swap; apply sum_ext; intros [a b].
    refine ((sum_delta_l' a (fun _ => f (a, b)))^ @ _); apply sum_ext; intro a'.
    refine ((sum_delta_l' b (fun _ => delta a' a * f (a, b)))^ @ _).
    apply sum_ext; intro b'; rewrite delta_pair; ring.
  Qed.
End Sums.

Ltac expand_sums :=
  repeat first [ rewrite sum_bool | rewrite sum_prod | rewrite sum_sum
               | rewrite sum_unit | rewrite sum_void ].

Ltac eval_deltas :=
  repeat first [ rewrite delta_pair | rewrite delta_inl | rewrite delta_inr
               | rewrite delta_inl_inr | rewrite delta_inr_inl | rewrite delta_refl
               | rewrite delta_unit | rewrite delta_bool ];
  cbv beta iota.
