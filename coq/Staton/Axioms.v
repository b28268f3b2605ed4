(** * Staton's axioms hold in the main calculus (paper, Theorem 29)

    One lemma for the translation of each axiom, derived from [≈] over any
    scalars.  Arbitrary terms stand for the axiom's variables and continuations.
    [t ⟶ u] says that [t ≈ u] wherever [t] is linear. *)

From HoTTQ Require Import Prelude Calculus.Combinators Laws.TermInstances.
From HoTTQ Require Export Staton.Translation.

Section Commuting.
  Context `{Univalence} {R : StarRing}.

  (** [Paper: Theorem 29, β for pairs] *)
  Theorem staton_beta {Δ σ₁ σ₂ τ} v w (t : Term (Δ ▹ σ₁ ▹ σ₂) τ)
    : tunpair (tpair v w) t ⟶ subst2 t v w.
  Proof. exact (red_beta_tensor v w t). Qed.

  (** [Paper: Theorem 29, η for pairs] *)
  Theorem staton_eta {Δ σ₁ σ₂ τ} {Γ₁ Γ₂ Γ : Ctx Δ} {v} {t : Term (Δ ▹ σ₁ ⊗ σ₂) τ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ v -> Linear (Γ₂ ,, σ₁ ⊗ σ₂) t
      -> Γ ⊢ tunpair v (plug2 t (tpair x1 x0)) ≈ subst1 t v.
  Proof.
    intros m lv lt; refine (conv_trans (conv_symm _) (conv_beta_let m lv lt)).
    exact (red_trans (red_let (red_eta_tensor v) red_refl) (red_cc_tensor _ _ _) Γ
             (split_ctx m lv lt)).
  Qed.

  (** To unpair [v] first, name it by a variable and take that to be a pair. *)
  Lemma conv_unpair_first {Δ σ₁ σ₂ τ} {Γ₁ Γ₂ Γ : Ctx Δ} {v} (t : Term (Δ ▹ σ₁ ⊗ σ₂) τ) {r u}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ v -> Linear (Γ₂ ,, σ₁ ⊗ σ₂) t
      -> plug2 t (tpair x1 x0) ⟶ r -> subst1 t v = u -> Γ ⊢ tunpair v r ≈ u.
  Proof.
    intros m lv lt p []; refine (conv_trans (conv_symm _) (staton_eta m lv lt)).
    exact (conv_unpair m (conv_refl lv)
             (p _ (linear_plug2 (merge_empty_l Γ₂) linear_newest_pair lt))).
  Qed.

  Local Lemma linear_outcome {Δ} {Γ : Ctx Δ} {α β : FinType} (g : α -> β) {v}
    : Linear Γ v -> Linear Γ (tbind v (fun a => tput β (g a))).
  Proof. intro l; by apply (split_ctx (merge_empty_r Γ) l). Qed.

  Lemma conv_bind_comm {Δ} {α β : FinType} {τ} {Γ₁ Γ₂ Γ₃ Γ₂₃ Γ : Ctx Δ} {v w}
    {t : α -> β -> Term Δ τ}
    : Merge Γ₁ Γ₂₃ Γ -> Merge Γ₂ Γ₃ Γ₂₃ -> Linear Γ₁ v -> Linear Γ₂ w
      -> (forall a b, Linear Γ₃ (t a b))
      -> Γ ⊢ tbind v (fun a => tbind w (t a)) ≈ tbind w (fun b => tbind v (fun a => t a b)).
  Proof.
    intros m n lv lw lt; destruct (merge_swap m n) as [Θ [k k']].
    pose (rest := tbind (shift v) (fun a => tbind (α:=β) x0 (fun b => shift (t a b)))).
    assert (filled : forall e, subst1 rest e = tbind v (fun a => tbind e (t a))).
    { exact (fun e => path_tbind (subst1_shift v e)
                        (fun a => path_tbind 1 (fun b => subst1_shift (t a b) e))). }
    assert (l : Linear Γ (tlet (tbind w (tput β)) rest)).
    { refine (split_ctx k (linear_outcome idmap lw) _).
      apply (split_ctx (merge_extend k') (linear_shift lv)); intro a.
      split_variables; exact (fun b => linear_shift (lt a b)). }
    refine (conv_trans (conv_symm (red_trans (red_beta_let _ _) _ Γ l))
              (red_trans (red_cc_lower _ _ _) _ Γ l)).
    - rewrite filled; exact (red_bind red_refl (fun a => red_measure_measured w idmap (t a))).
    - refine (red_bind red_refl (fun b => _)); rewrite filled.
      exact (red_bind red_refl (fun a => red_beta_lower b (t a))).
  Qed.

  (** ** Discarding *)

  Local Notation ignore α e t := (tbind (α:=α) e (fun _ => t)).

  Lemma conv_ignore {Δ} {α β : FinType} {τ} {Γ₁ Γ₂ Γ : Ctx Δ} {v w} {t : Term Δ τ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ v -> Linear Γ₁ w -> Linear Γ₂ t
      -> Γ ⊢ ignore α v t ≈ ignore β w t.
  Proof.
    intros m lv lw lt.
    pose proof (conv_eta_unit (linear_outcome (fun _ => tt) lv) (linear_outcome (fun _ => tt) lw))
      as units.
    pose proof (conv_bind m units (fun _ => conv_refl lt)) as p.
    apply (conv_linear p); intros l l'.
    exact (conv_trans (conv_symm (red_measure_measured v (fun _ => tt) (fun _ => t) Γ l))
             (conv_trans p (red_measure_measured w (fun _ => tt) (fun _ => t) Γ l'))).
  Qed.

  Lemma conv_discard σ {Δ τ} {Γ₁ Γ₂ Γ : Ctx Δ} {v} {t : Term Δ τ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ v -> Linear Γ₂ t -> Γ ⊢ tdiscard σ v t ≈ ignore (bits σ) v t.
  Proof.
    revert Δ Γ₁ Γ₂ Γ v t; induction σ as [|α IHα β IHβ]; intros Δ Γ₁ Γ₂ Γ v t m lv lt.
    { apply (conv_bind m (conv_refl lv)); intros [|]; exact (conv_refl lt). }
    pose proof (linear_shift (τ:=⌈β⌉) (linear_shift (τ:=⌈α⌉) lt)) as lt'.
    pose proof (merge_comm (merge_extend2 (σ:=⌈α⌉) (τ:=⌈β⌉) (merge_empty_r Γ₂))) as newest.
    assert (nested : Linear (empty_ctx Δ ,, ⌈α⌉ ,, ⌈β⌉) (ignore (bits α) x1 x0))
      by (split_variables; reflexivity).
    refine (conv_trans (conv_unpair (σ₁:=⌈α⌉) (σ₂:=⌈β⌉) m (conv_refl lv) _)
              (conv_unpair_first (σ₁:=⌈α⌉) (σ₂:=⌈β⌉) (ignore (bits (α ⊗ β)) x0 (shift t))
                 (r:=ignore (bits (α ⊗ β)) (tpair (σ₁:=⌈α⌉) (σ₂:=⌈β⌉) x1 x0) (shift (shift t)))
                 m lv _ _ _)).
    - refine (conv_trans _ (conv_ignore (α:=bits β) (β:=bits (α ⊗ β)) newest nested
                              (linear_newest_pair (σ:=⌈α⌉) (τ:=⌈β⌉)) lt')).
      refine (conv_trans _ (conv_symm (red_bind_bind _ _ _ _ _)));
        [|by apply (split_ctx newest nested)].
      pose proof (merge_without (there here) (Γ₂ ,, ⌈α⌉ ,, ⌈β⌉) 1) as first.
      pose proof (IHβ _ _ _ _ x0 _ (merge_without here (skip Γ₂ ⌈α⌉ ,, ⌈β⌉) 1) 1 lt') as inner.
      apply (conv_linear inner); intros l _.
      exact (conv_trans (IHα _ _ _ _ x1 _ first 1 l)
               (conv_bind first (conv_refl (t:=x1) 1) (fun _ => inner))).
    - split_variables; exact (fun _ => linear_shift lt).
    - unfold plug2; cbn [subst]; refine (red_path (path_tbind 1 (fun _ => _))); same_substitution.
    - exact (path_tbind 1 (fun _ => subst1_shift t v)).
  Qed.
End Commuting.

Section Derivations.
  Context `{Univalence} {R : StarRing} {Δ : Scope} {υ : QType}.
  Local Notation zero := (tput fin_bool false).

  Local Definition red_new {Θ} (t : Term (Θ ▹ Qubit) υ) : tnew t ⟶ subst1 t zero
    := red_beta_let zero t.

  (** [Paper: Theorem 29, axiom A] Negating a qubit exchanges the outcomes. *)
  Theorem staton_A v (t u : Term Δ υ) : tmeas (cell gate_X # v) t u ⟶ tmeas v u t.
  Proof. refine (red_path (term_X_elim v _ @ path_tbind 1 _)); by intros [|]. Qed.

  (** [Paper: Theorem 29, axiom B] Control by an outcome is control by the qubit. *)
  Theorem staton_B {σ τ} (U V : σ = τ) {Γ₁ Γ₂ Γ₃ Γ₂₃ Γ : Ctx Δ} {v w} {t u : Term (Δ ▹ τ) υ}
    : Merge Γ₁ Γ₂₃ Γ -> Merge Γ₂ Γ₃ Γ₂₃ -> Linear Γ₁ v -> Linear Γ₂ w
      -> Linear (Γ₃ ,, τ) t -> Linear (Γ₃ ,, τ) u
      -> Γ ⊢ tmeas v (subst1 t (U # w)) (subst1 u (V # w))
           ≈ tunpair (controlled U V # tpair v w) (tmeas x1 (plug2 t x0) (plug2 u x0)).
  Proof.
    intros m n lv lw lt lu; destruct (merge_swap m (merge_comm n)) as [Θ [k k']].
    pose proof (conv_controlled_elim U V (e:=tpair v w) (f:=fun b => if b then u else t)
                  (merge_comm k) (split_ctx k' lv lw) (Bool_ind _ lu lt)) as p.
    apply (conv_linear p); intros l l'.
    refine (conv_symm (conv_trans (conv_symm (red_path _ Γ l)) (conv_trans p (_ Γ l')))).
    - refine (ap (tunpair _) (path_tbind 1 _)); by intros [|].
    - refine (red_trans (red_beta_tensor _ _ _) (red_path _)); unfold subst2; cbn [subst].
      apply (path_tbind 1); intros [|]; [destruct V | destruct U]; same_substitution.
  Qed.

  (** [Paper: Theorem 29, axiom C] A unitary before a discard does nothing. *)
  Theorem staton_C {σ τ} (U : ⌈σ⌉ = ⌈τ⌉) {Γ₁ Γ₂ Γ : Ctx Δ} {v} {t : Term Δ υ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ v -> Linear Γ₂ t -> Γ ⊢ tdiscard τ (U # v) t ≈ tdiscard σ v t.
  Proof.
    intros m lv lt; apply (conv_trans (conv_discard τ m (linear_transport U lv) lt)).
    exact (conv_trans (conv_ignore m (linear_transport U lv) lv lt)
             (conv_symm (conv_discard σ m lv lt))).
  Qed.

  (** [Paper: Theorem 29, axiom D] A new qubit measures 0. *)
  Theorem staton_D (t u : Term Δ υ) : tnew (tmeas x0 (shift t) (shift u)) ⟶ t.
  Proof.
    refine (red_trans (red_new _) _); unfold subst1; rewrite subst_tmeas.
    exact (red_trans (red_beta_lower (α:=fin_bool) false _) (red_path (subst1_shift t zero))).
  Qed.

  (** [Paper: Theorem 29, axiom E] Control by a new qubit takes the first unitary. *)
  Theorem staton_E {σ τ} (U V : σ = τ) {Γ₁ Γ₂ Γ : Ctx Δ} {v} {t : Term (Δ ▹ Qubit ⊗ τ) υ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ v -> Linear (Γ₂ ,, Qubit ⊗ τ) t
      -> Γ ⊢ tnew (plug1 t (controlled U V # tpair x0 (shift v)))
           ≈ tnew (plug1 t (tpair x0 (shift (U # v)))).
  Proof.
    intros m lv lt.
    assert (beside : forall φ (w : Term Δ φ), Linear Γ₁ w
              -> Linear (Γ₁ ,, Qubit) (tpair x0 (shift w)))
      by (intros φ w l; split_variables; exact (linear_shift l)).
    assert (filled : forall e, tnew (plug1 t e) ⟶ subst1 t (subst1 e zero))
      by (intro e; refine (red_trans (red_new _) (red_path _)); same_substitution).
    refine (conv_reducts (linear_tnew (linear_plug1 m (linear_transport _ (beside _ v lv)) lt))
              (linear_tnew (linear_plug1 m (beside _ _ (linear_transport U lv)) lt))
              (filled _) (filled _) (fun _ _ => conv_subst1 m _ (conv_refl lt))).
    unfold subst1; rewrite subst_transport; cbn [subst]; rewrite 2 subst_cons_shift, 2 subst_id.
    exact (red_controlled_intro U V false v Γ₁
             (linear_transport _ (t:=tpair zero v) (split_ctx (merge_empty_l Γ₁) 1 lv))).
  Qed.

  (** [Paper: Theorem 29, axiom F] *)
  Theorem staton_F {σ τ} (v : Term Δ σ) (w : Term Δ τ) : (SWAP σ τ # tpair v w) ⟶ tpair w v.
  Proof. exact (red_SWAP_intro v w). Qed.

  (** [Paper: Theorem 29, axiom G] *)
  Theorem staton_G (v : Term Δ υ) : (1 # v) ⟶ v.
  Proof. exact red_refl. Qed.

  (** [Paper: Theorem 29, axiom H] [U] acts first. *)
  Theorem staton_H {σ τ} (U : σ = τ) (V : τ = υ) (v : Term Δ σ) : ((U @ V) # v) ⟶ (V # (U # v)).
  Proof. exact (red_path (transport_pp _ U V v)). Qed.

  (** [Paper: Theorem 29, axiom I] *)
  Theorem staton_I {σ σ' τ τ'} (U : σ = σ') (V : τ = τ') (v : Term Δ σ) w
    : (tensor_path U V # tpair v w) ⟶ tpair (U # v) (V # w).
  Proof. exact (red_path (term_U_tensor_intro U V v w)). Qed.

  (** [Paper: Theorem 29, associativity of pairs] *)
  Theorem staton_assoc {σ τ} (u : Term Δ σ) (v : Term Δ τ) (w : Term Δ υ)
    : (ASSOC σ τ υ # tpair u (tpair v w)) ⟶ tpair (tpair u v) w.
  Proof. exact (red_ASSOC_intro u v w). Qed.

  (** [Paper: Theorem 29, axiom J] Measurements commute. *)
  Theorem staton_J {Γ₁ Γ₂ Γ₃ Γ₂₃ Γ : Ctx Δ} {v w} {t₀₀ t₀₁ t₁₀ t₁₁ : Term Δ υ}
    : Merge Γ₁ Γ₂₃ Γ -> Merge Γ₂ Γ₃ Γ₂₃ -> Linear Γ₁ v -> Linear Γ₂ w
      -> Linear Γ₃ t₀₀ -> Linear Γ₃ t₀₁ -> Linear Γ₃ t₁₀ -> Linear Γ₃ t₁₁
      -> Γ ⊢ tmeas v (tmeas w t₀₀ t₀₁) (tmeas w t₁₀ t₁₁)
           ≈ tmeas w (tmeas v t₀₀ t₁₀) (tmeas v t₀₁ t₁₁).
  Proof.
    intros m n lv lw l₀₀ l₀₁ l₁₀ l₁₁.
    pose (t (a b : Bool) := if a then if b then t₁₁ else t₁₀ else if b then t₀₁ else t₀₀).
    refine (transport011 (fun t t' => Γ ⊢ t ≈ t') (path_tbind 1 _) (path_tbind 1 _)
              (conv_bind_comm (α:=fin_bool) (β:=fin_bool) (t:=t) m n lv lw _)).
    - by intros [|].
    - by intros [|].
    - by intros [|] [|].
  Qed.

  (** [Paper: Theorem 29, axiom K] Allocations commute. *)
  Theorem staton_K {Γ : Ctx Δ} {t : Term (Δ ▹ Qubit ⊗ Qubit) υ}
    : Linear (Γ ,, Qubit ⊗ Qubit) t
      -> Γ ⊢ tnew (tnew (plug2 t (tpair x1 x0))) ≈ tnew (tnew (plug2 t (tpair x0 x1))).
  Proof.
    intro l.
    assert (filled : forall e, Linear (∅ ,, Qubit ,, Qubit) e
              -> Γ ⊢ tnew (tnew (plug2 t e)) ≈ subst1 t (subst2 e zero zero)).
    { intros e le.
      refine (red_trans (red_let red_refl (red_new _)) (red_trans (red_new _) (red_path _)) Γ
                (linear_tnew (linear_tnew (linear_plug2 (merge_empty_l Γ) le l)))).
      same_substitution; cbn; refine (subst_subst _ _ e @ subst_ext _ _ e _); by repeat split_var. }
    refine (conv_trans (filled _ linear_newest_pair) (conv_symm (filled (tpair x0 x1) _))).
    by split_variables.
  Qed.

  (** [Paper: Theorem 29, axiom L] Allocation commutes with measurement. *)
  Theorem staton_L {Γ₁ Γ₂ Γ : Ctx Δ} {v} {t u : Term (Δ ▹ Qubit) υ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ v -> Linear (Γ₂ ,, Qubit) t -> Linear (Γ₂ ,, Qubit) u
      -> Γ ⊢ tnew (tmeas (shift v) t u) ≈ tmeas v (tnew t) (tnew u).
  Proof.
    intros m lv lt lu.
    refine (conv_reducts (linear_tnew (linear_tmeas (merge_extend m) (linear_shift lv) lt lu))
              (linear_tmeas m lv (linear_tnew lt) (linear_tnew lu))
              (red_trans (red_new _) (red_path _)) (red_tmeas (red_new t) (red_new u))
              (fun l _ => conv_refl l)).
    exact (subst_tmeas _ _ _ _ @ path_tmeas (subst1_shift v zero) 1 1).
  Qed.

  Definition rotate {σ τ φ} (t : Term (Δ ▹ σ ▹ τ ▹ φ) υ) : Term (Δ ▹ φ ▹ σ ▹ τ) υ
    := subst (var_cons (var_cons (var_cons
                (fun _ x => tvar (there (there (there x)))) x1) x0) x2) t.

  Definition rotate2 {σ τ φ χ} (t : Term (Δ ▹ σ ▹ τ ▹ φ ▹ χ) υ) : Term (Δ ▹ φ ▹ χ ▹ σ ▹ τ) υ
    := subst (var_cons (var_cons (var_cons (var_cons
                (fun _ x => tvar (there (there (there (there x))))) x1) x0) (shift x2)) x2) t.

  (** [Paper: Theorem 29, axiom M] Splittings commute. *)
  Theorem staton_M {σ₁ σ₂ τ₁ τ₂} {Γ₁ Γ₂ Γ₃ Γ₂₃ Γ : Ctx Δ} {v w} {t : Term (Δ ▹ σ₁ ▹ σ₂ ▹ τ₁ ▹ τ₂) υ}
    : Merge Γ₁ Γ₂₃ Γ -> Merge Γ₂ Γ₃ Γ₂₃ -> Linear Γ₁ v -> Linear Γ₂ w
      -> Linear (Γ₃ ,, σ₁ ,, σ₂ ,, τ₁ ,, τ₂) t
      -> Γ ⊢ tunpair v (tunpair (shift (shift w)) t)
           ≈ tunpair w (tunpair (shift (shift v)) (rotate2 t)).
  Proof.
    intros m n lv lw lt; destruct (merge_swap m n) as [Θ [k k']].
    pose (θ := thin_keep τ₂ (thin_keep τ₁ (thin_keep σ₂ (thin_keep σ₁
                 (thin_skip (τ₁ ⊗ τ₂) (thin_id (Δ:=Δ))))))).
    refine (conv_symm (conv_unpair_first (tunpair (shift v) (tunpair x2 (rename (thin_var θ) t)))
                         k lw _ _ _)).
    - refine (split_ctx (merge_extend k') (linear_shift lv) _).
      split_variables; exact (linear_thin θ lt).
    - unfold plug2; cbn [subst]; refine (red_unpair (red_path _) _); [same_substitution|].
      refine (red_trans (red_beta_tensor _ _ _) (red_path _)); unfold rotate2; same_substitution.
    - unfold subst1; cbn [subst]; refine (ap011 tunpair _ (ap (tunpair _) _)); same_substitution.
  Qed.

  (** [Paper: Theorem 29, axiom N] Splitting commutes with allocation. *)
  Theorem staton_N {σ τ} {Γ₁ Γ₂ Γ : Ctx Δ} {v} {t : Term (Δ ▹ σ ▹ τ ▹ Qubit) υ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ v -> Linear (Γ₂ ,, σ ,, τ ,, Qubit) t
      -> Γ ⊢ tunpair v (tnew t) ≈ tnew (tunpair (shift v) (rotate t)).
  Proof.
    intros m lv lt.
    refine (conv_reducts (t:=tunpair v (tnew t)) (split_ctx m lv (linear_tnew lt)) (linear_tnew _)
              (red_unpair red_refl (red_new t)) (red_trans (red_new _) (red_path _))
              (fun l _ => conv_refl l)).
    - refine (split_ctx (merge_extend m) (linear_shift lv) (linear_subst lt _)); split_variables.
      exact (linear_sub_shift _ (linear_sub_shift _ (linear_sub_shift _ (linear_sub_id Γ₂)))).
    - unfold subst1, rotate; cbn [subst]; refine (ap011 tunpair _ _); same_substitution.
  Qed.

  (** [Paper: Theorem 29, axiom O] Splitting commutes with measurement. *)
  Theorem staton_O {σ τ} {Γ₁ Γ₂ Γ₃ Γ₂₃ Γ : Ctx Δ} {v w} {t u : Term (Δ ▹ σ ▹ τ) υ}
    : Merge Γ₁ Γ₂₃ Γ -> Merge Γ₂ Γ₃ Γ₂₃ -> Linear Γ₁ v -> Linear Γ₂ w
      -> Linear (Γ₃ ,, σ ,, τ) t -> Linear (Γ₃ ,, σ ,, τ) u
      -> Γ ⊢ tunpair v (tmeas (shift (shift w)) t u) ≈ tmeas w (tunpair v t) (tunpair v u).
  Proof.
    intros m n lv lw lt lu.
    pose (θ := thin_keep τ (thin_keep σ (thin_skip (σ ⊗ τ) (thin_id (Δ:=Δ))))).
    refine (conv_unpair_first (tmeas (shift w) (tunpair x0 (rename (thin_var θ) t))
                                 (tunpair x0 (rename (thin_var θ) u))) m lv _ _ _).
    - refine (linear_tmeas (merge_extend n) (linear_shift lw) _ _); split_variables.
      + exact (linear_thin θ lt).
      + exact (linear_thin θ lu).
    - unfold plug2, tmeas; cbn [subst]; refine (red_bind (red_path _) _); [same_substitution|].
      intros [|]; cbn [subst]; refine (red_trans (red_beta_tensor _ _ _) (red_path _));
        same_substitution.
    - refine (subst_tmeas _ _ _ _ @ path_tmeas (subst1_shift w v) _ _); cbn [subst];
        refine (ap (tunpair v) _); same_substitution.
  Qed.
End Derivations.
