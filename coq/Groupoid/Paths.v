(** * The paths of a groupoid quotient are the arrows of the groupoid

    The paper takes [(point a = point b) <~> G a b] for granted.  It follows
    from univalence by the encode-decode method.

    - [uncell p]: the arrow of a path between points; the inverse of [cell].
    - [equiv_path_groupoid_quotient]: the equivalence.
    - [groupoid_quotient_family]: a family of sets on the quotient, from an
      action of the groupoid; [transport_groupoid_quotient_family] computes it. *)

From HoTT Require Import Basics Types Universes.TruncType.
From HoTTQ Require Import Groupoid.Groupoid Groupoid.Quotient.

Local Unset Universe Polymorphism.

Section Family.
  Context `{Univalence} {A : Type} {G : A -> A -> Type} {groupoid : IsGroupoid G}
    (X : A -> HSet) (act : forall a b, G a b -> X a -> X b)
    (act_one : forall a x, act a a (gpd_one a) x = x)
    (act_compose : forall a b c (f : G a b) (g : G b c) x,
        act a c (gpd_compose g f) x = act b c g (act a b f x)).

  Local Lemma isequiv_act a b (f : G a b) : IsEquiv (act a b f).
  Proof.
    apply (isequiv_adjointify _ (act b a (gpd_inverse f))); intros x.
    - by rewrite <- act_compose, gpd_inverse_r, act_one.
    - by rewrite <- act_compose, gpd_inverse_l, act_one.
  Qed.

  Local Definition act_path a b (f : G a b) : X a = X b
    := path_trunctype (Build_Equiv _ _ _ (isequiv_act a b f)).

  Local Lemma act_path_compose a b c (f : G a b) (g : G b c)
    : act_path a c (gpd_compose g f) = act_path a b f @ act_path b c g.
  Proof.
    refine (ap path_trunctype _ @ path_trunctype_pp _ _).
    apply path_equiv, path_arrow; exact (act_compose a b c f g).
  Qed.

  Definition groupoid_quotient_family : A /₁ G -> HSet
    := groupoid_quotient_rec X act_path act_path_compose.

  Lemma transport_groupoid_quotient_family {a b : A} (f : G a b) (x : X a)
    : transport groupoid_quotient_family (cell f) x = act a b f x.
  Proof.
    refine (transport_compose trunctype_type groupoid_quotient_family (cell f) x @ _).
    refine (transport2 trunctype_type
              (groupoid_quotient_rec_beta_cell X _ act_path_compose f) x @ _).
    refine (transport_idmap_ap trunctype_type _ x @ _).
    unfold act_path; rewrite ap_trunctype.
    apply transport_path_universe_uncurried.
  Qed.
End Family.

Section EncodeDecode.
  Context `{Univalence} {A : Type} {G : A -> A -> Type} {groupoid : IsGroupoid G}.

  Local Definition code (a : A) : A /₁ G -> HSet
    := groupoid_quotient_family (fun b => @Build_HSet (G a b) (ishset_gpd a b))
         (fun _ _ g f => gpd_compose g f) (fun _ f => gpd_one_l f)
         (fun _ _ _ g h f => (gpd_compose_assoc h g f)^).

  Definition uncell {a b : A} (p : point a = point b :> A /₁ G) : G a b
    := transport (code a) p (gpd_one a).

  Local Lemma transport_code {a b c : A} (f : G a b) (g : G b c)
    : transport (code a) (cell g) f = gpd_compose g f.
  Proof.
    nrapply transport_groupoid_quotient_family.
  Qed.

  Lemma uncell_cell {a b : A} (f : G a b) : uncell (cell f) = f.
  Proof.
    exact (transport_code (gpd_one a) f @ gpd_one_r f).
  Qed.

  Local Definition decode (a : A) : forall x, code a x -> point a = x.
  Proof.
    srapply groupoid_quotient_ind_hset.
    - exact (fun b f => cell (G := G) f).
    - intros b c g; apply (dpath_arrow (code a) (paths (point a)) (cell g)); intros f.
      refine (transport_paths_r _ _ @ (cell_compose (G := G) f g)^ @ _).
      exact (ap cell (transport_code f g)^).
  Defined.

  Lemma cell_uncell {a b : A} (p : point a = point b :> A /₁ G) : cell (uncell p) = p.
  Proof.
    assert (section : forall x (q : point a = x), decode a x (transport (code a) q (gpd_one a)) = q).
    { intros x []; exact (cell_one a). }
    exact (section (point b) p).
  Qed.

  #[export] Instance isequiv_cell (a b : A) : IsEquiv (@cell A G _ a b)
    := isequiv_adjointify cell uncell cell_uncell uncell_cell.

  (** [Paper: Section 4.2] The paths between two points are exactly the arrows. *)
  Definition equiv_path_groupoid_quotient (a b : A) : (point a = point b :> A /₁ G) <~> G a b
    := equiv_adjointify uncell cell uncell_cell cell_uncell.

  Lemma cell_injective {a b : A} (f g : G a b) : cell f = cell g -> f = g.
  Proof.
    exact (equiv_inj cell).
  Qed.

  Definition uncell_1 (a : A) : uncell (idpath (point a)) = gpd_one a := 1.

  Lemma uncell_pp {a b c : A} (p : point a = point b :> A /₁ G) (q : point b = point c)
    : uncell (p @ q) = gpd_compose (uncell q) (uncell p).
  Proof.
    apply cell_injective; by rewrite cell_compose, 3 cell_uncell.
  Qed.

  Lemma uncell_V {a b : A} (p : point a = point b :> A /₁ G) : uncell p^ = gpd_inverse (uncell p).
  Proof.
    apply cell_injective; by rewrite cell_inverse, 2 cell_uncell.
  Qed.
End EncodeDecode.

Arguments uncell : simpl never.
Arguments groupoid_quotient_family : simpl never.
