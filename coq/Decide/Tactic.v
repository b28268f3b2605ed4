(** * Deciding [≈] between concrete programs

<<
    decide_equiv    closes a goal of any of these forms, or says why it cannot:
                      e₁ ≈ e₂        f ≈ᶠ g        ⟦e₁⟧ = ⟦e₂⟧
                    ~ (e₁ ≈ e₂)      ~ f ≈ᶠ g        ⟦e₁⟧ <> ⟦e₂⟧
>>

    The types must be made of [Lower]s of known finite types, and the entries of
    the unitaries of 0, 1, ½, ζ₈ and the phases of [Decide.Angles].  The tactic
    evaluates both sides exactly, on every input at once, and then appeals to
    [completeness] or to [soundness].  Except for [⟦e₁⟧ = ⟦e₂⟧], the scalars must
    be a positive field. *)

From HoTTQ Require Import Prelude Algebra.Scalars Types.QType.
From HoTTQ Require Import Semantics.Soundness Completeness.Completeness.
From HoTTQ Require Decide.Reify.

Lemma inequivalent `{Univalence} {R : StarRing} {Δ} {Γ : Ctx Δ} {σ} (e₁ e₂ : QExp Γ σ)
  : ⟦e₁⟧ <> ⟦e₂⟧ -> ~ (e₁ ≈ e₂).
Proof. exact (fun differ same => differ (soundness e₁ e₂ same)). Qed.

Ltac decide_equiv :=
  let prove e₁ e₂ :=
    let field := lazymatch type of e₁ with @QExp _ ?R _ _ _ => Reify.positive_field R end in
    refine (completeness (field:=field) e₁ e₂ _); Reify.denote_equal in
  let refute e₁ e₂ := refine (inequivalent e₁ e₂ _); Reify.denote_different in
  lazymatch goal with
  | |- ?e₁ ≈ ?e₂ => prove e₁ e₂
  | |- ?f ≈ᶠ ?g => prove (body f) (body g)
  | |- ⟦_⟧ = ⟦_⟧ => Reify.denote_equal
  | |- ~ (?e₁ ≈ ?e₂) => refute e₁ e₂
  | |- ~ (?f ≈ᶠ ?g) => refute (body f) (body g)
  | |- ⟦_⟧ <> ⟦_⟧ => Reify.denote_different
  | |- _ => fail "the goal is not an equivalence of programs, nor the negation of one"
  end.
