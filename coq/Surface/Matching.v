(** * Matching the side of a law against a term

    [Matching.term p t] instantiates the unknowns of the tidy pattern [p] so that
    it becomes [t].  It compares heads before it calls Coq's unification, which
    is slow to fail on quantum types because it unfolds the quotient. *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Surface.Tidy.

Module Matching.
  Ltac is_unknown p := lazymatch p with ?f _ => is_unknown f | _ => is_evar p end.

  Ltac unify_with p t := let _ := open_constr:(idpath t : p = t) in idtac.

  Ltac head t :=
    lazymatch t with
    | if _ then _ else _ => constr:(Bool)
    | tvar _ => constr:(@named_var)
    | ?f _ => head f
    | _ => t
    end.

  (** Whether [p] is headed by a form that is certain to stay. *)
  Ltac is_rigid p :=
    (tryif is_unknown p then fail else idtac);
    lazymatch p with weakened _ _ => fail | subst _ _ => fail | erase _ => fail | _ => idtac end.

  Ltac same_head p t :=
    tryif is_rigid p then let a := head p in let b := head t in constr_eq_nounivs a b else idtac.

  (** [σ] with its definitions unfolded, until it shows its head. *)
  Ltac exposed σ :=
    lazymatch σ with
    | _ ⊗ _ => σ
    | _ ⊕ _ => σ
    | Lower (fin_prod ?α ?β) => constr:(Lower α ⊗ Lower β)
    | Lower (fin_sum ?α ?β) => constr:(Lower α ⊕ Lower β)
    | Lower _ => σ
    | point ?α => exposed (Lower α)
    | _ => match goal with _ => let σ := eval red in σ in exposed σ | _ => σ end
    end.

  (** The finite type whose [Lower] is [σ] by definition. *)
  Ltac basis σ :=
    lazymatch exposed σ with
    | Lower ?α => α
    | ?σ ⊗ ?τ => let α := basis σ in let β := basis τ in constr:(fin_prod α β)
    | ?σ ⊕ ?τ => let α := basis σ in let β := basis τ in constr:(fin_sum α β)
    end.

  Ltac qtype σ τ :=
    tryif constr_eq σ τ then idtac else
    tryif first [is_unknown σ | is_unknown τ] then unify_with σ τ else
    let σ := exposed σ in
    let τ := exposed τ in
    lazymatch constr:((σ, τ)) with
    | (?σ₁ ⊗ ?σ₂, ?τ₁ ⊗ ?τ₂) => qtype σ₁ τ₁; qtype σ₂ τ₂
    | (?σ₁ ⊕ ?σ₂, ?τ₁ ⊕ ?τ₂) => qtype σ₁ τ₁; qtype σ₂ τ₂
    | (Lower ?α, _) => let β := basis τ in unify_with α β
    | (_, Lower ?β) => let α := basis σ in unify_with α β
    | _ => same_head σ τ; unify_with σ τ
    end.

  (** A local definition stands for its body, as it does in Coq's unification. *)
  Ltac is_alias t := is_var t; let _ := eval red in t in idtac.

  (** Whether two terms of the host agree in their heads, as do their unitaries and functions. *)
  Ltac resembles p t :=
    tryif first [constr_eq p t | is_unknown p] then idtac else
    tryif is_alias t then let t := eval red in t in resembles p t else
    tryif is_alias p then let p := eval red in p in resembles p t else
    lazymatch p with
    | if ?c then ?a else ?b =>
        lazymatch t with if ?c' then ?a' else ?b' =>
          resembles c c'; resembles a a'; resembles b b'
        end
    | ?f ?a =>
        lazymatch t with
        | ?g ?b =>
            resembles f g;
            lazymatch type of a with
            | _ = _ => resembles a b
            | UMatrix _ _ => resembles a b
            | _ ⊸ _ => resembles a b
            | _ => idtac
            end
        end
    end.

  Ltac host p t := tryif constr_eq p t then idtac else (resembles p t; unify_with p t).

  (** The variable of [Δ] for which [s] puts the variable at level [n]. *)
  Ltac preimage s Δ n :=
    let rec search m :=
      lazymatch m with
      | S ?m =>
          let x := Scopes.variable Δ m in
          let y := lazymatch Tidy.lookup s x with tvar ?y => y | named_var _ ?y => y end in
          lazymatch Scopes.level y with n => x | _ => search m end
      end in
    let m := Scopes.depth Δ in search m.

  (** The substitution that undoes [s], and puts [junk] for the variables that [s] misses. *)
  Ltac inverse s Δ Δ' junk :=
    lazymatch Δ' with
    | ?Δ' ▹ ?σ =>
        let r := inverse s Δ Δ' junk in
        let n := Scopes.depth Δ' in
        let a := match goal with
                 | _ => let x := preimage s Δ n in constr:(tvar x : Term Δ σ)
                 | _ => constr:(junk σ)
                 end in
        constr:(@var_cons _ _ (Term Δ) Δ' σ r a)
    | ε => constr:(@var_nil _ _ (Term Δ))
    | _ => let θ := Scopes.thinning Δ' Δ in constr:(thin_sub θ)
    end.

  Ltac only_variables s :=
    lazymatch s with
    | var_cons ?s (tvar _) => only_variables s
    | var_cons ?s (named_var _ _) => only_variables s
    | var_cons _ _ => fail
    | _ => idtac
    end.

  (** Solves [subst s ?u = t], when [s] only renames variables. *)
  Ltac renamed s u t :=
    let Δ := Scopes.scope_of u in
    let Δ' := Scopes.scope_of t in
    let solution := constr:(fun junk : forall σ, Term Δ σ => ltac:(
      let r := inverse s Δ Δ' junk in
      let p := open_constr:(ltac:(Tidy.push) : subst r t = _) in
      lazymatch type of p with _ = ?a => exact a end)) in
    lazymatch solution with fun _ => ?a => unify_with u a end.

  (** An unknown term as the pair of a substitution and the term itself. *)
  Ltac unknown_term t :=
    lazymatch t with
    | weakened ?θ ?u => constr:((thin_sub θ, u))
    | subst ?s ?u => constr:((s, u))
    | _ => let Δ := Scopes.scope_of t in constr:((@id_sub _ _ Δ, t))
    end.

  Ltac term p t :=
    let p := eval cbv beta in p in
    tryif is_unknown p then unify_with p t else
    lazymatch p with
    | tvar ?x => variable x t
    | named_var _ ?x => variable x t
    | tput ?α ?c => lazymatch t with tput ?α' ?c' => unify_with α α'; host c c' end
    | @tlet _ _ _ ?σ _ ?a ?b =>
        lazymatch t with @tlet _ _ _ ?σ' _ ?a' ?b' => qtype σ σ'; term a a'; term b b' end
    | @tpair _ _ _ ?σ ?τ ?a ?b =>
        lazymatch t with @tpair _ _ _ ?σ' ?τ' ?a' ?b' =>
          qtype σ σ'; qtype τ τ'; term a a'; term b b'
        end
    | @tunpair _ _ _ ?σ ?τ _ ?a ?b =>
        lazymatch t with @tunpair _ _ _ ?σ' ?τ' _ ?a' ?b' =>
          qtype σ σ'; qtype τ τ'; term a a'; term b b'
        end
    | @tinl _ _ _ ?σ ?τ ?a =>
        lazymatch t with @tinl _ _ _ ?σ' ?τ' ?a' => qtype σ σ'; qtype τ τ'; term a a' end
    | @tinr _ _ _ ?σ ?τ ?a =>
        lazymatch t with @tinr _ _ _ ?σ' ?τ' ?a' => qtype σ σ'; qtype τ τ'; term a a' end
    | @tcase _ _ _ ?σ ?τ _ ?a ?b₁ ?b₂ =>
        lazymatch t with @tcase _ _ _ ?σ' ?τ' _ ?a' ?b₁' ?b₂' =>
          qtype σ σ'; qtype τ τ'; term a a'; term b₁ b₁'; term b₂ b₂'
        end
    | @tbind _ _ _ ?α _ ?a ?f =>
        lazymatch t with @tbind _ _ _ ?α' _ ?a' ?f' =>
          unify_with α α'; term a a';
          let c := Scopes.binder_name f' in
          let _ := open_constr:(fun c : α' => ltac:(
                     let b := eval cbv beta in (f' c) in term (f c) b; exact tt)) in idtac
        end
    | @transport _ _ ?σ _ ?U ?a =>
        lazymatch t with @transport _ _ ?σ' _ ?U' ?a' =>
          resembles U U'; qtype σ σ'; host U U'; term a a'
        end
    | @call _ _ _ ?σ _ ?f ?a =>
        lazymatch t with @call _ _ _ ?σ' _ ?f' ?a' =>
          resembles f f'; qtype σ σ'; host f f'; term a a'
        end
    | if ?c then ?a else ?b =>
        lazymatch t with if ?c' then ?a' else ?b' => host c c'; term a a'; term b b' end
    | _ =>
        lazymatch unknown_term p with
        | (?s, ?u) =>
            tryif is_unknown u
            then (* Anything else must wait until the rest of the pattern has fixed [u]. *)
                 tryif only_variables s then renamed s u t else idtac
            else lazymatch unknown_term t with
                 | (?s', ?u') =>
                     lazymatch u with
                     | erase ?e => lazymatch u' with erase ?e' => host e e' end
                     | _ => host u u'
                     end;
                     let Δ := Scopes.scope_of u in
                     let n := Scopes.depth Δ in entries s s' Δ n
                 end
        end
    end

  with variable x t :=
    let y := lazymatch t with tvar ?y => y | named_var _ ?y => y end in
    lazymatch x with
    | here => lazymatch y with here => idtac end
    | there ?x => lazymatch y with there ?y => variable x (tvar y) end
    | _ => constr_eq x y
    end

  with entries s s' Δ n :=
    lazymatch n with
    | O => idtac
    | S ?n =>
        let x := Scopes.variable Δ n in
        let a := Tidy.lookup s x in
        let a' := Tidy.lookup s' x in
        term a a'; entries s s' Δ n
    end.

  (** ** Outlines: what is certain of a pattern, so that most subterms need no closer look *)

  Inductive Outline : Type := anything | node {A : Type} (head : A) (first second : Outline).

  (** The head of a tidy term, counting that of its unitary or function, and its first two parts. *)
  Ltac view t continue :=
    lazymatch t with
    | transport _ ?U ?a =>
        let rec by_head U :=
          match goal with
          | _ => let _ := match goal with _ => is_unknown U end in constr:(@transport)
          | _ => let _ := match goal with _ => is_alias U end in let U := eval red in U in by_head U
          | _ => let h := head U in constr:((@transport, h))
          end in
        let h := by_head U in continue h a tt
    | _ · ?a => continue (@call) a tt
    | tlet ?a ?b => continue (@tlet) a b
    | tpair ?a ?b => continue (@tpair) a b
    | tunpair ?a ?b => continue (@tunpair) a b
    | tbind ?a ?f => continue (@tbind) a f
    | _ => let h := head t in continue h tt tt
    end.

  Ltac outline absurd p :=
    lazymatch p with
    | tt => constr:(anything)
    | fun _ => _ => let p := eval cbv beta in (p (Empty_rec absurd)) in outline absurd p
    | _ =>
        match goal with
        | _ => let _ := match goal with _ => is_rigid p end in
               view p ltac:(fun h a b =>
                 let a := outline absurd a in let b := outline absurd b in constr:(node h a b))
        | _ => constr:(anything)
        end
    end.

  Ltac fits shape t :=
    lazymatch shape with
    | anything => idtac
    | node ?h ?shape₁ ?shape₂ =>
        lazymatch t with
        | fun c : ?α => _ =>
            let c := fresh "c" in
            let _ := constr:(fun c : α => ltac:(
                       let b := eval cbv beta in (t c) in fits shape b; exact tt)) in idtac
        | _ =>
            view t ltac:(fun h' a b =>
              first [ constr_eq_nounivs h h'
                    | lazymatch h' with (?h', _) => constr_eq_nounivs h h' end ];
              fits shape₁ a; fits shape₂ b)
        end
    end.
End Matching.
