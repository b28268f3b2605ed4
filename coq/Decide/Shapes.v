(** * Basis states of a scope

<<
    Shape             a scope of [Lower] types whose elements are [Listed]; [scope A] is the [Scope]
    Mask              a set of variables, newest first; a short list ends in [false]s
    Values A          a basis element, or nothing, for each variable
    Covers A u g a a' in [g], each variable of [u] is the matrix unit given by [a] and [a']
    Inputs A u        the basis of the variables of [u]
    unit_env A u x x' the environment of matrix units; these span the multilinear maps
>> *)

From HoTTQ Require Import Prelude Decide.Lists Decide.Keys Types.QType Semantics.Denotation.

Local Open Scope items_scope.

Inductive Shape : Type := no_vars | with_var (A : Shape) (α : FinType) (listed : Listed α).

Definition Mask := List Bool.
Definition newest (u : Mask) : Bool := match u with [] => false | b :: _ => b end.
Definition older (u : Mask) : Mask := match u with [] => [] | _ :: u => u end.

Fixpoint either (u v : Mask) : Mask :=
  match u, v with
  | [], w | w, [] => w
  | a :: u, b :: v => (a ||| b) :: either u v
  end.

Fixpoint apart (u v : Mask) : Bool :=
  match u, v with a :: u, b :: v => negb (a &&& b) &&& apart u v | _, _ => true end.

Fixpoint same_mask (u v : Mask) : Bool :=
  match u with
  | [] => every negb v
  | a :: u => a ≟ newest v &&& same_mask u (older v)
  end.

Lemma older_either u v : older (either u v) = either (older u) (older v).
Proof. destruct u as [|x [|y u]], v; reflexivity. Qed.

Lemma newest_either u v : newest (either u v) = newest u ||| newest v.
Proof. destruct u as [|[|] u], v; reflexivity. Qed.

Lemma same_mask_parts u v
  : same_mask u v = true -> newest u = newest v /\ same_mask (older u) (older v) = true.
Proof.
  destruct u as [|a u]; intro same.
  - destruct v as [|[|] v]; [by split | absurd_bool | by split].
  - apply both_true in same as [head tail]; exact (compare_sound _ _ head, tail).
Qed.

(** [inr tt] is "nothing from here on", so a long dead scope costs nothing. *)
Fixpoint Values (A : Shape) : Type :=
  match A with no_vars => Unit | with_var A α _ => Values A * (α + Unit) + Unit end.

Definition no_values (A : Shape) : Values A :=
  match A with no_vars => tt | with_var _ _ _ => inr tt end.

Definition earlier A {B} (a : Values A * B + Unit) : Values A :=
  match a with inl p => fst p | inr _ => no_values A end.

Definition latest A {C} (a : Values A * (C + Unit) + Unit) : C + Unit :=
  match a with inl p => snd p | inr _ => inr tt end.

(** Written out: the generic instances would compute the type [Values A] at every level. *)
Fixpoint compare_values (A : Shape) : Values A -> Values A -> Comparison :=
  match A with
  | no_vars => fun _ _ => Same
  | with_var A α listed => fun a a' =>
      match a, a' with
      | inl p, inl p' => compare (snd p) (snd p') and_then compare_values A (fst p) (fst p')
      | inl _, inr _ => Less
      | inr _, inl _ => Greater
      | inr _, inr _ => Same
      end
  end.

Lemma compare_values_sound A a a' : is_same (compare_values A a a') = true -> a = a'.
Proof.
  induction A as [|A IH α listed]; [exact (fun _ => path_unit _ _)|].
  destruct a as [p|[]], a' as [p'|[]]; intro same; trivial; try absurd_bool.
  apply both_same in same as [new old].
  exact (ap inl (path_prod _ _ (IH _ _ old) (compare_sound _ _ new))).
Qed.

Lemma compare_values_refl A a : compare_values A a a = Same.
Proof.
  induction A as [|A IH α listed]; [reflexivity|].
  destruct a as [p|[]]; cbn [compare_values]; by rewrite ?compare_refl.
Qed.

#[export] Instance ordered_values A : Ordered (Values A)
  := Build_Ordered _ (compare_values A) (compare_values_sound A) (compare_values_refl A).

(** Forgetting used variables lets the states that differ only there add up. *)
Fixpoint keep (A : Shape) (u : Mask) : Values A -> Values A :=
  match A with
  | no_vars => fun a => a
  | with_var A _ _ => fun a =>
      if is_nil u then inr tt
      else inl (keep A (older u) (earlier A a), if newest u then latest A a else inr tt)
  end.

Fixpoint Inputs (A : Shape) (u : Mask) : FinType :=
  match A with
  | no_vars => fin_unit
  | with_var A α _ => fin_prod (Inputs A (older u)) (if newest u then α else fin_unit)
  end.

#[export] Instance listed_inputs : forall A u, Listed (Inputs A u) :=
  fix go A u := match A with
                | no_vars => listed_unit
                | with_var A α listed =>
                    @listed_prod _ _ (go A (older u))
                      (match newest u as b return Listed (if b then α else fin_unit) with
                       | true => listed
                       | false => listed_unit
                       end)
                end.

Definition if_live {α : FinType} {B} (live : Bool) (f : α -> B) (default : B)
  : (if live then α else fin_unit) -> B
  := match live with true => f | false => fun _ => default end.

Fixpoint input_values (A : Shape) (u : Mask) : Inputs A u -> Values A :=
  match A with
  | no_vars => fun _ => tt
  | with_var A α _ => fun x =>
      inl (input_values A (older u) (fst x), if_live (newest u) inl (inr tt) (snd x))
  end.

