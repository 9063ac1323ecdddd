(** * The tactics for an analysis. They work as those of Tactics.v do. *)

From PenTIPG Require Import AnalysisDefinitions Numbers Tactics Embedding.
From PenTIPG Require Import PackedTables AnalysisChecks RealListings.

Section Claims.
  Variables (l : listing) (L r : R) (sent used : Z).
  Variables (alice_odds_low alice_odds_high bob_odds_low bob_odds_high : R).
  Variables (alice_low alice_high bob_low bob_high : R).

  Local Notation complex_claim :=
    (Complex.physical (Analysis.listed l) /\
     forall P, Complex.physical P -> Analysis.within r (Analysis.listed l) P ->
       alice_odds_low <= Complex.expected P (both_name Alice) <= alice_odds_high /\
       bob_odds_low <= Complex.expected P (both_name Bob) <= bob_odds_high /\
       Analysis.best_reward_between L Alice P alice_low alice_high /\
       Analysis.best_reward_between L Bob P bob_low bob_high /\
       Complex.messages P = sent /\ Complex.register_qubits P = used).

  Local Notation real_claim :=
    (physical (RealAnalysis.listed l) /\
     forall P, physical P -> RealAnalysis.within r (RealAnalysis.listed l) P ->
       alice_odds_low <= expected P (both_name Alice) <= alice_odds_high /\
       bob_odds_low <= expected P (both_name Bob) <= bob_odds_high /\
       RealAnalysis.best_reward_between L Alice P alice_low alice_high /\
       RealAnalysis.best_reward_between L Bob P bob_low bob_high /\
       messages P = sent /\ register_qubits P = used).

  Lemma analysis_claim alice bob L' r' a a' b b' c c' d d' :
    L = Qr L' -> r = Qr r' ->
    alice_odds_low = Qr a -> alice_odds_high = Qr a' ->
    bob_odds_low = Qr b -> bob_odds_high = Qr b' ->
    alice_low = Qr c -> alice_high = Qr c' -> bob_low = Qr d -> bob_high = Qr d' ->
    check_analysis l alice bob L' r' (a, a') (b, b') (c, c') (d, d') sent used = true ->
    complex_claim.
  Proof. do 10 intros ->. apply check_analysis_sound. Qed.

  Lemma real_analysis_claim : complex_claim -> is_real l = true -> real_claim.
  Proof.
    intros H Hreal. rewrite (listed_real _ Hreal) in H. destruct H as [Hlisted H].
    split; [now apply complexified_physical | ].
    intros P HP%complexified_physical Hwithin%within_real.
    specialize (H _ HP Hwithin).
    rewrite !complexified_expected, complexified_messages, complexified_register_qubits in H.
    destruct H as (? & ? & ?%best_reward_real & ?%best_reward_real & ?). tauto.
  Qed.
End Claims.

Ltac prove_analysis for_alice for_bob :=
  simple eapply analysis_claim with (alice := for_alice) (bob := for_bob);
    [literal .. | run_checker].

(** The statement with real amplitudes, from the theorem with complex ones. *)
Ltac prove_real_analysis theorem := simple apply real_analysis_claim; [exact theorem | run_checker].
