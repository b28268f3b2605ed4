(** * Independent instructions commute

    The meaning of an instruction is built from sums, from weights that read some
    wires, and from updates that set some wires to constants.  Two such maps
    commute if neither updates what the other touches.

<<
    Slot               a qubit or a bit
    reads p, writes p  a control is read, a target is read and written
    independent p q    the test
>> *)

From HoTT Require Import Basics Spaces.Pos.Core Spaces.BinInt.Core.
From HoTTQ Require Import Prelude Algebra.Gates.
From HoTTQ Require Export Decide.Meaning.

Local Open Scope scalar_scope.
Local Open Scope items_scope.

Section Abstractly.
  Context `{Funext} {R : StarRing} {State Slot Value : Type}
    (update : Slot -> Value -> State -> State)
    (update_commutes : forall x y, x <> y -> forall v w s,
          update x v (update y w s) = update y w (update x v s)).

  Definition Blind (theirs : Slot -> Bool) (k : State -> R)
    := forall x v s, theirs x = true -> k (update x v s) = k s.

  Inductive Local (ours theirs : Slot -> Bool) : ((State -> R) -> State -> R) -> Type :=
  | local_weight k : Blind theirs k -> Local ours theirs (fun F s => k s * F s)
  | local_update x v : ours x = true -> Local ours theirs (fun F s => F (update x v s))
  | local_then T T' : Local ours theirs T -> Local ours theirs T'
                      -> Local ours theirs (fun F => T (T' F))
  | local_plus T T' : Local ours theirs T -> Local ours theirs T'
                      -> Local ours theirs (fun F s => T F s + T' F s).

  Lemma local_ext {ours theirs T T'}
    : Local ours theirs T -> (forall F s, T F s = T' F s) -> Local ours theirs T'.
  Proof. intros local same; refine (transport _ _ local); funext F s; apply same. Qed.

  Lemma local_additive {ours theirs T} (local : Local ours theirs T) F G
    : T (fun s => F s + G s) = fun s => T F s + T G s.
  Proof.
    revert F G; induction local as [k _|x v _|T T' _ IH _ IH'|T T' _ IH _ IH']; intros F G;
      rewrite ?IH', ?IH; funext s; ring.
  Qed.

  Lemma local_commute {ours theirs T U}
    : (forall x, ours x = true -> theirs x = true -> Empty)
      -> Local ours theirs T -> Local theirs ours U -> forall F, T (U F) = U (T F).
  Proof.
    intros apart local local'.
    induction local as [k blind|x v mine|T T' _ IH _ IH'|T T' _ IH _ IH'].
    3: intro F; by rewrite IH', IH.
    3: intro F; by rewrite IH, IH', (local_additive local').
    all: induction local' as [l blind'|y w yours|U U' _ IH _ IH'|U U' _ IH _ IH']; intro F.
    3,7: rewrite <- IH'; apply IH.
    3,6: rewrite <- IH, <- IH'; funext s; ring.
    all: funext s.
    - ring.
    - by rewrite (blind _ _ _ yours).
    - by rewrite (blind' _ _ _ mine).
    - apply ap, update_commutes; intro p; destruct p; exact (apart _ mine yours).
  Qed.
End Abstractly.

Definition Slot : Type0 := Wire + Wire.
Notation qubit_slot := (@inl Wire Wire) (only parsing).
Notation bit_slot := (@inr Wire Wire) (only parsing).

#[export] Instance ordered_slot : Ordered Slot := ordered_sum Wire Wire.

Fixpoint reads (p : Instr) : List Slot :=
  match p with
  | Skip => []
  | Then p q => reads p ++ reads q
  | Apply c _ t => qubit_slot t :: each qubit_slot (mentions c)
  | Measure q _ | Reset q => [qubit_slot q]
  | Assign _ c => each bit_slot (mentions c)
  | If c p q => each bit_slot (mentions c) ++ reads p ++ reads q
  end.

Fixpoint writes (p : Instr) : List Slot :=
  match p with
  | Skip => []
  | Then p q | If _ p q => writes p ++ writes q
  | Apply _ _ q | Reset q => [qubit_slot q]
  | Measure _ b | Assign b _ => [bit_slot b]
  end.

Definition avoids (l written : List Slot) : Bool := every (fun x => negb (member x written)) l.

Definition independent (p q : Instr) : Bool :=
  let ours := writes p in
  let theirs := writes q in
  avoids ours theirs &&& avoids (reads p) theirs &&& avoids (reads q) ours.

Lemma every_own_member {A} `{Ordered A} (l : List A) : every (fun x => member x l) l = true.
Proof.
  induction l as [|y l IH]; [reflexivity|]; cbn; rewrite eqb_refl.
  revert IH; apply every_impl; intros x found; by destruct (x ≟ y).
Qed.

