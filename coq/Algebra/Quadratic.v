(** * Adjoining the square root of a phase

    For [ζ] of modulus one in [K], the ring [Quadratic ζ p] is K[x]/(x² - ζ), with
    the involution that gives [x] modulus one.  The pair [(a, b)] is a + b x.  It
    is a positive field if [K] is one and [ζ] is not a square in [K].

<<
    embed a        [a : K], as an element of the extension
    adjoined       the new root [x]
>> *)

From HoTTQ Require Import Prelude Algebra.Sum Algebra.Scalars.

Local Open Scope scalar_scope.

Section Quadratic.
  Context {K : StarRing} (ζ : K) (phase : IsPhase ζ).

  Definition Quadratic : StarRing.
  Proof.
    refine {|
      scalar := K * K;
      szero := (0, 0);
      sone := (1, 0);
      sadd y z := (fst y + fst z, snd y + snd z);
      sneg z := (- fst z, - snd z);
      smul y z := (fst y * fst z + ζ * (snd y * snd z), fst y * snd z + snd y * fst z);
      star z := (star (fst z), star ζ * star (snd z));
    |}.
    1-9: abstract (intros; apply path_prod; cbn; ring).
    - abstract (intros y z; apply path_prod; cbn;
        [ring_by (star (ζ * snd y * snd z) *: phase^) | ring]).
    - abstract (intro z; apply path_prod; cbn; [ring | ring_by (snd z *: phase)]).
  Defined.

  Definition embed (a : K) : Quadratic := (a, 0).
  Definition adjoined : Quadratic := (0, 1).

  Lemma path_quadratic (y z : Quadratic) : fst y = fst z -> snd y = snd z -> y = z.
  Proof. exact (path_prod y z). Qed.

  (** Unfolds the operations of the extension, but not those of [K]. *)
  Local Ltac coordinates :=
    cbv beta iota delta [embed adjoined];
    repeat first
      [ progress change (@sadd Quadratic ?y ?z) with (fst y + fst z, snd y + snd z)
      | progress change (@sneg Quadratic ?z) with (- fst z, - snd z)
      | progress change (@smul Quadratic ?y ?z) with
          (fst y * fst z + ζ * (snd y * snd z), fst y * snd z + snd y * fst z)
      | progress change (@star Quadratic ?z) with (star (fst z), star ζ * star (snd z))
      | progress change (@sone Quadratic) with (@sone K, @szero K)
      | progress change (@szero Quadratic) with (@szero K, @szero K) ];
    cbn [fst snd].

  Lemma embed_add a b : embed (a + b) = embed a + embed b.
  Proof. apply path_quadratic; coordinates; ring. Qed.

  Lemma embed_neg a : embed (- a) = - embed a.
  Proof. apply path_quadratic; coordinates; ring. Qed.

  Lemma embed_mul a b : embed (a * b) = embed a * embed b.
  Proof. apply path_quadratic; coordinates; ring. Qed.

  Lemma embed_square_iter n a : embed (square_iter n a) = square_iter n (embed a).
  Proof.
    revert a; induction n as [|n IH]; intro a; [reflexivity|].
    exact (IH _ @ ap (square_iter n) (embed_mul a a)).
  Qed.

  Lemma adjoined_square : adjoined * adjoined = embed ζ.
  Proof. apply path_quadratic; coordinates; ring. Qed.

  Lemma isphase_adjoined : IsPhase adjoined.
  Proof. apply path_quadratic; coordinates; [ring_by phase | ring]. Qed.

  (** If a + b x is a square root of x, then 4a⁴ = -ζ. *)
  Lemma sqrt_adjoined (z : Quadratic) : z * z = adjoined
    -> (fst z * fst z) * (fst z * fst z) * ((1 + 1) * (1 + 1)) = - ζ.
  Proof.
    destruct z as [a b]; intro p; cbn [fst].
    pose proof (ap fst p : a * a + ζ * (b * b) = 0) as constant.
    pose proof (ap snd p : a * b + b * a = 1) as linear.
    ring_by ((1 + 1) * (1 + 1) * a * a *: constant +: ζ * (a * b + b * a + 1) *: linear^).
  Qed.

  Lemma fst_sum {α : FinType} (f : α -> Quadratic) : fst (fsum α f) = ∑ a, fst (f a).
  Proof.
    pose proof (merely_enumeration α) as e; strip_truncations; destruct e as [n e].
    rewrite 2 (sum_enumeration e); generalize (equiv_fun e); clear e.
    induction n as [|n IH]; intro e; [reflexivity|].
    exact (IH (e o inl) +: idpath).
  Qed.

  Context `{!IsPositiveField K} (nonsquare : forall c : K, c * c <> ζ).

  Lemma quadratic_inverse (z : Quadratic) : z <> 0 -> {y : Quadratic & z * y = 1}.
  Proof.
    destruct z as [a b]; intro nonzero.
    assert (norm : a * a - ζ * (b * b) <> 0).
    { intro p; destruct (dec (b = 0)) as [b0|b_nonzero].
      - apply nonzero, path_quadratic; [|exact b0].
        destruct (dec (a = 0)) as [a0|a_nonzero]; [exact a0|].
        refine (smul_eq_zero (y:=a) _ a_nonzero); ring_by (p +: ζ * b *: b0).
      - destruct (scalar_inverse b b_nonzero) as [c q].
        apply (nonsquare (a * c)); ring_by (c * c *: p +: ζ * (b * c + 1) *: q). }
    destruct (scalar_inverse _ norm) as [c p]; exists (a * c, - b * c).
    apply path_quadratic; coordinates; [ring_by p | ring].
  Qed.

  (** The constant coefficient of |a + b x|² is |a|² + |b|². *)
  Lemma quadratic_positive (α : FinType) (v : α -> Quadratic)
    : ∑ a : α, star (v a) * v a = 0 -> forall a, v a = 0.
  Proof.
    intro p.
    pose (w (i : fin_sum α α) := match i with inl a => fst (v a) | inr a => snd (v a) end).
    assert (zeros : forall i, w i = 0).
    { apply positive_definite; refine (_ @ (fst_sum _)^ @ ap fst p).
      rewrite sum_sum, <- sum_add; apply sum_ext; intro a; unfold w; coordinates.
      ring_by (star (snd (v a)) * snd (v a) *: phase^). }
    exact (fun a => path_quadratic (v a) 0 (zeros (inl a)) (zeros (inr a))).
  Qed.

  Definition decidablepaths_quadratic : DecidablePaths Quadratic.
  Proof.
    intros y z; destruct (dec (fst y = fst z)) as [p|ne]; [|exact (inr (ne o ap fst))].
    destruct (dec (snd y = snd z)) as [q|ne]; [|exact (inr (ne o ap snd))].
    exact (inl (path_quadratic y z p q)).
  Defined.

  Definition ispositivefield_quadratic : IsPositiveField Quadratic
    := Build_IsPositiveField Quadratic decidablepaths_quadratic
         (fun p => sone_neq_zero (R:=K) (ap fst p)) quadratic_inverse quadratic_positive.
End Quadratic.
