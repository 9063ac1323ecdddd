(** * The checker for a quantum protocol in repeated blocks

    The blocks and turns come in the protocol's order, from the final point of the game back to its
    start. As in Protocols.v, only a block's first and last lap are computed. *)

From Coq Require Import Lra Lia FunctionalExtensionality.
From PenTIPG Require Import QuantumDefinitions Sums Numbers Sparse Moves Protocols.
From PenTIPG Require Import Transitions Security Matrices Schedules.

(** A move of the game is a turn of the protocol: Alice's if it is horizontal, and Bob's if not. *)
Record turn_data := TurnBy { mover : player; matrices : list matrix_data }.

(** [quantum_half] units make the weight 1/2, and [first_point] is the game's final point. The sizes
    are the levels of the three registers. Each block has its number of laps and one lap's turns. *)
Record quantum_data := Quantum {
  quantum_half : bigZ; slack : bigQ; first_point : place;
  alice_size : positive; message_size : positive; bob_size : positive;
  turn_blocks : list (positive * list turn_data) }.

Definition schedule_of (bs : list (positive * list turn_data)) : schedule :=
  map (fun b => (fst b, map mover (snd b))) bs.

(** A turn takes the weight of the positive points away, and then adds that of the negative ones. *)
Definition effect (t : turn_data) : sparse * sparse :=
  (multiple (- (1)) (add_all (map (column_points (mover t)) (matrices t))),
   add_all (map (row_points (mover t)) (matrices t))).

Definition net_effect (effects : list (sparse * sparse)) : sparse :=
  add_all (map (fun e => add (fst e) (snd e)) effects).

Definition distinct (xs : list bigQ) : list bigQ :=
  fold_right (fun x seen => if existsb (equal x) seen then seen else x :: seen) [] xs.

Lemma distinct_covers xs x : In x xs -> In (Qr x) (map Qr (distinct xs)).
Proof.
  induction xs as [ | y xs IH]; [easy | ]. simpl. destruct existsb eqn:E; intros [-> | ]; simpl; auto.
  apply existsb_exists in E as (z & Hz & ->%equal_iff). now apply in_map.
Qed.

Section Checker.
  Variables (c : bigQ) (size : player -> positive) (M : positive).

  Definition short {A} (l : list A) (n : positive) : bool := (Z.of_nat (length l) <=? Z.pos n)%Z.

  Definition check_sizes (f : sparse) : bool :=
    short f M && short (distinct (map (fun e => fst (fst e)) f)) (size Alice)
    && short (distinct (map (fun e => snd (fst e)) f)) (size Bob).

  (** Play the first and the last lap side by side. [between] says whether there are others. *)
  Fixpoint check_effects (between : bool) first last (es : list (sparse * sparse)) : bool :=
    match es with
    | [] => true
    | (leaving, arriving) :: es =>
        let (first_rest, last_rest) := (add first leaving, add last leaving) in
        let (first, last) := (add first_rest arriving, add last_rest arriving) in
        forallb positive_weights [first_rest; last_rest; first; last]
        && forallb check_sizes (if between then [add first last] else [first; last])
        && check_effects between first last es
    end.

  Definition check_turn (t : turn_data) : bool := forallb (check_matrix c) (matrices t).

  (** The last frame, if every matrix and every frame on the way passes. *)
  Fixpoint play_back (f : sparse) (bs : list (positive * list turn_data)) : option sparse :=
    match bs with
    | [] => Some f
    | (r, ts) :: bs =>
        let effects := map effect ts in
        let net := net_effect effects in
        let after k := add f (multiple (BigZ.of_Z k) net) in
        if (forallb check_turn ts
            && check_effects (2 <? Z.pos r)%Z f (after (Z.pos r - 1)%Z) effects)%bool
        then play_back (after (Z.pos r)) bs else None
    end.

  Variable unit : R.
  Hypotheses (Hunit : 0 < unit) (Hc : 1 <= Qr c).

  Let held := in_registers (fun p => Pos.to_nat (size p)) (Pos.to_nat M).
  Let linked := chain (fun p => Pos.to_nat (size p)) (Pos.to_nat M) (Qr c).

  Lemma linked_ext G ps F G' F' :
    linked G ps F -> (forall q, G q = G' q) -> (forall q, F q = F' q) -> linked G' ps F'.
  Proof. now intros H <-%functional_extensionality <-%functional_extensionality. Qed.

  Lemma linked_app G ps H qs F : linked G ps H -> linked H qs F -> linked G (ps ++ qs) F.
  Proof. induction 1; intros; [easy | ]. eapply Turn; eauto. now apply IHchain. Qed.

  Lemma check_sizes_sound f F :
    check_sizes f = true -> (forall q, 0 <= F q) -> (forall q, value unit f q = 0 -> F q = 0) ->
    held F.
  Proof.
    intros [[Hpoints%Z.leb_le Hx%Z.leb_le]%andb_prop Hy%Z.leb_le]%andb_prop Hsigns Hsupport.
    assert (Hin : forall q, F q <> 0 -> In q (support f))
      by (intros; apply (value_support unit); auto).
    split; [easy | split].
    - exists (support f). unfold support at 1. rewrite map_length. split; [lia | easy].
    - intros [ | ]; [set (xs := distinct _) in Hx | set (xs := distinct _) in Hy];
        exists (map Qr xs); rewrite map_length; (split; [lia | ]);
        intros q (e & <- & He)%Hin%in_map_iff; apply distinct_covers, in_map_iff; eauto.
  Qed.

  Lemma mix_held (between : bool) s f g :
    (if between then 0 <= s <= 1 else s = 0 \/ s = 1) ->
    positive_weights f = true -> positive_weights g = true ->
    forallb check_sizes (if between then [add f g] else [f; g]) = true -> held (mix unit s f g).
  Proof.
    intros Hs Hf Hg Hsizes. rewrite forallb_forall in Hsizes. unfold mix.
    assert (Hsigns : forall q, 0 <= value unit f q /\ 0 <= value unit g q) by auto using value_nonneg.
    destruct between; [apply (check_sizes_sound (add f g)) | destruct Hs as [-> | ->]];
      [ | | | apply (check_sizes_sound f) | apply (check_sizes_sound g)];
      auto with datatypes; intros q; specialize (Hsigns q); rewrite ?value_add; nra.
  Qed.

  (** The matrices of a turn's lines, taken together. *)
  Lemma check_turn_sound t :
    check_turn t = true ->
    exists ns positives,
      witnessed (mover t) (Qr c) ns positives /\
      (forall q, value unit (fst (effect t)) q = - weight positives q) /\
      (forall q, value unit (snd (effect t)) q = weight (masses ns) q).
  Proof.
    destruct t as [p ls]. unfold check_turn, effect. cbn [mover matrices fst snd]. intros Hcheck.
    exists (flat_map (fun l => negatives p l unit) ls).
    exists (real_weights unit (concat (map (column_points p) ls))). split; [ | split; intros q].
    - induction ls; simpl in *; [apply witnessed_nil | ]. conjuncts. unfold real_weights.
      rewrite map_app. apply witnessed_app; [now apply check_matrix_sound | auto].
    - rewrite value_multiple, value_add_all, Zr_opp, Zr_1. unfold value. ring.
    - rewrite value_add_all. clear. induction ls; simpl; [easy | ]. unfold masses.
      rewrite value_app, map_app, weight_app, IHls. unfold value. now rewrite <- masses_negatives.
  Qed.

  Lemma check_effects_sound (between : bool) s ts :
    (if between then 0 <= s <= 1 else s = 0 \/ s = 1) -> forallb check_turn ts = true ->
    forall first last, check_effects between first last (map effect ts) = true ->
    linked (mix unit s first last) (map mover ts)
      (fun q => mix unit s first last q + value unit (net_effect (map effect ts)) q).
  Proof.
    intros Hs. assert (Hshare : 0 <= s <= 1) by (destruct between; lra).
    induction ts as [ | t ts IH]; cbn [map forallb check_effects].
    - intros. eapply linked_ext; [apply NoTurn | easy | ]. intros. symmetry. apply Rplus_0_r.
    - intros [(ns & positives & Hmove & Hleaving & Harriving)%check_turn_sound Hts]%andb_prop.
      intros first last. destruct (effect t) as [leaving arriving]. cbn [fst snd] in *.
      intros [[Hsigns Hsizes]%andb_prop Hlater%(IH Hts)]%andb_prop. conjuncts. eapply Turn.
      + apply (move_transition _ _ _ _ (mix unit s (add first leaving) (add last leaving)) _
                 (mix unit s (add (add first leaving) arriving) (add (add last leaving) arriving))
                 Hmove); [intros q; unfold mix .. | easy].
        * apply Rplus_le_le_0_compat; (apply Rmult_le_pos; [lra | now apply value_nonneg]).
        * rewrite !value_add, Hleaving. ring.
        * rewrite !value_add, Harriving. ring.
      + now apply (mix_held between).
      + apply (linked_ext _ _ _ _ _ Hlater); [easy | ]. intros q. unfold mix, net_effect.
        rewrite !value_add_all. cbn [map concat fst snd]. rewrite !value_app, !value_add. ring.
  Qed.

  Lemma play_back_sound bs : forall f g,
    play_back f bs = Some g -> linked (value unit f) (unrolled (schedule_of bs)) (value unit g).
  Proof.
    induction bs as [ | [r ts] bs IH]; cbn [play_back]; intros f g; [intros [= <-]; apply NoTurn | ].
    destruct (_ && _)%bool eqn:Hblock; [intros Hlater%IH | discriminate].
    apply andb_prop in Hblock as [Hts Hlaps]. refine (linked_app _ _ _ _ _ _ Hlater). cbn [fst snd].
    set (net := net_effect (map effect ts)) in *.
    set (F k q := value unit f q + IZR k * value unit net q).
    assert (Hlast : forall n k, (0 <= k)%Z -> (k + Z.of_nat n = Z.pos r)%Z ->
              linked (F k) (concat (repeat (map mover ts) n)) (F (Z.pos r))).
    { induction n; intros k Hk Hn; [replace k with (Z.pos r) by lia; apply NoTurn | ].
      apply linked_app with (F (k + 1)%Z); [ | apply IHn; lia].
      destruct (lap_share (Z.pos r) k) as (s & Hshare & Hs); [lia | ].
      apply (linked_ext _ _ _ _ _ (check_effects_sound _ s ts Hs Hts _ _ Hlaps)); intros q;
        unfold mix, F; fold net;
        rewrite value_add, value_multiple, Zr_of_Z, ?(plus_IZR k), Hshare; ring. }
    apply (linked_ext (F 0%Z) _ (F (Z.pos r))); [apply Hlast; lia | | ]; intros q; unfold F; [ring | ].
    now rewrite value_add, value_multiple, Zr_of_Z.
  Qed.
End Checker.

(** ** The whole section *)

Lemma compound_slack t n : 0 <= t -> (1 + t) ^ n * (1 - INR n * t) <= 1.
Proof.
  intros Ht. induction n; [simpl; lra | ]. rewrite S_INR. simpl.
  assert (0 <= (1 + t) ^ n * (t * t * (INR n + 1))); [ | lra].
  generalize (pos_INR n). intros. apply Rmult_le_pos; [apply pow_le | ]; nra.
Qed.

(** With n turns and the slack t, the bias b has (L + 1/2 + b) (1 - n t) = max(beta, alpha). *)
Definition check_reward (final : place) (t L b : bigQ) (n : Z) : bool :=
  let share := (1 - BigQ.Qz (BigZ.of_Z n) * t)%bigQ in
  at_most 0 t && less 0 share && at_most 0 (fst final) && at_most 0 (snd final)
  && check_bias L (fst final / share) (snd final / share) b.

Lemma check_reward_sound final t L b n :
  check_reward final t L b (Z.of_nat n) = true ->
  1 <= Qr (1 + t) /\ forall p, Qr (1 + t) ^ n * promise p (real_point final) <= Qr L + 1 / 2 + Qr b.
Proof.
  intros [H <-%check_bias_sound]%andb_prop. set (share := BigQ.sub _ _) in *. comparisons.
  rewrite Qr_add, Qr_1. split; [lra | ]. intros p.
  assert (Hcompound : (1 + Qr t) ^ n * Qr share <= 1).
  { unfold share. rewrite Qr_sub, Qr_1, Qr_mul, Qr_int, Zr_of_Z, <- INR_IZR_INZ.
    now apply compound_slack. }
  assert (Hx : forall x, 0 <= Qr x -> (1 + Qr t) ^ n * Rabs (Qr x) <= Qr (x / share)).
  { intros x Hx. rewrite Rabs_pos_eq, Qr_div by lra. apply (Rmult_le_reg_r (Qr share)); [easy | ].
    unfold Rdiv. rewrite (Rmult_assoc (Qr x)), Rinv_l; nra. }
  unfold bias. cbn [fst snd]. set (most := Rmax _ _). replace (Qr L + _ + _) with most by ring.
  destruct p; (eapply Rle_trans; [now apply Hx | ]); [apply Rmax_l | apply Rmax_r].
Qed.

Definition check_quantum (d : quantum_data) (L b : bigQ) (sent used : Z) : bool :=
  let half := quantum_half d in
  let size p := match p with Alice => alice_size d | Bob => bob_size d end in
  let first := [(first_point d, (2 * half)%bigZ)] in
  let bits n := Z.log2_up (Z.pos n) in
  let order := schedule_of (turn_blocks d) in
  BigZ.ltb 0 half && check_reward (first_point d) (slack d) L b (count_turns order)
  && (count_messages order =? sent)%Z
  && (bits (alice_size d) + bits (message_size d) + bits (bob_size d) =? used)%Z
  && match play_back (1 + slack d) size (message_size d) first (turn_blocks d) with
     | Some f => match add f (multiple (- (1)) (sparse_start half L)) with [] => true | _ => false end
     | None => false
     end.

Theorem check_quantum_sound d L b sent used :
  check_quantum d L b sent used = true ->
  exists P, physical P /\ fair P /\ secure (Qr L) (Qr b) P /\
            messages P = sent /\ register_qubits P = used.
Proof.
  intros [[[[Hhalf%Zr_ltb Hreward]%andb_prop Hsent]%andb_prop Hused]%andb_prop H]%andb_prop.
  apply Z.eqb_eq in Hsent as <-. apply Z.eqb_eq in Hused as <-.
  rewrite Zr_0 in Hhalf. rewrite <- count_turns_spec in Hreward.
  apply check_reward_sound in Hreward as [Hc Hreward].
  destruct play_back as [f | ] eqn:Hplay; [ | discriminate]. destruct add eqn:Hend; [ | discriminate].
  set (unit := unit_of (quantum_half d)).
  apply (play_back_sound _ _ _ unit (unit_positive _ Hhalf) Hc) in Hplay.
  set (final := real_point (first_point d)) in *.
  apply (linked_ext _ _ _ _ _ _ (weight [(final, 1)]) (weight (start (Qr L)))) in Hplay.
  - apply chain_protocol with (epsilon := Qr b) in Hplay as (P & ? & ? & ? & Hn & HM & Hturns);
      auto using Pos2Nat.is_pos.
    exists P. unfold messages, register_qubits.
    rewrite Hn, HM, Hturns, count_messages_spec, !positive_nat_Z. tauto.
  - intros q. rewrite value_cons, weight_cons, Zr_mul, Zr_2. fold final. f_equal.
    destruct same_point; [ | easy]. unfold unit, unit_of. field. lra.
  - intros q. apply (f_equal (fun g => value unit g q)) in Hend.
    rewrite value_add, value_multiple, value_nil, Zr_opp, Zr_1 in Hend.
    rewrite <- (real_start _ _ Hhalf). unfold value, unit in *. lra.
Qed.
