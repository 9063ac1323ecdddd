(** * Orthonormal bases, and the spectral theorem for semidefinite matrices *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Export Eigenvectors.

(** The kets e 0, ..., e (k - 1), on n levels. With k = n they are a basis. *)
Definition orthonormal (n k : nat) (e : nat -> ket) : Prop :=
  forall i j, (i < k)%nat -> (j < k)%nat -> inner n (e i) (e j) = Cdelta i j.

Definition combination (k : nat) (e : nat -> ket) (c : nat -> complex) : ket :=
  fun i => \csum_(j < k) (c j * e j i)%C.

Lemma inner_combination n k e c u :
  inner n u (combination k e c) = \csum_(j < k) (c j * inner n u (e j))%C.
Proof.
  unfold combination. rewrite inner_sum_right. apply Csum_ext. intros. apply inner_scale_right.
Qed.

Lemma standard_basis n : orthonormal n n Cdelta.
Proof. intros i j Hi _. now rewrite inner_delta, Cdelta_sym. Qed.

Section Orthonormal.
  Context (n k : nat) (e : nat -> ket) (He : orthonormal n k e).

  Lemma coefficient c j : (j < k)%nat -> inner n (e j) (combination k e c) = c j.
  Proof.
    intros Hj. rewrite inner_combination, <- (Csum_delta j k c Hj). apply Csum_levels_ext.
    intros i Hi. rewrite He by easy. ring.
  Qed.

  (** What is left of v when its parts along the e j are taken away. *)
  Definition residual (v : ket) : ket :=
    fun i => (v i - combination k e (fun j => inner n (e j) v) i)%C.

  Lemma residual_orthogonal v j : (j < k)%nat -> inner n (e j) (residual v) = C0.
  Proof. intros Hj. unfold residual. rewrite inner_minus_right, coefficient by easy. ring. Qed.

  Lemma bessel v : norm2 n (residual v) = norm2 n v - \sum_(j < k) abs2 (inner n (e j) v).
  Proof.
    assert (E : inner n (residual v) (residual v) = Cconj (inner n v (residual v))).
    { unfold residual at 2.
      rewrite inner_minus_right, inner_combination, Csum_zero, inner_conj; [ring | ].
      intros j Hj%in_levels.
      rewrite <- (inner_conj n (e j) (residual v)), residual_orthogonal by easy. by_parts. }
    unfold residual at 3 in E. rewrite inner_minus_right, inner_combination, !inner_self in E.
    apply (f_equal re) in E. cbn [re of_real Cconj Cminus Csum] in E. rewrite E. f_equal.
    apply sum_ext. intros j _. rewrite <- (inner_conj n (e j) v). parts. ring.
  Qed.

  (** The trace of the projection away from the e j. *)
  Lemma residual_trace : \sum_(i < n) norm2 n (residual (Cdelta i)) = INR n - INR k.
  Proof.
    enough (E : \sum_(i < n) (norm2 n (residual (Cdelta i)) + \sum_(j < k) abs2 (e j i)) = INR n).
    { rewrite sum_plus, sum_swap, (sum_levels_ext k _ (fun _ => 1)), sum_ones in E; [lra | ].
      intros j Hj. generalize (He j j Hj Hj). rewrite inner_self, Cdelta_same. now intros [= ]. }
    rewrite <- sum_ones. apply sum_levels_ext. intros i Hi. rewrite bessel, norm2_delta by easy.
    rewrite (sum_ext _ (fun j => abs2 (e j i))); [ring | ].
    intros j _. rewrite <- inner_conj, inner_delta by easy. parts. ring.
  Qed.

  Lemma room_for_more :
    (k < n)%nat -> exists v, 0 < norm2 n v /\ forall j, (j < k)%nat -> inner n (e j) v = C0.
  Proof.
    intros Hk%lt_INR. assert (Htrace : 0 < \sum_(i < n) norm2 n (residual (Cdelta i)))
      by (rewrite residual_trace; lra).
    induction (seq 0 n) as [ | i l IH]; simpl in Htrace; [lra | ].
    destruct (norm2_nonneg n (residual (Cdelta i))); [eauto using residual_orthogonal | ].
    apply IH. lra.
  Qed.
End Orthonormal.

Section Basis.
  Context (n : nat) (e : nat -> ket) (He : orthonormal n n e).

  Lemma resolution i j :
    (i < n)%nat -> (j < n)%nat -> \csum_(k < n) (e k i * Cconj (e k j))%C = Cdelta i j.
  Proof.
    intros Hi Hj. assert (Hzero : residual n n e (Cdelta j) i = C0).
    { apply (norm2_zero n); [ | easy]. apply Rle_antisym; [ | apply norm2_nonneg].
      replace 0 with (INR n - INR n) by ring. rewrite <- (residual_trace n n e He).
      apply (term_le_sum (fun j => norm2 n (residual n n e (Cdelta j))));
        [intros; apply norm2_nonneg | now apply in_levels]. }
    transitivity (Cdelta j i - residual n n e (Cdelta j) i)%C; [ | rewrite Hzero, Cdelta_sym; ring].
    unfold residual. ring_simplify. apply Csum_ext. intros k _.
    rewrite <- inner_conj, inner_delta by easy. ring.
  Qed.

  Lemma expansion v i : (i < n)%nat -> v i = combination n e (fun k => inner n (e k) v) i.
  Proof.
    intros Hi. rewrite <- (Csum_delta i n v Hi). unfold combination, inner.
    erewrite (Csum_ext (fun k => _ * e k i)%C) by (intros; symmetry; apply Csum_scale_right).
    rewrite Csum_swap. apply Csum_levels_ext. intros j Hj.
    rewrite <- resolution, <- Csum_scale_right by easy. apply Csum_ext. intros. ring.
  Qed.

  Lemma inner_in_basis u v :
    inner n u v = \csum_(k < n) (Cconj (inner n (e k) u) * inner n (e k) v)%C.
  Proof.
    rewrite (inner_ext n u u v _ (fun _ _ => eq_refl) (expansion v)), inner_combination.
    apply Csum_ext. intros. rewrite inner_conj. ring.
  Qed.

  Lemma parseval v : norm2 n v = \sum_(k < n) abs2 (inner n (e k) v).
  Proof.
    change (norm2 n v) with (re (of_real (norm2 n v))). rewrite <- inner_self, inner_in_basis.
    apply sum_ext. intros. parts. ring.
  Qed.

  Context (Z : matrix) (x : nat -> R) (HZ : hermitian n Z)
          (Hx : forall k, (k < n)%nat -> eigenvector n Z (x k) (e k)).

  Lemma expectation_in_basis v : expectation n Z v = \sum_(k < n) x k * abs2 (inner n (e k) v).
  Proof.
    unfold expectation. rewrite inner_in_basis. apply sum_levels_ext. intros k Hk.
    rewrite <- hermitian_inner, (inner_ext n _ _ v v (Hx k Hk)), inner_scale_left by easy.
    parts. ring.
  Qed.

  Lemma matrix_in_basis i j :
    (i < n)%nat -> (j < n)%nat -> Z i j = \csum_(k < n) (of_real (x k) * e k i * Cconj (e k j))%C.
  Proof.
    intros Hi Hj. rewrite (expansion (fun i => Z i j) i Hi). apply Csum_levels_ext. intros k Hk.
    replace (inner n (e k) _) with (Cconj (times n Z (e k) j)); [rewrite Hx by easy; by_parts | ].
    unfold times. rewrite Cconj_Csum. apply Csum_levels_ext. intros l Hl.
    rewrite (HZ j l) by easy. by_parts.
  Qed.
End Basis.

(** ** The spectral theorem

    Lower each eigenvalue found so far to -1. The greatest eigenvalue of what is left is not
    negative, so its eigenvector is a new one. *)

Definition eigensystem (n k : nat) (Z : matrix) (e : nat -> ket) (x : nat -> R) : Prop :=
  orthonormal n k e /\ (forall j, (j < k)%nat -> 0 <= x j) /\
  forall j, (j < k)%nat -> eigenvector n Z (x j) (e j).

Lemma next_eigenvector n k Z e x :
  hermitian n Z -> semidefinite n Z -> (k < n)%nat -> eigensystem n k Z e x ->
  exists y u, 0 <= y /\ norm2 n u = 1 /\ eigenvector n Z y u /\
              forall j, (j < k)%nat -> inner n (e j) u = C0.
Proof.
  intros HZ Hsign Hk (He & _ & Hx).
  set (D i l := (Z i l - \csum_(j < k) (of_real (x j + 1) * e j i * Cconj (e j l)))%C).
  assert (Htimes : forall v i, times n D v i =
            (times n Z v i - combination k e (fun j => of_real (x j + 1) * inner n (e j) v) i)%C).
  { intros v i. unfold combination, inner, times, D.
    erewrite (Csum_ext _ _ (seq 0 k)) by (intros; now rewrite <- Csum_scale, <- Csum_scale_right).
    rewrite Csum_swap, <- Csum_minus. apply Csum_ext. intros l _.
    rewrite Cmult_minus_right, <- Csum_scale_right. f_equal.
    apply Csum_ext. intros. ring. }
  assert (Hsame : forall v i, (forall j, (j < k)%nat -> inner n (e j) v = C0) ->
                              times n D v i = times n Z v i).
  { intros v i Hv. rewrite Htimes. unfold combination. rewrite Csum_zero; [ring | ].
    intros j Hj%in_levels. rewrite Hv by easy. ring. }
  destruct (greatest_eigenvalue n D) as (y & u & Hu & Heigen & Hgreatest); [lia | | ].
  { intros i l Hi Hl. unfold D. rewrite Cconj_minus, Cconj_Csum, (HZ i l) by easy. f_equal.
    apply Csum_ext. intros. by_parts. }
  assert (Hy : 0 <= y).
  { destruct (room_for_more n k e He Hk) as (v & Hv & Hnew). generalize (Hsign v) (Hgreatest v).
    unfold expectation. rewrite (inner_ext n v v (times n D v) (times n Z v)) by auto. nra. }
  assert (Hnew : forall j, (j < k)%nat -> inner n (e j) u = C0).
  { intros j Hj. assert (E := inner_ext n (e j) _ _ _ (fun _ _ => eq_refl) Heigen).
    rewrite (inner_ext n (e j) _ _ _ (fun _ _ => eq_refl) (fun i _ => Htimes u i)) in E.
    rewrite inner_minus_right, coefficient, <- hermitian_inner in E by easy.
    rewrite (inner_ext n _ _ u u (Hx j Hj)), inner_scale_left, inner_scale_right in E by easy.
    generalize (f_equal re E) (f_equal im E). parts. intros. apply complex_eq; parts; nra. }
  exists y, u. repeat split; try easy. intros i Hi. rewrite <- Hsame; auto.
Qed.

Theorem spectral_theorem n Z :
  hermitian n Z -> semidefinite n Z -> exists e x, eigensystem n n Z e x.
Proof.
  intros HZ Hsign. enough (forall k, (k <= n)%nat -> exists e x, eigensystem n k Z e x) by auto.
  induction k as [ | k IH]; intros Hk.
  { exists Cdelta, (fun _ => 0). now repeat split. }
  destruct IH as (e & x & Hsystem); [lia | ].
  destruct (next_eigenvector n k Z e x) as (y & u & Hy & Hu & Heigen & Hnew); try easy.
  destruct Hsystem as (He & Hsigns & Hx).
  exists (fun j => if Nat.eqb j k then u else e j), (fun j => if Nat.eqb j k then y else x j).
  split; [ | split]; intros j; destruct (Nat.eqb_spec j k) as [-> | ]; try easy.
  - intros l _ Hl. destruct (Nat.eqb_spec l k) as [-> | ].
    + now rewrite inner_self, Hu, Cdelta_same.
    + rewrite <- inner_conj, Hnew, Cdelta_other by lia. by_parts.
  - intros l Hj Hl. destruct (Nat.eqb_spec l k) as [-> | ].
    + now rewrite Hnew, Cdelta_other by lia.
    + apply He; lia.
  - intros Hj. apply Hsigns. lia.
  - intros Hj. apply Hx. lia.
Qed.
