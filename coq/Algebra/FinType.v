(** * Finite types

    A finite type is merely equivalent to some [Fin n]: it has a size, but no
    chosen order.

<<
    FinType        a type with a proof that it is finite
    fintype A      the [FinType] of any [Finite] type [A]
    fin_void, fin_unit, fin_bool, fin_n n, fin_prod α β, fin_sum α β
>>

    The constructions are canonical, so Coq infers them from their carriers.
    Their finiteness proofs are opaque: nothing may depend on an order. *)

From HoTTQ Require Import Prelude.

Record FinType := { fin_carrier :> Type; fin_finite :: Finite fin_carrier }.

Definition fintype (A : Type) {finite : Finite A} : FinType
  := Build_FinType A finite.

Lemma finite_fin_void : Finite Empty.
Proof. exact _. Qed.

Lemma finite_fin_unit : Finite Unit.
Proof. exact _. Qed.

Definition equiv_fin2_bool : Fin 2 <~> Bool.
Proof.
  snrapply equiv_adjointify.
  - exact (fun i => if i then false else true).
  - exact (fun b => if b then inr tt else inl (inr tt)).
  - intros [|]; reflexivity.
  - intros [[[]|[]]|[]]; reflexivity.
Defined.

Lemma finite_fin_bool : Finite Bool.
Proof. exact (finite_equiv' _ equiv_fin2_bool _). Qed.

Lemma finite_fin_prod (α β : FinType) : Finite (α * β).
Proof. exact (finite_prod α β). Qed.

Lemma finite_fin_sum (α β : FinType) : Finite (α + β).
Proof. exact (finite_sum α β). Qed.

Canonical fin_void : FinType := Build_FinType Empty finite_fin_void.
Canonical fin_unit : FinType := Build_FinType Unit finite_fin_unit.
Canonical fin_bool : FinType := Build_FinType Bool finite_fin_bool.
Canonical fin_n (n : nat) : FinType := Build_FinType (Fin n) (finite_fin n).
Canonical fin_prod (α β : FinType) : FinType
  := Build_FinType (α * β) (finite_fin_prod α β).
Canonical fin_sum (α β : FinType) : FinType
  := Build_FinType (α + β) (finite_fin_sum α β).

#[export] Instance decidablepaths_fintype `{Funext} (α : FinType)
  : DecidablePaths α | 0
  := decidablepaths_finite α.

#[export] Instance ishset_fintype `{Funext} (α : FinType) : IsHSet α | 0.
Proof. exact (hset_decpaths α). Qed.

(** Every finite type merely has an enumeration. *)
Lemma merely_enumeration (α : FinType) : merely {n : nat & Fin n <~> α}.
Proof.
  pose proof (merely_equiv_fin α) as e; strip_truncations.
  exact (tr (fcard α; e^-1%equiv)).
Qed.

Section Paths.
  Context `{Univalence}.

  Definition equiv_path_fintype (α β : FinType) : (α <~> β) <~> (α = β).
  Proof.
    pose (pack := ltac:(issig) : {A : Type & Finite A} <~> FinType).
    refine (equiv_ap' pack (_; fin_finite α) (_; fin_finite β) oE _).
    exact (equiv_path_sigma_hprop (_; fin_finite α) (_; fin_finite β)
             oE equiv_path_universe α β).
  Defined.

  Definition path_fintype {α β : FinType} (f : α <~> β) : α = β
    := equiv_path_fintype α β f.

  #[export] Instance istrunc_fintype : IsTrunc 1 FinType.
  Proof.
    apply istrunc_S; intros α β.
    exact (istrunc_equiv_istrunc _ (equiv_path_fintype α β)).
  Qed.

  (** Induction on the size, for propositions. *)
  Lemma fintype_ind_hprop (P : FinType -> Type) `{forall α, IsHProp (P α)}
    (void : P fin_void) (succ : forall α, P α -> P (fin_sum α fin_unit))
    (α : FinType) : P α.
  Proof.
    pose proof (merely_enumeration α) as e; strip_truncations.
    destruct e as [n e].
    refine (transport P (@path_fintype (fin_n n) α e) _); clear e.
    induction n as [|n IH].
    - exact (transport P (@path_fintype fin_void (fin_n 0) 1) void).
    - exact (transport P (@path_fintype (fin_sum (fin_n n) fin_unit) (fin_n n.+1) 1)
               (succ _ IH)).
  Qed.
End Paths.
