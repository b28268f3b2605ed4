(** * Tensor products, blocks and traces of operators

    [Density (σ ⊗ τ)] is the tensor product of [Density σ] and [Density τ]:
    [dlift f] is the only linear map with [dlift f (kron ρ κ) = f ρ κ].  The rest
    of the file relates the operations of [Density] to one another. *)

From HoTTQ Require Import Prelude.
From HoTTQ Require Export Semantics.DensityLinear.

Local Open Scope scalar_scope.
Local Open Scope qtype_scope.

Section Laws.
  Context `{Univalence} {R : StarRing}.
  Implicit Types (α β I : FinType) (σ τ υ : QType).

  (** ** The universal property of ⊗ *)

  Lemma kron_unit_op {α β} (a a' : α) (b b' : β)
    : kron (unit_op a a') (unit_op b b') = @unit_op _ _ (fin_prod α β) (a, b) (a', b').
  Proof.
    apply (@path_density _ _ (fin_prod α β)); intros x y.
    rewrite kron_lower; unfold mtensor, unit_op; rewrite 2 delta_prod; cbn [fst snd]; ring.
  Qed.

  Lemma linear_ext_kron {σ τ υ} (f g : Density (σ ⊗ τ) -> Density υ)
    : IsLinear f -> IsLinear g -> (forall ρ κ, f (kron ρ κ) = g (kron ρ κ)) -> f == g.
  Proof.
    intros lf lg agree μ; lower σ as α; lower τ as β.
    apply (@linear_ext_units _ _ (fin_prod α β) _ f g lf lg); intros [a b] [a' b'].
    exact (ap f (kron_unit_op a a' b b')^ @ agree _ _ @ ap g (kron_unit_op a a' b b')).
  Qed.

  Local Definition lift_lower {α β υ} (f : Density (Lower α) -> Density (Lower β) -> Density υ)
    (μ : Density (Lower (fin_prod α β))) : Density υ
    := comb (fin_prod (fin_prod α β) (fin_prod α β)) (fun k => μ (fst k) (snd k))
         (fun k => f (unit_op (fst (fst k)) (fst (snd k))) (unit_op (snd (fst k)) (snd (snd k)))).

  Local Lemma islinear_lift_lower {α β υ} f : IsLinear (@lift_lower α β υ f).
  Proof. exact (islinear_entries (fin_prod (fin_prod α β) (fin_prod α β)) fst snd _). Qed.

  Local Lemma lift_lower_kron {α β υ} f (bilinear : IsBilinear f)
    (ρ : Density (Lower α)) (κ : Density (Lower β))
    : @lift_lower α β υ f (kron ρ κ) = f ρ κ.
  Proof.
    destruct bilinear as [left right]; symmetry.
    refine (linear_expand (left κ) ρ @ _).
    refine (comb_ext_r _ _ _ _ (fun k => linear_expand (right _) κ) @ comb_comb _ _ _ _ _ @ _).
    exact (@comb_equiv _ _ υ (fin_prod (fin_prod α β) (fin_prod α β))
             (fin_prod (fin_prod α α) (fin_prod β β))
             (Build_Equiv _ _ _
                (isequiv_adjointify
                   (fun k => ((fst (fst k), fst (snd k)), (snd (fst k), snd (snd k))))
                   (fun k => ((fst (fst k), fst (snd k)), (snd (fst k), snd (snd k))))
                   (fun _ => idpath) (fun _ => idpath))) _ _)^.
  Qed.

  Local Definition Lift {σ τ υ} (f : Density σ -> Density τ -> Density υ) : Type
    := {g : Density (σ ⊗ τ) -> Density υ & (IsLinear g * forall ρ κ, g (kron ρ κ) = f ρ κ)%type}.

  Local Instance ishprop_lift {σ τ υ} f : IsHProp (@Lift σ τ υ f).
  Proof.
    apply hprop_allpath; intros [g [lg pg]] [h [lh ph]]; rapply path_sigma_hprop.
    exact (path_arrow g h (linear_ext_kron g h lg lh (fun ρ κ => pg ρ κ @ (ph ρ κ)^))).
  Qed.

  (** Unique existence is a proposition, so it is enough to exist at [Lower] types. *)
  Local Definition lift υ σ τ : forall f, IsBilinear f -> @Lift σ τ υ f
    := QType_ind_hprop (fun σ => forall f, IsBilinear f -> @Lift σ τ υ f)
         (fun α => QType_ind_hprop (fun τ => forall f, IsBilinear f -> @Lift (Lower α) τ υ f)
            (fun β f bilinear =>
               (lift_lower f; (islinear_lift_lower f, lift_lower_kron f bilinear)))
            τ)
         σ.

  Definition dlift {σ τ υ} (f : Density σ -> Density τ -> Density υ) (bilinear : IsBilinear f)
    : Density (σ ⊗ τ) -> Density υ
    := (lift υ σ τ f bilinear).1.

  Definition dlift_lower {α β υ} (f : Density (Lower α) -> Density (Lower β) -> Density υ)
    bilinear μ
    : dlift f bilinear μ
      = comb (fin_prod (fin_prod α β) (fin_prod α β)) (fun k => μ (fst k) (snd k))
          (fun k => f (unit_op (fst (fst k)) (fst (snd k))) (unit_op (snd (fst k)) (snd (snd k))))
    := idpath.

  Section Lift.
    Context {σ τ υ} (f : Density σ -> Density τ -> Density υ) (bilinear : IsBilinear f).

    Lemma islinear_dlift : IsLinear (dlift f bilinear).
    Proof. exact (fst (lift υ σ τ f bilinear).2). Qed.

    Lemma dlift_kron ρ κ : dlift f bilinear (kron ρ κ) = f ρ κ.
    Proof. exact (snd (lift υ σ τ f bilinear).2 ρ κ). Qed.

    Lemma dlift_unique (g : Density (σ ⊗ τ) -> Density υ)
      : IsLinear g -> (forall ρ κ, f ρ κ = g (kron ρ κ)) -> dlift f bilinear == g.
    Proof.
      intros lg agree.
      exact (linear_ext_kron _ g islinear_dlift lg (fun ρ κ => dlift_kron ρ κ @ agree ρ κ)).
    Qed.
  End Lift.

  Lemma dlift_ext {σ τ υ} (f g : Density σ -> Density τ -> Density υ) lf lg
    : (forall ρ κ, f ρ κ = g ρ κ) -> dlift f lf == dlift g lg.
  Proof.
    intros agree; apply (dlift_unique f lf _ (islinear_dlift g lg)); intros ρ κ.
    exact (agree ρ κ @ (dlift_kron g lg ρ κ)^).
  Qed.

  Lemma dlift_eta {σ τ} bilinear (μ : Density (σ ⊗ τ)) : dlift kron bilinear μ = μ.
  Proof. exact (dlift_unique kron bilinear _ (islinear_id _) (fun _ _ => idpath) μ). Qed.

  Lemma linear_dlift {σ τ υ υ'} {g : Density υ -> Density υ'} (lg : IsLinear g)
    (f : Density σ -> Density τ -> Density υ) lf lgf μ
    : g (dlift f lf μ) = dlift (fun ρ κ => g (f ρ κ)) lgf μ.
  Proof.
    symmetry; apply (dlift_unique _ lgf _ (islinear_compose lg (islinear_dlift f lf))).
    intros ρ κ; exact (ap g (dlift_kron f lf ρ κ)^).
  Qed.

  (** [dlift] is linear in any parameter in which [f] is. *)
  Lemma islinear_dlift_parameter {σ τ υ υ'} (f : Density υ' -> Density σ -> Density τ -> Density υ)
    (bilinear : forall x, IsBilinear (f x)) (μ : Density (σ ⊗ τ))
    : (forall ρ κ, IsLinear (fun x => f x ρ κ)) -> IsLinear (fun x => dlift (f x) (bilinear x) μ).
  Proof.
    intros linear I c x.
    apply (dlift_unique _ _ _ (islinear_comb I c _ (fun i => islinear_dlift _ (bilinear (x i))))).
    intros ρ κ; refine (linear ρ κ I c x @ _).
    apply comb_ext_r; intros i; symmetry; apply dlift_kron.
  Qed.

  (** ** Blocks *)

  Lemma block1_dinl {σ τ} (ρ : Density σ) : block1 (@dinl _ _ σ τ ρ) = ρ.
  Proof. lower σ as α; lower τ as β; reflexivity. Qed.

  Lemma block2_dinl {σ τ} (ρ : Density σ) : block2 (@dinl _ _ σ τ ρ) = dzero.
  Proof. lower σ as α; lower τ as β; reflexivity. Qed.

  Lemma block1_dinr {σ τ} (κ : Density τ) : block1 (@dinr _ _ σ τ κ) = dzero.
  Proof. lower σ as α; lower τ as β; reflexivity. Qed.

  Lemma block2_dinr {σ τ} (κ : Density τ) : block2 (@dinr _ _ σ τ κ) = κ.
  Proof. lower σ as α; lower τ as β; reflexivity. Qed.

  (** ** Unitaries, by path induction *)

  Section Transport.
    Context {σ σ' τ τ'} (U : σ = σ') (V : τ = τ').
    Local Notation act := (transport Density).

    Lemma transport_kron ρ κ : act (U ⊗ V) (kron ρ κ) = kron (act U ρ) (act V κ).
    Proof. by destruct U, V. Qed.

    Lemma transport_dinl ρ : act (U ⊕ V) (dinl ρ) = dinl (act U ρ).
    Proof. by destruct U, V. Qed.

    Lemma transport_dinr κ : act (U ⊕ V) (dinr κ) = dinr (act V κ).
    Proof. by destruct U, V. Qed.

    Lemma block1_transport μ : block1 (act (U ⊕ V) μ) = act U (block1 μ).
    Proof. by destruct U, V. Qed.

    Lemma block2_transport μ : block2 (act (U ⊕ V) μ) = act V (block2 μ).
    Proof. by destruct U, V. Qed.

    Lemma trace_transport ρ : trace (act U ρ) = trace ρ.
    Proof. by destruct U. Qed.
  End Transport.

  (** ** Traces *)

  Lemma trace_comb {σ} I c (ρ : I -> Density σ) : trace (comb I c ρ) = ∑ i : I, c i * trace (ρ i).
  Proof.
    lower σ as α; refine (sum_swap (fun a i => c i * ρ i a a) @ _).
    apply sum_ext; intros i; exact (sum_mul_l (c i) (fun a => ρ i a a))^.
  Qed.

  Lemma trace_dzero σ : trace (@dzero _ _ σ) = 0.
  Proof. lower σ as α; exact (sum_zero α). Qed.

  Lemma trace_dadd {σ} (ρ κ : Density σ) : trace (dadd ρ κ) = trace ρ + trace κ.
  Proof. lower σ as α; exact (sum_add (fun a => ρ a a) (fun a => κ a a)). Qed.

  Lemma trace_dscale {σ} c (ρ : Density σ) : trace (dscale c ρ) = c * trace ρ.
  Proof. lower σ as α; exact (sum_mul_l c (fun a => ρ a a))^. Qed.

  Lemma trace_unit_op {α} (a a' : α) : trace (unit_op a a') = delta a a'.
  Proof. exact (sum_delta_l' a (fun b => delta b a')). Qed.

  Lemma trace_kron {σ τ} (ρ : Density σ) (κ : Density τ) : trace (kron ρ κ) = trace ρ * trace κ.
  Proof.
    lower σ as α; lower τ as β.
    exact (sum_prod (fun x => mtensor ρ κ x x) @ (sum_mul_sum (fun a => ρ a a) (fun b => κ b b))^).
  Qed.

  Lemma trace_blocks {σ τ} (μ : Density (σ ⊕ τ)) : trace μ = trace (block1 μ) + trace (block2 μ).
  Proof. lower σ as α; lower τ as β; exact (@sum_sum _ α β (fun x => μ x x)). Qed.

  Lemma trace_dinl {σ τ} (ρ : Density σ) : trace (@dinl _ _ σ τ ρ) = trace ρ.
  Proof. by rewrite trace_blocks, block1_dinl, block2_dinl, trace_dzero, sadd_0_r. Qed.

  Lemma trace_dinr {σ τ} (κ : Density τ) : trace (@dinr _ _ σ τ κ) = trace κ.
  Proof. by rewrite trace_blocks, block1_dinr, block2_dinr, trace_dzero, sadd_0_l. Qed.

  (** [Lower ()] is terminal: an operator on it is its trace. *)
  Lemma path_density_unit (ρ κ : Density (Lower fin_unit)) : trace ρ = trace κ -> ρ = κ.
  Proof.
    intros same; apply path_density; intros [] [].
    exact ((sum_unit (fun a => ρ a a))^ @ same @ sum_unit (fun a => κ a a)).
  Qed.

  (** The trace as a linear map, so that the extensionality lemmas apply to it. *)
  Definition dtrace {σ} (ρ : Density σ) : Density (Lower fin_unit) := fun _ _ => trace ρ.

  Lemma islinear_dtrace σ : IsLinear (@dtrace σ).
  Proof. intros I c ρ; apply path_density; intros a a'; exact (trace_comb I c ρ). Qed.

  Lemma islinear_trace_scale σ {τ} (κ : Density τ)
    : IsLinear (fun ρ : Density σ => dscale (trace ρ) κ).
  Proof.
    apply (islinear_homotopic (fun ρ => comb_unit (fun _ => trace ρ) (fun _ => κ))).
    exact (islinear_compose (@islinear_entries _ _ fin_unit τ fin_unit idmap idmap (fun _ => κ))
             (islinear_dtrace σ)).
  Qed.

  Lemma trace_dlift {σ τ υ} (f : Density σ -> Density τ -> Density υ) bilinear (c : R) μ
    : (forall ρ κ, trace (f ρ κ) = c * (trace ρ * trace κ))
      -> trace (dlift f bilinear μ) = c * trace μ.
  Proof.
    intros on_kron.
    refine (ap (fun ρ : Density (Lower fin_unit) => ρ tt tt)
              (linear_ext_kron _ _
                 (islinear_compose (islinear_dtrace υ) (islinear_dlift f bilinear))
                 (islinear_compose (islinear_dscale _ c) (islinear_dtrace _)) _ μ)).
    intros ρ κ; apply path_density; intros a a'.
    exact (ap trace (dlift_kron f bilinear ρ κ) @ on_kron ρ κ @ (c *: trace_kron ρ κ)^).
  Qed.
End Laws.

Arguments dlift : simpl never.
