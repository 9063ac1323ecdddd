(** * Why a potential bounds the norm and the points of every approximate game

    h + v has to lower the potential by its gain, less what the error can supply. Only the lines in
    the window can lower it. So those lines exist, and are heavy if the net gain is large. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Definition32 Climbing Potentials Squeezing.

(** ** The points of a horizontal move on a set of rows *)

Definition support (f : weights) : list point :=
  filter (fun p => if Req_EM_T (weight f p) 0 then false else true) (points f).
Definition points_on (rows : R -> bool) (f : weights) : list point :=
  filter (fun p => rows (snd p)) (support f).

Lemma points_on_spec rows f p : In p (points_on rows f) -> weight f p <> 0.
Proof. intros [[_ H]%filter_In _]%filter_In. now destruct Req_EM_T. Qed.

Lemma pairing_masked rows G f :
  pairing (masked rows G) f = sum (fun p => G p * weight f p) (points_on rows f).
Proof.
  rewrite pairing_by_point. unfold points_on, support, masked.
  induction (points f) as [ | p l IH]; simpl; [easy | rewrite IH].
  destruct Req_EM_T as [E | ]; simpl; [rewrite E | destruct rows; simpl]; ring.
Qed.

(** Rows that lower anything have a point. Their weights add up to 0, so they have a second. *)
Lemma two_points rows G f :
  horizontally_valid f -> pairing (masked rows G) f < 0 -> (2 <= length (points_on rows f))%nat.
Proof.
  intros Hf. assert (Hlevel : pairing (masked rows (fun _ => 1)) f = 0)
    by apply (horizontal_level (fun y => if rows y then 1 else 0) f Hf).
  generalize (points_on_spec rows f). rewrite pairing_masked in *.
  destruct (points_on rows f) as [ | p [ | q l]]; simpl in *; intros Hweight ?; [lra | | lia].
  destruct (Hweight p); [now left | lra].
Qed.

Lemma points_on_disjoint (one other both : R -> bool) f :
  (forall y, (Nat.b2n (one y) + Nat.b2n (other y) <= Nat.b2n (both y))%nat) ->
  (length (points_on one f) + length (points_on other f) <= length (points_on both f))%nat.
Proof.
  intros H. unfold points_on. induction (support f) as [ | p l IH]; simpl; [easy | ].
  specialize (H (snd p)). destruct one, other, both; simpl in *; lia.
Qed.

Lemma points_on_count rows f : (Z.of_nat (length (points_on rows f)) <= point_count f)%Z.
Proof.
  apply Nat2Z.inj_le, NoDup_incl_length; [apply NoDup_filter, NoDup_filter, NoDup_nodup | ].
  now intros p [Hp _]%filter_In.
Qed.

Lemma point_count_transpose f : (point_count (transpose f) <= point_count f)%Z.
Proof.
  eapply Z.le_trans; [apply (point_count_le _ (map mirror (support f))) | apply Nat2Z.inj_le].
  - intros [x y]. rewrite weight_transpose. intros H. apply (in_map mirror _ (y, x)), filter_In.
    split; [now apply nodup_In, weight_listed | now destruct Req_EM_T].
  - fold (support f). induction (support f); simpl; lia.
Qed.

Lemma norm_nonneg f : 0 <= norm f.
Proof. apply sum_nonneg. intros. apply Rabs_pos. Qed.

Lemma pairing_at_least G f : (forall p, -1 <= G p <= 1) -> - norm f <= pairing G f.
Proof.
  intros H.
  enough (pairing (fun p => -1 * G p) f <= 1 * norm f) by (rewrite pairing_scale in *; lra).
  apply pairing_le_norm. intros p _. apply Rabs_le. generalize (H p). lra.
Qed.

(** ** The bounds *)

(** The gain from the start (x, y) to [beta, beta], less what an error of norm epsilon supplies. *)
Definition net_gain (b x y beta epsilon : R) (terms : list term) : R :=
  potential (x + y) terms (x, y) - potential (x + y) terms (beta, beta)
  - epsilon * spread (x + y) b terms / 2.

Section Game.
  Variables (L : R) (final : point) (h v : weights) (b greatest_bias epsilon : R).
  Hypothesis ceiling : 0 < b.
  Hypothesis is_game : game h v.
  Hypothesis small_bias : bias L final <= greatest_bias.
  Hypothesis small_error : epsilon_approx L final h v <= epsilon.

  Let c := squeeze b L + squeeze b (L + 1).
  Let beta := squeeze b (L + 1 / 2 + greatest_bias).
  Let gain := net_gain b (squeeze b L) (squeeze b (L + 1)) beta epsilon.
  Let window low high y := between low high (squeeze b y).

  (** The error h + v + start - end has total weight 0, so only the range of Phi matters to it. *)
  Lemma error_supplies Phi least range :
    symmetric Phi -> (forall p, least <= Phi p <= least + range) ->
    pairing Phi h + pairing Phi v + Phi (L, L + 1) - Phi final <= epsilon * range / 2.
  Proof.
    intros Hs Hrange. set (middle := least + range / 2).
    assert (H : pairing (fun p => Phi p - middle) (h ++ v ++ start L ++ [(final, -1)])
                <= range / 2 * epsilon_approx L final h v).
    { apply pairing_le_norm. intros p _. apply Rabs_le. generalize (Hrange p). unfold middle. lra. }
    rewrite pairing_minus, !pairing_app, !pairing_start in H by easy.
    rewrite <- (pairing_symmetric (fun _ => middle) v) in H by easy.
    rewrite !(horizontal_level (fun _ => middle) _ (proj1 is_game)) in H.
    rewrite !(horizontal_level (fun _ => middle) _ (proj2 is_game)) in H.
    unfold pairing at 3 4 in H. simpl in H. generalize (Hrange final). nra.
  Qed.

  (** The rows of h and the columns of v that lie in the window lower G by the net gain. *)
  Lemma window_gains low high terms G :
    (forall t, In t terms -> sound_outside c low high t) -> beta < low ->
    climbs_but_for (between low high) G (potential c terms) ->
    let lowered := pairing (masked (window low high) (squeezed b G)) in
    lowered h + lowered (transpose v) <= - gain terms.
  Proof.
    intros Hterms Hlow Hclimbs%(squeezed_climbs_but_for b ceiling) lowered.
    set (Phi := squeezed b (potential c terms)) in *.
    assert (Hs : symmetric Phi) by apply squeezed_symmetric, potential_symmetric.
    assert (Hh : lowered h <= pairing Phi h) by now apply window_pays, is_game.
    assert (Hv : lowered (transpose v) <= pairing Phi v)
      by (rewrite <- pairing_symmetric by easy; now apply window_pays, is_game).
    assert (Hfinal : Phi final <= potential c terms (beta, beta)).
    { generalize (Rmax_l (fst final) (snd final)) (Rmax_r (fst final) (snd final)). intros.
      unfold bias in small_bias. apply (highest_final c low high); try easy;
        (split; [now apply squeeze_range | apply squeeze_rises; lra]). }
    destruct (potential_range c b terms) as [least Hrange]; [intros t (? & ? & _)%Hterms; easy | ].
    assert (Herror := error_supplies Phi least (spread c b terms) Hs
              (fun p => Hrange _ _ (squeeze_range b ceiling _) (squeeze_range b ceiling _))).
    change (Phi (L, L + 1)) with (potential c terms (squeeze b L, squeeze b (L + 1))) in Herror.
    unfold gain, net_gain. fold c. lra.
  Qed.

  Theorem norm_at_least low high terms constant :
    (forall t, In t terms -> sound_outside c low high t) ->
    (forall t, In t terms -> sound_inside c low high t) -> beta < low ->
    (forall p, in_quadrant p -> -1 <= allowance constant terms p <= 1) ->
    gain terms <= 2 * Rmax (norm h) (norm v).
  Proof.
    intros Houtside Hinside Hlow Hsmall.
    generalize (window_gains low high terms _ Houtside Hlow
                  (climbs_but_for_allowance c low high terms Houtside constant Hinside)).
    cbv zeta. set (G := masked _ _). rewrite pairing_transpose.
    assert (HG : forall p, -1 <= G p <= 1).
    { intros p. unfold G, masked. destruct window; [ | lra]. apply Hsmall.
      split; now apply squeeze_range. }
    generalize (pairing_at_least G h HG) (pairing_at_least _ v (fun p => HG (mirror p))).
    generalize (Rmax_l (norm h) (norm v)) (Rmax_r (norm h) (norm v)). lra.
  Qed.

  (** [windows_above t n]: n disjoint windows lie above t, each with a positive net gain. *)
  Inductive windows_above : R -> nat -> Prop :=
  | No_window t : windows_above t 0
  | One_more_window t low high terms n :
      t < low <= high -> (forall s, In s terms -> sound_outside c low high s) -> 0 < gain terms ->
      windows_above high n -> windows_above t (S n).

  Let above t y := if Rlt_dec t (squeeze b y) then true else false.

  (** Each window has two points of h, or two of v. *)
  Lemma points_above t n :
    windows_above t n -> beta <= t ->
    (2 * n <= length (points_on (above t) h) + length (points_on (above t) (transpose v)))%nat.
  Proof.
    induction 1 as [ | t low high terms n Hwindow Hterms Hgain _ IH]; intros Ht; [lia | ].
    specialize (IH ltac:(lra)).
    assert (Hdisjoint : forall y, (Nat.b2n (window low high y) + Nat.b2n (above high y)
                                   <= Nat.b2n (above t y))%nat).
    { intros y. unfold window, above.
      destruct (between_spec low high (squeeze b y)); do 2 destruct Rlt_dec; simpl; (lia || lra). }
    generalize (points_on_disjoint _ _ _ h Hdisjoint).
    generalize (points_on_disjoint _ _ _ (transpose v) Hdisjoint).
    enough (2 <= length (points_on (window low high) h) \/
            2 <= length (points_on (window low high) (transpose v)))%nat by lia.
    assert (Hlowered := window_gains low high terms _ Hterms ltac:(lra)
                          (climbs_but_for_itself c low high terms Hterms)).
    cbv zeta in Hlowered. set (G := squeezed b _) in Hlowered.
    destruct (Rlt_dec (pairing (masked (window low high) G) h) 0); [left | right];
      apply (two_points _ G); (apply is_game || lra).
  Qed.

  Theorem points_at_least n :
    windows_above beta n -> (Z.of_nat n <= Z.max (point_count h) (point_count v))%Z.
  Proof.
    intros H%points_above; [ | apply Rle_refl].
    generalize (points_on_count (above beta) h) (points_on_count (above beta) (transpose v)).
    generalize (point_count_transpose v). lia.
  Qed.
End Game.
