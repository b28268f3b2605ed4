(** * [≂] is a congruence on linear terms

    Both sides of every equation are linear, and [Γ ⊢ t ≂ u] is an equivalence
    on such terms that passes every constructor. *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Theory.

Section Values.
  Context `{Univalence} {R : StarRing}.

  Definition vequiv_refl {Δ σ} (v : Value Δ σ) : v ≅ v := axiom_G v.

  Lemma vequiv_path {Δ σ} {v w : Value Δ σ} : v = w -> v ≅ w.
  Proof. intros []; apply vequiv_refl. Qed.

  Lemma vequiv_transport {Δ σ τ} (U : σ = τ) {v w : Value Δ σ} : v ≅ w -> U # v ≅ U # w.
  Proof. by destruct U. Qed.

  Lemma vequiv_invert {Δ σ τ} (U : σ = τ) {v : Value Δ σ} {w} : U # v ≅ w -> U^ # w ≅ v.
  Proof. destruct U; exact vequiv_symm. Qed.

  Lemma vequiv_subst {Δ Δ'} (s : VSub Δ Δ') {σ} {v w : Value Δ σ}
    : v ≅ w -> vsubst s v ≅ vsubst s w.
  Proof.
    induction 1 as [σ τ v w | σ v | σ τ υ U V v | σ σ' τ τ' U V v w | σ τ υ u v w
                   | ? ? ? ? IH | ? ? ? ? ? IH ? IH' | ? ? ? ? ? ? ? IH ? IH'].
    - rewrite vsubst_transport; exact (axiom_F (vsubst s v) (vsubst s w)).
    - apply vequiv_refl.
    - rewrite 3 vsubst_transport; apply axiom_H.
    - cbn [vsubst]; rewrite 3 vsubst_transport; exact (axiom_I U V _ _).
    - rewrite vsubst_transport; exact (axiom_assoc (vsubst s u) (vsubst s v) (vsubst s w)).
    - exact (vequiv_symm IH).
    - exact (vequiv_trans IH IH').
    - exact (vequiv_pair IH IH').
  Qed.

  Lemma vequiv_linear_iff {Δ σ} {v w : Value Δ σ} : v ≅ w -> forall Γ, VLinear Γ v <-> VLinear Γ w.
  Proof.
    induction 1 as [σ τ v w | σ v | σ τ υ U V v | σ σ' τ τ' U V v w | σ τ υ u v w
                   | ? ? ? ? IH | ? ? ? ? ? IH ? IH' | ? ? ? ? ? ? ? IH ? IH']; intro Γ.
    - split.
      + intro l; destruct (vlinear_untransport _ l) as [Γ₁ Γ₂ m lv lw].
        exact (split_ctx (merge_comm m) lw lv).
      + intros [Γ₁ Γ₂ m lw lv]; exact (vlinear_transport _ (vlinear_pair (merge_comm m) lv lw)).
    - exact (idmap, idmap).
    - destruct U, V; exact (idmap, idmap).
    - split.
      + intro l; destruct (vlinear_untransport _ l) as [Γ₁ Γ₂ m lv lw].
        exact (vlinear_pair m (vlinear_transport U lv) (vlinear_transport V lw)).
      + intros [Γ₁ Γ₂ m lv lw]; apply vlinear_transport.
        exact (vlinear_pair m (vlinear_untransport U lv) (vlinear_untransport V lw)).
    - split.
      + intro l; destruct (vlinear_untransport _ l) as [Γu Γ' m lu [Γv Γw n lv lw]].
        destruct (merge_swap m (merge_comm n)) as [Θ [k k']].
        exact (vlinear_pair (merge_comm k) (vlinear_pair k' lu lv) lw).
      + intros [Γ' Γw m [Γu Γv n lu lv] lw]; destruct (merge_assoc n m) as [Θ [k k']].
        exact (vlinear_transport _ (vlinear_pair k' lu (vlinear_pair k lv lw))).
    - exact (snd (IH Γ), fst (IH Γ)).
    - exact (fst (IH' Γ) o fst (IH Γ), snd (IH Γ) o snd (IH' Γ)).
    - split; intros [Γ₁ Γ₂ m l l'].
      + exact (split_ctx m (fst (IH _) l) (fst (IH' _) l')).
      + exact (split_ctx m (snd (IH _) l) (snd (IH' _) l')).
  Qed.

  Definition vequiv_linear {Δ Γ σ} {v w : Value Δ σ} (p : v ≅ w) : VLinear Γ v -> VLinear Γ w
    := fst (vequiv_linear_iff p Γ).
End Values.

Section Linearity.
  Context `{Univalence} {R : StarRing} {K : Scope}.

  Lemma srule_linear {Δ} {Γ : Ctx Δ} {t u : STerm K Δ} : SRule Γ t u -> SLinear Γ t * SLinear Γ u.
  Proof.
    intro rule; destruct_axiom; split.
    - exact (split_ctx m (vlinear_transport _ lv) (l₀, l₁)).
    - exact (split_ctx m lv (l₁, l₀)).
    - exact (split_ctx m lv (slinear_subst1 n (vlinear_transport U lw) l₀,
                             slinear_subst1 n (vlinear_transport V lw) l₁)).
    - destruct (merge_swap m (merge_comm n)) as [Θ [k k']].
      refine (split_ctx (merge_comm k) (vlinear_transport _ (vlinear_pair k' lv lw)) _).
      split_variables; exact (slinear_behind l₀, slinear_behind l₁).
    - exact (slinear_discard β m (vlinear_transport U lv) l).
    - exact (slinear_discard α m lv l).
    - split_variables; exact (slinear_shift l₀, slinear_shift l₁).
    - exact l₀.
    - exact (slinear_plug1 m (vlinear_transport _ (vlinear_cons lv)) l).
    - exact (slinear_plug1 m (vlinear_cons (vlinear_transport U lv)) l).
    - exact (split_ctx m lv (split_ctx n lw (l₀₀, l₀₁), split_ctx n lw (l₁₀, l₁₁))).
    - destruct (merge_swap m n) as [Θ [k k']].
      exact (split_ctx k lw (split_ctx k' lv (l₀₀, l₁₀), split_ctx k' lv (l₀₁, l₁₁))).
    - exact (slinear_plug2 (merge_empty_l Γ) vlinear_newest_pair l).
    - refine (slinear_plug2 (merge_empty_l Γ) _ l); by split_variables.
    - exact (split_ctx (merge_extend m) (vlinear_shift lv) (l₀, l₁)).
    - exact (split_ctx m lv (l₀, l₁)).
    - exact (split_ctx m lv (split_ctx (merge_extend2 n) (vlinear_shift (vlinear_shift lw)) l)).
    - destruct (merge_swap m n) as [Θ [k k']].
      exact (split_ctx k lw (split_ctx (merge_extend2 k') (vlinear_shift (vlinear_shift lv))
                               (slinear_rotate2 l))).
    - exact (split_ctx m lv l).
    - exact (split_ctx (merge_extend m) (vlinear_shift lv) (slinear_rotate l)).
    - exact (split_ctx m lv
               (split_ctx (merge_extend2 n) (vlinear_shift (vlinear_shift lw)) (l₀, l₁))).
    - destruct (merge_swap m n) as [Θ [k k']].
      exact (split_ctx k lw (split_ctx k' lv l₀, split_ctx k' lv l₁)).
    - exact (split_ctx m lv l).
    - exact (slinear_subst2 m lv l).
    - exact (split_ctx m lv (slinear_plug2 (merge_empty_l Γ₂) vlinear_newest_pair l)).
    - exact (slinear_subst1 m lv l).
  Qed.

  Lemma sderivable_linear {Δ} {Γ : Ctx Δ} {t u : STerm K Δ}
    : SDerivable Γ t u -> SLinear Γ t * SLinear Γ u.
  Proof.
    induction 1 as [? ? ? ? r | ? ? ? ? ? [l l'] | ? ? ? ? ? ? [l _] ? [_ l'] | ? ? ? ? ? ? lv p
                   | ? ? ? ? ? ? ? ? ? ? m lv p ? [l l'] | ? ? ? ? ? IH
                   | ? ? ? ? ? ? ? ? ? ? m lv p ? [lt lt'] ? [lu lu']].
    - exact (srule_linear r).
    - exact (l', l).
    - exact (l, l').
    - exact (lv, vequiv_linear p lv).
    - exact (split_ctx m lv l, split_ctx m (vequiv_linear p lv) l').
    - exact IH.
    - exact (split_ctx m lv (lt, lu), split_ctx m (vequiv_linear p lv) (lt', lu')).
  Qed.
End Linearity.

Section Congruence.
  Context `{Univalence} {R : StarRing} {K : Scope}.

  Section Closure.
    Context {Δ : Scope} {Γ : Ctx Δ}.
    Implicit Types t u r : STerm K Δ.

    Lemma sequiv_linear {t u} {P : Type} `{IsHProp P}
      : (Γ ⊢ t ≂ u) -> (SLinear Γ t -> SLinear Γ u -> P) -> P.
    Proof.
      intros p k; revert p; apply Trunc_rec; intro d.
      exact (k (fst (sderivable_linear d)) (snd (sderivable_linear d))).
    Qed.

    Definition sequiv_axiom {t u} (r : SRule Γ t u) : Γ ⊢ t ≂ u := tr (by_axiom Γ r).

    Definition sequiv_symm {t u} : (Γ ⊢ t ≂ u) -> Γ ⊢ u ≂ t := Trunc_functor _ (by_symmetry Γ).

    Lemma sequiv_trans {t u r} : (Γ ⊢ t ≂ u) -> (Γ ⊢ u ≂ r) -> Γ ⊢ t ≂ r.
    Proof. unfold SEquiv; intros p q; strip_truncations; exact (tr (by_transitivity Γ p q)). Qed.

    Lemma sequiv_paths {t u t' u'} : (Γ ⊢ t ≂ u) -> t = t' -> u = u' -> Γ ⊢ t' ≂ u'.
    Proof. by intros p [] []. Qed.

    Definition sequiv_call {σ} (x : Var K σ) {v v'} (l : VLinear Γ v) (p : v ≅ v')
      : Γ ⊢ scall x v ≂ scall x v'
      := tr (under_call Γ x l p).

    Lemma sequiv_split {σ τ Γ₁ Γ₂} {v v' : Value Δ ⌈σ ⊗ τ⌉} {t t' : STerm K _}
      : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ v -> v ≅ v' -> (Γ₂ ,, ⌈σ⌉ ,, ⌈τ⌉ ⊢ t ≂ t')
        -> Γ ⊢ ssplit v t ≂ ssplit v' t'.
    Proof. exact (fun m l p => Trunc_functor _ (under_split Γ m l p)). Qed.

    Lemma sequiv_new {t t' : STerm K _} : (Γ ,, ⌈qubit⌉ ⊢ t ≂ t') -> Γ ⊢ snew t ≂ snew t'.
    Proof. exact (Trunc_functor _ (under_new Γ)). Qed.

    Lemma sequiv_meas {Γ₁ Γ₂ v v' t t' u u'}
      : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ v -> v ≅ v' -> (Γ₂ ⊢ t ≂ t') -> (Γ₂ ⊢ u ≂ u')
        -> Γ ⊢ smeas v t u ≂ smeas v' t' u'.
    Proof.
      unfold SEquiv; intros m l p q r; strip_truncations; exact (tr (under_meas Γ m l p q r)).
    Qed.
  End Closure.

  Lemma sequiv_refl {Δ} {Γ : Ctx Δ} {t : STerm K Δ} : SLinear Γ t -> Γ ⊢ t ≂ t.
  Proof.
    induction t as [Δ σ x v | Δ σ τ v t IH | Δ t IH | Δ v t IHt u IHu].
    - exact (fun l => sequiv_call x l (vequiv_refl v)).
    - intros [Γ₁ Γ₂ m lv l]; exact (sequiv_split m lv (vequiv_refl v) (IH _ l)).
    - exact (fun l => sequiv_new (IH _ l)).
    - intros [Γ₁ Γ₂ m lv [lt lu]]; exact (sequiv_meas m lv (vequiv_refl v) (IHt _ lt) (IHu _ lu)).
  Qed.
End Congruence.
