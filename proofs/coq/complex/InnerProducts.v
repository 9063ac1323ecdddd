(** * Inner products and Hermitian matrices on one register

    A register has n levels. A [ket] or a [matrix] has entries beyond them, which nothing reads. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers.

Definition ket := nat -> complex.
Definition matrix := nat -> nat -> complex.

Definition inner (n : nat) (u v : ket) : complex := \csum_(i < n) (Cconj (u i) * v i)%C.
Definition norm2 (n : nat) (v : ket) : R := \sum_(i < n) abs2 (v i).
Definition times (n : nat) (Z : matrix) (v : ket) : ket := fun i => \csum_(j < n) (Z i j * v j)%C.

Definition hermitian (n : nat) (Z : matrix) : Prop :=
  forall i j, (i < n)%nat -> (j < n)%nat -> Z j i = Cconj (Z i j).
Definition diagonal (x : nat -> R) : matrix := fun i j => (Cdelta i j * of_real (x i))%C.

(** The Hermitian form <v|Z|v>. *)
Definition expectation (n : nat) (Z : matrix) (v : ket) : R := re (inner n v (times n Z v)).
Definition semidefinite (n : nat) (Z : matrix) : Prop := forall v, 0 <= expectation n Z v.

(** ** Inner products *)

Lemma inner_ext n u u' v v' :
  (forall i, (i < n)%nat -> u i = u' i) -> (forall i, (i < n)%nat -> v i = v' i) ->
  inner n u v = inner n u' v'.
Proof. intros Hu Hv. apply Csum_levels_ext. intros i Hi. now rewrite Hu, Hv. Qed.

Lemma inner_conj n u v : Cconj (inner n u v) = inner n v u.
Proof. unfold inner. rewrite Cconj_Csum. apply Csum_ext. intros. by_parts. Qed.

Lemma inner_self n v : inner n v v = of_real (norm2 n v).
Proof. unfold norm2. rewrite <- Csum_real. apply Csum_ext. intros. apply Cconj_times_self. Qed.

Lemma inner_plus_right n u v w : inner n u (fun i => v i + w i)%C = (inner n u v + inner n u w)%C.
Proof. unfold inner. rewrite <- Csum_plus. apply Csum_ext. intros. ring. Qed.

Lemma inner_plus_left n u v w : inner n (fun i => u i + v i)%C w = (inner n u w + inner n v w)%C.
Proof. now rewrite <- inner_conj, inner_plus_right, Cconj_plus, !inner_conj. Qed.

Lemma inner_minus_right n u v w : inner n u (fun i => v i - w i)%C = (inner n u v - inner n u w)%C.
Proof. unfold inner. rewrite <- Csum_minus. apply Csum_ext. intros. ring. Qed.

Lemma inner_minus_left n u v w : inner n (fun i => u i - v i)%C w = (inner n u w - inner n v w)%C.
Proof. now rewrite <- inner_conj, inner_minus_right, Cconj_minus, !inner_conj. Qed.

Lemma inner_scale_right n c u v : inner n u (fun i => c * v i)%C = (c * inner n u v)%C.
Proof. unfold inner. rewrite <- Csum_scale. apply Csum_ext. intros. ring. Qed.

Lemma inner_scale_left n c u v : inner n (fun i => c * u i)%C v = (Cconj c * inner n u v)%C.
Proof. now rewrite <- inner_conj, inner_scale_right, Cconj_mult, inner_conj. Qed.

Lemma inner_sum_right {A} n u (v : A -> ket) l :
  inner n u (fun i => Csum (fun a => v a i) l) = Csum (fun a => inner n u (v a)) l.
Proof. unfold inner. rewrite Csum_swap. apply Csum_ext. intros. now rewrite Csum_scale. Qed.

Lemma inner_delta n j v : (j < n)%nat -> inner n (Cdelta j) v = v j.
Proof.
  intros Hj. rewrite <- (Csum_delta j n v Hj). apply Csum_ext. intros. unfold Cdelta. by_parts.
Qed.

Lemma norm2_nonneg n v : 0 <= norm2 n v.
Proof. apply sum_nonneg. intros. apply abs2_nonneg. Qed.

Lemma abs2_le_norm2 n v i : (i < n)%nat -> abs2 (v i) <= norm2 n v.
Proof. intros Hi%in_levels. apply (term_le_sum (fun i => abs2 (v i))); auto using abs2_nonneg. Qed.

Lemma norm2_zero n v i : norm2 n v = 0 -> (i < n)%nat -> v i = C0.
Proof.
  intros Hv Hi%(abs2_le_norm2 n v). apply abs2_zero. generalize (abs2_nonneg (v i)). lra.
Qed.

Lemma norm2_delta n j : (j < n)%nat -> norm2 n (Cdelta j) = 1.
Proof.
  intros Hj. generalize (inner_self n (Cdelta j)). rewrite inner_delta, Cdelta_same by easy.
  now intros [= ].
Qed.

Lemma norm2_scale n c v : norm2 n (fun i => c * v i)%C = abs2 c * norm2 n v.
Proof. unfold norm2. rewrite <- sum_scale. apply sum_ext. intros. apply abs2_mult. Qed.

(** ** Matrices *)

Lemma times_ext n Z u v i : (forall j, (j < n)%nat -> u j = v j) -> times n Z u i = times n Z v i.
Proof. intros H. apply Csum_levels_ext. intros j Hj. now rewrite H. Qed.

Lemma times_plus n Z u v i :
  times n Z (fun j => u j + v j)%C i = (times n Z u i + times n Z v i)%C.
Proof. unfold times. rewrite <- Csum_plus. apply Csum_ext. intros. ring. Qed.

Lemma times_scale n Z c v i : times n Z (fun j => c * v j)%C i = (c * times n Z v i)%C.
Proof. unfold times. rewrite <- Csum_scale. apply Csum_ext. intros. ring. Qed.

Lemma times_diagonal n x v i : (i < n)%nat -> times n (diagonal x) v i = (of_real (x i) * v i)%C.
Proof.
  intros Hi. rewrite <- (Csum_delta i n (fun j => of_real (x i) * v j)%C Hi).
  apply Csum_ext. intros. unfold diagonal. ring.
Qed.

Lemma hermitian_diagonal n x : hermitian n (diagonal x).
Proof.
  intros i j _ _. unfold diagonal.
  destruct (Nat.eq_dec i j) as [-> | ]; rewrite ?Cdelta_same, ?Cdelta_other by auto; by_parts.
Qed.

Lemma hermitian_inner n Z u v : hermitian n Z -> inner n (times n Z u) v = inner n u (times n Z v).
Proof.
  intros HZ. unfold times at 2. rewrite inner_sum_right. apply Csum_levels_ext. intros j Hj.
  unfold times. rewrite Cconj_Csum, <- Csum_scale_right. apply Csum_levels_ext. intros i Hi.
  rewrite (HZ i j) by easy. by_parts.
Qed.

(** ** Hermitian forms *)

Lemma expectation_ext n Z u v :
  (forall i, (i < n)%nat -> u i = v i) -> expectation n Z u = expectation n Z v.
Proof. intros H. unfold expectation. f_equal. apply inner_ext; auto using times_ext. Qed.

Lemma expectation_diagonal n x v : expectation n (diagonal x) v = \sum_(i < n) x i * abs2 (v i).
Proof. apply sum_levels_ext. intros i Hi. rewrite times_diagonal by easy. parts. ring. Qed.

Lemma expectation_scale n Z c v :
  expectation n Z (fun i => c * v i)%C = abs2 c * expectation n Z v.
Proof.
  unfold expectation. rewrite (inner_ext n _ _ _ _ (fun _ _ => eq_refl)
                                 (fun i _ => times_scale n Z c v i)).
  rewrite inner_scale_left, inner_scale_right. parts. ring.
Qed.

Lemma expectation_plus n Z u v :
  hermitian n Z ->
  expectation n Z (fun i => u i + v i)%C
  = expectation n Z u + 2 * re (inner n u (times n Z v)) + expectation n Z v.
Proof.
  intros HZ. unfold expectation.
  rewrite (inner_ext n _ _ _ _ (fun _ _ => eq_refl) (fun i _ => times_plus n Z u v i)).
  rewrite inner_plus_left, !inner_plus_right, <- (inner_conj n (times n Z u) v).
  rewrite (hermitian_inner n Z u v HZ). parts. ring.
Qed.
