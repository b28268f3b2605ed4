(** * Working on the two sides of a goal

    The tactics take each side of [e ≈ e'], [f ≈ᶠ g] or [Γ ⊢ t ≈ t'] to a tidy
    term, work on that, and put the result back in named syntax.

<<
    Goals.descend step     solves [?Γ ⊢ t ≈ ?t'] by [step], at each subterm in turn
    Goals.open             solves [Γ ⊢ t ≈ ?t'], with t' tidy and its calls inlined
    Goals.work tactic      runs [tactic] between the opening and the putting back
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

    Lemma by_work {Δ} {Γ : Ctx Δ} {σ} {t u t₁ u₁ t₂ u₂ : Term Δ σ}
      : Linear Γ t -> Linear Γ u -> Opens Γ t t₁ -> Opens Γ u u₁ -> Work Γ t₁ u₁ t₂ u₂
        -> (Linear Γ t₂ -> Γ ⊢ t₂ ≈ u₂) -> Γ ⊢ t ≈ u.
    Proof.
      intros lt lu p₁ q₁ [p₂ q₂] k.
      pose proof (opens_conv (p₁ lt) p₂ lt) as p; pose proof (opens_conv (q₁ lu) q₂ lu) as q.
      apply (conv_linear p); intros _ l; exact (conv_trans p (conv_trans (k l) (conv_symm q))).
    Qed.

    Lemma as_expressions {Δ} {Γ : Ctx Δ} {σ} s s' (t t' : Term Δ σ) (l : Linear Γ t) l'
      : written s t l ≈ written s' t' l' -> Γ ⊢ t ≈ t'.
    Proof. unfold QEquiv, written; by rewrite 2 erase_elaborate. Qed.

    Definition as_functions {σ τ} k k' (t t' : Term (ε ▹ σ) τ) l l'
      : written_fn k t l ≈ᶠ written_fn k' t' l' -> ∅ ,, σ ⊢ t ≈ t'
      := as_expressions (ngiven k) (ngiven k') t t' l l'.
  End Lemmas.

  (** ** One step, somewhere inside a term *)

  Ltac keep := notypeclasses refine (conv_refl _); linearity.

  Ltac same := lazymatch goal with |- ?t = ?u => Matching.term t u; exact (idpath u) end.

  (** The list [s] under a new variable, which takes the place of its term for the one after [Δ₀]. *)
  Ltac with_hole s Δ₀ σ :=
    lazymatch s with
    | @var_cons ?H ?R (Term ?Δ) ?Δ₁ ?τ ?s ?a =>
        let s := with_hole s Δ₀ σ in
        let a := lazymatch Δ₁ with Δ₀ => constr:(@x0 H R Δ σ) | _ => constr:(@shift H R Δ τ σ a) end in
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
              let rule := notypeclasses refine (@conv_case H R Δ _ _ _ _ σ₁ σ₂ τ a _ b₁ _ b₂ _ _ _ _) in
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

  Ltac open := notypeclasses refine (opens_path _ _); [Tidy.all | unforce].

  (** ** Putting the sides back *)

  Ltac finish form :=
    cbv beta;
    lazymatch goal with
    | |- _ -> @Convertible ?H ?R ?Δ ?Γ ?σ ?t ?u =>
        tryif Matching.term t u; exact (@conv_refl H R Δ Γ σ t) then idtac else
        (intros _;
         lazymatch form with
         | @Convertible => idtac
         | _ =>
             let s := Translation.display t in
             let s' := Translation.display u in
             lazymatch form with
             | @QEquiv => simple notypeclasses refine (@as_expressions H R Δ Γ σ s s' t u _ _ _)
             | @FnEquiv =>
                 lazymatch constr:((s, s')) with (ngiven ?k, ngiven ?k') =>
                   simple notypeclasses refine (@as_functions H R _ σ k k' t u _ _ _)
                 end
             end;
             [first [abstract linearity | linearity] .. | ]
         end)
    end.

  (** [tactic] solves [Work Γ t u ?t' ?u']. *)
  Ltac work name tactic :=
    let go form linear :=
      notypeclasses refine (by_work _ _ _ _ _ _);
      [linear tt | linear tt | open | open | tactic tt | ]; [.. | finish form] in
    lazymatch goal with
    | |- _ ≈ _ => unfold QEquiv; go (@QEquiv) ltac:(fun _ => exact (linear_erase _))
    | |- ?f ≈ᶠ ?g =>
        notypeclasses refine (fn_ext f g _);
        go (@FnEquiv) ltac:(fun _ => exact (linear_call _ (linear_var here)))
    | |- _ ⊢ _ ≈ _ =>
        go (@Convertible) ltac:(fun _ =>
          first [ notypeclasses refine (transport (fun t => Linear _ t) (inverse _) _);
                  [Tidy.all | linearity]
                | fail 1 name "cannot show that the sides are linear" ])
    | |- _ => fail name "needs a goal  e ≈ e',  f ≈ᶠ g  or  Γ ⊢ t ≈ t'"
    end.
End Goals.
