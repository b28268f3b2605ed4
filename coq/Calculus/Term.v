(** * The syntax of expressions, without the evidence of linearity

    A [Term Δ σ] is well scoped and well typed, but may use a variable any
    number of times.  It is what is left of a [QExp] when the splittings of its
    context are forgotten, and is where substitution is a plain recursion.
    Variables are de Bruijn indices, so α-equivalent terms are equal.

<<
    Ren Δ Δ', Sub Δ Δ'     maps from variables to variables, and to terms
    rename ρ t, subst s t  their capture-avoiding actions
    shift t                t under one more binder
    subst1 t a             t{a/x}, for the newest variable x
    subst2 t a b           t{a/x,b/y}, for the newest two
    plug1 t a, plug2 t a   t{a/x}, where a lies under one or two new binders
>> *)

From HoTTQ Require Import Prelude Types.QType Calculus.Context.

Section Terms.
  Context `{Univalence} {R : StarRing}.

  Inductive Term (Δ : Scope) : QType -> Type :=
  | tvar {σ} : Var Δ σ -> Term Δ σ
  | tlet {σ τ} : Term Δ σ -> Term (Δ ▹ σ) τ -> Term Δ τ
  | tpair {σ₁ σ₂} : Term Δ σ₁ -> Term Δ σ₂ -> Term Δ (σ₁ ⊗ σ₂)
  | tunpair {σ₁ σ₂ τ} : Term Δ (σ₁ ⊗ σ₂) -> Term (Δ ▹ σ₁ ▹ σ₂) τ -> Term Δ τ
  | tinl {σ₁} σ₂ : Term Δ σ₁ -> Term Δ (σ₁ ⊕ σ₂)
  | tinr σ₁ {σ₂} : Term Δ σ₂ -> Term Δ (σ₁ ⊕ σ₂)
  | tcase {σ₁ σ₂ τ} : Term Δ (σ₁ ⊕ σ₂) -> Term (Δ ▹ σ₁) τ -> Term (Δ ▹ σ₂) τ -> Term Δ τ
  | tput (α : FinType) : α -> Term Δ (Lower α)
  | tbind {α : FinType} {τ} : Term Δ (Lower α) -> (α -> Term Δ τ) -> Term Δ τ.

  #[global] Arguments tvar {Δ σ}.
  #[global] Arguments tlet {Δ σ τ}.
  #[global] Arguments tpair {Δ σ₁ σ₂}.
  #[global] Arguments tunpair {Δ σ₁ σ₂ τ}.
  #[global] Arguments tinl {Δ σ₁}.
  #[global] Arguments tinr {Δ} σ₁ {σ₂}.
  #[global] Arguments tcase {Δ σ₁ σ₂ τ}.
  #[global] Arguments tput {Δ}.
  #[global] Arguments tbind {Δ α τ}.

  (** The three newest variables. *)
  Definition x0 {Δ σ} : Term (Δ ▹ σ) σ := tvar here.
  Definition x1 {Δ σ τ} : Term (Δ ▹ σ ▹ τ) σ := tvar (there here).
  Definition x2 {Δ σ τ υ} : Term (Δ ▹ σ ▹ τ ▹ υ) σ := tvar (there (there here)).

  Definition Ren (Δ Δ' : Scope) : Type := forall σ, Var Δ σ -> Var Δ' σ.
  Definition Sub (Δ Δ' : Scope) : Type := forall σ, Var Δ σ -> Term Δ' σ.

  Definition weaken {Δ τ} : Ren Δ (Δ ▹ τ) := fun _ x => there x.

  Definition lift_ren {Δ Δ' τ} (ρ : Ren Δ Δ') : Ren (Δ ▹ τ) (Δ' ▹ τ)
    := var_cons (fun σ x => there (ρ σ x)) here.

  Fixpoint rename {Δ Δ'} (ρ : Ren Δ Δ') {σ} (t : Term Δ σ) : Term Δ' σ :=
    match t with
    | tvar _ x => tvar (ρ _ x)
    | tlet _ _ e e' => tlet (rename ρ e) (rename (lift_ren ρ) e')
    | tpair _ _ e₁ e₂ => tpair (rename ρ e₁) (rename ρ e₂)
    | tunpair _ _ _ e e' => tunpair (rename ρ e) (rename (lift_ren (lift_ren ρ)) e')
    | tinl _ σ₂ e => tinl σ₂ (rename ρ e)
    | tinr σ₁ _ e => tinr σ₁ (rename ρ e)
    | tcase _ _ _ e e₁ e₂ =>
        tcase (rename ρ e) (rename (lift_ren ρ) e₁) (rename (lift_ren ρ) e₂)
    | tput α a => tput α a
    | tbind _ _ e f => tbind (rename ρ e) (fun a => rename ρ (f a))
    end.

  Definition shift {Δ σ τ} (t : Term Δ σ) : Term (Δ ▹ τ) σ := rename weaken t.

  Definition lift_sub {Δ Δ' τ} (s : Sub Δ Δ') : Sub (Δ ▹ τ) (Δ' ▹ τ)
    := var_cons (fun σ x => shift (s σ x)) x0.

  Fixpoint subst {Δ Δ'} (s : Sub Δ Δ') {σ} (t : Term Δ σ) : Term Δ' σ :=
    match t with
    | tvar _ x => s _ x
    | tlet _ _ e e' => tlet (subst s e) (subst (lift_sub s) e')
    | tpair _ _ e₁ e₂ => tpair (subst s e₁) (subst s e₂)
    | tunpair _ _ _ e e' => tunpair (subst s e) (subst (lift_sub (lift_sub s)) e')
    | tinl _ σ₂ e => tinl σ₂ (subst s e)
    | tinr σ₁ _ e => tinr σ₁ (subst s e)
    | tcase _ _ _ e e₁ e₂ =>
        tcase (subst s e) (subst (lift_sub s) e₁) (subst (lift_sub s) e₂)
    | tput α a => tput α a
    | tbind _ _ e f => tbind (subst s e) (fun a => subst s (f a))
    end.

  Definition ren_sub {Δ Δ'} (ρ : Ren Δ Δ') : Sub Δ Δ' := fun σ x => tvar (ρ σ x).
  Definition id_sub {Δ} : Sub Δ Δ := fun _ x => tvar x.

  Definition subst1 {Δ σ τ} (t : Term (Δ ▹ σ) τ) (a : Term Δ σ) : Term Δ τ
    := subst (var_cons id_sub a) t.

  Definition subst2 {Δ σ₁ σ₂ τ} (t : Term (Δ ▹ σ₁ ▹ σ₂) τ) (a : Term Δ σ₁) (b : Term Δ σ₂)
    : Term Δ τ
    := subst (var_cons (var_cons id_sub a) b) t.

  Definition plug1 {Δ σ τ υ} (t : Term (Δ ▹ σ) τ) (a : Term (Δ ▹ υ) σ) : Term (Δ ▹ υ) τ
    := subst (var_cons (fun _ x => tvar (there x)) a) t.

  Definition plug2 {Δ σ τ υ₁ υ₂} (t : Term (Δ ▹ σ) τ) (a : Term (Δ ▹ υ₁ ▹ υ₂) σ)
    : Term (Δ ▹ υ₁ ▹ υ₂) τ
    := subst (var_cons (fun _ x => tvar (there (there x))) a) t.

  (** ** Fusion

      Each law takes the composite as an argument, with a pointwise equation. *)

  Lemma path_tbind {Δ} {α : FinType} {τ} {e e' : Term Δ (Lower α)} {f f' : α -> Term Δ τ}
    : e = e' -> f == f' -> tbind e f = tbind e' f'.
  Proof.
    exact (fun p q => ap011 tbind p (path_forall _ _ q)).
  Qed.

  Lemma path_tcase {Δ σ₁ σ₂ τ} {e e' : Term Δ (σ₁ ⊕ σ₂)}
    {e₁ e₁' : Term (Δ ▹ σ₁) τ} {e₂ e₂' : Term (Δ ▹ σ₂) τ}
    : e = e' -> e₁ = e₁' -> e₂ = e₂' -> tcase e e₁ e₂ = tcase e' e₁' e₂'.
  Proof.
    by intros [] [] [].
  Qed.

  (** The inductive step of every fusion law, given how it passes a binder. *)
  Local Ltac fuse under :=
    cbn [rename subst];
    lazymatch goal with
    | |- tlet _ _ = _ => refine (ap011 tlet _ _)
    | |- tpair _ _ = _ => refine (ap011 tpair _ _)
    | |- tunpair _ _ = _ => refine (ap011 tunpair _ _)
    | |- tinl _ _ = _ => refine (ap (tinl _) _)
    | |- tinr _ _ = _ => refine (ap (tinr _) _)
    | |- tcase _ _ _ = _ => refine (path_tcase _ _ _)
    | |- tput _ _ = _ => reflexivity
    | |- tbind _ _ = _ => refine (path_tbind _ (fun _ => _))
    end;
    auto using under with nocore.

  Lemma rename_as_subst {Δ σ} (t : Term Δ σ) {Δ'} (ρ : Ren Δ Δ') (s : Sub Δ Δ')
    : (forall τ x, tvar (ρ τ x) = s τ x) -> rename ρ t = subst s t.
  Proof.
    assert (under : forall Δ Δ' υ (ρ : Ren Δ Δ') s, (forall τ x, tvar (ρ τ x) = s τ x)
              -> forall τ (x : Var (Δ ▹ υ) τ), tvar (lift_ren ρ τ x) = lift_sub s τ x).
    { clear; intros Δ Δ' υ ρ s p; split_var; [exact (fun τ x => ap shift (p τ x)) | reflexivity]. }
    revert Δ' ρ s; induction t; intros Δ' ρ s p; [apply p | fuse under ..].
  Qed.

  Lemma subst_identity {Δ σ} (t : Term Δ σ) (s : Sub Δ Δ)
    : (forall τ x, s τ x = tvar x) -> subst s t = t.
  Proof.
    assert (under : forall Δ υ (s : Sub Δ Δ), (forall τ x, s τ x = tvar x)
              -> forall τ (x : Var (Δ ▹ υ) τ), lift_sub s τ x = tvar x).
    { clear; intros Δ υ s p; split_var; [exact (fun τ x => ap shift (p τ x)) | reflexivity]. }
    revert s; induction t; intros s p; [apply p | fuse under ..].
  Qed.

  Lemma subst_rename_as {Δ σ} (t : Term Δ σ) {Δ' Δ''} (ρ : Ren Δ Δ') (s : Sub Δ' Δ'') s'
    : (forall τ x, s τ (ρ τ x) = s' τ x) -> subst s (rename ρ t) = subst s' t.
  Proof.
    assert (under : forall Δ Δ' Δ'' υ (ρ : Ren Δ Δ') (s : Sub Δ' Δ'') s',
               (forall τ x, s τ (ρ τ x) = s' τ x)
               -> forall τ (x : Var (Δ ▹ υ) τ), lift_sub s τ (lift_ren ρ τ x) = lift_sub s' τ x).
    { clear; intros Δ Δ' Δ'' υ ρ s s' p.
      split_var; [exact (fun τ x => ap shift (p τ x)) | reflexivity]. }
    revert Δ' Δ'' ρ s s'; induction t; intros Δ' Δ'' ρ s s' p; [apply p | fuse under ..].
  Qed.

  Definition rename_subst_var {Δ Δ' σ} (ρ : Ren Δ Δ') (t : Term Δ σ)
    : rename ρ t = subst (ren_sub ρ) t
    := rename_as_subst t ρ _ (fun _ _ => 1).

  Definition subst_rename {Δ Δ' Δ'' σ} (s : Sub Δ' Δ'') (ρ : Ren Δ Δ') (t : Term Δ σ)
    : subst s (rename ρ t) = subst (fun τ x => s τ (ρ τ x)) t
    := subst_rename_as t ρ s _ (fun _ _ => 1).

  Lemma rename_rename {Δ Δ' Δ'' σ} (ρ' : Ren Δ' Δ'') (ρ : Ren Δ Δ') (t : Term Δ σ)
    : rename ρ' (rename ρ t) = rename (fun τ x => ρ' τ (ρ τ x)) t.
  Proof.
    exact (rename_subst_var ρ' _ @ subst_rename _ ρ t @ (rename_subst_var _ t)^).
  Qed.

  Lemma rename_shift {Δ Δ' σ τ} (ρ : Ren Δ Δ') (t : Term Δ σ)
    : rename (lift_ren (τ:=τ) ρ) (shift t) = shift (rename ρ t).
  Proof.
    exact (rename_rename (lift_ren ρ) weaken t @ (rename_rename weaken ρ t)^).
  Qed.

  Lemma rename_subst_as {Δ σ} (t : Term Δ σ) {Δ' Δ''} (s : Sub Δ Δ') (ρ : Ren Δ' Δ'') s'
    : (forall τ x, rename ρ (s τ x) = s' τ x) -> rename ρ (subst s t) = subst s' t.
  Proof.
    assert (under : forall Δ Δ' Δ'' υ (s : Sub Δ Δ') (ρ : Ren Δ' Δ'') s',
               (forall τ x, rename ρ (s τ x) = s' τ x)
               -> forall τ (x : Var (Δ ▹ υ) τ),
                   rename (lift_ren ρ) (lift_sub s τ x) = lift_sub s' τ x).
    { clear; intros Δ Δ' Δ'' υ s ρ s' p; split_var; [|reflexivity].
      exact (fun τ x => rename_shift _ _ @ ap shift (p τ x)). }
    revert Δ' Δ'' s ρ s'; induction t; intros Δ' Δ'' s ρ s' p; [apply p | fuse under ..].
  Qed.

  Definition rename_subst {Δ Δ' Δ'' σ} (ρ : Ren Δ' Δ'') (s : Sub Δ Δ') (t : Term Δ σ)
    : rename ρ (subst s t) = subst (fun τ x => rename ρ (s τ x)) t
    := rename_subst_as t s ρ _ (fun _ _ => 1).

  Lemma subst_shift {Δ Δ' σ τ} (s : Sub Δ Δ') (t : Term Δ σ)
    : subst (lift_sub (τ:=τ) s) (shift t) = shift (subst s t).
  Proof.
    exact (subst_rename (lift_sub s) weaken t @ (rename_subst weaken s t)^).
  Qed.

  Lemma subst_subst_as {Δ σ} (t : Term Δ σ) {Δ' Δ''} (s : Sub Δ Δ') (r : Sub Δ' Δ'') s'
    : (forall τ x, subst r (s τ x) = s' τ x) -> subst r (subst s t) = subst s' t.
  Proof.
    assert (under : forall Δ Δ' Δ'' υ (s : Sub Δ Δ') (r : Sub Δ' Δ'') s',
               (forall τ x, subst r (s τ x) = s' τ x)
               -> forall τ (x : Var (Δ ▹ υ) τ),
                   subst (lift_sub r) (lift_sub s τ x) = lift_sub s' τ x).
    { clear; intros Δ Δ' Δ'' υ s r s' p; split_var; [|reflexivity].
      exact (fun τ x => subst_shift _ _ @ ap shift (p τ x)). }
    revert Δ' Δ'' s r s'; induction t; intros Δ' Δ'' s r s' p; [apply p | fuse under ..].
  Qed.

  Definition subst_subst {Δ Δ' Δ'' σ} (r : Sub Δ' Δ'') (s : Sub Δ Δ') (t : Term Δ σ)
    : subst r (subst s t) = subst (fun τ x => subst r (s τ x)) t
    := subst_subst_as t s r _ (fun _ _ => 1).

  Definition subst_id {Δ σ} (t : Term Δ σ) : subst id_sub t = t
    := subst_identity t _ (fun _ _ => 1).

  Definition rename_id {Δ σ} (t : Term Δ σ) : rename (fun _ x => x) t = t
    := rename_subst_var _ t @ subst_id t.

  Lemma subst_ext {Δ Δ' σ} (s s' : Sub Δ Δ') (t : Term Δ σ)
    : (forall τ x, s τ x = s' τ x) -> subst s t = subst s' t.
  Proof.
    intros p; apply (ap (fun s => subst s t)).
    funext τ x; apply p.
  Qed.

  Lemma rename_ext {Δ Δ' σ} (ρ ρ' : Ren Δ Δ') (t : Term Δ σ)
    : (forall τ x, ρ τ x = ρ' τ x) -> rename ρ t = rename ρ' t.
  Proof.
    intros p; apply (ap (fun ρ => rename ρ t)).
    funext τ x; apply p.
  Qed.

  Definition subst_cons_shift {Δ Δ' σ τ} (s : Sub Δ Δ') (a : Term Δ' τ) (t : Term Δ σ)
    : subst (var_cons s a) (shift t) = subst s t
    := subst_rename (var_cons s a) weaken t.

  Definition subst1_shift {Δ σ τ} (t : Term Δ σ) (a : Term Δ τ) : subst1 (shift t) a = t
    := subst_rename (var_cons id_sub a) weaken t @ subst_id t.

  Lemma rename_subst1 {Δ Δ' σ τ} (ρ : Ren Δ Δ') (t : Term (Δ ▹ σ) τ) a
    : rename ρ (subst1 t a) = subst1 (rename (lift_ren ρ) t) (rename ρ a).
  Proof.
    refine (rename_subst _ _ _ @ (subst_rename_as _ _ _ _ _)^); by split_var.
  Qed.

  Lemma rename_subst2 {Δ Δ' σ₁ σ₂ τ} (ρ : Ren Δ Δ') (t : Term (Δ ▹ σ₁ ▹ σ₂) τ) a b
    : rename ρ (subst2 t a b)
      = subst2 (rename (lift_ren (lift_ren ρ)) t) (rename ρ a) (rename ρ b).
  Proof.
    refine (rename_subst _ _ _ @ (subst_rename_as _ _ _ _ _)^); by repeat split_var.
  Qed.

  Lemma rename_plug1 {Δ Δ' σ τ υ} (ρ : Ren Δ Δ') (t : Term (Δ ▹ σ) τ) (a : Term (Δ ▹ υ) σ)
    : rename (lift_ren ρ) (plug1 t a) = plug1 (rename (lift_ren ρ) t) (rename (lift_ren ρ) a).
  Proof.
    refine (rename_subst _ _ _ @ (subst_rename_as _ _ _ _ _)^); by split_var.
  Qed.

  Lemma rename_plug2 {Δ Δ' σ τ υ₁ υ₂} (ρ : Ren Δ Δ') (t : Term (Δ ▹ σ) τ)
    (a : Term (Δ ▹ υ₁ ▹ υ₂) σ)
    : rename (lift_ren (lift_ren ρ)) (plug2 t a)
      = plug2 (rename (lift_ren ρ) t) (rename (lift_ren (lift_ren ρ)) a).
  Proof.
    refine (rename_subst _ _ _ @ (subst_rename_as _ _ _ _ _)^); by split_var.
  Qed.

  (** ** Unitaries *)

  Lemma rename_transport {Δ Δ' σ τ} (ρ : Ren Δ Δ') (U : σ = τ) (t : Term Δ σ)
    : rename ρ (U # t) = U # rename ρ t.
  Proof.
    by destruct U.
  Qed.

  Lemma subst_transport {Δ Δ' σ τ} (s : Sub Δ Δ') (U : σ = τ) (t : Term Δ σ)
    : subst s (U # t) = U # subst s t.
  Proof.
    by destruct U.
  Qed.
End Terms.

Arguments lift_ren {_ _ Δ Δ' τ} ρ σ !x / : rename.
Arguments lift_sub {_ _ Δ Δ' τ} s σ !x / : rename.
