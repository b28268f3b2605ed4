(** * The channel of a program

<<
    pchannel f        the superoperator of a program, through its translation
    observe y y'      its entry [(y', y)], as an observation of the term model
    spanning_packing  a packing of a context that can take every matrix unit as its value
>> *)

From HoTT Require Import Basics Colimits.Quotient.
From HoTTQ Require Import Prelude.
From HoTTQ Require Export Semantics.Soundness Staton.Soundness Staton.NormalForm.

Section Channels.
  Context `{Univalence} {R : StarRing} {τ : BType}.
  Local Notation K := (ε ▹ ⌈τ⌉).

  Definition pchannel {σ} (f : Program K σ) : Density ⌈σ⌉ -> Density ⌈τ⌉
    := channel (fn ⟨run f a0⟩ (linear_staton_term (run_linear f (v:=a0) 1))).

  Lemma evaluates_run {Δ σ} (f : Program K σ) {g : Env Δ} {v ρ}
    : Evaluates g (value_term v) ρ -> Evaluates g ⟨run f v⟩ (pchannel f ρ).
  Proof.
    intro p; rewrite <- (run_subst f (var_cons var_nil v) a0 : _ = run f v), staton_term_subst.
    apply (evaluates_subst _ (g:=env_cons var_nil ρ)).
    - rewrite <- (erase_elaborate ⟨run f a0⟩ (linear_staton_term (run_linear f (v:=a0) 1))).
      apply evaluates_den.
    - split_var; [exact (fun υ x => Empty_rec (var_nil υ x)) | exact p].
  Qed.

  Definition evaluates_argument {σ} (f : Program K σ) ρ
    : Evaluates (env_cons (Δ:=ε) var_nil ρ) ⟨run f a0⟩ (pchannel f ρ)
    := evaluates_run f (v:=a0) (g:=env_cons var_nil ρ) 1.

  Lemma pchannel_same {σ} {f g : Program K σ} ρ : SameProgram f g -> pchannel f ρ = pchannel g ρ.
  Proof.
    exact (fun p => convertible_value (staton_term_sound (p _ _ a0 1))
                      (evaluates_argument f ρ) (evaluates_argument g ρ)).
  Qed.

  Lemma pchannel_return ρ : pchannel (preturn τ) ρ = ρ.
  Proof. exact (evaluates_argument (preturn τ) ρ)^. Qed.

  Lemma pchannel_act {σ σ'} (U : BUnitary σ σ') (f : Program K σ') ρ
    : pchannel (pact U f) ρ = pchannel f (conjugate U ρ).
  Proof.
    refine (evaluates_unique (evaluates_argument (pact U f) ρ) (evaluates_run f _)).
    rewrite value_term_transport, <- transport_density_cell.
    exact (evaluates_transport (bcell U) (t:=x0) 1).
  Qed.

  Lemma pchannel_fresh {σ} (f : Program K (qubit ⊗ σ)) (ρ : Density ⌈σ⌉)
    : pchannel (pfresh f) ρ = pchannel f (kron (unit_op (α:=fin_bool) false false) ρ).
  Proof.
    destruct (evaluates_argument (pfresh f) ρ) as [zero F [] _ continues []].
    refine (evaluates_unique (continues _) (evaluates_run f (v:=vpair a0 a1) _)).
    exact (evaluates_pair (e:=x0) (e':=x1) 1 1).
  Qed.

  Lemma pchannel_decide {σ} (f : Program K σ) (μ : Density Qubit) (ρ : Density ⌈σ⌉)
    : pchannel (pdecide f f) (kron μ ρ) = comb fin_bool (fun a => μ a a) (fun _ => pchannel f ρ).
  Proof.
    destruct (evaluates_argument (pdecide f f) (kron μ ρ)) as [pair F [] _ continues []].
    refine (evaluates_unique (t:=⟨smeas a1 (run f a0) (run f a0)⟩) (continues μ ρ) _).
    refine (evaluates_bind (α:=fin_bool) (v:=μ) _ _); [reflexivity|].
    intros [|]; exact (evaluates_run f (v:=a0) 1).
  Qed.

  Local Open Scope scalar_scope.

  Definition observe (y y' : bits τ) σ
    : program (Model:=term_model K) σ -> Matrix (bits σ) (bits σ)
    := Quotient_rec SameProgram (Matrix (bits σ) (bits σ))
         (fun f x x' => pchannel f (unit_op x' x) y' y)
         (fun f g p => path_matrix _ _ (fun x x' =>
                         ap (fun ρ : Density ⌈τ⌉ => ρ y' y) (pchannel_same _ p))).

  Lemma isobservation_observe y y' : IsObservation (model:=term_model K) (observe y y').
  Proof.
    pose (entry (ρ : Density ⌈τ⌉) := ρ y' y).
    split.
    - intros σ σ' U; refine (Quotient_ind_hprop _ _ _); intro f; apply path_matrix; intros x x'.
      refine (ap entry (pchannel_act U f _
                          @ linear_expand (α:=bits σ') (islinear_channel _) _) @ _).
      refine (sum_prod _ @ sum_swap _ @ _); apply sum_ext; intro z.
      refine (_ @ (sum_mul_l _ _)^); apply sum_ext; intro z'; cbn [fst snd].
      rewrite conjugate_unit_op.
      change (U z' x' * star (U z x) * entry (pchannel f (unit_op z' z))
              = star (U z x) * (entry (pchannel f (unit_op z' z)) * U z' x')); ring.
    - intro σ; refine (Quotient_ind_hprop _ _ _); intros f x x'.
      exact (ap entry (pchannel_fresh f _ @ ap (pchannel f) (kron_unit_op (α:=fin_bool) _ _ x' x))).
    - intro σ; refine (Quotient_ind_hprop _ _ _); intros f a a' x x'.
      refine (ap entry (ap (pchannel (pdecide f f)) (kron_unit_op a' a x' x)^
                          @ pchannel_decide f _ _) @ _).
      refine ((sum_mul_r (fun b => unit_op a' a b b) _)^ @ ap (fun c => c * _) _).
      exact (trace_unit_op a' a @ delta_sym a' a).
  Qed.

  Lemma observe_return y y' z z'
    : observe y y' τ (program_class (preturn τ)) z z' = delta y z * delta y' z'.
  Proof. exact (ap (fun ρ : Density ⌈τ⌉ => ρ y' y) (pchannel_return _) @ smul_comm _ _). Qed.
End Channels.

Section Spanning.
  Context `{Univalence} {R : StarRing}.

  Definition Spans {Δ σ} (v : Value Δ ⌈σ⌉) : Type
    := forall x x' : bits σ, {g : Env Δ & Evaluates g (value_term v) (unit_op x x')}.

  Lemma evaluates_vshift {Δ σ τ} {g : Env Δ} {v : Value Δ σ} {a} (ρ : Density τ)
    : Evaluates g (value_term v) a -> Evaluates (env_cons g ρ) (value_term (vshift v)) a.
  Proof. rewrite value_term_shift; exact (fun p => evaluates_rename weaken p (fun _ _ => 1)). Qed.

  Lemma spans_newest Δ σ : Spans (a0 (Δ:=Δ) (σ:=⌈σ⌉)).
  Proof. exact (fun x x' => (env_cons (σ:=⌈σ⌉) (fun _ _ => dzero) (unit_op x x'); 1)). Qed.

  Lemma spans_cons {Δ} σ {τ} {v : Value Δ ⌈τ⌉} : Spans v -> Spans (vpair (σ:=σ) a0 (vshift v)).
  Proof.
    intros spans [a x] [a' x']; destruct (spans x x') as [g p].
    exists (env_cons (σ:=⌈σ⌉) g (unit_op a a')).
    exact (evaluates_to (evaluates_pair (σ:=⌈σ⌉) (τ:=⌈τ⌉) (e:=x0) 1 (evaluates_vshift _ p))
             (kron_unit_op a a' x x')).
  Qed.

  Lemma pack_spans {Δ} (binary : IsBinaryScope Δ) Γ
    : match pack_live binary Γ return Type with no_value => Unit | some_value _ v => Spans v end.
  Proof.
    induction binary as [|Δ σ binary IH]; [exact tt|].
    destruct Γ as [Γ b]; specialize (IH Γ); cbn [pack_live fst snd].
    destruct (pack_live binary Γ) as [|τ v], b.
    - exact (spans_newest Δ σ).
    - exact tt.
    - exact (spans_cons σ IH).
    - intros x x'; destruct (IH x x') as [g p].
      exists (env_cons g dzero); exact (evaluates_vshift dzero p).
  Qed.

  Lemma spanning_packing {Δ} (binary : IsBinaryScope Δ) (Γ : Ctx Δ)
    : {σ : BType & {v : Value _ ⌈σ⌉ & VLinear (Γ ,, ⌈qubit⌉) v * Spans v}}.
  Proof.
    generalize (pack_linear binary Γ) (pack_spans binary Γ);
    destruct (pack_live binary Γ) as [|σ v].
    - intros [] _; exists qubit, a0; exact (1, spans_newest Δ qubit).
    - intros l spans; exists (qubit ⊗ σ)%btype, (vpair a0 (vshift v)).
      exact (vlinear_cons l, spans_cons qubit spans).
  Qed.
End Spanning.
