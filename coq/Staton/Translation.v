(** * The two translations (paper, Sections 7.1 and 7.2)

<<
    ⟨t⟩                     the term of the main calculus for [t], which has one continuation
    from_staton t l         the same as a binary expression, given that [t] is linear
    ⌊e⌋                     [to_staton e]: the term of Staton's calculus for a binary expression
    tnew, tmeas, tdiscard   what new, meas and discard translate to
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.BExp Staton.Substitution Calculus.Reduction.

Section Images.
  Context `{Univalence} {R : StarRing}.

  Definition tnew {Δ τ} (t : Term (Δ ▹ Qubit) τ) : Term Δ τ := tlet (tput fin_bool false) t.

  Definition tmeas {Δ τ} (e : Term Δ Qubit) (t u : Term Δ τ) : Term Δ τ
    := tbind (α:=fin_bool) e (fun b => if b then u else t).

  Fixpoint tdiscard {Δ τ} (σ : BType) : Term Δ ⌈σ⌉ -> Term Δ τ -> Term Δ τ :=
    match σ with
    | qubit => fun e t => tmeas e t t
    | btensor σ₁ σ₂ => fun e t =>
        tunpair (σ₁:=⌈σ₁⌉) (σ₂:=⌈σ₂⌉) e (tdiscard σ₁ x1 (tdiscard σ₂ x0 (shift (shift t))))
    end.

  Context {Δ : Scope} {τ : QType}.

  Lemma path_tmeas {e e'} {t t' u u' : Term Δ τ}
    : e = e' -> t = t' -> u = u' -> tmeas e t u = tmeas e' t' u'.
  Proof. by intros [] [] []. Qed.

  Lemma subst_tmeas {Δ'} (s : Sub Δ Δ') e (t u : Term Δ τ)
    : subst s (tmeas e t u) = tmeas (subst s e) (subst s t) (subst s u).
  Proof. apply (path_tbind 1); by intros [|]. Qed.

  Definition linear_tnew {Γ : Ctx Δ} {t : Term (Δ ▹ Qubit) τ} (l : Linear (Γ ,, Qubit) t)
    : Linear Γ (tnew t)
    := split_ctx (merge_empty_l Γ) 1 l.

  Lemma linear_tmeas {Γ₁ Γ₂ Γ : Ctx Δ} {e} {t u : Term Δ τ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ e -> Linear Γ₂ t -> Linear Γ₂ u -> Linear Γ (tmeas e t u).
  Proof. intros m le lt lu; apply (split_ctx m le); by intros [|]. Qed.

  Definition conv_tnew {Γ : Ctx Δ} {t u : Term (Δ ▹ Qubit) τ} (p : Γ ,, Qubit ⊢ t ≈ u)
    : Γ ⊢ tnew t ≈ tnew u
    := conv_let (merge_empty_l Γ) (conv_refl (t:=tput fin_bool false) 1) p.

  Lemma conv_tmeas {Γ₁ Γ₂ Γ : Ctx Δ} {e e'} {t t' u u' : Term Δ τ}
    : Merge Γ₁ Γ₂ Γ -> (Γ₁ ⊢ e ≈ e') -> (Γ₂ ⊢ t ≈ t') -> (Γ₂ ⊢ u ≈ u')
      -> Γ ⊢ tmeas e t u ≈ tmeas e' t' u'.
  Proof. intros m p q r; apply (conv_bind m p); by intros [|]. Qed.

  Lemma red_tmeas {e} {t t' u u' : Term Δ τ} : t ⟶ t' -> u ⟶ u' -> tmeas e t u ⟶ tmeas e t' u'.
  Proof. intros p q; apply (red_bind red_refl); by intros [|]. Qed.
End Images.

Section Translations.
  Context `{Univalence} {R : StarRing}.

  Definition continuation_type {τ σ} (x : Var (ε ▹ τ) σ) : σ = τ
    := var_cons (P:=fun σ => σ = τ) var_nil 1 σ x.

  (** [Paper: Section 7.1] The translation from Staton's calculus. *)
  Fixpoint staton_term {Δ τ} (t : STerm (ε ▹ τ) Δ) : Term Δ τ :=
    match t with
    | scall _ x v => continuation_type x # value_term v
    | ssplit σ₁ σ₂ v t => tunpair (σ₁:=⌈σ₁⌉) (σ₂:=⌈σ₂⌉) (value_term v) (staton_term t)
    | snew t => tnew (staton_term t)
    | smeas v t u => tmeas (value_term v) (staton_term t) (staton_term u)
    end.

  (** [Paper: Figure 14] The translation to Staton's calculus. *)
  Fixpoint to_staton {Δ} {Γ : Ctx Δ} {σ} (e : BExp Γ σ) : STerm (ε ▹ σ) Δ :=
    match e with
    | bvar _ x => scall here (vvar x)
    | blet _ _ _ _ _ _ e e' => graft1 (to_staton e) (to_staton e')
    | bpair _ _ _ _ _ _ e₁ e₂ =>
        graft1 (to_staton e₁) (graft1 (sshift (to_staton e₂)) (scall here (vpair a1 a0)))
    | bunpair _ _ _ _ _ _ _ e e' =>
        graft1 (to_staton e) (ssplit a0 (ssubst (vlift (vlift vweaken)) (to_staton e')))
    | bput false => snew (scall here a0)
    | bput true => snew (sunitary (cell gate_X : ⌈qubit⌉ = ⌈qubit⌉) a0 (scall here a0))
    | bbind _ _ _ _ _ e f =>
        graft1 (to_staton e) (smeas a0 (sshift (to_staton (f false))) (sshift (to_staton (f true))))
    end.
End Translations.

Notation "⟨ t ⟩" := (staton_term t) (format "⟨ t ⟩").
Notation "⌊ e ⌋" := (to_staton e) (format "⌊ e ⌋").

Section Substitutions.
  Context `{Univalence} {R : StarRing} {τ : QType}.

  Lemma staton_term_subst {Δ Δ'} (s : VSub Δ Δ') (t : STerm (ε ▹ τ) Δ)
    : ⟨ssubst s t⟩ = subst (sub_terms s) ⟨t⟩.
  Proof.
    revert Δ' s; induction t as [Δ σ x v | Δ σ₁ σ₂ v t IH | Δ t IH | Δ v t IHt u IHu];
      intros Δ' s; cbn [ssubst staton_term].
    - by rewrite subst_transport, value_term_subst.
    - by rewrite IH, 2 sub_terms_lift, value_term_subst.
    - by rewrite IH, sub_terms_lift.
    - by rewrite subst_tmeas, IHt, IHu, value_term_subst.
  Qed.

  Lemma staton_term_subst_as {Δ Δ'} (s : VSub Δ Δ') s' (t : STerm (ε ▹ τ) Δ)
    : (forall σ x, value_term (s σ x) = s' σ x) -> ⟨ssubst s t⟩ = subst s' ⟨t⟩.
  Proof. exact (fun p => staton_term_subst s t @ subst_ext _ _ _ p). Qed.

  Local Ltac by_variables := apply staton_term_subst_as; by repeat split_var.

  Lemma staton_term_shift {Δ σ} (t : STerm (ε ▹ τ) Δ) : ⟨sshift (τ:=σ) t⟩ = shift ⟨t⟩.
  Proof. exact (staton_term_subst vweaken t @ (rename_subst_var weaken ⟨t⟩)^). Qed.

  Lemma staton_term_subst1 {Δ σ} (t : STerm (ε ▹ τ) (Δ ▹ σ)) v
    : ⟨ssubst1 t v⟩ = subst1 ⟨t⟩ (value_term v).
  Proof. by_variables. Qed.

  Lemma staton_term_subst2 {Δ σ₁ σ₂} (t : STerm (ε ▹ τ) (Δ ▹ σ₁ ▹ σ₂)) v w
    : ⟨ssubst2 t v w⟩ = subst2 ⟨t⟩ (value_term v) (value_term w).
  Proof. by_variables. Qed.

  Lemma staton_term_plug1 {Δ σ υ} (t : STerm (ε ▹ τ) (Δ ▹ σ)) (v : Value (Δ ▹ υ) σ)
    : ⟨splug1 t v⟩ = plug1 ⟨t⟩ (value_term v).
  Proof. by_variables. Qed.

  Lemma staton_term_plug2 {Δ σ υ φ} (t : STerm (ε ▹ τ) (Δ ▹ σ)) (v : Value (Δ ▹ υ ▹ φ) σ)
    : ⟨splug2 t v⟩ = plug2 ⟨t⟩ (value_term v).
  Proof. by_variables. Qed.

  Lemma staton_term_discard {Δ} σ v (t : STerm (ε ▹ τ) Δ)
    : ⟨sdiscard σ v t⟩ = tdiscard σ (value_term v) ⟨t⟩.
  Proof.
    revert Δ v t; induction σ as [|σ₁ IH₁ σ₂ IH₂]; intros Δ v t; [reflexivity|].
    cbn [sdiscard staton_term]; by rewrite IH₁, IH₂, 2 staton_term_shift.
  Qed.
End Substitutions.

(** ** Both translations keep terms linear *)

Section Linearity.
  Context `{Univalence} {R : StarRing}.

  Lemma value_preimage {Δ} {Γ : Ctx Δ} {σ} (v : Value Δ σ)
    : VLinear Γ v -> {e : BExp Γ σ & erase e = value_term v}.
  Proof.
    revert Γ; induction v as [σ x | σ τ v IHv w IHw]; intro Γ.
    - intros []; exact (bvar x; 1).
    - intros [Γ₁ Γ₂ m lv lw]; exists (bpair m (IHv _ lv).1 (IHw _ lw).1).
      exact (ap011 tpair (IHv _ lv).2 (IHw _ lw).2).
  Qed.

  Lemma staton_preimage {Δ τ} {Γ : Ctx Δ} (t : STerm (ε ▹ τ) Δ)
    : SLinear Γ t -> {e : BExp Γ τ & erase e = ⟨t⟩}.
  Proof.
    induction t as [Δ σ x v | Δ σ₁ σ₂ v t IH | Δ t IH | Δ v t IHt u IHu].
    - cbn; destruct (continuation_type x); exact (value_preimage v).
    - intros [Γ₁ Γ₂ m lv lt]; destruct (value_preimage v lv) as [e p], (IH _ lt) as [e' q].
      exact (bunpair m e e'; ap011 (tunpair (σ₁:=⌈σ₁⌉) (σ₂:=⌈σ₂⌉)) p q).
    - intro l; destruct (IH _ l) as [e p].
      exact (blet (merge_empty_l Γ) (bput false) e; ap tnew p).
    - intros [Γ₁ Γ₂ m lv [lt lu]].
      destruct (value_preimage v lv) as [e p], (IHt _ lt) as [e₀ p₀], (IHu _ lu) as [e₁ p₁].
      exists (bbind m e (fun b => if b then e₁ else e₀)).
      apply (path_tbind (α:=fin_bool) p); by intros [|].
  Qed.

  Definition from_staton {Δ τ} {Γ : Ctx Δ} (t : STerm (ε ▹ τ) Δ) (l : SLinear Γ t) : BExp Γ τ
    := (staton_preimage t l).1.

  Definition erase_from_staton {Δ τ} {Γ : Ctx Δ} (t : STerm (ε ▹ τ) Δ) (l : SLinear Γ t)
    : erase (from_staton t l) = ⟨t⟩
    := (staton_preimage t l).2.

  Lemma linear_staton_term {Δ τ} {Γ : Ctx Δ} {t : STerm (ε ▹ τ) Δ} : SLinear Γ t -> Linear Γ ⟨t⟩.
  Proof. intro l; rewrite <- (erase_from_staton t l); apply linear_erase. Qed.

  Lemma slinear_keep2 {K Δ σ₁ σ₂ υ} {Γ : Ctx Δ} {t : STerm K (Δ ▹ σ₁ ▹ σ₂)}
    : SLinear (Γ ,, σ₁ ,, σ₂) t
      -> SLinear (skip Γ υ ,, σ₁ ,, σ₂) (ssubst (vlift (vlift vweaken)) t).
  Proof.
    intro l; apply (slinear_subst _ l), linear_sub_vlift, linear_sub_vlift.
    exact (linear_sub_shift _ (linear_sub_id Γ)).
  Qed.

  Theorem slinear_to_staton {Δ} {Γ : Ctx Δ} {σ} (e : BExp Γ σ) : SLinear Γ ⌊e⌋.
  Proof.
    induction e as [| ? ? ? ? ? ? m ? IH ? IH' | ? ? Γ₂ ? σ₁ ? m ? IH ? IH'
                   | ? ? ? ? ? ? ? m ? IH ? IH' | ? [|] | ? ? ? ? ? m ? IH ? IH'];
      try apply (slinear_graft1 m IH).
    - reflexivity.
    - exact IH'.
    - apply (slinear_graft1 (merge_extend (merge_empty_r Γ₂)) (slinear_shift IH')).
      exact vlinear_newest_pair.
    - split_variables; exact (slinear_keep2 IH').
    - exact (vlinear_transport _ (v:=a0) 1).
    - reflexivity.
    - split_variables; exact (slinear_shift (IH' false), slinear_shift (IH' true)).
  Qed.
End Linearity.
