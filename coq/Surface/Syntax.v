(** * Writing expressions as the paper does

<<
    <{ e }>                     an expression
    <{ given x y, e }>          an expression in the free variables x and y
    <{ given x y, e ≈ e' }>     an equation between two such
    <{ λ x, e }>                a linear function; also  λ (x, y), e

    e ::= x | let x := e in e | (e, e) | let (x, y) := e in e
        | ι₁ e | ι₂ e | case e of (ι₁ x → e | ι₂ y → e)
        | put a | e >! fun a => e | let !a := e in e | if b then e else e
        | U # e | f · e | E | E{e}…{e} | $(any term of Coq)
>>

    [E] is a [QExp] or a [Term], and [E{a}{b}] puts [a] and [b] for its last two
    variables.  A unitary [U] may be written with [@], [^], [⊗], [⊕] and [if]. *)

From HoTTQ Require Import Prelude Types.QType Calculus.Combinators.
From HoTTQ Require Export Surface.Translation.

Declare Custom Entry quantum.

(** The closing bracket is the tactic that translates the syntax and proves it linear.  It has a
    notation of its own because a tactic would type the variables of its notation too early. *)
Declare Custom Entry quantum_end.
Notation "}>" := ltac:(Translation.run) (in custom quantum_end at level 0, only parsing).

Notation "<{ e run" := (written e run run)
  (at level 0, e custom quantum at level 100, run custom quantum_end at level 0, only parsing).
Notation "<{ e ≈ e' run" := (written e run run ≈ written e' run run)
  (at level 0, e custom quantum at level 100, e' custom quantum at level 100,
   run custom quantum_end at level 0, only parsing).

Notation "<{ 'given' x .. y , e run" :=
  (written (ngiven (fun x => .. (ngiven (fun y => e)) ..)) run run)
  (at level 0, x binder, y binder, e custom quantum at level 100,
   run custom quantum_end at level 0, only parsing).
Notation "<{ 'given' x .. y , e ≈ e' run" :=
  (written (ngiven (fun x => .. (ngiven (fun y => e)) ..)) run run
   ≈ written (ngiven (fun x => .. (ngiven (fun y => e')) ..)) run run)
  (at level 0, x binder, y binder, e custom quantum at level 100, e' custom quantum at level 100,
   run custom quantum_end at level 0, only parsing).

Notation "<{ 'λ' x , e run" := (written_fn (fun x => e) run run)
  (at level 0, x name, e custom quantum at level 100, run custom quantum_end at level 0,
   only parsing).
Notation "<{ 'λ' x : σ , e run" := (written_fn (fun x : Name σ => e) run run)
  (at level 0, x name, σ constr at level 200, e custom quantum at level 100,
   run custom quantum_end at level 0, only parsing).
Notation "<{ 'λ' ( x , y ) , e run" :=
  (written_fn (fun p => nunpair (nvar p) (fun x y => e)) run run)
  (at level 0, x name, y name, e custom quantum at level 100, run custom quantum_end at level 0,
   only parsing).
Notation "<{ 'λ' ( x , y ) : σ , e run" :=
  (written_fn (fun p : Name σ => nunpair (nvar p) (fun x y => e)) run run)
  (at level 0, x name, y name, σ constr at level 200, e custom quantum at level 100,
   run custom quantum_end at level 0, only parsing).

Notation "'let' x ':=' a 'in' b" := (nlet a (fun x => b))
  (in custom quantum at level 100, x name, a at level 100, b at level 100, only parsing).
Notation "'let' ( x , y ) ':=' a 'in' b" := (nunpair a (fun x y => b))
  (in custom quantum at level 100, x name, y name, a at level 100, b at level 100, only parsing).
Notation "'let' ! c ':=' a 'in' b" := (nbind a (fun c => b))
  (in custom quantum at level 100, c name, a at level 100, b at level 100, only parsing).
Notation "'if' c 'then' a 'else' b" := (if c then a else b)
  (in custom quantum at level 100, c constr at level 200, a at level 100, b at level 100,
   only parsing).
Notation "a >! 'fun' c => b" := (nbind a (fun c => b))
  (in custom quantum at level 90, c name, b at level 100, only parsing).
Notation "'case' a 'of' ( 'ι₁' x → b₁ | 'ι₂' y → b₂ )" := (ncase a (fun x => b₁) (fun y => b₂))
  (in custom quantum at level 10, a at level 100, x name, y name, b₁ at level 100,
   b₂ at level 100, only parsing).

Notation "U # a" := (nunitary U%path a)
  (in custom quantum at level 65, right associativity, only parsing).
Notation "f · a" := (ncall f a)
  (in custom quantum at level 65, right associativity, only parsing).
Notation "( a , b )" := (npair a b)
  (in custom quantum at level 0, a at level 100, b at level 100, only parsing).
Notation "'ι₁' a" := (ninl a) (in custom quantum at level 10, a at level 9, only parsing).
Notation "'ι₂' a" := (ninr a) (in custom quantum at level 10, a at level 9, only parsing).
Notation "'put' c" := (nput c) (in custom quantum at level 10, c constr at level 9, only parsing).
Notation "a { b }" := (nplug a b) (in custom quantum at level 1, b at level 100, only parsing).

(** Unitaries, functions and the terms of Coq. *)
Notation "U @ V" := (concat U V) (in custom quantum at level 20, left associativity, only parsing).
Notation "U ^" := (inverse U) (in custom quantum at level 1, only parsing).
Notation "U ⊗ V" := (tensor_path U V)
  (in custom quantum at level 45, left associativity, only parsing).
Notation "U ⊕ V" := (sum_path U V)
  (in custom quantum at level 50, left associativity, only parsing).
Notation "g ∘ f" := (compose_fn g f)
  (in custom quantum at level 40, left associativity, only parsing).
Notation "f x" := (f x)
  (in custom quantum at level 9, x constr at level 9, left associativity, only parsing).
Notation "( a )" := a (in custom quantum at level 0, a at level 100, only parsing).
Notation "$ x" := x (in custom quantum at level 0, x constr at level 0, only parsing).
Notation "x" := x (in custom quantum at level 0, x constr at level 0, only parsing).
