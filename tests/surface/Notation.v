(** What the notation stands for. *)

From HoTTQ Require Import HoTTQ.

Section Meaning.
  Context `{Univalence} {R : StarRing} (σ τ : QType) (U : σ = σ) (f : σ ⊸ τ).

  Local Ltac by_syntax := exact (erase_elaborate _ _).

  Goal erase <{ given (x : σ) (y : τ), (y, x) }> = tpair x0 x1.
  Proof. by_syntax. Qed.

  Goal erase <{ given (p : σ ⊗ τ), let (a, b) := p in let c := U # a in (b, f · c) }>
       = tunpair x0 (tlet (U # x1) (tpair x1 (f · x0))).
  Proof. by_syntax. Qed.

  (** An inner binder hides an outer one. *)
  Goal erase <{ given (x : σ) (y : σ), let x := (x, y) in x }> = tlet (tpair x1 x0) x0.
  Proof. by_syntax. Qed.

  Goal erase (body <{ λ s : σ ⊕ τ, case s of (ι₁ a → ι₂ a | ι₂ b → ι₁ b) }>)
       = tcase x0 (tinr τ x0) (tinl σ x0).
  Proof. by_syntax. Qed.

  Goal erase (body <{ λ (q, x) : Qubit ⊗ σ, let !c := q in if c then U # x else x }>)
       = tunpair x0 (tbind (α:=fin_bool) x1 (fun c => if c then U # x0 else x0)).
  Proof. by_syntax. Qed.

  Goal erase (body <{ λ q, q >! fun c => put c }>) = erase (body meas).
  Proof. by_syntax. Qed.

  (** Types of any size, and host functions that choose a linear function. *)
  Check fun k : fin_n 3 -> σ ⊸ τ => <{ λ (t, x) : Lower (fin_n 3) ⊗ σ, t >! fun i => k i · x }>.

  (** Closed expressions may be used anywhere, and more than once. *)
  Definition zero : QExp (empty_ctx ε) Qubit := <{ put false }>.
  Check <{ λ x : σ, (zero, (x, (zero, init true))) }>.

  Fail Check <{ λ q : Qubit, (q, q) }>.
  Fail Check <{ λ q : Qubit, put false }>.
  Fail Check <{ λ (a, b) : σ ⊗ τ, a }>.
  Fail Check <{ λ q : Qubit, q >! fun _ => q }>.
  Fail Check <{ λ x : τ, U # x }>.
  Fail Check fun Δ (Γ : Ctx Δ) (e : QExp Γ σ) => <{ (e, e) }>.
  Fail Check fun Δ (Γ Γ' : Ctx Δ) (e : QExp Γ σ) => <{ e }> : QExp Γ' σ.
End Meaning.

Section Matrices.
  Context `{Univalence} {R : StarRing} `{!HasCliffordT R}.
  Let swap := SWAP Qubit Qubit.

  Goal CNOT @ swap @ CNOT @ swap @ CNOT = swap.
  Proof. matrix_identity. Qed.

  Goal cell gate_X @ cell gate_H = cell gate_H @ cell gate_Z.
  Proof. matrix_identity. Qed.

  Goal (controlled 1 (cell gate_Z))^ = swap @ controlled 1 (cell gate_Z) @ swap.
  Proof. matrix_identity. Qed.

  Goal cell gate_CNOT @ CNOT^ = 1.
  Proof. matrix_identity. Qed.

  Goal cell gate_H @ cell gate_H = 1.
  Proof. matrix_identity. Qed.

  Goal cell gate_X = cell gate_H @ cell gate_Z @ (cell gate_H)^.
  Proof. matrix_identity. Qed.

  Goal cell gate_T @ cell gate_T = cell gate_S.
  Proof. matrix_identity. Qed.

  Goal CNOT @ swap = swap @ CNOT.
  Proof. Fail solve [matrix_identity]. Abort.
End Matrices.
