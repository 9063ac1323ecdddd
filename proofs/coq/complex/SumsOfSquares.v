(** * A semidefinite Hermitian form is a sum of squares

    Complete the square in the last level, and go on with the Schur complement. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums ComplexNumbers InnerProducts.

Definition extended (n : nat) (v : ket) (last : complex) : ket :=
  fun i => if Nat.eqb i n then last else v i.

Lemma extended_last n v z : extended n v z n = z.
Proof. unfold extended. now rewrite Nat.eqb_refl. Qed.

Lemma extended_before n v z i : (i < n)%nat -> extended n v z i = v i.
Proof. unfold extended. destruct (Nat.eqb_spec i n); [lia | easy]. Qed.

Section LastLevel.
  Variables (n : nat) (Z : matrix).
  Hypotheses (Hhermitian : hermitian (S n) Z) (Hsemidefinite : semidefinite (S n) Z).

  Let corner : R := re (Z n n).
  Let column : ket := fun i => Z i n.

  Lemma expectation_last v :
    expectation (S n) Z v =
    expectation n Z v + 2 * re (Cconj (v n) * inner n column v) + corner * abs2 (v n).
  Proof.
    assert (Hrow : times n Z v n = inner n column v).
    { apply Csum_levels_ext. intros j Hj. now rewrite (Hhermitian j n) by lia. }
    unfold expectation, inner at 1. rewrite Csum_last.
    rewrite (Csum_ext _ (fun i => Cconj (v i) * times n Z v i + Cconj (v i) * column i * v n)%C)
      by (intros; unfold times, column; rewrite Csum_last; ring).
    rewrite Csum_plus, Csum_scale_right. fold (inner n v (times n Z v)) (inner n v column).
    unfold times at 2. rewrite Csum_last. fold (times n Z v n).
    rewrite Hrow, <- (inner_conj n column v). unfold corner. parts. ring.
  Qed.

  Lemma any_last_level v z :
    0 <= expectation n Z v + 2 * re (Cconj z * inner n column v) + corner * abs2 z.
  Proof.
    generalize (Hsemidefinite (extended n v z)). rewrite expectation_last, extended_last.
    rewrite (expectation_ext n Z _ v), (inner_ext n column column _ v); auto using extended_before.
  Qed.

  Lemma corner_nonneg : 0 <= corner.
  Proof.
    generalize (any_last_level (fun i => C0 * C0)%C C1).
    rewrite expectation_scale, inner_scale_right. parts. lra.
  Qed.

  Lemma column_of_zero_corner v : corner = 0 -> inner n column v = C0.
  Proof.
    intros Hzero. apply abs2_zero. set (b := inner n column v).
    destruct (Req_dec (abs2 b) 0) as [ | Hb]; [easy | exfalso].
    set (t := - (expectation n Z v + 1) / (2 * abs2 b)).
    assert (Ht : 2 * t * abs2 b = - (expectation n Z v + 1)) by (unfold t; now field).
    revert Ht. generalize (any_last_level v (of_real t * b)). fold b. rewrite Hzero. parts. lra.
  Qed.

  (** Where the corner is 0 so is its inverse, and nothing is subtracted. *)
  Definition complement : matrix :=
    fun i j => (Z i j - of_real (/ corner) * column i * Cconj (column j))%C.

  Lemma expectation_complement v :
    expectation n complement v = expectation n Z v - abs2 (inner n column v) / corner.
  Proof.
    unfold expectation.
    rewrite (inner_ext n v v _
               (fun i => times n Z v i - (of_real (/ corner) * inner n column v) * column i)%C).
    - rewrite inner_minus_right, inner_scale_right, <- (inner_conj n column v).
      unfold Rdiv. parts. ring.
    - easy.
    - intros i _. unfold times, inner, complement.
      rewrite <- Csum_scale, <- Csum_scale_right, <- Csum_minus. apply Csum_ext. intros. ring.
  Qed.

  Lemma complement_hermitian : hermitian n complement.
  Proof. intros i j Hi Hj. unfold complement. rewrite (Hhermitian i j) by lia. by_parts. Qed.

  Lemma complement_semidefinite : semidefinite n complement.
  Proof.
    intros v. rewrite expectation_complement.
    refine (Rle_trans _ _ _ (any_last_level v (of_real (- / corner) * inner n column v)) _).
    apply Req_le. destruct (Req_dec corner 0) as [Hzero | Hcorner]; [ | parts; now field].
    rewrite column_of_zero_corner by easy. unfold Rdiv. parts. ring.
  Qed.

  Lemma square_completed :
    exists u, forall v, expectation (S n) Z v = abs2 (inner (S n) u v) + expectation n complement v.
  Proof.
    exists (fun i => of_real (sqrt (/ corner)) * extended n column (of_real corner) i)%C. intros v.
    rewrite expectation_last, expectation_complement, inner_scale_left, abs2_mult, Cconj_real.
    unfold inner at 2. rewrite abs2_real, Csum_last, extended_last.
    rewrite (Csum_levels_ext n _ (fun i => Cconj (column i) * v i)%C)
      by (intros; now rewrite extended_before).
    fold (inner n column v). destruct corner_nonneg as [Hcorner | Hzero].
    - rewrite pow2_sqrt by auto using Rlt_le, Rinv_0_lt_compat. parts. field. lra.
    - rewrite column_of_zero_corner, <- Hzero by easy. unfold Rdiv. parts. ring.
  Qed.
End LastLevel.

Theorem sum_of_squares n :
  forall Z, hermitian n Z -> semidefinite n Z ->
  exists us, forall v, expectation n Z v = sum (fun u => abs2 (inner n u v)) us.
Proof.
  induction n as [ | n IH]; intros Z HZ Hsign; [now exists [] | ].
  destruct (square_completed n Z HZ Hsign) as [u Hu].
  destruct (IH _ (complement_hermitian n Z HZ) (complement_semidefinite n Z HZ Hsign)) as [us Hus].
  exists (u :: map (fun w => extended n w C0) us). intros v.
  rewrite Hu, Hus. apply Rplus_eq_compat_l. symmetry. etransitivity; [apply sum_map | ].
  apply sum_ext. intros w _. f_equal. unfold inner at 1. rewrite Csum_last, extended_last.
  rewrite (Csum_levels_ext n _ (fun i => Cconj (w i) * v i)%C)
    by (intros; now rewrite extended_before).
  fold (inner n w v). by_parts.
Qed.
