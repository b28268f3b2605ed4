(** * Rewriting with [≈]

<<
    qrewrite law           rewrites the first subterm that matches the left side of law
    qrewrite <- law        the same, from right to left
    qrewrite law at n      the nth; outermost first, then from left to right
    qsimpl                 normalises both sides by β and the commuting conversions
>>

    The goal is [e ≈ e'], [f ≈ᶠ g] or [Γ ⊢ t ≈ t'], and is closed if its sides
    become the same.  A law has one of these forms, or is [t ⟶ t'], or an
    equality of expressions, of terms, or of anything that they mention. *)

From HoTTQ Require Import Prelude Types.QType Laws.Notions.
From HoTTQ Require Export Surface.Goals.

Module Rewrite.
  Import Goals.

  Section Lemmas.
    Context `{Univalence} {R : StarRing} {Δ : Scope}.

    (** Put any linear term for the newest variable of an equation. *)
    Lemma conv_instance {σ τ} {Γ' : Ctx (Δ ▹ σ)} {t t' : Term (Δ ▹ σ) τ} (p : Γ' ⊢ t ≈ t')
      (a : Term Δ σ) Γ₁ Γ₂ Γ
      : Linear Γ₁ a -> Γ' = Γ₂ ,, σ -> Merge Γ₁ Γ₂ Γ -> Γ ⊢ subst1 t a ≈ subst1 t' a.
    Proof. exact (fun l q m => conv_subst1 m (conv_refl l) (conv_in p q)). Qed.

    Lemma by_law {Γ : Ctx Δ} {σ} {l r t t' : Term Δ σ}
      : Opens Γ l t -> Opens Γ r t' -> (Γ ⊢ l ≈ r) -> Γ ⊢ t ≈ t'.
    Proof.
      intros to_t to_t' p; apply (conv_linear p); intros ll lr.
      exact (conv_trans (conv_symm (to_t ll)) (conv_trans p (to_t' lr))).
    Qed.

    Lemma opens_at {Γ : Ctx Δ} {σ} {l t t' : Term Δ σ} : Opens Γ l t' -> t' = t -> Opens Γ l t.
    Proof. by intros p []. Qed.

    Definition elaborate_each {A} {Γ : Ctx Δ} {σ} (t : A -> Term Δ σ)
      (l : forall a, Linear Γ (t a)) a
      := elaborate (t a) (l a).

    Definition elaborate_each2 {A B} {Γ : Ctx Δ} {σ} (t : A -> B -> Term Δ σ)
      (l : forall a b, Linear Γ (t a b)) a b
      := elaborate (t a b) (l a b).

    Definition work_left {Γ : Ctx Δ} {σ} {t u t' : Term Δ σ} (p : Γ ⊢ t ≈ t') : Work Γ t u t' u
      := (fun _ => p, conv_refl).

    Definition work_right {Γ : Ctx Δ} {σ} {t u u' : Term Δ σ} (p : Γ ⊢ u ≈ u') : Work Γ t u t u'
      := (conv_refl, fun _ => p).

    Lemma work_paths {Γ : Ctx Δ} {σ} {t u t' u' : Term Δ σ} : (t, u) = (t', u') -> Work Γ t u t' u'.
    Proof. exact (fun p => (opens_red (red_path (ap fst p)), opens_red (red_path (ap snd p)))). Qed.
  End Lemmas.

  (** Marks the goal [G], which the law [T] is to prove, among the holes of that law. *)
  Definition Using (T G : Type) : Type := T -> G.

  (** ** A law as an equation between terms, with holes for its variables *)

  Ltac saturate law :=
    let T := type of law in
    let rec by_type T :=
      lazymatch T with
      | _ ≈ _ => law
      | _ ≈ᶠ _ => law
      | _ ⊢ _ ≈ _ => law
      | _ ⟶ _ => law
      | _ = _ => law
      | forall _ : _, _ => let law := open_constr:(law _) in saturate law
      | _ => let T := eval red in T in by_type T
      end in
    by_type T.

  Ltac convertible p :=
    let T := type of p in
    let rec by_type T :=
      lazymatch T with
      | @QEquiv ?H ?R ?Δ ?Γ ?σ (written ?s ?t ?l) (written ?s' ?t' ?l') =>
          (* The evidence of linearity is large, and is better left behind at once. *)
          constr:(@as_expressions H R Δ Γ σ s s' t t' l l' p)
      | @QEquiv _ _ ?Δ ?Γ _ ?e ?e' => constr:(p : @Convertible _ _ Δ Γ _ (erase e) (erase e'))
      | ?f ≈ᶠ ?g => open_constr:(@conv_call _ _ _ _ _ _ f g _ _ p (conv_refl _))
      | _ ⊢ _ ≈ _ => constr:(p : T)
      | _ ⟶ _ => open_constr:(p _ _)
      | paths (A:=QExp _ _) _ _ => convertible (qequiv_path p)
      | paths (A:=Term _ _) _ _ => open_constr:(red_path p _ _)
      | _ => let T := eval red in T in by_type T
      end in
    by_type T.

  (** Moves the equation [p] to the scope [Δ], with a hole for each of its last live variables
      if [general] is [true].  Otherwise those are the variables of [Δ] itself. *)
  Ltac move_to general Δ p :=
    lazymatch type of p with
    | @Convertible _ _ ?Δp ?Γ _ _ _ =>
        let base := Scopes.base Δp in
        let _ := match goal with _ => try (is_evar base; Matching.unify_with base Δ) end in
        let rec thinning Δp Γ :=
          match goal with
          | _ => lazymatch Δp with ?Δp ▹ ?σ => lazymatch Γ with ?Γ ,, _ =>
                   let θ := thinning Δp Γ in constr:(thin_keep σ θ)
                 end end
          | _ => Scopes.thinning Δp Δ
          end in
        let rec fill θ p :=
          lazymatch θ with
          | @thin_keep _ _ _ ?Δ' ?σ ?θ =>
              let a := open_constr:(_ : Term Δ σ) in
              let a := Scopes.weaken_to Δ' a in
              let p := open_constr:(conv_instance p a _ _ _ _ _ _) in fill θ p
          | _ => p
          end in
        let θ := lazymatch general with
                 | true => thinning Δp Γ
                 | false => lazymatch Γ with _ ,, _ => Scopes.thinning Δp Δ end
                 end in
        lazymatch θ with
        | thin_id => p
        | _ => let p := constr:(conv_thin θ p) in fill θ p
        end
    end.

  Ltac directed forward p := lazymatch forward with true => p | false => constr:(conv_symm p) end.

  (** An unknown expression is an unknown term that is linear. *)
  Ltac expose_hole :=
    lazymatch goal with
    | |- Using _ _ => idtac
    | |- QExp _ _ => simple notypeclasses refine (elaborate _ _)
    | |- _ -> QExp _ _ => simple notypeclasses refine (elaborate_each _ _)
    | |- _ -> _ -> QExp _ _ => simple notypeclasses refine (elaborate_each2 _ _)
    | |- _ => idtac
    end.

  (** ** Matching *)

  (** Runs [continue] on what [Goals.open] will make of [l], once its holes are filled. *)
  Ltac with_pattern l continue :=
    let rec unforced l :=
      lazymatch l with
      | context C [@forced] => let l := context C [@call] in unforced l
      | _ => l
      end in
    let A := type of l in
    let tidy := hole A in
    aside (@paths A l tidy) ltac:(fun _ => Tidy.all) ltac:(fun _ =>
      let tidy := unforced tidy in
      lazymatch tidy with
      | context [@call] =>
          let inlined := hole A in
          aside (tidy ⟶ inlined) ltac:(fun _ => Reduce.calls) ltac:(fun _ => continue inlined)
      | _ => continue tidy
      end).

  Ltac match_law t :=
    lazymatch goal with
    | |- Using (@Convertible _ _ _ _ ?σ ?l _) (@Convertible _ _ _ _ ?τ _ _) =>
        Matching.qtype σ τ;
        with_pattern l ltac:(fun wanted =>
          Matching.term wanted t;
          (* A substitution into a hole may have waited for the rest of the match. *)
          lazymatch wanted with
          | context [@subst] => with_pattern l ltac:(fun wanted => Matching.term wanted t)
          | _ => idtac
          end)
    | |- _ => idtac
    end.

  (** Turns the goal into [Using T G] and the holes of [T], which is the law in the scope [Δ]. *)
  Ltac instantiate_law general forward law Δ :=
    unshelve (
      let p := law tt in
      let p := saturate p in
      let p := convertible p in
      let p := move_to general Δ p in
      let p := directed forward p in
      let T := type of p in
      lazymatch goal with |- ?G => notypeclasses refine ((_ : Using T G) p) end);
    expose_hole.

  (** The outline of the side of the law that is to be matched, if that can be told beforehand. *)
  Ltac outline_of forward law Δ :=
    let shape := hole Matching.Outline in
    let record absurd :=
      lazymatch goal with
      | |- Using (_ ⊢ ?l ≈ _) _ =>
          idtac; unshelve (idtac; with_pattern l ltac:(fun wanted =>
            let found := Matching.outline absurd wanted in unify shape found))
      | |- _ => idtac
      end in
    (* The holes of this trial are filled from an absurd hypothesis, so that none is left over. *)
    let trial _ :=
      let absurd := fresh "absurd" in
      intros absurd; instantiate_law true forward law Δ; [record absurd ..]; [case absurd ..] in
    let _ := match goal with
             | _ => aside (Empty -> Unit) trial ltac:(fun _ => idtac)
             | _ => unify shape Matching.anything
             end in
    shape.

  (** ** The side conditions *)

  Ltac known t := assert_fails (has_evar t).

  Ltac side_condition :=
    cbv beta zeta;
    lazymatch goal with
    | |- Linear _ ?t => known t; linearity
    | |- forall _, Linear _ _ => intro; side_condition
    | |- forall _ _, Linear _ _ => intro; side_condition
    | |- Merge ?Γ₁ ?Γ₂ _ => tryif (known Γ₁; known Γ₂) then Contexts.merge else idtac
    | |- paths (A:=Ctx _) ?Γ _ => tryif known Γ then Contexts.fit else idtac
    | |- _ => idtac
    end.

  Ltac conclude :=
    lazymatch goal with
    | |- Using ?T _ =>
        notypeclasses refine (by_law (opens_at _ _) _);
        [open | same | open]
    | |- _ => shelve
    end.

  (** Solves the goal by [tactic], and then runs [test], which needs a goal to run in. *)
  Ltac checked tactic test :=
    lazymatch goal with |- ?G => notypeclasses refine ((fun (p : G) (_ : Unit) => p) _ _) end;
    [tactic tt | test tt; exact tt].

  (** Solves [?Γ ⊢ t ≈ ?t'] by the law, at the head of [t]. *)
  Ltac at_head forward law outline t :=
    lazymatch goal with
    | |- @Convertible _ _ ?Δ _ _ _ ?t' =>
        let attempt general :=
          checked
            ltac:(fun _ =>
              instantiate_law general forward law Δ; match_law t;
              [try exact _ ..]; do 8 side_condition; conclude)
            ltac:(fun _ => known t') in
        Matching.fits outline t; once first [attempt true | attempt false]
    end.

  (** ** The whole goal *)

  Ltac unseen result seen :=
    lazymatch seen with
    | (?seen, ?earlier) => assert_fails (constr_eq result earlier); unseen result seen
    | _ => idtac
    end.

  (** Solves [Work Γ t u ?t' ?u'] by the [n]th rewriting that gives something new. *)
  Ltac nth step n seen :=
    lazymatch goal with
    | |- @Work ?H ?R ?Δ ?Γ ?σ ?t ?u ?t' ?u' =>
        let search t' u' :=
          once checked
            ltac:(fun _ =>
              (notypeclasses refine (work_left _) + notypeclasses refine (work_right _));
              somewhere step)
            ltac:(fun _ => unseen (t', u') seen) in
        lazymatch n with
        | S O => search t' u'
        | S ?n =>
            let T := open_constr:(@Work H R Δ Γ σ t u _ _) in
            lazymatch T with
            | Work _ _ _ ?t' ?u' =>
                aside T ltac:(fun _ => search t' u') ltac:(fun _ => nth step n (seen, (t', u')))
            end
        end
    end.

  Ltac is_about_host law :=
    assert_succeeds (
      idtac;
      let p := law tt in
      let p := saturate p in
      lazymatch type of p with
      | paths (A:=QExp _ _) _ _ => fail
      | paths (A:=Term _ _) _ _ => fail
      | _ = _ => idtac
      end).

  Ltac run forward law n :=
    let host := lazymatch forward with
                | true => ltac:(fun _ => let p := law tt in rewrite p)
                | false => ltac:(fun _ => let p := law tt in rewrite <- p)
                end in
    tryif assert_succeeds (idtac; let p := law tt in let p := saturate p in idtac) then idtac else
      (let p := law tt in fail "qrewrite needs a law that ends in an equation, and not" p);
    unshelve work ident:(qrewrite) true ltac:(fun _ =>
      tryif is_about_host law
      then notypeclasses refine (work_paths _); host tt; reflexivity
      else first [ lazymatch goal with |- @Work _ _ ?Δ _ _ _ _ _ _ =>
                     let outline := outline_of forward law Δ in
                     nth ltac:(at_head forward law outline) n tt
                   end
                 | fail 1 "qrewrite found no subterm to rewrite"
                        "(if the law has a variable that the match does not fix, give it)" ]).

  Ltac simplify :=
    work ident:(qsimpl) false
      ltac:(fun _ => split; notypeclasses refine (opens_red _); Reduce.fully).
End Rewrite.

Tactic Notation "qrewrite" uconstr(law) :=
  Rewrite.run true ltac:(fun _ => open_constr:(law)) (S O).
Tactic Notation "qrewrite" "<-" uconstr(law) :=
  Rewrite.run false ltac:(fun _ => open_constr:(law)) (S O).
Tactic Notation "qrewrite" uconstr(law) "at" int_or_var(n) :=
  Rewrite.run true ltac:(fun _ => open_constr:(law))
    constr:(ltac:(do n refine (S _); exact O)).
Tactic Notation "qrewrite" "<-" uconstr(law) "at" int_or_var(n) :=
  Rewrite.run false ltac:(fun _ => open_constr:(law))
    constr:(ltac:(do n refine (S _); exact O)).

Ltac qsimpl := Rewrite.simplify.
