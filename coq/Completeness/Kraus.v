(** * Every expression has a Kraus form, and so is completely positive

    The normal form gives the Kraus operators, over any scalars.

<<
    in_bases F p q       the map F on matrices, for bases p and q of its two types
    HasKraus Φ           Φ ρ = Σₑ Kₑ ρ Kₑ†
    IsPositive ρ         ρ = B B†
    CompletelyPositive Φ Φ ⊗ id keeps positivity, beside a system of any size
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Completeness.Purification.

Local Open Scope scalar_scope.

Section Kraus.
  Context `{Univalence} {R : StarRing}.

  Definition in_bases {σ τ} (F : Density σ -> Density τ) {α β} (p : Lower α = σ) (q : Lower β = τ)
    : Matrix α α -> Matrix β β
    := fun ρ => transport Density q^ (F (transport Density p ρ)).

  Definition HasKraus {α β : FinType} (Φ : Matrix α α -> Matrix β β) : Type
    := merely {E : FinType & {K : E -> Matrix α β
                & forall ρ, Φ ρ = fun b b' => ∑ e : E, mmul (K e) (mmul ρ (madjoint (K e))) b b'}}.

  Definition IsPositive {α : FinType} (ρ : Matrix α α) : Type
    := merely {ι : FinType & {B : Matrix ι α & ρ = mmul B (madjoint B)}}.

  Definition beside_identity {α β : FinType} (Φ : Matrix α α -> Matrix β β) (γ : FinType)
    (μ : Matrix (fin_prod α γ) (fin_prod α γ)) : Matrix (fin_prod β γ) (fin_prod β γ)
    := fun x y => Φ (fun a a' => μ (a, snd x) (a', snd y)) (fst x) (fst y).

  Definition CompletelyPositive {α β : FinType} (Φ : Matrix α α -> Matrix β β) : Type
    := forall γ μ, IsPositive μ -> IsPositive (beside_identity Φ γ μ).

  Theorem kraus_completely_positive {α β : FinType} (Φ : Matrix α α -> Matrix β β)
    : HasKraus Φ -> CompletelyPositive Φ.
  Proof.
    intros kraus γ μ positive; unfold HasKraus, IsPositive in *; strip_truncations.
    destruct kraus as [E [K form]], positive as [ι [B p]]; rewrite p; clear μ p.
    pose (slice c := (fun a => B (a, c)) : Matrix ι α).
    refine (tr (fin_prod E ι; fun x k => mmul (K (fst k)) (slice (snd x)) (fst x) (snd k); _)).
    apply path_matrix; intros [b c] [b' c']; unfold beside_identity; rewrite form.
    refine (_ @ (sum_prod _)^); apply sum_ext; intros e.
    change (mmul (K e) (mmul (mmul (slice c) (madjoint (slice c'))) (madjoint (K e))) b b'
            = mmul (mmul (K e) (slice c)) (madjoint (mmul (K e) (slice c'))) b b').
    by rewrite madjoint_mul, !mmul_assoc.
  Qed.

  Lemma dilates_kraus {σ τ} {f : σ ⊸ τ} (d : Dilates f) {α β} (p : Lower α = σ) (q : Lower β = τ)
    : HasKraus (in_bases (channel f) p q).
  Proof.
    destruct p, q; refine (Trunc_rec _ (dilates_purified d)); intros [E [v [[κ [U u]] same]]].
    unfold HasKraus; lower κ as K; refine (tr (E; kraus_of (E:=E) (β:=β) U; fun ρ => _)).
    exact (channel_sound (fn_trans same (after _ (fn_symm u))) ρ @ channel_purified U ρ).
  Qed.

  (** [Paper: Section 6] In any bases, the meaning of an expression has a Kraus form. *)
  Theorem denote_kraus {Δ} {Γ : Ctx Δ} {τ} (e : QExp Γ τ) {α β}
    (p : Lower α = ⨂ Γ) (q : Lower β = τ)
    : HasKraus (in_bases ⟦e⟧ p q).
  Proof.
    destruct (qexp_factors e) as [f [d same]].
    rewrite (path_arrow _ _ (denote_factors same)); exact (dilates_kraus d p q).
  Qed.

  (** [Paper: Section 6] The meaning of an expression is completely positive. *)
  Corollary denote_completely_positive {Δ} {Γ : Ctx Δ} {τ} (e : QExp Γ τ) {α β}
    (p : Lower α = ⨂ Γ) (q : Lower β = τ)
    : CompletelyPositive (in_bases ⟦e⟧ p q).
  Proof.
    exact (kraus_completely_positive _ (denote_kraus e p q)).
  Qed.
End Kraus.
