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

Fixpoint Values (A : Shape) : Type :=
  match A with no_vars => Unit | with_var A α _ => Values A * (α + Unit) end.

#[export] Instance ordered_values : forall A, Ordered (Values A) :=
  fix go A := match A with
              | no_vars => ordered_unit
              | with_var A α listed => @ordered_prod _ _ (go A) (ordered_sum α Unit)
              end.

(** Forgetting used variables lets the states that differ only there add up. *)
Fixpoint keep (A : Shape) (u : Mask) : Values A -> Values A :=
  match A with
  | no_vars => fun a => a
  | with_var A _ _ => fun a => (keep A (older u) (fst a), if newest u then snd a else inr tt)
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
      (input_values A (older u) (fst x), if_live (newest u) inl (inr tt) (snd x))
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
        Covers A (older u) (fun σ x => g σ (there x)) (fst a) (fst a')
        * (newest u = true -> IsUnit (g _ here) (snd a) (snd a'))
    end.

  Lemma covers_either A u v g a a' : Covers A (either u v) g a a' -> Covers A u g a a' * Covers A v g a a'.
  Proof.
    revert u v; induction A as [|A IH α listed]; intros u v; [exact (fun _ => (tt, tt))|].
    cbn [Covers]; rewrite older_either, newest_either.
    intros [old new]; destruct (IH _ _ _ _ _ old) as [left right].
    refine ((left, fun p => new _), (right, fun p => new _)); rewrite p.
    - reflexivity.
    - by destruct (newest u).
  Qed.

  Lemma covers_same_mask A u v g a a' : same_mask u v = true -> Covers A v g a a' -> Covers A u g a a'.
  Proof.
    revert u v; induction A as [|A IH α listed]; intros u v same; [exact idmap|].
    apply same_mask_parts in same as [head tail]; intros [old new].
    exact (IH _ _ _ _ _ tail old, fun live => new (head^ @ live)).
  Qed.

  Lemma covers_keep A u g a a' : Covers A u g a a' -> Covers A u g (keep A u a) (keep A u a').
  Proof.
    revert u; induction A as [|A IH α listed]; intro u; [exact idmap|].
    intros [old new]; refine (IH _ _ _ _ old, fun live => _).
    cbn [keep snd]; rewrite live; exact (new live).
  Qed.

  Definition covers_bind {A α listed u g a a'} (b b' : fin_carrier α) (old : Covers A (older u) g a a')
    : Covers (with_var A α listed) u (env_cons g (unit_op b b')) (a, inl b) (a', inl b')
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
      -> (forall x x', f (unit_env A (mask_of Γ) x x') = f' (unit_env A (mask_of Γ) x x')) -> f == f'.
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
      + exact (linear_ext_units _ _ (multilinear_new old linear) (multilinear_new old linear') units ρ).
      + exact (multilinear_dead old _ _ linear @ units tt tt @ multilinear_dead old _ _ linear').
  Qed.
End Environments.
