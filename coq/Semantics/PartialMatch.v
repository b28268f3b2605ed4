(** * The meaning of partial measurement

    [partial_match] keeps the entries whose row and column have the same shape,
    and gives each to the branch of that shape.  Such a pair of indices is one
    element of the basis, at pairs of values; a unitary equivalence permutes
    those elements, so U-elim is sound. *)

From HoTTQ Require Import Prelude Types.QType Calculus.PartialRenaming.
From HoTTQ Require Export Semantics.Evaluation.

Section PartialMatch.
  Context `{Univalence} {R : StarRing} (m : nat -> FinType).

  Definition index_pairs (X : nat) : FinType := fin_prod (m X) (m X).

  Local Notation Entry σ := (fin_basis σ index_pairs).

  Definition entry σ (ρ : Density (Lower (fin_basis σ m))) (b : Entry σ) : R
    := ρ (basis_map σ (m:=index_pairs) (n:=m) (fun _ => fst) b)
         (basis_map σ (m:=index_pairs) (n:=m) (fun _ => snd) b).

  Definition match_operator σ {υ} (branch : Entry σ -> Density υ) ρ : Density υ
    := comb (Entry σ) (entry σ ρ) branch.

  Definition islinear_match_operator σ {υ} (branch : Entry σ -> Density υ)
    : IsLinear (match_operator σ branch)
    := islinear_entries (α:=fin_basis σ m) (Entry σ) _ _ branch.

  (** The fresh variables hold the matrix units of [b]. *)
  Fixpoint gamma_env (σ : OType)
    : forall (b : basis σ index_pairs) {Δ}, Env Δ -> Env (gamma m σ (shape_of b) Δ) :=
    match σ with
    | OVar X => fun b _ g => env_cons g (unit_op (α:=m X) (fst b) (snd b))
    | OLower _ => fun _ _ g => g
    | OTensor σ τ => fun b _ g => gamma_env τ (snd b) (gamma_env σ (fst b) g)
    | OSum σ τ => fun b => match b with inl b => @gamma_env σ b | inr b => @gamma_env τ b end
    end.

  Lemma gamma_env_skip σ b {Δ} (g : Env Δ) υ (x : Var Δ υ)
    : gamma_env σ b g υ (gamma_skip m σ _ x) = g υ x.
  Proof.
    revert Δ g x; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ g x; try reflexivity.
    - exact (IHτ _ _ _ _ @ IHσ _ _ _ _).
    - destruct b as [b | b]; [apply IHσ | apply IHτ].
  Qed.

  Lemma gamma_env_lift σ b {Δ Δ'} (ρ : Ren Δ Δ') (g : Env Δ) (g' : Env Δ')
    : (forall υ x, g' υ (ρ υ x) = g υ x)
      -> forall υ x, gamma_env σ b g' υ (gamma_lift m σ _ ρ υ x) = gamma_env σ b g υ x.
  Proof.
    revert Δ Δ' ρ g g'; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ Δ' ρ g g' same.
    - cbn; split_var; [exact same | reflexivity].
    - exact same.
    - exact (IHτ (snd b) _ _ _ _ _ (IHσ (fst b) _ _ _ _ _ same)).
    - destruct b as [b | b]; [exact (IHσ b _ _ _ _ _ same) | exact (IHτ b _ _ _ _ _ same)].
  Qed.

  Definition EvaluatesBranches σ {Δ υ} (g : Env Δ) (bs : Branches m σ Δ υ)
    (branch : Entry σ -> Density υ) : Type
    := forall b, Evaluates (gamma_env σ b g) (bs (shape_of b)) (branch b).

  Lemma evaluates_rename_branches σ {Δ Δ' υ} (ρ : Ren Δ Δ') {g g'} {bs : Branches m σ Δ υ} {branch}
    : EvaluatesBranches σ g bs branch -> (forall τ x, g' τ (ρ τ x) = g τ x)
      -> EvaluatesBranches σ g' (rename_branches m ρ bs) branch.
  Proof.
    exact (fun p same b => evaluates_rename _ (p b) (gamma_env_lift σ b ρ g g' same)).
  Qed.

  Theorem evaluates_partial_match σ {Δ υ} {Γ : Ctx Δ} {g e v} {bs : Branches m σ Δ υ} {branch}
    : (forall s, Linear (gamma_ctx m σ s Γ) (bs s))
      -> Evaluates g e v -> EvaluatesBranches σ g bs branch
      -> Evaluates g (partial_match m σ e bs) (match_operator σ branch v).
  Proof.
    revert Δ Γ g e v bs branch; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ];
      intros Δ Γ g e v bs branch lbs pe pbs.
    - destruct (linear_body g (lbs tt)) as [F [linear body]].
      refine (evaluates_to (evaluates_subst1 (body v) pe) (linear_expand linear v @ _)).
      exact (comb_ext_r _ _ _ _ (fun b => evaluates_unique (body _) (pbs b))).
    - exact (evaluates_bind pe pbs).
    - refine (evaluates_unpair (σ₁:=Lower (fin_basis σ m)) (σ₂:=Lower (fin_basis τ m)) pe
                (islinear_match_operator (OTensor σ τ) branch) (fun ρ κ => _)).
      pose proof (fun s => linear_gamma_thin m (OTensor σ τ) s
                             (thin_skip (Lower (fin_basis τ m))
                                (thin_skip (Lower (fin_basis σ m)) thin_id)) (lbs s)) as lbs'.
      pose proof (evaluates_rename_branches (OTensor σ τ) (fun _ x => there (there x))
                    (g':=env_cons (env_cons g ρ) κ) pbs (fun _ _ => 1)) as pbs'.
      refine (evaluates_to
                (IHσ _ (skip Γ _ ,, _) _ x1 ρ _
                   (fun b => match_operator τ (fun c => branch (b, c)) κ) (fun s₁ => _) 1
                     (fun b => _))
                (comb_comb _ _ _ _ _)).
      + refine (linear_partial_match m τ (Γ₂:=gamma_ctx m σ s₁ (skip (skip Γ _) _)) _
                  (linear_var _) _).
        * apply merge_gamma; exact ((merge_empty_l Γ, tt), tt).
        * exact (fun s₂ => lbs' (s₁, s₂)).
      + refine (IHτ _ (gamma_ctx m σ _ (skip (skip Γ _) _)) _ _ κ _ _ _ _ _).
        * exact (fun s₂ => lbs' (shape_of b, s₂)).
        * exact (gamma_env_skip σ b (env_cons (env_cons g ρ) κ) _ here).
        * exact (fun c => pbs' (b, c)).
    - refine (evaluates_to
                (evaluates_case (σ₁:=Lower (fin_basis σ m)) (σ₂:=Lower (fin_basis τ m)) pe
                   (islinear_match_operator σ (fun b => branch (inl b)), fun ρ => _)
                   (islinear_match_operator τ (fun b => branch (inr b)), fun ρ => _))
                (comb_sum (Entry σ) (Entry τ) (entry (OSum σ τ) v) branch)^).
      + exact (IHσ _ _ (env_cons g ρ) x0 ρ _ _
                 (fun s => linear_gamma_thin m σ s (thin_skip _ thin_id) (lbs (inl s))) 1
                 (evaluates_rename_branches σ weaken (g':=env_cons g ρ) (bs:=fun s => bs (inl s))
                    (fun b => pbs (inl b)) (fun _ _ => 1))).
      + exact (IHτ _ _ (env_cons g ρ) x0 ρ _ _
                 (fun s => linear_gamma_thin m τ s (thin_skip _ thin_id) (lbs (inr s))) 1
                 (evaluates_rename_branches τ weaken (g':=env_cons g ρ) (bs:=fun s => bs (inr s))
                    (fun b => pbs (inr b)) (fun _ _ => 1))).
  Qed.

  Local Notation unit_at b := (unit_op (α:=m _) (fst b) (snd b)).

  (** An element is the generic one of its shape, with values for its leaves. *)
  Local Lemma leaf_values σ (b : basis σ index_pairs)
    : {value : forall X, Leaf σ (shape_of b) X -> index_pairs X
       & (basis_map σ value (generic σ (shape_of b)) = b)
         * forall Δ (g : Env Δ) X l, gamma_env σ b g _ (leaf_var m σ _ Δ X l)
             = unit_at (value X l)}.
  Proof.
    induction σ as [Y | α | σ IHσ τ IHτ | σ IHσ τ IHτ].
    - exists (fun X p => transport index_pairs p b); split; [reflexivity | by intros Δ g X []].
    - exists (fun _ => Empty_rec); split; [reflexivity | intros Δ g X []].
    - destruct (IHσ (fst b)) as [v₁ [p₁ q₁]], (IHτ (snd b)) as [v₂ [p₂ q₂]].
      exists (fun X l => match l with inl l => v₁ X l | inr l => v₂ X l end); split.
      + refine (path_prod' (_ @ p₁) (_ @ p₂)); by apply basis_map_compose.
      + intros Δ g X [l | l]; [exact (gamma_env_skip τ _ _ _ _ @ q₁ _ _ _ _) | apply q₂].
    - destruct b as [b | b].
      + destruct (IHσ b) as [v [p q]]; exact (v; (ap inl p, q)).
      + destruct (IHτ b) as [v [p q]]; exact (v; (ap inr p, q)).
  Qed.

  Local Lemma gamma_env_bind {L : nat -> Type} (value : forall X, L X -> index_pairs X)
    {Δ'} (g' : Env Δ') (name : forall X, L X -> Var Δ' (Lower (m X)))
    (names : forall X l, g' _ (name X l) = unit_at (value X l))
    σ (b : basis σ L) {Δ} (ρ : Ren Δ Δ') (P : forall s, Env (gamma m σ s Δ) -> Type)
    : P _ (gamma_env σ (basis_map σ value b) (fun υ x => g' υ (ρ υ x)))
      -> P (shape_of b) (fun υ x => g' υ (bind_leaves m name σ b ρ υ x)).
  Proof.
    revert Δ ρ P; induction σ as [X | α | σ IHσ τ IHτ | σ IHσ τ IHτ]; intros Δ ρ P.
    - apply (transport (P tt)); funext υ x; revert υ x; cbn.
      split_var; [reflexivity | exact (names X b)^].
    - exact idmap.
    - intros p; apply (IHτ (snd b) (gamma m σ (shape_of (fst b)) Δ) _
        (fun s => P (shape_of (fst b), s))).
      exact (IHσ (fst b) Δ ρ (fun s g => P (s, _) (gamma_env τ (basis_map τ value (snd b)) g)) p).
    - destruct b as [b | b].
      + exact (IHσ b Δ ρ (fun s => P (inl s))).
      + exact (IHτ b Δ ρ (fun s => P (inr s))).
  Qed.

  Lemma evaluates_branches_along {σ τ} (f : σ ⇆ τ) {Δ υ g} {bs : Branches m τ Δ υ} {branch}
    : EvaluatesBranches τ g bs branch
      -> EvaluatesBranches σ g (branches_along m f bs) (fun b => branch (f index_pairs b)).
  Proof.
    intros pbs b; destruct (leaf_values σ b) as [value [fills names]].
    unfold branches_along; eapply evaluates_rename; [|reflexivity].
    apply (gamma_env_bind value (gamma_env σ b g) _ (names Δ g) τ _ _
             (fun s g => Evaluates g (bs s) _)).
    rewrite <- (oequiv_natural f value), fills.
    refine (transport (fun g => Evaluates (gamma_env τ _ g) _ _) _ (pbs _)).
    funext υ' x; exact (gamma_env_skip σ b g υ' x)^.
  Qed.

  Theorem match_operator_natural {σ τ} (f : σ ⇆ τ) {υ} (branch : Entry τ -> Density υ) v
    : match_operator τ branch (transport Density (oequiv_path f m) v)
      = match_operator σ (fun b => branch (f index_pairs b)) v.
  Proof.
    refine (ap _ (transport_density_perm (oequiv_fin f m) v) @ _).
    refine ((comb_equiv (oequiv_fin f index_pairs) _ _)^ @ comb_ext _ _ _ _ _ _ (fun _ => 1)).
    intros b; refine (ap011 v _ _); apply moveR_equiv_V; exact (oequiv_natural f _ b)^.
  Qed.
End PartialMatch.
