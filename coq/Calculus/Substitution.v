(** * Linear substitution (paper, Section 3.1)

    Substituting expressions with disjoint contexts for the live variables of
    an expression gives an expression.

<<
    Thinning Δ Δ'       Δ' is Δ with more variables, none of them live
    LinearSub s Γ Γ'    s shares Γ' out among the live variables of Γ
    qweaken e           e under one more binder, which it does not use
    qsubst m e e'       the paper's e'{e/x}
    qsubst2 ...         the paper's e'{e₁/x₁,e₂/x₂}
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Linear.

Section Substitution.
  Context `{Univalence} {R : StarRing}.

  (** ** Adding variables that are not live *)

  Inductive Thinning : Scope -> Scope -> Type :=
  | thin_id {Δ} : Thinning Δ Δ
  | thin_none {Δ} : Thinning ε Δ
  | thin_keep {Δ Δ'} σ : Thinning Δ Δ' -> Thinning (Δ ▹ σ) (Δ' ▹ σ)
  | thin_skip {Δ Δ'} σ : Thinning Δ Δ' -> Thinning Δ (Δ' ▹ σ).

  Fixpoint thin_var {Δ Δ'} (θ : Thinning Δ Δ') : Ren Δ Δ' :=
    match θ with
    | thin_id _ => fun _ x => x
    | thin_none _ => var_nil
    | thin_keep _ _ _ θ => lift_ren (thin_var θ)
    | thin_skip _ _ _ θ => fun σ x => there (thin_var θ σ x)
    end.

  Fixpoint thin_ctx {Δ Δ'} (θ : Thinning Δ Δ') : Ctx Δ -> Ctx Δ' :=
    match θ with
    | thin_id _ => idmap
    | thin_none _ => fun _ => ∅
    | thin_keep _ _ _ θ => fun Γ => (thin_ctx θ (fst Γ), snd Γ)
    | thin_skip _ _ _ θ => fun Γ => (thin_ctx θ Γ, false)
    end.

  Lemma thin_empty {Δ Δ'} (θ : Thinning Δ Δ') : ∅ = thin_ctx θ ∅.
  Proof.
    induction θ as [| | Δ Δ' σ θ IH | Δ Δ' σ θ IH]; try reflexivity; exact (path_prod' IH 1).
  Qed.

  Lemma thin_only {Δ Δ'} (θ : Thinning Δ Δ')
    : forall σ (x : Var Δ σ), only (thin_var θ σ x) = thin_ctx θ (only x).
  Proof.
    induction θ as [| | Δ Δ' τ θ IH | Δ Δ' τ θ IH].
    - reflexivity.
    - exact (fun σ x => Empty_rec (var_nil σ x)).
    - split_var; [exact (fun σ x => path_prod' (IH σ x) 1) | exact (path_prod' (thin_empty θ) 1)].
    - exact (fun σ x => path_prod' (IH σ x) 1).
  Qed.

  Lemma thin_merge {Δ Δ'} (θ : Thinning Δ Δ') {Γ₁ Γ₂ Γ}
    : Merge Γ₁ Γ₂ Γ -> Merge (thin_ctx θ Γ₁) (thin_ctx θ Γ₂) (thin_ctx θ Γ).
  Proof.
    induction θ as [| | Δ Δ' τ θ IH | Δ Δ' τ θ IH]; intros m.
    - exact m.
    - apply merge_empty_l.
    - exact (IH _ _ _ (fst m), snd m).
    - exact (IH _ _ _ m, tt).
  Qed.

  Lemma linear_thin {Δ Δ'} (θ : Thinning Δ Δ') {Γ σ} {t : Term Δ σ}
    : Linear Γ t -> Linear (thin_ctx θ Γ) (rename (thin_var θ) t).
  Proof.
    intros l; destruct (linear_preimage t l) as [e []]; clear t l; revert Δ' θ.
    induction e as [| ? ? ? ? ? ? m ? IH ? IH' | ? ? ? ? ? ? m ? IH ? IH'
                   | ? ? ? ? ? ? ? m ? IH ? IH' | ? ? ? ? ? IH | ? ? ? ? ? IH
                   | ? ? ? ? ? ? ? m ? IH ? IH₁ ? IH₂ | | ? ? ? ? ? ? m ? IH ? IH'];
      intros Δ' θ; try apply (split_ctx (thin_merge θ m) (IH _ θ)).
    - apply thin_only.
    - exact (IH' _ (thin_keep _ θ)).
    - exact (IH' _ θ).
    - exact (IH' _ (thin_keep _ (thin_keep _ θ))).
    - exact (IH _ θ).
    - exact (IH _ θ).
    - exact (IH₁ _ (thin_keep _ θ), IH₂ _ (thin_keep _ θ)).
    - apply thin_empty.
    - exact (fun a => IH' a _ θ).
  Qed.

  Definition linear_shift {Δ} {Γ : Ctx Δ} {σ τ} {t : Term Δ σ} (l : Linear Γ t)
    : Linear (skip Γ τ) (shift t)
    := linear_thin (thin_skip τ thin_id) l.

  (** ** Substitutions that share a context out *)

  Fixpoint LinearSub {Δ Δ'} : Sub Δ Δ' -> Ctx Δ -> Ctx Δ' -> Type :=
    match Δ with
    | ε => fun _ _ Γ' => ∅ = Γ'
    | Δ ▹ τ => fun s Γ Γ' =>
        let old := LinearSub (fun σ x => s σ (there x)) (fst Γ) in
        if snd Γ then Split Γ' (fun Γ' => Linear Γ' (s τ here)) old else old Γ'
    end.

  Lemma linear_sub_empty {Δ Δ'} (s : Sub Δ Δ') {Γ'} : LinearSub s ∅ Γ' -> ∅ = Γ'.
  Proof.
    induction Δ as [|Δ IH τ]; [exact idmap | exact (IH _)].
  Qed.

  Lemma linear_sub_only {Δ Δ'} (s : Sub Δ Δ') {σ} (x : Var Δ σ) {Γ'}
    : LinearSub s (only x) Γ' -> Linear Γ' (s σ x).
  Proof.
    induction x as [Δ σ | Δ σ τ x IH]; [|exact (IH (fun σ x => s σ (there x)))].
    intros [Γ₁ Γ₂ m l none]; destruct (linear_sub_empty _ none).
    exact (linear_in l (path_merge_empty_r m)).
  Qed.

  Lemma linear_sub_split {Δ Δ'} (s : Sub Δ Δ') {Γ₁ Γ₂ Γ Γ'}
    : Merge Γ₁ Γ₂ Γ -> LinearSub s Γ Γ' -> Split Γ' (LinearSub s Γ₁) (LinearSub s Γ₂).
  Proof.
    revert Γ'; induction Δ as [|Δ IH τ]; intros Γ'.
    { intros _ []; exact (split_ctx (merge_empty_l ∅) 1 1). }
    destruct Γ₁ as [Γ₁ [|]], Γ₂ as [Γ₂ [|]], Γ as [Γ [|]]; intros [m []].
    - intros [Γa Γs n l ls]; destruct (IH _ _ _ _ _ m ls) as [Θ₁ Θ₂ n' l₁ l₂].
      destruct (merge_exchange n' (merge_comm n)) as [Θ [k k']].
      exact (split_ctx k' (split_ctx (merge_comm k) l l₁) l₂).
    - intros [Γa Γs n l ls]; destruct (IH _ _ _ _ _ m ls) as [Θ₁ Θ₂ n' l₁ l₂].
      destruct (merge_assoc n' (merge_comm n)) as [Θ [k k']].
      exact (split_ctx k' l₁ (split_ctx (merge_comm k) l l₂)).
    - exact (IH _ _ _ _ _ m).
  Qed.

  Lemma linear_sub_shift {Δ Δ' τ} (s : Sub Δ Δ') {Γ Γ'}
    : LinearSub s Γ Γ' -> LinearSub (fun σ x => shift (s σ x)) Γ (skip Γ' τ).
  Proof.
    revert Γ'; induction Δ as [|Δ IH υ]; intros Γ'; [by intros []|].
    destruct Γ as [Γ [|]]; [|exact (IH _ _ _)].
    intros [Γ₁ Γ₂ m l ls].
    exact (split_ctx (Γ:=skip Γ' τ) (Γ₁:=skip Γ₁ τ) (Γ₂:=skip Γ₂ τ) (m, tt)
             (linear_shift l) (IH _ _ _ ls)).
  Qed.

  Lemma linear_sub_cons {Δ Δ' τ} {s : Sub Δ Δ'} {a : Term Δ' τ} {Γ Γ₁ Γ₂ Γ'}
    : Merge Γ₁ Γ₂ Γ' -> Linear Γ₁ a -> LinearSub s Γ Γ₂ -> LinearSub (var_cons s a) (Γ ,, τ) Γ'.
  Proof.
    exact (fun m l ls => split_ctx m l ls).
  Qed.

  Lemma linear_sub_lift {Δ Δ' τ} {s : Sub Δ Δ'} {Γ Γ'}
    : LinearSub s Γ Γ' -> LinearSub (lift_sub s) (Γ ,, τ) (Γ' ,, τ).
  Proof.
    intros ls; apply (linear_sub_cons (Γ₁:=∅ ,, τ) (Γ₂:=skip Γ' τ)).
    - exact (merge_empty_l Γ', tt).
    - reflexivity.
    - exact (linear_sub_shift s ls).
  Qed.

  Lemma linear_sub_id {Δ} (Γ : Ctx Δ) : LinearSub id_sub Γ Γ.
  Proof.
    induction Δ as [|Δ IH τ]; [apply path_unit|].
    destruct Γ as [Γ [|]].
    - exact (linear_sub_lift (τ:=τ) (IH Γ)).
    - exact (linear_sub_shift (τ:=τ) _ (IH Γ)).
  Qed.

  Theorem linear_subst {Δ Δ'} {s : Sub Δ Δ'} {Γ Γ' σ} {t : Term Δ σ}
    : Linear Γ t -> LinearSub s Γ Γ' -> Linear Γ' (subst s t).
  Proof.
    intros l; destruct (linear_preimage t l) as [e []]; clear t l; revert Δ' s Γ'.
    induction e as [| ? ? ? ? ? ? m ? IH ? IH' | ? ? ? ? ? ? m ? IH ? IH'
                   | ? ? ? ? ? ? ? m ? IH ? IH' | ? ? ? ? ? IH | ? ? ? ? ? IH
                   | ? ? ? ? ? ? ? m ? IH ? IH₁ ? IH₂ | | ? ? ? ? ? ? m ? IH ? IH'];
      intros Δ' s Γ' ls;
      try (destruct (linear_sub_split s m ls) as [Θ₁ Θ₂ n l₁ l₂];
           apply (split_ctx n (IH _ _ _ l₁))).
    - exact (linear_sub_only s _ ls).
    - exact (IH' _ _ _ (linear_sub_lift l₂)).
    - exact (IH' _ _ _ l₂).
    - exact (IH' _ _ _ (linear_sub_lift (linear_sub_lift l₂))).
    - exact (IH _ _ _ ls).
    - exact (IH _ _ _ ls).
    - exact (IH₁ _ _ _ (linear_sub_lift l₂), IH₂ _ _ _ (linear_sub_lift l₂)).
    - exact (linear_sub_empty s ls).
    - exact (fun a => IH' a _ _ _ l₂).
  Qed.

  Section OneScope.
    Context {Δ : Scope} {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ).

    Definition linear_subst1 {σ τ} {a : Term Δ σ} {t : Term (Δ ▹ σ) τ}
      (la : Linear Γ₁ a) (lt : Linear (Γ₂ ,, σ) t) : Linear Γ (subst1 t a)
      := linear_subst lt (linear_sub_cons m la (linear_sub_id Γ₂)).

    Lemma linear_subst2 {σ₁ σ₂ τ} {a b} {t : Term (Δ ▹ σ₁ ▹ σ₂) τ}
      : Linear Γ₁ (tpair a b) -> Linear (Γ₂ ,, σ₁ ,, σ₂) t -> Linear Γ (subst2 t a b).
    Proof.
      intros [Γa Γb n la lb] lt; destruct (merge_assoc (merge_comm n) m) as [Θ [k k']].
      exact (linear_subst lt (linear_sub_cons k' lb (linear_sub_cons k la (linear_sub_id Γ₂)))).
    Qed.

    Lemma linear_plug1 {σ τ υ} {a : Term (Δ ▹ υ) σ} {t : Term (Δ ▹ σ) τ}
      : Linear (Γ₁ ,, υ) a -> Linear (Γ₂ ,, σ) t -> Linear (Γ ,, υ) (plug1 t a).
    Proof.
      intros la lt; apply (linear_subst lt).
      refine (linear_sub_cons (Γ₂:=skip Γ₂ υ) _ la (linear_sub_shift _ (linear_sub_id Γ₂))).
      exact (m, tt).
    Qed.

    Lemma linear_plug2 {σ τ υ₁ υ₂} {a : Term (Δ ▹ υ₁ ▹ υ₂) σ} {t : Term (Δ ▹ σ) τ}
      : Linear (Γ₁ ,, υ₁ ,, υ₂) a -> Linear (Γ₂ ,, σ) t -> Linear (Γ ,, υ₁ ,, υ₂) (plug2 t a).
    Proof.
      intros la lt; apply (linear_subst lt).
      refine (linear_sub_cons (Γ₂:=skip (skip Γ₂ υ₁) υ₂) _ la
                (linear_sub_shift _ (linear_sub_shift _ (linear_sub_id Γ₂)))).
      exact ((m, tt), tt).
    Qed.

    (** [Paper: substitution, Section 3.1] Capture-avoiding substitution [e'{e/x}]. *)
    Definition qsubst {σ τ} (e : QExp Γ₁ σ) (e' : QExp (Γ₂ ,, σ) τ) : QExp Γ τ
      := elaborate (subst1 (erase e') (erase e)) (linear_subst1 (linear_erase e) (linear_erase e')).

    Definition qsubst2 {Γa Γb σ₁ σ₂ τ} (n : Merge Γa Γb Γ₁) (e₁ : QExp Γa σ₁) (e₂ : QExp Γb σ₂)
      (e' : QExp (Γ₂ ,, σ₁ ,, σ₂) τ) : QExp Γ τ
      := elaborate (subst2 (erase e') (erase e₁) (erase e₂))
           (linear_subst2 (linear_erase (qpair n e₁ e₂)) (linear_erase e')).
  End OneScope.

  Definition qthin {Δ Δ'} (θ : Thinning Δ Δ') {Γ σ} (e : QExp Γ σ) : QExp (thin_ctx θ Γ) σ
    := elaborate (rename (thin_var θ) (erase e)) (linear_thin θ (linear_erase e)).

  Definition qweaken {Δ} {Γ : Ctx Δ} {σ τ} (e : QExp Γ σ) : QExp (skip Γ τ) σ
    := qthin (thin_skip τ thin_id) e.
End Substitution.

#[export] Hint Extern 1 (Linear _ (shift _)) =>
  notypeclasses refine (linear_shift _); infer_context : linear.
