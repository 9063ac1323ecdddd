(** * Uhlmann's theorem: two families of vectors with the same inner products differ by a unitary

    The vectors are those of the cheater's memory and the message, one for each level of the honest
    register. Their inner products are the honest register's density matrix. So the cheater can
    reach every state that leaves that matrix as it is. The unitary is a product of reflections,
    each of which brings one more vector into place. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
Import Complex.

Section Uhlmann.
  Variables N M : nat.

  Definition braket (u v : vector) : complex := \csum_(k < N) inner M (u k) (v k).
  Definition agree (u v : vector) : Prop := forall k m, (k < N)%nat -> (m < M)%nat -> u k m = v k m.

  Lemma agree_refl u : agree u u.
  Proof. easy. Qed.

  Lemma braket_ext u u' v v' : agree u u' -> agree v v' -> braket u v = braket u' v'.
  Proof. intros Hu Hv. apply Csum_levels_ext. intros. apply inner_ext; auto. Qed.

  Lemma braket_conj u v : Cconj (braket u v) = braket v u.
  Proof. unfold braket. rewrite Cconj_Csum. apply Csum_ext. intros. apply inner_conj. Qed.

  Lemma braket_self v : braket v v = of_real (squared_norm N M v).
  Proof. unfold squared_norm. rewrite <- Csum_real. apply Csum_ext. intros. apply inner_self. Qed.

  Lemma braket_self_zero v k m : braket v v = C0 -> (k < N)%nat -> (m < M)%nat -> v k m = C0.
  Proof.
    rewrite braket_self. intros [= Hv] Hk%in_levels. apply (norm2_zero M (v k)).
    apply Rle_antisym; [ | apply norm2_nonneg]. rewrite <- Hv.
    apply (term_le_sum (fun k => norm2 M (v k))); auto using norm2_nonneg.
  Qed.

  (** v - c w *)
  Definition less (v : vector) (c : complex) (w : vector) : vector :=
    fun k m => (v k m - c * w k m)%C.

  Lemma braket_less_right u v c w : braket u (less v c w) = (braket u v - c * braket u w)%C.
  Proof.
    unfold braket, less. rewrite <- Csum_scale, <- Csum_minus. apply Csum_ext. intros.
    now rewrite inner_minus_right, inner_scale_right.
  Qed.

  Lemma braket_less_left u v c w : braket (less v c w) u = (braket v u - Cconj c * braket w u)%C.
  Proof. now rewrite <- braket_conj, braket_less_right, Cconj_minus, Cconj_mult, !braket_conj. Qed.

  Lemma braket_sum {A} u (v : A -> vector) l :
    braket u (fun k m => Csum (fun a => v a k m) l) = Csum (fun a => braket u (v a)) l.
  Proof. unfold braket. rewrite Csum_swap. apply Csum_ext. intros. apply inner_sum_right. Qed.

  Lemma braket_image w U v :
    braket w (image N M U v) =
    \csum_(j < N) \csum_(l < M) (braket w (fun k m => U k m j l) * v j l)%C.
  Proof.
    unfold image. rewrite braket_sum. apply Csum_ext. intros j _. rewrite braket_sum.
    apply Csum_ext. intros l _. unfold braket, inner. rewrite <- Csum_scale_right.
    apply Csum_ext. intros. rewrite <- Csum_scale_right. apply Csum_ext. intros. ring.
  Qed.

  (** ** Reflections *)

  Definition reflect (s : complex) (w v : vector) : vector := less v (s * braket w v) w.

  Lemma reflect_after s w U :
    exists U', forall v, agree (image N M U' v) (reflect s w (image N M U v)).
  Proof.
    exists (fun k m j l => reflect s w (fun k m => U k m j l) k m). intros v k m _ _.
    unfold reflect, less. rewrite braket_image. unfold image.
    do 2 (rewrite <- Csum_scale, <- Csum_scale_right, <- Csum_minus; apply Csum_ext; intros ? _).
    ring.
  Qed.

  Lemma inverse_exists z : z = C0 \/ exists s, (s * z)%C = C1.
  Proof.
    destruct (Req_EM_T (abs2 z) 0) as [H | H]; [left; now apply abs2_zero | right].
    exists (of_real (/ abs2 z) * Cconj z)%C. unfold abs2 in H. apply complex_eq; parts; now field.
  Qed.

  (** If x and y have the same length, a reflection along x - y takes x to y. *)
  Lemma reflection_exists x y :
    braket x x = braket y y ->
    exists s, let F := reflect s (less x C1 y) in
      agree (F x) y /\ forall u v, braket (F u) (F v) = braket u v.
  Proof.
    intros Hlength. set (w := less x C1 y).
    assert (Hw : braket w w = (braket w x + Cconj (braket w x))%C).
    { rewrite braket_conj. unfold w. rewrite !braket_less_left, !braket_less_right, Hlength.
      by_parts. }
    assert (Hpreserves : forall s u v, (Cconj s * s * braket w w = s + Cconj s)%C ->
              braket (reflect s w u) (reflect s w v) = braket u v).
    { intros s u v Hs. unfold reflect.
      rewrite braket_less_left, !braket_less_right, Cconj_mult, braket_conj.
      transitivity (braket u v
                    + braket u w * braket w v * (Cconj s * s * braket w w - (s + Cconj s)))%C;
        [ | rewrite Hs]; ring. }
    destruct (inverse_exists (braket w x)) as [Hzero | [s Hs]].
    - exists C0. split; [ | intros; apply Hpreserves; by_parts]. intros k m Hk Hm.
      assert (Hsame : w k m = C0) by (apply braket_self_zero; auto; rewrite Hw, Hzero; by_parts).
      transitivity (w k m + y k m)%C; [unfold reflect, w, less | rewrite Hsame]; ring.
    - exists s. split.
      + intros k m _ _. unfold reflect. rewrite Hs. unfold w, less. ring.
      + intros u v. apply Hpreserves. rewrite Hw.
        transitivity (Cconj s * (s * braket w x) + s * Cconj (s * braket w x))%C;
          [rewrite Cconj_mult; ring | rewrite Hs; by_parts].
  Qed.

  (** ** The theorem *)

  Definition isometry (U : operator) : Prop :=
    forall u v, braket (image N M U u) (image N M U v) = braket u v.

  Lemma isometry_contraction U : isometry U -> contraction N M U.
  Proof. intros H v. specialize (H v v). rewrite !braket_self in H. injection H. apply Req_le. Qed.

  Lemma identity_isometry : isometry (fun k m j l => Cdelta k j * Cdelta m l)%C.
  Proof.
    enough (H : forall v, agree (image N M (fun k m j l => Cdelta k j * Cdelta m l)%C v) v)
      by (intros u v; now apply braket_ext).
    intros v k m Hk Hm. rewrite <- (Csum_delta k N (fun j => v j m)) by easy.
    apply Csum_ext. intros j _. rewrite <- (Csum_delta m M (v j)), <- Csum_scale by easy.
    apply Csum_ext. intros. ring.
  Qed.

  Theorem uhlmann n (a b : nat -> vector) :
    (forall i j, (i < n)%nat -> (j < n)%nat -> braket (a i) (a j) = braket (b i) (b j)) ->
    exists U, isometry U /\ forall i, (i < n)%nat -> agree (image N M U (a i)) (b i).
  Proof.
    induction n as [ | n IH]; intros Hsame.
    { eexists. split; [apply identity_isometry | lia]. }
    destruct IH as (U & HU & Hplaced); [auto | ]. set (x := image N M U (a n)).
    destruct (reflection_exists x (b n)) as (s & Hmoves & Hpreserves).
    { unfold x. rewrite HU. auto. }
    destruct (reflect_after s (less x C1 (b n)) U) as [U' HU']. exists U'. split.
    - intros u v. now rewrite (braket_ext _ _ _ _ (HU' u) (HU' v)), Hpreserves.
    - intros i Hi k m Hk Hm. rewrite HU' by easy.
      destruct (Nat.eq_dec i n) as [-> | Hne]; [now apply Hmoves | ].
      (* The vectors already in place are orthogonal to x - b n, so they stay. *)
      assert (Hin : agree (image N M U (a i)) (b i)) by (apply Hplaced; lia).
      unfold reflect. rewrite braket_less_left, (braket_ext _ _ _ _ (agree_refl (b n)) Hin).
      unfold x at 1. rewrite HU, Hsame by lia. unfold less at 1. rewrite Hin by easy. by_parts.
  Qed.
End Uhlmann.
