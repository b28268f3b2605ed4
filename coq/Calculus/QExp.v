(** * Linear expressions (paper, Figure 1)

    [QExp Γ σ] has one constructor for each typing rule, so an expression is
    linear by construction.  There is none for unitaries: a unitary is a path
    [U : σ = τ], and [U # e] is transport along it.

<<
    QExp Γ σ         expressions of type σ that use the live variables of Γ once each
    erase e          the syntax of e, a [Term]
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Context Calculus.Term.

Section Expressions.
  Context `{Univalence} {R : StarRing}.

  (** [Paper: Figure 1] The typing rules VAR, LET, ⊗-I, ⊗-E, ⊕-I, ⊕-E, LOWER-I and LOWER-E. *)
  Inductive QExp {Δ : Scope} : Ctx Δ -> QType -> Type :=
  | qvar {σ} (x : Var Δ σ)
    : QExp (only x) σ
  | qlet {Γ₁ Γ₂ Γ σ τ} (m : Merge Γ₁ Γ₂ Γ) (e : QExp Γ₁ σ) (e' : @QExp (Δ ▹ σ) (Γ₂ ,, σ) τ)
    : QExp Γ τ
  | qpair {Γ₁ Γ₂ Γ σ₁ σ₂} (m : Merge Γ₁ Γ₂ Γ) (e₁ : QExp Γ₁ σ₁) (e₂ : QExp Γ₂ σ₂)
    : QExp Γ (σ₁ ⊗ σ₂)
  | qunpair {Γ₁ Γ₂ Γ σ₁ σ₂ τ} (m : Merge Γ₁ Γ₂ Γ) (e : QExp Γ₁ (σ₁ ⊗ σ₂))
      (e' : @QExp (Δ ▹ σ₁ ▹ σ₂) (Γ₂ ,, σ₁ ,, σ₂) τ)
    : QExp Γ τ
  | qinl {Γ σ₁} σ₂ (e : QExp Γ σ₁)
    : QExp Γ (σ₁ ⊕ σ₂)
  | qinr {Γ} σ₁ {σ₂} (e : QExp Γ σ₂)
    : QExp Γ (σ₁ ⊕ σ₂)
  | qcase {Γ₁ Γ₂ Γ σ₁ σ₂ τ} (m : Merge Γ₁ Γ₂ Γ) (e : QExp Γ₁ (σ₁ ⊕ σ₂))
      (e₁ : @QExp (Δ ▹ σ₁) (Γ₂ ,, σ₁) τ) (e₂ : @QExp (Δ ▹ σ₂) (Γ₂ ,, σ₂) τ)
    : QExp Γ τ
  | qput (α : FinType) (a : α)
    : QExp ∅ (Lower α)
  | qbind {Γ₁ Γ₂ Γ} {α : FinType} {τ} (m : Merge Γ₁ Γ₂ Γ) (e : QExp Γ₁ (Lower α))
      (f : α -> QExp Γ₂ τ)
    : QExp Γ τ.

  Fixpoint erase {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) : Term Δ σ :=
    match e with
    | qvar _ x => tvar x
    | qlet _ _ _ _ _ _ e e' => tlet (erase e) (erase e')
    | qpair _ _ _ _ _ _ e₁ e₂ => tpair (erase e₁) (erase e₂)
    | qunpair _ _ _ _ _ _ _ e e' => tunpair (erase e) (erase e')
    | qinl _ _ σ₂ e => tinl σ₂ (erase e)
    | qinr _ σ₁ _ e => tinr σ₁ (erase e)
    | qcase _ _ _ _ _ _ _ e e₁ e₂ => tcase (erase e) (erase e₁) (erase e₂)
    | qput α a => tput α a
    | qbind _ _ _ _ _ _ e f => tbind (erase e) (fun a => erase (f a))
    end.

  Lemma erase_transport {Δ} {Γ : Ctx Δ} {σ τ} (U : σ = τ) (e : QExp Γ σ)
    : erase (U # e) = U # erase e.
  Proof.
    by destruct U.
  Qed.
End Expressions.
