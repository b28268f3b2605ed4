(** * The instances of U-intro and U-elim that completeness needs

    Each is stated for linear functions, at all quantum types. *)

From HoTTQ Require Import Prelude Types.QType Types.Induction.
From HoTTQ Require Export Types.Structural Calculus.FunctionLaws.

Section Isomorphisms.
  Context `{Univalence} {R : StarRing}.

  Local Definition assign (α β γ : FinType) (X : nat) : FinType :=
    match X with O => α | S O => β | _ => γ end.

  Local Notation X := (OVar O).
  Local Notation Y := (OVar (S O)).
  Local Notation Z := (OVar (S (S O))).

  (** U-intro, on a fresh variable at each leaf of the shape [s]. *)
  Local Lemma intro_at {σ τ} (f : σ ⇆ τ) m (s : shape σ) {Γ} {t t'}
    (leaf := fun X l => tvar (leaf_var m σ s ε X l))
    : t = partial_init m σ leaf (generic σ s) -> t' = partial_init m τ leaf (f _ (generic σ s))
      -> Linear Γ (⌜oequiv_path f m⌝ · t) -> Linear Γ t' -> Γ ⊢ ⌜oequiv_path f m⌝ · t ≈ t'.
  Proof.
    intros p q l l'; refine (conv_reducts l l' (red_unitary _ _) red_refl _); rewrite p, q.
    exact (conv_rule (rule_U_intro Γ f m (leaf_var m σ s ε) (generic σ s))).
  Qed.

  Lemma unitary_swap σ τ : ⌜SWAP σ τ⌝ ≈ᶠ swap_fn σ τ.
  Proof.
    lower σ as α; lower τ as β; compute_fn2.
    exact (intro_at (oequiv_swap_tensor X Y) (assign α β β) (tt, tt) 1 1).
  Qed.

  Lemma unitary_assoc σ τ υ : ⌜ASSOC σ τ υ⌝ ≈ᶠ assoc_fn σ τ υ.
  Proof.
    lower σ as α; lower τ as β; lower υ as γ; compute_fn3.
    exact (intro_at (oequiv_assoc_tensor X Y Z) (assign α β γ) (tt, (tt, tt)) 1 1).
  Qed.

  Lemma lunit_alloc σ : ⌜LUNIT σ⌝ ∘ alloc fin_unit tt σ ≈ᶠ id_fn σ.
  Proof.
    lower σ as α; compute_fn.
    exact (intro_at (oequiv_lunit_tensor X) (assign α α α) (tt, tt) 1 1).
  Qed.

  Lemma lunit_sum_inr σ : ⌜LUNIT_SUM σ⌝ ∘ inr_fn _ σ ≈ᶠ id_fn σ.
  Proof.
    lower σ as α; compute_fn.
    exact (intro_at (oequiv_lunit_sum X) (assign α α α) (inr tt) 1 1).
  Qed.

  Lemma swap_sum_inl σ τ : ⌜SWAP_SUM σ τ⌝ ∘ inl_fn σ τ ≈ᶠ inr_fn τ σ.
  Proof.
    lower σ as α; lower τ as β; compute_fn.
    exact (intro_at (oequiv_swap_sum X Y) (assign α β β) (inl tt) 1 1).
  Qed.

  Lemma assoc_sum_inl σ τ υ : ⌜ASSOC_SUM σ τ υ⌝ ∘ inl_fn σ _ ≈ᶠ inl_fn _ υ ∘ inl_fn σ τ.
  Proof.
    lower σ as α; lower τ as β; lower υ as γ; compute_fn.
    exact (intro_at (oequiv_assoc_sum X Y Z) (assign α β γ) (inl tt) 1 1).
  Qed.

  Lemma distr_inl σ τ υ : ⌜DISTR_SUM σ τ υ⌝ ∘ (id_fn σ ⊗ inl_fn τ υ) ≈ᶠ inl_fn _ _.
  Proof.
    lower σ as α; lower τ as β; lower υ as γ; compute_fn2.
    exact (intro_at (oequiv_distr X Y Z) (assign α β γ) (tt, inl tt) 1 1).
  Qed.

  (** ** Classical values *)

  Local Lemma red_put {σ : OType} {α : FinType} (f : σ ⇆ OLower α) (s : basis σ (fun _ => Empty))
    {Δ} (m := fun _ : nat => α) (t := partial_init (Δ:=Δ) m σ (fun _ l => tvar (Empty_rec l)) s)
    : Linear ∅ t -> tput α (f _ s) ⟶ (oequiv_path f m # t).
  Proof.
    intros l Γ none; cbn in none; destruct none; apply conv_symm.
    exact (conv_rule (rule_U_intro ∅ f m (fun _ l => Empty_rec l) s) (linear_transport _ l) 1).
  Qed.

  Local Lemma red_trivial {Δ α} {U : Lower α = Lower α} {t t' : Term Δ (Lower α)}
    : U = 1 -> t ⟶ (U # t') -> t ⟶ t'.
  Proof.
    intros p; by rewrite p.
  Qed.

  Lemma red_put_pair {Δ} {α β : FinType} (a : α) (b : β)
    : tput (Δ:=Δ) (fin_prod α β) (a, b) ⟶ tpair (tput α a) (tput β b).
  Proof.
    refine (red_trivial (perm_path_id _) (red_put (oequiv_lower_tensor α β) (a, b) _)).
    exact (linear_pair (merge_empty_l ∅) (linear_put α a) (linear_put β b)).
  Qed.

  Lemma red_put_inl {Δ} {α β : FinType} (a : α)
    : tput (Δ:=Δ) (fin_sum α β) (inl a) ⟶ tinl (Lower β) (tput α a).
  Proof.
    exact (red_trivial (perm_path_id _) (red_put (oequiv_lower_sum α β) (inl a) 1)).
  Qed.

  Lemma red_put_inr {Δ} {α β : FinType} (b : β)
    : tput (Δ:=Δ) (fin_sum α β) (inr b) ⟶ tinr (Lower α) (tput β b).
  Proof.
    exact (red_trivial (perm_path_id _) (red_put (oequiv_lower_sum α β) (inr b) 1)).
  Qed.

  Lemma alloc_pair {α β : FinType} (a : α) (b : β) σ
    : alloc (fin_prod α β) (a, b) σ ≈ᶠ assoc_fn (Lower α) (Lower β) σ ∘ (alloc α a _ ∘ alloc β b σ).
  Proof.
    compute_fn; exact (fun l _ => red_pair (red_put_pair a b) red_refl _ l).
  Qed.

  Lemma alloc_inl {α β : FinType} (a : α) σ
    : alloc (fin_sum α β) (inl a) σ ≈ᶠ (inl_fn (Lower α) (Lower β) ⊗ id_fn σ) ∘ alloc α a σ.
  Proof.
    compute_fn; exact (fun l _ => red_pair (red_put_inl a) red_refl _ l).
  Qed.

  Lemma alloc_inr {α β : FinType} (b : β) σ
    : alloc (fin_sum α β) (inr b) σ ≈ᶠ (inr_fn (Lower α) (Lower β) ⊗ id_fn σ) ∘ alloc β b σ.
  Proof.
    compute_fn; exact (fun l _ => red_pair (red_put_inr b) red_refl _ l).
  Qed.

  (** ** Measurement *)

  Lemma classical_sum {α β γ : FinType} (h : fin_sum α β -> γ)
    : classical h ≈ᶠ copair (classical (fun a => h (inl a))) (classical (fun b => h (inr b))).
  Proof.
    compute_fn; intros l l'.
    pose proof (rule_U_elim (empty_ctx ε ,, _) (oequiv_lower_sum α β) (fun _ => γ) x0
                  (fun s => tput γ (h s)) (merge_empty_r _) (linear_var here) (fun _ => 1)) as r.
    rewrite (perm_path_id _ : oequiv_path (oequiv_lower_sum α β) (fun _ => γ) = 1) in r.
    exact (conv_rule r l l').
  Qed.

  Local Lemma red_call_eta {Δ σ₁ σ₂ τ} (f : σ₁ ⊗ σ₂ ⊸ τ) (e : Term Δ _) {t}
    : f · tpair x1 x0 ⟶ t -> f · e ⟶ tunpair e t.
  Proof.
    intros p; refine (red_trans (red_call f (red_eta_tensor e)) _).
    exact (red_trans (red_call_unpair f _ _) (red_unpair red_refl p)).
  Qed.

  Local Lemma dephase_distr σ τ υ
    : copair (inl_fn _ _) (inr_fn _ _) ∘ ⌜DISTR_SUM σ τ υ⌝ ≈ᶠ branch (inl_fn _ _) (inr_fn _ _).
  Proof.
    lower σ as α; lower τ as β; lower υ as γ; refine (fn_ext _ _ _).
    notypeclasses refine (conv_reducts _ _ _ (red_call_eta _ _ _) _);
      [linear | linear | | normalise |].
    - refine (red_trans (red_compose _ _ _) (red_trans (red_copair _ _ _) _)).
      exact (red_case (red_unitary _ _) (red_call_eta _ _ (red_inl_fn _))
               (red_call_eta _ _ (red_inr_fn _))).
    - simple refine (conv_rule (rule_U_elim _ (υ:=Lower α ⊗ Lower β ⊕ Lower α ⊗ Lower γ)
                                  (oequiv_distr X Y Z) (assign α β γ) x0
                                  (fun s => match s with
                                            | inl _ => tinl _ (tpair x1 x0)
                                            | inr _ => tinr _ (tpair x1 x0)
                                            end)
                                  (merge_empty_r _) (linear_var here) _)).
      intros [s | s]; linear.
  Qed.

  Lemma branch_distr {σ τ υ ρ} (f : σ ⊗ τ ⊸ ρ) (g : σ ⊗ υ ⊸ ρ)
    : copair f g ∘ ⌜DISTR_SUM σ τ υ⌝ ≈ᶠ branch f g.
  Proof.
    fn_step (copair f g) (dephase_distr σ τ υ) (id_fn _); compute_fn2.
  Qed.

  (** ** The empty type *)

  (** Swapping two empty summands is the identity matrix, so the two
      injections agree, and a [case] can choose between any two functions. *)
  Theorem fn_initial {σ τ} (f g : σ ⊸ τ) : Lower fin_void = σ -> f ≈ᶠ g.
  Proof.
    intros p; destruct p.
    assert (trivial : SWAP_SUM (Lower fin_void) (Lower fin_void) = 1).
    { apply (umatrix_of_injective (α:=fin_sum fin_void fin_void) (β:=fin_sum fin_void fin_void)).
      apply path_umatrix_entries; intros [[]|[]]. }
    pose proof (swap_sum_inl (Lower fin_void) (Lower fin_void)) as same; rewrite trivial in same.
    change (id_fn _ ∘ inl_fn (Lower fin_void) (Lower fin_void) ≈ᶠ inr_fn _ _) in same.
    fn_step (copair f g) same (id_fn _); compute_fn.
  Qed.
End Isomorphisms.
