(** * A move whose lines have matrices gives a linear map from one frame to the other

    The protocol plays the game backwards, so here a move leads from the frame G, which holds its
    positive points, to the frame F, which holds its negative ones. The amplitude at a point is
    written as f times the square root of its weight. The map K acts on f, and needs no root. *)

From Coq Require Import Lra FunctionalExtensionality.
From PenTIPG Require Import QuantumDefinitions Sums Enumerations.

(** The coordinate that a player keeps, and changes in their moves. *)
Definition coordinate (p : player) (q : point) : R := match p with Alice => fst q | Bob => snd q end.

(** What that coordinate promises the opponent. The absolute value saves a hypothesis. *)
Definition promise (p : player) (q : point) : R := Rabs (coordinate p q).

Definition linear (l : (point -> R) -> R) : Prop :=
  forall c f g, l (fun q => c * f q + g q) = c * l f + l g.

(** On a function that is constant along each of the player's lines, l is the value at q. *)
Definition averages (p : player) (q : point) (l : (point -> R) -> R) : Prop :=
  forall h, l (fun r => h (coordinate (opponent p) r)) = h (coordinate (opponent p) q).

(** K multiplies the expectation of g by at most c. *)
Definition grows_at_most (K : (point -> R) -> point -> R) (G F g : point -> R) (c : R) : Prop :=
  forall f qs ps, enumerates qs G -> enumerates ps F ->
  sum (fun q => g q * K f q ^ 2 * F q) ps <= c * sum (fun q => g q * f q ^ 2 * G q) qs.

Record transition (p : player) (c : R) (K : (point -> R) -> point -> R) (G F : point -> R) : Prop := {
  transition_linear : forall q, linear (fun f => K f q);
  transition_averages : forall q, averages p q (fun f => K f q);
  transition_norm : grows_at_most K G F (fun _ => 1) 1;
  transition_promise : grows_at_most K G F (promise p) c }.

Lemma linear_sum {A} l (c : A -> R) (f : A -> point -> R) terms :
  linear l -> l (fun q => sum (fun a => c a * f a q) terms) = sum (fun a => c a * l (f a)) terms.
Proof.
  intros Hl. induction terms as [ | a terms IH]; simpl; [ | now rewrite Hl, IH].
  specialize (Hl 1 (fun _ => 0) (fun _ => 0)). cbv beta in Hl.
  rewrite Rmult_0_r, Rplus_0_r in Hl. lra.
Qed.

(** On the points of F, K f depends only on the values of f on the points of G. *)
Lemma transition_local p c K G F qs ps f h q :
  transition p c K G F -> enumerates qs G -> enumerates ps F -> (forall r, 0 <= F r) ->
  (forall r, G r <> 0 -> f r = h r) -> F q <> 0 -> K f q = K h q.
Proof.
  intros [Hlinear _ Hnorm _] Hqs Hps HF Hsame Hq. set (d r := -1 * h r + f r).
  specialize (Hnorm d qs ps Hqs Hps). rewrite (sum_zero _ qs) in Hnorm.
  - assert (Hterm : 1 * K d q ^ 2 * F q <= 1 * 0).
    { refine (Rle_trans _ _ _ (term_le_sum _ ps q _ (proj2 Hps q Hq)) Hnorm).
      intros r. apply Rmult_le_pos; [nra | easy]. }
    specialize (HF q). assert (K d q ^ 2 <= 0) by (apply (Rmult_le_reg_r (F q)); lra).
    assert (Hd : K d q = 0) by nra. unfold d in Hd. rewrite (Hlinear q) in Hd. lra.
  - intros r _. unfold d. destruct (Req_EM_T (G r) 0) as [-> | ->%Hsame]; ring.
Qed.

(** ** Moves with matrices *)

(** A negative point of a move, the size of its weight, and its row of the matrix. *)
Record negative := { origin : point; mass : R; matrix_row : (point -> R) -> R }.

Definition masses (ns : list negative) : weights := map (fun n => (origin n, mass n)) ns.

(** The matrix inequality with the weights multiplied by g, and a factor of c to spare. *)
Definition dominated (ns : list negative) (positives : weights) (g : point -> R) (c : R) : Prop :=
  forall f, sum (fun n => g (origin n) * matrix_row n f ^ 2 * mass n) ns
            <= c * pairing (fun q => g q * f q ^ 2) positives.

(** The three conditions on a matrix, for one line or for several together. *)
Record witnessed (p : player) (c : R) (ns : list negative) (positives : weights) : Prop := {
  witnessed_signs : forall e, In e positives -> 0 <= snd e;
  witnessed_rows :
    forall n, In n ns -> 0 <= mass n /\ linear (matrix_row n) /\ averages p (origin n) (matrix_row n);
  witnessed_norm : dominated ns positives (fun _ => 1) 1;
  witnessed_promise : dominated ns positives (promise p) c }.

Lemma witnessed_nil p c : witnessed p c [] [].
Proof. split; try easy; intros f; unfold pairing; simpl; lra. Qed.

Lemma witnessed_app p c ns ns' ps ps' :
  witnessed p c ns ps -> witnessed p c ns' ps' -> witnessed p c (ns ++ ns') (ps ++ ps').
Proof.
  intros [] []. split; try (intros ? [ | ]%in_app_or; now auto);
    intros f; rewrite sum_app, pairing_app, Rmult_plus_distr_l; apply Rplus_le_compat; auto.
Qed.

Section Move.
  (** [rest] is the weight that the move leaves where it is. *)
  Variables (p : player) (c : R) (ns : list negative) (positives : weights) (rest G F : point -> R).
  Hypothesis Hmove : witnessed p c ns positives.
  Hypothesis Hrest : forall q, 0 <= rest q.
  Hypothesis HG : forall q, G q = rest q + weight positives q.
  Hypothesis HF : forall q, F q = rest q + weight (masses ns) q.

  Let mass_at q n := if same_point (origin n) q then mass n else 0.

  (** At each point, the weighted mean of the value that stays and those that the matrix brings. *)
  Definition blend (f : point -> R) (q : point) : R :=
    f q + sum (fun n => mass_at q n * (matrix_row n f - f q)) ns / F q.

  Lemma mass_at_nonneg q n : In n ns -> 0 <= mass_at q n.
  Proof. intros Hn%(witnessed_rows _ _ _ _ Hmove). unfold mass_at. destruct same_point; lra. Qed.

  (** The square of a mean is at most the mean of the squares. *)
  Lemma blend_squared f q :
    blend f q ^ 2 * F q <= f q ^ 2 * rest q + sum (fun n => mass_at q n * matrix_row n f ^ 2) ns.
  Proof.
    set (W := sum (mass_at q) ns). set (D := sum (fun n => mass_at q n * (matrix_row n f - f q)) ns).
    set (B := sum _ ns). assert (HW : F q = rest q + W).
    { rewrite HF. unfold weight, masses. now rewrite sum_map. }
    assert (Hsquares : forall t, 2 * t * D + (2 * t * f q - t ^ 2) * W <= B).
    { intros t. unfold D, W. rewrite <- !sum_scale, <- sum_plus. apply sum_le.
      intros n Hn%(mass_at_nonneg q). generalize (pow2_ge_0 (matrix_row n f - t)). nra. }
    specialize (Hrest q). destruct (Req_EM_T (F q) 0) as [-> | Hq].
    - specialize (Hsquares 0). nra.
    - assert (HD : D = (blend f q - f q) * F q) by (unfold blend; fold D; now field).
      specialize (Hsquares (blend f q)). rewrite HD, HW in *.
      generalize (Rmult_le_pos _ _ (pow2_ge_0 (blend f q - f q)) Hrest). lra.
  Qed.

  Lemma blend_grows g k :
    (forall q, 0 <= g q) -> 1 <= k -> dominated ns positives g k -> grows_at_most blend G F g k.
  Proof.
    intros Hg Hk Hdominated f qs ps Hqs Hps.
    set (stays q := g q * f q ^ 2 * rest q).
    set (brings n := g (origin n) * matrix_row n f ^ 2 * mass n).
    assert (Hsigns : forall q, 0 <= rest q /\ 0 <= weight positives q /\ 0 <= weight (masses ns) q).
    { intros q. unfold weight, masses. rewrite sum_map. repeat split; [easy | | ]; apply sum_nonneg.
      - intros [r w] Hw%(witnessed_signs _ _ _ _ Hmove). destruct same_point; [easy | lra].
      - apply mass_at_nonneg. }
    (* Point by point, the left side is at most what stays and what the matrix brings. *)
    assert (Hleft : sum (fun q => g q * blend f q ^ 2 * F q) ps <= sum stays ps +
              sum (fun n => sum (fun q => if same_point (origin n) q then brings n else 0) ps) ns).
    { rewrite sum_swap, <- sum_plus. apply sum_le. intros q _.
      rewrite (sum_ext _ (fun n => g q * (mass_at q n * matrix_row n f ^ 2))), sum_scale.
      - generalize (Rmult_le_compat_l _ _ _ (Hg q) (blend_squared f q)). unfold stays. lra.
      - intros n _. unfold brings, mass_at. destruct same_point as [-> | ]; ring. }
    apply (Rle_trans _ _ _ Hleft).
    rewrite (sum_ext _ (fun q => stays q + g q * f q ^ 2 * weight positives q) qs)
      by (intros; rewrite HG; unfold stays; ring).
    rewrite sum_plus, Rmult_plus_distr_l. apply Rplus_le_compat.
    - assert (0 <= sum stays qs).
      { apply sum_nonneg. intros q _. unfold stays. auto using Rmult_le_pos, pow2_ge_0. }
      rewrite (sum_enumerated stays ps qs); [nra | | ]; (eapply enumerates_part; [eassumption | ]);
        intros q; rewrite ?HF, ?HG; intros; unfold stays;
        replace (rest q) with 0 by (specialize (Hsigns q); lra); ring.
    - rewrite <- pairing_enumerated.
      + refine (Rle_trans _ _ _ _ (Hdominated f)). apply sum_le.
        intros n [Hn _]%(witnessed_rows _ _ _ _ Hmove). rewrite sum_spike by apply Hps.
        destruct in_dec; [apply Rle_refl | auto using Rmult_le_pos, pow2_ge_0].
      + apply (enumerates_part _ _ _ Hqs). intros q. rewrite HG. specialize (Hsigns q). lra.
  Qed.

  Theorem move_transition : 1 <= c -> transition p c blend G F.
  Proof.
    intros Hc. destruct Hmove as [_ Hrows Hnorm Hpromise]. split.
    - intros q k f g. unfold blend.
      rewrite (sum_ext _ (fun n => k * (mass_at q n * (matrix_row n f - f q))
                                   + mass_at q n * (matrix_row n g - g q))).
      + rewrite sum_plus, sum_scale. unfold Rdiv. ring.
      + intros n (_ & Hlinear & _)%Hrows. rewrite Hlinear. ring.
    - intros q h. unfold blend. rewrite sum_zero; [unfold Rdiv; ring | ].
      intros n (_ & _ & Haverages)%Hrows. rewrite Haverages. unfold mass_at.
      destruct same_point as [-> | ]; ring.
    - apply blend_grows; auto using Rle_0_1, Rle_refl.
    - apply blend_grows; auto. intros. apply Rabs_pos.
  Qed.
End Move.
