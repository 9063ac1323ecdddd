(** * Why a drifting potential bounds the number of moves of every time-dependent game

    This is the first file of the lower bound by strips. StripBasis.v has the functions from which
    a certificate builds A, W and G, and StripChecks.v has the checker.

    No horizontal move lowers H t = A + t W - G, and no vertical move lowers its mirror image. Since
    0 <= G <= W, both lie below H (t + 1) and its mirror image. So t can count the moves. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Definition32 Climbing Potentials StepBounds.

Lemma climbs_scale k f : 0 <= k -> climbs f -> climbs (fun x => k * f x).
Proof.
  intros Hk Hf l Hl. unfold along. erewrite sum_ext by (intros; apply Rmult_assoc).
  rewrite sum_scale. apply Rmult_le_pos; [easy | apply (Hf l Hl)].
Qed.

Definition drifted (A W G : point -> R) (t : R) (p : point) : R := A p + t * W p - G p.

Section Drift.
  Variables (A W G : point -> R) (n : R).
  Let H := drifted A W G.
  Hypothesis A_symmetric : symmetric A.
  Hypothesis W_symmetric : symmetric W.
  Hypothesis G_between : forall p, in_quadrant p -> 0 <= G p <= W p.
  Hypothesis first_climbs : rows_climb (H 0).
  Hypothesis last_climbs : rows_climb (H n).
  Hypothesis n_positive : 1 <= n.

  Lemma drifted_climbs t : 0 <= t <= n -> rows_climb (H t).
  Proof.
    intros Ht y Hy. apply (climbs_ext (fun x => (n - t) / n * H 0 (x, y) + t / n * H n (x, y))).
    - apply climbs_plus; apply climbs_scale; auto; apply quotient_nonneg; lra.
    - intros x _. unfold H, drifted. field. lra.
  Qed.

  Lemma drifted_later t t' p :
    in_quadrant p -> t + 1 <= t' -> H t p <= H t' p /\ H t p <= H t' (mirror p).
  Proof.
    intros Hp Ht. generalize (G_between p Hp) (G_between (mirror p) (conj (proj2 Hp) (proj1 Hp))).
    unfold H, drifted. rewrite A_symmetric, W_symmetric. nra.
  Qed.

  (** Raise x to beta, turn, and raise y. *)
  Lemma highest_end t x y beta :
    0 <= t <= n - 1 -> 0 <= x <= beta -> 0 <= y <= beta -> H t (x, y) <= H n (beta, beta).
  Proof.
    intros Ht Hx Hy. apply Rle_trans with (H t (beta, y)); [ | apply Rle_trans with (H n (y, beta))].
    - apply (climbs_rises (fun x => H t (x, y))); [apply drifted_climbs | | ]; lra.
    - apply (drifted_later t n (beta, y)); [split; simpl | ]; lra.
    - apply (climbs_rises (fun x => H n (x, beta))); [apply last_climbs | | ]; lra.
  Qed.

  Variables (L : R) (final : point) (moves : list weights).
  Hypothesis penalty : 0 <= L.
  Hypothesis is_game : time_dependent_game L final moves.
  Hypothesis few_moves : INR (length moves) <= n.

  (** The mean of H t in frame j is at least what that of H 0 is at the start. *)
  Let kept (t : R) (j : nat) : Prop := pairing (H 0) (start L) <= pairing (H t) (frame L moves j).
  Let kept_mirrored (t : R) (j : nat) : Prop :=
    pairing (H 0) (start L) <= pairing (fun p => H t (mirror p)) (frame L moves j).

  Lemma one_is_kept j :
    (j < length moves)%nat -> kept (INR j) j /\ kept_mirrored (INR j) j ->
    kept (INR j) (S j) \/ kept_mirrored (INR j) (S j).
  Proof.
    intros Hj. assert (Hclimbs : rows_climb (H (INR j))).
    { apply drifted_climbs. generalize (pos_INR j) (lt_INR _ _ Hj). lra. }
    unfold kept, kept_mirrored.
    destruct (mean_next L final moves is_game j Hj) as (t & [Ht | Ht] & E);
      apply (horizontal_climbs _ _ Hclimbs) in Ht; rewrite ?pairing_transpose, E in Ht; lra.
  Qed.

  Lemma both_are_kept j : (j <= length moves)%nat -> kept (INR j) j /\ kept_mirrored (INR j) j.
  Proof.
    induction j as [ | j IH]; intros Hj.
    - unfold kept, kept_mirrored, pairing, mirror. simpl. lra.
    - rewrite S_INR.
      destruct (one_is_kept j Hj (IH ltac:(lia))) as [Hkept | Hkept];
        split; apply (Rle_trans _ _ _ Hkept), (mean_le L final moves penalty is_game);
        intros [x y] [Hx Hy]; (apply drifted_later || apply (drifted_later _ _ (y, x)));
        (easy || lra).
  Qed.

  Theorem few_moves_gain_nothing epsilon :
    bias L final <= epsilon ->
    pairing (H 0) (start L) <= H n (L + 1 / 2 + epsilon, L + 1 / 2 + epsilon).
  Proof.
    intros Hbias.
    assert (exists t, 0 <= t <= n - 1 /\ (kept t (length moves) \/ kept_mirrored t (length moves)))
      as (t & Ht & Hkept).
    { generalize one_is_kept both_are_kept few_moves. destruct (length moves) as [ | j].
      - intros _ Hboth _. exists 0. split; [lra | left; now apply (Hboth O)].
      - rewrite S_INR. intros Hone Hboth Hfew. exists (INR j).
        split; [generalize (pos_INR j); lra | auto]. }
    unfold kept, kept_mirrored in Hkept. rewrite !(mean_last L final moves is_game) in Hkept.
    destruct (final_quadrant L final moves penalty is_game) as [Hx Hy].
    generalize (Rmax_l (fst final) (snd final)) (Rmax_r (fst final) (snd final)).
    unfold bias in Hbias. rewrite (surjective_pairing final) in Hkept. intros.
    destruct Hkept as [Hkept | Hkept]; apply (Rle_trans _ _ _ Hkept), highest_end; simpl; lra.
  Qed.
End Drift.
