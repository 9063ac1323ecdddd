(** * Weak duality: no attack earns more than the value of a dual solution

    The honest player sees a state as one vector for each level of the cheater's memory. The sum of
    the dual solution's W over these vectors grows at no turn. *)

From Coq Require Import Lra Lia FunctionalExtensionality.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Import DualSolutions SumsOfSquares.
Import Complex.

(** The vector of p's register and the message, at level k of the other register. *)
Definition slice (p : player) (psi : state) (k : nat) : vector :=
  fun i m => match p with Alice => psi i m k | Bob => psi k m i end.

Lemma slice_turn n M p T psi k :
  slice p (take_turn n M psi (p, T)) k = image (n p) M T (slice p psi k).
Proof. now destruct p. Qed.

Lemma lifted_diagonal n M x v :
  lifted n M (diagonal x) v = \sum_(i < n) x i * (\sum_(m < M) abs2 (v i m)).
Proof.
  unfold lifted. erewrite sum_ext by (intros; apply expectation_diagonal).
  rewrite sum_swap. apply sum_ext. intros. apply sum_scale.
Qed.

Lemma expected_by_slices L cheater Q :
  let honest := opponent cheater in
  expected Q (reward L cheater) =
  \sum_(k < levels Q cheater)
    lifted (levels Q honest) (message_levels Q) (diagonal (payoff L cheater Q))
      (slice honest (final_state Q) k).
Proof.
  intros honest. symmetry. erewrite sum_ext by (intros; apply lifted_diagonal).
  destruct cheater; [ | rewrite sum_swap]; reflexivity.
Qed.

(** No turn of the cheater's can raise a semidefinite form of the honest register. The form is a
    sum of squares, and each square is the norm of one vector that the turn acts on. *)
Theorem no_signalling n M cheater T Z psi :
  let honest := opponent cheater in
  let mean psi := \sum_(k < n cheater) lifted (n honest) M Z (slice honest psi k) in
  hermitian (n honest) Z -> semidefinite (n honest) Z -> contraction (n cheater) M T ->
  mean (take_turn n M psi (cheater, T)) <= mean psi.
Proof.
  intros honest mean HZ Hsign HT. destruct (sum_of_squares _ Z HZ Hsign) as [us Hus].
  set (along psi u := fun k m => inner (n honest) u (fun i => slice honest psi k i m)).
  assert (Hmean : forall phi, mean phi = sum (fun u => squared_norm (n cheater) M (along phi u)) us).
  { intros phi. unfold squared_norm. rewrite sum_swap. apply sum_ext. intros k _.
    rewrite sum_swap. apply sum_ext. intros m _. apply Hus. }
  rewrite !Hmean. apply sum_le. intros u _. refine (Rle_trans _ _ _ (Req_le _ _ _) (HT _)).
  do 2 (apply sum_ext; intros ? _). f_equal. unfold along, honest.
  destruct cheater; cbn [opponent slice take_turn]; unfold image;
    do 2 (rewrite inner_sum_right; apply Csum_ext; intros ? _); apply inner_scale_right.
Qed.

Lemma lifted_zero n M Z : lifted n M Z (fun _ _ => C0) = 0.
Proof.
  apply sum_zero. intros m _. replace C0 with (C0 * C0)%C by ring.
  rewrite expectation_scale. parts. ring.
Qed.

Section Attack.
  Variables (cheater : player) (n : player -> nat) (M : nat) (pays : nat -> R).
  Hypotheses (HM : (0 < M)%nat) (Hpays : forall i, 0 <= pays i).
  Let honest := opponent cheater.

  Lemma dual_nonneg ts W : dual cheater (n honest) M pays ts W -> forall v, 0 <= W v.
  Proof.
    induction 1 as [W HW | | ]; intros v; eauto using Rle_trans.
    refine (Rle_trans _ _ _ _ (HW v)). rewrite lifted_diagonal. apply sum_nonneg.
    auto using Rmult_le_pos, sum_nonneg, abs2_nonneg.
  Qed.

  Lemma dual_semidefinite ts Z :
    dual cheater (n honest) M pays ts (lifted (n honest) M Z) -> semidefinite (n honest) Z.
  Proof.
    intros H v. generalize (dual_nonneg _ _ H (fun i m => Cdelta 0 m * v i)%C). unfold lifted.
    rewrite (sum_at_level 0), expectation_scale, Cdelta_same; [parts; lra | easy | ].
    intros m Hm. rewrite expectation_scale, Cdelta_other by auto. parts. ring.
  Qed.

  (** The state uses only so many levels of the cheater's memory. That matters since W, which is
      any function, need not vanish at the vector 0. *)
  Definition uses (used : nat) (psi : state) : Prop :=
    (used <= n cheater)%nat /\
    forall k, (used <= k < n cheater)%nat -> slice honest psi k = fun _ _ => C0.

  Lemma used_levels used psi Z W :
    uses used psi -> (forall v, lifted (n honest) M Z v <= W v) ->
    \sum_(k < n cheater) lifted (n honest) M Z (slice honest psi k)
    <= \sum_(k < used) W (slice honest psi k).
  Proof.
    intros [Hused Hzero] HW. replace (n cheater) with (used + (n cheater - used))%nat by lia.
    rewrite seq_app, sum_app, (sum_zero _ (seq (0 + used) _)), Rplus_0_r; [now apply sum_le | ].
    intros k Hk%in_seq. rewrite Hzero by lia. apply lifted_zero.
  Qed.

  Lemma dual_bounds ts W :
    dual cheater (n honest) M pays ts W ->
    forall played, Forall2 (fun s t => fst t = fst s /\ (fst s = honest -> t = s)) ts played ->
    (forall p T, In (p, T) played -> contraction (n p) M T) ->
    forall used psi, uses used psi ->
    \sum_(k < n cheater)
      lifted (n honest) M (diagonal pays) (slice honest (fold_left (take_turn n M) played psi) k)
    <= \sum_(k < used) W (slice honest psi k).
  Proof.
    induction 1 as [W HW | T ts W later _ IH HW | T ts W Z HZ Hdual IH HW];
      intros played Hattack Hphysical used psi Huses;
      inversion Hattack as [ | ? [p U] ? rest [Hp Hsame] Hrest]; subst; cbn [fold_left].
    - now apply used_levels.
    - rewrite Hsame by easy. fold honest.
      eapply Rle_trans; [apply (IH rest Hrest) with (used := used); auto with datatypes | ].
      + split; [apply Huses | ]. intros k Hk. rewrite slice_turn, (proj2 Huses k Hk).
        extensionality i. extensionality m. do 2 (apply Csum_zero; intros ? _). ring.
      + apply sum_le. intros k _. rewrite slice_turn. apply HW.
    - cbn [fst] in Hp. subst p.
      eapply Rle_trans; [apply (IH rest Hrest) with (used := n cheater); auto with datatypes | ].
      + split; lia.
      + refine (Rle_trans _ _ _ _ (used_levels _ _ _ _ Huses HW)).
        apply no_signalling; eauto using dual_semidefinite with datatypes.
  Qed.
End Attack.

Lemma initial_slice p k i m :
  slice p initial_state k i m = (Cdelta 0 k * ground i m)%C.
Proof. unfold ground, Cdelta, delta. destruct p, k, i, m; simpl; by_parts. Qed.

Lemma reward_range L cheater a b : 0 <= L -> 0 <= reward L cheater a b <= L + 1.
Proof. destruct cheater, a as [[ | ] | ], b as [[ | ] | ]; simpl; lra. Qed.

Theorem weak_duality L cheater P value Q :
  0 <= L -> dual_solution L cheater P value -> attack cheater P Q ->
  expected Q (reward L cheater) <= value.
Proof.
  intros HL (W & Hdual & Hvalue) ((Hn & HM & Hphysical) & Hmessage & Hlevels & Hverdict & Hturns).
  unfold payoff in Hdual. rewrite <- Hmessage, <- Hlevels, <- Hverdict in Hdual.
  rewrite expected_by_slices. refine (Rle_trans _ _ _ _ Hvalue).
  eapply Rle_trans; [eapply dual_bounds with (used := 1%nat); eauto | ].
  - intros i. now apply reward_range.
  - split; [apply Hn | ]. intros k Hk. extensionality i. extensionality m.
    rewrite initial_slice, Cdelta_other by lia. ring.
  - simpl. rewrite Rplus_0_r. apply Req_le. f_equal. extensionality i. extensionality m.
    rewrite initial_slice, Cdelta_same. ring.
Qed.
