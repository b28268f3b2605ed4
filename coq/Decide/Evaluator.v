(** * The exact evaluator of terms

    Univalence does not compute, so [⟦e⟧] does not, and a term that holds
    transports and host functions cannot be inspected by a Coq function.  The
    evaluator is therefore one simulator for each term former, each with a
    theorem that it agrees with the semantics; [Decide.Reify] assembles them.

<<
    Computes A α t u k    [k] computes the term [t], which uses at most the variables [u]
    Realises f k          [k] computes the linear function [f]
    equal_by_evaluation, different_by_evaluation, entries_by_evaluation
>> *)

From HoTTQ Require Import Prelude Algebra.Scalars Decide.Commutation.
From HoTTQ Require Import Types.QType Semantics.Evaluation Decide.Duality Decide.Shapes.
From HoTTQ Require Export Decide.TermSimulators.

Local Open Scope scalar_scope.
Local Open Scope items_scope.

Section Agreement.
  Context `{Univalence} {R : StarRing} {m : Pos.Core.Pos} `{!HasAngles R m}.
  Implicit Types α β γ : FinType.

  Inductive Computes A α (t : Term (scope A) (Lower α)) (u : Mask) (k : Simulator (Values A) α)
    : Type :=
  | computes T (simulates : Simulates T k)
      (means : forall g a a', Covers A u g a a' -> Means g α t (fun G => T G a a')).

  Definition Realises α β (f : Lower α ⊸ Lower β) (k : Simulator α β) : Type
    := Simulates (dual f) k.

  Definition Finds A α (x : Var (scope A) (Lower α)) u (k : Simulator (Values A) α) : Type
    := {T : _ & Simulates T k /\ forall g a a', Covers A u g a a'
          -> forall G, weigh (α:=α) (g _ x) G = T G a a'}.

  Lemma finds_here A α listed : Finds (with_var A α listed) α here [true] sim_here.
  Proof.
    refine (_; (simulates_where _ (simulates_fun idmap), _)).
    intros g [[a [b|b]]|a] [[a' [b'|b']]|a'] [_ new] G; try destruct (new idpath : Empty).
    exact (ap (fun ρ => weigh (α:=α) ρ G) (new idpath) @ weigh_unit b b' G).
  Qed.

  Lemma finds_there A β listed α x u k
    : Finds A α x u k -> Finds (with_var A β listed) α (there x) (false :: u) (sim_there k).
  Proof.
    intros [T [simulates found]];
      refine (_; (simulates_then (simulates_fun (earlier A)) simulates, _)).
    exact (fun g a a' covers => found _ _ _ (fst covers)).
  Qed.

  Section Rules.
    Context (A : Shape).

    Lemma computes_path α t t' u k : t = t' -> Computes A α t' u k -> Computes A α t u k.
    Proof. by intros []. Qed.

    Lemma computes_same_mask α t u v k
      : same_mask u v = true -> Computes A α t u k -> Computes A α t v k.
    Proof.
      intros same [T simulates means]; apply (computes _ _ _ _ _ T simulates).
      exact (fun g a a' covers => means g a a' (covers_same_mask _ _ _ _ _ _ same covers)).
    Qed.

    Lemma computes_var α x u k : Finds A α x u k -> Computes A α (tvar x) u k.
    Proof.
      intros [T [simulates found]]; apply (computes _ _ _ _ _ T simulates).
      intros g a a' covers v []; exact (found g a a' covers).
    Qed.

    Lemma computes_put α (x : α) : Computes A α (tput α x) [] (sim_fun (fun _ => x)).
    Proof.
      exact (computes _ _ _ _ _ _ (simulates_fun (fun _ => x)) (fun g _ _ _ => means_put α x)).
    Qed.

    (** Every elimination runs its first part, and then a continuation. *)
    Local Lemma computes_then α β e t u₁ k₁ u₂ (T : Transformer (α * Values A) β) k₂ u
      : Computes A α e u₁ k₁ -> Simulates T k₂ -> either u₁ u₂ = u
        -> (forall g a a' W, Covers A u₂ g a a' -> Means g α e W
              -> Means g β t (fun G => W (fun b b' => T G (b, a) (b', a'))))
        -> Computes A β t u (sim_then (sim_keeping u₂ k₁) k₂).
    Proof.
      intros [T₁ simulates means] next [] rule.
      apply (computes _ _ _ _ _ _ (simulates_then
               (simulates_then (simulates_fun (fun a => (a, keep A u₂ a)))
                   (simulates_left simulates)) next)).
      intros g a a' covers; apply covers_either in covers as [first second].
      exact (rule g _ _ _ (covers_keep _ _ _ _ _ second) (means g a a' first)).
    Qed.

    Lemma computes_let α listed β e e' u₁ k₁ u₂ k₂ u
      : Computes A α e u₁ k₁ -> Computes (with_var A α listed) β e' u₂ k₂
          -> either u₁ (older u₂) = u
        -> Computes A β (tlet e e') u (sim_then (sim_keeping (older u₂) k₁) (sim_binding k₂)).
    Proof.
      intros first [T simulates means] uses.
      apply (computes_then α β e _ _ _ _ _ _ _ first
          (simulates_then (simulates_fun _) simulates) uses).
      intros g a a' W covers value.
      exact (means_let value (fun b b' => means _ _ _ (covers_bind b b' covers))).
    Qed.

    Lemma computes_pair α (listed : Listed α) β e₁ e₂ u₁ k₁ u₂ k₂ u
      : Computes A α e₁ u₁ k₁ -> Computes A β e₂ u₂ k₂ -> either u₁ u₂ = u
        -> Computes A (fin_prod α β) (tpair e₁ e₂) u (sim_then (sim_keeping u₂ k₁) (sim_second k₂)).
    Proof.
      intros first [T simulates means] uses.
      refine (computes_then α (fin_prod α β) e₁ _ _ _ _ _ _ _ first
                (simulates_then (simulates_fun _)
                   (simulates_then (simulates_left simulates) (simulates_fun _))) uses _).
      intros g a a' W covers value; exact (means_pair value (means _ _ _ covers)).
    Qed.

    Lemma computes_unpair α listed β listed' γ
      (e : Term (scope A) (Lower α ⊗ Lower β)) e' u₁ k₁ u₂ k₂ u
      : Computes A (fin_prod α β) e u₁ k₁
        -> Computes (with_var (with_var A α listed) β listed') γ e' u₂ k₂
        -> either u₁ (older (older u₂)) = u
        -> Computes A γ (tunpair e e') u
            (sim_then (sim_keeping (older (older u₂)) k₁) (sim_binding2 k₂)).
    Proof.
      intros first [T simulates means] uses.
      refine (computes_then (fin_prod α β) γ e _ _ _ _ _ _ _ first
                (simulates_then (simulates_fun _) simulates) uses _).
      intros g a a' W covers value.
      exact (means_unpair value (fun p p' => means _ _ _
               (covers_bind (snd p) (snd p') (covers_bind (fst p) (fst p') covers)))).
    Qed.

    Lemma computes_case α listed β listed' γ
      (e : Term (scope A) (Lower α ⊕ Lower β)) e₁ e₂ u₀ k₀ u₁ k₁ u₂ k₂ u
      : Computes A (fin_sum α β) e u₀ k₀
        -> Computes (with_var A α listed) γ e₁ u₁ k₁ -> Computes (with_var A β listed') γ e₂ u₂ k₂
        -> either u₀ (either (older u₁) (older u₂)) = u
        -> Computes A γ (tcase e e₁ e₂) u
             (sim_then (sim_keeping (either (older u₁) (older u₂)) k₀)
                (sim_case (sim_binding k₁) (sim_binding k₂))).
    Proof.
      intros first [T₁ simulates₁ means₁] [T₂ simulates₂ means₂] uses.
      refine (computes_then (fin_sum α β) γ e _ _ _ _ _ _ _ first
                (simulates_case (simulates_then (simulates_fun _) simulates₁)
                   (simulates_then (simulates_fun _) simulates₂)) uses _).
      intros g a a' W covers value; apply covers_either in covers as [left right].
      exact (means_case value (fun b b' => means₁ _ _ _ (covers_bind b b' left))
               (fun b b' => means₂ _ _ _ (covers_bind b b' right))).
    Qed.

    Lemma computes_bind α (listed : Listed α) β e f u₁ k₁ u₂ k₂ u
      : Computes A α e u₁ k₁ -> (forall x, Computes A β (f x) u₂ (k₂ x)) -> either u₁ u₂ = u
        -> Computes A β (tbind e f) u (sim_then (sim_keeping u₂ k₁) (sim_measure k₂)).
    Proof.
      intros first next uses.
      assert (branch : forall x, {T : _ & Simulates T (k₂ x)
                 /\ forall g a a', Covers A u₂ g a a' -> Means g β (f x) (fun G => T G a a')})
        by (intro x; destruct (next x) as [T simulates means]; exact (T; (simulates, means))).
      refine (computes_then α β e _ _ _ _ _ _ _ first
          (simulates_measure (fun x => fst (branch x).2)) uses _).
      intros g a a' W covers value;
        exact (means_bind value (fun x => snd (branch x).2 g a a' covers)).
    Qed.

    Lemma computes_discard α (listed : Listed α) β e e' u₁ k₁ u₂ k₂
      : Computes A α e u₁ k₁ -> Computes A β e' u₂ k₂
        -> Computes A β (tbind e (fun _ => e')) (either u₁ u₂)
             (sim_then (sim_keeping u₂ k₁) (sim_forgetting m α k₂)).
    Proof.
      intros first [T simulates means].
      pose proof (simulates_measure (fun _ : α => simulates_fun (fun a : Values A => a))) as forget.
      refine (computes_then α β e _ _ _ _ _ _ _ first
                (simulates_then (simulates_then forget simulates_compress) simulates) idpath _).
      intros g a a' W covers value; exact (means_bind value (fun _ => means g a a' covers)).
    Qed.

    (** The formers that transform their one subterm. *)
    Local Lemma computes_after α β e t u k (T : Transformer α β) l
      : Computes A α e u k -> Simulates T l
        -> (forall g W, Means g α e W -> Means g β t (fun G => W (T G)))
        -> Computes A β t u (sim_then k l).
    Proof.
      intros [T₁ simulates means] next rule.
      exact (computes _ _ _ _ _ _ (simulates_then simulates next)
               (fun g a a' covers => rule g _ (means g a a' covers))).
    Qed.

    Lemma computes_inl α β e u k
      : Computes A α e u k
          -> Computes A (fin_sum α β) (tinl (Lower β) e) u (sim_then k (sim_fun inl)).
    Proof.
      exact (fun p => computes_after α (fin_sum α β) e _ u k _ _ p (simulates_fun inl)
                        (fun _ _ => means_inl β)).
    Qed.

    Lemma computes_inr α β e u k
      : Computes A β e u k
          -> Computes A (fin_sum α β) (tinr (Lower α) e) u (sim_then k (sim_fun inr)).
    Proof.
      exact (fun p => computes_after β (fin_sum α β) e _ u k _ _ p (simulates_fun inr)
                        (fun _ _ => means_inr α)).
    Qed.

    Lemma computes_transport α β (listed : Listed β) (U : Lower α = Lower β) e u k s
      : Computes A α e u k -> Represents (umatrix_of U) s
        -> Computes A β (U # e) u (sim_then k (sim_columns m (forward s))).
    Proof.
      exact (fun p q => computes_after α β e _ u k _ _ p (simulates_columns _ _ (fst q))
                          (fun _ _ => means_transport U)).
    Qed.

    Lemma computes_call α β f e u k l
      : Computes A α e u k -> Realises α β f l -> Computes A β (f · e) u (sim_then k l).
    Proof. exact (fun p q => computes_after α β e _ u k _ _ p q (fun _ _ => means_call f)). Qed.

    Lemma computes_force α β f Γ (e : QExp Γ (Lower α)) u k
      : Computes A β (f · erase e) u k -> Computes A β (erase (force f e)) u k.
    Proof.
      intros [T simulates means]; apply (computes _ _ _ _ _ T simulates);
        intros g a a' covers v value.
      refine (means g a a' covers v (evaluates_to (evaluates_call f (evaluates_den e g)) _)).
      exact ((den_force f e g)^ @ den_evaluates _ value).
    Qed.

    (** *** A host function, one argument at a time *)

    Definition Branches α `{Listed α} β (f : α -> Term (scope A) (Lower β)) l u k : Type
      := forall x, member x l = true -> Computes A β (f x) u (k x).

    Lemma branches_nil α (listed : Listed α) β f : Branches α β f [] [] (fun _ => sim_nothing).
    Proof. intros x found; absurd_bool. Qed.

    Lemma branches_cons α (listed : Listed α) β f x l u₁ k₁ u₂ k₂ u
      : Computes A β (f x) u₁ k₁ -> Branches α β f l u₂ k₂ -> either u₁ u₂ = u
        -> Branches α β f (x :: l) u (sim_choose x k₁ k₂).
    Proof.
      intros head tail [] y; unfold sim_choose; cbn [member]; case_on (y ≟ x) same; intro found.
      - destruct (compare_sound _ _ same), head as [T simulates means].
        exact (computes _ _ _ _ _ T simulates
            (fun g a a' c => means g a a' (fst (covers_either _ _ _ _ _ _ c)))).
      - destruct (tail y found) as [T simulates means].
        exact (computes _ _ _ _ _ T simulates
            (fun g a a' c => means g a a' (snd (covers_either _ _ _ _ _ _ c)))).
    Qed.

    Lemma branches_all α (listed : Listed α) β f u k
      : Branches α β f (elements α) u k -> forall x, Computes A β (f x) u (k x).
    Proof. exact (fun p x => p x (every_element _ x (every_own_member _))). Qed.
  End Rules.

  Lemma realises_body α listed β f u k
    : Computes (with_var no_vars α listed) β (erase (body f)) u k
        -> Realises α β f (sim_function k).
  Proof.
    intros [T simulates means]; apply (simulates_ext (simulates_then (simulates_fun _) simulates)).
    intros G a a'; symmetry.
    exact (dual_body f a a' _ (means _ _ _ (covers_bind (A:=no_vars) (g:=var_nil) a a' tt)) G).
  Qed.

  (** ** Deciding equality of denotations *)

  Section Verdicts.
    Context A (Γ : Ctx (scope A)) α (listed : Listed α).

    Definition unit_dual (e : QExp Γ (Lower α)) : Transformer (Inputs A (mask_of Γ)) α
      := fun G x x' => weigh (α:=α) (den e (unit_env A (mask_of Γ) x x')) G.

    (** The evaluator agrees with the semantics. *)
    Definition Agrees (e : QExp Γ (Lower α)) (live : Mask) (k : Simulator (Values A) α) : Type
      := {u : Mask & Computes A α (erase e) u k /\ either u live = live}.

    Theorem evaluator_correct e k
      : Agrees e (mask_of Γ) k -> Simulates (unit_dual e) (sim_inputs _ k).
    Proof.
      intros [u [[T simulates means] inside]].
      apply (simulates_ext (simulates_then (simulates_fun _) simulates)); intros G x x'; symmetry.
      refine (means _ _ _ (fst (covers_either A u (mask_of Γ) _ _ _ _)) _ (evaluates_den e _) G).
      rewrite inside; apply covers_unit_env.
    Qed.

    Theorem equal_by_evaluation e₁ e₂ live k₁ k₂
      : mask_of Γ = live -> Agrees e₁ live k₁ -> Agrees e₂ live k₂
        -> same_channel m (sim_inputs live k₁) (sim_inputs live k₂) = true -> ⟦e₁⟧ = ⟦e₂⟧.
    Proof.
      intros [] p q test; apply path_denote.
      apply (multilinear_ext_units A Γ _ _ (is_multilinear (den e₁)) (is_multilinear (den e₂))).
      intros x x'; apply (path_weigh (α:=α)); intro G.
      refine ((expect_choi G x x' (evaluator_correct _ _ p) (fun _ _ => weigh_zero _))^ @ _
                @ expect_choi G x x' (evaluator_correct _ _ q) (fun _ _ => weigh_zero _)).
      exact (same_mixture_sound _ _ _ test).
    Qed.

    Theorem different_by_evaluation `{!IsPositiveField R} e₁ e₂ live k₁ k₂
      : mask_of Γ = live -> Agrees e₁ live k₁ -> Agrees e₂ live k₂
        -> different_channel m (sim_inputs live k₁) (sim_inputs live k₂) = true -> ⟦e₁⟧ <> ⟦e₂⟧.
    Proof.
      intros [] p q test same; apply (differ_sound _ _ test).
      refine (simulators_agree (evaluator_correct _ _ p) (evaluator_correct _ _ q) _ _ _ _).
      exact (fun G x x' => ap (fun ρ => weigh (α:=α) ρ G) (path_den _ _ same _)).
    Qed.
  End Verdicts.

  Section Functions.
    Context {α β} `{Listed α, Listed β} {f g k l} (first : Realises α β f k)
      (second : Realises α β g l).

    Theorem functions_denote_equal : same_channel m k l = true -> ⟦body f⟧ = ⟦body g⟧.
    Proof.
      intro test; apply path_denote_dual; intros G a a'.
      exact ((expect_choi G a a' first (fun _ _ => weigh_zero _))^ @ same_mixture_sound _ _ _ test
               @ expect_choi G a a' second (fun _ _ => weigh_zero _)).
    Qed.

    Theorem functions_denote_different `{!IsPositiveField R}
      : different_channel m k l = true -> ⟦body f⟧ <> ⟦body g⟧.
    Proof.
      intros test same; apply (differ_sound _ _ test).
      exact (simulators_agree first second (path_dual_denote f g same) _ _ _).
    Qed.
  End Functions.

  (** ** The entries of a denotation *)

  Lemma denote_unit_op {α τ} (f : Lower α ⊸ τ) a a'
    : ⟦body f⟧ (unit_op (α:=fin_prod fin_unit α) (tt, a) (tt, a')) = channel f (unit_op a a').
  Proof.
    refine (ap ⟦body f⟧ (kron_unit_op (α:=fin_unit) tt tt a a')^ @ _).
    exact (denote_kron_env (body f) (env_cons var_nil (unit_op a a'))).
  Qed.

  (** Entry [(b, b')] of the image of |a⟩⟨a'| under [⟦body f⟧], in the order of [channel_table]. *)
  Definition HasEntries α β `{Listed α, Listed β} (f : Lower α ⊸ Lower β) (table : List Exact)
    : Type
    := each (fun p : (α * α) * (β * β) =>
               ⟦body f⟧ (unit_op (α:=fin_prod fin_unit α) (tt, fst (fst p)) (tt, snd (fst p)))
                 (fst (snd p)) (snd (snd p)))
         (elements (fin_prod (fin_prod α α) (fin_prod β β)))
       = each value table.

  Theorem entries_by_evaluation α β (listed : Listed α) (listed' : Listed β) f k table
    : Realises α β f k -> channel_table m k = table -> HasEntries α β f table.
  Proof.
    intros realises []; unfold HasEntries, channel_table.
    induction (elements _) as [|[[a a'] [b b']] l IH]; [reflexivity|].
    refine (ap011 Cons _ IH); cbn [fst snd]; rewrite value_entry.
    refine (ap (fun ρ : Matrix β β => ρ b b') (denote_unit_op f a a') @ (weigh_entry _ b b')^ @ _).
    refine ((expect_choi _ a a' realises (fun _ _ => weigh_zero _))^ @ _).
    apply expect_ext; intros [x y] [x' y']; unfold at_input, unit_op; cbn [fst snd].
    rewrite (delta_sym y), (delta_sym y'), 2 delta_eqb; cbn.
    destruct (compare a x), (compare a' x'), (compare b y), (compare b' y'); cbn; ring.
  Qed.
End Agreement.
