(** * A well-typed program is a linear function

<<
    unitary_of U, term_of t    the [UMatrix] and the [Term], constructor for constructor
    program p typed            the linear function
    program_simulator          its exact evaluator
    realises_program           they agree
>> *)

From HoTT Require Import Basics Spaces.Pos.Core.
From HoTTQ Require Import Prelude Algebra.Scalars Decide.Simulators Decide.Elaboration.
From HoTTQ Require Import Types.QType Types.UnitaryPaths Types.OpenEquiv Semantics.Denotation.
From HoTTQ Require Import Decide.Duality Decide.Shapes Decide.Evaluator.

Local Open Scope items_scope.

Fixpoint shape (Δ : List Ty) : Shape :=
  match Δ with [] => no_vars | σ :: Δ => with_var (shape Δ) (ty_basis σ) (listed_ty σ) end.

Definition equiv_undoes {α β : FinType} `{Listed α, Listed β} (f : α -> β) (g : β -> α)
  (inverse : undoes f g &&& undoes g f = true) : α <~> β
  := equiv_adjointify f g (fun b => compare_sound _ _ (every_element _ b (fst (both_true inverse))))
       (fun a => compare_sound _ _ (every_element _ a (snd (both_true inverse)))).

Section Simulator.
  Context (m : Pos).

  Fixpoint sparse_of {σ τ} (U : TypedUnitary m σ τ) : Sparse (ty_basis σ) (ty_basis τ) :=
    match U with
    | typed_id _ => sparse_id _
    | typed_then _ _ _ U V => sparse_compose m (sparse_of V) (sparse_of U)
    | typed_adjoint _ _ U => sparse_adjoint (sparse_of U)
    | typed_tensor _ _ _ _ U V => sparse_tensor m (sparse_of U) (sparse_of V)
    | typed_sum _ _ _ _ U V => sparse_plus (sparse_of U) (sparse_of V)
    | typed_distr σ => let e := equiv_distr_bool (ty_basis σ) in sparse_perm e e^-1
    | typed_gate g => gate_sparse m g
    | typed_perm _ _ f g _ => sparse_perm f g
    | typed_table _ _ t _ => sparse_remember (sparse_table m t)
    end.

  Fixpoint sim_position {Δ σ} (x : Position Δ σ) : Simulator (Values (shape Δ)) (ty_basis σ) :=
    match x with
    | first_position _ _ => sim_here
    | later_position _ _ _ x => sim_there (sim_position x)
    end.

  Fixpoint sim_of {Δ σ} (t : Typed m Δ σ) : Simulator (Values (shape Δ)) (ty_basis σ) :=
    match t with
    | typed_var _ x => sim_position x
    | typed_let _ _ e e' =>
        sim_then (sim_keeping (older (uses m e')) (sim_of e)) (sim_binding (sim_of e'))
    | typed_pair _ _ e e' => sim_then (sim_keeping (uses m e') (sim_of e)) (sim_second (sim_of e'))
    | typed_unpair _ _ _ e e' =>
        sim_then (sim_keeping (older (older (uses m e'))) (sim_of e)) (sim_binding2 (sim_of e'))
    | typed_inl _ _ e => sim_then (sim_of e) (sim_fun inl)
    | typed_inr _ _ e => sim_then (sim_of e) (sim_fun inr)
    | typed_case _ _ _ e e₁ e₂ =>
        sim_then (sim_keeping (either (older (uses m e₁)) (older (uses m e₂))) (sim_of e))
          (sim_case (sim_binding (sim_of e₁)) (sim_binding (sim_of e₂)))
    | typed_put _ x => sim_fun (fun _ => x)
    | typed_apply _ _ U e => sim_then (sim_of e) (sim_columns m (forward (sparse_of U)))
    | typed_bind _ _ u e f =>
        sim_then (sim_keeping u (sim_of e)) (sim_measure (fun x => sim_of (f x)))
    | typed_discard _ _ e e' =>
        sim_then (sim_keeping (uses m e') (sim_of e)) (sim_forgetting m _ (sim_of e'))
    end.

  Definition program_simulator {σ τ} (p : Program σ τ) (typed : well_typed m p = true)
    : Simulator (ty_basis σ) (ty_basis τ)
    := sim_function (sim_of (the (checked m p) typed).1).
End Simulator.

Section Terms.
  Context `{Univalence} {R : StarRing} {m : Pos} `{!HasAngles R m}.

  Fixpoint unitary_of {σ τ} (U : TypedUnitary m σ τ) : UMatrix (ty_basis σ) (ty_basis τ) :=
    match U with
    | typed_id _ => uid _
    | typed_then _ _ _ U V => ucompose (unitary_of V) (unitary_of U)
    | typed_adjoint _ _ U => uadjoint (unitary_of U)
    | typed_tensor _ _ _ _ U V => utensor (unitary_of U) (unitary_of V)
    | typed_sum _ _ _ _ U V => uplus (unitary_of U) (unitary_of V)
    | typed_distr σ =>
        uperm (α:=fin_prod fin_bool _) (β:=fin_sum _ _) (equiv_distr_bool (ty_basis σ))
    | typed_gate g => gate_unitary g
    | typed_perm _ _ f g inverse => uperm (equiv_undoes f g inverse)
    | typed_table _ _ t unitary => exact_unitary t unitary
    end.

  Local Notation qtype σ := (Lower (ty_basis σ)).

  Fixpoint var_of {Δ σ} (x : Position Δ σ) : Var (scope (shape Δ)) (qtype σ) :=
    match x with first_position _ _ => here | later_position _ _ _ x => there (var_of x) end.

  Fixpoint term_of {Δ σ} (t : Typed m Δ σ) : Term (scope (shape Δ)) (qtype σ) :=
    match t in Typed _ _ σ return Term (scope (shape Δ)) (qtype σ) with
    | typed_var _ x => tvar (var_of x)
    | typed_let _ _ e e' => tlet (term_of e) (term_of e')
    | typed_pair _ _ e e' => tpair (term_of e) (term_of e')
    | typed_unpair σ τ _ e e' => tunpair (σ₁:=qtype σ) (σ₂:=qtype τ) (term_of e) (term_of e')
    | typed_inl _ τ e => tinl (qtype τ) (term_of e)
    | typed_inr σ _ e => tinr (qtype σ) (term_of e)
    | typed_case σ τ _ e e₁ e₂ =>
        tcase (σ₁:=qtype σ) (σ₂:=qtype τ) (term_of e) (term_of e₁) (term_of e₂)
    | typed_put σ x => tput (ty_basis σ) x
    | typed_apply σ τ U e =>
        transport (Term _) (cell (unitary_of U) : qtype σ = qtype τ) (term_of e)
    | typed_bind _ _ _ e f => tbind (term_of e) (fun x => term_of (f x))
    | typed_discard _ _ e e' => tbind (term_of e) (fun _ => term_of e')
    end.

  (** ** It is linear *)

  Fixpoint ctx_of (A : Shape) (u : Mask) : Ctx (scope A) :=
    match A with no_vars => tt | with_var A _ _ => (ctx_of A (older u), newest u) end.

  Lemma ctx_of_nil A : empty_ctx _ = ctx_of A [].
  Proof. induction A as [|A IH α listed]; [reflexivity | exact (ap (fun Γ => (Γ, false)) IH)]. Qed.

  Lemma ctx_of_bound A α listed u
    : newest u = true -> ctx_of (with_var A α listed) u = (ctx_of A (older u) ,, Lower α).
  Proof. exact (ap (pair _)). Qed.

  Lemma ctx_of_same A u v : same_mask u v = true -> ctx_of A u = ctx_of A v.
  Proof.
    revert u v; induction A as [|A IH α listed]; intros u v same; [reflexivity|].
    apply same_mask_parts in same as [head tail]; exact (path_prod' (IH _ _ tail) head).
  Qed.

  Lemma merge_apart A u v
    : apart u v = true -> Merge (ctx_of A u) (ctx_of A v) (ctx_of A (either u v)).
  Proof.
    revert u v; induction A as [|A IH α listed]; intros u v test; [exact tt|].
    cbn [ctx_of]; rewrite older_either, newest_either.
    destruct u as [|[|] u], v as [|[|] v]; try absurd_bool; refine (IH _ _ _, tt); trivial.
    all: by destruct u.
  Qed.

  Lemma ctx_of_either A u v w
    : ctx_of A v = ctx_of A w -> ctx_of A (either u v) = ctx_of A (either u w).
  Proof.
    revert u v w; induction A as [|A IH α listed]; intros u v w same; [reflexivity|].
    cbn [ctx_of]; rewrite 2 older_either, 2 newest_either.
    exact (path_prod' (IH _ _ _ (ap fst same)) (ap (fun Γ => newest u ||| snd Γ) same)).
  Qed.

  Lemma either_same A u v : same_mask v u = true -> ctx_of A (either u v) = ctx_of A u.
  Proof.
    revert u v; induction A as [|A IH α listed]; intros u v same; [reflexivity|].
    apply same_mask_parts in same as [head tail]; cbn [ctx_of].
    rewrite older_either, newest_either, (IH _ _ tail), head; by destruct (newest u).
  Qed.

  Lemma only_var_of {Δ σ} (x : Position Δ σ) : only (var_of x) = ctx_of (shape Δ) (position_mask x).
  Proof.
    induction x as [Δ σ|Δ σ τ x IH].
    - exact (ap (fun Γ => (Γ, true)) (ctx_of_nil _)).
    - exact (ap (fun Γ => (Γ, false)) IH).
  Qed.

  Local Lemma linear_at {Δ} {Γ Γ' : Ctx Δ} {σ} {t : Term Δ σ} : Linear Γ t -> Γ = Γ' -> Linear Γ' t.
  Proof. by intros l []. Qed.

  Lemma linear_term_of {Δ σ} (t : Typed m Δ σ)
    : is_linear m t = true -> Linear (ctx_of (shape Δ) (uses m t)) (term_of t).
  Proof.
    induction t as [Δ σ x | Δ σ τ e IH e' IH' | Δ σ τ e IH e' IH' | Δ σ τ υ e IH e' IH'
                   | Δ σ τ e IH | Δ σ τ e IH | Δ σ τ υ e IH e₁ IH₁ e₂ IH₂ | Δ σ x
                   | Δ σ τ U e IH | Δ σ τ u e IH f IH' | Δ σ τ e IH e' IH'];
      cbn [is_linear uses]; intro test.
    - exact (only_var_of x).
    - destruct (both_true test) as [[[first second]%both_true bound]%both_true disjoint].
      exact (linear_let (merge_apart _ _ _ disjoint) (IH first)
               (linear_at (IH' second) (ctx_of_bound _ _ _ _ bound))).
    - destruct (both_true test) as [[first second]%both_true disjoint].
      exact (linear_pair (merge_apart _ _ _ disjoint) (IH first) (IH' second)).
    - destruct (both_true test)
        as [[[[first second]%both_true inner]%both_true outer]%both_true disjoint].
      refine (split_ctx (merge_apart _ _ _ disjoint) (IH first) (linear_at (IH' second) _)).
      exact (path_prod' (ap (pair _) outer) inner).
    - exact (IH test).
    - exact (IH test).
    - destruct (both_true test)
        as [[[[[first left]%both_true right]%both_true bound]%both_true same]%both_true disjoint].
      destruct (same_mask_parts _ _ same) as [head tail].
      refine (split_ctx (Γ₂:=ctx_of _ (older (uses m e₁))) _ (IH first)
                (linear_at (IH₁ left) (ctx_of_bound _ _ _ _ bound),
                 linear_at (IH₂ right) (path_prod' (ctx_of_same _ _ _ tail) (head @ bound)))).
      rewrite (ctx_of_either _ _ _ _ (either_same _ _ _ tail)); exact (merge_apart _ _ _ disjoint).
    - exact (ctx_of_nil _).
    - exact (linear_transport _ (IH test)).
    - destruct (both_true test) as [[first disjoint]%both_true branches].
      refine (split_ctx (merge_apart _ _ _ disjoint) (IH first) (fun x => _)).
      destruct (both_true (every_element _ x branches)) as [linear same].
      exact (linear_at (IH' x linear) (ctx_of_same _ _ _ same)).
    - destruct (both_true test) as [[first second]%both_true disjoint].
      refine (split_ctx (merge_apart _ _ _ disjoint) (IH first) _); exact (fun _ => IH' second).
  Qed.

  Lemma linear_program {σ τ} (t : Typed m [σ] τ)
    : is_linear m t &&& newest (uses m t) = true -> Linear (empty_ctx ε ,, qtype σ) (term_of t).
  Proof.
    intros [linear bound]%both_true;
      exact (linear_at (linear_term_of t linear) (ap (pair tt) bound)).
  Qed.

  Definition program {σ τ} (p : Program σ τ) (typed : well_typed m p = true) : qtype σ ⊸ qtype τ
    := let t := the (checked m p) typed in fn (term_of t.1) (linear_program t.1 t.2).

  (** ** The evaluator agrees with it *)

  Lemma represents_typed {σ τ} (U : TypedUnitary m σ τ) : Represents (unitary_of U) (sparse_of m U).
  Proof.
    induction U as [σ|σ τ υ U IH V IH'|σ τ U IH|σ τ σ' τ' U IH V IH'|σ τ σ' τ' U IH V IH'|σ|g
                   |σ τ f g inverse|σ τ t unitary].
    - exact (represents_id _).
    - exact (represents_compose _ _ _ _ IH' IH).
    - exact (represents_adjoint _ _ IH).
    - exact (represents_tensor _ _ _ _ IH IH').
    - exact (represents_plus _ _ _ _ IH IH').
    - exact (represents_perm (α:=fin_prod fin_bool _) (β:=fin_sum _ _)
          (equiv_distr_bool (ty_basis σ))).
    - exact (represents_gate g).
    - exact (represents_perm (equiv_undoes f g inverse)).
    - exact (represents_remember _ _ (represents_exact t unitary)).
  Qed.

  Lemma finds_position {Δ σ} (x : Position Δ σ)
    : Finds (shape Δ) (ty_basis σ) (var_of x) (position_mask x) (sim_position x).
  Proof.
    induction x as [Δ σ|Δ σ τ x IH];
      [exact (finds_here _ _ _) | exact (finds_there _ _ _ _ _ _ _ IH)].
  Qed.

  Theorem computes_typed {Δ σ} (t : Typed m Δ σ)
    : is_linear m t = true -> Computes (shape Δ) (ty_basis σ) (term_of t) (uses m t) (sim_of m t).
  Proof.
    induction t as [Δ σ x | Δ σ τ e IH e' IH' | Δ σ τ e IH e' IH' | Δ σ τ υ e IH e' IH'
                   | Δ σ τ e IH | Δ σ τ e IH | Δ σ τ υ e IH e₁ IH₁ e₂ IH₂ | Δ σ x
                   | Δ σ τ U e IH | Δ σ τ u e IH f IH' | Δ σ τ e IH e' IH'];
      cbn [is_linear]; intro test.
    - exact (computes_var _ _ _ _ _ (finds_position x)).
    - destruct (both_true test) as [[[first second]%both_true _]%both_true _].
      exact (computes_let _ _ _ _ _ _ _ _ _ _ _ (IH first) (IH' second) idpath).
    - destruct (both_true test) as [[first second]%both_true _].
      exact (computes_pair _ _ (listed_ty σ) _ _ _ _ _ _ _ _ (IH first) (IH' second) idpath).
    - destruct (both_true test) as [[[[first second]%both_true _]%both_true _]%both_true _].
      exact (computes_unpair _ (ty_basis σ) _ (ty_basis τ) _ _ _ _ _ _ _ _ _ (IH first)
          (IH' second) idpath).
    - exact (computes_inl _ _ (ty_basis τ) _ _ _ (IH test)).
    - exact (computes_inr _ (ty_basis σ) _ _ _ _ (IH test)).
    - destruct (both_true test)
        as [[[[[first left]%both_true right]%both_true _]%both_true _]%both_true _].
      exact (computes_case _ (ty_basis σ) _ (ty_basis τ) _ _ _ _ _ _ _ _ _ _ _ _
               (IH first) (IH₁ left) (IH₂ right) idpath).
    - exact (computes_put _ _ x).
    - refine (computes_transport _ _ _ (listed_ty τ) (cell (unitary_of U)) _ _ _ (sparse_of m U)
          (IH test) _).
      exact (transport (fun V => Represents V _) (umatrix_of_cell _)^ (represents_typed U)).
    - destruct (both_true test) as [[first _]%both_true branches].
      refine (computes_bind _ _ (listed_ty σ) _ _ _ _ _ u (fun x => sim_of m (f x)) _ (IH first)
          (fun x => _) idpath).
      destruct (both_true (every_element _ x branches)) as [linear same].
      exact (computes_same_mask _ _ _ _ _ _ same (IH' x linear)).
    - destruct (both_true test) as [[first second]%both_true _].
      exact (computes_discard _ _ (listed_ty σ) _ _ _ _ _ _ _ (IH first) (IH' second)).
  Qed.

  Theorem realises_program {σ τ} (p : Program σ τ) typed
    : Realises (ty_basis σ) (ty_basis τ) (program p typed) (program_simulator m p typed).
  Proof.
    unfold program, program_simulator; destruct (the (checked m p) typed) as [t linear].
    exact (realises_body _ _ _ (fn (term_of t) (linear_program t linear)) _ _
             (computes_path _ _ _ _ _ _ (erase_elaborate _ _)
                 (computes_typed t (fst (both_true linear))))).
  Qed.
End Terms.
