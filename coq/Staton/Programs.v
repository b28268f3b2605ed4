(** * Terms with one argument

    A [Program K σ] is a term with a single quantum variable, of type [σ].  It is
    given by its instances [run f v], so that the operations below compute.

<<
    bcell U                          the path of a [BUnitary]
    pcall x                          x(a)
    pact, pfresh, pdecide, pforget   the operations of a [Model]
    SameProgram f g                  every linear instance of [f] is ≂ that of [g]
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Substitution.

Section Cells.
  Context `{Univalence} {R : StarRing}.

  Definition bcell {σ τ} (U : BUnitary σ τ) : ⌈σ⌉ = ⌈τ⌉
    := cell (U : UMatrix (bits σ) (bits τ)).

  Lemma bcell_id σ : bcell (bid σ) = 1.
  Proof. exact (cell_uid _). Qed.

  Lemma bcell_compose {σ τ υ} (U : BUnitary σ τ) (V : BUnitary τ υ)
    : bcell (bcompose V U) = bcell U @ bcell V.
  Proof. exact (cell_ucompose U V). Qed.

  Lemma bcell_control {σ τ} (U V : BUnitary σ τ)
    : bcell (bcontrol U V) = controlled (bcell U) (bcell V).
  Proof.
    refine (cell_ucompose _ _ @ ((cell_ucompose _ _ @ (_ @@ _)) @@ (cell_uadjoint _ @ _))).
    - exact (perm_path_cell _)^.
    - exact (sum_path_cell U V)^.
    - exact (inverse2 (perm_path_cell _)^).
  Qed.

  Context {Δ : Scope}.

  Lemma vequiv_by {σ τ} {U V : σ = τ} {v : Value Δ σ} {w} : U = V -> V # v ≅ w -> U # v ≅ w.
  Proof. by intros []. Qed.

  Lemma vequiv_compose {σ τ υ} {U : BUnitary σ τ} {V : BUnitary τ υ} {u : Value Δ ⌈σ⌉} {v w}
    : bcell U # u ≅ v -> bcell V # v ≅ w -> bcell (bcompose V U) # u ≅ w.
  Proof.
    intros p q; apply (vequiv_by (bcell_compose U V)).
    exact (vequiv_trans (axiom_H _ _ _) (vequiv_trans (vequiv_transport _ p) q)).
  Qed.

  Lemma vequiv_left {σ σ' τ} (U : BUnitary σ σ') (v : Value Δ ⌈σ⌉) (w : Value Δ ⌈τ⌉)
    : bcell (btensor_unitary U (bid τ)) # vpair v w ≅ vpair (bcell U # v) w.
  Proof.
    apply (vequiv_by (tensor_path_cells (U:=bcell U) 1 (bcell_id τ)^)^).
    exact (axiom_I (bcell U) (idpath ⌈τ⌉) v w).
  Qed.

  Context {σ τ υ : BType} (u : Value Δ ⌈σ⌉) (v : Value Δ ⌈τ⌉) (w : Value Δ ⌈υ⌉).

  Lemma vequiv_swap : bcell (bperm (swap_bits σ τ)) # vpair u v ≅ vpair v u.
  Proof. exact (vequiv_by (perm_path_cell _)^ (axiom_F u v)). Qed.

  Lemma vequiv_unassoc
    : bcell (bperm (unassoc_bits σ τ υ)) # vpair u (vpair v w) ≅ vpair (vpair u v) w.
  Proof. exact (vequiv_by (perm_path_cell _)^ (axiom_assoc u v w)). Qed.

  Lemma vequiv_assoc
    : bcell (bperm (assoc_bits σ τ υ)) # vpair (vpair u v) w ≅ vpair u (vpair v w).
  Proof.
    refine (vequiv_by _ (vequiv_invert _ vequiv_unassoc)).
    exact (ap cell (uperm_inverse (unassoc_bits σ τ υ)) @ cell_uadjoint _).
  Qed.
End Cells.

Section Programs.
  Context `{Univalence} {R : StarRing}.

  Lemma vequiv_exchange {Δ σ τ υ} (u : Value Δ ⌈σ⌉) (v : Value Δ ⌈τ⌉) (w : Value Δ ⌈υ⌉)
    : bcell (bperm (exchange_bits σ τ υ)) # vpair u (vpair v w) ≅ vpair v (vpair u w).
  Proof.
    assert (factors : bperm (exchange_bits σ τ υ)
              = bcompose (bcompose (bperm (assoc_bits τ σ υ))
                            (btensor_unitary (bperm (swap_bits σ τ)) (bid υ)))
                  (bperm (unassoc_bits σ τ υ))).
    { unfold bid, bcompose, btensor_unitary, bperm.
      rewrite <- uperm_id, <- uperm_prod, <- 2 uperm_compose; reflexivity. }
    rewrite factors; apply (vequiv_compose (vequiv_unassoc u v w)).
    refine (vequiv_compose _ (vequiv_assoc v u w)).
    exact (vequiv_trans (vequiv_left _ _ _) (vequiv_pair (vequiv_swap u v) (vequiv_refl w))).
  Qed.

  Record Program (K : Scope) (σ : BType) := {
    run {Δ} : Value Δ ⌈σ⌉ -> STerm K Δ;
    run_subst {Δ Δ'} (s : VSub Δ Δ') v : ssubst s (run v) = run (vsubst s v);
    run_linear {Δ} {Γ : Ctx Δ} {v} : VLinear Γ v -> SLinear Γ (run v);
    run_equiv {Δ} {Γ : Ctx Δ} {v w} : VLinear Γ v -> v ≅ w -> Γ ⊢ run v ≂ run w;
  }.

  #[global] Arguments run {K σ} _ {Δ}.
  #[global] Arguments run_subst {K σ} _ {Δ Δ'}.
  #[global] Arguments run_linear {K σ} _ {Δ Γ v}.
  #[global] Arguments run_equiv {K σ} _ {Δ Γ v w}.

  Context {K : Scope}.

  Definition SameProgram {σ} (f g : Program K σ) : Type
    := forall Δ (Γ : Ctx Δ) v, VLinear Γ v -> Γ ⊢ run f v ≂ run g v.

  Definition pcall {σ} (x : Var K ⌈σ⌉) : Program K σ := {|
    run _ := scall x;
    run_subst _ _ _ _ := 1;
    run_linear _ _ _ := idmap;
    run_equiv _ _ _ _ := sequiv_call x;
  |}.

  Definition pact {σ τ} (U : BUnitary σ τ) (f : Program K τ) : Program K σ := {|
    run _ v := run f (bcell U # v);
    run_subst _ _ s v := run_subst f s _ @ ap (run f) (vsubst_transport s _ v);
    run_linear _ _ _ l := run_linear f (vlinear_transport _ l);
    run_equiv _ _ _ _ l p := run_equiv f (vlinear_transport _ l) (vequiv_transport _ p);
  |}.

  Definition pfresh {σ} (f : Program K (qubit ⊗ σ)) : Program K σ := {|
    run _ v := snew (run f (vpair a0 (vshift v)));
    run_subst _ _ s v :=
      ap snew (run_subst f (vlift s) (vpair a0 (vshift v))
                 @ ap (fun w => run f (vpair a0 w)) (vsubst_shift s v));
    run_linear _ _ _ l := run_linear f (vlinear_cons l);
    run_equiv _ _ _ _ l p := sequiv_new (run_equiv f (vlinear_cons l)
                                          (vequiv_pair (vequiv_refl a0) (vequiv_subst vweaken p)));
  |}.

  Lemma slinear_branches {Δ σ} (f g : Program K σ)
    : SLinear (empty_ctx Δ ,, ⌈qubit⌉ ,, ⌈σ⌉) (smeas a1 (run f a0) (run g a0)).
  Proof. split_variables; split; by apply run_linear. Qed.

  Definition pdecide {σ} (f g : Program K σ) : Program K (qubit ⊗ σ) := {|
    run _ v := ssplit v (smeas a1 (run f a0) (run g a0));
    run_subst _ _ s v :=
      ap (ssplit _) (path_smeas 1 (run_subst f (vlift (vlift s)) a0)
                       (run_subst g (vlift (vlift s)) a0));
    run_linear _ Γ _ l := split_ctx (merge_empty_r Γ) l (slinear_branches f g);
    run_equiv _ Γ _ _ l p :=
      sequiv_split (merge_empty_r Γ) l p (sequiv_refl (slinear_branches f g));
  |}.

  Fixpoint pforget (α : BType) {σ} (f : Program K σ) : Program K (α ⊗ σ) :=
    match α with
    | qubit => pdecide f f
    | btensor α β => pact (bperm (assoc_bits α β σ)) (pforget α (pforget β f))
    end.

  (** ** Running a program on a pair *)

  Lemma run_shift {Δ σ τ} (f : Program K σ) (v : Value Δ ⌈σ⌉)
    : sshift (τ:=τ) (run f v) = run f (vshift v).
  Proof. apply run_subst. Qed.

  Lemma run_subst1 {Δ σ τ} (f : Program K (σ ⊗ τ)) (v : Value Δ ⌈σ⌉) w
    : ssubst1 (run f (vpair a0 (vshift w))) v = run f (vpair v w).
  Proof.
    unfold ssubst1; rewrite run_subst; cbn [vsubst]; by rewrite vsubst_cons_shift, vsubst_id.
  Qed.

  Lemma run_plug2 {Δ σ τ υ φ} (f : Program K (σ ⊗ τ)) (v : Value (Δ ▹ υ ▹ φ) ⌈σ⌉) w
    : splug2 (run f (vpair a0 (vshift w))) v = run f (vpair v (vshift (vshift w))).
  Proof.
    unfold splug2; rewrite run_subst; cbn [vsubst]; by rewrite vsubst_cons_shift, vshift_shift.
  Qed.

  Lemma run_eta {Δ σ τ} {Γ : Ctx Δ} (f : Program K (σ ⊗ τ)) {v}
    : VLinear Γ v -> Γ ⊢ ssplit v (run f (vpair a1 a0)) ≂ run f v.
  Proof.
    intro l.
    refine (sequiv_paths (sequiv_axiom (axiom_eta Γ (merge_empty_r Γ) l (run_linear f (v:=a0) 1)))
              (ap (ssplit v) _) _); exact (run_subst f _ a0).
  Qed.

  Lemma run_eta_left {Δ σ τ υ} {Γ₁ Γ₂ Γ : Ctx Δ} (f : Program K (σ ⊗ τ ⊗ υ)) {v w}
    : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ v -> VLinear Γ₂ w
      -> Γ ⊢ ssplit v (run f (vpair (vpair a1 a0) (vshift (vshift w)))) ≂ run f (vpair v w).
  Proof.
    intros m lv lw; rewrite <- (run_subst1 f v w), <- run_plug2.
    exact (sequiv_axiom (axiom_eta Γ m lv (run_linear f (vlinear_cons lw)))).
  Qed.

  Lemma vlinear_split_left {Δ σ τ υ} {Γ : Ctx Δ} {w : Value Δ ⌈υ⌉}
    : VLinear Γ w -> VLinear (Γ ,, ⌈σ⌉ ,, ⌈τ⌉) (vpair (vpair a1 a0) (vshift (vshift w))).
  Proof.
    exact (fun l => vlinear_pair (merge_comm (merge_extend2 (merge_empty_r Γ)))
                      vlinear_newest_pair (vlinear_shift (vlinear_shift l))).
  Qed.

  Lemma run_decide {Δ σ} {Γ₁ Γ₂ Γ : Ctx Δ} (f g : Program K σ) {v w}
    : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ v -> VLinear Γ₂ w
      -> Γ ⊢ run (pdecide f g) (vpair v w) ≂ smeas v (run f w) (run g w).
  Proof.
    intros m lv lw.
    refine (sequiv_paths (sequiv_axiom (axiom_beta Γ (merge_empty_r Γ) (vlinear_pair m lv lw)
                                          (slinear_branches f g))) 1 _).
    unfold ssubst2; cbn [ssubst]; by rewrite 2 run_subst.
  Qed.

  Lemma run_forget α {Δ σ} {Γ₁ Γ₂ Γ : Ctx Δ} (f : Program K σ) {v w}
    : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ v -> VLinear Γ₂ w
      -> Γ ⊢ run (pforget α f) (vpair v w) ≂ sdiscard α v (run f w).
  Proof.
    revert Δ σ Γ₁ Γ₂ Γ f v w; induction α as [|α IHα β IHβ]; intros Δ σ Γ₁ Γ₂ Γ f v w m lv lw.
    - exact (run_decide f f m lv lw).
    - apply (sequiv_trans (sequiv_symm (run_eta_left (pforget (α ⊗ β) f) m lv lw))).
      refine (sequiv_split m lv (vequiv_refl v) _); rewrite 2 run_shift.
      pose proof (merge_without (there here) (Γ₂ ,, ⌈α⌉ ,, ⌈β⌉) 1) as first.
      pose proof (merge_without here (skip Γ₂ ⌈α⌉ ,, ⌈β⌉) 1) as second.
      apply (sequiv_trans (run_equiv (pforget α (pforget β f))
                             (vlinear_transport _ (vlinear_split_left lw)) (vequiv_assoc _ _ _))).
      apply (sequiv_trans (IHα _ _ _ _ _ _ a1 _ first 1 (vlinear_cons (vlinear_shift lw)))).
      apply (sequiv_discard α (v:=a1) first 1).
      exact (IHβ _ _ _ _ _ f a0 _ second 1 (vlinear_shift (vlinear_shift lw))).
  Qed.

  Lemma same_on_pairs {σ τ} (f g : Program K (σ ⊗ τ))
    (pairs : forall Δ (Γ₁ Γ₂ Γ : Ctx Δ) v w, Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ v -> VLinear Γ₂ w
               -> Γ ⊢ run f (vpair v w) ≂ run g (vpair v w))
    : SameProgram f g.
  Proof.
    intros Δ Γ v l.
    refine (sequiv_trans (sequiv_symm (run_eta f l)) (sequiv_trans _ (run_eta g l))).
    apply (sequiv_split (merge_empty_r Γ) l (vequiv_refl v)).
    exact (pairs _ _ _ _ a1 a0 (merge_without (there here) (∅ ,, ⌈σ⌉ ,, ⌈τ⌉) 1) 1 1).
  Qed.
End Programs.
