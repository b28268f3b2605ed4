(** * Cancelling a summand or a variable from a natural equivalence

    These are the consequences of naturality for which the paper appeals to
    parametricity.  The tool is a fresh value: [WithHole X m] is [m] with one
    more element, [hole], at the variable [X].

<<
    oequiv_cancel_sum        an equivalence that keeps the sides of ⊕ is a sum
    oequiv_cancel_variable   one that keeps a factor [X] is a product
>> *)

From HoTTQ Require Import Prelude Algebra.FinType Types.OpenType Types.OpenEquiv.

Local Open Scope otype_scope.

Lemma oequiv_of_graph {σ τ} (G : forall m, basis σ m -> basis τ m -> Type)
  (total : forall m b, {c : basis τ m & G m b c})
  (onto : forall m c, {b : basis σ m & G m b c})
  (functional : forall m b c c', G m b c -> G m b c' -> c = c')
  (injective : forall m b b' c, G m b c -> G m b' c -> b = b')
  (natural : forall m n h b c, G m b c -> G n (basis_map σ h b) (basis_map τ h c))
  : {f : σ ⇆ τ & forall m b, G m b (f m b)}.
Proof.
  pose (f m := equiv_adjointify (fun b => (total m b).1) (fun c => (onto m c).1)
                 (fun c => functional m _ _ _ (total m _).2 (onto m c).2)
                 (fun b => injective m _ _ _ (onto m _).2 (total m b).2)).
  exists (Build_OpenEquiv σ τ f
            (fun m n h b => functional n _ _ _ (total n _).2 (natural m n h _ _ (total m b).2))).
  exact (fun m b => (total m b).2).
Qed.

(** ** Summands *)

Definition is_left {A B : Type} (x : A + B) : Bool := if x then true else false.

Definition KeepsSides {σ σ' τ τ'} (f : σ ⊕ σ' ⇆ τ ⊕ τ') : Type
  := forall s : shape (σ ⊕ σ'), is_left (f _ s) = is_left s.

Lemma keepssides_symm {σ σ' τ τ'} (f : σ ⊕ σ' ⇆ τ ⊕ τ')
  : KeepsSides f -> KeepsSides (oequiv_symm f).
Proof. intros keeps s; exact ((keeps _)^ @ ap is_left (eisretr (f _) s)). Qed.

Local Lemma keeps_left {σ σ' τ τ'} (f : σ ⊕ σ' ⇆ τ ⊕ τ') (keeps : KeepsSides f) m b
  : {c : basis τ m & f m (inl b) = inl c}.
Proof.
  pose proof (ap is_left (shape_of_oequiv f (inl b)) @ keeps _) as side.
  destruct (f m (inl b)) as [c | c].
  - exact (c; 1).
  - destruct (false_ne_true side).
Qed.

Local Lemma oequiv_cancel_left {σ σ' τ τ'} (f : σ ⊕ σ' ⇆ τ ⊕ τ') (keeps : KeepsSides f)
  : {g : σ ⇆ τ & forall m b, f m (inl b) = inl (g m b)}.
Proof.
  apply (oequiv_of_graph (fun m b c => f m (inl b) = inl c)).
  - exact (keeps_left f keeps).
  - intros m c; destruct (keeps_left _ (keepssides_symm f keeps) m c) as [b p].
    exact (b; moveR_equiv_M' (f m) _ _ p^).
  - intros m b c c' p q; exact (path_sum_inl _ (p^ @ q)).
  - intros m b b' c p q; exact (path_sum_inl _ (equiv_inj (f m) (p @ q^))).
  - intros m n h b c p; exact (oequiv_natural f h (inl b) @ ap _ p).
Qed.

Lemma oequiv_cancel_sum {σ σ' τ τ'} (f : σ ⊕ σ' ⇆ τ ⊕ τ') (keeps : KeepsSides f)
  : {g : σ ⇆ τ & {g' : σ' ⇆ τ' & forall m b, oequiv_sum g g' m b = f m b}}.
Proof.
  destruct (oequiv_cancel_left f keeps) as [g left].
  destruct (oequiv_cancel_left
              (oequiv_trans (oequiv_swap_sum σ' σ) (oequiv_trans f (oequiv_swap_sum τ τ'))))
    as [g' right].
  - intros s; pose proof (keeps (oequiv_swap_sum σ' σ _ s)) as side.
    destruct s as [s | s]; cbn in *; destruct (f _ _); by apply (ap negb) in side.
  - exists g, g'; intros m [b | b].
    + exact (left m b)^.
    + apply (equiv_inj (equiv_sum_symm _ _)); exact (right m b)^.
Qed.

(** ** Fresh values *)

Section Holes.
  Context (X : nat).

  Definition WithHole (m : nat -> Type) (Y : nat) : Type := m Y + (X = Y).

  Definition hole {m : nat -> Type} : WithHole m X := inr 1.

  Definition unholed (m : nat -> Type) (Y : nat) (y : m Y) : WithHole m Y := inl y.

  Definition fill {m : nat -> Type} (x : m X) (Y : nat) (y : WithHole m Y) : m Y
    := match y with inl y => y | inr p => transport m p x end.

  Definition map_with_hole {m n : nat -> Type} (h : forall Y, m Y -> n Y) (Y : nat)
    : WithHole m Y -> WithHole n Y
    := functor_sum (h Y) idmap.

  (** [b], paired with a value that does not occur in it. *)
  Definition with_hole {σ m} (b : basis σ m) : basis (σ ⊗ OVar X) (WithHole m)
    := (basis_map σ (unholed m) b, hole).

  Lemma fill_with_hole {σ m} (b : basis σ m) (x : m X)
    : basis_map (σ ⊗ OVar X) (fill x) (with_hole b) = (b, x).
  Proof. exact (path_prod' (basis_map_retract σ (fill x) (unholed m) (fun _ _ => 1) b) 1). Qed.

  Lemma map_with_hole_natural {σ m n} (h : forall Y, m Y -> n Y) (b : basis σ m)
    : basis_map (σ ⊗ OVar X) (map_with_hole h) (with_hole b) = with_hole (basis_map σ h b).
  Proof.
    refine (path_prod' _ 1).
    exact (basis_map_compose σ (map_with_hole h) (unholed m) _ (fun _ _ => 1) b
             @ (basis_map_compose σ (unholed n) h _ (fun _ _ => 1) b)^).
  Qed.

  Lemma with_hole_injective {σ m} (b c : basis σ m) : with_hole b = with_hole c -> b = c.
  Proof.
    intros p; exact (basis_map_injective σ (unholed m) (fun _ _ _ => path_sum_inl _) b c
      (ap fst p)).
  Qed.

  (** If filling a second hole with the first leaves no hole, there was none. *)
  Local Lemma no_holes_before {σ m} (b : basis σ m) (c : basis σ (WithHole (WithHole m)))
    : basis_map σ (fill hole) c = basis_map σ (unholed m) b
      -> c = basis_map σ (unholed _) (basis_map σ (unholed m) b).
  Proof.
    intros p; destruct (basis_zip σ _ _ _ _ p) as [z [zc zb]]; clear p; destruct zc, zb.
    symmetry; rewrite (basis_map_compose σ (unholed m) _ _ (fun _ _ => 1)).
    apply basis_map_compose; intros Y [[[u | []] v] p]; cbn in *.
    - exact (ap inl p^).
    - destruct (inr_ne_inl _ _ p).
  Qed.

  (** If it makes no difference which of two holes is used, none is. *)
  Local Lemma no_holes {σ m} (c : basis σ (WithHole m))
    : basis_map σ (unholed _) c = basis_map σ (map_with_hole (unholed m)) c
      -> {b : basis σ m & basis_map σ (unholed m) b = c}.
  Proof.
    intros p; destruct (basis_zip σ _ _ _ _ p) as [z [zc _]]; clear p; destruct zc.
    assert (value : forall Y (uv : {uv : WithHole m Y * WithHole m Y
                                    & unholed _ Y (fst uv) = map_with_hole (unholed m) Y (snd uv)}),
               {y : m Y & unholed m Y y = fst uv.1}).
    { intros Y [[u [y | e]] p].
      - exact (y; (path_sum_inl _ p)^).
      - destruct (inl_ne_inr _ _ p). }
    exists (basis_map σ (fun Y uv => (value Y uv).1) z).
    exact (basis_map_compose σ _ _ _ (fun Y uv => (value Y uv).2) z).
  Qed.

  (** ** Variables *)

  Definition KeepsVariable {σ τ} (f : σ ⊗ OVar X ⇆ τ ⊗ OVar X) : Type
    := forall m b, snd (f m b) = snd b.

  Lemma keepsvariable_symm {σ τ} (f : σ ⊗ OVar X ⇆ τ ⊗ OVar X)
    : KeepsVariable f -> KeepsVariable (oequiv_symm f).
  Proof. intros keeps m b; exact ((keeps m _)^ @ ap snd (eisretr (f m) b)). Qed.

  (** An equivalence cannot copy the hole: pull back along [f] an element that
      has one hole in the copies and another in the original. *)
  Local Lemma keeps_hole {σ τ} (f : σ ⊗ OVar X ⇆ τ ⊗ OVar X) (keeps : KeepsVariable f) m b
    : {c : basis τ m & f _ (with_hole b) = with_hole c}.
  Proof.
    assert (image : {c : basis τ (WithHole m) & f _ (with_hole b) = (c, hole)}).
    { exists (fst (f _ (with_hole b))); apply path_prod; [reflexivity | apply keeps]. }
    destruct image as [c image].
    pose (mixed := (basis_map τ (map_with_hole (unholed m)) c, unholed _ X hole)
            : basis (τ ⊗ OVar X) (WithHole (WithHole m))).
    assert (merged : basis_map (σ ⊗ OVar X) (fill hole) ((f _)^-1 mixed) = with_hole b).
    { refine ((oequiv_natural (oequiv_symm f) (fill hole) mixed)^ @ _).
      apply (moveR_equiv_V' (f _)); refine (path_prod' _ 1 @ image^).
      apply basis_map_retract; by intros Y [y | []]. }
    assert (preimage : (f _)^-1 mixed = basis_map (σ ⊗ OVar X) (unholed _) (with_hole b)).
    { apply path_prod.
      - exact (no_holes_before b _ (ap fst merged)).
      - exact (keepsvariable_symm f keeps _ mixed). }
    destruct (no_holes c) as [c' p].
    - refine (ap fst (_ : basis_map (τ ⊗ OVar X) (unholed _) (c, hole) = mixed)).
      refine (ap _ image^ @ (oequiv_natural f _ _)^ @ _).
      exact (moveR_equiv_M' (f _) _ _ preimage^).
    - exact (c'; image @ path_prod' p^ 1).
  Qed.

  Lemma oequiv_cancel_variable {σ τ} (f : σ ⊗ OVar X ⇆ τ ⊗ OVar X) (keeps : KeepsVariable f)
    : {g : σ ⇆ τ & forall m b, oequiv_tensor g (oequiv_refl (OVar X)) m b = f m b}.
  Proof.
    destruct (@oequiv_of_graph σ τ (fun m b c => f _ (with_hole b) = with_hole c)) as [g graph].
    - exact (keeps_hole f keeps).
    - intros m c; destruct (keeps_hole _ (keepsvariable_symm f keeps) m c) as [b p].
      exact (b; moveR_equiv_M' (f _) _ _ p^).
    - intros m b c c' p q; exact (with_hole_injective _ _ (p^ @ q)).
    - intros m b b' c p q; exact (with_hole_injective _ _ (equiv_inj (f _) (p @ q^))).
    - intros m n h b c p; rewrite <- 2 map_with_hole_natural, <- p; apply oequiv_natural.
    - exists g; intros m [b x].
      refine ((fill_with_hole (g m b) x)^ @ ap _ (graph m b)^ @ _).
      exact ((oequiv_natural f _ _)^ @ ap (f m) (fill_with_hole b x)).
  Qed.
End Holes.
