(** * Time-dependent games as paths from frame to frame, which can be joined and repeated *)

From Coq Require Import Lra Lia FunctionalExtensionality.
From PenTIPG Require Import Definitions Sums Validity.

Section Paths.
  Variable mu : Z.

  (** F is non-negative, and has at most mu points. *)
  Definition allowed (F : point -> R) : Prop :=
    (forall p, 0 <= F p) /\
    exists cover, (Z.of_nat (length cover) <= mu)%Z /\ forall p, F p <> 0 -> In p cover.

  (** n valid moves lead from F to G, and every frame after F is allowed. *)
  Inductive path : (point -> R) -> Z -> (point -> R) -> Prop :=
  | Stay F : path F 0 F
  | Step F d t F' n G :
      valid_move d t -> (forall p, F' p = F p + weight t p) -> allowed F' -> path F' n G ->
      path F (Z.succ n) G.

  Lemma path_ext F n G F' n' G' :
    path F n G -> (forall p, F p = F' p) -> n = n' -> (forall p, G p = G' p) -> path F' n' G'.
  Proof. now intros H <-%functional_extensionality <- <-%functional_extensionality. Qed.

  Lemma path_join F n G m H : path F n G -> path G m H -> path F (n + m) H.
  Proof. induction 1; intros; [easy | ]. rewrite Z.add_succ_l. eapply Step; eauto. Qed.

  Lemma path_repeat (F : Z -> point -> R) n r :
    (0 <= r)%Z -> (forall k, (0 <= k < r)%Z -> path (F k) n (F (k + 1)%Z)) ->
    path (F 0%Z) (r * n) (F r).
  Proof.
    intros Hr. pattern r. apply natlike_ind; [constructor | | exact Hr]. intros k Hk IH H.
    rewrite Z.mul_succ_l. apply path_join with (F k); [apply IH; intros | ]; apply H; lia.
  Qed.

  Lemma path_moves F n G :
    path F n G -> allowed F ->
    exists moves,
      steps moves = n /\
      (forall t, In t moves -> horizontally_valid t \/ vertically_valid t) /\
      (forall j, allowed (fun p => F p + weight (concat (firstn j moves)) p)) /\
      (forall p, G p = F p + weight (concat moves) p).
  Proof.
    assert (Hext : forall F G, allowed F -> (forall p, F p = G p) -> allowed G)
      by now intros ? ? ? <-%functional_extensionality.
    induction 1 as [F | F d t F' n G Ht HF' Hallowed _ IH]; intros HF.
    - exists []. split; [easy | ]. split; [easy | ]. split; [ | intros; simpl; lra].
      intros j. rewrite firstn_nil. apply (Hext _ _ HF). intros. simpl. lra.
    - destruct (IH Hallowed) as (moves & <- & Hvalid & Hframes & Hend). exists (t :: moves).
      split; [apply Nat2Z.inj_succ | ]. split; [intros ? [<- | ]; destruct d; auto | ]. split.
      + intros [ | j]; [apply (Hext _ _ HF) | apply (Hext _ _ (Hframes j))]; intros p; simpl;
          rewrite ?weight_app, ?HF'; lra.
      + intros p. simpl. rewrite Hend, HF', weight_app. lra.
  Qed.

  Theorem path_game L final n :
    allowed (weight (start L)) -> path (weight (start L)) n (weight [(final, 1)]) ->
    exists moves,
      time_dependent_game L final moves /\ steps moves = n /\ widest_frame_at_most L moves mu.
  Proof.
    intros Hstart Hpath. destruct (path_moves _ _ _ Hpath Hstart) as (moves & Hn & Hv & Hf & He).
    exists moves. repeat split; auto; unfold widest_frame_at_most, frame.
    - intros j p. rewrite weight_app. apply (Hf j).
    - intros p. now rewrite firstn_all, weight_app, He.
    - intros j. destruct (Hf j) as (_ & cover & Hlength & Hcover).
      eapply Z.le_trans; [apply point_count_le | exact Hlength].
      intros p. rewrite weight_app. apply Hcover.
  Qed.
End Paths.
