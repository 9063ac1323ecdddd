(** * The Hahn-Banach theorem in finite dimension

    Think of a vector W as a basket of goods, and of [offer W r] as "W can be had for r". If offers
    can be added and scaled, every basket is on offer, and nobody is paid to take the empty one,
    then there are prices at which no offer is a bargain. The goods are priced one at a time. *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums.

Section Prices.
  Context {I : Type} (same : forall i j : I, {i = j} + {i <> j}).

  Record market (offer : (I -> R) -> R -> Prop) : Prop := {
    offers_add : forall V W r s, offer V r -> offer W s -> offer (fun i => V i + W i) (r + s);
    offers_scale : forall t W r, 0 < t -> offer W r -> offer (fun i => t * W i) (t * r);
    offers_exist : forall W, exists r, offer W r }.

  Definition none_of (goods : list I) (W : I -> R) : Prop := forall i, In i goods -> W i = 0.

  (** The price of k is the most that selling one unit of it can bring. *)
  Lemma one_price offer k goods :
    market offer -> ~ In k goods -> (forall W r, offer W r -> none_of (k :: goods) W -> 0 <= r) ->
    exists price, forall W r, offer W r -> none_of goods W -> price * W k <= r.
  Proof.
    intros [Hadd Hscale Hexist] Hnew Hempty.
    set (trade amount r := exists W, offer W r /\ none_of goods W /\ W k = amount).
    assert (Hany : forall amount, exists r, trade amount r).
    { intros amount. set (W i := if same i k then amount else 0).
      destruct (Hexist W) as [r Hr]. exists r, W. split; [easy | ].
      split; [intros i Hi | ]; unfold W; destruct same; congruence. }
    assert (Hspread : forall r s, trade (-1) r -> trade 1 s -> - r <= s).
    { intros r s (V & HV & HVnone & HVk) (W & HW & HWnone & HWk).
      enough (0 <= r + s) by lra. apply (Hempty _ _ (Hadd _ _ _ _ HV HW)).
      intros i [<- | Hi]; [ | rewrite HVnone, HWnone by easy]; lra. }
    destruct (completeness (fun gain => trade (-1) (- gain))) as (price & Habove & Hleast).
    { destruct (Hany 1) as [s Hs]. exists s. intros gain H. generalize (Hspread _ _ H Hs). lra. }
    { destruct (Hany (-1)) as [r Hr]. exists (- r). now rewrite Ropp_involutive. }
    exists price. intros W r HW Hnone.
    assert (Hunit : forall t, 0 < t -> trade (/ t * W k) (/ t * r)).
    { intros t Ht%Rinv_0_lt_compat. exists (fun i => / t * W i). repeat split; auto.
      intros i ->%Hnone. ring. }
    destruct (total_order_T (W k) 0) as [[Hsell | Hzero] | Hbuy].
    - replace r with (r / W k * W k) by (field; lra).
      enough (r / W k <= price) by nra. apply Habove.
      replace (-1) with (/ - W k * W k) by (field; lra).
      replace (- (r / W k)) with (/ - W k * r) by (field; lra). apply Hunit. lra.
    - rewrite Hzero, Rmult_0_r. apply (Hempty W r HW). intros i [<- | Hi]; auto.
    - replace r with (/ W k * r * W k) by (field; lra).
      enough (price <= / W k * r) by nra. apply Hleast. intros gain Hgain.
      specialize (Hunit _ Hbuy). rewrite Rinv_l in Hunit by lra.
      generalize (Hspread _ _ Hgain Hunit). lra.
  Qed.

  Theorem hahn_banach goods offer :
    NoDup goods -> market offer -> (forall W r, offer W r -> none_of goods W -> 0 <= r) ->
    exists price, forall W r, offer W r -> sum (fun i => price i * W i) goods <= r.
  Proof.
    intros Hgoods. revert offer.
    induction Hgoods as [ | k goods Hnew _ IH]; intros offer Hmarket Hempty.
    { exists (fun _ => 0). intros W r HW. now apply (Hempty W). }
    destruct (one_price offer k goods Hmarket Hnew Hempty) as [a Ha].
    (* The other goods are priced in the market where k has been paid for. *)
    destruct (IH (fun W r => offer W (r + a * W k))) as [price Hprice].
    - destruct Hmarket as [Hadd Hscale Hexist]. split.
      + intros V W r s HV HW.
        replace (r + s + _) with (r + a * V k + (s + a * W k)) by ring. auto.
      + intros t W r Ht HW. replace (t * r + _) with (t * (r + a * W k)) by ring. auto.
      + intros W. destruct (Hexist W) as [r Hr]. exists (r - a * W k).
        now replace (r - _ + _) with r by ring.
    - intros W r HW Hnone. generalize (Ha _ _ HW Hnone). lra.
    - exists (fun i => if same i k then a else price i). intros W r HW. simpl.
      rewrite (sum_ext _ (fun i => price i * W i)) by (intros; destruct same; congruence).
      destruct (same k k); [ | easy].
      enough (sum (fun i => price i * W i) goods <= r - a * W k) by lra.
      apply Hprice. now replace (r - _ + _) with r by ring.
  Qed.
End Prices.
