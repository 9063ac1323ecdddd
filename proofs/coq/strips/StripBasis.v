(** * The functions 1, x and -1/(a + x): as real numbers, as rationals and as polynomials *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Definition32 Numbers Polynomials Climbing Formulas.

Lemma sum_swap {A B} (f : A -> B -> R) l m :
  sum (fun a => sum (f a) m) l = sum (fun b => sum (fun a => f a b) l) m.
Proof.
  induction l; simpl; [now rewrite sum_zero | ]. now rewrite IHl, <- sum_plus.
Qed.

Lemma eval_by_powers n : forall p t,
  (length p <= n)%nat -> eval p t = sum (fun i => t ^ i * Zr (nth i p 0%bigZ)) (seq 0 n).
Proof.
  induction n as [ | n IH]; intros [ | c p] t Hp; try easy.
  - rewrite sum_zero; [easy | ]. intros [ | i] _; cbn [nth]; rewrite Zr_0; ring.
  - cbn [seq eval]. rewrite <- seq_shift, (IH p), <- sum_scale by (simpl in Hp; lia).
    change (sum ?f (?a :: ?l)) with (f a + sum f l). rewrite sum_map. simpl.
    f_equal; [ | apply sum_ext; intros]; ring.
Qed.

Section Basis.
  Variable poles : list bigQ.
  Hypothesis poles_positive : forall a, In a poles -> 0 < Qr a.

  Definition dimension : nat := 2 + length poles.
  Definition indices : list nat := seq 0 dimension.
  Definition basis (k : nat) (x : R) : R := nth k (1 :: x :: map (fun a => -1 / (Qr a + x)) poles) 0.

  (** The combination with the coefficients v, and that of products with the coefficients M. *)
  Definition value (v : nat -> R) (x : R) : R := sum (fun k => v k * basis k x) indices.
  Definition form (M : nat -> nat -> R) (p : point) : R :=
    value (fun k => value (M k) (snd p)) (fst p).

  Lemma value_ext u v x : (forall k, In k indices -> u k = v k) -> value u x = value v x.
  Proof. intros E. apply sum_ext. intros k Hk. now rewrite E. Qed.

  Lemma value_linear a u b v x :
    value (fun k => a * u k + b * v k) x = a * value u x + b * value v x.
  Proof. unfold value. rewrite <- !sum_scale, <- sum_plus. apply sum_ext. intros. ring. Qed.

  Lemma form_mirror M p : form M (mirror p) = form (fun k l => M l k) p.
  Proof.
    unfold form, value. cbn [mirror fst snd].
    do 2 (erewrite sum_ext by (intros; now rewrite Rmult_comm, <- sum_scale); symmetry).
    rewrite sum_swap. do 2 (apply sum_ext; intros ? _). ring.
  Qed.

  Lemma form_linear a M b N O p :
    (forall k l, O k l = a * M k l + b * N k l) -> form O p = a * form M p + b * form N p.
  Proof.
    intros E. unfold form. rewrite <- value_linear. apply value_ext. intros.
    rewrite <- value_linear. apply value_ext. auto.
  Qed.

  Lemma value_climbs v : (forall k, In k (tl indices) -> 0 <= v k) -> climbs (value v).
  Proof.
    intros Hv. apply (climbs_plus (fun _ => v O * 1)); [apply climbs_constant | ].
    apply (climbs_sum (fun k x => v k * basis k x) (tl indices)). intros k Hk.
    specialize (Hv k Hk). apply (in_seq (S (length poles)) 1) in Hk.
    destruct k as [ | [ | k]]; [lia | | ].
    - apply (climbs_ext _ _ (climbs_affine _ 0 Hv)). intros. unfold basis. simpl. ring.
    - assert (Hpole : (k < length poles)%nat) by (simpl in Hk; lia).
      eapply climbs_ext; [apply (climbs_basic (Qr (nth k poles 0%bigQ)) (v (S (S k))) 0 0) | ];
        [now apply poles_positive, nth_In | exact Hv | lra | ].
      intros x _. unfold basis. cbn [nth]. set (f := fun a => -1 / (Qr a + x)).
      rewrite (nth_indep _ 0 (f 0%bigQ)), map_nth by now rewrite map_length. unfold f. lra.
  Qed.

  (** ** In rationals *)

  Definition basis_at (k : nat) (x : bigQ) : bigQ :=
    nth k (1 :: x :: map (fun a => BigQ.opp 1 / (a + x)) poles)%bigQ 0%bigQ.
  Definition value_at (v : nat -> bigQ) (x : bigQ) : bigQ :=
    fold_right (fun k s => BigQ.red (v k * basis_at k x + s)) 0%bigQ indices.

  Lemma value_at_spec v x : Qr (value_at v x) = value (fun k => Qr (v k)) (Qr x).
  Proof.
    unfold value_at, value, sum. induction indices as [ | k l IH]; cbn [fold_right]; in_reals.
    { easy. }
    rewrite IH. do 2 f_equal. unfold basis_at, basis. rewrite <- (map_nth Qr), Qr_0. cbn [map].
    rewrite map_map, Qr_1. do 3 f_equal. apply map_ext. intros. now in_reals.
  Qed.

  (** ** As polynomials in t, at y = (p0 + p1 t) / (q0 + q1 t) *)

  Definition combination (v : nat -> bigZ) (ps : list poly) : poly :=
    fold_right (fun k s => plus (scale (v k) (nth k ps [])) s) [] indices.

  Section Piece.
    Variables p0 q0 p1 q1 : bigZ.

    (** A common denominator of the -1/(a + y), and their numerators. *)
    Fixpoint fractions (l : list bigQ) : poly * list poly :=
      match l with
      | [] => ([1%bigZ], [])
      | a :: l =>
          let (bottom, tops) := fractions l in
          let (p, q) := ratio a in
          let times_factor := times_linear (p * q0 + q * p0) (p * q1 + q * p1) in
          (times_factor bottom, times_linear (- q * q0) (- q * q1) bottom :: map times_factor tops)
      end.

    Definition basis_on : list poly :=
      let (bottom, tops) := fractions poles in
      times_linear q0 q1 bottom :: times_linear p0 p1 bottom :: map (times_linear q0 q1) tops.

    Variables t y : R.
    Let d := Zr q0 + Zr q1 * t.
    Hypothesis d_positive : 0 < d.
    Hypothesis y_nonneg : 0 <= y.
    Hypothesis y_is : Zr p0 + Zr p1 * t = y * d.

    Lemma fractions_spec l :
      (forall a, In a l -> 0 < Qr a) ->
      let bottom := eval (fst (fractions l)) t in
      0 < bottom /\
      map (fun top => eval top t) (snd (fractions l)) = map (fun a => bottom * (-1 / (Qr a + y))) l.
    Proof.
      induction l as [ | a l IH]; intros Hl; cbn [fractions].
      - simpl. rewrite Zr_1. split; [lra | easy].
      - destruct IH as [Hbottom IH]; [auto with datatypes | ]. specialize (Hl a (or_introl eq_refl)).
        destruct (fractions l) as [bottom tops], (ratio a) as [p q] eqn:E.
        apply ratio_spec in E as [Hq Hp]. cbn [fst snd map] in *.
        assert (Hfactor : forall r, eval (times_linear (p * q0 + q * p0) (p * q1 + q * p1) r) t =
                                    Zr q * (Qr a + y) * d * eval r t).
        { intros r. rewrite eval_times_linear. autorewrite with real. f_equal. rewrite Hp.
          apply (f_equal (Rmult (Zr q))) in y_is. unfold d in *. lra. }
        rewrite Hfactor. split; [repeat apply Rmult_lt_0_compat; lra | ]. f_equal.
        + rewrite eval_times_linear. autorewrite with real. unfold d. field. lra.
        + rewrite map_map, (map_ext _ _ Hfactor), <- (map_map (fun r => eval r t)), IH, map_map.
          apply map_ext. intros. ring.
    Qed.

    Lemma combination_spec v :
      eval (combination v basis_on) t =
      d * eval (fst (fractions poles)) t * value (fun k => Zr (v k)) y.
    Proof.
      unfold combination, value, sum. induction indices as [ | k l IH]; cbn [fold_right].
      { simpl. ring. }
      rewrite eval_plus, eval_scale, IH. clear IH.
      enough (eval (nth k basis_on []) t = d * eval (fst (fractions poles)) t * basis k y) as ->
        by ring.
      unfold basis_on, basis. destruct (fractions_spec poles poles_positive) as [_ E].
      destruct (fractions poles) as [bottom tops]. cbn [fst snd] in *.
      rewrite <- (map_nth (fun r => eval r t)), <- (map_nth (Rmult (d * eval bottom t))).
      cbn [map]. rewrite !map_map, !eval_times_linear, y_is. fold d.
      f_equal; [ | simpl; ring]. do 2 (f_equal; [ring | ]).
      rewrite (map_ext _ _ (fun r => eval_times_linear q0 q1 r t)).
      rewrite <- (map_map (fun r => eval r t)), E, map_map. apply map_ext. intros. unfold d. ring.
    Qed.
  End Piece.
End Basis.
