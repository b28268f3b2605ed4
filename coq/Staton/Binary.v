(** * Binary types and their unitaries (paper §7)

    Staton's calculus has only qubits and tuples of qubits.

<<
    BType            [qubit], and [σ ⊗ τ] in [btype_scope]
    bits σ           the basis of [σ]
    ⌈σ⌉              [σ] as a [QType]; [⌈σ ⊗ τ⌉] is [⌈σ⌉ ⊗ ⌈τ⌉] by definition
    BUnitary σ τ     the unitary matrices between binary types
    bid, bcompose, badjoint, btensor_unitary, bperm
                     the operations of [UMatrix], at binary types
    bcontrol U V     the paper's D(U,V): [U] if the first qubit is 0, else [V]
    swap_bits, assoc_bits, exchange_bits
                     rearrangements of a basis
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Types.Structural.

(** [Paper: binary types, Section 7] A qubit, or a product of binary types. *)
Inductive BType : Type0 := qubit | btensor (σ τ : BType).

Declare Scope btype_scope.
Delimit Scope btype_scope with btype.
Bind Scope btype_scope with BType.
Arguments btensor (σ τ)%_btype.
Notation "σ ⊗ τ" := (btensor σ τ) (at level 45, left associativity) : btype_scope.

Fixpoint bits (σ : BType) : FinType :=
  match σ with
  | qubit => fin_bool
  | btensor σ τ => fin_prod (bits σ) (bits τ)
  end.

Definition qtype_of `{Univalence} {R : StarRing} (σ : BType) : QType := Lower (bits σ).
Arguments qtype_of : simpl never.
Notation "⌈ σ ⌉" := (qtype_of σ%btype) (format "⌈ σ ⌉").

(** ** Rearrangements *)

Definition BPerm (σ τ : BType) : Type := bits σ <~> bits τ.
Identity Coercion equiv_of_bperm : BPerm >-> Equiv.

Definition swap_bits (σ τ : BType) : BPerm (σ ⊗ τ) (τ ⊗ σ) := equiv_prod_symm _ _.

Definition unassoc_bits (σ τ υ : BType) : BPerm (σ ⊗ (τ ⊗ υ)) (σ ⊗ τ ⊗ υ)
  := equiv_prod_assoc _ _ _.

Definition assoc_bits (σ τ υ : BType) : BPerm (σ ⊗ τ ⊗ υ) (σ ⊗ (τ ⊗ υ))
  := equiv_inverse (unassoc_bits σ τ υ).

Definition exchange_bits (σ τ υ : BType) : BPerm (σ ⊗ (τ ⊗ υ)) (τ ⊗ (σ ⊗ υ))
  := assoc_bits τ σ υ oE (swap_bits σ τ *E 1) oE unassoc_bits σ τ υ.

(** ** Unitaries *)

Definition BUnitary {R : StarRing} (σ τ : BType) : Type := UMatrix (bits σ) (bits τ).
Identity Coercion umatrix_of_bunitary : BUnitary >-> UMatrix.

Section Unitaries.
  Context `{Funext} {R : StarRing}.
  Local Open Scope scalar_scope.

  Definition bid σ : BUnitary σ σ := uid _.

  Definition bcompose {σ τ υ} (V : BUnitary τ υ) (U : BUnitary σ τ) : BUnitary σ υ
    := ucompose V U.

  Definition badjoint {σ τ} (U : BUnitary σ τ) : BUnitary τ σ := uadjoint U.

  Definition btensor_unitary {σ σ' τ τ'} (U : BUnitary σ σ') (V : BUnitary τ τ')
    : BUnitary (σ ⊗ τ) (σ' ⊗ τ') := utensor U V.

  Definition bperm {σ τ} (e : BPerm σ τ) : BUnitary σ τ := uperm e.

  Definition udistr (α : FinType) : UMatrix (fin_prod fin_bool α) (fin_sum α α)
    := uperm (α:=fin_prod fin_bool α) (β:=fin_sum α α) (equiv_distr_bool α).

  (** [Paper: D(U,V), Section 7] DISTR† ∘ (U ⊕ V) ∘ DISTR. *)
  Definition bcontrol {σ τ} (U V : BUnitary σ τ) : BUnitary (qubit ⊗ σ) (qubit ⊗ τ)
    := ucompose (uadjoint (udistr _)) (ucompose (uplus U V) (udistr _)).

  Lemma bcontrol_entry {σ τ} (U V : BUnitary σ τ) (b a : Bool) y x
    : bcontrol U V (b, y) (a, x)
      = if b then if a then V y x else 0 else if a then 0 else U y x.
  Proof.
    unfold bcontrol, udistr; rewrite <- uperm_inverse.
    refine (mfun_mmul_entry _ _ _ _ @ mmul_mfun_entry _ _ _ _ @ _).
    by destruct a, b.
  Qed.

  Lemma bcontrol_perm {σ τ} (g : BPerm (qubit ⊗ σ) (qubit ⊗ τ)) (d e : BPerm σ τ)
    (on0 : forall x, g (false, x) = (false, d x)) (on1 : forall x, g (true, x) = (true, e x))
    : bperm g = bcontrol (bperm d) (bperm e).
  Proof.
    apply path_umatrix_entries; intros [b y] [a x].
    refine (_ @ (bcontrol_entry _ _ b a y x)^); cbn; unfold mfun.
    destruct a; [rewrite on1 | rewrite on0]; rewrite delta_pair, delta_bool; destruct b; ring.
  Qed.

  Lemma permuted_entry {α β : FinType} (e : α <~> β) (M : Matrix β β) y x
    : mmul (madjoint (mfun e)) (mmul M (mfun e)) y x = M (e y) (e x).
  Proof.
    rewrite madjoint_mfun.
    exact (mfun_mmul_entry (equiv_inverse e) _ _ _ @ mmul_mfun_entry _ _ _ _).
  Qed.
End Unitaries.

Arguments bcontrol : simpl never.
