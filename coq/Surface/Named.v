(** * Syntax with named variables

    A [Named σ] is what the user writes between [<{] and [}>].  Its binders are
    Coq's own, so Coq resolves the names and infers the types.  It has no
    meaning of its own: [Surface.Translation] turns it into a [Term], and
    [written s t l] is the expression of that term, with [s] kept for printing. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Surface.Nodes.

Section Syntax.
  Context `{Univalence} {R : StarRing}.

  (** The level of a variable, and a function whose binder is its name. *)
  Inductive Name (σ : QType) : Type := name_at (level : nat) (name : Unit -> Unit).

  Inductive Named : QType -> Type :=
  | nvar {σ} : Name σ -> Named σ
  | nlet {σ τ} : Named σ -> (Name σ -> Named τ) -> Named τ
  | npair {σ τ} : Named σ -> Named τ -> Named (σ ⊗ τ)
  | nunpair {σ₁ σ₂ τ} : Named (σ₁ ⊗ σ₂) -> (Name σ₁ -> Name σ₂ -> Named τ) -> Named τ
  | ninl {σ τ} : Named σ -> Named (σ ⊕ τ)
  | ninr {σ τ} : Named τ -> Named (σ ⊕ τ)
  | ncase {σ₁ σ₂ τ} : Named (σ₁ ⊕ σ₂) -> (Name σ₁ -> Named τ) -> (Name σ₂ -> Named τ) -> Named τ
  | nput {α : FinType} : α -> Named (Lower α)
  | nbind {α : FinType} {τ} : Named (Lower α) -> (α -> Named τ) -> Named τ
  | nunitary {σ τ} : σ = τ -> Named σ -> Named τ
  | ncall {σ τ} : (σ ⊸ τ) -> Named σ -> Named τ
  (** An expression or a term of Coq; [nplug e a] puts [a] for its next last variable. *)
  | nexp {Δ} {Γ : Ctx Δ} {σ} : QExp Γ σ -> Named σ
  | nterm {Δ σ} : Term Δ σ -> Named σ
  | nplug {σ τ} : Named τ -> Named σ -> Named τ
  (** A free variable; only at the top. *)
  | ngiven {σ τ} : (Name σ -> Named τ) -> Named τ.

  (** A type that shows [s] to the tactic that is to translate it. *)
  Definition TermOf {σ} (s : Named σ) (Δ : Scope) : Type := Term Δ σ.

  Definition written {Δ} {Γ : Ctx Δ} {σ} (s : Named σ) (t : TermOf s Δ) (l : Linear Γ t) : QExp Γ σ
    := elaborate t l.

  Definition written_fn {σ τ} (k : Name σ -> Named τ) (t : TermOf (ngiven k) (ε ▹ σ))
    (l : Linear (∅ ,, σ) t) : σ ⊸ τ
    := suspend (written (ngiven k) t l).
End Syntax.

(** The expected type guides the typing of the syntax. *)
Arguments written {_ _ Δ Γ σ} & s t l : simpl never.
Arguments written_fn {_ _ σ τ} & k t l : simpl never.

(** So that a binder may be annotated as [(q : Qubit)]. *)
Coercion Name : QType >-> Sortclass.
Coercion nvar : Name >-> Named.
Coercion nexp : QExp >-> Named.
Coercion nterm : Term >-> Named.
