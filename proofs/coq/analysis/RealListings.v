(** * From the complex model to the real one, for a listing with real amplitudes

    Embedding.v makes a real protocol a complex one, and turns attacks on either into attacks on
    the other that earn the same. This adds that nearness is kept. *)

From Coq Require Import Lra FunctionalExtensionality.
From PenTIPG Require Import AnalysisDefinitions Sums ComplexNumbers Embedding.

Definition is_real (l : listing) : bool :=
  forallb (fun t => forallb (fun e => (imaginary_part e =? 0)%Z) (entries (snd t))) (tables l).

Lemma listed_real l : is_real l = true -> Analysis.listed l = complexified (RealAnalysis.listed l).
Proof.
  unfold is_real, Analysis.listed, complexified. rewrite forallb_forall. intros H. simpl. f_equal.
  rewrite map_map. apply map_ext_in. intros [p T] HT%H. rewrite forallb_forall in HT.
  unfold complex_turn. simpl. f_equal. do 4 (apply functional_extensionality; intros ?).
  apply complex_eq; [easy | ]. apply sum_zero. intros e ->%HT%Z.eqb_eq.
  destruct at_place; simpl; lra.
Qed.

Lemma close_real n M r T U :
  RealAnalysis.close n M r T U -> Analysis.close n M r (complex_operator T) (complex_operator U).
Proof.
  intros H v. cbv zeta. rewrite !squared_norm_by_parts, Rmult_plus_distr_l.
  apply Rplus_le_compat; refine (Rle_trans _ _ _ (Req_le _ _ _) (H _));
    do 2 (apply sum_ext; intros ? _); f_equal; do 2 (apply sum_ext; intros ? _); simpl; ring.
Qed.

Lemma within_real r centre P :
  RealAnalysis.within r centre P -> Analysis.within r (complexified centre) (complexified P).
Proof.
  intros (HM & Hn & Hverdict & Hturns). repeat split; try easy. simpl.
  induction Hturns as [ | [p T] [q U] ts us [E H] _ IH]; constructor; [ | easy].
  split; [easy | now apply close_real].
Qed.

Lemma best_reward_real L cheater P low high :
  Analysis.best_reward_between L cheater (complexified P) low high ->
  RealAnalysis.best_reward_between L cheater P low high.
Proof.
  intros [(Q & HQ & Hlow) Hhigh]. split.
  - exists (realified cheater Q). split; [now apply realified_attack | ].
    now rewrite (realified_expected _ _ _ HQ).
  - intros other Hother%complexified_attack%Hhigh. now rewrite complexified_expected in Hother.
Qed.
