(** * Linearity in Staton's calculus (paper, Figure 11)

<<
    value_term v     the value [v] as a term of the main calculus
    VLinear Γ v      [v] uses each live variable of [Γ] once
    SLinear Γ t      the paper's [K ∣ Γ ⊢ t]
    slinear_subst    substituting values keeps a term linear
    slinear_graft    the rule SUBST
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Syntax Calculus.Substitution.

Section Variables.
  Context `{Univalence} {R : StarRing}.

  Fixpoint is_live {Δ σ} (x : Var Δ σ) : Ctx Δ -> Bool :=
    match x with
    | here _ _ => snd
    | there _ _ _ y => fun Γ => is_live y (fst Γ)
    end.

  Fixpoint without {Δ σ} (x : Var Δ σ) : Ctx Δ -> Ctx Δ :=
    match x with
    | here _ _ => fun Γ => (fst Γ, false)
    | there _ _ _ y => fun Γ => (without y (fst Γ), snd Γ)
    end.

  Lemma merge_without {Δ σ} (x : Var Δ σ) Γ : is_live x Γ = true -> Merge (only x) (without x Γ) Γ.
  Proof.
    induction x as [Δ σ | Δ σ τ x IH]; destruct Γ as [Γ b]; cbn; intro live.
    - rewrite live; exact (merge_empty_l Γ, tt).
    - split; [exact (IH Γ live) | by destruct b].
  Qed.

  (** Give the left part of a split just the variable [x]. *)
  Definition split_off {Δ σ} (x : Var Δ σ) {Γ} {P Q : Ctx Δ -> Type}
    (live : is_live x Γ = true) (p : P (only x)) (q : Q (without x Γ)) : Split Γ P Q
    := split_ctx (merge_without x Γ live) p q.

  (** Give the right part of a split one or two new variables. *)
  Definition merge_extend {Δ σ} {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ)
    : Merge (skip Γ₁ σ) (Γ₂ ,, σ) (Γ ,, σ) := (m, tt).

  Definition merge_extend2 {Δ σ τ} {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ)
    : Merge (skip (skip Γ₁ σ) τ) (Γ₂ ,, σ ,, τ) (Γ ,, σ ,, τ) := merge_extend (merge_extend m).

  (** [Γ₁,(Γ₂,Γ₃)] is [Γ₂,(Γ₁,Γ₃)]. *)
  Lemma merge_swap {Δ} {Γ₁ Γ₂ Γ₃ Γ₂₃ Γ : Ctx Δ}
    : Merge Γ₁ Γ₂₃ Γ -> Merge Γ₂ Γ₃ Γ₂₃ -> {Γ₁₃ : Ctx Δ & Merge Γ₂ Γ₁₃ Γ * Merge Γ₁ Γ₃ Γ₁₃}.
  Proof.
    intros m n; destruct (merge_assoc n (merge_comm m)) as [Θ [k k']].
    exact (Θ; (k', merge_comm k)).
  Qed.

  Lemma linear_newest_pair {Δ σ τ} : Linear (empty_ctx Δ ,, σ ,, τ) (tpair x1 x0).
  Proof. exact (split_off (there here) (Γ:=empty_ctx Δ ,, σ ,, τ) 1 1 1). Qed.
End Variables.

(** Take variables off the left of a split for as long as it names one. *)
Ltac split_variables :=
  repeat first [ refine (split_off here _ _ _); [exact idpath | exact idpath |]
               | refine (split_off (there here) _ _ _); [exact idpath | exact idpath |]
               | refine (split_off (there (there here)) _ _ _); [exact idpath | exact idpath |]
               | refine (split_off (there (there (there here))) _ _ _);
                 [exact idpath | exact idpath |] ].

Section Typing.
  Context `{Univalence} {R : StarRing}.

  Fixpoint value_term {Δ σ} (v : Value Δ σ) : Term Δ σ :=
    match v with
    | vvar _ x => tvar x
    | vpair _ _ v w => tpair (value_term v) (value_term w)
    end.

  Definition VLinear {Δ} (Γ : Ctx Δ) {σ} (v : Value Δ σ) : Type := Linear Γ (value_term v).

  (** [Paper: typing, Figure 11] The rules VAR, ⊗, NEW and MEAS. *)
  Fixpoint SLinear {K Δ} (Γ : Ctx Δ) (t : STerm K Δ) {struct t} : Type :=
    match t with
    | scall _ _ v => VLinear Γ v
    | ssplit σ τ v t => Split Γ (fun Γ => VLinear Γ v) (fun Γ => SLinear (Γ ,, ⌈σ⌉ ,, ⌈τ⌉) t)
    | snew t => SLinear (Γ ,, ⌈qubit⌉) t
    | smeas v t u => Split Γ (fun Γ => VLinear Γ v) (fun Γ => SLinear Γ t * SLinear Γ u)
    end.

  (** ** Values *)

  Definition sub_terms {Δ Δ'} (s : VSub Δ Δ') : Sub Δ Δ' := fun σ x => value_term (s σ x).

  Lemma value_term_transport {Δ σ τ} (U : σ = τ) (v : Value Δ σ)
    : value_term (U # v) = U # value_term v.
  Proof. by destruct U. Qed.

  Lemma value_term_subst {Δ Δ' σ} (s : VSub Δ Δ') (v : Value Δ σ)
    : value_term (vsubst s v) = subst (sub_terms s) (value_term v).
  Proof.
    induction v as [σ x | σ τ v IHv w IHw]; [reflexivity | exact (ap011 tpair IHv IHw)].
  Qed.

  Lemma value_term_shift {Δ σ τ} (v : Value Δ σ)
    : value_term (vshift (τ:=τ) v) = shift (value_term v).
  Proof. exact (value_term_subst vweaken v @ (rename_subst_var weaken (value_term v))^). Qed.

  Lemma sub_terms_lift {Δ Δ' τ} (s : VSub Δ Δ')
    : sub_terms (vlift (τ:=τ) s) = lift_sub (sub_terms s).
  Proof.
    funext σ x; revert σ x; split_var; [intros σ x; apply value_term_shift | reflexivity].
  Qed.

  Lemma vlinear_transport {Δ} {Γ : Ctx Δ} {σ τ} (U : σ = τ) {v : Value Δ σ}
    : VLinear Γ v -> VLinear Γ (U # v).
  Proof. by destruct U. Qed.

  Lemma vlinear_untransport {Δ} {Γ : Ctx Δ} {σ τ} (U : σ = τ) {v : Value Δ σ}
    : VLinear Γ (U # v) -> VLinear Γ v.
  Proof. by destruct U. Qed.

  Lemma vlinear_subst {Δ Δ'} (s : VSub Δ Δ') {Γ Γ' σ} {v : Value Δ σ}
    : VLinear Γ v -> LinearSub (sub_terms s) Γ Γ' -> VLinear Γ' (vsubst s v).
  Proof. unfold VLinear; rewrite value_term_subst; apply linear_subst. Qed.

  Lemma linear_sub_vlift {Δ Δ' τ} {s : VSub Δ Δ'} {Γ Γ'}
    : LinearSub (sub_terms s) Γ Γ' -> LinearSub (sub_terms (vlift s)) (Γ ,, τ) (Γ' ,, τ).
  Proof. rewrite sub_terms_lift; apply linear_sub_lift. Qed.

  Lemma vlinear_shift {Δ} {Γ : Ctx Δ} {σ τ} {v : Value Δ σ}
    : VLinear Γ v -> VLinear (skip Γ τ) (vshift v).
  Proof. unfold VLinear; rewrite value_term_shift; apply linear_shift. Qed.

  Definition vlinear_pair {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} {σ τ} {v : Value Δ ⌈σ⌉} {w : Value Δ ⌈τ⌉}
    (m : Merge Γ₁ Γ₂ Γ) (lv : VLinear Γ₁ v) (lw : VLinear Γ₂ w) : VLinear Γ (vpair v w)
    := split_ctx m lv lw.

  Lemma vlinear_cons {Δ} {Γ : Ctx Δ} {σ τ} {v : Value Δ ⌈τ⌉}
    : VLinear Γ v -> VLinear (Γ ,, ⌈σ⌉) (vpair a0 (vshift v)).
  Proof. intro l; split_variables; exact (vlinear_shift l). Qed.

  Lemma vlinear_newest_pair {Δ σ τ} : VLinear (empty_ctx Δ ,, ⌈σ⌉ ,, ⌈τ⌉) (vpair a1 a0).
  Proof. exact linear_newest_pair. Qed.

  (** ** Terms *)

  Theorem slinear_subst {K Δ Δ'} (s : VSub Δ Δ') {Γ Γ'} {t : STerm K Δ}
    : SLinear Γ t -> LinearSub (sub_terms s) Γ Γ' -> SLinear Γ' (ssubst s t).
  Proof.
    revert Δ' s Γ'.
    induction t as [Δ σ x v | Δ σ τ v t IH | Δ t IH | Δ v t IHt u IHu]; intros Δ' s Γ'.
    - apply vlinear_subst.
    - intros [Γ₁ Γ₂ m lv lt] ls; destruct (linear_sub_split _ m ls) as [Θ₁ Θ₂ n l₁ l₂].
      exact (split_ctx n (vlinear_subst s lv l₁)
               (IH _ _ _ _ lt (linear_sub_vlift (linear_sub_vlift l₂)))).
    - exact (fun lt ls => IH _ _ _ _ lt (linear_sub_vlift ls)).
    - intros [Γ₁ Γ₂ m lv [lt lu]] ls; destruct (linear_sub_split _ m ls) as [Θ₁ Θ₂ n l₁ l₂].
      exact (split_ctx n (vlinear_subst s lv l₁) (IHt _ _ _ _ lt l₂, IHu _ _ _ _ lu l₂)).
  Qed.

  Section Instances.
    Context {K Δ : Scope} {Γ₁ Γ₂ Γ : Ctx Δ}.
    Local Notation skipped ls := (linear_sub_shift _ ls).

    Lemma slinear_shift {τ} {t : STerm K Δ} : SLinear Γ t -> SLinear (skip Γ τ) (sshift t).
    Proof. exact (fun l => slinear_subst vweaken l (skipped (linear_sub_id Γ))). Qed.

    Lemma slinear_rotate {σ τ υ} {t : STerm K (Δ ▹ σ ▹ τ ▹ υ)}
      : SLinear (Γ ,, σ ,, τ ,, υ) t -> SLinear (Γ ,, υ ,, σ ,, τ) (srotate t).
    Proof.
      intro l; apply (slinear_subst _ l); split_variables.
      exact (skipped (skipped (skipped (linear_sub_id Γ)))).
    Qed.

    Lemma slinear_rotate2 {σ τ υ φ} {t : STerm K (Δ ▹ σ ▹ τ ▹ υ ▹ φ)}
      : SLinear (Γ ,, σ ,, τ ,, υ ,, φ) t -> SLinear (Γ ,, υ ,, φ ,, σ ,, τ) (srotate2 t).
    Proof.
      intro l; apply (slinear_subst _ l); split_variables.
      exact (skipped (skipped (skipped (skipped (linear_sub_id Γ))))).
    Qed.

    (** A variable that is not live may be put behind the newest one. *)
    Lemma slinear_behind {σ υ} {t : STerm K (Δ ▹ σ)}
      : SLinear (Γ ,, σ) t -> SLinear (skip Γ υ ,, σ) (splug2 t a0).
    Proof.
      intro l; apply (slinear_subst _ l); split_variables.
      exact (skipped (skipped (linear_sub_id Γ))).
    Qed.

    Context (m : Merge Γ₁ Γ₂ Γ).

    Lemma slinear_subst1 {σ} {v : Value Δ σ} {t : STerm K (Δ ▹ σ)}
      : VLinear Γ₁ v -> SLinear (Γ₂ ,, σ) t -> SLinear Γ (ssubst1 t v).
    Proof. intros lv lt; apply (slinear_subst _ lt); exact (split_ctx m lv (linear_sub_id Γ₂)). Qed.

    Lemma slinear_subst2 {σ τ} {v : Value Δ ⌈σ⌉} {w : Value Δ ⌈τ⌉} {t : STerm K (Δ ▹ ⌈σ⌉ ▹ ⌈τ⌉)}
      : VLinear Γ₁ (vpair v w) -> SLinear (Γ₂ ,, ⌈σ⌉ ,, ⌈τ⌉) t -> SLinear Γ (ssubst2 t v w).
    Proof.
      intros [Γv Γw n lv lw] lt; destruct (merge_assoc (merge_comm n) m) as [Θ [k k']].
      apply (slinear_subst _ lt); exact (split_ctx k' lw (split_ctx k lv (linear_sub_id Γ₂))).
    Qed.

    Lemma slinear_plug1 {σ υ} {v : Value (Δ ▹ υ) σ} {t : STerm K (Δ ▹ σ)}
      : VLinear (Γ₁ ,, υ) v -> SLinear (Γ₂ ,, σ) t -> SLinear (Γ ,, υ) (splug1 t v).
    Proof.
      intros lv lt; apply (slinear_subst _ lt).
      exact (split_ctx (merge_comm (merge_extend (merge_comm m))) lv (skipped (linear_sub_id Γ₂))).
    Qed.

    Lemma slinear_plug2 {σ υ φ} {v : Value (Δ ▹ υ ▹ φ) σ} {t : STerm K (Δ ▹ σ)}
      : VLinear (Γ₁ ,, υ ,, φ) v -> SLinear (Γ₂ ,, σ) t -> SLinear (Γ ,, υ ,, φ) (splug2 t v).
    Proof.
      intros lv lt; apply (slinear_subst _ lt).
      exact (split_ctx (merge_comm (merge_extend2 (merge_comm m))) lv
               (skipped (skipped (linear_sub_id Γ₂)))).
    Qed.
  End Instances.

  Lemma slinear_discard {K Δ} {Γ₁ Γ₂ Γ : Ctx Δ} σ {v} {t : STerm K Δ}
    : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ v -> SLinear Γ₂ t -> SLinear Γ (sdiscard σ v t).
  Proof.
    revert Δ Γ₁ Γ₂ Γ v t; induction σ as [|σ IHσ τ IHτ]; intros Δ Γ₁ Γ₂ Γ v t m lv lt.
    - exact (split_ctx m lv (lt, lt)).
    - refine (split_ctx m lv _).
      refine (IHσ _ _ _ _ a1 _ (merge_without (there here) (Γ₂ ,, ⌈σ⌉ ,, ⌈τ⌉) 1) 1 _).
      refine (IHτ _ _ _ _ a0 _ (merge_without here (skip Γ₂ ⌈σ⌉ ,, ⌈τ⌉) 1) 1 _).
      exact (slinear_shift (slinear_shift lt)).
  Qed.

  (** [Paper: typing of SUBST, Figure 11] The derived substitution keeps terms linear. *)
  Theorem slinear_graft {K K' Δ} {Γ₁ Γ₂ Γ : Ctx Δ} {t : STerm K Δ}
    {κ : forall σ, Var K σ -> STerm K' (Δ ▹ σ)}
    : Merge Γ₁ Γ₂ Γ -> SLinear Γ₁ t -> (forall σ x, SLinear (Γ₂ ,, σ) (κ σ x))
      -> SLinear Γ (graft κ t).
  Proof.
    induction t as [Δ σ x v | Δ σ τ v t IH | Δ t IH | Δ v t IHt u IHu]; intros m l lκ.
    - exact (slinear_subst1 m l (lκ σ x)).
    - destruct l as [Γv Γt n lv lt], (merge_assoc n m) as [Θ [k k']].
      refine (split_ctx k' lv (IH _ _ _ _ (merge_comm (merge_extend2 (merge_comm k))) lt _)).
      exact (fun σ x => slinear_behind (slinear_behind (lκ σ x))).
    - exact (IH _ _ _ _ (merge_comm (merge_extend (merge_comm m))) l
               (fun σ x => slinear_behind (lκ σ x))).
    - destruct l as [Γv Γt n lv [lt lu]], (merge_assoc n m) as [Θ [k k']].
      exact (split_ctx k' lv (IHt _ _ _ _ k lt lκ, IHu _ _ _ _ k lu lκ)).
  Qed.

  Lemma slinear_graft1 {K Δ σ} {Γ₁ Γ₂ Γ : Ctx Δ} {t : STerm (ε ▹ σ) Δ} {u : STerm K (Δ ▹ σ)}
    : Merge Γ₁ Γ₂ Γ -> SLinear Γ₁ t -> SLinear (Γ₂ ,, σ) u -> SLinear Γ (graft1 t u).
  Proof.
    intros m lt lu; apply (slinear_graft m lt).
    split_var; [exact (fun τ x => Empty_rec (var_nil τ x)) | exact lu].
  Qed.
End Typing.
