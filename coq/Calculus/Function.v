(** * Linear functions (paper, Sections 3.2 and 3.3)

<<
    σ ⊸ τ         an expression of type τ in one variable of type σ
    suspend e     the function with body e
    force f e     the body of f, with e put for its variable
    f ≈ᶠ g        their bodies are ≈
    f · t         let x := t in the body of f: application, on terms
    fn t l        the function whose body is the linear term t
    init, meas    preparing and measuring a qubit
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Reduction.

Section Definitions.
  Context `{Univalence} {R : StarRing}.

  (** [Paper: linear functions, Section 3.2] *)
  Record LinearFunction (σ τ : QType) := suspend { body : @QExp _ _ (ε ▹ σ) (∅ ,, σ) τ }.

  #[global] Arguments suspend {σ τ}.
  #[global] Arguments body {σ τ}.

  Definition FnEquiv {σ τ} (f g : LinearFunction σ τ) : Type := body f ≈ body g.

  Definition fn {σ τ} (t : Term (ε ▹ σ) τ) (l : Linear (∅ ,, σ) t) : LinearFunction σ τ
    := suspend (elaborate t l).

  Definition open_body {Δ σ τ} (f : LinearFunction σ τ) : Term (Δ ▹ σ) τ
    := rename (lift_ren var_nil) (erase (body f)).

  Definition linear_open_body {Δ σ τ} (f : LinearFunction σ τ)
    : Linear (empty_ctx Δ ,, σ) (open_body f)
    := linear_thin (thin_keep σ thin_none) (linear_erase (body f)).

  Definition call {Δ σ τ} (f : LinearFunction σ τ) (t : Term Δ σ) : Term Δ τ
    := tlet t (open_body f).

  (** [Paper: force, Section 3.2] Application, by substitution. *)
  Definition force {Δ} {Γ : Ctx Δ} {σ τ} (f : LinearFunction σ τ) (e : QExp Γ σ) : QExp Γ τ
    := elaborate (subst1 (open_body f) (erase e))
         (linear_subst1 (merge_empty_r Γ) (linear_erase e) (linear_open_body f)).

  (** [Paper: init, Section 3.3] *)
  Definition init {Δ} (b : Bool) : QExp (empty_ctx Δ) Qubit := qput fin_bool b.

  (** [Paper: meas, Section 3.3] Measurement is case analysis. *)
  Definition meas : LinearFunction Qubit Qubit
    := suspend (qbind (merge_empty_r _) (qvar here) (qput fin_bool)).
End Definitions.

Declare Scope fn_scope.
Delimit Scope fn_scope with fn.
Bind Scope fn_scope with LinearFunction.

Arguments FnEquiv {_ _ σ τ} (f g)%_fn.
Arguments call {_ _ Δ σ τ} f%_fn t : simpl never.
Arguments force {_ _ Δ Γ σ τ} f%_fn e.

Notation "σ ⊸ τ" := (LinearFunction σ τ) (at level 99, τ at level 200, right associativity)
  : type_scope.
Notation "f ≈ᶠ g" := (FnEquiv f g) (at level 70, no associativity) : type_scope.
Notation "f · t" := (call f t) (at level 60, right associativity).

Section Laws.
  Context `{Univalence} {R : StarRing}.

  #[export] Instance ishprop_fnequiv {σ τ} (f g : σ ⊸ τ) : IsHProp (f ≈ᶠ g) := ishprop_qequiv _ _.

  #[export] Instance reflexive_fnequiv {σ τ} : Reflexive (@FnEquiv _ _ σ τ)
    := fun f => reflexive_qequiv (body f).

  #[export] Instance symmetric_fnequiv {σ τ} : Symmetric (@FnEquiv _ _ σ τ) := fun _ _ => conv_symm.

  #[export] Instance transitive_fnequiv {σ τ} : Transitive (@FnEquiv _ _ σ τ)
    := fun _ _ _ => conv_trans.

  Lemma subst_open_body {Δ Δ' σ τ} (s : Sub (Δ ▹ σ) Δ') (f : σ ⊸ τ)
    : subst s (open_body f) = subst (var_cons var_nil (s σ here)) (erase (body f)).
  Proof.
    apply subst_rename_as; split_var; [|reflexivity].
    exact (fun υ x => Empty_rec (var_nil υ x)).
  Qed.

  Lemma subst_open_body_lift {Δ Δ' σ τ} (s : Sub Δ Δ') (f : σ ⊸ τ)
    : subst (lift_sub s) (open_body f) = open_body f.
  Proof.
    refine (subst_open_body _ f @ (rename_as_subst _ _ _ _)^); split_var; [|reflexivity].
    exact (fun υ x => Empty_rec (var_nil υ x)).
  Qed.

  Definition subst_call {Δ Δ' σ τ} (s : Sub Δ Δ') (f : σ ⊸ τ) t : subst s (f · t) = f · subst s t
    := ap (tlet _) (subst_open_body_lift s f).

  Lemma rename_call {Δ Δ' σ τ} (ρ : Ren Δ Δ') (f : σ ⊸ τ) t : rename ρ (f · t) = f · rename ρ t.
  Proof.
    rewrite 2 rename_subst_var; apply subst_call.
  Qed.

  Definition linear_call {Δ} {Γ : Ctx Δ} {σ τ} (f : σ ⊸ τ) {t} (l : Linear Γ t) : Linear Γ (f · t)
    := split_ctx (merge_empty_r Γ) l (linear_open_body f).

  Definition conv_call {Δ} {Γ : Ctx Δ} {σ τ} {f g : σ ⊸ τ} {t t'} (p : f ≈ᶠ g) (q : Γ ⊢ t ≈ t')
    : Γ ⊢ f · t ≈ g · t'
    := conv_let (merge_empty_r Γ) q (conv_thin (thin_keep σ thin_none) p).

  Definition red_call {Δ σ τ} (f : σ ⊸ τ) {t t' : Term Δ σ} (p : t ⟶ t') : f · t ⟶ f · t'
    := red_let p red_refl.

  Definition red_body {Δ σ τ} (f : σ ⊸ τ) (a : Term Δ σ)
    : f · a ⟶ subst (var_cons var_nil a) (erase (body f))
    := red_trans (red_beta_let _ _) (red_path (subst_open_body _ f)).

  Definition red_fn {Δ σ τ} (t : Term (ε ▹ σ) τ) l (a : Term Δ σ)
    : fn t l · a ⟶ subst (var_cons var_nil a) t
    := red_trans (red_body _ a) (red_path (ap _ (erase_elaborate t l))).

  Lemma conv_force {Δ} {Γ : Ctx Δ} {σ τ} (f : σ ⊸ τ) (e : QExp Γ σ)
    : Γ ⊢ erase (force f e) ≈ f · erase e.
  Proof.
    unfold force; rewrite erase_elaborate.
    exact (conv_symm (conv_beta_let (merge_empty_r Γ) (linear_erase e) (linear_open_body f))).
  Qed.

  Lemma force_congruence {Δ} {Γ : Ctx Δ} {σ τ} {f g : σ ⊸ τ} {e e' : QExp Γ σ}
    : f ≈ᶠ g -> e ≈ e' -> force f e ≈ force g e'.
  Proof.
    intros p q.
    exact (conv_trans (conv_force f e) (conv_trans (conv_call p q) (conv_symm (conv_force g e')))).
  Qed.

  (** ** Commuting conversions, out of a call *)

  Lemma red_name_argument {Δ σ τ} (f : σ ⊸ τ) (a : Term Δ σ) : f · a ⟶ tlet a (f · x0).
  Proof.
    refine (red_name (e₀:=f · x0) (subst_call _ f x0) _).
    intros Γ [Γ₁ Γ₂ m la lf]; refine (linear_let m la _).
    refine (linear_let (Γ₂:=skip Γ₂ σ) _ (linear_var here) _); [exact (merge_empty_l Γ₂, tt)|].
    pose proof (linear_subst lf (linear_sub_lift (linear_sub_shift (τ:=σ) _ (linear_sub_id Γ₂))))
      as l.
    by rewrite subst_open_body_lift in l.
  Qed.

  Lemma red_call_unpair {Δ σ₁ σ₂ τ υ} (f : τ ⊸ υ) (e : Term Δ (σ₁ ⊗ σ₂)) e'
    : f · tunpair e e' ⟶ tunpair e (f · e').
  Proof.
    refine (red_trans (red_name_argument _ _) (red_trans (red_cc_tensor _ _ _) (red_path _))).
    exact (ap (tunpair e) (subst_call _ f x0)).
  Qed.

  Lemma red_call_case {Δ σ₁ σ₂ τ υ} (f : τ ⊸ υ) (e : Term Δ (σ₁ ⊕ σ₂)) e₁ e₂
    : f · tcase e e₁ e₂ ⟶ tcase e (f · e₁) (f · e₂).
  Proof.
    refine (red_trans (red_name_argument _ _) (red_trans (red_cc_sum _ _ _ _) (red_path _))).
    exact (path_tcase 1 (subst_call _ f x0) (subst_call _ f x0)).
  Qed.

  Lemma red_call_bind {Δ} {α : FinType} {τ υ} (f : τ ⊸ υ) (e : Term Δ (Lower α)) k
    : f · tbind e k ⟶ tbind e (fun a => f · k a).
  Proof.
    refine (red_trans (red_name_argument _ _) (red_trans (red_cc_lower _ _ _) (red_path _))).
    exact (path_tbind 1 (fun a => subst_call _ f x0)).
  Qed.

  (** ** Extensionality *)

  Lemma conv_call_x0 {σ τ} (f : σ ⊸ τ) : empty_ctx ε ,, σ ⊢ f · x0 ≈ erase (body f).
  Proof.
    refine (red_trans (red_body f x0) (red_path _) _ (linear_call f (t:=x0) 1)).
    apply subst_identity; split_var; [|reflexivity].
    exact (fun υ x => Empty_rec (var_nil υ x)).
  Qed.

  Theorem fn_ext {σ τ} (f g : σ ⊸ τ) : (empty_ctx ε ,, σ ⊢ f · x0 ≈ g · x0) -> f ≈ᶠ g.
  Proof.
    exact (fun p => conv_trans (conv_symm (conv_call_x0 f)) (conv_trans p (conv_call_x0 g))).
  Qed.

  (** To compare two calls, a variable of a product type may be taken to be a pair. *)
  Lemma conv_call_pair {Δ} {Γ : Ctx Δ} {σ₁ σ₂ τ} (f g : σ₁ ⊗ σ₂ ⊸ τ) {e}
    : Linear Γ e -> (empty_ctx ε ,, σ₁ ,, σ₂ ⊢ f · tpair x1 x0 ≈ g · tpair x1 x0)
      -> Γ ⊢ f · e ≈ g · e.
  Proof.
    intros l p.
    apply (conv_reducts (linear_call f l) (linear_call g l)
             (red_trans (red_call f (red_eta_tensor e)) (red_call_unpair f _ _))
             (red_trans (red_call g (red_eta_tensor e)) (red_call_unpair g _ _))); intros _ _.
    apply (conv_unpair (merge_empty_r Γ) (conv_refl l)).
    apply (conv_thin (thin_keep σ₂ (thin_keep σ₁ (thin_none (Δ:=Δ))))) in p.
    by rewrite 2 rename_call in p.
  Qed.

  Theorem fn_ext_pair {σ₁ σ₂ τ} (f g : σ₁ ⊗ σ₂ ⊸ τ)
    : (empty_ctx ε ,, σ₁ ,, σ₂ ⊢ f · tpair x1 x0 ≈ g · tpair x1 x0) -> f ≈ᶠ g.
  Proof.
    exact (fun p => fn_ext f g (conv_call_pair f g (e:=x0) 1 p)).
  Qed.
End Laws.

Arguments fn : simpl never.

#[export] Hint Extern 1 (Linear _ (_ · _)) =>
  notypeclasses refine (linear_call _ _); infer_context : linear.
