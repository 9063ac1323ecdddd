(** * Prices of quadratic forms are the values on an ensemble

    V is a space with d real coordinates. An ensemble is d vectors of V, and its [value] on a
    function W is the sum of W over them. Hahn-Banach gives prices for the quadratic forms on V.
    Where a form that is nowhere positive costs nothing, the prices are a semidefinite matrix, and
    its Cholesky factors are an ensemble. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import QuantumDefinitions Sums Enumerations HahnBanach Cholesky.

Lemma sum_pairs {A B} (f : A * B -> R) l m :
  sum f (list_prod l m) = sum (fun a => sum (fun b => f (a, b)) m) l.
Proof. induction l; simpl; [easy | ]. now rewrite sum_app, sum_map, IHl. Qed.

Lemma NoDup_pairs {A B} (l : list A) (m : list B) : NoDup l -> NoDup m -> NoDup (list_prod l m).
Proof.
  intros Hl Hm. induction Hl as [ | a l Hnew _ IH]; simpl; [constructor | ].
  assert (Hrest : forall b, ~ In (a, b) (list_prod l m)) by now intros b []%in_prod_iff.
  revert IH Hrest. generalize (list_prod l m). intros rest IH Hrest.
  induction Hm as [ | b m Hb _ IHm]; simpl; [easy | ]. constructor; [ | easy].
  intros [(c & [= ->] & Hc)%in_map_iff | H%Hrest]%in_app_or; easy.
Qed.

Definition ensemble_value {V} (d : nat) (W : V -> R) (phi : nat -> V) : R := \sum_(k < d) W (phi k).

(** ** Linear combinations of the functions [basis i], for i in l *)

Section Span.
  Context {V I : Type} (basis : I -> V -> R) (l : list I).

  Definition spanned (f : V -> R) : Prop :=
    exists a, forall v, f v = sum (fun i => a i * basis i v) l.

  Lemma spanned_ext f g : (forall v, f v = g v) -> spanned g -> spanned f.
  Proof. intros H [a Ha]. exists a. intros v. now rewrite H. Qed.

  Lemma spanned_plus f g : spanned f -> spanned g -> spanned (fun v => f v + g v).
  Proof.
    intros [a Ha] [b Hb]. exists (fun i => a i + b i). intros v. rewrite Ha, Hb, <- sum_plus.
    apply sum_ext. intros. ring.
  Qed.

  Lemma spanned_scale c f : spanned f -> spanned (fun v => c * f v).
  Proof.
    intros [a Ha]. exists (fun i => c * a i). intros v. rewrite Ha, <- sum_scale.
    apply sum_ext. intros. ring.
  Qed.

  Lemma spanned_opp f : spanned f -> spanned (fun v => - f v).
  Proof. intros H%(spanned_scale (-1)). revert H. apply spanned_ext. intros. ring. Qed.

  Lemma spanned_sum {A} (f : A -> V -> R) m :
    (forall a, In a m -> spanned (f a)) -> spanned (fun v => sum (fun a => f a v) m).
  Proof.
    induction m; intros H; simpl; [ | apply spanned_plus; auto with datatypes].
    exists (fun _ => 0). intros v. rewrite sum_zero; auto using Rmult_0_l.
  Qed.
End Span.

(** ** Linear and quadratic forms *)

Section Forms.
  Context {V I : Type} (same : forall i j : I, {i = j} + {i <> j}).
  Context (axis : I -> V -> R) (axes : list I) (Haxes : NoDup axes).

  Definition linear_form : (V -> R) -> Prop := spanned axis axes.

  Definition monomial (pq : I * I) (v : V) : R := axis (fst pq) v * axis (snd pq) v.
  Definition quadratic_form : (V -> R) -> Prop := spanned monomial (list_prod axes axes).

  Lemma linear_axis i : In i axes -> linear_form (axis i).
  Proof.
    intros Hi. exists (updated same (fun _ => 0) i 1). intros v.
    rewrite <- (sum_updated same axes (fun p => axis p v) i) by easy. apply sum_ext. intros. ring.
  Qed.

  Lemma product_of_sums a b v :
    sum (fun i => a i * axis i v) axes * sum (fun i => b i * axis i v) axes =
    sum (fun pq => a (fst pq) * b (snd pq) * monomial pq v) (list_prod axes axes).
  Proof.
    rewrite sum_pairs, Rmult_comm, <- sum_scale. apply sum_ext. intros p _.
    rewrite Rmult_comm, <- sum_scale. apply sum_ext. intros. unfold monomial. simpl. ring.
  Qed.

  Lemma quadratic_product f g :
    linear_form f -> linear_form g -> quadratic_form (fun v => f v * g v).
  Proof.
    intros [a Ha] [b Hb]. exists (fun pq => a (fst pq) * b (snd pq)). intros v.
    rewrite Ha, Hb. apply product_of_sums.
  Qed.

  Lemma quadratic_after (A : V -> V) W :
    (forall i, In i axes -> linear_form (fun v => axis i (A v))) ->
    quadratic_form W -> quadratic_form (fun v => W (A v)).
  Proof.
    intros HA [X HX]. apply (spanned_ext _ _ _ _ (fun v => HX (A v))), spanned_sum.
    intros [p q] [Hp Hq]%in_prod_iff. apply spanned_scale, quadratic_product; auto.
  Qed.

  Lemma quadratic_local W u v :
    quadratic_form W -> (forall i, In i axes -> axis i u = axis i v) -> W u = W v.
  Proof.
    intros [X HX] H. rewrite !HX. apply sum_ext. intros [p q] [Hp Hq]%in_prod_iff.
    unfold monomial. simpl. now rewrite !H.
  Qed.

  Lemma quadratic_at_zero W v : quadratic_form W -> (forall i, axis i v = 0) -> W v = 0.
  Proof. intros [X ->] H. apply sum_zero. intros. unfold monomial. rewrite H. ring. Qed.

  Definition length2 (v : V) : R := sum (fun i => axis i v ^ 2) axes.

  Lemma quadratic_bounded W :
    quadratic_form W -> exists K, 0 <= K /\ forall v, W v <= K * length2 v.
  Proof.
    intros [X HX]. exists (sum (fun pq => Rabs (X pq)) (list_prod axes axes)).
    split; [auto using sum_nonneg, Rabs_pos | ]. intros v. rewrite HX, Rmult_comm, <- sum_scale.
    apply sum_le. intros [p q] [Hp Hq]%in_prod_iff.
    apply (term_le_sum (fun i => axis i v ^ 2)) in Hp, Hq; auto using pow2_ge_0.
    fold (length2 v) in Hp, Hq.
    assert (- length2 v <= monomial (p, q) v <= length2 v).
    { unfold monomial. cbn [fst snd].
      generalize (pow2_ge_0 (axis p v + axis q v)) (pow2_ge_0 (axis p v - axis q v)). lra. }
    unfold Rabs. destruct Rcase_abs; nra.
  Qed.

  (** ** The prices *)

  Context (vector_at : (I -> R) -> V) (Hvector_at : forall x i, axis i (vector_at x) = x i).

  (** Offers can be combined, and whatever lies below an offer is on offer too. *)
  Context (offer : (V -> R) -> R -> Prop).
  Hypothesis Hcombine : forall s t U W W' r r',
    0 <= s -> 0 <= t -> offer W r -> offer W' r' -> (forall v, U v <= s * W v + t * W' v) ->
    offer U (s * r + t * r').
  Hypothesis Hlength : exists r, offer length2 r.
  Hypothesis Hempty : forall r, offer (fun _ => 0) r -> 0 <= r.

  Lemma offer_below s U W r : 0 <= s -> offer W r -> (forall v, U v <= s * W v) -> offer U (s * r).
  Proof.
    intros Hs HW HU. replace (s * r) with (s * r + 0 * r) by ring.
    apply (Hcombine s 0 U W W r r Hs (Rle_refl 0) HW HW). intros v. specialize (HU v). lra.
  Qed.

  Lemma offer_same U W r : offer W r -> (forall v, U v = W v) -> offer U r.
  Proof.
    intros HW HU. rewrite <- (Rmult_1_l r). apply (offer_below 1 U W); [lra | easy | ].
    intros v. rewrite HU. lra.
  Qed.

  Definition form_of (X : I * I -> R) (v : V) : R :=
    sum (fun pq => X pq * monomial pq v) (list_prod axes axes).

  Lemma matrix_prices :
    exists price, forall X r,
      offer (form_of X) r -> sum (fun pq => price pq * X pq) (list_prod axes axes) <= r.
  Proof.
    apply hahn_banach; [decide equality | now apply NoDup_pairs | split | ].
    - intros X Y r s HX HY. replace (r + s) with (1 * r + 1 * s) by ring.
      apply (Hcombine 1 1 _ _ _ _ _ Rle_0_1 Rle_0_1 HX HY). intros v. unfold form_of.
      rewrite !Rmult_1_l, <- sum_plus. apply sum_le. intros. lra.
    - intros t X r Ht%Rlt_le HX. apply (offer_below _ _ _ _ Ht HX). intros v. unfold form_of.
      rewrite <- sum_scale. apply sum_le. intros. lra.
    - intros X. destruct (quadratic_bounded (form_of X)) as (K & HK & Hbound); [now exists X | ].
      destruct Hlength as [r Hr]. exists (K * r). now apply (offer_below _ _ length2).
    - intros X r HX Hnone. apply Hempty, (offer_same _ _ _ HX). intros v. symmetry.
      apply sum_zero. intros pq ->%Hnone. ring.
  Qed.

  (** Only the symmetric part of a matrix matters to its form. *)
  Lemma symmetric_part (X Y : I * I -> R) :
    sum (fun pq => (X pq + X (snd pq, fst pq)) / 2 * Y pq) (list_prod axes axes) =
    sum (fun pq => X pq * ((Y pq + Y (snd pq, fst pq)) / 2)) (list_prod axes axes).
  Proof.
    set (pairs := list_prod axes axes).
    transitivity (sum (fun pq => X pq * Y pq / 2) pairs
                  + sum (fun pq => X (snd pq, fst pq) * Y pq / 2) pairs).
    { rewrite <- sum_plus. apply sum_ext. intros. lra. }
    replace (sum (fun pq => X (snd pq, fst pq) * Y pq / 2) pairs)
      with (sum (fun pq => X pq * Y (snd pq, fst pq) / 2) pairs)
      by (unfold pairs; rewrite !sum_pairs; apply sum_swap).
    rewrite <- sum_plus. apply sum_ext. intros. lra.
  Qed.

  Lemma symmetric_prices :
    exists S, (forall p q, S p q = S q p) /\ forall X r,
      offer (form_of X) r -> sum (fun pq => S (fst pq) (snd pq) * X pq) (list_prod axes axes) <= r.
  Proof.
    destruct matrix_prices as [price Hprice]. exists (fun p q => (price (p, q) + price (q, p)) / 2).
    split; [intros; lra | ]. intros X r HX.
    erewrite sum_ext by (intros; now rewrite <- surjective_pairing). rewrite symmetric_part.
    apply Hprice, (offer_same _ _ _ HX). intros v. unfold form_of. rewrite symmetric_part.
    apply sum_ext. intros. unfold monomial. simpl. field.
  Qed.

  Theorem ensemble_prices :
    exists phi, forall W r,
      quadratic_form W -> offer W r -> ensemble_value (length axes) W phi <= r.
  Proof.
    destruct symmetric_prices as (S & Hsymmetric & HS).
    destruct (cholesky same axes S Haxes Hsymmetric) as [x Hx].
    - (* Minus the square of a linear form costs nothing. *)
      intros x. destruct Hlength as [r Hr].
      assert (Hfree : offer (form_of (fun pq => - x (fst pq) * x (snd pq))) (0 * r)).
      { apply (offer_below _ _ _ _ (Rle_refl 0) Hr). intros v. unfold form_of.
        rewrite <- (product_of_sums (fun p => - x p)).
        rewrite (sum_ext _ (fun i => -1 * (x i * axis i v))), sum_scale by (intros; ring). nra. }
      apply HS in Hfree. replace (sum _ _) with (-1 * matrix_form axes S x) in Hfree; [lra | ].
      unfold matrix_form. rewrite sum_pairs, <- sum_scale. apply sum_ext. intros.
      rewrite <- sum_scale. apply sum_ext. intros. simpl. ring.
    - exists (fun k => vector_at (x k)). intros W r [X HX] HW.
      apply (offer_same (form_of X)), HS in HW; [ | intros v; now rewrite HX].
      refine (Rle_trans _ _ _ (Req_le _ _ _) HW).
      unfold ensemble_value. erewrite sum_ext by (intros; apply HX). rewrite sum_swap.
      apply sum_ext. intros [p q] [Hp Hq]%in_prod_iff. rewrite sum_scale, Rmult_comm, Hx by easy.
      f_equal. apply sum_ext. intros. unfold monomial. now rewrite !Hvector_at.
  Qed.
End Forms.
