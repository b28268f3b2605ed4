(** * From a concrete term to its simulator

<<
    reify_term          proves [Computes A α t ?u ?k]
    reify_function      proves [Realises α β f ?k]
    denote_equal        proves a concrete [⟦e₁⟧ = ⟦e₂⟧]
    denote_different    proves a concrete [⟦e₁⟧ <> ⟦e₂⟧]
    exact_entries f     gives the table of a concrete function, a [List Exact]
    prove_entries       proves [HasEntries α β f table]
>>

    The scalars are those of a [HasAngles] in the context, or else of a
    [HasCliffordT]. *)

From HoTT Require Import Basics Spaces.Pos.Core.
From HoTTQ Require Import Prelude Algebra.Gates Decide.Plans Decide.ReifyUnitary.
From HoTTQ Require Import Types.QType Semantics.Denotation.
From HoTTQ Require Import Decide.Shapes Decide.Evaluator Decide.CircuitTerms Decide.CircuitVerdicts.

Ltac head_form t :=
  eval lazy head beta iota zeta delta -[transport elaborate force call erase rename subst] in t.

Ltac function_form f :=
  eval lazy head beta iota zeta delta -[circuit] in f.

(** Gives a proof of [t = t'], where [t'] begins with a constructor, a transport
    or a call.  [erase], [rename] and [subst] are stuck on the last two. *)
Ltac expose t :=
  let onwards p := lazymatch type of p with _ = ?t' => let q := expose t' in constr:(p @ q) end in
  lazymatch head_form t with
  | erase ?e =>
      lazymatch head_form e with
      | transport _ ?U ?e => constr:(erase_transport U e)
      | elaborate ?t ?l => onwards constr:(erase_elaborate t l)
      | force ?f ?e => let e := eval cbv beta delta [force] in (force f e) in expose (erase e)
      | ?e => let t := eval cbn [erase] in (erase e) in
              lazymatch t with
              | erase _ => fail "the term" e "is not concrete"
              | _ => constr:(idpath t)
              end
      end
  | rename ?ρ ?t =>
      let p := expose t in
      lazymatch type of p with
      | _ = transport _ ?U ?t => constr:(ap (rename ρ) p @ rename_transport ρ U t)
      | _ = call ?f ?t => constr:(ap (rename ρ) p @ rename_call ρ f t)
      | _ = ?t => let t := eval cbn [rename] in (rename ρ t) in constr:(ap (rename ρ) p @ idpath t)
      end
  | subst ?s ?t =>
      let p := expose t in
      lazymatch type of p with
      | _ = transport _ ?U ?t => constr:(ap (subst s) p @ subst_transport s U t)
      | _ = call ?f ?t => constr:(ap (subst s) p @ subst_call s f t)
      | _ = ?t =>
          let t := eval cbn [subst] in (subst s t) in onwards constr:(ap (subst s) p @ idpath t)
      end
  | ?t => constr:(idpath t)
  end.

Ltac reify_variable :=
  lazymatch goal with
  | |- @Finds ?ua ?R ?m ?angles (with_var ?A ?β ?l) ?α ?x _ _ =>
      lazymatch eval hnf in x with
      | here => exact (@finds_here ua R m angles A β l)
      | there ?y => refine (@finds_there ua R m angles A β l α y _ _ _); reify_variable
      | _ => fail "the variable" x "is not concrete"
      end
  end.

Ltac compute_mask :=
  lazymatch goal with |- ?u = _ => let u := eval lazy in u in exact (idpath u) end.

Ltac with_basis σ k := let α := basis_of σ in let l := listed_instance α in k α l.

