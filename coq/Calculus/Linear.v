(** * Which terms are expressions

<<
    Linear Γ t       the term t is the syntax of an expression in Γ
    elaborate t l    that expression
    linear           a tactic for [Linear Γ t], when the scope is concrete
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.QExp.

Section Linear.
  Context `{Univalence} {R : StarRing}.

  (** [Γ] splits into a part that satisfies [P] and a part that satisfies [Q]. *)
  Inductive Split {Δ} (Γ : Ctx Δ) (P Q : Ctx Δ -> Type) : Type :=
  | split_ctx {Γ₁ Γ₂} (m : Merge Γ₁ Γ₂ Γ) (p : P Γ₁) (q : Q Γ₂).

  #[global] Arguments split_ctx {Δ Γ P Q Γ₁ Γ₂}.

  Fixpoint Linear {Δ} (Γ : Ctx Δ) {σ} (t : Term Δ σ) {struct t} : Type :=
    match t with
    | tvar _ x => only x = Γ
    | tlet σ _ e e' => Split Γ (fun Γ => Linear Γ e) (fun Γ => Linear (Γ ,, σ) e')
    | tpair _ _ e₁ e₂ => Split Γ (fun Γ => Linear Γ e₁) (fun Γ => Linear Γ e₂)
    | tunpair σ₁ σ₂ _ e e' => Split Γ (fun Γ => Linear Γ e) (fun Γ => Linear (Γ ,, σ₁ ,, σ₂) e')
    | tinl _ _ e | tinr _ _ e => Linear Γ e
    | tcase σ₁ σ₂ _ e e₁ e₂ =>
        Split Γ (fun Γ => Linear Γ e) (fun Γ => Linear (Γ ,, σ₁) e₁ * Linear (Γ ,, σ₂) e₂)
    | tput _ _ => ∅ = Γ
    | tbind _ _ e f => Split Γ (fun Γ => Linear Γ e) (fun Γ => forall a, Linear Γ (f a))
    end.

  Lemma linear_erase {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) : Linear Γ (erase e).
  Proof.
    induction e; cbn; try exact idpath; try assumption; by apply (split_ctx m).
  Qed.

  Lemma linear_preimage {Δ} {Γ : Ctx Δ} {σ} (t : Term Δ σ)
    : Linear Γ t -> {e : QExp Γ σ & erase e = t}.
  Proof.
    induction t as [Δ σ x | Δ σ τ t IH t' IH' | Δ σ τ t IH t' IH' | Δ σ₁ σ₂ τ t IH t' IH'
                   | Δ σ τ t IH | Δ σ τ t IH | Δ σ₁ σ₂ τ t IH t₁ IH₁ t₂ IH₂ | Δ α a
                   | Δ α τ t IH f IH'].
    - intros []; exact (qvar x; 1).
    - intros [Γ₁ Γ₂ m l l'].
      exact (qlet m (IH _ l).1 (IH' _ l').1; ap011 tlet (IH _ l).2 (IH' _ l').2).
    - intros [Γ₁ Γ₂ m l l'].
      exact (qpair m (IH _ l).1 (IH' _ l').1; ap011 tpair (IH _ l).2 (IH' _ l').2).
    - intros [Γ₁ Γ₂ m l l'].
      exact (qunpair m (IH _ l).1 (IH' _ l').1; ap011 tunpair (IH _ l).2 (IH' _ l').2).
    - intros l; exact (qinl τ (IH _ l).1; ap _ (IH _ l).2).
    - intros l; exact (qinr σ (IH _ l).1; ap _ (IH _ l).2).
    - intros [Γ₁ Γ₂ m l [l₁ l₂]].
      exists (qcase m (IH _ l).1 (IH₁ _ l₁).1 (IH₂ _ l₂).1).
      exact (path_tcase (IH _ l).2 (IH₁ _ l₁).2 (IH₂ _ l₂).2).
    - intros []; exact (qput α a; 1).
    - intros [Γ₁ Γ₂ m l l'].
      exists (qbind m (IH _ l).1 (fun a => (IH' a _ (l' a)).1)).
      exact (path_tbind (IH _ l).2 (fun a => (IH' a _ (l' a)).2)).
  Qed.

  Definition elaborate {Δ} {Γ : Ctx Δ} {σ} (t : Term Δ σ) (l : Linear Γ t) : QExp Γ σ
    := (linear_preimage t l).1.

  Definition erase_elaborate {Δ} {Γ : Ctx Δ} {σ} (t : Term Δ σ) (l : Linear Γ t)
    : erase (elaborate t l) = t
    := (linear_preimage t l).2.

  Lemma linear_transport {Δ} {Γ : Ctx Δ} {σ τ} (U : σ = τ) {t : Term Δ σ}
    : Linear Γ t -> Linear Γ (U # t).
  Proof.
    by destruct U.
  Qed.

  Lemma linear_untransport {Δ} {Γ : Ctx Δ} {σ τ} (U : σ = τ) {t : Term Δ σ}
    : Linear Γ (U # t) -> Linear Γ t.
  Proof.
    by destruct U.
  Qed.

  (** ** The typing rules *)

  Definition linear_var {Δ σ} (x : Var Δ σ) : Linear (only x) (tvar x) := 1.

  Definition linear_put {Δ} (α : FinType) (a : α) : Linear (empty_ctx Δ) (tput α a) := 1.

  Definition linear_inl {Δ} {Γ : Ctx Δ} {σ} τ {e : Term Δ σ} (l : Linear Γ e) : Linear Γ (tinl τ e)
    := l.

  Definition linear_inr {Δ} {Γ : Ctx Δ} {σ} τ {e : Term Δ σ} (l : Linear Γ e) : Linear Γ (tinr τ e)
    := l.

  Section Rules.
    Context {Δ : Scope} {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ).

    Definition linear_let {σ τ} {e : Term Δ σ} {e' : Term (Δ ▹ σ) τ}
      : Linear Γ₁ e -> Linear (Γ₂ ,, σ) e' -> Linear Γ (tlet e e')
      := fun l l' => split_ctx m l l'.

    Definition linear_pair {σ τ} {e : Term Δ σ} {e' : Term Δ τ}
      : Linear Γ₁ e -> Linear Γ₂ e' -> Linear Γ (tpair e e')
      := fun l l' => split_ctx m l l'.

    Definition linear_unpair {σ₁ σ₂ τ} {e} {e' : Term (Δ ▹ σ₁ ▹ σ₂) τ}
      : Linear Γ₁ e -> Linear (Γ₂ ,, σ₁ ,, σ₂) e' -> Linear Γ (tunpair e e')
      := fun l l' => split_ctx m l l'.

    Definition linear_case {σ₁ σ₂ τ} {e} {e₁ : Term (Δ ▹ σ₁) τ} {e₂ : Term (Δ ▹ σ₂) τ}
      : Linear Γ₁ e -> Linear (Γ₂ ,, σ₁) e₁ -> Linear (Γ₂ ,, σ₂) e₂ -> Linear Γ (tcase e e₁ e₂)
      := fun l l₁ l₂ => split_ctx m l (l₁, l₂).

    Definition linear_bind {α : FinType} {τ} {e} {f : α -> Term Δ τ}
      : Linear Γ₁ e -> (forall a, Linear Γ₂ (f a)) -> Linear Γ (tbind e f)
      := fun l l' => split_ctx m l l'.
  End Rules.

  (** ** Inferring the context, from the leaves up *)

  Lemma linear_in {Δ} {Γ Γ' : Ctx Δ} {σ} {t : Term Δ σ} : Linear Γ' t -> Γ' = Γ -> Linear Γ t.
  Proof.
    by intros l [].
  Qed.

  Lemma linear_binder {Δ σ τ} {Γ : Ctx (Δ ▹ σ)} {t : Term (Δ ▹ σ) τ}
    : Linear Γ t -> snd Γ = true -> Linear (fst Γ ,, σ) t.
  Proof.
    exact (fun l p => linear_in l (path_prod' 1 p)).
  Qed.

  Lemma linear_binders {Δ σ₁ σ₂ τ} {Γ : Ctx (Δ ▹ σ₁ ▹ σ₂)} {t : Term (Δ ▹ σ₁ ▹ σ₂) τ}
    : Linear Γ t -> (snd (fst Γ), snd Γ) = (true, true) -> Linear (fst (fst Γ) ,, σ₁ ,, σ₂) t.
  Proof.
    exact (fun l p => linear_in l (path_prod' (path_prod' 1 (ap fst p)) (ap snd p))).
  Qed.
End Linear.

Arguments elaborate : simpl never.

(** Terms other than constructors are looked up in this database. *)
Create HintDb linear discriminated.

Ltac infer_context :=
  let binder := notypeclasses refine (linear_binder _ _); [infer_context | reflexivity] in
  cbv beta;
  lazymatch goal with
  | |- Linear _ ?t =>
      lazymatch t with
      | tvar ?x => exact (linear_var x)
      | tput ?α ?a => exact (linear_put α a)
      | tlet ?e ?e' =>
          notypeclasses refine (linear_let (merge_union _ _ _) _ _);
          [ | infer_context | binder]; reflexivity
      | @tpair _ _ _ ?σ ?τ _ _ =>
          notypeclasses refine (linear_pair (σ:=σ) (τ:=τ) (merge_union _ _ _) _ _);
          [ | infer_context ..]; reflexivity
      | tunpair _ _ =>
          notypeclasses refine (linear_unpair (merge_union _ _ _) _ (linear_binders _ _));
          [ | infer_context | infer_context | ]; reflexivity
      | tinl ?τ ?e => notypeclasses refine (linear_inl τ (e:=e) _); infer_context
      | tinr ?τ ?e => notypeclasses refine (linear_inr τ (e:=e) _); infer_context
      | tcase _ _ _ =>
          notypeclasses refine (linear_case (merge_union _ _ _) _ _ (linear_in _ _));
          [ | infer_context | binder | infer_context | ]; reflexivity
      | tbind _ _ =>
          notypeclasses refine (linear_bind (merge_union _ _ _) _ _);
          [ | infer_context | intro; infer_context]; reflexivity
      | transport _ ?U _ => notypeclasses refine (linear_transport U _); infer_context
      | erase ?e => exact (linear_erase e)
      | _ => first [ match goal with l : Linear _ t |- _ => exact l end
                   | solve [eauto 1 with linear nocore]
                   | let t' := eval hnf in t in progress change t with t'; infer_context ]
      end
  end.

Ltac linear := solve [notypeclasses refine (linear_in _ _); [infer_context | reflexivity]].
