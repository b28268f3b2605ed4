(** Every form of law and of goal that [qrewrite] takes. *)

From HoTTQ Require Import HoTTQ.

Section Concrete.
  Context `{Univalence} {R : StarRing} `{!HasCliffordT R} (σ τ : QType) (U V : σ = σ) (W : τ = τ).

  (** ** The generators *)

  Goal <{ given (x : σ), let y := U # x in V # y ≈ V # U # x }>.
  Proof. qrewrite beta_let. Qed.

  Goal <{ given (x : σ) (y : τ), let (a, b) := (x, y) in (b, a) ≈ (y, x) }>.
  Proof. qrewrite beta_tensor. Qed.

  Goal <{ given (x : σ), case ι₁ x of (ι₁ a → U # a | ι₂ b → V # b) ≈ U # x }>.
  Proof. qrewrite beta_inl. Qed.

  Goal <{ given (x : σ), case ι₂ x of (ι₁ a → U # a | ι₂ b → V # b) ≈ V # x }>.
  Proof. qrewrite beta_inr. Qed.

  Goal <{ given (x : σ), put true >! fun c => if c then U # x else x ≈ U # x }>.
  Proof. qrewrite beta_lower. Qed.

  Goal <{ given (p : σ ⊗ τ), let (a, b) := p in (a, b) ≈ p }>.
  Proof. qrewrite <- eta_tensor. Qed.

  Goal <{ given (p : σ ⊗ τ) (x : σ), (x, p) ≈ (x, let (a, b) := p in (a, b)) }>.
  Proof. qrewrite eta_tensor at 2. Qed.

  Goal <{ given (q : Qubit), q >! fun _ => put tt ≈ cell gate_H # q >! fun _ => put tt }>.
  Proof. qrewrite (eta_unit _ <{ given (q : Qubit), cell gate_H # q >! fun _ => put tt }>). Qed.

  (** ** The structural laws, in both directions *)

  Goal <{ given (x : σ), U # V # x ≈ (V @ U) # x }>.
  Proof. qrewrite U_compose. Qed.

  Goal <{ given (x : σ), U # V # x ≈ (V @ U) # x }>.
  Proof. qrewrite <- U_compose. Qed.

  Goal <{ given (x : σ), x ≈ U^ # U # x }>.
  Proof. Fail qrewrite <- U_dagger. qrewrite <- (U_dagger U). Qed.

  Goal <{ given (q : Qubit), q ≈ (cell gate_H)^ # cell gate_H # q }>.
  Proof. qrewrite <- (U_dagger (cell gate_H)). Qed.

  Goal <{ given (x : σ) (y : τ), (U ⊗ W) # (x, y) ≈ (U # x, W # y) }>.
  Proof. qrewrite U_tensor_intro. Qed.

  Goal <{ given (x : σ) (y : τ), (U ⊗ W) # (x, y) ≈ (U # x, W # y) }>.
  Proof. qrewrite <- U_tensor_intro. Qed.

  Goal <{ given (p : σ ⊗ τ), let (a, b) := (U ⊗ W) # p in (b, a)
          ≈ let (a, b) := p in (W # b, U # a) }>.
  Proof. qrewrite U_tensor_elim. Qed.

  Goal <{ given (s : σ ⊕ σ), case (U ⊕ V) # s of (ι₁ a → a | ι₂ b → b)
                             ≈ case s of (ι₁ a → U # a | ι₂ b → V # b) }>.
  Proof. qrewrite U_sum_elim. Qed.

  Goal <{ given (s : σ ⊕ σ), U # case s of (ι₁ a → a | ι₂ b → b)
                             ≈ case s of (ι₁ a → U # a | ι₂ b → U # b) }>.
  Proof. qrewrite <- U_sum_comm. Qed.

  Goal <{ given (q : Qubit) (x : σ), q >! fun c => U # x ≈ U # (q >! fun c => x) }>.
  Proof. qrewrite <- U_lower_comm. Qed.

  Goal <{ given (q : Qubit) (x : σ), cell gate_H # q >! fun _ => x ≈ q >! fun _ => x }>.
  Proof. qrewrite U_lower_elim. Qed.

  (** The outcome is used, so the gate must stay. *)
  Goal <{ given (q : Qubit), cell gate_H # q >! fun c => put c ≈ q >! fun c => put c }>.
  Proof. Fail qrewrite U_lower_elim. Abort.

  Goal <{ given (q : Qubit), cell gate_X # q >! fun c => put c ≈ q >! fun c => put (negb c) }>.
  Proof. qrewrite X_elim. Qed.

  Goal <{ cell gate_X # put false ≈ put true }>.
  Proof. qrewrite X_intro. Qed.

  Goal <{ given (q : Qubit), CNOT # (put true, q) ≈ (put true, cell gate_X # q) }>.
  Proof. qrewrite CNOT_intro. Qed.

  Goal <{ given (p : σ ⊗ τ), let (b, a) := SWAP σ τ # p in (a, b) ≈ p }>.
  Proof. qrewrite SWAP_elim. qrewrite <- eta_tensor. Qed.

  Goal <{ given (p : σ ⊗ τ), let (a, b) := p in (U # a, b)
          ≈ let (b, a) := SWAP σ τ # p in (U # a, b) }>.
  Proof. qrewrite <- SWAP_elim. Qed.

  Goal <{ given (p : Qubit ⊗ Qubit), let (c, t) := CNOT # p in c >! fun _ => t
          ≈ let (c, t) := p in c >! fun b => if b then cell gate_X # t else t }>.
  Proof. qrewrite CNOT_elim. Qed.

  Goal <{ given (q : Qubit) (x : σ), meas · cell gate_H # q >! fun _ => x
          ≈ meas · q >! fun _ => x }>.
  Proof. qrewrite U_meas_discard. Qed.

  (** ** Under every binder, and choosing an occurrence *)

  Goal <{ λ (q, s) : Qubit ⊗ (σ ⊕ σ), q >! fun c => case s of (ι₁ a → a | ι₂ b → let z := b in
                                             if c then z else U^ # U # z) }>
       ≈ᶠ <{ λ (q, s), q >! fun c => case s of (ι₁ a → a | ι₂ b → let z := b in
                                               if c then z else z) }>.
  Proof. qrewrite U_dagger. Qed.

  Goal <{ given (x y : σ), (U^ # U # x, U^ # U # y) ≈ (U^ # U # x, y) }>.
  Proof. Fail qrewrite U_dagger at 4. qrewrite U_dagger at 2. Qed.

  (** ** Laws about functions, about terms and about the host *)

  Goal forall (f g : σ ⊸ σ) (h : σ ⊸ τ), f ≈ᶠ g -> h ∘ (⌜U⌝ ∘ f) ≈ᶠ (h ∘ ⌜U⌝) ∘ g.
  Proof. intros f g h p; qrewrite p. Qed.

  Goal forall (f g h : σ ⊸ σ), g ∘ f ≈ᶠ h
    -> <{ λ (x, y), (g · f · U # x, y) }> ≈ᶠ (h ∘ ⌜U⌝) ⊗ id_fn τ.
  Proof. intros f g h p; qrewrite <- p. Qed.

  Goal forall f : σ ⊗ σ ⊸ τ, <{ given a b, f · (a, b) ≈ f · (b, a) }>
    -> <{ λ (q, p) : Qubit ⊗ (σ ⊗ σ), q >! fun c => let (x, y) := p in f · (U # x, y) }>
       ≈ᶠ <{ λ (q, p), q >! fun c => let (x, y) := p in f · (y, U # x) }>.
  Proof. intros f p; qrewrite p. Qed.

  Goal <{ given (x y z : σ), ASSOC σ σ σ # (x, (y, z)) ≈ ((x, y), z) }>.
  Proof. qrewrite red_ASSOC_intro. Qed.

  Goal U = V -> <{ given (x : σ), (U @ U) # x ≈ (V @ V) # x }>.
  Proof. intros p; qrewrite p. Qed.

  Goal empty_ctx ε ,, σ ⊢ ⌜U^⌝ · ⌜U⌝ · x0 ≈ x0.
  Proof. qrewrite U_dagger. Qed.

  (** A premise that the match does not settle becomes a goal. *)
  Goal forall (P : Type) (f : σ ⊸ σ), P -> (P -> f ≈ᶠ id_fn σ) -> f ∘ f ≈ᶠ f.
  Proof. intros P f evidence p; qrewrite p; exact evidence. Qed.

  Goal <{ given (p q : σ ⊗ σ), let (a, b) := p in let (c, d) := q in ((a, c), (b, d))
          ≈ let (c, d) := q in let (a, b) := p in ((a, c), (b, d)) }>.
  Proof. qrewrite unpair_unpair_comm. Qed.

  (** ** Normal forms *)

  Goal <{ given (p : σ ⊗ τ) (q : Qubit), (let (a, b) := p in (b, a), q >! fun c => put c)
          ≈ let (a, b) := p in q >! fun c => ((b, a), put c) }>.
  Proof. qsimpl. Qed.

  Goal <{ given (s : σ ⊕ σ),
          let (a, c) := case s of (ι₁ a → (a, put false) | ι₂ a → (a, put true)) in
          c >! fun b => if b then ι₂ a else ι₁ a
          ≈ case s of (ι₁ a → ι₁ a | ι₂ a → ι₂ a) }>.
  Proof. qsimpl. Qed.

  Goal meas ∘ meas ≈ᶠ meas.
  Proof. unfold meas; qsimpl. Qed.

  (** Neither tactic closes a false goal. *)
  Goal <{ given (x y : σ), let (a, b) := (x, y) in (b, a) ≈ (x, y) }>.
  Proof. Fail solve [qsimpl]. Fail solve [qrewrite beta_tensor]. Abort.
End Concrete.

(** The same over an unknown scope, with the constructors of [QExp]. *)
Section General.
  Context `{Univalence} {R : StarRing} {Δ : Scope} {Γ₁ Γ₂ Γ₃ Γ₁₂ Γ : Ctx Δ}
    (m : Merge Γ₁ Γ₂ Γ₁₂) (n : Merge Γ₁₂ Γ₃ Γ) (σ τ υ : QType) (U : σ = σ)
    (a a' : QExp Γ₁ σ) (b : QExp Γ₂ τ) (c : QExp Γ₃ υ).

  Goal qpair m (U^ # U # a) b ≈ qpair m a b.
  Proof. qrewrite U_dagger. Qed.

  Goal a ≈ a' -> qpair n (qpair m a b) c ≈ qpair n (qpair m a' b) c.
  Proof. intros p; qrewrite p. Qed.

  Goal a ≈ a' -> <{ let x := b in (x, U # a) ≈ (b, U # a') }>.
  Proof. intros p; qrewrite <- p; qsimpl. Qed.

  Goal <{ ASSOC σ τ υ # (a, (b, c)) ≈ ((a, b), c) }>.
  Proof. qrewrite red_ASSOC_intro. Qed.

  Goal forall e e' : QExp (Γ₂ ,, σ) τ, e ≈ e' -> qlet m a e ≈ qsubst m a e'.
  Proof. intros e e' p; qrewrite p; qrewrite beta_let. Qed.

  Goal forall e : QExp (Γ₂ ,, σ) τ, <{ let x := U # a in e{U^ # x} ≈ e{a} }>.
  Proof. intros e; qsimpl; qrewrite U_dagger. Qed.

  Goal forall f g : σ ⊸ τ, f ≈ᶠ g -> qpair m (force f a) b ≈ qpair m (force g a) b.
  Proof. intros f g p; qrewrite p. Qed.

  Goal forall (e : QExp Γ₁ (σ ⊗ τ)) (e' : QExp (Γ₂ ,, τ ,, σ) υ),
    <{ let (y, x) := SWAP σ τ # e in e'{y}{x} ≈ let (x, y) := e in e'{y}{x} }>.
  Proof. intros e e'; qrewrite SWAP_elim. Qed.

  Goal forall (e : QExp Γ₁ Qubit) (f : Bool -> QExp Γ₂ σ),
    <{ e >! fun c => U^ # U # f c ≈ e >! fun c => f c }>.
  Proof. intros e f; qrewrite U_dagger. Qed.

  Goal forall e : QExp (Γ₂ ,, σ) τ,
    <{ let x := a in let y := x in e{U^ # U # y} ≈ let x := a in let y := x in e{y} }>.
  Proof. intros e; qrewrite beta_let at 2; qrewrite U_dagger; qsimpl. Qed.

  Goal forall t : Term Δ σ, Linear Γ t -> Γ ⊢ tlet t (U^ # U # x0) ≈ t.
  Proof. intros t l; qrewrite U_dagger; qsimpl. Qed.
End General.
