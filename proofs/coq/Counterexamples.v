(** * The checkers for an invalid line *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Numbers.

Definition real_pairs (l : list (bigQ * bigQ)) : line := map (fun e => (Qr (fst e), Qr (snd e))) l.

Definition check_unbalanced (l : list (bigQ * bigQ)) : bool :=
  negb (equal (fold_right (fun e s => snd e + s) 0 l)%bigQ 0).

Theorem check_unbalanced_sound l :
  check_unbalanced l = true -> ~ valid_line (real_pairs l) /\ total (real_pairs l) <> 0.
Proof.
  intros H. enough (total (real_pairs l) <> 0) by (unfold valid_line; tauto).
  assert (E : Qr (fold_right (fun e s => snd e + s) 0 l)%bigQ = total (real_pairs l)).
  { clear H. unfold total. induction l; simpl; [apply Qr_0 | now rewrite Qr_add, IHl]. }
  rewrite <- E, <- Qr_0. intros Hzero%equal_iff. unfold check_unbalanced in H. now rewrite Hzero in H.
Qed.

Definition rational_profile (l : list (bigQ * bigQ)) (lambda : bigQ) : bigQ :=
  (fold_right (fun e s => - snd e / (lambda + fst e) + s) 0 l)%bigQ.

Definition check_negative (l : list (bigQ * bigQ)) (lambda : bigQ) : bool :=
  less 0 lambda && forallb (fun e => at_most 0 (fst e)) l && less (rational_profile l lambda) 0.

Theorem check_negative_sound l lambda :
  check_negative l lambda = true ->
  ~ valid_line (real_pairs l) /\ profile (real_pairs l) (Qr lambda) < 0.
Proof.
  intros [[Hlambda Hx]%andb_prop Hsign]%andb_prop. comparisons.
  assert (E : Qr (rational_profile l lambda) = profile (real_pairs l) (Qr lambda)).
  { clear Hsign. unfold profile. induction l; simpl in *; [apply Qr_0 | ]. comparisons.
    rewrite Qr_add, IHl, Qr_div, Qr_opp, Qr_add; auto. rewrite Qr_add. lra. }
  split; [ | lra]. intros (_ & _ & H & _). apply H in Hlambda. lra.
Qed.
