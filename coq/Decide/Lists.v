(** * Lists, and sums over them

    HoTT's lists are universe polymorphic, so a literal of a thousand gates would
    bring a thousand universes.  These are not.

<<
    List A           with [[]], [x :: l], [[x; y; z]] and [l ++ m] in [items_scope]
    each, gather     map, and map followed by concatenation
    every p l        whether [p] holds throughout [l]
    a &&& b          conjunction that evaluates [b] only if it must; also [|||]
    total l f        the sum of [f] over [l]
>> *)

From HoTTQ Require Import Prelude Algebra.Sum.

Inductive List (A : Type) : Type := Nil | Cons (x : A) (l : List A).
Arguments Nil {A}.
Arguments Cons {A} x l.

Declare Scope items_scope.
Delimit Scope items_scope with items.
Bind Scope items_scope with List.
Local Open Scope items_scope.

Notation "[ ]" := Nil (format "[ ]") : items_scope.
Infix "::" := Cons : items_scope.
Notation "[ x ]" := (Cons x Nil) : items_scope.
Notation "[ x ; y ; .. ; z ]" := (Cons x (Cons y .. (Cons z Nil) ..)) : items_scope.

Notation "a &&& b" := (if a then b else false) (at level 40, left associativity) : items_scope.
Notation "a ||| b" := (if a then true else b) (at level 50, left associativity) : items_scope.

Definition append {A} : List A -> List A -> List A :=
  fix append l m := match l with [] => m | x :: l => x :: append l m end.
Infix "++" := append : items_scope.

Definition each {A B} (f : A -> B) : List A -> List B :=
  fix each l := match l with [] => [] | x :: l => f x :: each l end.

Definition gather {A B} (f : A -> List B) : List A -> List B :=
  fix gather l := match l with [] => [] | x :: l => f x ++ gather l end.

Definition every {A} (p : A -> Bool) : List A -> Bool :=
  fix every l := match l with [] => true | x :: l => p x &&& every l end.

Definition is_nil {A} (l : List A) : Bool := if l then true else false.

Fixpoint size {A} (l : List A) : nat := match l with [] => O | _ :: l => S (size l) end.

Lemma both_true {a b : Bool} : a &&& b = true -> (a = true) * (b = true).
Proof. destruct a; intro p; [exact (idpath, p) | destruct (false_ne_true p)]. Qed.

Lemma either_true {a b : Bool} : a ||| b = true -> (a = true) + (b = true).
Proof. destruct a; intro p; [exact (inl idpath) | exact (inr p)]. Qed.

(** Closes a goal from a hypothesis [false = true] or [true = false]. *)
Ltac absurd_bool :=
  match goal with
  | p : _ |- _ => destruct (false_ne_true p)
  | p : _ |- _ => destruct (true_ne_false p)
  end.

Definition bool_cases (b : Bool) (P : Bool -> Type)
  : (b = true -> P true) -> (b = false -> P false) -> P b
  := match b with true => fun yes _ => yes idpath | false => fun _ no => no idpath end.

(** Case analysis of [b] in the goal, which keeps the equation as [p]. *)
Tactic Notation "case_on" constr(b) ident(p) := pattern b; apply (bool_cases b); intro p.

(** Proves [x = y], for a value [y], by leaving the kernel to run [x] at [Qed].
    The virtual machine wants the goal's own universe for [=]. *)
Ltac by_evaluation :=
  lazymatch goal with |- ?equal _ ?y => vm_cast_no_check (idpath : equal y y) end.

Lemma every_append {A} (p : A -> Bool) l m : every p (l ++ m) = every p l &&& every p m.
Proof. induction l as [|x l IH]; cbn; [|destruct (p x)]; trivial. Qed.

Lemma every_each {A B} (p : B -> Bool) (f : A -> B) l
  : every p (each f l) = every (fun x => p (f x)) l.
Proof. induction l as [|x l IH]; cbn; [|destruct (p (f x))]; trivial. Qed.

Lemma every_impl {A} (p q : A -> Bool) l
  : (forall x, p x = true -> q x = true) -> every p l = true -> every q l = true.
Proof.
  intro implies; induction l as [|x l IH]; cbn; intro all; [reflexivity|].
  apply both_true in all as [head tail]; rewrite (implies x head); exact (IH tail).
Qed.

Local Open Scope scalar_scope.

Section Totals.
  Context {R : StarRing}.

  Fixpoint total {A} (l : List A) (f : A -> R) : R :=
    match l with [] => 0 | x :: l => f x + total l f end.

  Lemma total_ext {A} (l : List A) (f g : A -> R)
    : (forall x, f x = g x) -> total l f = total l g.
  Proof. intro p; induction l as [|x l IH]; [reflexivity | exact (p x +: IH)]. Qed.

  Lemma total_append {A} (l m : List A) f : total (l ++ m) f = total l f + total m f.
  Proof. induction l as [|x l IH]; cbn; [ring | ring_by IH]. Qed.

  Lemma total_each {A B} (g : A -> B) l f : total (each g l) f = total l (fun x => f (g x)).
  Proof. induction l as [|x l IH]; [reflexivity | exact (idpath +: IH)]. Qed.

  Lemma total_gather {A B} (g : A -> List B) l f
    : total (gather g l) f = total l (fun x => total (g x) f).
  Proof.
    induction l as [|x l IH]; [reflexivity|].
    exact (total_append _ _ _ @ (idpath +: IH)).
  Qed.

  Lemma total_zero {A} (l : List A) f : (forall x, f x = 0) -> total l f = 0.
  Proof. intro p; induction l as [|x l IH]; cbn; [ring | ring_by (p x +: IH)]. Qed.

  Lemma total_add {A} (l : List A) f g : total l (fun x => f x + g x) = total l f + total l g.
  Proof. induction l as [|x l IH]; cbn; [ring | ring_by IH]. Qed.

  Lemma total_scale {A} (l : List A) c f : total l (fun x => c * f x) = c * total l f.
  Proof. induction l as [|x l IH]; cbn; [ring | ring_by IH]. Qed.

  Lemma star_total {A} (l : List A) f : star (total l f) = total l (fun x => star (f x)).
  Proof. induction l as [|x l IH]; cbn; [ring | ring_by IH]. Qed.

  Lemma total_swap {A B} (l : List A) (m : List B) (f : A -> B -> R)
    : total l (fun x => total m (f x)) = total m (fun y => total l (fun x => f x y)).
  Proof.
    induction l as [|x l IH]; cbn.
    - symmetry; by apply total_zero.
    - by rewrite total_add, IH.
  Qed.
End Totals.
