(** * Partial initialisation and measurement (paper, Figure 8)

    An element of [basis σ L] is the classical part of a state of the open type
    [σ], its [shape], with a name from [L X] at each type variable [X].  The
    finite types [m X] say what the type variables stand for.

<<
    partial_init m σ leaf b     the paper's init_σ b; [leaf] gives each name its term
    gamma m σ s Δ               Δ and one fresh variable for each leaf of the shape s
    gamma_ctx m σ s Γ           Γ and those variables, live: the paper's γ_σ(b),Γ
    Branches m σ Δ τ            a term for each shape, which may use those variables
    partial_match m σ e bs      the paper's match_σ e with bs
    branches_along m f bs       the paper's bs ∘ f
>>

    The paper's branches are functions of the names of the fresh variables.
    Here they see the shape alone, so that they respect α-equivalence. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Types.OpenPaths Calculus.Substitution.

(** The places where [X] occurs in a shape. *)
Fixpoint Leaf (σ : OType) : shape σ -> nat -> Type :=
  match σ with
  | OVar Y => fun _ X => Y = X
  | OLower _ => fun _ _ => Empty
  | OTensor σ τ => fun s X => (Leaf σ (fst s) X + Leaf τ (snd s) X)%type
  | OSum σ τ => fun s => match s with inl s => Leaf σ s | inr s => Leaf τ s end
  end.

(** The element of a shape whose names are all distinct. *)
Fixpoint generic (σ : OType) : forall s : shape σ, basis σ (Leaf σ s) :=
  match σ with
  | OVar _ => fun _ => idpath
  | OLower _ => fun a => a
  | OTensor σ τ => fun s =>
      (basis_map σ (fun _ => inl) (generic σ (fst s)),
       basis_map τ (fun _ => inr) (generic τ (snd s)))
  | OSum σ τ => fun s =>
      match s with inl s => inl (generic σ s) | inr s => inr (generic τ s) end
  end.

Section Partial.
  Context `{Univalence} {R : StarRing} (m : nat -> FinType).

  (** [Paper: partial initialisation, Figure 8] *)
  Fixpoint partial_init {Δ} {L : nat -> Type} (σ : OType)
    (leaf : forall X, L X -> Term Δ (Lower (m X)))
    : basis σ L -> Term Δ (Lower (fin_basis σ m)) :=
    match σ with
    | OVar X => leaf X
    | OLower α => tput α
    | OTensor σ τ => fun b => tpair (partial_init σ leaf (fst b)) (partial_init τ leaf (snd b))
    | OSum σ τ => fun b =>
        match b with
        | inl b => tinl (Lower (fin_basis τ m)) (partial_init σ leaf b)
        | inr b => tinr (Lower (fin_basis σ m)) (partial_init τ leaf b)
        end
    end.

  (** [Paper: γ, Figure 8] *)
  Fixpoint gamma (σ : OType) : shape σ -> Scope -> Scope :=
    match σ with
    | OVar X => fun _ Δ => Δ ▹ Lower (m X)
    | OLower _ => fun _ Δ => Δ
    | OTensor σ τ => fun s Δ => gamma τ (snd s) (gamma σ (fst s) Δ)
    | OSum σ τ => fun s => match s with inl s => gamma σ s | inr s => gamma τ s end
    end.

  (** Something that passes one binder passes all those of a shape. *)
  Section UnderGamma.
    Context (P : Scope -> Type) (step : forall Δ σ, P Δ -> P (Δ ▹ σ)).

    Fixpoint under_gamma (σ : OType) : forall s Δ, P Δ -> P (gamma σ s Δ) :=
      match σ with
      | OVar X => fun _ Δ => step Δ _
      | OLower _ => fun _ _ p => p
      | OTensor σ τ => fun s Δ p => under_gamma τ (snd s) _ (under_gamma σ (fst s) Δ p)
      | OSum σ τ => fun s =>
          match s with inl s => under_gamma σ s | inr s => under_gamma τ s end
      end.
  End UnderGamma.

  Definition gamma_ctx σ s {Δ} : Ctx Δ -> Ctx (gamma σ s Δ)
    := under_gamma Ctx (fun _ τ Γ => Γ ,, τ) σ s Δ.

  (** A variable of [Δ], seen from under the fresh ones. *)
  Definition gamma_skip σ s {Δ τ} : Var Δ τ -> Var (gamma σ s Δ) τ
    := under_gamma (fun Δ => Var Δ τ) (fun _ _ => there) σ s Δ.

  Fixpoint gamma_lift (σ : OType)
    : forall s {Δ Δ'}, Ren Δ Δ' -> Ren (gamma σ s Δ) (gamma σ s Δ') :=
    match σ with
    | OVar X => fun _ _ _ ρ => lift_ren ρ
    | OLower _ => fun _ _ _ ρ => ρ
    | OTensor σ τ => fun s _ _ ρ => gamma_lift τ (snd s) (gamma_lift σ (fst s) ρ)
    | OSum σ τ => fun s =>
        match s with inl s => @gamma_lift σ s | inr s => @gamma_lift τ s end
    end.

  Definition Branches (σ : OType) (Δ : Scope) (υ : QType) : Type
    := forall s : shape σ, Term (gamma σ s Δ) υ.

  Definition rename_branches {σ Δ Δ' υ} (ρ : Ren Δ Δ') (bs : Branches σ Δ υ) : Branches σ Δ' υ
    := fun s => rename (gamma_lift σ s ρ) (bs s).

  (** [Paper: partial measurement, Figure 8] *)
  Fixpoint partial_match {Δ υ} (σ : OType)
    : Term Δ (Lower (fin_basis σ m)) -> Branches σ Δ υ -> Term Δ υ :=
    match σ with
    | OVar X => fun e bs => subst1 (bs tt) e
    | OLower α => fun e bs => tbind e bs
    | OTensor σ τ => fun e bs =>
        let bs := rename_branches (σ:=OTensor σ τ) (fun _ x => there (there x)) bs in
        tunpair (σ₁:=Lower (fin_basis σ m)) (σ₂:=Lower (fin_basis τ m)) e
          (partial_match σ x1 (fun s₁ =>
             partial_match τ (tvar (gamma_skip σ s₁ here)) (fun s₂ => bs (s₁, s₂))))
    | OSum σ τ => fun e bs =>
        tcase (σ₁:=Lower (fin_basis σ m)) (σ₂:=Lower (fin_basis τ m)) e
          (partial_match σ x0 (rename_branches (σ:=σ) weaken (fun s => bs (inl s))))
          (partial_match τ x0 (rename_branches (σ:=τ) weaken (fun s => bs (inr s))))
    end.

  (** The fresh variable at a leaf. *)
  Fixpoint leaf_var (σ : OType)
    : forall s Δ X, Leaf σ s X -> Var (gamma σ s Δ) (Lower (m X)) :=
    match σ with
    | OVar Y => fun _ Δ X p => match p with idpath => here end
    | OLower _ => fun _ _ _ => Empty_rec
    | OTensor σ τ => fun s Δ X l =>
        match l with
        | inl l => gamma_skip τ (snd s) (leaf_var σ (fst s) Δ X l)
        | inr l => leaf_var τ (snd s) _ X l
        end
    | OSum σ τ => fun s => match s with inl s => leaf_var σ s | inr s => leaf_var τ s end
    end.

  (** Send the fresh variables of the shape of [b] to those that [b] names. *)
  Fixpoint bind_leaves {L : nat -> Type} {Δ'} (name : forall X, L X -> Var Δ' (Lower (m X)))
    (σ : OType) : forall (b : basis σ L) {Δ}, Ren Δ Δ' -> Ren (gamma σ (shape_of b) Δ) Δ' :=
    match σ with
    | OVar X => fun l _ ρ => var_cons ρ (name X l)
    | OLower _ => fun _ _ ρ => ρ
    | OTensor σ τ => fun b _ ρ => bind_leaves name τ (snd b) (bind_leaves name σ (fst b) ρ)
    | OSum σ τ => fun b =>
        match b with inl b => @bind_leaves _ _ name σ b | inr b => @bind_leaves _ _ name τ b end
    end.

  Definition branches_along {σ τ} (f : σ ⇆ τ) {Δ υ} (bs : Branches τ Δ υ) : Branches σ Δ υ
    := fun s =>
         let b := f _ (generic σ s) in
         rename (bind_leaves (leaf_var σ s Δ) τ b (fun _ => gamma_skip σ s)) (bs (shape_of b)).
End Partial.
