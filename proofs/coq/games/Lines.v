(** * The checker for a valid line *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums Validity Numbers Polynomials.

(** Rational coordinates with integer weights. A line is valid at any scale or at none, so the
    exporter clears the denominators, and no checker ever needs a greatest common divisor. *)
Definition entries := list (bigQ * bigZ).

Definition real_line (unit : R) (l : entries) : line :=
  map (fun e => (Qr (fst e), unit * Zr (snd e))) l.

(** The profile as a quotient of polynomials in lambda. *)
Fixpoint fraction (l : entries) : poly * poly :=
  match l with
  | [] => ([], [1%bigZ])
  | (x, a) :: l =>
      let (top, bottom) := fraction l in
      let (p, q) := ratio x in
      (plus (scale (- (a * q)) bottom) (times_linear p q top), times_linear p q bottom)
  end.

Lemma fraction_spec unit l t :
  (forall e, In e l -> 0 < t + Qr (fst e)) ->
  0 < eval (snd (fraction l)) t /\
  unit * eval (fst (fraction l)) t = eval (snd (fraction l)) t * profile (real_line unit l) t.
Proof.
  intros H. unfold profile. induction l as [ | [x a] l IH]; simpl in *.
  - rewrite Zr_1. lra.
  - assert (Hx : 0 < t + Qr x) by (apply (H (x, a)); now left).
    destruct IH as [Hbottom IH]; [auto | ]. destruct (fraction l) as [top bottom].
    destruct (ratio x) as [p q] eqn:E. apply ratio_spec in E as [Hq Hp]. simpl in *.
    rewrite eval_plus, eval_scale, !eval_times_linear, Zr_opp, Zr_mul, Hp. split.
    + apply Rmult_lt_0_compat; nra.
    + rewrite Rmult_plus_distr_l, (Rmult_comm _ (eval top t)), <- (Rmult_assoc _ (eval top t)), IH.
      field. lra.
Qed.

Definition integer_total (l : entries) : bigZ := fold_right (fun e s => snd e + s)%bigZ 0%bigZ l.

Lemma integer_total_spec unit l : total (real_line unit l) = unit * Zr (integer_total l).
Proof. unfold total. induction l as [ | [x a] l IH]; simpl; rewrite ?Zr_0, ?Zr_add, ?IH; ring. Qed.

Definition check_line (square : poly) (cuts : list bigQ) (l : entries) : bool :=
  forallb (fun e => at_most 0 (fst e)) l
  && BigZ.eqb (integer_total l) 0
  && check_nonnegative square cuts (fst (fraction l)).

Theorem check_line_sound square cuts l unit :
  check_line square cuts l = true -> 0 <= unit -> valid_line (real_line unit l).
Proof.
  intros [[Hx Hsum%Zr_eqb]%andb_prop Hsign]%andb_prop Hunit.
  assert (Hcoordinates : forall x a, In (x, a) (real_line unit l) -> 0 <= x).
  { intros x a (e & [= <- _] & He)%in_map_iff. rewrite forallb_forall in Hx.
    apply Hx in He. now comparisons. }
  assert (Htotal : total (real_line unit l) = 0) by (rewrite integer_total_spec, Hsum, Zr_0; ring).
  assert (Hprofile : forall t, 0 < t -> 0 <= profile (real_line unit l) t).
  { intros t Ht. destruct (fraction_spec unit l t) as [Hbottom E].
    { rewrite forallb_forall in Hx. intros e He%Hx. comparisons. lra. }
    apply (Rmult_le_reg_l _ _ _ Hbottom). rewrite <- E, Rmult_0_r.
    apply Rmult_le_pos; [easy | ]. apply (check_nonnegative_sound _ _ _ _ Hsign). lra. }
  repeat split; auto using moment_follows.
Qed.
