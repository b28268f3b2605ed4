(** * The β, η and commuting conversion rules, on expressions (paper, Section 3.1)

    Each is an instance of [Rule], restated on [QExp].  The hypotheses named [m],
    [n] and [k] say how the contexts of the parts make up that of the whole. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Laws.Notions.

Section Generators.
  Context `{Univalence} {R : StarRing} {Δ : Scope}.

  Section Beta.
    Context {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ).

    (** [Paper: β-let, Figure 2] *)
    Theorem beta_let {σ τ} (e : QExp Γ₁ σ) (e' : QExp (Γ₂ ,, σ) τ) : qlet m e e' ≈ qsubst m e e'.
    Proof. by_terms (red_beta_let (erase e) (erase e') Γ). Qed.

    (** [Paper: β-⊗, Figure 2] *)
    Theorem beta_tensor {Γa Γb σ₁ σ₂ τ} (n : Merge Γa Γb Γ₁) (e₁ : QExp Γa σ₁) (e₂ : QExp Γb σ₂)
      (e' : QExp (Γ₂ ,, σ₁ ,, σ₂) τ)
      : qunpair m (qpair n e₁ e₂) e' ≈ qsubst2 m n e₁ e₂ e'.
    Proof. by_terms (red_beta_tensor (erase e₁) (erase e₂) (erase e') Γ). Qed.

    (** [Paper: β-⊕, Figure 2] The first injection. *)
    Theorem beta_inl {σ₁ σ₂ τ} (e : QExp Γ₁ σ₁) (e₁ : QExp (Γ₂ ,, σ₁) τ) (e₂ : QExp (Γ₂ ,, σ₂) τ)
      : qcase m (qinl σ₂ e) e₁ e₂ ≈ qsubst m e e₁.
    Proof. by_terms (red_beta_inl (erase e) (erase e₁) (erase e₂) Γ). Qed.

    (** [Paper: β-⊕, Figure 2] The second injection. *)
    Theorem beta_inr {σ₁ σ₂ τ} (e : QExp Γ₁ σ₂) (e₁ : QExp (Γ₂ ,, σ₁) τ) (e₂ : QExp (Γ₂ ,, σ₂) τ)
      : qcase m (qinr σ₁ e) e₁ e₂ ≈ qsubst m e e₂.
    Proof. by_terms (red_beta_inr (erase e) (erase e₁) (erase e₂) Γ). Qed.
  End Beta.

  (** [Paper: β-Lower, Figure 2] *)
  Theorem beta_lower {Γ : Ctx Δ} {α : FinType} {τ} (m : Merge ∅ Γ Γ) (a : α) (f : α -> QExp Γ τ)
    : qbind m (qput α a) f ≈ f a.
  Proof.
    exact (red_beta_lower a (fun a => erase (f a)) Γ (linear_erase (qbind m (qput α a) f))).
  Qed.

  (** [Paper: η-⊗, Section 3.1] *)
  Theorem eta_tensor {Γ : Ctx Δ} {σ₁ σ₂} (e : QExp Γ (σ₁ ⊗ σ₂))
    : e ≈ qunpair (merge_empty_r Γ) e (qpair merge_newest y1 y0).
  Proof. exact (red_eta_tensor (erase e) Γ (linear_erase e)). Qed.

  (** [Paper: η-(), Section 3.1] Any two expressions of the unit type are equivalent. *)
  Theorem eta_unit {Γ : Ctx Δ} (e₁ e₂ : QExp Γ (Lower fin_unit)) : e₁ ≈ e₂.
  Proof. exact (conv_eta_unit (linear_erase e₁) (linear_erase e₂)). Qed.

  (** The scrutinee [e] uses [Γ₁], its continuation [Γ₂], and [e₀] uses [Γ₀]. *)
  Section Commuting.
    Context {Γ₁ Γ₂ Γ₀ Γ₁₂ Γ₂₀ Γ : Ctx Δ} (n : Merge Γ₁ Γ₂ Γ₁₂) (m : Merge Γ₁₂ Γ₀ Γ)
      (n' : Merge Γ₂ Γ₀ Γ₂₀) (m' : Merge Γ₁ Γ₂₀ Γ) {τ τ₀ : QType} (e₀ : QExp (Γ₀ ,, τ) τ₀).

    Local Lemma commute (d : QExp Γ₁₂ τ) (r : QExp Γ τ₀) {t}
      : erase r = t -> tlet (erase d) (erase e₀) ⟶ t -> qsubst m d e₀ ≈ r.
    Proof.
      intros p q; transitivity (qlet m d e₀); [symmetry; apply beta_let |].
      exact (qequiv_terms (e:=qlet m d e₀) 1 p (q Γ)).
    Qed.

    (** [Paper: cc-let, Figure 3] *)
    Theorem cc_let {σ} (e : QExp Γ₁ σ) (e' : QExp (Γ₂ ,, σ) τ)
      : qsubst m (qlet n e e') e₀ ≈ qlet m' e (qplug1 n' e' e₀).
    Proof. refine (commute (qlet n e e') _ _ (red_cc_let _ _ _)); erase_expression. Qed.

    (** [Paper: cc-⊗, Figure 3] *)
    Theorem cc_tensor {σ₁ σ₂} (e : QExp Γ₁ (σ₁ ⊗ σ₂)) (e' : QExp (Γ₂ ,, σ₁ ,, σ₂) τ)
      : qsubst m (qunpair n e e') e₀ ≈ qunpair m' e (qplug2 n' e' e₀).
    Proof. refine (commute (qunpair n e e') _ _ (red_cc_tensor _ _ _)); erase_expression. Qed.

    (** [Paper: cc-⊕, Figure 3] *)
    Theorem cc_sum {σ₁ σ₂} (e : QExp Γ₁ (σ₁ ⊕ σ₂)) (e₁ : QExp (Γ₂ ,, σ₁) τ) (e₂ : QExp (Γ₂ ,, σ₂) τ)
      : qsubst m (qcase n e e₁ e₂) e₀ ≈ qcase m' e (qplug1 n' e₁ e₀) (qplug1 n' e₂ e₀).
    Proof. refine (commute (qcase n e e₁ e₂) _ _ (red_cc_sum _ _ _ _)); erase_expression. Qed.

    (** [Paper: cc-Lower, Figure 3] *)
    Theorem cc_lower {α : FinType} (e : QExp Γ₁ (Lower α)) (f : α -> QExp Γ₂ τ)
      : qsubst m (qbind n e f) e₀ ≈ qbind m' e (fun a => qsubst n' (f a) e₀).
    Proof.
      refine (commute (qbind n e f) _ _ (red_cc_lower _ _ _)).
      exact (path_tbind 1 (fun a => erase_elaborate _ _)).
    Qed.
  End Commuting.
End Generators.
