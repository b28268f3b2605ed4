(** * Every term is a dilated program

    There is no binary type without a qubit, so a term with no live variable
    cannot be a program run on a value.  The theorem therefore speaks of
    [discard r in t], for one more qubit [r].

<<
    preturn τ              the program y(a), for the only continuation variable y
    RunsDilated Γ t v      [t] is ≂ a dilated program run on [v]
    discard_runs_dilated   the theorem
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Dilation Staton.TermModel Staton.Packing.

Section NormalForm.
  Context `{Univalence} {R : StarRing} (τ : BType).
  Local Notation K := (ε ▹ ⌈τ⌉).

  Definition preturn : Program K τ := pcall here.

  Definition IsDilatedProgram {σ} (f : Program K σ) : Type
    := IsDilated (model:=term_model K) (program_class preturn) (program_class f).

  Definition RunsDilated {Δ} (Γ : Ctx Δ) (t : STerm K Δ) {σ} (v : Value Δ ⌈σ⌉) : Type
    := {f : Program K σ & IsDilatedProgram f * (Γ ⊢ t ≂ run f v)}.

  Lemma runs_dilated_repack {Δ} (binary : IsBinaryScope Δ) {Γ t σ σ'}
    {v : Value Δ ⌈σ⌉} {w : Value Δ ⌈σ'⌉}
    : VLinear Γ w -> VLinear Γ v -> RunsDilated Γ t v -> RunsDilated Γ t w.
  Proof.
    intros lw lv [f [dilated p]]; destruct (packings_similar binary lw lv) as [U q].
    exists (pact (umatrix_of U : BUnitary σ' σ) f); split.
    - exact (isdilated_act (model:=term_model K) _ _ dilated).
    - apply (sequiv_trans p), (run_equiv f lv), vequiv_symm.
      exact (vequiv_by (cell_umatrix_of U) q).
  Qed.

  Lemma call_is_return {Δ} : forall σ (x : Var K σ) (v : Value Δ σ),
      {U : σ = ⌈τ⌉ & scall x v = run preturn (U # v)}.
  Proof. split_var; [exact (fun σ x => Empty_rec (var_nil σ x)) | exact (fun v => (1; 1))]. Qed.

  Theorem discard_runs_dilated {Δ} (binary : IsBinaryScope Δ) {Γ₁ Γ₂ Γ} {r} {t : STerm K Δ}
    {σ} {v : Value Δ ⌈σ⌉}
    : Merge Γ₁ Γ₂ Γ -> VLinear Γ₁ r -> SLinear Γ₂ t -> VLinear Γ v
      -> RunsDilated Γ (smeas r t t) v.
  Proof.
    revert σ v.
    induction t as [Δ υ x w | Δ α β w t IH | Δ t IH | Δ w t IHt u IHu]; intros σ v m lr l lv.
    - destruct (call_is_return υ x w) as [U p]; rewrite p.
      pose proof (vlinear_transport U l) as lw.
      apply (runs_dilated_repack binary lv (vlinear_pair m lr lw)).
      exists (pdecide preturn preturn); split.
      + exact (isdilated_forget (model:=term_model K) (program_class preturn) qubit).
      + exact (sequiv_symm (run_decide _ _ m lr lw)).
    - destruct l as [Γw Γt n lw lt], (merge_swap m n) as [Θ [k k']].
      destruct (packing_exists binary k' lr) as [υ [rest lrest]].
      destruct (IH (binary_snoc β (binary_snoc α binary)) _ _ _ _ _ _ (merge_extend2 k')
                  (vlinear_shift (vlinear_shift lr)) lt (vlinear_split_left lrest))
        as [f [dilated p]].
      apply (runs_dilated_repack binary lv (vlinear_pair k lw lrest)).
      exists f; split; [exact dilated|].
      apply (sequiv_trans (sequiv_symm (sequiv_axiom (axiom_O Γ k k' lw lr lt lt)))).
      exact (sequiv_trans (sequiv_split k lw (vequiv_refl w) p) (run_eta_left f k lw lrest)).
    - destruct (IH (binary_snoc qubit binary) _ _ _ _ _ _ (merge_extend m)
                  (vlinear_shift lr) l (vlinear_cons (σ:=qubit) lv)) as [f [dilated p]].
      exists (pfresh f); split; [exact (isdilated_fresh (model:=term_model K) _ dilated)|].
      exact (sequiv_trans (sequiv_symm (sequiv_axiom (axiom_L Γ m lr l l))) (sequiv_new p)).
    - destruct l as [Γw Γt n lw [lt lu]], (merge_swap m n) as [Θ [k k']].
      destruct (packing_exists binary k' lr) as [υ [rest lrest]].
      destruct (IHt binary _ _ _ _ _ _ k' lr lt lrest) as [f [dilated_f p]].
      destruct (IHu binary _ _ _ _ _ _ k' lr lu lrest) as [g [dilated_g q]].
      apply (runs_dilated_repack binary lv (vlinear_pair k lw lrest)).
      exists (pdecide f g); split.
      + exact (isdilated_decide (model:=term_model K) _ dilated_f dilated_g).
      + apply (sequiv_trans (sequiv_axiom (axiom_J Γ m n lr lw lt lu lt lu))).
        exact (sequiv_trans (sequiv_meas k lw (vequiv_refl w) p q)
                 (sequiv_symm (run_decide f g k lw lrest))).
  Qed.
End NormalForm.
