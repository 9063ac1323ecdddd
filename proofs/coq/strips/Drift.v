(** * Why a drifting potential bounds the number of moves of every time-dependent game

    This is the first file of the lower bound by strips. StripBasis.v has the functions from which
    a certificate builds A, W and G. StripChecks.v checks the strips, and StripBounds.v the bound.

    No horizontal move lowers H t, and no vertical move lowers its mirror image. Each of the two
    lies below the other at t + 1. So t can count a game's changes of direction. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Definition32 Climbing Potentials StepBounds.

Lemma climbs_scale k f : 0 <= k -> climbs f -> climbs (fun x => k * f x).
Proof.
  intros Hk Hf l Hl. unfold along. erewrite sum_ext by (intros; apply Rmult_assoc).
  rewrite sum_scale. apply Rmult_le_pos; [easy | apply (Hf l Hl)].
Qed.

(** ** Any potentials H 0, ..., H n of that kind *)

Section Counting.
  Variables (H : nat -> point -> R) (n : nat).
  Hypothesis each_climbs : forall t, (t <= n)%nat -> rows_climb (H t).
  Hypothesis turn : forall t p, (t < n)%nat -> in_quadrant p -> H t p <= H (S t) (mirror p).

  Lemma diagonal_rises t beta : 0 <= beta -> (t <= n)%nat -> H t (beta, beta) <= H n (beta, beta).
  Proof.
    intros Hbeta Ht.
    enough (Hrises : forall k, (t <= k)%nat -> (k <= n)%nat -> H t (beta, beta) <= H k (beta, beta))
      by auto.
    induction 1 as [ | k _ IH]; intros Hk; [lra | ].
    apply (Rle_trans _ _ _ (IH ltac:(lia))), (turn k (beta, beta)); [lia | now split].
  Qed.

  (** Raise x to beta, turn, and raise y. *)
  Lemma highest_end t x y beta :
    (t < n)%nat -> 0 <= x <= beta -> 0 <= y <= beta -> H t (x, y) <= H n (beta, beta).
  Proof.
    intros Ht Hx Hy. apply Rle_trans with (H t (beta, y)).
    { apply (climbs_rises (fun x => H t (x, y))); [apply each_climbs; [lia | ] | | ]; lra. }
    apply Rle_trans with (H (S t) (y, beta)).
    { apply (turn t (beta, y)); [easy | split; simpl; lra]. }
    apply Rle_trans with (H (S t) (beta, beta)); [ | apply diagonal_rises; [lra | easy]].
    apply (climbs_rises (fun x => H (S t) (x, beta))); [apply each_climbs; [lia | ] | | ]; lra.
  Qed.

  Variables (L : R) (final : point) (moves : list weights).
  Hypothesis penalty : 0 <= L.
  Hypothesis is_game : time_dependent_game L final moves.
  Hypothesis few_moves : (length moves <= n)%nat.
  Hypothesis n_positive : (1 <= n)%nat.

  (** The mean of H t in frame j is at least what that of H 0 is at the start. *)
  Let kept (t j : nat) : Prop := pairing (H 0) (start L) <= pairing (H t) (frame L moves j).
  Let kept_mirrored (t j : nat) : Prop :=
    pairing (H 0) (start L) <= pairing (fun p => H t (mirror p)) (frame L moves j).

  Lemma kept_over_a_turn t j :
    (t < n)%nat -> (kept t j -> kept_mirrored (S t) j) /\ (kept_mirrored t j -> kept (S t) j).
  Proof.
    intros Ht. split; intros Hkept;
      apply (Rle_trans _ _ _ Hkept), (mean_le L final moves penalty is_game); intros [x y] [Hx Hy].
    - now apply (turn t (x, y)).
    - now apply (turn t (y, x)).
  Qed.

  Lemma kept_over_a_move j :
    (j < length moves)%nat ->
    (forall t, (t <= n)%nat -> kept t j -> kept t (S j)) \/
    (forall t, (t <= n)%nat -> kept_mirrored t j -> kept_mirrored t (S j)).
  Proof.
    intros Hj. unfold kept, kept_mirrored.
    destruct (mean_next L final moves is_game j Hj) as (move & [Hmove | Hmove] & E);
      [left | right]; intros t Ht%each_climbs;
      apply (horizontal_climbs _ _ Ht) in Hmove; rewrite ?pairing_transpose, E in Hmove; lra.
  Qed.

  Lemma one_is_kept j :
    (j <= length moves)%nat -> exists t, (t <= pred j)%nat /\ (kept t j \/ kept_mirrored t j).
  Proof.
    assert (Hstart : kept 0 0 /\ kept_mirrored 0 0)
      by (unfold kept, kept_mirrored, pairing, mirror; simpl; lra).
    induction j as [ | j IH]; intros Hj; [exists O; intuition | ].
    destruct (IH ltac:(lia)) as (t & Ht & Hkept). generalize (kept_over_a_move j Hj). intros Hmove.
    destruct j as [ | j]; [exists O; destruct Hmove as [Hm | Hm]; intuition auto with arith | ].
    cbn [pred] in *. destruct (kept_over_a_turn t (S j) ltac:(lia)) as [Hturn Hback].
    destruct Hmove as [Hmove | Hmove], Hkept as [Hkept | Hkept];
      [exists t | exists (S t) | exists (S t) | exists t]; (split; [lia | ]);
      [left | left | right | right]; apply Hmove; (auto || lia).
  Qed.

  Theorem few_moves_gain_nothing epsilon :
    bias L final <= epsilon ->
    pairing (H 0) (start L) <= H n (L + 1 / 2 + epsilon, L + 1 / 2 + epsilon).
  Proof.
    intros Hbias. destruct (one_is_kept _ (le_n _)) as (t & Ht & Hkept).
    unfold kept, kept_mirrored in Hkept. rewrite !(mean_last L final moves is_game) in Hkept.
    destruct (final_quadrant L final moves penalty is_game) as [Hx Hy].
    generalize (Rmax_l (fst final) (snd final)) (Rmax_r (fst final) (snd final)).
    unfold bias in Hbias. rewrite (surjective_pairing final) in Hkept. intros.
    destruct Hkept as [Hkept | Hkept]; apply (Rle_trans _ _ _ Hkept), highest_end; simpl;
      (lra || lia).
  Qed.
End Counting.

(** ** Those of a certificate: A + t W - G, where G goes linearly from [first] to [last] *)

Section Drift.
  Variables (A W first last : point -> R) (n : nat).
  Let within (G : point -> R) : Prop :=
    forall p, in_quadrant p -> 0 <= G p <= W p + A p - A (mirror p).
  Hypothesis W_symmetric : symmetric W.
  Hypothesis first_within : within first.
  Hypothesis last_within : within last.
  Hypothesis first_climbs : rows_climb (fun p => A p - first p).
  Hypothesis last_climbs : rows_climb (fun p => A p + INR n * W p - last p).
  Hypothesis n_positive : (1 <= n)%nat.

  Let share (t : nat) : R := INR t / INR n.
  Let G (t : nat) (p : point) : R := (1 - share t) * first p + share t * last p.
  Let H (t : nat) (p : point) : R := A p + INR t * W p - G t p.

  Lemma n_above_zero : 0 < INR n.
  Proof. now apply lt_0_INR. Qed.

  Lemma share_between t : (t <= n)%nat -> 0 <= share t <= 1.
  Proof.
    intros Ht%le_INR. generalize n_above_zero (pos_INR t). intros.
    assert (share t * INR n = INR t) by (unfold share; field; lra). nra.
  Qed.

  Lemma drifted_climbs t : (t <= n)%nat -> rows_climb (H t).
  Proof.
    intros Ht%share_between y Hy. eapply climbs_ext.
    - apply climbs_plus; [apply (climbs_scale (1 - share t)), (first_climbs y) |
                          apply (climbs_scale (share t)), (last_climbs y)]; lra.
    - intros x _. generalize n_above_zero. unfold H, G, share. intros. field. lra.
  Qed.

  Lemma drifted_within t : (t <= n)%nat -> within (G t).
  Proof.
    intros Ht%share_between p Hp. generalize (first_within p Hp) (last_within p Hp). unfold G. nra.
  Qed.

  Lemma drifted_turn t p : (t < n)%nat -> in_quadrant p -> H t p <= H (S t) (mirror p).
  Proof.
    intros Ht Hp. generalize (drifted_within t ltac:(lia) p Hp).
    generalize (drifted_within (S t) Ht (mirror p) (conj (proj2 Hp) (proj1 Hp))).
    replace (mirror (mirror p)) with p by now destruct p.
    unfold H. rewrite S_INR, W_symmetric. lra.
  Qed.

  Theorem drift_gains_nothing L final moves epsilon :
    0 <= L -> time_dependent_game L final moves -> (length moves <= n)%nat ->
    bias L final <= epsilon ->
    let e := (L + 1 / 2 + epsilon, L + 1 / 2 + epsilon) in
    pairing (fun p => A p - first p) (start L) <= A e + INR n * W e - last e.
  Proof.
    intros HL Hgame Hfew Hbias e. generalize n_above_zero. intros Hn.
    rewrite (pairing_ext _ (H 0)) by (intros; unfold H, G, share; simpl INR; field; lra).
    replace (A e + INR n * W e - last e) with (H n e) by (unfold H, G, share; field; lra).
    now apply (few_moves_gain_nothing H n drifted_climbs drifted_turn L final moves).
  Qed.
End Drift.
