(** * Calculating with linear functions

<<
    normalise        solves [t ⟶ ?t'] by running the combinators in [t]
    run              proves [t ⟶ t'] when that gives [t']
    reduce           normalises both sides of [Γ ⊢ t ≈ t'], and closes it if they meet
    compute_fn       proves [f ≈ᶠ g] by running both on a variable
    compute_fn2/3    the same on a pair (x,y), and on a triple (x,(y,z))
>>

    The tactics choose each step by the syntax of the term, and leave [⌜U⌝]
    and unknown functions alone. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Combinators.

Ltac head_step :=
  lazymatch goal with
  | |- ?t ⟶ _ =>
      lazymatch t with
      | id_fn _ · ?a => exact (red_id a)
      | compose_fn ?g ?f · ?a => exact (red_compose g f a)
      | ?f · tbind ?e ?k => exact (red_call_bind f e k)
      | ?f · @tcase _ _ _ ?σ ?τ _ ?e ?e₁ ?e₂ =>
          exact (red_call_case (σ₁:=σ) (σ₂:=τ) f e e₁ e₂)
      | ?f · @tunpair _ _ _ ?σ ?τ _ ?e ?e' =>
          exact (red_call_unpair (σ₁:=σ) (σ₂:=τ) f e e')
      | tensor_fn ?f ?g · tpair ?a ?b => exact (red_tensor f g a b)
      | swap_fn _ _ · tpair ?a ?b => exact (red_swap a b)
      | assoc_fn _ _ _ · tpair ?a (tpair ?b ?c) => exact (red_assoc a b c)
      | assoc_fn _ _ _ · tpair ?a ?b => exact (red_assoc_open a b)
      | inl_fn _ _ · ?a => exact (red_inl_fn a)
      | inr_fn _ _ · ?a => exact (red_inr_fn a)
      | copair ?f ?g · tinl _ ?a => exact (red_copair_inl f g a)
      | copair ?f ?g · tinr _ ?a => exact (red_copair_inr f g a)
      | copair ?f ?g · ?a => exact (red_copair f g a)
      | branch ?f ?g · tpair ?a ?b => exact (red_branch f g a b)
      | measure ?k · tpair ?a ?b => exact (red_measure k a b)
      | classical ?h · ?a => exact (red_classical h a)
      | alloc ?α ?n _ · ?a => exact (red_alloc (α:=α) n a)
      | drop ?α _ · tpair ?e ?a => exact (red_drop (α:=α) e a)
      | tbind (tput ?α ?a) ?k => exact (red_beta_lower (α:=α) a k)
      | tbind (tbind ?e ?k) ?l => exact (red_bind_bind e k l)
      | tbind (@tcase _ _ _ ?σ ?τ _ ?e ?e₁ ?e₂) ?k =>
          exact (red_bind_case (σ₁:=σ) (σ₂:=τ) e e₁ e₂ k)
      | tpair (tbind ?e ?k) ?b => exact (red_fst_bind e k b)
      | tpair (@tcase _ _ _ ?σ ?τ _ ?e ?e₁ ?e₂) ?b =>
          exact (red_fst_case (σ₁:=σ) (σ₂:=τ) e e₁ e₂ b)
      | tpair ?a (tbind ?e ?k) => exact (red_snd_bind a e k)
      | tpair ?a (@tcase _ _ _ ?σ ?τ _ ?e ?e₁ ?e₂) =>
          exact (red_snd_case (σ₁:=σ) (σ₂:=τ) a e e₁ e₂)
      | tpair ?a (@tunpair _ _ _ ?σ ?τ _ ?e ?e') =>
          exact (red_snd_unpair (σ₁:=σ) (σ₂:=τ) a e e')
      | shift (?f · ?a) =>
          exact (red_path (rename_call weaken f a : t = f · shift a))
      | shift (tpair ?a ?b) => exact (red_path (idpath : t = tpair (shift a) (shift b)))
      | shift (tput ?α ?a) => exact (red_path (idpath : t = tput α a))
      | shift (tvar ?x) => exact (red_path (idpath : t = tvar (there x)))
      | shift x0 => exact (red_path (idpath : t = x1))
      | shift x1 => exact (red_path (idpath : t = x2))
      | shift x2 => exact (red_path (idpath : t = tvar (there (there (there here)))))
      end
  end.

(** The types are passed on explicitly, because [Lower (fin_prod α β)] is a
    tensor product only after unfolding. *)
Ltac normalise :=
  cbv beta;
  notypeclasses refine (red_trans _ _);
  [ lazymatch goal with
    | |- ?f · _ ⟶ _ => notypeclasses refine (red_call f _); normalise
    | |- @tpair _ _ _ ?σ ?τ _ _ ⟶ _ =>
        notypeclasses refine (@red_pair _ _ _ σ τ _ _ _ _ _ _); normalise
    | |- @tunpair _ _ _ ?σ ?τ _ _ _ ⟶ _ =>
        notypeclasses refine (@red_unpair _ _ _ σ τ _ _ _ _ _ _ _); normalise
    | |- @tinl _ _ _ ?σ ?τ _ ⟶ _ => notypeclasses refine (@red_inl _ _ _ σ τ _ _ _); normalise
    | |- @tinr _ _ _ ?τ ?σ _ ⟶ _ => notypeclasses refine (@red_inr _ _ _ σ τ _ _ _); normalise
    | |- @tcase _ _ _ ?σ ?τ _ _ _ _ ⟶ _ =>
        notypeclasses refine (@red_case _ _ _ σ τ _ _ _ _ _ _ _ _ _ _); normalise
    | |- @tbind _ _ _ ?α _ _ _ ⟶ _ =>
        notypeclasses refine (@red_bind _ _ _ α _ _ _ _ _ _ _); [|intro]; normalise
    | |- _ => exact red_refl
    end
  | cbv beta;
    tryif (notypeclasses refine (red_trans _ _); [head_step|]) then normalise else exact red_refl ].

Ltac run := notypeclasses refine (red_trans _ _); [normalise | exact red_refl].

Ltac reduce :=
  notypeclasses refine (conv_reducts _ _ _ _ _); [linear | linear | normalise | normalise |];
  cbv beta; try solve [let l := fresh in intros l _; exact (conv_refl l)].

Section Triples.
  Context `{Univalence} {R : StarRing}.

  Theorem fn_ext_triple {σ₁ σ₂ σ₃ τ} (f g : σ₁ ⊗ (σ₂ ⊗ σ₃) ⊸ τ)
    : (empty_ctx ε ,, σ₁ ,, σ₂ ,, σ₃ ⊢ f · tpair x2 (tpair x1 x0) ≈ g · tpair x2 (tpair x1 x0))
      -> f ≈ᶠ g.
  Proof.
    intros p; apply fn_ext_pair.
    assert (expand : forall h : σ₁ ⊗ (σ₂ ⊗ σ₃) ⊸ τ,
               h · tpair (Δ:=ε ▹ σ₁ ▹ σ₂ ⊗ σ₃) x1 x0
               ⟶ tunpair x0 (h · tpair (shift x2) (tpair x1 x0))).
    { intros h; refine (red_trans (red_call h _) (red_call_unpair h _ _)).
      exact (red_trans (red_pair red_refl (red_eta_tensor x0)) (red_snd_unpair _ _ _)). }
    refine (conv_reducts _ _ (expand f) (expand g) (fun _ _ => _)); [linear | linear |].
    refine (conv_unpair (Γ₁:=only here) (Γ₂:=skip (∅ ,, σ₁) _) _ (conv_refl (t:=x0) 1) _).
    - exact ((tt, tt), tt).
    - apply (conv_thin (thin_keep σ₃ (thin_keep σ₂ (thin_skip (σ₂ ⊗ σ₃) thin_id)))) in p.
      by rewrite 2 rename_call in p.
  Qed.
End Triples.

Ltac compute_fn := refine (fn_ext _ _ _); reduce.
Ltac compute_fn2 := refine (fn_ext_pair _ _ _); reduce.
Ltac compute_fn3 := refine (fn_ext_triple _ _ _); reduce.
