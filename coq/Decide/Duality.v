(** * The semantics of the calculus, in the Heisenberg picture

    At [Lower] types, a term whose variables are matrix units has a matrix for
    its value.  Here is a rule for each term former that gives that matrix, as a
    linear functional.

<<
    weigh ρ G        Σ ρ(b, b') G(b, b')
    Means g t W      weighing the value of [t] in the environment [g] is [W]
    dual f           the [Transformer] of a linear function
>> *)

From HoTTQ Require Import Prelude Types.QType Semantics.Evaluation Decide.Simulators.

Local Open Scope scalar_scope.

Section Duality.
  Context `{Univalence} {R : StarRing}.
  Implicit Types α β γ : FinType.

  Definition weigh {α} (ρ : Matrix α α) (G : α -> α -> R) : R := ∑ b : α, ∑ b' : α, ρ b b' * G b b'.

  Lemma weigh_ext {α} (ρ : Matrix α α) G G'
    : (forall b b', G b b' = G' b b') -> weigh ρ G = weigh ρ G'.
  Proof. intro p; do 2 (apply sum_ext; intro); exact (_ *: p _ _). Qed.

  Lemma weigh_unit {α} (a a' : α) G : weigh (unit_op a a') G = G a a'.
  Proof.
    refine (_ @ sum_delta_l' a (fun b => G b a')); apply sum_ext; intro b.
    rewrite <- (sum_delta_l' a' (G b)), sum_mul_l; apply sum_ext; intro; symmetry; apply smul_assoc.
  Qed.

  Lemma weigh_entry {α} (ρ : Matrix α α) a a' : weigh ρ (unit_op a a') = ρ a a'.
  Proof. refine (_ @ weigh_unit a a' ρ); do 2 (apply sum_ext; intro); apply smul_comm. Qed.

  Lemma weigh_zero {α} (ρ : Matrix α α) : weigh ρ (fun _ _ => 0) = 0.
  Proof. do 2 (apply sum_eq_zero; intro); apply smul_0_r. Qed.

  Lemma path_weigh {α} (ρ ρ' : Matrix α α) : (forall G, weigh ρ G = weigh ρ' G) -> ρ = ρ'.
  Proof.
    intro p; apply path_matrix; intros a a'; exact ((weigh_entry _ _ _)^ @ p _ @ weigh_entry _ _ _).
  Qed.

  Lemma weigh_comb {α} (I : FinType) (c : I -> R) (ρ : I -> Matrix α α) G
    : weigh (fun b b' => ∑ i : I, c i * ρ i b b') G = ∑ i : I, c i * weigh (ρ i) G.
  Proof.
    unfold weigh; rewrite (sum_ext _ _ (fun i => sum_mul_l (c i) _)), (sum_swap (α:=I)).
    apply sum_ext; intro b; rewrite (sum_ext _ _ (fun i => sum_mul_l (c i) _)), (sum_swap (α:=I)).
    apply sum_ext; intro b'; rewrite sum_mul_r; apply sum_ext; intro; ring.
  Qed.

  Lemma weigh_linear {α β} {F : Density (Lower α) -> Density (Lower β)} (linear : IsLinear F) ρ G
    : weigh (α:=β) (F ρ) G = weigh (α:=α) ρ (fun a a' => weigh (α:=β) (F (unit_op a a')) G).
  Proof.
    refine (ap (fun κ => weigh (α:=β) κ G) (linear_expand linear ρ) @ _).
    exact (weigh_comb (fin_prod α α) _ (fun k => F (unit_op (fst k) (snd k))) G @ sum_prod _).
  Qed.

  Lemma weigh_tensor {α β} (ρ : Matrix α α) (κ : Matrix β β) G
    : weigh (mtensor ρ κ) G = weigh ρ (fun a a' => weigh κ (fun b b' => G (a, b) (a', b'))).
  Proof.
    refine (sum_prod _ @ _); apply sum_ext; intro a.
    rewrite (sum_ext _ _ (fun b => sum_prod _)), sum_swap; apply sum_ext; intro a'.
    do 2 (unfold weigh; rewrite sum_mul_l; apply sum_ext; intro); symmetry; apply smul_assoc.
  Qed.

  Lemma weigh_blocks {α β} (μ : Matrix (fin_sum α β) (fin_sum α β)) G
    : (forall a b, μ (inl a) (inr b) * G (inl a) (inr b) = 0)
      -> (forall a b, μ (inr b) (inl a) * G (inr b) (inl a) = 0)
      -> weigh μ G = weigh (fun a a' => μ (inl a) (inl a')) (fun a a' => G (inl a) (inl a'))
                     + weigh (fun b b' => μ (inr b) (inr b')) (fun b b' => G (inr b) (inr b')).
  Proof.
    intros p q; refine (sum_sum _ @ (_ +: _)); apply sum_ext; intro x; rewrite sum_sum.
    - rewrite (sum_eq_zero _ (p x)); apply sadd_0_r.
    - rewrite (sum_eq_zero _ (fun a => q a x)); apply sadd_0_l.
  Qed.

  Lemma weigh_nothing {α} G : weigh (α:=α) (fun _ _ => 0) G = 0.
  Proof. do 2 (apply sum_eq_zero; intro); apply smul_0_l. Qed.

  (** ** The rules *)

  Definition Means {Δ} (g : Env Δ) α (t : Term Δ (Lower α)) (W : (α -> α -> R) -> R) : Type
    := forall v, Evaluates g t v -> forall G, weigh (α:=α) v G = W G.

  Definition conjugation {α β} (M : Matrix α β) : Transformer α β
    := fun G a a' => ∑ b : β, M b a * ∑ b' : β, star (M b' a') * G b b'.

  Definition dual {α β} (f : Lower α ⊸ Lower β) : Transformer α β
    := fun G a a' => weigh (α:=β) (channel f (unit_op a a')) G.

  Section Rules.
    Context {Δ : Scope} {g : Env Δ}.

    Lemma means_var {α} (x : Var Δ (Lower α)) {a a'}
      : g _ x = unit_op a a' -> Means g α (tvar x) (fun G => G a a').
    Proof. intros p v q G; exact (ap (fun ρ => weigh (α:=α) ρ G) (q^ @ p) @ weigh_unit a a' G). Qed.

    Lemma means_put α (a : α) : Means g α (tput α a) (fun G => G a a).
    Proof. intros v [] G; exact (weigh_unit a a G). Qed.

    Lemma means_let {α β e e' W} {T : Transformer α β}
      : Means g α e W -> (forall a a', Means (env_cons g (unit_op a a')) β e' (fun G => T G a a'))
        -> Means g β (tlet e e') (fun G => W (T G)).
    Proof.
      intros first next w [v F value linear continuation []] G.
      refine (weigh_linear linear v G @ _ @ first v value _); apply weigh_ext; intros a a'.
      exact (next a a' _ (continuation _) G).
    Qed.

    Lemma means_pair {α β e₁ e₂ W₁ W₂}
      : Means g α e₁ W₁ -> Means g β e₂ W₂
        -> Means g (fin_prod α β) (tpair e₁ e₂)
             (fun G => W₁ (fun a a' => W₂ (fun b b' => G (a, b) (a', b')))).
    Proof.
      intros left right u [v [w [[p q] []]]] G.
      refine (weigh_tensor (α:=α) (β:=β) v w G @ _ @ left v p _).
      apply weigh_ext; intros a a'; exact (right w q _).
    Qed.

    Lemma means_unpair {α β γ} {e : Term Δ (Lower α ⊗ Lower β)} {e' W} {T : Transformer (α * β) γ}
      : Means g (fin_prod α β) e W
        -> (forall p p' : α * β,
              Means (env_cons (env_cons g (unit_op (fst p) (fst p'))) (unit_op (snd p) (snd p')))
                γ e' (fun G => T G p p'))
        -> Means g γ (tunpair e e') (fun G => W (T G)).
    Proof.
      intros first next w [v F value linear continuation []] G.
      refine (weigh_linear (α:=fin_prod α β) linear v G @ _ @ first v value _).
      apply weigh_ext; intros p p'; refine (_ @ next p p' _ (continuation _ _) G).
      exact (ap (fun μ => weigh (α:=γ) (F μ) G) (kron_unit_op (fst p) (fst p') (snd p) (snd p'))^).
    Qed.

    Lemma means_inl {α} β {e W}
      : Means g α e W
        -> Means g (fin_sum α β) (tinl (Lower β) e) (fun G => W (fun a a' => G (inl a) (inl a'))).
    Proof.
      intros first w [v [value []]] G.
      refine (weigh_blocks (mplus (α:=α) (β:=α) v (fun _ _ : β => 0)) G
                (fun _ _ => smul_0_l _) (fun _ _ => smul_0_l _) @ _).
      exact ((first v value _ +: weigh_nothing _) @ sadd_0_r _).
    Qed.

    Lemma means_inr α {β e W}
      : Means g β e W
        -> Means g (fin_sum α β) (tinr (Lower α) e) (fun G => W (fun b b' => G (inr b) (inr b'))).
    Proof.
      intros first w [v [value []]] G.
      refine (weigh_blocks (mplus (α':=β) (β':=β) (fun _ _ : α => 0) v) G
                (fun _ _ => smul_0_l _) (fun _ _ => smul_0_l _) @ _).
      exact ((weigh_nothing _ +: first v value _) @ sadd_0_l _).
    Qed.

    Lemma means_case {α β γ} {e : Term Δ (Lower α ⊕ Lower β)} {e₁ e₂ W}
      {T₁ : Transformer α γ} {T₂ : Transformer β γ}
      : Means g (fin_sum α β) e W
        -> (forall a a', Means (env_cons g (unit_op a a')) γ e₁ (fun G => T₁ G a a'))
        -> (forall b b', Means (env_cons g (unit_op b b')) γ e₂ (fun G => T₂ G b b'))
        -> Means g γ (tcase e e₁ e₂)
             (fun G => W (fun x x' => match x, x' with
                                      | inl a, inl a' => T₁ G a a'
                                      | inr b, inr b' => T₂ G b b'
                                      | _, _ => 0
                                      end)).
    Proof.
      intros first left right w [v [F₁ [F₂ [[[value [l₁ q₁]] [l₂ q₂]] []]]]] G.
      transitivity (weigh (α:=γ) (F₁ (block1 v)) G + weigh (α:=γ) (F₂ (block2 v)) G).
      { unfold weigh; do 2 (rewrite <- sum_add; apply sum_ext; intro); apply smul_add_l. }
      refine ((weigh_linear l₁ _ G +: weigh_linear l₂ _ G) @ _ @ first v value _).
      rewrite (weigh_blocks (α:=α) (β:=β) v) by (intros; apply smul_0_r).
      refine (weigh_ext _ _ _ _ +: weigh_ext _ _ _ _).
      - exact (fun a a' => left a a' _ (q₁ _) G).
      - exact (fun b b' => right b b' _ (q₂ _) G).
    Qed.

    Lemma means_bind {α β e} {f : α -> Term Δ (Lower β)} {W W'}
      : Means g α e W -> (forall a, Means g β (f a) (W' a))
        -> Means g β (tbind e f) (fun G => W (fun a a' => delta a a' * W' a G)).
    Proof.
      intros first next u [v [w [[value branches] []]]] G.
      refine (weigh_comb (α:=β) α (fun a => v a a) w G @ _ @ first v value _).
      apply sum_ext; intro a; rewrite (next a _ (branches a)).
      refine ((sum_delta_l a (fun a' => v a a' * W' a G))^ @ _); apply sum_ext; intro; ring.
    Qed.

    Lemma evaluates_untransport {σ τ} (U : σ = τ) (t : Term Δ σ) w
      : Evaluates g (U # t) w -> {v : Density σ & Evaluates g t v /\ transport Density U v = w}.
    Proof. destruct U; exact (fun value => (w; (value, idpath))). Qed.

    Lemma means_transport {α β} (U : Lower α = Lower β) {e W}
      : Means g α e W -> Means g β (U # e) (fun G => W (conjugation (umatrix_of U) G)).
    Proof.
      intros first w value G; apply evaluates_untransport in value as [v [value []]].
      refine (weigh_linear (islinear_transport U) v G @ _ @ first v value _).
      apply weigh_ext; intros a a'.
      refine (ap (fun ρ => weigh (α:=β) ρ G) (transport_density_lower U _) @ _).
      apply sum_ext; intro b; rewrite sum_mul_l; apply sum_ext; intro b'.
      rewrite smul_assoc, conjugate_entry; apply (ap (fun x => x * G b b')).
      refine (_ @ weigh_unit a a' (fun a a' => umatrix_of U b a * star (umatrix_of U b' a'))).
      do 2 (apply sum_ext; intro); ring.
    Qed.

    Lemma means_call {α β} (f : Lower α ⊸ Lower β) {e W}
      : Means g α e W -> Means g β (f · e) (fun G => W (dual f G)).
    Proof.
      intro first; refine (means_let first _); intros a a' v value G.
      exact (ap (fun ρ => weigh (α:=β) ρ G) (evaluates_unique value (snd (body_channel g f) _))).
    Qed.
  End Rules.

  Lemma dual_body {α β} (f : Lower α ⊸ Lower β) a a' W
    : Means (env_cons var_nil (unit_op a a')) β (erase (body f)) W -> forall G, dual f G a a' = W G.
  Proof. exact (fun p => p _ (evaluates_den (body f) _)). Qed.

  Lemma dual_fn {α β} (t : Term (ε ▹ Lower α) (Lower β)) l a a' {W}
    : Means (env_cons var_nil (unit_op a a')) β t W -> forall G, dual (fn t l) G a a' = W G.
  Proof. intro p; apply dual_body; unfold fn; cbn [body]; by rewrite erase_elaborate. Qed.

  Lemma means_x0 {Δ} (g : Env Δ) {α} (a a' : α)
    : Means (env_cons g (unit_op a a')) α x0 (fun G => G a a').
  Proof. exact (means_var (g:=env_cons g (unit_op a a')) here idpath). Qed.

  (** ** A function is determined by its dual *)

  Lemma path_denote_dual {α β} (f f' : Lower α ⊸ Lower β)
    : (forall G a a', dual f G a a' = dual f' G a a') -> ⟦body f⟧ = ⟦body f'⟧.
  Proof.
    intro same; apply path_denote; intro g.
    assert (single : env_cons var_nil (g _ here) = g).
    { refine (ap (fun old => env_cons old _) _ @ env_eta g); funext σ x.
      destruct (var_nil (P:=fun _ => Empty) σ x). }
    destruct single.
    refine (linear_ext_units _ _ (islinear_channel f) (islinear_channel f') _ _).
    exact (fun a a' => path_weigh (α:=β) _ _ (fun G => same G a a')).
  Qed.

  Lemma path_dual_denote {α β} (f f' : Lower α ⊸ Lower β)
    : ⟦body f⟧ = ⟦body f'⟧ -> forall G a a', dual f G a a' = dual f' G a a'.
  Proof. exact (fun p G a a' => ap (fun ρ => weigh (α:=β) ρ G) (path_den _ _ p _)). Qed.
End Duality.
