(** * Linear maps between operators

<<
    IsLinear f, IsBilinear f     [f] preserves linear combinations
    islinear_*                   every operation of [Density] is linear
    comb_*                       the laws of linear combinations
    density_expand               an operator is a combination of matrix units
    linear_ext_units             so linear maps that agree on them agree
>> *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Semantics.Density.

Local Open Scope scalar_scope.
Local Open Scope qtype_scope.

Section Linear.
  Context `{Univalence} {R : StarRing}.
  Implicit Types (α β I J : FinType) (σ τ υ : QType).

  (** ** Linear combinations *)

  Lemma comb_ext {σ} I (c c' : I -> R) (ρ ρ' : I -> Density σ)
    : (forall i, c i = c' i) -> (forall i, ρ i = ρ' i) -> comb I c ρ = comb I c' ρ'.
  Proof. intros p q; exact (ap011 (comb I) (path_arrow _ _ p) (path_arrow _ _ q)). Qed.

  Lemma comb_ext_r {σ} I (c : I -> R) (ρ ρ' : I -> Density σ)
    : (forall i, ρ i = ρ' i) -> comb I c ρ = comb I c ρ'.
  Proof. exact (comb_ext I c c ρ ρ' (fun _ => idpath)). Qed.

  Lemma comb_comb {σ} I J (c : I -> R) (d : I -> J -> R) (ρ : I -> J -> Density σ)
    : comb I c (fun i => comb J (d i) (ρ i))
      = comb (fin_prod I J) (fun k => c (fst k) * d (fst k) (snd k)) (fun k => ρ (fst k) (snd k)).
  Proof.
    lower σ as α; apply path_density; intros a a'.
    rewrite 2 comb_lower, sum_prod; apply sum_ext; intros i.
    rewrite comb_lower, sum_mul_l; apply sum_ext; intros j; apply smul_assoc.
  Qed.

  Lemma comb_equiv {σ I J} (e : I <~> J) (c : J -> R) (ρ : J -> Density σ)
    : comb I (fun i => c (e i)) (fun i => ρ (e i)) = comb J c ρ.
  Proof.
    lower σ as α; apply path_density; intros a a'.
    exact (sum_equiv e (fun j => c j * ρ j a a')).
  Qed.

  Lemma comb_swap {σ} I J (c : I -> R) (d : J -> R) (ρ : I -> J -> Density σ)
    : comb I c (fun i => comb J d (ρ i)) = comb J d (fun j => comb I c (fun i => ρ i j)).
  Proof.
    refine (comb_comb I J c _ ρ @ _ @ (comb_comb J I d _ _)^).
    refine (_ @ @comb_equiv σ (fin_prod I J) (fin_prod J I) (equiv_prod_symm I J) _ _).
    apply comb_ext; intros k; [apply smul_comm | reflexivity].
  Qed.

  (** Combinations of combinations of one family: multiply the coefficients. *)
  Lemma comb_collect {σ} I J (c : I -> R) (d : I -> J -> R) (ρ : J -> Density σ)
    : comb I c (fun i => comb J (d i) ρ) = comb J (fun j => ∑ i : I, c i * d i j) ρ.
  Proof.
    refine (comb_comb I J c d _ @ _); lower σ as α; apply path_density; intros a a'.
    rewrite 2 comb_lower, sum_prod, sum_swap; apply sum_ext; intros j.
    exact (sum_mul_r _ (ρ j a a'))^.
  Qed.

  Lemma comb_single {σ} I (c : I -> R) (ρ : I -> Density σ) (i : I)
    : (forall j, j <> i -> c j = 0) -> comb I c ρ = dscale (c i) (ρ i).
  Proof.
    intros others; lower σ as α; apply path_density; intros a a'.
    apply (sum_single (fun j => c j * ρ j a a')); intros j different.
    rewrite (others j different); ring.
  Qed.

  Lemma comb_delta {σ} I (i : I) (ρ : I -> Density σ) : comb I (delta i) ρ = ρ i.
  Proof.
    lower σ as α; apply path_density; intros a a'.
    exact (sum_delta_l i (fun j => ρ j a a')).
  Qed.

  Lemma comb_zero_l {σ} I (c : I -> R) (ρ : I -> Density σ)
    : (forall i, c i = 0) -> comb I c ρ = dzero.
  Proof.
    intros zero; lower σ as α; apply path_density; intros a a'.
    apply (sum_eq_zero (fun i => c i * ρ i a a')); intros i; rewrite zero; ring.
  Qed.

  Lemma comb_void {σ} (c : fin_void -> R) (ρ : fin_void -> Density σ) : comb fin_void c ρ = dzero.
  Proof. apply comb_zero_l; intros []. Qed.

  Lemma comb_unit {σ} (c : fin_unit -> R) (ρ : fin_unit -> Density σ)
    : comb fin_unit c ρ = dscale (c tt) (ρ tt).
  Proof. apply comb_single; intros [] different; destruct (different idpath). Qed.

  Lemma comb_bool {σ} (c : fin_bool -> R) (ρ : fin_bool -> Density σ)
    : comb fin_bool c ρ = dadd (dscale (c false) (ρ false)) (dscale (c true) (ρ true)).
  Proof.
    lower σ as α; apply path_density; intros a a'.
    exact (sum_bool (fun i => c i * ρ i a a')).
  Qed.

  Lemma comb_sum {σ} I J (c : fin_sum I J -> R) (ρ : fin_sum I J -> Density σ)
    : comb (fin_sum I J) c ρ
      = dadd (comb I (fun i => c (inl i)) (fun i => ρ (inl i)))
             (comb J (fun j => c (inr j)) (fun j => ρ (inr j))).
  Proof.
    lower σ as α; apply path_density; intros a a'.
    exact (sum_sum (fun k => c k * ρ k a a')).
  Qed.

  (** ** Module laws *)

  Lemma dscale_1 {σ} (ρ : Density σ) : dscale 1 ρ = ρ.
  Proof. lower σ as α; apply path_density; intros a a'; apply smul_1_l. Qed.

  Lemma dscale_0 {σ} (ρ : Density σ) : dscale 0 ρ = dzero.
  Proof. lower σ as α; apply path_density; intros a a'; apply smul_0_l. Qed.

  Lemma dscale_dscale {σ} (c d : R) (ρ : Density σ) : dscale c (dscale d ρ) = dscale (c * d) ρ.
  Proof. lower σ as α; apply path_density; intros a a'; apply smul_assoc. Qed.

  Lemma dadd_zero_l {σ} (ρ : Density σ) : dadd dzero ρ = ρ.
  Proof. lower σ as α; apply path_density; intros a a'; apply sadd_0_l. Qed.

  Lemma dadd_zero_r {σ} (ρ : Density σ) : dadd ρ dzero = ρ.
  Proof. lower σ as α; apply path_density; intros a a'; apply sadd_0_r. Qed.

  Lemma dadd_comm {σ} (ρ ρ' : Density σ) : dadd ρ ρ' = dadd ρ' ρ.
  Proof. lower σ as α; apply path_density; intros a a'; apply sadd_comm. Qed.

  Lemma dadd_assoc {σ} (ρ κ μ : Density σ) : dadd ρ (dadd κ μ) = dadd (dadd ρ κ) μ.
  Proof. lower σ as α; apply path_density; intros a a'; apply sadd_assoc. Qed.

  (** ** Linear maps *)

  Definition IsLinear {σ τ} (f : Density σ -> Density τ) : Type
    := forall I (c : I -> R) (ρ : I -> Density σ), f (comb I c ρ) = comb I c (fun i => f (ρ i)).

  Definition IsBilinear {σ τ υ} (f : Density σ -> Density τ -> Density υ) : Type
    := (forall κ, IsLinear (fun ρ => f ρ κ)) * (forall ρ, IsLinear (f ρ)).

  #[export] Instance ishprop_islinear {σ τ} (f : Density σ -> Density τ) : IsHProp (IsLinear f).
  Proof. unfold IsLinear; exact _. Qed.

  #[export] Instance ishprop_isbilinear {σ τ υ} (f : Density σ -> Density τ -> Density υ)
    : IsHProp (IsBilinear f).
  Proof. unfold IsBilinear; exact _. Qed.

  Section Preservation.
    Context {σ τ} {f : Density σ -> Density τ} (linear : IsLinear f).

    Lemma linear_dzero : f dzero = dzero.
    Proof.
      refine (ap f (comb_void (fun _ => 0) (fun _ => dzero))^ @ linear _ _ _ @ _).
      apply comb_void.
    Qed.

    Lemma linear_dscale (c : R) ρ : f (dscale c ρ) = dscale c (f ρ).
    Proof.
      exact (ap f (comb_unit (fun _ => c) (fun _ => ρ))^ @ linear _ _ _ @ comb_unit _ _).
    Qed.

    Lemma linear_dadd ρ ρ' : f (dadd ρ ρ') = dadd (f ρ) (f ρ').
    Proof.
      pose proof (linear fin_bool (fun _ => 1) (fun b => if b then ρ' else ρ)) as p.
      by rewrite 2 comb_bool, 4 dscale_1 in p.
    Qed.
  End Preservation.

  Lemma islinear_id σ : IsLinear (fun ρ : Density σ => ρ).
  Proof. by intros I c ρ. Qed.

  Lemma islinear_compose {σ τ υ} {g : Density τ -> Density υ} {f : Density σ -> Density τ}
    : IsLinear g -> IsLinear f -> IsLinear (fun ρ => g (f ρ)).
  Proof. intros lg lf I c ρ; exact (ap g (lf I c ρ) @ lg I c _). Qed.

  Lemma islinear_homotopic {σ τ} {f g : Density σ -> Density τ}
    : f == g -> IsLinear f -> IsLinear g.
  Proof. intros p; exact (transport IsLinear (path_arrow f g p)). Qed.

  Lemma islinear_transport {σ τ} (U : σ = τ) : IsLinear (transport Density U).
  Proof. destruct U; apply islinear_id. Qed.

  Lemma islinear_comb {σ τ} J (d : J -> R) (f : J -> Density σ -> Density τ)
    : (forall j, IsLinear (f j)) -> IsLinear (fun ρ => comb J d (fun j => f j ρ)).
  Proof.
    intros linear I c ρ.
    exact (comb_ext_r J d _ _ (fun j => linear j I c ρ) @ comb_swap J I d c _).
  Qed.

  (** Linearity in the coefficients, when they are entries of the argument. *)
  Lemma islinear_entries {α τ} J (row column : J -> α) (κ : J -> Density τ)
    : IsLinear (fun ρ : Density (Lower α) => comb J (fun j => ρ (row j) (column j)) κ).
  Proof. intros I c ρ; exact (comb_collect I J c (fun i j => ρ i (row j) (column j)) κ)^. Qed.

  Lemma islinear_dzero σ τ : IsLinear (fun _ : Density σ => @dzero _ _ τ).
  Proof.
    apply (islinear_homotopic (fun _ => comb_void (fun _ => 0) (fun _ => dzero))).
    apply (islinear_comb fin_void _ (fun _ _ => dzero)); intros [].
  Qed.

  Lemma islinear_dscale σ (c : R) : IsLinear (@dscale _ _ σ c).
  Proof.
    apply (islinear_homotopic (fun ρ => comb_unit (fun _ => c) (fun _ => ρ))).
    exact (islinear_comb fin_unit _ (fun _ ρ => ρ) (fun _ => islinear_id σ)).
  Qed.

  Lemma islinear_dadd {σ τ} {f g : Density σ -> Density τ}
    : IsLinear f -> IsLinear g -> IsLinear (fun ρ => dadd (f ρ) (g ρ)).
  Proof.
    intros lf lg.
    refine (islinear_homotopic _
              (islinear_comb fin_bool (fun _ => 1) (fun b => if b then g else f) _)).
    - intros ρ; by rewrite comb_bool, 2 dscale_1.
    - by intros [|].
  Qed.

  Lemma islinear_kron_l {σ τ} (κ : Density τ) : IsLinear (fun ρ : Density σ => kron ρ κ).
  Proof.
    intros I c ρ; lower σ as α; lower τ as β; apply (@path_density _ _ (fin_prod α β)); intros x y.
    refine (sum_mul_r (fun i => c i * ρ i (fst x) (fst y)) _ @ _).
    apply sum_ext; intros i; exact (smul_assoc _ _ _)^.
  Qed.

  Lemma islinear_kron_r {σ τ} (ρ : Density σ) : IsLinear (fun κ : Density τ => kron ρ κ).
  Proof.
    intros I c κ; lower σ as α; lower τ as β; apply (@path_density _ _ (fin_prod α β)); intros x y.
    refine (sum_mul_l _ (fun i => c i * κ i (snd x) (snd y)) @ _).
    apply sum_ext; intros i; exact (smul_swap _ _ _).
  Qed.

  Lemma isbilinear_kron σ τ : IsBilinear (@kron _ _ σ τ).
  Proof. exact (islinear_kron_l, islinear_kron_r). Qed.

  Lemma isbilinear_compose {σ τ υ υ'} {g : Density υ -> Density υ'}
    {f : Density σ -> Density τ -> Density υ}
    : IsLinear g -> IsBilinear f -> IsBilinear (fun ρ κ => g (f ρ κ)).
  Proof.
    intros lg [left right].
    exact (fun κ => islinear_compose lg (left κ), fun ρ => islinear_compose lg (right ρ)).
  Qed.

  Local Lemma sum_times_zero I (c : I -> R) : 0 = ∑ i : I, c i * 0.
  Proof. symmetry; apply sum_eq_zero; intros i; ring. Qed.

  Lemma islinear_dinl σ τ : IsLinear (@dinl _ _ σ τ).
  Proof.
    intros I c ρ; lower σ as α; lower τ as β; apply (@path_density _ _ (fin_sum α β)).
    intros [x | x] [y | y]; [reflexivity | exact (sum_times_zero I c) ..].
  Qed.

  Lemma islinear_dinr σ τ : IsLinear (@dinr _ _ σ τ).
  Proof.
    intros I c ρ; lower σ as α; lower τ as β; apply (@path_density _ _ (fin_sum α β)).
    intros [x | x] [y | y]; [exact (sum_times_zero I c) .. | reflexivity].
  Qed.

  Lemma islinear_block1 σ τ : IsLinear (@block1 _ _ σ τ).
  Proof. intros I c ρ; lower σ as α; lower τ as β; reflexivity. Qed.

  Lemma islinear_block2 σ τ : IsLinear (@block2 _ _ σ τ).
  Proof. intros I c ρ; lower σ as α; lower τ as β; reflexivity. Qed.

  (** ** Matrix units *)

  Lemma conjugate_unit_op {α β} (U : Matrix α β) x x' z z'
    : conjugate U (unit_op x x') z z' = U z x * star (U z' x').
  Proof.
    rewrite conjugate_entry, <- (sum_delta_l' x (fun a => U z a * star (U z' x'))).
    apply sum_ext; intro a.
    rewrite <- (sum_delta_l' x' (fun a' => delta a x * (U z a * star (U z' a')))).
    apply sum_ext; intro a'; unfold unit_op; ring.
  Qed.

  Lemma density_expand {α} (ρ : Density (Lower α))
    : ρ = comb (fin_prod α α) (fun k => ρ (fst k) (snd k)) (fun k => unit_op (fst k) (snd k)).
  Proof.
    apply path_density; intros a a'.
    refine ((@sum_delta_r' _ (fin_prod α α) (a, a') (fun k => ρ (fst k) (snd k)))^ @ _).
    apply sum_ext; intros k; exact (_ *: delta_prod _ k).
  Qed.

  Lemma linear_expand {α τ} {f : Density (Lower α) -> Density τ} (linear : IsLinear f) ρ
    : f ρ = comb (fin_prod α α) (fun k => ρ (fst k) (snd k)) (fun k => f (unit_op (fst k) (snd k))).
  Proof. exact (ap f (density_expand ρ) @ linear _ _ _). Qed.

  Lemma linear_ext_units {α τ} (f g : Density (Lower α) -> Density τ)
    : IsLinear f -> IsLinear g -> (forall a a', f (unit_op a a') = g (unit_op a a')) -> f == g.
  Proof.
    intros lf lg agree ρ; refine (linear_expand lf ρ @ _ @ (linear_expand lg ρ)^).
    apply comb_ext_r; intros k; apply agree.
  Qed.
End Linear.
