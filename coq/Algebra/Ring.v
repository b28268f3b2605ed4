(** * A decision procedure for identities of rings with involution

<<
    ring         proves [x = y] if it holds in every [StarRing]; subterms that
                 are not ring operations are atoms, compared up to conversion
    ring_by p    proves [x = y] from [p : a = b] if [x - y = a - b] by [ring]
    c *: p       multiplies both sides of [p] by [c]
    p +: q       adds two equations
>>

    So [ring_by (c *: p +: d *: q)] proves any consequence of [p] and [q], given
    the cofactors.  The proof is by reflection: the difference of the two sides
    is expanded to a sorted list of signed monomials, which must be empty. *)

From HoTTQ Require Import Prelude Algebra.StarRing.

Local Open Scope scalar_scope.

Module RingSolver.
  Inductive Expr : Type0 :=
  | Atom (i : nat) | Zero | One
  | Add (a b : Expr) | Mul (a b : Expr) | Neg (a : Expr) | Star (a : Expr).

  (** Variable [2i] stands for atom [i], and [2i+1] for its conjugate. *)
  Inductive Monomial : Type0 := Unity | Times (v : nat) (m : Monomial).
  Inductive Polynomial : Type0 :=
  | Null | Plus (negative : Bool) (m : Monomial) (p : Polynomial).
  Inductive Order : Type0 := Less | Same | Greater.

  Fixpoint variable (conjugate : Bool) (i : nat) : nat :=
    match i with
    | O => if conjugate then S O else O
    | S j => S (S (variable conjugate j))
    end.

  Fixpoint compare_variables (v w : nat) : Order :=
    match v, w with
    | O, O => Same
    | O, S _ => Less
    | S _, O => Greater
    | S v, S w => compare_variables v w
    end.

  Fixpoint compare (m n : Monomial) : Order :=
    match m, n with
    | Unity, Unity => Same
    | Unity, Times _ _ => Less
    | Times _ _, Unity => Greater
    | Times v m, Times w n =>
        match compare_variables v w with Same => compare m n | order => order end
    end.

  Fixpoint insert_variable (v : nat) (m : Monomial) : Monomial :=
    match m with
    | Unity => Times v m
    | Times w n =>
        match compare_variables v w with
        | Greater => Times w (insert_variable v n)
        | _ => Times v m
        end
    end.

  Fixpoint merge (m n : Monomial) : Monomial :=
    match m with Unity => n | Times v m => insert_variable v (merge m n) end.

  Definition differ (s t : Bool) : Bool := if s then negb t else t.

  Fixpoint insert (s : Bool) (m : Monomial) (p : Polynomial) : Polynomial :=
    match p with
    | Null => Plus s m p
    | Plus t n q =>
        match compare m n with
        | Less => Plus s m p
        | Same => if differ s t then q else Plus s m p
        | Greater => Plus t n (insert s m q)
        end
    end.

  (** [± m * p + rest] *)
  Fixpoint add_multiple (s : Bool) (m : Monomial) (p rest : Polynomial) :=
    match p with
    | Null => rest
    | Plus t n q => insert (differ s t) (merge m n) (add_multiple s m q rest)
    end.

  Fixpoint multiply (p q : Polynomial) : Polynomial :=
    match p with Null => Null | Plus s m p => add_multiple s m q (multiply p q) end.

  Fixpoint expand (conjugate : Bool) (e : Expr) : Polynomial :=
    match e with
    | Atom i => Plus false (Times (variable conjugate i) Unity) Null
    | Zero => Null
    | One => Plus false Unity Null
    | Add a b => add_multiple false Unity (expand conjugate a) (expand conjugate b)
    | Mul a b => multiply (expand conjugate a) (expand conjugate b)
    | Neg a => add_multiple true Unity (expand conjugate a) Null
    | Star a => expand (negb conjugate) a
    end.

  Definition cancels (a b : Expr) : Bool :=
    match expand false (Add a (Neg b)) with Null => true | _ => false end.

  Lemma compare_variables_same v w
    : match compare_variables v w with Same => v = w | _ => Unit end.
  Proof.
    revert w; induction v as [|v IH]; intros [|w]; cbn; try done.
    specialize (IH w); destruct (compare_variables v w); try done.
    exact (ap S IH).
  Qed.

  Lemma compare_same m n : match compare m n with Same => m = n | _ => Unit end.
  Proof.
    revert n; induction m as [|v m IH]; intros [|w n]; cbn; try done.
    pose proof (compare_variables_same v w) as p.
    destruct (compare_variables v w); try done.
    specialize (IH n); destruct (compare m n); try done.
    exact (ap011 Times p IH).
  Qed.

  Inductive Atoms (R : StarRing) := NoAtom | NextAtom (x : R) (rest : Atoms R).

  Section Meaning.
    Context {R : StarRing}.

    Fixpoint atom (xs : Atoms R) (i : nat) : R :=
      match xs with
      | NoAtom => 0
      | NextAtom x rest => match i with O => x | S j => atom rest j end
      end.

    Fixpoint value (xs : Atoms R) (v : nat) : R :=
      match xs with
      | NoAtom => 0
      | NextAtom x rest =>
          match v with O => x | S O => star x | S (S w) => value rest w end
      end.

    Lemma value_variable xs c i
      : value xs (variable c i) = if c then star (atom xs i) else atom xs i.
    Proof.
      revert i; induction xs as [|x xs IH]; intro i.
      - destruct c; [exact star_0^ | reflexivity].
      - destruct i as [|i]; [by destruct c | apply IH].
    Qed.

    Context (xs : Atoms R).

    Fixpoint eval (e : Expr) : R :=
      match e with
      | Atom i => atom xs i
      | Zero => 0
      | One => 1
      | Add a b => eval a + eval b
      | Mul a b => eval a * eval b
      | Neg a => - eval a
      | Star a => star (eval a)
      end.

    Fixpoint monomial (m : Monomial) : R :=
      match m with Unity => 1 | Times v m => value xs v * monomial m end.

    Definition signed (negative : Bool) (x : R) : R := if negative then - x else x.

    Fixpoint polynomial (p : Polynomial) : R :=
      match p with Null => 0 | Plus s m p => signed s (monomial m) + polynomial p end.

    Lemma monomial_insert v m
      : monomial (insert_variable v m) = value xs v * monomial m.
    Proof.
      induction m as [|w m IH]; cbn; [reflexivity|].
      destruct (compare_variables v w); cbn; try reflexivity.
      rewrite IH; apply smul_swap.
    Qed.

    Lemma monomial_merge m n : monomial (merge m n) = monomial m * monomial n.
    Proof.
      induction m as [|v m IH]; cbn.
      - by rewrite smul_1_l.
      - by rewrite monomial_insert, IH, smul_assoc.
    Qed.

    Lemma polynomial_insert s m p
      : polynomial (insert s m p) = signed s (monomial m) + polynomial p.
    Proof.
      induction p as [|t n p IH]; cbn; [reflexivity|].
      pose proof (compare_same m n) as same; destruct (compare m n); cbn.
      - reflexivity.
      - destruct same, s, t; cbn; try reflexivity.
        + by rewrite sadd_assoc, sadd_neg_l, sadd_0_l.
        + by rewrite sadd_assoc, sadd_neg_r, sadd_0_l.
      - rewrite IH; apply sadd_swap.
    Qed.

    Lemma polynomial_add_multiple s m p rest
      : polynomial (add_multiple s m p rest)
        = signed s (monomial m) * polynomial p + polynomial rest.
    Proof.
      induction p as [|t n p IH]; cbn.
      - by rewrite smul_0_r, sadd_0_l.
      - rewrite polynomial_insert, IH, monomial_merge, smul_add_r, sadd_assoc.
        destruct s, t; cbn; by rewrite ?smul_neg_l, ?smul_neg_r, ?sneg_neg.
    Qed.

    Lemma polynomial_multiply p q
      : polynomial (multiply p q) = polynomial p * polynomial q.
    Proof.
      induction p as [|s m p IH]; cbn.
      - by rewrite smul_0_l.
      - by rewrite polynomial_add_multiple, IH, smul_add_l.
    Qed.

    Lemma polynomial_expand e c
      : polynomial (expand c e) = if c then star (eval e) else eval e.
    Proof.
      revert c; induction e as [i| | |a IHa b IHb|a IHa b IHb|a IHa|a IHa];
        intro c; cbn.
      - by rewrite sadd_0_r, smul_1_r, value_variable.
      - destruct c; by rewrite ?star_0.
      - destruct c; by rewrite sadd_0_r, ?star_1.
      - rewrite polynomial_add_multiple, IHa, IHb; cbn.
        destruct c; by rewrite smul_1_l, ?star_add.
      - rewrite polynomial_multiply, IHa, IHb.
        destruct c; by rewrite ?star_mul.
      - rewrite polynomial_add_multiple, IHa; cbn.
        destruct c; by rewrite sadd_0_r, smul_neg_l, smul_1_l, ?star_neg.
      - rewrite IHa; destruct c; cbn; by rewrite ?star_star.
    Qed.

    Lemma cancels_sound a b : cancels a b = true -> eval a = eval b.
    Proof.
      unfold cancels; pose proof (polynomial_expand (Add a (Neg b)) false) as p.
      destruct (expand false (Add a (Neg b))); intro empty.
      - exact (path_ssub_0 _ _ p^).
      - destruct (false_ne_true empty).
    Qed.
  End Meaning.

  (** The next two tactics pass the atoms met so far, and a result, to [k]. *)
  Ltac locate R xs x k :=
    lazymatch xs with
    | NoAtom _ => k (NextAtom R x xs) O
    | NextAtom _ ?y ?rest =>
        tryif unify x y then k xs O
        else locate R rest x ltac:(fun rest i => k (NextAtom R y rest) (S i))
    end.

  Ltac reify R xs x k :=
    let unary op a := reify R xs a ltac:(fun xs a => k xs (op a)) in
    let binary op a b :=
      reify R xs a ltac:(fun xs a => reify R xs b ltac:(fun xs b => k xs (op a b))) in
    lazymatch x with
    | szero => k xs Zero
    | sone => k xs One
    | sadd ?a ?b => binary Add a b
    | smul ?a ?b => binary Mul a b
    | sneg ?a => unary Neg a
    | star ?a => unary Star a
    | _ => locate R xs x ltac:(fun xs i => k xs (Atom i))
    end.
