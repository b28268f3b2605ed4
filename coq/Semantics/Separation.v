(** * The theory does not collapse

    By soundness, expressions with different meanings are not [≈].  This needs
    only [1 ≠ 0], so it holds in particular over ℚ(ζ₈). *)

From HoTTQ Require Import Prelude Types.Structural Algebra.Cyclotomic Laws.TermUnitaries.
From HoTTQ Require Export Semantics.Soundness.

Section Separation.
  Context `{Univalence} {R : StarRing} (nontrivial : sone <> szero).

  Local Notation unit b b' := (unit_op (α:=fin_bool) b b').

  Local Lemma unit_diagonal b b' : unit b b' b b' = sone.
  Proof.
    unfold unit_op; rewrite 2 delta_refl; apply smul_1_l.
  Qed.

  Lemma put_false_put_true_apart {Δ} : init (Δ:=Δ) false ≉ init true.
  Proof.
    intros same; apply nontrivial; refine ((unit_diagonal false false)^ @ _).
    refine (ap (fun ρ : Density Qubit => ρ false false) (den_sound same (fun _ _ => dzero)) @ _).
    change (unit true true false false = szero).
    unfold unit_op; rewrite (delta_neq (α:=fin_bool) false_ne_true); ring.
  Qed.

  Lemma measured_apart : force meas (qvar (here (Δ:=ε))) ≉ qvar here.
  Proof.
    intros same; apply nontrivial; refine ((unit_diagonal false true)^ @ _).
    pose proof (den_sound same (env_cons var_nil (unit false true))) as p; rewrite den_force in p.
    refine (ap (fun ρ : Density Qubit => ρ false true) p^ @ _).
    apply (sum_eq_zero (α:=fin_bool) (fun b => smul (unit false true b b) (unit b b false true))).
    intros [|]; unfold unit_op; rewrite (delta_neq (α:=fin_bool) false_ne_true); ring.
  Qed.

  Lemma unitary_apart : cell gate_X # init (Δ:=ε) false ≉ init false.
  Proof.
    intros same; apply (put_false_put_true_apart (Δ:=ε)), conv_symm; unfold QEquiv in same.
    rewrite erase_transport, cell_gate_X in same.
    exact (transport (fun t => ∅ ⊢ t ≈ _) (term_perm_intro (α:=fin_bool) equiv_negb false) same).
  Qed.
End Separation.

Section CliffordT.
  Context `{Univalence}.
  Local Existing Instance Qzeta8.

  (** [Paper: Section 2.3] [|0⟩] is not [|1⟩]. *)
  Theorem put_false_not_put_true {Δ} : init (Δ:=Δ) false ≉ init true.
  Proof.
    exact (put_false_put_true_apart sone_neq_zero).
  Qed.

  (** [Paper: Section 3.3] A measured qubit is not an unmeasured one. *)
  Theorem measured_not_unmeasured : force meas (qvar (here (Δ:=ε))) ≉ qvar here.
  Proof.
    exact (measured_apart sone_neq_zero).
  Qed.

  (** [Paper: Proposition 3] A unitary from a type to itself need not act
      trivially, even up to [≈]. *)
  Theorem proposition_3_false
    : ~ (forall Δ (Γ : Ctx Δ) σ (U : σ = σ) (e : QExp Γ σ), U # e ≈ e).
  Proof.
    exact (fun trivial => unitary_apart sone_neq_zero (trivial _ _ _ _ _)).
  Qed.
End CliffordT.
