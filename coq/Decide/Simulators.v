(** * Simulators

    A channel from [α] to [β] is specified here in the Heisenberg picture, as a
    map from functions on pairs of outputs to functions on pairs of inputs.  Its
    simulator maps mixtures forwards.  It carries along a frame [X], which is
    whatever else the state holds.

<<
    Transformer α β     the specification
    Simulator α β       the program
    Simulates T k       [k] computes [T]
    sim_fun, sim_columns, sim_then, sim_left, sim_case, sim_measure
    same_channel m k k'      a test that two simulators compute the same channel
    different_channel m k k' a test that they do not
    differ_on m k k' v b b'  the same, told an input state and an output entry
>> *)

From HoTT Require Import Basics Spaces.Pos.Core.
From HoTTQ Require Import Prelude Algebra.Unitary Algebra.Scalars.
From HoTTQ Require Export Decide.Comparison Decide.Sparse.

Local Open Scope items_scope.

Definition Simulator (α β : Type) := forall X, Ordered X -> Mixture (X * α) -> Mixture (X * β).

Definition sim_fun {α β} (g : α -> β) : Simulator α β
  := fun X _ => each (relabel (fun k => (fst k, g (snd k)))).

Definition sim_columns (m : Pos) {α β} `{Ordered β} (column : α -> Ket β) : Simulator α β
  := fun X _ => each (transform m (fun k => relabel (pair (fst k)) (column (snd k)))).

Definition sim_then {α β γ} (k : Simulator α β) (l : Simulator β γ) : Simulator α γ
  := fun X ord ρ => l X ord (k X ord ρ).

Definition sim_left {α β γ} `{Ordered γ} (k : Simulator α β) : Simulator (α * γ) (β * γ)
  := fun X ord ρ =>
       each (relabel (fun p => (fst (fst p), (snd p, snd (fst p)))))
         (k (X * γ) _ (each (relabel (fun p => ((fst p, snd (snd p)), fst (snd p)))) ρ)).

(** Projects onto the domain of [g], and goes on with [k] if that is possible. *)
Definition sim_where {α β γ} (g : α -> option β) (k : Simulator β γ) : Simulator α γ
  := fun X ord ρ =>
       let part := restrict (fun p => match g (snd p) with
                                      | Some b => Some (fst p, b)
                                      | None => None
                                      end) in
       let ρ := gather (fun v => possible (part v)) ρ in
       if is_nil ρ then [] else k X ord ρ.

Definition sim_case {α β γ δ} (k : Simulator (α * γ) δ) (l : Simulator (β * γ) δ)
  : Simulator ((α + β) * γ) δ
  := fun X ord ρ =>
       sim_where (fun p => match fst p with inl a => Some (a, snd p) | inr _ => None end) k X ord ρ
       ++ sim_where
         (fun p => match fst p with inr b => Some (b, snd p) | inl _ => None end) l X ord ρ.

Definition sim_measure {α} `{Listed α} {γ δ} (k : α -> Simulator γ δ) : Simulator (α * γ) δ
  := fun X ord ρ =>
       gather (fun a => sim_where (fun p => if a ≟ fst p then Some (snd p) else None)
                          (fun X ord ρ => k a X ord ρ) X ord ρ) (elements α).

(** The identity, which keeps repeated discarding from doubling the work each time. *)
Definition sim_compress (m : Pos) {α} `{Ordered α} : Simulator α α
  := fun X ord ρ => match ρ with [_] => ρ | _ => compress m 64 [] ρ end.

(** Half of a maximally entangled pair stands for every input at once. *)
Definition entangled α `{Listed α} : Ket (α * α) := each (fun a => ((a, a), xone)) (elements α).

Section Tests.
  Context (m : Pos) {α : FinType} {β : Type} `{Listed α, Ordered β}.

  Definition choi (k : Simulator α β) : Mixture (α * β) := k α _ [entangled α].

  Definition same_channel (k l : Simulator α β) := same_mixture m (choi k) (choi l).
  Definition different_channel (k l : Simulator α β) := differ m (choi k) (choi l).
End Tests.

