(** * The meaning of partial initialisation

    [partial_init] builds a product operator, and a unitary equivalence only
    moves its factors: U-intro is sound. *)

From HoTTQ Require Import Prelude Types.QType Types.Rig Types.RigComplete.
From HoTTQ Require Export Semantics.Evaluation.

Section PartialInit.
  Context `{Univalence} {R : StarRing} (m : nat -> FinType)
    {L : nat -> Type} (value : forall X, L X -> Density (Lower (m X))).

  Fixpoint init_operator (σ : OType) : basis σ L -> Matrix (fin_basis σ m) (fin_basis σ m) :=
    match σ with
    | OVar X => value X
    | OLower α => fun a => unit_op a a
    | OTensor σ τ => fun b => mtensor (init_operator σ (fst b)) (init_operator τ (snd b))
    | OSum σ τ => fun b =>
        match b with
        | inl b => mplus (init_operator σ b) (fun _ _ : fin_basis τ m => 0%S)
        | inr b => mplus (fun _ _ : fin_basis σ m => 0%S) (init_operator τ b)
        end
    end.

  Lemma evaluates_partial_init {Δ} {g : Env Δ} (leaf : forall X, L X -> Term Δ (Lower (m X))) σ b
    : (forall X l, Evaluates g (leaf X l) (value X l))
      -> Evaluates g (partial_init m σ leaf b) (init_operator σ b).
  Proof.
    intros leaves; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ].
    - apply leaves.
    - reflexivity.
    - exact (evaluates_pair (IHσ _) (IHτ _)).
    - destruct b as [b | b].
      + exact (evaluates_inl (τ:=Lower (fin_basis τ m)) (IHσ b)).
      + exact (evaluates_inr (τ:=Lower (fin_basis σ m)) (IHτ b)).
  Qed.

  Local Lemma init_operator_rig {σ τ} (d : σ ≋ τ) b (x y : basis σ m)
    : init_operator τ (d L b) (d m x) (d m y) = init_operator σ b x y.
  Proof.
    induction d as [| σ τ d IH | σ τ υ d IH d' IH' | σ σ' τ τ' d IH d' IH' | σ σ' τ τ' d IH d' IH'
                   | | | | | | α β | α β | | |].
    - reflexivity.
    - refine ((IH _ _ _)^ @ _); cbn; by rewrite 3 eisretr.
    - exact (IH' _ _ _ @ IH _ _ _).
    - exact (ap011 smul (IH _ _ _) (IH' _ _ _)).
    - destruct b, x, y; try reflexivity; [apply IH | apply IH'].
    - apply smul_comm.
    - by destruct b, x, y.
    - symmetry; apply smul_assoc.
    - by destruct b as [|[|]], x as [|[|]], y as [|[|]].
    - destruct b as [? [|]], x as [? [|]], y as [? [|]]; try reflexivity; exact (smul_0_r _)^.
    - exact (ap (fun μ : Density (Lower (fin_prod α β)) => μ x y)
               (kron_unit_op (fst b) (fst b) (snd b) (snd b))^).
    - destruct b, x, y; cbn; unfold unit_op;
        rewrite ?delta_inl, ?delta_inr, ?delta_inl_inr, ?delta_inr_inl; ring.
    - destruct b as [[] b], x as [[] x], y as [[] y]; cbn; unfold mtensor, unit_op; cbn.
      rewrite delta_refl; ring.
    - by destruct b as [[]|], x as [[]|], y as [[]|].
    - destruct (fst b).
  Qed.

  Theorem init_operator_natural {σ τ} (f : σ ⇆ τ) b
    : transport Density (oequiv_path f m) (init_operator σ b) = init_operator τ (f L b).
  Proof.
    refine (transport_density_perm (oequiv_fin f m) _ @ _); apply path_density; intros x y.
    destruct (rig_complete f) as [d same].
    refine ((init_operator_rig d b _ _)^ @ _); rewrite 3 same.
    exact (ap011 (init_operator τ _) (eisretr (f m) x) (eisretr (f m) y)).
  Qed.
End PartialInit.
