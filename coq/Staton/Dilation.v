(** * Programs in dilated form

    A program is dilated if it allocates ancillas, applies one unitary, discards
    an environment and returns.  Every operation of a [Model] keeps this form,
    and the form is determined by the channel.

<<
    Via n t u               [t] is [allocate n], a unitary, and then [u]
    DilatedWith ret n ε t   [t] is dilated, with [n + 1] ancillas and environment [ε]
    IsDilated ret t         for some [n] and [ε]
    IsObservation obs       [obs t] is an observable, pulled back along [t]
    dilated_unique          dilated programs with the same observations are equal
>> *)

From HoTT Require Import Spaces.Nat.Core.
From HoTTQ Require Import Prelude Algebra.Gram Staton.Binary Staton.Model Staton.Ancillas.

Section Via.
  Context `{model : Model}.

  Definition Via n {σ τ} (t : program σ) (u : program τ) : Type
    := {U : BUnitary (qubits n ⊗ σ) τ & t = allocate n (act U u)}.

  Lemma via_allocate n {σ} (u : program (qubits n ⊗ σ)) : Via n (allocate n u) u.
  Proof. exists (bid _); by rewrite act_id. Qed.

  Lemma via_absorb {n σ τ υ} {t : program σ} (V : BUnitary τ υ) {u}
    : Via n t (act V u) -> Via n t u.
  Proof. intros [U p]; exists (bcompose V U); by rewrite act_compose. Qed.

  Lemma via_succ {n σ τ} {t : program σ} {u : program (qubit ⊗ τ)}
    : Via n t (fresh u) -> Via (S n) t u.
  Proof.
    intros [U p]; apply (via_absorb (bcontrol U U)).
    exists (badjoint (bperm (unassoc_bits qubit (qubits n) σ))); cbn [allocate].
    rewrite act_adjoint_r, <- act_fresh; exact p.
  Qed.

  Lemma via_pred {n σ τ} {t : program σ} {u : program τ} (via : Via (S n) t u)
    : {U : BUnitary (qubit ⊗ (qubits n ⊗ σ)) τ & Via n t (fresh (act U u))}.
  Proof.
    destruct via as [U p]; cbn [allocate] in p; rewrite <- act_compose in p.
    eexists; rewrite p; apply via_allocate.
  Qed.

  Lemma via_act {n σ σ' τ} (V : BUnitary σ' σ) {t} {u : program τ}
    : Via n t u -> Via n (act V t) u.
  Proof.
    revert τ u; induction n as [|n IH]; intros τ u via.
    - destruct via as [U p]; rewrite p; cbn [allocate]; rewrite act_fresh, <- act_compose.
      by eexists.
    - destruct (via_pred via) as [U inner].
      exact (via_absorb U (via_succ (IH _ _ inner))).
  Qed.

  Lemma via_fresh {n σ τ} {t : program (qubit ⊗ σ)} {u : program τ}
    : Via n t u -> Via (S n) (fresh t) u.
  Proof.
    revert τ u; induction n as [|n IH]; intros τ u via.
    - destruct via as [U p]; rewrite p.
      exact (via_absorb U (via_succ (via_allocate 0 _))).
    - destruct (via_pred via) as [U inner].
      exact (via_absorb U (via_succ (IH _ _ inner))).
  Qed.

  Lemma via_decide {n σ τ} {t t' : program σ} {u u' : program τ}
    : Via n t u -> Via n t' u' -> Via n (decide t t') (decide u u').
  Proof.
    revert τ u u'; induction n as [|n IH]; intros τ u u' via via'.
    - destruct via as [U p], via' as [U' p']; rewrite p, p'; cbn [allocate].
      rewrite <- fresh_past_decide, decide_act, <- act_compose; by eexists.
    - destruct (via_pred via) as [U inner], (via_pred via') as [U' inner'].
      pose proof (IH _ _ _ inner inner') as both.
      rewrite <- fresh_past_decide, decide_act in both.
      exact (via_absorb _ (via_absorb _ (via_succ both))).
  Qed.
End Via.

Local Fixpoint add_qubits (σ : BType) (n : nat) : nat :=
  match σ with qubit => S n | btensor σ τ => add_qubits σ (add_qubits τ n) end.

Section Dilations.
  Context `{model : Model} {τ : BType} (ret : program τ).

  Definition DilatedWith n ε {σ} (t : program σ) : Type := Via n t (forget ε ret).

  Definition IsDilated {σ} (t : program σ) : Type := {n : nat & {ε : BType & DilatedWith n ε t}}.

  (** ** Changing the environment *)

  Lemma dilation_transform {n ε ε' σ} {t : program σ} (W : BUnitary ε ε')
    : DilatedWith n ε t -> DilatedWith n ε' t.
  Proof. unfold DilatedWith; rewrite <- (act_forget W); apply via_absorb. Qed.

  Lemma dilation_of_decide {n ε σ} {t : program σ}
    : Via n t (decide (forget ε ret) (forget ε ret)) -> DilatedWith n (qubit ⊗ ε) t.
  Proof.
    rewrite <- forget_qubit, <- (act_adjoint (bperm (assoc_bits qubit ε τ)) (forget qubit _)).
    rewrite <- forget_tensor; apply via_absorb.
  Qed.

  Lemma dilation_pad α {n ε σ} {t : program σ}
    : DilatedWith n ε t -> DilatedWith (add_qubits α n) (α ⊗ ε) t.
  Proof.
    revert n ε; induction α as [|α IHα β IHβ]; intros n ε dilation.
    - apply dilation_of_decide, via_succ; by rewrite fresh_decide.
    - exact (dilation_transform (bperm (unassoc_bits α β ε)) (IHα _ _ (IHβ _ _ dilation))).
  Qed.

  Lemma dilation_grow m {n ε σ} {t : program σ}
    : DilatedWith n ε t -> {ε' : BType & DilatedWith (m + n)%nat ε' t}.
  Proof.
    intro dilation; induction m as [|m IH]; [exact (ε; dilation)|].
    exists (qubit ⊗ IH.1)%btype; exact (dilation_pad qubit IH.2).
  Qed.

  (** With equally many ancillas, the environments become isomorphic once both
      are padded with [τ].  So no dimensions need to be counted. *)
  Lemma common_dilation {σ} {t u : program σ}
    : IsDilated t -> IsDilated u -> {n : nat & {ε : BType & DilatedWith n ε t * DilatedWith n ε u}}.
  Proof.
    intros [n [εt small_t]] [m [εu small_u]].
    destruct (dilation_grow m small_t) as [ε dt], (dilation_grow n small_u) as [ε' du].
    rewrite nat_add_comm in du.
    exists (add_qubits τ (m + n)%nat), (τ ⊗ ε)%btype; split; [exact (dilation_pad τ dt)|].
    refine (dilation_transform _ (dilation_pad τ du)).
    exact (bcompose (bperm (swap_bits ε τ))
             (bcompose dt.1 (bcompose (badjoint du.1) (bperm (swap_bits τ ε'))))).
  Qed.

  (** ** Closure *)

  Lemma isdilated_forget ε : IsDilated (forget ε ret).
  Proof.
    exists O, (qubit ⊗ ε)%btype; apply dilation_of_decide.
    exists (bid _); cbn [allocate]; by rewrite act_id, fresh_decide.
  Qed.

  Lemma isdilated_act {σ σ'} (U : BUnitary σ' σ) {t} : IsDilated t -> IsDilated (act U t).
  Proof. intros [n [ε dilation]]; exact (n; ε; via_act U dilation). Qed.

  Lemma isdilated_fresh {σ} {t : program (qubit ⊗ σ)} : IsDilated t -> IsDilated (fresh t).
  Proof. intros [n [ε dilation]]; exact (S n; ε; via_fresh dilation). Qed.

  Lemma isdilated_decide {σ} {t u : program σ}
    : IsDilated t -> IsDilated u -> IsDilated (decide t u).
  Proof.
    intros dilated_t dilated_u.
    destruct (common_dilation dilated_t dilated_u) as [n [ε [dt du]]].
    exists n, (qubit ⊗ ε)%btype; exact (dilation_of_decide (via_decide dt du)).
  Qed.
End Dilations.

(** ** Uniqueness *)

Section Observations.
  Context `{model : Model}.
  Local Open Scope scalar_scope.

  Record IsObservation (obs : forall σ, program σ -> Matrix (bits σ) (bits σ)) : Type := {
    observe_act {σ τ} (U : BUnitary σ τ) t : obs σ (act U t) = mmul (madjoint U) (mmul (obs τ t) U);
    observe_fresh {σ} t x x' : obs σ (fresh t) x x' = obs _ t (false, x) (false, x');
    observe_decide {σ} t (a a' : fin_bool) x x'
      : obs _ (decide t t) (a, x) (a', x') = delta a a' * obs σ t x x';
  }.

  Context {obs} (observation : IsObservation obs).

  Lemma observe_permute {σ τ} (e : BPerm σ τ) t x x'
    : obs σ (permute e t) x x' = obs τ t (e x) (e x').
  Proof. rewrite (observe_act obs observation); apply permuted_entry. Qed.

  Lemma observe_allocate n {σ} t x x'
    : obs σ (allocate n t) x x' = obs _ t (zeros n, x) (zeros n, x').
  Proof.
    induction n as [|n IH]; [apply (observe_fresh obs observation)|].
    exact (IH _ @ observe_fresh obs observation _ _ _ @ observe_permute _ _ _ _).
  Qed.

  Lemma observe_forget ε {σ} t (e e' : bits ε) x x'
    : obs _ (forget ε t) (e, x) (e', x') = delta e e' * obs σ t x x'.
  Proof.
    revert σ t x x'; induction ε as [|α IHα β IHβ]; intros σ t x x'.
    - rewrite forget_qubit; apply (observe_decide obs observation).
    - rewrite forget_tensor; refine (observe_permute _ _ _ _ @ IHα _ _ _ _ _ _ @ _).
      refine (ap _ (IHβ _ _ _ _ _ _) @ smul_assoc _ _ _ @ _).
      exact (ap (fun c => c * _) (delta_prod e e')^).
  Qed.

  Lemma observe_dilation {τ} (ret : program τ) y y'
    (returns : forall z z', obs τ ret z z' = delta y z * delta y' z')
    n {ε σ} (U : BUnitary (qubits n ⊗ σ) (ε ⊗ τ)) x x'
    : obs σ (allocate n (act U (forget ε ret))) x x'
      = ∑ e : bits ε, star (U (e, y) (zeros n, x)) * U (e, y') (zeros n, x').
  Proof.
    rewrite observe_allocate, (observe_act obs observation).
    refine (sum_prod _ @ _); apply sum_ext; intro e.
    rewrite <- (sum_delta_l y (fun z => star (U (e, z) (zeros n, x)) * _)); apply sum_ext; intro z.
    rewrite smul_swap; apply (ap (smul _)); refine (sum_prod _ @ _).
    rewrite <- (sum_delta_l e (fun e' => delta y z * U (e', y') _)); apply sum_ext; intro e'.
    rewrite <- (sum_delta_l y' (fun z' => delta e e' * (delta y z * U (e', z') _))).
    apply sum_ext; intro z'; rewrite observe_forget, returns; ring.
  Qed.
End Observations.

Section Uniqueness.
  Context `{model : Model} `{!IsPositiveField R} {τ : BType} (ret : program τ).
  Local Open Scope scalar_scope.

  (** [obs y y' t] is the entry [(y', y)] of the channel of [t]. *)
  Context (obs : bits τ -> bits τ -> forall σ, program σ -> Matrix (bits σ) (bits σ))
    (observation : forall y y', IsObservation (obs y y'))
    (returns : forall y y' z z', obs y y' τ ret z z' = delta y z * delta y' z').

  Theorem dilated_unique {σ} (t u : program σ)
    (dilated_t : IsDilated ret t) (dilated_u : IsDilated ret u)
    (same : forall y y' x x', obs y y' σ t x x' = obs y y' σ u x x')
    : merely (t = u).
  Proof.
    destruct (common_dilation ret dilated_t dilated_u) as [n [ε [[U p] [V q]]]].
    pose (vectors (U : BUnitary (qubits n ⊗ σ) (ε ⊗ τ))
            (i : fin_prod (bits τ) (bits σ)) (e : bits ε)
          := U (e, fst i) (zeros n, snd i)).
    assert (found : merely {W : UMatrix (bits ε) (bits ε) &
                             forall i, mapply W (vectors U i) = vectors V i}).
    { apply gram_unitary; intros [y x] [y' x']; specialize (same y y' x x').
      by rewrite p, q, 2 (observe_dilation (observation y y') ret y y' (returns y y')) in same. }
    strip_truncations; destruct found as [W carries]; apply tr.
    refine (p @ _ @ q^); refine (ap (fun t => allocate n (act U t)) (act_forget W ret)^ @ _).
    rewrite <- act_compose.
    apply allocate_agree; intros [e y] x.
    refine (sum_prod _ @ _ @ ap10 (carries (y, x)) e); apply sum_ext; intro e'.
    unfold vectors; cbn [fst snd].
    rewrite <- (sum_delta_l y (fun z => W e e' * U (e', z) _)); apply sum_ext; intro z.
    cbn; unfold mtensor, mid; cbn; ring.
  Qed.
End Uniqueness.
