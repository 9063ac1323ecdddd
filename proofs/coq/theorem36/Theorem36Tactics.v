(** * The tactic for the hypotheses of Theorem 36. It works as those of Tactics.v do. *)

From PenTIPG Require Import Theorem36Definitions Numbers Games Tactics Theorem36Checks.

Lemma hypotheses_claim data L L' beta beta' alpha alpha' epsilon epsilon' x x' y y'
    c1 c1' delta delta' m1 m1' m2 m2' e1 e1' e2 e2' least least' eta2 eta2' err err' :
  L = Qr L' -> beta = Qr beta' -> alpha = Qr alpha' -> epsilon = Qr epsilon' ->
  x = Qr x' -> y = Qr y' -> c1 = Qr c1' -> delta = Qr delta' -> m1 = Qr m1' -> m2 = Qr m2' ->
  e1 = Qr e1' -> e2 = Qr e2' -> least = Qr least' -> eta2 = Qr eta2' -> err = Qr err' ->
  (equal (beta' + err') x' && equal (alpha' + err') y'
   && check_hypotheses data L' beta' alpha' c1' delta' m1' m2' e1' e2' least' eta2' err'
   && check_game data L' beta' alpha' epsilon')%bool = true ->
  exists h v, game h v /\ epsilon_approx L (beta, alpha) h v = epsilon /\
    hypotheses_36 L (beta, alpha) h v (Build_quantities c1 delta m1 m2 e1 e2 least eta2 err) /\
    shifted (beta, alpha) err = (x, y).
Proof.
  do 15 intros ->. intros [[[Hx Hy]%andb_prop Hypotheses]%andb_prop Hgame]%andb_prop.
  apply check_game_spec in Hgame as (Hunit & Hgame & Hepsilon).
  eexists _, _. split; [exact Hgame | ]. split; [exact Hepsilon | ].
  split; [now apply check_hypotheses_sound | ].
  apply equal_iff in Hx, Hy. now rewrite <- Hx, <- Hy, !Qr_add.
Qed.

Ltac prove_hypotheses data := simple eapply (hypotheses_claim data); [literal .. | run_checker].
