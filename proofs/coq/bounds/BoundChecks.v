(** * The checkers for the two kinds of lower bound *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Numbers Climbing Potentials StepBounds Squeezing GameBounds.
From PenTIPG Require Import Formulas TermChecks PotentialChecks.

(** ** The moves of a time-dependent game *)

(** The most weight in the window, by the frame lemma for the pole b where that is of use. *)
Definition omega_value (frame_pole : option bigQ) (c epsilon low : bigQ) : bigQ :=
  match frame_pole with
  | None => 1
  | Some b => let omega := epsilon * (b + low) / (two * b * (low - c - b)) in
              if (less 0 b && less 0 (low - c - b) && less omega 1)%bool then omega else 1
  end%bigQ.

Lemma omega_value_sound frame_pole L epsilon low high final moves :
  0 <= Qr L -> time_dependent_game (Qr L) final moves -> bias (Qr L) final <= Qr epsilon ->
  crowding (Qr L) moves (between (Qr low) high)
           (Qr (omega_value frame_pole (BigQ.red (L + (L + 1))) epsilon low)).
Proof.
  intros HL Hgame Hbias. unfold omega_value.
  destruct frame_pole as [b | ]; [cbv zeta; destruct (_ && _)%bool eqn:Huse | ];
    try (rewrite Qr_1; now apply (crowding_plain _ final)).
  real_comparisons. now apply (crowding_far _ final).
Qed.

Definition check_step_bound (d : potential_data) (frame_pole : option bigQ)
    (L epsilon : bigQ) (N : Z) : bool :=
  let c := BigQ.red (L + (L + 1)) in
  let beta := BigQ.red (L + 1 / two + epsilon) in
  at_most 0 L && check_potential c beta d
  && less (two * omega_value frame_pole c epsilon (window_low d) * (BigQ.Qz (BigZ.of_Z N) - 1))
          (net_gain_value 0 L (L + 1) beta 0 (term_list d)).

Theorem check_step_bound_sound d frame_pole L epsilon N :
  check_step_bound d frame_pole L epsilon N = true ->
  forall final moves, bias (Qr L) final <= Qr epsilon -> time_dependent_game (Qr L) final moves ->
  (steps moves >= N)%Z.
Proof.
  intros [[HL%at_most_iff Hpotential%check_potential_sound]%andb_prop Hgain%less_iff]%andb_prop.
  intros [x y] moves Hbias Hgame. rewrite Qr_0 in HL. cbv zeta in Hpotential.
  pose proof (omega_value_sound frame_pole L epsilon (window_low d) (Qr (window_high d)) _ _
                HL Hgame Hbias) as Hcrowding.
  rewrite net_gain_value_spec in Hgain. revert Hpotential Hgain. in_reals.
  rewrite Qr_int, Zr_of_Z. fold (real_terms d). intros (Hlow & Houtside & Hinside & Hsmall) Hgain.
  apply (steps_at_least _ _ _ HL Hgame _ _ _ _ (potential_symmetric _ _)
           (climbs_but_for_allowance _ _ _ _ Houtside _ Hinside) Hsmall Hcrowding).
  eapply Rlt_le_trans; [exact Hgain | ]. unfold net_gain.
  destruct (final_quadrant _ _ _ HL Hgame) as [Hx Hy]. unfold bias in Hbias. simpl in Hbias, Hx, Hy.
  generalize (Rmax_l x y) (Rmax_r x y). intros.
  generalize (highest_final _ _ _ _ Houtside x y _ Hlow ltac:(lra) ltac:(lra)). lra.
Qed.

(** ** The norm and the points of an approximate game *)

Definition squeeze_value (b x : bigQ) : bigQ := BigQ.red (b * x / (b + x)).

Lemma squeeze_value_spec b x : 0 <= Qr x -> Qr (squeeze_value b x) = squeeze (Qr b) (Qr x).
Proof. intros. unfold squeeze_value. in_reals. now rewrite squeeze_nonneg. Qed.

Section Squeezed.
  (** The ceiling; the start and beta in the new coordinates; and the greatest epsilon_approx. *)
  Variables b x y beta epsilon : bigQ.

  Definition check_norm (d : option potential_data) (bound : bigQ) : bool :=
    match d with
    | None => at_most bound 0
    | Some d => check_potential (BigQ.red (x + y)) beta d
                && at_most (two * bound) (net_gain_value b x y beta epsilon (term_list d))
    end.

  (** The window (a, r) is [a + c - r, a + c + r], and its potential is F/r^2 + P. *)
  Fixpoint check_windows (c taken : bigQ) (windows : list (bigQ * bigQ)) : bool :=
    match windows with
    | [] => true
    | (a, r) :: windows =>
        less 0 a && less 0 r && less taken (a + c - r)
        && less 0 (term_gain c b x y beta epsilon (Term a (1 / (r * r)) 1 0))
        && check_windows c (a + c + r) windows
    end.

  Lemma check_windows_sound c windows L greatest_bias :
    Qr x = squeeze (Qr b) L -> Qr y = squeeze (Qr b) (L + 1) -> Qr c = Qr x + Qr y ->
    Qr beta = squeeze (Qr b) (L + 1 / 2 + greatest_bias) ->
    forall taken, check_windows c taken windows = true ->
    windows_above L (Qr b) greatest_bias (Qr epsilon) (Qr taken) (length windows).
  Proof.
    intros Ex Ey Ec Ebeta.
    induction windows as [ | [a r] windows IH]; intros taken; [constructor | ].
    cbn [check_windows length]. intros [[Hwindow Hgain%less_iff]%andb_prop Hrest%IH]%andb_prop.
    rewrite term_gain_spec in Hgain by easy. revert Hgain Hrest. unfold real_term.
    cbn [term_pole term_gamma term_alpha term_w]. clear IH. real_comparisons.
    rewrite Ec, Ebeta, Ex, Ey in *.
    eapply One_more_window; [ | | exact Hgain | exact Hrest]; cycle 1.
    - intros ? [<- | []]. now apply single_term_sound.
    - lra.
  Qed.
End Squeezed.

Definition check_game_bound (b : bigQ) (windows : list (bigQ * bigQ)) (d : option potential_data)
    (L greatest_bias epsilon least_norm : bigQ) (least_points : Z) : bool :=
  let x := squeeze_value b L in
  let y := squeeze_value b (L + 1) in
  let beta := squeeze_value b (L + 1 / two + greatest_bias) in
  less 0 b && at_most 0 L && at_most 0 greatest_bias
  && check_norm b x y beta epsilon d least_norm
  && check_windows b x y beta epsilon (BigQ.red (x + y)) beta windows
  && (least_points <=? Z.of_nat (length windows))%Z.

Theorem check_game_bound_sound b windows d L greatest_bias epsilon least_norm least_points :
  check_game_bound b windows d L greatest_bias epsilon least_norm least_points = true ->
  forall final h v,
    bias (Qr L) final <= Qr greatest_bias -> game h v ->
    epsilon_approx (Qr L) final h v <= Qr epsilon ->
    Rmax (norm h) (norm v) >= Qr least_norm /\
    (Z.max (point_count h) (point_count v) >= least_points)%Z.
Proof.
  unfold check_game_bound.
  set (x := squeeze_value b L). set (y := squeeze_value b (L + 1)).
  set (beta := squeeze_value b (_ + _ + _)).
  intros [[[Hsigns Hnorm]%andb_prop Hwindows]%andb_prop Hcount%Z.leb_le]%andb_prop.
  intros final h v Hbias Hgame Herror.
  assert (0 < Qr b /\ 0 <= Qr L /\ 0 <= Qr greatest_bias) as (Hb & HL & Hgreatest)
    by (clear - Hsigns; now real_comparisons).
  assert (Ex : Qr x = squeeze (Qr b) (Qr L)) by now apply squeeze_value_spec.
  assert (Ey : Qr y = squeeze (Qr b) (Qr L + 1))
    by (unfold y; rewrite squeeze_value_spec; in_reals; (easy || lra)).
  assert (Ebeta : Qr beta = squeeze (Qr b) (Qr L + 1 / 2 + Qr greatest_bias))
    by (unfold beta; rewrite squeeze_value_spec; in_reals; (easy || lra)).
  assert (Ec : Qr (BigQ.red (x + y)) = Qr x + Qr y) by now in_reals.
  clearbody x y beta. split.
  - destruct d as [d | ].
    + apply andb_prop in Hnorm as [Hpotential%check_potential_sound Hgain%at_most_iff].
      rewrite Qr_mul, Qr_two, net_gain_value_spec in Hgain. rewrite Ec, Ebeta, Ex, Ey in *.
      destruct Hpotential as (Hlow & Houtside & Hinside & Hsmall).
      generalize (norm_at_least _ _ _ _ _ _ _ Hb Hgame Hbias Herror
                    _ _ _ _ Houtside Hinside Hlow Hsmall).
      unfold real_terms. lra.
    + apply at_most_iff in Hnorm. rewrite Qr_0 in Hnorm.
      generalize (norm_nonneg h) (Rmax_l (norm h) (norm v)). lra.
  - apply (check_windows_sound _ _ _ _ _ _ _ _ _ Ex Ey Ec Ebeta) in Hwindows.
    rewrite Ebeta in Hwindows.
    apply (points_at_least _ _ _ _ _ _ _ Hb Hgame Hbias Herror) in Hwindows. lia.
Qed.
