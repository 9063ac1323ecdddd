(** * Why a potential bounds the number of moves of every time-dependent game

    The potential has to fall by its gain between the start and the final point. Only weight in the
    window can lower it, and no frame has more than omega there. So a move gains at most 2 omega. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Definition32 Climbing Potentials.

(** ** Pairings depend on the weights alone, and not on how a list spells them *)

Lemma pairing_same G f g : (forall p, weight f p = weight g p) -> pairing G f = pairing G g.
Proof.
  intros E. set (minus_g := map (fun e => (fst e, - snd e)) g).
  assert (Hpairing : pairing G minus_g = - pairing G g)
    by (clear; unfold pairing; induction g; simpl in *; lra).
  assert (Hweight : forall p, weight minus_g p = - weight g p).
  { clear. intros p. unfold weight.
    induction g as [ | [q w] g]; simpl in *; [ | destruct same_point]; lra. }
  enough (H : pairing G (f ++ minus_g) = 0) by (rewrite pairing_app in H; lra).
  rewrite pairing_by_point. apply sum_zero. intros p _. rewrite weight_app, Hweight, E. ring.
Qed.

Lemma pairing_le G H f :
  (forall p, 0 <= weight f p) -> (forall p, In p (map fst f) -> G p <= H p) ->
  pairing G f <= pairing H f.
Proof.
  intros Hf Hle. rewrite !pairing_by_point. apply sum_le. intros p Hp%nodup_In.
  apply Rmult_le_compat_r; auto.
Qed.

Lemma one_more_move (moves : list weights) : forall j,
  (j < length moves)%nat ->
  exists t, In t moves /\ concat (firstn (S j) moves) = concat (firstn j moves) ++ t.
Proof.
  induction moves as [ | t moves IH]; intros [ | j] Hj; simpl in Hj; try lia.
  - exists t. simpl. auto using app_nil_r.
  - destruct (IH j) as (t' & Hin & E); [lia | ]. exists t'. split; [now right | ].
    rewrite !firstn_cons, !concat_cons, E. apply app_assoc.
Qed.

(** [crowding L moves inside omega] says that no frame has more weight than omega on the rows of the
    window, or on its columns. C is the function whose mean shows it. *)
Definition crowding (L : R) (moves : list weights) (inside : R -> bool) (omega : R) : Prop :=
  exists C, symmetric C /\
    (forall p, in_quadrant p -> masked inside (fun _ => 1) p <= C p) /\
    forall j, (j <= length moves)%nat -> pairing C (frame L moves j) <= omega.

Section Game.
  Variables (L : R) (final : point) (moves : list weights).
  Hypothesis penalty : 0 <= L.
  Hypothesis is_game : time_dependent_game L final moves.

  Let mean (G : point -> R) (j : nat) : R := pairing G (frame L moves j).

  Lemma frame_quadrant j p : In p (map fst (frame L moves j)) -> in_quadrant p.
  Proof.
    unfold frame. rewrite map_app, concat_map, in_app_iff, in_concat.
    intros [[<- | [<- | []]] | (? & (t & <- & Ht)%in_map_iff & Hp)]; try (split; simpl; lra).
    destruct (proj1 is_game t); eauto using horizontal_quadrant, vertical_quadrant.
    rewrite <- (firstn_skipn j moves). apply in_or_app. now left.
  Qed.

  Lemma final_quadrant : in_quadrant final.
  Proof.
    apply (frame_quadrant (length moves)), weight_listed. rewrite (proj2 (proj2 is_game)).
    rewrite weight_cons, weight_nil. destruct same_point; [lra | easy].
  Qed.

  Lemma mean_le G H j : (forall p, in_quadrant p -> G p <= H p) -> mean G j <= mean H j.
  Proof. intros Hle. apply pairing_le; [apply is_game | eauto using frame_quadrant]. Qed.

  Lemma mean_first G : symmetric G -> mean G 0 = G (L, L + 1).
  Proof. apply pairing_start. Qed.

  Lemma mean_last G : mean G (length moves) = G final.
  Proof.
    unfold mean. rewrite (pairing_same _ _ _ (proj2 (proj2 is_game))). unfold pairing. simpl. ring.
  Qed.

  Lemma mean_next j :
    (j < length moves)%nat ->
    exists t, (horizontally_valid t \/ vertically_valid t) /\
              forall G, pairing G t = mean G (S j) - mean G j.
  Proof.
    intros (t & Ht & E)%one_more_move. exists t. split; [now apply is_game | ].
    intros G. unfold mean, frame. rewrite E, !pairing_app. ring.
  Qed.

  (** A function that every valid move raises has a mean between its first and its last. *)
  Lemma mean_between G j :
    symmetric G -> rows_climb G -> (j <= length moves)%nat -> G (L, L + 1) <= mean G j <= G final.
  Proof.
    intros Hs HG Hj. rewrite <- mean_first, <- mean_last by easy.
    enough (H : forall i k, (i <= k)%nat -> (k <= length moves)%nat -> mean G i <= mean G k)
      by (split; apply H; lia).
    induction 1 as [ | k _ IH]; intros Hk; [lra | ]. destruct (mean_next k Hk) as (t & Ht & E).
    generalize (move_climbs G t Hs HG Ht) (IH ltac:(lia)). rewrite E. lra.
  Qed.

  (** ** How much weight a window can hold *)

  Theorem crowding_plain inside : crowding L moves inside 1.
  Proof.
    exists (fun _ => 1). split; [easy | ]. split.
    - intros p _. unfold masked. destruct inside; lra.
    - intros j Hj.
      apply (mean_between (fun _ => 1)); [easy | intros y _; apply climbs_constant | easy].
  Qed.

  (** The frame lemma. The mean of F is never below the start's, and that of x + y never above the
      final point's. So their difference D has a small mean: frames keep close to x + y = 2L + 1. *)
  Lemma frame_lemma b epsilon j :
    0 < b -> bias L final <= epsilon -> (j <= length moves)%nat ->
    mean (D (L + (L + 1)) b) j <= 2 * epsilon / b.
  Proof.
    intros Hb Hbias Hj. set (c := L + (L + 1)). apply Rinv_0_lt_compat in Hb as Hinverse.
    destruct (mean_between (F c b) j (F_symmetric c b) (F_climbs c b Hb) Hj) as [HF _].
    destruct (mean_between (fun p => (fst p + snd p) / b) j) as [_ Hsum]; [ | | easy | ].
    { intros p. simpl. lra. }
    { intros y _. apply (climbs_ext _ _ (climbs_affine (/ b) (y / b) ltac:(lra))). simpl.
      intros. lra. }
    unfold mean, F in *. rewrite pairing_minus in HF. unfold D at 1 in HF. simpl fst in HF.
    simpl snd in HF.
    assert (0 <= (c + 2 * epsilon - fst final - snd final) / b).
    { apply quotient_nonneg; [ | easy]. unfold bias, c in *.
      generalize (Rmax_l (fst final) (snd final)) (Rmax_r (fst final) (snd final)). lra. }
    fold c in HF. replace (c - c) with 0 in HF; lra.
  Qed.

  Theorem crowding_far b epsilon low high :
    let c := L + (L + 1) in
    0 < b -> 0 < low - c - b -> bias L final <= epsilon ->
    crowding L moves (between low high) (epsilon * (b + low) / (2 * b * (low - c - b))).
  Proof.
    intros c Hb Hlow Hbias. assert (Hc : 0 < c) by (unfold c; lra).
    set (k := (b + low) / (4 * (low - c - b))).
    assert (Hk : 0 <= k) by (apply quotient_nonneg; lra).
    exists (fun p => k * D c b p). split; [intros p; now rewrite D_symmetric | ]. split.
    - intros [x y] Hp. unfold masked. simpl snd. destruct (between_spec low high y) as [[Hy _] | _].
      + (* D >= 4 (y - c - b)/(b + y), as (s + t)^2 >= 4 s t; and that rises with y. *)
        destruct Hp as [Hx _]. simpl in Hx.
        replace (k * _) with (1 + (k * (Rsqr (x + b - (y - c - b)) / ((b + x) * (b + y)))
                                   + (y - low) * (c + 2 * b) / ((b + y) * (low - c - b))))
          by (unfold k, D, P, Rsqr; simpl; field; lra).
        rewrite <- (Rplus_0_r 1) at 1. apply Rplus_le_compat_l, Rplus_le_le_0_compat.
        * apply Rmult_le_pos, quotient_nonneg;
            [easy | apply Rle_0_sqr | apply Rmult_lt_0_compat; lra].
        * apply quotient_nonneg; [apply Rmult_le_pos | apply Rmult_lt_0_compat]; lra.
      + now apply Rmult_le_pos, D_nonneg.
    - intros j Hj. rewrite pairing_scale.
      replace (epsilon * _ / _) with (k * (2 * epsilon / b)) by (unfold k; field; lra).
      now apply Rmult_le_compat_l, frame_lemma.
  Qed.

  (** ** The bound *)

  Section Bound.
    Variables (inside : R -> bool) (G Phi : point -> R) (omega : R).
    Hypothesis Phi_symmetric : symmetric Phi.
    Hypothesis Phi_climbs : climbs_but_for inside G Phi.
    Hypothesis G_small : forall p, in_quadrant p -> -1 <= G p <= 1.
    Hypothesis crowded : crowding L moves inside omega.

    (** In every frame, the window's rows give G a mean within omega of 0. So do its columns. *)
    Lemma window_mean j :
      (j <= length moves)%nat ->
      - omega <= mean (masked inside G) j <= omega /\
      - omega <= mean (fun p => masked inside G (mirror p)) j <= omega.
    Proof.
      intros Hj. destruct crowded as (C & Hs & Hcovers & Hmean). specialize (Hmean j Hj).
      assert (Hrows : forall p, in_quadrant p -> -1 * C p <= masked inside G p <= C p).
      { intros p Hp. generalize (Hcovers p Hp) (G_small p Hp). unfold masked.
        destruct inside; lra. }
      assert (Hany : forall H, (forall p, in_quadrant p -> -1 * C p <= H p <= C p) ->
                               - omega <= mean H j <= omega).
      { intros H HH. assert (Hupper : mean H j <= mean C j) by apply mean_le, HH.
        assert (Hlower : mean (fun p => -1 * C p) j <= mean H j) by apply mean_le, HH.
        unfold mean in *. rewrite pairing_scale in Hlower. lra. }
      split; apply Hany; [exact Hrows | ]. intros p [Hx Hy]. rewrite <- Hs. now apply Hrows.
    Qed.

    Lemma one_move_gains j : (j < length moves)%nat -> mean Phi j - mean Phi (S j) <= 2 * omega.
    Proof.
      intros Hj. generalize (window_mean j ltac:(lia)) (window_mean (S j) Hj).
      destruct (mean_next j Hj) as (t & [Ht | Ht] & E);
        generalize (window_pays _ _ _ _ Phi_climbs Ht).
      - rewrite !E. lra.
      - rewrite (pairing_symmetric Phi), pairing_transpose, !E by easy. lra.
    Qed.

    Theorem all_moves_gain : Phi (L, L + 1) - Phi final <= 2 * omega * IZR (steps moves).
    Proof.
      unfold steps. rewrite <- INR_IZR_INZ, <- mean_first, <- mean_last by easy.
      enough (H : forall j, (j <= length moves)%nat -> mean Phi 0 - mean Phi j <= 2 * omega * INR j)
        by now apply H.
      induction j as [ | j IH]; intros Hj; [simpl; lra | ].
      generalize (IH ltac:(lia)) (one_move_gains j Hj). rewrite S_INR. lra.
    Qed.

    Theorem steps_at_least N :
      2 * omega * (IZR N - 1) < Phi (L, L + 1) - Phi final -> (steps moves >= N)%Z.
    Proof.
      intros Hgain. generalize all_moves_gain (window_mean 0 ltac:(lia)). intros Hall [Homega _].
      enough (N - 1 < steps moves)%Z by lia. apply lt_IZR. rewrite minus_IZR. nra.
    Qed.
  End Bound.
End Game.
