(** * Solving equations between contexts

    A context is computed as far as its scope is spelled out, which leaves a
    tuple of bits and a base.  Goals about bases are decided variable by
    variable, from the hypotheses of the form [Merge Γ₁ Γ₂ Γ].

<<
    live x Γ            whether x is live in Γ
    Contexts.merge      proves [Merge Γ₁ Γ₂ ?Γ]
    Contexts.fit        proves [Γ = ?Γ'], where Γ' may be partly known
>> *)

From HoTTQ Require Import Prelude Types.QType.
From HoTTQ Require Export Surface.Nodes.

Section Liveness.
  Context `{Univalence} {R : StarRing}.

  Fixpoint live {Δ σ} (x : Var Δ σ) : Ctx Δ -> Bool :=
    match x with
    | here _ _ => snd
    | there _ _ _ y => fun Γ => live y (fst Γ)
    end.

  Lemma live_empty {Δ σ} (x : Var Δ σ) : live x ∅ = false.
  Proof. by induction x. Qed.

  Lemma live_union {Δ σ} (x : Var Δ σ) Γ₁ Γ₂ : live x (union Γ₁ Γ₂) = orb (live x Γ₁) (live x Γ₂).
  Proof. induction x as [| Δ σ τ x IH]; [reflexivity | apply IH]. Qed.

  Lemma live_merge {Δ σ} (x : Var Δ σ) {Γ₁ Γ₂ Γ}
    : Merge Γ₁ Γ₂ Γ -> MergeBit (live x Γ₁) (live x Γ₂) (live x Γ).
  Proof. induction x as [| Δ σ τ x IH]; intros [m b]; [exact b | exact (IH _ _ _ m)]. Qed.

  Lemma merge_by_liveness {Δ} {Γ₁ Γ₂ Γ : Ctx Δ}
    : (forall σ (x : Var Δ σ), MergeBit (live x Γ₁) (live x Γ₂) (live x Γ)) -> Merge Γ₁ Γ₂ Γ.
  Proof.
    induction Δ as [|Δ IH τ]; intros bits; [exact tt|].
    exact (IH _ _ _ (fun σ x => bits σ (there x)), bits τ here).
  Qed.

  Lemma merge_snoc {Δ σ} {Γ₁ Γ₂ Γ : Ctx Δ} {b₁ b₂ b}
    : MergeBit b₁ b₂ b -> Merge Γ₁ Γ₂ Γ -> Merge (Δ:=Δ ▹ σ) (Γ₁, b₁) (Γ₂, b₂) (Γ, b).
  Proof. exact (fun p m => (m, p)). Qed.

  Lemma path_ctx_snoc {Δ σ} {Γ Γ' : Ctx Δ} {b} : Γ = Γ' -> (Γ, b) = (Γ', b) :> Ctx (Δ ▹ σ).
  Proof. by intros []. Qed.
End Liveness.

Module Contexts.
  (** [Γ] as a tuple of bits, over a base. *)
  Ltac bits Δ Γ :=
    lazymatch Δ with
    | ε => constr:(tt)
    | ?Δ ▹ _ =>
        lazymatch Γ with
        | (?Γ, true) => let Γ := bits Δ Γ in constr:((Γ, true))
        | (?Γ, false) => let Γ := bits Δ Γ in constr:((Γ, false))
        | ?Γ ,, _ => let Γ := bits Δ Γ in constr:((Γ, true))
        | skip ?Γ _ => let Γ := bits Δ Γ in constr:((Γ, false))
        | ∅ => let Γ := bits Δ (empty_ctx Δ) in constr:((Γ, false))
        | only here => let Γ := bits Δ (empty_ctx Δ) in constr:((Γ, true))
        | only (there ?x) => let Γ := bits Δ (only x) in constr:((Γ, false))
        | _ =>
            let b := eval cbn in (snd Γ) in
            let Γ := bits Δ (fst Γ : Ctx Δ) in constr:((Γ, b))
        end
    | _ => eval cbn in Γ
    end.

  (** [Γ] as the user would write it. *)
  Ltac readable Δ Γ :=
    lazymatch Δ with
    | ε => constr:(empty_ctx Δ)
    | ?Δ ▹ ?σ =>
        lazymatch Γ with
        | (?Γ, true) => let Γ := readable Δ Γ in constr:(@extend _ _ Δ Γ σ)
        | (?Γ, false) => let Γ := readable Δ Γ in constr:(@skip _ _ Δ Γ σ)
        | _ => Γ
        end
    | _ => Γ
    end.

  Ltac by_liveness Δ :=
    let x := fresh "x" in
    refine (merge_by_liveness _); intros ? x;
    repeat match goal with m : @Merge _ _ Δ _ _ _ |- _ => generalize (live_merge x m); clear m end;
    rewrite ?live_union, ?live_empty;
    let rec cases :=
      cbn [MergeBit orb];
      lazymatch goal with
      | |- Empty -> _ => intros []
      | |- Unit -> _ => intros _; cases
      | |- context [live x ?Γ] => generalize (live x Γ); intros [|]; cases
      | |- Unit => exact tt
      end in
    cases.

  Ltac join Δ Γ₁ Γ₂ :=
    lazymatch Δ with
    | ε => constr:(tt)
    | ?Δ ▹ _ =>
        lazymatch Γ₁ with (?Γ₁, ?b₁) => lazymatch Γ₂ with (?Γ₂, ?b₂) =>
          let Γ := join Δ Γ₁ Γ₂ in
          lazymatch b₁ with
          | false => constr:((Γ, b₂))
          | _ => lazymatch b₂ with false => constr:((Γ, b₁)) end
          end
        end end
    | _ =>
        lazymatch Γ₁ with ∅ => Γ₂ | _ => lazymatch Γ₂ with ∅ => Γ₁ | _ =>
          lazymatch goal with
          | _ : Merge Γ₁ Γ₂ ?Γ |- _ => Γ
          | _ : Merge Γ₂ Γ₁ ?Γ |- _ => Γ
          | _ => constr:(@union _ _ Δ Γ₁ Γ₂)
          end
        end end
    end.

  (** Proves [Merge Γ₁ Γ₂ Γ] for tuples. *)
  Ltac merge_bits :=
    lazymatch goal with
    | |- @Merge _ _ ε _ _ _ => exact tt
    | |- @Merge _ _ (_ ▹ _) _ _ _ =>
        notypeclasses refine (merge_snoc _ _);
        [ first [exact tt | match goal with |- context [snd ?Γ] => by destruct (snd Γ) end]
        | merge_bits ]
    | |- Merge ∅ ?Γ ?Γ => exact (merge_empty_l Γ)
    | |- Merge ?Γ ∅ ?Γ => exact (merge_empty_r Γ)
    | m : Merge ?Γ₁ ?Γ₂ ?Γ |- Merge ?Γ₁ ?Γ₂ ?Γ => exact m
    | |- @Merge _ _ ?Δ _ _ _ => by_liveness Δ
    end.

  Ltac units Δ :=
    lazymatch Δ with ε => constr:(tt) | ?Δ ▹ _ => let m := units Δ in constr:((m, tt)) end.

  (** Fills the unknown part of [Γ'] from the tuple [Γ]. *)
  Ltac fill Δ Γ Γ' :=
    tryif is_evar Γ' then (let _ := open_constr:(idpath Γ' : Γ' = Γ :> Ctx Δ) in idtac) else
    lazymatch Δ with
    | ?Δ ▹ _ =>
        lazymatch Γ with (?Γ, _) =>
          lazymatch Γ' with
          | ?Γ' ,, _ => fill Δ Γ Γ'
          | skip ?Γ' _ => fill Δ Γ Γ'
          | _ => idtac
          end
        end
    | _ => idtac
    end.

  Ltac fit_bits :=
    lazymatch goal with
    | |- ?Γ = ?Γ => reflexivity
    | |- paths (A:=Ctx (?Δ ▹ ?σ)) (?Γ, ?b) (?Γ', ?b) =>
        notypeclasses refine (@path_ctx_snoc _ _ Δ σ Γ Γ' b _); fit_bits
    | |- paths (A:=Ctx (_ ▹ _)) _ _ => fail
    | |- paths (A:=Ctx ?Δ) _ _ => refine (@path_merge_empty_l _ _ Δ _ _ _); by_liveness Δ
    end.

  Ltac fit :=
    lazymatch goal with
    | |- paths (A:=Ctx ?Δ) ?Γ ?Γ' =>
        let Γ := bits Δ Γ in
        fill Δ Γ Γ';
        lazymatch goal with
        | |- _ = ?Γ' =>
            let Γ' := bits Δ Γ' in
            tryif constr_eq Γ Γ' then exact_no_check (idpath Γ)
            else (change_no_check (Γ = Γ' :> Ctx Δ); fit_bits)
        end
    end.

  Ltac merge :=
    lazymatch goal with
    | m : Merge ?Γ₁ ?Γ₂ ?Γ |- Merge ?Γ₁ ?Γ₂ ?Γ => exact m
    | |- @Merge ?H ?R ?Δ ?Γ₁ ?Γ₂ ?Γ =>
        let Γ₁ := bits Δ Γ₁ in
        let Γ₂ := bits Δ Γ₂ in
        let Γ₁₂ := join Δ Γ₁ Γ₂ in
        fill Δ Γ₁₂ Γ;
        lazymatch goal with
        | |- Merge _ _ ?Γ =>
            let Γ := bits Δ Γ in
            lazymatch Scopes.base Δ with
            | ε => constr_eq Γ Γ₁₂; let m := units Δ in exact_no_check m
            | _ => change_no_check (@Merge H R Δ Γ₁ Γ₂ Γ); merge_bits
            end
        end
    end.
End Contexts.
