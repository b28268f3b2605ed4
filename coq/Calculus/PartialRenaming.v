(** * Partial initialisation and measurement commute with renaming

    So they do not depend on the variables that they do not use, and a partial
    measurement of linear parts is linear. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Partial.

Section PartialRenaming.
  Context `{Univalence} {R : StarRing} (m : nat -> FinType).

  Lemma rename_partial_init {Δ Δ'} (ρ : Ren Δ Δ') {L : nat -> Type} σ
    (leaf : forall X, L X -> Term Δ (Lower (m X))) (b : basis σ L)
    : rename ρ (partial_init m σ leaf b) = partial_init m σ (fun X l => rename ρ (leaf X l)) b.
  Proof.
    induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; try reflexivity.
    - exact (ap011 tpair (IHσ _) (IHτ _)).
    - destruct b as [b | b].
      + exact (ap (tinl (Lower (fin_basis τ m))) (IHσ b)).
      + exact (ap (tinr (Lower (fin_basis σ m))) (IHτ b)).
  Qed.

  Lemma gamma_lift_skip σ s {Δ Δ' υ} (ρ : Ren Δ Δ') (x : Var Δ υ)
    : gamma_lift m σ s ρ υ (gamma_skip m σ s x) = gamma_skip m σ s (ρ υ x).
  Proof.
    revert Δ Δ' ρ x; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ];
      intros Δ Δ' ρ x; try reflexivity.
    - exact (IHτ _ _ _ _ _ @ ap (gamma_skip m τ (snd s)) (IHσ _ _ _ ρ x)).
    - destruct s as [s | s]; [apply IHσ | apply IHτ].
  Qed.

  Lemma gamma_lift_leaf σ s {Δ Δ'} (ρ : Ren Δ Δ') X (l : Leaf σ s X)
    : gamma_lift m σ s ρ _ (leaf_var m σ s Δ X l) = leaf_var m σ s Δ' X l.
  Proof.
    revert Δ Δ' ρ; induction σ as [Y | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ Δ' ρ.
    - by destruct l.
    - destruct l.
    - destruct l as [l | l]; [|apply IHτ].
      exact (gamma_lift_skip τ _ _ _ @ ap (gamma_skip m τ (snd s)) (IHσ _ l _ _ ρ)).
    - destruct s as [s | s]; [apply IHσ | apply IHτ].
  Qed.

  Lemma gamma_lift_compose σ s {Δ Δ' Δ''} (ρ : Ren Δ Δ') (ρ' : Ren Δ' Δ'')
    : (fun υ x => gamma_lift m σ s ρ' υ (gamma_lift m σ s ρ υ x))
      = gamma_lift m σ s (fun υ x => ρ' υ (ρ υ x)).
  Proof.
    revert Δ Δ' Δ'' ρ ρ'; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ];
      intros Δ Δ' Δ'' ρ ρ'.
    - funext υ x; revert υ x; cbn; by split_var.
    - reflexivity.
    - exact (IHτ _ _ _ _ _ _ @ ap (gamma_lift m τ (snd s)) (IHσ _ _ _ _ ρ ρ')).
    - destruct s as [s | s]; [apply IHσ | apply IHτ].
  Qed.

  Lemma rename_gamma_lift σ s {Δ Δ' Δ'' υ} (ρ : Ren Δ Δ') (ρ' : Ren Δ' Δ'')
    (t : Term (gamma m σ s Δ) υ)
    : rename (gamma_lift m σ s ρ') (rename (gamma_lift m σ s ρ) t)
      = rename (gamma_lift m σ s (fun υ x => ρ' υ (ρ υ x))) t.
  Proof.
    exact (rename_rename _ _ t @ ap (fun ρ => rename ρ t) (gamma_lift_compose σ s ρ ρ')).
  Qed.

  Lemma path_partial_match σ {Δ υ} {e e'} {bs bs' : Branches m σ Δ υ}
    : e = e' -> bs == bs' -> partial_match m σ e bs = partial_match m σ e' bs'.
  Proof.
    exact (fun p q => ap011 (partial_match m σ) p (path_forall _ _ q)).
  Qed.

  Lemma rename_partial_match σ {Δ Δ' υ} (ρ : Ren Δ Δ') e (bs : Branches m σ Δ υ)
    : rename ρ (partial_match m σ e bs)
      = partial_match m σ (rename ρ e) (rename_branches m ρ bs).
  Proof.
    revert Δ Δ' ρ e bs; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ Δ' ρ e bs.
    - exact (rename_subst1 ρ (bs tt) e).
    - reflexivity.
    - cbn [partial_match rename]; apply ap.
      refine (IHσ _ _ _ _ _ @ path_partial_match σ 1 (fun s₁ => _)).
      refine (IHτ _ _ _ _ _ @ path_partial_match τ _ (fun s₂ => _)).
      + exact (ap tvar (gamma_lift_skip σ s₁ _ here)).
      + refine (rename_gamma_lift (OTensor σ τ) (s₁, s₂) _ (lift_ren (lift_ren ρ)) _ @ _).
        exact (rename_gamma_lift (OTensor σ τ) (s₁, s₂) ρ (fun _ x => there (there x)) _)^.
    - cbn [partial_match rename]; refine (path_tcase 1 _ _).
      + refine (IHσ _ _ _ _ _ @ path_partial_match σ 1 (fun s => _)).
        exact (rename_gamma_lift σ s weaken (lift_ren ρ) _ @ (rename_gamma_lift σ s ρ weaken _)^).
      + refine (IHτ _ _ _ _ _ @ path_partial_match τ 1 (fun s => _)).
        exact (rename_gamma_lift τ s weaken (lift_ren ρ) _ @ (rename_gamma_lift τ s ρ weaken _)^).
  Qed.

  Lemma bind_leaves_natural {L : nat -> Type} {Θ Θ'} (outer : Ren Θ Θ')
    (name : forall X, L X -> Var Θ (Lower (m X))) name'
    (names : forall X l, outer _ (name X l) = name' X l)
    σ (b : basis σ L) {Δ Δ'} (inner : Ren Δ Δ') (ρ : Ren Δ Θ) (ρ' : Ren Δ' Θ')
    (rest : forall υ x, outer υ (ρ υ x) = ρ' υ (inner υ x))
    : forall υ x, outer υ (bind_leaves m name σ b ρ υ x)
             = bind_leaves m name' σ b ρ' υ (gamma_lift m σ (shape_of b) inner υ x).
  Proof.
    revert Δ Δ' inner ρ ρ' rest; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ];
      intros Δ Δ' inner ρ ρ' rest.
    - cbn; split_var; [exact rest | apply names].
    - exact rest.
    - exact (IHτ (snd b) _ _ _ _ _ (IHσ (fst b) _ _ _ _ _ rest)).
    - destruct b as [b | b]; [exact (IHσ b _ _ _ _ _ rest) | exact (IHτ b _ _ _ _ _ rest)].
  Qed.

  Lemma rename_branches_along {σ τ} (f : σ ⇆ τ) {Δ Δ' υ} (ρ : Ren Δ Δ') (bs : Branches m τ Δ υ)
    : rename_branches m ρ (branches_along m f bs) == branches_along m f (rename_branches m ρ bs).
  Proof.
    intros s; unfold rename_branches, branches_along; rewrite 2 rename_rename.
    apply rename_ext, bind_leaves_natural.
    - apply gamma_lift_leaf.
    - intros; apply gamma_lift_skip.
  Qed.

  Lemma gamma_thinning σ s {Δ Δ'} (θ : Thinning Δ Δ')
    : {θ' : Thinning (gamma m σ s Δ) (gamma m σ s Δ')
       & (thin_var θ' = gamma_lift m σ s (thin_var θ))
         * forall Γ, thin_ctx θ' (gamma_ctx m σ s Γ) = gamma_ctx m σ s (thin_ctx θ Γ)}.
  Proof.
    revert Δ Δ' θ; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ Δ' θ.
    - exact (thin_keep _ θ; (1, fun _ => 1)).
    - exact (θ; (1, fun _ => 1)).
    - destruct (IHσ (fst s) _ _ θ) as [θ₁ [p₁ q₁]], (IHτ (snd s) _ _ θ₁) as [θ₂ [p₂ q₂]].
      exists θ₂; split.
      + exact (p₂ @ ap (gamma_lift m τ (snd s)) p₁).
      + exact (fun Γ => q₂ _ @ ap (gamma_ctx m τ (snd s)) (q₁ Γ)).
    - destruct s as [s | s]; [apply IHσ | apply IHτ].
  Qed.

  Lemma linear_gamma_thin σ s {Δ Δ'} (θ : Thinning Δ Δ') {Γ υ} {t : Term (gamma m σ s Δ) υ}
    : Linear (gamma_ctx m σ s Γ) t
      -> Linear (gamma_ctx m σ s (thin_ctx θ Γ)) (rename (gamma_lift m σ s (thin_var θ)) t).
  Proof.
    destruct (gamma_thinning σ s θ) as [θ' [[] q]].
    exact (fun l => linear_in (linear_thin θ' l) (q Γ)).
  Qed.

  Lemma merge_gamma σ s {Δ υ} (x : Var Δ υ) {Γ₂ Γ}
    : Merge (only x) Γ₂ Γ
      -> Merge (only (gamma_skip m σ s x)) (gamma_ctx m σ s Γ₂) (gamma_ctx m σ s Γ).
  Proof.
    revert Δ x Γ₂ Γ; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ x Γ₂ Γ n.
    - exact (n, tt).
    - exact n.
    - exact (IHτ _ _ _ _ _ (IHσ _ _ _ _ _ n)).
    - destruct s as [s | s]; [by apply IHσ | by apply IHτ].
  Qed.

  (** [Paper: partial measurement, Section 5.1] Its typing rule. *)
  Theorem linear_partial_match σ {Δ υ} {Γ₁ Γ₂ Γ : Ctx Δ} {e} {bs : Branches m σ Δ υ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ e -> (forall s, Linear (gamma_ctx m σ s Γ₂) (bs s))
      -> Linear Γ (partial_match m σ e bs).
  Proof.
    revert Δ Γ₁ Γ₂ Γ e bs; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ];
      intros Δ Γ₁ Γ₂ Γ e bs n le lbs.
    - exact (linear_subst1 n le (lbs tt)).
    - exact (split_ctx n le lbs).
    - refine (split_ctx n le _).
      refine (IHσ _ _ (skip Γ₂ _ ,, _) _ x1 _ _ 1 (fun s₁ => _));
        [exact ((merge_empty_l Γ₂, tt), tt)|].
      refine (IHτ _ _ (gamma_ctx m σ s₁ (skip (skip Γ₂ _) _)) _ (tvar _) _ _ 1 (fun s₂ => _)).
      + apply merge_gamma; exact ((merge_empty_l Γ₂, tt), tt).
      + exact (linear_gamma_thin (OTensor σ τ) (s₁, s₂) (thin_skip _ (thin_skip _ thin_id))
                 (lbs (s₁, s₂))).
    - refine (split_ctx n le (_, _)).
      + refine (IHσ _ _ (skip Γ₂ _) _ x0 _ _ 1 (fun s => _)); [exact (merge_empty_l Γ₂, tt)|].
        exact (linear_gamma_thin σ s (thin_skip _ thin_id) (lbs (inl s))).
      + refine (IHτ _ _ (skip Γ₂ _) _ x0 _ _ 1 (fun s => _)); [exact (merge_empty_l Γ₂, tt)|].
        exact (linear_gamma_thin τ s (thin_skip _ thin_id) (lbs (inr s))).
  Qed.
End PartialRenaming.
