(** * Staton's axioms without variables

    The completeness proof does not handle terms.  It works in any [Model]: a
    family [program σ] of programs that consume a [σ], with four operations.

<<
    act U t          apply [U], then run [t]
    fresh t          put a new qubit in front of the input, then run [t]
    decide t u       measure the first qubit, and run [t] or [u] on the rest
    forget ε t       discard the first component, and run [t] on the rest
    permute e t      [act] with a permutation matrix
>>

    [Staton.Programs] shows that terms modulo ≂ are a model. *)

From HoTTQ Require Import Prelude Staton.Binary.

Class Model `{Funext} {R : StarRing} := {
  program : BType -> Type;
  act {σ τ} : BUnitary σ τ -> program τ -> program σ;
  fresh {σ} : program (qubit ⊗ σ) -> program σ;
  decide {σ} : program σ -> program σ -> program (qubit ⊗ σ);
  forget ε {σ} : program σ -> program (ε ⊗ σ);

  forget_qubit {σ} (t : program σ) : forget qubit t = decide t t;
  forget_tensor α β {σ} (t : program σ)
    : forget (α ⊗ β) t = act (bperm (assoc_bits α β σ)) (forget α (forget β t));

  (** Axioms B, C, D, E, G, H, K and L, in this order. *)
  decide_act {σ τ} (U V : BUnitary σ τ) t u
    : decide (act U t) (act V u) = act (bcontrol U V) (decide t u);
  act_forget {ε ε' σ} (U : BUnitary ε ε') (t : program σ)
    : act (btensor_unitary U (bid σ)) (forget ε' t) = forget ε t;
  fresh_decide {σ} (t u : program σ) : fresh (decide t u) = t;
  fresh_control {σ τ} (U V : BUnitary σ τ) t : fresh (act (bcontrol U V) t) = act U (fresh t);
  act_id {σ} t : act (bid σ) t = t;
  act_compose {σ τ υ} (U : BUnitary σ τ) (V : BUnitary τ υ) t
    : act (bcompose V U) t = act U (act V t);
  fresh_fresh {σ} t : fresh (fresh (act (bperm (exchange_bits qubit qubit σ)) t)) = fresh (fresh t);
  fresh_past_decide {σ} t u
    : fresh (act (bperm (exchange_bits qubit qubit σ)) (decide t u)) = decide (fresh t) (fresh u);
}.

Notation permute e := (act (bperm e)).

Section Consequences.
  Context `{model : Model}.

  Lemma act_adjoint {σ τ} (U : BUnitary σ τ) t : act (badjoint U) (act U t) = t.
  Proof.
    rewrite <- act_compose.
    exact (ap (fun U => act U t) (ucompose_adjoint_r U) @ act_id t).
  Qed.

  Lemma act_adjoint_r {σ τ} (U : BUnitary σ τ) t : act U (act (badjoint U) t) = t.
  Proof.
    rewrite <- act_compose.
    exact (ap (fun U => act U t) (ucompose_adjoint_l U) @ act_id t).
  Qed.

  Lemma act_fresh {σ τ} (U : BUnitary σ τ) t : act U (fresh t) = fresh (act (bcontrol U U) t).
  Proof. symmetry; apply fresh_control. Qed.

  Lemma permute_compose {σ τ υ} (d : BPerm σ τ) (e : BPerm τ υ) t
    : permute d (permute e t) = act (bperm (σ:=σ) (τ:=υ) (e oE d)) t.
  Proof. rewrite <- act_compose; exact (ap (fun U => act U t) (uperm_compose e d)^). Qed.

  Lemma permute_homotopy {σ τ} (d e : BPerm σ τ) t : d == e -> permute d t = permute e t.
  Proof. exact (fun p => ap (fun U => act U t) (uperm_homotopy d e p)). Qed.

  Lemma permute_id {σ} (e : BPerm σ σ) t : e == idmap -> permute e t = t.
  Proof.
    intro p; rewrite (permute_homotopy e equiv_idmap t p).
    exact (ap (fun U => act U t) (uperm_id _) @ act_id t).
  Qed.

  Lemma fresh_permute {σ τ} (g : BPerm (qubit ⊗ σ) (qubit ⊗ τ)) (d e : BPerm σ τ) t
    (on0 : forall x, g (false, x) = (false, d x)) (on1 : forall x, g (true, x) = (true, e x))
    : fresh (permute g t) = permute d (fresh t).
  Proof. rewrite (bcontrol_perm g d e on0 on1); apply fresh_control. Qed.

  Lemma permute_fresh {σ τ} (e : BPerm σ τ) t
    : permute e (fresh t) = fresh (act (bperm (σ:=qubit ⊗ σ) (τ:=qubit ⊗ τ) (1 *E e)) t).
  Proof. symmetry; by apply (fresh_permute _ e e). Qed.
End Consequences.
