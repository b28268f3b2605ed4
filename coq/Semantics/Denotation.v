(** * The meaning of an expression (paper, Section 6.1)

<<
    den e        the multilinear map from an operator for each variable to the result
    ⨂ Γ          the tensor product of the types of the live variables
    kron_env     the Kronecker product of their operators
    ⟦e⟧          the superoperator [Density (⨂ Γ) -> Density σ]: the linear map
                 that sends [kron_env Γ g] to [den e g]
    channel f    the superoperator of a linear function
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Function Semantics.Multilinear.

Section Denotation.
  Context `{Univalence} {R : StarRing}.

  Record Multilinear {Δ} (Γ : Ctx Δ) (σ : QType) := {
    multilinear_fun :> Env Δ -> Density σ;
    is_multilinear : IsMultilinear Γ multilinear_fun
  }.

  #[global] Arguments is_multilinear {Δ Γ σ}.

  Section Clauses.
    Context {Δ : Scope} {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ).

    Definition den_let {σ τ} (e : Multilinear Γ₁ σ) (e' : Multilinear (Γ₂ ,, σ) τ)
      : Multilinear Γ τ.
    Proof.
      exists (fun g => e' (env_cons g (e g))).
      exact (multilinear_feed (fun g ρ => e' (env_cons g ρ)) m (is_multilinear e)
               (fun g => multilinear_new g (is_multilinear e'))
               (fun ρ => multilinear_old ρ (is_multilinear e'))).
    Defined.

    Definition den_pair {σ τ} (e₁ : Multilinear Γ₁ σ) (e₂ : Multilinear Γ₂ τ)
      : Multilinear Γ (σ ⊗ τ).
    Proof.
      exists (fun g => kron (e₁ g) (e₂ g)).
      exact (multilinear_feed (fun g ρ => kron ρ (e₂ g)) m (is_multilinear e₁)
               (fun g => islinear_kron_l _)
               (fun ρ => multilinear_map (islinear_kron_r ρ) (is_multilinear e₂))).
    Defined.

    Definition den_unpair {σ₁ σ₂ τ} (e : Multilinear Γ₁ (σ₁ ⊗ σ₂))
      (e' : Multilinear (Γ₂ ,, σ₁ ,, σ₂) τ) : Multilinear Γ τ.
    Proof.
      pose (k g := dlift (fun ρ κ => e' (env_cons (env_cons g ρ) κ))
                     (multilinear_new2 g (is_multilinear e'))).
      exists (fun g => k g (e g)).
      refine (multilinear_feed k m (is_multilinear e) (fun g => islinear_dlift _ _) (fun μ => _)).
      apply (multilinear_dlift (fun g => multilinear_new2 g (is_multilinear e'))).
      exact (fun ρ κ => multilinear_old ρ (multilinear_old κ (is_multilinear e'))).
    Defined.

    Definition den_case {σ₁ σ₂ τ} (e : Multilinear Γ₁ (σ₁ ⊕ σ₂))
      (e₁ : Multilinear (Γ₂ ,, σ₁) τ) (e₂ : Multilinear (Γ₂ ,, σ₂) τ) : Multilinear Γ τ.
    Proof.
      pose (k g μ := dadd (e₁ (env_cons g (block1 μ))) (e₂ (env_cons g (block2 μ)))).
      exists (fun g => k g (e g)).
      refine (multilinear_feed k m (is_multilinear e) (fun g => _) (fun μ => _)).
      - exact (islinear_dadd
                 (islinear_compose (multilinear_new g (is_multilinear e₁)) (islinear_block1 _ _))
                 (islinear_compose (multilinear_new g (is_multilinear e₂)) (islinear_block2 _ _))).
      - exact (multilinear_dadd (multilinear_old _ (is_multilinear e₁))
                 (multilinear_old _ (is_multilinear e₂))).
    Defined.

    Definition den_bind {α : FinType} {τ} (e : Multilinear Γ₁ (Lower α))
      (f : α -> Multilinear Γ₂ τ) : Multilinear Γ τ.
    Proof.
      pose (k g (ρ : Density (Lower α)) := comb α (fun a => ρ a a) (fun a => f a g)).
      exists (fun g => k g (e g)).
      exact (multilinear_feed k m (is_multilinear e) (fun g => islinear_entries α idmap idmap _)
               (fun ρ => multilinear_comb α _ (fun a => is_multilinear (f a)))).
    Defined.
  End Clauses.

  Definition den_map {Δ} {Γ : Ctx Δ} {σ τ} (h : Density σ -> Density τ) (linear : IsLinear h)
    (e : Multilinear Γ σ) : Multilinear Γ τ
    := Build_Multilinear _ _ _ (fun g => h (e g)) (multilinear_map linear (is_multilinear e)).

  (** [Paper: semantics of expressions, Section 6.1] *)
  Fixpoint den {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) : Multilinear Γ σ :=
    match e with
    | qvar σ x => Build_Multilinear _ _ _ (fun g => g σ x) (multilinear_var x)
    | qlet _ _ _ _ _ m e e' => den_let m (den e) (den e')
    | qpair _ _ _ _ _ m e₁ e₂ => den_pair m (den e₁) (den e₂)
    | qunpair _ _ _ _ _ _ m e e' => den_unpair m (den e) (den e')
    | qinl _ σ₁ σ₂ e => den_map dinl (islinear_dinl σ₁ σ₂) (den e)
    | qinr _ σ₁ σ₂ e => den_map dinr (islinear_dinr σ₁ σ₂) (den e)
    | qcase _ _ _ _ _ _ m e e₁ e₂ => den_case m (den e) (den e₁) (den e₂)
    | qput α a => Build_Multilinear _ _ _ (fun _ => unit_op a a) (multilinear_const _)
    | qbind _ _ _ _ _ m e f => den_bind m (den e) (fun a => den (f a))
    end.

  Lemma den_transport {Δ} {Γ : Ctx Δ} {σ τ} (U : σ = τ) (e : QExp Γ σ) g
    : den (U # e) g = transport Density U (den e g).
  Proof.
    by destruct U.
  Qed.

  (** ** From multilinear maps to superoperators *)

  Fixpoint ctx_type {Δ} : Ctx Δ -> QType :=
    match Δ with
    | ε => fun _ => Lower fin_unit
    | Δ ▹ σ => fun Γ => if snd Γ then ctx_type (fst Γ) ⊗ σ else ctx_type (fst Γ)
    end.

  Fixpoint kron_env {Δ} : forall Γ : Ctx Δ, Env Δ -> Density (ctx_type Γ) :=
    match Δ with
    | ε => fun _ _ => unit_op (α:=fin_unit) tt tt
    | Δ ▹ σ => fun Γ g =>
        let old := kron_env (fst Γ) (fun τ x => g τ (there x)) in
        match snd Γ as b return Density (if b then ctx_type (fst Γ) ⊗ σ else ctx_type (fst Γ)) with
        | true => kron old (g σ here)
        | false => old
        end
    end.

  (** Product operators span. *)
  Lemma linear_ext_env {Δ} (Γ : Ctx Δ) {τ} (f f' : Density (ctx_type Γ) -> Density τ)
    : IsLinear f -> IsLinear f' -> (forall g, f (kron_env Γ g) = f' (kron_env Γ g)) -> f == f'.
  Proof.
    induction Δ as [|Δ IH σ]; intros lf lf' agree.
    - apply (linear_ext_units (α:=fin_unit) f f' lf lf'); intros [] []; exact (agree var_nil).
    - destruct Γ as [Γ [|]].
      + apply (linear_ext_kron (σ:=ctx_type Γ) (τ:=σ) f f' lf lf'); intros ρ κ; revert ρ.
        exact (IH Γ _ _ (islinear_compose lf (islinear_kron_l κ))
                 (islinear_compose lf' (islinear_kron_l κ)) (fun g => agree (env_cons g κ))).
      + exact (IH Γ f f' lf lf' (fun g => agree (env_cons g dzero))).
  Qed.

  Lemma multilinear_extends {Δ} (Γ : Ctx Δ) {τ} (f : Env Δ -> Density τ)
    : IsMultilinear Γ f
      -> {F : Density (ctx_type Γ) -> Density τ & IsLinear F * forall g, F (kron_env Γ g) = f g}.
  Proof.
    induction Δ as [|Δ IH σ]; intros lf.
    - exists (fun ρ => dscale (trace ρ) (f var_nil)); split; [apply islinear_trace_scale|].
      intros g; cbn [kron_env]; rewrite (trace_unit_op (α:=fin_unit)), delta_refl, dscale_1.
      apply ap; funext υ x; destruct (var_nil (P:=fun _ => Empty) υ x).
    - destruct Γ as [Γ b].
      pose (at_new κ := IH Γ (fun g => f (env_cons g κ)) (multilinear_old κ lf)).
      pose (F κ := (at_new κ).1).
      pose proof (fun κ => fst (at_new κ).2) as linear.
      pose proof (fun κ => snd (at_new κ).2) as extends; fold F in linear, extends.
      destruct b.
      + assert (bilinear : IsBilinear (fun ρ κ => F κ ρ)).
        { split; [exact linear|]; intros ρ I c κ; revert ρ.
          apply (linear_ext_env Γ _ _ (linear _) (islinear_comb I c _ (fun i => linear (κ i)))).
          intros g; refine (extends _ g @ multilinear_new g lf I c κ @ _).
          exact (comb_ext_r I c _ _ (fun i => (extends (κ i) g)^)). }
        exists (dlift _ bilinear); split; [apply islinear_dlift|].
        exact (fun g => dlift_kron _ bilinear _ _ @ extends _ _ @ ap f (env_eta g)).
      + exists (F dzero); split; [apply linear|].
        exact (fun g => extends _ _ @ multilinear_dead _ _ _ lf @ ap f (env_eta g)).
  Qed.

  (** [Paper: ⟦e⟧, Section 6.1] The superoperator of an expression. *)
  Definition denote {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) : Density (ctx_type Γ) -> Density σ
    := (multilinear_extends Γ (den e) (is_multilinear (den e))).1.

  Lemma islinear_denote {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) : IsLinear (denote e).
  Proof.
    exact (fst (multilinear_extends Γ (den e) (is_multilinear (den e))).2).
  Qed.

  Lemma denote_kron_env {Δ} {Γ : Ctx Δ} {σ} (e : QExp Γ σ) g : denote e (kron_env Γ g) = den e g.
  Proof.
    exact (snd (multilinear_extends Γ (den e) (is_multilinear (den e))).2 g).
  Qed.

  Lemma path_denote {Δ} {Γ : Ctx Δ} {σ} (e e' : QExp Γ σ)
    : (forall g, den e g = den e' g) -> denote e = denote e'.
  Proof.
    intros agree; apply path_arrow, (linear_ext_env Γ _ _ (islinear_denote e) (islinear_denote e')).
    exact (fun g => denote_kron_env e g @ agree g @ (denote_kron_env e' g)^).
  Qed.

  Lemma path_den {Δ} {Γ : Ctx Δ} {σ} (e e' : QExp Γ σ)
    : denote e = denote e' -> forall g, den e g = den e' g.
  Proof.
    exact (fun p g => (denote_kron_env e g)^ @ ap10 p _ @ denote_kron_env e' g).
  Qed.

  (** [Paper: ⟦U⟧, Section 6.2] A unitary acts on operators by transport. *)
  Definition denote_unitary {σ τ : QType} (U : σ = τ) : Density σ -> Density τ
    := transport Density U.

  (** [Paper: Lemma 25] *)
  Theorem denote_transport {Δ} {Γ : Ctx Δ} {σ τ} (U : σ = τ) (e : QExp Γ σ)
    : denote (U # e) = denote_unitary U o denote e.
  Proof.
    by destruct U.
  Qed.

  (** [Paper: ⟦cell U⟧, Section 6] A unitary matrix means [ρ ↦ U ρ U†]. *)
  Theorem denote_cell {α β : FinType} (U : UMatrix α β) (ρ : Density (Lower α))
    : denote_unitary (cell U) ρ = mmul U (mmul ρ (madjoint U)).
  Proof.
    exact (transport_density_cell U ρ).
  Qed.

  Definition channel {σ τ} (f : σ ⊸ τ) (ρ : Density σ) : Density τ
    := den (body f) (env_cons var_nil ρ).

  Definition islinear_channel {σ τ} (f : σ ⊸ τ) : IsLinear (channel f)
    := multilinear_new var_nil (is_multilinear (den (body f))).
End Denotation.

Arguments denote : simpl never.
Arguments channel : simpl never.

Notation "⨂ Γ" := (ctx_type Γ) (at level 35).
Notation "⟦ e ⟧" := (denote e) (format "⟦ e ⟧").
