(** * Weights that can be computed with: sorted lists of integer multiples of one unit

    No proof relies on the order. A list out of order can only make a checker fail. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Numbers.

Definition place := (bigQ * bigQ)%type.
Definition sparse := list (place * bigZ).

Definition real_point (p : place) : point := (Qr (fst p), Qr (snd p)).
Definition real_weights (unit : R) (f : sparse) : weights :=
  map (fun e => (real_point (fst e), unit * Zr (snd e))) f.
Definition value (unit : R) (f : sparse) : point -> R := weight (real_weights unit f).

Lemma value_nil unit p : value unit [] p = 0.
Proof. reflexivity. Qed.

Lemma value_cons unit q w f p :
  value unit ((q, w) :: f) p =
  (if same_point (real_point q) p then unit * Zr w else 0) + value unit f p.
Proof. reflexivity. Qed.

Lemma value_app unit f g p : value unit (f ++ g) p = value unit f p + value unit g p.
Proof. unfold value, real_weights. now rewrite map_app, weight_app. Qed.

Definition order (p q : place) : comparison :=
  match BigQ.compare (fst p) (fst q) with Eq => BigQ.compare (snd p) (snd q) | c => c end.

Definition before (p q : point) : Prop := fst p < fst q \/ fst p = fst q /\ snd p < snd q.

Lemma order_spec p q :
  CompareSpec (real_point p = real_point q) (before (real_point p) (real_point q)) True (order p q).
Proof.
  unfold order, before, real_point. simpl.
  destruct (Qr_compare (fst p) (fst q)); [destruct (Qr_compare (snd p) (snd q)) | | ];
    constructor; auto; congruence.
Qed.

(** ** Sums *)

Fixpoint merge (f : sparse) : sparse -> sparse :=
  match f with
  | [] => fun g => g
  | (p, a) :: f' =>
      fix inner (g : sparse) : sparse :=
        match g with
        | [] => f
        | (q, b) :: g' =>
            match order p q with
            | Eq => (p, (a + b)%bigZ) :: merge f' g'
            | Lt => (p, a) :: merge f' g
            | Gt => (q, b) :: inner g'
            end
        end
  end.

Lemma value_merge unit f g p : value unit (merge f g) p = value unit f p + value unit g p.
Proof.
  revert g. induction f as [ | [q a] f IHf]; intros g; [simpl; rewrite value_nil; lra | ].
  induction g as [ | [r b] g IHg]; [simpl; rewrite value_nil; lra | ].
  simpl in *. destruct (order_spec q r) as [E | | ]; rewrite value_cons.
  - rewrite IHf, !value_cons, E, Zr_add. destruct same_point; ring.
  - rewrite IHf, !value_cons. ring.
  - rewrite IHg, !value_cons. ring.
Qed.

Definition add (f g : sparse) : sparse := filter (fun e => negb (BigZ.eqb (snd e) 0)) (merge f g).

Lemma value_add unit f g p : value unit (add f g) p = value unit f p + value unit g p.
Proof.
  rewrite <- value_merge. unfold add. induction (merge f g) as [ | [q a] l IH]; simpl; [easy | ].
  destruct (BigZ.eqb a 0) eqn:E; simpl; rewrite !value_cons, IH; [ | easy].
  apply Zr_eqb in E. rewrite E, Zr_0. destruct same_point; ring.
Qed.

Definition multiple (c : bigZ) (f : sparse) : sparse := map (fun e => (fst e, c * snd e)%bigZ) f.

Lemma value_multiple unit c f p : value unit (multiple c f) p = Zr c * value unit f p.
Proof.
  induction f as [ | [q a] f IH]; simpl; [rewrite !value_nil; ring | ].
  rewrite !value_cons, IH, Zr_mul. destruct same_point; ring.
Qed.

(** Many lists are added in pairs, as in a merge sort. *)
Fixpoint add_pairs (fs : list sparse) : list sparse :=
  match fs with f :: g :: fs => add f g :: add_pairs fs | _ => fs end.

Fixpoint add_rounds (n : nat) (fs : list sparse) : sparse :=
  match n with O => fold_right add [] fs | S n => add_rounds n (add_pairs fs) end.

Definition add_all (fs : list sparse) : sparse := add_rounds (Nat.log2 (length fs)) fs.

Lemma value_add_all unit fs p : value unit (add_all fs) p = value unit (concat fs) p.
Proof.
  unfold add_all. generalize (Nat.log2 (length fs)). intros n. revert fs.
  induction n; intros fs; simpl.
  - induction fs; simpl; [easy | now rewrite value_add, value_app, IHfs].
  - rewrite IHn. clear. revert fs. fix IH 1. intros [ | f [ | g fs]]; [reflexivity .. | ].
    simpl. rewrite !value_app, value_add, IH. ring.
Qed.

(** ** Signs and supports *)

Definition positive_weights (f : sparse) : bool := forallb (fun e => BigZ.ltb 0 (snd e)) f.

Lemma value_nonneg unit f p : positive_weights f = true -> 0 < unit -> 0 <= value unit f p.
Proof.
  intros H Hunit. induction f as [ | [q a] f IH]; simpl in H; [apply Rle_refl | ].
  comparisons. rewrite value_cons. assert (0 <= value unit f p) by auto. destruct same_point; nra.
Qed.

Definition support (f : sparse) : list point := map (fun e => real_point (fst e)) f.

Lemma value_support unit f p : value unit f p <> 0 -> In p (support f).
Proof. intros H%weight_listed. unfold real_weights in H. now rewrite map_map in H. Qed.

Fixpoint rising (f : sparse) : bool :=
  match f with
  | e :: (e' :: _) as rest => match order (fst e) (fst e') with Lt => rising rest | _ => false end
  | _ => true
  end.

Lemma rising_distinct f : rising f = true -> NoDup (support f).
Proof.
  assert (Hfirst : forall f e, rising (e :: f) = true ->
            rising f = true /\ forall p, In p (support f) -> before (real_point (fst e)) p).
  { clear. induction f as [ | e' f IH]; intros e H; [easy | ].
    change (match order (fst e) (fst e') with Lt => rising (e' :: f) | _ => false end = true) in H.
    destruct (order_spec (fst e) (fst e')) as [ | Hlt | ]; try discriminate. split; [exact H | ].
    intros p [<- | Hp]; [exact Hlt | ]. apply (IH e' H) in Hp. unfold before in *. lra. }
  induction f as [ | e f IH]; intros H; constructor; apply Hfirst in H as [Hrest Hbefore]; auto.
  intros Hin%Hbefore. unfold before in Hin. lra.
Qed.

(** ** The start. Its weights of 1/2 fix the unit: [half] units make 1/2. *)

Definition unit_of (half : bigZ) : R := / (2 * Zr half).

Definition sparse_start (half : bigZ) (L : bigQ) : sparse :=
  [(L, L + 1, half); (L + 1, L, half)]%bigQ.

(** Minus the end. *)
Definition sparse_target (half : bigZ) (final : place) : sparse := [(final, - (2 * half))%bigZ].

Lemma unit_positive half : 0 < Zr half -> 0 < unit_of half.
Proof. intros. apply Rinv_0_lt_compat. lra. Qed.

Lemma real_start half L :
  0 < Zr half -> real_weights (unit_of half) (sparse_start half L) = start (Qr L).
Proof.
  intros. unfold real_weights, sparse_start, real_point, start. cbn [map fst snd].
  rewrite Qr_add, Qr_1. now replace (unit_of half * Zr half) with (1 / 2) by (unfold unit_of; field; lra).
Qed.

Lemma real_target half final :
  0 < Zr half -> real_weights (unit_of half) (sparse_target half final) = [(real_point final, -1)].
Proof.
  intros. unfold real_weights, sparse_target, unit_of. cbn [map fst snd].
  rewrite Zr_opp, Zr_mul, Zr_2. do 2 f_equal. field. lra.
Qed.
