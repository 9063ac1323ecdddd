(** * New coordinates b x/(b + x), in which every game lies in the square [0, b] x [0, b]

    The error of an approximate game may lie anywhere, so only a bounded potential can be paired
    with it. The new coordinates keep valid lines valid, and bound every potential. *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums Validity Climbing Potentials.

Section Squeezing.
  Variable b : R.
  Hypothesis ceiling : 0 < b.

  (** Only the final point can have a negative coordinate. It is read as 0. *)
  Definition squeeze (x : R) : R := b * Rmax 0 x / (b + Rmax 0 x).
  Definition squeezed (G : point -> R) (p : point) : R := G (squeeze (fst p), squeeze (snd p)).

  Lemma squeeze_nonneg x : 0 <= x -> squeeze x = b * x / (b + x).
  Proof. intros. unfold squeeze. now rewrite Rmax_right. Qed.

  Lemma squeeze_rises x x' : x <= x' -> squeeze x <= squeeze x'.
  Proof.
    intros H%(Rle_max_compat_l _ _ 0). unfold squeeze. generalize (Rmax_l 0 x). revert H.
    generalize (Rmax 0 x) (Rmax 0 x'). intros s t Hst Hs.
    replace (b * t / (b + t)) with (b * s / (b + s) + b * b * (t - s) / ((b + s) * (b + t)))
      by (field; lra).
    enough (0 <= b * b * (t - s) / ((b + s) * (b + t))) by lra.
    apply quotient_nonneg; [repeat apply Rmult_le_pos | apply Rmult_lt_0_compat]; lra.
  Qed.

  Lemma squeeze_range x : 0 <= squeeze x <= b.
  Proof.
    unfold squeeze. generalize (Rmax_l 0 x). generalize (Rmax 0 x). intros s Hs. split.
    - apply quotient_nonneg; [apply Rmult_le_pos | ]; lra.
    - replace (b * s / (b + s)) with (b - b * b / (b + s)) by (field; lra).
      enough (0 <= b * b / (b + s)) by lra. apply quotient_nonneg; [apply Rle_0_sqr | lra].
  Qed.

  (** -1/(t + squeeze x) is a constant plus a positive multiple of -1/(t b/(t + b) + x). *)
  Lemma squeezed_pole_climbs t : 0 < t -> climbs (fun x => -1 / (t + squeeze x)).
  Proof.
    intros Ht. assert (Htb : 0 < t * b) by now apply Rmult_lt_0_compat. eapply climbs_ext.
    - apply (climbs_basic (t * b / (t + b)) (Rsqr (b / (t + b))) 0 (-1 / (t + b)));
        [apply Rdiv_lt_0_compat | apply Rle_0_sqr | ]; lra.
    - intros x Hx. rewrite squeeze_nonneg by easy. unfold Rsqr. field. repeat split; nra.
  Qed.

  Lemma squeezed_line_valid l :
    valid_line l -> valid_line (map (fun e => (squeeze (fst e), snd e)) l).
  Proof.
    intros Hl. set (m := map _ l).
    assert (Hx : forall x a, In (x, a) m -> 0 <= x)
      by (intros x a (e & [= <- _] & _)%in_map_iff; apply squeeze_range).
    assert (Htotal : total m = 0).
    { rewrite <- (proj1 (proj2 Hl)). unfold total, m. rewrite sum_map. apply sum_ext.
      now intros [x a]. }
    assert (Hprofile : forall t, 0 < t -> 0 <= profile m t).
    { intros t Ht. apply (Rle_trans _ _ _ (squeezed_pole_climbs t Ht l Hl)).
      unfold profile, m. rewrite sum_map. apply sum_le. intros [x a] _. simpl. lra. }
    repeat split; auto using moment_follows.
  Qed.

  Lemma squeezed_climbs f : climbs f -> climbs (fun x => f (squeeze x)).
  Proof. intros Hf l Hl%squeezed_line_valid%Hf. unfold along in *. now rewrite sum_map in Hl. Qed.

  Lemma squeezed_symmetric G : symmetric G -> symmetric (squeezed G).
  Proof. intros H p. apply (H (squeeze (fst p), squeeze (snd p))). Qed.

  Theorem squeezed_climbs_but_for inside G Phi :
    climbs_but_for inside G Phi ->
    climbs_but_for (fun y => inside (squeeze y)) (squeezed G) (squeezed Phi).
  Proof. intros H y _. exact (squeezed_climbs _ (H (squeeze y) (proj1 (squeeze_range y)))). Qed.
End Squeezing.
