(** * Terms as the tactics see them

    Besides the constructors of [Term], the tactics know these forms.

<<
    named_var n x       the variable x; the binder of [n] remembers its name
    U # t, f · t        a unitary, and a call
    if c then t else u  a choice on a Boolean of the host
    forced f t          the syntax of [force f e]
    weakened θ t        an unknown term, under binders that it does not use
    subst s t           an unknown term, with a list of terms for its variables
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Function.

Section Nodes.
  Context `{Univalence} {R : StarRing}.

  Definition named_var {Δ σ} (name : Unit -> Unit) (x : Var Δ σ) : Term Δ σ := tvar x.

  Definition forced {Δ σ τ} (f : σ ⊸ τ) (t : Term Δ σ) : Term Δ τ := subst1 (open_body f) t.

  Definition thin_sub {Δ Δ'} (θ : Thinning Δ Δ') : Sub Δ Δ' := ren_sub (thin_var θ).

  Definition weakened {Δ Δ' σ} (θ : Thinning Δ Δ') (t : Term Δ σ) : Term Δ' σ
    := subst (thin_sub θ) t.
End Nodes.

(** A scope is a base, which is [ε] or unknown, followed by the variables that are spelled out. *)
Module Scopes.
  Ltac scope_of t :=
    let T := type of t in
    lazymatch eval hnf in T with
    | Term ?Δ _ => Δ
    | @QExp _ _ ?Δ _ _ => Δ
    end.

  Ltac base Δ := lazymatch Δ with ?Δ ▹ _ => base Δ | _ => Δ end.

  Ltac depth Δ := lazymatch Δ with ?Δ ▹ _ => let n := depth Δ in constr:(S n) | _ => constr:(O) end.

  (** How many variables are spelled out before [x]. *)
  Ltac level x := lazymatch x with there ?y => level y | @here _ _ ?Δ _ => depth Δ end.

  (** The variable of [Δ] at level [n]. *)
  Ltac variable Δ n :=
    lazymatch Δ with
    | @snoc_scope ?H ?R ?Δ ?σ =>
        lazymatch depth Δ with
        | n => constr:(@here H R Δ σ)
        | _ => let x := variable Δ n in constr:(@there H R Δ _ σ x)
        end
    end.

  (** The thinning that adds to [Δ] the later variables of [Δ']. *)
  Ltac thinning Δ Δ' :=
    let n := depth Δ in
    let rec skips Δ' :=
      lazymatch depth Δ' with
      | n => let _ := open_constr:(idpath Δ' : Δ = Δ') in constr:(@thin_id _ _ Δ')
      | _ => lazymatch Δ' with ?Δ' ▹ ?σ => let θ := skips Δ' in constr:(thin_skip σ θ) end
      end in
    lazymatch Δ with
    | @empty_scope ?H ?R =>
        lazymatch Δ' with ε => constr:(@thin_id H R Δ) | _ => constr:(@thin_none H R Δ') end
    | _ => skips Δ'
    end.

  (** The term [t], which belongs to an earlier scope, as a term of [Δ']. *)
  Ltac weaken_to Δ' t :=
    let Δ := scope_of t in
    let θ := thinning Δ Δ' in
    lazymatch θ with
    | context [thin_skip] => constr:(weakened θ t)
    | context [thin_none] => constr:(weakened θ t)
    | _ => t
    end.

  (** A fresh name like the one that the function [k] gives to its argument. *)
  Ltac binder_name k := lazymatch k with fun c => _ => fresh c | _ => fresh "c" end.

  (** Runs [test] on each subterm of [t]; fails unless [t] is built of the known forms alone. *)
  Ltac each_subterm test t :=
    let under α f :=
      let c := fresh "c" in
      let _ := constr:(fun c : α => ltac:(
                 let b := eval cbv beta in (f c) in each_subterm test b; exact tt)) in idtac in
    test t;
    lazymatch goal with |- _ => lazymatch t with
    | named_var _ _ => idtac
    | tvar ?x => let _ := level x in idtac
    | tput _ _ => idtac
    | tlet ?a ?b => each_subterm test a; each_subterm test b
    | tpair ?a ?b => each_subterm test a; each_subterm test b
    | tunpair ?a ?b => each_subterm test a; each_subterm test b
    | tinl _ ?a => each_subterm test a
    | tinr _ ?a => each_subterm test a
    | tcase ?a ?b ?c => each_subterm test a; each_subterm test b; each_subterm test c
    | @tbind _ _ _ ?α _ ?a ?f => each_subterm test a; under α f
    | transport _ _ ?a => each_subterm test a
    | _ · ?a => each_subterm test a
    | if _ then ?a else ?b => each_subterm test a; each_subterm test b
    end end.
End Scopes.
