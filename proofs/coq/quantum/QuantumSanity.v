(** * The quantum definitions mean what they say

    No certificate needs this file. It answers the doubts that a reader of QuantumDefinitions.v may
    have: that there are no attacks, that attacks are powerless, or that the expectations are not
    taken over probabilities. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import QuantumDefinitions Sums Enumerations Turns States.

(** A cheater may use any matrix that preserves the norm. *)
Theorem norm_preserving_is_allowed n M T :
  (forall v, squared_norm n M (image n M T v) = squared_norm n M v) -> contraction n M T.
Proof. intros H v. apply Req_le, H. Qed.

(** A cheater may play honestly, and then earns L + 1/2. So no bias can be negative. *)
Theorem honest_play_is_an_attack cheater P : physical P -> attack cheater P P.
Proof. intros H. do 4 (split; [easy | ]). induction (turns P); auto. Qed.

Theorem honest_reward L cheater P : fair P -> expected P (reward L cheater) = L + 1 / 2.
Proof. intros ->. destruct cheater; simpl; lra. Qed.

Theorem no_negative_bias L epsilon P : physical P -> fair P -> secure L epsilon P -> 0 <= epsilon.
Proof.
  intros Hattack%(honest_play_is_an_attack Bob) Hfair Hsecure. apply Hsecure in Hattack.
  rewrite honest_reward in Hattack by easy. lra.
Qed.

(** The probabilities add up to at most 1, and in a fair protocol to 1: it never aborts. *)
Theorem total_probability P : physical P -> expected P (fun _ _ => 1) <= 1.
Proof.
  intros (Hn & HM & Hturns).
  apply (Rle_trans _ _ _ (expected_le P _ Alice (fun _ => 1) (fun _ _ => Rle_refl 1))).
  refine (Rle_trans _ _ _ _ (Req_le _ _ (mean_initial _ _ Alice (fun _ => 1) Hn HM))).
  unfold final_state. generalize initial_state.
  induction (turns P) as [ | [p T] ts IH]; intros psi; [apply Rle_refl | ].
  eapply Rle_trans; [apply IH; auto with datatypes | ]. specialize (Hturns p T (or_introl eq_refl)).
  destruct p; [rewrite !(mean_opponent _ _ Alice); apply (no_signalling _ _ Bob) | ];
    try apply no_signalling; auto using Rle_0_1.
Qed.

Theorem fair_never_aborts P : fair P -> expected P (fun _ _ => 1) = 1.
Proof. intros ->. lra. Qed.

(** ** Attacks bite. Here Alice tosses a coin and announces it, and Bob notes what she says. *)

Definition toss : operator := fun i m j k => sqrt (1 / 2) * delta i m * delta j 0 * delta k 0.
Definition note : operator := fun i m j k => delta i m * delta j 0 * delta k m.
Definition wait : operator := fun i m j k => delta i j * delta m k.

Definition announcing (first : operator) : protocol := {|
  levels _ := 2%nat; message_levels := 2; turns := [(Alice, first); (Bob, note)];
  verdict _ i := match i with O => Winner Alice | _ => Winner Bob end |}.

Lemma announcing_physical first : first = toss \/ first = wait -> physical (announcing first).
Proof.
  intros Hfirst. split; [ | split]; simpl; auto. assert (Hroot := sqrt_sqrt (1 / 2) ltac:(lra)).
  intros p T [[= _ <-] | [[= _ <-] | []]] v; [destruct Hfirst as [-> | ->] | ];
    cbv [squared_norm image toss note wait delta sum seq fold_right Nat.eqb]; nra.
Qed.

(** That is fair, but if she skips the toss she always wins. *)
Theorem announcing_is_fair_but_not_secure L epsilon :
  let P := announcing toss in
  physical P /\ fair P /\ messages P = 1%Z /\ register_qubits P = 3%Z /\
  (secure L epsilon P -> 1 / 2 <= epsilon).
Proof.
  split; [apply announcing_physical; auto | ]. split; [ | do 2 (split; [easy | ])].
  - intros f. assert (Hroot := sqrt_sqrt (1 / 2) ltac:(lra)).
    transitivity ((f (Winner Alice) (Winner Alice) + f (Winner Bob) (Winner Bob))
                  * (sqrt (1 / 2) * sqrt (1 / 2))); [ | rewrite Hroot; lra].
    cbv - [sqrt IZR Rplus Rmult Rdiv pow]. ring.
  - intros Hsecure. assert (Hattack : attack Alice (announcing toss) (announcing wait)).
    { split; [apply announcing_physical; auto | ]. now repeat constructor. }
    apply Hsecure in Hattack. replace (expected _ _) with (L + 1) in Hattack; [lra | ].
    cbv - [IZR Rplus Rmult pow]. ring.
Qed.
