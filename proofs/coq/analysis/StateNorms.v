(** * The norm of a state of all three registers, and the triangle inequality *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers.
From PenTIPG Require Import DualSolutions WeakDuality.
Import Complex.

Lemma sum_list_prod {A B} (f : A * B -> R) l m :
  sum f (list_prod l m) = sum (fun a => sum (fun b => f (a, b)) m) l.
Proof. induction l; simpl; [easy | now rewrite sum_app, sum_map, IHl]. Qed.

(** ** Bounds on a norm, stated by squares so as to need no roots *)

Section Norms.
  Context {A : Type} (l : list A).

  Definition norm_at_most (f : A -> complex) (a : R) : Prop :=
    0 <= a /\ sum (fun i => abs2 (f i)) l <= a ^ 2.

  Lemma cauchy_schwarz f g a b :
    norm_at_most f a -> norm_at_most g b -> sum (fun i => re (Cconj (f i) * g i)) l <= a * b.
  Proof.
    intros [Ha Hf] [Hb Hg]. set (s := sum _ l).
    assert (H : forall x y, 2 * x * y * s <= x ^ 2 * a ^ 2 + y ^ 2 * b ^ 2).
    { intros x y. eapply Rle_trans;
        [ | apply Rplus_le_compat; apply Rmult_le_compat_l; eauto using pow2_ge_0].
      unfold s. rewrite <- !sum_scale, <- sum_plus. apply sum_le. intros i _.
      generalize (abs2_nonneg (of_real x * f i - of_real y * g i)). parts. lra. }
    apply Rnot_lt_le. intros Hs. assert (0 <= a * b) by nra. destruct Ha as [Ha | <-].
    - specialize (H s (a ^ 2)). assert (0 < a ^ 2) by nra. assert ((a * b) ^ 2 < s ^ 2) by nra. nra.
    - specialize (H (b ^ 2 + 1) s). nra.
  Qed.

  Lemma triangle f g h a b :
    norm_at_most f a -> norm_at_most g b -> (forall i, h i = f i + g i)%C -> norm_at_most h (a + b).
  Proof.
    intros Hf Hg Hh. generalize (cauchy_schwarz _ _ _ _ Hf Hg). destruct Hf, Hg. split; [lra | ].
    rewrite (sum_ext _ (fun i => abs2 (f i) + abs2 (g i) + 2 * re (Cconj (f i) * g i))).
    - rewrite !sum_plus, sum_scale. lra.
    - intros i _. rewrite Hh. parts. ring.
  Qed.

  (** Two vectors of norm at most 1, and d apart, give nearly the same mean to w. *)
  Lemma means_differ w top f g d :
    0 <= top -> (forall i, 0 <= w i <= top) ->
    norm_at_most f 1 -> norm_at_most g 1 -> norm_at_most (fun i => f i - g i)%C d ->
    sum (fun i => w i * abs2 (f i)) l <= sum (fun i => w i * abs2 (g i)) l + 2 * top * d.
  Proof.
    intros Htop Hw Hf Hg Hd. destruct (triangle _ _ _ _ _ Hf Hg (fun i => eq_refl)) as [_ Hboth].
    set (h i := (of_real (w i) * (f i + g i))%C).
    assert (Hh : norm_at_most h (2 * top)).
    { split; [lra | ]. apply Rle_trans with (top ^ 2 * sum (fun i => abs2 (f i + g i)) l); [ | nra].
      rewrite <- sum_scale. apply sum_le. intros i _. unfold h. rewrite abs2_mult, abs2_real.
      apply Rmult_le_compat_r; [apply abs2_nonneg | apply pow_incr, Hw]. }
    refine (Rle_trans _ _ _ _ (Rplus_le_compat_l _ _ _ (cauchy_schwarz _ _ _ _ Hh Hd))).
    rewrite <- sum_plus. apply sum_le. intros i _. unfold h. parts. lra.
  Qed.
End Norms.

(** ** States *)

(** Alice's level, the message's, and Bob's. *)
Definition cell := (nat * nat * nat)%type.
Definition cells (n : player -> nat) (M : nat) : list cell :=
  list_prod (list_prod (seq 0 (n Alice)) (seq 0 M)) (seq 0 (n Bob)).
Definition amplitude (psi : state) : cell -> complex := fun '(a, m, b) => psi a m b.

Definition state_at_most n M (psi : state) : R -> Prop := norm_at_most (cells n M) (amplitude psi).

Lemma expected_by_cells P f :
  expected P f =
  sum (fun c => f (verdict P Alice (fst (fst c))) (verdict P Bob (snd c))
                * abs2 (amplitude (final_state P) c)) (cells (levels P) (message_levels P)).
Proof.
  unfold cells, cell. rewrite !sum_list_prod. apply sum_ext. intros a _.
  rewrite sum_swap. apply sum_ext. intros b _. now rewrite <- sum_scale.
Qed.

Lemma norm_by_slices n M p psi :
  sum (fun c => abs2 (amplitude psi c)) (cells n M) =
  \sum_(k < n (opponent p)) squared_norm (n p) M (slice p psi k).
Proof.
  unfold cells, cell, squared_norm. rewrite !sum_list_prod. destruct p; cbn [opponent].
  - symmetry. rewrite sum_swap. apply sum_ext. intros a _. apply sum_swap.
  - apply sum_ext. intros a _. apply sum_swap.
Qed.

(** A turn stretches a state no more than its operator stretches a vector. *)
Lemma turn_at_most n M p T psi c a :
  0 <= c ->
  (forall v, squared_norm (n p) M (image (n p) M T v) <= c ^ 2 * squared_norm (n p) M v) ->
  state_at_most n M psi a -> state_at_most n M (take_turn n M psi (p, T)) (c * a).
Proof.
  intros Hc HT [Ha Hpsi]. split; [nra | ]. rewrite Rpow_mult_distr.
  refine (Rle_trans _ _ _ _ (Rmult_le_compat_l _ _ _ (pow2_ge_0 c) Hpsi)).
  rewrite !(norm_by_slices n M p), <- sum_scale. apply sum_le. intros k _. now rewrite slice_turn.
Qed.

Lemma contraction_at_most n M p T psi a :
  contraction (n p) M T -> state_at_most n M psi a ->
  state_at_most n M (take_turn n M psi (p, T)) a.
Proof.
  intros HT Hpsi. rewrite <- (Rmult_1_l a). apply turn_at_most; [lra | | easy].
  intros v. now rewrite pow1, Rmult_1_l.
Qed.

Lemma in_cells n M a m b : In (a, m, b) (cells n M) <-> (a < n Alice /\ m < M /\ b < n Bob)%nat.
Proof. unfold cells, cell. rewrite !in_prod_iff, !in_levels. tauto. Qed.

Lemma sum_one_cell n M f c :
  In c (cells n M) -> (forall other, other <> c -> f other = 0) -> sum f (cells n M) = f c.
Proof.
  destruct c as [[a m] b]. intros (Ha & Hm & Hb)%in_cells Hf. unfold cells, cell.
  rewrite !sum_list_prod, (sum_at_level a), (sum_at_level m), (sum_at_level b); try easy;
    intros; repeat (apply sum_zero; intros ? _); apply Hf; congruence.
Qed.

Lemma initial_at_most n M :
  (forall p, 0 < n p)%nat -> (0 < M)%nat -> state_at_most n M initial_state 1.
Proof.
  intros Hn HM. split; [lra | ]. rewrite (sum_one_cell _ _ _ (0, 0, 0)%nat).
  - unfold abs2. simpl. lra.
  - now apply in_cells.
  - intros [[[ | a] [ | m]] [ | b]] H; [easy | unfold abs2; simpl; ring .. ].
Qed.

Lemma final_at_most P : physical P -> state_at_most (levels P) (message_levels P) (final_state P) 1.
Proof.
  intros (Hn & HM & Hturns). unfold final_state. generalize (initial_at_most _ _ Hn HM).
  generalize initial_state. induction (turns P) as [ | [p T] ts IH]; intros psi Hpsi; [easy | ].
  apply IH; auto using contraction_at_most with datatypes.
Qed.

Theorem expected_range P f top :
  physical P -> (forall a b, 0 <= f a b <= top) -> 0 <= expected P f <= top.
Proof.
  intros [_ Hnorm]%final_at_most Hf. rewrite expected_by_cells. split.
  - apply sum_nonneg. intros c _. apply Rmult_le_pos; [apply Hf | apply abs2_nonneg].
  - apply Rmult_le_compat_l with (r := top) in Hnorm; [ | generalize (Hf Abort Abort); lra].
    rewrite pow1, Rmult_1_r, <- sum_scale in Hnorm. refine (Rle_trans _ _ _ _ Hnorm).
    apply sum_le. intros c _. apply Rmult_le_compat_r; [apply abs2_nonneg | apply Hf].
Qed.
