(** * Rewriting without side conditions

    Read from left to right, the β rules and the commuting conversions keep a
    term linear.  So [t ⟶ t'], which says that [t ≈ t'] in every context where
    [t] is linear, is a preorder that passes every constructor, and calculating
    with it needs no bookkeeping of contexts. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Congruence.

Definition Reduces `{Univalence} {R : StarRing} {Δ σ} (t t' : Term Δ σ) : Type
  := forall Γ, Linear Γ t -> Γ ⊢ t ≈ t'.

Notation "t ⟶ t'" := (Reduces t t') (at level 70, no associativity) : type_scope.

Section Reduction.
  Context `{Univalence} {R : StarRing} {Δ : Scope}.

  Definition red_refl {σ} {t : Term Δ σ} : t ⟶ t := fun _ => conv_refl.

  Lemma red_path {σ} {t t' : Term Δ σ} : t = t' -> t ⟶ t'.
  Proof.
    intros []; exact red_refl.
  Qed.

  Lemma red_trans {σ} {t t' t'' : Term Δ σ} : t ⟶ t' -> t' ⟶ t'' -> t ⟶ t''.
  Proof.
    intros p q Γ l; apply (conv_linear (p Γ l)); intros _ l'.
    exact (conv_trans (p Γ l) (q Γ l')).
  Qed.

  (** Prove an equation by reducing both sides. *)
  Lemma conv_reducts {Γ : Ctx Δ} {σ} {t t' u u' : Term Δ σ}
    : Linear Γ t -> Linear Γ u -> t ⟶ t' -> u ⟶ u'
      -> (Linear Γ t' -> Linear Γ u' -> Γ ⊢ t' ≈ u') -> Γ ⊢ t ≈ u.
  Proof.
    intros lt lu p q k.
    apply (conv_linear (p Γ lt)); intros _ lt'; apply (conv_linear (q Γ lu)); intros _ lu'.
    exact (conv_trans (p Γ lt) (conv_trans (k lt' lu') (conv_symm (q Γ lu)))).
  Qed.

  (** ** Inside constructors *)

  Lemma red_let {σ τ} {e d : Term Δ σ} {e' d' : Term (Δ ▹ σ) τ}
    : e ⟶ d -> e' ⟶ d' -> tlet e e' ⟶ tlet d d'.
  Proof.
    intros p q Γ [Γ₁ Γ₂ m l l']; exact (conv_let m (p _ l) (q _ l')).
  Qed.

  Lemma red_pair {σ τ} {e d : Term Δ σ} {e' d' : Term Δ τ}
    : e ⟶ d -> e' ⟶ d' -> tpair e e' ⟶ tpair d d'.
  Proof.
    intros p q Γ [Γ₁ Γ₂ m l l']; exact (conv_pair m (p _ l) (q _ l')).
  Qed.

  Lemma red_unpair {σ₁ σ₂ τ} {e d} {e' d' : Term (Δ ▹ σ₁ ▹ σ₂) τ}
    : e ⟶ d -> e' ⟶ d' -> tunpair e e' ⟶ tunpair d d'.
  Proof.
    intros p q Γ [Γ₁ Γ₂ m l l']; exact (conv_unpair m (p _ l) (q _ l')).
  Qed.

  Definition red_inl {σ τ} {e d : Term Δ σ} (p : e ⟶ d) : tinl τ e ⟶ tinl τ d
    := fun Γ l => conv_inl τ (p Γ l).

  Definition red_inr {σ τ} {e d : Term Δ σ} (p : e ⟶ d) : tinr τ e ⟶ tinr τ d
    := fun Γ l => conv_inr τ (p Γ l).

  Lemma red_case {σ₁ σ₂ τ} {e d} {e₁ d₁ : Term (Δ ▹ σ₁) τ} {e₂ d₂ : Term (Δ ▹ σ₂) τ}
    : e ⟶ d -> e₁ ⟶ d₁ -> e₂ ⟶ d₂ -> tcase e e₁ e₂ ⟶ tcase d d₁ d₂.
  Proof.
    intros p q r Γ [Γ₁ Γ₂ m l [l₁ l₂]]; exact (conv_case m (p _ l) (q _ l₁) (r _ l₂)).
  Qed.

  Lemma red_bind {α : FinType} {τ} {e d} {f g : α -> Term Δ τ}
    : e ⟶ d -> (forall a, f a ⟶ g a) -> tbind e f ⟶ tbind d g.
  Proof.
    intros p q Γ [Γ₁ Γ₂ m l l']; exact (conv_bind m (p _ l) (fun a => q a _ (l' a))).
  Qed.

  Lemma red_transport {σ τ} (U : σ = τ) {e d : Term Δ σ} : e ⟶ d -> (U # e) ⟶ (U # d).
  Proof.
    by destruct U.
  Qed.

  (** ** β *)

  Lemma red_beta_let {σ τ} (e : Term Δ σ) (e' : Term (Δ ▹ σ) τ) : tlet e e' ⟶ subst1 e' e.
  Proof.
    intros Γ [Γ₁ Γ₂ m l l']; exact (conv_beta_let m l l').
  Qed.

  Lemma red_beta_tensor {σ₁ σ₂ τ} e₁ e₂ (e' : Term (Δ ▹ σ₁ ▹ σ₂) τ)
    : tunpair (tpair e₁ e₂) e' ⟶ subst2 e' e₁ e₂.
  Proof.
    intros Γ l; apply (conv_rule (rule_beta_tensor Γ e₁ e₂ e') l).
    destruct l as [Γ₁ Γ₂ m l l']; exact (linear_subst2 m l l').
  Qed.

  Lemma red_beta_inl {σ₁ σ₂ τ} e (e₁ : Term (Δ ▹ σ₁) τ) (e₂ : Term (Δ ▹ σ₂) τ)
    : tcase (tinl σ₂ e) e₁ e₂ ⟶ subst1 e₁ e.
  Proof.
    intros Γ l; apply (conv_rule (rule_beta_inl Γ e e₁ e₂) l).
    destruct l as [Γ₁ Γ₂ m l [l₁ l₂]]; exact (linear_subst1 m (a:=e) l l₁).
  Qed.

  Lemma red_beta_inr {σ₁ σ₂ τ} e (e₁ : Term (Δ ▹ σ₁) τ) (e₂ : Term (Δ ▹ σ₂) τ)
    : tcase (tinr σ₁ e) e₁ e₂ ⟶ subst1 e₂ e.
  Proof.
    intros Γ l; apply (conv_rule (rule_beta_inr Γ e e₁ e₂) l).
    destruct l as [Γ₁ Γ₂ m l [l₁ l₂]]; exact (linear_subst1 m (a:=e) l l₂).
  Qed.

  Lemma red_beta_lower {α : FinType} {τ} (a : α) (f : α -> Term Δ τ) : tbind (tput α a) f ⟶ f a.
  Proof.
    intros Γ l; apply (conv_rule (rule_beta_lower Γ a f) l).
    destruct l as [Γ₁ Γ₂ m none l]; cbn in none; destruct none.
    exact (linear_in (l a) (path_merge_empty_l m)).
  Qed.

  (** ** η *)

  Lemma red_eta_tensor {σ₁ σ₂} (e : Term Δ (σ₁ ⊗ σ₂)) : e ⟶ tunpair e (tpair x1 x0).
  Proof.
    intros Γ l; apply (conv_rule (rule_eta_tensor Γ e) l).
    refine (split_ctx (merge_empty_r Γ) l (split_ctx _ 1 1)).
    exact ((merge_empty_l ∅, tt), tt).
  Qed.

  Definition conv_eta_unit {Γ : Ctx Δ} {e₁ e₂ : Term Δ (Lower fin_unit)}
    : Linear Γ e₁ -> Linear Γ e₂ -> Γ ⊢ e₁ ≈ e₂
    := conv_rule (rule_eta_unit Γ e₁ e₂).

  (** ** Commuting conversions, out of a [let] *)

  Local Lemma red_commute {σ τ} {d : Term Δ σ} {e₀ : Term (Δ ▹ σ) τ} {t}
    : (forall Γ, Linear Γ (tlet d e₀) -> Rule Γ (subst1 e₀ d) t)
      -> (forall Γ₁ Γ₀ Γ, Merge Γ₁ Γ₀ Γ -> Linear Γ₁ d -> Linear (Γ₀ ,, σ) e₀ -> Linear Γ t)
      -> tlet d e₀ ⟶ t.
  Proof.
    intros rule typed Γ l; pose proof (rule Γ l) as r; destruct l as [Γ₁ Γ₀ m l l₀].
    exact (conv_trans (conv_beta_let m l l₀)
             (conv_rule r (linear_subst1 m l l₀) (typed _ _ _ m l l₀))).
  Qed.

  Lemma red_cc_let {σ τ τ₀} (e : Term Δ σ) e' (e₀ : Term (Δ ▹ τ) τ₀)
    : tlet (tlet e e') e₀ ⟶ tlet e (plug1 e₀ e').
  Proof.
    apply (red_commute (fun Γ => rule_cc_let Γ e e' e₀)); intros Γ' Γ₀ Γ m [Γ₁ Γ₂ n l l'] l₀.
    destruct (merge_assoc n m) as [Θ [k k']]; exact (split_ctx k' l (linear_plug1 k l' l₀)).
  Qed.

  Lemma red_cc_tensor {σ₁ σ₂ τ τ₀} (e : Term Δ (σ₁ ⊗ σ₂)) e' (e₀ : Term (Δ ▹ τ) τ₀)
    : tlet (tunpair e e') e₀ ⟶ tunpair e (plug2 e₀ e').
  Proof.
    apply (red_commute (fun Γ => rule_cc_tensor Γ e e' e₀)); intros Γ' Γ₀ Γ m [Γ₁ Γ₂ n l l'] l₀.
    destruct (merge_assoc n m) as [Θ [k k']]; exact (split_ctx k' l (linear_plug2 k l' l₀)).
  Qed.

  Lemma red_cc_sum {σ₁ σ₂ τ τ₀} (e : Term Δ (σ₁ ⊕ σ₂)) e₁ e₂ (e₀ : Term (Δ ▹ τ) τ₀)
    : tlet (tcase e e₁ e₂) e₀ ⟶ tcase e (plug1 e₀ e₁) (plug1 e₀ e₂).
  Proof.
    apply (red_commute (fun Γ => rule_cc_sum Γ e e₁ e₂ e₀)).
    intros Γ' Γ₀ Γ m [Γ₁ Γ₂ n l [l₁ l₂]] l₀; destruct (merge_assoc n m) as [Θ [k k']].
    exact (split_ctx k' l (linear_plug1 k l₁ l₀, linear_plug1 k l₂ l₀)).
  Qed.

  Lemma red_cc_lower {α : FinType} {τ τ₀} (e : Term Δ (Lower α)) f (e₀ : Term (Δ ▹ τ) τ₀)
    : tlet (tbind e f) e₀ ⟶ tbind e (fun a => subst1 e₀ (f a)).
  Proof.
    apply (red_commute (fun Γ => rule_cc_lower Γ e f e₀)); intros Γ' Γ₀ Γ m [Γ₁ Γ₂ n l l'] l₀.
    destruct (merge_assoc n m) as [Θ [k k']].
    exact (split_ctx k' l (fun a => linear_subst1 k (l' a) l₀)).
  Qed.

  (** ** Naming a subterm, so that the conversions above reach it *)

  Lemma red_name {σ τ} {d : Term Δ σ} {e₀ : Term (Δ ▹ σ) τ} {t}
    : subst1 e₀ d = t -> (forall Γ, Linear Γ t -> Linear Γ (tlet d e₀)) -> t ⟶ tlet d e₀.
  Proof.
    intros [] typed Γ l; exact (conv_symm (red_beta_let d e₀ Γ (typed Γ l))).
  Qed.

  Lemma red_name_fst {σ τ} (a : Term Δ σ) (b : Term Δ τ) : tpair a b ⟶ tlet a (tpair x0 (shift b)).
  Proof.
    refine (red_name (e₀:=tpair x0 (shift b)) (ap (tpair a) (subst1_shift b a)) _).
    intros Γ [Γ₁ Γ₂ m la lb]; refine (split_ctx m la (split_ctx _ 1 (linear_shift lb))).
    exact (merge_empty_l Γ₂, tt).
  Qed.

  Lemma red_name_snd {σ τ} (a : Term Δ σ) (b : Term Δ τ) : tpair a b ⟶ tlet b (tpair (shift a) x0).
  Proof.
    refine (red_name (e₀:=tpair (shift a) x0) (ap (fun a => tpair a b) (subst1_shift a b)) _).
    intros Γ [Γ₁ Γ₂ m la lb].
    refine (split_ctx (merge_comm m) lb (split_ctx _ (linear_shift la) 1)).
    exact (merge_empty_r Γ₁, tt).
  Qed.

  Lemma red_name_measured {α : FinType} {τ} (e : Term Δ (Lower α)) (f : α -> Term Δ τ)
    : tbind e f ⟶ tlet e (tbind x0 (fun a => shift (f a))).
  Proof.
    refine (red_name (e₀:=tbind x0 (fun a => shift (f a)))
              (path_tbind 1 (fun a => subst1_shift (f a) e)) _).
    intros Γ [Γ₁ Γ₂ m le lf].
    refine (linear_let m le (linear_bind _ (linear_var here) (fun a => linear_shift (lf a)))).
    exact (merge_empty_l Γ₂, tt).
  Qed.
End Reduction.