End RingSolver.

Ltac ring :=
  cbv beta;
  lazymatch goal with
  | |- @paths ?A ?x ?y =>
      let R := lazymatch A with @scalar ?R => R | _ => constr:(_ : StarRing) end in
      RingSolver.reify R (RingSolver.NoAtom R) x ltac:(fun xs a =>
      RingSolver.reify R xs y ltac:(fun xs b =>
        lazymatch eval lazy in (RingSolver.cancels a b) with
        | true => exact (@RingSolver.cancels_sound R xs a b (idpath true))
        | false => fail "not an identity of rings with involution"
        end))
  end.

Lemma scale_path {R : StarRing} (c : R) {a b : R} : a = b -> c * a = c * b.
Proof. exact (ap (smul c)). Qed.

Lemma add_paths {R : StarRing} {a b c d : R} : a = b -> c = d -> a + c = b + d.
Proof. by intros [] []. Qed.

Lemma path_by_difference {R : StarRing} {a b : R} (p : a = b) (x y : R)
  : x - y = a - b -> x = y.
Proof. destruct p; exact (fun q => path_ssub_0 x y (q @ sadd_neg_r a)). Qed.

Notation "c *: p" := (scale_path c p) (at level 41, right associativity).
Notation "p +: q" := (add_paths p q) (at level 50, left associativity).

Tactic Notation "ring_by" constr(p) := apply (path_by_difference p); ring.

Section Examples.
  Context {R : StarRing} (x y : R).

  Goal star ((x + y) * star (x - y)) = (x - y) * (star x + star y).
  Proof. ring. Qed.

  Goal star x = x.
  Proof. Fail ring. Abort.

  Goal x * x = 1 -> x * x * y * x = x * y.
  Proof. intro p; ring_by (x * y *: p). Qed.
End Examples.
