(** * Concrete scalars: the fields ℚ(e^(iπ/2^n))

    Start from ℚ, with the root -1, and adjoin a square root of the last root [n]
    times.  Every field of the tower computes and is a positive field, so the
    hypotheses of [Algebra.Scalars] can all be met at once.

<<
    Cyclotomic n         ℚ(e^(iπ/2^n))
    cyclotomic_root n    its generator e^(iπ/2^n)
    Qzeta8               ℚ(ζ₈), which holds the Clifford+T gates
    qzeta8 a b c d       its element a + b ζ₈ + c ζ₈² + d ζ₈³
>>

    No ring is an instance of [StarRing] by default.  To work over ℚ(ζ₈), write
    [Local Existing Instance Qzeta8]. *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Sum Algebra.Scalars.
From HoTTQ Require Import Algebra.Rationals Algebra.Quadratic.

Local Open Scope scalar_scope.

Record RootedRing := {
  rooted_ring : StarRing;
  rooted_root : rooted_ring;
  rooted_phase : IsPhase rooted_root;
}.

Fixpoint cyclotomic_tower (n : nat) : RootedRing :=
  match n with
  | O => Build_RootedRing Rationals _ (isphase_neg isphase_one)
  | S m => let K := cyclotomic_tower m in
           Build_RootedRing _ _ (isphase_adjoined (rooted_root K) (rooted_phase K))
  end.

Definition Cyclotomic (n : nat) : StarRing := rooted_ring (cyclotomic_tower n).
Definition cyclotomic_root (n : nat) : Cyclotomic n := rooted_root (cyclotomic_tower n).

Fixpoint cyclotomic_half (n : nat) : Cyclotomic n :=
  match n with
  | O => rational 1 2
  | S m => embed _ (rooted_phase (cyclotomic_tower m)) (cyclotomic_half m)
  end.

Lemma cyclotomic_half_double n : cyclotomic_half n + cyclotomic_half n = 1.
Proof.
  induction n as [|n IH]; [reflexivity|].
  exact ((embed_add _ _ _ _)^ @ ap (embed _ (rooted_phase (cyclotomic_tower n))) IH).
Qed.

Lemma cyclotomic_root_order n : square_iter n (cyclotomic_root n) = - (1).
Proof.
  induction n as [|n IH]; [reflexivity|].
  pose (phase := rooted_phase (cyclotomic_tower n)).
  refine (ap (square_iter n) (adjoined_square _ phase) @ _).
  exact ((embed_square_iter _ phase n _)^ @ ap _ IH @ embed_neg _ phase 1).
Qed.

(** In ℚ this is the irrationality of √2.  Higher up there is an i, so that
    -4a⁴ is a square, and the root is not. *)
Local Lemma no_fourth_root n (nonsquare : forall c, c * c <> cyclotomic_root n)
  (a : Cyclotomic n) : a * a * (a * a) * ((1 + 1) * (1 + 1)) <> - cyclotomic_root n.
Proof.
  pose proof (cyclotomic_root_order n) as order; intro p; destruct n as [|n].
  - pose (c := a + a : Rationals).
    assert (factors : (c * c - (1 + 1)) * (c * c + (1 + 1)) = 0 :> Cyclotomic 0).
    { unfold c; change Rationals with (Cyclotomic 0); cbn [square_iter] in order.
      rewrite order in p; ring_by ((1 + 1) * (1 + 1) *: p). }
    apply (rational_square_nonnegative c 2%pos).
    refine (path_ssub_0 (R:=Rationals) _ (- (1 + 1)) (smul_eq_zero (R:=Rationals) factors _)).
    exact (fun q => rational_square_neq_two c (path_ssub_0 _ _ q)).
  - rewrite square_iter_succ in order.
    apply (nonsquare ((1 + 1) * a * a * square_iter n (cyclotomic_root n.+1))).
    ring_by (a * a * (a * a) * ((1 + 1) * (1 + 1)) *: order +: p^).
Qed.

Lemma cyclotomic_root_nonsquare n : forall c, c * c <> cyclotomic_root n.
Proof.
  induction n as [|n IH]; intro c.
  - exact (rational_square_nonnegative c 1%pos).
  - exact (fun p => no_fourth_root n IH _
                      (sqrt_adjoined _ (rooted_phase (cyclotomic_tower n)) c p)).
Qed.

#[export] Instance ispositivefield_cyclotomic n : IsPositiveField (Cyclotomic n).
Proof.
  induction n as [|n IH]; [exact ispositivefield_rationals|].
  exact (@ispositivefield_quadratic (Cyclotomic n) _ _ IH (cyclotomic_root_nonsquare n)).
Defined.

#[export] Instance hasdyadicroot_cyclotomic n : HasDyadicRoot (Cyclotomic n) n
  := Build_HasDyadicRoot _ n (cyclotomic_half n) (cyclotomic_root n)
       (cyclotomic_half_double n) (cyclotomic_root_order n)
       (rooted_phase (cyclotomic_tower n)).

#[export] Instance hascliffordt_cyclotomic n : HasCliffordT (Cyclotomic n.+2)
  := @cliffordt_of_dyadic_root _ n (hasdyadicroot_cyclotomic n.+2).

(** ** ℚ(ζ₈) *)

Definition Qzeta8 : StarRing := Cyclotomic 2.

#[export] Instance ispositivefield_qzeta8 : IsPositiveField Qzeta8
  := ispositivefield_cyclotomic 2.
#[export] Instance hascliffordt_qzeta8 : HasCliffordT Qzeta8 := hascliffordt_cyclotomic 0.

Definition qzeta8 (a b c d : Rationals) : Qzeta8 := ((a, c), (b, d)).

#[global] Typeclasses Opaque Cyclotomic Qzeta8 Rationals.

Section Examples.
  Local Existing Instance Qzeta8.

  Example imag_computes : imag = qzeta8 0 0 1 0 := idpath.

  Example inv_sqrt2_computes : inv_sqrt2 = qzeta8 0 (rational 1 2) 0 (rational (-1) 2).
  Proof. by vm_compute. Qed.

  Example equality_computes : (if dec (zeta8 = star zeta8) then true else false) = false.
  Proof. by vm_compute. Qed.
End Examples.
