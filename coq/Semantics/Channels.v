(** * The meaning of composition and of discarding *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Combinators Semantics.Evaluation.

Local Open Scope scalar_scope.

Section Channels.
  Context `{Univalence} {R : StarRing}.

  Lemma channel_compose {σ τ υ} (g : τ ⊸ υ) (f : σ ⊸ τ) ρ
    : channel (compose_fn g f) ρ = channel g (channel f ρ).
  Proof.
    exact (channel_fn _ (evaluates_call g
      (evaluates_call f (t:=x0) (g:=env_cons var_nil ρ) idpath))).
  Qed.

  (** Discarding is the partial trace. *)
  Lemma channel_drop (E β : FinType) (μ : Density (Lower (fin_prod E β)))
    : channel (drop E (Lower β)) μ = fun b b' => ∑ e : E, μ (e, b) (e, b').
  Proof.
    pose (F (μ : Density (Lower (fin_prod E β))) := (fun b b' => ∑ e : E, μ (e, b) (e, b'))
                                                   : Density (Lower β)).
    assert (linear : IsLinear F).
    { intros I c ρ; apply path_density; intros b b'.
      refine (sum_swap (fun e i => c i * ρ i (e, b) (e, b')) @ _).
      apply sum_ext; intros i; exact (sum_mul_l _ _)^. }
    refine (channel_fn _ (evaluates_unpair (σ₁:=Lower E) (σ₂:=Lower β) (e:=x0)
                            (g:=env_cons var_nil μ) idpath linear (fun ρ κ => _))).
    exact (evaluates_bind (e:=x1) (f:=fun _ => x0) (g:=env_cons (env_cons _ ρ) κ) idpath
             (fun _ => idpath)).
  Qed.
End Channels.
