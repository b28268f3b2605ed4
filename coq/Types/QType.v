(** * Quantum types (paper, Section 4.2)

    A quantum type is a finite type up to unitaries: the paths [σ = τ] are the
    unitary transformations from [σ] to [τ].

<<
    QType            FinType /₁ UMatrix
    Lower α, Qubit   the points
    cell U           the path of a unitary matrix
    σ ⊗ τ, σ ⊕ τ     [qtensor], [qsum]; on [Lower]s they compute by definition
    U ⊗ V, U ⊕ V     [tensor_path], [sum_path], in [path_scope]; they compute on [1]
    QType_rec, QType_ind_hset, QType_ind_hprop
    QType_family     a family of sets on which unitaries act
>>

    Paths compose in diagram order: the paper's [V ∘ U] is [U @ V], and its
    [U†] is [U^]. *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Algebra.FinType Algebra.Unitary.
From HoTTQ Require Export Groupoid.Groupoid Groupoid.Quotient Groupoid.Recursion2 Groupoid.Paths.

(** [Paper: Section 2.3] Unitary matrices form a groupoid. *)
#[export] Instance isgroupoid_umatrix `{Funext} {R : StarRing} : IsGroupoid UMatrix := {|
  ishset_gpd := ishset_umatrix;
  gpd_one := uid;
  gpd_compose α β γ := ucompose;
  gpd_inverse α β := uadjoint;
  gpd_compose_assoc α β γ δ := ucompose_assoc;
  gpd_one_l α β := ucompose_id_l;
  gpd_one_r α β := ucompose_id_r;
  gpd_inverse_l α β := ucompose_adjoint_l;
  gpd_inverse_r α β := ucompose_adjoint_r
|}.

