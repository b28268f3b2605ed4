(** * Sparse unitaries

<<
    Sparse α β        the columns of a unitary, and those of its adjoint
    Represents U s    [s] has the entries of the [UMatrix] [U]
    sparse_id, sparse_compose, sparse_adjoint, sparse_tensor, sparse_plus,
    sparse_perm       the counterparts of the operations on [UMatrix]
    sparse_table t    from a table of exact entries, by row and column
    exact_unitary t p the [UMatrix] of such a table, once [unitary_table] has
                      checked that it is unitary
>> *)

From HoTT Require Import Basics Spaces.Pos.Core.
From HoTTQ Require Import Prelude Algebra.Gates.
From HoTTQ Require Export Decide.Kets.

Local Open Scope items_scope.

Record Sparse (α β : Type) := { forward : α -> Ket β; backward : β -> Ket α }.
Arguments Build_Sparse {α β} _ _.
Arguments forward {α β} _ _.
Arguments backward {α β} _ _.

(** Computes every column once, and afterwards looks it up. *)
Definition remember {α} `{Listed α} {B} (f : α -> B) : α -> B :=
  let table := each (fun a => (a, f a)) (elements α) in
  fun a => (fix find l := match l with
                          | [] => f a
                          | e :: l => if a ≟ fst e then snd e else find l
                          end) table.

Lemma remember_same {α} `{Listed α} {B} (f : α -> B) a : remember f a = f a.
Proof.
  unfold remember; induction (elements α) as [|b l IH]; cbn; [reflexivity|].
  case_on (a ≟ b) p; [exact (ap f (compare_sound _ _ p))^ | exact IH].
Qed.

Section Operations.
  Context (m : Pos).

  Definition sparse_perm {α β} (e : α -> β) (inverse : β -> α) : Sparse α β
    := Build_Sparse (fun a => basis_ket (e a)) (fun b => basis_ket (inverse b)).

  Definition sparse_id α : Sparse α α := sparse_perm idmap idmap.

  Definition sparse_adjoint {α β} (s : Sparse α β) := Build_Sparse (backward s) (forward s).

  Definition sparse_compose {α β γ} `{Ordered α, Ordered γ} (t : Sparse β γ) (s : Sparse α β)
    := Build_Sparse (fun a => transform m (forward t) (forward s a))
         (fun c => transform m (backward s) (backward t c)).

  Definition sparse_tensor {α β α' β'} (s : Sparse α β) (t : Sparse α' β')
    := Build_Sparse (fun a => ket_tensor m (forward s (fst a)) (forward t (snd a)))
         (fun b => ket_tensor m (backward s (fst b)) (backward t (snd b))).

  Definition columns_plus {α β α' β'} (s : α -> Ket β) (t : α' -> Ket β') (x : α + α')
    : Ket (β + β')
    := match x with inl a => relabel inl (s a) | inr a => relabel inr (t a) end.

  Definition sparse_plus {α β α' β'} (s : Sparse α β) (t : Sparse α' β')
    := Build_Sparse (columns_plus (forward s) (forward t)) (columns_plus (backward s) (backward t)).

  Definition table_column {β} `{Listed β} (t : β -> Exact) : Ket β
    := tidy (each (fun b => (b, t b)) (elements β)).

  Definition sparse_table {α β} `{Listed α, Listed β} (t : β -> α -> Exact) : Sparse α β
    := Build_Sparse (fun a => table_column (fun b => t b a))
         (fun b => table_column (fun a => xstar m (t b a))).

  Definition sparse_remember {α β} `{Listed α, Listed β} (s : Sparse α β) : Sparse α β
    := Build_Sparse (remember (forward s)) (remember (backward s)).

  Definition isometric_table {α β} `{Listed α, Listed β} (t : β -> α -> Exact) : Bool :=
    every (fun a => every (fun a' =>
      xequal (xcollect (gather (fun b => xmul m (xstar m (t b a)) (t b a')) (elements β)))
        (if a ≟ a' then xone else xzero)) (elements α)) (elements α).

  Definition unitary_table {α β} `{Listed α, Listed β} (t : β -> α -> Exact) : Bool
    := isometric_table t &&& isometric_table (fun a b => xstar m (t b a)).
End Operations.

Local Open Scope scalar_scope.

