(** * Independent steps commute

    [qsimpl] moves every [let] and [>!] to the top, but keeps their order.  These
    laws exchange two that do not use each other's results.  Each follows from
    the commuting conversions, by naming the second step before the first. *)

From HoTTQ Require Import Prelude Laws.Generators.
From HoTTQ Require Export Surface.Syntax Surface.Rewrite.

Section Independence.
  Context `{Univalence} {R : StarRing} {Δ : Scope} {Γ₁ Γ₂ Γ₃ Γ₁₂ Γ : Ctx Δ}
    (m : Merge Γ₁ Γ₂ Γ₁₂) (n : Merge Γ₁₂ Γ₃ Γ) {υ : QType}.

  Theorem bind_bind_comm {α β : FinType} (e₁ : QExp Γ₁ (Lower α)) (e₂ : QExp Γ₂ (Lower β))
    (f : α -> β -> QExp Γ₃ υ)
    : (<{ e₁ >! fun a => e₂ >! fun b => f a b }> : QExp Γ υ)
      ≈ <{ e₂ >! fun b => e₁ >! fun a => f a b }>.
  Proof.
    transitivity (<{ let z := e₂ >! fun b => put b in
                     e₁ >! fun a => z >! fun b => f a b }> : QExp Γ υ).
    - qsimpl.
    - qrewrite red_cc_lower; qsimpl.
  Qed.

  Theorem bind_unpair_comm {α : FinType} {σ τ} (e₁ : QExp Γ₁ (Lower α)) (e₂ : QExp Γ₂ (σ ⊗ τ))
    (f : α -> QExp (Γ₃ ,, σ ,, τ) υ)
    : (<{ e₁ >! fun a => let (x, y) := e₂ in (f a){x}{y} }> : QExp Γ υ)
      ≈ <{ let (x, y) := e₂ in e₁ >! fun a => (f a){x}{y} }>.
  Proof.
    transitivity (<{ let z := let (x, y) := e₂ in (x, y) in
                     e₁ >! fun a => let (x, y) := z in (f a){x}{y} }> : QExp Γ υ).
    - qsimpl.
    - qrewrite red_cc_tensor; qsimpl.
  Qed.

  Theorem unpair_unpair_comm {σ₁ σ₂ τ₁ τ₂} (e₁ : QExp Γ₁ (σ₁ ⊗ σ₂)) (e₂ : QExp Γ₂ (τ₁ ⊗ τ₂))
    (e : QExp (Γ₃ ,, σ₁ ,, σ₂ ,, τ₁ ,, τ₂) υ)
    : (<{ let (a, b) := e₁ in let (x, y) := e₂ in e{a}{b}{x}{y} }> : QExp Γ υ)
      ≈ <{ let (x, y) := e₂ in let (a, b) := e₁ in e{a}{b}{x}{y} }>.
  Proof.
    transitivity (<{ let z := let (x, y) := e₂ in (x, y) in
                     let (a, b) := e₁ in let (x, y) := z in e{a}{b}{x}{y} }> : QExp Γ υ).
    - qsimpl.
    - qrewrite red_cc_tensor; qsimpl.
  Qed.
End Independence.
