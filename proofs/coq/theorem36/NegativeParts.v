(** * The negative part of computed weights, its norm, and the coordinates of its points *)

From Coq Require Import Lra.
From PenTIPG Require Import Theorem36Definitions Sums Numbers Sparse Games.

Lemma weight_negative_part f p : weight (negative_part f) p = Rmax (- weight f p) 0.
Proof.
  destruct (in_dec same_point p (points f)) as [Hin | Hout].
  - unfold weight at 1, negative_part. rewrite sum_map.
    rewrite <- (sum_single same_point p (Rmax _ 0) (points f)) by (easy || apply NoDup_nodup).
    apply sum_ext. intros q _. destruct (same_point q p), (same_point p q); congruence.
  - rewrite !weight_absent.
    + rewrite Rmax_right; lra.
    + intros H. now apply Hout, nodup_In.
    + unfold negative_part. now rewrite map_map, map_id.
Qed.

Definition negatives (f : sparse) : sparse :=
  multiple (- (1)) (filter (fun e => BigZ.ltb (snd e) 0) f).

(** Each point is listed once, and with a weight that is not zero. *)
Definition tidy (f : sparse) : bool :=
  rising f && forallb (fun e => negb (BigZ.eqb (snd e) 0)) f.

Definition coordinates (f : sparse) : list bigQ := flat_map (fun e => [fst (fst e); snd (fst e)]) f.

Definition units_at (f : sparse) (p : place) : bigZ :=
  fold_right (fun e s => if (equal (fst (fst e)) (fst p) && equal (snd (fst e)) (snd p))%bool
                         then snd e + s else s)%bigZ 0%bigZ f.

Lemma units_at_spec unit f p : value unit f (real_point p) = unit * Zr (units_at f p).
Proof.
  induction f as [ | [q a] f IH]; simpl; [rewrite value_nil, Zr_0; ring | ].
  rewrite value_cons, IH. unfold real_point. destruct (_ && _)%bool eqn:E, same_point as [S | S].
  - rewrite Zr_add. ring.
  - comparisons. congruence.
  - injection S as Sx%equal_iff Sy%equal_iff. now rewrite Sx, Sy in E.
  - ring.
Qed.

Lemma value_scale unit f p : value unit f p = unit * value 1 f p.
Proof.
  induction f as [ | [q a] f IH]; [rewrite !value_nil; ring | ].
  rewrite !value_cons, IH. destruct same_point; ring.
Qed.

Lemma value_absent unit f p : ~ In p (support f) -> value unit f p = 0.
Proof. intros H. now destruct (Req_dec (value unit f p) 0) as [ | ?%value_support]. Qed.

Lemma tidy_distinct f : tidy f = true -> NoDup (support f).
Proof. intros [H _]%andb_prop. now apply rising_distinct. Qed.

Section InUnits.
  Variable unit : R.
  Hypothesis unit_is_positive : 0 < unit.

  Lemma value_negatives f p :
    NoDup (support f) -> value unit (negatives f) p = Rmax (- value unit f p) 0.
  Proof.
    unfold negatives. rewrite value_multiple, Zr_opp, Zr_1.
    induction f as [ | [q a] f IH]; simpl; intros H; [rewrite value_nil, Rmax_right; lra | ].
    apply NoDup_cons_iff in H as [Hnew%(value_absent unit) Hrest]. specialize (IH Hrest).
    assert (Hsign : if BigZ.ltb a 0 then Zr a < 0 else 0 <= Zr a).
    { rewrite BigZ.spec_ltb, <- Zr_0. with_strategy transparent [Zr] unfold Zr.
      destruct (Z.ltb_spec (BigZ.to_Z a) (BigZ.to_Z 0)); auto using IZR_lt, IZR_le. }
    destruct (BigZ.ltb a 0); rewrite !value_cons;
      (destruct same_point as [<- | ]; [rewrite Hnew in * | now rewrite !Rplus_0_l]);
      revert IH; unfold Rmax; repeat destruct Rle_dec; nra.
  Qed.

  Lemma negative_part_spec g f :
    tidy f = true -> tidy (negatives f) = true -> (forall p, weight g p = value unit f p) ->
    (forall p, weight (negative_part g) p = value unit (negatives f) p) /\
    norm (negative_part g) = unit * Zr (integer_norm (negatives f)).
  Proof.
    intros Hf%tidy_distinct Hminus%tidy_distinct Hsame.
    assert (H : forall p, weight (negative_part g) p = value unit (negatives f) p)
      by (intros; now rewrite weight_negative_part, value_negatives, Hsame).
    split; [exact H | ]. rewrite <- integer_norm_spec by easy. apply norm_distinct; [ | exact H].
    unfold real_weights. now rewrite map_map.
  Qed.

  Lemma tidy_support f p : tidy f = true -> In p (support f) -> value unit f p <> 0.
  Proof.
    intros [H%rising_distinct Hnonzero]%andb_prop.
    induction f as [ | [q a] f IH]; [easy | ]. simpl in *.
    apply NoDup_cons_iff in H as [Hnew Hrest]. apply andb_prop in Hnonzero as [Ha Hnonzero].
    rewrite value_cons. destruct same_point as [<- | Hother].
    - intros _. rewrite value_absent, Rplus_0_r by easy.
      apply Rmult_integral_contrapositive_currified; [lra | ].
      rewrite BigZ.spec_eqb, Bool.negb_true_iff, Z.eqb_neq in Ha.
      with_strategy transparent [Zr] unfold Zr. now apply not_0_IZR.
    - intros [ | Hin]; [easy | ]. rewrite Rplus_0_l. auto.
  Qed.

  Lemma coordinates_spec g f c :
    tidy f = true -> (forall p, g p = value unit f p) ->
    coordinate_of g c <-> In c (map Qr (coordinates f)).
  Proof.
    intros Hf Hsame. unfold coordinates. rewrite in_map_iff. split.
    - intros (p & Hp & Hc). rewrite Hsame in Hp.
      apply value_support, in_map_iff in Hp as (e & <- & He).
      destruct Hc as [-> | ->]; eexists; (split; [reflexivity | ]); apply in_flat_map;
        exists e; simpl; auto.
    - intros (x & <- & (e & He & Hx)%in_flat_map). exists (real_point (fst e)). split.
      + rewrite Hsame. apply tidy_support, in_map_iff; eauto.
      + destruct Hx as [<- | [<- | []]]; auto.
  Qed.
End InUnits.
