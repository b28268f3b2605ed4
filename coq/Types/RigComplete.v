(** * [≋] generates exactly the natural equivalences (paper, Section 5.2)

    The paper argues that [σ ⇆ τ] implies [σ ≋ τ].  More is true: each natural
    equivalence is, pointwise, the meaning of a derivation.  The proof peels the
    normal form of [σ] one summand and one variable at a time.

<<
    rig_complete f     a derivation that denotes [f]
    oequiv_iff_rig     [σ ⇆ τ] if and only if [σ ≋ τ]
>> *)

From HoTT Require Import Spaces.List.Core.
From HoTTQ Require Import Prelude Algebra.FinType Types.OpenType Types.OpenEquiv Types.Rig.
From HoTTQ Require Import Types.NormalForm Types.Cancellation Types.Decomposition.

Local Open Scope otype_scope.

Section Complete.
  Context `{Univalence}.

  Local Definition Complete (σ : OType) : Type := forall τ (f : σ ⇆ τ), IsRigEquiv f.

  Local Lemma isrigequiv_retarget {σ τ τ'} (f : σ ⇆ τ) (c : τ' ≋ τ)
    : IsRigEquiv (oequiv_trans f (oequiv_symm c)) -> IsRigEquiv f.
  Proof.
    intros [d denotes]; exists (rig_trans d c); intros m b.
    exact (moveR_equiv_M' (c m) _ _ (denotes m b)).
  Qed.

  Local Lemma complete_rig σ σ' (c : σ ≋ σ') : Complete σ -> Complete σ'.
  Proof.
    intros complete τ f; destruct (complete τ (oequiv_trans c f)) as [d denotes].
    exists (rig_trans (rig_symm c) d); intros m b.
    exact (denotes m _ @ ap (f m) (eisretr (c m) b)).
  Qed.

  Local Lemma complete_lower α : Complete (OLower α).
  Proof.
    intros τ f; destruct (rig_constant τ) as [β c].
    - intros s; exists (f (fun _ => Empty) ((f _)^-1 s)).
      exact (shape_of_oequiv f (m := fun _ => Empty) _ @ eisretr (f _) s).
    - apply (isrigequiv_retarget f c); generalize (oequiv_trans f (oequiv_symm c)); intros g.
      exists (@rig_lower _ α β (g (fun _ => Unit))); intros m a.
      exact (rig_lower_apply _ m a @ (@shape_of_oequiv _ _ g m a)^).
  Qed.

  Local Lemma complete_variable σ X : Complete σ -> Complete (σ ⊗ OVar X).
  Proof.
    intros complete τ f.
    destruct (rig_factor X τ (Build_Projection X τ (fun m b => snd ((f m)^-1 b))
                                (fun m n h b => ap snd (oequiv_natural (oequiv_symm f) h b))))
      as [τ' [c picks]].
    apply (isrigequiv_retarget f c).
    destruct (oequiv_cancel_variable X (oequiv_trans f (oequiv_symm c))) as [g cancels].
    - exact (keepsvariable_symm X (oequiv_trans c (oequiv_symm f)) picks).
    - destruct (complete τ' g) as [d denotes]; exists (rig_tensor d (rig_refl _)); intros m b.
      exact (path_prod' (denotes m (fst b)) 1 @ cancels m b).
  Qed.

  Local Lemma complete_sum σ σ' : Complete σ -> Complete σ' -> Complete (σ ⊕ σ').
  Proof.
    intros complete complete' τ f.
    destruct (rig_split τ (fun s => is_left ((f _)^-1 s))) as [υ [υ' [c sides]]].
    apply (isrigequiv_retarget f c).
    destruct (oequiv_cancel_sum (oequiv_trans f (oequiv_symm c))) as [g [g' cancels]].
    - exact (keepssides_symm (oequiv_trans c (oequiv_symm f)) sides).
    - destruct (complete υ g) as [d left], (complete' υ' g') as [d' right].
      exists (rig_sum d d'); intros m b; refine (_ @ cancels m b).
      destruct b as [b | b]; [exact (ap inl (left m b)) | exact (ap inr (right m b))].
  Qed.

  (** [Paper: Section 5.2] Every natural equivalence is denoted by a derivation. *)
  Theorem rig_complete {σ τ : OType} (f : σ ⇆ τ) : {d : σ ≋ τ & forall m b, d m b = f m b}.
  Proof.
    revert σ τ f; refine (otype_ind_normal Complete complete_rig _ complete_sum).
    intros α xs; induction xs as [| X xs IH].
    - apply complete_lower.
    - exact (complete_variable _ X IH).
  Qed.

  (** [Paper: Section 5.2] The two notions of equivalence of open types agree. *)
  Theorem oequiv_iff_rig (σ τ : OType) : σ ⇆ τ <-> σ ≋ τ.
  Proof. exact (fun f => (rig_complete f).1, rig_equiv). Qed.
End Complete.
