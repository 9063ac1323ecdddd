(** * Machine integers and rationals, and the real numbers that they stand for *)

From Coq Require Import Lra Lia QArith Qreals.
From Bignums Require Export BigN BigZ BigQ.
From PenTIPG Require Import Definitions.

Definition Zr (z : bigZ) : R := IZR (BigZ.to_Z z).
Definition Qr (q : bigQ) : R := Q2R (BigQ.to_Q q).

Lemma Zr_0 : Zr 0 = 0. Proof. reflexivity. Qed.
Lemma Zr_1 : Zr 1 = 1. Proof. reflexivity. Qed.
Lemma Zr_2 : Zr 2 = 2. Proof. reflexivity. Qed.
Lemma Zr_add a b : Zr (a + b) = Zr a + Zr b.
Proof. unfold Zr. now rewrite BigZ.spec_add, plus_IZR. Qed.
Lemma Zr_mul a b : Zr (a * b) = Zr a * Zr b.
Proof. unfold Zr. now rewrite BigZ.spec_mul, mult_IZR. Qed.
Lemma Zr_opp a : Zr (- a) = - Zr a.
Proof. unfold Zr. now rewrite BigZ.spec_opp, opp_IZR. Qed.
Lemma Zr_abs a : Zr (BigZ.abs a) = Rabs (Zr a).
Proof. unfold Zr. now rewrite BigZ.spec_abs, abs_IZR. Qed.
Lemma Zr_of_Z z : Zr (BigZ.of_Z z) = IZR z.
Proof. unfold Zr. now rewrite BigZ.spec_of_Z. Qed.

Lemma Zr_eqb a b : BigZ.eqb a b = true -> Zr a = Zr b.
Proof. rewrite BigZ.spec_eqb, Z.eqb_eq. apply (f_equal IZR). Qed.
Lemma Zr_leb a b : BigZ.leb a b = true -> Zr a <= Zr b.
Proof. rewrite BigZ.spec_leb, Z.leb_le. apply IZR_le. Qed.
Lemma Zr_ltb a b : BigZ.ltb a b = true -> Zr a < Zr b.
Proof. rewrite BigZ.spec_ltb, Z.ltb_lt. apply IZR_lt. Qed.

Lemma Qr_int z : Qr (BigQ.Qz z) = Zr z.
Proof. unfold Qr, Q2R, Zr. simpl. field. Qed.
Lemma Qr_0 : Qr 0 = 0. Proof. apply (Qr_int 0). Qed.
Lemma Qr_1 : Qr 1 = 1. Proof. apply (Qr_int 1). Qed.
Lemma Qr_add a b : Qr (a + b) = Qr a + Qr b.
Proof. unfold Qr. now rewrite (Qeq_eqR _ _ (BigQ.spec_add a b)), Q2R_plus. Qed.
Lemma Qr_sub a b : Qr (a - b) = Qr a - Qr b.
Proof. unfold Qr. now rewrite (Qeq_eqR _ _ (BigQ.spec_sub a b)), Q2R_minus. Qed.
Lemma Qr_mul a b : Qr (a * b) = Qr a * Qr b.
Proof. unfold Qr. now rewrite (Qeq_eqR _ _ (BigQ.spec_mul a b)), Q2R_mult. Qed.
Lemma Qr_opp a : Qr (- a) = - Qr a.
Proof. unfold Qr. now rewrite (Qeq_eqR _ _ (BigQ.spec_opp a)), Q2R_opp. Qed.
Lemma Qr_div a b : Qr b <> 0 -> Qr (a / b) = Qr a / Qr b.
Proof.
  unfold Qr. intros H. rewrite (Qeq_eqR _ _ (BigQ.spec_div a b)). apply Q2R_div.
  intros E%Qeq_eqR. rewrite E in H. apply H. unfold Q2R. simpl. lra.
Qed.

#[export] Hint Rewrite Zr_add Zr_mul Zr_opp Zr_abs Zr_of_Z Qr_add Qr_sub Qr_mul Qr_opp Qr_int : real.

Lemma Qr_compare a b :
  CompareSpec (Qr a = Qr b) (Qr a < Qr b) (Qr b < Qr a) (BigQ.compare a b).
