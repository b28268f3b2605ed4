(** * What instructions mean, and their simulator

    An observable is a function of the bits, and of a row and a column of the
    qubits' density matrix.  An instruction maps observables on the state after
    it to observables on the state before.  [Decide.CircuitTerms] proves that
    this is the semantics of the calculus.

<<
    meaning ws cs p      on the qubits [ws] and the bits [cs]
    circuit_meaning c    the same, between the ports of a circuit
    simulate, circuit_simulator    the programs that compute them
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Gates.
From HoTTQ Require Export Decide.Instructions Decide.Simulators.

Local Open Scope items_scope.

Section Simulator.
  Context (m : Pos) (ws cs : List Wire) {β : Type}.

  Definition sim_branch {α γ} (test : α -> Bool) (k : Bool -> Simulator α γ) : Simulator α γ
    := sim_then (sim_fun (fun a => (test a, a))) (sim_measure (α:=fin_bool) k).

  Definition gate_column (c : Condition) (s : Sparse Bool Bool) t (r : Store ws) : Ket (Store ws)
    := if holds c (get ws r) then relabel (fun b => set ws t b r) (forward s (get ws r t))
       else basis_ket r.

  (** [k] is what follows.  Each gate's entries are computed once, whatever the bits. *)
  Fixpoint simulate (p : Instr) (k : Store cs -> Simulator (Store ws) β)
    : Store cs -> Simulator (Store ws) β :=
    match p with
    | Skip => k
    | Then p q => simulate p (simulate q k)
    | Apply c g t =>
        let gate := sim_columns m (gate_column c (gate_sparse m g) t) in
        fun bits => sim_then gate (fun X ord ρ => k bits X ord ρ)
    | Measure q b => fun bits => sim_branch (fun r => get ws r q) (fun v => k (set cs b v bits))
    | Reset q =>
        let reset := sim_branch (fun r => get ws r q) (fun _ => sim_fun (set ws q false)) in
        fun bits => sim_then (sim_then reset (sim_compress m)) (fun X ord ρ => k bits X ord ρ)
    | Assign b c => fun bits => k (set cs b (holds c (get cs bits)) bits)
    | If c p q =>
        let yes := simulate p k in
        let no := simulate q k in
        fun bits => if holds c (get cs bits) then yes bits else no bits
    end.
End Simulator.

(** Discards a register one qubit at a time, so only possible outcomes are met. *)
Fixpoint sim_discard (n : nat) {γ} : Simulator (register n * γ) γ :=
  match n with
  | O => sim_fun snd
  | S n => sim_then (sim_fun (fun p : register n.+1 * γ => (fst (fst p), (snd (fst p), snd p))))
             (sim_measure (α:=fin_bool) (fun _ => sim_discard n))
  end.

Section Ports.
  Context {i j b} (c : Circuit i j b) (ws cs : List Wire).

  (** Each gives what is discarded, and then what is kept. *)
  Definition enter (a : register i) := exchanges ws (inputs c) i (a, blank _).

  Definition leave (bits : Store cs) (r : Store ws) : Store ws * (register j * register b)
    := let p := exchanges ws (outputs c) j (blank j, r) in
    (snd p, (fst p, read cs (results c) b bits)).
End Ports.

Definition circuit_simulator m {i j b} (c : Circuit i j b)
  : Simulator (register i) (register j * register b) :=
  let ws := wires (qubit_count c) in
  let cs := wires (bit_count c) in
  sim_then (sim_then (sim_fun (enter c ws)) (sim_discard i))
    (simulate m ws cs (block (instructions c))
       (fun bits => sim_then (sim_fun (leave c ws cs bits)) (sim_discard _)) (blank _)).

Local Open Scope scalar_scope.

Definition Observable {R : StarRing} (ws cs : List Wire) := Store cs -> Store ws -> Store ws -> R.

Section Meaning.
  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m}.

  (** The amplitude with which a controlled gate takes its target from [a] to [b]. *)
  Definition gate_entry (active : Bool) (g : Gate) (b a : Bool) : R
    := (if active then gate_unitary g else uid fin_bool) b a.

  Fixpoint meaning ws cs (p : Instr) (F : Observable ws cs) : Observable ws cs :=
    match p with
    | Skip => F
    | Then p q => meaning ws cs p (meaning ws cs q F)
    | Apply c g t => fun bits r r' =>
        ∑ b : fin_bool, gate_entry (holds c (get ws r)) g b (get ws r t) *
          ∑ b' : fin_bool, star (gate_entry (holds c (get ws r')) g b' (get ws r' t)) *
            F bits (set ws t b r) (set ws t b' r')
    | Measure q b => fun bits r r' =>
        delta (α:=fin_bool) (get ws r q) (get ws r' q) * F (set cs b (get ws r q) bits) r r'
    | Reset q => fun bits r r' =>
        delta (α:=fin_bool) (get ws r q) (get ws r' q)
          * F bits (set ws q false r) (set ws q false r')
    | Assign b c => fun bits => F (set cs b (holds c (get cs bits)) bits)
    | If c p q => fun bits =>
        if holds c (get cs bits) then meaning ws cs p F bits else meaning ws cs q F bits
    end.

  (** Apply [f], and discard the first component of the result. *)
  Definition discarding {α} {ε : FinType} {β} (f : α -> ε * β) : Transformer α β
    := fun G a a' => delta (fst (f a)) (fst (f a')) * G (snd (f a)) (snd (f a')).

  Definition circuit_meaning {i j b} (c : Circuit i j b)
    : Transformer (register i) (register j * register b) :=
    let ws := wires (qubit_count c) in
    let cs := wires (bit_count c) in
    fun G => discarding (enter c ws)
               (meaning ws cs (block (instructions c))
                   (fun bits => discarding (leave c ws cs bits) G) (blank _)).

  Lemma meaning_append ws cs l l' F
    : meaning ws cs (block (l ++ l')) F = meaning ws cs (block l) (meaning ws cs (block l') F).
  Proof. induction l as [|p l IH]; [reflexivity | exact (ap (meaning ws cs p) IH)]. Qed.

  Lemma meaning_zero ws cs p : meaning ws cs p (fun _ _ _ => 0) = fun _ _ _ => 0.
  Proof.
    induction p as [|p IH q IH'|c g t|q b|q|b c|c p IH q IH']; cbn; rewrite ?IH', ?IH; trivial;
      funext bits r r'; expand_sums; try ring.
    by destruct (holds c _).
  Qed.

  (** ** The simulator is right *)

  Lemma pairing_gate_column ws c g t r f
    : pairing (gate_column ws c (gate_sparse m g) t r) f
      = ∑ b : fin_bool, gate_entry (holds c (get ws r)) g b (get ws r t) * f (set ws t b r).
  Proof.
    unfold gate_column, gate_entry; destruct (holds c _).
    - exact (pairing_relabel _ _ _ @ fst (represents_gate g) _ _).
    - refine (pairing_basis _ _ @ _ @ (sum_delta_l' _ _)^); by rewrite set_get.
  Qed.

  Lemma simulates_branch {α β} (test : α -> Bool) {T : Bool -> Transformer α β} {k}
    : (forall v, Simulates (T v) (k v))
      -> Simulates (fun G a a' => delta (α:=fin_bool) (test a) (test a') * T (test a) G a a')
           (sim_branch test k).
  Proof.
    exact (fun p => simulates_then (simulates_fun (fun a => (test a, a)))
                      (simulates_measure (α:=fin_bool) p)).
  Qed.

  Theorem simulates_instr ws cs {β} p (T : Store cs -> Transformer (Store ws) β) k
    : (forall bits, Simulates (T bits) (k bits))
      -> forall bits, Simulates (fun G => meaning ws cs p (fun bits => T bits G) bits)
                        (simulate m ws cs p k bits).
  Proof.
    revert T k; induction p as [|p IH q IH'|c g t|q b|q|b c|c p IH q IH']; intros T k next bits.
    - apply next.
    - exact (IH _ _ (IH' T k next) bits).
    - refine (simulates_ext (simulates_then (simulates_cross _) (next bits)) _); intros G r r'.
      refine (pairing_gate_column _ _ _ _ _ _ @ _); apply sum_ext; intro b; refine (_ *: _).
      unfold copairing; rewrite pairing_gate_column, star_sum; apply sum_ext; intro; ring.
    - exact (simulates_branch (fun r => get ws r q) (fun v => next (set cs b v bits))).
    - pose proof (simulates_branch (fun r => get ws r q) (fun _ => simulates_fun (set ws q false)))
        as reset.
      exact (simulates_then (simulates_then reset simulates_compress) (next bits)).
    - apply next.
    - cbn; destruct (holds c _); [exact (IH T k next bits) | exact (IH' T k next bits)].
  Qed.

  Lemma simulates_discard n {γ}
    : Simulates (discarding (idmap : register n * γ -> _)) (sim_discard n).
  Proof.
    induction n as [|n IH].
    - refine (simulates_ext (simulates_fun snd) _); intros G a a'.
      unfold discarding; cbn; rewrite delta_unit; ring.
    - refine (simulates_ext (simulates_then (simulates_fun _)
                               (simulates_measure (α:=fin_bool) (fun _ => IH))) _).
      intros G a a'; unfold discarding; cbn; rewrite delta_prod; ring.
  Qed.

  Theorem simulates_circuit {i j b} (c : Circuit i j b)
    : Simulates (circuit_meaning c) (circuit_simulator m c).
  Proof.
    exact (simulates_then (simulates_then (simulates_fun (enter c _)) (simulates_discard i))
             (simulates_instr _ _ (block (instructions c)) _ _
                (fun bits =>
                    simulates_then (simulates_fun (leave c _ _ bits)) (simulates_discard _))
                (blank _))).
  Qed.
End Meaning.
