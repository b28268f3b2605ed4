(** * How unitaries pass the constructors, on terms

    These are the laws of [Laws.Unitaries] on syntax alone, for use in
    calculations.  Most are equalities, by path induction. *)

From HoTTQ Require Import Prelude Types.Structural.
From HoTTQ Require Export Laws.Notions.

Section OnTerms.
  Context `{Univalence} {R : StarRing} {Δ : Scope}.

  Section Pairs.
    Context {σ₁ σ₂ τ₁ τ₂ : QType} (U₁ : σ₁ = τ₁) (U₂ : σ₂ = τ₂).

    Lemma term_U_tensor_intro (e₁ : Term Δ σ₁) e₂
      : (U₁ ⊗ U₂) # tpair e₁ e₂ = tpair (U₁ # e₁) (U₂ # e₂).
    Proof. by destruct U₁, U₂. Qed.

    Lemma term_U_tensor_elim {υ} (e : Term Δ (σ₁ ⊗ σ₂)) (e' : Term (Δ ▹ τ₁ ▹ τ₂) υ)
      : tunpair ((U₁ ⊗ U₂) # e) e' = tunpair e (replace2 e' (U₁ # x1) (U₂ # x0)).
    Proof. destruct U₁, U₂; apply (ap (tunpair e)); same_substitution. Qed.

    Lemma term_U_sum_intro1 (e : Term Δ σ₁) : (U₁ ⊕ U₂) # tinl σ₂ e = tinl τ₂ (U₁ # e).
    Proof. by destruct U₁, U₂. Qed.

    Lemma term_U_sum_intro2 (e : Term Δ σ₂) : (U₁ ⊕ U₂) # tinr σ₁ e = tinr τ₁ (U₂ # e).
    Proof. by destruct U₁, U₂. Qed.

    Lemma term_U_sum_elim {υ} (e : Term Δ (σ₁ ⊕ σ₂)) (e₁ : Term (Δ ▹ τ₁) υ) (e₂ : Term (Δ ▹ τ₂) υ)
      : tcase ((U₁ ⊕ U₂) # e) e₁ e₂ = tcase e (plug1 e₁ (U₁ # x0)) (plug1 e₂ (U₂ # x0)).
    Proof. destruct U₁, U₂; refine (path_tcase 1 _ _); same_substitution. Qed.
  End Pairs.

  Section Commuting.
    Context {τ υ : QType} (U : τ = υ).

    Lemma term_U_let_comm {σ} (e : Term Δ σ) e' : U # tlet e e' = tlet e (U # e').
    Proof. by destruct U. Qed.

    Lemma term_U_tensor_comm {σ₁ σ₂} (e : Term Δ (σ₁ ⊗ σ₂)) e'
      : U # tunpair e e' = tunpair e (U # e').
    Proof. by destruct U. Qed.

    Lemma term_U_sum_comm {σ₁ σ₂} (e : Term Δ (σ₁ ⊕ σ₂)) e₁ e₂
      : U # tcase e e₁ e₂ = tcase e (U # e₁) (U # e₂).
    Proof. by destruct U. Qed.

    Lemma term_U_lower_comm {α} (e : Term Δ (Lower α)) f
      : U # tbind e f = tbind e (fun a => U # f a).
    Proof. by destruct U. Qed.
  End Commuting.

  Section Permutations.
    Context {α β : FinType} (g : α <~> β).

    Lemma term_perm_intro (a : α) : perm_path g # tput (Δ:=Δ) α a = tput β (g a).
    Proof.
      rewrite <- (transport_path_fintype g a); unfold perm_path.
      by destruct (path_fintype g).
    Qed.

    Lemma term_perm_elim {τ} (e : Term Δ (Lower α)) (f : β -> Term Δ τ)
      : tbind (perm_path g # e) f = tbind e (fun a => f (g a)).
    Proof.
      refine (_ @ path_tbind 1 (fun a => ap f (transport_path_fintype g a))); unfold perm_path.
      by destruct (path_fintype g).
    Qed.
  End Permutations.

  Lemma term_X_intro (b : Bool) : cell gate_X # tput (Δ:=Δ) fin_bool b = tput fin_bool (negb b).
  Proof. exact (transport2 (Term Δ) cell_gate_X _ @ term_perm_intro _ _). Qed.

  Lemma term_X_elim {τ} (e : Term Δ Qubit) (f : Bool -> Term Δ τ)
    : tbind (α:=fin_bool) (cell gate_X # e) f = tbind (α:=fin_bool) e (fun b => f (negb b)).
  Proof.
    exact (path_tbind (transport2 (Term Δ) cell_gate_X e) (fun _ => 1) @ term_perm_elim _ _ _).
  Qed.

  Lemma red_measure_measured {α β : FinType} {τ} (e : Term Δ (Lower α)) (g : α -> β)
    (f : β -> Term Δ τ)
    : tbind (tbind e (fun a => tput β (g a))) f ⟶ tbind e (fun a => f (g a)).
  Proof.
    refine (red_trans (red_name_measured _ _) (red_trans (red_cc_lower _ _ _) _)).
    refine (red_bind red_refl (fun a => red_trans (red_beta_lower _ _) (red_path _))).
    exact (subst1_shift (f (g a)) _).
  Qed.

  (** Both sides first discard their argument, and η-() identifies the discards. *)
  Lemma conv_U_lower_elim {Γ₁ Γ₂ Γ : Ctx Δ} {α β : FinType} {τ} (U : Lower α = Lower β) {e}
    {e' : Term Δ τ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ e -> Linear Γ₂ e'
      -> Γ ⊢ tbind (U # e) (fun _ => e') ≈ tbind e (fun _ => e').
  Proof.
    intros m le le'.
    pose (discard γ (d : Term Δ (Lower γ)) := tbind d (fun _ => tput fin_unit tt)).
    assert (typed : forall γ d, Linear Γ₁ d -> Linear Γ₁ (discard γ d)).
    { intros γ d l; refine (split_ctx (merge_empty_r Γ₁) l _); reflexivity. }
    assert (first : forall γ d, Linear Γ₁ d
              -> Γ ⊢ tbind (discard γ d) (fun _ => e') ≈ tbind d (fun _ => e')).
    { intros γ d l; apply (red_measure_measured (β:=fin_unit) d (fun _ => tt) (fun _ => e')).
      exact (split_ctx m (typed γ d l) (fun _ => le')). }
    pose proof (linear_transport U le) as lU.
    refine (conv_trans (conv_symm (first β _ lU)) (conv_trans _ (first α _ le))).
    exact (conv_bind m (conv_eta_unit (typed β _ lU) (typed α _ le)) (fun _ => conv_refl le')).
  Qed.
End OnTerms.
