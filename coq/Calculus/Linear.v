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

  Definition split_union {Δ} {P Q : Ctx Δ -> Type} {Γ₁ Γ₂} (p : P Γ₁) (q : Q Γ₂)
    (d : disjoint Γ₁ Γ₂ = true) : Split (union Γ₁ Γ₂) P Q
    := split_ctx (merge_union _ _ d) p q.
End Linear.

Arguments elaborate : simpl never.

(** Terms other than constructors are looked up in this database. *)
Create HintDb linear discriminated.

Ltac infer_context :=
  let split_with right :=
    simple notypeclasses refine (split_union _ _ _);
      [shelve | shelve | infer_context | cbv beta; right | reflexivity] in
  let binder := eapply linear_binder; [infer_context | reflexivity] in
  cbv beta;
  lazymatch goal with
  | |- Linear _ ?t =>
      lazymatch t with
      | tvar _ => exact idpath
      | tput _ _ => exact idpath
      | tlet _ _ => split_with binder
      | tpair _ _ => split_with infer_context
      | tunpair _ _ => split_with ltac:(eapply linear_binders; [infer_context | reflexivity])
      | tinl _ ?e => change (Linear _ e); infer_context
      | tinr _ ?e => change (Linear _ e); infer_context
      | tcase _ _ _ =>
          split_with ltac:(split; [binder | eapply linear_in; [infer_context | reflexivity]])
      | tbind _ _ => split_with ltac:(intro; infer_context)
      | transport _ _ _ => apply linear_transport; infer_context
      | erase _ => apply linear_erase
      | _ => first [ eassumption | solve [eauto 2 with linear nocore]
                   | let t' := eval hnf in t in progress change t with t'; infer_context ]
      end
  end.

Ltac linear := solve [eapply linear_in; [infer_context | reflexivity]].
