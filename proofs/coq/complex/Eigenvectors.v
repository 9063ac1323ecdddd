(** * A Hermitian matrix has a greatest eigenvalue

    It is the supremum x of <v|Z|v> / <v|v>. The matrix x - Z is semidefinite, and comes as close to
    0 as one likes. Completing squares shows that it then reaches 0, so no compactness is needed. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.

(** A parabola through the origin that is never negative is level there. *)
Lemma no_linear_term a b : (forall t, 0 <= a * t ^ 2 + 2 * b * t) -> b = 0.
Proof.
  intros H. assert (Ha : 0 <= a) by (generalize (H 1) (H (-1)); lra).
  specialize (H (- b / (a + 1))). set (t := - b / (a + 1)) in H.
  assert (Hb : b = - t * (a + 1)) by (unfold t; field; lra). clearbody t. subst b.
  assert (t ^ 2 <= 0) by nra. replace t with 0 by nra. ring.
Qed.

Lemma cauchy_schwarz n u v : abs2 (inner n u v) <= norm2 n u * norm2 n v.
Proof.
  destruct (norm2_nonneg n u) as [Hu | Hu].
  - set (w i := (of_real (norm2 n u) * v i - inner n u v * u i)%C).
    assert (Hw : 0 <= re (inner n w w)) by (rewrite inner_self; apply norm2_nonneg).
    unfold w in Hw. rewrite inner_minus_left, !inner_minus_right, !inner_scale_left in Hw.
    rewrite !inner_scale_right, !inner_self, <- (inner_conj n u v) in Hw.
    apply (Rmult_le_reg_l _ _ _ Hu). revert Hw. parts. lra.
  - rewrite <- Hu. unfold inner. rewrite Csum_zero; [parts; lra | ].
    intros i Hi%in_levels. rewrite (norm2_zero n u i) by easy. by_parts.
Qed.

Lemma expectation_bounded n Z : exists K, forall v, expectation n Z v <= K * norm2 n v.
Proof.
  exists (\sum_(i < n) (1 + norm2 n (fun j => Cconj (Z i j)))). intros v.
  rewrite Rmult_comm, <- sum_scale. apply sum_levels_le. intros i Hi.
  assert (Hrow := cauchy_schwarz n (fun j => Cconj (Z i j)) v).
  replace (inner n _ v) with (times n Z v i) in Hrow by (apply Csum_ext; intros; by_parts).
  assert (Hentry := abs2_le_norm2 n v i Hi). revert Hrow Hentry.
  generalize (times n Z v i) (v i). intros z w.
  generalize (abs2_nonneg (z - w)) (abs2_nonneg z) (abs2_nonneg w). parts. lra.
Qed.

Lemma null_vector n Z v i :
  hermitian n Z -> semidefinite n Z -> expectation n Z v = 0 -> (i < n)%nat -> times n Z v i = C0.
Proof.
  intros HZ Hsign Hv. apply norm2_zero, (no_linear_term (expectation n Z (times n Z v))). intros t.
  generalize (Hsign (fun j => of_real t * times n Z v j + v j)%C).
  rewrite expectation_plus, expectation_scale, inner_scale_left, inner_self, Hv by easy. parts. lra.
Qed.

(** ** Completing the square in the last variable *)

(** Z - c |a><a| *)
Definition deflated (Z : matrix) (c : R) (a : ket) : matrix :=
  fun i j => (Z i j - of_real c * a i * Cconj (a j))%C.

Lemma hermitian_deflated n Z c a : hermitian n Z -> hermitian n (deflated Z c a).
Proof. intros HZ i j Hi Hj. unfold deflated. rewrite (HZ i j) by easy. by_parts. Qed.

Lemma expectation_deflated n Z c a v :
  expectation n (deflated Z c a) v = expectation n Z v - c * abs2 (inner n a v).
Proof.
  unfold expectation.
  rewrite (inner_ext n v v _ (fun i => times n Z v i - of_real c * inner n a v * a i)%C);
    [ | easy | ].
  - rewrite inner_minus_right, inner_scale_right, <- (inner_conj n a v). parts. ring.
  - intros i _. unfold times, inner, deflated.
    rewrite <- Csum_scale, <- Csum_scale_right, <- Csum_minus. apply Csum_ext. intros. ring.
Qed.

Lemma expectation_last n Z v :
  hermitian (S n) Z ->
  expectation (S n) Z v
  = expectation n Z v + 2 * re (Cconj (v n) * inner n (fun i => Z i n) v) + re (Z n n) * abs2 (v n).
Proof.
  intros HZ. unfold expectation. unfold inner at 1. rewrite Csum_last.
  fold (inner n v (times (S n) Z v)).
  rewrite (inner_ext n v v _ (fun i => times n Z v i + v n * Z i n)%C); [ | easy | ].
  - rewrite inner_plus_right, inner_scale_right, <- (inner_conj n (fun i => Z i n) v).
    replace (times (S n) Z v n) with (inner n (fun i => Z i n) v + Z n n * v n)%C; [parts; ring | ].
    unfold times. rewrite Csum_last. f_equal. apply Csum_levels_ext. intros i Hi.
    rewrite (HZ i n) by lia. reflexivity.
  - intros i _. unfold times. rewrite Csum_last. ring.
Qed.

Definition singular (n : nat) (Z : matrix) : Prop :=
  exists v, 0 < norm2 n v /\ expectation n Z v = 0.
Definition coercive (n : nat) (Z : matrix) : Prop :=
  exists K, 0 <= K /\ forall v, norm2 n v <= K * expectation n Z v.

Section LastVariable.
  Context (n : nat) (Z : matrix) (HZ : hermitian (S n) Z).
  Let pivot := re (Z n n).
  Let column : ket := fun i => Z i n.
  Let shift (v : ket) : complex := (of_real (/ pivot) * inner n column v)%C.
  Definition schur_complement : matrix := deflated Z (/ pivot) column.

  Lemma expectation_last_level : expectation (S n) Z (Cdelta n) = pivot.
  Proof.
    unfold expectation, times. rewrite inner_delta, (Csum_at_level n), Cdelta_same; auto.
    - parts. fold pivot. ring.
    - intros i _ Hi. rewrite Cdelta_other by auto. ring.
  Qed.

  Context (Hpivot : 0 < pivot).

  Lemma square_completed v :
    expectation (S n) Z v = expectation n schur_complement v + pivot * abs2 (v n + shift v).
  Proof.
    unfold schur_complement, shift. rewrite expectation_last, expectation_deflated by easy.
    fold pivot column. parts. field. lra.
  Qed.

  (** The last entry can be chosen so that the square vanishes. *)
  Lemma square_vanishes v :
    exists w, norm2 n v <= norm2 (S n) w /\
              expectation (S n) Z w = expectation n schur_complement v.
  Proof.
    set (w i := if Nat.eqb i n then (- shift v)%C else v i). exists w.
    assert (Hw : forall i, (i < n)%nat -> w i = v i).
    { intros i Hi. unfold w. destruct (Nat.eqb_spec i n); [lia | easy]. }
    split.
    - unfold norm2. rewrite sum_last.
      rewrite (sum_levels_ext n (fun i => abs2 (w i)) (fun i => abs2 (v i))).
      + generalize (abs2_nonneg (w n)). lra.
      + intros i Hi. now rewrite Hw.
    - rewrite square_completed, (expectation_ext n _ w v Hw). unfold shift.
      rewrite (inner_ext n column column w v) by easy. unfold w, shift. rewrite Nat.eqb_refl.
      parts. ring.
  Qed.

  Lemma coercive_by_complement :
    semidefinite n schur_complement -> coercive n schur_complement -> coercive (S n) Z.
  Proof.
    intros Hsign (K & HK & Hbound). set (c := abs2 (of_real (/ pivot)) * norm2 n column).
    assert (Hc : 0 <= c) by (apply Rmult_le_pos; auto using abs2_nonneg, norm2_nonneg).
    assert (Hinverse := Rinv_0_lt_compat _ Hpivot).
    exists ((1 + 2 * c) * K + 2 * / pivot). split; [nra | ]. intros v.
    assert (Hshift : abs2 (shift v) <= c * norm2 n v).
    { unfold shift, c. rewrite abs2_mult, Rmult_assoc.
      apply Rmult_le_compat_l; auto using abs2_nonneg, cauchy_schwarz. }
    assert (Hlast : abs2 (v n) <= 2 * abs2 (v n + shift v) + 2 * abs2 (shift v)).
    { generalize (shift v). intros s. generalize (abs2_nonneg (v n + s + s)). parts. lra. }
    rewrite square_completed. unfold norm2 at 1. rewrite sum_last. fold (norm2 n v).
    specialize (Hbound v). specialize (Hsign v). assert (Hsquare := abs2_nonneg (v n + shift v)).
    set (square := abs2 (v n + shift v)) in *. set (rest := expectation n schur_complement v) in *.
    assert (/ pivot * (pivot * square) = square) by (field; lra).
    assert (0 <= (1 + 2 * c) * K * (pivot * square)) by (repeat apply Rmult_le_pos; lra).
    assert (0 <= / pivot * rest) by nra. assert (c * norm2 n v <= c * (K * rest)) by nra. lra.
  Qed.
End LastVariable.

Theorem singular_or_coercive n : forall Z,
  hermitian n Z -> semidefinite n Z -> singular n Z \/ coercive n Z.
Proof.
  induction n as [ | n IH]; intros Z HZ Hsign.
  { right. exists 0. split; [lra | ]. intros v. unfold norm2. simpl. lra. }
  assert (Hpivot := Hsign (Cdelta n)). rewrite expectation_last_level in Hpivot.
  destruct Hpivot as [Hpivot | Hpivot].
  - assert (Hrest : semidefinite n (schur_complement n Z)).
    { intros v. now destruct (square_vanishes n Z HZ Hpivot v) as (w & _ & <-). }
    destruct (IH (schur_complement n Z)) as [(v & Hv & Hzero) | Hcoercive]; [ | easy | | ].
    + apply hermitian_deflated. intros i j Hi Hj. apply HZ; lia.
    + left. destruct (square_vanishes n Z HZ Hpivot v) as (w & Hw & E). exists w. lra.
    + right. now apply coercive_by_complement.
  - left. exists (Cdelta n). rewrite expectation_last_level, norm2_delta by auto. lra.
Qed.

(** ** The greatest eigenvalue *)

Definition eigenvector (n : nat) (Z : matrix) (x : R) (e : ket) : Prop :=
  forall i, (i < n)%nat -> times n Z e i = (of_real x * e i)%C.

Lemma rayleigh_supremum n Z :
  (0 < n)%nat ->
  exists x, (forall v, expectation n Z v <= x * norm2 n v) /\
            forall y, (forall v, expectation n Z v <= y * norm2 n v) -> x <= y.
Proof.
  intros Hn. set (quotient t := exists v, 0 < norm2 n v /\ expectation n Z v = t * norm2 n v).
  assert (Hupper : forall y, (forall v, expectation n Z v <= y * norm2 n v) ->
                             is_upper_bound quotient y).
  { intros y Hy t (v & Hv & E). specialize (Hy v). nra. }
  destruct (completeness quotient) as (x & Habove & Hleast).
  - destruct (expectation_bounded n Z) as [K HK]. exists K. auto.
  - exists (expectation n Z (Cdelta 0)), (Cdelta 0). rewrite norm2_delta by easy. lra.
  - exists x. split; [ | auto]. intros v. destruct (norm2_nonneg n v) as [Hv | Hv].
    + assert (E : expectation n Z v = expectation n Z v / norm2 n v * norm2 n v) by (field; lra).
      rewrite E. apply Rmult_le_compat_r; [lra | ]. apply Habove. now exists v.
    + destruct (expectation_bounded n Z) as [K HK]. specialize (HK v). rewrite <- Hv in *. lra.
Qed.

Lemma unit_eigenvector n Z x v :
  0 < norm2 n v -> eigenvector n Z x v -> exists e, norm2 n e = 1 /\ eigenvector n Z x e.
Proof.
  intros Hv Heigen. exists (fun i => of_real (sqrt (/ norm2 n v)) * v i)%C. split.
  - rewrite norm2_scale, abs2_real, pow2_sqrt; [field; lra | now apply Rlt_le, Rinv_0_lt_compat].
  - intros i Hi. rewrite times_scale, Heigen by easy. ring.
Qed.

Theorem greatest_eigenvalue n Z :
  (0 < n)%nat -> hermitian n Z ->
  exists x e, norm2 n e = 1 /\ eigenvector n Z x e /\ forall v, expectation n Z v <= x * norm2 n v.
Proof.
  intros Hn HZ. destruct (rayleigh_supremum n Z Hn) as (x & Habove & Hleast). exists x.
  set (gap i j := (diagonal (fun _ => x) i j - Z i j)%C).
  assert (Htimes : forall v i, (i < n)%nat ->
            times n gap v i = (of_real x * v i - times n Z v i)%C).
  { intros v i Hi. rewrite <- (times_diagonal n (fun _ => x) v i Hi). unfold times, gap.
    rewrite <- Csum_minus. apply Csum_ext. intros. ring. }
  assert (Hform : forall v, expectation n gap v = x * norm2 n v - expectation n Z v).
  { intros v. unfold expectation. rewrite (inner_ext n v v _ _ (fun _ _ => eq_refl) (Htimes v)).
    rewrite inner_minus_right, inner_scale_right, inner_self. parts. ring. }
  assert (Hgap : hermitian n gap).
  { intros i j Hi Hj. unfold gap. now rewrite Cconj_minus, <- HZ, <- (hermitian_diagonal n). }
  assert (Hsign : semidefinite n gap) by (intros v; rewrite Hform; specialize (Habove v); lra).
  destruct (singular_or_coercive n gap Hgap Hsign) as [(v & Hv & Hzero) | (K & HK & Hbound)].
  - destruct (unit_eigenvector n Z x v Hv) as (e & He & Heigen); [ | now exists e].
    intros i Hi. transitivity (times n Z v i + times n gap v i)%C.
    + rewrite (null_vector n gap) by easy. ring.
    + rewrite Htimes by easy. ring.
  - assert (Hstep : 0 < / (K + 1)) by (apply Rinv_0_lt_compat; lra).
    enough (x <= x - / (K + 1)) by lra. apply Hleast. intros v.
    enough (/ (K + 1) * norm2 n v <= expectation n gap v) by (rewrite Hform in *; lra).
    apply (Rmult_le_reg_l (K + 1)); [lra | ]. rewrite <- Rmult_assoc, Rinv_r by lra.
    generalize (Hbound v) (Hsign v). lra.
Qed.
