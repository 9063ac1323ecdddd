(** * The frame of a state, and the move of a turn [Prop. 17]

    Each player measures an observable on their own register. The chances of the pairs of results
    are a frame. A turn of one player commutes with the other's measurement, so it acts on each
    line of that frame by itself. *)

From Coq Require Import Lra Lia FunctionalExtensionality.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Import SpectralTheorem WeakDuality Reachable Contractions Observables.
Import Complex.

(** Player p applies U to their register and the message. *)
Definition act (p : player) (U : vector -> vector) (psi : state) : state :=
  fun a m b => match p with Alice => U (slice p psi b) a m | Bob => U (slice p psi a) b m end.

Lemma state_eq p psi phi : (forall k i m, slice p psi k i m = slice p phi k i m) -> psi = phi.
Proof. intros H. extensionality a. extensionality m. extensionality b. destruct p; apply H. Qed.

Lemma slice_act p U psi k : slice p (act p U psi) k = U (slice p psi k).
Proof. now destruct p. Qed.

Lemma act_identity p psi : act p (fun v => v) psi = psi.
Proof. now destruct p. Qed.

Lemma act_composed p U V psi : act p U (act p V psi) = act p (fun v => U (V v)) psi.
Proof. now destruct p. Qed.

Lemma turn_as_act n M p T psi : take_turn n M psi (p, T) = act p (image (n p) M T) psi.
Proof. now destruct p. Qed.

Lemma opponent_twice p : opponent (opponent p) = p.
Proof. now destruct p. Qed.

Lemma slice_opponent p psi k i m : slice (opponent p) psi k i m = slice p psi i k m.
Proof. now destruct p. Qed.

(** Terms that are each at most another, with no smaller sum, are equal to them. *)
Lemma equal_terms {A} (f g : A -> R) l a :
  (forall b, f b <= g b) -> sum g l <= sum f l -> In a l -> f a = g a.
Proof.
  intros Hle Hsum Ha. apply (term_le_sum (fun b => g b - f b)) in Ha.
  - rewrite sum_minus in Ha. specialize (Hle a). lra.
  - intros b. specialize (Hle b). lra.
Qed.

