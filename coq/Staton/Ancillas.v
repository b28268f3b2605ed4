(** * Only the action on zeroed ancillas matters

    Axiom E erases a unitary that is controlled by one fresh qubit.  Here it is
    extended to a block of fresh qubits: a further qubit records whether any of
    them is 1, and controls the unitary.

<<
    qubits n         [n + 1] qubits
    zeros n          their basis state 0…0
    allocate n t     put a fresh [qubits n] in front of the input, then run [t]
    allocate_agree   unitaries that agree on [zeros n] agree after [allocate n]
>> *)

From HoTTQ Require Import Prelude Staton.Binary Staton.Model.

Fixpoint qubits (n : nat) : BType :=
  match n with O => qubit | S n => qubit ⊗ qubits n end.

Fixpoint zeros (n : nat) : bits (qubits n) :=
  match n with O => false | S n => (false, zeros n) end.

Fixpoint has_one (n : nat) : bits (qubits n) -> Bool :=
  match n with O => idmap | S n => fun x => orb (fst x) (has_one n (snd x)) end.

Lemma zeros_unique n x : has_one n x = false -> x = zeros n.
Proof.
  induction n as [|n IH]; [exact idmap|].
  destruct x as [[|] x]; cbn; intro p; [destruct (true_ne_false p)|].
  exact (ap (pair false) (IH x p)).
Qed.

(** Flips a qubit in front of [x] if [p x]. *)
Definition flag {σ} (p : bits σ -> Bool) : BPerm (qubit ⊗ σ) (qubit ⊗ σ).
Proof.
  pose (flip (x : Bool * bits σ) := (if p (snd x) then negb (fst x) else fst x, snd x)).
  apply (equiv_adjointify flip flip); intros [f x]; unfold flip; cbn; by destruct (p x), f.
Defined.

