(** * Dual solutions can be added and scaled, together with what they pay at the end *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums ComplexNumbers InnerProducts.
From PenTIPG Require Import DualSolutions WeakDuality.
Import Complex.

Definition mixture (s : R) (Y : matrix) (t : R) (Z : matrix) : matrix :=
  fun i j => (of_real s * Y i j + of_real t * Z i j)%C.

Lemma hermitian_mixture n s Y t Z : hermitian n Y -> hermitian n Z -> hermitian n (mixture s Y t Z).
Proof. intros HY HZ i j Hi Hj. unfold mixture. rewrite (HY i j), (HZ i j) by easy. by_parts. Qed.

Lemma lifted_mixture n M s Y t Z v :
  lifted n M (mixture s Y t Z) v = s * lifted n M Y v + t * lifted n M Z v.
Proof.
  unfold lifted. rewrite <- !sum_scale, <- sum_plus. apply sum_ext. intros m _.
  unfold expectation. set (u i := v i m).
  rewrite (inner_ext n u u _ (fun i => of_real s * times n Y u i + of_real t * times n Z u i)%C).
  - rewrite inner_plus_right, !inner_scale_right. parts. ring.
  - easy.
  - intros i _. unfold times, mixture. rewrite <- !Csum_scale, <- Csum_plus.
    apply Csum_ext. intros. ring.
Qed.

Lemma lifted_nothing n M x v : (forall i, x i = 0) -> lifted n M (diagonal x) v = 0.
Proof. intros H. rewrite lifted_diagonal. apply sum_zero. intros. rewrite H. ring. Qed.

Lemma cheater_or_honest cheater p : p = cheater \/ p = opponent cheater.
Proof. destruct cheater, p; auto. Qed.

Section Cone.
  Variables (cheater : player) (n M : nat).

  Lemma dual_zero pays ts : (forall i, pays i = 0) -> dual cheater n M pays ts (fun _ => 0).
  Proof.
    intros Hpays. assert (Hzero := fun v => lifted_nothing n M pays v Hpays).
    induction ts as [ | [p T] ts IH]; [constructor; auto using Req_le | ].
    destruct (cheater_or_honest cheater p) as [-> | ->].
    - apply dual_cheater with (diagonal pays); auto using hermitian_diagonal, Req_le.
      apply (dual_weaken _ _ _ _ _ _ _ IH). auto using Req_le.
    - apply dual_honest with (fun _ => 0); auto using Rle_refl.
  Qed.

  Lemma dual_mixture s t pays pays' mixed ts W W' :
    0 <= s -> 0 <= t -> (forall i, mixed i = s * pays i + t * pays' i) ->
    dual cheater n M pays ts W -> dual cheater n M pays' ts W' ->
    dual cheater n M mixed ts (fun v => s * W v + t * W' v).
  Proof.
    intros Hs Ht Hmixed HW. revert W'.
    assert (Hle : forall a b a' b', a <= b -> a' <= b' -> s * a + t * a' <= s * b + t * b')
      by (intros; nra).
    induction HW as [W HW | T ts W later _ IH HW | T ts W Z HZ _ IH HW]; intros W' Hdual;
      inversion Hdual as [? HW' | ? ? ? later' Hlater HW' | ? ? ? Z' HZ' Hlater HW']; subst;
      try now destruct cheater.
    - constructor. intros v. refine (Rle_trans _ _ _ _ (Hle _ _ _ _ (HW v) (HW' v))).
      rewrite !lifted_diagonal, <- !sum_scale, <- sum_plus.
      apply sum_le. intros. rewrite Hmixed. lra.
    - apply (dual_honest _ _ _ _ _ _ _ _ (IH _ Hlater)). auto.
    - apply dual_cheater with (mixture s Z t Z'); [now apply hermitian_mixture | | ].
      + apply (dual_weaken _ _ _ _ _ _ _ (IH _ Hlater)). intros v. rewrite lifted_mixture. lra.
      + intros v. rewrite lifted_mixture. auto.
  Qed.
End Cone.
