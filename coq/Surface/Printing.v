(** * Printing expressions as the paper does

    Named syntax prints as it is written.  The constructors of [QExp] and [Term]
    print in the same forms, without their evidence of linearity.  They have no
    names, so a binder is [•], and the variables are [•₀] for the newest, [•₁]
    for the one before it, and so on.  [Unset Printing Notations] shows all. *)

From HoTTQ Require Import Prelude Types.QType Laws.Notions.
From HoTTQ Require Export Surface.Named.

Notation "U # e" := (transport (QExp _) U%path e) (only printing).
Notation "U # t" := (transport (Term _) U%path t) (only printing).
Notation "U # s" := (nunitary U%path s) (only printing).
Notation "f · s" := (ncall f%fn s) (only printing).

(** ** Named syntax *)

Notation "'<' '{' s '}' '>'" := (written s _ _)
  (at level 0, s at level 200, only printing, format "'<' '{'  '[' s ']'  '}' '>'").
Notation "'given' x .. y , s" := (ngiven (fun x => .. (ngiven (fun y => s)) ..))
  (at level 200, x binder, y binder, s at level 200, only printing,
   format "'[' 'given'  x  ..  y ,  '/' s ']'").
Notation "'<' '{' 'λ' x , s '}' '>'" := (written_fn (fun x => s) _ _)
  (at level 0, x name, s at level 200, only printing,
   format "'<' '{'  '[' 'λ'  x ,  '/' s ']'  '}' '>'").

Notation "'let' x ':=' a 'in' b" := (nlet a (fun x => b))
  (at level 200, x name, b at level 200, only printing,
   format "'[hv' 'let'  x  ':='  '[' a ']'  'in'  '/' b ']'").
Notation "'let' ( x , y ) ':=' a 'in' b" := (nunpair a (fun x y => b))
  (at level 200, x name, y name, b at level 200, only printing,
   format "'[hv' 'let'  ( x ,  y )  ':='  '[' a ']'  'in'  '/' b ']'").
Notation "a >! 'fun' c => b" := (nbind a (fun c => b))
  (at level 200, a at level 69, c name, b at level 200, only printing,
   format "'[hv' a  >!  'fun'  c  =>  '/' b ']'").
Notation "'case' a 'of' ( 'ι₁' x → b₁ | 'ι₂' y → b₂ )" := (ncase a (fun x => b₁) (fun y => b₂))
  (at level 0, a at level 200, x name, y name, b₁ at level 200, b₂ at level 200, only printing,
   format "'[hv' 'case'  a  'of'  '/' ( 'ι₁'  x  →  '[' b₁ ']'  '/' |  'ι₂'  y  →  '[' b₂ ']' ) ']'").

Reserved Notation "( a ',' b )" (at level 0, only printing, format "( '[' a ','  '/' b ']' )").
Reserved Notation "'ι₁' a" (at level 10, a at level 9, only printing).
Reserved Notation "'ι₂' a" (at level 10, a at level 9, only printing).
Reserved Notation "'put' a" (at level 10, a at level 9, only printing).

Notation "( a ',' b )" := (npair a b) (only printing).
Notation "'ι₁' a" := (ninl a) (only printing).
Notation "'ι₂' a" := (ninr a) (only printing).
Notation "'put' a" := (nput a) (only printing).
Notation "a '{' b '}'" := (nplug a b)
  (at level 1, left associativity, b at level 200, only printing, format "a '{' b '}'").

(** ** Expressions and terms *)

Reserved Notation "'let' '•' ':=' a 'in' b"
  (at level 200, b at level 200, only printing,
   format "'[hv' 'let'  '•'  ':='  '[' a ']'  'in'  '/' b ']'").
Reserved Notation "'let' '(•,' '•)' ':=' a 'in' b"
  (at level 200, b at level 200, only printing,
   format "'[hv' 'let'  '(•,'  '•)'  ':='  '[' a ']'  'in'  '/' b ']'").
Reserved Notation "'case' a 'of' '(ι₁' '•' → b₁ | 'ι₂' '•' → b₂ )"
  (at level 0, a at level 200, b₁ at level 200, b₂ at level 200, only printing,
   format "'[hv' 'case'  a  'of'  '/' '(ι₁'  '•'  →  '[' b₁ ']'  '/' |  'ι₂'  '•'  →  '[' b₂ ']' ) ']'").
