(** * Sparse vectors, and mixtures of them

    Everything is specified by duality: a vector by how it pairs with every
    function of its keys, and a mixture by the expectation of every function of
    two keys.  So no list need be sorted, or free of repetitions, to be right.

<<
    Ket K            a list of basis elements with exact amplitudes
    pairing v f      Σ v(k) f(k); [copairing] conjugates the amplitudes
    cross v w F      Σ v(k) w(k')* F(k, k')
    Mixture K        a list of kets [v], for the operator Σ |v⟩⟨v|
    expect ρ F       Σ ρ(k, k') F(k, k')
    relabel, restrict, transform    a function, a partial function, or a sparse
                     matrix, applied to a ket
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum Algebra.Scalars.
From HoTTQ Require Export Decide.Exact.

Local Open Scope items_scope.

Definition Ket (K : Type) : Type := List (K * Exact).
Definition Mixture (K : Type) : Type := List (Ket K).

Definition basis_ket {K} (k : K) : Ket K := [(k, xone)].

Definition tidy {K} `{Ordered K} : Ket K -> Ket K := collect xadd is_nil.

Definition relabel {K J} (g : K -> J) : Ket K -> Ket J := each (fun e => (g (fst e), snd e)).

Definition restrict {K J} (g : K -> option J) : Ket K -> Ket J
  := gather (fun e => match g (fst e) with Some j => [(j, snd e)] | None => [] end).

Definition amplitude {K} `{Ordered K} (k : K) : Ket K -> Exact :=
  fix go v := match v with
              | [] => xzero
              | e :: v => if k ≟ fst e then xadd (snd e) (go v) else go v
              end.

(** Impossible outcomes are dropped. *)
Definition possible {K} (v : Ket K) : Mixture K := if is_nil v then [] else [v].

Definition is_one (x : Exact) : Bool :=
  match x with [((zero, zero), (pos xH, O))] => true | _ => false end.

Section Operations.
  Context (m : Pos).

  Definition scale {K} (c : Exact) : Ket K -> Ket K
    := each (fun e => (fst e, if is_one (snd e) then c else xmul m c (snd e))).

  (** A unitary with one entry to a column brings no two keys together. *)
  Definition transform {K J} `{Ordered J} (column : K -> Ket J) (v : Ket K) : Ket J :=
    let parts := each (fun e => scale (snd e) (column (fst e))) v in
    let w := gather idmap parts in
    if every (fun part : Ket J => match part with [_] => true | _ => false end) parts
    then w else tidy w.

  Definition ket_tensor {K J} (v : Ket K) (w : Ket J) : Ket (K * J)
    := gather (fun e => relabel (pair (fst e)) (scale (snd e) w)) v.

  Definition ket_star {K} : Ket K -> Ket K := each (fun e => (fst e, xstar m (snd e))).
End Operations.

Local Open Scope scalar_scope.

Section Meaning.
  Context {R : StarRing} {m : Pos} `{!HasAngles R m}.

  Definition pairing {K} (v : Ket K) (f : K -> R) : R
    := total v (fun e => value (snd e) * f (fst e)).

  Definition copairing {K} (v : Ket K) (f : K -> R) : R := star (pairing v (fun k => star (f k))).

  Definition cross {K J} (v : Ket K) (w : Ket J) (F : K -> J -> R) : R
    := pairing v (fun k => copairing w (F k)).

  Definition expect {K} (ρ : Mixture K) (F : K -> K -> R) : R := total ρ (fun v => cross v v F).

  (** ** Linearity in the function *)

  Lemma pairing_ext {K} (v : Ket K) f g : (forall k, f k = g k) -> pairing v f = pairing v g.
  Proof. intro p; apply total_ext; intro e; exact (_ *: p _). Qed.

  Lemma pairing_add {K} (v : Ket K) f g
    : pairing v (fun k => f k + g k) = pairing v f + pairing v g.
  Proof. unfold pairing; rewrite <- total_add; apply total_ext; intro; ring. Qed.

  Lemma pairing_mul {K} (v : Ket K) c f : pairing v (fun k => c * f k) = c * pairing v f.
  Proof. unfold pairing; rewrite <- total_scale; apply total_ext; intro; ring. Qed.

  Lemma pairing_zero {K} (v : Ket K) : pairing v (fun _ => 0) = 0.
  Proof. apply total_zero; intro; ring. Qed.

  Lemma copairing_total {K} (v : Ket K) f
    : copairing v f = total v (fun e => star (value (snd e)) * f (fst e)).
  Proof. unfold copairing, pairing; rewrite star_total; apply total_ext; intro; ring. Qed.

  Lemma copairing_ext {K} (v : Ket K) f g : (forall k, f k = g k) -> copairing v f = copairing v g.
  Proof. intro p; apply (ap star), pairing_ext; intro k; exact (ap star (p k)). Qed.

  Lemma copairing_mul {K} (v : Ket K) c f : copairing v (fun k => c * f k) = c * copairing v f.
  Proof. rewrite 2 copairing_total, <- total_scale; apply total_ext; intro; ring. Qed.

  Lemma cross_flip {K J} (v : Ket K) (w : Ket J) F
    : cross v w F = copairing w (fun j => pairing v (fun k => F k j)).
  Proof.
    unfold cross, pairing at 1; rewrite copairing_total.
    erewrite total_ext by (intro; rewrite copairing_total; symmetry; apply total_scale).
    rewrite total_swap; apply total_ext; intro e.
    unfold pairing; rewrite <- total_scale; apply total_ext; intro; ring.
  Qed.

  Lemma cross_ext {K J} (v : Ket K) (w : Ket J) F G
    : (forall k j, F k j = G k j) -> cross v w F = cross v w G.
  Proof. intro p; apply pairing_ext; intro k; apply copairing_ext, p. Qed.

  Lemma cross_add {K J} (v : Ket K) (w : Ket J) F G
    : cross v w (fun k j => F k j + G k j) = cross v w F + cross v w G.
  Proof.
    unfold cross; rewrite <- pairing_add; apply pairing_ext; intro k.
    rewrite 3 copairing_total, <- total_add; apply total_ext; intro; ring.
  Qed.

  Lemma cross_zero {K J} (v : Ket K) (w : Ket J) : cross v w (fun _ _ => 0) = 0.
  Proof.
    refine (_ @ pairing_zero v); apply pairing_ext; intro k.
    rewrite copairing_total; apply total_zero; intro; ring.
  Qed.

  Lemma expect_ext {K} (ρ : Mixture K) F G : (forall k j, F k j = G k j) -> expect ρ F = expect ρ G.
  Proof. intro p; apply total_ext; intro v; apply cross_ext, p. Qed.

  Lemma expect_add {K} (ρ : Mixture K) F G
    : expect ρ (fun k j => F k j + G k j) = expect ρ F + expect ρ G.
  Proof. unfold expect; rewrite <- total_add; apply total_ext; intro; apply cross_add. Qed.

  Lemma expect_zero {K} (ρ : Mixture K) : expect ρ (fun _ _ => 0) = 0.
  Proof. apply total_zero; intro; apply cross_zero. Qed.

  Lemma expect_append {K} (ρ ρ' : Mixture K) F : expect (ρ ++ ρ') F = expect ρ F + expect ρ' F.
  Proof. apply total_append. Qed.

  Lemma expect_possible {K} (v : Ket K) F : expect (possible v) F = cross v v F.
  Proof. destruct v; [reflexivity | apply sadd_0_r]. Qed.

  (** ** The operations on kets *)

  Lemma pairing_basis {K} (k : K) f : pairing (basis_ket k) f = f k.
  Proof. unfold pairing; cbn [basis_ket total fst snd]; rewrite value_one; ring. Qed.

  Lemma pairing_tidy {K} `{Ordered K} (v : Ket K) f : pairing (tidy v) f = pairing v f.
  Proof.
    apply total_collect; cbn [fst snd].
    - intros k a b; rewrite value_add; ring.
    - intros k c p; rewrite (value_null _ p); ring.
  Qed.

  Lemma pairing_relabel {K J} (g : K -> J) v f
    : pairing (relabel g v) f = pairing v (fun k => f (g k)).
  Proof. exact (total_each _ _ _). Qed.

  Lemma value_is_one x : is_one x = true -> value x = 1.
  Proof.
    destruct x as [|[[[a| |a] [b| |b]] [[c| |[|c|c]] [|k]]] [|t x]]; intro p;
      try destruct (false_ne_true p); exact value_one.
  Qed.

  Lemma pairing_scale {K} c (v : Ket K) f : pairing (scale m c v) f = value c * pairing v f.
  Proof.
    unfold pairing, scale; rewrite total_each, <- total_scale; apply total_ext; intro e; cbn.
    pose proof (value_is_one (snd e)) as one; destruct (is_one (snd e)).
    - rewrite (one idpath); ring.
    - rewrite value_mul; ring.
  Qed.

  Lemma pairing_transform {K J} `{Ordered J} (column : K -> Ket J) v f
    : pairing (transform m column v) f = pairing v (fun k => pairing (column k) f).
  Proof.
    unfold transform; destruct (every _ _); rewrite ?pairing_tidy.
    all: refine (total_gather _ _ _ @ total_each _ _ _ @ _).
    all: apply total_ext; intro e; apply pairing_scale.
  Qed.

  Lemma pairing_tensor {K J} (v : Ket K) (w : Ket J) f
    : pairing (ket_tensor m v w) f = pairing v (fun k => pairing w (fun j => f (k, j))).
  Proof.
    refine (total_gather _ _ _ @ _); apply total_ext; intro e.
    exact (pairing_relabel _ _ _ @ pairing_scale _ _ _).
  Qed.

  Lemma pairing_star {K} (v : Ket K) f : pairing (ket_star m v) f = copairing v f.
  Proof.
    rewrite copairing_total; refine (total_each _ _ _ @ _); apply total_ext; intro e.
    cbn; by rewrite value_star.
  Qed.

  Lemma value_amplitude {K} `{Ordered K} (k : K) v
    : value (amplitude k v) = pairing v (fun j => if k ≟ j then 1 else 0).
  Proof.
    unfold pairing; induction v as [|e v IH]; [reflexivity|].
    cbn; destruct (k ≟ fst e); rewrite ?value_add, IH; ring.
  Qed.

  (** What a linear map does to a ket, it does to both sides of [cross]. *)
  Lemma cross_linear {K J} (column : K -> Ket J) v w F
    : (forall f, pairing w f = pairing v (fun k => pairing (column k) f))
      -> cross w w F = cross v v (fun k k' => cross (column k) (column k') F).
  Proof.
    intro p; refine (p _ @ _); apply pairing_ext; intro k.
    refine (_ @ cross_flip (column k) v (fun j k' => copairing (column k') (F j))).
    apply pairing_ext; intro j; apply (ap star); refine (p _ @ _).
    apply pairing_ext; intro k'; symmetry; apply star_star.
  Qed.

  Lemma cross_transform {K J} `{Ordered J} (column : K -> Ket J) v F
    : cross (transform m column v) (transform m column v) F
      = cross v v (fun k k' => cross (column k) (column k') F).
  Proof. apply cross_linear, pairing_transform. Qed.

  Lemma cross_relabel {K J} (g : K -> J) v w F
    : cross (relabel g v) (relabel g w) F = cross v w (fun k k' => F (g k) (g k')).
  Proof.
    refine (pairing_relabel _ _ _ @ _); apply pairing_ext; intro k.
    exact (ap star (pairing_relabel _ _ _)).
  Qed.

  Lemma cross_tidy {K} `{Ordered K} (v : Ket K) F : cross (tidy v) (tidy v) F = cross v v F.
  Proof.
    refine (pairing_tidy _ _ @ _); apply pairing_ext; intro k; exact (ap star (pairing_tidy _ _)).
  Qed.

  Lemma pairing_restrict {K J} (g : K -> option J) v f
    : pairing (restrict g v) f = pairing v (fun k => match g k with Some j => f j | None => 0 end).
  Proof.
    refine (total_gather _ _ _ @ _); apply total_ext; intro e; destruct (g (fst e)); cbn; ring.
  Qed.

  Lemma cross_restrict {K J} (g : K -> option J) v F
    : cross (restrict g v) (restrict g v) F
      = cross v v (fun k k' => match g k, g k' with Some j, Some j' => F j j' | _, _ => 0 end).
  Proof.
    refine (pairing_restrict _ _ _ @ _); apply pairing_ext; intro k; destruct (g k) as [j|].
    - apply (ap star); refine (pairing_restrict _ _ _ @ _); apply pairing_ext; intro k'.
      destruct (g k'); ring.
    - rewrite copairing_total; symmetry; apply total_zero; intro; ring.
  Qed.
End Meaning.
