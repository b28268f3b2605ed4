(** * Normal forms under β and the commuting conversions

<<
    Reduce.calls     solves [t ⟶ ?t'] by inlining the functions that are written out
    Reduce.fully     also applies β, and moves each let, case and >! to the top
>>

    Both take a tidy term to a tidy term.  A function is written out if it is a
    [λ], a [suspend], a [fn] or one of the combinators of [Calculus.Combinators]. *)

From HoTTQ Require Import Prelude Types.QType Calculus.Combinators.
From HoTTQ Require Export Surface.Named Surface.Tidy.

Module Reduce.
  Section Lemmas.
    Context `{Univalence} {R : StarRing} {Δ : Scope}.

    Lemma red_if σ (c : Bool) (e e' d d' : Term Δ σ)
      : e ⟶ d -> e' ⟶ d' -> (if c then e else e') ⟶ if c then d else d'.
    Proof. by destruct c. Qed.

    Lemma red_then {σ} {t u v : Term Δ σ} : t ⟶ u -> u = v -> t ⟶ v.
    Proof. by intros p []. Qed.

    Definition red_suspend σ τ (e : QExp (∅ ,, σ) τ) (a : Term Δ σ)
      : suspend e · a ⟶ subst (var_cons var_nil a) (erase e)
      := red_body (suspend e) a.

    (** ** Naming the first subterm, so that the commuting conversions reach it *)

    Lemma red_name_only {σ τ} (a : Term Δ σ) (e₀ : Term (Δ ▹ σ) τ) {t}
      : subst1 e₀ a = t -> Linear (∅ ,, σ) e₀ -> (forall Γ, Linear Γ t -> Linear Γ a)
        -> t ⟶ tlet a e₀.
    Proof.
      intros p l inside; apply (red_name p); intros Γ lt.
      exact (linear_let (merge_empty_r Γ) (inside Γ lt) l).
    Qed.

    Definition red_name_inl σ τ (a : Term Δ σ) : tinl τ a ⟶ tlet a (tinl τ x0)
      := red_name_only a (tinl τ x0) 1 1 (fun _ => idmap).

    Definition red_name_inr σ τ (a : Term Δ σ) : tinr τ a ⟶ tlet a (tinr τ x0)
      := red_name_only a (tinr τ x0) 1 1 (fun _ => idmap).

    Definition red_name_unitary σ τ (U : σ = τ) (a : Term Δ σ) : (U # a) ⟶ tlet a (U # x0)
      := red_name_only a (U # x0) (subst_transport _ U x0) (linear_transport U (t:=x0) 1)
           (fun _ => linear_untransport U).

    Lemma red_name_unpaired σ₁ σ₂ τ a (b : Term (Δ ▹ σ₁ ▹ σ₂) τ)
      : tunpair a b ⟶ tlet a (tunpair x0 (rename (lift_ren (lift_ren weaken)) b)).
    Proof.
      apply red_name.
      - refine (ap (tunpair a) (subst_rename _ _ b @ subst_identity b _ _)); by repeat split_var.
      - intros Γ [Γ₁ Γ₂ m la lb]; refine (linear_let m la _).
        refine (linear_unpair (Γ₂:=skip Γ₂ _) _ (linear_var here)
                  (linear_thin (thin_keep σ₂ (thin_keep σ₁ (thin_skip _ thin_id))) lb)).
        exact (merge_empty_l Γ₂, tt).
    Qed.

    Lemma red_name_analysed σ₁ σ₂ τ a (b₁ : Term (Δ ▹ σ₁) τ) (b₂ : Term (Δ ▹ σ₂) τ)
      : tcase a b₁ b₂
        ⟶ tlet a (tcase x0 (rename (lift_ren weaken) b₁) (rename (lift_ren weaken) b₂)).
    Proof.
      apply red_name.
      - refine (path_tcase 1 _ _); refine (subst_rename _ _ _ @ subst_identity _ _ _); by split_var.
      - intros Γ [Γ₁ Γ₂ m la [l₁ l₂]]; refine (linear_let m la _).
        refine (linear_case (Γ₂:=skip Γ₂ _) _ (linear_var here)
                  (linear_thin (thin_keep σ₁ (thin_skip _ thin_id)) l₁)
                  (linear_thin (thin_keep σ₂ (thin_skip _ thin_id)) l₂)).
        exact (merge_empty_l Γ₂, tt).
    Qed.
  End Lemmas.

  Ltac written_out f :=
    lazymatch f with
    | suspend _ => f
    | _ =>
        let _ := lazymatch f with
                 | written_fn _ _ _ => tt
                 | fn _ _ => tt | compose_fn _ _ => tt | unitary_fn _ => tt | id_fn _ => tt
                 | tensor_fn _ _ => tt | swap_fn _ _ => tt | assoc_fn _ _ _ => tt
                 | inl_fn _ _ => tt | inr_fn _ _ => tt | copair _ _ => tt | branch _ _ => tt
                 | measure _ => tt | classical _ => tt | alloc _ _ _ => tt | drop _ _ => tt
                 end in
        let f := eval red in f in written_out f
    end.

  (** The steps solve [t ⟶ ?t'] at the head of [t], and need not leave [t'] tidy. *)
  Ltac inline t :=
    lazymatch t with
    | @call ?H ?R ?Δ ?σ ?τ ?f ?a =>
        lazymatch written_out f with suspend ?e => exact (@red_suspend H R Δ σ τ e a) end
    end.

  Ltac is_elimination a :=
    lazymatch a with tunpair _ _ => idtac | tcase _ _ _ => idtac | tbind _ _ => idtac end.

  (** [naming] is [t ⟶ tlet a e₀]; the elimination [a] moves out of it. *)
  Ltac float naming :=
    lazymatch type of naming with
    | _ ⟶ @tlet ?H ?R ?Δ ?τ ?τ₀ ?a ?e₀ =>
        notypeclasses refine (red_trans naming _);
        lazymatch a with
        | @tunpair _ _ _ ?σ₁ ?σ₂ _ ?e ?e' => exact (@red_cc_tensor H R Δ σ₁ σ₂ τ τ₀ e e' e₀)
        | @tcase _ _ _ ?σ₁ ?σ₂ _ ?e ?e₁ ?e₂ => exact (@red_cc_sum H R Δ σ₁ σ₂ τ τ₀ e e₁ e₂ e₀)
        | @tbind _ _ _ ?α _ ?e ?f =>
            let c := Scopes.binder_name f in
            exact (@red_cc_lower H R Δ α τ τ₀ e f e₀
                    : _ ⟶ @tbind H R Δ α τ₀ e (fun c => subst1 e₀ (f c)))
        end
    end.

  Ltac step t :=
    lazymatch t with
    | @tlet _ _ _ ?σ ?τ ?a ?b => exact (@red_beta_let _ _ _ σ τ a b)
    | @tunpair _ _ _ ?σ₁ ?σ₂ ?τ (tpair ?a₁ ?a₂) ?b =>
        exact (@red_beta_tensor _ _ _ σ₁ σ₂ τ a₁ a₂ b)
    | @tcase _ _ _ ?σ₁ ?σ₂ ?τ (tinl _ ?a) ?b₁ ?b₂ => exact (@red_beta_inl _ _ _ σ₁ σ₂ τ a b₁ b₂)
    | @tcase _ _ _ ?σ₁ ?σ₂ ?τ (tinr _ ?a) ?b₁ ?b₂ => exact (@red_beta_inr _ _ _ σ₁ σ₂ τ a b₁ b₂)
    | @tbind _ _ _ ?α ?τ (tput _ ?c) ?f => exact (@red_beta_lower _ _ _ α τ c f)
    | @tunpair _ _ _ ?σ₁ ?σ₂ ?τ ?a ?b => is_elimination a; float (red_name_unpaired σ₁ σ₂ τ a b)
    | @tcase _ _ _ ?σ₁ ?σ₂ ?τ ?a ?b₁ ?b₂ =>
        is_elimination a; float (red_name_analysed σ₁ σ₂ τ a b₁ b₂)
    | @tbind _ _ _ ?α ?τ ?a ?f => is_elimination a; float (@red_name_measured _ _ _ α τ a f)
    | @tpair _ _ _ ?σ ?τ ?a ?b =>
        first [ is_elimination a; float (@red_name_fst _ _ _ σ τ a b)
              | is_elimination b; float (@red_name_snd _ _ _ σ τ a b) ]
    | @tinl _ _ _ ?σ ?τ ?a => is_elimination a; float (red_name_inl σ τ a)
    | @tinr _ _ _ ?τ ?σ ?a => is_elimination a; float (red_name_inr σ τ a)
    | @transport _ _ ?σ ?τ ?U ?a => is_elimination a; float (red_name_unitary σ τ U a)
    | @call _ _ _ ?σ ?τ ?f ?a =>
        first [inline t | is_elimination a; float (@red_name_argument _ _ _ σ τ f a)]
    end.

  (** Splits [t ⟶ ?t'] at the head of [t]. *)
  Ltac congruence :=
    lazymatch goal with
    | |- ?t ⟶ _ =>
        lazymatch t with
        | @tlet ?H ?R ?Δ ?σ ?τ ?a ?b => notypeclasses refine (@red_let H R Δ σ τ a _ b _ _ _)
        | @tpair ?H ?R ?Δ ?σ ?τ ?a ?b => notypeclasses refine (@red_pair H R Δ σ τ a _ b _ _ _)
        | @tunpair ?H ?R ?Δ ?σ₁ ?σ₂ ?τ ?a ?b =>
            notypeclasses refine (@red_unpair H R Δ σ₁ σ₂ τ a _ b _ _ _)
        | @tinl ?H ?R ?Δ ?σ ?τ ?a => notypeclasses refine (@red_inl H R Δ σ τ a _ _)
        | @tinr ?H ?R ?Δ ?τ ?σ ?a => notypeclasses refine (@red_inr H R Δ σ τ a _ _)
        | @tcase ?H ?R ?Δ ?σ₁ ?σ₂ ?τ ?a ?b₁ ?b₂ =>
            notypeclasses refine (@red_case H R Δ σ₁ σ₂ τ a _ b₁ _ b₂ _ _ _ _)
        | @tbind ?H ?R ?Δ ?α ?τ ?a ?f =>
            let c := Scopes.binder_name f in
            notypeclasses refine (@red_bind H R Δ α τ a _ f _ _ _); [|intros c; cbv beta]
        | @transport _ _ ?σ ?τ ?U ?a => notypeclasses refine (@red_transport _ _ _ σ τ U a _ _)
        | @call ?H ?R ?Δ ?σ ?τ ?f ?a => notypeclasses refine (@red_call H R Δ σ τ f a _ _)
        | if ?c then ?a else ?b => notypeclasses refine (red_if _ c a b _ _ _ _)
        | _ => exact (red_refl (t:=t))
        end
    end.

  Ltac calls :=
    cbv beta;
    lazymatch goal with
    | |- ?t ⟶ _ =>
        lazymatch t with
        | context [@call] =>
            tryif notypeclasses refine (red_trans (red_then _ _) _); [inline t | Tidy.all | ]
            then calls else (congruence; calls)
        | _ => exact (red_refl (t:=t))
        end
    end.

  (** Whether [step] certainly does not apply to [t]. *)
  Ltac is_stuck t :=
    let inert a := tryif is_elimination a then fail else idtac in
    lazymatch t with
    | tlet _ _ => fail
    | tunpair (tpair _ _) _ => fail
    | tcase (tinl _ _) _ _ => fail
    | tcase (tinr _ _) _ _ => fail
    | tbind (tput _ _) _ => fail
    | tunpair ?a _ => inert a
    | tcase ?a _ _ => inert a
    | tbind ?a _ => inert a
    | tpair ?a ?b => inert a; inert b
    | tinl _ ?a => inert a
    | tinr _ ?a => inert a
    | transport _ _ ?a => inert a
    | ?f · ?a => inert a; tryif (idtac; let _ := written_out f in idtac) then fail else idtac
    | _ => idtac
    end.

  (** A step at the head comes first, since it may spare the work inside. *)
  Ltac fully :=
    let head continue otherwise :=
      cbv beta;
      lazymatch goal with
      | |- ?t ⟶ _ =>
          tryif notypeclasses refine (red_trans (red_then _ _) _); [step t | Tidy.all | ]
          then continue tt else otherwise t
      end in
    let again _ := fully in
    head again ltac:(fun t =>
      tryif Scopes.each_subterm is_stuck t then exact (red_refl (t:=t)) else
      (notypeclasses refine (red_trans _ _);
       [congruence; fully | head again ltac:(fun t => exact (red_refl (t:=t)))])).
End Reduce.
