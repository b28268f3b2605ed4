(** * The equational theory is sound (paper, Section 6.2)

    [rule_sound] holds Theorems 24 and 26: every instance of an axiom has the
    same meaning on both sides.  [soundness] is Theorem 27. *)

From HoTTQ Require Import Prelude Types.QType Calculus.PartialRenaming Laws.Cohesion.
From HoTTQ Require Import Semantics.PartialInit Semantics.PartialMatch.
From HoTTQ Require Export Semantics.Evaluation Semantics.Trace.

Section Soundness.
  Context `{Univalence} {R : StarRing}.

  Definition SameValue {Δ} (g : Env Δ) {σ} (t t' : Term Δ σ) : Type
    := {a : Density σ & Evaluates g t a * Evaluates g t' a}.

  Section Rules.
    Context {Δ : Scope} {Γ : Ctx Δ} (g : Env Δ).

    Local Lemma by_value {σ} {t t' : Term Δ σ}
      : Linear Γ t -> (forall a, Evaluates g t a -> Evaluates g t' a) -> SameValue g t t'.
    Proof.
      intros l k; destruct (linear_evaluates g l) as [a p]; exact (a; (p, k a p)).
    Qed.

    (** A commuting conversion holds because the enclosing term is a linear map. *)
    Local Lemma by_commuting {σ τ} {d : Term Δ σ} {e₀ : Term (Δ ▹ σ) τ} {t}
      : Linear Γ (tlet d e₀)
        -> (forall v F, IsLinear F -> (forall ρ, Evaluates (env_cons g ρ) e₀ (F ρ))
                   -> Evaluates g d v -> Evaluates g t (F v))
        -> SameValue g (subst1 e₀ d) t.
    Proof.
      intros l k; destruct (linear_evaluates g l) as [a [v F p linear q _]].
      exact (F v; (evaluates_subst1 (q v) p, k v F linear q p)).
    Qed.

    Local Lemma body_plug1 {σ τ υ} {e₀ : Term (Δ ▹ σ) τ} {e : Term (Δ ▹ υ) σ} {F G}
      : Body g e₀ F -> Body g e G -> Body g (plug1 e₀ e) (fun ρ => F (G ρ)).
    Proof.
      intros [lF p] [lG q]; refine (islinear_compose lF lG, fun ρ => _).
      exact (evaluates_subst_cons weaken (p _) (q ρ) (fun _ _ => 1)).
    Qed.

    Lemma rule_same_value {σ} {t t' : Term Δ σ}
      : Rule Γ t t' -> Linear Γ t -> Linear Γ t' -> SameValue g t t'.
    Proof.
      intros [ | | | | α ? x f | | e₁ e₂ | ? ? ? ? ? ? l₀ | ? ? ? ? ? ? ? l₀ | ? ? ? ? ? ? ? ? l₀
             | α ? ? ? ? ? l₀ | σ' τ f m L name b | σ' τ ? f m Γ₁ Γ₂ e bs n le lbs] l l'.
      - apply (by_value l); intros a [v F p _ q []]; exact (evaluates_subst1 (q v) p).
      - apply (by_value l); intros a [v F [v₁ [v₂ [[p₁ p₂] pair]]] _ q []]; destruct pair.
        apply (evaluates_subst _ (q v₁ v₂)); split_var; [split_var|]; by try reflexivity.
      - apply (by_value l); intros a [v [F₁ [F₂ [[[[w [p inj]] [_ q]] [linear _]] []]]]].
        destruct inj; rewrite block1_dinl, block2_dinl, (linear_dzero linear), dadd_zero_r.
        exact (evaluates_subst1 (q w) p).
      - apply (by_value l); intros a [v [F₁ [F₂ [[[[w [p inj]] [linear _]] [_ q]] []]]]].
        destruct inj; rewrite block1_dinr, block2_dinr, (linear_dzero linear), dadd_zero_l.
        exact (evaluates_subst1 (q w) p).
      - apply (by_value l); intros a [v [w [[p q] []]]]; cbn in p; destruct p.
        refine (evaluates_to (q x) (_ @ _)^); [apply (comb_single α _ w x)|].
        + intros y different; unfold unit_op; rewrite (delta_neq different); ring.
        + unfold unit_op; rewrite delta_refl, smul_1_l; apply dscale_1.
      - apply (by_value l); intros a p.
        exact (evaluates_unpair p (islinear_id _)
                 (fun ρ κ => evaluates_pair (e:=x1) (e':=x0) (g:=env_cons (env_cons g ρ) κ) 1 1)).
      - destruct (linear_preimage _ l) as [d₁ []], (linear_preimage _ l') as [d₂ []].
        refine (den d₁ g; (evaluates_den d₁ g, evaluates_to (evaluates_den d₂ g) _)).
        exact (path_density_unit _ _ (trace_den d₂ g @ (trace_den d₁ g)^)).
      - apply (by_commuting l₀); intros a F lF q₀ [v G p lG q []].
        exact (evaluates_let p (body_plug1 (lF, q₀) (lG, q))).
      - apply (by_commuting l₀); intros a F lF q₀ [v G p lG q []].
        refine (evaluates_unpair p (islinear_compose lF lG) (fun ρ κ => _)).
        exact (evaluates_subst_cons (fun _ x => there (there x)) (q₀ _) (q ρ κ) (fun _ _ => 1)).
      - apply (by_commuting l₀); intros a F lF q₀ [v [F₁ [F₂ [[[p q₁] q₂] []]]]].
        rewrite (linear_dadd lF).
        exact (evaluates_case p (body_plug1 (lF, q₀) q₁) (body_plug1 (lF, q₀) q₂)).
      - apply (by_commuting l₀); intros a F lF q₀ [v [w [[p q] []]]].
        exact (evaluates_to (evaluates_bind p (fun x => evaluates_subst1 (q₀ _) (q x)))
                 (lF α _ w)^).
      - pose (value X l := g _ (name X l)).
        pose proof (fun σ b => evaluates_partial_init m value (g:=g)
          (fun X l => tvar (name X l)) σ b
                                 (fun _ _ => 1)) as p.
        exact (_; (evaluates_to (evaluates_transport _ (p σ' b))
          (init_operator_natural m value f b),
                   p τ _)).
      - destruct (linear_evaluates g le) as [v p].
        pose (branch b := linear_evaluates (gamma_env m τ b g) (lbs (shape_of b))).
        assert (q : EvaluatesBranches m τ g bs (fun b => (branch b).1))
          by exact (fun b => (branch b).2).
        refine (_; (evaluates_partial_match m τ lbs (evaluates_transport _ p) q, _)).
        rewrite match_operator_natural.
        exact (evaluates_partial_match m σ' (linear_branches_along m f lbs) p
                 (evaluates_branches_along m f q)).
    Qed.
  End Rules.

  Theorem derivable_evaluates {Δ} {Γ : Ctx Δ} {σ} {t t' : Term Δ σ}
    : Derivable Γ t t' -> forall g a, Evaluates g t a -> Evaluates g t' a.
  Proof.
    induction 1 as [? ? ? ? ? l l' r | | ? ? ? ? ? d IH | ? ? ? ? ? ? ? IH ? IH'
                   | ? ? ? ? ? ? ? ? ? ? ? ? IH ? IH' | ? ? ? ? ? ? ? ? ? ? ? ? IH ? IH'
                   | ? ? ? ? ? ? ? ? ? ? ? ? ? IH ? IH' | ? ? ? ? ? ? ? IH | ? ? ? ? ? ? ? IH
                   | ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? IH ? IH₁ ? IH₂
                   | ? ? ? ? ? ? ? ? ? ? ? ? IH ? IH']; intros env a.
    - intros p; destruct (rule_same_value env r l l') as [b [q q']].
      exact (evaluates_to q' (evaluates_unique q p)).
    - exact idmap.
    - intros p; destruct (linear_evaluates env (fst (derivable_linear d))) as [b q].
      exact (evaluates_to q (evaluates_unique (IH env b q) p)).
    - exact (fun p => IH' env a (IH env a p)).
    - intros [v F p l q []]; exact (evaluates_let (IH _ _ p) (l, fun ρ => IH' _ _ (q ρ))).
    - intros [v [w [[p q] []]]]; exact (evaluates_pair (IH _ _ p) (IH' _ _ q)).
    - intros [v F p l q []]; exact (evaluates_unpair (IH _ _ p) l (fun ρ κ => IH' _ _ (q ρ κ))).
    - intros [v [p []]]; exact (evaluates_inl (IH _ _ p)).
    - intros [v [p []]]; exact (evaluates_inr (IH _ _ p)).
    - intros [v [F₁ [F₂ [[[p [l₁ q₁]] [l₂ q₂]] []]]]].
      exact (evaluates_case (IH _ _ p) (l₁, fun ρ => IH₁ _ _ (q₁ ρ)) (l₂, fun ρ => IH₂ _ _ (q₂ ρ))).
    - intros [v [w [[p q] []]]]; exact (evaluates_bind (IH _ _ p) (fun x => IH' x _ _ (q x))).
  Qed.

  Corollary convertible_value {Δ} {Γ : Ctx Δ} {σ} {t t' : Term Δ σ} {g a b}
    : (Γ ⊢ t ≈ t') -> Evaluates g t a -> Evaluates g t' b -> a = b.
  Proof.
    intros d p q; revert d; apply Trunc_rec; intros d.
    exact (evaluates_unique (derivable_evaluates d g a p) q).
  Qed.

  Definition den_sound {Δ} {Γ : Ctx Δ} {σ} {e₁ e₂ : QExp Γ σ} (d : e₁ ≈ e₂) g : den e₁ g = den e₂ g
    := convertible_value d (evaluates_den e₁ g) (evaluates_den e₂ g).

  (** [Paper: Theorem 27] Equivalent expressions mean the same superoperator. *)
  Theorem soundness {Δ} {Γ : Ctx Δ} {σ} (e₁ e₂ : QExp Γ σ) : e₁ ≈ e₂ -> ⟦e₁⟧ = ⟦e₂⟧.
  Proof.
    exact (fun d => path_denote e₁ e₂ (den_sound d)).
  Qed.

  (** [Paper: Theorem 24, Theorem 26] Every instance of β, η, a commuting
      conversion, U-intro or U-elim is sound. *)
  Corollary rule_sound {Δ} {Γ : Ctx Δ} {σ} (e₁ e₂ : QExp Γ σ)
    : Rule Γ (erase e₁) (erase e₂) -> ⟦e₁⟧ = ⟦e₂⟧.
  Proof.
    exact (fun r => soundness e₁ e₂ (conv_rule r (linear_erase e₁) (linear_erase e₂))).
  Qed.

  Corollary channel_sound {σ τ} {f g : σ ⊸ τ} : f ≈ᶠ g -> channel f == channel g.
  Proof.
    exact (fun d ρ => den_sound d _).
  Qed.
End Soundness.
