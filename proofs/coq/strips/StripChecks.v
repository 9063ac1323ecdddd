(** * The data of a lower bound by strips, and the checker for its strips *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Numbers Polynomials Climbing Formulas.
From PenTIPG Require Import PotentialChecks StripBasis.

Record strip := Strip {
  edge : bigQ; edge_allowance : list bigZ; lower_cuts : list bigQ; upper_cuts : list bigQ }.

(** Each matrix has its rows up to the diagonal. *)
Record strip_data := Strips {
  strip_poles : list bigQ; initial : list (list bigZ); drift : list (list bigZ);
  strip_list : list strip }.

(** If the allowance drifts, A has whole rows, and there are strips for the first G and the last. *)
Record drifting_data := Drifting {
  drifting_poles : list bigQ; whole_initial : list (list bigZ); drifting_drift : list (list bigZ);
  first_strips : list strip; last_strips : list strip }.

Definition entry (rows : list (list bigZ)) (k l : nat) : bigZ :=
  nth (Nat.min k l) (nth (Nat.max k l) rows []) 0%bigZ.
Definition at_edge (s : strip) (k : nat) : bigZ := nth k (edge_allowance s) 0%bigZ.

(** ** G. Its coefficient k at the height y is linear in y between edges, and level after them. *)

Definition mixed (u : R) (s above : strip) (k : nat) : R :=
  (1 - u) * Zr (at_edge s k) + u * Zr (at_edge above k).

Fixpoint allowed (s : strip) (rest : list strip) (y : R) : nat -> R :=
  match rest with
  | [] => mixed 0 s s
  | above :: rest =>
      if Rlt_dec y (Qr (edge above))
      then mixed ((y - Qr (edge s)) / (Qr (edge above) - Qr (edge s))) s above
      else allowed above rest y
  end.

Fixpoint allowed_at (s : strip) (rest : list strip) (y : bigQ) (k : nat) : bigQ :=
  match rest with
  | [] => BigQ.Qz (at_edge s k)
  | above :: rest =>
      if less y (edge above)
      then let u := (y - edge s) / (edge above - edge s) in
           (1 - u) * BigQ.Qz (at_edge s k) + u * BigQ.Qz (at_edge above k)
      else allowed_at above rest y k
  end%bigQ.

Lemma allowed_at_spec y k rest : forall s, Qr (allowed_at s rest y k) = allowed s rest (Qr y) k.
Proof.
  induction rest as [ | above rest IH]; intros s; cbn [allowed allowed_at].
  - unfold mixed. rewrite Qr_int. ring.
  - unfold less. destruct (Qr_compare y (edge above)), Rlt_dec; try lra; try apply IH.
    cbv zeta. in_reals. now rewrite !Qr_int.
Qed.

Section Checks.
  Variable poles : list bigQ.
  Hypothesis poles_positive : forall a, In a poles -> 0 < Qr a.
  (** Two matrices that climb less G, and W, its ceiling. The basis in x is computed once. *)
  Variables (A W Last : nat -> nat -> bigZ) (in_x : list poly).
  Hypothesis in_x_is : in_x = basis_on poles 0 1 1 0.

  Definition check_function (cuts : list bigQ) (v : nat -> bigZ) : bool :=
    check_sign (Witness [1%bigZ] cuts) (combination poles v in_x).

  Lemma check_function_sound cuts v x :
    check_function cuts v = true -> 0 <= x -> 0 <= value poles (fun k => Zr (v k)) x.
  Proof.
    intros H Hx. apply (check_sign_sound _ _ x) in H; [ | easy].
    destruct (fractions_spec 0 1 1 0 x x) with (l := poles) as [Hbottom _];
      try (rewrite in_x_is, (combination_spec poles poles_positive _ _ _ _ x x) in H);
      rewrite ?Zr_0, ?Zr_1 in *; (easy || nra).
  Qed.

  (** The coefficients in x of the matrix M less G, at the height y. *)
  Definition less_allowed (M : nat -> nat -> bigZ) (g : nat -> R) (y : R) (k : nat) : R :=
    value poles (fun l => Zr (M k l)) y - g k.

  Definition sound_row (g : nat -> R) (y : R) : Prop :=
    climbs (value poles (less_allowed A g y)) /\ climbs (value poles (less_allowed Last g y)) /\
    forall x, 0 <= x -> 0 <= value poles g x /\ 0 <= value poles (less_allowed W g y) x.

  (** ** One strip, from p0/q0 to p1/q1 *)

  Section OneStrip.
    Variables (s above : strip) (p0 q0 p1 q1 : bigZ).

    (** [less_allowed], as a polynomial in t for each k. *)
    Definition in_t (in_y : list poly) (bottom : poly) (M : nat -> nat -> bigZ) (k : nat) : poly :=
      plus (combination poles (M k) in_y)
           (times_linear (- q0 * at_edge s k) (- q1 * at_edge above k) bottom).

    Definition check_climbing (f : nat -> poly) : bool :=
      forallb (fun k => forallb (BigZ.leb 0) (f k)) (tl (indices poles)).

    (** Each power of t is multiplied by a function of x, and the cuts serve for all of those. *)
    Definition check_ceiling (f : nat -> poly) : bool :=
      let table := map f (indices poles) in
      forallb (fun r => length r <=? dimension poles)%nat table
      && forallb (fun i => check_function (upper_cuts s) (fun k => nth i (nth k table []) 0%bigZ))
                 (indices poles).

    Definition check_strip : bool :=
      let f := in_t (basis_on poles p0 q0 p1 q1) (fst (fractions p0 q0 p1 q1 poles)) in
      check_climbing (f A) && check_climbing (f Last) && check_ceiling (f W).

    Lemma check_ceiling_sound f t x :
      check_ceiling f = true -> 0 <= t -> 0 <= x -> 0 <= value poles (fun k => eval (f k) t) x.
    Proof.
      intros [Hlengths Hsigns]%andb_prop Ht Hx. rewrite forallb_forall in Hlengths, Hsigns.
      unfold value. erewrite sum_ext; cycle 1.
      { intros k Hk. rewrite (eval_by_powers (dimension poles)), Rmult_comm, <- sum_scale; [easy | ].
        now apply Nat.leb_le, Hlengths, in_map. }
      rewrite sum_swap. apply sum_nonneg. intros i Hi%Hsigns.
      apply (check_function_sound _ _ x) in Hi; [ | easy].
      apply (Rle_trans _ _ _ (Rmult_le_pos _ _ (pow_le t i Ht) Hi)), Req_le.
      unfold value. rewrite <- sum_scale. apply sum_ext. intros k Hk%in_seq. unfold indices.
      rewrite (nth_indep _ [] (f O)), map_nth, seq_nth by (rewrite ?map_length, ?seq_length; lia).
      cbn [Nat.add]. ring.
    Qed.

    Lemma check_strip_sound y u :
      check_strip = true ->
      check_function (lower_cuts s) (at_edge s) = true ->
      check_function (lower_cuts above) (at_edge above) = true ->
      0 <= y -> 0 < Zr q0 -> 0 <= Zr q1 -> Zr p0 <= y * Zr q0 -> y * Zr q1 < Zr p1 ->
      u * (Zr p1 * Zr q0 - Zr p0 * Zr q1) = Zr q1 * (y * Zr q0 - Zr p0) ->
      sound_row (mixed u s above) y.
    Proof.
      unfold check_strip. set (f := in_t _ _).
      intros [[HA HLast]%andb_prop HW]%andb_prop Hfloor Hfloor' Hy Hq0 Hq1 Hlow Hhigh Hu.
      set (t := (y * Zr q0 - Zr p0) / (Zr p1 - y * Zr q1)).
      assert (Et : t * (Zr p1 - y * Zr q1) = y * Zr q0 - Zr p0) by (unfold t; field; lra).
      assert (Eu : u * (Zr q0 + Zr q1 * t) = Zr q1 * t)
        by (apply (Rmult_eq_reg_r (Zr p1 - y * Zr q1)); [unfold t; field_simplify | ]; lra).
      clearbody t. assert (Ht : 0 <= t) by (clear - Et Hlow Hhigh; nra).
      apply (Rmult_le_pos _ _ Hq1) in Ht as Hq1t. assert (Hd : 0 < Zr q0 + Zr q1 * t) by lra.
      assert (Hshare : 0 <= u <= 1) by (clear - Eu Hq0 Hq1t; nra).
      assert (Ey : Zr p0 + Zr p1 * t = y * (Zr q0 + Zr q1 * t)) by lra.
      destruct (fractions_spec _ _ _ _ _ _ Hd Hy Ey poles poles_positive) as [Hbottom _].
      set (factor := (Zr q0 + Zr q1 * t) * eval (fst (fractions p0 q0 p1 q1 poles)) t).
      assert (Hfactor : 0 < factor) by now apply Rmult_lt_0_compat.
      assert (E : forall M k, eval (f M k) t = factor * less_allowed M (mixed u s above) y k).
      { intros M k. unfold f, in_t, less_allowed, mixed, factor.
        rewrite eval_plus, (combination_spec _ poles_positive _ _ _ _ _ _ Hd Hy Ey).
        rewrite eval_times_linear. autorewrite with real.
        replace u with (Zr q1 * t / (Zr q0 + Zr q1 * t)) by (rewrite <- Eu at 1; field; lra).
        field. lra. }
      assert (Hclimbs : forall M, check_climbing (f M) = true ->
                                  climbs (value poles (less_allowed M (mixed u s above) y))).
      { intros M H. apply value_climbs; [easy | ]. intros k Hk. apply (Rmult_le_reg_l _ _ _ Hfactor).
        rewrite <- E, Rmult_0_r. apply eval_nonneg; [ | easy]. revert k Hk. now apply forallb_forall. }
      split; [auto | ]. split; [auto | ]. intros x Hx. split.
      - unfold mixed. rewrite value_linear.
        apply Rplus_le_le_0_compat; apply Rmult_le_pos; eauto using check_function_sound; lra.
      - apply (Rmult_le_reg_l _ _ _ Hfactor). rewrite Rmult_0_r.
        apply (Rle_trans _ _ _ (check_ceiling_sound _ t x HW Ht Hx)), Req_le.
        unfold value. rewrite <- sum_scale. apply sum_ext. intros. rewrite E. ring.
    Qed.
  End OneStrip.

  (** ** All the strips. The last reaches to 1/0, which is infinity. *)

  Fixpoint check_strips (s : strip) (rest : list strip) : bool :=
    let (p0, q0) := ratio (edge s) in
    check_function (lower_cuts s) (at_edge s)
    && match rest with
       | [] => check_strip s s p0 q0 1 0
       | above :: rest =>
           let (p1, q1) := ratio (edge above) in
           check_strip s above p0 q0 p1 q1 && check_strips above rest
       end.

  Lemma check_strips_sound y rest : forall s,
    check_strips s rest = true -> 0 <= y -> Qr (edge s) <= y -> sound_row (allowed s rest y) y.
  Proof.
    induction rest as [ | above rest IH]; intros s; cbn [check_strips allowed];
      destruct (ratio (edge s)) as [p0 q0] eqn:E0; apply ratio_spec in E0 as [Hq0 Hp0].
    - intros [Hfloor H]%andb_prop Hy Hlow.
      apply (check_strip_sound _ _ _ _ _ _ _ _ H); rewrite ?Zr_0, ?Zr_1; (easy || nra).
    - destruct (ratio (edge above)) as [p1 q1] eqn:E1. apply ratio_spec in E1 as [Hq1 Hp1].
      intros [Hfloor [H Hrest]%andb_prop]%andb_prop Hy Hlow.
      destruct Rlt_dec; [ | apply IH; (easy || lra)].
      apply (check_strip_sound _ _ _ _ _ _ _ _ H Hfloor); [ | nra .. | rewrite Hp0, Hp1; field; lra].
      destruct rest; cbn [check_strips] in Hrest; destruct ratio in Hrest;
        now apply andb_prop in Hrest.
  Qed.
End Checks.
