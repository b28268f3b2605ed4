(** * What the scalars may be asked to contain

    Each class here has instances in [Algebra.Cyclotomic].

<<
    IsPositiveField R    the hypotheses of completeness
    HasCliffordT R       [half] is ½ and [zeta8] is e^(iπ/4)
    imag, inv_sqrt2      i and 1/√2, from those two
    IsPhase u            [u] has modulus one
    square_iter n x      [x] to the power 2^n
    HasDyadicRoot R n    ½, and [dyadic_root], which is e^(iπ/2^n)
>> *)

From HoTTQ Require Import Prelude Algebra.Sum.

Local Open Scope scalar_scope.

(** A field with decidable equality in which only zero has norm zero. *)
Class IsPositiveField (R : StarRing) := {
  decidablepaths_scalar :: DecidablePaths R;
  sone_neq_zero : 1 <> 0 :> R;
  scalar_inverse : forall x : R, x <> 0 -> {y : R & x * y = 1};
  positive_definite : forall (α : FinType) (v : α -> R),
      ∑ a : α, star (v a) * v a = 0 -> forall a, v a = 0;
}.

Definition IsPhase {R : StarRing} (u : R) : Type := star u * u = 1.

#[projections(primitive=no)]
Class HasCliffordT (R : StarRing) := {
  half : R;
  zeta8 : R;
  half_double : half + half = 1;
  zeta8_fourth : zeta8 * zeta8 * (zeta8 * zeta8) = - (1);
  isphase_zeta8 : IsPhase zeta8;
}.

Fixpoint square_iter {R : StarRing} (n : nat) (x : R) : R :=
  match n with
  | O => x
  | S m => square_iter m (x * x)
  end.

#[projections(primitive=no)]
Class HasDyadicRoot (R : StarRing) (n : nat) := {
  dyadic_half : R;
  dyadic_root : R;
  dyadic_half_double : dyadic_half + dyadic_half = 1;
  dyadic_root_order : square_iter n dyadic_root = - (1);
  isphase_dyadic_root : IsPhase dyadic_root;
}.

Arguments half : simpl never.
Arguments zeta8 : simpl never.

Section Phases.
  Context {R : StarRing}.
  Implicit Types u v : R.

  Lemma isphase_one : IsPhase (1 : R).
  Proof. unfold IsPhase; ring. Qed.

  Lemma isphase_neg {u} : IsPhase u -> IsPhase (- u).
  Proof. intro p; red in p |- *; ring_by p. Qed.

  Lemma isphase_star {u} : IsPhase u -> IsPhase (star u).
  Proof. intro p; red in p |- *; ring_by p. Qed.

  Lemma isphase_mul {u v} : IsPhase u -> IsPhase v -> IsPhase (u * v).
  Proof. intros p q; red in p, q |- *; ring_by (star v * v *: p +: q). Qed.

  Lemma isphase_pow {u} n : IsPhase u -> IsPhase (spow u n).
  Proof.
    intro p; induction n as [|n IH]; [exact isphase_one | exact (isphase_mul p IH)].
  Qed.

  Lemma isphase_square_iter {u} n : IsPhase u -> IsPhase (square_iter n u).
  Proof.
    revert u; induction n as [|n IH]; intros u p; [exact p|].
    exact (IH _ (isphase_mul p p)).
  Qed.

  Lemma square_iter_succ n u : square_iter n.+1 u = square_iter n u * square_iter n u.
  Proof. revert u; induction n as [|n IH]; intro u; [reflexivity | apply IH]. Qed.

  Lemma star_half_of {h : R} : h + h = 1 -> star h = h.
  Proof. intro p; ring_by (h *: ap star p +: - star h *: p). Qed.
End Phases.

(** Not an instance: a ring with several dyadic roots has several choices of ζ₈. *)
Definition cliffordt_of_dyadic_root {R : StarRing} n `{!HasDyadicRoot R n.+2}
  : HasCliffordT R.
Proof.
  refine (Build_HasCliffordT R dyadic_half (square_iter n dyadic_root)
            dyadic_half_double _ (isphase_square_iter n isphase_dyadic_root)).
  abstract (rewrite <- 2 square_iter_succ; exact dyadic_root_order).
Defined.

Section CliffordT.
  Context {R : StarRing} `{!HasCliffordT R}.

  Definition imag : R := zeta8 * zeta8.
  Definition inv_sqrt2 : R := half * (zeta8 + star zeta8).

  Lemma star_half : star half = half.
  Proof. exact (star_half_of half_double). Qed.

  Lemma imag_square : imag * imag = - (1).
  Proof. exact zeta8_fourth. Qed.

  Lemma isphase_imag : IsPhase imag.
  Proof. exact (isphase_mul isphase_zeta8 isphase_zeta8). Qed.

  Lemma star_imag : star imag = - imag.
  Proof. ring_by (star imag *: imag_square +: - imag *: isphase_imag). Qed.

  Lemma star_inv_sqrt2 : star inv_sqrt2 = inv_sqrt2.
  Proof. unfold inv_sqrt2; rewrite star_mul, star_half; ring. Qed.

  Lemma inv_sqrt2_square : inv_sqrt2 * inv_sqrt2 = half.
  Proof.
    pose proof star_imag as p; unfold inv_sqrt2, imag in *.
    ring_by (half * half *: (p +: isphase_zeta8 +: isphase_zeta8) +: half *: half_double).
  Qed.
End CliffordT.

Lemma smul_eq_zero {R : StarRing} `{!IsPositiveField R} {x y : R}
  : x * y = 0 -> x <> 0 -> y = 0.
Proof.
  intros p nonzero; destruct (scalar_inverse x nonzero) as [z q].
  ring_by (z *: p +: y *: q^).
Qed.
