(** * The forms in which the laws are stated

    The laws substitute under binders, which needs a few more instances of
    substitution.  Each has a version on terms and one on expressions.

<<
    qplug1 m a e, qplug2 m a e    e{a/x}, where a lies under one or two new binders
    qreplace a e                  e{a/x}, where a uses one new variable and no other
    qreplace2 n a b e             e{a/x,b/y}, where a and b share two new variables
    y0, y1                        the newest two variables, as expressions
    qmeasure_fst m e f            the paper's let (!a, y) := e in f a
    same_substitution             proves that two nests of substitutions of a term agree
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Calculus.Reduction.

Section Notions.
  Context `{Univalence} {R : StarRing} {Δ : Scope}.

  Definition replace2 {σ₁ σ₂ υ₁ υ₂ τ} (t : Term (Δ ▹ σ₁ ▹ σ₂) τ)
    (a : Term (Δ ▹ υ₁ ▹ υ₂) σ₁) (b : Term (Δ ▹ υ₁ ▹ υ₂) σ₂) : Term (Δ ▹ υ₁ ▹ υ₂) τ
    := subst (var_cons (var_cons (fun _ x => tvar (there (there x))) a) b) t.

  Lemma linear_replace2 {Γ : Ctx Δ} {σ₁ σ₂ υ₁ υ₂ τ} {t : Term (Δ ▹ σ₁ ▹ σ₂) τ} {a b}
    : Linear (∅ ,, υ₁ ,, υ₂) (tpair a b) -> Linear (Γ ,, σ₁ ,, σ₂) t
      -> Linear (Γ ,, υ₁ ,, υ₂) (replace2 t a b).
  Proof.
    intros [Γa Γb n la lb] lt.
    assert (m : Merge (∅ ,, υ₁ ,, υ₂) (skip (skip Γ υ₁) υ₂) (Γ ,, υ₁ ,, υ₂))
      by exact ((merge_empty_l Γ, tt), tt).
    destruct (merge_assoc (merge_comm n) m) as [Θ [k k']].
    refine (linear_subst lt (linear_sub_cons k' lb (linear_sub_cons k la _))).
    exact (linear_sub_shift _ (linear_sub_shift _ (linear_sub_id Γ))).
  Qed.

  Definition tmeasure_fst {α : FinType} {σ τ} (e : Term Δ (Lower α ⊗ σ)) (f : α -> Term (Δ ▹ σ) τ)
    : Term Δ τ
    := tunpair e (tbind x1 (fun a => plug2 (f a) x0)).

  Lemma linear_measure_fst {Γ₁ Γ₂ Γ : Ctx Δ} {α : FinType} {σ τ} {e} {f : α -> Term (Δ ▹ σ) τ}
    : Merge Γ₁ Γ₂ Γ -> Linear Γ₁ e -> (forall a, Linear (Γ₂ ,, σ) (f a))
      -> Linear Γ (tmeasure_fst e f).
  Proof.
    intros m le lf; refine (split_ctx m le (split_ctx (Γ₂:=skip Γ₂ _ ,, σ) _ 1 (fun a => _))).
    - exact ((merge_empty_l Γ₂, tt), tt).
    - apply (linear_subst (lf a)).
      refine (linear_sub_cons (a:=x0) (Γ₂:=skip (skip Γ₂ _) σ) _ 1
                (linear_sub_shift _ (linear_sub_shift _ (linear_sub_id Γ₂)))).
      exact ((merge_empty_l Γ₂, tt), tt).
  Qed.

  (** ** On expressions *)

  Definition y0 {σ} : QExp (empty_ctx Δ ,, σ) σ := qvar here.
  Definition y1 {σ τ} : QExp (skip (empty_ctx Δ ,, σ) τ) σ := qvar (there here).

  Section Merged.
    Context {Γ₁ Γ₂ Γ : Ctx Δ} (m : Merge Γ₁ Γ₂ Γ).

    Definition qplug1 {σ τ υ} (a : QExp (Γ₁ ,, υ) σ) (e : QExp (Γ₂ ,, σ) τ) : QExp (Γ ,, υ) τ
      := elaborate (plug1 (erase e) (erase a)) (linear_plug1 m (linear_erase a) (linear_erase e)).

    Definition qplug2 {σ τ υ₁ υ₂} (a : QExp (Γ₁ ,, υ₁ ,, υ₂) σ) (e : QExp (Γ₂ ,, σ) τ)
      : QExp (Γ ,, υ₁ ,, υ₂) τ
      := elaborate (plug2 (erase e) (erase a)) (linear_plug2 m (linear_erase a) (linear_erase e)).

    Definition qmeasure_fst {α : FinType} {σ τ} (e : QExp Γ₁ (Lower α ⊗ σ))
      (f : α -> QExp (Γ₂ ,, σ) τ) : QExp Γ τ
      := elaborate (tmeasure_fst (erase e) (fun a => erase (f a)))
           (linear_measure_fst m (linear_erase e) (fun a => linear_erase (f a))).
  End Merged.

  Definition qreplace {Γ : Ctx Δ} {σ τ υ} (a : QExp (∅ ,, υ) σ) (e : QExp (Γ ,, σ) τ)
    : QExp (Γ ,, υ) τ
    := qplug1 (merge_empty_l Γ) a e.

  Definition qreplace2 {Γ : Ctx Δ} {σ₁ σ₂ υ₁ υ₂ τ} {Γa Γb} (n : Merge Γa Γb (∅ ,, υ₁ ,, υ₂))
    (a : QExp Γa σ₁) (b : QExp Γb σ₂) (e : QExp (Γ ,, σ₁ ,, σ₂) τ) : QExp (Γ ,, υ₁ ,, υ₂) τ
    := elaborate (replace2 (erase e) (erase a) (erase b))
         (linear_replace2 (linear_erase (qpair n a b)) (linear_erase e)).

  (** The newest two variables, in their order and crossed. *)
  Definition merge_newest {σ τ}
    : Merge (skip (empty_ctx Δ ,, σ) τ) (∅ ,, τ) (∅ ,, σ ,, τ)
    := ((merge_empty_l ∅, tt), tt).

  Definition merge_crossed {σ τ}
    : Merge (∅ ,, τ) (skip (empty_ctx Δ ,, σ) τ) (∅ ,, σ ,, τ)
    := ((merge_empty_l ∅, tt), tt).

  (** ** From terms to expressions *)

  Lemma qequiv_terms {Γ : Ctx Δ} {σ} {e e' : QExp Γ σ} {t t'}
    : erase e = t -> erase e' = t' -> (Linear Γ t -> Γ ⊢ t ≈ t') -> e ≈ e'.
  Proof. intros [] [] p; exact (p (linear_erase e)). Qed.

  Lemma qequiv_path {Γ : Ctx Δ} {σ} {e e' : QExp Γ σ} : e = e' -> e ≈ e'.
  Proof. by intros []. Qed.
End Notions.

(** Proves [erase e = t], where [t] is the syntax of [e] with its unitaries and
    substitutions moved inside. *)
Ltac erase_expression :=
  let both C a b := refine (ap011 C (_ : erase a = _) (_ : erase b = _)); erase_expression in
  lazymatch goal with
  | |- erase ?e = _ =>
      lazymatch e with
      | transport _ ?U ?a =>
          refine (erase_transport U a @ ap (transport _ U) (_ : erase a = _)); erase_expression
      | elaborate ?t ?l => refine (erase_elaborate t l @ _); try reflexivity
      | qlet _ ?a ?b => both uconstr:(tlet) a b
      | qpair _ ?a ?b => both uconstr:(tpair) a b
      | qunpair _ ?a ?b => both uconstr:(tunpair) a b
      | qcase _ ?a ?b ?c =>
          refine (path_tcase (_ : erase a = _) (_ : erase b = _) (_ : erase c = _));
          erase_expression
      | _ => tryif let e' := eval red in e in change e with e'
             then erase_expression else reflexivity
      end
  end.

(** Proves [e ≈ e'] from the same law on terms. *)
Tactic Notation "by_terms" constr(law) := refine (qequiv_terms _ _ law); erase_expression.

Local Ltac as_substitution t :=
  lazymatch t with
  | subst ?s ?u => let p := as_substitution u in constr:(ap (subst s) p @ subst_subst s _ _)
  | rename ?ρ ?u => let p := as_substitution u in constr:(ap (rename ρ) p @ rename_subst ρ _ _)
  | _ => constr:((subst_id t)^)
  end.

Ltac same_substitution :=
  cbv beta delta [subst1 subst2 plug1 plug2 replace2 shift];
  lazymatch goal with
  | |- ?t = ?t' =>
      let p := as_substitution t in
      let q := as_substitution t' in
      refine (p @ subst_ext _ _ _ _ @ q^); repeat split_var; try reflexivity
  end.
