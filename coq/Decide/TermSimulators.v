(** * The simulators from which that of a term is assembled

    The state of a term is a basis element for each variable that is still
    needed.  [Decide.Evaluator] says which simulator goes with which term former. *)

From HoTTQ Require Import Prelude Algebra.Sum Decide.Simulators Decide.Shapes.

Local Open Scope items_scope.

Section Parts.
  Context {A : Shape}.

  Definition sim_nothing {α β} : Simulator α β := fun _ _ _ => [].

  Definition sim_here {α listed} : Simulator (Values (with_var A α listed)) α
    := sim_where (fun a : Values (with_var A α listed) => match latest A a with inl b =>
          Some b | inr _ => None end)
         (sim_fun idmap).

  Definition sim_there {α listed β} (k : Simulator (Values A) β)
    : Simulator (Values (with_var A α listed)) β
    := sim_then (sim_fun (earlier A)) k.

  (** Runs [k], and keeps the variables [u] for what comes next. *)
  Definition sim_keeping {α} (u : Mask) (k : Simulator (Values A) α)
    : Simulator (Values A) (α * Values A)
    := sim_then (sim_fun (fun a => (a, keep A u a))) (sim_left k).

  Definition sim_binding {α listed β} (k : Simulator (Values (with_var A α listed)) β)
    : Simulator (α * Values A) β
    := sim_then (sim_fun (fun p : α * Values A => inl (snd p, inl (fst p)))) k.

  Definition sim_binding2 {α listed β listed' γ}
    (k : Simulator (Values (with_var (with_var A α listed) β listed')) γ)
    : Simulator (α * β * Values A) γ
    := sim_then (sim_fun
          (fun p : α * β * Values A => inl (inl (snd p, inl (fst (fst p))), inl (snd (fst p))))) k.

  Definition sim_second {α β} `{Ordered α} (k : Simulator (Values A) β)
    : Simulator (α * Values A) (α * β)
    := sim_then (sim_fun (fun p : α * Values A => (snd p, fst p)))
         (sim_then (sim_left k) (sim_fun (fun p : β * α => (snd p, fst p)))).

  (** Outcomes that leave the same state are joined before going on. *)
  Definition sim_forgetting m α `{Listed α} {β} (k : Simulator (Values A) β)
    : Simulator (α * Values A) β
    := sim_then (sim_then (sim_measure (fun _ : α => sim_fun idmap)) (sim_compress m)) k.

  Definition sim_choose {α β} `{Ordered α} (x : α) (k : Simulator (Values A) β)
    (others : α -> _) (a : α)
    := if a ≟ x then k else others a.

  Definition sim_inputs {β} (u : Mask) (k : Simulator (Values A) β) : Simulator (Inputs A u) β
    := sim_then (sim_fun (input_values A u)) k.
End Parts.

Definition sim_function {α listed β} (k : Simulator (Values (with_var no_vars α listed)) β)
  : Simulator α β
  := sim_then (sim_fun (fun a => inl (tt, inl a))) k.

(** The entries of a channel: for each [(a, a')], for each [(b, b')], rows first. *)
Definition channel_table m {α β} `{Listed α, Listed β} (k : Simulator α β) : List Exact
  := let ρ := choi k in
     each (fun p : (α * α) * (β * β) =>
         entry m ρ (fst (fst p), fst (snd p)) (snd (fst p), snd (snd p)))
       (elements (fin_prod (fin_prod α α) (fin_prod β β))).