Proof.
  rewrite BigQ.spec_compare. unfold Qr.
  destruct (Qcompare_spec (BigQ.to_Q a) (BigQ.to_Q b)); constructor; auto using Qeq_eqR, Qlt_Rlt.
Qed.

Definition equal (a b : bigQ) : bool := match BigQ.compare a b with Eq => true | _ => false end.
Definition less (a b : bigQ) : bool := match BigQ.compare a b with Lt => true | _ => false end.
Definition at_most (a b : bigQ) : bool := match BigQ.compare a b with Gt => false | _ => true end.

Lemma equal_iff a b : equal a b = true <-> Qr a = Qr b.
Proof. unfold equal. destruct (Qr_compare a b); split; (easy || lra). Qed.
Lemma less_iff a b : less a b = true <-> Qr a < Qr b.
Proof. unfold less. destruct (Qr_compare a b); split; (easy || lra). Qed.
Lemma at_most_iff a b : at_most a b = true <-> Qr a <= Qr b.
Proof. unfold at_most. destruct (Qr_compare a b); split; (easy || lra). Qed.

(** A rational as a numerator and a positive denominator. Bignums reads n/0 as 0. *)
Definition ratio (x : bigQ) : bigZ * bigZ :=
  match x with
  | BigQ.Qz n => (n, 1%bigZ)
  | BigQ.Qq n d => if BigN.eqb d BigN.zero then (0%bigZ, 1%bigZ) else (n, BigZ.Pos d)
  end.

Lemma ratio_spec x p q : ratio x = (p, q) -> 0 < Zr q /\ Zr p = Qr x * Zr q.
Proof.
  destruct x as [n | n d]; unfold ratio.
  - intros [= <- <-]. rewrite Qr_int, Zr_1. lra.
  - unfold Qr, BigQ.to_Q. destruct (BigN.eqb d BigN.zero) eqn:E; intros [= <- <-].
    + rewrite Zr_0, Zr_1. unfold Q2R. simpl. lra.
    + rewrite BigN.spec_eqb, BigN.spec_0, Z.eqb_neq in E.
      assert (H : (0 < BigN.to_Z d)%Z) by (generalize (BigN.spec_pos d); lia).
      unfold Q2R, Zr. simpl. rewrite Z2Pos.id by easy. apply IZR_lt in H. split; [easy | field; lra].
Qed.

(** How the literals of a statement reach the checkers. *)
Definition of_literal (n : Z) (d : positive) : bigQ := BigQ.of_Q (n # d).

Lemma fraction_literal n d : IZR n / IZR (Zpos d) = Qr (of_literal n d).
Proof. unfold Qr, of_literal. now rewrite BigQ.strong_spec_of_Q. Qed.

Lemma integer_literal n : IZR n = Qr (of_literal n 1).
Proof. rewrite <- fraction_literal. field. Qed.

(** Split every hypothesis of the form a && b = true. *)
Ltac conjuncts :=
  repeat match goal with H : (_ && _)%bool = true |- _ => apply andb_prop in H; destruct H end.

(** Read every comparison that was found true as one between real numbers. *)
Ltac comparisons :=
  conjuncts;
  repeat match goal with
  | H : equal _ _ = true |- _ => apply equal_iff in H
  | H : less _ _ = true |- _ => apply less_iff in H
  | H : at_most _ _ = true |- _ => apply at_most_iff in H
  | H : BigZ.eqb _ _ = true |- _ => apply Zr_eqb in H
  | H : BigZ.leb _ _ = true |- _ => apply Zr_leb in H
  | H : BigZ.ltb _ _ = true |- _ => apply Zr_ltb in H
  end;
  rewrite ?Qr_0, ?Qr_1, ?Zr_0 in *.

(** Keep proofs from unfolding the arithmetic. Computation is not affected. *)
Global Opaque Zr Qr.
Arguments BigZ.add : simpl never.
Arguments BigZ.mul : simpl never.
Arguments BigZ.opp : simpl never.
Arguments BigZ.abs : simpl never.
Arguments BigZ.eqb : simpl never.
Arguments BigZ.leb : simpl never.
Arguments BigZ.ltb : simpl never.
Arguments BigQ.add : simpl never.
Arguments BigQ.sub : simpl never.
Arguments BigQ.mul : simpl never.
Arguments BigQ.div : simpl never.
Arguments BigQ.opp : simpl never.
