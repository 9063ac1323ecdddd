(** * The tactics for a lower bound by strips. They work as those of Tactics.v do. *)

From PenTIPG Require Import Definitions Numbers Tactics StripChecks StripBounds.

Lemma strip_bound_claim data L L' b b' N :
  L = Qr L' -> b = Qr b' -> check_strip_bound data L' b' N = true ->
  forall final moves, bias L final <= b -> time_dependent_game L final moves ->
  (steps moves >= N)%Z.
Proof. intros -> ->. apply check_strip_bound_sound. Qed.

Ltac prove_strip_bound data :=
  refine (strip_bound_claim data _ _ _ _ _ _ _ _); [literal .. | run_checker].

Lemma drifting_bound_claim data L L' b b' N :
  L = Qr L' -> b = Qr b' -> check_drifting_bound data L' b' N = true ->
  forall final moves, bias L final <= b -> time_dependent_game L final moves ->
  (steps moves >= N)%Z.
Proof. intros -> ->. apply check_drifting_bound_sound. Qed.

Ltac prove_drifting_bound data :=
  refine (drifting_bound_claim data _ _ _ _ _ _ _ _); [literal .. | run_checker].
