(** * Carrying out substitutions

    Substitution does not compute past a unitary, a call or an unknown term.
    These tactics carry it out by lemmas, down to the forms of [Surface.Nodes].

<<
    Tidy.all      solves [t = ?t'], unfolding definitions and erasing expressions
    Tidy.push     solves [subst s t = ?t'], when t and the terms of s are tidy
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Surface.Nodes.

Module Tidy.
  Section Lemmas.
    Context `{Univalence} {R : StarRing} {Δ Δ' : Scope} (s : Sub Δ Δ').

    Lemma push_let σ τ (e : Term Δ σ) (e' : Term _ τ) d d'
      : subst s e = d -> subst (lift_sub s) e' = d' -> subst s (tlet e e') = tlet d d'.
    Proof. by intros [] []. Qed.

    Lemma push_pair σ τ (e : Term Δ σ) (e' : Term Δ τ) d d'
      : subst s e = d -> subst s e' = d' -> subst s (tpair e e') = tpair d d'.
    Proof. by intros [] []. Qed.

    Lemma push_unpair σ₁ σ₂ τ e (e' : Term (Δ ▹ σ₁ ▹ σ₂) τ) d d'
      : subst s e = d -> subst (lift_sub (lift_sub s)) e' = d'
        -> subst s (tunpair e e') = tunpair d d'.
    Proof. by intros [] []. Qed.

    Lemma push_inl σ τ (e : Term Δ σ) d : subst s e = d -> subst s (tinl τ e) = tinl τ d.
    Proof. by intros []. Qed.

    Lemma push_inr τ σ (e : Term Δ σ) d : subst s e = d -> subst s (tinr τ e) = tinr τ d.
    Proof. by intros []. Qed.

    Lemma push_case σ₁ σ₂ τ e (e₁ : Term (Δ ▹ σ₁) τ) (e₂ : Term (Δ ▹ σ₂) τ) d d₁ d₂
      : subst s e = d -> subst (lift_sub s) e₁ = d₁ -> subst (lift_sub s) e₂ = d₂
        -> subst s (tcase e e₁ e₂) = tcase d d₁ d₂.
    Proof. by intros [] [] []. Qed.

    Lemma push_bind (α : FinType) τ e (f : α -> Term Δ τ) d g
      : subst s e = d -> (forall a, subst s (f a) = g a) -> subst s (tbind e f) = tbind d g.
    Proof. apply path_tbind. Qed.

    Lemma push_transport σ τ (U : σ = τ) (e : Term Δ σ) d
      : subst s e = d -> subst s (U # e) = U # d.
    Proof. intros []; apply subst_transport. Qed.

    Lemma push_call σ τ (f : σ ⊸ τ) e d : subst s e = d -> subst s (f · e) = f · d.
    Proof. intros []; apply subst_call. Qed.

    Lemma push_forced σ τ (f : σ ⊸ τ) e d : subst s e = d -> subst s (forced f e) = forced f d.
    Proof.
      intros []; refine (subst_subst _ _ _ @ subst_open_body _ f @ _).
      exact (subst_open_body (var_cons id_sub (subst s e)) f)^.
    Qed.

    Lemma push_if σ (c : Bool) (e e' : Term Δ σ) d d'
      : subst s e = d -> subst s e' = d' -> subst s (if c then e else e') = if c then d else d'.
    Proof. by destruct c. Qed.

    (** [s'] lists the terms of [r], each under [s]. *)
    Definition Composite {Δ₀} (r : Sub Δ₀ Δ) (s' : Sub Δ₀ Δ') : Type
      := forall τ x, subst s (r τ x) = s' τ x.

    Lemma composite_nil (r : Sub ε Δ) : Composite r var_nil.
    Proof. exact (fun τ x => Empty_rec (var_nil τ x)). Qed.

    Lemma composite_cons Δ₀ σ (r : Sub (Δ₀ ▹ σ) Δ) s' a
      : Composite (fun τ x => r τ (there x)) s' -> subst s (r σ here) = a
        -> Composite r (var_cons s' a).
    Proof. intros p q; unfold Composite; by split_var. Qed.

    Lemma push_unknown Δ₀ σ (r : Sub Δ₀ Δ) (t : Term Δ₀ σ) s' t'
      : Composite r s' -> subst s' t = t' -> subst s (subst r t) = t'.
    Proof. intros p []; exact (subst_subst_as t r s s' p). Qed.

    Lemma push_bare σ (t : Term Δ σ) t' : subst s (subst id_sub t) = t' -> subst s t = t'.
    Proof. by rewrite subst_id. Qed.

    Lemma path_if σ (c : Bool) (e e' d d' : Term Δ σ)
      : e = d -> e' = d' -> (if c then e else e') = if c then d else d'.
    Proof. by destruct c. Qed.

    Lemma erase_if (Γ : Ctx Δ) σ (c : Bool) (e e' : QExp Γ σ)
      : erase (if c then e else e') = if c then erase e else erase e'.
    Proof. by destruct c. Qed.

    Lemma subst_by σ s' (t t' : Term Δ σ) u : s = s' -> t = t' -> subst s' t' = u -> subst s t = u.
    Proof. by intros [] []. Qed.
  End Lemmas.

  (** Splits [t = ?t'] at the head of [t], or else runs [other]. *)
  Ltac congruence other :=
    lazymatch goal with
    | |- ?t = _ =>
        lazymatch t with
        | @tlet ?H ?R ?Δ ?σ ?τ _ _ => notypeclasses refine (ap011 (@tlet H R Δ σ τ) _ _)
        | @tpair ?H ?R ?Δ ?σ ?τ _ _ => notypeclasses refine (ap011 (@tpair H R Δ σ τ) _ _)
        | @tunpair ?H ?R ?Δ ?σ₁ ?σ₂ ?τ _ _ =>
            notypeclasses refine (ap011 (@tunpair H R Δ σ₁ σ₂ τ) _ _)
        | @tcase ?H ?R ?Δ ?σ₁ ?σ₂ ?τ ?e ?e₁ ?e₂ =>
            notypeclasses refine (@path_tcase H R Δ σ₁ σ₂ τ e _ e₁ _ e₂ _ _ _ _)
        | @tbind ?H ?R ?Δ ?α ?τ ?e ?f =>
            let c := Scopes.binder_name f in
            notypeclasses refine (@path_tbind H R Δ α τ e _ f _ _ _); [|intros c; cbv beta]
        | @tinl ?H ?R ?Δ ?σ ?τ _ => notypeclasses refine (ap (@tinl H R Δ σ τ) _)
        | @tinr ?H ?R ?Δ ?σ ?τ _ => notypeclasses refine (ap (@tinr H R Δ σ τ) _)
        | @transport ?A ?P ?σ ?τ ?U _ => notypeclasses refine (ap (@transport A P σ τ U) _)
        | @call ?H ?R ?Δ ?σ ?τ ?f _ => notypeclasses refine (ap (@call H R Δ σ τ f) _)
        | @forced ?H ?R ?Δ ?σ ?τ ?f _ => notypeclasses refine (ap (@forced H R Δ σ τ f) _)
        | if ?c then ?e else ?e' => notypeclasses refine (path_if _ c e e' _ _ _ _)
        | _ => other t
        end
    end.

  (** Solves [t = ?t'] with [u], which is [t] by definition. *)
  Ltac answer u :=
    lazymatch goal with
    | |- @paths ?A _ ?t' =>
        let _ := open_constr:(@idpath A u : t' = u) in exact_no_check (@idpath A u)
    end.

  (** Replaces [t] in [t = ?t'] by [u], which is [t] by definition. *)
  Ltac unfold_to u :=
    lazymatch goal with |- @paths ?A _ ?t' => change_no_check (@paths A u t') end.

  Ltac under_binder σ t :=
    lazymatch t with
    | tvar ?x => constr:(tvar (there (τ:=σ) x))
    | named_var ?n ?x => constr:(named_var n (there (τ:=σ) x))
    | _ => constr:(shift (τ:=σ) t)
    end.

  (** The term that [s] puts for [x]: a tidy one, perhaps under [shift]s. *)
  Ltac lookup s x :=
    lazymatch s with
    | var_cons ?s ?a => lazymatch x with here => a | there ?y => lookup s y end
    | @lift_sub ?H ?R _ ?Δ' ?σ ?s =>
        lazymatch x with
        | here => constr:(tvar (@here H R Δ' σ))
        | there ?y => let t := lookup s y in under_binder σ t
        end
    | _ =>
        eval lazy beta iota
          delta [id_sub thin_sub ren_sub thin_var weaken lift_ren var_cons var_case] in (s _ x)
    end.

  (** Whether the list [s] puts for each variable that same variable. *)
  Ltac is_inclusion s :=
    lazymatch s with
    | @var_cons _ _ _ ?Δ _ ?s ?a =>
        let x := lazymatch a with tvar ?x => x | named_var _ ?x => x end in
        let n := Scopes.level x in
        lazymatch Scopes.depth Δ with n => is_inclusion s end
    | _ => idtac
    end.

  Ltac pointwise :=
    lazymatch goal with
    | |- forall _ (_ : Var ε _), _ => exact (fun τ x => Empty_rec (var_nil τ x))
    | |- _ => first [exact (fun _ _ => idpath) | split_var; [pointwise | exact idpath]]
    end.

  (** Solves [subst s t = ?t'] for an unknown [t] and a list [s]. *)
  Ltac settle :=
    lazymatch goal with
    | |- @subst _ _ _ ?Δ' ?s _ ?t = _ =>
        first
          [ is_inclusion s;
            lazymatch Scopes.weaken_to Δ' t with
            | weakened ?θ t =>
                notypeclasses refine (subst_ext s (thin_sub θ) t _ : _ = weakened θ t)
            | _ => notypeclasses refine (subst_identity t s _)
            end;
            pointwise
          | answer (subst s t) ]
    end.

  Ltac push :=
    lazymatch goal with
    | |- @subst ?H ?R ?Δ ?Δ' ?s _ ?t = _ =>
        lazymatch t with
        | tvar ?x => let u := lookup s x in unfold_to u; shifted
        | named_var ?n ?x =>
            lazymatch lookup s x with
            | tvar ?y => answer (named_var n y)
            | ?u => unfold_to u; shifted
            end
        | tput ?α ?a => answer (@tput H R Δ' α a)
        | @tlet _ _ _ ?σ ?τ ?e ?e' => notypeclasses refine (push_let s σ τ e e' _ _ _ _); push
        | @tpair _ _ _ ?σ ?τ ?e ?e' => notypeclasses refine (push_pair s σ τ e e' _ _ _ _); push
        | @tunpair _ _ _ ?σ₁ ?σ₂ ?τ ?e ?e' =>
            notypeclasses refine (push_unpair s σ₁ σ₂ τ e e' _ _ _ _); push
        | @tinl _ _ _ ?σ ?τ ?e => notypeclasses refine (push_inl s σ τ e _ _); push
        | @tinr _ _ _ ?σ ?τ ?e => notypeclasses refine (push_inr s σ τ e _ _); push
        | @tcase _ _ _ ?σ₁ ?σ₂ ?τ ?e ?e₁ ?e₂ =>
            notypeclasses refine (push_case s σ₁ σ₂ τ e e₁ e₂ _ _ _ _ _ _); push
        | @tbind _ _ _ ?α ?τ ?e ?f =>
            let c := Scopes.binder_name f in
            notypeclasses refine (push_bind s α τ e f _ _ _ _); [|intros c; cbv beta]; push
        | @transport _ _ ?σ ?τ ?U ?e => notypeclasses refine (push_transport s σ τ U e _ _); push
        | @call _ _ _ ?σ ?τ ?f ?e => notypeclasses refine (push_call s σ τ f e _ _); push
        | @forced _ _ _ ?σ ?τ ?f ?e => notypeclasses refine (push_forced s σ τ f e _ _); push
        | if ?c then ?e else ?e' => notypeclasses refine (push_if s _ c e e' _ _ _ _); push
        | weakened ?θ ?u => unknown s (thin_sub θ) u
        | subst ?r ?u => unknown s r u
        | _ => notypeclasses refine (push_bare s _ t _ _); unknown s (@id_sub H R Δ) t
        end
    end

  with unknown s r u :=
    notypeclasses refine (push_unknown s _ _ r u _ _ _ _); [compose s r | settle]

  (** The list starts where the composite stops being an inclusion. *)
  with compose s r :=
    lazymatch goal with
    | |- @Composite _ _ _ _ _ ε _ _ => notypeclasses refine (composite_nil s _)
    | |- @Composite ?H ?R _ ?Δ' _ ?Δ₀ _ _ =>
        tryif lazymatch r with var_cons _ _ => fail | _ => idtac end;
              let θ := Scopes.thinning Δ₀ Δ' in exact (fun τ x => idpath (thin_sub θ τ x))
        then idtac
        else lazymatch Δ₀ with ?Δ₀ ▹ ?σ =>
               let newest := lookup r (@here H R Δ₀ σ) in
               let older := lazymatch r with
                            | var_cons ?r _ => r
                            | _ => constr:(fun τ (x : Var Δ₀ τ) => r τ (@there H R Δ₀ τ σ x))
                            end in
               notypeclasses refine (composite_cons s Δ₀ σ _ _ _ _ _);
               [compose s older | unfold_to (subst s newest); push]
             end
    end

  (** Solves [shift (… (shift t)) = ?t'] for a tidy [t]. *)
  with shifted :=
    lazymatch goal with
    | |- @shift ?H ?R ?Δ _ ?τ ?t = _ =>
        notypeclasses refine (rename_subst_var (@weaken H R Δ τ) t @ subst_by _ _ _ t _ _ 1 _ _);
        [shifted | push]
    | |- ?t = _ => answer t
    end.

  (** One step in [erase e = ?t]. *)
  Ltac syntax_of Δ Γ e :=
    lazymatch e with
    | qvar ?x => answer (tvar x)
    | @qput _ _ _ ?α ?a => answer (@tput _ _ Δ α a)
    | @qlet _ _ _ _ _ _ ?σ ?τ _ ?a ?b => unfold_to (@tlet _ _ Δ σ τ (erase a) (erase b))
    | @qpair _ _ _ _ _ _ ?σ ?τ _ ?a ?b => unfold_to (@tpair _ _ Δ σ τ (erase a) (erase b))
    | @qunpair _ _ _ _ _ _ ?σ₁ ?σ₂ ?τ _ ?a ?b =>
        unfold_to (@tunpair _ _ Δ σ₁ σ₂ τ (erase a) (erase b))
    | @qinl _ _ _ _ ?σ ?τ ?a => unfold_to (@tinl _ _ Δ σ τ (erase a))
    | @qinr _ _ _ _ ?σ ?τ ?a => unfold_to (@tinr _ _ Δ σ τ (erase a))
    | @qcase _ _ _ _ _ _ ?σ₁ ?σ₂ ?τ _ ?a ?b ?c =>
        unfold_to (@tcase _ _ Δ σ₁ σ₂ τ (erase a) (erase b) (erase c))
    | @qbind _ _ _ _ _ _ ?α ?τ _ ?a ?f =>
        let c := Scopes.binder_name f in
        unfold_to (@tbind _ _ Δ α τ (erase a) (fun c => erase (f c)))
    | @transport _ _ ?σ ?τ ?U ?a =>
        notypeclasses refine (@erase_transport _ _ Δ Γ σ τ U a @ _)
    | if ?c then ?a else ?b => notypeclasses refine (@erase_if _ _ Δ Γ _ c a b @ _)
    | @force _ _ _ _ ?σ ?τ ?f ?a =>
        notypeclasses refine (@erase_elaborate _ _ Δ Γ _ (@forced _ _ _ σ τ f (erase a)) _ @ _)
    | elaborate ?t ?l => notypeclasses refine (@erase_elaborate _ _ Δ Γ _ t l @ _)
    | body _ => answer (erase e)
    | _ => first [let e := eval red in e in unfold_to (erase e) | answer (erase e)]
    end.

  Ltac already :=
    lazymatch goal with
    | |- ?t = _ =>
        let plain t := lazymatch t with transport _ idpath _ => fail | _ => idtac end in
        Scopes.each_subterm plain t; answer t
    end.

  Ltac term :=
    cbv beta iota;
    repeat lazymatch goal with |- transport _ idpath ?t = _ => unfold_to t end;
    tryif already then idtac else congruence ltac:(fun t =>
      lazymatch t with
      | tvar ?x =>
          let x := eval lazy beta iota delta [thin_var weaken lift_ren var_cons var_case] in x in
          answer (tvar x)
      | named_var _ _ => answer t
      | tput _ _ => answer t
      | @erase _ _ ?Δ ?Γ _ ?e => syntax_of Δ Γ e
      | rename ?ρ ?u => notypeclasses refine (rename_subst_var ρ u @ _)
      | subst ?s ?u => notypeclasses refine (subst_by s _ _ u _ _ _ _ _); [list | term | push]
      | _ => first [let t := eval red in t in unfold_to t | answer t]
      end);
    [term ..]

  with list :=
    lazymatch goal with
    | |- @var_cons ?H ?R ?P ?Δ ?σ _ _ = _ =>
        notypeclasses refine (ap011 (@var_cons H R P Δ σ) _ _); [list | term]
    | |- @lift_sub ?H ?R ?Δ ?Δ' ?σ _ = _ => notypeclasses refine (ap (@lift_sub H R Δ Δ' σ) _); list
    | |- ?s = _ => answer s
    end.

  Ltac all := cbn [negb andb orb]; term.
End Tidy.
