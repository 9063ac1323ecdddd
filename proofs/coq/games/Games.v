(** * The checker for a game and its epsilon_approx *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums Validity Numbers Sparse Moves.

Record game_data := Game { game_half : bigZ; game_h : list line_data; game_v : list line_data }.

Definition integer_norm (f : sparse) : bigZ :=
  fold_right (fun e s => BigZ.abs (snd e) + s)%bigZ 0%bigZ f.

Lemma integer_norm_spec unit f :
  0 < unit -> sum (fun e => Rabs (snd e)) (real_weights unit f) = unit * Zr (integer_norm f).
Proof.
  intros. induction f as [ | [p a] f IHf]; simpl; [rewrite Zr_0; ring | ].
  rewrite IHf, Zr_add, Zr_abs, Rabs_mult, (Rabs_pos_eq unit); lra.
Qed.

Definition residual (g : game_data) (L : bigQ) (final : place) : sparse :=
  add (sparse_move Horizontal (game_h g))
    (add (sparse_move Vertical (game_v g))
       (add (sparse_start (game_half g) L) (sparse_target (game_half g) final))).

Definition check_game (g : game_data) (L beta alpha epsilon : bigQ) : bool :=
  let r := residual g L (beta, alpha) in
  BigZ.ltb 0 (game_half g) && check_move (game_h g) && check_move (game_v g) && rising r
  && equal (BigQ.Qz (integer_norm r)) (epsilon * BigQ.Qz (2 * game_half g)).

(** The moves that the data stand for are such a game. *)
Lemma check_game_spec g L beta alpha epsilon :
  check_game g L beta alpha epsilon = true ->
  let h := real_move (unit_of (game_half g)) Horizontal (game_h g) in
  let v := real_move (unit_of (game_half g)) Vertical (game_v g) in
  0 < unit_of (game_half g) /\ game h v /\
  epsilon_approx (Qr L) (Qr beta, Qr alpha) h v = Qr epsilon.
Proof.
  intros [[[[Hhalf%Zr_ltb Hh]%andb_prop Hv]%andb_prop Hrising]%andb_prop Hnorm%equal_iff]%andb_prop.
  rewrite Zr_0 in Hhalf. pose proof (unit_positive _ Hhalf) as Hunit.
  set (unit := unit_of (game_half g)) in *.
  cbv zeta. split; [exact Hunit | split].
  - split; [now apply (check_move_sound unit Horizontal) | now apply (check_move_sound unit Vertical)].
  - unfold epsilon_approx.
    rewrite (norm_distinct _ (real_weights unit (residual g L (beta, alpha)))).
    + rewrite Qr_mul, !Qr_int, Zr_mul, Zr_2 in Hnorm. rewrite integer_norm_spec, Hnorm by easy.
      unfold unit, unit_of. field. lra.
    + unfold real_weights. rewrite map_map. now apply rising_distinct.
    + intros p. change (weight (real_weights unit ?f) p) with (value unit f p). unfold residual.
      rewrite !weight_app, !value_add, !value_move. unfold value, unit.
      now rewrite real_start, real_target.
Qed.

Theorem check_game_sound g L beta alpha epsilon :
  check_game g L beta alpha epsilon = true ->
  exists h v, game h v /\ epsilon_approx (Qr L) (Qr beta, Qr alpha) h v = Qr epsilon.
Proof. intros [_ H]%check_game_spec. eauto. Qed.
