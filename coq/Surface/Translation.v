(** * Between named syntax and terms

<<
    Translation.term Δ s      the term of s; it fails, naming the variable, unless s is linear
    Translation.named Δ t     the named syntax of a tidy term
    Translation.run           what the notation <{ … }> runs
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Surface.Named Surface.Linearity Surface.Tidy.

Module Translation.
  (** ** The checks, each of which returns [tt] *)

  Ltac disjoint a b :=
    match a with
    | context [@name_at _ _ _ ?n ?name] =>
        lazymatch b with context [@name_at _ _ _ n _] =>
          lazymatch name with fun x => _ => fail 1 "the variable" x "is used twice" end
        end
    | _ => constr:(tt)
    end.

  Ltac included a b :=
    match a with
    | context [@name_at _ _ _ ?n ?name] =>
        lazymatch b with
        | context [@name_at _ _ _ n _] => fail
        | _ => lazymatch name with
               | fun x => _ => fail 1 "the variable" x "is used in one branch and not in the other"
               end
        end
    | _ => constr:(tt)
    end.

  Ltac alike a b := let _ := included a b in included b a.

  (** The body of [k], whose variable is the one after [Δ]. *)
  Ltac bind Δ σ k :=
    let n := Scopes.depth Δ in
    let name := lazymatch k with fun x => _ => constr:(fun x : Unit => tt) end in
    let b := eval cbv beta in (k (name_at σ n name)) in
    let _ := match b with
             | context [@name_at _ _ _ n _] => constr:(tt)
             (* An expression of Coq's may use the variable without naming it. *)
             | context [@nexp _ _ (_ ▹ _)] => constr:(tt)
             | context [@nterm _ _ (_ ▹ _)] => constr:(tt)
             | _ => lazymatch name with
                    | fun x => _ => fail 1 "the variable" x "is never used; to discard it, write"
                                           x ">! fun _ => ..."
                    end
             end in
    b.

  (** ** From names to indices *)

  (** The term [t] of Coq's, in the scope [Δ].  One that fits any scope is taken to be closed. *)
  Ltac quoted Δ t :=
    let Δ₀ := Scopes.scope_of t in
    let _ := match goal with
             | _ => is_evar Δ₀; let _ := open_constr:(idpath : Δ₀ = ε) in idtac
             | _ => idtac
             end in
    match goal with
    | _ => Scopes.weaken_to Δ t
    | _ => fail 1 t "has variables that are not in scope here"
    end.

  Ltac term Δ s :=
    lazymatch s with
    | nvar (name_at _ ?n ?name) => let x := Scopes.variable Δ n in constr:(named_var name x)
    | @nlet ?H ?R ?σ ?τ ?a ?k =>
        let _ := disjoint a k in
        let a := term Δ a in
        let b := bind Δ σ k in
        let b := term (Δ ▹ σ) b in constr:(@tlet H R Δ σ τ a b)
    | @npair ?H ?R ?σ ?τ ?a ?b =>
        let _ := disjoint a b in
        let a := term Δ a in
        let b := term Δ b in constr:(@tpair H R Δ σ τ a b)
    | @nunpair ?H ?R ?σ₁ ?σ₂ ?τ ?a ?k =>
        let _ := disjoint a k in
        let a := term Δ a in
        let k := bind Δ σ₁ k in
        let b := bind (Δ ▹ σ₁) σ₂ k in
        let b := term (Δ ▹ σ₁ ▹ σ₂) b in constr:(@tunpair H R Δ σ₁ σ₂ τ a b)
    | @ninl ?H ?R ?σ ?τ ?a => let a := term Δ a in constr:(@tinl H R Δ σ τ a)
    | @ninr ?H ?R ?σ ?τ ?a => let a := term Δ a in constr:(@tinr H R Δ σ τ a)
    | @ncase ?H ?R ?σ₁ ?σ₂ ?τ ?a ?k₁ ?k₂ =>
        let _ := disjoint a k₁ in
        let _ := alike k₁ k₂ in
        let a := term Δ a in
        let b₁ := bind Δ σ₁ k₁ in
        let b₂ := bind Δ σ₂ k₂ in
        let b₁ := term (Δ ▹ σ₁) b₁ in
        let b₂ := term (Δ ▹ σ₂) b₂ in constr:(@tcase H R Δ σ₁ σ₂ τ a b₁ b₂)
    | @nput ?H ?R ?α ?a => constr:(@tput H R Δ α a)
    | @nbind ?H ?R ?α ?τ ?a ?k =>
        let _ := disjoint a k in
        let a := term Δ a in
        let c := Scopes.binder_name k in
        let f := constr:(fun c : α => ltac:(let b := eval cbv beta in (k c) in
                                            let b := term Δ b in exact b)) in
        constr:(@tbind H R Δ α τ a f)
    | @nunitary ?H ?R ?σ ?τ ?U ?a =>
        let a := term Δ a in constr:(@transport (@QType H R) (@Term H R Δ) σ τ U a)
    | @ncall ?H ?R ?σ ?τ ?f ?a => let a := term Δ a in constr:(@call H R Δ σ τ f a)
    | if ?c then ?a else ?b =>
        let _ := alike a b in
        let a := term Δ a in
        let b := term Δ b in constr:(if c then a else b)
    | nexp ?e => quoted Δ (erase e)
    | nterm ?t => quoted Δ t
    | nplug _ _ =>
        let t := plugged s in
        let Δ₀ := Scopes.scope_of t in
        let r := arguments Δ₀ Δ s in constr:(subst r t)
    | _ => match goal with
           | _ => fail 1 s "is not a form of the calculus; branch with if, or call a function"
           end
    end

  with plugged s :=
    lazymatch s with nplug ?s _ => plugged s | nexp ?e => constr:(erase e) | nterm ?t => t end

  with arguments Δ₀ Δ s :=
    lazymatch s with
    | nplug ?s ?a =>
        lazymatch Δ₀ with
        | ?Δ₀ ▹ ?σ =>
            let _ := disjoint s a in
            let r := arguments Δ₀ Δ s in
            let a := term Δ a in constr:(@var_cons _ _ (Term Δ) Δ₀ σ r a)
        end
    | _ => let θ := Scopes.thinning Δ₀ Δ in constr:(thin_sub θ)
    end.

  (** ** From indices to names *)

  (** A fresh name for the variable after [Δ], which its uses in [t] may remember. *)
  Ltac name_for Δ t :=
    let n := Scopes.depth Δ in
    match t with
    | context [named_var ?name ?x] =>
        lazymatch Scopes.level x with n => Scopes.binder_name name end
    | _ => fresh "x"
    end.

  (** [names] is a tuple with a name for each variable that the scope spells out. *)
  Ltac name_of names x :=
    lazymatch names with
    | (?names, ?y) => lazymatch x with here => y | there ?x => name_of names x end
    end.

  (** Whether there are fewer than [n] names. *)
  Ltac comes_before names n :=
    lazymatch n with
    | O => false
    | S ?n => lazymatch names with (?names, _) => comes_before names n | _ => true end
    end.

  Ltac unknown u := lazymatch u with erase ?e => constr:(nexp e) | _ => constr:(nterm u) end.

  Ltac named names t :=
    let under Δ σ b :=
      let x := name_for Δ b in
      constr:(fun x : Name σ => ltac:(let b := named (names, x) b in exact b)) in
    let variable x :=
      match goal with
      | _ => let y := name_of names x in constr:(nvar y)
      | _ => constr:(nterm t)
      end in
    lazymatch t with
    | tvar ?x => variable x
    | named_var _ ?x => variable x
    | @tlet ?H ?R ?Δ ?σ ?τ ?a ?b =>
        let a := named names a in let k := under Δ σ b in constr:(@nlet H R σ τ a k)
    | @tpair ?H ?R _ ?σ ?τ ?a ?b =>
        let a := named names a in let b := named names b in constr:(@npair H R σ τ a b)
    | @tunpair ?H ?R ?Δ ?σ₁ ?σ₂ ?τ ?a ?b =>
        let a := named names a in
        let x := name_for Δ b in
        let k := constr:(fun x : Name σ₁ => ltac:(
                   let y := name_for (Δ ▹ σ₁) b in
                   exact (fun y : Name σ₂ => ltac:(let b := named (names, x, y) b in exact b)))) in
        constr:(@nunpair H R σ₁ σ₂ τ a k)
    | @tinl ?H ?R _ ?σ ?τ ?a => let a := named names a in constr:(@ninl H R σ τ a)
    | @tinr ?H ?R _ ?σ ?τ ?a => let a := named names a in constr:(@ninr H R σ τ a)
    | @tcase ?H ?R ?Δ ?σ₁ ?σ₂ ?τ ?a ?b₁ ?b₂ =>
        let a := named names a in
        let k₁ := under Δ σ₁ b₁ in
        let k₂ := under Δ σ₂ b₂ in constr:(@ncase H R σ₁ σ₂ τ a k₁ k₂)
    | @tput ?H ?R _ ?α ?a => constr:(@nput H R α a)
    | @tbind ?H ?R _ ?α ?τ ?a ?f =>
        let a := named names a in
        let c := Scopes.binder_name f in
        let k := constr:(fun c : α => ltac:(let b := eval cbv beta in (f c) in
                                            let b := named names b in exact b)) in
        constr:(@nbind H R α τ a k)
    | @transport _ _ ?σ ?τ ?U ?a => let a := named names a in constr:(@nunitary _ _ σ τ U a)
    | @call ?H ?R _ ?σ ?τ ?f ?a => let a := named names a in constr:(@ncall H R σ τ f a)
    | if ?c then ?a else ?b =>
        let a := named names a in let b := named names b in constr:(if c then a else b)
    | weakened _ ?u => named_unknown names u
    | subst ?r ?u =>
        let rec plug r :=
          lazymatch r with
          | var_cons ?r ?a => let s := plug r in let a := named names a in constr:(nplug s a)
          | _ => unknown u
          end in
        plug r
    | _ => named_unknown names t
    end

  (** An unknown term shows the variables that it may use. *)
  with named_unknown names u :=
    let Δ := Scopes.scope_of u in
    let n := Scopes.depth Δ in
    let rec plug names :=
      lazymatch names with
      | (?older, ?x) =>
          let s := plug older in
          lazymatch comes_before older n with true => constr:(nplug s (nvar x)) | false => s end
      | _ => unknown u
      end in
    plug names.

  (** The syntax of [t], under a [given] for each variable that [Δ] spells out. *)
  Ltac display t :=
    let rec given Δ k :=
      lazymatch Δ with
      | ?Δ ▹ ?σ =>
          given Δ ltac:(fun names =>
            let x := name_for Δ t in
            constr:(ngiven (fun x : Name σ => ltac:(let s := k (names, x) in exact s))))
      | _ => k tt
      end in
    let Δ := Scopes.scope_of t in
    given Δ ltac:(fun names => named names t).

  (** ** The notation *)

  (** The scope outside the [given]s: that of the first open expression quoted in [s]. *)
  Ltac outer_scope s :=
    let open_base Δ :=
      let Δ := Scopes.base Δ in
      lazymatch Δ with ε => fail | _ => match goal with _ => is_evar Δ; fail 1 | _ => Δ end end in
    match s with
    | context [@nexp _ _ ?Δ] => open_base Δ
    | context [@nterm _ _ ?Δ] => open_base Δ
    | _ => lazymatch type of s with @Named ?H ?R _ => constr:(@empty_scope H R) end
    end.

  Ltac without_givens Δ s :=
    lazymatch s with
    | @ngiven _ _ ?σ _ ?k =>
        lazymatch Δ with
        | ?Δ ▹ _ => let s := eval cbv beta in (k (name_at σ O (fun _ => tt))) in without_givens Δ s
        end
    | _ => Δ
    end.

  (** Runs [continue] on the scope inside the [given]s of [s], and the syntax there. *)
  Ltac enter Δ s continue :=
    lazymatch s with
    | @ngiven _ _ ?σ _ ?k => let b := bind Δ σ k in enter (Δ ▹ σ) b continue
    | _ => continue Δ s
    end.

  Ltac prove_linear :=
    lazymatch goal with
    | |- @Linear _ _ ?Δ ?Γ _ _ =>
        first
          [ notypeclasses refine (linear_in _ _); [Linearity.infer|]
          | fail 1 "the expression is not linear: the contexts of its parts do not fit together" ];
        lazymatch goal with
        | |- ?found = _ =>
            let found := Contexts.bits Δ found in
            let found := Contexts.readable Δ found in
            tryif is_evar Γ then exact (idpath found)
            else first [Contexts.fit | fail 1 "the expression uses the context" found "and not" Γ]
        end
    end.

  Ltac translate :=
    lazymatch goal with
    | |- TermOf ?s ?Δ =>
        let Δ₀ := match goal with
                  | _ => let Δ₀ := without_givens Δ s in
                         let _ := match goal with _ => assert_fails (is_evar Δ₀) end in Δ₀
                  | _ => outer_scope s
                  end in
        enter Δ₀ s ltac:(fun Δ' b =>
          first [ let _ := open_constr:(idpath Δ' : Δ = Δ') in idtac
                | fail 1 "the given variables" Δ' "are not those of the scope" Δ ];
          let t := term Δ' b in exact t)
    end.

  Ltac resolve instance :=
    tryif is_evar instance
    then let T := type of instance in let found := constr:(_ : T) in unify instance found
    else idtac.

  Ltac run :=
    lazymatch goal with
    | |- @TermOf ?H ?R _ _ _ => resolve H; resolve R; translate
    | |- _ => prove_linear
    end.
End Translation.
