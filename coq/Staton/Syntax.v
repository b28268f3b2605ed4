(** * The syntax of Staton's algebraic calculus (paper, Figure 11)

    Terms are in continuation-passing style.  [K] lists the continuation
    variables, each with the type that it accepts, and [Δ] the quantum variables.
    Wherever the paper passes variables or tuples of them, a term here passes a
    [Value].  There is no constructor for unitaries: [U # v] is transport.

<<
    Value Δ σ          a variable, or a pair of values; [a0] … [a3] are the newest
    STerm K Δ          x(v), v(a,b).t, new(a.t) and meas(v,t,u)
    sunitary U v t     U(v, b.t)
    sdiscard σ v t     discard v in t
    vsubst, ssubst     substitution of values for quantum variables
    ssubst1, ssubst2, splug1, splug2, sshift     as for [Term]
    graft κ t          t[x(a) ↦ κ x], for every continuation variable x at once
    graft1 t u         t[x(a) ↦ u], if x is the only one
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Staton.Binary Calculus.Context.

Section Syntax.
  Context `{Univalence} {R : StarRing}.

  Inductive Value (Δ : Scope) : QType -> Type :=
  | vvar {σ} : Var Δ σ -> Value Δ σ
  | vpair {σ τ : BType} : Value Δ ⌈σ⌉ -> Value Δ ⌈τ⌉ -> Value Δ ⌈σ ⊗ τ⌉.

  #[global] Arguments vvar {Δ σ}.
  #[global] Arguments vpair {Δ σ τ}.

  (** [Paper: Staton's calculus, Figure 11] Its terms; [SLinear] adds that they are linear. *)
  Inductive STerm (K Δ : Scope) : Type :=
  | scall {σ} : Var K σ -> Value Δ σ -> STerm K Δ
  | ssplit {σ τ : BType} : Value Δ ⌈σ ⊗ τ⌉ -> STerm K (Δ ▹ ⌈σ⌉ ▹ ⌈τ⌉) -> STerm K Δ
  | snew : STerm K (Δ ▹ ⌈qubit⌉) -> STerm K Δ
  | smeas : Value Δ ⌈qubit⌉ -> STerm K Δ -> STerm K Δ -> STerm K Δ.

  #[global] Arguments scall {K Δ σ}.
  #[global] Arguments ssplit {K Δ σ τ}.
  #[global] Arguments snew {K Δ}.
  #[global] Arguments smeas {K Δ}.

  Definition a0 {Δ σ} : Value (Δ ▹ σ) σ := vvar here.
  Definition a1 {Δ σ τ} : Value (Δ ▹ σ ▹ τ) σ := vvar (there here).
  Definition a2 {Δ σ τ υ} : Value (Δ ▹ σ ▹ τ ▹ υ) σ := vvar (there (there here)).
  Definition a3 {Δ σ τ υ φ} : Value (Δ ▹ σ ▹ τ ▹ υ ▹ φ) σ := vvar (there (there (there here))).

  (** ** Substitution of values *)

  Definition VSub (Δ Δ' : Scope) : Type := forall σ, Var Δ σ -> Value Δ' σ.

  Fixpoint vsubst {Δ Δ'} (s : VSub Δ Δ') {σ} (v : Value Δ σ) : Value Δ' σ :=
    match v with
    | vvar _ x => s _ x
    | vpair _ _ v w => vpair (vsubst s v) (vsubst s w)
    end.

  Definition vid {Δ} : VSub Δ Δ := fun _ x => vvar x.
  Definition vweaken {Δ τ} : VSub Δ (Δ ▹ τ) := fun _ x => vvar (there x).

  Definition vshift {Δ σ τ} (v : Value Δ σ) : Value (Δ ▹ τ) σ := vsubst vweaken v.

  Definition vlift {Δ Δ' τ} (s : VSub Δ Δ') : VSub (Δ ▹ τ) (Δ' ▹ τ)
    := var_cons (fun σ x => vshift (s σ x)) a0.

  Fixpoint ssubst {K Δ Δ'} (s : VSub Δ Δ') (t : STerm K Δ) : STerm K Δ' :=
    match t with
    | scall _ x v => scall x (vsubst s v)
    | ssplit _ _ v t => ssplit (vsubst s v) (ssubst (vlift (vlift s)) t)
    | snew t => snew (ssubst (vlift s) t)
    | smeas v t u => smeas (vsubst s v) (ssubst s t) (ssubst s u)
    end.

  Section Instances.
    Context {K Δ : Scope}.

    Definition sshift {τ} (t : STerm K Δ) : STerm K (Δ ▹ τ) := ssubst vweaken t.

    Definition ssubst1 {σ} (t : STerm K (Δ ▹ σ)) (v : Value Δ σ) : STerm K Δ
      := ssubst (var_cons vid v) t.

    Definition ssubst2 {σ τ} (t : STerm K (Δ ▹ σ ▹ τ)) (v : Value Δ σ) (w : Value Δ τ) : STerm K Δ
      := ssubst (var_cons (var_cons vid v) w) t.

    Definition splug1 {σ υ} (t : STerm K (Δ ▹ σ)) (v : Value (Δ ▹ υ) σ) : STerm K (Δ ▹ υ)
      := ssubst (var_cons vweaken v) t.

    Definition splug2 {σ υ φ} (t : STerm K (Δ ▹ σ)) (v : Value (Δ ▹ υ ▹ φ) σ)
      : STerm K (Δ ▹ υ ▹ φ)
      := ssubst (var_cons (fun _ x => vvar (there (there x))) v) t.

    (** The same term, once its newest binder has moved outside the two before it. *)
    Definition srotate {σ τ υ} (t : STerm K (Δ ▹ σ ▹ τ ▹ υ)) : STerm K (Δ ▹ υ ▹ σ ▹ τ)
      := ssubst (var_cons (var_cons (var_cons (fun _ x => vvar (there (there (there x))))
                                       a1) a0) a2) t.

    (** Likewise for its two newest binders. *)
    Definition srotate2 {σ τ υ φ} (t : STerm K (Δ ▹ σ ▹ τ ▹ υ ▹ φ)) : STerm K (Δ ▹ υ ▹ φ ▹ σ ▹ τ)
      := ssubst (var_cons (var_cons (var_cons (var_cons
                   (fun _ x => vvar (there (there (there (there x))))) a1) a0) a3) a2) t.

    (** [Paper: U, Figure 11] Apply [U] to [v], name the result, and continue as [t]. *)
    Definition sunitary {σ τ} (U : σ = τ) (v : Value Δ σ) (t : STerm K (Δ ▹ τ)) : STerm K Δ
      := ssubst1 t (U # v).

    (** The paper transports the term instead of the value, which is the same. *)
    Lemma sunitary_transport {σ τ} (U : σ = τ) v t
      : sunitary U v t = ssubst1 (transport (fun σ => STerm K (Δ ▹ σ)) U^ t) v.
    Proof. by destruct U. Qed.
  End Instances.

  (** [Paper: discard, Section 7] Measure every qubit of [v], and ignore the outcomes. *)
  Fixpoint sdiscard {K Δ} (σ : BType) : Value Δ ⌈σ⌉ -> STerm K Δ -> STerm K Δ :=
    match σ with
    | qubit => fun v t => smeas v t t
    | btensor σ τ => fun v t => ssplit v (sdiscard σ a1 (sdiscard τ a0 (sshift (sshift t))))
    end.

  (** ** Substitution of terms for continuation variables *)

  (** [Paper: SUBST, Figure 11] The derived substitution. *)
  Fixpoint graft {K K' Δ} (κ : forall σ, Var K σ -> STerm K' (Δ ▹ σ)) (t : STerm K Δ)
    : STerm K' Δ :=
    match t with
    | scall _ x v => ssubst1 (κ _ x) v
    | ssplit _ _ v t => ssplit v (graft (fun σ x => splug2 (splug2 (κ σ x) a0) a0) t)
    | snew t => snew (graft (fun σ x => splug2 (κ σ x) a0) t)
    | smeas v t u => smeas v (graft κ t) (graft κ u)
    end.

  Definition graft1 {K Δ σ} (t : STerm (ε ▹ σ) Δ) (u : STerm K (Δ ▹ σ)) : STerm K Δ
    := graft (var_cons (P:=fun σ => STerm K (Δ ▹ σ)) var_nil u) t.

  (** ** Laws of substitution *)

  Lemma vsubst_transport {Δ Δ' σ τ} (s : VSub Δ Δ') (U : σ = τ) (v : Value Δ σ)
    : vsubst s (U # v) = U # vsubst s v.
  Proof. by destruct U. Qed.

  Lemma vsubst_identity {Δ σ} (s : VSub Δ Δ) (v : Value Δ σ)
    : (forall τ x, s τ x = vvar x) -> vsubst s v = v.
  Proof.
    intro p; induction v as [σ x | σ τ v IHv w IHw]; [apply p | exact (ap011 vpair IHv IHw)].
  Qed.

  Lemma vsubst_vsubst {Δ Δ' Δ'' σ} (r : VSub Δ' Δ'') (s : VSub Δ Δ') (v : Value Δ σ)
    : vsubst r (vsubst s v) = vsubst (fun τ x => vsubst r (s τ x)) v.
  Proof.
    induction v as [σ x | σ τ v IHv w IHw]; [reflexivity | exact (ap011 vpair IHv IHw)].
  Qed.

  Lemma vsubst_shift {Δ Δ' σ τ} (s : VSub Δ Δ') (v : Value Δ σ)
    : vsubst (vlift (τ:=τ) s) (vshift v) = vshift (vsubst s v).
  Proof. exact (vsubst_vsubst (vlift s) vweaken v @ (vsubst_vsubst vweaken s v)^). Qed.

  Lemma ssubst_ext {K Δ Δ'} (s s' : VSub Δ Δ') (t : STerm K Δ)
    : (forall τ x, s τ x = s' τ x) -> ssubst s t = ssubst s' t.
  Proof. intro p; apply (ap (fun s => ssubst s t)); funext τ x; apply p. Qed.

  Lemma path_smeas {K Δ v v'} {t t' u u' : STerm K Δ}
    : v = v' -> t = t' -> u = u' -> smeas v t u = smeas v' t' u'.
  Proof. by intros [] [] []. Qed.

  Lemma ssubst_identity {K Δ} (s : VSub Δ Δ) (t : STerm K Δ)
    : (forall τ x, s τ x = vvar x) -> ssubst s t = t.
  Proof.
    assert (under : forall Δ υ (s : VSub Δ Δ), (forall τ x, s τ x = vvar x)
              -> forall τ (x : Var (Δ ▹ υ) τ), vlift s τ x = vvar x).
    { clear; intros Δ υ s p; split_var; [exact (fun τ x => ap vshift (p τ x)) | reflexivity]. }
    induction t as [Δ σ x v | Δ σ τ v t IH | Δ t IH | Δ v t IHt u IHu]; intro p.
    - exact (ap (scall x) (vsubst_identity s v p)).
    - exact (ap011 ssplit (vsubst_identity s v p) (IH _ (under _ _ _ (under _ _ _ p)))).
    - exact (ap snew (IH _ (under _ _ _ p))).
    - exact (path_smeas (vsubst_identity s v p) (IHt s p) (IHu s p)).
  Qed.

  Lemma ssubst_ssubst {K Δ Δ' Δ''} (r : VSub Δ' Δ'') (s : VSub Δ Δ') (t : STerm K Δ)
    : ssubst r (ssubst s t) = ssubst (fun τ x => vsubst r (s τ x)) t.
  Proof.
    revert Δ' Δ'' r s.
    induction t as [Δ σ x v | Δ σ τ v t IH | Δ t IH | Δ v t IHt u IHu]; intros Δ' Δ'' r s.
    - exact (ap (scall x) (vsubst_vsubst r s v)).
    - refine (ap011 ssplit (vsubst_vsubst r s v) (IH _ _ _ _ @ ssubst_ext _ _ _ _)).
      do 2 (split_var; [|reflexivity]); intros υ x.
      exact (vsubst_shift _ _ @ ap vshift (vsubst_shift _ _)).
    - refine (ap snew (IH _ _ _ _ @ ssubst_ext _ _ _ _)).
      split_var; [intros υ x; apply vsubst_shift | reflexivity].
    - exact (path_smeas (vsubst_vsubst r s v) (IHt _ _ r s) (IHu _ _ r s)).
  Qed.

  Lemma ssubst_shift {K Δ Δ' τ} (s : VSub Δ Δ') (t : STerm K Δ)
    : ssubst (vlift (τ:=τ) s) (sshift t) = sshift (ssubst s t).
  Proof. exact (ssubst_ssubst (vlift s) vweaken t @ (ssubst_ssubst vweaken s t)^). Qed.

  Lemma ssubst_discard {K Δ Δ'} (s : VSub Δ Δ') σ v (t : STerm K Δ)
    : ssubst s (sdiscard σ v t) = sdiscard σ (vsubst s v) (ssubst s t).
  Proof.
    revert Δ Δ' s v t; induction σ as [|σ IHσ τ IHτ]; intros Δ Δ' s v t; [reflexivity|].
    cbn [sdiscard ssubst]; by rewrite IHσ, IHτ, 2 ssubst_shift.
  Qed.

  Lemma vsubst_cons_shift {Δ Δ' σ τ} (s : VSub Δ Δ') (w : Value Δ' τ) (v : Value Δ σ)
    : vsubst (var_cons s w) (vshift v) = vsubst s v.
  Proof. unfold vshift; by rewrite vsubst_vsubst. Qed.

  Lemma vsubst_id {Δ σ} (v : Value Δ σ) : vsubst vid v = v.
  Proof. by apply vsubst_identity. Qed.

  Lemma ssubst_cons_shift {K Δ Δ' τ} (s : VSub Δ Δ') (w : Value Δ' τ) (t : STerm K Δ)
    : ssubst (var_cons s w) (sshift t) = ssubst s t.
  Proof. unfold sshift; by rewrite ssubst_ssubst. Qed.

  Lemma ssubst_id {K Δ} (t : STerm K Δ) : ssubst vid t = t.
  Proof. by apply ssubst_identity. Qed.

  Lemma vshift_shift {Δ σ τ υ} (v : Value Δ σ)
    : vshift (τ:=υ) (vshift (τ:=τ) v) = vsubst (fun _ x => vvar (there (there x))) v.
  Proof. unfold vshift; by rewrite vsubst_vsubst. Qed.
End Syntax.

Arguments vlift {_ _ Δ Δ' τ} s σ !x / : rename.
