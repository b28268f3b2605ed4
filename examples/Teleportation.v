(** * Teleportation is the identity

    A proof by rewriting with the laws of the paper, in three moves: defer the
    measurements, replace the circuit by a simpler one with the same matrix, and
    discard.  It holds over any scalars that contain 1/√2.

    Check it with [hottq coqc examples/Teleportation.v]. *)

From HoTTQ Require Import HoTTQ.

Section Teleportation.
  Context `{Univalence} {R : StarRing} `{!HasCliffordT R}.

  Local Notation Three := (Qubit ⊗ (Qubit ⊗ Qubit)).
  Let Had : Qubit = Qubit := cell gate_H.
  Let X : Qubit = Qubit := cell gate_X.
  Let Z : Qubit = Qubit := cell gate_Z.

  Definition teleport : Qubit ⊸ Qubit := <{ λ q,
    let (a, b) := CNOT # (Had # put false, put false) in
    let (q, a) := CNOT # (q, a) in
    Had # q >! fun z =>
    a >! fun x =>
    (if z then Z else 1) # (if x then X else 1) # b }>.

  (** ** Deferred measurement *)

  Lemma if_unitary {Δ} {Γ : Ctx Δ} {σ} (b : Bool) (U V : σ = σ) (e : QExp Γ σ)
    : (if b then U else V) # e = if b then U # e else V # e.
  Proof. by destruct b. Qed.

  (** A gate that depends on an outcome is a controlled gate, and a discard. *)
  Lemma defer {σ : QType} (U : σ = σ)
    : <{ given (c : Qubit) (t : σ),
         c >! fun b => (if b then U else 1) # t
         ≈ let (c, t) := controlled 1 U # (c, t) in c >! fun _ => t }>.
  Proof. qrewrite controlled_elim. qrewrite if_unitary. qsimpl. Qed.

  (** ** Gates on two qubits out of three *)

  Section Wires.
    Context (U : Qubit ⊗ Qubit = Qubit ⊗ Qubit).

    Definition on12 : Three = Three := ASSOC _ _ _ @ (U ⊗ 1) @ (ASSOC _ _ _)^.
    Definition on23 : Three = Three := (idpath Qubit ⊗ U)%path.

    Lemma on12_intro
      : <{ given x y z : Qubit, on12 # (x, (y, z)) ≈ let (x, y) := U # (x, y) in (x, (y, z)) }>.
    Proof.
      unfold on12. do 2 qrewrite <- U_compose.
      qrewrite red_ASSOC_intro. qrewrite U_tensor_intro.
      qrewrite (eta_tensor (U # _)). qsimpl.
      qrewrite red_ASSOC_inverse_intro.
    Qed.

    Lemma on23_intro
      : <{ given x y z : Qubit, on23 # (x, (y, z)) ≈ let (y, z) := U # (y, z) in (x, (y, z)) }>.
    Proof. unfold on23. qrewrite U_tensor_intro. qrewrite (eta_tensor (U # _)). qsimpl. Qed.
  End Wires.

  Let swap := SWAP Qubit Qubit.

  Lemma swap12_intro : <{ given x y z : Qubit, on12 swap # (x, (y, z)) ≈ (y, (x, z)) }>.
  Proof. qrewrite on12_intro. qrewrite SWAP_intro. qsimpl. Qed.

  Lemma first_then (U : Qubit = Qubit) (V : Qubit ⊗ Qubit = Qubit ⊗ Qubit)
    : <{ given x y : Qubit, ((U ⊗ 1) @ V) # (x, y) ≈ V # (U # x, y) }>.
  Proof. qrewrite <- U_compose. qrewrite U_tensor_intro. Qed.

  (** ** The matrix identity *)

  Let CX := controlled 1 X.
  Let CZ := controlled 1 Z.

  (** Teleportation with its measurements deferred, from the wires (q, (a, b)) to (a, (q, b)). *)
  Definition circuit :=
    on23 ((Had ⊗ 1) @ CNOT) @ on12 CNOT @ on23 CX @ on12 swap @ on23 ((Had ⊗ 1) @ CZ).

  (** Here the two ancillas only control gates on q, and then each meets a Hadamard gate. *)
  Definition simpler := on12 swap @ on12 CZ @ on23 swap @ on23 CX @ on12 (Had ⊗ Had).

  Lemma circuit_simpler : circuit = simpler.
  Proof. matrix_identity. Qed.

  (** ** The proof *)

  (** Allocate two ancillas, apply [U], and discard the first two wires. *)
  Definition dilation (U : Three = Three) : Qubit ⊸ Qubit :=
    <{ λ q,
       let (x, rest) := U # (q, (put false, put false)) in
       let (y, z) := rest in
       x >! fun _ => y >! fun _ => z }>.

  Lemma teleport_deferred : teleport ≈ᶠ dilation circuit.
  Proof.
    (* On the left, defer both measurements. *)
    unfold teleport. qrewrite <- U_lower_comm. do 2 qrewrite defer. qsimpl.
    qrewrite bind_unpair_comm.
    (* On the right, write the circuit out, one gate after another. *)
    symmetry. unfold dilation, circuit. do 4 qrewrite <- U_compose.
    qrewrite on23_intro. qrewrite first_then. qsimpl.
    qrewrite on12_intro. qsimpl.
    qrewrite on23_intro. qsimpl.
    qrewrite swap12_intro.
    qrewrite on23_intro. qrewrite first_then. qsimpl.
  Qed.

  Lemma simpler_identity : dilation simpler ≈ᶠ id_fn Qubit.
  Proof.
    unfold dilation, simpler. do 4 qrewrite <- U_compose.
    (* A gate whose control is 0 does nothing. *)
    qrewrite swap12_intro.
    qrewrite on12_intro. qrewrite controlled_intro. qsimpl.
    qrewrite on23_intro. qrewrite SWAP_intro. qsimpl.
    qrewrite on23_intro. qrewrite controlled_intro. qsimpl.
    (* Neither does a gate on a qubit that is then discarded. *)
    qrewrite on12_intro. qrewrite U_tensor_intro. qsimpl.
    do 2 qrewrite U_lower_elim. qsimpl.
  Qed.

  Theorem teleport_identity : teleport ≈ᶠ id_fn Qubit.
  Proof. qrewrite teleport_deferred. qrewrite circuit_simpler. qrewrite simpler_identity. Qed.
End Teleportation.