(** [Paper: QType, Section 4.2] Quantum types. *)
Definition QType `{Univalence} {R : StarRing} : Type := FinType /₁ UMatrix.

Declare Scope qtype_scope.
Delimit Scope qtype_scope with qtype.
Bind Scope qtype_scope with QType.

Section QType.
  Context `{Univalence} {R : StarRing}.

  #[export] Instance istrunc_qtype : IsTrunc 1 QType := istrunc_groupoid_quotient.

  #[export] Instance ishset_path_qtype (σ τ : QType) : IsHSet (σ = τ) := istrunc_qtype σ τ.

  Definition Lower (α : FinType) : QType := point α.

  Definition Qubit : QType := Lower fin_bool.

  (** ** Cells *)

  (** [Paper: Proposition 5] The identity matrix is the trivial path. *)
  Theorem cell_uid (α : FinType) : cell (uid α) = idpath (Lower α).
  Proof.
    exact (cell_one α).
  Qed.

  (** [Paper: Proposition 6] The adjoint is the inverse path. *)
  Theorem cell_uadjoint {α β : FinType} (U : UMatrix α β) : cell (uadjoint U) = (cell U)^.
  Proof.
    exact (cell_inverse U).
  Qed.

  Lemma cell_ucompose {α β γ : FinType} (U : UMatrix α β) (V : UMatrix β γ)
    : cell (ucompose V U) = cell U @ cell V.
  Proof.
    exact (cell_compose U V).
  Qed.

  (** ** Eliminators *)

  Definition QType_ind_hset (P : QType -> Type) `{forall σ, IsHSet (P σ)}
    (P_lower : forall α, P (Lower α))
    (P_cell : forall α β (U : UMatrix α β), transport P (cell U) (P_lower α) = P_lower β)
    : forall σ, P σ
    := groupoid_quotient_ind_hset P P_lower P_cell.

  Definition QType_ind_hprop (P : QType -> Type) `{forall σ, IsHProp (P σ)}
    (P_lower : forall α, P (Lower α))
    : forall σ, P σ
    := groupoid_quotient_ind_hprop P P_lower.

  Lemma merely_lower (σ : QType) : merely {α : FinType & Lower α = σ}.
  Proof.
    revert σ; srapply QType_ind_hprop; intros α.
    exact (tr (α; 1)).
  Qed.

  Section Recursion.
    Context {B : Type} `{IsTrunc 1 B} (F : FinType -> B)
      (F_cell : forall α β, UMatrix α β -> F α = F β)
      (F_compose : forall α β γ (U : UMatrix α β) (V : UMatrix β γ),
          F_cell α γ (ucompose V U) = F_cell α β U @ F_cell β γ V).

    Definition QType_rec : QType -> B := groupoid_quotient_rec F F_cell F_compose.

    Lemma QType_rec_beta_cell {α β} (U : UMatrix α β) : ap QType_rec (cell U) = F_cell α β U.
    Proof.
      exact (groupoid_quotient_rec_beta_cell F F_cell F_compose U).
    Qed.
  End Recursion.

  Section Family.
    Context (X : FinType -> HSet) (act : forall α β, UMatrix α β -> X α -> X β)
      (act_id : forall α x, act α α (uid α) x = x)
      (act_compose : forall α β γ (U : UMatrix α β) (V : UMatrix β γ) x,
          act α γ (ucompose V U) x = act β γ V (act α β U x)).

    Definition QType_family : QType -> HSet := groupoid_quotient_family X act act_id act_compose.

    Lemma transport_QType_family {α β} (U : UMatrix α β) (x : X α)
      : transport QType_family (cell U) x = act α β U x.
    Proof.
      exact (transport_groupoid_quotient_family X act act_id act_compose U x).
    Qed.
  End Family.

  (** ** Tensor product and direct sum *)

  Local Lemma cell_utensor_compose α β γ α' β' γ'
    (U : UMatrix α β) (V : UMatrix β γ) (U' : UMatrix α' β') (V' : UMatrix β' γ')
    : cell (utensor (ucompose V U) (ucompose V' U')) = cell (utensor U U') @ cell (utensor V V').
  Proof.
    exact (ap cell (utensor_compose V U V' U') @ cell_ucompose _ _).
  Qed.

  Local Lemma cell_uplus_compose α β γ α' β' γ'
    (U : UMatrix α β) (V : UMatrix β γ) (U' : UMatrix α' β') (V' : UMatrix β' γ')
    : cell (uplus (ucompose V U) (ucompose V' U')) = cell (uplus U U') @ cell (uplus V V').
  Proof.
    exact (ap cell (uplus_compose V U V' U') @ cell_ucompose _ _).
  Qed.

  Local Notation binary_rec :=
    (@groupoid_quotient_rec2 _ _ _ _ isgroupoid_umatrix isgroupoid_umatrix QType istrunc_qtype).
  Local Notation binary_rec_beta_cell :=
    (@groupoid_quotient_rec2_beta_cell _ _ _ _ isgroupoid_umatrix isgroupoid_umatrix
       QType istrunc_qtype).

  Definition qtensor : QType -> QType -> QType
    := binary_rec (fun α β => Lower (fin_prod α β))
         (fun _ _ _ _ U V => cell (utensor U V)) cell_utensor_compose.

  Definition qsum : QType -> QType -> QType
    := binary_rec (fun α β => Lower (fin_sum α β))
         (fun _ _ _ _ U V => cell (uplus U V)) cell_uplus_compose.

  Definition qtensor_lower (α β : FinType)
    : qtensor (Lower α) (Lower β) = Lower (fin_prod α β) := 1.

  Definition qsum_lower (α β : FinType)
    : qsum (Lower α) (Lower β) = Lower (fin_sum α β) := 1.

  Definition tensor_path {σ σ' τ τ' : QType} (U : σ = σ') (V : τ = τ')
    : qtensor σ τ = qtensor σ' τ'
    := ap011 qtensor U V.

  Definition sum_path {σ σ' τ τ' : QType} (U : σ = σ') (V : τ = τ') : qsum σ τ = qsum σ' τ'
    := ap011 qsum U V.

  (** [Paper: Section 4.2] On cells, ⊗ is the Kronecker product. *)
  Theorem tensor_path_cell {α β α' β' : FinType} (U : UMatrix α β) (V : UMatrix α' β')
    : tensor_path (cell U) (cell V) = cell (utensor U V).
  Proof.
    exact (binary_rec_beta_cell (fun α β => Lower (fin_prod α β))
             (fun _ _ _ _ U V => cell (utensor U V)) cell_utensor_compose U V).
  Qed.

  (** [Paper: Section 4.2] On cells, ⊕ is the block diagonal matrix. *)
  Theorem sum_path_cell {α β α' β' : FinType} (U : UMatrix α β) (V : UMatrix α' β')
    : sum_path (cell U) (cell V) = cell (uplus U V).
  Proof.
    exact (binary_rec_beta_cell (fun α β => Lower (fin_sum α β))
             (fun _ _ _ _ U V => cell (uplus U V)) cell_uplus_compose U V).
  Qed.

  Section Functoriality.
    Context {σ σ' σ'' τ τ' τ'' : QType}.

    Lemma tensor_path_pp (U : σ = σ') (U' : σ' = σ'') (V : τ = τ') (V' : τ' = τ'')
      : tensor_path (U @ U') (V @ V') = tensor_path U V @ tensor_path U' V'.
    Proof. apply ap011_pp. Qed.

    Lemma sum_path_pp (U : σ = σ') (U' : σ' = σ'') (V : τ = τ') (V' : τ' = τ'')
      : sum_path (U @ U') (V @ V') = sum_path U V @ sum_path U' V'.
    Proof. apply ap011_pp. Qed.

    Lemma tensor_path_V (U : σ = σ') (V : τ = τ') : tensor_path U^ V^ = (tensor_path U V)^.
    Proof. apply ap011_V. Qed.

    Lemma sum_path_V (U : σ = σ') (V : τ = τ') : sum_path U^ V^ = (sum_path U V)^.
    Proof. apply ap011_V. Qed.
  End Functoriality.
End QType.

Arguments QType : simpl never.
Arguments Lower : simpl never.
Arguments qtensor : simpl never.
Arguments qsum : simpl never.
Arguments QType_rec : simpl never.
Arguments QType_family : simpl never.
Arguments tensor_path {_ _ _ _ _ _} !U !V /.
Arguments sum_path {_ _ _ _ _ _} !U !V /.
#[export] Typeclasses Opaque qtensor qsum.

(** Without this, an [apply] or [rewrite] that fails on ⊗ or ⊕ first unfolds the
    whole quotient, in exponential time.  Conversion is not affected. *)
#[global] Opaque groupoid_quotient_rec2.

Notation "U ⊗ V" := (tensor_path U V) (at level 45, left associativity) : path_scope.
Notation "U ⊕ V" := (sum_path U V) (at level 50, left associativity) : path_scope.
Notation "σ ⊗ τ" := (qtensor σ τ) (at level 45, left associativity) : qtype_scope.
Notation "σ ⊕ τ" := (qsum σ τ) (at level 50, left associativity) : qtype_scope.

Open Scope qtype_scope.
