(** * The binary fragment (paper, Section 7.2)

    The expressions with no sums, whose pairs are of binary types and whose only
    classical data are Booleans.  As in [QExp], [U # e] is transport.

<<
    BExp Γ σ         binary expressions
    qexp_of e        the same expression in the whole calculus; a coercion
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Binary Calculus.QExp.

Section Fragment.
  Context `{Univalence} {R : StarRing}.

  (** [Paper: BExp, Section 7.2] The binary fragment. *)
  Inductive BExp {Δ : Scope} : Ctx Δ -> QType -> Type :=
  | bvar {σ} (x : Var Δ σ)
    : BExp (only x) σ
  | blet {Γ₁ Γ₂ Γ σ τ} (m : Merge Γ₁ Γ₂ Γ) (e : BExp Γ₁ σ) (e' : @BExp (Δ ▹ σ) (Γ₂ ,, σ) τ)
    : BExp Γ τ
  | bpair {Γ₁ Γ₂ Γ σ₁ σ₂} (m : Merge Γ₁ Γ₂ Γ) (e₁ : BExp Γ₁ ⌈σ₁⌉) (e₂ : BExp Γ₂ ⌈σ₂⌉)
    : BExp Γ ⌈σ₁ ⊗ σ₂⌉
  | bunpair {Γ₁ Γ₂ Γ σ₁ σ₂ τ} (m : Merge Γ₁ Γ₂ Γ) (e : BExp Γ₁ ⌈σ₁ ⊗ σ₂⌉)
      (e' : @BExp (Δ ▹ ⌈σ₁⌉ ▹ ⌈σ₂⌉) (Γ₂ ,, ⌈σ₁⌉ ,, ⌈σ₂⌉) τ)
    : BExp Γ τ
  | bput (b : Bool)
    : BExp ∅ ⌈qubit⌉
  | bbind {Γ₁ Γ₂ Γ τ} (m : Merge Γ₁ Γ₂ Γ) (e : BExp Γ₁ ⌈qubit⌉) (f : Bool -> BExp Γ₂ τ)
    : BExp Γ τ.

  Fixpoint qexp_of {Δ} {Γ : Ctx Δ} {σ} (e : BExp Γ σ) : QExp Γ σ :=
    match e with
    | bvar _ x => qvar x
    | blet _ _ _ _ _ m e e' => qlet m (qexp_of e) (qexp_of e')
    | bpair _ _ _ _ _ m e₁ e₂ => qpair m (qexp_of e₁) (qexp_of e₂)
    | bunpair _ _ _ σ₁ σ₂ _ m e e' => qunpair (σ₁:=⌈σ₁⌉) (σ₂:=⌈σ₂⌉) m (qexp_of e) (qexp_of e')
    | bput b => qput fin_bool b
    | bbind _ _ _ _ m e f => qbind (α:=fin_bool) m (qexp_of e) (fun b => qexp_of (f b))
    end.

  Lemma qexp_of_transport {Δ} {Γ : Ctx Δ} {σ τ} (U : σ = τ) (e : BExp Γ σ)
    : qexp_of (U # e) = U # qexp_of e.
  Proof. by destruct U. Qed.
End Fragment.

Coercion qexp_of : BExp >-> QExp.
