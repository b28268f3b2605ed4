(** * Defining operations on quantum types

    An operation that lands in sets is defined on [Lower] types and shown to
    commute with unitaries.  The eliminators here let the caller say what
    "commutes" means, as any relation that is equality over the trivial path;
    that avoids computing transports in function types.

    The tactic [lower σ as α] reduces a proposition about [σ] to [Lower] types. *)

From HoTTQ Require Import Prelude Types.QType.

(** Replaces the variable [σ] by [Lower α].  The goal must be a proposition. *)
Tactic Notation "lower" ident(σ) "as" ident(α) :=
  let same := fresh "same" in
  pose proof (merely_lower σ) as same; revert same;
  refine (Trunc_rec (n := (-1)%trunc) _);
  intros [α same]; destruct same.

Section Induction.
  Context `{Univalence} {R : StarRing}.

  Section One.
    Context (P : QType -> Type) `{forall σ, IsHSet (P σ)}
      (Over : forall σ σ', σ = σ' -> P σ -> P σ' -> Type)
      (over_1 : forall σ x y, Over σ σ 1 x y -> x = y)
      (P_lower : forall α, P (Lower α))
      (P_cell : forall α β (U : UMatrix α β),
          Over (Lower α) (Lower β) (cell U) (P_lower α) (P_lower β)).

    Local Lemma transport_over σ σ' (U : σ = σ') x y : Over σ σ' U x y -> transport P U x = y.
    Proof. destruct U; apply over_1. Qed.

    Definition QType_ind_over : forall σ, P σ
      := QType_ind_hset P P_lower (fun α β U => transport_over _ _ _ _ _ (P_cell α β U)).
  End One.

  Section Two.
    Context (P : QType -> QType -> Type) `{forall σ τ, IsHSet (P σ τ)}
      (Over : forall σ σ' τ τ', σ = σ' -> τ = τ' -> P σ τ -> P σ' τ' -> Type)
      (over_1 : forall σ τ x y, Over σ σ τ τ 1 1 x y -> x = y)
      (P_lower : forall α β, P (Lower α) (Lower β))
      (P_cell : forall α α' β β' (U : UMatrix α α') (V : UMatrix β β'),
          Over (Lower α) (Lower α') (Lower β) (Lower β') (cell U) (cell V)
            (P_lower α β) (P_lower α' β')).

    Local Lemma transport_over2 σ σ' τ τ' (U : σ = σ') (V : τ = τ') x y
      : Over σ σ' τ τ' U V x y -> transport (fun σ => P σ τ') U (transport (P σ) V x) = y.
    Proof. destruct U, V; apply over_1. Qed.

    Local Lemma row_cell α β β' (V : UMatrix β β')
      : transport (P (Lower α)) (cell V) (P_lower α β) = P_lower α β'.
    Proof.
      refine (_ @ transport_over2 _ _ _ _ _ _ _ _ (P_cell α α β β' (uid α) V)).
      exact (transport2 (fun σ => P σ (Lower β')) (cell_uid α) _)^.
    Qed.

    Local Definition row (α : FinType) : forall τ, P (Lower α) τ
      := QType_ind_hset (P (Lower α)) (P_lower α) (row_cell α).

    Local Lemma column_cell τ α α' (U : UMatrix α α')
      : transport (fun σ => P σ τ) (cell U) (row α τ) = row α' τ.
    Proof.
      revert τ; refine (QType_ind_hprop _ _); intros β.
      refine (_ @ transport_over2 _ _ _ _ _ _ _ _ (P_cell α α' β β U (uid β))).
      exact (ap _ (transport2 (P (Lower α)) (cell_uid β) _)^).
    Qed.

    Definition QType_ind2_over (σ τ : QType) : P σ τ
      := QType_ind_hset (fun σ => P σ τ) (fun α => row α τ) (column_cell τ) σ.
  End Two.

  Section Three.
    Context (P : QType -> QType -> QType -> Type) `{forall σ τ υ, IsHSet (P σ τ υ)}
      (Over : forall σ σ' τ τ' υ υ', σ = σ' -> τ = τ' -> υ = υ' -> P σ τ υ -> P σ' τ' υ' -> Type)
      (over_1 : forall σ τ υ x y, Over σ σ τ τ υ υ 1 1 1 x y -> x = y)
      (P_lower : forall α β γ, P (Lower α) (Lower β) (Lower γ))
      (P_cell : forall α α' β β' γ γ' (U : UMatrix α α') (V : UMatrix β β') (W : UMatrix γ γ'),
          Over (Lower α) (Lower α') (Lower β) (Lower β') (Lower γ) (Lower γ')
            (cell U) (cell V) (cell W) (P_lower α β γ) (P_lower α' β' γ')).

    Local Lemma plane_cell α β β' γ γ' (V : UMatrix β β') (W : UMatrix γ γ')
      : Over (Lower α) _ _ _ _ _ 1 (cell V) (cell W) (P_lower α β γ) (P_lower α β' γ').
    Proof. rewrite <- cell_uid; apply P_cell. Qed.

    Local Definition plane (α : FinType) : forall τ υ, P (Lower α) τ υ
      := QType_ind2_over (P (Lower α)) (fun _ _ _ _ => Over _ _ _ _ _ _ 1) (over_1 (Lower α))
           (P_lower α) (plane_cell α).

    Local Lemma line_cell τ υ α α' (U : UMatrix α α')
      : transport (fun σ => P σ τ υ) (cell U) (plane α τ υ) = plane α' τ υ.
    Proof.
      lower τ as β; lower υ as γ.
      apply (transport_over (fun σ => P σ (Lower β) (Lower γ))
               (fun _ _ U => Over _ _ _ _ _ _ U 1 1) (fun σ => over_1 σ _ _)).
      rewrite <- (cell_uid β), <- (cell_uid γ); exact (P_cell _ _ _ _ _ _ U (uid β) (uid γ)).
    Qed.

    Definition QType_ind3_over (σ τ υ : QType) : P σ τ υ
      := QType_ind_hset (fun σ => P σ τ υ) (fun α => plane α τ υ) (line_cell τ υ) σ.
  End Three.
End Induction.
