(** * The groupoid quotient

    [A /₁ G] is the 1-type with a point for each object of the groupoid [G] and
    a path for each arrow (paper, Definition 4).  The paper postulates it.  Here
    it is built from HoTT's graph quotient and truncation: take the graph of
    [G], attach a disc to each composable pair, and 1-truncate.

    - [point a], [cell f], [cell_compose f g], [istrunc_groupoid_quotient]: the
      constructors.  Paths compose in diagram order: [cell (g ∘ f) = cell f @ cell g].
    - [groupoid_quotient_ind] and [groupoid_quotient_rec] compute on points by
      definition, and on cells by [_beta_cell].
    - [groupoid_quotient_ind_hset], [groupoid_quotient_ind_hprop]: the
      eliminators into sets and propositions. *)

From HoTT Require Import Basics Types.Paths Types.Sigma Colimits.GraphQuotient Truncations.Core.
From HoTTQ Require Import Groupoid.Groupoid.

Local Unset Universe Polymorphism.

(** ** The construction

    Nothing outside this file looks inside this module. *)
Module Construction.
  Definition Circle : Type0 := GraphQuotient (fun _ _ : Unit => Unit).
  Definition base : Circle := gq tt.
  Definition loop : base = base := gqglue (R := fun _ _ : Unit => Unit) tt.

  Section Discs.
    Context {A : Type} (G : A -> A -> Type) `{!IsGroupoid G}.

    Record Composable := {
      source : A;
      middle : A;
      target : A;
      first : G source middle;
      second : G middle target
    }.

    Definition triangle (t : Composable) : gq (R := G) (source t) = gq (source t)
      := gqglue (gpd_compose (second t) (first t))
           @ (gqglue (first t) @ gqglue (second t))^.

    Definition rim (t : Composable) : Circle -> GraphQuotient G
      := GraphQuotient_rec (fun _ => gq (source t)) (fun _ _ _ => triangle t).

    Definition ap_rim_loop (t : Composable) : ap (rim t) loop = triangle t
      := GraphQuotient_rec_beta_gqglue _ _ _ _ _.

    (** A disc is a hub, with a spoke to it from each point of its rim. *)
    Inductive Spoke : GraphQuotient G + Composable -> GraphQuotient G + Composable -> Type :=
    | spoke (t : Composable) (s : Circle) : Spoke (inl (rim t s)) (inr t).

    (** A record, because Coq refuses to [match] on any constructor that has an
        argument of a bare truncation, and syntax has quantum types as arguments. *)
    Record Complex := complex { uncomplex : Tr 1 (GraphQuotient Spoke) }.

    Definition class (x : GraphQuotient Spoke) : Complex := complex (tr x).

    Definition include (x : GraphQuotient G) : Complex := class (gq (inl x)).

    (** A map on the graph sends a triangle to [1] exactly when it preserves
        that composite. *)
    Lemma ap_rim_trivial {B : Type} (h : GraphQuotient G -> B) (t : Composable)
      : ap (h o rim t) loop = 1
        <-> ap h (gqglue (gpd_compose (second t) (first t)))
            = ap h (gqglue (first t)) @ ap h (gqglue (second t)).
    Proof.
      rewrite (ap_compose (rim t) h), ap_rim_loop; unfold triangle.
      rewrite ap_pp, ap_V, ap_pp.
      split.
      - apply moveL_1M.
      - intros p; apply moveR_pV; exact (p @ (concat_1p _)^).
    Qed.

    Lemma include_rim (t : Composable) : ap (include o rim t) loop = 1.
    Proof.
      pose (k s := ap class (gqglue (R := Spoke) (spoke t s))).
      apply (cancelR _ _ (k base)).
      refine (concat_Ap (f := include o rim t) k loop @ _).
      rewrite ap_const.
      exact (concat_p1 _ @ (concat_1p _)^).
    Qed.

    Definition complex_rec {B : Type} `{IsTrunc 1 B} (h : GraphQuotient G -> B)
      (fill : forall t, ap (h o rim t) loop = 1)
      : Complex -> B.
    Proof.
      intros [x]; revert x; apply Trunc_rec; snrapply GraphQuotient_rec.
      - intros [x | t].
        + exact (h x).
        + exact (h (rim t base)).
      - intros _ _ [t s]; revert s; snrapply GraphQuotient_ind.
        + intros []; reflexivity.
        + intros [] [] [].
          refine (transport_paths_Fl (f := h o rim t) loop 1 @ concat_p1 _ @ _).
          exact (inverse2 (fill t)).
    Defined.

    Definition complex_ind_hset (P : Complex -> Type) `{forall x, IsHSet (P x)}
      (h : forall x, P (include x))
      : forall x, P x.
    Proof.
      intros [x]; revert x; srapply Trunc_ind; snrapply GraphQuotient_ind.
      - intros [x | t].
        + exact (h x).
        + exact (transport (P o class) (gqglue (spoke t base)) (h (rim t base))).
      - intros _ _ [t s]; revert s; snrapply GraphQuotient_ind.
        + intros []; reflexivity.
        + intros; apply path_ishprop.
    Defined.
  End Discs.
End Construction.

Import Construction.

(** ** Constructors *)

(** [Paper: Definition 4] The groupoid quotient. *)
Definition GroupoidQuotient (A : Type) (G : A -> A -> Type) `{!IsGroupoid G} : Type
  := Complex G.

