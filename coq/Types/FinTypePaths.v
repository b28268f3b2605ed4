(** * Transport along the path of an equivalence of finite types

    [path_fintype f] is the paper's [univ f], and [coerce p] its [coerce p]. *)

From HoTTQ Require Import Prelude Algebra.FinType.

Definition coerce {α β : FinType} (p : α = β) : α <~> β := equiv_transport fin_carrier p.

Section Univalence.
  Context `{Univalence}.

  Lemma coerce_path_fintype {α β : FinType} (f : α <~> β) : coerce (path_fintype f) = f.
  Proof.
    refine (_ @ eissect (equiv_path_fintype α β) f); unfold path_fintype.
    generalize (equiv_path_fintype α β f); intros [].
    by apply path_equiv.
  Qed.

  Lemma transport_path_fintype {α β : FinType} (f : α <~> β) (a : α)
    : transport fin_carrier (path_fintype f) a = f a.
  Proof.
    exact (ap (fun e : α <~> β => e a) (coerce_path_fintype f)).
  Qed.

  Lemma path_fintype_coerce {α β : FinType} (p : α = β) : path_fintype (coerce p) = p.
  Proof.
    revert p; equiv_intro (equiv_path_fintype α β) f.
    exact (ap path_fintype (coerce_path_fintype f)).
  Qed.
End Univalence.
