(** * One honest turn: the operator of a transition, and the inequality that it obeys

    Level m of the message stands for the m-th point of a list. A level of the player's own register
    stands for a coordinate. The operator checks that the two agree, divides by the square root of
    the old frame's weight, applies the transition, and multiplies by the root of the new weight.
    Only this file computes with square roots. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import QuantumDefinitions Sums Enumerations Transitions.

(** The level that stores a coordinate, and the coordinate that a level stands for. *)
Record code := { level : R -> nat; label : nat -> R }.

(** With n levels, the code stores p's coordinate of every point of F. *)
Definition stores (n : nat) (p : player) (C : code) (F : point -> R) : Prop :=
  (forall x, level C x < n)%nat /\
  forall q, F q <> 0 -> label C (level C (coordinate p q)) = coordinate p q.

Lemma code_exists n p F xs :
  (0 < n)%nat -> (length xs <= n)%nat -> (forall q, F q <> 0 -> In (coordinate p q) xs) ->
  exists C, stores n p C F.
Proof.
  intros Hn Hlength Hcover.
  assert (exists index, forall x,
            (index x <= pred (length xs))%nat /\ (In x xs -> nth (index x) xs 0 = x)) as [index H].
  { clear. induction xs as [ | y xs [index IH]]; [now exists (fun _ => O) | ].
    exists (fun x => if in_dec Req_EM_T x xs then S (index x) else O). intros x.
    destruct (IH x), in_dec; simpl; [ | intuition lia]. destruct xs; simpl in *; intuition lia. }
  exists {| level := index; label i := nth i xs 0 |}. split; simpl.
  - intros x. destruct (H x). lia.
  - intros q Hq. apply H. auto.
Qed.

(** The expectation of g, a function of the level of the player's register, in a vector. *)
Definition weighed (n M : nat) (g : nat -> R) (v : vector) : R :=
  \sum_(i < n) g i * (\sum_(m < M) v i m ^ 2).

Lemma weighed_one n M v : weighed n M (fun _ => 1) v = squared_norm n M v.
Proof. apply sum_ext. intros. apply Rmult_1_l. Qed.

Lemma weighed_ext n M g v w :
  (forall i m, (m < M)%nat -> v i m = w i m) -> weighed n M g v = weighed n M g w.
Proof.
  intros H. apply sum_ext. intros i _. f_equal. apply sum_ext. intros m Hm%in_levels. now rewrite H.
Qed.

Lemma weighed_by_message n M g v : weighed n M g v = \sum_(m < M) \sum_(i < n) g i * v i m ^ 2.
Proof. rewrite sum_swap. apply sum_ext. intros. now rewrite sum_scale. Qed.

(** ** Between functions on a frame and vectors *)

Section Frame.
  Variables (p : player) (C : code) (ps : list point) (F : point -> R).

  Definition own_level (q : point) : nat := level C (coordinate p q).

  Definition embed (f : point -> R) : vector :=
    fun i m => delta i (own_level (entry ps m)) * sqrt (F (entry ps m)) * f (entry ps m).

  Definition spike (q r : point) : R := if same_point q r then 1 else 0.

  (** The part of v in which the two registers agree. A division by 0 gives 0. *)
  Definition extract (v : vector) (q : point) : R :=
    \sum_(m < length ps) v (own_level (entry ps m)) m / sqrt (F (entry ps m)) * spike (entry ps m) q.

  Lemma extract_entry v m :
    NoDup ps -> (m < length ps)%nat ->
    extract v (entry ps m) = v (own_level (entry ps m)) m / sqrt (F (entry ps m)).
  Proof.
    intros Hps Hm. unfold extract, spike. rewrite (sum_only _ _ m); [ | apply seq_NoDup | | ].
    - destruct same_point; [ring | easy].
    - now apply in_levels.
    - intros k Hk%in_levels Hother. destruct same_point as [E | ]; [ | ring].
      now apply (NoDup_nth ps) in E.
  Qed.

  Hypothesis HF : forall q, 0 <= F q.

  Lemma extract_embed v f q :
    enumerates ps F -> (forall i m, (m < length ps)%nat -> v i m = embed f i m) ->
    F q <> 0 -> extract v q = f q.
  Proof.
    intros [Hps Hall] Hv Hq. destruct (In_nth ps q (0, 0) (Hall q Hq)) as (m & Hm & <-).
    fold (entry ps m) in *. rewrite extract_entry, Hv by easy. unfold embed. rewrite delta_same.
    field. intros Hroot%sqrt_eq_0; auto.
  Qed.

  Variable n : nat.
  Hypothesis Hn : forall x, (level C x < n)%nat.

  Lemma weighed_embed g f :
    weighed n (length ps) g (embed f) = sum (fun q => g (own_level q) * f q ^ 2 * F q) ps.
  Proof.
    rewrite weighed_by_message, (sum_entries _ ps). apply sum_ext. intros m _. unfold embed.
    rewrite (sum_at_level (own_level (entry ps m))); [ | apply Hn | ].
    - rewrite delta_same. rewrite <- (sqrt_sqrt _ (HF (entry ps m))) at 2. ring.
    - intros i ->%delta_other. ring.
  Qed.

  Lemma weighed_extract g v :
    NoDup ps -> (forall i, 0 <= g i) ->
    sum (fun q => g (own_level q) * extract v q ^ 2 * F q) ps <= weighed n (length ps) g v.
  Proof.
    intros Hps Hg. rewrite weighed_by_message, (sum_entries _ ps). apply sum_le.
    intros m Hm%in_levels. rewrite extract_entry by easy. set (q := entry ps m).
    assert (Hterms : forall i, 0 <= g i * v i m ^ 2) by auto using Rmult_le_pos, pow2_ge_0.
    refine (Rle_trans _ _ _ _ (term_le_sum _ _ (own_level q) Hterms _)); [ | apply in_levels, Hn].
    destruct (Req_EM_T (F q) 0) as [-> | Hq]; [now rewrite Rmult_0_r | ].
    rewrite <- (sqrt_sqrt _ (HF q)) at 2. apply Req_le. field. intros Hroot%sqrt_eq_0; auto.
  Qed.
End Frame.

(** ** The turn. The old frame G is listed by qs and stored by D, and the new F by ps and C. *)

Section Turn.
  Variables (p : player) (c : R) (K : (point -> R) -> point -> R) (G F : point -> R).
  Variables (n M : nat) (D C : code) (qs ps : list point).
  Hypothesis HK : transition p c K G F.
  Hypotheses (HG : forall q, 0 <= G q) (HF : forall q, 0 <= F q).
  Hypotheses (HD : stores n p D G) (HC : stores n p C F).
  Hypotheses (Hqs : enumerates qs G) (Hps : enumerates ps F).
  Hypotheses (Mqs : length qs = M) (Mps : length ps = M).

  Definition turn : operator :=
    fun i m j k =>
      embed p C ps F (K (spike (entry qs k))) i m
      * delta j (own_level p D (entry qs k)) / sqrt (G (entry qs k)).

  Lemma image_turn v i m : image n M turn v i m = embed p C ps F (K (extract p D qs G v)) i m.
  Proof.
    unfold image, turn, embed, extract.
    rewrite (linear_sum _ _ _ _ (transition_linear _ _ _ _ _ HK (entry ps m))).
    rewrite sum_swap, <- sum_scale, Mqs. apply sum_ext. intros k _.
    rewrite (sum_at_level (own_level p D (entry qs k))); [ | apply HD | ].
    - rewrite delta_same. unfold Rdiv, spike. ring.
    - intros j ->%delta_other. unfold Rdiv. ring.
  Qed.

  (** What holds of K, for a function of the coordinate, holds of the operator. *)
  Lemma turn_grows (g : R -> R) k v :
    (forall x, 0 <= g x) -> 0 <= k -> grows_at_most K G F (fun q => g (coordinate p q)) k ->
    weighed n M (fun i => g (label C i)) (image n M turn v)
    <= k * weighed n M (fun i => g (label D i)) v.
  Proof.
    intros Hg Hk Hgrows.
    assert (Hlabels : forall E H f l, stores n p E H ->
              sum (fun q => g (label E (own_level p E q)) * f q ^ 2 * H q) l
              = sum (fun q => g (coordinate p q) * f q ^ 2 * H q) l).
    { intros E H f l [_ HE]. apply sum_ext. intros q _. unfold own_level.
      destruct (Req_EM_T (H q) 0) as [-> | ->%HE]; ring. }
    rewrite (weighed_ext _ _ _ _ _ (fun i m _ => image_turn v i m)).
    rewrite <- Mps at 1. rewrite weighed_embed, Hlabels by (easy || apply HC).
    apply (Rle_trans _ _ _ (Hgrows _ qs ps Hqs Hps)), Rmult_le_compat_l; [easy | ].
    rewrite <- (Hlabels D), <- Mqs by easy.
    apply (weighed_extract p D qs G HG n (proj1 HD) (fun i => g (label D i))); [apply Hqs | auto].
  Qed.

  Theorem turn_is_contraction : contraction n M turn.
  Proof.
    intros v. rewrite <- !weighed_one, <- Rmult_1_l.
    apply (turn_grows (fun _ => 1)); auto using Rle_0_1. apply HK.
  Qed.

  (** Whatever the opponent has sent, the turn multiplies their expected promise by at most c. *)
  Theorem turn_inequality v :
    0 <= c ->
    weighed n M (fun i => Rabs (label C i)) (image n M turn v)
    <= c * weighed n M (fun i => Rabs (label D i)) v.
  Proof. intros Hc. apply turn_grows; auto using Rabs_pos. apply HK. Qed.

  (** It takes the honest state of G to that of F, for any h of the opponent's coordinate. *)
  Theorem turn_honest (h : R -> R) v :
    let f q := h (coordinate (opponent p) q) in
    (forall i m, (m < M)%nat -> v i m = embed p D qs G f i m) ->
    forall i m, image n M turn v i m = embed p C ps F f i m.
  Proof.
    intros f Hv i m. rewrite image_turn. unfold embed.
    destruct (Req_EM_T (F (entry ps m)) 0) as [-> | Hm]; [rewrite sqrt_0; ring | ]. f_equal.
    rewrite (transition_local p c K G F qs ps _ f); try easy; [apply HK | ].
    intros q. apply extract_embed; try easy. now rewrite Mqs.
  Qed.

  (** No new coordinate of the opponent's appears, so their code can stay as it is. *)
  Lemma opponent_stores k E : stores k (opponent p) E G -> stores k (opponent p) E F.
  Proof.
    intros [Hk HE]. split; [easy | ]. intros q Hq. destruct HK as [_ Haverages _ _].
    rewrite <- (Haverages q (fun y => label E (level E y))), <- (Haverages q (fun y => y)).
    now apply (transition_local p c K G F qs ps).
  Qed.
End Turn.
