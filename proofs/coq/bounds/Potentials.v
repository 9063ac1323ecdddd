(** * The potentials of a lower bound, over the real numbers

    For a pole a > 0 and any number c, which will be x + y at the start,

      D = (x + y - c)^2 / ((a + x)(a + y)),   F = (x + y)/a - D,   P = 1 / ((a + x)(a + y)).

    A potential is a sum of terms gamma F + alpha P. F climbs along every row, but only barely near
    y = a + c. So there, and only there, a valid line can lower a term. *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums Climbing.

Lemma quotient_nonneg n d : 0 <= n -> 0 < d -> 0 <= n / d.
Proof. intros. apply Rmult_le_pos; [easy | now apply Rlt_le, Rinv_0_lt_compat]. Qed.

(** One pole of a certificate: its a, gamma, alpha and w. The w enters [allowance] alone. *)
Record term := { pole : R; gamma : R; alpha : R; residue : R }.

Section Potentials.
  Variable c : R.

  Definition P (a : R) (p : point) : R := / ((a + fst p) * (a + snd p)).
  Definition D (a : R) (p : point) : R := (fst p + snd p - c) * (fst p + snd p - c) * P a p.
  Definition F (a : R) (p : point) : R := (fst p + snd p) / a - D a p.

  Definition term_at (t : term) (p : point) : R := gamma t * F (pole t) p + alpha t * P (pole t) p.
  Definition potential (terms : list term) (p : point) : R := sum (fun t => term_at t p) terms.

  (** R(x) = constant - sum of w/(a + x), by which the potential may fall inside the window. *)
  Definition allowance (constant : R) (terms : list term) (p : point) : R :=
    constant + sum (fun t => - residue t / (pole t + fst p)) terms.

  Lemma P_symmetric a : symmetric (P a).
  Proof. intros p. unfold P. simpl. now rewrite Rmult_comm. Qed.

  Lemma D_symmetric a : symmetric (D a).
  Proof. intros p. unfold D. rewrite P_symmetric. simpl. ring. Qed.

  Lemma F_symmetric a : symmetric (F a).
  Proof. intros p. unfold F. rewrite D_symmetric. simpl. now rewrite Rplus_comm. Qed.

  Lemma potential_symmetric terms : symmetric (potential terms).
  Proof.
    intros p. apply sum_ext. intros t _. unfold term_at. now rewrite F_symmetric, P_symmetric.
  Qed.

  (** ** Along a row y, a term is -u(y)/((a + y)(a + x)) plus a line that does not fall. *)

  Definition u (t : term) (y : R) : R :=
    gamma t * ((y - (pole t + c)) * (y - (pole t + c))) - alpha t.

  Lemma term_climbs t y w :
    0 < pole t -> 0 <= gamma t -> 0 <= y -> w * (pole t + y) <= u t y ->
    climbs (fun x => term_at t (x, y) + w / (pole t + x)).
  Proof.
    intros Ha Hgamma Hy Hu. set (a := pole t) in *. eapply climbs_ext.
    - apply (climbs_basic a ((u t y - w * (a + y)) / (a + y)) (gamma t * y / (a * (a + y)))
                          (gamma t * (y / a - (2 * (y - c) - a) / (a + y)))); [easy | | ].
      + apply quotient_nonneg; lra.
      + apply quotient_nonneg; [now apply Rmult_le_pos | apply Rmult_lt_0_compat; lra].
    - intros x Hx. unfold term_at, F, D, P, u. simpl. fold a. field. lra.
  Qed.

  Lemma F_climbs a : 0 < a -> rows_climb (F a).
  Proof.
    intros Ha y Hy. eapply climbs_ext.
    - apply (term_climbs {| pole := a; gamma := 1; alpha := 0; residue := 0 |} y 0);
        unfold u; simpl; try lra.
      generalize (Rle_0_sqr (y - (a + c))). unfold Rsqr. lra.
    - intros x _. unfold term_at. simpl. lra.
  Qed.

  (** ** What a certificate has to show of each term, for the window [low, high] *)

  Definition sound_outside (low high : R) (t : term) : Prop :=
    0 < pole t /\ 0 <= gamma t /\ forall y, 0 <= y -> y < low \/ high < y -> 0 <= u t y.
  Definition sound_inside (low high : R) (t : term) : Prop :=
    forall y, low <= y <= high -> residue t * (pole t + y) <= u t y.

  (** F/r^2 + P needs no check: its u is negative only within r of a + c. *)
  Lemma single_term_sound a r w :
    0 < a -> 0 < r ->
    sound_outside (a + c - r) (a + c + r)
      {| pole := a; gamma := 1 / (r * r); alpha := 1; residue := w |}.
  Proof.
    intros Ha Hr. assert (Hrr : 0 < r * r) by now apply Rmult_lt_0_compat.
    split; [easy | ]. split; [apply quotient_nonneg; lra | ]. intros y _ Hout. unfold u. simpl.
    replace (_ - 1) with ((y - (a + c - r)) * (y - (a + c + r)) / (r * r)) by (field; lra).
    apply quotient_nonneg; [destruct Hout; nra | easy].
  Qed.

  Section Window.
    Variables (low high : R) (terms : list term).
    Hypothesis outside : forall t, In t terms -> sound_outside low high t.

    Lemma climbs_outside y :
      0 <= y -> y < low \/ high < y -> climbs (fun x => potential terms (x, y)).
    Proof.
      intros Hy Hout. apply climbs_sum. intros t (Ha & Hgamma & Hu)%outside.
      eapply climbs_ext; [apply (term_climbs t y 0); auto | intros; simpl; lra].
      rewrite Rmult_0_l. auto.
    Qed.

    (** With nothing known inside the window, the rows there answer for the whole potential. *)
    Theorem climbs_but_for_itself :
      climbs_but_for (between low high) (potential terms) (potential terms).
    Proof.
      intros y Hy. unfold masked. simpl. destruct (between_spec low high y) as [ | Hout].
      - apply (climbs_ext _ _ (climbs_constant 0)). intros. lra.
      - apply (climbs_ext _ _ (climbs_outside y Hy Hout)). intros. lra.
    Qed.

    Theorem climbs_but_for_allowance constant :
      (forall t, In t terms -> sound_inside low high t) ->
      climbs_but_for (between low high) (allowance constant terms) (potential terms).
    Proof.
      intros inside y Hy. unfold masked. simpl. destruct (between_spec low high y) as [Hin | Hout].
      - apply (climbs_ext (fun x =>
                 - constant + sum (fun t => term_at t (x, y) + residue t / (pole t + x)) terms)).
        + apply climbs_plus; [apply climbs_constant | apply climbs_sum]. intros t Ht.
          destruct (outside t Ht) as (Ha & Hgamma & _). now apply term_climbs, inside.
        + intros x _. unfold potential, allowance. simpl. clear. induction terms; simpl; lra.
      - apply (climbs_ext _ _ (climbs_outside y Hy Hout)). intros. lra.
    Qed.

    (** The window lies above beta. So [beta, beta] is the highest of the final points below it. *)
    Theorem highest_final x y beta :
      beta < low -> 0 <= x <= beta -> 0 <= y <= beta ->
      potential terms (x, y) <= potential terms (beta, beta).
    Proof.
      intros Hlow Hx Hy. apply Rle_trans with (potential terms (beta, y)).
      - apply (climbs_rises (fun x => potential terms (x, y))); [apply climbs_outside | | ]; lra.
      - rewrite <- potential_symmetric.
        apply (climbs_rises (fun x => potential terms (x, beta))); [apply climbs_outside | | ];
          simpl; lra.
    Qed.
  End Window.

  (** ** The range of a potential on the square [0, b] x [0, b] *)

  Lemma P_range a p : 0 < a -> in_quadrant p -> 0 < P a p <= / (a * a).
  Proof.
    intros Ha [Hx Hy]. split.
    - apply Rinv_0_lt_compat, Rmult_lt_0_compat; lra.
    - apply Rinv_le_contravar; [apply Rmult_lt_0_compat | apply Rmult_le_compat]; lra.
  Qed.

  Lemma D_nonneg a p : 0 < a -> in_quadrant p -> 0 <= D a p.
  Proof. intros Ha Hp. apply Rmult_le_pos; [apply Rle_0_sqr | now apply Rlt_le, P_range]. Qed.

  Lemma F_range a b x y :
    0 < a -> 0 <= x <= b -> 0 <= y <= b -> - (c * c / (a * a)) <= F a (x, y) <= 2 * b / a.
  Proof.
    intros Ha Hx Hy. split.
    - replace (- _) with (F a (0, 0)) by (unfold F, D, P; simpl; field; lra).
      apply Rle_trans with (F a (y, 0)); [ | rewrite <- F_symmetric].
      + apply (climbs_rises (fun x => F a (x, 0))); [apply F_climbs | | ]; lra.
      + apply (climbs_rises (fun x => F a (x, y))); [apply F_climbs | | ]; simpl; lra.
    - assert (0 <= D a (x, y)) by now apply D_nonneg.
      assert (0 <= (2 * b - x - y) / a) by (apply quotient_nonneg; lra). unfold F. simpl. lra.
  Qed.

  Definition term_spread (b : R) (t : term) : R :=
    gamma t * (2 * b / pole t + c * c / (pole t * pole t)) + Rabs (alpha t) / (pole t * pole t).
  Definition spread (b : R) (terms : list term) : R := sum (term_spread b) terms.

  Theorem potential_range b terms :
    (forall t, In t terms -> 0 < pole t /\ 0 <= gamma t) ->
    exists least, forall x y, 0 <= x <= b -> 0 <= y <= b ->
                              least <= potential terms (x, y) <= least + spread b terms.
  Proof.
    intros Hsigns.
    exists (sum (fun t => - gamma t * (c * c / (pole t * pole t))
                          + Rmin (alpha t) 0 / (pole t * pole t)) terms).
    intros x y Hx Hy. unfold spread. rewrite <- sum_plus.
    split; apply sum_le; intros t [Ha Hgamma]%Hsigns;
      destruct (F_range (pole t) b x y Ha Hx Hy) as [HF1%(Rmult_le_compat_l _ _ _ Hgamma)
                                                     HF2%(Rmult_le_compat_l _ _ _ Hgamma)];
      pose proof (P_range (pole t) (x, y) Ha ltac:(easy)) as HP;
      unfold term_at, term_spread, Rdiv, Rmin, Rabs in *; destruct Rle_dec;
        try destruct Rcase_abs; nra.
  Qed.
End Potentials.
