(** * The checker for the hypotheses of Theorem 36 *)

From Coq Require Import Lra.
From PenTIPG Require Import Theorem36Definitions Sums Validity Numbers Formulas Sparse Moves Games.
From PenTIPG Require Import NegativeParts.

Definition smaller (a b : bigQ) : bigQ := if at_most a b then a else b.
Definition larger (a b : bigQ) : bigQ := if at_most a b then b else a.

Lemma Qr_smaller a b : Qr (smaller a b) = Rmin (Qr a) (Qr b).
Proof.
  unfold smaller, Rmin. destruct (at_most_iff a b), (at_most a b), Rle_dec; intuition easy.
Qed.

Lemma Qr_larger a b : Qr (larger a b) = Rmax (Qr a) (Qr b).
Proof. unfold larger, Rmax. destruct (at_most_iff a b), (at_most a b), Rle_dec; intuition easy. Qed.

Definition is_least (m : bigQ) (l : list bigQ) : bool :=
  existsb (equal m) l && forallb (at_most m) l.

Lemma is_least_sound m l (set : R -> Prop) :
  is_least m l = true -> (forall c, set c <-> In c (map Qr l)) -> least (Qr m) set.
Proof.
  intros [(x & Hx & E%equal_iff)%existsb_exists Hall]%andb_prop Hset. split.
  - rewrite E. now apply Hset, in_map.
  - rewrite forallb_forall in Hall. now intros c (y & <- & ?%Hall%at_most_iff)%Hset%in_map_iff.
Qed.

