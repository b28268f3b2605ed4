(** * Instances of U-intro and U-elim, on terms (paper, Section 5.4 and Figure 10)

    An introduction law is U-intro on variables, with terms substituted for
    them.  An elimination law is U-elim, with its substitutions simplified.  All
    are propositions, so it is enough to prove them at [Lower] types. *)

From HoTTQ Require Import Prelude Laws.Cohesion.
From HoTTQ Require Export Types.Structural Laws.TermUnitaries.

Section Instances.
  Context `{Univalence} {R : StarRing}.

  (** ** Substituting terms for the variables of an equation *)

  Local Notation open1 := (rename (lift_ren var_nil)).
  Local Notation open2 := (rename (lift_ren (lift_ren var_nil))).

  Local Lemma conv_subst2 {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} {σ₁ σ₂ τ υ} (U : τ = υ) {a b}
    {t : Term (Δ ▹ σ₁ ▹ σ₂) τ} {t'}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ (tpair a b) -> (Γ₂ ,, σ₁ ,, σ₂ ⊢ U # t ≈ t')
      -> Γ ⊢ U # subst2 t a b ≈ subst2 t' a b.
  Proof.
    destruct U; intros m l p; apply (conv_linear p); intros lt lt'.
    refine (conv_trans (conv_symm (red_beta_tensor a b t Γ (split_ctx m l lt))) _).
    exact (conv_trans (conv_unpair m (conv_refl l) p)
      (red_beta_tensor a b t' Γ (split_ctx m l lt'))).
  Qed.

  Local Lemma instance1 {Δ} {Γ : Ctx Δ} {σ τ υ} (U : τ = υ) (t : Term (ε ▹ σ) τ) t' a
    : (U # t) ⟶ t' -> Linear (∅ ,, σ) t -> Linear Γ a
      -> Γ ⊢ U # subst1 (open1 t) a ≈ subst1 (open1 t') a.
  Proof.
    destruct U; intros p lt la.
    exact (conv_subst1 (merge_empty_r Γ) (conv_refl la)
      (conv_thin (thin_keep σ thin_none) (p _ lt))).
  Qed.

  Local Lemma instance2 {Δ} {Γ : Ctx Δ} {σ₁ σ₂ τ υ} (U : τ = υ) (t : Term (ε ▹ σ₁ ▹ σ₂) τ) t' a b
    : (U # t) ⟶ t' -> Linear (∅ ,, σ₁ ,, σ₂) t -> Linear Γ (tpair a b)
      -> Γ ⊢ U # subst2 (open2 t) a b ≈ subst2 (open2 t') a b.
  Proof.
    intros p lt l; apply (conv_subst2 U (merge_empty_r Γ) l); destruct U.
    exact (conv_thin (thin_keep σ₂ (thin_keep σ₁ thin_none)) (p _ lt)).
  Qed.

  Local Definition assign (α β γ : FinType) (X : nat) : FinType
    := match X with O => α | S O => β | _ => γ end.

  Local Notation X := (OVar 0).
  Local Notation Y := (OVar 1).
  Local Notation Z := (OVar 2).

  Local Definition on_variables α β γ {σ τ} (f : σ ⇆ τ) (s : shape σ)
    := red_U_intro (assign α β γ) f (leaf_var (assign α β γ) σ s ε) (generic σ s).

  Context {Δ : Scope}.

  (** ** Introduction *)

  Lemma red_SWAP_intro {σ τ} (a : Term Δ σ) (b : Term Δ τ) : (SWAP σ τ # tpair a b) ⟶ tpair b a.
  Proof.
    intros Γ l; apply linear_untransport in l.
    refine (instance2 (SWAP σ τ) (tpair x1 x0) (tpair x0 x1) a b _ ltac:(linear) l).
    intros Θ; lower σ as α; lower τ as β.
    exact (on_variables α β β (oequiv_swap_tensor X Y) (tt, tt) Θ).
  Qed.

  Lemma red_SWAP_SUM_intro1 {σ} τ (a : Term Δ σ) : (SWAP_SUM σ τ # tinl τ a) ⟶ tinr τ a.
  Proof.
    intros Γ l; apply linear_untransport in l.
    refine (instance1 (SWAP_SUM σ τ) (tinl τ x0) (tinr τ x0) a _ 1 l).
    intros Θ; lower σ as α; lower τ as β.
    exact (on_variables α β β (oequiv_swap_sum X Y) (inl tt) Θ).
  Qed.

  Lemma red_SWAP_SUM_intro2 σ {τ} (a : Term Δ τ) : (SWAP_SUM σ τ # tinr σ a) ⟶ tinl σ a.
  Proof.
    intros Γ l; apply linear_untransport in l.
    refine (instance1 (SWAP_SUM σ τ) (tinr σ x0) (tinl σ x0) a _ 1 l).
    intros Θ; lower σ as α; lower τ as β.
    exact (on_variables α β β (oequiv_swap_sum X Y) (inr tt) Θ).
  Qed.

  Lemma red_ASSOC_intro {σ τ υ} (a : Term Δ σ) (b : Term Δ τ) (c : Term Δ υ)
    : (ASSOC σ τ υ # tpair a (tpair b c)) ⟶ tpair (tpair a b) c.
  Proof.
    assert (closed : empty_ctx ε ,, σ ,, τ ,, υ
                     ⊢ ASSOC σ τ υ # tpair x2 (tpair x1 x0) ≈ tpair (tpair x2 x1) x0).
    { clear; lower σ as α; lower τ as β; lower υ as γ.
      apply (on_variables α β γ (oequiv_assoc_tensor X Y Z) (tt, (tt, tt))).
      apply linear_transport; change (Linear (empty_ctx ε ,, Lower α ,, Lower β ,, Lower γ)
                                        (tpair x2 (tpair x1 x0))); linear. }
    apply (conv_thin (thin_keep υ (thin_keep τ (thin_keep σ (thin_none (Δ:=Δ)))))) in closed.
    rewrite rename_transport in closed.
    intros Γ l; apply linear_untransport in l; destruct l as [Γ₁ Γ₂ m la lbc].
    assert (n : Merge (skip Γ₂ σ) (∅ ,, σ) (Γ₂ ,, σ)) by exact (merge_empty_r Γ₂, tt).
    pose proof (conv_subst1 m (conv_refl la)
                  (conv_subst2 _ (a:=shift b) (b:=shift c) n (linear_shift lbc) closed)) as p.
    unfold subst1 in p; rewrite subst_transport in p.
    by rewrite <- (subst1_shift b a), <- (subst1_shift c a).
  Qed.

  Lemma red_DISTR_SUM_intro1 {σ τ} υ (a : Term Δ σ) (b : Term Δ τ)
    : (DISTR_SUM σ τ υ # tpair a (tinl υ b)) ⟶ tinl (σ ⊗ υ) (tpair a b).
  Proof.
    intros Γ l; apply linear_untransport in l.
    refine (instance2 (DISTR_SUM σ τ υ) (tpair x1 (tinl υ x0)) (tinl _ (tpair x1 x0)) a b _
              ltac:(linear) l).
    intros Θ; lower σ as α; lower τ as β; lower υ as γ.
    pose proof (on_variables α β γ (oequiv_distr X Y Z) (tt, inl tt) Θ) as p; exact p.
  Qed.

  Lemma red_DISTR_SUM_intro2 {σ} τ {υ} (a : Term Δ σ) (b : Term Δ υ)
    : (DISTR_SUM σ τ υ # tpair a (tinr τ b)) ⟶ tinr (σ ⊗ τ) (tpair a b).
  Proof.
    intros Γ l; apply linear_untransport in l.
    refine (instance2 (DISTR_SUM σ τ υ) (tpair x1 (tinr τ x0)) (tinr _ (tpair x1 x0)) a b _
              ltac:(linear) l).
    intros Θ; lower σ as α; lower τ as β; lower υ as γ.
    pose proof (on_variables α β γ (oequiv_distr X Y Z) (tt, inr tt) Θ) as p; exact p.
  Qed.

  Local Lemma linear_beside_put {Γ : Ctx Δ} {α : FinType} {σ} {a : α} {e : Term Δ σ}
    : Linear Γ (tpair (tput α a) e) -> Linear Γ e.
  Proof. intros [Γ₁ Γ₂ m none l]; destruct none; exact (linear_in l (path_merge_empty_l m)). Qed.

  Lemma red_LUNIT_intro {σ} (e : Term Δ σ) : (LUNIT σ # tpair (tput fin_unit tt) e) ⟶ e.
  Proof.
    intros Γ l; apply linear_untransport, linear_beside_put in l.
    refine (instance1 (LUNIT σ) (tpair (tput fin_unit tt) x0) x0 e _ ltac:(linear) l).
    intros Θ; lower σ as α.
    exact (on_variables α α α (oequiv_lunit_tensor X) (tt, tt) Θ).
  Qed.

  Lemma red_DISTR_intro {σ} (b : Bool) (e : Term Δ σ)
    : (DISTR σ # tpair (tput fin_bool b) e) ⟶ if b then tinr σ e else tinl σ e.
  Proof.
    intros Γ l; apply linear_untransport, linear_beside_put in l.
    assert (closed : (DISTR σ # tpair (tput (Δ:=ε ▹ σ) fin_bool b) x0)
                     ⟶ if b then tinr σ x0 else tinl σ x0).
    { clear; intros Θ; lower σ as α.
      pose proof (on_variables α α α (oequiv_distr_bool X) (b, tt) Θ) as p.
      by destruct b. }
    pose proof (instance1 (DISTR σ) _ _ e closed ltac:(linear) l) as p; by destruct b.
  Qed.

  (** An introduction law for [U], read backwards, is one for its inverse. *)
  Lemma conv_intro_inverse {Γ : Ctx Δ} {σ τ} (U : σ = τ) {t : Term Δ σ} {t'}
    : (U # t) ⟶ t' -> Linear Γ t -> Γ ⊢ U^ # t' ≈ t.
  Proof. destruct U; exact (fun p l => conv_symm (p Γ l)). Qed.

  Lemma red_ASSOC_inverse_intro {σ τ υ} (a : Term Δ σ) (b : Term Δ τ) (c : Term Δ υ)
    : ((ASSOC σ τ υ)^ # tpair (tpair a b) c) ⟶ tpair a (tpair b c).
  Proof.
    intros Γ l; apply linear_untransport in l; apply (conv_intro_inverse _ (red_ASSOC_intro a b c)).
    destruct l as [Γ₁₂ Γ₃ m [Γ₁ Γ₂ n la lb] lc], (merge_assoc n m) as [Θ [k k']].
    exact (split_ctx k' la (split_ctx k lb lc)).
  Qed.

  Lemma red_DISTR_inverse_intro {σ} (b : Bool) (e : Term Δ σ)
    : ((DISTR σ)^ # if b then tinr σ e else tinl σ e) ⟶ tpair (tput fin_bool b) e.
  Proof.
    intros Γ l; apply linear_untransport in l; apply (conv_intro_inverse _ (red_DISTR_intro b e)).
    refine (split_ctx (merge_empty_l Γ) 1 _); by destruct b.
  Qed.

  Lemma red_controlled_intro {σ τ} (U V : σ = τ) (b : Bool) (e : Term Δ σ)
    : (controlled U V # tpair (tput fin_bool b) e)
      ⟶ tpair (tput fin_bool b) (if b then V # e else U # e).
  Proof.
    unfold controlled; rewrite 2 transport_pp.
    refine (red_trans (red_transport _ (red_transport _ (red_DISTR_intro b e))) _).
    destruct b.
    - rewrite (term_U_sum_intro2 U V e); exact (red_DISTR_inverse_intro true _).
    - rewrite (term_U_sum_intro1 U V e); exact (red_DISTR_inverse_intro false _).
  Qed.

  (** ** Elimination *)

  Local Ltac unfold_match :=
    cbv beta iota zeta delta [partial_match rename_branches branches_along gamma_lift fst snd].

  Lemma red_SWAP_elim {σ τ υ} (e : Term Δ (σ ⊗ τ)) (e' : Term (Δ ▹ τ ▹ σ) υ)
    : tunpair (SWAP σ τ # e) e' ⟶ tunpair e (replace2 e' x0 x1).
  Proof.
    intros Γ [Γ₁ Γ₂ m le le']; apply linear_untransport in le; lower σ as α; lower τ as β.
    refine (transport011 (fun t t' => Γ ⊢ t ≈ t') _ _
              (conv_U_elim (assign α β β) (oequiv_swap_tensor X Y) (fun _ => e') m le
                (fun _ => le')));
      unfold_match; refine (ap (tunpair _) _); same_substitution.
  Qed.

  Lemma red_DISTR_elim {σ υ} (e : Term Δ (Qubit ⊗ σ)) (e₁ e₂ : Term (Δ ▹ σ) υ)
    : tcase (DISTR σ # e) e₁ e₂ ⟶ tmeasure_fst (α:=fin_bool) e (fun b => if b then e₂ else e₁).
  Proof.
    intros Γ [Γ₁ Γ₂ m le [l₁ l₂]]; apply linear_untransport in le; lower σ as α.
    pose (bs := (fun s => match s with inl _ => e₁ | inr _ => e₂ end)
            : Branches (assign α α α) (OSum X X) Δ υ).
    refine (transport011 (fun t t' => Γ ⊢ t ≈ t') _ _
              (conv_U_elim (assign α α α) (oequiv_distr_bool X) bs m le _)); unfold bs.
    - unfold_match; refine (path_tcase 1 _ _); same_substitution.
    - unfold_match; refine (ap (tunpair _) (path_tbind 1 _)); intros [|];
        cbn - [subst rename subst1 plug2]; same_substitution.
    - by intros [s | s].
  Qed.

  Lemma conv_controlled_elim {Γ₁ Γ₂ Γ : Ctx Δ} {σ τ υ} (U V : σ = τ) {e}
    {f : Bool -> Term (Δ ▹ τ) υ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ e -> (forall b, Linear (Γ₂ ,, τ) (f b))
      -> Γ ⊢ tmeasure_fst (α:=fin_bool) (controlled U V # e) f
           ≈ tmeasure_fst (α:=fin_bool) e (fun b => plug1 (f b) (if b then V # x0 else U # x0)).
  Proof.
    intros m le lf.
    assert (cases : forall ρ (d : Term Δ (Qubit ⊗ ρ)) (g : Bool -> Term (Δ ▹ ρ) υ),
               tcase (DISTR ρ # d) (g false) (g true) ⟶ tmeasure_fst (α:=fin_bool) d g).
    { intros ρ d g; refine (red_trans (red_DISTR_elim _ _ _) (red_path (ap (tmeasure_fst _) _))).
      by funext [|]. }
    assert (l : Linear Γ (tcase (DISTR τ # (controlled U V # e)) (f false) (f true)))
      by exact (split_ctx m (linear_transport _ (linear_transport _ le)) (lf false, lf true)).
    refine (conv_trans (conv_symm (cases τ _ f Γ l)) _).
    assert (commutes : DISTR τ # (controlled U V # e) = (U ⊕ V) # (DISTR σ # e)).
    { unfold controlled; rewrite 2 transport_pp; apply transport_pV. }
    refine (red_trans (red_path _)
              (cases σ e (fun b => plug1 (f b) (if b then V # x0 else U # x0))) Γ l).
    exact (path_tcase commutes 1 1 @ term_U_sum_elim U V _ (f false) (f true)).
  Qed.
End Instances.
