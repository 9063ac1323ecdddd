(** * What a listed protocol gives in honest play, and under a listed attack *)

From Coq Require Import Bool Lra Lia.
From PenTIPG Require Import AnalysisDefinitions Numbers Perturbation.
From PenTIPG Require Import SparseMatrices ContractionChecks Play UpperEnds.
Import Complex Analysis.

Definition sizes (l : listing) (p : player) : nat := length (verdicts l p).
Definition said (l : listing) (p : player) (i : nat) : outcome := nth i (verdicts l p) Abort.

Definition check_physical (l : listing) : bool :=
  (0 <? sizes l Alice)%nat && (0 <? sizes l Bob)%nat && (0 <? message_size l)%nat
  && forallb (fun '(p, T) => check_contraction (sizes l p) (message_size l) T) (tables l).

Definition tables_fit (l : listing) : Prop :=
  forall p T, In (p, T) (tables l) -> fits (sizes l p) (message_size l) T = true.

Theorem check_physical_sound l : check_physical l = true -> physical (listed l) /\ tables_fit l.
Proof.
  intros [[[HA%Nat.ltb_lt HB%Nat.ltb_lt]%andb_prop HM%Nat.ltb_lt]%andb_prop H]%andb_prop.
  rewrite forallb_forall in H. repeat split; [now intros [ | ] | easy | | ].
  - intros p U ([q T] & [= <- <-] & HT%H%check_contraction_sound)%in_map_iff. apply HT.
  - now intros p T HT%H%check_contraction_sound.
Qed.

(** ** Honest play *)

Definition honest_end (l : listing) : exact_state := fold_left play (tables l) exact_start.

Definition odds (l : listing) (winner : player) : exact_state -> bigQ :=
  let agree a b :=
    match winner, said l Alice a, said l Bob b with
    | Alice, Winner Alice, Winner Alice | Bob, Winner Bob, Winner Bob => 1%bigZ
    | _, _, _ => 0%bigZ
    end in
  exact_mean (sizes l) (message_size l) agree 1.

Theorem odds_spec l winner :
  tables_fit l -> Qr (odds l winner (honest_end l)) = expected (listed l) (both_name winner).
Proof.
  intros Hfit. apply (exact_mean_spec (listed l)); rewrite ?Zr_1; [ | lra | ].
  - unfold honest_end, final_state, tables_fit in *. cbn [listed turns levels message_levels].
    generalize (start_represents (sizes l) (message_size l)). generalize exact_start, initial_state.
    induction (tables l) as [ | [p T] ts IH]; intros s psi Hs; [easy | ].
    apply IH; [ | apply (play_represents (sizes l))]; auto with datatypes.
  - intros a b. change (verdict (listed l)) with (said l). rewrite Rmult_1_r.
    destruct winner, (said l Alice a) as [[ | ] | ], (said l Bob b) as [[ | ] | ];
      apply Zr_0 || apply Zr_1.
Qed.

(** ** An attack *)

(** The levels of the cheater's memory, and for each of their turns some contractions in order. *)
Record strategy := Strategy { memory : nat; steps : list (list table) }.

Section Attack.
  Variables (cheater : player) (n : player -> nat) (M : nat).

  Fixpoint attacked (ts : list (player * table)) (moves : list (list table)) (s : exact_state) :=
    match ts with
    | [] => s
    | (p, T) :: ts =>
        if for_cheater cheater true false p
        then attacked ts (tl moves) (fold_left play (map (pair p) (hd [] moves)) s)
        else attacked ts moves (play s (p, T))
    end.

  Lemma attacked_spec ts :
    (forall T, In (opponent cheater, T) ts ->
       fits (n (opponent cheater)) M T = true /\
       contraction (n (opponent cheater)) M (operator_of T)) ->
    forall moves, forallb (forallb (check_contraction (n cheater) M)) moves = true ->
    exists played,
      Forall2 (fun s t => fst t = fst s /\ (fst s = opponent cheater -> t = s))
        (map (fun '(p, T) => (p, operator_of T)) ts) played /\
      (forall p T, In (p, T) played -> contraction (n p) M T) /\
      forall s psi, represents n M s psi ->
      represents n M (attacked ts moves s) (fold_left (take_turn n M) played psi).
  Proof.
    induction ts as [ | [p T] ts IH]; intros Hhonest moves Hmoves; cbn [map attacked].
    { now exists []. }
    specialize (IH (fun T H => Hhonest T (or_intror H))).
    destruct (cheater_or_honest cheater p) as [-> | ->].
    - rewrite for_cheater_mine.
      destruct (steps_represent n M cheater (hd [] moves)) as (U & HU & Hstep).
      { destruct moves; [easy | now apply andb_prop in Hmoves]. }
      destruct (IH (tl moves)) as (played & Hkeeps & Hphysical & Hplay).
      { destruct moves; [easy | now apply andb_prop in Hmoves]. }
      exists ((cheater, U) :: played). split; [ | split].
      + constructor; [ | easy]. split; [easy | now intros ?%opponent_differs].
      + intros p V [[= <- <-] | ]; auto.
      + intros s psi Hs. now apply Hplay, Hstep.
    - rewrite for_cheater_theirs. destruct (Hhonest T (or_introl eq_refl)) as [Hfits HT].
      destruct (IH moves Hmoves) as (played & Hkeeps & Hphysical & Hplay).
      exists ((opponent cheater, operator_of T) :: played). split; [now constructor | split].
      + intros p V [[= <- <-] | ]; auto.
      + intros s psi Hs. now apply Hplay, play_represents.
  Qed.
End Attack.

Definition check_strategy (l : listing) (a : strategy) : bool :=
  (0 <? memory a)%nat
  && forallb (forallb (check_contraction (memory a) (message_size l))) (steps a).

Definition earned (L : bigQ) (cheater : player) (l : listing) (a : strategy) : bigQ :=
  exact_mean (for_cheater cheater (memory a) (sizes l (opponent cheater))) (message_size l)
    (fun i j => whole_reward L cheater (said l Alice i) (said l Bob j)) (snd (ratio L))
    (attacked cheater (tables l) (steps a) exact_start).

Theorem earned_spec L cheater l a :
  physical (listed l) -> tables_fit l -> check_strategy l a = true ->
  exists Q, attack cheater (listed l) Q /\
            Qr (earned L cheater l a) = expected Q (reward (Qr L) cheater).
Proof.
  intros (Hn & HM & Hturns) Hfit [Hmemory%Nat.ltb_lt Hsteps]%andb_prop.
  set (n := for_cheater cheater (memory a) (sizes l (opponent cheater))).
  destruct (attacked_spec cheater n (message_size l) (tables l)) with (moves := steps a)
    as (played & Hkeeps & Hphysical & Hplay).
  { unfold n. rewrite for_cheater_theirs. intros T HT. split; [now apply Hfit | ].
    apply Hturns, (in_map (fun '(p, T) => (p, operator_of T)) _ _ HT). }
  { unfold n. now rewrite for_cheater_mine. }
  set (Q := {| levels := n; message_levels := message_size l;
               turns := played; verdict := said l |}).
  exists Q. split.
  - repeat split; try easy; [ | apply for_cheater_theirs].
    intros p. destruct cheater, p; easy || apply Hn.
  - destruct (whole_reward_spec L cheater) as [Hd Hreward].
    apply (exact_mean_spec Q); [apply Hplay, start_represents | easy | intros; apply Hreward].
Qed.