Section Check.
  Variables (g : game_data) (L beta alpha : bigQ).
  Variables (c1 delta m1 m2 epsilon1 epsilon2 delta_min eta2 err : bigQ).

  (** Steps 5 to 8, which need of the game only the catalyst's norm. *)
  Definition check_choices (catalyst_norm : bigQ) : bool :=
    (let w1 := (1 / (L + 1) - 1 / m2) / (1 / m1 - 1 / m2) in
     let w2 := (1 / L - 1 / m2) / (1 / m1 - 1 / m2) in
     let c3 := 1 / c1 - 1 in
     let delta_c := 1 - (1 - epsilon1 + epsilon1 / c1) * (1 - delta) / (1 - epsilon2) in
     less 0 c1 && at_most c1 (w1 * w2)
     && equal delta_min ((1 - epsilon2) * c3 * epsilon1 / (1 + c3 * epsilon1) + epsilon2)
     && less delta_min delta && less delta 1
     && equal eta2 (delta_c / catalyst_norm * (c1 * (1 - epsilon1) + epsilon1) / (1 - delta_c))
     && at_most 0 err && at_most err (m2 - larger beta alpha)
     && at_most (delta * (m2 - alpha) * (m2 - beta)) (err * err))%bigQ%bool.

  (** In units, the start's share of what is taken is k at each of its two points. *)
  Definition share (taken : sparse) : bigZ :=
    let (a, b) := (units_at taken (L, L + 1), units_at taken (L + 1, L))%bigQ in
    if at_most (BigQ.Qz a) (BigQ.Qz b) then a else b.

  Definition check_hypotheses : bool :=
    let h := sparse_move Horizontal (game_h g) in
    let v := sparse_move Vertical (game_v g) in
    let net := add h v in
    let taken := negatives net in
    let catalyst := negatives h in
    let k := share taken in
    let stray := add taken (sparse_start (- k) L) in
    let z := BigQ.Qz (integer_norm taken) in
    let arrived := larger (BigQ.Qz (units_at net (beta, alpha))) 0 in
    let catalyst_norm := (BigQ.Qz (integer_norm catalyst) / z)%bigQ in
    tidy h && tidy v && tidy net && tidy taken && tidy catalyst && tidy stray
    && less 0 z
    && equal epsilon1 (1 - two * (BigQ.Qz k / z)) && less epsilon1 1
    && equal epsilon2 (1 - arrived / z) && less epsilon2 1 && less 0 catalyst_norm
    && is_least m1 (L :: coordinates catalyst ++ coordinates stray) && less 0 m1
    && at_most (L + 1) m2 && at_most beta m2 && at_most alpha m2
    && forallb (fun c => at_most c m2) (coordinates h ++ coordinates v)
    && check_choices catalyst_norm.

  Lemma share_spec unit taken :
    0 < unit ->
    unit * Zr (share taken) =
    Rmin (value unit taken (Qr L, Qr L + 1)) (value unit taken (Qr L + 1, Qr L)).
  Proof.
    intros Hunit. unfold share.
    generalize (units_at_spec unit taken (L, L + 1)%bigQ).
    generalize (units_at_spec unit taken (L + 1, L)%bigQ).
    unfold real_point. cbn [fst snd]. rewrite Qr_add, Qr_1. intros -> ->.
    generalize (units_at taken (L, L + 1)%bigQ) (units_at taken (L + 1, L)%bigQ). intros a b.
    generalize (Qr_smaller (BigQ.Qz a) (BigQ.Qz b)). unfold smaller, Rmin.
    destruct at_most; rewrite !Qr_int; repeat destruct Rle_dec; nra.
  Qed.

  Lemma value_start unit k p :
    value unit (sparse_start k L) p = 2 * unit * Zr k * weight (start (Qr L)) p.
  Proof.
    unfold sparse_start, start. rewrite !value_cons, !weight_cons, value_nil, weight_nil.
    unfold real_point. cbn [fst snd]. rewrite Qr_add, Qr_1. repeat destruct same_point; field.
  Qed.

  Theorem check_hypotheses_sound unit :
    0 < unit -> check_hypotheses = true ->
    hypotheses_36 (Qr L) (Qr beta, Qr alpha)
      (real_move unit Horizontal (game_h g)) (real_move unit Vertical (game_v g))
      (Build_quantities (Qr c1) (Qr delta) (Qr m1) (Qr m2) (Qr epsilon1) (Qr epsilon2)
         (Qr delta_min) (Qr eta2) (Qr err)).
  Proof.
    intros Hunit. cbv beta delta [check_hypotheses check_choices].
    set (real_h := real_move unit Horizontal _). set (real_v := real_move unit Vertical _).
    cbv zeta. set (h := sparse_move Horizontal _). set (v := sparse_move Vertical _).
    assert (Hh : forall p, weight real_h p = value unit h p) by (symmetry; apply value_move).
    assert (Hv : forall p, weight real_v p = value unit v p) by (symmetry; apply value_move).
    clearbody h v real_h real_v.
    assert (Hnet : forall p, weight (real_h ++ real_v) p = value unit (add h v) p)
      by (intros; now rewrite weight_app, value_add, Hh, Hv).
    set (net := add h v) in *. set (k := share _). set (stray := add _ (sparse_start _ _)).
    intros H. conjuncts.
    destruct (negative_part_spec unit Hunit (real_h ++ real_v) net) as [Htaken Hz];
      [assumption .. | ].
    destruct (negative_part_spec unit Hunit real_h h) as [Hcatalyst Hnorm]; [assumption .. | ].
    repeat match goal with
    | H : equal _ _ = true |- _ => apply equal_iff in H; revert H
    | H : less _ _ = true |- _ => apply less_iff in H; revert H
    | H : at_most _ _ = true |- _ => apply at_most_iff in H; revert H
    end.
    in_reals. rewrite !Qr_larger, Qr_0, !Qr_int.
    set (z := Zr (integer_norm (negatives net))) in *. intros.
    assert (Hpositive : 0 < unit * z) by nra.
    assert (Hcancel : forall a, unit * a / (unit * z) = a / z) by (intros; field; lra).
    cbv beta iota zeta delta [hypotheses_36]. rewrite Hz, Hnorm, Hcancel.
    repeat match goal with |- _ /\ _ => split end; try assumption.
    - replace (Rmin _ _) with (Zr k / z); [assumption | ].
      rewrite <- Hcancel, !Htaken. unfold k. rewrite share_spec by easy.
      apply Rinv_0_lt_compat in Hpositive. revert Hpositive. unfold Rmin, Rdiv. clear.
      generalize (/ (unit * z)). intros. repeat destruct Rle_dec; nra.
    - rewrite Hnet. change (Qr beta, Qr alpha) with (real_point (beta, alpha)).
      rewrite units_at_spec, <- (Rmult_0_r unit), RmaxRmult, Hcancel by lra. assumption.
    - eapply is_least_sound; [eassumption | ]. intros c. cbn [map In].
      rewrite map_app, in_app_iff, (coordinates_spec unit Hunit _ (negatives h) c) by easy.
      rewrite (coordinates_spec (/ z)) with (f := stray).
      + clear. intuition auto.
      + now apply Rinv_0_lt_compat.
      + assumption.
      + intros p. unfold stray. rewrite Htaken, value_add, value_start, Zr_opp.
        rewrite (value_scale unit), (value_scale (/ z)).
        match goal with E : Qr epsilon1 = _ |- _ => rewrite E end. field. lra.
    - intros c.
      rewrite (coordinates_spec unit Hunit _ h), (coordinates_spec unit Hunit _ v) by easy.
      rewrite <- in_app_iff, <- map_app. intros (x & <- & Hx)%in_map_iff. apply at_most_iff.
      revert x Hx. now apply forallb_forall.
  Qed.
End Check.
