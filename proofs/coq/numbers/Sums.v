(** * Finite sums, and the weights, norm and point count that are built from them *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions.

Lemma sum_app {A} (f : A -> R) l m : sum f (l ++ m) = sum f l + sum f m.
Proof. induction l; simpl; lra. Qed.

Lemma sum_map {A B} (g : A -> B) f l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_le {A} (f g : A -> R) l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
Proof. induction l; simpl; intros H; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_ext {A} (f g : A -> R) l : (forall a, In a l -> f a = g a) -> sum f l = sum g l.
Proof. induction l; simpl; intros H; f_equal; auto. Qed.

Lemma sum_zero {A} (f : A -> R) l : (forall a, In a l -> f a = 0) -> sum f l = 0.
Proof. induction l; simpl; intros H; [ | rewrite H, IHl by auto]; lra. Qed.

Lemma sum_nonneg {A} (f : A -> R) l : (forall a, In a l -> 0 <= f a) -> 0 <= sum f l.
Proof. intros H. rewrite <- (sum_zero (fun _ => 0) l) by auto. now apply sum_le. Qed.

Lemma sum_plus {A} (f g : A -> R) l : sum (fun a => f a + g a) l = sum f l + sum g l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale {A} c (f : A -> R) l : sum (fun a => c * f a) l = c * sum f l.
Proof. induction l; simpl; [ | rewrite IHl]; ring. Qed.

Section ByKey.
  Context {K : Type} (same : forall a b : K, {a = b} + {a <> b}).

  Lemma sum_single k c keys :
    NoDup keys -> In k keys -> sum (fun k' => if same k k' then c else 0) keys = c.
  Proof.
    induction 1 as [ | a keys Hnew _ IH]; simpl; [easy | ]. intros Hin.
    destruct (same k a) as [-> | Hne].
    - rewrite sum_zero; [lra | ]. intros b Hb. destruct (same a b); congruence.
    - rewrite IH; [lra | ]. destruct Hin; congruence.
  Qed.

  (** A sum can be taken key by key. *)
  Lemma sum_by_key {A} (key : A -> K) (g : A -> R) l :
    sum g l =
    sum (fun k => sum (fun a => if same (key a) k then g a else 0) l) (nodup same (map key l)).
  Proof.
    assert (Hall : forall a, In a l -> In (key a) (nodup same (map key l)))
      by (intros; now apply nodup_In, in_map).
    revert Hall. generalize (NoDup_nodup same (map key l)). generalize (nodup same (map key l)).
    intros keys Hkeys. induction l; simpl; intros Hall.
    - now rewrite sum_zero.
    - rewrite sum_plus, sum_single, <- IHl; auto.
  Qed.
End ByKey.

Lemma weight_cons q w f p :
  weight ((q, w) :: f) p = (if same_point q p then w else 0) + weight f p.
Proof. reflexivity. Qed.

Lemma weight_nil p : weight [] p = 0.
Proof. reflexivity. Qed.

Lemma weight_app f g p : weight (f ++ g) p = weight f p + weight g p.
Proof. apply sum_app. Qed.

Lemma weight_absent f p : ~ In p (map fst f) -> weight f p = 0.
Proof.
  intros H. apply sum_zero. intros [q w] Hin. destruct (same_point q p) as [-> | ]; [ | easy].
  destruct H. apply (in_map fst _ _ Hin).
Qed.

Lemma weight_listed f p : weight f p <> 0 -> In p (map fst f).
Proof. intros H. destruct (in_dec same_point p (map fst f)); auto. now apply weight_absent in n. Qed.

Lemma point_count_le f (cover : list point) :
  (forall p, weight f p <> 0 -> In p cover) -> (point_count f <= Z.of_nat (length cover))%Z.
Proof.
  intros H. apply Nat2Z.inj_le, NoDup_incl_length; [apply NoDup_filter, NoDup_nodup | ].
  intros p [_ Hp]%filter_In. apply H. now destruct (Req_EM_T (weight f p) 0).
Qed.

(** The pairing of a function F with weights f. *)
Definition pairing (F : point -> R) (f : weights) : R := sum (fun e => F (fst e) * snd e) f.

Lemma pairing_app F f g : pairing F (f ++ g) = pairing F f + pairing F g.
Proof. apply sum_app. Qed.

Lemma pairing_by_point F f : pairing F f = sum (fun p => F p * weight f p) (points f).
Proof.
  unfold pairing. rewrite (sum_by_key same_point fst). apply sum_ext. intros p _.
  unfold weight. rewrite <- sum_scale. apply sum_ext. intros [q w] _. simpl.
  destruct (same_point q p) as [-> | ]; ring.
Qed.

Lemma pairing_le_norm F f c :
  (forall p, In p (map fst f) -> Rabs (F p) <= c) -> pairing F f <= c * norm f.
Proof.
  intros H. rewrite pairing_by_point. unfold norm. rewrite <- sum_scale. apply sum_le.
  intros p Hp%nodup_In. eapply Rle_trans; [apply Rle_abs | ]. rewrite Rabs_mult.
  apply Rmult_le_compat_r; auto using Rabs_pos.
Qed.

(** The norm can be read from any list of the same weights that has each point once. *)
Lemma norm_distinct f g :
  NoDup (map fst g) -> (forall p, weight f p = weight g p) ->
  norm f = sum (fun e => Rabs (snd e)) g.
Proof.
  intros Hg Hsame. unfold norm.
  assert (Habs : forall p, Rabs (weight g p) =
                           sum (fun e => if same_point (fst e) p then Rabs (snd e) else 0) g).
  { clear Hsame. intros p. induction g as [ | [q w] g IH]; [apply Rabs_R0 | ].
    inversion_clear Hg. rewrite weight_cons. simpl. rewrite <- IH by easy.
    destruct (same_point q p) as [<- | ]; [ | now rewrite !Rplus_0_l].
    now rewrite weight_absent, Rabs_R0, !Rplus_0_r. }
  assert (Hcover : forall e, In e g -> snd e <> 0 -> In (fst e) (points f)).
  { intros e He Hw. apply nodup_In, weight_listed. rewrite Hsame. intros Hzero.
    specialize (Habs (fst e)). rewrite Hzero, Rabs_R0 in Habs. apply Rabs_pos_lt in Hw.
    destruct (in_split _ _ He) as (l & r & ->). rewrite sum_app in Habs. simpl in Habs.
    set (term := fun e' : point * R => if same_point (fst e') (fst e) then _ else _) in Habs.
    assert (Hterm : forall m, 0 <= sum term m).
    { intros m. apply sum_nonneg. intros a _. unfold term.
      destruct (same_point (fst a) (fst e)); [apply Rabs_pos | lra]. }
    generalize (Hterm l) (Hterm r). destruct same_point in Habs; [lra | easy]. }
  erewrite sum_ext by (intros; now rewrite Hsame, Habs). clear Hg Hsame Habs.
  induction g as [ | e g IH]; simpl; [now apply sum_zero | ].
  rewrite sum_plus, IH by auto with datatypes. f_equal.
  destruct (Req_EM_T (snd e) 0) as [-> | Hw].
  - rewrite Rabs_R0. apply sum_zero. intros. now destruct same_point.
  - apply sum_single; [apply NoDup_nodup | auto with datatypes].
Qed.
