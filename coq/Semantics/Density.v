(** * Operators on a quantum type (paper, Section 6)

    [Density σ] is defined by quotient recursion and univalence.  At [Lower α]
    it is, by definition, the set of all square matrices on [α]; being positive
    with trace 1 is a property that the semantics preserves.  Transport along
    [cell U] is [ρ ↦ U ρ U†].

    Each operation is defined for all quantum types, and at [Lower] types
    computes by definition to the formula in its [_lower] lemma.

<<
    comb I c ρ               the linear combination of the [ρ i] with coefficients [c i]
    dzero, dadd, dscale      the module operations
    trace ρ
    kron ρ ρ'                the Kronecker product
    dinl ρ, dinr ρ           [ρ] as a diagonal block of an operator on [σ ⊕ τ]
    block1 ρ, block2 ρ       the diagonal blocks of an operator on [σ ⊕ τ]
    unit_op a a'             the matrix unit |a⟩⟨a'|
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Types.UnitaryPaths Types.Induction Semantics.DensityMatrix.

Local Open Scope scalar_scope.
Local Open Scope qtype_scope.

Section Density.
  Context `{Univalence} {R : StarRing}.
  Implicit Types (α β I : FinType) (σ τ : QType).

  (** [Paper: Density, Section 6] The operators on a quantum type. *)
  Definition Density (σ : QType) : Type
    := QType_family (fun α => @Build_HSet (Matrix α α) (ishset_matrix α α))
         (fun _ _ U => conjugate U) (fun _ => conjugate_id) (fun _ _ _ U V => conjugate_mul V U) σ.

  Definition density_lower α : Density (Lower α) = Matrix α α := idpath.

  #[export] Instance ishset_density σ : IsHSet (Density σ).
  Proof. unfold Density; exact _. Qed.

  (** [Paper: Section 6] A unitary matrix acts by conjugation. *)
  Theorem transport_density_cell {α β} (U : UMatrix α β) (ρ : Density (Lower α))
    : transport Density (cell U) ρ = conjugate U ρ.
  Proof. exact (transport_QType_family _ _ _ _ U ρ). Qed.

  Lemma transport_density_lower {α β} (U : Lower α = Lower β) (ρ : Density (Lower α))
    : transport Density U ρ = conjugate (umatrix_of U) ρ.
  Proof. exact (transport2 Density (cell_umatrix_of U)^ ρ @ transport_density_cell _ ρ). Qed.

  Lemma transport_density_perm {α β} (f : α <~> β) (ρ : Density (Lower α))
    : transport Density (perm_path f) ρ = fun b b' => ρ (f^-1 b) (f^-1 b').
  Proof.
    refine (transport2 Density (perm_path_cell f) ρ @ transport_density_cell _ ρ @ _).
    exact (conjugate_mfun f ρ).
  Qed.

  Lemma path_density {α} (ρ ρ' : Density (Lower α)) : (forall a a', ρ a a' = ρ' a a') -> ρ = ρ'.
  Proof. exact (path_matrix ρ ρ'). Qed.

  Definition unit_op {α} (a a' : α) : Density (Lower α) := fun b b' => delta b a * delta b' a'.

  Local Notation act := (transport Density).

  Local Lemma act_tensor {α β α' β'} (U : UMatrix α β) (V : UMatrix α' β') ρ
    : act (cell U ⊗ cell V) ρ = conjugate (mtensor U V) ρ.
  Proof. exact (transport2 Density (tensor_path_cell U V) ρ @ transport_density_cell _ ρ). Qed.

  Local Lemma act_sum {α β α' β'} (U : UMatrix α β) (V : UMatrix α' β') ρ
    : act (cell U ⊕ cell V) ρ = conjugate (mplus U V) ρ.
  Proof. exact (transport2 Density (sum_path_cell U V) ρ @ transport_density_cell _ ρ). Qed.

  (** ** Linear structure *)

  Local Lemma comb_cell I (c : I -> R) α β (U : UMatrix α β) (ρ : I -> Density (Lower α))
    : act (cell U) (fun a a' => ∑ i : I, c i * ρ i a a')
      = fun b b' => ∑ i : I, c i * act (cell U) (ρ i) b b'.
  Proof.
    refine (transport_density_cell U _ @ conjugate_comb U I c ρ @ _).
    apply path_matrix; intros b b'; apply sum_ext; intros i.
    exact (ap (fun ρ' : Matrix β β => c i * ρ' b b') (transport_density_cell U (ρ i))^).
  Qed.

  Definition comb {σ} I (c : I -> R) : (I -> Density σ) -> Density σ
    := QType_ind_over (fun σ => (I -> Density σ) -> Density σ)
         (fun _ _ U f g => forall ρ, act U (f ρ) = g (fun i => act U (ρ i)))
         (fun _ f g => path_arrow f g)
         (fun α ρ a a' => ∑ i : I, c i * ρ i a a') (comb_cell I c) σ.

  Definition dzero {σ} : Density σ
    := QType_ind_hset Density (fun α _ _ => 0)
         (fun _ _ U => transport_density_cell U _ @ conjugate_zero U) σ.

  Local Lemma dadd_cell α β (U : UMatrix α β) (ρ ρ' : Density (Lower α))
    : act (cell U) (fun a a' => ρ a a' + ρ' a a')
      = fun b b' => act (cell U) ρ b b' + act (cell U) ρ' b b'.
  Proof. rewrite 3 (transport_density_cell U); apply conjugate_add. Qed.

  Definition dadd {σ} : Density σ -> Density σ -> Density σ
    := QType_ind_over (fun σ => Density σ -> Density σ -> Density σ)
         (fun _ _ U f g => forall ρ ρ', act U (f ρ ρ') = g (act U ρ) (act U ρ'))
         (fun _ f g p => path_arrow f g (fun ρ => path_arrow _ _ (p ρ)))
         (fun α ρ ρ' a a' => ρ a a' + ρ' a a') dadd_cell σ.

  Local Lemma dscale_cell (c : R) α β (U : UMatrix α β) (ρ : Density (Lower α))
    : act (cell U) (fun a a' => c * ρ a a') = fun b b' => c * act (cell U) ρ b b'.
  Proof. rewrite 2 (transport_density_cell U); apply conjugate_scale. Qed.

  Definition dscale {σ} (c : R) : Density σ -> Density σ
    := QType_ind_over (fun σ => Density σ -> Density σ)
         (fun _ _ U f g => forall ρ, act U (f ρ) = g (act U ρ))
         (fun _ f g => path_arrow f g)
         (fun α ρ a a' => c * ρ a a') (dscale_cell c) σ.

  Local Lemma trace_cell α β (U : UMatrix α β) (ρ : Density (Lower α))
    : ∑ a : α, ρ a a = ∑ b : β, act (cell U) ρ b b.
  Proof.
    rewrite (transport_density_cell U).
    exact (conjugate_trace U ρ (unitary_l (isunitary U)))^.
  Qed.

  Definition trace {σ} : Density σ -> R
    := QType_ind_over (fun σ => Density σ -> R)
         (fun _ _ U f g => forall ρ, f ρ = g (act U ρ))
         (fun _ f g => path_arrow f g)
         (fun α ρ => ∑ a : α, ρ a a) trace_cell σ.

  (** ** Tensor products and direct sums *)

  Local Lemma kron_cell α α' β β' (U : UMatrix α α') (V : UMatrix β β')
    (ρ : Density (Lower α)) (ρ' : Density (Lower β))
    : act (cell U ⊗ cell V) (mtensor ρ ρ') = mtensor (act (cell U) ρ) (act (cell V) ρ').
  Proof.
    refine (act_tensor U V _ @ conjugate_tensor U V ρ ρ' @ _).
    exact (ap011 mtensor (transport_density_cell U ρ) (transport_density_cell V ρ'))^.
  Qed.

  Definition kron {σ τ} : Density σ -> Density τ -> Density (σ ⊗ τ)
    := QType_ind2_over (fun σ τ => Density σ -> Density τ -> Density (σ ⊗ τ))
         (fun _ _ _ _ U V f g => forall ρ ρ', act (U ⊗ V) (f ρ ρ') = g (act U ρ) (act V ρ'))
         (fun _ _ f g p => path_arrow f g (fun ρ => path_arrow _ _ (p ρ)))
         (fun α β ρ ρ' => mtensor ρ ρ') kron_cell σ τ.

  Local Lemma dinl_cell α α' β β' (U : UMatrix α α') (V : UMatrix β β') (ρ : Density (Lower α))
    : act (cell U ⊕ cell V) (mplus ρ (fun _ _ => 0)) = mplus (act (cell U) ρ) (fun _ _ => 0).
  Proof.
    refine (act_sum U V _ @ conjugate_plus U V ρ _ @ _).
    exact (ap011 mplus (transport_density_cell U ρ)^ (conjugate_zero V)).
  Qed.

  Definition dinl {σ τ} : Density σ -> Density (σ ⊕ τ)
    := QType_ind2_over (fun σ τ => Density σ -> Density (σ ⊕ τ))
         (fun _ _ _ _ U V f g => forall ρ, act (U ⊕ V) (f ρ) = g (act U ρ))
         (fun _ _ f g => path_arrow f g)
         (fun α β ρ => mplus ρ (fun _ _ : β => 0)) dinl_cell σ τ.

  Local Lemma dinr_cell α α' β β' (U : UMatrix α α') (V : UMatrix β β') (ρ : Density (Lower β))
    : act (cell U ⊕ cell V) (mplus (fun _ _ => 0) ρ) = mplus (fun _ _ => 0) (act (cell V) ρ).
  Proof.
    refine (act_sum U V _ @ conjugate_plus U V _ ρ @ _).
    exact (ap011 mplus (conjugate_zero U) (transport_density_cell V ρ)^).
  Qed.

  Definition dinr {σ τ} : Density τ -> Density (σ ⊕ τ)
    := QType_ind2_over (fun σ τ => Density τ -> Density (σ ⊕ τ))
         (fun _ _ _ _ U V f g => forall ρ, act (U ⊕ V) (f ρ) = g (act V ρ))
         (fun _ _ f g => path_arrow f g)
         (fun α β ρ => mplus (fun _ _ : α => 0) ρ) dinr_cell σ τ.

  Local Lemma block1_cell α α' β β' (U : UMatrix α α') (V : UMatrix β β')
    (ρ : Density (Lower α ⊕ Lower β))
    : act (cell U) (fun a a' => ρ (inl a) (inl a'))
      = fun a a' => act (cell U ⊕ cell V) ρ (inl a) (inl a').
  Proof.
    rewrite (act_sum U V).
    exact (transport_density_cell U _ @ conjugate_block1 U V ρ).
  Qed.

  Definition block1 {σ τ} : Density (σ ⊕ τ) -> Density σ
    := QType_ind2_over (fun σ τ => Density (σ ⊕ τ) -> Density σ)
         (fun _ _ _ _ U V f g => forall ρ, act U (f ρ) = g (act (U ⊕ V) ρ))
         (fun _ _ f g => path_arrow f g)
         (fun α β ρ a a' => ρ (inl a) (inl a')) block1_cell σ τ.

  Local Lemma block2_cell α α' β β' (U : UMatrix α α') (V : UMatrix β β')
    (ρ : Density (Lower α ⊕ Lower β))
    : act (cell V) (fun b b' => ρ (inr b) (inr b'))
      = fun b b' => act (cell U ⊕ cell V) ρ (inr b) (inr b').
  Proof.
    rewrite (act_sum U V).
    exact (transport_density_cell V _ @ conjugate_block2 U V ρ).
  Qed.

  Definition block2 {σ τ} : Density (σ ⊕ τ) -> Density τ
    := QType_ind2_over (fun σ τ => Density (σ ⊕ τ) -> Density τ)
         (fun _ _ _ _ U V f g => forall ρ, act V (f ρ) = g (act (U ⊕ V) ρ))
         (fun _ _ f g => path_arrow f g)
         (fun α β ρ b b' => ρ (inr b) (inr b')) block2_cell σ τ.

  (** ** The formulas at [Lower] types, all by definition *)

  Section Formulas.
    Context {α β : FinType} (ρ ρ' : Density (Lower α)) (κ : Density (Lower β))
      (μ : Density (Lower α ⊕ Lower β)).

    Definition comb_lower I c (ρs : I -> Density (Lower α)) a a'
      : comb I c ρs a a' = ∑ i : I, c i * ρs i a a' := idpath.
    Definition dzero_lower a a' : @dzero (Lower α) a a' = 0 := idpath.
    Definition dadd_lower a a' : dadd ρ ρ' a a' = ρ a a' + ρ' a a' := idpath.
    Definition dscale_lower c a a' : dscale c ρ a a' = c * ρ a a' := idpath.
    Definition trace_lower : trace ρ = ∑ a : α, ρ a a := idpath.
    Definition kron_lower : kron ρ κ = mtensor ρ κ := idpath.
    Definition dinl_lower : @dinl _ (Lower β) ρ = mplus ρ (fun _ _ : β => 0) := idpath.
    Definition dinr_lower : @dinr (Lower α) _ κ = mplus (fun _ _ : α => 0) κ := idpath.
    Definition block1_lower a a' : block1 μ a a' = μ (inl a) (inl a') := idpath.
    Definition block2_lower b b' : block2 μ b b' = μ (inr b) (inr b') := idpath.
  End Formulas.
End Density.

Arguments Density : simpl never.
Arguments comb : simpl never.
Arguments dzero : simpl never.
Arguments dadd : simpl never.
Arguments dscale : simpl never.
Arguments trace : simpl never.
Arguments kron : simpl never.
Arguments dinl : simpl never.
Arguments dinr : simpl never.
Arguments block1 : simpl never.
Arguments block2 : simpl never.
#[export] Typeclasses Opaque Density.
