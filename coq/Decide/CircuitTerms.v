(** * A circuit is a linear function

    The qubits are one variable of type [Qubit ⊗ ... ⊗ Qubit], a gate is
    transport along a unitary of that type, and a measurement is [>!].  The bits
    are values of the host language, on which the rest of the circuit depends.

<<
    Qubits n         the type of n qubits
    on_wire ws t W   the unitary that applies [W r] to wire [t], where [r] is the other wires
    circuit c        Qubits i ⊸ Qubits j ⊗ Qubits b: inputs to outputs and results
    dual_circuit     its semantics is [circuit_meaning]
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Gates Decide.Meaning.
From HoTTQ Require Import Types.QType Calculus.Combinators Semantics.Evaluation Decide.Duality.

Local Open Scope items_scope.
Local Open Scope scalar_scope.

Section OnWire.
  Context `{Funext} {R : StarRing} (ws : List Wire) (t : Wire).
  Local Notation others r := (set ws t false r).

  Definition wire_matrix (W : Store ws -> Matrix fin_bool fin_bool) : Matrix (Store ws) (Store ws)
    := fun r' r => delta (others r') (others r) * W (others r) (get ws r' t) (get ws r t).

  Lemma wire_matrix_column W r f
    : member t ws = true
      -> ∑ r' : Store ws, wire_matrix W r' r * f r'
         = ∑ b : fin_bool, W (others r) b (get ws r t) * f (set ws t b r).
  Proof.
    intro inside.
    transitivity (∑ b : fin_bool, ∑ r' : Store ws,
                    delta r' (set ws t b r) * (W (others r) b (get ws r t) * f r')).
    2: apply sum_ext; intro b; exact (sum_delta_l' _ _).
    rewrite sum_swap; apply sum_ext; intro r'.
    refine ((sum_delta_l (α:=fin_bool) (get ws r' t)
               (fun b => delta (others r') (others r) * W (others r) b (get ws r t) * f r'))^ @ _).
    apply sum_ext; intro b.
    rewrite <- (delta_at_wire ws t r' (set ws t b r)), (get_set_same _ _ _ _ inside),
      set_set_same; ring.
  Qed.

  Lemma wire_matrix_adjoint W : madjoint (wire_matrix W) = wire_matrix (fun r => madjoint (W r)).
  Proof.
    apply path_matrix; intros r r'; unfold madjoint, wire_matrix.
    rewrite star_mul, star_delta, delta_sym.
    exact (delta_subst (fun s => star (W s _ _)) _ _).
  Qed.

  Lemma wire_matrix_inverse V W
    : member t ws = true -> (forall r, mmul (V r) (W r) = mid _)
      -> mmul (wire_matrix V) (wire_matrix W) = mid _.
  Proof.
    intros inside inverse; apply path_matrix; intros r' r.
    refine (sum_ext _ _ (fun _ => smul_comm _ _) @ wire_matrix_column W r _ inside @ _).
    refine (_ @ smul_comm _ _ @ delta_at_wire ws t r' r).
    refine (_
        @ (_ *: ap (fun M : Matrix _ _ => M (get ws r' t) (get ws r t)) (inverse (others r)))).
    unfold mmul, wire_matrix; rewrite sum_mul_l; apply sum_ext; intro b.
    rewrite (get_set_same _ _ _ _ inside), set_set_same; ring.
  Qed.

  (** A wire that is not there, which no well-formed circuit names, is left alone. *)
  Definition on_wire (W : Store ws -> UMatrix fin_bool fin_bool) : UMatrix (Store ws) (Store ws).
  Proof.
    exists (if member t ws then wire_matrix W else mid _).
    abstract (case_on (member t ws) inside; [|apply isunitary_id];
              split; rewrite wire_matrix_adjoint; apply (wire_matrix_inverse _ _ inside); intro r;
              apply (isunitary (W r))).
  Defined.
End OnWire.

Definition copy_wire (ws : List Wire) (w : Wire) (p : Bool * Store ws) : Bool * Store ws
  := (if fst p then negb (get ws (snd p) w) else get ws (snd p) w, snd p).

Definition equiv_copy_wire (ws : List Wire) (w : Wire) : Bool * Store ws <~> Bool * Store ws.
Proof.
  assert (involution : forall p, copy_wire ws w (copy_wire ws w p) = p)
    by abstract (intros [[|] r]; unfold copy_wire; cbn; by destruct (get ws r w)).
  exact (equiv_adjointify _ _ involution involution).
Defined.

Section Terms.
  Context `{Univalence} {R : StarRing} {m : Pos} `{!HasAngles R m}.
  Implicit Types α β γ : FinType.
  Local Open Scope fn_scope.

  Definition Qubits (n : nat) : QType := Lower (register n).

  (** [(x, r) ↦ x >! fun a => k a r] *)
  Definition outcome {α σ τ} (k : α -> σ ⊸ τ) : Lower α ⊗ σ ⊸ τ.
  Proof. refine (fn (tunpair x0 (tbind x1 (fun a => k a · x0))) _); abstract linear. Defined.

  (** [r ↦ e # (put a, r)], for a permutation [e] of the basis. *)
  Definition with_fresh {α β γ} (a : α) (e : fin_prod α β <~> γ) : Lower β ⊸ Lower γ
    := @unitary_fn _ _ (Lower (fin_prod α β)) (Lower γ) (cell (uperm e)) ∘ alloc α a (Lower β).

  (** Apply [f], measure the first component, and go on with [k]. *)
  Definition then_outcome {α β γ τ} (f : Lower α ⊸ Lower (fin_prod β γ)) (k : β -> Lower γ ⊸ τ)
    : Lower α ⊸ τ := outcome k ∘ f.

  Definition gate_on ws (c : Condition) (g : Gate) (t : Wire) : Qubits (size ws) = Qubits (size ws)
    := cell (on_wire ws t (fun r => if holds c (get ws r) then gate_unitary g else uid _)).

  (** [k] is the rest of the circuit, given the bits. *)
  Fixpoint instr_term ws cs {τ} (p : Instr) (k : Store cs -> Qubits (size ws) ⊸ τ)
    : Store cs -> Qubits (size ws) ⊸ τ :=
    match p with
    | Skip => k
    | Then p q => instr_term ws cs p (instr_term ws cs q k)
    | Apply c g t => fun bits => k bits ∘ ⌜gate_on ws c g t⌝
    | Measure q b => fun bits =>
        then_outcome
          (with_fresh (α:=fin_bool) (γ:=fin_prod fin_bool _) false (equiv_copy_wire ws q))
          (fun v => k (set cs b v bits))
    | Reset q => fun bits =>
        then_outcome (with_fresh (α:=fin_bool) (γ:=fin_prod fin_bool _) false (equiv_exchange ws q))
          (fun _ => k bits)
    | Assign b c => fun bits => k (set cs b (holds c (get cs bits)) bits)
    | If c p q => fun bits =>
        if holds c (get cs bits) then instr_term ws cs p k bits else instr_term ws cs q k bits
    end.

  (** Exchange the inputs with their wires in a blank register, and the outputs
      with a blank register of their own; each time discard the rest. *)
  Definition circuit {i j b} (c : Circuit i j b)
    : Qubits i ⊸ Lower (fin_prod (register j) (register b)) :=
    let ws := wires (qubit_count c) in
    let cs := wires (bit_count c) in
    let finish bits :=
      then_outcome
        (with_fresh (γ:=fin_prod (Store ws) (register j)) (blank j)
           (equiv_prod_symm _ _ oE equiv_exchanges ws (outputs c) j))
        (fun _ => with_fresh (γ:=fin_prod (register j) (register b))
                    (read cs (results c) b bits) (equiv_prod_symm _ _)) in
    then_outcome
      (with_fresh (γ:=fin_prod (register i) (Store ws)) (blank (size ws))
         (equiv_exchanges ws (inputs c) i oE equiv_prod_symm _ _))
      (fun _ => instr_term ws cs (block (instructions c)) finish (blank _)).

  (** ** Their semantics *)

  Lemma dual_compose {α β γ} (g : Lower β ⊸ Lower γ) (f : Lower α ⊸ Lower β) G a a'
    : dual (g ∘ f) G a a' = dual f (dual g G) a a'.
  Proof. exact (dual_fn _ _ a a' (means_call g (means_call f (means_x0 _ a a'))) G). Qed.

  Lemma dual_cell {α β} (U : UMatrix α β) G a a'
    : dual (@unitary_fn _ _ (Lower α) (Lower β) (cell U)) G a a' = conjugation U G a a'.
  Proof.
    refine (dual_fn _ _ a a' (means_transport (cell U) (means_x0 _ a a')) G @ _).
    by rewrite umatrix_of_cell.
  Qed.

  Lemma dual_with_fresh {α β γ} (x : α) (e : fin_prod α β <~> γ) G a a'
    : dual (with_fresh x e) G a a' = G (e (x, a)) (e (x, a')).
  Proof.
    refine (dual_compose (β:=fin_prod α β) _ _ G a a' @ _).
    refine (dual_fn (β:=fin_prod α β) _ _ a a'
        (means_pair (means_put α x) (means_x0 _ a a')) _ @ _).
    refine (dual_cell (uperm e) G (x, a) (x, a') @ _); unfold conjugation; cbn [uperm umatrix].
    unfold mfun; rewrite sum_delta_l', <- (sum_delta_l' (e (x, a')) (G _)).
    apply sum_ext; intro; by rewrite star_delta.
  Qed.

  Lemma dual_then_outcome {α β γ δ} (f : Lower α ⊸ Lower (fin_prod β γ))
    (k : β -> Lower γ ⊸ Lower δ) G a a'
    : dual (then_outcome f k) G a a'
      = dual f (fun p p' => delta (fst p) (fst p') * dual (k (fst p)) G (snd p) (snd p')) a a'.
  Proof.
    refine (dual_compose (β:=fin_prod β γ) (outcome k) f G a a' @ _); apply weigh_ext; intros x x'.
    refine (dual_fn (α:=fin_prod β γ) _ _ x x'
              (means_unpair (α:=β) (β:=γ)
                 (T:=fun G p p' => delta (fst p) (fst p') * dual (k (fst p)) G (snd p) (snd p'))
                 (means_x0 _ (α:=fin_prod β γ) x x') (fun p p' => _)) G).
    refine (means_bind (W:=fun G => G (fst p) (fst p')) _
        (fun v => means_call (k v) (means_x0 _ _ _))).
    exact (means_var (g:=env_cons (env_cons _ (unit_op (fst p) (fst p'))) _) (there here) idpath).
  Qed.

  Lemma dual_gate ws cs c g t (F : Observable ws cs) bits r r'
    : fits ws cs (Apply c g t) = true
      -> dual (α:=Store ws) (β:=Store ws) ⌜gate_on ws c g t⌝ (F bits) r r'
         = meaning ws cs (Apply c g t) F bits r r'.
  Proof.
    intro fit; apply both_true in fit as [fit apart]; apply both_true in fit as [_ inside].
    refine (dual_cell _ _ _ _ @ _); unfold conjugation; cbn [on_wire umatrix meaning].
    rewrite inside, (wire_matrix_column _ _ _ _ _ inside), (holds_set _ _ _ _ _ apart).
    apply sum_ext; intro b; refine (_ *: _).
    refine ((star_star _)^ @ ap star _ @ star_star _); rewrite 2 star_sum.
    do 2 (erewrite (sum_ext (fun _ => star (_ * _)))
        by (intro; rewrite star_mul, star_star; reflexivity)).
    by rewrite (wire_matrix_column _ _ _ _ _ inside), (holds_set _ _ _ _ _ apart).
  Qed.

  Lemma dual_instr ws cs {β} p (k : Store cs -> Qubits (size ws) ⊸ Lower β) G
    : fits ws cs p = true
      -> (fun bits => dual (α:=Store ws) (instr_term ws cs p k bits) G)
         = meaning ws cs p (fun bits => dual (α:=Store ws) (k bits) G).
  Proof.
    revert k; induction p as [|p IH q IH'|c g t|q b|q|b c|c p IH q IH']; intros k fit.
    - reflexivity.
    - apply both_true in fit as [left right].
      exact (IH _ left @ ap (meaning ws cs p) (IH' k right)).
    - funext bits r r'; refine (dual_compose (α:=Store ws) (β:=Store ws) _ _ G r r' @ _).
      exact (dual_gate ws cs c g t (fun bits => dual (α:=Store ws) (k bits) G) bits r r' fit).
    - funext bits r r'; exact (dual_then_outcome _ _ G r r' @ dual_with_fresh _ _ _ r r').
    - funext bits r r'; refine (dual_then_outcome _ _ G r r' @ dual_with_fresh _ _ _ r r' @ _).
      cbn [equiv_exchange equiv_fun equiv_adjointify]; unfold exchange.
      by rewrite (fit : member q ws = true).
    - reflexivity.
    - apply both_true in fit as [fit right]; apply both_true in fit as [_ left].
      funext bits; cbn [instr_term meaning]; destruct (holds c _).
      + exact (ap10 (IH k left) bits).
      + exact (ap10 (IH' k right) bits).
  Qed.

  Theorem dual_circuit {i j b} (c : Circuit i j b) G a a'
    : well_formed c = true -> dual (α:=register i) (circuit c) G a a' = circuit_meaning c G a a'.
  Proof.
    intro formed; apply both_true in formed as [_ fit].
    refine (dual_then_outcome _ _ G a a' @ dual_with_fresh _ _ _ a a' @ (_ *: _)).
    refine (ap (fun F : Observable _ _ => F (blank _) _ _) (dual_instr _ _ _ _ G fit @ ap _ _)).
    funext bits r r'.
    exact (dual_then_outcome _ _ G r r' @ dual_with_fresh _ _ _ r r'
        @ (_ *: dual_with_fresh _ _ G _ _)).
  Qed.
End Terms.
