(** * Keys: types that can be compared, sorted and listed

    Sorting serves only to bring equal keys together, and no proof depends on
    its success, so [compare] need not be proved to be an order.

<<
    Ordered A        [compare], which answers [Same] exactly for equal arguments
    a ≟ b           the Boolean equality that it gives
    member x l       whether [x] is in [l]; [distinct l] drops repetitions
    collect          sorts a list of keys with coefficients, adding those of equal keys
    Listed α         [elements], the elements of a finite type, each once
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum Algebra.Integers Decide.Lists.

Local Open Scope scalar_scope.
Local Open Scope items_scope.

Inductive Comparison : Type0 := Less | Same | Greater.

Definition is_same (c : Comparison) : Bool := match c with Same => true | _ => false end.

Class Ordered (A : Type) := {
  compare : A -> A -> Comparison;
  compare_sound : forall a b, is_same (compare a b) = true -> a = b;
  compare_refl : forall a, compare a a = Same;
}.

Notation "a ≟ b" := (is_same (compare a b)) (at level 35) : items_scope.

Lemma eqb_refl {A} `{Ordered A} (a : A) : a ≟ a = true.
Proof. by rewrite compare_refl. Qed.

Lemma eqb_neq {A} `{Ordered A} (a b : A) : a <> b -> a ≟ b = false.
Proof.
  intro ne; pose proof (compare_sound a b) as p.
  destruct (a ≟ b); [destruct (ne (p idpath)) | reflexivity].
Qed.

Lemma eqb_cases {A} `{Ordered A} (a b : A) : (a = b) + (a <> b).
Proof.
  case_on (a ≟ b) p; [exact (inl (compare_sound _ _ p)) | right].
  intro q; destruct q; rewrite eqb_refl in p; absurd_bool.
Qed.

(** ** Instances *)

Notation "c 'and_then' d" := (match c with Less => Less | Same => d | Greater => Greater end)
  (at level 60, right associativity) : items_scope.

Lemma both_same {c d} : is_same (c and_then d) = true -> (is_same c = true) * (is_same d = true).
Proof. destruct c; intro p; [absurd_bool | exact (idpath, p) | absurd_bool]. Qed.

#[export, refine] Instance ordered_empty : Ordered Empty := {| compare _ _ := Same |}.
Proof. all: abstract (intros []). Defined.

#[export, refine] Instance ordered_unit : Ordered Unit := {| compare _ _ := Same |}.
Proof. - abstract (by intros [] []). - reflexivity. Defined.

#[export, refine] Instance ordered_bool : Ordered Bool
  := {| compare (a b : Bool) := if a then if b then Same else Greater else if b then Less
        else Same |}.
Proof.
  - abstract (intros [|] [|] p; trivial; absurd_bool).
  - abstract (by intros [|]).
Defined.

#[export, refine] Instance ordered_prod A B `{Ordered A, Ordered B} : Ordered (A * B)
  := {| compare x y := compare (fst x) (fst y) and_then compare (snd x) (snd y) |}.
Proof.
  - abstract (intros x y p; apply both_same in p as [p q];
              exact (path_prod _ _ (compare_sound _ _ p) (compare_sound _ _ q))).
  - abstract (intro x; by rewrite 2 compare_refl).
Defined.

#[export, refine] Instance ordered_sum A B `{Ordered A, Ordered B} : Ordered (A + B)
  := {| compare x y := match x, y with
                       | inl a, inl a' => compare a a'
                       | inl _, inr _ => Less
                       | inr _, inl _ => Greater
                       | inr b, inr b' => compare b b'
                       end |}.
Proof.
  - abstract (intros [a|b] [a'|b'] p; try absurd_bool; apply ap, compare_sound, p).
  - abstract (intros [a|b]; apply compare_refl).
Defined.

#[export] Instance ordered_fin : forall n, Ordered (Fin n) :=
  fix ordered_fin n := match n with
                       | O => ordered_empty
                       | S m => @ordered_sum _ _ (ordered_fin m) ordered_unit
                       end.

(** From the lowest bit up: the quickest way to tell two numbers apart. *)
Fixpoint compare_pos (p q : Pos) : Comparison :=
  match p, q with
  | xH, xH => Same
  | x0 p, x0 q | x1 p, x1 q => compare_pos p q
  | xH, _ | x0 _, x1 _ => Less
  | _, _ => Greater
  end.

Lemma compare_pos_sound p q : is_same (compare_pos p q) = true -> p = q.
Proof.
  revert q; induction p as [|p IH|p IH]; intros [|q|q] same; trivial;
    try absurd_bool; apply ap, IH, same.
Qed.

Lemma compare_pos_refl p : compare_pos p p = Same.
Proof. by induction p. Qed.

Definition compare_int (a b : BinInt) : Comparison :=
  match a, b with
  | zero, zero => Same
  | neg p, neg q | pos p, pos q => compare_pos p q
  | neg _, _ | zero, pos _ => Less
  | _, _ => Greater
  end.

#[export, refine] Instance ordered_int : Ordered BinInt := {| compare := compare_int |}.
Proof.
  - abstract (intros [p| |p] [q| |q] same; trivial; try absurd_bool;
              apply ap, compare_pos_sound, same).
  - abstract (intros [p| |p]; trivial; apply compare_pos_refl).
Defined.

Definition compare_list {A} `{Ordered A} : List A -> List A -> Comparison :=
  fix go l m := match l, m with
                | [], [] => Same
                | [], _ => Less
                | _, [] => Greater
                | x :: l, y :: m => compare x y and_then go l m
                end.

#[export, refine] Instance ordered_list A `{Ordered A} : Ordered (List A)
  := {| compare := compare_list |}.
Proof.
  - abstract (intro l; induction l as [|x l IH]; intros [|y m] p; trivial; try absurd_bool;
              apply both_same in p as [p q]; exact (ap011 Cons (compare_sound _ _ p) (IH _ q))).
  - abstract (intro l; induction l as [|x l IH]; cbn; by rewrite ?compare_refl).
Defined.

(** ** Membership *)

Section Membership.
  Context {A : Type} `{Ordered A}.

  Fixpoint member (x : A) (l : List A) : Bool :=
    match l with [] => false | y :: l => x ≟ y ||| member x l end.

  Fixpoint distinct (l : List A) : List A :=
    match l with
    | [] => []
    | x :: l => let m := distinct l in if member x m then m else x :: m
    end.

  Lemma every_member {p : A -> Bool} {l x} : every p l = true -> member x l = true -> p x = true.
  Proof.
    induction l as [|y l IH]; cbn; intros all found; [absurd_bool|].
    apply both_true in all as [head tail]; apply either_true in found as [here|later].
    - by rewrite (compare_sound _ _ here).
    - exact (IH tail later).
  Qed.
End Membership.

(** ** Collecting the coefficients of equal keys *)

Section Collect.
  Context {K C : Type} `{Ordered K} (add : C -> C -> C) (null : C -> Bool).

  Fixpoint merge (l : List (K * C)) : List (K * C) -> List (K * C) :=
    match l with
    | [] => idmap
    | x :: l' =>
        fix along m :=
          match m with
          | [] => l
          | y :: m' =>
              match compare (fst x) (fst y) with
              | Less => x :: merge l' m
              | Greater => y :: along m'
              | Same => let c := add (snd x) (snd y) in
                        if null c then merge l' m' else (fst x, c) :: merge l' m'
              end
          end
    end.

  (** Merge sort: entry [i] of the stack is empty, or merged from 2^i items. *)
  Fixpoint push (l : List (K * C)) (stack : List (List (K * C))) :=
    match stack with
    | [] => [l]
    | [] :: rest => l :: rest
    | m :: rest => [] :: push (merge m l) rest
    end.

  Fixpoint merge_all (l : List (K * C)) (stack : List (List (K * C))) :=
    match stack with [] => l | m :: rest => merge_all (merge m l) rest end.

  Fixpoint collect_onto (stack : List (List (K * C))) (l : List (K * C)) :=
    match l with
    | [] => merge_all [] stack
    | x :: l => collect_onto (if null (snd x) then stack else push [x] stack) l
    end.

  Definition collect := collect_onto [].

  Context {R : StarRing} (f : K * C -> R)
    (f_add : forall k a b, f (k, add a b) = f (k, a) + f (k, b))
    (f_null : forall k c, null c = true -> f (k, c) = 0).

  Lemma total_merge l m : total (merge l m) f = total l f + total m f.
  Proof.
    revert m; induction l as [|[k a] l IHl]; intro m; [cbn; ring|].
    induction m as [|[k' b] m IHm]; [cbn; ring|].
    pose proof (compare_sound k k') as same; cbn in IHm |- *; destruct (compare k k').
    - cbn; rewrite IHl; cbn; ring.
    - destruct (same idpath); pose proof (f_null k (add a b)) as vanishes.
      destruct (null (add a b)); cbn; rewrite IHl.
      + ring_by (f_add k a b +: (vanishes idpath)^).
      + ring_by (f_add k a b).
    - cbn; rewrite IHm; ring.
  Qed.

  Local Notation stacked stack := (total stack (fun m => total m f)).

  Lemma total_push l stack : stacked (push l stack) = total l f + stacked stack.
  Proof.
    revert l; induction stack as [|[|y m] rest IH]; intro l; cbn [push total]; try ring.
    rewrite IH, total_merge; cbn; ring.
  Qed.

  Lemma total_merge_all l stack : total (merge_all l stack) f = total l f + stacked stack.
  Proof.
    revert l; induction stack as [|m rest IH]; intro l; cbn; rewrite ?IH, ?total_merge; ring.
  Qed.

  Lemma total_collect l : total (collect l) f = total l f.
  Proof.
    refine ((_ : _ = _ + stacked []) @ sadd_0_r _); unfold collect.
    generalize (@Nil (List (K * C))); induction l as [|[k c] l IH]; intro stack; cbn.
    - apply total_merge_all.
    - rewrite IH; pose proof (f_null k c) as vanishes; destruct (null c).
      + ring_by ((vanishes idpath)^).
      + rewrite total_push; cbn; ring.
  Qed.
End Collect.

(** ** Finite types with a list of their elements *)

(** The list is delayed: a wide type may be sorted, but never enumerated. *)
Class Listed (α : FinType) := {
  listed_ordered :: Ordered α | 100;
  enumerate : Unit -> List α;
  total_enumerate : forall (R : StarRing) (f : α -> R), total (enumerate tt) f = fsum α f;
}.

Definition elements α `{Listed α} : List α := enumerate tt.

Definition total_elements {α} `{Listed α} (R : StarRing) (f : α -> R)
  : total (elements α) f = fsum α f
  := total_enumerate R f.

#[export, refine] Instance listed_void : Listed fin_void
  := {| listed_ordered := ordered_empty; enumerate _ := [] |}.
Proof. abstract (intros R f; symmetry; apply sum_void). Defined.

#[export, refine] Instance listed_unit : Listed fin_unit
  := {| listed_ordered := ordered_unit; enumerate _ := [tt] |}.
Proof. abstract (intros R f; rewrite sum_unit; apply sadd_0_r). Defined.

#[export, refine] Instance listed_bool : Listed fin_bool
  := {| listed_ordered := ordered_bool; enumerate _ := [false; true] |}.
Proof. abstract (intros R f; rewrite sum_bool; cbn; ring). Defined.

#[export, refine] Instance listed_prod α β `{Listed α, Listed β} : Listed (fin_prod α β)
  := {| listed_ordered := ordered_prod α β;
        enumerate _ := gather (fun a => each (pair a) (elements β)) (elements α) |}.
Proof.
  abstract (intros R f; rewrite sum_prod, total_gather, total_elements;
            apply sum_ext; intro a; rewrite total_each; apply total_elements).
Defined.

#[export, refine] Instance listed_sum α β `{Listed α, Listed β} : Listed (fin_sum α β)
  := {| listed_ordered := ordered_sum α β;
        enumerate _ := each inl (elements α) ++ each inr (elements β) |}.
Proof.
  abstract (intros R f; by rewrite sum_sum, total_append, 2 total_each, 2 total_elements).
Defined.

Fixpoint fin_elements n : List (Fin n) :=
  match n with O => [] | S m => each inl (fin_elements m) ++ [inr tt] end.

#[export, refine] Instance listed_fin n : Listed (fin_n n)
  := {| listed_ordered := ordered_fin n; enumerate _ := fin_elements n |}.
Proof.
  abstract (intros R f; rewrite sum_fin_n; induction n as [|n IH]; [reflexivity|];
            cbn; rewrite total_append, total_each, IH; cbn; ring).
Defined.

Lemma delta_eqb {R : StarRing} {α : FinType} `{Ordered α} (a b : α)
  : delta a b = (if a ≟ b then 1 else 0) :> R.
Proof.
  destruct (eqb_cases a b) as [[]|ne].
  - rewrite eqb_refl; apply delta_refl.
  - rewrite (eqb_neq _ _ ne); exact (delta_neq ne).
Qed.

(** The integers count the occurrences of [a] in the list. *)
Lemma every_element {α} `{Listed α} (p : α -> Bool) (a : α)
  : every p (elements α) = true -> p a = true.
Proof.
  intro all; case_on (p a) fails; [reflexivity|].
  assert (none : total (R:=Integers) (elements α) (fun b => delta a b * 1) = 0).
  { induction (elements α) as [|b l IH]; [reflexivity|].
    apply both_true in all as [head tail]; cbn [total]; rewrite (IH tail), delta_neq; [ring|].
    intro q; destruct q; exact (false_ne_true (fails^ @ head)). }
  rewrite total_elements, sum_delta_l in none; destruct (pos_neq_zero none).
Qed.
