(** * The checkers for one term of a potential: its parabola u, inside the window and outside *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Numbers Formulas Potentials.

Record term_data := Term { term_pole : bigQ; term_gamma : bigQ; term_alpha : bigQ; term_w : bigQ }.

Definition real_term (t : term_data) : term :=
  {| pole := Qr (term_pole t); gamma := Qr (term_gamma t); alpha := Qr (term_alpha t);
     residue := Qr (term_w t) |}.

(** u(y) - w (a + y) is convex, so it lies above its tangent at any point s. This is that tangent's
    value at y. The checks take s where the function is least, and need no proof that they do. *)
Definition tangent (c : bigQ) (t : term_data) (w s y : bigQ) : bigQ :=
  (let m := term_pole t + c in
   term_gamma t * ((s - m) * (two * y - s - m)) - term_alpha t - w * (term_pole t + y))%bigQ.

Definition real_tangent (c : R) (t : term) (w s y : R) : R :=
  let m := pole t + c in gamma t * ((s - m) * (2 * y - s - m)) - alpha t - w * (pole t + y).

Lemma tangent_spec c t w s y :
  Qr (tangent c t w s y) = real_tangent (Qr c) (real_term t) (Qr w) (Qr s) (Qr y).
Proof. unfold tangent. cbv zeta. now in_reals. Qed.

Lemma above_tangent c t w s y :
  0 <= gamma t -> 0 <= real_tangent c t w s y -> w * (pole t + y) <= u c t y.
Proof.
  intros Hgamma. generalize (Rmult_le_pos _ _ Hgamma (Rle_0_sqr (y - s))).
  unfold real_tangent, u, Rsqr. lra.
Qed.

(** u(y) >= w (a + y) on [low, high]. *)
Definition check_interval (c : bigQ) (t : term_data) (w low high : bigQ) : bool :=
  let vertex := (term_pole t + c + w / (two * term_gamma t))%bigQ in
  let s := BigQ.max low (BigQ.min high vertex) in
  at_most 0 (tangent c t w s low) && at_most 0 (tangent c t w s high).

Lemma check_interval_sound c t w low high y :
  check_interval c t w low high = true -> 0 <= Qr (term_gamma t) -> Qr low <= y <= Qr high ->
  Qr w * (Qr (term_pole t) + y) <= u (Qr c) (real_term t) y.
Proof.
  unfold check_interval. set (s := BigQ.max _ _). clearbody s.
  intros [Hlow%at_most_iff Hhigh%at_most_iff]%andb_prop Hgamma Hy.
  rewrite tangent_spec, Qr_0 in Hlow, Hhigh.
  apply (above_tangent _ (real_term t) _ (Qr s)); [easy | ].
  set (line := real_tangent _ _ _ _) in *. set (slope := line 1 - line 0).
  assert (E : forall y, line y = line 0 + slope * y)
    by (intros; unfold slope, line, real_tangent; ring).
  rewrite E in Hlow, Hhigh |- *. clearbody slope line. destruct (Rle_dec 0 slope); nra.
Qed.

(** u(y) >= 0 on [high, oo). Past the vertex a + c the tangent does not fall. *)
Definition check_ray (c : bigQ) (t : term_data) (high : bigQ) : bool :=
  let s := BigQ.max high (term_pole t + c) in
  at_most (term_pole t + c) s && at_most 0 (tangent c t 0 s high).

Lemma check_ray_sound c t high y :
  check_ray c t high = true -> 0 <= Qr (term_gamma t) -> Qr high <= y ->
  0 <= u (Qr c) (real_term t) y.
Proof.
  unfold check_ray. generalize (BigQ.max high (term_pole t + c)).
  intros s [Hs%at_most_iff Hhigh%at_most_iff]%andb_prop Hgamma Hy.
  rewrite Qr_add in Hs. rewrite tangent_spec, Qr_0 in Hhigh.
  rewrite <- (Rmult_0_l (pole (real_term t) + y)). apply (above_tangent _ _ _ (Qr s)); [easy | ].
  assert (0 <= Qr (term_gamma t) * ((Qr s - (Qr (term_pole t) + Qr c)) * (y - Qr high)))
    by (repeat apply Rmult_le_pos; lra).
  unfold real_tangent in *. simpl in *. lra.
Qed.

Definition check_outside (c low high : bigQ) (t : term_data) : bool :=
  less 0 (term_pole t) && at_most 0 (term_gamma t) && check_interval c t 0 0 low
  && check_ray c t high.

Theorem check_outside_sound c low high t :
  check_outside c low high t = true -> sound_outside (Qr c) (Qr low) (Qr high) (real_term t).
Proof.
  intros [[Hsigns Hbelow]%andb_prop Habove]%andb_prop. real_comparisons.
  split; [easy | ]. split; [easy | ]. intros y Hy [Hlow | Hhigh].
  - apply (check_interval_sound _ _ _ _ _ y) in Hbelow; rewrite ?Qr_0 in *; lra.
  - apply (check_ray_sound _ _ _ _ Habove); lra.
Qed.
