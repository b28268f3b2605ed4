(** * Programs as data

    The syntax in which a certificate writes a program of the whole calculus.
    Variables are numbers, and an element of a type is its position in
    [elements]: pairs in lexicographic order, [inl] before [inr].
    [Decide.Elaboration] checks it, and [Decide.Programs] makes it a [QExp]. *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum.
From HoTTQ Require Export Decide.QubitGates.

Inductive Ty : Type0 := TQubit | TLevels (n : nat) | TTensor (σ τ : Ty) | TSum (σ τ : Ty).

Fixpoint ty_basis (σ : Ty) : FinType :=
  match σ with
  | TQubit => fin_bool
  | TLevels n => fin_n n
  | TTensor σ τ => fin_prod (ty_basis σ) (ty_basis τ)
  | TSum σ τ => fin_sum (ty_basis σ) (ty_basis τ)
  end.

#[export] Instance listed_ty : forall σ, Listed (ty_basis σ) :=
  fix go σ := match σ with
              | TQubit => listed_bool
              | TLevels n => listed_fin n
              | TTensor σ τ => @listed_prod _ _ (go σ) (go τ)
              | TSum σ τ => @listed_sum _ _ (go σ) (go τ)
              end.

(** The number z/2^k · e^(iθ).  An entry of a matrix is a sum of these. *)
Inductive Summand : Type0 := summand (z : BinInt) (k : nat) (θ : Angle).

Inductive UExpr : Type :=
| UId (σ : Ty)
| UThen (U V : UExpr)
| UAdjoint (U : UExpr)
| UTensor (U V : UExpr)
| USum (U V : UExpr)
  (** On [TTensor TQubit σ]: applies [U] where the qubit is 1. *)
| UControlled (U : UExpr)
| UGate (g : Gate)
| UPerm (σ τ : Ty) (images : List BinInt)
| UTable (σ τ : Ty) (rows : List (List (List Summand))).

Inductive Expr : Type :=
| EVar (x : BinInt)
| ELet (x : BinInt) (e e' : Expr)
| EPair (e₁ e₂ : Expr)
| EUnpair (x y : BinInt) (e e' : Expr)
| EInl (e : Expr) (τ : Ty)
| EInr (σ : Ty) (e : Expr)
| ECase (e : Expr) (x : BinInt) (e₁ : Expr) (y : BinInt) (e₂ : Expr)
| EPut (σ : Ty) (index : BinInt)
| EApply (U : UExpr) (e : Expr)
  (** Three ways to write [e >! f]: a table, a constant, and the empty function. *)
| EBind (e : Expr) (branches : List Expr)
| EDiscard (e rest : Expr)
| EAbsurd (e : Expr) (τ : Ty) (absorbed : List BinInt).

Inductive Program (σ τ : Ty) : Type := lambda (x : BinInt) (e : Expr).
Arguments lambda {σ τ} x e.
