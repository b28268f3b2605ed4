(** * Inferring the context of a term

    [linearity] proves [Linear Γ t].  It finds the context of each subterm from
    the leaves up, so [Γ] may be unknown.  Unlike [linear], it works over an
    unknown scope, with the [Merge] and [Linear] hypotheses that are at hand. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Surface.Contexts.

Section Rules.
  Context `{Univalence} {R : StarRing} {Δ : Scope}.

  Lemma linear_if {Γ : Ctx Δ} {σ} (c : Bool) {t u : Term Δ σ}
    : Linear Γ t -> Linear Γ u -> Linear Γ (if c then t else u).
  Proof. by destruct c. Qed.

  Lemma linear_forced {Γ : Ctx Δ} {σ τ} (f : σ ⊸ τ) {t} : Linear Γ t -> Linear Γ (forced f t).
  Proof. exact (fun l => linear_subst1 (merge_empty_r Γ) l (linear_open_body f)). Qed.

  Lemma linear_weakened {Δ'} (θ : Thinning Δ Δ') {Γ σ} {t : Term Δ σ}
    : Linear Γ t -> Linear (thin_ctx θ Γ) (weakened θ t).
  Proof. unfold weakened, thin_sub; rewrite <- rename_subst_var; apply linear_thin. Qed.

  Lemma linear_sub_thin {Δ'} (θ : Thinning Δ Δ') Γ : LinearSub (thin_sub θ) Γ (thin_ctx θ Γ).
  Proof.
    induction θ as [| Δ' | ? ? σ θ IH | ? ? σ θ IH].
    - apply linear_sub_id.
    - reflexivity.
    - destruct Γ as [Γ [|]];
        [exact (linear_sub_lift (τ:=σ) (IH Γ)) | exact (linear_sub_shift (τ:=σ) _ (IH Γ))].
    - exact (linear_sub_shift (τ:=σ) _ (IH Γ)).
  Qed.
End Rules.

Module Linearity.
  (** Proves [Linear ?Γ t], where [Γ] is wholly unknown. *)
  Ltac infer :=
    cbv beta;
    lazymatch goal with
    | |- Linear _ ?t =>
        lazymatch t with
        | tvar ?x => exact (linear_var x)
        | named_var _ ?x => exact (linear_var x : Linear _ t)
        | @tput _ _ ?Δ ?α ?a => exact (@linear_put _ _ Δ α a)
        | @tlet _ _ ?Δ ?σ ?τ ?e ?e' =>
            notypeclasses refine (@linear_let _ _ Δ _ _ _ _ σ τ e e' _ _);
            [ | infer | check]; Contexts.merge
        | @tpair _ _ ?Δ ?σ ?τ ?e ?e' =>
            notypeclasses refine (@linear_pair _ _ Δ _ _ _ _ σ τ e e' _ _);
            [ | infer ..]; Contexts.merge
        | @tunpair _ _ ?Δ ?σ₁ ?σ₂ ?τ ?e ?e' =>
            notypeclasses refine (@linear_unpair _ _ Δ _ _ _ _ σ₁ σ₂ τ e e' _ _);
            [ | infer | check]; Contexts.merge
        | @tinl _ _ ?Δ ?σ ?τ ?e => notypeclasses refine (@linear_inl _ _ Δ _ σ τ e _); infer
        | @tinr _ _ ?Δ ?τ ?σ ?e => notypeclasses refine (@linear_inr _ _ Δ _ σ τ e _); infer
        | @tcase _ _ ?Δ ?σ₁ ?σ₂ ?τ ?e ?e₁ ?e₂ =>
            notypeclasses refine (@linear_case _ _ Δ _ _ _ _ σ₁ σ₂ τ e e₁ e₂ _ _ _);
            [ | infer | check ..]; Contexts.merge
        | @tbind _ _ ?Δ ?α ?τ ?e ?f =>
            notypeclasses refine (@linear_bind _ _ Δ _ _ _ _ α τ e f _ _);
            [ | infer | intro; infer]; Contexts.merge
        | @transport _ _ ?σ ?τ ?U ?e =>
            notypeclasses refine (@linear_transport _ _ _ _ σ τ U e _); infer
        | @call _ _ ?Δ ?σ ?τ ?f ?e => notypeclasses refine (@linear_call _ _ Δ _ σ τ f e _); infer
        | @forced _ _ ?Δ ?σ ?τ ?f ?e =>
            notypeclasses refine (@linear_forced _ _ Δ _ σ τ f e _); infer
        | if ?c then ?e else ?e' =>
            notypeclasses refine (linear_if c (t:=e) (u:=e') _ _); [infer | check]
        | weakened ?θ ?e => notypeclasses refine (linear_weakened θ (t:=e) _); infer
        | subst ?s ?e => notypeclasses refine (linear_subst (s:=s) (t:=e) _ _); [infer | share]
        | erase ?e => exact (linear_erase e)
        | _ =>
            lazymatch goal with
            | l : Linear _ t |- _ => exact l
            | _ => first [ match goal with l : forall _, Linear _ _ |- _ => simple apply l end
                         | infer_context ]
            end
        end
    end

  with check := notypeclasses refine (linear_in _ _); [infer | Contexts.fit]

  (** Proves [LinearSub s Γ ?Γ'], where [s] is a list of terms. *)
  with share :=
    lazymatch goal with
    | |- @LinearSub _ _ ?Δ ?Δ' ?s ?Γ ?Γ' =>
        lazymatch s with
        | @var_cons _ _ _ ?Δ₀ ?σ ?s ?a =>
            lazymatch Contexts.bits Δ Γ with
            | (?Γ, true) =>
                notypeclasses refine (@linear_sub_cons _ _ Δ₀ Δ' σ s a Γ _ _ _ _ _ _);
                [ | infer | share]; Contexts.merge
            | (?Γ, false) => change_no_check (@LinearSub _ _ Δ₀ Δ' s Γ Γ'); share
            end
        | var_nil => exact (idpath (empty_ctx Δ'))
        | thin_sub ?θ => exact (linear_sub_thin θ Γ)
        end
    end.
End Linearity.

Ltac linearity := Linearity.check.
