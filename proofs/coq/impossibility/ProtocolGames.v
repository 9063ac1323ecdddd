(** * A fair protocol with two dual solutions gives a point game [Prop. 17]

    Chains.v leads from the start of the game to the frame before the protocol's first turn. That
    frame must be a single point. It can be made one at no cost: until a player's first turn their
    register is at level 0, so their observable may be replaced by a number. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Import DualSolutions WeakDuality Reachable Contractions Observables Frames.
From PenTIPG Require Import Chains LevelZero.
Import Complex.

Section FirstTurns.
  Context (L : R) (n : player -> nat) (M : nat) (Hn : forall p, (0 < n p)%nat) (HM : (0 < M)%nat).

  (** Player p's register is at level 0. *)
  Definition untouched (p : player) (psi : state) : Prop := act p register_at_0 psi = psi.

  (** The player who goes second. *)
  Lemma constant_when_untouched p X Y psi k :
    untouched p psi -> chain L n M p X Y psi k ->
    chain L n M p (constant (mean_value (n p) M X ground)) Y psi k.
  Proof.
    intros Hpsi Hchain. assert (Hsign : 0 <= mean_value (n p) M X ground).
    { apply mean_value_nonneg, (chain_proper _ _ _ _ _ _ _ _ Hchain). }
    destruct Hchain as [x y psi Hx Hy Hend | U X X' Y psi k HU HX Habove Hrest].
    - apply chain_end; try easy. intros F. rewrite <- Hend, !frame_by_level, mean_ground by easy.
      apply sum_ext. intros l _. apply sum_ext. intros [ | i] _; [easy | ].
      rewrite sum_zero; [ring | ]. intros m _. rewrite <- Hpsi, slice_act. unfold register_at_0.
      rewrite Cdelta_other by easy. parts. ring.
    - apply (chain_link _ _ _ _ (fun v => U (register_at_0 v)) _ X').
      + auto using composed_contraction, register_at_0_contraction.
      + now apply proper_by_level.
      + intros v. apply (Rle_trans _ _ _ (Habove _)).
        rewrite mean_register_at_0, mean_of_constant, Rmult_comm by easy.
        now apply Rmult_le_compat_l, level_0_part.
      + now rewrite <- act_composed, Hpsi.
  Qed.

  Lemma act_initial p U :
    linear U ->
    forall k, slice p (act p U initial_state) k = fun i m => (Cdelta 0 k * U ground i m)%C.
  Proof.
    intros HU k. rewrite slice_act, <- linear_scale by easy. f_equal.
    apply vector_eq, initial_slice.
  Qed.

  Lemma opponent_untouched p U : linear U -> untouched (opponent p) (act p U initial_state).
  Proof.
    intros HU. apply (state_eq (opponent p)). intros k i m. rewrite slice_act. unfold register_at_0.
    rewrite !slice_opponent, !act_initial, Cdelta_same by easy. ring.
  Qed.

  Lemma initial_at_0 p : act p both_at_0 initial_state = initial_state.
  Proof.
    apply (state_eq p). intros k i m. rewrite slice_act. unfold both_at_0, ground.
    rewrite !initial_slice. unfold ground. rewrite Cdelta_same. ring.
  Qed.

  Lemma initial_survival : survival n M initial_state = 1.
  Proof.
    rewrite <- (norm2_delta (n Bob) 0) by easy. apply sum_ext. intros b _.
    rewrite (vector_eq _ _ (initial_slice Alice b)), norm_scale, norm_ground by easy. ring.
  Qed.

  (** The player who goes first: the message is at level 0 as well. *)
  Lemma chain_of_constants p V W k :
    joined L n M p V W initial_state k ->
    exists x y, x <= V ground /\ y <= W ground /\
                chain L n M p (constant x) (constant y) initial_state (1 + k).
  Proof.
    intros (U & X' & Y & HU & Hchain & HV & HW).
    exists (mean_value (n p) M X' (U ground)), (mean_value (n (opponent p)) M Y ground).
    do 2 (split; [easy | ]). assert (Hsign : 0 <= mean_value (n p) M X' (U ground)).
    { apply chain_proper in Hchain as [_ HX']. rewrite opponent_twice in HX'.
      now apply mean_value_nonneg. }
    apply (chain_link _ _ _ _ (fun v => U (both_at_0 v)) _ X').
    - auto using composed_contraction, both_at_0_contraction.
    - now apply proper_by_level.
    - intros v. unfold both_at_0.
      rewrite (linear_scale U (proj1 HU)), mean_scale, mean_of_constant, Rmult_comm.
      now apply Rmult_le_compat_l, first_entry.
    - rewrite <- act_composed, initial_at_0.
      apply constant_when_untouched; [apply opponent_untouched, HU | easy].
  Qed.

  Lemma game_of_constants p x y k :
    chain L n M p (constant x) (constant y) initial_state k ->
    exists moves, time_dependent_game L (placed p x y) moves /\ steps moves = k.
  Proof.
    intros Hchain. destruct (chain_proper _ _ _ _ _ _ _ _ Hchain) as [HX HY].
    apply chain_reachable in Hchain as [Hone Hreach]; [ | apply Req_le, initial_survival].
    apply reachable_game, (reachable_same _ _ _ _ Hreach). intros F.
    rewrite <- (Rmult_1_r (F _)), <- Hone.
    exact (frame_constant n M p _ _ initial_state (F (placed p x y)) HX HY).
  Qed.
End FirstTurns.

(** In a fair protocol the rewards are (L, L + 1) and (L + 1, L), each with probability 1/2. *)
Lemma fair_protocol_end L P p :
  let pays p := payoff L (opponent p) P in
  fair P -> fair_end L (levels P) (message_levels P) p (pays p) (pays (opponent p)) (final_state P).
Proof.
  intros pays Hfair F. rewrite frame_by_level.
  refine (eq_trans _ (Hfair (fun a b => F (reward L Bob a a, reward L Alice b b)))).
  destruct p; [apply sum_swap | reflexivity].
Qed.

Theorem game_of_protocol L b P :
  0 <= L -> physical P -> fair P -> (forall cheater, dual_solution L cheater P (L + 1 / 2 + b)) ->
  exists final moves,
    bias L final <= b /\ time_dependent_game L final moves /\ steps moves = (messages P + 1)%Z.
Proof.
  intros HL (Hn & HM & Hturns) Hfair Hduals. set (p := hd Alice (map fst (turns P))).
  destruct (Hduals (opponent p)) as (V & HV & Vsmall).
  destruct (Hduals (opponent (opponent p))) as (W & HW & Wsmall).
  destruct (chain_of_constants L (levels P) _ Hn HM p V W (messages P))
    as (x & y & Hx & Hy & Hchain).
  - apply (join_turns L _ _ HM (fun q => payoff L (opponent q) P)); try easy.
    + intros q i. now apply reward_range.
    + unfold p. now destruct (turns P).
    + intros q. now apply fair_protocol_end.
    + now rewrite opponent_twice in HV.
    + now rewrite (opponent_twice (opponent p)) in HW.
  - apply game_of_constants in Hchain as (moves & Hgame & Hsteps); [ | easy..].
    exists (placed p x y), moves. split; [ | split; [easy | lia]].
    enough (Rmax (fst (placed p x y)) (snd (placed p x y)) <= L + 1 / 2 + b) by (unfold bias; lra).
    apply Rmax_lub; destruct p; simpl; lra.
Qed.
