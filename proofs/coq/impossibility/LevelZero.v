(** * Registers that are still at level 0

    An observable X has one mean there, and the constant observable of that value does as well as X,
    once the state has been cut down to its part at level 0. *)

From Coq Require Import Lra.
From PenTIPG Require Import ComplexDefinitions Sums ComplexNumbers InnerProducts DualSolutions.
From PenTIPG Require Import Contractions Observables.
Import Complex.

Definition constant (x : R) : observable := by_level (fun _ => x).

(** The part of v in which the register is at level 0, and the part in which the message is too. *)
Definition register_at_0 (v : vector) : vector := fun i m => (Cdelta 0 i * v 0%nat m)%C.
Definition both_at_0 (v : vector) : vector := fun i m => (v 0%nat 0%nat * ground i m)%C.

Section LevelZero.
  Context (n M : nat) (Hn : (0 < n)%nat) (HM : (0 < M)%nat).

  Lemma mean_of_constant x v : mean_value n M (constant x) v = x * squared_norm n M v.
  Proof. unfold mean_value, constant. rewrite mean_by_level. apply sum_scale. Qed.

  Lemma level_0_part v : norm2 M (v 0%nat) <= squared_norm n M v.
  Proof.
    rewrite squared_norm_by_message. apply sum_le. intros m _.
    now apply (abs2_le_norm2 n (fun i => v i m)).
  Qed.

  Lemma chance_product X (u w : ket) k :
    chance n M X (fun i m => u i * w m)%C k = abs2 (inner n (axis X k) u) * norm2 M w.
  Proof.
    unfold norm2. rewrite <- sum_scale. apply sum_ext. intros m _. rewrite <- abs2_mult. f_equal.
    unfold inner. rewrite <- Csum_scale_right. apply Csum_ext. intros. ring.
  Qed.

  Lemma mean_register_at_0 X v :
    mean_value n M X (register_at_0 v) = norm2 M (v 0%nat) * mean_value n M X ground.
  Proof.
    unfold mean_value, mean_of, register_at_0, ground. rewrite <- sum_scale. apply sum_ext.
    intros k _. rewrite !chance_product, norm2_delta by easy. ring.
  Qed.

  Lemma norm_ground : squared_norm n M ground = 1.
  Proof.
    rewrite <- (norm2_delta n 0 Hn). apply sum_ext. intros i _.
    etransitivity; [apply norm2_scale | ]. rewrite norm2_delta by easy. ring.
  Qed.

  Lemma mean_ground x : mean_value n M (by_level x) ground = x 0%nat.
  Proof.
    rewrite <- (Rmult_1_r (x _)), <- norm_ground, <- mean_of_constant. unfold mean_value, constant.
    rewrite !mean_by_level. apply sum_ext. intros [ | i] _; [easy | ]. rewrite sum_zero; [ring | ].
    intros m _. unfold ground. rewrite Cdelta_other by easy. parts. ring.
  Qed.

  Lemma norm_scale c v : squared_norm n M (fun i m => c * v i m)%C = abs2 c * squared_norm n M v.
  Proof.
    unfold squared_norm. rewrite <- sum_scale. apply sum_ext. intros i _. apply norm2_scale.
  Qed.

  Lemma first_entry v : abs2 (v 0%nat 0%nat) <= squared_norm n M v.
  Proof. apply (Rle_trans _ _ _ (abs2_le_norm2 M (v 0%nat) 0 HM)), level_0_part. Qed.

  Lemma register_at_0_contraction : linear_contraction n M register_at_0.
  Proof.
    split; [intros c u v; apply vector_eq; intros; unfold register_at_0, mix; ring | ]. intros v.
    generalize (mean_register_at_0 (constant 1) v) (level_0_part v).
    rewrite !mean_of_constant, norm_ground. lra.
  Qed.

  Lemma both_at_0_contraction : linear_contraction n M both_at_0.
  Proof.
    split; [intros c u v; apply vector_eq; intros; unfold both_at_0, mix; ring | ]. intros v.
    unfold both_at_0. rewrite norm_scale, norm_ground, Rmult_1_r. apply first_entry.
  Qed.
End LevelZero.
