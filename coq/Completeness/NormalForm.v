(** * Deferred measurement: the normal form of an expression

    Every expression is [≈] to: pack its context into one value, allocate an
    ancilla, apply one unitary, and discard.  This holds over any scalars.

<<
    pack Γ s       the live variables of Γ as a nested pair, after substituting s
    qpack Γ        the same as an expression of type ⨂ Γ
    dilated n U    x ↦ let (e,y) := U # (put n, x) in e >! fun _ => y
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Completeness.Dilation Semantics.Denotation.

Section Packing.
  Context `{Univalence} {R : StarRing}.

  Fixpoint pack {Δ Δ'} : forall Γ : Ctx Δ, Sub Δ Δ' -> Term Δ' (⨂ Γ) :=
    match Δ with
    | ε => fun _ _ => tput fin_unit tt
    | Δ ▹ σ => fun Γ s =>
        let old := pack (fst Γ) (fun τ x => s τ (there x)) in
        match snd Γ as b return Term Δ' (if b then ⨂ fst Γ ⊗ σ else ⨂ fst Γ) with
        | true => tpair old (s σ here)
        | false => old
        end
    end.

  Lemma shift_pack {Δ Δ' τ} (Γ : Ctx Δ) (s : Sub Δ Δ')
    : shift (τ:=τ) (pack Γ s) = pack Γ (fun σ x => shift (s σ x)).
  Proof.
    induction Δ as [|Δ IH σ]; [reflexivity|].
    destruct Γ as [Γ [|]]; [exact (ap (fun t => tpair t _) (IH Γ _)) | apply IH].
  Qed.

  Lemma linear_pack {Δ Δ'} (Γ : Ctx Δ) (s : Sub Δ Δ') {Γ'}
    : LinearSub s Γ Γ' -> Linear Γ' (pack Γ s).
  Proof.
    revert Γ'; induction Δ as [|Δ IH σ]; intros Γ'; [exact idmap|].
    destruct Γ as [Γ [|]]; [|apply IH].
    intros [Γ₁ Γ₂ m l ls]; exact (linear_pair (merge_comm m) (IH _ _ _ ls) l).
  Qed.

  Definition linear_pack_id {Δ} (Γ : Ctx Δ) : Linear Γ (pack Γ id_sub)
    := linear_pack Γ id_sub (linear_sub_id Γ).

  Definition qpack {Δ} (Γ : Ctx Δ) : QExp Γ (⨂ Γ) := elaborate _ (linear_pack_id Γ).

  (** The function [f] sends the packed context to [t], whatever is put for its variables. *)
  Local Definition Unpacks {Δ} (Γ : Ctx Δ) {τ} (t : forall Δ', Sub Δ Δ' -> Term Δ' τ) : Type
    := {f : ⨂ Γ ⊸ τ & Dilates f * forall Δ' s, f · pack Γ s ⟶ t Δ' s}.

  Local Ltac run_with p :=
    refine (red_trans (red_compose _ _ _) (red_trans (red_call _ p) _)); run.

  Local Lemma unpack_empty Δ : Unpacks (empty_ctx Δ) (fun _ _ => tput fin_unit tt).
  Proof.
    induction Δ as [|Δ [f [d p]] σ].
    - exact (id_fn _; (dilates_unitary (unitaryfn_id _), fun _ _ => red_id _)).
    - exact (f; (d, fun Δ' s => p Δ' _)).
  Qed.

  Local Lemma unpack_last {Δ σ} {Γ : Ctx Δ} {τ t} : Unpacks Γ (τ:=τ) t
    -> Unpacks (Γ ,, σ) (fun Δ' s => tpair (t Δ' (fun υ x => s υ (there x))) (s σ here)).
  Proof.
    intros [f [d p]]; refine (tensor_fn f (id_fn σ); (dilates_tensor_l σ d, fun Δ' s => _)).
    exact (red_trans (red_tensor _ _ _ _) (red_pair (p _ _) (red_id _))).
  Qed.

  Local Lemma unpack_only {Δ σ} (x : Var Δ σ) : Unpacks (only x) (fun _ s => s σ x).
  Proof.
    induction x as [Δ σ | Δ σ τ x [f [d p]]]; [|exact (f; (d, fun Δ' s => p Δ' _))].
    destruct (unpack_last (σ:=σ) (unpack_empty Δ)) as [f [d p]].
    refine (compose_fn (drop fin_unit σ) f;
            (dilates_compose (dilates_forgets (forgets_drop _ _)) d, fun Δ' s => _)).
    run_with (p Δ' s).
  Qed.

  Local Definition unassoc σ τ υ : (σ ⊗ τ) ⊗ υ ⊸ σ ⊗ (τ ⊗ υ)
    := (swap_fn _ _ ∘ assoc_fn _ _ _ ∘ swap_fn _ _ ∘ assoc_fn _ _ _ ∘ swap_fn _ _)%fn.

  Local Lemma dilates_unassoc σ τ υ : Dilates (unassoc σ τ υ).
  Proof.
    exact (dilates_compose (dilates_compose (dilates_compose (dilates_compose
      (dilates_swap _ _) (dilates_assoc _ _ _)) (dilates_swap _ _)) (dilates_assoc _ _ _))
      (dilates_swap _ _)).
  Qed.

  Local Lemma unpack_merge {Δ} {Γ₁ Γ₂ Γ : Ctx Δ}
    : Merge Γ₁ Γ₂ Γ -> Unpacks Γ (fun _ s => tpair (pack Γ₂ s) (pack Γ₁ s)).
  Proof.
    induction Δ as [|Δ IH σ].
    { exact (fun _ => (alloc fin_unit tt _; (dilates_alloc _ _ _, fun _ _ => red_alloc _ _))). }
    destruct Γ₁ as [Γ₁ [|]], Γ₂ as [Γ₂ [|]], Γ as [Γ [|]]; intros [m []]; specialize (IH _ _ _ m).
    - destruct (unpack_last (σ:=σ) IH) as [f [d p]].
      refine (compose_fn (unassoc _ _ _) f;
        (dilates_compose (dilates_unassoc _ _ _) d, fun Δ' s => _)).
      unfold unassoc; run_with (p Δ' s).
    - destruct (unpack_last (σ:=σ) IH) as [f [d p]].
      refine (compose_fn (assoc_fn _ _ _ ∘ (id_fn _ ⊗ swap_fn _ _) ∘ unassoc _ _ _) f;
              (_, fun Δ' s => _)).
      + exact (dilates_compose (dilates_compose (dilates_compose (dilates_assoc _ _ _)
                 (dilates_tensor_r _ (dilates_swap _ _))) (dilates_unassoc _ _ _)) d).
      + unfold unassoc; run_with (p Δ' s).
    - destruct IH as [f [d p]]; exact (f; (d, fun Δ' s => p Δ' _)).
  Qed.

  (** ** The induction *)

  Definition Factors {Δ} (Γ : Ctx Δ) {τ} (t : Term Δ τ) : Type
    := {f : ⨂ Γ ⊸ τ & Dilates f * (Γ ⊢ t ≈ f · pack Γ id_sub)}.

  Local Lemma factors_by {Δ} {Γ : Ctx Δ} {σ τ} {a : forall Δ', Sub Δ Δ' -> Term Δ' σ} (k : σ ⊸ τ)
    {t t'}
    : Unpacks Γ a -> Dilates k -> (Γ ⊢ t ≈ t') -> k · a Δ id_sub ⟶ t' -> Factors Γ t.
  Proof.
    intros [f [d p]] dk q r.
    refine (compose_fn k f; (dilates_compose dk d, conv_trans q (conv_symm _))).
    exact (red_trans (red_compose _ _ _) (red_trans (red_call k (p _ _)) r) _
             (linear_call _ (linear_pack_id Γ))).
  Qed.

  (** An eliminator: run the first premise beside the rest of the context, then [k]. *)
  Local Lemma factors_merge {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} {σ τ} (m : Merge Γ₁ Γ₂ Γ) {f : ⨂ Γ₁ ⊸ σ}
    {k : ⨂ Γ₂ ⊗ σ ⊸ τ} {t t'}
    : Dilates f -> Dilates k -> (Γ ⊢ t ≈ t')
      -> k · tpair (pack Γ₂ id_sub) (f · pack Γ₁ id_sub) ⟶ t' -> Factors Γ t.
  Proof.
    intros df dk p q.
    refine (factors_by _ (unpack_merge m) (dilates_compose dk (dilates_tensor_r _ df)) p _).
    refine (red_trans (red_compose _ _ _) (red_trans (red_call k _) q)).
    exact (red_trans (red_tensor _ _ _ _) (red_pair (red_id _) red_refl)).
  Qed.

  Local Definition pack_extend {Δ} (Γ : Ctx Δ) σ
    : pack (Γ ,, σ) id_sub = tpair (shift (pack Γ id_sub)) x0
    := ap (fun t => tpair t x0) (shift_pack Γ id_sub)^.

  Local Lemma factors_after {Δ} {Γ : Ctx Δ} {σ τ} (k : σ ⊸ τ) {f : ⨂ Γ ⊸ σ} {t t'}
    : Dilates k -> Dilates f -> (Γ ⊢ t ≈ t') -> k · f · pack Γ id_sub ⟶ t' -> Factors Γ t.
  Proof.
    intros dk df p q.
    exact (factors_by k (a:=fun _ s => f · pack Γ s) (f; (df, fun _ _ => red_refl)) dk p q).
  Qed.

  Theorem qexp_factors {Δ} {Γ : Ctx Δ} {τ} (e : QExp Γ τ) : Factors Γ (erase e).
  Proof.
    induction e as [Δ σ x | Δ Γ₁ Γ₂ Γ σ τ m e [f [df p]] e' [g [dg q]]
                   | Δ Γ₁ Γ₂ Γ σ τ m e [f [df p]] e' [g [dg q]]
                   | Δ Γ₁ Γ₂ Γ σ₁ σ₂ τ m e [f [df p]] e' [g [dg q]]
                   | Δ Γ σ τ e [f [df p]] | Δ Γ σ τ e [f [df p]]
                   | Δ Γ₁ Γ₂ Γ σ₁ σ₂ τ m e [f [df p]] e₁ [g₁ [dg₁ q₁]] e₂ [g₂ [dg₂ q₂]]
                   | Δ α a | Δ Γ₁ Γ₂ Γ α τ m e [f [df p]] k IH].
    - exact (factors_by (id_fn σ) (unpack_only x) (dilates_unitary (unitaryfn_id σ))
               (conv_refl (linear_var x)) (red_id _)).
    - rewrite pack_extend in q.
      refine (factors_merge m df dg (conv_trans (conv_let m p q) _) red_refl).
      apply (conv_linear (conv_let m p q)); intros _.
      refine (red_trans (red_beta_let _ _) (red_path _) Γ).
      unfold subst1; rewrite subst_call; apply (ap (call g)).
      exact (ap (fun t => tpair t (f · pack Γ₁ id_sub)) (subst1_shift (pack Γ₂ id_sub) _)).
    - refine (factors_merge m df (dilates_compose (dilates_swap _ _) (dilates_tensor_l σ dg))
                (conv_pair m p q) _).
      run.
    - rewrite 2 pack_extend in q.
      refine (factors_merge m df (dilates_compose dg (dilates_assoc _ _ _)) (conv_unpair m p q) _).
      refine (red_trans (red_compose _ _ _) (red_trans (red_call g (red_assoc_open _ _)) _)).
      exact (red_call_unpair g _ _).
    - exact (factors_after _ (dilates_inl σ τ) df (conv_inl τ p) (red_inl_fn _)).
    - exact (factors_after _ (dilates_inr τ σ) df (conv_inr σ p) (red_inr_fn _)).
    - rewrite pack_extend in q₁, q₂.
      exact (factors_merge m df (dilates_branch dg₁ dg₂) (conv_case m p q₁ q₂)
        (red_branch _ _ _ _)).
    - refine (factors_by _ (unpack_empty Δ)
                (dilates_compose (dilates_forgets (forgets_compose (forgets_drop fin_unit _)
                                                     (forgets_swap _ _))) (dilates_alloc α a _))
                (conv_refl (linear_put α a)) _).
      run.
    - exact (factors_merge m df (dilates_measure _ (fun a => fst (IH a).2))
               (conv_bind m p (fun a => snd (IH a).2)) (red_measure _ _ _)).
  Qed.

  (** ** The normal form *)

  Definition dilated {σ τ} {N E : FinType} (n : N) (U : Lower N ⊗ σ = Lower E ⊗ τ) : σ ⊸ τ
    := (drop E τ ∘ ⌜U⌝ ∘ alloc N n σ)%fn.

  (** The principle of deferred measurement. *)
  Theorem deferred_measurement {Δ} {Γ : Ctx Δ} {τ} (e : QExp Γ τ)
    : merely {N : FinType & {n : N & {E : FinType & {U : Lower N ⊗ ⨂ Γ = Lower E ⊗ τ
               & e ≈ force (dilated n U) (qpack Γ)}}}}.
  Proof.
    destruct (qexp_factors e) as [f [d p]]; revert d; apply Trunc_functor.
    intros [N n F [E h [U u] q] r]; exists N, n, E, U.
    refine (conv_trans p (conv_trans _ (conv_symm (conv_force _ _)))).
    unfold qpack; rewrite erase_elaborate; refine (conv_call _ (conv_refl (linear_pack_id Γ))).
    exact (fn_trans r (before (fn_trans q (after _ (fn_symm u))) _)).
  Qed.
End Packing.
