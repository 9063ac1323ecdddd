(** * The checkers for an invalid line. Each confirms the value s that shows it invalid. *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Numbers.

Definition real_pairs (l : list (bigQ * bigQ)) : line := map (fun e => (Qr (fst e), Qr (snd e))) l.

Definition rational_total (l : list (bigQ * bigQ)) : bigQ :=
  (fold_right (fun e s => snd e + s) 0 l)%bigQ.

Definition check_unbalanced (l : list (bigQ * bigQ)) (s : bigQ) : bool :=
  equal (rational_total l) s && (less s 0 || less 0 s).

Theorem check_unbalanced_sound l s :
  check_unbalanced l s = true -> ~ valid_line (real_pairs l) /\ total (real_pairs l) = Qr s.
Proof.
  assert (E : Qr (rational_total l) = total (real_pairs l)).
  { unfold total. induction l; simpl; [apply Qr_0 | now rewrite Qr_add, IHl]. }
  intros [Hsum [Hsign | Hsign]%Bool.orb_prop]%andb_prop; comparisons;
    (split; [intros (_ & H & _) | ]; lra).
Qed.

Definition rational_profile (l : list (bigQ * bigQ)) (lambda : bigQ) : bigQ :=
  (fold_right (fun e s => - snd e / (lambda + fst e) + s) 0 l)%bigQ.

Definition check_negative (l : list (bigQ * bigQ)) (lambda s : bigQ) : bool :=
  less 0 lambda && forallb (fun e => at_most 0 (fst e)) l
  && equal (rational_profile l lambda) s && less s 0.

Theorem check_negative_sound l lambda s :
  check_negative l lambda s = true ->
  ~ valid_line (real_pairs l) /\ profile (real_pairs l) (Qr lambda) = Qr s.
Proof.
  intros [[[Hlambda Hx]%andb_prop Hvalue]%andb_prop Hsign]%andb_prop. comparisons.
  assert (E : Qr (rational_profile l lambda) = profile (real_pairs l) (Qr lambda)).
  { clear Hvalue. unfold profile. induction l; simpl in *; [apply Qr_0 | ]. comparisons.
    rewrite Qr_add, IHl, Qr_div, Qr_opp, Qr_add; auto. rewrite Qr_add. lra. }
  split; [ | lra]. intros (_ & _ & H & _). apply H in Hlambda. lra.
Qed.
