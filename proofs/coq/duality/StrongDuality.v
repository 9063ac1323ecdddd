(** * Strong duality: a secure protocol has a dual solution that nearly matches its bias

    If no dual solution has a value below c, then some attack earns c. The attack is built from the
    first turn to the last, so that the state stays [promising]: an honest turn keeps it so by
    itself, and CheaterTurn.v gives the cheater an operator that does. At the end the reward is
    itself a dual solution. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Import DualSolutions WeakDuality Ensembles VectorForms DualCone CheaterTurn.
Import Complex.

Section Turns.
  Variables (cheater : player) (n : player -> nat) (M : nat) (pays : nat -> R) (c : R).
  Let honest := opponent cheater.
  Hypothesis Hmemory : n cheater = memory (n honest) M.

  Lemma promise_kept ts :
    (forall T, In (honest, T) ts -> contraction (n honest) M T) ->
    forall psi, promising cheater (n honest) M pays c ts (slice honest psi) ->
    exists played,
      Forall2 (fun s t => fst t = fst s /\ (fst s = honest -> t = s)) ts played /\
      (forall p T, In (p, T) played -> contraction (n p) M T) /\
      promising cheater (n honest) M pays c []
        (slice honest (fold_left (take_turn n M) played psi)).
  Proof.
    induction ts as [ | [p T] ts IH]; intros Hphysical psi Hpsi; [now exists [] | ].
    assert (exists U, (p = honest -> U = T) /\ contraction (n p) M U /\
              promising cheater (n honest) M pays c ts (slice honest (take_turn n M psi (p, U))))
      as (U & Hsame & HU & Hnext).
    { destruct (cheater_or_honest cheater p) as [-> | ->].
      - apply cheater_turn in Hpsi as (U & HU & Hnext). rewrite <- Hmemory in HU, Hnext.
        exists U. unfold honest in *. now destruct cheater.
      - exists T. repeat split; [auto with datatypes | ]. intros W Hform Hdual.
        unfold ensemble_value. erewrite sum_ext by (intros; now rewrite slice_turn).
        apply (Hpsi (fun v => W (image (n honest) M T v))); [now apply vector_form_after | ].
        apply dual_honest with W; auto using Rle_refl. }
    apply IH in Hnext as (played & Hattack & Hplayed & Hend); [ | auto with datatypes].
    exists ((p, U) :: played). repeat split; [ | | easy].
    - constructor; [ | easy]. split; [easy | ]. now intros ->%Hsame.
    - intros q S [[= <- <-] | Hin]; auto.
  Qed.
End Turns.

Lemma memory_positive n M : (0 < n)%nat -> (0 < M)%nat -> (0 < memory n M)%nat.
Proof. destruct n, M; try lia. intros _ _. apply Nat.lt_0_succ. Qed.

Lemma initial_value n M N p W :
  (0 < N)%nat -> vector_form n M W -> ensemble_value N W (slice p initial_state) = W ground.
Proof.
  intros HN HW. unfold ensemble_value. rewrite (sum_at_level 0); [ | easy | ].
  - apply (vector_form_local n M); [easy | ]. intros. rewrite initial_slice, Cdelta_same. ring.
  - intros k Hk. apply (vector_form_at_zero n M); [easy | ]. intros.
    rewrite initial_slice, Cdelta_other by auto. ring.
Qed.

Theorem attack_or_dual L cheater P c :
  physical P -> ~ dual_solution L cheater P c ->
  exists Q, attack cheater P Q /\ c <= expected Q (reward L cheater).
Proof.
  intros (Hlevels & HM & Hphysical) Hnone.
  set (honest := opponent cheater). set (M := message_levels P) in *.
  set (N := memory (levels P honest) M).
  set (n p := match cheater, p with Alice, Alice | Bob, Bob => N | _, _ => levels P p end).
  assert (Hn : n cheater = N /\ n honest = levels P honest) by now destruct cheater.
  destruct Hn as [Hcheater Hhonest].
  assert (HN : (0 < N)%nat) by now apply memory_positive.
  destruct (promise_kept cheater n M (payoff L cheater P) c)
    with (ts := turns P) (psi := initial_state) as (played & Hattack & Hplayed & Hend);
    fold honest; rewrite ?Hhonest; auto.
  - intros W Hform Hdual. rewrite (initial_value _ _ _ _ _ HN Hform).
    apply Rnot_lt_le. intros Hlow%Rlt_le. apply Hnone. now exists W.
  - exists {| levels := n; message_levels := M; turns := played; verdict := verdict P |}. split.
    + repeat split; try easy. intros p. simpl. unfold n. now destruct cheater, p.
    + rewrite expected_by_slices. cbn [levels message_levels]. fold honest in Hend |- *.
      rewrite Hcheater. rewrite Hhonest in *. apply Hend; [apply vector_form_lifted | ].
      constructor. intros v. apply Rle_refl.
Qed.

(** The double negation spares the law of the excluded middle. It can be dropped wherever the goal
    is decidable, as a comparison of numbers is. *)
Theorem strong_duality L b b' cheater P :
  physical P -> secure L b P -> b < b' -> ~ ~ dual_solution L cheater P (L + 1 / 2 + b').
Proof.
  intros Hphysical Hsecure Hb Hnone.
  destruct (attack_or_dual _ _ _ _ Hphysical Hnone) as (Q & Hattack%Hsecure & Hearns). lra.
Qed.