Section Environments.
  Context `{Univalence} {R : StarRing}.

  Fixpoint scope (A : Shape) : Scope :=
    match A with no_vars => ε | with_var A α _ => scope A ▹ Lower α end.

  Fixpoint mask_of {Δ} : Ctx Δ -> Mask :=
    match Δ with ε => fun _ => [] | Δ ▹ _ => fun Γ => snd Γ :: mask_of (fst Γ) end.

  Definition IsUnit {α : FinType} (ρ : Density (Lower α)) (x x' : α + Unit) : Type
    := match x, x' with inl b, inl b' => ρ = unit_op b b' | _, _ => Empty end.

  Fixpoint Covers (A : Shape) (u : Mask) : Env (scope A) -> Values A -> Values A -> Type :=
    match A with
    | no_vars => fun _ _ _ => Unit
    | with_var A α _ => fun g a a' =>
        Covers A (older u) (fun σ x => g σ (there x)) (earlier A a) (earlier A a')
        * (newest u = true -> IsUnit (g _ here) (latest A a) (latest A a'))
    end.

  Lemma covers_either A u v g a a'
    : Covers A (either u v) g a a' -> Covers A u g a a' * Covers A v g a a'.
  Proof.
    revert u v; induction A as [|A IH α listed]; intros u v; [exact (fun _ => (tt, tt))|].
    cbn [Covers]; rewrite older_either, newest_either.
    intros [old new]; destruct (IH _ _ _ _ _ old) as [left right].
    refine ((left, fun p => new _), (right, fun p => new _)); rewrite p.
    - reflexivity.
    - by destruct (newest u).
  Qed.

  Lemma covers_same_mask A u v g a a'
    : same_mask u v = true -> Covers A v g a a' -> Covers A u g a a'.
  Proof.
    revert u v; induction A as [|A IH α listed]; intros u v same; [exact idmap|].
    apply same_mask_parts in same as [head tail]; intros [old new].
    exact (IH _ _ _ _ _ tail old, fun live => new (head^ @ live)).
  Qed.

  Lemma covers_nil A g a a' : Covers A [] g a a'.
  Proof.
    induction A as [|A IH α listed]; [exact tt|].
    exact (IH _ _ _, fun live => Empty_rec (false_ne_true live)).
  Qed.

  Lemma covers_keep A u g a a' : Covers A u g a a' -> Covers A u g (keep A u a) (keep A u a').
  Proof.
    revert u; induction A as [|A IH α listed]; intro u; [exact idmap|].
    destruct u as [|b u]; [exact (fun _ => covers_nil _ _ _ _)|].
    intros [old new]; refine (IH _ _ _ _ old, fun live => _).
    destruct b; [exact (new live) | absurd_bool].
  Qed.

  Definition covers_bind {A α listed u g a a'} (b b' : fin_carrier α)
    (old : Covers A (older u) g a a')
    : Covers (with_var A α listed) u (env_cons g (unit_op b b')) (inl (a, inl b)) (inl (a', inl b'))
    := (old, fun _ => idpath).

  Definition unit_if_live {α : FinType} (live : Bool)
    : (if live then α else fin_unit) -> (if live then α else fin_unit) -> Density (Lower α)
    := match live with true => unit_op | false => fun _ _ => dzero end.

  Fixpoint unit_env (A : Shape) (u : Mask) : Inputs A u -> Inputs A u -> Env (scope A) :=
    match A with
    | no_vars => fun _ _ => var_nil
    | with_var A α _ => fun x x' =>
        env_cons (unit_env A (older u) (fst x) (fst x')) (unit_if_live (newest u) (snd x) (snd x'))
    end.

  Lemma covers_unit_env A u x x'
    : Covers A u (unit_env A u x x') (input_values A u x) (input_values A u x').
  Proof.
    revert u x x'; induction A as [|A IH α listed]; intros u; [exact (fun _ _ => tt)|].
    intros [x y] [x' y']; refine (IH _ x x', _); cbn [unit_env input_values fst snd].
    revert y y'; destruct (newest u); intros y y' live; [reflexivity | absurd_bool].
  Qed.

  Lemma multilinear_ext_units A (Γ : Ctx (scope A)) {τ} (f f' : Env (scope A) -> Density τ)
    : IsMultilinear Γ f -> IsMultilinear Γ f'
      -> (forall x x', f (unit_env A (mask_of Γ) x x') = f' (unit_env A (mask_of Γ) x x'))
          -> f == f'.
  Proof.
    induction A as [|A IH α listed]; intros linear linear' same g.
    - refine (transport (fun g => f g = f' g) _ (same tt tt)).
      funext σ x; destruct (var_nil (P:=fun _ => Empty) σ x).
    - rewrite <- (env_eta g); generalize (g _ here); set (old := fun σ x => g σ (there x)); intro ρ.
      destruct Γ as [Γ live].
      pose proof (fun y y' => IH Γ _ _ (multilinear_old (unit_if_live live y y') linear)
                                (multilinear_old (unit_if_live live y y') linear')
                                (fun x x' => same (x, y) (x', y')) old) as units.
      destruct live.
      + exact (linear_ext_units _ _ (multilinear_new old linear)
            (multilinear_new old linear') units ρ).
      + exact (multilinear_dead old _ _ linear @ units tt tt @ multilinear_dead old _ _ linear').
  Qed.
End Environments.
