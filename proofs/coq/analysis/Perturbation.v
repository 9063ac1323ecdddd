(** * Protocols whose turns are close have close honest odds, and close best rewards

    Each turn that differs by r moves the final state by at most r. Moving it by d changes the
    expectation of a function with values in [0, top] by at most 2 * top * d. *)

From Coq Require Import Lra Lia FunctionalExtensionality.
From PenTIPG Require Import AnalysisDefinitions Sums ComplexNumbers WeakDuality StateNorms.
Import Complex Analysis.

Definition difference (T U : operator) : operator := fun i m j k => (T i m j k - U i m j k)%C.

Lemma close_refl n M r T : close n M r T T.
Proof.
  intros v. replace (squared_norm n M (image _ _ _ v)) with 0.
  - apply Rmult_le_pos; [apply pow2_ge_0 | ]. do 2 (apply sum_nonneg; intros ? _).
    apply abs2_nonneg.
  - symmetry. do 2 (apply sum_zero; intros ? _). unfold image.
    rewrite Csum_zero; [parts; ring | ]. intros. apply Csum_zero. intros. by_parts.
Qed.

Lemma image_difference n M T U v i m :
  image n M (difference T U) v i m = (image n M T v i m - image n M U v i m)%C.
Proof.
  unfold image, difference. do 2 (rewrite <- Csum_minus; apply Csum_ext; intros ? _). ring.
Qed.

Lemma close_sym n M r T U : close n M r T U -> close n M r U T.
Proof.
  intros H v. refine (Rle_trans _ _ _ (Req_le _ _ _) (H v)). do 2 (apply sum_ext; intros ? _).
  change (abs2 (image n M (difference U T) v a a0) = abs2 (image n M (difference T U) v a a0)).
  rewrite !image_difference. parts. ring.
Qed.

(** The same players take the turns, and the operators of player p are within [radius p]. *)
Definition close_turns (n : player -> nat) (M : nat) (radius : player -> R) :=
  Forall2 (fun s t : player * operator =>
             fst t = fst s /\ close (n (fst s)) M (radius (fst s)) (snd s) (snd t)).

Lemma close_turns_sym n M radius ts us :
  close_turns n M radius ts us -> close_turns n M radius us ts.
Proof. induction 1 as [ | s t ts us [E H]]; constructor; rewrite ?E; auto using close_sym. Qed.

Lemma close_turns_players n M radius ts us :
  close_turns n M radius ts us -> map fst us = map fst ts.
Proof. induction 1 as [ | s t ts us [E _]]; simpl; congruence. Qed.

Definition state_minus (psi phi : state) : state := fun a m b => (psi a m b - phi a m b)%C.

Lemma states_stay_close n M radius ts us :
  (forall p, 0 <= radius p) -> close_turns n M radius ts us ->
  (forall p T, In (p, T) ts \/ In (p, T) us -> contraction (n p) M T) ->
  forall psi phi d, state_at_most n M phi 1 -> state_at_most n M (state_minus psi phi) d ->
  state_at_most n M
    (state_minus (fold_left (take_turn n M) ts psi) (fold_left (take_turn n M) us phi))
    (d + sum radius (map fst ts)).
Proof.
  intros Hradius. induction 1 as [ | [p T] [q U] ts us [E Hclose] _ IH];
    intros Hphysical psi phi d Hphi Hd; [simpl; now rewrite Rplus_0_r | ].
  cbn [fst snd] in E, Hclose. subst q. cbn [map fst sum fold_right fold_left].
  rewrite <- Rplus_assoc. apply IH.
  - intros q V [ | ]; auto with datatypes.
  - apply contraction_at_most; auto with datatypes.
  - rewrite <- (Rmult_1_r (radius p)). eapply triangle.
    + apply (contraction_at_most n M p T); [auto with datatypes | exact Hd].
    + apply (turn_at_most n M p (difference T U)); [easy | exact Hclose | exact Hphi].
    + intros [[a m] b]. unfold state_minus, difference. destruct p; cbn [amplitude take_turn];
        unfold image; do 2 (rewrite <- Csum_minus, <- Csum_plus; apply Csum_ext; intros ? _); ring.
Qed.

(** [within], with a radius for each player. *)
Definition near (radius : player -> R) (P Q : protocol) : Prop :=
  message_levels Q = message_levels P /\ (forall p, levels Q p = levels P p) /\
  (forall p i, (i < levels P p)%nat -> verdict Q p i = verdict P p i) /\
  close_turns (levels Q) (message_levels Q) radius (turns P) (turns Q).

Definition players (P : protocol) : list player := map fst (turns P).

Lemma near_sym radius P Q : near radius P Q -> near radius Q P /\ players Q = players P.
Proof.
  intros (HM & Hn & Hverdict & Hturns). split; [ | eapply close_turns_players, Hturns].
  apply functional_extensionality in Hn. unfold near. rewrite HM, Hn in *.
  repeat split; auto using close_turns_sym. symmetry. auto.
Qed.

Theorem expectations_close radius P Q f top :
  physical P -> physical Q -> near radius P Q ->
  (forall p, 0 <= radius p) -> (forall a b, 0 <= f a b <= top) ->
  expected P f <= expected Q f + 2 * top * sum radius (players P).
