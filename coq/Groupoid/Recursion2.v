(** * Recursion on two groupoid quotients at once (paper, Lemma 7)

    [groupoid_quotient_rec2] computes on points by definition, and on cells by
    [groupoid_quotient_rec2_beta_cell].  It needs no function extensionality. *)

From HoTT Require Import Basics Types.Paths.
From HoTTQ Require Import Groupoid.Groupoid Groupoid.Quotient.

Local Unset Universe Polymorphism.

Section Recursion2.
  Context {A1 A2 : Type} {G1 : A1 -> A1 -> Type} {G2 : A2 -> A2 -> Type}
    {groupoid1 : IsGroupoid G1} {groupoid2 : IsGroupoid G2}
    {B : Type} `{IsTrunc 1 B} (F : A1 -> A2 -> B)
    (F_cell : forall a1 b1 a2 b2, G1 a1 b1 -> G2 a2 b2 -> F a1 a2 = F b1 b2)
    (F_compose : forall a1 b1 c1 a2 b2 c2
                        (f1 : G1 a1 b1) (g1 : G1 b1 c1) (f2 : G2 a2 b2) (g2 : G2 b2 c2),
        F_cell _ _ _ _ (gpd_compose g1 f1) (gpd_compose g2 f2)
        = F_cell _ _ _ _ f1 f2 @ F_cell _ _ _ _ g1 g2).

  Local Lemma row_compose (a1 : A1) a b c (f : G2 a b) (g : G2 b c)
    : F_cell _ _ _ _ (gpd_one a1) (gpd_compose g f)
      = F_cell _ _ _ _ (gpd_one a1) f @ F_cell _ _ _ _ (gpd_one a1) g.
  Proof.
    by rewrite <- F_compose, gpd_one_l.
  Qed.

  Local Definition row (a1 : A1) : A2 /₁ G2 -> B
    := groupoid_quotient_rec (F a1) (fun _ _ => F_cell _ _ _ _ (gpd_one a1)) (row_compose a1).

  Local Lemma row_beta (a1 : A1) {a b} (f : G2 a b)
    : ap (row a1) (cell f) = F_cell _ _ _ _ (gpd_one a1) f.
  Proof.
    exact (groupoid_quotient_rec_beta_cell _ _ (row_compose a1) f).
  Qed.

  Local Lemma column_natural {a1 b1} (f1 : G1 a1 b1) a2 b2 (f2 : G2 a2 b2)
    : transport (fun y => row a1 y = row b1 y) (cell f2) (F_cell _ _ _ _ f1 (gpd_one a2))
      = F_cell _ _ _ _ f1 (gpd_one b2).
  Proof.
    refine (transport_paths_FlFr (cell f2) _ @ concat_pp_p _ _ _ @ _).
    apply moveR_Vp; rewrite 2 row_beta.
    refine ((F_compose _ _ _ _ _ _ _ _ _ _)^ @ _ @ F_compose _ _ _ _ _ _ _ _ _ _).
    by rewrite 2 gpd_one_l, 2 gpd_one_r.
  Qed.

  Local Definition column (y : A2 /₁ G2) a1 b1 (f1 : G1 a1 b1) : row a1 y = row b1 y
    := groupoid_quotient_ind_hset (fun y => row a1 y = row b1 y)
         (fun a2 => F_cell _ _ _ _ f1 (gpd_one a2)) (column_natural f1) y.

  Local Lemma column_compose (y : A2 /₁ G2) a b c (f : G1 a b) (g : G1 b c)
    : column y a c (gpd_compose g f) = column y a b f @ column y b c g.
  Proof.
    revert y; srapply groupoid_quotient_ind_hprop; intros a2.
    refine (_ @ F_compose _ _ _ _ _ _ f g (gpd_one a2) (gpd_one a2)).
    exact (ap (F_cell _ _ _ _ _) (gpd_one_l _)^).
  Qed.

  (** [Paper: Lemma 7] Recursion in two variables. *)
  Definition groupoid_quotient_rec2 (x : A1 /₁ G1) (y : A2 /₁ G2) : B
    := groupoid_quotient_rec (fun a1 => row a1 y) (column y) (column_compose y) x.

  (** [Paper: Lemma 7] It computes on points, by definition. *)
  Definition groupoid_quotient_rec2_beta_point (a1 : A1) (a2 : A2)
    : groupoid_quotient_rec2 (point a1) (point a2) = F a1 a2 := 1.

  (** [Paper: Lemma 7] It computes on cells. *)
  Theorem groupoid_quotient_rec2_beta_cell {a1 b1 a2 b2} (f1 : G1 a1 b1) (f2 : G2 a2 b2)
    : ap011 groupoid_quotient_rec2 (cell f1) (cell f2) = F_cell _ _ _ _ f1 f2.
  Proof.
    refine (ap011_is_ap _ _ _ @ _).
    refine ((groupoid_quotient_rec_beta_cell _ _ (column_compose (point a2)) f1
             @@ row_beta b1 f2) @ _).
    refine ((F_compose _ _ _ _ _ _ f1 (gpd_one b1) (gpd_one a2) f2)^ @ _).
    by rewrite gpd_one_l, gpd_one_r.
  Qed.
End Recursion2.

Arguments groupoid_quotient_rec2 : simpl never.
