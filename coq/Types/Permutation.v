(** * Permutations of lists

    [Permutation xs ys] is a sequence of adjacent swaps that turns [xs] into [ys]. *)

From HoTT Require Import Spaces.List.Core.
From HoTTQ Require Import Prelude.

Local Open Scope list_scope.

Inductive Permutation {A : Type} : list A -> list A -> Type :=
| permutation_refl xs : Permutation xs xs
| permutation_cons x {xs ys} : Permutation xs ys -> Permutation (x :: xs) (x :: ys)
| permutation_swap x y xs : Permutation (x :: y :: xs) (y :: x :: xs)
| permutation_trans {xs ys zs} : Permutation xs ys -> Permutation ys zs -> Permutation xs zs.

Section Laws.
  Context {A : Type}.
  Implicit Types xs ys zs : list A.

  Lemma permutation_symm {xs ys} : Permutation xs ys -> Permutation ys xs.
  Proof.
    induction 1 as [xs | x xs ys _ IH | x y xs | xs ys zs _ IH _ IH'].
    - apply permutation_refl.
    - exact (permutation_cons x IH).
    - apply permutation_swap.
    - exact (permutation_trans IH' IH).
  Qed.

  Lemma permutation_app_l xs {ys zs} : Permutation ys zs -> Permutation (xs ++ ys) (xs ++ zs).
  Proof. intros p; induction xs as [| x xs IH]; [exact p | exact (permutation_cons x IH)]. Qed.

  Lemma permutation_middle x xs ys : Permutation (x :: xs ++ ys) (xs ++ x :: ys).
  Proof.
    induction xs as [| y xs IH].
    - apply permutation_refl.
    - exact (permutation_trans (permutation_swap _ _ _) (permutation_cons y IH)).
  Qed.

  Lemma permutation_app_comm xs ys : Permutation (xs ++ ys) (ys ++ xs).
  Proof.
    induction xs as [| x xs IH].
    - induction ys as [| y ys IH]; [apply permutation_refl | exact (permutation_cons y IH)].
    - exact (permutation_trans (permutation_cons x IH) (permutation_middle x ys xs)).
  Qed.

  Lemma permutation_app_assoc xs ys zs : Permutation ((xs ++ ys) ++ zs) (xs ++ (ys ++ zs)).
  Proof. induction xs as [| x xs IH]; [apply permutation_refl | exact (permutation_cons x IH)]. Qed.

  Lemma permutation_app {xs xs' ys ys'}
    : Permutation xs xs' -> Permutation ys ys' -> Permutation (xs ++ ys) (xs' ++ ys').
  Proof.
    intros p q; refine (permutation_trans (permutation_app_l xs q) _).
    refine (permutation_trans (permutation_app_comm _ _) _).
    exact (permutation_trans (permutation_app_l ys' p) (permutation_app_comm _ _)).
  Qed.
End Laws.

Lemma permutation_map {A B : Type} (f : A -> B) {xs ys : list A}
  : Permutation xs ys -> Permutation (list_map f xs) (list_map f ys).
Proof.
  induction 1 as [xs | x xs ys _ IH | x y xs | xs ys zs _ IH _ IH'].
  - apply permutation_refl.
  - exact (permutation_cons (f x) IH).
  - apply permutation_swap.
  - exact (permutation_trans IH IH').
Qed.
