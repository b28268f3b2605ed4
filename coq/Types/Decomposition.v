(** * Taking open types apart with [≋]

<<
    rig_empty      a type with no shapes is [Lower Void]
    rig_constant   a type whose shapes hold no variables is a [Lower] type
    rig_split      a predicate on shapes splits a type as a sum
    rig_factor     a natural map to a variable splits that variable off as a factor
>> *)

From HoTT Require Import Spaces.List.Core Spaces.Nat.Core.
From HoTTQ Require Import Prelude Algebra.FinType Types.OpenType Types.OpenEquiv Types.Rig.
From HoTTQ Require Import Types.NormalForm Types.Cancellation.

Local Open Scope otype_scope.

Section Decomposition.
  Context `{Univalence}.

  Lemma rig_empty (σ : OType) : (shape σ -> Empty) -> σ ≋ OLower fin_void.
  Proof.
    induction σ as [σ τ d IH | α xs | σ τ IHσ IHτ] using otype_ind_normal; intros empty.
    - exact (rig_trans (rig_symm d) (IH (fun s => empty (d _ s)))).
    - induction xs as [| X xs IH].
      + exact (@rig_lower _ α fin_void (Build_Equiv _ _ empty _)).
      + exact (rig_trans (rig_tensor (IH (fun s => empty (s, tt))) (rig_refl _)) (rig_lzero _)).
    - exact (rig_trans (rig_sum (IHσ (empty o inl)) (IHτ (empty o inr))) (rig_lunit_sum _)).
  Qed.

  Lemma rig_constant (σ : OType)
    : (forall s : shape σ, {b : basis σ (fun _ => Empty) & shape_of b = s})
      -> {α : FinType & OLower α ≋ σ}.
  Proof.
    induction σ as [σ τ d IH | α [| X xs] | σ τ IHσ IHτ] using otype_ind_normal; intros closed.
    - destruct IH as [α c]; [| exact (α; rig_trans c d)].
      intros s; destruct (closed (d _ s)) as [b p]; exists (oequiv_symm d _ b).
      exact (shape_of_oequiv (oequiv_symm d) b @ moveR_equiv_V' (d _) _ _ p).
    - exact (α; rig_refl _).
    - exact (fin_void; rig_symm (rig_empty _ (fun s => snd (closed s).1))).
    - destruct IHσ as [α c]; [| destruct IHτ as [β d]].
      + intros s; destruct (closed (inl s)) as [[b | b] p].
        * exact (b; path_sum_inl _ p).
        * destruct (inr_ne_inl _ _ p).
      + intros s; destruct (closed (inr s)) as [[b | b] p].
        * destruct (inl_ne_inr _ _ p).
        * exact (b; path_sum_inr _ p).
      + exact (fin_sum α β; rig_trans (rig_symm (rig_lower_sum α β)) (rig_sum c d)).
  Qed.

  (** ** Splitting *)

  Definition Splits {σ : OType} (P : shape σ -> Bool) (yes no : OType) : Type
    := {d : yes ⊕ no ≋ σ & forall s, P (d _ s) = is_left s}.

  Local Lemma split_lower (α : FinType) (P : α -> Bool)
    : {β : FinType & {γ : FinType & @Splits (OLower α) P (OLower β) (OLower γ)}}.
  Proof.
    pose (Q a := P a = true).
    assert (forall a, Decidable (Q a)) by (intros a; apply decidable_paths_bool).
    exists (fintype {a : α & Q a}), (fintype {a : α & ~ Q a}).
    exists (rig_trans (rig_lower_sum _ _)
              (@rig_lower _ (fin_sum (fintype _) (fintype _)) α (equiv_decidable_sum Q)^-1)).
    intros s; refine (ap P (rig_lower_apply _ _ _) @ _).
    destruct s as [[a yes] | [a no]].
    - exact yes.
    - exact (negb_ne no).
  Qed.

  Local Lemma split_monomial α xs (P : shape (monomial α xs) -> Bool)
    : {β : FinType & {γ : FinType & Splits P (monomial β xs) (monomial γ xs)}}.
  Proof.
    induction xs as [| X xs IH].
    - exact (split_lower α P).
    - destruct (IH (fun s => P (s, tt))) as [β [γ [d sides]]].
      exists β, γ, (rig_trans (rig_symm (rig_distr_r _ _ _)) (rig_tensor d (rig_refl (OVar X)))).
      intros [[s []] | [s []]]; [exact (sides (inl s)) | exact (sides (inr s))].
  Qed.

  Lemma rig_split (σ : OType)
    : forall P : shape σ -> Bool, {yes : OType & {no : OType & Splits P yes no}}.
  Proof.
    induction σ as [σ τ d IH | α xs | σ τ IHσ IHτ] using otype_ind_normal; intros P.
    - destruct (IH (fun s => P (d _ s))) as [yes [no [c sides]]].
      exact (yes; no; rig_trans c d; sides).
    - destruct (split_monomial α xs P) as [β [γ splits]]; exact (_; _; splits).
    - destruct (IHσ (P o inl)) as [yes [no [c left]]], (IHτ (P o inr)) as [yes' [no' [d right]]].
      exists (yes ⊕ yes'), (no ⊕ no'), (rig_trans (rig_interchange_sum _ _ _ _) (rig_sum c d)).
      intros [[s | s] | [s | s]].
      + exact (left (inl s)).
      + exact (right (inl s)).
      + exact (left (inr s)).
      + exact (right (inr s)).
  Qed.

  (** ** Factoring *)

  Section Factoring.
    Context (X : nat).

    Record Projection (σ : OType) := {
      project :> forall m, basis σ m -> m X;
      project_natural : @IsNatural σ (OVar X) project
    }.

    Definition Factors {σ} (p : Projection σ) : Type
      := {τ : OType & {d : τ ⊗ OVar X ≋ σ & forall m b, p m (d m b) = snd b}}.

    Local Definition pull {σ τ} (f : forall m, basis σ m -> basis τ m) (natural : IsNatural f)
      (p : Projection τ) : Projection σ
      := Build_Projection σ (fun m b => p m (f m b))
           (fun m n h b => ap (p n) (natural m n h b) @ project_natural τ p m n h _).

    Local Definition along {σ τ} (d : σ ≋ τ) := pull (fun m => d m) (isnatural_oequiv d).
    Local Definition on_left {σ τ} := @pull σ (σ ⊕ τ) (fun _ => inl) (fun _ _ _ _ => 1).
    Local Definition on_right {σ τ} := @pull τ (σ ⊕ τ) (fun _ => inr) (fun _ _ _ _ => 1).

    Local Lemma factors_along {σ τ} (d : σ ≋ τ) p : Factors (along d p) -> Factors p.
    Proof. intros [υ [c picks]]; exact (υ; rig_trans c d; picks). Qed.

    Local Lemma factors_sum {σ τ} (p : Projection (σ ⊕ τ))
      : Factors (on_left p) -> Factors (on_right p) -> Factors p.
    Proof.
      intros [υ [c left]] [υ' [d right]].
      exists (υ ⊕ υ'), (rig_trans (rig_distr_r _ _ _) (rig_sum c d)).
      intros m [[b | b] x]; [exact (left m (b, x)) | exact (right m (b, x))].
    Qed.

    Local Lemma factors_empty {σ} (p : Projection σ) : (shape σ -> Empty) -> Factors p.
    Proof.
      intros empty.
      exists (OLower fin_void), (rig_trans (rig_lzero _) (rig_symm (rig_empty σ empty))).
      intros m [[] x].
    Qed.

    Local Lemma factors_snd {σ Y} (same : X = Y) (p : Projection (σ ⊗ OVar Y))
      : (forall m b y, p m (b, y) = transport m same^ y) -> Factors p.
    Proof.
      destruct same; intros picks.
      exact (σ; rig_refl _; fun m b => picks m (fst b) (snd b)).
    Qed.

    (** A projection from [σ ⊗ Y] picks either the last factor or a leaf of
        [σ]; a fresh value for [Y] tells which. *)
    Section Probe.
      Context {σ : OType} {Y : nat} (p : Projection (σ ⊗ OVar Y)).

      Local Definition probe {m} (b : basis σ m) : m X + (Y = X) := p _ (with_hole Y b).

      Local Lemma fill_probe {m} (b : basis σ m) (y : m Y) : p m (b, y) = fill Y y X (probe b).
      Proof. exact (ap (p m) (fill_with_hole Y b y)^ @ project_natural _ p _ _ _ _). Qed.

      Local Lemma probe_natural {m n} (h : forall Z, m Z -> n Z) (b : basis σ m)
        : probe (basis_map σ h b) = functor_sum (h X) idmap (probe b).
      Proof. exact (ap (p _) (map_with_hole_natural Y h b)^ @ project_natural _ p _ _ _ _). Qed.

      Local Lemma probe_shape {m} (b : basis σ m)
        : is_left (probe b) = is_left (probe (shape_of b)).
      Proof. unfold shape_of; rewrite probe_natural; by destruct (probe b). Qed.

      Local Lemma factors_inside (IH : forall q : Projection σ, Factors q)
        : (forall s : shape σ, is_left (probe s) = true) -> Factors p.
      Proof.
        intros inside.
        assert (q : forall m b, {x : m X & probe b = inl x}).
        { intros m b; pose proof (probe_shape b @ inside _) as side.
          destruct (probe b) as [x | e]; [exact (x; 1) | destruct (false_ne_true side)]. }
        assert (natural : @IsNatural σ (OVar X) (fun m b => (q m b).1)).
        { intros m n h b; apply (path_sum_inl (Y = X)).
          exact ((q n _).2^ @ probe_natural h b @ ap _ (q m b).2). }
        destruct (IH (Build_Projection σ _ natural)) as [τ [d picks]].
        exists (τ ⊗ OVar Y), (rig_trans (rig_exchange_tensor _ _ _) (rig_tensor d (rig_refl _))).
        intros m [[b y] x].
        exact (fill_probe (d m (b, x)) y @ ap (fill Y y X) (q m _).2 @ picks m (b, x)).
      Qed.

      Local Lemma factors_last : (forall s : shape σ, is_left (probe s) = false) -> Factors p.
      Proof.
        intros last.
        assert (picks : forall m b, {e : Y = X & forall y, p m (b, y) = transport m e y}).
        { intros m b; pose proof (probe_shape b @ last _) as side.
          pose proof (fill_probe b) as value.
          destruct (probe b) as [x | e]; [destruct (true_ne_false side) | exact (e; value)]. }
        destruct (dec (X = Y)) as [same | different].
        - apply (factors_snd same p); intros m b y; destruct (picks m b) as [e value].
          exact (value y @ transport2 m (path_ishprop e same^) y).
        - apply factors_empty; intros [s _]; exact (different (picks _ s).1^).
      Qed.
    End Probe.

    Local Lemma factors_monomial xs : forall α (p : Projection (monomial α xs)), Factors p.
    Proof.
      induction xs as [| Y xs IH]; intros α p.
      - exact (factors_empty p (p (fun _ => Empty))).
      - destruct (split_monomial α xs (fun s => is_left (probe p s))) as [β [γ [d sides]]].
        pose (c := rig_trans (rig_symm (rig_distr_r _ _ _)) (rig_tensor d (rig_refl (OVar Y)))).
        apply (factors_along c).
        assert (side : forall s,
                   is_left (p _ (d _ (basis_map _ (unholed Y _) s), hole Y)) = is_left s)
          by (intros s; rewrite oequiv_natural; exact (sides s)).
        apply factors_sum.
        + exact (factors_inside (on_left (along c p)) (IH β) (fun s => side (inl s))).
        + exact (factors_last (on_right (along c p)) (fun s => side (inr s))).
    Qed.

    Lemma rig_factor (σ : OType) : forall p : Projection σ, Factors p.
    Proof.
      induction σ as [σ τ d IH | α xs | σ τ IHσ IHτ] using otype_ind_normal; intros p.
      - exact (factors_along d p (IH _)).
      - apply factors_monomial.
      - exact (factors_sum p (IHσ _) (IHτ _)).
    Qed.
  End Factoring.
End Decomposition.
