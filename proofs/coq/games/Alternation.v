(** * Moves can be made to alternate, as [Def. 32] asks, at no cost in steps or points *)

From Coq Require Import Lia.
From PenTIPG Require Import Definitions Validity.

Definition other (d : direction) : direction := if d then Vertical else Horizontal.

Fixpoint alternating (d : direction) (moves : list weights) : Prop :=
  match moves with [] => True | t :: moves => valid_move d t /\ alternating (other d) moves end.

Lemma alternating_valid moves : forall d t,
  alternating d moves -> In t moves -> horizontally_valid t \/ vertically_valid t.
Proof. induction moves; [easy | ]. intros [ | ] t [Ht Hrest] [<- | Hin]; eauto. Qed.

(** Add up the neighbours that have one direction. Every new frame is an old one. *)
Lemma join_neighbours moves :
  (forall t, In t moves -> horizontally_valid t \/ vertically_valid t) ->
  exists d joined,
    alternating d joined /\ (length joined <= length moves)%nat /\ concat joined = concat moves /\
    forall j, exists i, concat (firstn j joined) = concat (firstn i moves).
Proof.
  induction moves as [ | t moves IH]; intros Hvalid.
  { exists Vertical, []. repeat split; eauto. }
  destruct IH as (d & joined & Halt & Hlength & Hsum & Hframes); [auto with datatypes | ].
  assert (valid_move (other d) t \/ valid_move d t) as [Ht | Ht]
    by (destruct (Hvalid t), d; simpl; auto).
  - exists (other d), (t :: joined). simpl. repeat split; [easy | now destruct d | lia | congruence | ].
    intros [ | j]; [now exists O | ]. destruct (Hframes j) as [i E]. exists (S i). simpl. congruence.
  - exists d, ((t ++ hd [] joined) :: tl joined).
    assert (E : forall j, hd [] joined ++ concat (firstn j (tl joined)) = concat (firstn (S j) joined))
      by (destruct joined; [intros [ | ] | ]; easy).
    simpl. rewrite <- app_assoc, <- Hsum. repeat split.
    + apply valid_move_app; [easy | ]. destruct joined; [apply valid_move_nil | apply Halt].
    + destruct joined; [easy | apply Halt].
    + destruct joined; simpl in *; lia.
    + now destruct joined.
    + intros [ | j]; [now exists O | ]. destruct (Hframes (S j)) as [i Hi]. exists (S i).
      simpl. now rewrite <- app_assoc, E, Hi.
Qed.

Theorem moves_can_alternate L final moves mu :
  time_dependent_game L final moves -> widest_frame_at_most L moves mu ->
  exists d joined,
    alternating d joined /\ time_dependent_game L final joined /\
    (steps joined <= steps moves)%Z /\ widest_frame_at_most L joined mu.
Proof.
  unfold time_dependent_game, widest_frame_at_most, frame, steps.
  intros (Hvalid & Hsigns & Hend) Hwidest.
  destruct (join_neighbours _ Hvalid) as (d & joined & Halt & Hlength & Hsum & Hframes).
  exists d, joined. rewrite firstn_all in *. rewrite Hsum.
  repeat split; eauto using alternating_valid; try lia; intros j; now destruct (Hframes j) as [i ->].
Qed.
