(** * Families with equal Gram matrices differ by a unitary

    This is the linear algebra behind completeness.  The vectors are moved into
    place one at a time, each by a reflection that fixes those already placed.
    No vector is ever normalised, so the scalars need no square roots.

<<
    inner u v           the inner product, conjugate-linear in [u]
    mapply M u          [M] applied to the vector [u]
    gram_unitary        the theorem, for families of vectors
    gram_unitary_matrix the theorem, for matrices: A†A = B†B gives W A = B
    isometry_extends    an isometry into [α + κ] is a unitary after [inl]
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Algebra.Unitary Algebra.Scalars.

Local Open Scope scalar_scope.

Section Vectors.
  Context {R : StarRing}.
  Implicit Types α β γ : FinType.

  Definition inner {α} (u v : α -> R) : R := ∑ a : α, star (u a) * v a.

  Definition mapply {α β} (M : Matrix α β) (u : α -> R) : β -> R
    := fun b => ∑ a : α, M b a * u a.

  Lemma star_inner {α} (u v : α -> R) : star (inner u v) = inner v u.
  Proof. unfold inner; rewrite star_sum; apply sum_ext; intro; ring. Qed.

  Lemma inner_sub_l {α} (u v x : α -> R)
    : inner (fun a => u a - v a) x = inner u x - inner v x.
  Proof. unfold inner; rewrite <- sum_neg, <- sum_add; apply sum_ext; intro; ring. Qed.

  Lemma inner_sub_r {α} (x u v : α -> R)
    : inner x (fun a => u a - v a) = inner x u - inner x v.
  Proof. unfold inner; rewrite <- sum_neg, <- sum_add; apply sum_ext; intro; ring. Qed.

  Context `{Funext}.

  Let column {α} (u : α -> R) : Matrix fin_unit α := fun a _ => u a.

  Lemma mapply_id {α} (u : α -> R) : mapply (mid α) u = u.
  Proof. funext a; apply sum_delta_l. Qed.

  Lemma mapply_mul {α β γ} (N : Matrix β γ) (M : Matrix α β) (u : α -> R)
    : mapply (mmul N M) u = mapply N (mapply M u).
  Proof. exact (ap (fun P c => P c tt) (mmul_assoc N M (column u)))^. Qed.

  Lemma inner_isometry {α β} {M : Matrix α β} (u v : α -> R)
    : IsIsometry M -> inner (mapply M u) (mapply M v) = inner u v.
  Proof.
    intro p.
    change (mmul (madjoint (mmul M (column u))) (mmul M (column v)) tt tt = inner u v).
    by rewrite madjoint_mul, <- mmul_assoc, (mmul_assoc _ M), p, mmul_id_l.
  Qed.
End Vectors.

(** ** Reflections *)

Section Reflection.
  Context `{Funext} {R : StarRing} {α : FinType} (w : α -> R).

  (** I - c w w† *)
  Definition reflection (c : R) : Matrix α α
    := fun b a => delta b a - c * w b * star (w a).

  Lemma mapply_reflection c (x : α -> R) b
    : mapply (reflection c) x b = x b - c * w b * inner w x.
  Proof.
    unfold inner; rewrite <- (sum_delta_l b x), sum_mul_l, <- sum_neg, <- sum_add.
    apply sum_ext; intro; unfold reflection; ring.
  Qed.

  Lemma madjoint_reflection c : madjoint (reflection c) = reflection (star c).
  Proof.
    apply path_matrix; intros b a; unfold madjoint, reflection.
    rewrite star_add, star_delta, delta_sym; ring.
  Qed.

  Lemma mmul_reflection c d
    : c + d = c * d * inner w w -> mmul (reflection c) (reflection d) = mid α.
  Proof.
    intro p; apply path_matrix; intros b a.
    refine (mapply_reflection c (fun b => reflection d b a) b @ _).
    assert (overlap : inner w (fun b => reflection d b a)
                      = star (w a) - d * star (w a) * inner w w).
    { unfold reflection; rewrite inner_sub_r; unfold inner.
      rewrite (sum_delta_r a (fun b => star (w b))), sum_mul_l.
      apply ap, ap, sum_ext; intro; ring. }
    rewrite overlap; unfold reflection, mid; ring_by (w b * star (w a) *: p^).
  Qed.

  Lemma isunitary_reflection c
    : c + star c = c * star c * inner w w -> IsUnitary (reflection c).
  Proof. intro p; split; rewrite madjoint_reflection; apply mmul_reflection; ring_by p. Qed.
End Reflection.

Section Gram.
  Context `{Funext} {R : StarRing} `{!IsPositiveField R}.

  Lemma unitary_between {ε : FinType} (u v : ε -> R) (norms : inner u u = inner v v)
    : {W : UMatrix ε ε &
         mapply W u = v /\ forall x, inner u x = inner v x -> mapply W x = x}.
  Proof.
    pose (w a := u a - v a).
    assert (norm : inner w w = inner w u + star (inner w u)).
    { rewrite star_inner; unfold w; rewrite 2 inner_sub_l, 2 inner_sub_r.
      ring_by (norms^). }
    destruct (dec (inner w u = 0)) as [zero|nonzero].
    - exists (uid ε); split; [|intros x _; apply mapply_id].
      refine (mapply_id u @ _); funext a; apply path_ssub_0.
      apply (positive_definite ε w); refine (norm @ _); rewrite zero; ring.
    - destruct (scalar_inverse _ nonzero) as [c p].
      snrefine (Build_UMatrix (reflection w c) _; _).
      + apply isunitary_reflection; rewrite norm.
        ring_by (star c *: p^ +: c *: ap star p^).
      + split; [|intros x same]; funext a; refine (mapply_reflection w c _ a @ _).
        * transitivity (u a - w a); [ring_by (w a *: p^) | unfold w; ring].
        * unfold w; rewrite inner_sub_l, same; ring.
  Qed.

  Lemma gram_unitary_fin {ε : FinType} n (u v : Fin n -> ε -> R)
    (gram : forall i j, inner (u i) (u j) = inner (v i) (v j))
    : {W : UMatrix ε ε & forall i, mapply W (u i) = v i}.
  Proof.
    induction n as [|n IH]; [exists (uid ε); intros []|].
    destruct (IH (u o inl) (v o inl) (fun i j => gram _ _)) as [W placed].
    pose proof (fun i j => inner_isometry (u i) (u j) (unitary_l (isunitary W))
                             @ gram i j) as moved.
    destruct (unitary_between _ _ (moved (inr tt) (inr tt))) as [V [last fixed]].
    exists (ucompose V W); intro i; refine (mapply_mul V W _ @ _).
    destruct i as [i|[]]; [|exact last].
    specialize (moved (inr tt) (inl i)); rewrite placed in moved |- *.
    exact (fixed _ moved).
  Qed.

  Theorem gram_unitary {ι ε : FinType} (u v : ι -> ε -> R)
    (gram : forall i j, inner (u i) (u j) = inner (v i) (v j))
    : merely {W : UMatrix ε ε & forall i, mapply W (u i) = v i}.
  Proof.
    pose proof (merely_enumeration ι) as e; strip_truncations; destruct e as [n e].
    destruct (gram_unitary_fin n (u o e) (v o e) (fun i j => gram _ _)) as [W placed].
    apply tr; exists W; by equiv_intro e i.
  Qed.

  Corollary gram_unitary_matrix {ι ε : FinType} (A B : Matrix ι ε)
    (gram : mmul (madjoint A) A = mmul (madjoint B) B)
    : merely {W : UMatrix ε ε & mmul W A = B}.
  Proof.
    pose proof (gram_unitary (fun i e => A e i) (fun i e => B e i)
                  (fun i j => ap (fun M => M i j) gram)) as found.
    strip_truncations; destruct found as [W placed].
    apply tr; exists W; apply path_matrix; intros e i; exact (ap10 (placed i) e).
  Qed.

  Corollary isometry_extends {α κ : FinType} (V : Matrix α (fin_sum α κ))
    : IsIsometry V -> merely {W : UMatrix (fin_sum α κ) (fin_sum α κ) &
                               mmul W (mfun (β:=fin_sum α κ) inl) = V}.
  Proof.
    intro p; apply gram_unitary_matrix; rewrite p; apply path_matrix; intros b a.
    rewrite mmul_mfun_entry; unfold madjoint, mfun, mid.
    by rewrite star_delta, delta_inl, delta_sym.
  Qed.
End Gram.
