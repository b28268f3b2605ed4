(** * Building linear functions without naming variables

<<
    id_fn σ, g ∘ f, f ⊗ g       the monoidal category of linear functions
    ⌜U⌝                         x ↦ U # x
    swap_fn, assoc_fn           (x,y) ↦ (y,x) and (x,(y,z)) ↦ ((x,y),z)
    inl_fn, inr_fn, copair      the injections, and case analysis
    branch f g                  (r,s) ↦ case s of ι₁ y → f (r,y) | ι₂ y → g (r,y)
    measure k                   (r,x) ↦ x >! fun a => k a r
    classical h                 x ↦ x >! fun a => put (h a)
    alloc α a                   x ↦ (put a, x)
    drop α                      (e,x) ↦ e >! fun _ => x
>>

    Each has a rule [red_name] that computes it on terms; [Normalise.v] applies them. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Function.

Section Combinators.
  Context `{Univalence} {R : StarRing}.

  Lemma linear_compose {σ τ υ} (g : τ ⊸ υ) (f : σ ⊸ τ) : Linear (empty_ctx ε ,, σ) (g · f · x0).
  Proof. linear. Qed.

  Definition compose_fn {σ τ υ} (g : τ ⊸ υ) (f : σ ⊸ τ) : σ ⊸ υ
    := fn (g · f · x0) (linear_compose g f).

  Definition unitary_fn {σ τ} (U : σ = τ) : σ ⊸ τ := fn (U # x0) (linear_transport U (t:=x0) 1).

  Definition id_fn σ : σ ⊸ σ := unitary_fn 1.

  Definition tensor_fn {σ σ' τ τ'} (f : σ ⊸ σ') (g : τ ⊸ τ') : σ ⊗ τ ⊸ σ' ⊗ τ'.
  Proof. refine (fn (tunpair x0 (tpair (f · x1) (g · x0))) _); abstract linear. Defined.

  Definition swap_fn σ τ : σ ⊗ τ ⊸ τ ⊗ σ.
  Proof. refine (fn (tunpair x0 (tpair x0 x1)) _); abstract linear. Defined.

  Definition assoc_fn σ τ υ : σ ⊗ (τ ⊗ υ) ⊸ (σ ⊗ τ) ⊗ υ.
  Proof.
    refine (fn (tunpair x0 (tunpair x0 (tpair (tpair (shift x2) x1) x0))) _).
    abstract linear.
  Defined.

  Definition inl_fn σ τ : σ ⊸ σ ⊕ τ := fn (tinl τ x0) 1.
  Definition inr_fn σ τ : τ ⊸ σ ⊕ τ := fn (tinr σ x0) 1.

  Definition copair {σ₁ σ₂ τ} (f : σ₁ ⊸ τ) (g : σ₂ ⊸ τ) : σ₁ ⊕ σ₂ ⊸ τ.
  Proof. refine (fn (tcase x0 (f · x0) (g · x0)) _); abstract linear. Defined.

  Definition branch {ρ σ₁ σ₂ τ} (f : ρ ⊗ σ₁ ⊸ τ) (g : ρ ⊗ σ₂ ⊸ τ) : ρ ⊗ (σ₁ ⊕ σ₂) ⊸ τ.
  Proof.
    refine (fn (tunpair x0 (tcase x0 (f · tpair x2 x0) (g · tpair x2 x0))) _); abstract linear.
  Defined.

  Definition measure {α : FinType} {ρ τ} (k : α -> ρ ⊸ τ) : ρ ⊗ Lower α ⊸ τ.
  Proof. refine (fn (tunpair x0 (tbind x0 (fun a => k a · x1))) _); abstract linear. Defined.

  Definition classical {α β : FinType} (h : α -> β) : Lower α ⊸ Lower β.
  Proof. refine (fn (tbind x0 (fun a => tput β (h a))) _); abstract linear. Defined.

  Definition alloc (α : FinType) (a : α) σ : σ ⊸ Lower α ⊗ σ.
  Proof. refine (fn (tpair (tput α a) x0) _); abstract linear. Defined.

  Definition drop (α : FinType) σ : Lower α ⊗ σ ⊸ σ.
  Proof. refine (fn (tunpair x0 (tbind x1 (fun _ => x0))) _); abstract linear. Defined.
End Combinators.

Arguments unitary_fn {_ _ σ τ} U%_path.

Notation "g ∘ f" := (compose_fn g f) (at level 40, left associativity) : fn_scope.
Notation "f ⊗ g" := (tensor_fn f g) (at level 45, left associativity) : fn_scope.
Notation "⌜ U ⌝" := (unitary_fn U) (format "⌜ U ⌝").

Section Computation.
  Context `{Univalence} {R : StarRing} {Δ : Scope}.

  Local Ltac unfold_call := refine (red_trans (red_fn _ _ _) _); cbn [subst x0 x1 x2 var_cons].
  Local Ltac unfold_pair :=
    unfold_call; refine (red_trans (red_beta_tensor _ _ _) (red_path _)); unfold subst2;
      cbn [subst].

  Definition red_id {σ} (a : Term Δ σ) : id_fn σ · a ⟶ a := red_fn _ _ a.

  Lemma red_compose {σ τ υ} (g : τ ⊸ υ) (f : σ ⊸ τ) (a : Term Δ σ) : g ∘ f · a ⟶ g · f · a.
  Proof.
    unfold_call; rewrite 2 subst_call; exact red_refl.
  Qed.

  Definition red_unitary {σ τ} (U : σ = τ) (a : Term Δ σ) : ⌜U⌝ · a ⟶ (U # a)
    := red_trans (red_fn _ _ a) (red_path (subst_transport _ U x0)).

  Lemma red_tensor {σ σ' τ τ'} (f : σ ⊸ σ') (g : τ ⊸ τ') (a : Term Δ σ) b
    : f ⊗ g · tpair a b ⟶ tpair (f · a) (g · b).
  Proof.
    unfold_pair; by rewrite 4 subst_call.
  Qed.

  Lemma red_swap {σ τ} (a : Term Δ σ) b : swap_fn σ τ · tpair a b ⟶ tpair b a.
  Proof.
    by unfold_pair.
  Qed.

  Lemma red_assoc_open {σ τ υ} (a : Term Δ σ) b
    : assoc_fn σ τ υ · tpair a b ⟶ tunpair b (tpair (tpair (shift (shift a)) x1) x0).
  Proof.
    by unfold_pair.
  Qed.

  Lemma red_assoc {σ τ υ} (a : Term Δ σ) b c
    : assoc_fn σ τ υ · tpair a (tpair b c) ⟶ tpair (tpair a b) c.
  Proof.
    refine (red_trans (red_assoc_open _ _) (red_trans (red_beta_tensor _ _ _) (red_path _))).
    refine (ap (fun a => tpair (tpair a b) c) _).
    exact (subst_cons_shift _ c _ @ subst1_shift a b).
  Qed.

  Definition red_inl_fn {σ τ} (a : Term Δ σ) : inl_fn σ τ · a ⟶ tinl τ a := red_fn _ _ a.
  Definition red_inr_fn {σ τ} (a : Term Δ τ) : inr_fn σ τ · a ⟶ tinr σ a := red_fn _ _ a.

  Lemma red_copair {σ₁ σ₂ τ} (f : σ₁ ⊸ τ) (g : σ₂ ⊸ τ) (a : Term Δ _)
    : copair f g · a ⟶ tcase a (f · x0) (g · x0).
  Proof.
    unfold_call; rewrite 2 subst_call; exact red_refl.
  Qed.

  Definition red_copair_inl {σ₁ σ₂ τ} (f : σ₁ ⊸ τ) (g : σ₂ ⊸ τ) (a : Term Δ _)
    : copair f g · tinl σ₂ a ⟶ f · a
    := red_trans (red_copair f g _) (red_trans (red_beta_inl _ _ _) (red_path (subst_call _ f x0))).

  Definition red_copair_inr {σ₁ σ₂ τ} (f : σ₁ ⊸ τ) (g : σ₂ ⊸ τ) (a : Term Δ _)
    : copair f g · tinr σ₁ a ⟶ g · a
    := red_trans (red_copair f g _) (red_trans (red_beta_inr _ _ _) (red_path (subst_call _ g x0))).

  Lemma red_branch {ρ σ₁ σ₂ τ} (f : ρ ⊗ σ₁ ⊸ τ) (g : ρ ⊗ σ₂ ⊸ τ) (a : Term Δ ρ) b
    : branch f g · tpair a b ⟶ tcase b (f · tpair (shift a) x0) (g · tpair (shift a) x0).
  Proof.
    unfold_pair; by rewrite 4 subst_call.
  Qed.

  Lemma red_measure {α : FinType} {ρ τ} (k : α -> ρ ⊸ τ) (a : Term Δ ρ) b
    : measure k · tpair a b ⟶ tbind b (fun x => k x · a).
  Proof.
    unfold_pair; refine (path_tbind 1 (fun x => _)); by rewrite 2 subst_call.
  Qed.

  Definition red_classical {α β : FinType} (h : α -> β) (a : Term Δ (Lower α))
    : classical h · a ⟶ tbind a (fun x => tput β (h x))
    := red_fn _ _ a.

  Definition red_alloc {α σ} n (a : Term Δ σ) : alloc α n σ · a ⟶ tpair (tput α n) a
    := red_fn _ _ a.

  Lemma red_drop {α σ} e (a : Term Δ σ) : drop α σ · tpair e a ⟶ tbind e (fun _ => a).
  Proof.
    by unfold_pair.
  Qed.

  (** ** Commuting conversions, out of a pair or a measured term *)

  Lemma red_fst_bind {α : FinType} {σ τ} e (k : α -> Term Δ σ) (b : Term Δ τ)
    : tpair (tbind e k) b ⟶ tbind e (fun a => tpair (k a) b).
  Proof.
    refine (red_trans (red_name_fst _ _) (red_trans (red_cc_lower _ _ _) (red_path _))).
    exact (path_tbind 1 (fun a => ap (tpair (k a)) (subst1_shift b _))).
  Qed.

  Lemma red_snd_bind {α : FinType} {σ τ} (a : Term Δ σ) e (k : α -> Term Δ τ)
    : tpair a (tbind e k) ⟶ tbind e (fun x => tpair a (k x)).
  Proof.
    refine (red_trans (red_name_snd _ _) (red_trans (red_cc_lower _ _ _) (red_path _))).
    exact (path_tbind 1 (fun x => ap (fun a => tpair a (k x)) (subst1_shift a _))).
  Qed.

  Lemma red_bind_bind {α β : FinType} {τ} e (k : α -> Term Δ (Lower β)) (l : β -> Term Δ τ)
    : tbind (tbind e k) l ⟶ tbind e (fun a => tbind (k a) l).
  Proof.
    refine (red_trans (red_name_measured _ _) (red_trans (red_cc_lower _ _ _) (red_path _))).
    exact (path_tbind 1 (fun a => path_tbind 1 (fun b => subst1_shift (l b) _))).
  Qed.

  Local Lemma plug1_shift {σ τ υ} (t : Term Δ τ) (a : Term (Δ ▹ υ) σ) : plug1 (shift t) a = shift t.
  Proof.
    exact (subst_cons_shift _ a t @ (rename_subst_var weaken t)^).
  Qed.

  Lemma red_snd_case {σ σ₁ σ₂ τ} (a : Term Δ σ) e (e₁ : Term (Δ ▹ σ₁) τ) (e₂ : Term (Δ ▹ σ₂) τ)
    : tpair a (tcase e e₁ e₂) ⟶ tcase e (tpair (shift a) e₁) (tpair (shift a) e₂).
  Proof.
    refine (red_trans (red_name_snd _ _) (red_trans (red_cc_sum _ _ _ _) (red_path _))).
    exact (path_tcase 1 (ap (fun a => tpair a e₁) (plug1_shift a e₁))
             (ap (fun a => tpair a e₂) (plug1_shift a e₂))).
  Qed.

  Lemma red_fst_case {σ σ₁ σ₂ τ} e (e₁ : Term (Δ ▹ σ₁) τ) (e₂ : Term (Δ ▹ σ₂) τ) (b : Term Δ σ)
    : tpair (tcase e e₁ e₂) b ⟶ tcase e (tpair e₁ (shift b)) (tpair e₂ (shift b)).
  Proof.
    refine (red_trans (red_name_fst _ _) (red_trans (red_cc_sum _ _ _ _) (red_path _))).
    exact (path_tcase 1 (ap (tpair e₁) (plug1_shift b e₁)) (ap (tpair e₂) (plug1_shift b e₂))).
  Qed.

  Lemma red_bind_case {α : FinType} {σ₁ σ₂ τ} e (e₁ : Term (Δ ▹ σ₁) _) (e₂ : Term (Δ ▹ σ₂) _)
    (k : α -> Term Δ τ)
    : tbind (tcase e e₁ e₂) k
      ⟶ tcase e (tbind e₁ (fun a => shift (k a))) (tbind e₂ (fun a => shift (k a))).
  Proof.
    refine (red_trans (red_name_measured _ _) (red_trans (red_cc_sum _ _ _ _) (red_path _))).
    exact (path_tcase 1 (path_tbind 1 (fun a => plug1_shift (k a) e₁))
             (path_tbind 1 (fun a => plug1_shift (k a) e₂))).
  Qed.

  Lemma red_snd_unpair {σ σ₁ σ₂ τ} (a : Term Δ σ) e (e' : Term (Δ ▹ σ₁ ▹ σ₂) τ)
    : tpair a (tunpair e e') ⟶ tunpair e (tpair (shift (shift a)) e').
  Proof.
    refine (red_trans (red_name_snd _ _) (red_trans (red_cc_tensor _ _ _) (red_path _))).
    refine (ap (fun a => tunpair e (tpair a e')) (subst_cons_shift _ e' a @ _)).
    exact (rename_rename weaken weaken a @ rename_subst_var _ a)^.
  Qed.
End Computation.
