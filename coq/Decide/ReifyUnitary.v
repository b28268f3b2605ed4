(** * From a concrete unitary to its sparse form

<<
    listed_instance α     a [Listed α], for types made of Empty, Unit, Bool, Fin, + and *
    basis_of σ            the finite type of which a concrete [σ] is the [Lower]
    reify_scalar          proves [value ?x = c]
    reify_matrix          proves [Represents U ?s], for a [UMatrix]
    reify_path α β U      proves [Represents (umatrix_of U) ?s], for a path
>>

    Each tactic looks at the head of its subject and applies the one rule for
    it: a unification that fails would unfold the quotient, and take seconds. *)

From HoTT Require Import Basics Spaces.Pos.Core.
From HoTTQ Require Import Prelude Algebra.Gates Decide.Commutation.
From HoTTQ Require Import Types.QType Types.UnitaryPaths.

Local Open Scope items_scope.

(** The same carrier, with another proof that it is finite. *)
Definition listed_as α (listed : Listed α) (finite : Finite α) : Listed (Build_FinType α finite).
Proof.
  apply (Build_Listed (Build_FinType α finite) (@listed_ordered α listed) (fun _ => elements α)).
  abstract (intros R f; exact (total_elements (α:=α) R f
                                 @ sum_equiv (α:=α) (β:=Build_FinType α finite) 1 f)).
Defined.