Section Ancillas.
  Context `{model : Model}.
  Local Open Scope scalar_scope.

  Fixpoint allocate n {σ} : program (qubits n ⊗ σ) -> program σ :=
    match n with
    | O => fresh
    | S n => fun t => allocate n (fresh (permute (unassoc_bits qubit (qubits n) σ) t))
    end.

  (** ** Flagging fresh qubits does nothing *)

  Lemma flag_under_fresh {σ} (p : bits σ -> Bool) t
    : fresh (fresh (permute (flag (σ:=qubit ⊗ σ) (fun x => andb (fst x) (p (snd x)))) t))
      = fresh (fresh t).
  Proof.
    rewrite <- (fresh_fresh t), <- (fresh_fresh (permute (flag _) t)); apply ap.
    rewrite <- (permute_id equiv_idmap (fresh (permute (exchange_bits _ _ _) t)) (fun _ => 1%path)).
    rewrite <- (fresh_permute (σ:=qubit ⊗ σ) (τ:=qubit ⊗ σ)
                  (exchange_bits qubit qubit σ
                     oE flag (σ:=qubit ⊗ σ) (fun x => andb (fst x) (p (snd x)))
                     oE exchange_bits qubit qubit σ) equiv_idmap (flag p)) by reflexivity.
    apply ap; rewrite 2 permute_compose; by apply permute_homotopy.
  Qed.

  Lemma flag_past_fresh {σ} (p : bits σ -> Bool) t
    : fresh (fresh (permute (flag (σ:=qubit ⊗ σ) (fun x => p (snd x))) t))
      = fresh (permute (flag p) (fresh (permute (exchange_bits qubit qubit σ) t))).
  Proof.
    rewrite permute_fresh, <- (fresh_fresh (permute (flag _) t)); do 2 apply ap.
    rewrite 2 permute_compose; by apply permute_homotopy.
  Qed.

  Lemma allocate_flag n {σ} t
    : allocate n (fresh (permute (flag (σ:=qubits n ⊗ σ) (fun x => has_one n (fst x))) t))
      = allocate n (fresh t).
  Proof.
    induction n as [|n IH]; cbn [allocate].
    - refine (_ @ flag_under_fresh (fun _ => true) t); do 2 apply ap.
      apply permute_homotopy; by intros [f [[|] x]].
    - rewrite 2 permute_fresh.
      set (u := act (bperm (σ:=qubit ⊗ (qubit ⊗ (qubits n ⊗ σ))) (τ:=qubit ⊗ (qubit ⊗ qubits n ⊗ σ))
                       (1 *E unassoc_bits qubit (qubits n) σ)) t).
      pose (p (x : bits (qubits n ⊗ σ)) := has_one n (fst x)).
      rewrite <- (fresh_fresh u), <- (IH (fresh (permute _ u))), <- (flag_past_fresh p).
      rewrite <- (flag_under_fresh (fun x => negb (p x)) (permute _ u)); do 3 apply ap.
      unfold u, p; rewrite !permute_compose; apply permute_homotopy.
      intros [f [a [x s]]]; cbn; by destruct a, (has_one n x), f.
  Qed.

  (** ** A unitary that fixes the unflagged basis states *)

  Section Fixed.
    Context {σ} (p : bits σ -> Bool) (U : BUnitary σ σ)
      (columns : forall y x, p x = false -> U y x = delta y x).

    Lemma fixed_rows y x : p y = false -> U y x = delta y x.
    Proof.
      intro fixed; refine (_ @ ap (fun M => M y x) (unitary_l (isunitary U))).
      rewrite <- (sum_delta_l' y (fun z => U z x)); apply sum_ext; intro z.
      unfold madjoint; by rewrite (columns z y fixed), star_delta.
    Qed.

    Lemma control_by_flag
      : bcompose (bcompose (bperm (flag p)) (bcontrol (bid σ) U)) (badjoint (bperm (flag p)))
        = bcontrol U (bid σ).
    Proof.
      apply path_umatrix_entries; intros [b y] [a x].
      unfold badjoint, bperm; rewrite <- uperm_inverse.
      refine (mmul_mfun_entry _ _ _ _ @ mfun_mmul_entry _ _ _ _ @ _).
      change (bcontrol (bid σ) U (if p y then negb b else b, y) (if p x then negb a else a, x)
              = bcontrol U (bid σ) (b, y) (a, x)).
      rewrite 2 bcontrol_entry; cbn; unfold mid.
      pose proof (columns y x) as column; pose proof (fixed_rows y x) as row.
      assert (apart : p y <> p x -> delta y x = 0)
        by exact (fun n => delta_neq (fun q => n (ap p q))).
      destruct (p x), (p y); rewrite ?(column 1%path), ?(row 1%path),
        ?(apart true_ne_false), ?(apart false_ne_true); by destruct a, b.
    Qed.
  End Fixed.

  Lemma allocate_fixed n {σ} (U : BUnitary (qubits n ⊗ σ) (qubits n ⊗ σ)) t
    (fixes : forall y x, U y (zeros n, x) = delta y (zeros n, x))
    : allocate n (act U t) = allocate n t.
  Proof.
    pose (p (x : bits (qubits n ⊗ σ)) := has_one n (fst x)).
    assert (columns : forall y x, p x = false -> U y x = delta y x).
    { intros y [a x] zero; rewrite (zeros_unique n a zero); apply fixes. }
    rewrite <- (fresh_decide t t), <- (fresh_control U (bid _)), <- (control_by_flag p U columns).
    rewrite 2 act_compose, <- allocate_flag; fold p.
    rewrite act_adjoint_r, fresh_control, act_id; apply allocate_flag.
  Qed.

  Theorem allocate_agree n {σ τ} (U V : BUnitary (qubits n ⊗ σ) τ) t
    (agree : forall y x, U y (zeros n, x) = V y (zeros n, x))
    : allocate n (act U t) = allocate n (act V t).
  Proof.
    rewrite <- (allocate_fixed n (bcompose (badjoint V) U) (act V t)).
    - by rewrite act_compose, act_adjoint.
    - intros y x; refine (_ @ ap (fun M => M y (zeros n, x)) (unitary_l (isunitary V))).
      apply sum_ext; intro z; exact (ap _ (agree z x)).
  Qed.
End Ancillas.
