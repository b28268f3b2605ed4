(** * Checking a program's types

    The result is typed by construction, so there is no theorem about the
    checker: whatever it accepts has a meaning.

<<
    TypedUnitary m σ τ   a unitary whose tables have been checked
    Typed m Δ σ          a term in the variables [Δ]
    uses t, is_linear t  the variables that it uses, and whether it uses each once
    checked m p          the typed body of the program [p], if it is linear
    well_typed m p       whether there is one
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum Decide.Shapes.
From HoTTQ Require Export Decide.Syntax.

Local Open Scope items_scope.

Local Notation "'do' x <- a ; b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, a at level 100, b at level 200).

Definition is_some {A} (a : option A) : Bool := if a then true else false.

Definition the {A} (a : option A) : is_some a = true -> A :=
  match a with Some x => fun _ => x | None => fun p => Empty_rec (false_ne_true p) end.

Definition verified (b : Bool) : option (b = true) :=
  match b with true => Some idpath | false => None end.

Fixpoint same_nat (n n' : nat) : option (n = n') :=
  match n, n' with
  | O, O => Some idpath
  | S n, S n' => do p <- same_nat n n'; Some (ap S p)
  | _, _ => None
  end.

Fixpoint same_ty (σ τ : Ty) : option (σ = τ) :=
  match σ, τ with
  | TQubit, TQubit => Some idpath
  | TLevels n, TLevels n' => do p <- same_nat n n'; Some (ap TLevels p)
  | TTensor σ σ', TTensor τ τ' =>
      do p <- same_ty σ τ; do q <- same_ty σ' τ'; Some (ap011 TTensor p q)
  | TSum σ σ', TSum τ τ' => do p <- same_ty σ τ; do q <- same_ty σ' τ'; Some (ap011 TSum p q)
  | _, _ => None
  end.

Definition expecting {P : Ty -> Type} (τ : Ty) (found : option {σ : Ty & P σ}) : option (P τ)
  := do x <- found; do p <- same_ty x.1 τ; Some (transport P p x.2).

(** ** Tables *)

Fixpoint item {A} (l : List A) (index : BinInt) : option A :=
  match l, index with
  | x :: _, zero => Some x
  | _ :: l, pos _ => item l (binint_pred index)
  | _, _ => None
  end.

Definition each_some {A B} (f : A -> option B) : List A -> option (List B) :=
  fix go l := match l with [] => Some [] | x :: l => do y <- f x; do l <- go l; Some (y :: l) end.

Fixpoint lookup {K V} `{Ordered K} (keys : List K) (values : List V) (k : K) : option V :=
  match keys, values with
  | j :: keys, v :: values => if k ≟ j then Some v else lookup keys values k
  | _, _ => None
  end.

(** The function that takes the keys to the values, if it is total. *)
Definition tabulated (α : FinType) `{Listed α} {V} (keys : List α) (values : List V)
  : option (α -> V) :=
  do _ <- same_nat (size keys) (size values);
  do all <- verified (every (fun a => is_some (lookup keys values a)) (elements α));
  Some (fun a => the (lookup keys values a) (every_element _ a all)).

Definition undoes {α β : FinType} `{Listed α} (g : β -> α) (f : α -> β) : Bool
  := every (fun a => g (f a) ≟ a) (elements α).

Section Checking.
  Context (m : Pos).

  (** ** Unitaries *)

  Inductive TypedUnitary : Ty -> Ty -> Type :=
  | typed_id σ : TypedUnitary σ σ
  | typed_then σ τ υ : TypedUnitary σ τ -> TypedUnitary τ υ -> TypedUnitary σ υ
  | typed_adjoint σ τ : TypedUnitary σ τ -> TypedUnitary τ σ
  | typed_tensor σ τ σ' τ'
    : TypedUnitary σ τ -> TypedUnitary σ' τ' -> TypedUnitary (TTensor σ σ') (TTensor τ τ')
  | typed_sum σ τ σ' τ' : TypedUnitary σ τ -> TypedUnitary σ' τ'
      -> TypedUnitary (TSum σ σ') (TSum τ τ')
  | typed_distr σ : TypedUnitary (TTensor TQubit σ) (TSum σ σ)
  | typed_gate (g : Gate) : TypedUnitary TQubit TQubit
  | typed_perm σ τ (f : ty_basis σ -> ty_basis τ) (g : ty_basis τ -> ty_basis σ)
      (inverse : undoes f g &&& undoes g f = true) : TypedUnitary σ τ
  | typed_table σ τ (t : ty_basis τ -> ty_basis σ -> Exact) (unitary : unitary_table m t = true)
    : TypedUnitary σ τ.

  Definition entry_exact (l : List Summand) : Exact
    := xcollect (gather (fun s : Summand => let (z, k, θ) := s in
                                            xmul m (xdyadic z k) (xfull_phase m θ)) l).

  Record SomeUnitary :=
    some_unitary { source : Ty; target : Ty; typed_unitary : TypedUnitary source target }.

  Definition starting_at σ (U : SomeUnitary) : option (TypedUnitary σ (target U))
    := expecting (P:=fun σ => TypedUnitary σ (target U)) σ (Some (source U; typed_unitary U)).

  Fixpoint check_unitary (U : UExpr) : option SomeUnitary :=
    let found {σ τ} (U : TypedUnitary σ τ) := Some (some_unitary σ τ U) in
    match U with
    | UId σ => found (typed_id σ)
    | UThen U V =>
        do U <- check_unitary U; do V <- check_unitary V; do V <- starting_at (target U) V;
        found (typed_then _ _ _ (typed_unitary U) V)
    | UAdjoint U => do U <- check_unitary U; found (typed_adjoint _ _ (typed_unitary U))
    | UTensor U V =>
        do U <- check_unitary U; do V <- check_unitary V;
        found (typed_tensor _ _ _ _ (typed_unitary U) (typed_unitary V))
    | USum U V =>
        do U <- check_unitary U; do V <- check_unitary V;
        found (typed_sum _ _ _ _ (typed_unitary U) (typed_unitary V))
    | UControlled U =>
        do U <- check_unitary U; do U <- starting_at (target U) U;
        found (typed_then _ _ _ (typed_distr _)
                 (typed_then _ _ _ (typed_sum _ _ _ _ (typed_id _) U)
                     (typed_adjoint _ _ (typed_distr _))))
    | UGate g => found (typed_gate g)
    | UPerm σ τ images =>
        let sources := elements (ty_basis σ) in
        do images <- each_some (item (elements (ty_basis τ))) images;
        do f <- tabulated (ty_basis σ) sources images;
        do g <- tabulated (ty_basis τ) images sources;
        do inverse <- verified _;
        found (typed_perm σ τ f g inverse)
    | UTable σ τ rows =>
        do rows <- each_some
          (fun row => tabulated (ty_basis σ) (elements _) (each entry_exact row)) rows;
        do t <- tabulated (ty_basis τ) (elements _) rows;
        do unitary <- verified _;
        found (typed_table σ τ t unitary)
    end.

  (** ** Terms *)

  Inductive Position : List Ty -> Ty -> Type :=
  | first_position Δ σ : Position (σ :: Δ) σ
  | later_position Δ σ τ : Position Δ σ -> Position (τ :: Δ) σ.

  Inductive Typed (Δ : List Ty) : Ty -> Type :=
  | typed_var σ : Position Δ σ -> Typed Δ σ
  | typed_let σ τ : Typed Δ σ -> Typed (σ :: Δ) τ -> Typed Δ τ
  | typed_pair σ τ : Typed Δ σ -> Typed Δ τ -> Typed Δ (TTensor σ τ)
  | typed_unpair σ τ υ : Typed Δ (TTensor σ τ) -> Typed (τ :: σ :: Δ) υ -> Typed Δ υ
  | typed_inl σ τ : Typed Δ σ -> Typed Δ (TSum σ τ)
  | typed_inr σ τ : Typed Δ τ -> Typed Δ (TSum σ τ)
  | typed_case σ τ υ : Typed Δ (TSum σ τ) -> Typed (σ :: Δ) υ -> Typed (τ :: Δ) υ -> Typed Δ υ
  | typed_put σ : ty_basis σ -> Typed Δ σ
  | typed_apply σ τ : TypedUnitary σ τ -> Typed Δ σ -> Typed Δ τ
    (** [u] is what each branch uses, which matters when there is none. *)
  | typed_bind σ τ (u : Mask) : Typed Δ σ -> (ty_basis σ -> Typed Δ τ) -> Typed Δ τ
  | typed_discard σ τ : Typed Δ σ -> Typed Δ τ -> Typed Δ τ.

  Fixpoint position_mask {Δ σ} (x : Position Δ σ) : Mask :=
    match x with
    | first_position _ _ => [true]
    | later_position _ _ _ x => false :: position_mask x
    end.

  Fixpoint uses {Δ σ} (t : Typed Δ σ) : Mask :=
    match t with
    | typed_var _ x => position_mask x
    | typed_let _ _ e e' => either (uses e) (older (uses e'))
    | typed_pair _ _ e e' | typed_discard _ _ e e' => either (uses e) (uses e')
    | typed_unpair _ _ _ e e' => either (uses e) (older (older (uses e')))
    | typed_inl _ _ e | typed_inr _ _ e | typed_apply _ _ _ e => uses e
    | typed_case _ _ _ e e₁ e₂ => either (uses e) (either (older (uses e₁)) (older (uses e₂)))
    | typed_put _ _ => []
    | typed_bind _ _ u e _ => either (uses e) u
    end.

  Fixpoint is_linear {Δ σ} (t : Typed Δ σ) : Bool :=
    match t with
    | typed_var _ _ | typed_put _ _ => true
    | typed_let _ _ e e' =>
        let u := uses e' in is_linear e &&& is_linear e' &&& newest u &&& apart (uses e) (older u)
    | typed_pair _ _ e e' | typed_discard _ _ e e' =>
        is_linear e &&& is_linear e' &&& apart (uses e) (uses e')
    | typed_unpair _ _ _ e e' =>
        let u := uses e' in
        is_linear e &&& is_linear e' &&& newest u &&& newest (older u)
          &&& apart (uses e) (older (older u))
    | typed_inl _ _ e | typed_inr _ _ e | typed_apply _ _ _ e => is_linear e
    | typed_case _ _ _ e e₁ e₂ =>
        let u := uses e₁ in
        is_linear e &&& is_linear e₁ &&& is_linear e₂ &&& newest u &&& same_mask (uses e₂) u
        &&& apart (uses e) (older u)
    | typed_bind σ _ u e f =>
        is_linear e &&& apart (uses e) u
        &&& every (fun x => is_linear (f x) &&& same_mask (uses (f x)) u) (elements (ty_basis σ))
    end.

  Fixpoint find (names : List BinInt) (Δ : List Ty) (x : BinInt) : option {σ : Ty & Position Δ σ} :=
    match names, Δ with
    | y :: names, τ :: Δ =>
        if x ≟ y then Some (τ; first_position Δ τ)
        else do p <- find names Δ x; Some (p.1; later_position Δ p.1 τ p.2)
    | _, _ => None
    end.

  Fixpoint union_of (l : List Mask) : Mask :=
    match l with [] => [] | u :: l => either u (union_of l) end.

  Fixpoint check (names : List BinInt) (Δ : List Ty) (e : Expr) {struct e}
    : option {σ : Ty & Typed Δ σ} :=
    let found {σ} (t : Typed Δ σ) := Some (σ; t) in
    match e with
    | EVar x => do p <- find names Δ x; found (typed_var Δ _ p.2)
    | ELet x e e' =>
        do t <- check names Δ e; do t' <- check (x :: names) (t.1 :: Δ) e';
        found (typed_let Δ _ _ t.2 t'.2)
    | EPair e e' =>
        do t <- check names Δ e; do t' <- check names Δ e'; found (typed_pair Δ _ _ t.2 t'.2)
    | EUnpair x y e e' =>
        do t <- check names Δ e;
        match t.1 as σ return Typed Δ σ -> _ with
        | TTensor σ τ => fun t =>
            do t' <- check (y :: x :: names) (τ :: σ :: Δ) e'; found (typed_unpair Δ σ τ _ t t'.2)
        | _ => fun _ => None
        end t.2
    | EInl e τ => do t <- check names Δ e; found (typed_inl Δ _ τ t.2)
    | EInr σ e => do t <- check names Δ e; found (typed_inr Δ σ _ t.2)
    | ECase e x e₁ y e₂ =>
        do t <- check names Δ e;
        match t.1 as σ return Typed Δ σ -> _ with
        | TSum σ τ => fun t =>
            do t₁ <- check (x :: names) (σ :: Δ) e₁;
            do t₂ <- expecting t₁.1 (check (y :: names) (τ :: Δ) e₂);
            found (typed_case Δ σ τ _ t t₁.2 t₂)
        | _ => fun _ => None
        end t.2
    | EPut σ index => do x <- item (elements (ty_basis σ)) index; found (typed_put Δ σ x)
    | EApply U e =>
        do t <- check names Δ e; do U <- check_unitary U; do U <- starting_at t.1 U;
        found (typed_apply Δ _ _ U t.2)
    | EBind e branches =>
        do t <- check names Δ e;
        do branches <- each_some (check names Δ) branches;
        do first <- item branches zero;
        do branches <- each_some (fun b => expecting first.1 (Some b)) branches;
        do f <- tabulated (ty_basis t.1) (elements _) branches;
        found (typed_bind Δ _ first.1 (uses first.2) t.2 f)
    | EDiscard e e' =>
        do t <- check names Δ e; do t' <- check names Δ e'; found (typed_discard Δ _ _ t.2 t'.2)
    | EAbsurd e τ absorbed =>
        do t <- check names Δ e;
        do masks <- each_some (fun x => do p <- find names Δ x; Some (position_mask p.2)) absorbed;
        do f <- tabulated (ty_basis t.1) (elements _) [];
        found (typed_bind Δ _ τ (union_of masks) t.2 f)
    end.

  Definition checked {σ τ} (p : Program σ τ)
    : option {t : Typed [σ] τ & is_linear t &&& newest (uses t) = true} :=
    let (x, e) := p in
    do t <- expecting τ (check [x] [σ] e); do linear <- verified _; Some (t; linear).

  Definition well_typed {σ τ} (p : Program σ τ) : Bool := is_some (checked p).
End Checking.
