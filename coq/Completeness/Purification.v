(** * A function as an isometry followed by a discard

<<
    padded U         x ↦ U # ι₁ x
    isometry_of U    its matrix: the first block of columns of U
    Purified f E     f is ≈ to an isometry into Lower E ⊗ τ, and then [drop E]
>> *)

From HoTTQ Require Import Prelude Types.QType Algebra.Block.
From HoTTQ Require Export Completeness.NormalForm Semantics.Soundness Semantics.Channels.

Section Purification.
  Context `{Univalence} {R : StarRing}.

  Definition Purified {σ τ} (f : σ ⊸ τ) (E : FinType) : Type
    := {v : σ ⊸ Lower E ⊗ τ & Pure v * (f ≈ᶠ drop E τ ∘ v)}.

  Lemma dilates_purified {σ τ} {f : σ ⊸ τ} : Dilates f -> merely {E : FinType & Purified f E}.
  Proof.
    refine (Trunc_rec (n:=(-1)%trunc) _); intros [N n F [E h u q] p].
    refine (Trunc_functor _ _ (pure_alloc N n σ)); intros pure.
    refine (E; _; (pure_up pure (up_unitary _ u), fn_trans p (fn_trans (before q _) _))).
    compute_fn.
  Qed.

  Lemma purified_larger {σ τ} {f : σ ⊸ τ} {E E' : FinType} {w : Lower E ⊸ Lower E'}
    : Pure w -> Purified f E -> Purified f E'.
  Proof.
    intros pw [v [pv p]]; refine (_; (pure_compose (pure_tensor τ pw) pv, fn_trans p _)).
    refine (fn_trans (before (fn_symm (drop_after w τ)) v) _); compute_fn.
  Qed.

  Definition padded {σ κ τ} (U : σ ⊕ κ = τ) : σ ⊸ τ := (⌜U⌝ ∘ inl_fn σ κ)%fn.

  Definition isometry_of {α κ β : FinType} (U : Lower α ⊕ Lower κ = Lower β) : Matrix α β
    := fun b a => umatrix_of (α:=fin_sum α κ) U b (inl a).

  Lemma padded_pp {σ κ τ υ} (U : σ ⊕ κ = τ) (V : τ = υ) : padded (U @ V) ≈ᶠ ⌜V⌝ ∘ padded U.
  Proof.
    refine (fn_trans (before (unitary_pp U V) _) _); unfold padded; compute_fn.
  Qed.

  Lemma isometry_of_pp {α κ β γ : FinType} (U : Lower α ⊕ Lower κ = Lower β) (V : Lower β = Lower γ)
    : isometry_of (U @ V) = mmul (umatrix_of V) (isometry_of U).
  Proof.
    exact (ap (fun (M : UMatrix (fin_sum α κ) γ) c a => M c (inl a))
             (umatrix_of_pp (α:=fin_sum α κ) U V)).
  Qed.

  (** Two unitaries that agree on the first summand differ by [1 ⊕ W], which
      U-⊕-intro removes. *)
  Theorem padding_irrelevant {α κ κ' β : FinType}
    (U : Lower α ⊕ Lower κ = Lower β) (V : Lower α ⊕ Lower κ' = Lower β)
    : isometry_of U = isometry_of V -> padded U ≈ᶠ padded V.
  Proof.
    intros same.
    assert (fixes : isometry_of (β:=fin_sum α κ') (U @ V^) = isometry_of (β:=fin_sum α κ') 1).
    { refine (isometry_of_pp (γ:=fin_sum α κ') U V^ @ ap _ same @ _).
      exact ((isometry_of_pp (γ:=fin_sum α κ') V V^)^ @ ap _ (concat_pV V)). }
    destruct (unitary_fixing_summand (umatrix_of (α:=fin_sum α κ) (β:=fin_sum α κ') (U @ V^)))
      as [W block].
    { intros y a; refine (ap (fun M : Matrix α (fin_sum α κ') => M y a) fixes @ _).
      exact (ap (fun M : UMatrix _ _ => M y (inl a)) (umatrix_of_1 (fin_sum α κ'))). }
    assert (factor : U = sum_path (idpath (Lower α)) (cell W) @ V).
    { apply moveL_pM; rewrite <- (cell_uid α).
      exact ((cell_umatrix_of (α:=fin_sum α κ) (β:=fin_sum α κ') _)^ @ ap cell block
             @ (sum_path_cell (uid α) W)^). }
    rewrite factor; refine (fn_trans (padded_pp _ V) (after _ (fn_trans (unitary_inl _ _) _))).
    change (inl_fn (Lower α) (Lower κ') ∘ id_fn _ ≈ᶠ inl_fn _ _); compute_fn.
  Qed.

  (** ** Their meaning *)

  Local Open Scope scalar_scope.

  Lemma channel_padded {α κ β : FinType} (U : Lower α ⊕ Lower κ = Lower β) ρ
    : channel (padded U) ρ = conjugate (isometry_of U) ρ.
  Proof.
    refine (channel_compose _ _ ρ @ _).
    refine (channel_fn _ (evaluates_transport U (t:=x0) (g:=env_cons var_nil _) idpath) @ _).
    refine (transport_density_lower (α:=fin_sum α κ) U _ @ _).
    assert (injects : channel (inl_fn (Lower α) (Lower κ)) ρ = dinl ρ)
      by exact (channel_fn _ (evaluates_inl (e:=x0) (g:=env_cons var_nil ρ) idpath)).
    refine (ap (conjugate (α:=fin_sum α κ) (umatrix_of (α:=fin_sum α κ) U))
      (y:=mplus ρ (fun _ _ => 0))
              injects @ _).
    apply path_matrix; intros b b'; unfold conjugate, mmul, madjoint.
    rewrite sum_sum, (sum_eq_zero (α:=κ)), sadd_0_r.
    - apply sum_ext; intros a; apply ap.
      rewrite sum_sum, (sum_eq_zero (α:=κ)); [apply sadd_0_r | intros k; apply smul_0_l].
    - intros k; rewrite sum_eq_zero; [ring | intros [a | k']; apply smul_0_l].
  Qed.

  (** The operators that [drop E ∘ padded U] applies, one for each discarded value. *)
  Definition kraus_of {α κ E β : FinType} (U : Lower α ⊕ Lower κ = Lower (fin_prod E β)) (e : E)
    : Matrix α β
    := fun b => isometry_of U (e, b).

  Lemma channel_purified {α κ E β : FinType} (U : Lower α ⊕ Lower κ = Lower (fin_prod E β)) ρ
    : channel (compose_fn (drop E (Lower β)) (padded U)) ρ
      = fun b b' => ∑ e : E, conjugate (kraus_of U e) ρ b b'.
  Proof.
    exact (channel_compose _ _ ρ @ ap _ (channel_padded U ρ) @ channel_drop E β _).
  Qed.

  Lemma evaluates_pack {Δ Δ'} (Γ : Ctx Δ) (s : Sub Δ Δ') {g : Env Δ} {g' : Env Δ'}
    : (forall σ x, Evaluates g' (s σ x) (g σ x)) -> Evaluates g' (pack Γ s) (kron_env Γ g).
  Proof.
    induction Δ as [|Δ IH σ]; intros p; [reflexivity|].
    specialize (IH (fst Γ) _ _ (fun τ x => p τ (there x))).
    destruct Γ as [Γ [|]]; [exact (evaluates_pair IH (p σ here)) | exact IH].
  Qed.

  Lemma denote_factors {Δ} {Γ : Ctx Δ} {τ} {e : QExp Γ τ} {f : ⨂ Γ ⊸ τ}
    : (Γ ⊢ erase e ≈ f · pack Γ id_sub) -> ⟦e⟧ == channel f.
  Proof.
    intros p; apply (linear_ext_env Γ _ _ (islinear_denote e) (islinear_channel f)); intros g.
    exact (denote_kron_env e g @ convertible_value p (evaluates_den e g)
             (evaluates_call f (evaluates_pack Γ id_sub (g:=g) (g':=g) (fun _ _ => idpath)))).
  Qed.
End Purification.
