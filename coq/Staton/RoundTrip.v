(** * From the main calculus to Staton's and back (paper, Section 7.2)

    Lemma 30 and the first half of Lemma 32, over any scalars.  The work is in
    [staton_term_graft]: the commuting conversions make the derived substitution
    an ordinary one. *)

From HoTTQ Require Import Prelude Laws.TermUnitaries.
From HoTTQ Require Export Staton.Translation.

Section RoundTrip.
  Context `{Univalence} {R : StarRing}.

  Lemma graft_ext {K K' Δ} (κ κ' : forall σ, Var K σ -> STerm K' (Δ ▹ σ)) t
    : (forall σ x, κ σ x = κ' σ x) -> graft κ t = graft κ' t.
  Proof. intro p; apply (ap (fun κ => graft κ t)); funext σ x; apply p. Qed.

  Lemma graft_identity {K Δ} (t : STerm K Δ) : graft (fun _ x => scall x a0) t = t.
  Proof.
    induction t as [Δ σ x v | Δ σ τ v t IH | Δ t IH | Δ v t IHt u IHu].
    - reflexivity.
    - exact (ap (ssplit v) IH).
    - exact (ap snew IH).
    - exact (path_smeas 1 IHt IHu).
  Qed.

  Local Ltac one_continuation :=
    split_var; [exact (fun σ x => Empty_rec (var_nil σ x)) | try reflexivity].

  (** [Paper: Lemma 30] A unitary translates to the same unitary, before the continuation. *)
  Theorem to_staton_unitary {Δ} {Γ : Ctx Δ} {σ τ} (U : σ = τ) (e : BExp Γ σ)
    : ⌊U # e⌋ = graft1 ⌊e⌋ (sunitary U a0 (scall here a0)).
  Proof. destruct U; refine ((graft_identity _)^ @ graft_ext _ _ _ _); one_continuation. Qed.

  Local Lemma conv_left_path {Δ σ} {Γ : Ctx Δ} {t t' u : Term Δ σ}
    : (Γ ⊢ t ≈ u) -> t = t' -> Γ ⊢ t' ≈ u.
  Proof. by intros p []. Qed.

  (** The derived substitution translates to substitution. *)
  Lemma staton_term_graft {Δ σ τ} {Γ₁ Γ₂ Γ : Ctx Δ} (t : STerm (ε ▹ σ) Δ)
    (κ : forall υ, Var (ε ▹ σ) υ -> STerm (ε ▹ τ) (Δ ▹ υ))
    : Merge Γ₁ Γ₂ Γ -> SLinear Γ₁ t -> SLinear (Γ₂ ,, σ) (κ σ here)
      -> Γ ⊢ subst1 ⟨κ σ here⟩ ⟨t⟩ ≈ ⟨graft κ t⟩.
  Proof.
    induction t as [Δ υ x v | Δ α β v t IH | Δ t IH | Δ v t IHt u IHu]; intros m l lκ;
      pose proof (linear_staton_term l) as lt; pose proof (linear_staton_term lκ) as lk.
    { cbn [graft]; rewrite staton_term_subst1; clear l; revert υ x v lt; one_continuation.
      exact (fun v lv => conv_refl (linear_subst1 m lv lk)). }
    all: apply (conv_trans (conv_symm (conv_beta_let m lt lk))).
    - refine (conv_trans (red_cc_tensor _ _ _ Γ (split_ctx m lt lk)) _).
      destruct l as [Γv Γt n lv l], (merge_assoc n m) as [Θ [k k']].
      refine (conv_unpair (σ₁:=⌈α⌉) (σ₂:=⌈β⌉) k' (conv_refl lv) _).
      refine (conv_left_path
                (IH _ _ _ (fun υ x => splug2 (splug2 (κ υ x) a0) a0)
                   (merge_comm (merge_extend2 (merge_comm k))) l
                   (slinear_behind (slinear_behind lκ))) _).
      rewrite 2 staton_term_plug2; same_substitution.
    - refine (conv_trans (red_cc_let (tput fin_bool false) ⟨t⟩ _ Γ (split_ctx m lt lk))
                (conv_tnew _)).
      refine (conv_left_path
                (IH _ _ _ (fun υ x => splug2 (κ υ x) a0)
                   (merge_comm (merge_extend (merge_comm m))) l (slinear_behind lκ)) _).
      rewrite staton_term_plug2; same_substitution.
    - refine (conv_trans (red_cc_lower (α:=fin_bool) (value_term v)
                            (fun b => if b then ⟨u⟩ else ⟨t⟩) _ Γ (split_ctx m lt lk)) _).
      destruct l as [Γv Γt n lv [l₀ l₁]], (merge_assoc n m) as [Θ [k k']].
      apply (conv_bind (α:=fin_bool) k' (conv_refl lv)); intros [|].
      + exact (IHu _ _ _ κ k l₁ lκ).
      + exact (IHt _ _ _ κ k l₀ lκ).
  Qed.

  Lemma conv_graft1 {Δ σ τ} {Γ₁ Γ₂ Γ : Ctx Δ} {t : STerm (ε ▹ σ) Δ} {u : STerm (ε ▹ τ) _} {e e' r}
    : Merge Γ₁ Γ₂ Γ -> SLinear Γ₁ t -> SLinear (Γ₂ ,, σ) u
      -> (Γ₁ ⊢ ⟨t⟩ ≈ e) -> (Γ₂ ,, σ ⊢ ⟨u⟩ ≈ e') -> subst1 e' e = r -> Γ ⊢ ⟨graft1 t u⟩ ≈ r.
  Proof.
    intros m lt lu p q []; refine (conv_trans (conv_symm _) (conv_subst1 m p q)).
    exact (staton_term_graft t (var_cons (P:=fun σ => STerm (ε ▹ τ) (Δ ▹ σ)) var_nil u) m lt lu).
  Qed.

  Lemma conv_shifted {Δ σ τ} {Γ : Ctx Δ} {t : STerm (ε ▹ τ) Δ} {e}
    : (Γ ⊢ ⟨t⟩ ≈ e) -> skip Γ σ ⊢ ⟨sshift t⟩ ≈ shift e.
  Proof. rewrite staton_term_shift; exact (conv_thin (thin_skip σ thin_id)). Qed.

  Lemma staton_term_to_staton {Δ} {Γ : Ctx Δ} {σ} (e : BExp Γ σ) : Γ ⊢ ⟨⌊e⌋⟩ ≈ erase e.
  Proof.
    induction e as [? ? x | ? ? ? ? ? ? m e IH e' IH' | Δ ? Γ₂ ? α β m e IH e' IH'
                   | Δ ? Γ₂ ? α β ? m e IH e' IH' | Δ b | ? ? Γ₂ ? ? m e IH f IH'];
      cbn [to_staton].
    - exact (conv_refl (t:=tvar x) 1).
    - refine (conv_trans _ (conv_symm (conv_beta_let m (linear_erase e) (linear_erase e')))).
      exact (conv_graft1 m (slinear_to_staton e) (slinear_to_staton e') IH IH' 1).
    - pose proof (merge_extend (σ:=⌈α⌉) (merge_empty_r Γ₂)) as n.
      pose proof (slinear_shift (τ:=⌈α⌉) (slinear_to_staton e')) as l.
      refine (conv_graft1 (e':=tpair x0 (shift (erase e'))) m (slinear_to_staton e)
                (slinear_graft1 (u:=scall here (vpair a1 a0)) n l vlinear_newest_pair) IH _
                (ap (tpair _) (subst1_shift _ _))).
      exact (conv_graft1 (u:=scall here (vpair a1 a0)) n l vlinear_newest_pair (conv_shifted IH')
               (conv_refl (linear_newest_pair (σ:=⌈α⌉) (τ:=⌈β⌉))) 1).
    - pose (θ := thin_keep ⌈β⌉ (thin_keep ⌈α⌉ (thin_skip ⌈α ⊗ β⌉ (thin_id (Δ:=Δ))))).
      refine (conv_graft1 (e':=tunpair (σ₁:=⌈α⌉) (σ₂:=⌈β⌉) x0 (rename (thin_var θ) (erase e')))
                m (slinear_to_staton e) _ IH _ _).
      + split_variables; exact (slinear_keep2 (slinear_to_staton e')).
      + refine (conv_unpair (σ₁:=⌈α⌉) (σ₂:=⌈β⌉) (merge_without here (Γ₂ ,, ⌈α ⊗ β⌉) 1)
                  (conv_refl (t:=x0) 1) _).
        refine (conv_left_path (conv_thin θ IH') _).
        refine (rename_subst_var _ _ @ (staton_term_subst_as (vlift (vlift vweaken)) _ ⌊e'⌋ _)^).
        by repeat split_var.
      + unfold subst1; cbn [subst]; refine (ap (tunpair _) _); same_substitution.
    - generalize (linear_staton_term (slinear_to_staton (bput (Δ:=Δ) b))).
      destruct b; refine (red_trans (red_beta_let _ _) (red_path _) ∅); [|reflexivity].
      refine (_ @ term_X_intro false).
      exact (ap (fun t => subst1 t _) (value_term_transport _ a0) @ subst_transport _ _ x0).
    - refine (conv_graft1 (e':=tmeas x0 (shift (erase (f false))) (shift (erase (f true))))
                m (slinear_to_staton e) _ IH _ _).
      + split_variables.
        exact (slinear_shift (slinear_to_staton _), slinear_shift (slinear_to_staton _)).
      + exact (conv_tmeas (merge_without here (Γ₂ ,, ⌈qubit⌉) 1) (conv_refl (t:=x0) 1)
                 (conv_shifted (IH' false)) (conv_shifted (IH' true))).
      + refine (path_tbind (α:=fin_bool) 1 _); intros [|]; apply subst1_shift.
  Qed.

  (** [Paper: Lemma 32] Translating an expression to Staton's calculus and back. *)
  Theorem from_to_staton {Δ} {Γ : Ctx Δ} {σ} (e : BExp Γ σ)
    : from_staton ⌊e⌋ (slinear_to_staton e) ≈ e.
  Proof. unfold QEquiv; rewrite erase_from_staton; apply staton_term_to_staton. Qed.
End RoundTrip.
