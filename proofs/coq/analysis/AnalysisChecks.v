(** * The checker for a whole analysis, and its theorem

    Each end is that of the listed protocol, widened by what the radius allows, unless it is the
    least or the greatest value that there can be. *)

From Coq Require Import Bool Lra FunctionalExtensionality.
From PenTIPG Require Import AnalysisDefinitions Sums Numbers WeakDuality StateNorms Perturbation.
From PenTIPG Require Import UpperEnds LowerEnds.
Import Complex Analysis.

(** For one cheater: an attack, a bound on all attacks, and the Z of each of their turns. *)
Record cheater_data := Cheater { best_attack : strategy; bound : bigQ; forms : list table }.

(** Values in [0, top] that are within [allowance] of [least, most] lie between the ends. *)
Definition check_ends (top allowance least most : bigQ) (ends : bigQ * bigQ) : bool :=
  (at_most (fst ends) 0 || at_most (fst ends + allowance) least)
  && (at_most top (snd ends) || at_most (most + allowance) (snd ends)).

Lemma check_ends_sound top allowance least most ends :
  check_ends top allowance least most ends = true ->
  (forall x, 0 <= x -> Qr least <= x + Qr allowance -> Qr (fst ends) <= x) /\
  (forall x, x <= Qr top -> x <= Qr most + Qr allowance -> x <= Qr (snd ends)).
Proof.
  intros [[Hlow | Hlow]%orb_prop [Hhigh | Hhigh]%orb_prop]%andb_prop;
    comparisons; rewrite ?Qr_add in *; split; intros; lra.
Qed.

(** Twice [top] times the radius, for each turn of a player who is [counted]. *)
Definition allowance (top r : bigQ) (counted : player -> bool) (l : listing) : bigQ :=
  let count := length (filter counted (map fst (tables l))) in
  (BigQ.Qz (2 * BigZ.of_Z (Z.of_nat count)) * top * r)%bigQ.

Lemma players_listed l : players (listed l) = map fst (tables l).
Proof. unfold players. simpl. rewrite map_map. apply map_ext. now intros [p T]. Qed.

Lemma allowance_spec top r (counted : player -> bool) l radius :
  (forall p, radius p = if counted p then Qr r else 0) ->
  Qr (allowance top r counted l) = 2 * Qr top * sum radius (players (listed l)).
Proof.
  intros H. unfold allowance. autorewrite with real. rewrite players_listed, Zr_2, <- INR_IZR_INZ.
  induction (map fst (tables l)) as [ | p ps IH]; cbn [filter sum fold_right]; [simpl; ring | ].
  unfold sum in IH. rewrite H. destruct (counted p); cbn [length]; rewrite ?S_INR; lra.
Qed.

