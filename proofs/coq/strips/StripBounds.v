(** * The checkers for a whole lower bound by strips, with a fixed allowance or a drifting one *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Definition32 Numbers Polynomials Climbing Formulas.
From PenTIPG Require Import PotentialChecks Drift StripBasis StripChecks.

Definition matrix : Type := nat -> nat -> bigZ.
Definition after (N : Z) (A W : matrix) : matrix :=
  let n := BigZ.of_Z (N - 1) in fun k l => (A k l + n * W k l)%bigZ.

Definition potential_at poles (M : matrix) s rest (x y : bigQ) : bigQ :=
  value_at poles (fun k => value_at poles (fun l => BigQ.Qz (M k l)) y - allowed_at s rest y k)%bigQ x.

Lemma potential_at_spec poles M s rest x y :
  Qr (potential_at poles M s rest x y) =
  value poles (less_allowed poles M (allowed s rest (Qr y)) (Qr y)) (Qr x).
Proof.
  unfold potential_at, less_allowed. rewrite value_at_spec. apply value_ext. intros k _.
  rewrite Qr_sub, value_at_spec, allowed_at_spec. f_equal. apply value_ext. intros. apply Qr_int.
Qed.

(** ** What the two have in common. The first G has the strips [s :: rest], and the last their primes. *)

Section Bound.
  Variables (poles : list bigQ) (A W : matrix) (s s' : strip) (rest rest' : list strip).
  Variables (L epsilon : bigQ) (N : Z).

  Definition check_gain : bool :=
    let beta := (L + 1 / two + epsilon)%bigQ in
    at_most 0 L && (2 <=? N)%Z && forallb (less 0) poles && at_most (edge s) 0 && at_most (edge s') 0
    && less (two * potential_at poles (after N A W) s' rest' beta beta)
            (potential_at poles A s rest L (L + 1) + potential_at poles A s rest (L + 1) L).

  Let real (M : matrix) : point -> R := form poles (fun k l => Zr (M k l)).
  Let allowance (s : strip) (rest : list strip) (p : point) : R :=
    value poles (allowed s rest (snd p)) (fst p).

  Lemma less_allowed_spec M t r x y :
    value poles (less_allowed poles M (allowed t r y) y) x = real M (x, y) - allowance t r (x, y).
  Proof.
    transitivity (1 * real M (x, y) + -1 * allowance t r (x, y)); [ | ring].
    unfold real, form, allowance, less_allowed. rewrite <- value_linear. apply value_ext.
    intros. cbn [fst snd]. ring.
  Qed.

  Lemma after_spec p : real (after N A W) p = real A p + IZR (N - 1) * real W p.
  Proof.
    rewrite <- (Rmult_1_l (real A p)). apply form_linear. intros. unfold after.
    autorewrite with real. ring.
  Qed.

  Variables (Ceiling Other Other' : matrix).
  Hypothesis W_symmetric : forall k l, W k l = W l k.
  Hypothesis Ceiling_is : forall k l, Zr (Ceiling k l) = Zr (W k l) + Zr (A k l) - Zr (A l k).

  Lemma ceiling_spec p : real Ceiling p = real W p + real A p - real A (mirror p).
  Proof.
    unfold real. rewrite form_mirror.
    rewrite (form_linear poles 1 (fun k l => Zr (W k l) + Zr (A k l)) (-1) (fun k l => Zr (A l k)))
      by (intros; rewrite Ceiling_is; ring).
    rewrite (form_linear poles 1 (fun k l => Zr (W k l)) 1 (fun k l => Zr (A k l))) by (intros; ring).
    ring.
  Qed.

  Lemma real_symmetric : symmetric (real W).
  Proof.
    intros p. unfold real. rewrite form_mirror. do 2 (apply value_ext; intros ? _).
    now rewrite W_symmetric.
  Qed.

  Theorem strips_bound_the_moves :
    check_gain = true ->
    check_strips poles A Ceiling Other (basis_on poles 0 1 1 0) s rest = true ->
    check_strips poles Other' Ceiling (after N A W) (basis_on poles 0 1 1 0) s' rest' = true ->
    forall final moves, bias (Qr L) final <= Qr epsilon -> time_dependent_game (Qr L) final moves ->
    (steps moves >= N)%Z.
  Proof.
    intros [[[[[HL%at_most_iff HN%Z.leb_le]%andb_prop Hpoles]%andb_prop Hedge%at_most_iff]%andb_prop
             Hedge'%at_most_iff]%andb_prop Hgain%less_iff]%andb_prop Hfirst Hlast.
    intros final moves Hbias Hgame. rewrite Qr_0 in HL, Hedge, Hedge'.
    rewrite forallb_forall in Hpoles.
    assert (Hpositive : forall a, In a poles -> 0 < Qr a) by (intros a Ha%Hpoles; now comparisons).
    pose proof (fun y (Hy : 0 <= y) => check_strips_sound _ Hpositive _ _ _ _ eq_refl y _ _ Hfirst Hy
                                         (Rle_trans _ _ _ Hedge Hy)) as Hrows.
    pose proof (fun y (Hy : 0 <= y) => check_strips_sound _ Hpositive _ _ _ _ eq_refl y _ _ Hlast Hy
                                         (Rle_trans _ _ _ Hedge' Hy)) as Hrows'.
    assert (En : INR (Z.to_nat (N - 1)) = IZR (N - 1)) by (rewrite INR_IZR_INZ; f_equal; lia).
    apply Znot_lt_ge. intros Hfew. revert Hgain. in_reals.
    rewrite !potential_at_spec, !less_allowed_spec, after_spec. in_reals. apply Rle_not_lt.
    set (e := (Qr L + 1 / 2 + Qr epsilon, Qr L + 1 / 2 + Qr epsilon)).
    enough (Hkept : pairing (fun p => real A p - allowance s rest p) (start (Qr L)) <=
                    real A e + IZR (N - 1) * real W e - allowance s' rest' e)
      by (unfold pairing, start, sum in Hkept; cbn [fold_right fst snd] in Hkept; lra).
    rewrite <- En. unfold steps in Hfew.
    apply drift_gains_nothing with (final := final) (moves := moves);
      try (assumption || lia || apply real_symmetric).
    - intros [x y] [Hx Hy]. destruct (Hrows y Hy) as (_ & _ & Hbetween). specialize (Hbetween x Hx).
      rewrite less_allowed_spec, ceiling_spec in Hbetween. unfold allowance in *. cbn [fst snd] in *. lra.
    - intros [x y] [Hx Hy]. destruct (Hrows' y Hy) as (_ & _ & Hbetween). specialize (Hbetween x Hx).
      rewrite less_allowed_spec, ceiling_spec in Hbetween. unfold allowance in *. cbn [fst snd] in *. lra.
    - intros y Hy. apply (climbs_ext _ _ (proj1 (Hrows y Hy))). intros. now rewrite less_allowed_spec.
    - intros y Hy. apply (climbs_ext _ _ (proj1 (proj2 (Hrows' y Hy)))). intros.
      now rewrite less_allowed_spec, after_spec, En.
  Qed.
End Bound.

Lemma entry_symmetric rows k l : entry rows k l = entry rows l k.
Proof. unfold entry. now rewrite Nat.min_comm, Nat.max_comm. Qed.

(** ** A fixed allowance. One pass over the strips serves both ends, and the ceiling is W. *)

Definition check_strip_bound (d : strip_data) (L epsilon : bigQ) (N : Z) : bool :=
  let poles := strip_poles d in
  let A := entry (initial d) in
  let W := entry (drift d) in
  match strip_list d with
  | [] => false
  | s :: rest =>
      check_gain poles A W s s rest rest L epsilon N
      && check_strips poles A W (after N A W) (basis_on poles 0 1 1 0) s rest
  end.

Theorem check_strip_bound_sound d L epsilon N :
  check_strip_bound d L epsilon N = true ->
  forall final moves, bias (Qr L) final <= Qr epsilon -> time_dependent_game (Qr L) final moves ->
  (steps moves >= N)%Z.
Proof.
  unfold check_strip_bound. destruct (strip_list d) as [ | s rest]; [easy | ].
  intros [Hgain Hstrips]%andb_prop. eapply strips_bound_the_moves; eauto using entry_symmetric.
  intros k l. rewrite (entry_symmetric (initial d) k l). ring.
Qed.

(** ** A drifting allowance *)

Definition check_drifting_bound (d : drifting_data) (L epsilon : bigQ) (N : Z) : bool :=
  let poles := drifting_poles d in
  let A k l := nth l (nth k (whole_initial d) []) 0%bigZ in
  let W := entry (drifting_drift d) in
  let Ceiling k l := (W k l + A k l + - A l k)%bigZ in
  let Last := after N A W in
  let in_x := basis_on poles 0 1 1 0 in
  match first_strips d, last_strips d with
  | s :: rest, s' :: rest' =>
      check_gain poles A W s s' rest rest' L epsilon N
      && check_strips poles A Ceiling A in_x s rest
      && check_strips poles Last Ceiling Last in_x s' rest'
  | _, _ => false
  end.

Theorem check_drifting_bound_sound d L epsilon N :
  check_drifting_bound d L epsilon N = true ->
  forall final moves, bias (Qr L) final <= Qr epsilon -> time_dependent_game (Qr L) final moves ->
  (steps moves >= N)%Z.
Proof.
  unfold check_drifting_bound.
  destruct (first_strips d) as [ | s rest], (last_strips d) as [ | s' rest']; try easy.
  intros [[Hgain Hfirst]%andb_prop Hlast]%andb_prop.
  eapply strips_bound_the_moves; [ | | exact Hgain | exact Hfirst | exact Hlast].
  - apply entry_symmetric.
  - intros k l. cbv beta. autorewrite with real. ring.
Qed.
