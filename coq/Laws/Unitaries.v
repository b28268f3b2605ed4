(** * The groupoid and structural laws (paper, Sections 4.3, 4.4 and 5)

    [U # e] is transport, so most of these laws are equalities, by path
    induction; [qequiv_path] turns an equality into [≈].  The two that substitute
    hold up to [≈].  U-Lower-elim, whose path has both ends fixed, needs η-(). *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Types.Structural Calculus.Function Laws.TermUnitaries.

Section Unitaries.
  Context `{Univalence} {R : StarRing} {Δ : Scope}.

  (** ** The groupoid laws *)

  Section Groupoid.
    Context {Γ : Ctx Δ}.

    (** [Paper: U-compose, Propositions 2 and 8] *)
    Theorem U_compose {σ τ υ} (V : σ = τ) (U : τ = υ) (e : QExp Γ σ) : U # (V # e) = (V @ U) # e.
    Proof. by destruct V, U. Qed.

    (** [Paper: U-I, Proposition 9] *)
    Theorem U_I {α : FinType} (e : QExp Γ (Lower α)) : cell (uid α) # e = e.
    Proof. exact (transport2 (QExp Γ) (cell_uid α) e). Qed.

    (** [Paper: U-†, Proposition 10] *)
    Theorem U_dagger {σ τ} (U : σ = τ) (e : QExp Γ σ) : U^ # (U # e) = e.
    Proof. by destruct U. Qed.

    (** [Paper: U-compose, Proposition 8] For matrices, composition is the product. *)
    Theorem U_compose_matrix {α β γ} (V : UMatrix α β) (U : UMatrix β γ) (e : QExp Γ (Lower α))
      : cell U # (cell V # e) = cell (ucompose U V) # e.
    Proof. exact (U_compose _ _ e @ transport2 (QExp Γ) (cell_ucompose V U)^ e). Qed.

    (** [Paper: U-†, Proposition 10] For matrices, the inverse is the adjoint. *)
    Theorem U_dagger_matrix {α β} (U : UMatrix α β) (e : QExp Γ (Lower α))
      : cell (uadjoint U) # (cell U # e) = e.
    Proof. exact (transport2 (QExp Γ) (cell_uadjoint U) _ @ U_dagger _ e). Qed.

    (** [Paper: U-⊕-intro₁, Figure 4] *)
    Theorem U_sum_intro1 {σ₁ σ₂ τ₁ τ₂} (U₁ : σ₁ = τ₁) (U₂ : σ₂ = τ₂) (e : QExp Γ σ₁)
      : (U₁ ⊕ U₂) # qinl σ₂ e = qinl τ₂ (U₁ # e).
    Proof. by destruct U₁, U₂. Qed.

    (** [Paper: U-⊕-intro₂, Figure 4] *)
    Theorem U_sum_intro2 {σ₁ σ₂ τ₁ τ₂} (U₁ : σ₁ = τ₁) (U₂ : σ₂ = τ₂) (e : QExp Γ σ₂)
      : (U₁ ⊕ U₂) # qinr σ₁ e = qinr τ₁ (U₂ # e).
    Proof. by destruct U₁, U₂. Qed.
  End Groupoid.

  (** ** Paths of finite types, on [put] *)

  (** [Paper: Lemma 13] A path of finite types acts on the value under [put]. *)
  Theorem lower_path_intro {α β : FinType} (p : α = β) (a : α)
    : ap Lower p # qput (Δ:=Δ) α a = qput β (coerce p a).
  Proof. by destruct p. Qed.

  Theorem perm_intro {α β : FinType} (g : α <~> β) (a : α)
    : perm_path g # qput (Δ:=Δ) α a = qput β (g a).
  Proof. exact (lower_path_intro _ a @ ap (qput β) (transport_path_fintype g a)). Qed.

  (** [Paper: X-intro, Proposition 12] *)
  Theorem X_intro (b : Bool) : cell gate_X # init (Δ:=Δ) b = init (negb b).
  Proof. exact (transport2 (QExp ∅) cell_gate_X _ @ @perm_intro fin_bool fin_bool _ b). Qed.

  Context {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ).

  (** ** The other structural laws *)

  (** [Paper: U-⊗-intro, Figure 4] *)
  Theorem U_tensor_intro {σ₁ σ₂ τ₁ τ₂} (U₁ : σ₁ = τ₁) (U₂ : σ₂ = τ₂)
    (e₁ : QExp Γ₁ σ₁) (e₂ : QExp Γ₂ σ₂)
    : (U₁ ⊗ U₂) # qpair m e₁ e₂ = qpair m (U₁ # e₁) (U₂ # e₂).
  Proof. by destruct U₁, U₂. Qed.

  (** [Paper: U-⊗-elim, Figure 4] *)
  Theorem U_tensor_elim {σ₁ σ₂ τ₁ τ₂ υ} (U₁ : σ₁ = τ₁) (U₂ : σ₂ = τ₂)
    (e : QExp Γ₁ (σ₁ ⊗ σ₂)) (e' : QExp (Γ₂ ,, τ₁ ,, τ₂) υ)
    : qunpair m ((U₁ ⊗ U₂) # e) e' ≈ qunpair m e (qreplace2 merge_newest (U₁ # y1) (U₂ # y0) e').
  Proof.
    apply qequiv_syntax; unfold qreplace2; cbn [erase].
    rewrite erase_elaborate, 3 erase_transport; apply term_U_tensor_elim.
  Qed.

  (** [Paper: U-⊗-comm, Figure 4] *)
  Theorem U_tensor_comm {σ₁ σ₂ τ υ} (U : τ = υ) (e : QExp Γ₁ (σ₁ ⊗ σ₂))
    (e' : QExp (Γ₂ ,, σ₁ ,, σ₂) τ)
    : U # qunpair m e e' = qunpair m e (U # e').
  Proof. by destruct U. Qed.

  (** [Paper: U-⊕-elim, Figure 4] *)
  Theorem U_sum_elim {σ₁ σ₂ τ₁ τ₂ υ} (U₁ : σ₁ = τ₁) (U₂ : σ₂ = τ₂) (e : QExp Γ₁ (σ₁ ⊕ σ₂))
    (e₁ : QExp (Γ₂ ,, τ₁) υ) (e₂ : QExp (Γ₂ ,, τ₂) υ)
    : qcase m ((U₁ ⊕ U₂) # e) e₁ e₂ ≈ qcase m e (qreplace (U₁ # y0) e₁) (qreplace (U₂ # y0) e₂).
  Proof.
    apply qequiv_syntax; unfold qreplace, qplug1; cbn [erase].
    rewrite 2 erase_elaborate, 3 erase_transport; apply term_U_sum_elim.
  Qed.

  (** [Paper: U-⊕-comm, Figure 4] *)
  Theorem U_sum_comm {σ₁ σ₂ τ υ} (U : τ = υ) (e : QExp Γ₁ (σ₁ ⊕ σ₂))
    (e₁ : QExp (Γ₂ ,, σ₁) τ) (e₂ : QExp (Γ₂ ,, σ₂) τ)
    : U # qcase m e e₁ e₂ = qcase m e (U # e₁) (U # e₂).
  Proof. by destruct U. Qed.

  (** [Paper: U-Lower-comm, Figure 4] *)
  Theorem U_lower_comm {α : FinType} {τ υ} (U : τ = υ) (e : QExp Γ₁ (Lower α)) (f : α -> QExp Γ₂ τ)
    : U # qbind m e f = qbind m e (fun a => U # f a).
  Proof. by destruct U. Qed.

  Theorem U_let_comm {σ τ υ} (U : τ = υ) (e : QExp Γ₁ σ) (e' : QExp (Γ₂ ,, σ) τ)
    : U # qlet m e e' = qlet m e (U # e').
  Proof. by destruct U. Qed.

  (** [Paper: U-Lower-elim, Figure 4] A unitary before a discarded measurement has no effect. *)
  Theorem U_lower_elim {α β : FinType} {τ} (U : Lower α = Lower β) (e : QExp Γ₁ (Lower α))
    (e' : QExp Γ₂ τ)
    : qbind m (U # e) (fun _ => e') ≈ qbind m e (fun _ => e').
  Proof.
    unfold QEquiv; cbn [erase]; rewrite erase_transport.
    exact (conv_U_lower_elim U m (linear_erase e) (linear_erase e')).
  Qed.

  (** Measuring twice is measuring once. *)
  Theorem bind_meas {τ} (e : QExp Γ₁ Qubit) (f : Bool -> QExp Γ₂ τ)
    : qbind (α:=fin_bool) m (force meas e) f ≈ qbind (α:=fin_bool) m e f.
  Proof.
    refine (qequiv_terms (e':=qbind (α:=fin_bool) m e f) _ 1
              (red_measure_measured (α:=fin_bool) (β:=fin_bool) (erase e) idmap (erase o f) Γ)).
    exact (path_tbind (erase_elaborate _ _) (fun _ => 1)).
  Qed.

  (** [Paper: Proposition 11] U-Lower-elim, with the measurement of a qubit written out. *)
  Theorem U_meas_discard {τ} (U : Qubit = Qubit) (e : QExp Γ₁ Qubit) (e' : QExp Γ₂ τ)
    : qbind (α:=fin_bool) m (force meas (U # e)) (fun _ => e')
      ≈ qbind (α:=fin_bool) m (force meas e) (fun _ => e').
  Proof.
    refine (conv_trans (bind_meas (U # e) _) (conv_trans _ (conv_symm (bind_meas e _)))).
    exact (@U_lower_elim fin_bool fin_bool τ U e e').
  Qed.

  (** ** Paths of finite types, on measurement *)

  (** [Paper: Lemma 13] A path of finite types acts on the outcome of a measurement. *)
  Theorem lower_path_elim {α β : FinType} {τ} (p : α = β) (e : QExp Γ₁ (Lower α))
    (f : β -> QExp Γ₂ τ)
    : qbind m (ap Lower p # e) f = qbind m e (fun a => f (coerce p a)).
  Proof. by destruct p. Qed.

  Theorem perm_elim {α β : FinType} {τ} (g : α <~> β) (e : QExp Γ₁ (Lower α)) (f : β -> QExp Γ₂ τ)
    : qbind m (perm_path g # e) f = qbind m e (fun a => f (g a)).
  Proof.
    exact (lower_path_elim _ e f @ ap (fun g : α <~> β => qbind m e (f o g))
      (coerce_path_fintype g)).
  Qed.

  (** [Paper: X-elim, Proposition 12] *)
  Theorem X_elim {τ} (e : QExp Γ₁ Qubit) (f : Bool -> QExp Γ₂ τ)
    : qbind (α:=fin_bool) m (cell gate_X # e) f = qbind (α:=fin_bool) m e (fun b => f (negb b)).
  Proof.
    refine (_ @ @perm_elim fin_bool fin_bool τ equiv_negb e f).
    exact (ap (fun d => qbind (α:=fin_bool) m d f) (transport2 (QExp Γ₁) cell_gate_X e)).
  Qed.

  (** [Paper: X-elim, Figure 6] The same, with the measurement written out. *)
  Theorem X_elim_meas {τ} (e : QExp Γ₁ Qubit) (f : Bool -> QExp Γ₂ τ)
    : qbind (α:=fin_bool) m (force meas (cell gate_X # e)) f
      ≈ qbind (α:=fin_bool) m (force meas e) (fun b => f (negb b)).
  Proof.
    refine (conv_trans (bind_meas _ f) (conv_trans _ (conv_symm (bind_meas e _)))).
    exact (qequiv_path (X_elim e f)).
  Qed.
End Unitaries.
