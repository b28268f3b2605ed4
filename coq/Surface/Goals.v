(** * Working on the two sides of a goal

    The tactics take each side of [e ≈ e'], [f ≈ᶠ g] or [Γ ⊢ t ≈ t'] to a tidy
    term, work on that, and put the result back in named syntax.

<<
    Goals.descend step     solves [?Γ ⊢ t ≈ ?t'] by [step], at each subterm in turn
    Goals.open             solves [Γ ⊢ t ≈ ?t'], with t' tidy and its calls inlined
    Goals.work …           runs a tactic between the opening and the putting back
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Surface.Translation Surface.Reduce Surface.Matching.

Module Goals.
  Section Lemmas.
    Context `{Univalence} {R : StarRing}.

    Lemma conv_in {Δ} {Γ Γ' : Ctx Δ} {σ} {t t' : Term Δ σ} : (Γ' ⊢ t ≈ t') -> Γ' = Γ -> Γ ⊢ t ≈ t'.
    Proof. by intros p []. Qed.

    Lemma conv_if {Δ} (Γ : Ctx Δ) σ (c : Bool) (e e' d d' : Term Δ σ)
      : (Γ ⊢ e ≈ d) -> (Γ ⊢ e' ≈ d') -> Γ ⊢ (if c then e else e') ≈ (if c then d else d').
    Proof. by destruct c. Qed.

    Lemma conv_forced {Δ} (Γ : Ctx Δ) σ τ (f : σ ⊸ τ) t : Linear Γ t -> Γ ⊢ forced f t ≈ f · t.
    Proof. exact (fun l => conv_symm (conv_beta_let (merge_empty_r Γ) l (linear_open_body f))). Qed.

    (** Rewriting [a] in [t], which is [u{a/x}] once that is tidied. *)
    Lemma conv_entry {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} {σ τ} (u u₁ : Term (Δ ▹ σ) τ) t t₁ t' a a'
      : Merge Γ₁ Γ₂ Γ -> u = u₁ -> subst1 u₁ a = t₁ -> (Γ₁ ⊢ a ≈ a') -> (Γ₂ ,, σ ⊢ u₁ ≈ u₁)
        -> t₁ = t -> subst1 u₁ a' = t' -> Γ ⊢ t ≈ t'.
    Proof. intros m _ [] p q [] []; exact (conv_subst1 m p q). Qed.

    (** [t ≈ t'], given that [t] is linear in [Γ]. *)
    Definition Opens {Δ} (Γ : Ctx Δ) {σ} (t t' : Term Δ σ) : Type := Linear Γ t -> Γ ⊢ t ≈ t'.

    Lemma opens_path {Δ} {Γ : Ctx Δ} {σ} {t u v : Term Δ σ} : t = u -> Opens Γ u v -> Opens Γ t v.
    Proof. by intros []. Qed.

    Lemma opens_conv {Δ} {Γ : Ctx Δ} {σ} {t u v : Term Δ σ}
      : (Γ ⊢ t ≈ u) -> Opens Γ u v -> Opens Γ t v.
    Proof. intros p q _; apply (conv_linear p); intros _ l; exact (conv_trans p (q l)). Qed.

    Lemma opens_red {Δ} {Γ : Ctx Δ} {σ} {t u : Term Δ σ} : t ⟶ u -> Opens Γ t u.
    Proof. exact (fun p => p Γ). Qed.

    (** The work on two sides.  What is left to do depends on where they end. *)
    Definition Work {Δ} (Γ : Ctx Δ) {σ} (t u t' u' : Term Δ σ) : Type
      := Opens Γ t t' * Opens Γ u u'.

    Lemma conv_opens {Δ} {Γ : Ctx Δ} {σ} {t t₁ t₂ : Term Δ σ}
      : Linear Γ t -> Opens Γ t t₁ -> Opens Γ t₁ t₂ -> Γ ⊢ t ≈ t₂.
    Proof. exact (fun l p q => opens_conv (p l) q l). Qed.

    Lemma conv_meet {Δ} {Γ : Ctx Δ} {σ} {t u t' u' : Term Δ σ}
      : (Γ ⊢ t ≈ t') -> (Γ ⊢ u ≈ u') -> t' = u' -> Γ ⊢ t ≈ u.
    Proof. intros p q r; destruct r; exact (conv_trans p (conv_symm q)). Qed.

    Lemma as_expressions {Δ} {Γ : Ctx Δ} {σ} s s' (t t' : Term Δ σ) (l : Linear Γ t) l'
      : written s t l ≈ written s' t' l' -> Γ ⊢ t ≈ t'.
    Proof. unfold QEquiv, written; by rewrite 2 erase_elaborate. Qed.

    Lemma conv_written_fn {σ τ} k (t : Term (ε ▹ σ) τ) l
      : empty_ctx ε ,, σ ⊢ written_fn k t l · tvar here ≈ t.
    Proof.
      exact (transport (Convertible _ _) (erase_elaborate t l) (conv_call_x0 (written_fn k t l))).
    Qed.

    Lemma replace_expression {Δ} {Γ : Ctx Δ} {σ} (e e' : QExp Γ σ) s t
      : (Γ ⊢ erase e ≈ t) -> forall l, written s t l ≈ e' -> e ≈ e'.
    Proof. intros p l; unfold QEquiv, written; rewrite erase_elaborate; exact (conv_trans p). Qed.

    Definition replace_function {σ τ} (f g : σ ⊸ τ) k t (p : empty_ctx ε ,, σ ⊢ f · x0 ≈ t)
      : forall l, written_fn k t l ≈ᶠ g -> f ≈ᶠ g
      := replace_expression (body f) (body g) _ t (conv_trans (conv_symm (conv_call_x0 f)) p).
  End Lemmas.

  (** ** One step, somewhere inside a term *)

  Ltac keep := notypeclasses refine (conv_refl _); linearity.

  Ltac same := lazymatch goal with |- ?t = ?u => Matching.term t u; exact (idpath u) end.

  (** The list [s] under a new variable, which stands for its term at the level of [Δ₀]. *)
  Ltac with_hole s Δ₀ σ :=
    lazymatch s with
    | @var_cons ?H ?R (Term ?Δ) ?Δ₁ ?τ ?s ?a =>
        let s := with_hole s Δ₀ σ in
        let a := lazymatch Δ₁ with
                 | Δ₀ => constr:(@x0 H R Δ σ)
                 | _ => constr:(@shift H R Δ τ σ a)
                 end in
        constr:(@var_cons H R (Term (Δ ▹ σ)) Δ₁ τ s a)
    | @var_nil ?H ?R (Term ?Δ) => constr:(@var_nil H R (Term (Δ ▹ σ)))
    | thin_sub ?θ => constr:(thin_sub (thin_skip σ θ))
    end.

  (** Succeeds once for each subterm at which [step] does: outermost first, then left to right. *)
  Ltac descend step :=
    let inside := notypeclasses refine (conv_in _ _); [descend step | Contexts.fit] in
    let both rule :=
      (rule tt; [ | descend step | keep]; Contexts.merge)
      + (rule tt; [ | | inside]; [ | keep]; Contexts.merge) in
    cbv beta;
    lazymatch goal with
    | |- @Convertible ?H ?R ?Δ _ _ ?t _ =>
        step t
        + lazymatch t with
          | @tlet _ _ _ ?σ ?τ ?a ?b =>
              both ltac:(fun _ => notypeclasses refine (@conv_let H R Δ _ _ _ _ σ τ a _ b _ _ _))
          | @tpair _ _ _ ?σ ?τ ?a ?b =>
              both ltac:(fun _ => notypeclasses refine (@conv_pair H R Δ _ _ _ _ σ τ a _ b _ _ _))
          | @tunpair _ _ _ ?σ₁ ?σ₂ ?τ ?a ?b =>
              both ltac:(fun _ =>
                notypeclasses refine (@conv_unpair H R Δ _ _ _ _ σ₁ σ₂ τ a _ b _ _ _))
          | @tcase _ _ _ ?σ₁ ?σ₂ ?τ ?a ?b₁ ?b₂ =>
              let rule :=
                notypeclasses refine (@conv_case H R Δ _ _ _ _ σ₁ σ₂ τ a _ b₁ _ b₂ _ _ _ _) in
              ((rule; [ | descend step | | ]) + (rule; [ | | inside | ]) + (rule; [ | | | inside]));
              [ | keep | keep]; Contexts.merge
          | @tbind _ _ _ ?α ?τ ?a ?f =>
              let c := Scopes.binder_name f in
              both ltac:(fun _ =>
                notypeclasses refine (@conv_bind H R Δ _ _ _ _ α τ a _ f _ _ _);
                [ | | intros c; cbv beta])
          | @tinl _ _ _ ?σ ?τ ?a => notypeclasses refine (@conv_inl H R Δ _ σ τ a _ _); descend step
          | @tinr _ _ _ ?τ ?σ ?a => notypeclasses refine (@conv_inr H R Δ _ σ τ a _ _); descend step
          | @transport _ _ ?σ ?τ ?U ?a =>
              notypeclasses refine (@conv_transport H R Δ _ σ τ U a _ _); descend step
          | @call _ _ _ ?σ ?τ ?f ?a =>
              notypeclasses refine (@conv_call H R Δ _ σ τ f f a _ (reflexive_fnequiv f) _);
              descend step
          | if ?c then ?a else ?b =>
              let rule := notypeclasses refine (@conv_if H R Δ _ _ c a b _ _ _ _) in
              ((rule; [descend step | ]) + (rule; [ | descend step])); keep
          | subst ?s ?u =>
              let rec entry r :=
                lazymatch r with
                | @var_cons _ _ _ ?Δ₀ ?σ ?r ?a =>
                    entry r
                    + (let s := with_hole s Δ₀ σ in
                       notypeclasses refine (@conv_entry H R Δ _ _ _ σ _ (subst s u) _ t _ _ a _
                                               _ _ _ _ _ _ _);
                       [ | | | descend step | | | ];
                       [ | Tidy.all | Tidy.all | keep | same | Tidy.all ]; Contexts.merge)
                end in
              entry s
          end
    end.

  (** Solves [Γ ⊢ t ≈ ?t'], where [Γ] is known. *)
  Ltac somewhere step := notypeclasses refine (conv_in _ _); [descend step | Contexts.fit].

  (** ** Opening a term *)

  Ltac unforce :=
    lazymatch goal with
    | |- Opens _ ?t _ =>
        lazymatch t with
        | context [@forced] =>
            notypeclasses refine (opens_conv _ _);
            [ once somewhere ltac:(fun t =>
                lazymatch t with
                | @forced _ _ _ ?σ ?τ ?f ?a =>
                    notypeclasses refine (conv_forced _ σ τ f a _); Linearity.infer
                end)
            | unforce ]
        | _ => notypeclasses refine (opens_red _); Reduce.calls
        end
    end.

  Ltac open :=
    try lazymatch goal with
        | |- Opens _ (@written_fn ?H ?R ?σ ?τ ?k ?t ?l · tvar here) _ =>
            notypeclasses refine (opens_conv (@conv_written_fn H R σ τ k t l) _)
        end;
    notypeclasses refine (opens_path _ _); [Tidy.all | unforce].

  (** ** Putting the sides back *)

  Ltac hole A := lazymatch open_constr:(@idpath A _) with idpath ?x => x end.

  (** Proves [T] by [tactic] and gives the proof to [continue], on the same goal. *)
  Ltac aside T tactic continue :=
    lazymatch goal with
    | |- _ =>
        let box := hole (prod T Unit) in
        unshelve (idtac; let proof := hole T in Matching.unify_with box (proof, tt));
        [> tactic tt
         | lazymatch goal with |- _ => lazymatch box with (?proof, _) => continue proof end end ]
    end.

  Ltac flip :=
    lazymatch goal with
    | |- ?e ≈ ?e' => notypeclasses refine (symmetric_qequiv e' e _)
    | |- ?f ≈ᶠ ?g => notypeclasses refine (symmetric_fnequiv g f _)
    | |- _ => notypeclasses refine (conv_symm _)
    end.

  (** Replaces the left side of the goal by [t], to which [p] relates it. *)
  Ltac replace_left t p :=
    let linear := first [abstract linearity | linearity] in
    lazymatch goal with
    | |- ?e ≈ ?e' =>
        let s := Translation.display t in
        simple notypeclasses refine (replace_expression e e' s t p _ _); [linear | ]
    | |- ?f ≈ᶠ ?g =>
        lazymatch Translation.display t with ngiven ?k =>
          simple notypeclasses refine (replace_function f g k t p _ _); [linear | ]
        end
    | |- _ => notypeclasses refine (conv_trans p _)
    end.

  (** Whether [side] is shown as well as the tidy term [t] could show it. *)
  Ltac shows side t :=
    lazymatch side with
    | written _ ?u _ => constr_eq t u
    | written_fn _ ?u _ => constr_eq t u
    | _ => lazymatch t with side · _ => idtac | erase side => idtac | side => idtac end
    end.

  (** [tactic] solves [Work Γ t u ?t' ?u'].  A side that it leaves alone is kept as it is if
      [spare] is [true], or if opening it changed nothing. *)
  Ltac work name spare tactic :=
    let go H R Δ Γ σ side side' t u linear extensionality :=
      let A := constr:(@Term H R Δ σ) in
      let t₁ := hole A in let t₂ := hole A in
      let u₁ := hole A in let u₂ := hole A in
      aside (@Opens H R Δ Γ σ t t₁) ltac:(fun _ => open) ltac:(fun open_t =>
      aside (@Opens H R Δ Γ σ u u₁) ltac:(fun _ => open) ltac:(fun open_u =>
      aside (@Work H R Δ Γ σ t₁ u₁ t₂ u₂) tactic ltac:(fun steps =>
      aside (@Linear H R Δ Γ σ t) linear ltac:(fun linear_t =>
      aside (@Linear H R Δ Γ σ u) linear ltac:(fun linear_u =>
        let t₂ := eval cbv beta in t₂ in
        let u₂ := eval cbv beta in u₂ in
        let p := uconstr:(@conv_opens H R Δ Γ σ t t₁ t₂ linear_t open_t (fst steps)) in
        let q := uconstr:(@conv_opens H R Δ Γ σ u u₁ u₂ linear_u open_u (snd steps)) in
        let kept side before after :=
          first [lazymatch spare with true => constr_eq before after end | shows side after] in
        first [ Matching.term t₂ u₂; extensionality tt;
                notypeclasses refine (conv_meet p q _); exact (idpath u₂)
              | first [kept side t₁ t₂ | replace_left t₂ p];
                first [kept side' u₁ u₂ | flip; replace_left u₂ q; flip] ]))))) in
    lazymatch goal with
    | |- @QEquiv ?H ?R ?Δ ?Γ ?σ ?e ?e' =>
        go H R Δ Γ σ e e' (erase e) (erase e')
          ltac:(fun _ => exact (linear_erase _)) ltac:(fun _ => unfold QEquiv)
    | |- @FnEquiv ?H ?R ?σ ?τ ?f ?g =>
        let x := constr:(@tvar H R (ε ▹ σ) σ here) in
        go H R (ε ▹ σ) (@empty_ctx H R ε ,, σ) τ f g (f · x) (g · x)
          ltac:(fun _ => exact (linear_call _ (linear_var here)))
          ltac:(fun _ => notypeclasses refine (fn_ext f g _))
    | |- @Convertible ?H ?R ?Δ ?Γ ?σ ?t ?u =>
        go H R Δ Γ σ t u t u
          ltac:(fun _ =>
            first [ notypeclasses refine (transport (@Linear H R Δ Γ σ) (inverse _) _);
                    [Tidy.all | linearity]
                  | fail 1 name "cannot show that both sides are linear" ])
          ltac:(fun _ => idtac)
    | |- _ => fail 0 name "needs a goal  e ≈ e',  f ≈ᶠ g  or  Γ ⊢ t ≈ t'"
    end.
End Goals.
