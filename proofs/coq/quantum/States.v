(** * A state of all three registers, as one player sees it: a vector for each level of the other *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import QuantumDefinitions Sums Enumerations Turns.

Definition slice (p : player) (psi : state) (k : nat) : vector :=
  fun i m => match p with Alice => psi i m k | Bob => psi k m i end.

Lemma slice_turn n M p T psi k :
  slice p (take_turn n M psi (p, T)) k = image (n p) M T (slice p psi k).
Proof. now destruct p. Qed.

Section Means.
  Variables (n : player -> nat) (M : nat).

  (** The expectation of g (p's level) * h (the opponent's level). *)
  Definition mean (p : player) (g h : nat -> R) (psi : state) : R :=
    \sum_(k < n (opponent p)) h k * weighed (n p) M g (slice p psi k).

  Lemma mean_expanded p g h psi :
    mean p g h psi =
    \sum_(k < n (opponent p)) \sum_(i < n p) h k * g i * (\sum_(m < M) slice p psi k i m ^ 2).
  Proof.
    apply sum_ext. intros k _. unfold weighed. rewrite <- sum_scale. apply sum_ext. intros. ring.
  Qed.

  Lemma mean_opponent p g h psi : mean p g h psi = mean (opponent p) h g psi.
  Proof.
    rewrite !mean_expanded, sum_swap.
    destruct p; do 2 (apply sum_ext; intros ? _); f_equal; apply Rmult_comm.
  Qed.

  (** An inequality for vectors holds for states, whatever the size of the opponent's register. *)
  Lemma mean_turn p T g g' h c psi :
    (forall k, 0 <= h k) ->
    (forall v, weighed (n p) M g' (image (n p) M T v) <= c * weighed (n p) M g v) ->
    mean p g' h (take_turn n M psi (p, T)) <= c * mean p g h psi.
  Proof.
    intros Hh HT. unfold mean. rewrite <- sum_scale. apply sum_le. intros k _. rewrite slice_turn.
    generalize (Rmult_le_compat_l _ _ _ (Hh k) (HT (slice p psi k))). lra.
  Qed.

  (** No turn of the opponent's can raise the expectation of a function of p's register. *)
  Theorem no_signalling p T g psi :
    (forall i, 0 <= g i) -> contraction (n (opponent p)) M T ->
    mean p g (fun _ => 1) (take_turn n M psi (opponent p, T)) <= mean p g (fun _ => 1) psi.
  Proof.
    intros Hg HT. rewrite !(mean_opponent p), <- Rmult_1_l. apply mean_turn; [easy | ].
    intros v. now rewrite !weighed_one, Rmult_1_l.
  Qed.

  Lemma mean_nonneg p g psi : (forall i, 0 <= g i) -> 0 <= mean p g (fun _ => 1) psi.
  Proof.
    intros Hg. rewrite mean_expanded. do 2 (apply sum_nonneg; intros ? _).
    auto using Rmult_le_pos, Rle_0_1, sum_nonneg, pow2_ge_0.
  Qed.

  Lemma mean_initial p g :
    (forall p, 0 < n p)%nat -> (0 < M)%nat -> mean p g (fun _ => 1) initial_state = g O.
  Proof.
    intros Hn HM. rewrite mean_expanded.
    assert (Hzero : forall k i m, (k, i, m) <> (O, O, O) -> slice p initial_state k i m ^ 2 = 0).
    { intros [ | k] [ | i] [ | m] H; [easy | destruct p; simpl; ring .. ]. }
    rewrite !(sum_at_level 0); auto; [destruct p; simpl; ring | intros .. ].
    - apply Hzero. congruence.
    - rewrite sum_zero; [ring | ]. intros. apply Hzero. congruence.
    - apply sum_zero. intros. rewrite sum_zero; [ring | ]. intros. apply Hzero. congruence.
  Qed.
End Means.

(** A bound on f in terms of p's level bounds its expectation. *)
Lemma expected_le P f p g :
  (forall a b, f (verdict P Alice a) (verdict P Bob b) <= g (if p : player then a else b)) ->
  expected P f <= mean (levels P) (message_levels P) p g (fun _ => 1) (final_state P).
Proof.
  intros H. rewrite mean_expanded. unfold expected.
  destruct p; [rewrite sum_swap | ]; do 2 (apply sum_le; intros ? _); rewrite Rmult_1_l;
    (apply Rmult_le_compat_r; [auto using sum_nonneg, pow2_ge_0 | apply H]).
Qed.
