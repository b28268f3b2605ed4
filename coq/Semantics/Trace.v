(** * Every expression preserves trace

    The paper asks only that the trace does not grow, but η-() needs more: the
    unit type is terminal among the maps that preserve it. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Semantics.Denotation.

Local Open Scope scalar_scope.

Section Trace.
  Context `{Univalence} {R : StarRing}.

  Definition env_trace {Δ} (Γ : Ctx Δ) (g : Env Δ) : R
    := fold_live smul 1 Γ (fun σ x => trace (g σ x)).

  Local Definition env_trace_merge {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ) g
    : env_trace Γ g = env_trace Γ₁ g * env_trace Γ₂ g
    := fold_live_merge smul 1 smul_assoc smul_comm smul_1_l _ m.

  Local Definition env_trace_cons {Δ σ} (Γ : Ctx Δ) g (ρ : Density σ)
    : env_trace (Γ ,, σ) (env_cons g ρ) = trace ρ * env_trace Γ g
    := idpath.

  Theorem trace_den {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) g : trace (den e g) = env_trace Γ g.
  Proof.
    induction e as [? ? x | ? ? ? ? ? ? m e IH e' IH' | ? ? ? ? ? ? m e IH e' IH'
                   | ? ? Γ₂ ? ? ? ? m e IH e' IH' | ? ? ? ? e IH | ? ? ? ? e IH
                   | ? ? ? ? ? ? ? m e IH e₁ IH₁ e₂ IH₂ | ? α a | ? ? Γ₂ ? α ? m e IH f IH'];
      try rewrite (env_trace_merge m), <- (IH g).
    - exact (fold_live_only smul sone smul_comm smul_1_l x _)^.
    - exact (IH' _).
    - exact (trace_kron _ _ @ ap _ (IH' g)).
    - refine (trace_dlift _ _ (env_trace Γ₂ g) _ (fun ρ κ => _) @ smul_comm _ _).
      rewrite IH', 2 env_trace_cons; ring.
    - exact (trace_dinl _ @ IH g).
    - exact (trace_dinr _ @ IH g).
    - refine (trace_dadd _ _ @ _).
      rewrite IH₁, IH₂, 2 env_trace_cons, (trace_blocks (den e g)); ring.
    - exact (trace_unit_op a a @ delta_refl a @ (fold_live_empty smul sone _)^).
    - refine (trace_comb α _ _ @ _ @ (sum_mul_r (fun a => den e g a a) (env_trace Γ₂ g))^).
      apply sum_ext; intros a; exact (ap _ (IH' a g)).
  Qed.

  Lemma trace_kron_env {Δ} (Γ : Ctx Δ) g : trace (kron_env Γ g) = env_trace Γ g.
  Proof.
    induction Δ as [|Δ IH σ].
    - exact (trace_unit_op (α:=fin_unit) tt tt @ delta_refl _).
    - destruct Γ as [Γ [|]]; [|apply IH].
      exact (trace_kron _ _ @ smul_comm _ _ @ ap (smul _) (IH Γ _)).
  Qed.

  (** [Paper: Section 6] Every expression preserves trace. *)
  Theorem denote_trace {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) ρ : trace (⟦e⟧ ρ) = trace ρ.
  Proof.
    refine (ap (fun μ : Density (Lower fin_unit) => μ tt tt)
              (linear_ext_env Γ (fun ρ => dtrace (⟦e⟧ ρ)) dtrace
                 (islinear_compose (islinear_dtrace σ) (islinear_denote e))
                 (islinear_dtrace _) (fun g => _) ρ)).
    unfold dtrace; by rewrite denote_kron_env, trace_den, trace_kron_env.
  Qed.

  Corollary channel_trace {σ τ} (f : σ ⊸ τ) ρ : trace (channel f ρ) = trace ρ.
  Proof.
    exact (trace_den (body f) _ @ smul_1_r _).
  Qed.
End Trace.
