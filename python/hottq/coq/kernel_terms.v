(** Prints a kernel term as a stream of prefix tokens, which kernel.py reads.

    SerAPI 0.20 has a serialiser of its own, but it crashes on primitive projections, which HoTT
    uses everywhere. This one also leaves out what evaluation never looks at: universes, the types
    of bound variables, and the return clause of a match on a type without indices. *)

Require Ltac2.Init Ltac2.Array Ltac2.Constant Ltac2.Constr Ltac2.Constructor Ltac2.Control.
Require Ltac2.Env Ltac2.Ind Ltac2.Int Ltac2.Message Ltac2.Proj Ltac2.Std.

Module HottqKernelTerms.
  Import Ltac2.Init.

  Ltac2 cat := Message.concat.
  Ltac2 text := Message.of_string.
  Ltac2 number n := cat (Message.of_int n) (text " ").

  Ltac2 rec dotted path :=
    match path with
    | [] => text " "
    | part :: rest => cat (cat (text ".") (Message.of_ident part)) (dotted rest)
    end.

  Ltac2 global tag reference := cat (text tag) (dotted (Env.path reference)).

  Ltac2 binder tag b :=
    cat (text tag)
      (match Constr.Binder.name b with
       | Some name => cat (Message.of_ident name) (text " ")
       | None => text "_ "
       end).

  Ltac2 several f items :=
    Array.fold_left (fun m item => cat m (f item)) (number (Array.length items)) items.

  Ltac2 rec binder_types c :=
    match Constr.Unsafe.kind c with
    | Constr.Unsafe.Lambda b body => (Constr.Binder.type b) :: (binder_types body)
    | _ => []
    end.

  Ltac2 rec term c :=
    match Constr.Unsafe.kind c with
    | Constr.Unsafe.Rel n => number n
    | Constr.Unsafe.App f args => cat (cat (text "A ") (term f)) (several term args)
    | Constr.Unsafe.Constant k _ => global "C" (Std.ConstRef k)
    | Constr.Unsafe.Ind i _ => global "I" (Std.IndRef i)
    | Constr.Unsafe.Constructor k _ =>
        cat (global "K" (Std.ConstructRef k)) (number (Constructor.index k))
    | Constr.Unsafe.Sort _ => text "S "
    | Constr.Unsafe.Cast body _ _ => term body
    | Constr.Unsafe.Prod b body =>
        cat (cat (binder "P" b) (term (Constr.Binder.type b))) (term body)
    | Constr.Unsafe.Lambda b body => cat (binder "L" b) (term body)
    | Constr.Unsafe.LetIn _ value body => cat (cat (text "D ") (term value)) (term body)
    | Constr.Unsafe.Case _ (motive, _) _ subject branches =>
        cat (cat (cat (text "M ") (term subject)) (several term branches))
          (match binder_types motive with
           | first :: (_ :: _) => cat (cat (number 2) (term first)) (term motive)
           | _ => number 0
           end)
    | Constr.Unsafe.Fix decreasing chosen _ bodies =>
        cat (cat (cat (text "F ") (number chosen)) (several number decreasing))
          (several term bodies)
    | Constr.Unsafe.Proj p _ record => cat (cat (text "R ") (number (Proj.index p))) (term record)
    | _ => text "? "
    end.

  (** One string, so that sertop does not send the layout of every token. *)
  Ltac2 emit m := Message.print (text (Message.to_string m)).

  Ltac2 print c := emit (term c).
  Ltac2 print_type c := print (Constr.type c).
  Ltac2 print_typed c := emit (cat (cat (text "A ") (term c)) (several term [| Constr.type c |])).

  Ltac2 print_body c :=
    match Constr.Unsafe.kind c with
    | Constr.Unsafe.Constant k _ =>
        print (Std.eval_lazy
          { Std.rStrength := Std.Norm; Std.rBeta := false; Std.rMatch := false;
            Std.rFix := false; Std.rCofix := false; Std.rZeta := false;
            Std.rDelta := false; Std.rConst := [Std.ConstRef k] } c)
    | _ => print c
    end.

  Ltac2 print_constructors c :=
    match Constr.Unsafe.kind c with
    | Constr.Unsafe.Ind i instance =>
        let data := Ind.data i in
        let nth n := Constr.Unsafe.Constructor (Ind.get_constructor data n) instance in
        let all := Array.init (Ind.nconstructors data) (fun n => Constr.Unsafe.make (nth n)) in
        emit (cat (cat (text "A ") (term c)) (several term all))
    | _ => print c
    end.

  (** What a statement concludes, with the arguments below [depth] left out. *)
  Ltac2 rec outline depth c :=
    match Constr.Unsafe.kind c with
    | Constr.Unsafe.Prod _ body => outline depth body
    | Constr.Unsafe.LetIn _ _ body => outline depth body
    | Constr.Unsafe.App f args =>
        if Int.equal depth 0 then outline 0 f
        else cat (cat (text "A ") (outline 0 f)) (several (outline (Int.sub depth 1)) args)
    | Constr.Unsafe.Constant _ _ => term c
    | Constr.Unsafe.Ind _ _ => term c
    | Constr.Unsafe.Sort _ => term c
    | _ => text "? "
    end.

  Ltac2 print_conclusion c := emit (outline 2 (Constr.type c)).
End HottqKernelTerms.
