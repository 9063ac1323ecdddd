(** * The checker for a line's matrix

    The line has the weights -p at the points x, and q at the points y. Its matrix S must satisfy

      S 1 = 1,    S' diag(p) S <= diag(q),    S' diag(x p) S <= c diag(y q),

    where S' is the transpose, <= compares quadratic forms, and c is 1 plus the slack. *)

From Coq Require Import Lra FunctionalExtensionality.
From PenTIPG Require Import QuantumDefinitions Sums Numbers Polynomials Sparse Forms Transitions.

Local Open Scope bool_scope.

(** All in integers. A coordinate is its entry over [grain], a weight is [multiplier] times its
    entry, in units, and an element of S is its entry over [denominator]. *)
Record matrix_data := Matrix {
  line_at : bigQ; multiplier : bigZ; grain : bigZ; denominator : bigZ;
  rows : list (bigZ * bigZ * list bigZ); (** x, p and the row of S *)
  columns : list (bigZ * bigZ) (** y and q *) }.

(** The right side of an inequality minus the left, with each side's weights multiplied by a
    function of the coordinate. *)
Definition gap (left right : bigZ -> bigZ) (l : matrix_data) : form :=
  fold_right (fun '(x, p, r) => form_plus (squared (- (left x * p)) r))
    (map (fun '(y, q) => ((denominator l * denominator l * right y * q)%bigZ, [])) (columns l))
    (rows l).

Definition check_matrix (c : bigQ) (l : matrix_data) : bool :=
  let (top, bottom) := ratio c in
  BigZ.leb 0 (multiplier l) && BigZ.ltb 0 (grain l) && BigZ.ltb 0 (denominator l)
  && forallb (fun e => BigZ.leb 0 (snd e)) (columns l)
  && forallb (fun '(_, p, r) =>
                BigZ.leb 0 p && BigZ.eqb (fold_right BigZ.add 0%bigZ r) (denominator l)) (rows l)
  && check_semidefinite (gap (fun _ => 1%bigZ) (fun _ => 1%bigZ) l)
  && check_semidefinite (gap (fun x => bottom * BigZ.abs x) (fun y => top * BigZ.abs y) l)%bigZ.

Section Line.
  Variables (p : player) (l : matrix_data).

  Definition located (x : bigZ) : place :=
    let moving := (BigQ.Qz x / BigQ.Qz (grain l))%bigQ in
    match p with Alice => (moving, line_at l) | Bob => (line_at l, moving) end.

  Definition row_points : sparse :=
    map (fun '(x, w, _) => (located x, multiplier l * w)%bigZ) (rows l).
  Definition column_points : sparse :=
    map (fun '(y, w) => (located y, multiplier l * w)%bigZ) (columns l).

  (** The values of f at the positive points. *)
  Definition sampled (f : point -> R) (j : nat) : R :=
    f (real_point (located (fst (nth j (columns l) (0, 0)%bigZ)))).

  Variable unit : R.

  Definition negatives : list negative :=
    map (fun '(x, w, r) => {| origin := real_point (located x); mass := unit * Zr (multiplier l * w);
                              matrix_row f := dot r (sampled f) / Zr (denominator l) |})
      (rows l).

  Lemma masses_negatives : masses negatives = real_weights unit row_points.
  Proof.
    unfold masses, negatives, real_weights, row_points. rewrite !map_map.
    apply map_ext. now intros [[x w] r].
  Qed.

  Lemma gap_spec left right f :
    quadratic (gap left right l) (sampled f) =
    Zr (denominator l) ^ 2
    * sum (fun '(y, q) => Zr (right y) * f (real_point (located y)) ^ 2 * Zr q) (columns l)
    - sum (fun '(x, w, r) => Zr (left x) * dot r (sampled f) ^ 2 * Zr w) (rows l).
  Proof.
    unfold gap. induction (rows l) as [ | [[x w] r] others IH]; simpl.
    - unfold sampled. induction (columns l) as [ | [y q] others IH]; simpl; [ring | ].
      unfold later. rewrite IH, !Zr_mul. ring.
    - rewrite quadratic_plus, quadratic_squared, IH, Zr_opp, Zr_mul. simpl. ring.
  Qed.

  (** k is the factor by which the integers of [gap] exceed the true numbers. *)
  Lemma gap_dominated left right g c k :
    check_semidefinite (gap left right l) = true ->
    0 <= unit * Zr (multiplier l) -> 0 < Zr (denominator l) -> 0 < k ->
    (forall x, Zr (left x) = k * g (real_point (located x))) ->
    (forall y, Zr (right y) = k * c * g (real_point (located y))) ->
    dominated negatives (real_weights unit column_points) g c.
  Proof.
    intros Hcheck Hunit Hdenominator Hk Hleft Hright f.
    apply (check_semidefinite_sound _ (sampled f)) in Hcheck. rewrite gap_spec in Hcheck.
    set (size := unit * Zr (multiplier l) * / (k * Zr (denominator l) ^ 2)).
    assert (Hsize : 0 <= size).
    { apply Rmult_le_pos; auto using Rlt_le, Rinv_0_lt_compat, Rmult_lt_0_compat, pow_lt. }
    apply (Rmult_le_pos _ _ Hsize) in Hcheck. rewrite Rmult_minus_distr_l, <- !sum_scale in Hcheck.
    apply Rge_le, Rminus_ge, Rle_ge. refine (Rle_trans _ _ _ Hcheck (Req_le _ _ _)).
    unfold pairing, negatives, real_weights, column_points. rewrite !sum_map, <- sum_scale.
    f_equal; apply sum_ext; [intros [y q] _ | intros [[x w] r] _];
      cbn [fst snd origin mass matrix_row]; rewrite ?Hleft, ?Hright, Zr_mul; unfold size; field; lra.
  Qed.

  Theorem check_matrix_sound c :
    check_matrix c l = true -> 0 < unit ->
    witnessed p (Qr c) negatives (real_weights unit column_points).
  Proof.
    unfold check_matrix. destruct (ratio c) as [top bottom] eqn:E.
    apply ratio_spec in E as [Hbottom Htop].
    intros [[[[H Hcolumns]%andb_prop Hrows]%andb_prop Hnorm]%andb_prop Hpromise]%andb_prop Hunit.
    comparisons. rewrite forallb_forall in Hcolumns, Hrows.
    assert (Hscale : 0 <= unit * Zr (multiplier l)) by nra.
    assert (Hfixed : forall x, coordinate (opponent p) (real_point (located x)) = Qr (line_at l))
      by (unfold located; now destruct p).
    assert (Hmoving : forall x, Rabs (Zr x) = Zr (grain l) * promise p (real_point (located x))).
    { intros x. rewrite <- (Rabs_pos_eq (Zr (grain l))) by lra. unfold promise, located.
      rewrite <- Rabs_mult. f_equal.
      destruct p; simpl; rewrite Qr_div; rewrite !Qr_int; try field; lra. }
    split.
    - unfold real_weights, column_points. rewrite map_map.
      intros e ([y q] & <- & Hq%Hcolumns)%in_map_iff. comparisons. simpl in *. rewrite Zr_mul. nra.
    - intros n ([[x w] r] & <- & [Hw%Zr_leb Hsum%Zr_eqb]%Hrows%andb_prop)%in_map_iff.
      cbn [origin mass matrix_row]. repeat split.
      + rewrite Zr_0 in Hw. rewrite Zr_mul. nra.
      + intros k f g. unfold sampled. rewrite dot_linear. field. lra.
      + intros h. replace (sampled _) with (fun _ : nat => h (Qr (line_at l))).
        * rewrite dot_constant, Hsum, Hfixed. field. lra.
        * extensionality j. unfold sampled. now rewrite Hfixed.
    - apply (gap_dominated _ _ _ _ 1 Hnorm); intros; rewrite ?Zr_1; lra.
    - apply (gap_dominated _ _ _ _ (Zr bottom * Zr (grain l)) Hpromise); try nra;
        intros x; rewrite Zr_mul, Zr_abs, Hmoving, ?Htop; ring.
  Qed.
End Line.
