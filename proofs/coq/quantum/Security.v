(** * From a chain of transitions to a protocol that is fair and secure

    Two facts pass from turn to turn. In honest play the state is that of the frame: each point has
    the root of its weight, in the message and in both registers. Under attack, the expected
    promise of the honest player's register grows by a factor of at most c. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import QuantumDefinitions Sums Enumerations Transitions Turns States.

Definition same_player (p q : player) : {p = q} + {p <> q}.
Proof. decide equality. Defined.

(** A register that stands for L + 1 concedes, and one that stands for L claims the win. *)
Definition verdict_at (L : R) (p : player) (x : R) : outcome :=
  if Req_EM_T x (L + 1) then Winner (opponent p) else if Req_EM_T x L then Winner p else Abort.

Section Chains.
  Variables (n : player -> nat) (M : nat) (c : R).
  Hypotheses (Hn : forall p, (0 < n p)%nat) (HM : (0 < M)%nat) (Hc : 1 <= c).

  (** The frame is non-negative, and the registers have levels enough for it. *)
  Definition in_registers (F : point -> R) : Prop :=
    (forall q, 0 <= F q) /\
    (exists ps, (length ps <= M)%nat /\ forall q, F q <> 0 -> In q ps) /\
    forall p, exists xs, (length xs <= n p)%nat /\ forall q, F q <> 0 -> In (coordinate p q) xs.

  (** Turns of these players lead from G to the last frame. *)
  Inductive chain : (point -> R) -> list player -> (point -> R) -> Prop :=
  | NoTurn G : chain G [] G
  | Turn G p K F ps last :
      transition p c K G F -> in_registers F -> chain F ps last -> chain G (p :: ps) last.

  (** How a frame lies in the three registers. *)
  Record layout (F : point -> R) (codes : player -> code) (ps : list point) : Prop := {
    layout_signs : forall q, 0 <= F q;
    layout_codes : forall p, stores (n p) p (codes p) F;
    layout_points : enumerates ps F;
    layout_length : length ps = M }.

  (** The sum, over the points (x, y), of sqrt (F (x, y)) |x> |x, y> |y>. *)
  Definition honest_state F (codes : player -> code) (ps : list point) (psi : state) : Prop :=
    forall a m b, (m < M)%nat ->
    let q := entry ps m in
    psi a m b =
    delta a (level (codes Alice) (fst q)) * delta b (level (codes Bob) (snd q)) * sqrt (F q).

  Lemma honest_slices p F codes ps psi :
    honest_state F codes ps psi <->
    forall k i m, (m < M)%nat ->
    slice p psi k i m =
    embed p (codes p) ps F (fun q => delta k (own_level (opponent p) (codes (opponent p)) q)) i m.
  Proof.
    unfold honest_state, slice, embed, own_level.
    destruct p; simpl; split; intros H ? ? ? Hm; rewrite H by easy; ring.
  Qed.

  (** The expected promise of p's register, when the registers have the sizes n'. *)
  Definition promised (n' : player -> nat) (p : player) (codes : player -> code) : state -> R :=
    mean n' M p (fun i => Rabs (label (codes p) i)) (fun _ => 1).

  (** The turns ts lead from one layout to another, both in honest play and under attack. *)
  Record leads ts G codes qs F codes' ps : Prop := {
    leads_physical : forall p T, In (p, T) ts -> contraction (n p) M T;
    leads_honest :
      forall psi, honest_state G codes qs psi ->
      honest_state F codes' ps (fold_left (take_turn n M) ts psi);
    leads_secure :
      forall honest n' ts', n' honest = n honest ->
      Forall2 (fun s t => fst t = fst s /\ (fst s = honest -> t = s)) ts ts' ->
      (forall p T, In (p, T) ts' -> contraction (n' p) M T) ->
      forall psi, promised n' honest codes' (fold_left (take_turn n' M) ts' psi)
                  <= c ^ length ts * promised n' honest codes psi }.

  Lemma one_turn p K G F codes qs :
    transition p c K G F -> in_registers F -> layout G codes qs ->
    exists T codes' ps, layout F codes' ps /\ leads [(p, T)] G codes qs F codes' ps.
  Proof.
    intros HK (HF & (cover & Hlength & Hcover) & Hcoordinates) [HG Hcodes Hqs Mqs].
    destruct (Hcoordinates p) as (xs & Hxs & Hall).
    destruct (code_exists _ p F xs (Hn p) Hxs Hall) as [C HC].
    destruct (pad (nodup same_point cover) F M) as (more & Hps & Mps).
    { split; [apply NoDup_nodup | ]. intros. apply nodup_In. auto. }
    { refine (Nat.le_trans _ _ _ _ Hlength). apply NoDup_incl_length; [apply NoDup_nodup | ].
      intros q. apply nodup_In. }
    set (ps := _ ++ more) in *. set (codes' r := if same_player r p then C else codes r).
    assert (Hmine : codes' p = C) by now destruct p.
    assert (Hother : codes' (opponent p) = codes (opponent p)) by now destruct p.
    exists (turn p K G F (codes p) C qs ps), codes', ps. split; split; try easy.
    - intros r. assert (r = p \/ r = opponent p) as [-> | ->] by (destruct r, p; auto).
      + now rewrite Hmine.
      + rewrite Hother. now apply (opponent_stores p c K G F qs ps).
    - intros r T [[= <- <-] | []]. now apply (turn_is_contraction p c).
    - intros psi. rewrite !(honest_slices p). intros Hpsi k i m _. cbn [fold_left].
      rewrite slice_turn, Hmine, Hother.
      apply (turn_honest p c K G F (n p) M) with (h := fun y => delta k (level _ y)); try easy.
      apply Hpsi.
    - intros honest n' ts' Hsize Hattack Hphysical psi.
      inversion Hattack as [ | ? [r T] ? rest [Hr Hsame] Hnil]; inversion Hnil; subst ts' rest.
      cbn [fst] in Hr, Hsame. subst r. cbn [fold_left length]. rewrite pow_1. unfold promised.
      assert (honest = p \/ p = opponent honest) as [-> | Hp] by (destruct honest, p; auto).
      + rewrite Hsame, Hmine by easy. apply mean_turn; [intros; lra | ]. intros v. rewrite Hsize.
        apply turn_inequality; easy || lra.
      + replace (codes' honest) with (codes honest) by (subst p; now destruct honest).
        specialize (Hphysical p T (or_introl eq_refl)). rewrite Hp in Hphysical |- *.
        eapply Rle_trans; [apply no_signalling; auto using Rabs_pos | ].
        rewrite <- Rmult_1_l at 1. apply Rmult_le_compat_r; auto using mean_nonneg, Rabs_pos.
  Qed.

  Lemma all_turns G players F :
    chain G players F -> forall codes qs, layout G codes qs ->
    exists ts codes' ps,
      map fst ts = players /\ layout F codes' ps /\ leads ts G codes qs F codes' ps.
  Proof.
    induction 1 as [G | G p K H players F HK Hfits _ IH]; intros codes qs Hlayout.
    - exists [], codes, qs. do 2 (split; [easy | ]). split; try easy.
      intros honest n' ts' _ Hnil _ psi. inversion Hnil. simpl. lra.
    - destruct (one_turn _ _ _ _ _ _ HK Hfits Hlayout) as (T & middle & rs & Hmiddle & [P1 H1 S1]).
      destruct (IH _ _ Hmiddle) as (ts & codes' & ps & <- & Hlast & [P2 H2 S2]).
      exists ((p, T) :: ts), codes', ps. do 2 (split; [easy | ]). split.
      + intros r U [ | ]; [apply P1; now left | auto].
      + intros psi Hpsi. apply H2, H1, Hpsi.
      + intros honest n' ts' Hsize Hattack Hphysical psi.
        inversion Hattack as [ | ? t ? rest Ht Hrest]; subst. cbn [fold_left length pow].
        eapply Rle_trans; [apply S2; auto with datatypes | ].
        rewrite (Rmult_comm c), Rmult_assoc. apply Rmult_le_compat_l; [apply pow_le; lra | ].
        rewrite <- (pow_1 c). apply (S1 honest n' [t]); auto.
        intros r U [E | []]. apply Hphysical. now left.
  Qed.

  (** The protocol begins at the final point, with every register at level 0. *)
  Lemma first_layout final :
    let codes p := {| level _ := O; label _ := coordinate p final |} in
    exists qs, layout (weight [(final, 1)]) codes qs /\
               honest_state (weight [(final, 1)]) codes qs initial_state.
  Proof.
    set (G := weight [(final, 1)]). intros codes.
    assert (HG : forall q, G q = if same_point final q then 1 else 0) by (intros; apply Rplus_0_r).
    assert (Honly : forall q, G q <> 0 -> final = q)
      by (intros q; rewrite HG; now destruct same_point).
    destruct (pad [final] G M) as (more & Hqs & Mqs); [ | exact HM | ].
    { split; [now repeat constructor | left; auto]. }
    exists (final :: more). split; [split; try easy | ].
    - intros q. rewrite HG. destruct same_point; lra.
    - intros p. split; [intros; apply Hn | now intros q <-%Honly].
    - intros a m b Hm q. rewrite HG. cbn [level codes]. destruct same_point as [E | Hne].
      + rewrite <- (proj1 (@NoDup_nth point _ (0, 0)) (proj1 Hqs) O m) by (rewrite ?Mqs; easy).
        rewrite sqrt_1. destruct a, b; unfold delta; simpl; ring.
      + rewrite sqrt_0. destruct m; [easy | ]. destruct a; simpl; ring.
  Qed.

  (** Measuring an honest state samples the frame. *)
  Lemma measure_honest F codes ps psi (f : R -> R -> R) :
    layout F codes ps -> honest_state F codes ps psi ->
    \sum_(a < n Alice) \sum_(b < n Bob)
      f (label (codes Alice) a) (label (codes Bob) b) * (\sum_(m < M) psi a m b ^ 2)
    = sum (fun q => f (fst q) (snd q) * F q) ps.
  Proof.
    intros [HF Hcodes _ Mps] Hpsi. rewrite (honest_slices Alice) in Hpsi.
    destruct (Hcodes Alice) as [HA Hx], (Hcodes Bob) as [HB Hy]. rewrite sum_swap.
    erewrite sum_ext; cycle 1.
    { intros b _. refine (eq_trans (weighed_ext _ _ _ _ _ (Hpsi b)) _).
      pattern M at 1. rewrite <- Mps. now apply weighed_embed. }
    rewrite sum_swap. apply sum_ext. intros q _.
    rewrite (sum_at_level (own_level Bob (codes Bob) q)); [ | apply HB | intros b Hb].
    - rewrite delta_same. unfold own_level.
      destruct (Req_EM_T (F q) 0) as [-> | Hq]; [ | rewrite Hx, Hy by easy]; simpl; ring.
    - rewrite delta_other by easy. ring.
  Qed.

  Theorem chain_protocol L final players epsilon :
    chain (weight [(final, 1)]) players (weight (start L)) ->
    (forall p, c ^ length players * promise p final <= L + 1 / 2 + epsilon) ->
    exists P, physical P /\ fair P /\ secure L epsilon P /\
              levels P = n /\ message_levels P = M /\ map fst (turns P) = players.
  Proof.
    intros Hchain Hbound. destruct (first_layout final) as (qs & Hfirst & Hinitial).
    destruct (all_turns _ _ _ Hchain _ _ Hfirst)
      as (ts & codes & ps & <- & Hlast & [Hphysical Hhonest Hsecure]).
    exists {| levels := n; message_levels := M; turns := ts;
              verdict p i := verdict_at L p (label (codes p) i) |}.
    split; [easy | ]. split; [ | split; [ | easy]].
    - intros f. etransitivity.
      { exact (measure_honest _ _ _ _ (fun x y => f (verdict_at L Alice x) (verdict_at L Bob y))
                 Hlast (Hhonest _ Hinitial)). }
      rewrite <- pairing_enumerated by apply Hlast. unfold pairing, verdict_at. simpl.
      destruct (Req_EM_T L L), (Req_EM_T L (L + 1)), (Req_EM_T (L + 1) (L + 1)); lra.
    - intros cheater Q ((Hn' & _ & HQ) & HM' & Hsize & Hverdict & Hturns).
      cbn [levels message_levels turns verdict] in *. set (honest := opponent cheater) in *.
      eapply Rle_trans; [apply (expected_le Q _ honest (fun i => Rabs (label (codes honest) i))) | ].
      + intros a b. unfold reward, honest in *.
        destruct cheater; simpl in *; rewrite Hverdict; unfold verdict_at;
          repeat destruct Req_EM_T as [-> | ]; simpl; auto using Rle_abs, Rabs_pos.
      + unfold final_state. rewrite HM' in *.
        apply (Rle_trans _ _ _ (Hsecure honest _ _ Hsize Hturns HQ _)). unfold promised.
        rewrite mean_initial by easy. refine (Rle_trans _ _ _ _ (Hbound honest)).
        apply Req_le. do 2 f_equal. clear. induction ts; simpl; congruence.
  Qed.
End Chains.
