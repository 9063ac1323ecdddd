(** * The tactics for the two kinds of lower bound. They work as those of Tactics.v do. *)

From PenTIPG Require Import Definitions Numbers Tactics BoundChecks.

Lemma step_bound_claim data frame_pole L L' b b' N :
  L = Qr L' -> b = Qr b' -> check_step_bound data frame_pole L' b' N = true ->
  forall final moves, bias L final <= b -> time_dependent_game L final moves ->
  (steps moves >= N)%Z.
Proof. intros -> ->. apply check_step_bound_sound. Qed.

Ltac prove_step_bound data frame_pole :=
  refine (step_bound_claim data frame_pole _ _ _ _ _ _ _ _); [literal .. | run_checker].

Lemma game_bound_claim ceiling windows data L L' b b' epsilon epsilon' least least' n :
  L = Qr L' -> b = Qr b' -> epsilon = Qr epsilon' -> least = Qr least' ->
  check_game_bound ceiling windows data L' b' epsilon' least' n = true ->
  forall final h v, bias L final <= b -> game h v -> epsilon_approx L final h v <= epsilon ->
  Rmax (norm h) (norm v) >= least /\ (Z.max (point_count h) (point_count v) >= n)%Z.
Proof. intros -> -> -> ->. apply check_game_bound_sound. Qed.

Ltac prove_game_bound ceiling windows data :=
  refine (game_bound_claim ceiling windows data _ _ _ _ _ _ _ _ _ _ _ _ _ _);
    [literal .. | run_checker].