Reserved Notation "a >! f"
  (at level 200, a at level 69, f at level 200, only printing, format "'[hv' a  >!  '/' f ']'").
Reserved Notation "'•₀'" (at level 0, only printing).
Reserved Notation "'•₁'" (at level 0, only printing).
Reserved Notation "'•₂'" (at level 0, only printing).
Reserved Notation "e '{' a / • '}'"
  (at level 1, left associativity, a at level 200, only printing, format "e '{' a / • '}'").
Reserved Notation "e '{' a / • , b / • '}'"
  (at level 1, left associativity, a at level 200, b at level 200, only printing,
   format "e '{' a / • ,  b / • '}'").
Reserved Notation "'let' '(!' c ',' '•)' ':=' a 'in' b"
  (at level 200, c name, b at level 200, only printing,
   format "'[hv' 'let'  '(!' c ','  '•)'  ':='  '[' a ']'  'in'  '/' b ']'").

Notation "'let' '•' ':=' a 'in' b" := (qlet _ a b) (only printing).
Notation "'let' '•' ':=' a 'in' b" := (tlet a b) (only printing).

Notation "( a ',' b )" := (qpair _ a b) (only printing).
Notation "( a ',' b )" := (tpair a b) (only printing).

Notation "'let' '(•,' '•)' ':=' a 'in' b" := (qunpair _ a b) (only printing).
Notation "'let' '(•,' '•)' ':=' a 'in' b" := (tunpair a b) (only printing).

Notation "'ι₁' a" := (qinl _ a) (only printing).
Notation "'ι₁' a" := (tinl _ a) (only printing).

Notation "'ι₂' a" := (qinr _ a) (only printing).
Notation "'ι₂' a" := (tinr _ a) (only printing).

Notation "'case' a 'of' '(ι₁' '•' → b₁ | 'ι₂' '•' → b₂ )" := (qcase _ a b₁ b₂) (only printing).
Notation "'case' a 'of' '(ι₁' '•' → b₁ | 'ι₂' '•' → b₂ )" := (tcase a b₁ b₂) (only printing).

Notation "'put' a" := (qput _ a) (only printing).
Notation "'put' a" := (tput _ a) (only printing).

Notation "a >! f" := (qbind _ a f) (only printing).
Notation "a >! f" := (tbind a f) (only printing).

Notation "'let' '(!' c ',' '•)' ':=' a 'in' b" := (qmeasure_fst _ a (fun c => b)) (only printing).
Notation "'let' '(!' c ',' '•)' ':=' a 'in' b" := (tmeasure_fst a (fun c => b)) (only printing).

Notation "'•₀'" := (qvar here) (only printing).
Notation "'•₀'" := (tvar here) (only printing).
Notation "'•₀'" := (named_var _ here) (only printing).
Notation "'•₀'" := y0 (only printing).
Notation "'•₀'" := x0 (only printing).

Notation "'•₁'" := (qvar (there here)) (only printing).
Notation "'•₁'" := (tvar (there here)) (only printing).
Notation "'•₁'" := (named_var _ (there here)) (only printing).
Notation "'•₁'" := y1 (only printing).
Notation "'•₁'" := x1 (only printing).

Notation "'•₂'" := (qvar (there (there here))) (only printing).
Notation "'•₂'" := (tvar (there (there here))) (only printing).
Notation "'•₂'" := (named_var _ (there (there here))) (only printing).
Notation "'•₂'" := x2 (only printing).

Notation "e '{' a / • '}'" := (qsubst _ a e) (only printing).
Notation "e '{' a / • '}'" := (qplug1 _ a e) (only printing).
Notation "e '{' a / • '}'" := (qplug2 _ a e) (only printing).
Notation "e '{' a / • '}'" := (qreplace a e) (only printing).
Notation "e '{' a / • '}'" := (subst1 e a) (only printing).
Notation "e '{' a / • '}'" := (plug1 e a) (only printing).
Notation "e '{' a / • '}'" := (plug2 e a) (only printing).

Notation "e '{' a / • , b / • '}'" := (qsubst2 _ _ a b e) (only printing).
Notation "e '{' a / • , b / • '}'" := (qreplace2 _ a b e) (only printing).
Notation "e '{' a / • , b / • '}'" := (subst2 e a b) (only printing).
Notation "e '{' a / • , b / • '}'" := (replace2 e a b) (only printing).
