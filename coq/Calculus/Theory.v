(** * The equational theory (paper, Sections 3.1 and 5.3)

    [e₁ ≈ e₂] is the least congruence on linear expressions that holds the
    instances of [Rule].  It speaks of their syntax, where variables are de
    Bruijn indices, so α-equivalence holds by construction.

<<
    Rule Γ t t'         t ∼ t' is an instance of an axiom
    Derivable Γ t t'    a derivation of t ≈ t', every term of which is linear
    Γ ⊢ t ≈ t'          there is such a derivation
    e₁ ≈ e₂             the same for expressions; [e₁ ≉ e₂] is its negation
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Partial.

Section Theory.
  Context `{Univalence} {R : StarRing}.

  (** The premises of a commuting conversion say that [e₀] uses its newest
      variable [x] linearly and that the term put for [x] uses the rest of [Γ];
      that is, [let x := … in e₀] is linear. *)
  Inductive Rule {Δ} (Γ : Ctx Δ) : forall {σ}, Term Δ σ -> Term Δ σ -> Type :=
  | rule_beta_let {σ τ} (e : Term Δ σ) (e' : Term (Δ ▹ σ) τ)
    : Rule Γ (tlet e e') (subst1 e' e)
  | rule_beta_tensor {σ₁ σ₂ τ} e₁ e₂ (e' : Term (Δ ▹ σ₁ ▹ σ₂) τ)
    : Rule Γ (tunpair (tpair e₁ e₂) e') (subst2 e' e₁ e₂)
  | rule_beta_inl {σ₁ σ₂ τ} e (e₁ : Term (Δ ▹ σ₁) τ) (e₂ : Term (Δ ▹ σ₂) τ)
    : Rule Γ (tcase (tinl σ₂ e) e₁ e₂) (subst1 e₁ e)
  | rule_beta_inr {σ₁ σ₂ τ} e (e₁ : Term (Δ ▹ σ₁) τ) (e₂ : Term (Δ ▹ σ₂) τ)
    : Rule Γ (tcase (tinr σ₁ e) e₁ e₂) (subst1 e₂ e)
  | rule_beta_lower {α : FinType} {τ} (a : α) (f : α -> Term Δ τ)
    : Rule Γ (tbind (tput α a) f) (f a)

  | rule_eta_tensor {σ₁ σ₂} (e : Term Δ (σ₁ ⊗ σ₂))
    : Rule Γ e (tunpair e (tpair x1 x0))
  | rule_eta_unit (e₁ e₂ : Term Δ (Lower fin_unit))
    : Rule Γ e₁ e₂

  | rule_cc_let {σ τ τ₀} (e : Term Δ σ) e' (e₀ : Term (Δ ▹ τ) τ₀)
    : Linear Γ (tlet (tlet e e') e₀)
      -> Rule Γ (subst1 e₀ (tlet e e')) (tlet e (plug1 e₀ e'))
  | rule_cc_tensor {σ₁ σ₂ τ τ₀} (e : Term Δ (σ₁ ⊗ σ₂)) e' (e₀ : Term (Δ ▹ τ) τ₀)
    : Linear Γ (tlet (tunpair e e') e₀)
      -> Rule Γ (subst1 e₀ (tunpair e e')) (tunpair e (plug2 e₀ e'))
  | rule_cc_sum {σ₁ σ₂ τ τ₀} (e : Term Δ (σ₁ ⊕ σ₂)) e₁ e₂ (e₀ : Term (Δ ▹ τ) τ₀)
    : Linear Γ (tlet (tcase e e₁ e₂) e₀)
      -> Rule Γ (subst1 e₀ (tcase e e₁ e₂)) (tcase e (plug1 e₀ e₁) (plug1 e₀ e₂))
  | rule_cc_lower {α : FinType} {τ τ₀} (e : Term Δ (Lower α)) f (e₀ : Term (Δ ▹ τ) τ₀)
    : Linear Γ (tlet (tbind e f) e₀)
      -> Rule Γ (subst1 e₀ (tbind e f)) (tbind e (fun a => subst1 e₀ (f a)))

  | rule_U_intro {σ τ} (f : σ ⇆ τ) (m : nat -> FinType) {L : nat -> Type}
      (name : forall X, L X -> Var Δ (Lower (m X))) (b : basis σ L)
    : Rule Γ (oequiv_path f m # partial_init m σ (fun X l => tvar (name X l)) b)
             (partial_init m τ (fun X l => tvar (name X l)) (f L b))
  | rule_U_elim {σ τ υ} (f : σ ⇆ τ) (m : nat -> FinType) {Γ₁ Γ₂} e (bs : Branches m τ Δ υ)
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ e -> (forall s, Linear (gamma_ctx m τ s Γ₂) (bs s))
      -> Rule Γ (partial_match m τ (oequiv_path f m # e) bs)
                (partial_match m σ e (branches_along m f bs)).

  Inductive Derivable {Δ} : Ctx Δ -> forall {σ}, Term Δ σ -> Term Δ σ -> Type :=
  | by_rule {Γ σ} {e e' : Term Δ σ} : Linear Γ e -> Linear Γ e' -> Rule Γ e e' -> Derivable Γ e e'
  | by_refl {Γ σ} {e : Term Δ σ} : Linear Γ e -> Derivable Γ e e
  | by_symm {Γ σ} {e e' : Term Δ σ} : Derivable Γ e e' -> Derivable Γ e' e
  | by_trans {Γ σ} {e e' e'' : Term Δ σ}
    : Derivable Γ e e' -> Derivable Γ e' e'' -> Derivable Γ e e''
  | under_let {Γ₁ Γ₂ Γ σ τ} {e d : Term Δ σ} {e' d' : Term (Δ ▹ σ) τ}
    : Merge Γ₁ Γ₂ Γ -> Derivable Γ₁ e d -> @Derivable _ (Γ₂ ,, σ) _ e' d'
      -> Derivable Γ (tlet e e') (tlet d d')
  | under_pair {Γ₁ Γ₂ Γ σ₁ σ₂} {e₁ d₁ : Term Δ σ₁} {e₂ d₂ : Term Δ σ₂}
    : Merge Γ₁ Γ₂ Γ -> Derivable Γ₁ e₁ d₁ -> Derivable Γ₂ e₂ d₂
      -> Derivable Γ (tpair e₁ e₂) (tpair d₁ d₂)
  | under_unpair {Γ₁ Γ₂ Γ σ₁ σ₂ τ} {e d} {e' d' : Term (Δ ▹ σ₁ ▹ σ₂) τ}
    : Merge Γ₁ Γ₂ Γ -> Derivable Γ₁ e d -> @Derivable _ (Γ₂ ,, σ₁ ,, σ₂) _ e' d'
      -> Derivable Γ (tunpair e e') (tunpair d d')
  | under_inl {Γ σ₁ σ₂} {e d : Term Δ σ₁} : Derivable Γ e d -> Derivable Γ (tinl σ₂ e) (tinl σ₂ d)
  | under_inr {Γ σ₁ σ₂} {e d : Term Δ σ₂} : Derivable Γ e d -> Derivable Γ (tinr σ₁ e) (tinr σ₁ d)
  | under_case {Γ₁ Γ₂ Γ σ₁ σ₂ τ} {e d} {e₁ d₁ : Term (Δ ▹ σ₁) τ} {e₂ d₂ : Term (Δ ▹ σ₂) τ}
    : Merge Γ₁ Γ₂ Γ -> Derivable Γ₁ e d
      -> @Derivable _ (Γ₂ ,, σ₁) _ e₁ d₁ -> @Derivable _ (Γ₂ ,, σ₂) _ e₂ d₂
      -> Derivable Γ (tcase e e₁ e₂) (tcase d d₁ d₂)
  | under_bind {Γ₁ Γ₂ Γ} {α : FinType} {τ} {e d} {f g : α -> Term Δ τ}
    : Merge Γ₁ Γ₂ Γ -> Derivable Γ₁ e d -> (forall a, Derivable Γ₂ (f a) (g a))
      -> Derivable Γ (tbind e f) (tbind d g).

  Definition Convertible {Δ} (Γ : Ctx Δ) {σ} (t t' : Term Δ σ) : Type
    := Tr (-1) (Derivable Γ t t').

  (** [Paper: Definition 21] The equational theory. *)
  Definition QEquiv {Δ} {Γ : Ctx Δ} {σ} (e₁ e₂ : QExp Γ σ) : Type
    := Convertible Γ (erase e₁) (erase e₂).

  #[export] Instance ishprop_convertible {Δ} (Γ : Ctx Δ) {σ} (t t' : Term Δ σ)
    : IsHProp (Convertible Γ t t')
    := istrunc_truncation _ _.

  #[export] Instance ishprop_qequiv {Δ} {Γ : Ctx Δ} {σ} (e₁ e₂ : QExp Γ σ) : IsHProp (QEquiv e₁ e₂)
    := istrunc_truncation _ _.
End Theory.

#[export] Typeclasses Opaque Convertible QEquiv.

Notation "Γ ⊢ t ≈ t'" := (Convertible Γ t t')
  (at level 75, t at level 69, t' at level 69, no associativity) : type_scope.
Notation "e₁ ≈ e₂" := (QEquiv e₁ e₂) (at level 70, no associativity) : type_scope.
Notation "e₁ ≉ e₂" := (~ (QEquiv e₁ e₂)) (at level 70, no associativity) : type_scope.
