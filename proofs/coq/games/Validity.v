(** * Facts about valid lines and moves, over the real numbers *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums.

(** The last condition of [Def. 31] is the limit of the one before, as lambda grows. *)
Lemma moment_follows l :
  (forall x a, In (x, a) l -> 0 <= x) -> total l = 0 ->
  (forall lambda, 0 < lambda -> 0 <= profile l lambda) -> 0 <= moment l.
Proof.
  intros Hx Htotal Hprofile. set (C := sum (fun '(x, a) => x * x * Rabs a) l).
  assert (Hbound : forall t, 0 < t ->
            t * t * t * profile l t <= - t * t * total l + t * moment l + C).
  { intros t Ht. unfold profile, total, moment, C. rewrite <- !sum_scale, <- !sum_plus.
    apply sum_le. intros [x a] Hin%Hx.
    replace (t * t * t * (- a / (t + x)))
      with (- t * t * a + t * (x * a) + x * x * (- a * (t / (t + x)))) by (field; lra).
    apply Rplus_le_compat_l, Rmult_le_compat_l; [nra | ].
    assert (Hs : t / (t + x) * (t + x) = t) by (field; lra).
    revert Hs. generalize (t / (t + x)). intros s Hs.
    assert (0 <= s <= 1) by (split; apply (Rmult_le_reg_r (t + x)); lra).
    unfold Rabs. destruct (Rcase_abs a); nra. }
  apply Rnot_lt_le. intros Hneg. set (t := (Rabs C + 1) / - moment l).
  assert (Ht : t * moment l = - (Rabs C + 1)) by (unfold t; field; lra).
  clearbody t. assert (Hpos : 0 < t) by (generalize (Rabs_pos C); nra).
  assert (0 <= t * t * t * profile l t) by (repeat apply Rmult_le_pos; auto; lra).
  specialize (Hbound t Hpos). rewrite Htotal in Hbound. generalize (Rle_abs C). lra.
Qed.

Lemma valid_line_nil : valid_line [].
Proof. repeat split; try easy; intros; apply Rle_refl. Qed.

Lemma valid_line_app l m : valid_line l -> valid_line m -> valid_line (l ++ m).
Proof.
  unfold valid_line, total, profile, moment. intros (X1 & T1 & P1 & M1) (X2 & T2 & P2 & M2).
  rewrite !sum_app. repeat split; try lra.
  - intros x a [ | ]%in_app_or; eauto.
  - intros. rewrite sum_app. apply Rplus_le_le_0_compat; auto.
Qed.

Lemma horizontal_nil : horizontally_valid [].
Proof. split; [easy | intros; apply valid_line_nil]. Qed.

Lemma horizontal_app f g :
  horizontally_valid f -> horizontally_valid g -> horizontally_valid (f ++ g).
Proof.
  intros [Yf Hf] [Yg Hg]. split.
  - intros x y w [ | ]%in_app_or; eauto.
  - intros y. unfold row. rewrite flat_map_app. apply valid_line_app; [apply Hf | apply Hg].
Qed.

Lemma horizontal_line y l :
  0 <= y -> valid_line l -> horizontally_valid (map (fun e => (fst e, y, snd e)) l).
Proof.
  intros Hy Hl. split.
  - intros x y' w (e & [= _ <- _] & _)%in_map_iff. exact Hy.
  - intros y'. replace (row _ y') with (if Req_EM_T y y' then l else []).
    + destruct Req_EM_T; auto using valid_line_nil.
    + clear Hl. induction l as [ | [x a] l IH]; simpl; [ | rewrite <- IH]; now destruct Req_EM_T.
Qed.

Inductive direction := Horizontal | Vertical.

Definition valid_move (d : direction) : weights -> Prop :=
  match d with Horizontal => horizontally_valid | Vertical => vertically_valid end.

Lemma valid_move_nil d : valid_move d [].
Proof. destruct d; apply horizontal_nil. Qed.

Lemma valid_move_app d f g : valid_move d f -> valid_move d g -> valid_move d (f ++ g).
Proof.
  destruct d; simpl; [ | unfold vertically_valid, transpose; rewrite map_app]; apply horizontal_app.
Qed.

(** A function pairs non-negatively with a move if each of its rows does with every valid line. *)
Lemma pairing_rows F f :
  (forall y l, valid_line l -> 0 <= sum (fun e => F (fst e, y) * snd e) l) ->
  horizontally_valid f -> 0 <= pairing F f.
Proof.
  intros HF [_ Hf]. unfold pairing. rewrite (sum_by_key Req_EM_T (fun e : point * R => snd (fst e))).
  apply sum_nonneg. intros y _. eapply Rle_trans; [apply (HF y _ (Hf y)) | apply Req_le].
  clear. induction f as [ | [[x y'] w] f IH]; simpl; [easy | ].
  rewrite sum_app, IH. destruct Req_EM_T as [-> | ]; simpl; lra.
Qed.
