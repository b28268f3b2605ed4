(** * Staton's calculus and the binary fragment have the same theory (paper, Section 7.2)

    Staton's axioms prove every equation between terms with the same channel.
    With [soundness], this gives Theorem 31, the second half of Lemma 32, and
    Theorem 33.  The scalars are a field on which [∑ aᵢ* aᵢ] is definite. *)

From HoTTQ Require Import Prelude Staton.Channels.
From HoTTQ Require Export Algebra.Scalars Semantics.Soundness.
From HoTTQ Require Export Staton.Packing Staton.Soundness Staton.RoundTrip.

(** [Paper: Theorem 33] The direction from ≂ to ≈ holds over any scalars. *)
Theorem to_staton_reflects `{Univalence} {R : StarRing} {Δ} {Γ : Ctx Δ} {σ} (e₁ e₂ : BExp Γ σ)
  : (Γ ⊢ ⌊e₁⌋ ≂ ⌊e₂⌋) -> e₁ ≈ e₂.
Proof.
  exact (fun p => conv_trans (conv_symm (staton_term_to_staton e₁))
                    (conv_trans (staton_term_sound p) (staton_term_to_staton e₂))).
Qed.

Section Completeness.
  Context `{Univalence} {R : StarRing} `{!IsPositiveField R}.
  Context {Δ : Scope} {binary : IsBinaryScope Δ} {Γ : Ctx Δ} {τ : BType}.
  Local Notation K := (ε ▹ ⌈τ⌉).
  Local Notation discarding t := (smeas a0 (sshift t) (sshift t)).

  Local Lemma evaluates_discarding {t : STerm K Δ} (l : SLinear Γ t) (g : Env (Δ ▹ Qubit))
    : Evaluates g ⟨discarding t⟩
        (comb fin_bool (fun a => g Qubit here a a)
           (fun _ => den (from_staton t l) (fun σ x => g σ (there x)))).
  Proof.
    cbn [staton_term]; rewrite staton_term_shift, <- (erase_from_staton t l).
    refine (evaluates_bind (α:=fin_bool) (e:=x0) 1 _).
    intros [|]; exact (evaluates_rename weaken (evaluates_den _ _) (fun _ _ => 1)).
  Qed.

  (** [Paper: Staton's theorem, Section 7.2] Terms with the same channel are ≂. *)
  Theorem staton_completeness {t u : STerm K Δ} (lt : SLinear Γ t) (lu : SLinear Γ u)
    : ⟦from_staton t lt⟧ = ⟦from_staton u lu⟧ -> Γ ⊢ t ≂ u.
  Proof.
    intro same; destruct (spanning_packing binary Γ) as [σ [v [lv spans]]].
    pose proof (fun r (l : SLinear Γ r) =>
                  discard_runs_dilated τ (binary_snoc qubit binary) (r:=a0)
                    (merge_without here (Γ ,, ⌈qubit⌉) 1) 1 (slinear_shift l) lv) as normal.
    destruct (normal t lt) as [f [dilated_f p]], (normal u lu) as [f' [dilated_f' p']].
    assert (channels : forall x x', pchannel f (unit_op x x') = pchannel f' (unit_op x x')).
    { intros x x'; destruct (spans x x') as [g value].
      refine ((convertible_value (staton_term_sound p) (evaluates_discarding lt g)
                 (evaluates_run f value))^ @ _
                @ convertible_value (staton_term_sound p') (evaluates_discarding lu g)
                    (evaluates_run f' value)).
      by rewrite (path_den _ _ same). }
    pose proof (dilated_unique (model:=term_model K) (program_class (preturn τ)) observe
                  isobservation_observe observe_return (program_class f) (program_class f')
                  dilated_f dilated_f'
                  (fun y y' x x' => ap (fun ρ : Density ⌈τ⌉ => ρ y' y) (channels x' x))) as equal.
    revert equal; apply Trunc_rec; intro equal.
    refine (sequiv_trans (sequiv_symm (sequiv_axiom (axiom_D Γ lt lt)))
              (sequiv_trans (sequiv_new _) (sequiv_axiom (axiom_D Γ lu lu)))).
    exact (sequiv_trans p (sequiv_trans (same_of_class K f f' equal _ _ v lv) (sequiv_symm p'))).
  Qed.

  Lemma sequiv_of_convertible {t u : STerm K Δ}
    : SLinear Γ t -> SLinear Γ u -> (Γ ⊢ ⟨t⟩ ≈ ⟨u⟩) -> Γ ⊢ t ≂ u.
  Proof.
    intros lt lu p; apply (staton_completeness lt lu), soundness.
    unfold QEquiv; by rewrite 2 erase_from_staton.
  Qed.

  (** [Paper: Theorem 31] Binary expressions that are ≈ translate to terms that are ≂. *)
  Theorem to_staton_sound (e₁ e₂ : BExp Γ ⌈τ⌉) : e₁ ≈ e₂ -> Γ ⊢ ⌊e₁⌋ ≂ ⌊e₂⌋.
  Proof.
    intro p; apply (sequiv_of_convertible (slinear_to_staton e₁) (slinear_to_staton e₂)).
    exact (conv_trans (staton_term_to_staton e₁)
             (conv_trans p (conv_symm (staton_term_to_staton e₂)))).
  Qed.

  (** [Paper: Lemma 32] Translating a term of Staton's calculus to an expression and back. *)
  Theorem to_from_staton (t : STerm K Δ) (l : SLinear Γ t) : Γ ⊢ ⌊from_staton t l⌋ ≂ t.
  Proof.
    apply (sequiv_of_convertible (slinear_to_staton _) l).
    rewrite <- (erase_from_staton t l); apply staton_term_to_staton.
  Qed.

  (** [Paper: Theorem 33] Binary expressions are ≈ exactly when their translations are ≂. *)
  Theorem staton_sound_complete (e₁ e₂ : BExp Γ ⌈τ⌉) : e₁ ≈ e₂ <-> (Γ ⊢ ⌊e₁⌋ ≂ ⌊e₂⌋).
  Proof. exact (to_staton_sound e₁ e₂, to_staton_reflects e₁ e₂). Qed.
End Completeness.