Definition table_cons {K} `{Ordered K} (k : K) (x : Exact) (t : K -> Exact) (j : K) : Exact
  := if j ≟ k then x else t j.

Section Rules.
  Context `{Univalence} {R : StarRing} {m : Pos} `{!HasAngles R m}.
  Implicit Types α β γ : FinType.

  Definition Tabulates {K} `{Ordered K} (f : K -> R) (l : List K) (t : K -> Exact) : Type
    := forall k, member k l = true -> value (t k) = f k.

  Lemma tabulates_nil K (order : Ordered K) (f : K -> R) : Tabulates f [] (fun _ => xzero).
  Proof. intros k found; absurd_bool. Qed.

  Lemma tabulates_cons K (order : Ordered K) (f : K -> R) k l x t
    : value x = f k -> Tabulates f l t -> Tabulates f (k :: l) (table_cons k x t).
  Proof.
    intros head tail j; unfold table_cons; cbn [member]; case_on (j ≟ k) same; intro found.
    - by rewrite (compare_sound _ _ same).
    - exact (tail j found).
  Qed.

  Lemma represents_tabulated α β (listed : Listed α) (listed' : Listed β) (U : UMatrix α β) t
    : Tabulates (fun p : fin_prod β α => U (fst p) (snd p)) (elements (fin_prod β α)) t
      -> Represents U (sparse_remember (sparse_table m (fun b a => t (b, a)))).
  Proof.
    intro table; apply represents_remember, represents_table; intros b a.
    exact (table (b, a) (every_element (α:=fin_prod β α) _ (b, a) (every_own_member _))).
  Qed.

  Lemma value_delta α (listed : Listed α) (a b : α)
    : value (if a ≟ b then xone else xzero) = delta a b.
  Proof. rewrite delta_eqb; destruct (a ≟ b); [exact value_one | reflexivity]. Qed.

  Lemma value_add_of x y (a b : R) : value x = a -> value y = b -> value (xadd x y) = sadd a b.
  Proof. exact (fun p q => value_add x y @ ap011 sadd p q). Qed.

  Lemma value_mul_of x y (a b : R) : value x = a -> value y = b -> value (xmul m x y) = smul a b.
  Proof. exact (fun p q => value_mul x y @ ap011 smul p q). Qed.

  Lemma value_neg_of x (a : R) : value x = a -> value (xneg x) = sneg a.
  Proof. exact (fun p => value_neg x @ ap sneg p). Qed.

  Lemma value_star_of x (a : R) : value x = a -> value (xstar m x) = star a.
  Proof. exact (fun p => value_star x @ ap star p). Qed.

  Lemma represents_path α β (U : Lower α = Lower β) V s
    : umatrix_of U = V -> Represents V s -> Represents (umatrix_of U) s.
  Proof. by intros []. Qed.
End Rules.

(** ** Finite types *)

Ltac listed_carrier A :=
  lazymatch eval hnf in A with
  | Empty => constr:(listed_void)
  | Unit => constr:(listed_unit)
  | Bool => constr:(listed_bool)
  | prod ?B ?C =>
      let l := listed_carrier B in let r := listed_carrier C in constr:(@listed_prod _ _ l r)
  | sum ?B ?C =>
      let l := listed_carrier B in let r := listed_carrier C in constr:(@listed_sum _ _ l r)
  | _ => fail "the elements of" A "are not known: declare an instance of Listed"
  end.

Ltac listed_instance α :=
  match α with
  | _ => lazymatch eval lazy head beta iota zeta delta -[fin_prod fin_sum fin_n register
                                                         fin_void fin_unit fin_bool] in α with
         | fin_void => constr:(listed_void)
         | fin_unit => constr:(listed_unit)
         | fin_bool => constr:(listed_bool)
         | fin_n ?n => constr:(listed_fin n)
         | register ?n => constr:(listed_register n)
         | fin_prod ?β ?γ =>
             let l := listed_instance β in let r := listed_instance γ in
             constr:(@listed_prod β γ l r)
         | fin_sum ?β ?γ =>
             let l := listed_instance β in let r := listed_instance γ in
             constr:(@listed_sum β γ l r)
         end
  | _ => constr:(_ : Listed α)
  | _ => let l := listed_carrier (fin_carrier α) in constr:(listed_as _ l (fin_finite α) : Listed α)
  | _ => fail 100 "the elements of" α "are not known: declare an instance of Listed"
  end.

Ltac basis_of σ :=
  lazymatch eval lazy head beta iota zeta delta -[Lower point qtensor qsum] in σ with
  | Lower ?α => α
  | point ?α => α
  | qtensor ?σ ?τ => let α := basis_of σ in let β := basis_of τ in constr:(fin_prod α β)
  | qsum ?σ ?τ => let α := basis_of σ in let β := basis_of τ in constr:(fin_sum α β)
  | _ => fail 100 "the type" σ "is not concrete"
  end.

(** ** Scalars, matrices and paths *)

Ltac reify_scalar :=
  lazymatch goal with
  | |- @value ?R ?m ?angles _ = ?c =>
      lazymatch eval lazy head beta iota zeta
                  delta -[szero sone sadd smul sneg star half zeta8 half_phase delta value] in c
                    with
      | szero => exact (@value_zero R m angles)
      | sone => exact (@value_one R m angles)
      | half => exact (@value_half R m angles)
      | zeta8 => exact (@value_zeta8 R m angles)
      | half_phase ?θ => exact (@value_half_phase R m angles θ)
      | value ?x => exact (idpath (@value R m angles x))
      | @delta _ ?α ?a ?b => let l := listed_instance α in exact (@value_delta R m angles α l a b)
      | sadd ?a ?b => refine (@value_add_of R m angles _ _ a b _ _); reify_scalar
      | smul ?a ?b => refine (@value_mul_of R m angles _ _ a b _ _); reify_scalar
      | sneg ?a => refine (@value_neg_of R m angles _ a _); reify_scalar
      | star ?a => refine (@value_star_of R m angles _ a _); reify_scalar
      | ?other => fail 100 "the scalar" other "has no exact form"
      end
  end.

Ltac reify_table :=
  lazymatch goal with
  | |- @Tabulates ?R ?m ?angles ?K ?order ?f ?l _ =>
      lazymatch eval hnf in l with
      | Nil => exact (@tabulates_nil R m angles K order f)
      | Cons ?k ?l =>
          refine (@tabulates_cons R m angles K order f k l _ _ _ _); [reify_scalar | reify_table]
      end
  end.

Ltac reify_matrix :=
  lazymatch goal with
  | |- @Represents ?R ?m ?angles ?α ?β ?U _ =>
      let named g := exact (@represents_gate _ R m angles g) in
      lazymatch eval lazy head beta iota zeta
                  delta -[uid ucompose uadjoint utensor uplus uperm umatrix_of exact_unitary
                      gate_unitary
                          gate_X gate_Y gate_Z gate_H gate_S gate_T] in U with
      | umatrix_of ?p => reify_path α β p
      | gate_unitary ?g => named g
      | gate_X => named GateX
      | gate_Y => named GateY
      | gate_Z => named GateZ
      | gate_H => named GateH
      | gate_S => named GateS
      | gate_T => named GateT
      | uid _ => exact (@represents_id _ R m angles α)
      | uperm ?e => exact (@represents_perm _ R m angles α β e)
      | @exact_unitary _ _ _ _ _ _ ?l ?l' ?t ?p =>
          exact (@represents_remember R m angles α β l l' _ _
              (@represents_exact _ R m angles α β l l' t p))
      | uadjoint ?V => refine (@represents_adjoint _ R m angles β α V _ _); reify_matrix
      | @ucompose _ _ _ ?γ _ ?W ?V =>
          let l := listed_instance α in let l' := listed_instance β in
          refine (@represents_compose _ R m angles α γ β (@listed_ordered α l)
              (@listed_ordered β l')
                    W V _ _ _ _); reify_matrix
      | utensor ?V ?W => refine (@represents_tensor _ R m angles _ _ _ _ V W _ _ _ _); reify_matrix
      | uplus ?V ?W => refine (@represents_plus _ R m angles _ _ _ _ V W _ _ _ _); reify_matrix
      | Build_UMatrix _ _ =>
          let l := listed_instance α in let l' := listed_instance β in
          refine (@represents_tabulated R m angles α β l l' U _ _); reify_table
      | ?other => fail "the unitary" other "is not concrete"
      end
  end

with reify_path α β U :=
  let by_way_of p := refine (represents_path α β U _ _ p _); reify_matrix in
  let componentwise rule σ σ' τ τ' V W :=
    let a := basis_of σ in let b := basis_of σ' in let a' := basis_of τ in let b' := basis_of τ' in
    by_way_of (rule a b a' b' V W) in
  lazymatch eval lazy head beta iota zeta delta
    -[concat inverse tensor_path sum_path cell perm_path] in U with
  | idpath => by_way_of (umatrix_of_1 α)
  | cell ?V => by_way_of (@umatrix_of_cell _ _ α β V)
  | perm_path ?e => by_way_of (@umatrix_of_perm_path _ _ α β e)
  | inverse ?V => by_way_of (@umatrix_of_V _ _ β α V)
  | @concat _ _ ?σ _ ?V ?W => let γ := basis_of σ in by_way_of (@umatrix_of_pp _ _ α γ β V W)
  | @tensor_path ?ua ?R ?σ ?σ' ?τ ?τ' ?V ?W => componentwise (@umatrix_of_tensor ua R) σ σ' τ τ' V W
  | @sum_path ?ua ?R ?σ ?σ' ?τ ?τ' ?V ?W => componentwise (@umatrix_of_sum ua R) σ σ' τ τ' V W
  | _ => fail "the unitary" U "is not concrete"
  end.