Section Instructions.
  Context `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m} (ws cs : List Wire).

  Let State := (Store cs * (Store ws * Store ws))%type.

  Let update (x : Slot) (v : Bool * Bool) (s : State) : State :=
    match x with
    | inl q => (fst s, (set ws q (fst v) (fst (snd s)), set ws q (snd v) (snd (snd s))))
    | inr b => (set cs b (fst v) (fst s), snd s)
    end.

  Local Lemma update_commutes x y
    : x <> y -> forall v w s, update x v (update y w s) = update y w (update x v s).
  Proof.
    destruct x as [x|x], y as [y|y]; intros ne v w s; trivial; cbn.
    - by rewrite 2 (set_set_other ws x y _ _ _ (fun p => ne (ap inl p))).
    - by rewrite (set_set_other cs x y _ _ _ (fun p => ne (ap inr p))).
  Qed.

  Let action (p : Instr) (F : State -> R) (s : State) : R
    := meaning ws cs p (fun bits r r' => F (bits, (r, r'))) (fst s) (fst (snd s)) (snd (snd s)).

  Context (ours theirs : Slot -> Bool).

  Local Lemma get_unseen vs (tag : Wire -> Slot) x w b r
    : theirs (tag x) = true -> negb (theirs (tag w)) = true -> get vs (set vs x b r) w = get vs r w.
  Proof.
    intros p q; apply get_set_other; intro same; destruct same; rewrite p in q; absurd_bool.
  Qed.

  Local Lemma holds_unseen vs (tag : Wire -> Slot) x c b r
    : theirs (tag x) = true -> every (fun y => negb (theirs y)) (each tag (mentions c)) = true
      -> holds c (get vs (set vs x b r)) = holds c (get vs r).
  Proof. intro p; rewrite every_each; apply holds_same; intro w; by apply get_unseen. Qed.

  (** A sum over one bit of weighted local maps. *)
  Local Lemma local_cases (k : Bool -> State -> R) T
    : (forall b, Blind update theirs (k b)) -> (forall b, Local update ours theirs (T b))
      -> Local update ours theirs (fun F s => ∑ b : fin_bool, k b s * T b F s).
  Proof.
    intros blind local.
    pose (part b := local_then _ _ _ _ _ (local_weight _ ours _ _ (blind b)) (local b)).
    apply (local_ext _ (local_plus _ _ _ _ _ (part false) (part true))).
    intros F s; by rewrite sum_bool.
  Qed.

  Local Ltac blind :=
    intros ? [?|?] ? ? ?; cbn;
    rewrite ?(get_unseen ws qubit_slot), ?(holds_unseen ws qubit_slot), ?(holds_unseen cs bit_slot)
      by assumption;
    reflexivity.

  Lemma local_action p
    : every ours (writes p) = true -> every (fun x => negb (theirs x)) (reads p) = true
      -> Local update ours theirs (action p).
  Proof.
    pose (bit := @delta R fin_bool).
    induction p as [|p IH q IH'|c g t|q b|q|b c|c p IH q IH']; cbn [reads writes every];
      rewrite ?every_append; intros mine unseen; split_tests.
    - refine (local_ext _ (local_weight _ _ _ (fun _ => 1) (fun _ _ _ _ => idpath)) _).
      intros F s; apply smul_1_l.
    - apply (local_then _ _ _ (action p) (action q)); auto.
    - refine (local_cases
                (fun b s =>
                    gate_entry (holds c (get ws (fst (snd s)))) g b (get ws (fst (snd s)) t))
                _ _ (fun b => local_cases
                (fun b s =>
                    star (gate_entry (holds c (get ws (snd (snd s)))) g b (get ws (snd (snd s)) t)))
                _ _ (fun b' => local_update update _ _ (qubit_slot t) (b, b') mine))); blind.
    - refine (local_ext _ (local_cases
                (fun v s => bit v (get ws (fst (snd s)) q) * bit v (get ws (snd (snd s)) q))
                _ _ (fun v => local_update update _ _ (bit_slot b) (v, v) mine)) _); [blind|].
      intros F s; rewrite <- (sum_ext _ _ (fun v => smul_assoc _ _ _)); exact (sum_delta_l' _ _).
    - refine (local_then _ _ _ _ _
                (local_weight _ _ _
                    (fun s => bit (get ws (fst (snd s)) q) (get ws (snd (snd s)) q)) _)
                (local_update update _ _ (qubit_slot q) (false, false) mine)).
      generalize tt; blind.
    - refine (local_ext _ (local_cases (fun v s => bit v (holds c (get cs (fst s))))
                _ _ (fun v => local_update update _ _ (bit_slot b) (v, v) mine)) _); [blind|].
      intros F s; exact (sum_delta_l' _ _).
    - refine (local_ext _ (local_cases (fun v s => bit v (holds c (get cs (fst s))))
                (fun v => if v then action p else action q) _ _) _); [blind | intros [|]; auto |].
      intros F s; refine (sum_delta_l' _ _ @ _); unfold action; cbn; by destruct (holds c _).
  Qed.
End Instructions.

Theorem independent_commute `{Funext} {R : StarRing} {m : Pos} `{!HasAngles R m} ws cs p q F
  : independent p q = true
    -> meaning ws cs p (meaning ws cs q F) = meaning ws cs q (meaning ws cs p F).
Proof.
  intro test; apply both_true in test as [test second]; apply both_true in test as [apart first].
  funext bits r r'.
  refine (ap10 (local_commute _ (update_commutes ws cs) _
                  (local_action ws cs _ _ p (every_own_member _) first)
                  (local_action ws cs _ _ q (every_own_member _) second)
                  (fun s => F (fst s) (fst (snd s)) (snd (snd s)))) (bits, (r, r'))).
  intros x mine yours; pose proof (every_member apart mine) as absent; cbn beta in absent.
  rewrite yours in absent; absurd_bool.
Qed.