Notation "A /₁ G" := (GroupoidQuotient A G) (at level 40, no associativity) : type_scope.

Section Quotient.
  Context {A : Type} {G : A -> A -> Type} {groupoid : IsGroupoid G}.

  Definition point (a : A) : A /₁ G := include G (gq a).

  Definition cell {a b : A} (f : G a b) : point a = point b := ap (include G) (gqglue f).

  (** [Paper: Definition 4] [cell] preserves composition. *)
  Theorem cell_compose {a b c : A} (f : G a b) (g : G b c)
    : cell (gpd_compose g f) = cell f @ cell g.
  Proof.
    pose (t := Build_Composable G a b c f g).
    exact (fst (ap_rim_trivial G (include G) t) (include_rim G t)).
  Qed.

  (** [Paper: Definition 4] The quotient is a 1-type. *)
  #[export] Instance istrunc_groupoid_quotient : IsTrunc 1 (A /₁ G).
  Proof.
    exact (istrunc_equiv_istrunc _ (equiv_adjointify (complex G) (uncomplex G)
                                      (fun _ => 1) (fun _ => 1))).
  Qed.

  Lemma cell_one (a : A) : cell (gpd_one a) = 1.
  Proof.
    exact (functor_one (@cell) (@cell_compose) a).
  Qed.

  Lemma cell_inverse {a b : A} (f : G a b) : cell (gpd_inverse f) = (cell f)^.
  Proof.
    exact (functor_inverse (@cell) (@cell_compose) f).
  Qed.

  (** ** Elimination into sets and propositions *)

  Definition groupoid_quotient_ind_hset (P : A /₁ G -> Type) `{forall x, IsHSet (P x)}
    (P_point : forall a, P (point a))
    (P_cell : forall a b (f : G a b), transport P (cell f) (P_point a) = P_point b)
    : forall x, P x.
  Proof.
    srapply (complex_ind_hset G P); snrapply GraphQuotient_ind.
    - exact P_point.
    - intros a b f.
      exact (transport_compose P (include G) _ _ @ P_cell a b f).
  Defined.

  Definition groupoid_quotient_ind_hprop (P : A /₁ G -> Type) `{forall x, IsHProp (P x)}
    (P_point : forall a, P (point a))
    : forall x, P x
    := groupoid_quotient_ind_hset P P_point (fun _ _ _ => path_ishprop _ _).

  (** ** Recursion *)

  Section Recursion.
    Context {B : Type} `{IsTrunc 1 B} (F : A -> B)
      (F_cell : forall a b, G a b -> F a = F b)
      (F_compose : forall a b c (f : G a b) (g : G b c),
          F_cell a c (gpd_compose g f) = F_cell a b f @ F_cell b c g).

    Local Lemma rec_fills (t : Composable G)
      : ap (GraphQuotient_rec F F_cell o rim G t) loop = 1.
    Proof.
      apply (snd (ap_rim_trivial G _ t)).
      rewrite 3 GraphQuotient_rec_beta_gqglue.
      apply F_compose.
    Qed.

    Definition groupoid_quotient_rec : A /₁ G -> B
      := complex_rec G (GraphQuotient_rec F F_cell) rec_fills.

    Definition groupoid_quotient_rec_beta_point (a : A)
      : groupoid_quotient_rec (point a) = F a := 1.

    (** [Paper: Definition 4] Recursion computes on cells. *)
    Theorem groupoid_quotient_rec_beta_cell {a b : A} (f : G a b)
      : ap groupoid_quotient_rec (cell f) = F_cell a b f.
    Proof.
      refine ((ap_compose (include G) groupoid_quotient_rec _)^ @ _).
      exact (GraphQuotient_rec_beta_gqglue F F_cell a b f).
    Qed.
  End Recursion.
End Quotient.

Arguments point : simpl never.
Arguments cell : simpl never.
Arguments groupoid_quotient_rec : simpl never.
Arguments groupoid_quotient_ind_hset : simpl never.
#[export] Typeclasses Opaque GroupoidQuotient point cell.

(** ** Induction

    Recursion into the total space of [P] gives a section of the projection. *)
Section Induction.
  Context {A : Type} {G : A -> A -> Type} {groupoid : IsGroupoid G}
    (P : A /₁ G -> Type) `{forall x, IsTrunc 1 (P x)}
    (P_point : forall a, P (point a))
    (P_cell : forall a b (f : G a b), transport P (cell f) (P_point a) = P_point b)
    (P_compose : forall a b c (f : G a b) (g : G b c),
        P_cell a c (gpd_compose g f)
        = transport2 P (cell_compose f g) (P_point a)
          @ (transport_pp P (cell f) (cell g) (P_point a)
             @ ap (transport P (cell g)) (P_cell a b f)
             @ P_cell b c g)).

  Let total_cell a b (f : G a b) := path_sigma' P (cell f) (P_cell a b f).

  Local Lemma total_compose a b c (f : G a b) (g : G b c)
    : total_cell a c (gpd_compose g f) = total_cell a b f @ total_cell b c g.
  Proof.
    unfold total_cell.
    refine (_ @ path_sigma_pp_pp' P _ _ _ _).
    rewrite P_compose.
    generalize (transport_pp P (cell f) (cell g) (P_point a)
                @ ap (transport P (cell g)) (P_cell a b f) @ P_cell b c g).
    destruct (cell_compose f g); intros q.
    exact (ap _ (concat_1p q)).
  Qed.

  Local Definition total : A /₁ G -> sig P
    := groupoid_quotient_rec (fun a => (point a; P_point a)) total_cell total_compose.

  Local Lemma total_section_cell a b (f : G a b)
    : transport (fun x => (total x).1 = x) (cell f) 1 = 1.
  Proof.
    refine (transport_paths_FFlr (f := total) (g := pr1) (cell f) 1 @ _).
    apply moveR_Mp; rewrite 2 concat_p1, inv_V.
    refine (_ @ (ap (ap pr1) (groupoid_quotient_rec_beta_cell _ _ total_compose f))^).
    exact (ap_pr1_path_sigma (u := (_; _)) (v := (_; _)) _ (P_cell a b f))^.
  Qed.

  Local Definition total_section : forall x, (total x).1 = x
    := groupoid_quotient_ind_hset (fun x => (total x).1 = x) (fun _ => 1) total_section_cell.

  (** [Paper: Definition 4, Figure 7] The induction principle. *)
  Definition groupoid_quotient_ind (x : A /₁ G) : P x
    := transport P (total_section x) (total x).2.

  Definition groupoid_quotient_ind_beta_point (a : A)
    : groupoid_quotient_ind (point a) = P_point a := 1.

  (** [Paper: Definition 4] Induction computes on cells. *)
  Theorem groupoid_quotient_ind_beta_cell {a b : A} (f : G a b)
    : apD groupoid_quotient_ind (cell f) = P_cell a b f.
  Proof.
    pose (graph x := (x; groupoid_quotient_ind x) : sig P).
    pose (agree x := path_sigma P (total x) (graph x) (total_section x) 1).
    assert (ap_graph : forall x y (p : x = y),
               path_sigma' P p (apD groupoid_quotient_ind p) = ap graph p)
      by (intros x y []; reflexivity).
    assert (same : path_sigma' P (cell f) (apD groupoid_quotient_ind (cell f)) = total_cell a b f).
    { refine (ap_graph _ _ _ @ _ @ groupoid_quotient_rec_beta_cell _ _ total_compose f).
      exact ((concat_1p _)^ @ (concat_Ap agree (cell f))^ @ concat_p1 _). }
    apply (equiv_inj (path_sigma_uncurried P (graph (point a)) (graph (point b)))
             (x := (cell f; _)) (y := (cell f; _))) in same.
    refine (_ @ same..2).
    exact (transport2 (fun p => transport P p (P_point a) = P_point b)
             (path_ishprop 1 same..1) _).
  Qed.
End Induction.
