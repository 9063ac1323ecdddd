(** * Counting the turns and messages of repeated blocks, without unrolling them *)

From Coq Require Import Lia.
From PenTIPG Require Import QuantumDefinitions.

Local Open Scope Z_scope.

(** Each block has a number of laps, and the players of one lap. *)
Definition schedule := list (positive * list player).

(** This list may be astronomically long. It is reasoned about, and never computed. *)
Definition unrolled (s : schedule) : list player :=
  flat_map (fun '(laps, ps) => concat (repeat ps (Pos.to_nat laps))) s.

Definition count_turns (s : schedule) : Z :=
  fold_right (fun '(laps, ps) n => Z.pos laps * Z.of_nat (length ps) + n) 0 s.

Lemma count_turns_spec s : Z.of_nat (length (unrolled s)) = count_turns s.
Proof.
  induction s as [ | [laps ps] s IH]; [easy | ]. cbn [unrolled flat_map count_turns fold_right].
  fold (unrolled s) (count_turns s). rewrite <- IH, <- positive_nat_Z.
  induction (Pos.to_nat laps); cbn [repeat concat]; [easy | ]. rewrite <- app_assoc, app_length. lia.
Qed.

Definition holder_after (holder : player) (ps : list player) : player :=
  fold_left (fun _ p => p) ps holder.

Lemma handovers_app ps qs : forall holder,
  handovers holder (ps ++ qs) = handovers holder ps + handovers (holder_after holder ps) qs.
Proof.
  induction ps; intros holder; [easy | ]. cbn [app handovers]. rewrite IHps. apply Z.add_assoc.
Qed.

(** Every lap but the first begins with the message where a lap leaves it. *)
Fixpoint count_handovers (holder : player) (s : schedule) : Z :=
  match s with
  | [] => 0
  | (laps, ps) :: s =>
      let next := holder_after holder ps in
      handovers holder ps + (Z.pos laps - 1) * handovers next ps + count_handovers next s
  end.

Lemma count_handovers_spec s : forall holder,
  handovers holder (unrolled s) = count_handovers holder s.
Proof.
  induction s as [ | [laps ps] s IH]; intros holder; [easy | ].
  cbn [unrolled flat_map count_handovers]. fold (unrolled s). rewrite <- IH, <- positive_nat_Z.
  destruct (Pos2Nat.is_succ laps) as [more ->]. cbn [repeat concat].
  rewrite <- app_assoc, handovers_app. set (next := holder_after holder ps).
  assert (Hnext : holder_after next ps = next) by now destruct ps.
  induction more; cbn [repeat concat app]; [lia | ]. rewrite <- app_assoc, handovers_app, Hnext. lia.
Qed.

Definition count_messages (s : schedule) : Z := count_handovers (hd Alice (flat_map snd s)) s.

Lemma count_messages_spec s : handovers (hd Alice (unrolled s)) (unrolled s) = count_messages s.
Proof.
  unfold count_messages. rewrite count_handovers_spec. f_equal.
  induction s as [ | [laps [ | p ps]] s IH]; [easy | | ]; simpl.
  - now induction (Pos.to_nat laps).
  - now destruct (Pos2Nat.is_succ laps) as [more ->].
Qed.
