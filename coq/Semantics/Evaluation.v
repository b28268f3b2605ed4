(** * The meaning of an expression depends on its syntax alone

    [Evaluates g t a] says that the term [t] has the value [a] when its
    variables have the values [g].  It mentions no context, so it commutes with
    substitution in the usual way, and it agrees with [den] on expressions. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Semantics.Denotation.

Section Evaluation.
  Context `{Univalence} {R : StarRing}.

  (** The value [a] comes from one that satisfies [P], by a linear map that satisfies [Q]. *)
  Inductive Through {σ τ} (P : Density σ -> Type) (Q : (Density σ -> Density τ) -> Type)
    (a : Density τ) : Type :=
  | through v F (value : P v) (linear : IsLinear F) (continuation : Q F) (result : F v = a).

  #[global] Arguments through {σ τ P Q a}.

  Fixpoint Evaluates {Δ} (g : Env Δ) {σ} (t : Term Δ σ) {struct t} : Density σ -> Type :=
    match t with
    | tvar σ x => fun a => g σ x = a
    | tlet _ _ e e' =>
        Through (Evaluates g e) (fun F => forall ρ, Evaluates (env_cons g ρ) e' (F ρ))
    | tpair _ _ e₁ e₂ => fun a =>
        {v : _ & {w : _ & Evaluates g e₁ v * Evaluates g e₂ w * (kron v w = a)}}
    | tunpair _ _ _ e e' =>
        Through (Evaluates g e)
          (fun F => forall ρ κ, Evaluates (env_cons (env_cons g ρ) κ) e' (F (kron ρ κ)))
    | tinl _ _ e => fun a => {v : _ & Evaluates g e v * (dinl v = a)}
    | tinr _ _ e => fun a => {v : _ & Evaluates g e v * (dinr v = a)}
    | tcase _ _ _ e e₁ e₂ => fun a =>
        {v : _ & {F₁ : _ & {F₂ : _ & Evaluates g e v
           * (IsLinear F₁ * forall ρ, Evaluates (env_cons g ρ) e₁ (F₁ ρ))
           * (IsLinear F₂ * forall ρ, Evaluates (env_cons g ρ) e₂ (F₂ ρ))
           * (dadd (F₁ (block1 v)) (F₂ (block2 v)) = a)}}}
    | tput _ x => fun a => unit_op x x = a
    | tbind α _ e f => fun a =>
        {v : Density (Lower α) & {w : α -> _ & Evaluates g e v
           * (forall x, Evaluates g (f x) (w x)) * (comb α (fun x => v x x) w = a)}}
    end.

  (** The body [t] of a binder means the linear map [F]. *)
  Definition Body {Δ σ τ} (g : Env Δ) (t : Term (Δ ▹ σ) τ) (F : Density σ -> Density τ) : Type
    := IsLinear F * forall ρ, Evaluates (env_cons g ρ) t (F ρ).

  Section Rules.
    Context {Δ : Scope} {g : Env Δ}.

    Lemma evaluates_to {σ} {t : Term Δ σ} {a b} : Evaluates g t a -> a = b -> Evaluates g t b.
    Proof.
      by intros p [].
    Qed.

    Definition evaluates_let {σ τ} {e} {e' : Term (Δ ▹ σ) τ} {v F}
      (p : Evaluates g e v) (q : Body g e' F) : Evaluates g (tlet e e') (F v)
      := through v F p (fst q) (snd q) 1.

    Definition evaluates_pair {σ τ} {e : Term Δ σ} {e' : Term Δ τ} {v w}
      (p : Evaluates g e v) (q : Evaluates g e' w) : Evaluates g (tpair e e') (kron v w)
      := (v; w; (p, q, 1)).

    Definition evaluates_unpair {σ₁ σ₂ τ} {e} {e' : Term (Δ ▹ σ₁ ▹ σ₂) τ} {v F}
      (p : Evaluates g e v) (linear : IsLinear F)
      (q : forall ρ κ, Evaluates (env_cons (env_cons g ρ) κ) e' (F (kron ρ κ)))
      : Evaluates g (tunpair e e') (F v)
      := through v F p linear q 1.

    Definition evaluates_inl {σ τ} {e : Term Δ σ} {v} (p : Evaluates g e v)
      : Evaluates g (tinl τ e) (dinl v) := (v; (p, 1)).

    Definition evaluates_inr {σ τ} {e : Term Δ σ} {v} (p : Evaluates g e v)
      : Evaluates g (tinr τ e) (dinr v) := (v; (p, 1)).

    Definition evaluates_case {σ₁ σ₂ τ} {e} {e₁ : Term (Δ ▹ σ₁) τ} {e₂ : Term (Δ ▹ σ₂) τ} {v F₁ F₂}
      (p : Evaluates g e v) (q₁ : Body g e₁ F₁) (q₂ : Body g e₂ F₂)
      : Evaluates g (tcase e e₁ e₂) (dadd (F₁ (block1 v)) (F₂ (block2 v)))
      := (v; F₁; F₂; (p, q₁, q₂, 1)).

    Definition evaluates_put (α : FinType) (x : α) : Evaluates g (tput α x) (unit_op x x) := 1.

    Definition evaluates_bind {α : FinType} {τ} {e} {f : α -> Term Δ τ} {v : Density (Lower α)} {w}
      (p : Evaluates g e v) (q : forall x, Evaluates g (f x) (w x))
      : Evaluates g (tbind e f) (comb α (fun x => v x x) w)
      := (v; w; (p, q, 1)).

    Lemma evaluates_transport {σ τ} (U : σ = τ) {t : Term Δ σ} {v}
      : Evaluates g t v -> Evaluates g (U # t) (transport Density U v).
    Proof.
      by destruct U.
    Qed.
  End Rules.

  Theorem evaluates_den {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) g : Evaluates g (erase e) (den e g).
  Proof.
    induction e as [| ? ? ? ? ? ? m e IH e' IH' | ? ? ? ? ? ? m e IH e' IH'
                   | ? ? ? ? ? ? ? m e IH e' IH' | ? ? ? ? e IH | ? ? ? ? e IH
                   | ? ? ? ? ? ? ? m e IH e₁ IH₁ e₂ IH₂ | | ? ? ? ? ? ? m e IH f IH'].
    - reflexivity.
    - exact (evaluates_let (IH g) (multilinear_new g (is_multilinear (den e')), fun _ => IH' _)).
    - exact (evaluates_pair (IH g) (IH' g)).
    - pose (bilinear := multilinear_new2 g (is_multilinear (den e'))).
      exact (evaluates_unpair (IH g) (islinear_dlift _ bilinear)
               (fun ρ κ => evaluates_to (IH' _) (dlift_kron _ bilinear ρ κ)^)).
    - exact (evaluates_inl (IH g)).
    - exact (evaluates_inr (IH g)).
    - exact (evaluates_case (IH g) (multilinear_new g (is_multilinear (den e₁)), fun _ => IH₁ _)
               (multilinear_new g (is_multilinear (den e₂)), fun _ => IH₂ _)).
    - reflexivity.
    - exact (evaluates_bind (IH g) (fun a => IH' a g)).
  Qed.

  Lemma linear_evaluates {Δ} {Γ : Ctx Δ} {σ} {t : Term Δ σ} g
    : Linear Γ t -> {a : Density σ & Evaluates g t a}.
  Proof.
    intros l; destruct (linear_preimage t l) as [e []]; exact (den e g; evaluates_den e g).
  Qed.

  Lemma linear_body {Δ} {Γ : Ctx Δ} {σ τ} {t : Term (Δ ▹ σ) τ} g
    : Linear (Γ ,, σ) t -> {F : Density σ -> Density τ & Body g t F}.
  Proof.
    intros l; destruct (linear_preimage t l) as [e []].
    exact (_; (multilinear_new g (is_multilinear (den e)), fun _ => evaluates_den e _)).
  Qed.

  Theorem evaluates_unique {Δ} {g : Env Δ} {σ} {t : Term Δ σ} {a b}
    : Evaluates g t a -> Evaluates g t b -> a = b.
  Proof.
    induction t as [| ? ? ? ? IH ? IH' | ? ? ? ? IH ? IH' | ? ? ? ? ? IH ? IH' | ? ? ? ? IH
                   | ? ? ? ? IH | ? ? ? ? ? IH ? IH₁ ? IH₂ | | ? α ? ? IH ? IH'].
    - exact (fun p q => p^ @ q).
    - intros [v F p _ q []] [v' F' p' _ q' []].
      exact (IH' _ _ _ (q v) (q' v) @ ap F' (IH _ _ _ p p')).
    - intros [v [w [[p q] []]]] [v' [w' [[p' q'] []]]].
      exact (ap011 kron (IH _ _ _ p p') (IH' _ _ _ q q')).
    - intros [v F p l q []] [v' F' p' l' q' []].
      exact (linear_ext_kron F F' l l' (fun ρ κ => IH' _ _ _ (q ρ κ) (q' ρ κ)) v
             @ ap F' (IH _ _ _ p p')).
    - intros [v [p []]] [v' [p' []]]; exact (ap dinl (IH _ _ _ p p')).
    - intros [v [p []]] [v' [p' []]]; exact (ap dinr (IH _ _ _ p p')).
    - intros [v [F₁ [F₂ [[[p [_ q₁]] [_ q₂]] []]]]] [v' [G₁ [G₂ [[[p' [_ r₁]] [_ r₂]] []]]]].
      destruct (IH _ _ _ p p').
      exact (ap011 dadd (IH₁ _ _ _ (q₁ _) (r₁ _)) (IH₂ _ _ _ (q₂ _) (r₂ _))).
    - exact (fun p q => p^ @ q).
    - intros [v [w [[p q] []]]] [v' [w' [[p' q'] []]]]; destruct (IH _ _ _ p p').
      exact (comb_ext_r α _ w w' (fun x => IH' x _ _ _ (q x) (q' x))).
  Qed.

  (** ** Substitution *)

  (** Renaming and substitution are the same induction; they differ in how a
      variable's value is carried under a binder. *)
  Local Lemma evaluates_subst_by (Carries : forall Δ Δ', Sub Δ Δ' -> Env Δ -> Env Δ' -> Type)
    (at_var : forall Δ Δ' s g g', Carries Δ Δ' s g g' -> forall σ x, Evaluates g' (s σ x) (g σ x))
    (under : forall Δ Δ' s g g' σ (ρ : Density σ),
        Carries Δ Δ' s g g' -> Carries _ _ (lift_sub s) (env_cons g ρ) (env_cons g' ρ))
    {Δ σ} (t : Term Δ σ) {Δ'} s g g' a
    : Carries Δ Δ' s g g' -> Evaluates g t a -> Evaluates g' (subst s t) a.
  Proof.
    revert Δ' s g g' a.
    induction t as [| ? ? ? ? IH ? IH' | ? ? ? ? IH ? IH' | ? ? ? ? ? IH ? IH' | ? ? ? ? IH
                   | ? ? ? ? IH | ? ? ? ? ? IH ? IH₁ ? IH₂ | | ? α ? ? IH ? IH'];
      intros Δ' s g g' a c.
    - intros []; exact (at_var _ _ _ _ _ c _ _).
    - intros [v F p l q []].
      exact (evaluates_let (IH _ _ _ _ _ c p)
               (l, fun ρ => IH' _ _ _ _ _ (under _ _ _ _ _ _ ρ c) (q ρ))).
    - intros [v [w [[p q] []]]]; exact (evaluates_pair (IH _ _ _ _ _ c p) (IH' _ _ _ _ _ c q)).
    - intros [v F p l q []]; refine (evaluates_unpair (IH _ _ _ _ _ c p) l (fun ρ κ => _)).
      exact (IH' _ _ _ _ _ (under _ _ _ _ _ _ κ (under _ _ _ _ _ _ ρ c)) (q ρ κ)).
    - intros [v [p []]]; exact (evaluates_inl (IH _ _ _ _ _ c p)).
    - intros [v [p []]]; exact (evaluates_inr (IH _ _ _ _ _ c p)).
    - intros [v [F₁ [F₂ [[[p [l₁ q₁]] [l₂ q₂]] []]]]].
      exact (evaluates_case (IH _ _ _ _ _ c p)
               (l₁, fun ρ => IH₁ _ _ _ _ _ (under _ _ _ _ _ _ ρ c) (q₁ ρ))
               (l₂, fun ρ => IH₂ _ _ _ _ _ (under _ _ _ _ _ _ ρ c) (q₂ ρ))).
    - exact idmap.
    - intros [v [w [[p q] []]]].
      exact (evaluates_bind (IH _ _ _ _ _ c p) (fun x => IH' x _ _ _ _ _ c (q x))).
  Qed.

  Lemma evaluates_rename {Δ Δ'} (ρ : Ren Δ Δ') {g : Env Δ} {g' : Env Δ'} {σ} {t : Term Δ σ} {a}
    : Evaluates g t a -> (forall τ x, g' τ (ρ τ x) = g τ x) -> Evaluates g' (rename ρ t) a.
  Proof.
    intros p same; rewrite rename_subst_var.
    refine (evaluates_subst_by
              (fun Δ Δ' s g g' => forall τ x, {y : Var Δ' τ & (tvar y = s τ x) * (g' τ y = g τ x)})
              _ _ t _ g g' a (fun τ x => (ρ τ x; (1, same τ x))) p); clear.
    - intros Δ Δ' s g g' c σ x; by destruct (c σ x) as [y [[] q]].
    - intros Δ Δ' s g g' σ ρ c; split_var; [|exact (here; (1, 1))].
      intros τ x; destruct (c τ x) as [y [p q]]; exact (there y; (ap shift p, q)).
  Qed.

  Theorem evaluates_subst {Δ Δ'} (s : Sub Δ Δ') {g : Env Δ} {g' : Env Δ'} {σ} {t : Term Δ σ} {a}
    : Evaluates g t a -> (forall τ x, Evaluates g' (s τ x) (g τ x)) -> Evaluates g' (subst s t) a.
  Proof.
    intros p c.
    refine (evaluates_subst_by (fun Δ Δ' s g g' => forall τ x, Evaluates g' (s τ x) (g τ x))
              (fun _ _ _ _ _ => idmap) _ t s g g' a c p); clear.
    intros Δ Δ' s g g' σ ρ c; split_var; [|reflexivity].
    exact (fun τ x => evaluates_rename weaken (c τ x) (fun _ _ => 1)).
  Qed.

  Lemma evaluates_subst_cons {Δ Δ'} (ρ : Ren Δ Δ') {g : Env Δ} {g' : Env Δ'} {σ τ}
    {t : Term (Δ ▹ σ) τ} {e v a}
    : Evaluates (env_cons g v) t a -> Evaluates g' e v -> (forall υ x, g' υ (ρ υ x) = g υ x)
      -> Evaluates g' (subst (var_cons (ren_sub ρ) e) t) a.
  Proof.
    intros p q same; apply (evaluates_subst _ p); split_var; [exact same | exact q].
  Qed.

  Definition evaluates_subst1 {Δ} {g : Env Δ} {σ τ} {t : Term (Δ ▹ σ) τ} {e v a}
    (p : Evaluates (env_cons g v) t a) (q : Evaluates g e v) : Evaluates g (subst1 t e) a
    := evaluates_subst_cons (fun _ x => x) p q (fun _ _ => 1).

  Lemma den_evaluates {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) {g a}
    : Evaluates g (erase e) a -> den e g = a.
  Proof.
    exact (evaluates_unique (evaluates_den e g)).
  Qed.

  Lemma den_elaborate {Δ} {Γ : Ctx Δ} {σ} {t : Term Δ σ} (l : Linear Γ t) {g a}
    : Evaluates g t a -> den (elaborate t l) g = a.
  Proof.
    intros p; apply den_evaluates; by rewrite erase_elaborate.
  Qed.

  (** [Paper: substitution lemma, Section 6.2] Substitution is composition. *)
  Theorem den_qsubst {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ) {σ τ}
    (e : QExp Γ₁ σ) (e' : QExp (Γ₂ ,, σ) τ) g
    : den (qsubst m e e') g = den e' (env_cons g (den e g)).
  Proof.
    exact (den_elaborate _ (evaluates_subst1 (evaluates_den e' _) (evaluates_den e g))).
  Qed.

  (** [Paper: substitution lemma, Section 6.2] *)
  Corollary denote_qsubst {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ) {σ τ}
    (e : QExp Γ₁ σ) (e' : QExp (Γ₂ ,, σ) τ)
    : ⟦qsubst m e e'⟧ = ⟦qlet m e e'⟧.
  Proof.
    exact (path_denote _ (qlet m e e') (den_qsubst m e e')).
  Qed.

  (** ** Linear functions *)

  Lemma body_channel {Δ} (g : Env Δ) {σ τ} (f : σ ⊸ τ) : Body g (open_body f) (channel f).
  Proof.
    refine (islinear_channel f, fun ρ => evaluates_rename _ (evaluates_den (body f) _) _).
    split_var; [exact (fun υ x => Empty_rec (var_nil υ x)) | reflexivity].
  Qed.

  Definition evaluates_call {Δ} {g : Env Δ} {σ τ} (f : σ ⊸ τ) {t v} (p : Evaluates g t v)
    : Evaluates g (f · t) (channel f v)
    := evaluates_let p (body_channel g f).

  Lemma den_force {Δ} {Γ : Ctx Δ} {σ τ} (f : σ ⊸ τ) (e : QExp Γ σ) g
    : den (force f e) g = channel f (den e g).
  Proof.
    exact (den_elaborate _ (evaluates_subst1 (snd (body_channel g f) _) (evaluates_den e g))).
  Qed.

  Definition channel_fn {σ τ} {t : Term (ε ▹ σ) τ} l {ρ a}
    : Evaluates (env_cons var_nil ρ) t a -> channel (fn t l) ρ = a
    := den_elaborate l.
End Evaluation.
