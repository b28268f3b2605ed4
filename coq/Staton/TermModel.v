(** * Programs modulo ≂ are a model

<<
    term_model K      the [Model] of programs with continuation variables [K]
    program_class f   the program [f], as one of its elements
    same_of_class     equal classes come from the same programs
>> *)

From HoTT Require Import Basics Colimits.Quotient.
From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Model Staton.Programs.

Section Laws.
  Context `{Univalence} {R : StarRing} {K : Scope}.
  Local Notation Q := ⌈qubit⌉.
  Local Notation exchange σ := (bperm (exchange_bits qubit qubit σ)).

  Lemma pdecide_act {σ τ} (U V : BUnitary σ τ) (f g : Program K τ)
    : SameProgram (pdecide (pact U f) (pact V g)) (pact (bcontrol U V) (pdecide f g)).
  Proof.
    apply same_on_pairs; intros Δ Γ₁ Γ₂ Γ v w m lv lw.
    apply (sequiv_trans (run_decide _ _ m lv lw)); cbn [run pact pdecide]; rewrite bcell_control.
    refine (sequiv_paths (sequiv_axiom (axiom_B Γ (bcell U) (bcell V) m (merge_empty_r Γ₂) lv lw
                                          (run_linear f (v:=a0) 1) (run_linear g (v:=a0) 1))) _ _);
      unfold sunitary, ssubst1, splug2; by rewrite 2 run_subst.
  Qed.

  Lemma pact_forget {α β σ} (U : BUnitary α β) (f : Program K σ)
    : SameProgram (pact (btensor_unitary U (bid σ)) (pforget β f)) (pforget α f).
  Proof.
    apply same_on_pairs; intros Δ Γ₁ Γ₂ Γ v w m lv lw.
    apply (sequiv_trans (run_equiv (pforget β f) (vlinear_transport _ (vlinear_pair m lv lw))
                           (vequiv_left U v w))).
    apply (sequiv_trans (run_forget β f m (vlinear_transport _ lv) lw)).
    apply (sequiv_trans (sequiv_axiom (axiom_C Γ (bcell U) m lv (run_linear f lw)))).
    exact (sequiv_symm (run_forget α f m lv lw)).
  Qed.

  Lemma pfresh_decide {σ} (f g : Program K σ) : SameProgram (pfresh (pdecide f g)) f.
  Proof.
    intros Δ Γ v l.
    refine (sequiv_trans _ (sequiv_axiom (axiom_D Γ (run_linear f l) (run_linear g l)))).
    apply sequiv_new; rewrite 2 run_shift.
    exact (run_decide f g (v:=a0) (merge_without here (Γ ,, Q) 1) 1 (vlinear_shift l)).
  Qed.

  Lemma pfresh_control {σ τ} (U V : BUnitary σ τ) (f : Program K (qubit ⊗ τ))
    : SameProgram (pfresh (pact (bcontrol U V) f)) (pact U (pfresh f)).
  Proof.
    intros Δ Γ v l; cbn [run pact pfresh]; rewrite bcell_control.
    refine (sequiv_paths (sequiv_axiom (axiom_E Γ (bcell U) (bcell V) (merge_empty_r Γ) l
                                          (run_linear f (v:=a0) 1))) _ _);
      unfold splug1; by rewrite run_subst.
  Qed.

  Lemma pact_id {σ} (f : Program K σ) : SameProgram (pact (bid σ) f) f.
  Proof. intros Δ Γ v l; cbn; rewrite bcell_id; exact (run_equiv f l (axiom_G v)). Qed.

  Lemma pact_compose {σ τ υ} (U : BUnitary σ τ) (V : BUnitary τ υ) (f : Program K υ)
    : SameProgram (pact (bcompose V U) f) (pact U (pact V f)).
  Proof.
    intros Δ Γ v l; cbn [run pact]; rewrite bcell_compose.
    exact (run_equiv f (vlinear_transport _ l) (axiom_H _ _ v)).
  Qed.

  Lemma run_exchange {Δ σ} {Γ : Ctx Δ} (f : Program K (qubit ⊗ (qubit ⊗ σ))) {u v w}
    : VLinear Γ (vpair u (vpair v w))
      -> Γ ⊢ run (pact (exchange σ) f) (vpair u (vpair v w)) ≂ run f (vpair v (vpair u w)).
  Proof. exact (fun l => run_equiv f (vlinear_transport _ l) (vequiv_exchange u v w)). Qed.

  Lemma pfresh_fresh {σ} (f : Program K (qubit ⊗ (qubit ⊗ σ)))
    : SameProgram (pfresh (pfresh (pact (exchange σ) f))) (pfresh (pfresh f)).
  Proof.
    intros Δ Γ v l; pose (g := pact (bperm (assoc_bits qubit qubit σ)) f).
    pose proof (sequiv_axiom (axiom_K Γ (run_linear g (vlinear_cons l)))) as commute.
    rewrite 2 run_plug2 in commute.
    assert (regroup : forall a b, VLinear (Γ ,, Q ,, Q) (vpair a (vpair b (vshift (vshift v))))
              -> Γ ,, Q ,, Q ⊢ run f (vpair a (vpair b (vshift (vshift v))))
                              ≂ run g (vpair (vpair a b) (vshift (vshift v))))
      by exact (fun a b l => run_equiv f l (vequiv_symm (vequiv_assoc _ _ _))).
    refine (sequiv_trans _ (sequiv_trans commute (sequiv_symm _))); do 2 apply sequiv_new.
    - apply (sequiv_trans (run_exchange f (vlinear_cons (vlinear_cons l)))), regroup.
      split_variables; exact (vlinear_shift (vlinear_shift l)).
    - exact (regroup a0 a1 (vlinear_cons (vlinear_cons l))).
  Qed.

  Lemma pfresh_past_decide {σ} (f g : Program K (qubit ⊗ σ))
    : SameProgram (pfresh (pact (exchange σ) (pdecide f g))) (pdecide (pfresh f) (pfresh g)).
  Proof.
    apply same_on_pairs; intros Δ Γ₁ Γ₂ Γ v w m lv lw.
    refine (sequiv_trans _ (sequiv_symm (run_decide _ _ m lv lw))).
    refine (sequiv_trans _ (sequiv_axiom (axiom_L Γ m lv (run_linear f (vlinear_cons lw))
                                            (run_linear g (vlinear_cons lw))))).
    apply sequiv_new.
    apply (sequiv_trans (run_exchange (pdecide f g) (vlinear_cons (vlinear_pair m lv lw)))).
    exact (run_decide f g (merge_extend m) (vlinear_shift lv) (vlinear_cons lw)).
  Qed.
End Laws.

Section Quotient.
  Context `{Univalence} {R : StarRing} (K : Scope).

  Local Instance reflexive_same σ : Reflexive (@SameProgram _ _ K σ)
    := fun f _ _ _ l => sequiv_refl (run_linear f l).

  Local Instance symmetric_same σ : Symmetric (@SameProgram _ _ K σ)
    := fun _ _ p Δ Γ v l => sequiv_symm (p Δ Γ v l).

  Local Instance transitive_same σ : Transitive (@SameProgram _ _ K σ)
    := fun _ _ _ p q Δ Γ v l => sequiv_trans (p Δ Γ v l) (q Δ Γ v l).

  Local Instance ishprop_same σ (f g : Program K σ) : IsHProp (SameProgram f g).
  Proof. unfold SameProgram; exact _. Qed.

  Definition ProgramClass (σ : BType) : Type := Quotient (@SameProgram _ _ K σ).

  Local Definition class_act {σ τ} (U : BUnitary σ τ) : ProgramClass τ -> ProgramClass σ
    := Quotient_functor SameProgram SameProgram (pact U)
         (fun f g p Δ Γ v l => p Δ Γ _ (vlinear_transport (bcell U) l)).

  Local Definition class_fresh {σ} : ProgramClass (qubit ⊗ σ) -> ProgramClass σ
    := Quotient_functor SameProgram SameProgram pfresh
         (fun f g p Δ Γ v l => sequiv_new (p _ _ _ (vlinear_cons l))).

  Local Lemma same_decide {σ} {f f' g g' : Program K σ}
    : SameProgram f f' -> SameProgram g g' -> SameProgram (pdecide f g) (pdecide f' g').
  Proof.
    intros p q Δ Γ v l; apply (sequiv_split (merge_empty_r Γ) l (vequiv_refl v)).
    exact (sequiv_meas (v:=a1) (merge_without (there here) (∅ ,, ⌈qubit⌉ ,, ⌈σ⌉) 1) 1
             (vequiv_refl a1) (p _ _ a0 1) (q _ _ a0 1)).
  Qed.

  Local Definition class_decide {σ} : ProgramClass σ -> ProgramClass σ -> ProgramClass (qubit ⊗ σ)
    := Quotient_rec2 SameProgram (Quotient SameProgram) (fun f g => class_of _ (pdecide f g))
         (fun _ _ g p => qglue (same_decide p (reflexivity g)))
         (fun f _ _ p => qglue (same_decide (reflexivity f) p)).

  Local Fixpoint class_forget (α : BType) {σ} (t : ProgramClass σ) : ProgramClass (α ⊗ σ) :=
    match α with
    | qubit => class_decide t t
    | btensor α β => class_act (bperm (assoc_bits α β σ)) (class_forget α (class_forget β t))
    end.

  Local Lemma class_forget_class α {σ} (f : Program K σ)
    : class_forget α (class_of _ f) = class_of _ (pforget α f).
  Proof.
    revert σ f; induction α as [|α IHα β IHβ]; intros σ f; [reflexivity|].
    cbn [class_forget]; by rewrite IHβ, IHα.
  Qed.

  Local Ltac representative f := refine (Quotient_ind_hprop _ _ _); intro f.

  Definition term_model : Model.
  Proof.
    snrefine (Build_Model _ R ProgramClass (@class_act) (@class_fresh) (@class_decide)
                (@class_forget)
                (fun _ _ => 1) (fun _ _ _ _ => 1) _ _ _ _ _ _ _ _).
    - intros σ τ U V; representative f; representative g; exact (qglue (pdecide_act U V f g)).
    - intros α β σ U; representative f; rewrite 2 class_forget_class;
      exact (qglue (pact_forget U f)).
    - intros σ; representative f; representative g; exact (qglue (pfresh_decide f g)).
    - intros σ τ U V; representative f; exact (qglue (pfresh_control U V f)).
    - intros σ; representative f; exact (qglue (pact_id f)).
    - intros σ τ υ U V; representative f; exact (qglue (pact_compose U V f)).
    - intros σ; representative f; exact (qglue (pfresh_fresh f)).
    - intros σ; representative f; representative g; exact (qglue (pfresh_past_decide f g)).
  Defined.

  Definition program_class {σ} (f : Program K σ) : program (Model:=term_model) σ := class_of _ f.

  Lemma same_of_class {σ} (f g : Program K σ)
    : program_class f = program_class g -> SameProgram f g.
  Proof. exact (related_quotient_paths SameProgram f g). Qed.
End Quotient.

Arguments program_class {_ _ K σ}.
