(** * Variables and linear contexts (paper, Section 3)

    The paper's contexts are finite maps from names to types.  Here a [Scope]
    lists the names in sight, as de Bruijn indices, and a context says which of
    them are live: those are the ones that a term must use, once each.

<<
    ε, Δ ▹ σ         scopes
    Var Δ σ          a variable of type σ: [here], [there x]
    Ctx Δ            a context over Δ
    ∅, only x        no live variable; just one
    Γ ,, σ           Γ and a fresh live variable
    skip Γ σ         Γ and a fresh variable that is not live
    Merge Γ₁ Γ₂ Γ    Γ₁ and Γ₂ are disjoint and Γ is their union: the paper's Γ₁,Γ₂
>> *)

From HoTTQ Require Import Prelude Types.QType.

Section Contexts.
  Context `{Univalence} {R : StarRing}.

  Inductive Scope : Type :=
  | empty_scope
  | snoc_scope (Δ : Scope) (σ : QType).

  Inductive Var : Scope -> QType -> Type :=
  | here {Δ σ} : Var (snoc_scope Δ σ) σ
  | there {Δ σ τ} : Var Δ σ -> Var (snoc_scope Δ τ) σ.

  (** Extend a dependent function on variables by a value for the newest one. *)
  Definition var_case {Δ τ} (P : forall σ, Var (snoc_scope Δ τ) σ -> Type)
    (old : forall σ x, P σ (there x)) (new : P τ here) σ x : P σ x
    := match x in Var Δ' σ'
         return match Δ' return Var Δ' σ' -> Type with
                | empty_scope => fun _ => Unit
                | snoc_scope Δ τ => fun x =>
                    forall P : forall σ, Var (snoc_scope Δ τ) σ -> Type,
                      (forall σ y, P σ (there y)) -> P τ here -> P σ' x
                end x
       with
       | here _ _ => fun _ _ new => new
       | there _ _ _ y => fun _ old _ => old _ y
       end P old new.

  Definition var_cons {P : QType -> Type} {Δ τ} (old : forall σ, Var Δ σ -> P σ) (new : P τ)
    : forall σ, Var (snoc_scope Δ τ) σ -> P σ
    := var_case (fun σ _ => P σ) old new.

  Definition var_nil {P : QType -> Type} σ (x : Var empty_scope σ) : P σ
    := match x in Var Δ σ return if Δ then P σ else Unit with
       | here _ _ | there _ _ _ _ => tt
       end.

  Fixpoint Ctx (Δ : Scope) : Type0 :=
    match Δ with
    | empty_scope => Unit
    | snoc_scope Δ _ => Ctx Δ * Bool
    end.

  Definition extend {Δ} (Γ : Ctx Δ) (σ : QType) : Ctx (snoc_scope Δ σ) := (Γ, true).
  Definition skip {Δ} (Γ : Ctx Δ) (σ : QType) : Ctx (snoc_scope Δ σ) := (Γ, false).

  Fixpoint empty_ctx (Δ : Scope) : Ctx Δ :=
    match Δ with
    | empty_scope => tt
    | snoc_scope Δ _ => (empty_ctx Δ, false)
    end.

  Fixpoint only {Δ σ} (x : Var Δ σ) : Ctx Δ :=
    match x with
    | here Δ _ => (empty_ctx Δ, true)
    | there _ _ _ y => (only y, false)
    end.

  Definition MergeBit (b₁ b₂ b : Bool) : Type0 :=
    match b₁, b₂, b with
    | true, false, true | false, true, true | false, false, false => Unit
    | _, _, _ => Empty
    end.

  Fixpoint Merge {Δ} : Ctx Δ -> Ctx Δ -> Ctx Δ -> Type0 :=
    match Δ with
    | empty_scope => fun _ _ _ => Unit
    | snoc_scope Δ _ => fun Γ₁ Γ₂ Γ =>
        Merge (fst Γ₁) (fst Γ₂) (fst Γ) * MergeBit (snd Γ₁) (snd Γ₂) (snd Γ)
    end.
End Contexts.

Notation ε := empty_scope.
Notation "Δ ▹ σ" := (snoc_scope Δ σ) (at level 61, left associativity).
Notation "∅" := (empty_ctx _).
Notation "Γ ,, σ" := (extend Γ σ) (at level 61, left associativity).

Arguments var_case {_ _ Δ τ} P old new σ !x /.
Arguments var_cons {_ _ P Δ τ} old new σ !x /.

(** Split a goal about every variable of [Δ ▹ τ] into the old ones and the new. *)
Ltac split_var :=
  lazymatch goal with
  | |- forall σ (x : Var _ σ), @?P σ x => refine (var_case P _ _)
  end.

Section Merge.
  Context `{Univalence} {R : StarRing}.

  Lemma merge_comm {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} : Merge Γ₁ Γ₂ Γ -> Merge Γ₂ Γ₁ Γ.
  Proof.
    induction Δ as [|Δ IH σ]; [exact idmap|].
    destruct Γ₁ as [Γ₁ [|]], Γ₂ as [Γ₂ [|]], Γ as [Γ [|]];
      intros [m b]; exact (IH _ _ _ m, b).
  Defined.

  Lemma merge_empty_l {Δ} (Γ : Ctx Δ) : Merge ∅ Γ Γ.
  Proof.
    induction Δ as [|Δ IH σ]; [exact tt|].
    destruct Γ as [Γ [|]]; exact (IH Γ, tt).
  Defined.

  Definition merge_empty_r {Δ} (Γ : Ctx Δ) : Merge Γ ∅ Γ := merge_comm (merge_empty_l Γ).

  Lemma merge_unique {Δ} {Γ₁ Γ₂ Γ Γ' : Ctx Δ} : Merge Γ₁ Γ₂ Γ -> Merge Γ₁ Γ₂ Γ' -> Γ = Γ'.
  Proof.
    induction Δ as [|Δ IH σ]; [intros; apply path_unit|].
    destruct Γ₁ as [Γ₁ [|]], Γ₂ as [Γ₂ [|]], Γ as [Γ [|]], Γ' as [Γ' [|]];
      intros [m []] [m' []]; exact (path_prod' (IH _ _ _ _ m m') 1).
  Qed.

  Definition path_merge_empty_l {Δ} {Γ Γ' : Ctx Δ} (m : Merge ∅ Γ Γ') : Γ = Γ'
    := merge_unique (merge_empty_l Γ) m.

  Definition path_merge_empty_r {Δ} {Γ Γ' : Ctx Δ} (m : Merge Γ ∅ Γ') : Γ = Γ'
    := merge_unique (merge_empty_r Γ) m.

  Lemma merge_assoc {Δ} {Γ₁ Γ₂ Γ₃ Γ₁₂ Γ : Ctx Δ}
    : Merge Γ₁ Γ₂ Γ₁₂ -> Merge Γ₁₂ Γ₃ Γ -> {Γ₂₃ : Ctx Δ & Merge Γ₂ Γ₃ Γ₂₃ * Merge Γ₁ Γ₂₃ Γ}.
  Proof.
    induction Δ as [|Δ IH σ]; [exact (fun _ _ => (tt; (tt, tt)))|].
    intros [m b] [m' b']; destruct (IH _ _ _ _ _ m m') as [Γ₂₃ [n n']].
    exists (Γ₂₃, orb (snd Γ₂) (snd Γ₃)).
    refine ((n, _), (n', _)); cbn; revert b b';
      destruct (snd Γ₁), (snd Γ₂), (snd Γ₁₂), (snd Γ₃), (snd Γ); intros [] []; exact tt.
  Defined.

  (** Move the last part into the first: [(Γ₁,Γ₂),Γ₃] is [(Γ₁,Γ₃),Γ₂]. *)
  Lemma merge_exchange {Δ} {Γ₁ Γ₂ Γ₃ Γ₁₂ Γ : Ctx Δ}
    : Merge Γ₁ Γ₂ Γ₁₂ -> Merge Γ₁₂ Γ₃ Γ -> {Γ₁₃ : Ctx Δ & Merge Γ₁ Γ₃ Γ₁₃ * Merge Γ₁₃ Γ₂ Γ}.
  Proof.
    intros m m'; destruct (merge_assoc (merge_comm m) m') as [Γ₁₃ [n n']].
    exact (Γ₁₃; (n, merge_comm n')).
  Defined.

  Fixpoint union {Δ} : Ctx Δ -> Ctx Δ -> Ctx Δ :=
    match Δ with
    | ε => fun _ _ => tt
    | Δ ▹ _ => fun Γ₁ Γ₂ => (union (fst Γ₁) (fst Γ₂), orb (snd Γ₁) (snd Γ₂))
    end.

  Fixpoint disjoint {Δ} : Ctx Δ -> Ctx Δ -> Bool :=
    match Δ with
    | ε => fun _ _ => true
    | Δ ▹ _ => fun Γ₁ Γ₂ =>
        if andb (snd Γ₁) (snd Γ₂) then false else disjoint (fst Γ₁) (fst Γ₂)
    end.

  Lemma merge_union {Δ} (Γ₁ Γ₂ : Ctx Δ) : disjoint Γ₁ Γ₂ = true -> Merge Γ₁ Γ₂ (union Γ₁ Γ₂).
  Proof.
    induction Δ as [|Δ IH σ]; [exact (fun _ => tt)|].
    destruct Γ₁ as [Γ₁ [|]], Γ₂ as [Γ₂ [|]]; intros p.
    1: destruct (false_ne_true p).
    all: exact (IH _ _ p, tt).
  Defined.
End Merge.
