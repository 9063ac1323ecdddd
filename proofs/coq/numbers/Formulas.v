(** * A formula in machine rationals stands for the same formula in real numbers *)

From PenTIPG Require Import Definitions Numbers.

(** Both Bignums and the real numbers take a/0 to be 0, so this needs no hypothesis. *)
Lemma Qr_quotient a b : Qr (a / b) = Qr a / Qr b.
Proof.
  destruct (Req_dec (Qr b) 0) as [E | ]; [ | now apply Qr_div].
  rewrite E. unfold Rdiv. rewrite Rinv_0, Rmult_0_r, <- Qr_0.
  with_strategy transparent [Qr] unfold Qr in *. apply Qreals.Qeq_eqR.
  assert (Hb : QArith_base.Qeq (BigQ.to_Q b) (BigQ.to_Q 0)).
  { apply Qreals.eqR_Qeq. rewrite E. symmetry. exact Qr_0. }
  rewrite BigQ.spec_div, Hb. apply QArith_base.Qmult_0_r.
Qed.

Lemma Qr_lowest_terms a : Qr (BigQ.red a) = Qr a.
Proof. with_strategy transparent [Qr] unfold Qr. apply Qreals.Qeq_eqR, BigQ.spec_red. Qed.

Definition two : bigQ := BigQ.Qz 2.
Lemma Qr_two : Qr two = 2.
Proof. apply Qr_int. Qed.

(** Read the rational arithmetic in the goal as real arithmetic. *)
Ltac in_reals :=
  repeat match goal with
  | |- context [Qr (BigQ.add ?a ?b)] => rewrite (Qr_add a b)
  | |- context [Qr (BigQ.sub ?a ?b)] => rewrite (Qr_sub a b)
  | |- context [Qr (BigQ.mul ?a ?b)] => rewrite (Qr_mul a b)
  | |- context [Qr (BigQ.div ?a ?b)] => rewrite (Qr_quotient a b)
  | |- context [Qr (BigQ.opp ?a)] => rewrite (Qr_opp a)
  | |- context [Qr (BigQ.red ?a)] => rewrite (Qr_lowest_terms a)
  end;
  rewrite ?Qr_two, ?Qr_1, ?Qr_0.

(** Split a check into its parts, and read each comparison as one between real numbers. *)
Ltac real_comparisons :=
  conjuncts;
  repeat match goal with
  | H : less _ _ = true |- _ => apply less_iff in H; revert H
  | H : at_most _ _ = true |- _ => apply at_most_iff in H; revert H
  end;
  in_reals; intros.