Definition differ_on m {α β} `{Ordered β} (k l : Simulator α β) (v : Ket α) (b b' : β) : Bool
  := let ρ := [relabel (pair tt) v] in differ_at m (k Unit _ ρ) (l Unit _ ρ) (tt, b) (tt, b').

Local Open Scope scalar_scope.

Definition Transformer {R : StarRing} (α β : Type) := (β -> β -> R) -> α -> α -> R.

Section Specification.
  Context {R : StarRing} {m : Pos} `{!HasAngles R m}.

  Definition framed {X α β} (T : Transformer α β) : Transformer (X * α) (X * β)
    := fun F p p' => T (fun b b' => F (fst p, b) (fst p', b')) (snd p) (snd p').

  Definition Simulates {α β} (T : Transformer α β) (k : Simulator α β) : Type
    := forall X ord ρ F, expect (k X ord ρ) F = expect ρ (framed T F).

  Lemma simulates_ext {α β} {T T' : Transformer α β} {k}
    : Simulates T k -> (forall G a a', T G a a' = T' G a a') -> Simulates T' k.
  Proof.
    intros p same X ord ρ F; refine (p X ord ρ F @ _); apply expect_ext; intros; apply same.
  Qed.

  Lemma expect_relabel {K J} (g : K -> J) ρ F
    : expect (each (relabel g) ρ) F = expect ρ (fun k k' => F (g k) (g k')).
  Proof. refine (total_each _ _ _ @ _); apply total_ext; intro; apply cross_relabel. Qed.

  Lemma simulates_fun {α β} (g : α -> β) : Simulates (fun G a a' => G (g a) (g a')) (sim_fun g).
  Proof. intros X ord ρ F; exact (expect_relabel _ _ _). Qed.

  Lemma cross_columns {α β : FinType} {M N : Matrix α β} {s t} a a' G
    : HasColumns M s -> HasColumns N t
      -> cross (s a) (t a') G = ∑ b : β, M b a * ∑ b' : β, star (N b' a') * G b b'.
  Proof.
    intros p q; refine (p _ _ @ _); apply sum_ext; intro b; refine (_ *: _).
    unfold copairing; rewrite q, star_sum; apply sum_ext; intro; ring.
  Qed.

  Lemma simulates_cross {α β} `{Ordered β} (column : α -> Ket β)
    : Simulates (fun G a a' => cross (column a) (column a') G) (sim_columns m column).
  Proof.
    intros X ord ρ F; refine (total_each _ _ _ @ _); apply total_ext; intro v.
    rewrite cross_transform; apply cross_ext; intros k k'.
    refine (pairing_relabel _ _ _ @ _).
    apply pairing_ext; intro b; exact (ap star (pairing_relabel _ _ _)).
  Qed.

  Lemma simulates_columns {α β : FinType} `{Ordered β} (M : Matrix α β) column
    : HasColumns M column
      -> Simulates (fun G a a' => ∑ b : β, M b a * ∑ b' : β, star (M b' a') * G b b')
           (sim_columns m column).
  Proof.
    exact (fun p =>
        simulates_ext (simulates_cross column) (fun G a a' => cross_columns a a' G p p)).
  Qed.

  Lemma simulates_compress {α} `{Ordered α} : Simulates (fun G : α -> α -> R => G) (sim_compress m).
  Proof.
    intros X ord ρ F; pose proof (expect_compress 64 [] ρ F @ sadd_0_l _) as same.
    destruct ρ as [|v [|w ρ]]; [exact same | reflexivity | exact same].
  Qed.

  Lemma simulates_then {α β γ} {T : Transformer α β} {T' : Transformer β γ} {k l}
    : Simulates T k -> Simulates T' l -> Simulates (fun G => T (T' G)) (sim_then k l).
  Proof. intros p q X ord ρ F; exact (q _ _ _ _ @ p _ _ _ _). Qed.

  Lemma simulates_left {α β γ} `{Ordered γ} {T : Transformer α β} {k}
    : Simulates T k
      -> Simulates
          (fun G (p p' : α * γ) => T (fun b b' => G (b, snd p) (b', snd p')) (fst p) (fst p'))
           (sim_left k).
  Proof. intros p X ord ρ F; exact (expect_relabel _ _ _ @ p _ _ _ _ @ expect_relabel _ _ _). Qed.

  Lemma simulates_where {α β γ} (g : α -> option β) {T : Transformer β γ} {k}
    : Simulates T k
      -> Simulates (fun G a a' => match g a, g a' with Some b, Some b' => T G b b' | _, _ => 0 end)
           (sim_where g k).
  Proof.
    intros p X ord ρ F; unfold sim_where; set (part := gather _ ρ).
    transitivity (expect part (framed T F)); [destruct part; [reflexivity | apply p]|].
    refine (total_gather _ _ _ @ _); apply total_ext; intro v.
    refine (expect_possible _ _ @ cross_restrict _ _ _ @ _); apply cross_ext; intros x x'.
    unfold framed; by destruct (g (snd x)), (g (snd x')).
  Qed.

  Lemma simulates_case {α β γ δ} {T : Transformer (α * γ) δ} {T' : Transformer (β * γ) δ} {k l}
    : Simulates T k -> Simulates T' l
      -> Simulates (fun G (p p' : (α + β) * γ) =>
                      match fst p, fst p' with
                      | inl a, inl a' => T G (a, snd p) (a', snd p')
                      | inr b, inr b' => T' G (b, snd p) (b', snd p')
                      | _, _ => 0
                      end) (sim_case k l).
  Proof.
    intros p q X ord ρ F; unfold sim_case.
    rewrite expect_append, (simulates_where _ p), (simulates_where _ q), <- expect_add.
    apply expect_ext; intros [x [[a|b] c]] [x' [[a'|b'] c']]; unfold framed; cbn; ring.
  Qed.

  Lemma simulates_measure {α} `{Listed α} {γ δ} {T : α -> Transformer γ δ} {k}
    : (forall a, Simulates (T a) (k a))
      -> Simulates (fun G (p p' : α * γ) => delta (fst p) (fst p') * T (fst p) G (snd p) (snd p'))
           (sim_measure k).
  Proof.
    intros p X ord ρ F; refine (total_gather _ _ _ @ _).
    transitivity (expect ρ (fun x x' => total (elements α) (fun a =>
      delta a (fst (snd x))
        * (delta a (fst (snd x')) * framed (fun G y y' => T a G (snd y) (snd y')) F x x')))).
    - induction (elements α) as [|a l IH]; cbn [total]; [symmetry; apply expect_zero|].
      rewrite expect_add; refine ((simulates_where _ (p a) X ord ρ F @ _) +: IH).
      apply expect_ext; intros x x'; unfold framed; rewrite 2 delta_eqb.
      destruct (a ≟ fst (snd x)), (a ≟ fst (snd x')); ring.
    - apply expect_ext; intros x x'; rewrite total_elements; exact (sum_delta_l' _ _).
  Qed.

  (** ** The tests are sound *)

  Lemma cross_entangled {α} `{Listed α} F
    : cross (entangled α) (entangled α) F = ∑ a : α, ∑ a' : α, F (a, a) (a', a').
  Proof.
    assert (p : forall f, pairing (entangled α) f = ∑ a : α, f (a, a)).
    { intro f; refine (total_each _ _ _ @ total_elements _ _ @ _).
      apply sum_ext; intro a; cbn [fst snd]; rewrite value_one; ring. }
    refine (p _ @ _); apply sum_ext; intro a; unfold copairing; rewrite p, star_sum.
    apply sum_ext; intro; ring.
  Qed.

  Definition at_input {α : FinType} `{Ordered α} {β} (a a' : α) (G : β -> β -> R) (p p' : α * β) : R
    := if a ≟ fst p &&& a' ≟ fst p' then G (snd p) (snd p') else 0.

  Lemma entangled_at_input {α} `{Listed α} {β} (T : Transformer α β) G a a'
    : (forall x x', T (fun _ _ => 0) x x' = 0)
      -> cross (entangled α) (entangled α) (framed T (at_input a a' G)) = T G a a'.
  Proof.
    intro zero; rewrite cross_entangled; unfold framed, at_input; cbn [fst snd].
    rewrite (sum_single _ a); [rewrite (sum_single _ a')|]; rewrite ?eqb_refl.
    - reflexivity.
    - intros x ne; rewrite (eqb_neq a' x (fun p => ne p^)); apply zero.
    - intros x ne; rewrite (eqb_neq a x (fun p => ne p^)); apply sum_eq_zero, zero.
  Qed.

  Lemma expect_choi {α} `{Listed α} {β} {T : Transformer α β} {k} G a a'
    : Simulates T k -> (forall x x', T (fun _ _ => 0) x x' = 0)
      -> expect (choi k) (at_input a a' G) = T G a a'.
  Proof.
    intros p zero; exact (p _ _ [entangled α] _ @ sadd_0_r _ @ entangled_at_input T G a a' zero).
  Qed.

  Lemma simulators_agree {α β} {T T' : Transformer α β} {k l}
    : Simulates T k -> Simulates T' l -> (forall G a a', T G a a' = T' G a a')
      -> forall X ord ρ F, expect (k X ord ρ) F = expect (l X ord ρ) F.
  Proof. intros p q same X ord ρ F; exact (simulates_ext p same _ _ _ _ @ (q _ _ _ _)^). Qed.
End Specification.