Proof.
  intros HP HQ (HM & Hn & Hverdict & Hturns) Hradius Hf. apply functional_extensionality in Hn.
  generalize (final_at_most _ HP) (final_at_most _ HQ). rewrite !expected_by_cells.
  unfold physical, final_state in *. rewrite HM, Hn in *. intros HnormP HnormQ.
  eapply Rle_trans; [apply (means_differ _ _ top) with (4 := HnormQ); try easy | ].
  - generalize (Hf Abort Abort). lra.
  - edestruct (states_stay_close _ _ _ _ _ Hradius Hturns) with (psi := initial_state) (d := 0)
      as [Hsign Hbound];
        [intros p T [ | ]; [now apply HP | now apply HQ] | now apply initial_at_most | | ].
    + split; [lra | ]. rewrite sum_zero; [lra | ]. intros [[a m] b] _. simpl. unfold state_minus.
      parts. ring.
    + split; [exact Hsign | ]. erewrite sum_ext; [exact Hbound | now intros [[a m] b]].
  - rewrite Rplus_0_l. apply Rplus_le_compat_r, Req_le, sum_ext.
    intros [[a m] b] (Ha & _ & Hb)%in_cells. cbn [fst snd]. now rewrite !Hverdict.
Qed.

(** ** Attacks. The cheater plays the same operators, so only the honest turns count. *)

Definition for_cheater {A} (cheater : player) (mine theirs : A) (p : player) : A :=
  match cheater, p with Alice, Alice | Bob, Bob => mine | _, _ => theirs end.

Lemma cheater_or_honest cheater p : p = cheater \/ p = opponent cheater.
Proof. destruct cheater, p; auto. Qed.

Lemma for_cheater_mine {A} cheater (mine theirs : A) :
  for_cheater cheater mine theirs cheater = mine.
Proof. now destruct cheater. Qed.

Lemma for_cheater_theirs {A} cheater (mine theirs : A) :
  for_cheater cheater mine theirs (opponent cheater) = theirs.
Proof. now destruct cheater. Qed.

Lemma opponent_differs p : p <> opponent p.
Proof. now destruct p. Qed.

Lemma turns_carried cheater n memory M r ts us :
  let keeps := Forall2 (fun s t => fst t = fst s /\ (fst s = opponent cheater -> t = s)) in
  memory (opponent cheater) = n (opponent cheater) -> close_turns n M (fun _ => r) ts us ->
  (forall p T, In (p, T) us -> contraction (n p) M T) ->
  forall played, keeps ts played -> (forall p T, In (p, T) played -> contraction (memory p) M T) ->
  exists carried,
    keeps us carried /\ close_turns memory M (for_cheater cheater 0 r) played carried /\
    map fst played = map fst ts /\ forall p T, In (p, T) carried -> contraction (memory p) M T.
Proof.
  intros keeps Hsize. induction 1 as [ | [p T] [q U] ts us [E Hclose] _ IH];
    intros Hus played Hkeeps Hplayed; inversion Hkeeps as [ | ? [o V] ? rest [Ho Hsame] Hrest].
  { exists []. repeat split; now try constructor. }
  cbn [fst snd] in *. subst.
  destruct IH with (played := rest) as (carried & Hcarried & Hnear & Hplayers & Hphysical);
    auto with datatypes.
  exists ((p, for_cheater cheater V U p) :: carried). cbn [map fst]. rewrite Hplayers.
  destruct (cheater_or_honest cheater p) as [-> | ->].
  - rewrite for_cheater_mine. repeat split; try (constructor; [split | ]); try easy.
    + now intros ?%opponent_differs.
    + apply close_refl.
    + intros q W [E | ]; auto. apply Hplayed. now left.
  - rewrite for_cheater_theirs, Hsame by easy.
    repeat split; try (constructor; [split | ]); try easy.
    + cbn [fst snd]. now rewrite for_cheater_theirs, Hsize.
    + intros q W [[= <- <-] | ]; auto. rewrite Hsize. auto with datatypes.
Qed.

Theorem attack_carried L r cheater P P' Q :
  0 <= L -> 0 <= r -> physical P' -> within r P P' -> attack cheater P Q ->
  exists Q', attack cheater P' Q' /\
    expected Q (reward L cheater)
    <= expected Q' (reward L cheater) + 2 * (L + 1) * sum (for_cheater cheater 0 r) (players P).
Proof.
  intros HL Hr (_ & _ & HP') (HM & Hn & Hverdict & Hturns) (HQ & HMQ & Hsize & Hsaid & Hkeeps).
  destruct (turns_carried cheater (levels P') (levels Q) (message_levels P') r (turns P) (turns P'))
    with (played := turns Q) as (carried & Hcarried & Hnear & Hplayers & Hphysical); try easy.
  { now rewrite Hn. }
  { rewrite HM, <- HMQ. apply HQ. }
  set (Q' := {| levels := levels Q; message_levels := message_levels P'; turns := carried;
                verdict p := for_cheater cheater (verdict Q p) (verdict P' p) p |}).
  assert (HQ' : physical Q').
  { split; [apply HQ | split; [ | easy]]. simpl. rewrite HM, <- HMQ. apply HQ. }
  exists Q'. split.
  - split; [easy | ]. simpl. now rewrite for_cheater_theirs, Hn.
  - unfold players. rewrite <- Hplayers. apply expectations_close; auto using reward_range.
    + repeat split; simpl; try easy; [congruence | ]. intros p i.
      destruct (cheater_or_honest cheater p) as [-> | ->]; [now rewrite for_cheater_mine | ].
      rewrite for_cheater_theirs, Hsize, Hsaid. apply Hverdict.
    + intros p. destruct cheater, p; simpl; lra.
Qed.