Section Checker.
  Variables (l : listing) (L r : bigQ).

  Definition check_odds (p : bigQ) : bigQ * bigQ -> bool :=
    check_ends 1 (allowance 1 r (fun _ => true) l) p p.

  Definition check_reward (cheater : player) (data : cheater_data) (ends : bigQ * bigQ) : bool :=
    check_strategy l (best_attack data) && check_upper L cheater l (forms data) (bound data)
    && check_ends (L + 1) (allowance (L + 1) r (for_cheater cheater false true) l)
         (earned L cheater l (best_attack data)) (bound data) ends.

  Variable P : protocol.
  Hypotheses (HL : 0 <= Qr L) (Hr : 0 <= Qr r).
  Hypotheses (Hlisted : physical (listed l)) (Hfit : tables_fit l).
  Hypotheses (HP : physical P) (Hwithin : within (Qr r) (listed l) P).

  Lemma check_odds_sound winner ends :
    check_odds (odds l winner (honest_end l)) ends = true ->
    Qr (fst ends) <= expected P (both_name winner) <= Qr (snd ends).
  Proof.
    intros [Hlow Hhigh]%check_ends_sound.
    destruct (near_sym (fun _ => Qr r) _ _ Hwithin) as [Hback E].
    rewrite (allowance_spec _ _ _ _ (fun _ => Qr r)), odds_spec, Qr_1 in Hlow, Hhigh by easy.
    assert (Hf : forall a b, 0 <= both_name winner a b <= 1)
      by (intros [[ | ] | ] [[ | ] | ]; destruct winner; simpl; lra).
    split; [apply Hlow | apply Hhigh]; try apply (expected_range _ _ _ HP Hf); [ | rewrite <- E];
      now apply expectations_close.
  Qed.

  Lemma check_reward_sound cheater data ends :
    check_reward cheater data ends = true ->
    best_reward_between (Qr L) cheater P (Qr (fst ends)) (Qr (snd ends)).
  Proof.
    intros [[Hstrategy Hupper]%andb_prop [Hlow Hhigh]%check_ends_sound]%andb_prop.
    rewrite (allowance_spec _ _ _ _ (for_cheater cheater 0 (Qr r))), Qr_add, Qr_1 in Hlow, Hhigh
      by (intros p; now destruct cheater, p).
    assert (Hrange :
      forall Q, attack cheater P Q -> 0 <= expected Q (reward (Qr L) cheater) <= Qr L + 1).
    { intros Q [HQ _]. apply expected_range; auto using reward_range. }
    split.
    - destruct (earned_spec L cheater l _ Hlisted Hfit Hstrategy) as (listed_attack & Hattack & E).
      destruct (attack_carried _ _ _ _ _ _ HL Hr HP Hwithin Hattack) as (Q & HQ & Hclose).
      exists Q. split; [easy | ]. apply Hlow; [now apply Hrange | now rewrite E].
    - intros Q HQ. destruct (near_sym (fun _ => Qr r) _ _ Hwithin) as [Hback E].
      destruct (attack_carried _ _ _ _ _ _ HL Hr Hlisted Hback HQ) as (carried & Hattack & Hclose).
      apply Hhigh; [now apply Hrange | ]. rewrite <- E.
      generalize (check_upper_sound _ _ _ _ _ _ Hupper Hattack). lra.
  Qed.
End Checker.

Lemma within_costs r centre P :
  within r centre P -> messages P = messages centre /\ register_qubits P = register_qubits centre.
Proof.
  intros H. destruct (near_sym (fun _ => r) _ _ H) as [_ E], H as (HM & Hn & _).
  unfold messages, register_qubits, players in *. now rewrite E, HM, !Hn.
Qed.

(** The four pairs of ends are those of the honest odds, and of the best rewards. *)
Definition check_analysis (l : listing) (alice bob : cheater_data) (L r : bigQ)
    (alice_odds bob_odds alice_reward bob_reward : bigQ * bigQ) (sent used : Z) : bool :=
  let last := honest_end l in
  at_most 0 L && at_most 0 r && check_physical l
  && check_odds l r (odds l Alice last) alice_odds && check_odds l r (odds l Bob last) bob_odds
  && check_reward l L r Alice alice alice_reward && check_reward l L r Bob bob bob_reward
  && (messages (listed l) =? sent)%Z && (register_qubits (listed l) =? used)%Z.

Theorem check_analysis_sound l alice bob L r alice_odds bob_odds alice_reward bob_reward sent used :
  check_analysis l alice bob L r alice_odds bob_odds alice_reward bob_reward sent used = true ->
  physical (listed l) /\
  forall P, physical P -> within (Qr r) (listed l) P ->
    Qr (fst alice_odds) <= expected P (both_name Alice) <= Qr (snd alice_odds) /\
    Qr (fst bob_odds) <= expected P (both_name Bob) <= Qr (snd bob_odds) /\
    best_reward_between (Qr L) Alice P (Qr (fst alice_reward)) (Qr (snd alice_reward)) /\
    best_reward_between (Qr L) Bob P (Qr (fst bob_reward)) (Qr (snd bob_reward)) /\
    messages P = sent /\ register_qubits P = used.
Proof.
  unfold check_analysis. rewrite !andb_true_iff, !at_most_iff, !Z.eqb_eq, Qr_0.
  intros ((((((((HL & Hr) & [Hlisted Hfit]%check_physical_sound) & ?) & ?) & ?) & ?) & <-) & <-).
  split; [easy | ]. intros P HP Hwithin.
  do 2 (split; [now apply (check_odds_sound l r) | ]).
  do 2 (split; [eapply (check_reward_sound l L r); eassumption | ]).
  exact (within_costs _ _ _ Hwithin).
Qed.

(** The claim is never empty: a listed protocol is within every radius of itself. *)
Lemma within_refl r P : within r P P.
Proof. repeat split. induction (turns P); constructor; auto using close_refl. Qed.
