(** * Context cohesion, and the axioms U-intro and U-elim (paper, Section 5)

    An equivalence of open types keeps the context of a partial initialisation.
    That is what makes both sides of the two axioms well typed.

<<
    qinit m σ s               init_σ b, for the [b] of shape [s] with distinct fresh variables
    qinit_along m f s         init_τ (f b), in the same context
    qmatch m σ n e bs         match_σ e with bs
    qbranches_along m f bs    bs ∘ f
>> *)

From HoTTQ Require Import Prelude Types.Rig Types.RigComplete Calculus.PartialRenaming.
From HoTTQ Require Export Laws.Notions.

Section Cohesion.
  Context `{Univalence} {R : StarRing} (m : nat -> FinType).

  Section Leaves.
    Context {Δ : Scope} {L : nat -> Type} (leaf : forall X, L X -> Term Δ (Lower (m X))).

    Local Notation Uses Γ σ b := (Linear Γ (partial_init m σ leaf b)).

    (** [Paper: Lemma 16] A derivation keeps the context of a partial initialisation. *)
    Theorem rig_cohesion {σ τ} (d : σ ≋ τ) (b : basis σ L) (Γ : Ctx Δ)
      : Uses Γ σ b <-> Uses Γ τ (d L b).
    Proof.
      revert Γ.
      induction d as [σ | σ τ d IH | σ τ ρ d IH e IH' | σ σ' τ τ' d IH e IH' | σ σ' τ τ' d IH e IH'
                     | σ τ | σ τ | σ τ ρ | σ τ ρ | σ τ ρ | α β | α β | σ | σ | σ]; intros Γ.
      - exact (idmap, idmap).
      - specialize (IH ((d L)^-1 b) Γ); rewrite eisretr in IH; exact (snd IH, fst IH).
      - exact (fst (IH' _ Γ) o fst (IH b Γ), snd (IH b Γ) o snd (IH' _ Γ)).
      - split; intros [Γ₁ Γ₂ n l l'].
        + exact (split_ctx n (fst (IH _ _) l) (fst (IH' _ _) l')).
        + exact (split_ctx n (snd (IH _ _) l) (snd (IH' _ _) l')).
      - destruct b as [b | b]; [exact (IH b Γ) | exact (IH' b Γ)].
      - split; intros [Γ₁ Γ₂ n l l']; exact (split_ctx (merge_comm n) l' l).
      - destruct b as [b | b]; exact (idmap, idmap).
      - split.
        + intros [Γ₁ Γ₂₃ n l₁ [Γ₂ Γ₃ n' l₂ l₃]].
          destruct (merge_exchange n' (merge_comm n)) as [Θ [k k']].
          exact (split_ctx k' (split_ctx (merge_comm k) l₁ l₂) l₃).
        + intros [Γ₁₂ Γ₃ n [Γ₁ Γ₂ n' l₁ l₂] l₃]; destruct (merge_assoc n' n) as [Θ [k k']].
          exact (split_ctx k' l₁ (split_ctx k l₂ l₃)).
      - destruct b as [b | [b | b]]; exact (idmap, idmap).
      - destruct b as [a [b | b]]; exact (idmap, idmap).
      - split.
        + intros [Γ₁ Γ₂ n l l']; destruct l, l'; exact (path_merge_empty_l n).
        + intros []; exact (split_ctx (merge_empty_l ∅) 1 1).
      - destruct b as [b | b]; exact (idmap, idmap).
      - split.
        + intros [Γ₁ Γ₂ n none l]; destruct none; exact (linear_in l (path_merge_empty_l n)).
        + exact (fun l => split_ctx (merge_empty_l Γ) 1 l).
      - destruct b as [[] | b]; exact (idmap, idmap).
      - destruct b as [[] b].
    Qed.

    (** [Paper: Lemma 15] So does every natural equivalence. *)
    Theorem context_cohesion {σ τ} (f : σ ⇆ τ) (b : basis σ L) (Γ : Ctx Δ)
      : Uses Γ σ b <-> Uses Γ τ (f L b).
    Proof. destruct (rig_complete f) as [d denotes]; rewrite <- denotes; apply rig_cohesion. Qed.

    Lemma partial_init_map {K : nat -> Type} (h : forall X, K X -> L X) σ (b : basis σ K)
      : partial_init m σ leaf (basis_map σ h b) = partial_init m σ (fun X k => leaf X (h X k)) b.
    Proof.
      induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; try reflexivity.
      - exact (ap011 tpair (IHσ _) (IHτ _)).
      - destruct b as [b | b].
        + exact (ap (tinl (Lower (fin_basis τ m))) (IHσ b)).
        + exact (ap (tinr (Lower (fin_basis σ m))) (IHτ b)).
    Qed.
  End Leaves.

  (** ** The context γ *)

  (** [Γ] and the fresh variables of a shape, none of them live. *)
  Local Definition gamma_dead σ s {Δ} : Ctx Δ -> Ctx (gamma m σ s Δ)
    := under_gamma m Ctx (fun _ τ Γ => skip Γ τ) σ s Δ.

  Local Lemma merge_gamma_dead σ s {Δ} {Γ₁ Γ₂ Γ : Ctx Δ}
    : Merge Γ₁ Γ₂ Γ -> Merge (gamma_ctx m σ s Γ₁) (gamma_dead σ s Γ₂) (gamma_ctx m σ s Γ).
  Proof.
    revert Δ Γ₁ Γ₂ Γ; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ Γ₁ Γ₂ Γ n.
    - exact (n, tt).
    - exact n.
    - exact (IHτ _ _ _ _ _ (IHσ _ _ _ _ _ n)).
    - destruct s as [s | s]; [by apply IHσ | by apply IHτ].
  Qed.

  Local Lemma linear_sub_gamma_skip σ s {Θ Δ} (ρ : Ren Θ Δ) {Γ Γ'}
    : LinearSub (ren_sub ρ) Γ Γ'
      -> LinearSub (ren_sub (fun υ x => gamma_skip m σ s (ρ υ x))) Γ (gamma_dead σ s Γ').
  Proof.
    revert Δ ρ Γ'; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ ρ Γ' l.
    - exact (linear_sub_shift _ l).
    - exact l.
    - exact (IHτ (snd s) _ _ _ (IHσ (fst s) _ _ _ l)).
    - destruct s as [s | s]; [exact (IHσ s _ _ _ l) | exact (IHτ s _ _ _ l)].
  Qed.

  Definition fresh_leaves σ s Δ (X : nat) (l : Leaf σ s X) : Term (gamma m σ s Δ) (Lower (m X))
    := tvar (leaf_var m σ s Δ X l).

  (** [Paper: partial initialisation, Section 5.1] Its typing rule, γ(b) ⊢ init b. *)
  Theorem linear_partial_init σ (s : shape σ) Δ
    : Linear (gamma_ctx m σ s (empty_ctx Δ)) (partial_init m σ (fresh_leaves σ s Δ) (generic σ s)).
  Proof.
    revert Δ; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ; try reflexivity.
    - refine (split_ctx (merge_comm (merge_gamma_dead τ (snd s) (merge_empty_l _))) _ _).
      + refine (transport (fun t => Linear _ t) _
                  (linear_subst (IHσ (fst s) Δ)
                     (linear_sub_gamma_skip τ (snd s) (fun _ x => x) (linear_sub_id _)))).
        refine ((rename_subst_var _ _)^ @ rename_partial_init m _ σ _ _ @ _).
        exact (partial_init_map (fresh_leaves (OTensor σ τ) s Δ) (fun _ => inl) σ _)^.
      + refine (transport (fun t => Linear _ t) _ (IHτ (snd s) _)).
        exact (partial_init_map (fresh_leaves (OTensor σ τ) s Δ) (fun _ => inr) τ _)^.
    - destruct s as [s | s]; [exact (IHσ s Δ) | exact (IHτ s Δ)].
  Qed.

  Local Lemma linear_sub_bind_leaves {L : nat -> Type} {Θ}
    (name : forall X, L X -> Var Θ (Lower (m X)))
    σ (b : basis σ L) {Δ} (ρ : Ren Δ Θ) {Γ Θb Θρ Θ'}
    : Merge Θb Θρ Θ' -> Linear Θb (partial_init m σ (fun X l => tvar (name X l)) b)
      -> LinearSub (ren_sub ρ) Γ Θρ
      -> LinearSub (ren_sub (bind_leaves m name σ b ρ)) (gamma_ctx m σ (shape_of b) Γ) Θ'.
  Proof.
    revert Δ ρ Γ Θb Θρ Θ'; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ];
      intros Δ ρ Γ Θb Θρ Θ' n lb lρ.
    - exact (split_ctx n lb lρ).
    - destruct lb; destruct (path_merge_empty_l n); exact lρ.
    - destruct lb as [Θ₁ Θ₂ n' l₁ l₂], (merge_assoc (merge_comm n') n) as [Θ₁ρ [k k']].
      exact (IHτ (snd b) _ _ _ _ _ _ k' l₂ (IHσ (fst b) _ _ _ _ _ _ k l₁ lρ)).
    - destruct b as [b | b].
      + exact (IHσ b _ _ _ _ _ _ n lb lρ).
      + exact (IHτ b _ _ _ _ _ _ n lb lρ).
  Qed.

  Lemma linear_branches_along {σ τ} (f : σ ⇆ τ) {Δ} {Γ : Ctx Δ} {υ} {bs : Branches m τ Δ υ}
    : (forall s, Linear (gamma_ctx m τ s Γ) (bs s))
      -> forall s, Linear (gamma_ctx m σ s Γ) (branches_along m f bs s).
  Proof.
    intros lbs s; unfold branches_along; rewrite rename_subst_var; apply (linear_subst (lbs _)).
    apply (linear_sub_bind_leaves _ τ _ _ (merge_gamma_dead σ s (merge_empty_l Γ))).
    - exact (fst (context_cohesion _ f _ _) (linear_partial_init σ s Δ)).
    - exact (linear_sub_gamma_skip σ s (fun _ x => x) (linear_sub_id Γ)).
  Qed.

  (** ** The axioms, on terms *)

  Lemma red_U_intro {σ τ} (f : σ ⇆ τ) {Δ} {L : nat -> Type}
    (name : forall X, L X -> Var Δ (Lower (m X))) (b : basis σ L)
    : (oequiv_path f m # partial_init m σ (fun X l => tvar (name X l)) b)
      ⟶ partial_init m τ (fun X l => tvar (name X l)) (f L b).
  Proof.
    intros Γ l; apply (conv_rule (rule_U_intro Γ f m name b) l).
    exact (fst (context_cohesion _ f b Γ) (linear_untransport _ l)).
  Qed.

  Lemma conv_U_elim {σ τ} (f : σ ⇆ τ) {Δ υ} {Γ₁ Γ₂ Γ : Ctx Δ} {e} (bs : Branches m τ Δ υ)
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ e -> (forall s, Linear (gamma_ctx m τ s Γ₂) (bs s))
      -> Γ ⊢ partial_match m τ (oequiv_path f m # e) bs
        ≈ partial_match m σ e (branches_along m f bs).
  Proof.
    intros n le lbs; apply (conv_rule (rule_U_elim Γ f m e bs n le lbs)).
    - exact (linear_partial_match m τ n (linear_transport _ le) lbs).
    - exact (linear_partial_match m σ n le (linear_branches_along f lbs)).
  Qed.

  (** ** The axioms, on expressions *)

  Context {Δ : Scope}.

  Definition qinit σ (s : shape σ) : QExp (gamma_ctx m σ s (empty_ctx Δ)) (Lower (fin_basis σ m))
    := elaborate (partial_init m σ (fresh_leaves σ s Δ) (generic σ s)) (linear_partial_init σ s Δ).

  Definition qinit_along {σ τ} (f : σ ⇆ τ) (s : shape σ)
    : QExp (gamma_ctx m σ s (empty_ctx Δ)) (Lower (fin_basis τ m))
    := elaborate (partial_init m τ (fresh_leaves σ s Δ) (f _ (generic σ s)))
         (fst (context_cohesion _ f _ _) (linear_partial_init σ s Δ)).

  Definition qmatch σ {Γ₁ Γ₂ Γ : Ctx Δ} {υ} (n : Merge Γ₁ Γ₂ Γ)
    (e : QExp Γ₁ (Lower (fin_basis σ m)))
    (bs : forall s : shape σ, QExp (gamma_ctx m σ s Γ₂) υ) : QExp Γ υ
    := elaborate (partial_match m σ (erase e) (fun s => erase (bs s)))
         (linear_partial_match m σ n (linear_erase e) (fun s => linear_erase (bs s))).

  Definition qbranches_along {σ τ} (f : σ ⇆ τ) {Γ : Ctx Δ} {υ}
    (bs : forall s : shape τ, QExp (gamma_ctx m τ s Γ) υ) (s : shape σ) : QExp (gamma_ctx m σ s Γ) υ
    := elaborate (branches_along m f (fun s => erase (bs s)) s)
         (linear_branches_along f (fun s => linear_erase (bs s)) s).

  (** [Paper: U-intro, Axiom 20] *)
  Theorem U_intro {σ τ} (f : σ ⇆ τ) (s : shape σ) : oequiv_path f m # qinit σ s ≈ qinit_along f s.
  Proof.
    refine (qequiv_terms _ _ (red_U_intro f (leaf_var m σ s Δ) (generic σ s) _)); erase_expression.
  Qed.

  (** [Paper: U-elim, Axiom 20] *)
  Theorem U_elim {σ τ} (f : σ ⇆ τ) {Γ₁ Γ₂ Γ : Ctx Δ} {υ} (n : Merge Γ₁ Γ₂ Γ)
    (e : QExp Γ₁ (Lower (fin_basis σ m))) (bs : forall s : shape τ, QExp (gamma_ctx m τ s Γ₂) υ)
    : qmatch τ n (oequiv_path f m # e) bs ≈ qmatch σ n e (qbranches_along f bs).
  Proof.
    refine (qequiv_terms _ _
              (fun _ => conv_U_elim f _ n (linear_erase e) (fun s => linear_erase (bs s)))).
    - exact (erase_elaborate _ _ @ path_partial_match m τ (erase_transport _ e) (fun _ => 1)).
    - exact (erase_elaborate _ _ @ path_partial_match m σ 1 (fun _ => erase_elaborate _ _)).
  Qed.
End Cohesion.
