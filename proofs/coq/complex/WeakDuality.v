(** * Weak duality: forms on the honest register bound what every attack earns

    The honest player sees a state as one vector for each level of the cheater's memory. The sum of
    a semidefinite form over these vectors grows at no turn of the cheater's. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Import DualSolutions SpectralTheorem.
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

Lemma sum_of_squares n Z :
  hermitian n Z -> semidefinite n Z ->
  exists us, forall v, expectation n Z v = sum (fun u => abs2 (inner n u v)) us.
Proof.
  intros HZ Hsign. destruct (spectral_theorem n Z HZ Hsign) as (e & x & He & Hx & Heigen).
  exists (map (fun k i => of_real (sqrt (x k)) * e k i)%C (seq 0 n)). intros v.
  rewrite (expectation_in_basis n e He Z x HZ Heigen), sum_map. apply sum_levels_ext. intros k Hk.
  rewrite inner_scale_left, Cconj_real, abs2_mult, abs2_real, pow2_sqrt; auto.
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
  assert (Hmean :
    forall phi, mean phi = sum (fun u => squared_norm (n cheater) M (along phi u)) us).
  { intros phi. unfold squared_norm. rewrite sum_swap. apply sum_ext. intros k _.
    rewrite sum_swap. apply sum_ext. intros m _. apply Hus. }
  rewrite !Hmean. apply sum_le. intros u _. refine (Rle_trans _ _ _ (Req_le _ _ _) (HT _)).
  do 2 (apply sum_ext; intros ? _). f_equal. unfold along, honest.
  destruct cheater; cbn [opponent slice take_turn]; unfold image;
    do 2 (rewrite inner_sum_right; apply Csum_ext; intros ? _); apply inner_scale_right.
Qed.

Section Signs.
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
End Signs.

Lemma initial_slice p k i m :
  slice p initial_state k i m = (Cdelta 0 k * ground i m)%C.
Proof. unfold ground, Cdelta, delta. destruct p, k, i, m; simpl; by_parts. Qed.

Lemma reward_range L cheater a b : 0 <= L -> 0 <= reward L cheater a b <= L + 1.
Proof. destruct cheater, a as [[ | ] | ], b as [[ | ] | ]; simpl; lra. Qed.

(** ** Promises

    A promise says of a vector v and a number w that v is worth at most w to the cheater. It is kept
    if no attack, from any state, earns more than the sum of what its vectors were promised. Unlike
    the W of a dual solution, a promise need say nothing of a vector that cannot arise. *)

Lemma level_stays_empty n M cheater T psi i :
  (forall k m, (k < n cheater)%nat -> (m < M)%nat -> slice (opponent cheater) psi k i m = C0) ->
  forall k m, slice (opponent cheater) (take_turn n M psi (cheater, T)) k i m = C0.
Proof.
  intros Hzero k m. destruct cheater; cbn [opponent slice take_turn] in *;
    do 2 (apply Csum_zero; intros ? ?%in_levels); rewrite Hzero by easy; ring.
Qed.

Definition promise := vector -> R -> Prop.

Section Promises.
  (** The honest register has n levels, and its level i pays the cheater [pays i]. *)
  Variables (cheater : player) (n M : nat) (pays : nat -> R).
  Let honest := opponent cheater.

  Definition kept (ts : list (player * operator)) (worth : promise) : Prop :=
    forall sizes played psi w,
    sizes honest = n ->
    Forall2 (fun s t => fst t = fst s /\ (fst s = honest -> t = s)) ts played ->
    (forall p T, In (p, T) played -> contraction (sizes p) M T) ->
    (forall k, (k < sizes cheater)%nat -> worth (slice honest psi k) (w k)) ->
    \sum_(k < sizes cheater)
      lifted n M (diagonal pays) (slice honest (fold_left (take_turn sizes M) played psi) k)
    <= \sum_(k < sizes cheater) w k.

  Lemma kept_end (worth : promise) :
    (forall v w, worth v w -> lifted n M (diagonal pays) v <= w) -> kept [] worth.
  Proof.
    intros H sizes played psi w _ Hattack _ Hw. inversion Hattack. apply sum_le.
    intros k Hk%in_levels. auto.
  Qed.

  Lemma kept_honest T ts (worth later : promise) :
    kept ts later -> (forall v w, worth v w -> later (image n M T v) w) ->
    kept ((honest, T) :: ts) worth.
  Proof.
    intros Hlater H sizes played psi w Hn Hattack Hphysical Hw.
    inversion Hattack as [ | ? t ? rest [_ Hsame] Hrest]. rewrite Hsame by easy. subst played.
    cbn [fold_left]. apply Hlater; auto with datatypes.
    intros k Hk. rewrite slice_turn, Hn. auto.
  Qed.

  Definition confined (reached : nat -> Prop) (v : vector) : Prop :=
    forall i m, (i < n)%nat -> (m < M)%nat -> ~ reached i -> v i m = C0.

  (** The cheater can neither reach a new level of the honest register, nor raise Z. *)
  Lemma kept_cheater T ts Z reached (worth later : promise) :
    hermitian n Z -> semidefinite n Z -> kept ts later ->
    (forall v w, worth v w -> confined reached v /\ lifted n M Z v <= w) ->
    (forall v, confined reached v -> later v (lifted n M Z v)) ->
    kept ((cheater, T) :: ts) worth.
  Proof.
    intros HZ Hsign Hlater Hbefore Hafter sizes played psi w Hn Hattack Hphysical Hw.
    inversion Hattack as [ | ? [p U] ? rest [Hp _] Hrest]. cbn [fst] in Hp. subst p played.
    cbn [fold_left]. set (phi := take_turn sizes M psi (cheater, U)).
    apply Rle_trans with (\sum_(k < sizes cheater) lifted n M Z (slice honest phi k)).
    - apply Hlater; auto with datatypes. intros k _. apply Hafter. intros i m Hi Hm Hnew.
      apply level_stays_empty. intros j b Hj Hb. now apply (Hbefore _ _ (Hw j Hj)).
    - apply Rle_trans with (\sum_(k < sizes cheater) lifted n M Z (slice honest psi k)).
      + rewrite <- Hn in HZ, Hsign |- *. apply no_signalling; auto with datatypes.
      + apply sum_le. intros k Hk%in_levels. now apply Hbefore, Hw.
  Qed.
End Promises.

Theorem kept_bounds L cheater P value (worth : promise) Q :
  kept cheater (levels P (opponent cheater)) (message_levels P) (payoff L cheater P)
    (turns P) worth ->
  (forall c v, (forall i m, v i m = c * ground i m)%C -> worth v (abs2 c * value)) ->
  attack cheater P Q -> expected Q (reward L cheater) <= value.
Proof.
  intros Hkept Hfirst ((Hn & HM & Hphysical) & Hmessage & Hlevels & Hverdict & Hturns).
  unfold payoff in Hkept. rewrite <- Hmessage, <- Hlevels, <- Hverdict in Hkept.
  rewrite expected_by_slices.
  eapply Rle_trans; [apply Hkept with (w := fun k => abs2 (Cdelta 0 k) * value); try easy | ].
  - intros k _. apply Hfirst, initial_slice.
  - rewrite (sum_at_level 0), Cdelta_same; [parts; lra | easy | ].
    intros k Hk. rewrite Cdelta_other by auto. parts. ring.
Qed.
