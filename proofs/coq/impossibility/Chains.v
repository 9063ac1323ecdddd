(** * Chains: a protocol and its two dual solutions, with each player's neighbouring turns joined

    A chain alternates between the players. Each link is one contraction, across which that
    player's observable may only fall, and the opponent's stays as it is. At the end of the chain
    the observables are the rewards, and their frame is the start of a point game. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Import DualSolutions WeakDuality Reachable Contractions Observables Frames.
Import Complex.

(** The next turn is p's, or else it is the opponent's and costs a message. *)
Lemma next_player p ps :
  hd p ps = p \/
  hd (opponent p) ps = opponent p /\ handovers p ps = (1 + handovers (opponent p) ps)%Z.
Proof. destruct p, ps as [ | [ | ] ps]; auto. Qed.

Section Chains.
  Context (L : R) (n : player -> nat) (M : nat).

  Definition fair_end (p : player) (x y : nat -> R) (psi : state) : Prop :=
    forall F, frame_of n M p (by_level x) (by_level y) psi F = (F (L, L + 1) + F (L + 1, L)) / 2.

  (** From the state psi there are k links, and the first is p's. X is p's observable at psi, and Y
      is the opponent's. *)
  Inductive chain (p : player) : observable -> observable -> state -> Z -> Prop :=
  | chain_end x y psi :
      (forall i, 0 <= x i) -> (forall i, 0 <= y i) -> fair_end p x y psi ->
      chain p (by_level x) (by_level y) psi 0
  | chain_link U X X' Y psi k :
      linear_contraction (n p) M U -> proper (n p) X ->
      (forall v, mean_value (n p) M X' (U v) <= mean_value (n p) M X v) ->
      chain (opponent p) Y X' (act p U psi) k -> chain p X Y psi (1 + k).

  Lemma chain_proper p X Y psi k : chain p X Y psi k -> proper (n p) X /\ proper (n (opponent p)) Y.
  Proof. induction 1; [auto using proper_by_level | tauto]. Qed.

  (** Read backwards, a chain is a game. No link loses anything, since the end is certain. *)
  Theorem chain_reachable p X Y psi k :
    chain p X Y psi k -> survival n M psi <= 1 ->
    survival n M psi = 1 /\ reachable L (frame_of n M p X Y psi) k.
  Proof.
    induction 1 as [p x y psi Hx Hy Hend | p U X X' Y psi k HU HX Habove Hrest IH]; intros Hnorm.
    - split; [ | now apply (reachable_same _ _ _ _ (reachable_start L))].
      generalize (Hend (fun _ => 1)). rewrite frame_constant by now apply proper_by_level. lra.
    - assert (Hless := survival_act n M p U psi HU). destruct IH as [Hone Hlater]; [lra | ].
      apply chain_proper in Hrest as [HY HX']. rewrite opponent_twice in HX'. split; [lra | ].
      apply (turn_is_move n M L k p U X X'); try (easy || lra).
      apply (reachable_same _ _ _ _ Hlater), frame_of_opponent.
  Qed.

  (** ** Joining the turns *)

  Context (HM : (0 < M)%nat) (pays : player -> nat -> R) (Hpays : forall p i, 0 <= pays p i).

  (** The dual solution in which p is the honest player. Level i of p's register pays [pays p i]. *)
  Definition guards (p : player) := dual (opponent p) (n p) M (pays p).

  Lemma guards_end p W : guards p [] W -> forall v, mean_value (n p) M (by_level (pays p)) v <= W v.
  Proof. intros H v. rewrite mean_diagonal. now inversion H. Qed.

  Lemma guards_own p T ts W :
    guards p ((p, T) :: ts) W ->
    exists later, guards p ts later /\ forall v, later (image (n p) M T v) <= W v.
  Proof. destruct p; inversion 1; eauto. Qed.

  Lemma guards_opponent p T ts W :
    guards (opponent p) ((p, T) :: ts) W ->
    exists Y, proper (n (opponent p)) Y /\
              guards (opponent p) ts (mean_value (n (opponent p)) M Y) /\
              forall v, mean_value (n (opponent p)) M Y v <= W v.
  Proof.
    unfold guards. rewrite opponent_twice.
    inversion 1 as [ | | ? ? ? Z HZ Hdual HW]; [now destruct p | ].
    destruct (observable_of_matrix _ M Z HZ) as (Y & HY & E); [eauto using dual_semidefinite | ].
    exists Y. split; [easy | ]. split; [apply (dual_weaken _ _ _ _ _ _ _ Hdual) | ];
      intros v; rewrite E; auto using Rle_refl.
  Qed.

  (** The turns that p takes first make one contraction U, and a chain of k links follows it. V and
      W are the dual solutions at psi for p and for the opponent. *)
  Definition joined (p : player) (V W : vector -> R) (psi : state) (k : Z) : Prop :=
    exists U X' Y,
      linear_contraction (n p) M U /\ chain (opponent p) Y X' (act p U psi) k /\
      (forall v, mean_value (n p) M X' (U v) <= V v) /\
      forall v, mean_value (n (opponent p)) M Y v <= W v.

  (** Before the opponent's turns, p takes none, and those turns are one more link. *)
  Lemma joined_handover p V Y psi k :
    proper (n (opponent p)) Y -> joined (opponent p) (mean_value (n (opponent p)) M Y) V psi k ->
    joined p V (mean_value (n (opponent p)) M Y) psi (1 + k).
  Proof.
    intros HY (U & Y' & X & HU & Hchain & Habove & HV). rewrite opponent_twice in HV.
    exists (fun v => v), X, Y. rewrite act_identity. split; [apply identity_contraction | ].
    split; [now apply (chain_link _ U Y Y') | auto using Rle_refl].
  Qed.

  Lemma joined_turn p T V V' W W' psi k :
    contraction (n p) M T -> (forall v, V' (image (n p) M T v) <= V v) -> (forall v, W' v <= W v) ->
    joined p V' W' (take_turn n M psi (p, T)) k -> joined p V W psi k.
  Proof.
    intros HT%turn_contraction HV HW (U & X' & Y & HU & Hchain & HV' & HW').
    rewrite turn_as_act, act_composed in Hchain. exists (fun v => U (image (n p) M T v)), X', Y.
    split; [now apply composed_contraction | ]. eauto 6 using Rle_trans.
  Qed.

  Theorem join_turns ts : forall p V W psi,
    hd p (map fst ts) = p -> (forall q T, In (q, T) ts -> contraction (n q) M T) ->
    (forall q, fair_end q (pays q) (pays (opponent q)) (fold_left (take_turn n M) ts psi)) ->
    guards p ts V -> guards (opponent p) ts W -> joined p V W psi (handovers p (map fst ts)).
  Proof.
    induction ts as [ | [q T] ts IH]; intros p V W psi Hfirst Hphysical Hend HV HW.
    - exists (fun v => v), (by_level (pays p)), (by_level (pays (opponent p))).
      split; [apply identity_contraction | ]. split; [ | auto using guards_end].
      rewrite act_identity. apply chain_end; try easy.
      specialize (Hend (opponent p)). now rewrite opponent_twice in Hend.
    - simpl in Hfirst. subst q. apply guards_own in HV as (V' & HV' & HV).
      apply guards_opponent in HW as (Y & HY & HW' & HW).
      eapply (joined_turn p T); [auto with datatypes | exact HV | exact HW | ].
      replace (handovers p _) with (handovers p (map fst ts)) by now destruct p.
      destruct (next_player p (map fst ts)) as [Hsame | [Hother ->]].
      + apply IH; auto with datatypes.
      + apply joined_handover, IH; rewrite ?opponent_twice; auto with datatypes.
  Qed.
End Chains.
