(** * The whole calculus is complete

    Over a positive field, expressions with the same meaning are [≈].  The
    steps are [deferred_measurement], [padding_irrelevant], [dilation_unique]
    and [drop_after]. *)

From HoTTQ Require Import Prelude Types.QType Algebra.Gram Algebra.Cyclotomic.
From HoTTQ Require Export Completeness.Purification.

Section Completeness.
  Context `{Univalence} {R : StarRing} {field : IsPositiveField R}.

  Local Open Scope scalar_scope.

  (** Two dilations of one channel differ by a unitary on what is discarded. *)
  Theorem dilation_unique {α κ κ' E β : FinType}
    (U : Lower α ⊕ Lower κ = Lower (fin_prod E β)) (V : Lower α ⊕ Lower κ' = Lower (fin_prod E β))
    : channel (compose_fn (drop E (Lower β)) (padded U))
      == channel (compose_fn (drop E (Lower β)) (padded V))
      -> merely {W : UMatrix E E & mmul (mtensor W (mid β)) (isometry_of U) = isometry_of V}.
  Proof.
    intros same.
    refine (Trunc_functor _ _
              (gram_unitary_matrix (ι:=fin_prod β α) (fun e i => kraus_of U e (fst i) (snd i))
                 (fun e i => kraus_of V e (fst i) (snd i)) _)).
    - intros [W p]; exists W; apply path_matrix; intros [e b] a.
      refine (sum_prod _ @ _ @ ap (fun M : Matrix (fin_prod β α) E => M e (b, a)) p).
      apply sum_ext; intros e'.
      refine (_ @ sum_delta_l b (fun b' => W e e' * isometry_of U (e', b') a)).
      apply sum_ext; intros b'; unfold mtensor, mid; cbn [fst snd]; ring.
    - apply path_matrix; intros [b' a'] [b a].
      pose proof (ap (fun ρ : Density (Lower β) => ρ b b')
                    ((channel_purified U _)^ @ same (unit_op a a') @ channel_purified V _)) as p.
      refine (_ @ p @ _); apply sum_ext; intros e;
        rewrite conjugate_unit_op; apply smul_comm.
  Qed.

  Local Close Scope scalar_scope.

  Lemma purified_complete {σ τ} {f g : σ ⊸ τ} {E}
    : Purified f E -> Purified g E -> channel f == channel g -> f ≈ᶠ g.
  Proof.
    intros [v [[κ [U u]] p]] [w [[κ' [V u']] q]] same.
    pose proof (fn_trans p (after _ (fn_symm u))) as p'.
    pose proof (fn_trans q (after _ (fn_symm u'))) as q'; clear v w u u' p q.
    lower σ as α; lower τ as β; lower κ as K; lower κ' as K'.
    refine (Trunc_rec _ (dilation_unique (β:=β) (E:=E) U V
                           (fun ρ => (channel_sound p' ρ)^ @ same ρ @ channel_sound q' ρ))).
    intros [W moves]; pose (turn := tensor_path (cell W) (idpath (Lower β))).
    assert (turned : padded (U @ turn) ≈ᶠ padded V).
    { apply (padding_irrelevant (β:=fin_prod E β)).
      refine (isometry_of_pp (β:=fin_prod E β) (γ:=fin_prod E β) U turn @ _ @ moves).
      apply (ap (fun M : UMatrix _ _ => mmul M (isometry_of (β:=fin_prod E β) U))
               (y:=utensor W (uid β))).
      unfold turn; rewrite <- (cell_uid β).
      exact (ap umatrix_of (tensor_path_cell W (uid β)) @ umatrix_of_cell _). }
    refine (fn_trans p' (fn_trans _ (fn_symm q'))); refine (fn_trans _ (after _ turned)).
    refine (fn_trans (before (fn_symm (drop_after ⌜cell W⌝ (Lower β))) _) _).
    refine (fn_trans _ (after _ (fn_symm (fn_trans (padded_pp U turn)
                                            (before (unitary_tensor (cell W) 1) _))))).
    unfold padded, id_fn; compute_fn.
  Qed.

  Lemma dilates_complete {σ τ} {f g : σ ⊸ τ}
    : Dilates f -> Dilates g -> channel f == channel g -> f ≈ᶠ g.
  Proof.
    intros df dg same.
    refine (Trunc_rec _ (dilates_purified df)); intros [E pf].
    refine (Trunc_rec _ (dilates_purified dg)); intros [E' pg].
    exact (purified_complete
             (purified_larger (E':=fin_sum E E') (pure_inl (Lower E) (Lower E')) pf)
             (purified_larger (E':=fin_sum E E') (pure_inr (Lower E') (Lower E)) pg) same).
  Qed.

  (** [Paper: conjecture, Section 7.2] Expressions that mean the
      same superoperator are equivalent. *)
  Theorem completeness {Δ} {Γ : Ctx Δ} {σ} (e₁ e₂ : QExp Γ σ) : ⟦e₁⟧ = ⟦e₂⟧ -> e₁ ≈ e₂.
  Proof.
    intros same; destruct (qexp_factors e₁) as [f [df p]], (qexp_factors e₂) as [g [dg q]].
    refine (conv_trans p (conv_trans (conv_call _ (conv_refl (linear_pack_id Γ))) (conv_symm q))).
    exact (dilates_complete df dg
             (fun ρ => (denote_factors p ρ)^ @ ap10 same ρ @ denote_factors q ρ)).
  Qed.

  Corollary fn_completeness {σ τ} (f g : σ ⊸ τ) : channel f == channel g -> f ≈ᶠ g.
  Proof.
    intros same; apply completeness, path_denote; intros h.
    replace h with (env_cons var_nil (h σ here)); [apply same|].
    funext υ x; revert υ x; split_var; [exact (fun υ x => Empty_rec (var_nil υ x)) | reflexivity].
  Qed.
End Completeness.

(** Completeness at ℚ(ζ₈), which holds the Clifford+T gates. *)
Theorem completeness_clifford_T `{Univalence} {Δ : @Scope _ Qzeta8} {Γ : Ctx Δ} {σ}
  (e₁ e₂ : QExp Γ σ) : ⟦e₁⟧ = ⟦e₂⟧ -> e₁ ≈ e₂.
Proof.
  exact (completeness (R:=Qzeta8) e₁ e₂).
Qed.