Section Frames.
  Context (n : player -> nat) (M : nat).

  (** What p holds when the opponent has measured Y and got its l-th eigenvector. *)
  Definition branch (p : player) (Y : observable) (psi : state) (l : nat) : vector :=
    fun i m => inner (n (opponent p)) (axis Y l) (fun k => slice p psi k i m).

  Lemma branch_act p Y U psi l : linear U -> branch p Y (act p U psi) l = U (branch p Y psi l).
  Proof.
    intros HU. unfold branch, inner.
    rewrite (linear_sum U HU (fun k => Cconj (axis Y l k)) (slice p psi)).
    now destruct p.
  Qed.

  (** Player p measures X, and the opponent measures Y. *)
  Definition frame_of (p : player) (X Y : observable) (psi : state) : averages :=
    fun F => \sum_(l < n (opponent p))
      mean_of (n p) M (fun x => F (placed p x (eigenvalue Y l))) X (branch p Y psi l).

  Lemma frame_of_nonneg p X Y psi : nowhere_negative (frame_of p X Y psi).
  Proof.
    intros F HF. do 2 (apply sum_nonneg; intros ? _). auto using Rmult_le_pos, chance_nonneg.
  Qed.

  (** It does not matter who measures first. *)
  Lemma frame_of_opponent p X Y psi F : frame_of (opponent p) Y X psi F = frame_of p X Y psi F.
  Proof.
    unfold frame_of, mean_of, chance, component, branch. rewrite opponent_twice, sum_swap.
    apply sum_ext. intros l _. apply sum_ext. intros k _. f_equal; [now destruct p | ].
    apply sum_ext. intros m _. f_equal. unfold inner at 2. rewrite inner_sum_right.
    apply Csum_ext. intros i _. rewrite inner_scale_right. now destruct p.
  Qed.

  Lemma frame_by_level p x y psi F :
    frame_of p (by_level x) (by_level y) psi F
    = \sum_(l < n (opponent p)) \sum_(i < n p)
        F (placed p (x i) (y l)) * (\sum_(m < M) abs2 (slice p psi l i m)).
  Proof.
    apply sum_levels_ext. intros l Hl. rewrite mean_by_level. apply sum_ext. intros i _. f_equal.
    apply sum_ext. intros m _. unfold branch. simpl. now rewrite inner_delta.
  Qed.

  (** ** The squared norm of a state: the chance that nobody has aborted *)

  Definition survival (psi : state) : R :=
    \sum_(b < n Bob) squared_norm (n Alice) M (slice Alice psi b).

  Lemma survival_by_slices p psi :
    survival psi = \sum_(k < n (opponent p)) squared_norm (n p) M (slice p psi k).
  Proof. destruct p; [reflexivity | apply sum_swap]. Qed.

  Lemma survival_act p U psi :
    linear_contraction (n p) M U -> survival (act p U psi) <= survival psi.
  Proof.
    intros [_ HU]. rewrite !(survival_by_slices p). apply sum_le. intros k _. now rewrite slice_act.
  Qed.

  Lemma survival_by_branches p Y psi :
    proper (n (opponent p)) Y ->
    survival psi = \sum_(l < n (opponent p)) squared_norm (n p) M (branch p Y psi l).
  Proof.
    intros [He _]. rewrite (survival_by_slices p). unfold squared_norm.
    do 2 (rewrite 2 (sum_swap _ (seq 0 (n (opponent p)))); apply sum_ext; intros ? _).
    apply (parseval _ _ He).
  Qed.

  Lemma frame_constant p X Y psi c :
    proper (n p) X -> proper (n (opponent p)) Y ->
    frame_of p X Y psi (fun _ => c) = c * survival psi.
  Proof.
    intros HX HY. rewrite (survival_by_branches p Y), <- sum_scale by easy. apply sum_ext.
    intros l _. now apply mean_constant.
  Qed.

  (** ** A turn that loses nothing is one valid move, from the frame after it to the one before *)

  Theorem turn_is_move L k p U X X' Y psi :
    linear_contraction (n p) M U ->
    proper (n p) X -> proper (n p) X' -> proper (n (opponent p)) Y ->
    (forall v, mean_value (n p) M X' (U v) <= mean_value (n p) M X v) ->
    survival psi <= survival (act p U psi) ->
    reachable L (frame_of p X' Y (act p U psi)) k -> reachable L (frame_of p X Y psi) (1 + k).
  Proof.
    intros HU HX HX' HY Habove Hkept Hlater. set (v := branch p Y psi).
    set (lines l := line_back (n p) M X (v l) X' (U (v l))).
    set (move := parallel p (eigenvalue Y) lines (seq 0 (n (opponent p)))).
    apply (reachable_move L _ _ k move Hlater).
    - apply parallel_valid. intros l Hl. split; [now apply HY, in_levels | ].
      apply (line_back_valid _ _ _ _ _ _ HU HX HX' Habove).
      refine (equal_terms (fun l => squared_norm (n p) M (U (v l)))
                          (fun l => squared_norm (n p) M (v l)) _ l (fun l => proj2 HU _) _ Hl).
      rewrite !(survival_by_branches p Y) in Hkept by easy. apply (Rle_trans _ _ _ Hkept), sum_le.
      intros j _. rewrite branch_act by apply HU. apply Rle_refl.
    - intros F. unfold frame_of, move, lines. rewrite pairing_parallel, <- sum_plus. apply sum_ext.
      intros l _. rewrite (sum_line_back _ _ (fun x => F (placed p x (eigenvalue Y l)))) by easy.
      rewrite branch_act by apply HU. unfold v. ring.
    - apply frame_of_nonneg.
  Qed.
End Frames.
