(** * Multilinear maps of the live variables

    A superoperator out of a tensor product is the same as a map that takes one
    operator for each factor and is linear in each.  In that form a context
    needs no reordering, and [let] is composition of functions.

<<
    Env Δ                 an operator for each variable
    fold_live op u Γ v    the values [v x] of the live variables, combined
    IsMultilinear Γ f     f is linear in each live variable and ignores the others
>> *)

From HoTT Require Import Spaces.Nat.Core.
From HoTTQ Require Import Prelude Types.QType Calculus.Context.
From HoTTQ Require Export Semantics.DensityLaws.

Section FoldLive.
  Context `{Univalence} {R : StarRing} {A : Type} (op : A -> A -> A) (unit : A).

  Fixpoint fold_live {Δ} : Ctx Δ -> (forall σ, Var Δ σ -> A) -> A :=
    match Δ with
    | ε => fun _ _ => unit
    | Δ ▹ τ => fun Γ v =>
        let old := fold_live (fst Γ) (fun σ x => v σ (there x)) in
        if snd Γ then op (v τ here) old else old
    end.

  Lemma fold_live_empty {Δ} v : fold_live (empty_ctx Δ) v = unit.
  Proof.
    induction Δ as [|Δ IH τ]; [reflexivity | apply IH].
  Qed.

  Context (assoc : forall x y z, op x (op y z) = op (op x y) z)
    (comm : forall x y, op x y = op y x) (unit_l : forall x, op unit x = x).

  Lemma fold_live_only {Δ σ} (x : Var Δ σ) v : fold_live (only x) v = v σ x.
  Proof using comm unit_l.
    induction x as [Δ σ | Δ σ τ x IH]; [|exact (IH _)].
    exact (ap (op _) (fold_live_empty _) @ comm _ _ @ unit_l _).
  Qed.

  Lemma fold_live_merge {Δ} {Γ₁ Γ₂ Γ : Ctx Δ} v
    : Merge Γ₁ Γ₂ Γ -> fold_live Γ v = op (fold_live Γ₁ v) (fold_live Γ₂ v).
  Proof.
    induction Δ as [|Δ IH τ]; [exact (fun _ => (unit_l _)^)|].
    destruct Γ₁ as [Γ₁ [|]], Γ₂ as [Γ₂ [|]], Γ as [Γ [|]]; intros [m []]; cbn;
      rewrite (IH _ _ _ _ m).
    - apply assoc.
    - by rewrite 2 assoc, (comm (v τ here)).
    - reflexivity.
  Qed.
End FoldLive.

Section Multilinear.
  Context `{Univalence} {R : StarRing}.

  Definition Env (Δ : Scope) : Type := forall σ, Var Δ σ -> Density σ.

  Definition env_cons {Δ σ} (g : Env Δ) (ρ : Density σ) : Env (Δ ▹ σ) := var_cons g ρ.

  (** How a value [v₀] follows a family [v], as a polynomial of degree [n] in
      a parameter that is combined with coefficients [c]. *)
  Definition Varies {σ} (I : FinType) (c : I -> R) (n : nat) (v : I -> Density σ) (v₀ : Density σ)
    : Type :=
    match n with
    | O => forall i, v i = v₀
    | S O => v₀ = comb I c v
    | _ => Unit
    end.

  Definition degree {Δ} : Ctx Δ -> (forall σ, Var Δ σ -> nat) -> nat := fold_live nat_add O.

  Definition IsMultilinear {Δ} (Γ : Ctx Δ) {σ} (f : Env Δ -> Density σ) : Type
    := forall (I : FinType) (c : I -> R) (d : forall τ, Var Δ τ -> nat)
         (g : I -> Env Δ) (g₀ : Env Δ),
      (forall τ x, Varies I c (d τ x) (fun i => g i τ x) (g₀ τ x))
      -> Varies I c (degree Γ d) (fun i => f (g i)) (f g₀).

  Lemma multilinear_var {Δ σ} (x : Var Δ σ) : IsMultilinear (only x) (fun g => g σ x).
  Proof.
    intros I c d g g₀ varies; unfold degree.
    rewrite (fold_live_only nat_add O nat_add_comm (fun _ => 1)); apply varies.
  Qed.

  Lemma multilinear_const {Δ σ} (ρ : Density σ) : IsMultilinear (empty_ctx Δ) (fun _ => ρ).
  Proof.
    intros I c d g g₀ _; unfold degree; rewrite fold_live_empty; exact (fun _ => 1).
  Qed.

  Section Closure.
    Context {Δ : Scope} {Γ : Ctx Δ}.

    Lemma multilinear_homotopic {σ} {f f' : Env Δ -> Density σ}
      : f == f' -> IsMultilinear Γ f -> IsMultilinear Γ f'.
    Proof.
      intros p; by destruct (path_forall _ _ p).
    Qed.

    Lemma multilinear_map {σ τ} {h : Density σ -> Density τ} {f}
      : IsLinear h -> IsMultilinear Γ f -> IsMultilinear Γ (fun g => h (f g)).
    Proof.
      intros lh lf I c d g g₀ varies; specialize (lf I c d g g₀ varies).
      destruct (degree Γ d) as [|[|n]].
      - exact (fun i => ap h (lf i)).
      - exact (ap h lf @ lh _ _ _).
      - exact tt.
    Qed.

    Lemma multilinear_comb {σ} (J : FinType) (k : J -> R) {f : J -> Env Δ -> Density σ}
      : (forall j, IsMultilinear Γ (f j)) -> IsMultilinear Γ (fun g => comb J k (fun j => f j g)).
    Proof.
      intros lf I c d g g₀ varies; pose proof (fun j => lf j I c d g g₀ varies) as each.
      destruct (degree Γ d) as [|[|n]].
      - exact (fun i => comb_ext_r J k _ _ (fun j => each j i)).
      - exact (comb_ext_r J k _ _ each @ comb_swap J I k c _).
      - exact tt.
    Qed.

    Lemma multilinear_dadd {σ} {f f' : Env Δ -> Density σ}
      : IsMultilinear Γ f -> IsMultilinear Γ f' -> IsMultilinear Γ (fun g => dadd (f g) (f' g)).
    Proof.
      intros lf lf'.
      refine (multilinear_homotopic _
                (multilinear_comb fin_bool (fun _ => 1%S) (f:=fun b => if b then f' else f) _)).
      - intros g; by rewrite comb_bool, 2 dscale_1.
      - by intros [|].
    Qed.

    Lemma multilinear_dlift {σ τ υ} {f : Env Δ -> Density σ -> Density τ -> Density υ}
      (bilinear : forall g, IsBilinear (f g)) μ
      : (forall ρ κ, IsMultilinear Γ (fun g => f g ρ κ))
        -> IsMultilinear Γ (fun g => dlift (f g) (bilinear g) μ).
    Proof.
      intros lf I c d g g₀ varies.
      assert (prop : forall n v v₀, IsHProp (Varies (σ:=υ) I c n v v₀))
        by (intros [|[|n]] v v₀; exact _).
      lower σ as α; lower τ as β.
      exact (multilinear_comb _ _ (fun _ => lf _ _) I c d g g₀ varies).
    Qed.

    (** Feed one multilinear map to another, whose variables are the remaining ones. *)
    Lemma multilinear_feed {Γ₁ Γ₂ σ τ} {f : Env Δ -> Density σ}
      (k : Env Δ -> Density σ -> Density τ)
      : Merge Γ₁ Γ₂ Γ -> IsMultilinear Γ₁ f
        -> (forall g, IsLinear (k g)) -> (forall ρ, IsMultilinear Γ₂ (fun g => k g ρ))
        -> IsMultilinear Γ (fun g => k g (f g)).
    Proof.
      intros m lf linear lk I c d g g₀ varies; specialize (lf I c d g g₀ varies).
      pose proof (fun ρ => lk ρ I c d g g₀ varies) as vk; unfold degree in *.
      rewrite (fold_live_merge nat_add O nat_add_assoc nat_add_comm (fun _ => 1) d m).
      destruct (fold_live nat_add O Γ₁ d) as [|[|n]]; [ | | exact tt].
      - rewrite (path_forall _ _ (fun i => ap (k (g i)) (lf i))); apply vk.
      - destruct (fold_live nat_add O Γ₂ d) as [|n]; [|exact tt].
        exact (ap (k g₀) lf @ linear g₀ _ _ _ @ comb_ext_r I c _ _ (fun i => (vk _ i)^)).
    Qed.

    Lemma degree_zero : degree Γ (fun _ _ => O) = O.
    Proof.
      induction Δ as [|Δ' IH τ]; [reflexivity|]; destruct Γ as [Γ' [|]]; apply IH.
    Qed.

    Lemma multilinear_old {σ τ} {b} {f : Env (Δ ▹ σ) -> Density τ} ρ
      : IsMultilinear (Δ:=Δ ▹ σ) (Γ, b) f -> IsMultilinear Γ (fun g => f (env_cons g ρ)).
    Proof.
      intros lf I c d g g₀ varies.
      specialize (lf I c (var_cons d O) (fun i => env_cons (g i) ρ) (env_cons g₀ ρ)).
      destruct b; apply lf; split_var; first [exact varies | exact (fun _ => 1)].
    Qed.

    Lemma multilinear_new {σ τ} {f : Env (Δ ▹ σ) -> Density τ} g
      : IsMultilinear (Γ ,, σ) f -> IsLinear (fun ρ => f (env_cons g ρ)).
    Proof.
      intros lf I c ρ.
      specialize (lf I c (var_cons (fun _ _ => O) (S O)) (fun i => env_cons g (ρ i))
                    (env_cons g (comb I c ρ))).
      change (degree (Γ ,, σ) _) with (S (degree Γ (fun _ _ => O))) in lf.
      rewrite degree_zero in lf; apply lf; split_var; [exact (fun _ _ _ => 1) | reflexivity].
    Qed.

    Lemma multilinear_dead {σ τ} {f : Env (Δ ▹ σ) -> Density τ} g ρ κ
      : IsMultilinear (skip Γ σ) f -> f (env_cons g ρ) = f (env_cons g κ).
    Proof.
      intros lf.
      specialize (lf fin_unit (fun _ => 1%S) (var_cons (fun _ _ => O) (S (S O)))
                    (fun _ => env_cons g ρ) (env_cons g κ)).
      change (degree (skip Γ σ) _) with (degree Γ (fun _ _ => O)) in lf.
      rewrite degree_zero in lf; refine (lf _ tt); split_var; [exact (fun _ _ _ => 1) | exact tt].
    Qed.
  End Closure.

  Definition multilinear_new2 {Δ} {Γ : Ctx Δ} {σ τ υ} {f : Env (Δ ▹ σ ▹ τ) -> Density υ} g
    (lf : IsMultilinear (Γ ,, σ ,, τ) f) : IsBilinear (fun ρ κ => f (env_cons (env_cons g ρ) κ))
    := (fun κ => multilinear_new g (multilinear_old κ lf), fun ρ => multilinear_new _ lf).

  Lemma env_eta {Δ σ} (g : Env (Δ ▹ σ)) : env_cons (fun τ x => g τ (there x)) (g σ here) = g.
  Proof.
    funext τ x; revert τ x; by split_var.
  Qed.
End Multilinear.

Arguments env_cons {_ _ Δ σ} g ρ _ !_ /.