Section Representation.
  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m}.
  Implicit Types α β γ : FinType.

  Definition HasColumns {α β} (M : Matrix α β) (column : α -> Ket β) : Type
    := forall a f, pairing (column a) f = ∑ b : β, M b a * f b.

  Definition Represents {α β} (U : UMatrix α β) (s : Sparse α β) : Type
    := HasColumns U (forward s) /\ HasColumns (madjoint U) (backward s).

  Lemma hascolumns_mfun {α β} (g : α -> β) : HasColumns (mfun g) (fun a => basis_ket (g a)).
  Proof. intros a f; exact (pairing_basis _ _ @ (sum_delta_l' _ _)^). Qed.

  Lemma hascolumns_mul {α β γ} `{Ordered γ} (N : Matrix β γ) (M : Matrix α β) t s
    : HasColumns N t -> HasColumns M s -> HasColumns (mmul N M) (fun a => transform m t (s a)).
  Proof.
    intros second first a f; rewrite pairing_transform, first; unfold mmul.
    erewrite sum_ext by (intro; rewrite second; apply sum_mul_l).
    rewrite sum_swap; apply sum_ext; intro c; rewrite sum_mul_r; apply sum_ext; intro; ring.
  Qed.

  Lemma hascolumns_tensor {α β α' β'} (M : Matrix α β) (N : Matrix α' β') s t
    : HasColumns M s -> HasColumns N t
      -> HasColumns (mtensor M N) (fun a => ket_tensor m (s (fst a)) (t (snd a))).
  Proof.
    intros left right a f; rewrite pairing_tensor, left, sum_prod; apply sum_ext; intro b.
    rewrite right, sum_mul_l; apply sum_ext; intro; unfold mtensor; cbn; ring.
  Qed.

  Lemma hascolumns_plus {α β α' β'} (M : Matrix α β) (N : Matrix α' β') s t
    : HasColumns M s -> HasColumns N t -> HasColumns (mplus M N) (columns_plus s t).
  Proof.
    intros left right [a|a] f; refine (pairing_relabel _ _ _ @ _);
      rewrite ?left, ?right, sum_sum; cbn; rewrite <- (sum_mul_l 0); ring.
  Qed.

  Lemma pairing_table {β} `{Listed β} (t : β -> Exact) f
    : pairing (table_column t) f = ∑ b : β, value (t b) * f b.
  Proof. exact (pairing_tidy _ _ @ total_each _ _ _ @ total_elements _ _). Qed.

  Lemma represents_perm {α β} (e : α <~> β) : Represents (uperm e) (sparse_perm e e^-1).
  Proof. split; cbn; rewrite ?madjoint_mfun; apply hascolumns_mfun. Qed.

  Lemma represents_id α : Represents (uid α) (sparse_id α).
  Proof. exact (represents_perm 1). Qed.

  Lemma represents_adjoint {α β} (U : UMatrix α β) s
    : Represents U s -> Represents (uadjoint U) (sparse_adjoint s).
  Proof. intros [p q]; split; cbn; by rewrite ?madjoint_adjoint. Qed.

  Lemma represents_compose {α β γ} `{Ordered α, Ordered γ} (V : UMatrix β γ) (U : UMatrix α β) t s
    : Represents V t -> Represents U s -> Represents (ucompose V U) (sparse_compose m t s).
  Proof. intros [p p'] [q q']; split; cbn; rewrite ?madjoint_mul; by apply hascolumns_mul. Qed.

  Lemma represents_tensor {α β α' β'} (U : UMatrix α β) (V : UMatrix α' β') s t
    : Represents U s -> Represents V t -> Represents (utensor U V) (sparse_tensor m s t).
  Proof.
    intros [p p'] [q q']; split; cbn [utensor umatrix]; rewrite ?madjoint_tensor.
    - exact (hascolumns_tensor _ _ _ _ p q).
    - exact (hascolumns_tensor _ _ _ _ p' q').
  Qed.

  Lemma represents_plus {α β α' β'} (U : UMatrix α β) (V : UMatrix α' β') s t
    : Represents U s -> Represents V t -> Represents (uplus U V) (sparse_plus s t).
  Proof.
    intros [p p'] [q q']; split; cbn [uplus umatrix]; rewrite ?madjoint_plus.
    - exact (hascolumns_plus _ _ _ _ p q).
    - exact (hascolumns_plus _ _ _ _ p' q').
  Qed.

  Lemma represents_table {α β} `{Listed α, Listed β} (U : UMatrix α β) (t : β -> α -> Exact)
    : (forall b a, value (t b a) = U b a) -> Represents U (sparse_table m t).
  Proof.
    intro same; split; intros x f; refine (pairing_table _ _ @ _); apply sum_ext; intro y;
      by rewrite ?value_star, same.
  Qed.

  Lemma represents_remember {α β} `{Listed α, Listed β} (U : UMatrix α β) s
    : Represents U s -> Represents U (sparse_remember s).
  Proof.
    intros [p q]; split; intro x; cbn [sparse_remember forward backward]; rewrite remember_same.
    - apply p.
    - apply q.
  Qed.

  (** ** Unitaries given by their entries *)

  Definition table_matrix {α β} (t : β -> α -> Exact) : Matrix α β := fun b a => value (t b a).

  Lemma isometric_table_sound {α β} `{Listed α, Listed β} (t : β -> α -> Exact)
    : isometric_table m t = true -> IsIsometry (table_matrix t).
  Proof.
    intro test; apply path_matrix; intros a a'.
    pose proof (xequal_sound _ _ (every_element _ a' (every_element _ a test))) as p.
    refine (_ @ p @ _).
    - rewrite value_collect; refine (_ @ (total_gather _ _ _)^); rewrite total_elements.
      apply sum_ext; intro b; refine (_ @ (value_mul _ _)^); by rewrite value_star.
    - unfold mid; rewrite delta_eqb; destruct (a ≟ a'); [exact value_one | reflexivity].
  Qed.

  Lemma unitary_table_sound {α β} `{Listed α, Listed β} (t : β -> α -> Exact)
    : unitary_table m t = true -> IsUnitary (table_matrix t).
  Proof.
    intro test; apply both_true in test as [p q]; split; [exact (isometric_table_sound _ p)|].
    refine (_ @ isometric_table_sound _ q); apply path_matrix; intros b b'.
    apply sum_ext; intro a; unfold madjoint, table_matrix; rewrite 2 value_star; ring.
  Qed.

  Definition exact_unitary {α β} `{Listed α, Listed β} (t : β -> α -> Exact)
    (p : unitary_table m t = true) : UMatrix α β
    := Build_UMatrix (table_matrix t) (unitary_table_sound t p).

  Lemma represents_exact {α β} `{Listed α, Listed β} (t : β -> α -> Exact) p
    : Represents (exact_unitary t p) (sparse_table m t).
  Proof. by apply represents_table. Qed.
End Representation.
