(** * Groupoids

    A groupoid with objects [A] is a family of sets [G a b] with identities,
    composition and inverses (paper, Section 2.3).

    - [IsGroupoid G]: the structure and its laws.
    - [gpd_one a], [gpd_compose g f] ([f] first), [gpd_inverse f].
    - [functor_one], [functor_inverse]: a map into paths that preserves
      composition preserves the rest. *)

From HoTT Require Import Basics.

Local Unset Universe Polymorphism.

Class IsGroupoid {A : Type} (G : A -> A -> Type) := {
  ishset_gpd : forall a b, IsHSet (G a b);
  gpd_one : forall a, G a a;
  gpd_compose : forall {a b c}, G b c -> G a b -> G a c;
  gpd_inverse : forall {a b}, G a b -> G b a;
  gpd_compose_assoc : forall {a b c d} (h : G c d) (g : G b c) (f : G a b),
    gpd_compose h (gpd_compose g f) = gpd_compose (gpd_compose h g) f;
  gpd_one_l : forall {a b} (f : G a b), gpd_compose (gpd_one b) f = f;
  gpd_one_r : forall {a b} (f : G a b), gpd_compose f (gpd_one a) = f;
  gpd_inverse_l : forall {a b} (f : G a b), gpd_compose (gpd_inverse f) f = gpd_one a;
  gpd_inverse_r : forall {a b} (f : G a b), gpd_compose f (gpd_inverse f) = gpd_one b
}.

(** The paths of a 1-type form a groupoid. *)
Definition isgroupoid_paths (A : Type) `{IsTrunc 1 A} : IsGroupoid (@paths A) := {|
  ishset_gpd a b := _;
  gpd_one a := idpath;
  gpd_compose a b c q p := p @ q;
  gpd_inverse a b p := p^;
  gpd_compose_assoc a b c d r q p := concat_pp_p p q r;
  gpd_one_l a b p := concat_p1 p;
  gpd_one_r a b p := concat_1p p;
  gpd_inverse_l a b p := concat_pV p;
  gpd_inverse_r a b p := concat_Vp p
|}.

Section Functor.
  Context {A : Type} {G : A -> A -> Type} `{!IsGroupoid G} {B : Type} {F : A -> B}
    (F_cell : forall a b, G a b -> F a = F b)
    (F_compose : forall a b c (f : G a b) (g : G b c),
        F_cell a c (gpd_compose g f) = F_cell a b f @ F_cell b c g).

  Lemma functor_one (a : A) : F_cell a a (gpd_one a) = 1.
  Proof.
    apply (cancelL (F_cell a a (gpd_one a))).
    exact ((F_compose _ _ _ _ _)^ @ ap _ (gpd_one_l _) @ (concat_p1 _)^).
  Qed.

  Lemma functor_inverse {a b : A} (f : G a b) : F_cell b a (gpd_inverse f) = (F_cell a b f)^.
  Proof.
    apply moveL_1V.
    exact ((F_compose _ _ _ _ _)^ @ ap _ (gpd_inverse_r f) @ functor_one b).
  Qed.
End Functor.
