(** * A time-dependent game of bias at most 1/2 gives one that meets [Def. 32] to the letter

    The paper asks two things more than Definitions.v: that the moves alternate, starting with a
    vertical one, and that the final point lies in [L, L + 1] on both axes. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Validity Alternation.

Definition mirror (p : point) : point := (snd p, fst p).

Lemma transpose_twice f : transpose (transpose f) = f.
Proof. induction f as [ | [[x y] w] f IH]; simpl; now rewrite ?IH. Qed.

Lemma weight_transpose f p : weight (transpose f) p = weight f (mirror p).
Proof.
  unfold weight, transpose. rewrite sum_map. apply sum_ext. intros [[x y] w] _. destruct p.
  unfold mirror. cbn [fst snd]. do 2 destruct same_point; congruence.
Qed.

(** ** No move lowers the mean of either coordinate, so no bias is negative *)

Lemma horizontal_means f : horizontally_valid f -> 0 <= pairing fst f /\ 0 <= pairing snd f.
Proof.
  intros H. split; apply pairing_rows; try easy; intros y l (_ & Htotal & _ & Hmoment); simpl.
  - apply (Rle_trans _ _ _ Hmoment), sum_le. intros [x a] _. apply Rle_refl.
  - rewrite sum_scale, (sum_ext _ (fun '(x, a) => a)) by now intros [x a].
    fold (total l). rewrite Htotal. lra.
Qed.

Lemma means_rise moves :
  (forall t, In t moves -> horizontally_valid t \/ vertically_valid t) ->
  0 <= pairing fst (concat moves) /\ 0 <= pairing snd (concat moves).
Proof.
  induction moves as [ | t moves IH]; intros H; [split; apply Rle_refl | ].
  simpl. rewrite !pairing_app. destruct IH; [auto with datatypes | ].
  assert (pairing fst (transpose t) = pairing snd t /\ pairing snd (transpose t) = pairing fst t)
    by (unfold pairing, transpose; rewrite !sum_map; split; apply sum_ext; now intros [[x y] w]).
  destruct (H t) as [?%horizontal_means | ?%horizontal_means]; [now left | lra ..].
Qed.

Theorem final_point_above_start L beta alpha moves :
  time_dependent_game L (beta, alpha) moves -> L + 1 / 2 <= beta /\ L + 1 / 2 <= alpha.
Proof.
  intros (Hmeans%means_rise & _ & Hend). unfold frame in Hend. rewrite firstn_all in Hend.
  assert (E : forall F, pairing F ((start L ++ concat moves) ++ [(beta, alpha, -1)]) = 0).
  { intros F. rewrite pairing_by_point. apply sum_zero. intros p _.
    rewrite weight_app, Hend, !weight_cons, !weight_nil. destruct same_point; ring. }
  generalize (E fst) (E snd). rewrite !pairing_app. unfold pairing in *. simpl. lra.
Qed.

(** ** The mirror image of a game swaps the two directions, and the two coordinates *)

Lemma frame_mirror L moves j p :
  weight (frame L (map transpose moves) j) p = weight (frame L moves j) (mirror p).
Proof.
  rewrite <- weight_transpose. unfold frame, transpose.
  rewrite firstn_map, map_app, concat_map, !weight_app. f_equal.
  unfold start. cbn [map]. rewrite !weight_cons. ring.
Qed.

Lemma alternating_mirror moves : forall d,
  alternating d moves -> alternating (other d) (map transpose moves).
Proof.
  induction moves as [ | t moves IH]; [easy | ]. intros d [Ht Hrest%IH]. split; [ | easy].
  destruct d; simpl; unfold vertically_valid; now rewrite ?transpose_twice.
Qed.

Lemma game_mirror L final moves d :
  alternating d moves -> time_dependent_game L final moves ->
  time_dependent_game L (mirror final) (map transpose moves).
Proof.
  intros Halt%alternating_mirror (_ & Hsigns & Hend). repeat split.
  - eauto using alternating_valid.
  - intros j p. now rewrite frame_mirror.
  - intros p. rewrite frame_mirror, map_length, Hend, <- weight_transpose. now destruct final.
Qed.

Lemma widest_mirror L moves mu :
  widest_frame_at_most L moves mu -> widest_frame_at_most L (map transpose moves) mu.
Proof.
  intros H j. eapply Z.le_trans; [ | apply (H j)]. unfold point_count at 2.
  rewrite <- (map_length mirror). apply point_count_le. intros p. rewrite frame_mirror. intros Hp.
  apply in_map_iff. exists (mirror p). split; [now destruct p | ]. apply filter_In.
  split; [now apply nodup_In, weight_listed | now destruct Req_EM_T].
Qed.

(** ** The bias is kept, and neither the steps nor the widest frame grow *)

Theorem meets_definition_32 L final moves mu :
  time_dependent_game L final moves -> widest_frame_at_most L moves mu -> bias L final <= 1 / 2 ->
  exists beta alpha printed,
    time_dependent_game L (beta, alpha) printed /\ alternating Vertical printed /\
    L <= beta <= L + 1 /\ L <= alpha <= L + 1 /\ bias L (beta, alpha) = bias L final /\
    (steps printed <= steps moves)%Z /\ widest_frame_at_most L printed mu.
Proof.
  destruct final as [beta alpha]. intros Hgame Hwidest Hbias.
  assert (L <= beta <= L + 1 /\ L <= alpha <= L + 1) as [Hbeta Halpha].
  { apply final_point_above_start in Hgame. unfold bias in Hbias. simpl in Hbias.
    generalize (Rmax_l beta alpha) (Rmax_r beta alpha). lra. }
  destruct (moves_can_alternate _ _ _ _ Hgame Hwidest) as ([ | ] & joined & Halt & Hjoined & ? & ?).
  - exists alpha, beta, (map transpose joined).
    split; [apply (game_mirror _ _ _ _ Halt Hjoined) | ].
    split; [apply (alternating_mirror _ _ Halt) | ]. unfold bias, steps. simpl.
    rewrite Rmax_comm, map_length. auto 6 using widest_mirror.
  - exists beta, alpha, joined. auto 7.
Qed.
