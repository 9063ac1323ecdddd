(** * The checker for a whole potential, and the computation of its gain *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums Numbers Polynomials Lines.
From PenTIPG Require Import Climbing Potentials GameBounds Formulas TermChecks.

(** The same kind of witness as a valid line has. *)
Record witness := Witness { witness_square : poly; witness_cuts : list bigQ }.

(** [common] is a common denominator of the constant and of every w. *)
Record potential_data := Potential {
  window_low : bigQ; window_high : bigQ; common : bigZ; allowance_constant : bigQ;
  term_list : list term_data; upper : witness; lower : witness }.

Definition real_terms (d : potential_data) : list term := map real_term (term_list d).
Definition real_allowance (d : potential_data) : point -> R :=
  allowance (Qr (allowance_constant d)) (real_terms d).

(** ** A short cut for polynomials with long coefficients

    To round every coefficient down lowers a polynomial on x >= 0. So it is enough if the witness
    holds for the leading bits, which takes far less time. If it does not, all the bits are used. *)

Lemma rounded_down unit n x :
  0 < Zr unit -> 0 <= x -> Zr unit * eval (map (fun c => c / unit)%bigZ n) x <= eval n x.
Proof.
  intros Hunit Hx. induction n as [ | c n IH]; cbn [eval map]; [lra | ].
  enough (Zr (unit * (c / unit)) <= Zr c) by (rewrite Zr_mul in *; nra).
  with_strategy transparent [Zr] unfold Zr in *. apply IZR_le.
  rewrite BigZ.spec_mul, BigZ.spec_div. now apply Z.mul_div_le, lt_IZR.
Qed.

(** The shortest coefficient keeps 64 bits, and one more for each degree, since about that many
    cancel. This choice affects the time alone. *)
Definition rounding_unit (n : poly) : bigZ :=
  let sizes := map (fun c => BigZ.log2 (BigZ.abs c)) n in
  let shortest := fold_right BigZ.min (hd 0%bigZ sizes) sizes in
  let spare := (shortest - BigZ.of_Z (Z.of_nat (length n)) - 64)%bigZ in
  BigZ.shiftl 1 (BigZ.max 0 spare).

Definition check_sign (w : witness) (n : poly) : bool :=
  let unit := rounding_unit n in
  if (BigZ.ltb 0 unit && check_pieces 0 1 (witness_cuts w) (map (fun c => c / unit)%bigZ n))%bool
  then true
  else check_nonnegative (witness_square w) (witness_cuts w) n.

Lemma check_sign_sound w n x : check_sign w n = true -> 0 <= x -> 0 <= eval n x.
Proof.
  unfold check_sign. generalize (rounding_unit n). intros unit.
  destruct (_ && _)%bool eqn:Hshort; [intros _ Hx | apply check_nonnegative_sound].
  apply andb_prop in Hshort as [Hunit%Zr_ltb Hpieces]. rewrite Zr_0 in Hunit.
  eapply Rle_trans; [apply Rmult_le_pos | now apply (rounded_down unit)]; [lra | ].
  apply (check_pieces_sound _ _ _ _ _ Hpieces); rewrite ?Zr_0, Zr_1; lra.
Qed.

(** ** |R| <= 1 on x >= 0 *)

(** n x, where that is a whole number. *)
Definition multiple (n : bigZ) (x : bigQ) : bigZ := let (p, q) := ratio x in (n * p / q)%bigZ.
Definition check_whole (n : bigZ) (x : bigQ) : bool :=
  equal (BigQ.Qz (multiple n x)) (BigQ.Qz n * x).

Lemma check_whole_sound n x : check_whole n x = true -> Zr (multiple n x) = Zr n * Qr x.
Proof. intros H%equal_iff. now rewrite Qr_mul, !Qr_int in H. Qed.

(** common + n R(x) >= 0. The sum in n R is the profile of the line with the entries (a, n w). *)
Definition check_side (d : potential_data) (n : bigZ) (w : witness) : bool :=
  let quotient := fraction (map (fun t => (term_pole t, multiple n (term_w t))) (term_list d)) in
  let constant := (common d + multiple n (allowance_constant d))%bigZ in
  check_whole n (allowance_constant d)
  && forallb (fun t => less 0 (term_pole t) && check_whole n (term_w t))%bool (term_list d)
  && check_sign w (plus (scale constant (snd quotient)) (fst quotient)).

Lemma check_side_sound d n w p :
  check_side d n w = true -> 0 <= fst p -> 0 <= Zr (common d) + Zr n * real_allowance d p.
Proof.
  unfold check_side. set (l := map _ (term_list d)).
  intros [[Hconstant%check_whole_sound Hterms]%andb_prop Hsign]%andb_prop Hx.
  rewrite forallb_forall in Hterms. apply (check_sign_sound _ _ (fst p)) in Hsign; [ | easy].
  destruct (fraction_spec 1 l (fst p)) as [Hbottom E].
  { intros e (t & <- & Ht%Hterms)%in_map_iff. comparisons. simpl. lra. }
  replace (profile _ _) with (Zr n * (real_allowance d p - Qr (allowance_constant d))) in E.
  - rewrite eval_plus, eval_scale, Zr_add, Hconstant in Hsign.
    apply (Rmult_le_reg_l _ _ _ Hbottom). lra.
  - unfold real_allowance, allowance, real_terms, profile, real_line, l. rewrite !sum_map.
    rewrite (Rplus_comm (Qr _)). unfold Rminus.
    rewrite Rplus_assoc, Rplus_opp_r, Rplus_0_r, <- sum_scale.
    apply sum_ext. intros t [_ Hw%check_whole_sound]%Hterms%andb_prop. simpl.
    rewrite Hw, (Rplus_comm (fst p)). lra.
Qed.

(** ** The checker *)

Definition check_potential (c beta : bigQ) (d : potential_data) : bool :=
  less beta (window_low d) && BigZ.ltb 0 (common d)
  && forallb (check_outside c (window_low d) (window_high d)) (term_list d)
  && forallb (fun t => check_interval c t (term_w t) (window_low d) (window_high d)) (term_list d)
  && check_side d (- common d) (upper d) && check_side d (common d) (lower d).

Theorem check_potential_sound c beta d :
  check_potential c beta d = true ->
  let low := Qr (window_low d) in
  let high := Qr (window_high d) in
  Qr beta < low /\
  (forall t, In t (real_terms d) -> sound_outside (Qr c) low high t) /\
  (forall t, In t (real_terms d) -> sound_inside (Qr c) low high t) /\
  (forall p, in_quadrant p -> -1 <= real_allowance d p <= 1).
Proof.
  intros [[[[[Hlow%less_iff Hcommon%Zr_ltb]%andb_prop Houtside]%andb_prop Hinside]%andb_prop
           Hupper]%andb_prop Hlower]%andb_prop.
  rewrite forallb_forall in Houtside, Hinside. split; [easy | split; [ | split]].
  - intros ? (t & <- & Ht)%in_map_iff. auto using check_outside_sound.
  - intros ? (t & <- & Ht)%in_map_iff y Hy.
    apply (check_interval_sound _ _ _ _ _ _ (Hinside t Ht)), Hy.
    apply (check_outside_sound _ _ _ _ (Houtside t Ht)).
  - intros p [Hx _]. apply (check_side_sound _ _ _ p) in Hupper, Hlower; try easy.
    rewrite Zr_opp in Hupper. rewrite Zr_0 in Hcommon. nra.
Qed.

(** ** Gains *)

Definition term_value (c : bigQ) (t : term_data) (x y : bigQ) : bigQ :=
  (let a := term_pole t in
   term_gamma t * ((x + y) / a)
   + (term_alpha t - term_gamma t * ((x + y - c) * (x + y - c))) / ((a + x) * (a + y)))%bigQ.

Lemma term_value_spec c t x y : Qr (term_value c t x y) = term_at (Qr c) (real_term t) (Qr x, Qr y).
Proof. unfold term_value, term_at, F, D, P. simpl. in_reals. lra. Qed.

Definition spread_value (c b : bigQ) (t : term_data) : bigQ :=
  (let a := term_pole t in
   let size := if at_most 0 (term_alpha t) then term_alpha t else - term_alpha t in
   term_gamma t * (two * b / a + c * c / (a * a)) + size / (a * a))%bigQ.

Lemma spread_value_spec c b t : Qr (spread_value c b t) = term_spread (Qr c) (Qr b) (real_term t).
Proof.
  unfold spread_value, term_spread. simpl. in_reals. do 2 f_equal.
  unfold at_most. destruct (Qr_compare 0 (term_alpha t)); rewrite ?Qr_opp, Qr_0 in *;
    unfold Rabs; destruct Rcase_abs; lra.
Qed.

(** From the start (x, y) to [beta, beta]. With epsilon = 0 this is the plain gain. *)
Definition term_gain (c b x y beta epsilon : bigQ) (t : term_data) : bigQ :=
  (term_value c t x y - term_value c t beta beta - epsilon * spread_value c b t / two)%bigQ.

Lemma term_gain_spec c b x y beta epsilon t :
  Qr c = Qr x + Qr y ->
  Qr (term_gain c b x y beta epsilon t) =
  net_gain (Qr b) (Qr x) (Qr y) (Qr beta) (Qr epsilon) [real_term t].
Proof.
  intros E. unfold term_gain, net_gain, potential, spread. cbn [sum fold_right].
  in_reals. rewrite !term_value_spec, spread_value_spec, E. lra.
Qed.

(** Each summand is put in lowest terms, to keep the sum short. *)
Definition net_gain_value (b x y beta epsilon : bigQ) (terms : list term_data) : bigQ :=
  let c := BigQ.red (x + y) in
  fold_right (fun t s => BigQ.red (term_gain c b x y beta epsilon t) + s)%bigQ 0%bigQ terms.

Lemma net_gain_value_spec b x y beta epsilon terms :
  Qr (net_gain_value b x y beta epsilon terms) =
  net_gain (Qr b) (Qr x) (Qr y) (Qr beta) (Qr epsilon) (map real_term terms).
Proof.
  unfold net_gain_value. cbv zeta.
  induction terms as [ | t terms IH]; cbn [fold_right map]; in_reals.
  - unfold net_gain. simpl. lra.
  - rewrite IH, term_gain_spec by now in_reals.
    unfold net_gain, potential, spread, sum. cbn [fold_right]. lra.
Qed.
