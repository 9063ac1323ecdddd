(** * A checker that an integer polynomial is non-negative on the positive real numbers *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Numbers.

(** The constant comes first. *)
Definition poly := list bigZ.

Fixpoint eval (p : poly) (t : R) : R := match p with [] => 0 | c :: p => Zr c + t * eval p t end.

Fixpoint plus (p q : poly) : poly :=
  match p, q with
  | a :: p, b :: q => (a + b)%bigZ :: plus p q
  | [], _ => q
  | _, [] => p
  end.
Definition scale (c : bigZ) (p : poly) : poly := map (BigZ.mul c) p.
Fixpoint times (p q : poly) : poly :=
  match p with [] => [] | c :: p => plus (scale c q) (0%bigZ :: times p q) end.
Definition times_linear (a b : bigZ) (p : poly) : poly := plus (scale a p) (0%bigZ :: scale b p).

Lemma eval_plus p q t : eval (plus p q) t = eval p t + eval q t.
Proof. revert q. induction p; intros [ | b q]; simpl; rewrite ?IHp, ?Zr_add; ring. Qed.

Lemma eval_scale c p t : eval (scale c p) t = Zr c * eval p t.
Proof. induction p; simpl; rewrite ?IHp, ?Zr_mul; ring. Qed.

Lemma eval_times p q t : eval (times p q) t = eval p t * eval q t.
Proof.
  induction p; simpl; [ring | ]. rewrite eval_plus, eval_scale. simpl. rewrite IHp, Zr_0. ring.
Qed.

Lemma eval_times_linear a b p t : eval (times_linear a b p) t = (Zr a + Zr b * t) * eval p t.
Proof. unfold times_linear. rewrite eval_plus. simpl. rewrite !eval_scale, Zr_0. ring. Qed.

Lemma eval_nonneg p t : forallb (BigZ.leb 0) p = true -> 0 <= t -> 0 <= eval p t.
Proof.
  induction p; simpl; intros H Ht; [lra | ]. comparisons.
  assert (0 <= eval p t) by auto. nra.
Qed.

Lemma eval_zero p t : forallb (BigZ.eqb 0) p = true -> eval p t = 0.
Proof. induction p; simpl; intros H; [easy | ]. comparisons. rewrite IHp by easy. lra. Qed.

(** ** Pieces. As t runs over [0, oo), (p0 + p1 t) / (q0 + q1 t) runs over [p0/q0, p1/q1). *)

(** The polynomial in t with its denominator cleared, and the next power of that denominator. *)
Fixpoint on_piece (p0 q0 p1 q1 : bigZ) (r : poly) : poly * poly :=
  match r with
  | [] => ([], [1%bigZ])
  | c :: r =>
      let (rest, power) := on_piece p0 q0 p1 q1 r in
      (plus (scale c power) (times_linear p0 p1 rest), times_linear q0 q1 power)
  end.

Lemma on_piece_spec p0 q0 p1 q1 r t x :
  let q := Zr q0 + Zr q1 * t in
  let result := on_piece p0 q0 p1 q1 r in
  0 < q -> Zr p0 + Zr p1 * t = x * q ->
  0 < eval (snd result) t /\ q * eval (fst result) t = eval (snd result) t * eval r x.
Proof.
  intros q result Hq Hx. subst result. induction r as [ | c r IH]; simpl.
  - rewrite Zr_1. lra.
  - destruct on_piece as [rest power]. simpl in *. destruct IH as [Hpower IH].
    rewrite eval_plus, eval_scale, !eval_times_linear, Hx. fold q. split; [nra | ].
    rewrite (Rmult_assoc x), IH. ring.
Qed.

Definition check_piece (p0 q0 p1 q1 : bigZ) (r : poly) : bool :=
  forallb (BigZ.leb 0) (fst (on_piece p0 q0 p1 q1 r)).

Lemma check_piece_sound p0 q0 p1 q1 r x :
  check_piece p0 q0 p1 q1 r = true ->
  0 < Zr q0 -> 0 <= Zr q1 -> Zr p0 <= x * Zr q0 -> x * Zr q1 < Zr p1 -> 0 <= eval r x.
Proof.
  intros H Hq0 Hq1 Hlow Hhigh. set (t := (x * Zr q0 - Zr p0) / (Zr p1 - x * Zr q1)).
  assert (E : t * (Zr p1 - x * Zr q1) = x * Zr q0 - Zr p0) by (unfold t; field; lra).
  clearbody t. assert (Ht : 0 <= t) by nra. assert (Hq : 0 < Zr q0 + Zr q1 * t) by nra.
  destruct (on_piece_spec p0 q0 p1 q1 r t x Hq) as [Hpower Heq]; [lra | ].
  apply (Rmult_le_reg_l _ _ _ Hpower). rewrite <- Heq, Rmult_0_r.
  apply Rmult_le_pos; [lra | now apply eval_nonneg].
Qed.

(** The pieces from p0/q0 through the cuts to 1/0, which is infinity. *)
Fixpoint check_pieces (p0 q0 : bigZ) (cuts : list bigQ) (r : poly) : bool :=
  match cuts with
  | [] => check_piece p0 q0 1 0 r
  | cut :: cuts => let (p1, q1) := ratio cut in check_piece p0 q0 p1 q1 r && check_pieces p1 q1 cuts r
  end.

Lemma check_pieces_sound cuts r x : forall p0 q0,
  check_pieces p0 q0 cuts r = true -> 0 < Zr q0 -> Zr p0 <= x * Zr q0 -> 0 <= eval r x.
Proof.
  induction cuts as [ | cut cuts IH]; simpl; intros p0 q0 H Hq0 Hlow.
  - apply (check_piece_sound _ _ _ _ _ _ H); rewrite ?Zr_0, ?Zr_1; lra.
  - destruct (ratio cut) as [p1 q1] eqn:E. apply ratio_spec in E as [Hq1 _].
    apply andb_prop in H as [Here Later]. destruct (Rlt_le_dec (x * Zr q1) (Zr p1)); [ | eauto].
    apply (check_piece_sound _ _ _ _ _ _ Here); lra.
Qed.

(** ** Squares. Division needs no proof, since its result is multiplied back. *)

Fixpoint divide (terms : nat) (lead : bigZ) (divisor dividend : poly) : poly :=
  match terms, dividend with
  | S terms, top :: rest =>
      let c := (top / lead)%bigZ in c :: divide terms lead divisor (plus rest (scale (- c) divisor))
  | _, _ => []
  end.

Definition quotient (p q : poly) : poly :=
  match rev q with
  | [] => []
  | lead :: rest => rev (divide (length p - length rest) lead rest (rev p))
  end.

(** n = square^2 * r, and r has no negative coefficient on any piece. *)
Definition check_nonnegative (square : poly) (cuts : list bigQ) (n : poly) : bool :=
  let r := quotient (quotient n square) square in
  forallb (BigZ.eqb 0) (plus (times square (times square r)) (scale (BigZ.opp 1) n))
  && check_pieces 0 1 cuts r.

Theorem check_nonnegative_sound square cuts n x :
  check_nonnegative square cuts n = true -> 0 <= x -> 0 <= eval n x.
Proof.
  unfold check_nonnegative. generalize (quotient (quotient n square) square).
  intros r [Hfactors%(eval_zero _ x) Hpieces]%andb_prop Hx.
  rewrite eval_plus, !eval_times, eval_scale, Zr_opp, Zr_1 in Hfactors.
  assert (0 <= eval r x) by (apply (check_pieces_sound _ _ _ _ _ Hpieces); rewrite ?Zr_0, Zr_1; lra).
  assert (0 <= eval square x * eval square x) by nra. nra.
Qed.
