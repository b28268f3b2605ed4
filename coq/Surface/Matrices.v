(** * Identities between unitaries, by their matrices

    [matrix_identity] proves [U = V] for two paths between tensor products of
    qubits.  It applies both to a vector of unknown amplitudes, a gate at a time,
    and compares the results by [ring].  What [ring] cannot prove is left.

    The paths may use [1], [@], [^], [⊗], [cell], [controlled], [perm_path],
    [SWAP], [ASSOC] and [CNOT], and definitions made of these. *)

From HoTTQ Require Import Prelude Algebra.Ring Types.Structural Surface.Matching.

Local Open Scope scalar_scope.

Module Amplitudes.
  Section Actions.
    Context `{Univalence} {R : StarRing}.
    Implicit Types α β γ : FinType.

    (** The matrix of [U] takes the amplitudes [v] to [f v]. *)
    Definition Acts α β (U : Lower α = Lower β) (f : (α -> R) -> β -> R) : Type
      := forall v b, ∑ a : α, umatrix_of U b a * v a = f v b.

    Lemma path_by_action α β U V f g
      : Acts α β U f -> Acts α β V g -> (forall v b, f v b = g v b) -> U = V.
    Proof.
      intros p q same; apply umatrix_of_injective, path_umatrix_entries; intros b a.
      refine ((sum_delta_r a _)^ @ p _ b @ same _ b @ (q _ b)^ @ sum_delta_r a _).
    Qed.

    Lemma acts_path α β U V f : U = V -> Acts α β V f -> Acts α β U f.
    Proof. by intros []. Qed.

    Lemma acts_1 α : Acts α α 1%path idmap.
    Proof. intros v b; exact (sum_delta_l b v). Qed.

    Lemma acts_pp α β γ U V f g
      : Acts α β U f -> Acts β γ V g -> Acts α γ (U @ V) (fun v => g (f v)).
    Proof.
      intros p q v c; rewrite umatrix_of_pp, <- q.
      refine (sum_ext _ _ (fun a => sum_mul_r _ _) @ sum_swap _ @ sum_ext _ _ _); intros b.
      rewrite <- p, sum_mul_l; apply sum_ext; intros a; ring.
    Qed.

    Lemma acts_tensor α β α' β' U V f g
      : Acts α β U f -> Acts α' β' V g
        -> Acts (fin_prod α α') (fin_prod β β') (tensor_path U V)
             (fun v b => f (fun a => g (fun a' => v (a, a')) (snd b)) (fst b)).
    Proof.
      intros p q v b; rewrite umatrix_of_tensor, <- p, sum_prod; apply sum_ext; intros a.
      rewrite <- q, sum_mul_l; apply sum_ext; intros a'; exact (smul_assoc _ _ _)^.
    Qed.

    Lemma acts_perm α β (e : α <~> β) : Acts α β (perm_path e) (fun v b => v (e^-1 b)).
    Proof.
      intros v b; rewrite umatrix_of_perm_path.
      exact (mfun_mmul_entry (α:=fin_unit) e (fun a _ => v a) b tt).
    Qed.

    Lemma acts_cell α β U : Acts α β (cell U) (fun v b => ∑ a : α, U b a * v a).
    Proof. intros v b; by rewrite umatrix_of_cell. Qed.

    Lemma acts_qubit (U : UMatrix fin_bool fin_bool)
      : Acts fin_bool fin_bool (cell U) (fun v b => U b false * v false + U b true * v true).
    Proof. intros v b; rewrite umatrix_of_cell; exact (sum_bool _). Qed.

    Lemma acts_sum α β α' β' U V f g
      : Acts α β U f -> Acts α' β' V g
        -> Acts (fin_sum α α') (fin_sum β β') (sum_path U V)
             (fun v b => match b with
                         | inl b => f (fun a => v (inl a)) b
                         | inr b => g (fun a => v (inr a)) b
                         end).
    Proof.
      intros p q v b; rewrite umatrix_of_sum, sum_sum; destruct b as [b | b].
      - rewrite <- p; refine (ap _ (sum_eq_zero _ (fun _ => smul_0_l _)) @ sadd_0_r _).
      - rewrite <- q.
        refine (ap (fun x => x + _) (sum_eq_zero _ (fun _ => smul_0_l _)) @ sadd_0_l _).
    Qed.

    Lemma by_normalisation `{!HasCliffordT R} (x y : R)
      : x = (inv_sqrt2 * inv_sqrt2 + inv_sqrt2 * inv_sqrt2) * y -> x = y.
    Proof. rewrite inv_sqrt2_square, half_double, smul_1_l; exact idmap. Qed.
  End Actions.

  Ltac basis σ := Matching.basis σ.

  (** The equivalence [e] for which [U] is [perm_path e] by definition. *)
  Ltac permutation U :=
    lazymatch U with
    | perm_path ?e => e
    | CNOT => constr:(equiv_cnot)
    | SWAP ?σ ?τ => let α := basis σ in let β := basis τ in constr:(equiv_prod_symm α β)
    | ASSOC ?σ ?τ ?υ =>
        let α := basis σ in let β := basis τ in let γ := basis υ in constr:(equiv_prod_assoc α β γ)
    | DISTR ?σ => let α := basis σ in constr:(equiv_distr_bool α)
    end.

  (** A proof of [Acts α β U f], for some [f]. *)
  Ltac action U :=
    let both lemma σ τ U σ' τ' V :=
      let α := basis σ in let β := basis τ in let α' := basis σ' in let β' := basis τ' in
      let p := action U in let q := action V in constr:(lemma α β α' β' U V _ _ p q) in
    lazymatch type of U with
    | ?σ = ?τ =>
        let α := basis σ in
        let β := basis τ in
        lazymatch U with
        | idpath => constr:(acts_1 α)
        | @concat _ _ ?υ _ ?U ?V =>
            let γ := basis υ in
            let p := action U in let q := action V in constr:(acts_pp α γ β U V _ _ p q)
        | @tensor_path ?H ?R ?σ ?τ ?σ' ?τ' ?U ?V => both (@acts_tensor H R) σ τ U σ' τ' V
        | @sum_path ?H ?R ?σ ?τ ?σ' ?τ' ?U ?V => both (@acts_sum H R) σ τ U σ' τ' V
        | cell ?M =>
            lazymatch constr:((α, β)) with
            | (fin_bool, fin_bool) => constr:(acts_qubit M)
            | _ => constr:(acts_cell α β M)
            end
        | ?V^ =>
            let by_path p :=
              lazymatch type of p with
              | _ = ?W => let q := action W in constr:(acts_path α β U W _ p q)
              end in
            lazymatch V with
            | idpath => constr:(acts_1 α)
            | ?V @ ?W => by_path (inv_pp V W)
            | ?V^ => by_path (inv_V V)
            | tensor_path ?V ?W => by_path (tensor_path_V V W)^
            | sum_path ?V ?W => by_path (sum_path_V V W)^
            | cell ?M => by_path (cell_uadjoint M)^
            | _ => match goal with
                   | _ => let e := permutation V in by_path (@perm_path_inverse _ _ β α e)^
                   | _ => let V := eval red in V in action V^
                   end
            end
        | _ => match goal with
               | _ => let e := permutation U in constr:(acts_perm α β e)
               | _ => let U := eval red in U in action U
               end
        end
    end.

  Ltac each_basis_state b :=
    lazymatch type of b with
    | ?T => lazymatch eval hnf in T with
            | prod _ _ => let a := fresh "a" in let a' := fresh "a" in
                       destruct b as [a a']; each_basis_state a; each_basis_state a'
            | sum _ _ => destruct b as [b | b]; each_basis_state b
            | _ => destruct b
            end
    end.

  (** [ring], when one side may have a few more pairs of Hadamard gates than the other. *)
  Ltac up_to_normalisation :=
    let scaled := do 4 try first [solve [ring] | apply by_normalisation] in
    rewrite ?star_neg, ?star_inv_sqrt2; unfold imag;
    first [solve [scaled] | symmetry; solve [scaled]].
End Amplitudes.

Ltac matrix_identity :=
  lazymatch goal with
  | |- paths (A:=?σ = ?τ) ?U ?V =>
      let α := Amplitudes.basis σ in
      let β := Amplitudes.basis τ in
      let p := Amplitudes.action U in
      let q := Amplitudes.action V in
      let v := fresh "amplitude" in
      let b := fresh "state" in
      refine (Amplitudes.path_by_action α β U V _ _ p q _); intros v b;
      Amplitudes.each_basis_state b; cbn; try solve [ring];
      repeat progress (unfold mmul, madjoint, mtensor, mid, mfun; expand_sums; cbn);
      eval_deltas; try solve [Amplitudes.up_to_normalisation]
  | |- _ => fail "matrix_identity needs a goal U = V between unitaries"
  end.
