(** * Comparing two mixtures exactly

<<
    same_mixture m ρ ρ'      a test that they are the same operator
    compress m n [] ρ        the same operator, in fewer kets if some agree up to a phase
    entry m ρ k k'           one entry of that operator
    entries m ρ              all those that are not zero
    differ_at m ρ ρ' k k'    a test that this entry tells them apart
    differ m ρ ρ'            a search for such an entry
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum Algebra.Scalars.
From HoTTQ Require Export Decide.Kets.

Local Open Scope items_scope.

Section Tests.
  Context (m : Pos) {K : Type} `{Ordered K}.

  Definition ket_difference {J} `{Ordered J} (v w : Ket J) : Ket J
    := merge xadd is_nil v (each (fun e => (fst e, xneg (snd e))) w).

  (** If [y] is a monomial phase times [x], that phase takes the first term of
      [x] to some term of [y]. *)
  Definition phase_candidates (x y : Exact) : List Exact :=
    match x with
    | [] => []
    | s :: _ =>
        gather (fun t : Monomial =>
                  let u := xmul m (xstar m [(fst s, (pos xH, O))]) [(fst t, (pos xH, O))] in
                  [u; xneg u]) y
    end.

  Definition proportional (v w : Ket K) : Bool :=
    match v, w with
    | e :: _, e' :: _ =>
        fst e ≟ fst e' &&&
        negb (every (fun u => negb (xequal (xmul m u (snd e)) (snd e')
                                    &&& xequal (xmul m (xstar m u) u) xone
                                    &&& is_nil (ket_difference (scale m u v) w)))
                (phase_candidates (snd e) (snd e')))
    | _, _ => false
    end.

  (** Kets in the same place that differ by a phase need not be multiplied out. *)
  Fixpoint unmatched (ρ ρ' : Mixture K) : Mixture K * Mixture K :=
    match ρ, ρ' with
    | v :: ρ, w :: ρ' =>
        let rest := unmatched ρ ρ' in
        let v := tidy v in let w := tidy w in
        if proportional v w then rest else (v :: fst rest, w :: snd rest)
    | _, _ => (ρ, ρ')
    end.

  (** |v⟩⟨v| twice is the operator of (1 + i) v. *)
  Definition doubled (v : Ket K) : Ket K := scale m (xadd xone (ximag m)) v.

  Fixpoint add_ket (v : Ket K) (ρ : Mixture K) : Mixture K :=
    match ρ with
    | [] => [v]
    | w :: ρ => if proportional v w then add_ket (doubled w) ρ else w :: add_ket v ρ
    end.

  (** The search is quadratic, so only the first [n] kets take part. *)
  Fixpoint compress (n : nat) (done ρ : Mixture K) : Mixture K :=
    match n, ρ with
    | S n, v :: ρ => compress n (add_ket (tidy v) done) ρ
    | _, _ => done ++ ρ
    end.

  Definition entries (ρ : Mixture K) : Ket (K * K)
    := tidy (gather (fun v => ket_tensor m v (ket_star m v)) ρ).

  Definition mixture_difference (ρ ρ' : Mixture K) : Ket (K * K)
    := let rest := unmatched ρ ρ' in ket_difference (entries (fst rest)) (entries (snd rest)).

  Definition same_mixture (ρ ρ' : Mixture K) : Bool := is_nil (mixture_difference ρ ρ').

  Fixpoint entry (ρ : Mixture K) (k k' : K) : Exact :=
    match ρ with
    | [] => xzero
    | v :: ρ => xadd (xmul m (amplitude k v) (xstar m (amplitude k' v))) (entry ρ k k')
    end.

  Definition differ_at (ρ ρ' : Mixture K) (k k' : K) : Bool
    := nonzero m (xadd (entry ρ k k') (xneg (entry ρ' k k'))).

  Definition differ (ρ ρ' : Mixture K) : Bool
    := negb (every
          (fun e => negb (nonzero m (snd e) &&& differ_at ρ ρ' (fst (fst e)) (snd (fst e))))
               (mixture_difference ρ ρ')).
End Tests.

Lemma some_element {A} (p : A -> Bool) l
  : negb (every (fun x => negb (p x)) l) = true -> {x : A & p x = true}.
Proof.
  induction l as [|x l IH]; cbn; [intro; absurd_bool|].
  case_on (p x) found; [exact (fun _ => (x; found)) | exact IH].
Qed.

Local Open Scope scalar_scope.

Section Soundness.
  Context {R : StarRing} {m : Pos} `{!HasAngles R m} {K : Type} `{Ordered K}.

  Lemma ket_difference_nil {J} `{Ordered J} (v w : Ket J) f
    : is_nil (ket_difference v w) = true -> pairing v f = pairing w f.
  Proof.
    intro none; apply path_ssub_0; transitivity (pairing (ket_difference v w) f).
    - symmetry; refine (total_merge _ _ _ _ _ _ _ @ (idpath +: _)); cbn [fst snd].
      + intros k a b; rewrite value_add; ring.
      + intros k c p; rewrite (value_null _ p); ring.
      + apply sneg_unique; unfold pairing; rewrite total_each, <- total_add.
        apply total_zero; intro e; cbn; rewrite value_neg; ring.
    - destruct (ket_difference v w); [reflexivity | absurd_bool].
  Qed.

  Lemma proportional_sound (v w : Ket K) F : proportional m v w = true -> cross v v F = cross w w F.
  Proof.
    intro test.
    assert (scaled : {u : R & (star u * u = 1) /\ forall f, pairing w f = u * pairing v f}).
    { destruct v as [|e v], w as [|e' w]; try absurd_bool.
      apply both_true in test as [_ test]; apply some_element in test as [u test].
      apply both_true in test as [test same]; apply both_true in test as [_ phase].
      exists (value u); split.
      - rewrite <- value_star, <- value_mul, <- value_one; exact (xequal_sound _ _ phase).
      - intro f; exact ((ket_difference_nil _ _ f same)^ @ pairing_scale _ _ _). }
    destruct scaled as [u [phase scaled]]; unfold cross, copairing.
    rewrite scaled, <- pairing_mul; apply pairing_ext; intro k; rewrite scaled.
    ring_by (star (pairing v (fun j => star (F k j))) *: phase^).
  Qed.

  Lemma cross_doubled (v : Ket K) F
    : cross (doubled m v) (doubled m v) F = cross v v F + cross v v F.
  Proof.
    unfold cross, copairing, doubled; rewrite pairing_scale, <- pairing_mul, <- pairing_add.
    apply pairing_ext; intro k; rewrite pairing_scale, value_add, value_one, value_imag.
    ring_by (star (pairing v (fun j => star (F k j))) *: (star_imag +: isphase_imag)).
  Qed.

  Lemma expect_add_ket v (ρ : Mixture K) F : expect (add_ket m v ρ) F = cross v v F + expect ρ F.
  Proof.
    revert v; induction ρ as [|w ρ IH]; intro v; [reflexivity|].
    cbn [add_ket]; case_on (proportional m v w) same.
    - rewrite IH, cross_doubled, (proportional_sound _ _ F same); symmetry; apply sadd_assoc.
    - exact ((idpath +: IH v) @ sadd_swap _ _ _).
  Qed.

  Lemma expect_compress n (done ρ : Mixture K) F
    : expect (compress m n done ρ) F = expect done F + expect ρ F.
  Proof.
    revert done ρ; induction n as [|n IH]; intros done [|v ρ]; try exact (expect_append _ _ _).
    refine (IH _ _ @ _); rewrite expect_add_ket, cross_tidy; unfold expect; cbn [total]; ring.
  Qed.

  Lemma expect_unmatched (ρ ρ' : Mixture K) F
    : expect (fst (unmatched m ρ ρ')) F - expect (snd (unmatched m ρ ρ')) F
        = expect ρ F - expect ρ' F.
  Proof.
    revert ρ'; induction ρ as [|v ρ IH]; intros [|w ρ']; trivial.
    specialize (IH ρ'); pose proof (proportional_sound (tidy v) (tidy w) F) as same.
    rewrite 2 cross_tidy in same; unfold expect in *; cbn [unmatched].
    destruct (proportional _ _ _); cbn [fst snd total].
    - ring_by (IH +: (same idpath)^).
    - rewrite 2 cross_tidy; ring_by IH.
  Qed.

  Lemma pairing_entries (ρ : Mixture K) F
    : pairing (entries m ρ) (fun k => F (fst k) (snd k)) = expect ρ F.
  Proof.
    refine (pairing_tidy _ _ @ total_gather _ _ _ @ _); apply total_ext; intro v.
    refine (pairing_tensor _ _ (fun k => F (fst k) (snd k)) @ _).
    apply pairing_ext; intro k; apply pairing_star.
  Qed.

  Theorem same_mixture_sound (ρ ρ' : Mixture K) F
    : same_mixture m ρ ρ' = true -> expect ρ F = expect ρ' F.
  Proof.
    intro test; apply path_ssub_0; rewrite <- expect_unmatched, <- 2 pairing_entries.
    rewrite (ket_difference_nil _ _ _ test); ring.
  Qed.

  Lemma value_entry (ρ : Mixture K) k k'
    : value (entry m ρ k k')
      = expect ρ (fun j j' => (if k ≟ j then 1 else 0) * (if k' ≟ j' then 1 else 0)).
  Proof.
    induction ρ as [|v ρ IH]; [reflexivity|].
    cbn [entry]; rewrite value_add, value_mul, value_star, 2 value_amplitude; refine (_ +: IH).
    rewrite smul_comm, <- pairing_mul; apply pairing_ext; intro j.
    rewrite copairing_mul, smul_comm; refine (_ *: ap star _).
    apply pairing_ext; intro j'; destruct (k' ≟ j'); ring.
  Qed.

  Context `{!IsPositiveField R}.

  Theorem differ_at_sound (ρ ρ' : Mixture K) k k'
    : differ_at m ρ ρ' k k' = true -> ~ (forall F, expect ρ F = expect ρ' F).
  Proof.
    intros test same; apply (nonzero_sound _ test).
    rewrite value_add, value_neg, 2 value_entry, same; ring.
  Qed.

  Theorem differ_sound (ρ ρ' : Mixture K)
    : differ m ρ ρ' = true -> ~ (forall F, expect ρ F = expect ρ' F).
  Proof.
    intro test; apply some_element in test as [e test].
    exact (differ_at_sound _ _ _ _ (snd (both_true test))).
  Qed.
End Soundness.