Ltac reify_term :=
  lazymatch goal with
  | |- @Computes ?ua ?R ?m ?angles ?A ?γ ?t _ _ =>
      let rewritten p := refine (@computes_path ua R m angles A γ t _ _ _ p _); reify_term in
      lazymatch head_form t with
      | tvar ?x => refine (@computes_var ua R m angles A γ x _ _ _); reify_variable
      | tput _ ?x => exact (@computes_put ua R m angles A γ x)
      | @tlet _ _ _ ?σ _ ?e ?e' =>
          with_basis σ ltac:(fun α l =>
            refine (@computes_let ua R m angles A α l γ e e' _ _ _ _ _ _ _ _));
          [reify_term | reify_term | compute_mask]
      | @tpair _ _ _ ?σ ?τ ?e ?e' =>
          with_basis σ ltac:(fun α l => let β := basis_of τ in
            refine (@computes_pair ua R m angles A α l β e e' _ _ _ _ _ _ _ _));
          [reify_term | reify_term | compute_mask]
      | @tunpair _ _ _ ?σ ?τ _ ?e ?e' =>
          with_basis σ ltac:(fun α l => with_basis τ ltac:(fun β l' =>
            refine (@computes_unpair ua R m angles A α l β l' γ e e' _ _ _ _ _ _ _ _)));
          [reify_term | reify_term | compute_mask]
      | @tinl _ _ _ ?σ ?τ ?e =>
          let α := basis_of σ in let β := basis_of τ in
          refine (@computes_inl ua R m angles A α β e _ _ _); reify_term
      | @tinr _ _ _ ?σ ?τ ?e =>
          let α := basis_of σ in let β := basis_of τ in
          refine (@computes_inr ua R m angles A α β e _ _ _); reify_term
      | @tcase _ _ _ ?σ ?τ _ ?e ?e₁ ?e₂ =>
          with_basis σ ltac:(fun α l => with_basis τ ltac:(fun β l' =>
            refine (@computes_case ua R m angles A α l β l' γ e e₁ e₂ _ _ _ _ _ _ _ _ _ _ _)));
          [reify_term | reify_term | reify_term | compute_mask]
      | @tbind _ _ _ ?α _ ?e ?f =>
          let l := listed_instance α in
          refine (@computes_bind ua R m angles A α l γ e f _ _ _ _ _ _ _ _);
          [ reify_term
          | (* If the host function inspects its argument, take one value at a time. *)
            first [ intro; reify_term
                  | refine (@branches_all ua R m angles A α l γ f _ _ _); reify_branches ]
          | compute_mask ]
      | @transport _ _ ?σ _ ?U ?e =>
          let α := basis_of σ in let l := listed_instance γ in
          refine (@computes_transport ua R m angles A α γ l U e _ _ _ _ _);
            [reify_term | reify_matrix]
      | @call _ _ _ ?σ _ ?f ?e =>
          let α := basis_of σ in
          refine (@computes_call ua R m angles A α γ f e _ _ _ _ _); [reify_term | reify_function]
      | erase ?e =>
          lazymatch head_form e with
          | @force _ _ _ ?Γ ?σ _ ?f ?e =>
              let α := basis_of σ in
              refine (@computes_force ua R m angles A α γ f Γ e _ _ _); reify_term
          | _ => let p := expose t in rewritten p
          end
      | rename _ _ => let p := expose t in rewritten p
      | subst _ _ => let p := expose t in rewritten p
      | _ => fail "the term" t "is not concrete"
      end
  end

with reify_branches :=
  lazymatch goal with
  | |- @Branches ?ua ?R ?m ?angles ?A ?α ?l ?β ?f ?values _ _ =>
      lazymatch eval hnf in values with
      | Nil => exact (@branches_nil ua R m angles A α l β f)
      | Cons ?x ?rest =>
          refine (@branches_cons ua R m angles A α l β f x rest _ _ _ _ _ _ _ _);
          [reify_term | reify_branches | compute_mask]
      end
  end

with reify_function :=
  lazymatch goal with
  | |- @Realises ?ua ?R ?m ?angles ?α ?β ?f _ =>
      lazymatch function_form f with
      | circuit ?c => refine (@realises_circuit ua R m angles _ _ _ c _); vm_compute; reflexivity
      | _ => let l := listed_instance α in
             refine (@realises_body ua R m angles α l β f _ _ _); reify_term
      end
  end.

(** ** The tactics for goals *)

Ltac shape_of Δ :=
  lazymatch eval hnf in Δ with
  | empty_scope => constr:(no_vars)
  | snoc_scope ?Δ ?σ =>
      let A := shape_of Δ in let α := basis_of σ in let l := listed_instance α in
      constr:(with_var A α l)
  | _ => fail 100 "the scope" Δ "is not concrete"
  end.

Ltac angles_of R :=
  match goal with
  | angles : HasAngles R _ |- _ => angles
  | _ => constr:(_ : HasAngles R _)
  | _ => constr:(@cliffordt_angles R _)
  | _ => fail 100 "the scalars" R "have no instance of HasCliffordT or HasAngles"
  end.

Ltac positive_field R :=
  match R with
  | _ => constr:(_ : IsPositiveField R)
  | _ => fail 100 "the scalars" R "have no instance of IsPositiveField"
  end.

Ltac reify_expression := refine (_; (_, _)); [reify_term | lazy; reflexivity].

(** Each gives [k] what a verdict of [Decide.Evaluator] needs, and leaves its test. *)
Ltac evaluate_expressions R Δ σ k :=
  let angles := angles_of R in
  let A := shape_of Δ in
  with_basis σ ltac:(fun α l => k angles A α l);
  [compute_mask | reify_expression | reify_expression | ].

Ltac evaluate_functions R σ τ k :=
  let angles := angles_of R in
  with_basis σ ltac:(fun α l => with_basis τ ltac:(fun β l' => k angles α β l l'));
  [reify_function | reify_function | ].

Ltac run_test complaint :=
  lazymatch goal with
  | |- ?test = true =>
      lazymatch eval vm_compute in test with
      | true => by_evaluation
      | false => complaint tt
      | _ => fail "the programs are not concrete: their evaluation is stuck"
      end
  end.

Ltac denote_equal :=
  lazymatch goal with
  | |- denote (@body ?ua ?R ?σ ?τ ?f) = denote (body ?g) =>
      evaluate_functions R σ τ ltac:(fun angles α β l l' =>
        refine (@functions_denote_equal ua R _ angles α β l l' f g _ _ _ _ _))
  | |- @denote ?ua ?R ?Δ ?Γ ?σ ?e₁ = denote ?e₂ =>
      evaluate_expressions R Δ σ ltac:(fun angles A α l =>
        refine (@equal_by_evaluation ua R _ angles A Γ α l e₁ e₂ _ _ _ _ _ _ _))
  end;
  run_test ltac:(fun _ => fail "the two programs evaluate to different channels").

Ltac denote_different :=
  lazymatch goal with
  | |- denote (@body ?ua ?R ?σ ?τ ?f) <> denote (body ?g) =>
      let field := positive_field R in
      evaluate_functions R σ τ ltac:(fun angles α β l l' =>
        refine (@functions_denote_different ua R _ angles α β l l' f g _ _ _ _ field _))
  | |- @denote ?ua ?R ?Δ ?Γ ?σ ?e₁ <> denote ?e₂ =>
      let field := positive_field R in
      evaluate_expressions R Δ σ ltac:(fun angles A α l =>
        refine (@different_by_evaluation ua R _ angles A Γ α l field e₁ e₂ _ _ _ _ _ _ _))
  end;
  run_test ltac:(fun _ => fail "no entry of the two denotations differs for every free phase").

Ltac exact_entries f :=
  lazymatch type of f with
  | @LinearFunction ?ua ?R ?σ ?τ =>
      let angles := angles_of R in
      let m := lazymatch type of angles with HasAngles _ ?m => m end in
      with_basis σ ltac:(fun α l => with_basis τ ltac:(fun β l' =>
        let wanted := constr:({k : _ & @Realises ua R m angles α β f k}) in
        let found := constr:(ltac:(eexists; reify_function) : wanted) in
        let k := eval cbv beta iota delta [proj1] in found.1 in
        let table := eval vm_compute in (@channel_table m α β l l' k) in exact table))
  end.

Ltac prove_entries :=
  lazymatch goal with
  | |- @HasEntries ?ua ?R ?m ?angles ?α ?β ?l ?l' ?f ?table =>
      refine (@entries_by_evaluation ua R m angles α β l l' f _ table _ _);
      [reify_function | by_evaluation]
  end.
