(** * [≈] is a congruence

    The closure properties of [Γ ⊢ t ≈ t']: it is an equivalence on linear
    terms, passes every constructor and every unitary, survives new variables,
    and so is closed under substitution. *)

From HoTTQ Require Import Prelude Types.QType Calculus.PartialRenaming.
From HoTTQ Require Export Calculus.Theory.

Section Congruence.
  Context `{Univalence} {R : StarRing}.

  Lemma derivable_linear {Δ} {Γ : Ctx Δ} {σ} {t t' : Term Δ σ}
    : Derivable Γ t t' -> Linear Γ t * Linear Γ t'.
  Proof.
    induction 1 as [| | ? ? ? ? ? ? [] | ? ? ? ? ? ? ? [] ? []
                   | ? ? ? ? ? ? ? ? ? ? m ? [] ? [] | ? ? ? ? ? ? ? ? ? ? m ? [] ? []
                   | ? ? ? ? ? ? ? ? ? ? ? m ? [] ? [] | ? ? ? ? ? ? ? [] | ? ? ? ? ? ? ? []
                   | ? ? ? ? ? ? ? ? ? ? ? ? ? m ? [] ? [] ? []
                   | ? ? ? ? ? ? ? ? ? ? m ? [] ? IH];
      split; try assumption; apply (split_ctx m); try assumption.
    1, 2: by split.
    all: apply IH.
  Qed.

  Section Equivalence.
    Context {Δ : Scope} {Γ : Ctx Δ} {σ : QType}.
    Implicit Types t : Term Δ σ.

    Definition conv_rule {t t'} (r : Rule Γ t t') (l : Linear Γ t) (l' : Linear Γ t') : Γ ⊢ t ≈ t'
      := tr (by_rule l l' r).

    Definition conv_refl {t} (l : Linear Γ t) : Γ ⊢ t ≈ t := tr (by_refl l).

    Definition conv_symm {t t'} : (Γ ⊢ t ≈ t') -> Γ ⊢ t' ≈ t := Trunc_functor _ by_symm.

    Lemma conv_trans {t t' t''} : (Γ ⊢ t ≈ t') -> (Γ ⊢ t' ≈ t'') -> Γ ⊢ t ≈ t''.
    Proof.
      unfold Convertible; intros p q; strip_truncations; exact (tr (by_trans p q)).
    Qed.

    (** Both sides of an equation are linear. *)
    Lemma conv_linear {t t'} {P : Type} `{IsHProp P}
      : (Γ ⊢ t ≈ t') -> (Linear Γ t -> Linear Γ t' -> P) -> P.
    Proof.
      intros p k; revert p; apply Trunc_rec; intros d.
      exact (k (fst (derivable_linear d)) (snd (derivable_linear d))).
    Qed.

    Lemma conv_transport {τ} (U : σ = τ) {t t'} : (Γ ⊢ t ≈ t') -> Γ ⊢ U # t ≈ U # t'.
    Proof.
      by destruct U.
    Qed.

    Definition conv_inl τ {t t'} : (Γ ⊢ t ≈ t') -> Γ ⊢ tinl τ t ≈ tinl τ t'
      := Trunc_functor _ under_inl.

    Definition conv_inr τ {t t'} : (Γ ⊢ t ≈ t') -> Γ ⊢ tinr τ t ≈ tinr τ t'
      := Trunc_functor _ under_inr.

    #[export] Instance reflexive_qequiv : Reflexive (@QEquiv _ _ Δ Γ σ)
      := fun e => conv_refl (linear_erase e).

    #[export] Instance symmetric_qequiv : Symmetric (@QEquiv _ _ Δ Γ σ) := fun _ _ => conv_symm.

    #[export] Instance transitive_qequiv : Transitive (@QEquiv _ _ Δ Γ σ)
      := fun _ _ _ => conv_trans.

    (** [Paper: α-equivalence, Section 3.1] Expressions with the same syntax are equivalent. *)
    Lemma qequiv_syntax (e e' : QExp Γ σ) : erase e = erase e' -> e ≈ e'.
    Proof.
      intros p; unfold QEquiv; rewrite p; exact (conv_refl (linear_erase e')).
    Qed.
  End Equivalence.

  Section Constructors.
    Context {Δ : Scope} {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ).

    Lemma conv_let {σ τ} {e d : Term Δ σ} {e' d' : Term (Δ ▹ σ) τ}
      : (Γ₁ ⊢ e ≈ d) -> (Γ₂ ,, σ ⊢ e' ≈ d') -> Γ ⊢ tlet e e' ≈ tlet d d'.
    Proof.
      unfold Convertible; intros p q; strip_truncations; exact (tr (under_let m p q)).
    Qed.

    Lemma conv_pair {σ τ} {e d : Term Δ σ} {e' d' : Term Δ τ}
      : (Γ₁ ⊢ e ≈ d) -> (Γ₂ ⊢ e' ≈ d') -> Γ ⊢ tpair e e' ≈ tpair d d'.
    Proof.
      unfold Convertible; intros p q; strip_truncations; exact (tr (under_pair m p q)).
    Qed.

    Lemma conv_unpair {σ₁ σ₂ τ} {e d} {e' d' : Term (Δ ▹ σ₁ ▹ σ₂) τ}
      : (Γ₁ ⊢ e ≈ d) -> (Γ₂ ,, σ₁ ,, σ₂ ⊢ e' ≈ d') -> Γ ⊢ tunpair e e' ≈ tunpair d d'.
    Proof.
      unfold Convertible; intros p q; strip_truncations; exact (tr (under_unpair m p q)).
    Qed.

    Lemma conv_case {σ₁ σ₂ τ} {e d} {e₁ d₁ : Term (Δ ▹ σ₁) τ} {e₂ d₂ : Term (Δ ▹ σ₂) τ}
      : (Γ₁ ⊢ e ≈ d) -> (Γ₂ ,, σ₁ ⊢ e₁ ≈ d₁) -> (Γ₂ ,, σ₂ ⊢ e₂ ≈ d₂)
        -> Γ ⊢ tcase e e₁ e₂ ≈ tcase d d₁ d₂.
    Proof.
      unfold Convertible; intros p q r; strip_truncations; exact (tr (under_case m p q r)).
    Qed.

    Lemma conv_bind {α : FinType} {τ} {e d} {f g : α -> Term Δ τ}
      : (Γ₁ ⊢ e ≈ d) -> (forall a, Γ₂ ⊢ f a ≈ g a) -> Γ ⊢ tbind e f ≈ tbind d g.
    Proof.
      unfold Convertible; intros p q.
      pose proof (finite_choice (fun a => Derivable Γ₂ (f a) (g a)) (fun _ => tt) q) as all;
        clear q.
      strip_truncations; exact (tr (under_bind m p all)).
    Qed.

    Lemma conv_beta_let {σ τ} {e : Term Δ σ} {e' : Term (Δ ▹ σ) τ}
      : Linear Γ₁ e -> Linear (Γ₂ ,, σ) e' -> Γ ⊢ tlet e e' ≈ subst1 e' e.
    Proof.
      exact (fun l l' => conv_rule (rule_beta_let Γ e e') (split_ctx m l l')
        (linear_subst1 m l l')).
    Qed.

    Theorem conv_subst1 {σ τ} {e d : Term Δ σ} {e' d' : Term (Δ ▹ σ) τ}
      : (Γ₁ ⊢ e ≈ d) -> (Γ₂ ,, σ ⊢ e' ≈ d') -> Γ ⊢ subst1 e' e ≈ subst1 d' d.
    Proof.
      intros p q; apply (conv_linear p); intros le ld; apply (conv_linear q); intros le' ld'.
      exact (conv_trans (conv_symm (conv_beta_let le le'))
               (conv_trans (conv_let p q) (conv_beta_let ld ld'))).
    Qed.
  End Constructors.

  (** ** New variables *)

  Lemma rule_thin {Δ Δ'} (θ : Thinning Δ Δ') {Γ σ} {t t' : Term Δ σ}
    : Rule Γ t t' -> Rule (thin_ctx θ Γ) (rename (thin_var θ) t) (rename (thin_var θ) t').
  Proof.
    intros [ | | | | | | | ? ? ? ? ? ? l | ? ? ? ? ? ? ? l | ? ? ? ? ? ? ? ? l | ? ? ? ? ? e₀ l
           | | ? τ ? f m Γ₁ Γ₂ e bs n le lbs].
    - rewrite rename_subst1; exact (rule_beta_let _ _ _).
    - rewrite rename_subst2; exact (rule_beta_tensor _ _ _ _).
    - rewrite rename_subst1; exact (rule_beta_inl _ _ _ _).
    - rewrite rename_subst1; exact (rule_beta_inr _ _ _ _).
    - exact (rule_beta_lower _ _ (fun a => rename _ _)).
    - exact (rule_eta_tensor _ _).
    - exact (rule_eta_unit _ _ _).
    - rewrite rename_subst1; cbn [rename]; rewrite rename_plug1.
      exact (rule_cc_let _ _ _ _ (linear_thin θ l)).
    - rewrite rename_subst1; cbn [rename]; rewrite rename_plug2.
      exact (rule_cc_tensor _ _ _ _ (linear_thin θ l)).
    - rewrite rename_subst1; cbn [rename]; rewrite 2 rename_plug1.
      exact (rule_cc_sum _ _ _ _ _ (linear_thin θ l)).
    - rewrite rename_subst1; cbn [rename].
      rewrite (path_tbind 1 (fun a => rename_subst1 (thin_var θ) e₀ _)).
      exact (rule_cc_lower _ _ _ _ (linear_thin θ l)).
    - rewrite rename_transport, 2 rename_partial_init; exact (rule_U_intro _ _ _ _ _).
    - rewrite 2 rename_partial_match, rename_transport.
      rewrite (path_partial_match m _ 1 (rename_branches_along m f (thin_var θ) bs)).
      exact (rule_U_elim _ f m _ _ (thin_merge θ n) (linear_thin θ le)
               (fun s => linear_gamma_thin m τ s θ (lbs s))).
  Qed.

  Theorem conv_thin {Δ Δ'} (θ : Thinning Δ Δ') {Γ σ} {t t' : Term Δ σ}
    : (Γ ⊢ t ≈ t') -> thin_ctx θ Γ ⊢ rename (thin_var θ) t ≈ rename (thin_var θ) t'.
  Proof.
    apply Trunc_functor; intros d; revert Δ' θ.
    induction d as [? ? ? ? ? l l' r | ? ? ? ? l | ? ? ? ? ? ? IH | ? ? ? ? ? ? ? IH ? IH'
                   | ? ? ? ? ? ? ? ? ? ? m ? IH ? IH' | ? ? ? ? ? ? ? ? ? ? m ? IH ? IH'
                   | ? ? ? ? ? ? ? ? ? ? ? m ? IH ? IH' | ? ? ? ? ? ? ? IH | ? ? ? ? ? ? ? IH
                   | ? ? ? ? ? ? ? ? ? ? ? ? ? m ? IH ? IH₁ ? IH₂
                   | ? ? ? ? ? ? ? ? ? ? m ? IH ? IH']; intros Δ' θ.
    - exact (by_rule (linear_thin θ l) (linear_thin θ l') (rule_thin θ r)).
    - exact (by_refl (linear_thin θ l)).
    - exact (by_symm (IH _ θ)).
    - exact (by_trans (IH _ θ) (IH' _ θ)).
    - exact (under_let (thin_merge θ m) (IH _ θ) (IH' _ (thin_keep _ θ))).
    - exact (under_pair (thin_merge θ m) (IH _ θ) (IH' _ θ)).
    - exact (under_unpair (thin_merge θ m) (IH _ θ) (IH' _ (thin_keep _ (thin_keep _ θ)))).
    - exact (under_inl (IH _ θ)).
    - exact (under_inr (IH _ θ)).
    - exact (under_case (thin_merge θ m) (IH _ θ) (IH₁ _ (thin_keep _ θ)) (IH₂ _ (thin_keep _ θ))).
    - exact (under_bind (thin_merge θ m) (IH _ θ) (fun a => IH' a _ θ)).
  Qed.
End Congruence.
