(** * All the ways to pack a context are the same, up to a unitary

<<
    IsBinaryScope Δ      every variable of [Δ] has a binary type
    Bundle Δ             a value of some binary type, or nothing
    pack_live binary Γ   the live variables of [Γ], as a bundle
    packings_similar     two values that are linear in [Γ] differ by a unitary
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Congruence.

Section Bundles.
  Context `{Univalence} {R : StarRing}.

  Inductive IsBinaryScope : Scope -> Type :=
  | binary_empty : IsBinaryScope ε
  | binary_snoc {Δ} σ : IsBinaryScope Δ -> IsBinaryScope (Δ ▹ ⌈σ⌉).

  Inductive Bundle (Δ : Scope) : Type :=
  | no_value
  | some_value {σ} (v : Value Δ ⌈σ⌉).

  #[global] Arguments no_value {Δ}.
  #[global] Arguments some_value {Δ σ}.

  Definition bundle_join {Δ} (a b : Bundle Δ) : Bundle Δ :=
    match a, b with
    | no_value, _ => b
    | some_value _ v, no_value => some_value v
    | some_value _ v, some_value _ w => some_value (vpair v w)
    end.

  Definition bundle_shift {Δ τ} (a : Bundle Δ) : Bundle (Δ ▹ τ) :=
    match a with no_value => no_value | some_value _ v => some_value (vshift v) end.

  Definition Similar {Δ} (a b : Bundle Δ) : Type :=
    match a, b with
    | no_value, no_value => Unit
    | some_value σ v, some_value τ w => {U : ⌈σ⌉ = ⌈τ⌉ & U # v ≅ w}
    | _, _ => Empty
    end.

  Section Similarity.
    Context {Δ : Scope}.
    Implicit Types a b c d : Bundle Δ.

    Lemma similar_refl a : Similar a a.
    Proof. destruct a as [|σ v]; [exact tt | exact (1; axiom_G v)]. Qed.

    Lemma similar_symm a b : Similar a b -> Similar b a.
    Proof.
      destruct a, b; try exact idmap.
      intros [U p]; exact (U^; vequiv_invert U p).
    Qed.

    Lemma similar_trans a b c : Similar a b -> Similar b c -> Similar a c.
    Proof.
      destruct a, b, c; try (intros [] []; exact tt); try (intros []; fail).
      intros [U p] [V q]; exists (U @ V).
      exact (vequiv_trans (axiom_H U V _) (vequiv_trans (vequiv_transport V p) q)).
    Qed.

    Lemma similar_join a b c d
      : Similar a b -> Similar c d -> Similar (bundle_join a c) (bundle_join b d).
    Proof.
      destruct a, b; try (intros []; fail); [exact (fun _ => idmap)|].
      destruct c, d; try (intros _ []; fail); [exact (fun p _ => p)|].
      intros [U p] [V q]; exists (tensor_path U V).
      exact (vequiv_trans (axiom_I U V _ _) (vequiv_pair p q)).
    Qed.

    Lemma similar_comm a b : Similar (bundle_join a b) (bundle_join b a).
    Proof.
      destruct a as [|σ v], b as [|τ w]; try apply similar_refl.
      exact (SWAP ⌈σ⌉ ⌈τ⌉; axiom_F v w).
    Qed.

    Lemma similar_assoc a b c
      : Similar (bundle_join (bundle_join a b) c) (bundle_join a (bundle_join b c)).
    Proof.
      destruct a as [|σ u], b as [|τ v], c as [|υ w]; try apply similar_refl.
      apply similar_symm; exact (ASSOC ⌈σ⌉ ⌈τ⌉ ⌈υ⌉; axiom_assoc u v w).
    Qed.

    Lemma similar_shift {τ} a b : Similar a b -> Similar (bundle_shift (τ:=τ) a) (bundle_shift b).
    Proof.
      destruct a, b; try exact idmap.
      intros [U p]; exists U; unfold vshift; rewrite <- vsubst_transport.
      exact (vequiv_subst vweaken p).
    Qed.

    Lemma bundle_shift_join {τ} a b
      : bundle_shift (τ:=τ) (bundle_join a b) = bundle_join (bundle_shift a) (bundle_shift b).
    Proof. by destruct a, b. Qed.
  End Similarity.

  Fixpoint pack_live {Δ} (binary : IsBinaryScope Δ) : Ctx Δ -> Bundle Δ :=
    match binary with
    | binary_empty => fun _ => no_value
    | binary_snoc _ σ binary => fun Γ =>
        bundle_join (if snd Γ then some_value a0 else no_value)
          (bundle_shift (pack_live binary (fst Γ)))
    end.

  Lemma pack_empty {Δ} (binary : IsBinaryScope Δ) : pack_live binary ∅ = no_value.
  Proof. induction binary as [|Δ σ binary IH]; [reflexivity | exact (ap bundle_shift IH)]. Qed.

  Lemma pack_merge {Δ} (binary : IsBinaryScope Δ) {Γ₁ Γ₂ Γ}
    : Merge Γ₁ Γ₂ Γ
      -> Similar (bundle_join (pack_live binary Γ₁) (pack_live binary Γ₂)) (pack_live binary Γ).
  Proof.
    induction binary as [|Δ σ binary IH]; [exact idmap|].
    destruct Γ₁ as [Γ₁ b₁], Γ₂ as [Γ₂ b₂], Γ as [Γ b]; intros [m bit]; cbn [pack_live fst snd] in *.
    refine (similar_trans _ _ _ _
              (similar_join _ _ _ _ (similar_refl _) (similar_shift _ _ (IH _ _ _ m)))).
    rewrite bundle_shift_join; destruct b₁, b₂, b, bit.
    - apply similar_assoc.
    - refine (similar_trans _ _ _ (similar_comm _ _) (similar_trans _ _ _ (similar_assoc _ _ _) _)).
      exact (similar_join _ _ _ _ (similar_refl _) (similar_comm _ _)).
    - apply similar_refl.
  Qed.

  Lemma pack_variable {Δ} (binary : IsBinaryScope Δ)
    : forall σ (x : Var Δ σ) τ (U : σ = ⌈τ⌉),
      Similar (some_value (U # vvar x)) (pack_live binary (only x)).
  Proof.
    induction binary as [|Δ υ binary IH]; [exact (fun σ x => Empty_rec (var_nil σ x))|].
    split_var.
    - intros σ x τ U; refine (similar_trans _ _ _ _ (similar_shift _ _ (IH σ x τ U))).
      exists 1; exact (vequiv_path (vsubst_transport vweaken U (vvar x))^).
    - intros τ U; cbn [pack_live only fst snd]; rewrite pack_empty.
      exact (U^; vequiv_invert U (vequiv_refl _)).
  Qed.

  Lemma pack_value {Δ} (binary : IsBinaryScope Δ) {Γ σ} (v : Value Δ σ) {τ} (U : σ = ⌈τ⌉)
    : VLinear Γ v -> Similar (some_value (U # v)) (pack_live binary Γ).
  Proof.
    revert Γ τ U; induction v as [σ x | α β v IHv w IHw]; intros Γ τ U.
    - intros []; apply pack_variable.
    - intros [Γ₁ Γ₂ m lv lw]; refine (similar_trans _ _ _ _ (pack_merge binary m)).
      refine (similar_trans _ _ _ _ (similar_join _ _ _ _ (IHv _ _ 1 lv) (IHw _ _ 1 lw))).
      exact (U^; vequiv_invert U (vequiv_refl _)).
  Qed.

  Theorem packings_similar {Δ} (binary : IsBinaryScope Δ) {Γ σ τ}
    {v : Value Δ ⌈σ⌉} {w : Value Δ ⌈τ⌉}
    : VLinear Γ v -> VLinear Γ w -> {U : ⌈σ⌉ = ⌈τ⌉ & U # v ≅ w}.
  Proof.
    exact (fun lv lw => similar_trans (some_value v) _ (some_value w) (pack_value binary v 1 lv)
                          (similar_symm _ _ (pack_value binary w 1 lw))).
  Qed.

  Lemma pack_linear {Δ} (binary : IsBinaryScope Δ) Γ
    : match pack_live binary Γ with no_value => ∅ = Γ | some_value _ v => VLinear Γ v end.
  Proof.
    induction binary as [|Δ σ binary IH]; [apply path_unit|].
    destruct Γ as [Γ b]; specialize (IH Γ); cbn [pack_live fst snd].
    destruct (pack_live binary Γ) as [|τ v], b.
    - by destruct IH.
    - by destruct IH.
    - exact (vlinear_cons IH).
    - exact (vlinear_shift IH).
  Qed.

  (** A context that holds the variables of some value can be packed. *)
  Lemma packing_exists {Δ} (binary : IsBinaryScope Δ) {Γ₁ Γ₂ Γ σ} {r : Value Δ ⌈σ⌉}
    : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ r -> {τ : BType & {v : Value Δ ⌈τ⌉ & VLinear Γ v}}.
  Proof.
    intros m lr; pose proof (pack_linear binary Γ₂) as l; destruct (pack_live binary Γ₂) as [|τ v].
    - destruct l; exact (σ; r; linear_in lr (path_merge_empty_r m)).
    - exists (σ ⊗ τ)%btype; exact (vpair r v; vlinear_pair m lr l).
  Qed.
End Bundles.

Existing Class IsBinaryScope.
#[export] Existing Instances binary_empty binary_snoc.
#[export] Hint Extern 1 (IsBinaryScope (_ ▹ Qubit)) => refine (binary_snoc qubit _)
  : typeclass_instances.
