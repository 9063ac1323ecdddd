(** * A real semidefinite matrix of size d is a sum of d matrices of rank one

    Its rows are named by any list, and the factors are counted, since each becomes a level of the
    cheater's memory. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import QuantumDefinitions Sums Enumerations.

(** Completing the square. It covers a = 0 too, where b must be 0, and Coq's b / 0 is 0. *)
Lemma complete_square a b c :
  (forall t, 0 <= a * t ^ 2 + 2 * b * t + c) ->
  0 <= a -> b = a / sqrt a * (b / sqrt a) /\ (b / sqrt a) ^ 2 <= c.
Proof.
  intros H [Ha | <-].
  - assert (Hroot := sqrt_lt_R0 a Ha). assert (Hsquare := sqrt_sqrt a ltac:(lra)).
    revert Hroot Hsquare. generalize (sqrt a). intros s Hs <-. split; [field; lra | ].
    specialize (H (- b / (s * s))).
    replace (_ + c) with (c - (b / s) ^ 2) in H by (field; lra). lra.
  - destruct (Req_EM_T b 0) as [-> | Hb]; [specialize (H 0); lra | ].
    specialize (H (- (c + 1) / (2 * b))). replace (_ + c) with (-1) in H by (field; lra). lra.
Qed.

Section Cholesky.
  Context {I : Type} (same : forall i j : I, {i = j} + {i <> j}).

  (** The quadratic form of the matrix S, whose rows and columns are those of the list l. *)
  Definition matrix_form (l : list I) (S : I -> I -> R) (x : I -> R) : R :=
    sum (fun p => sum (fun q => S p q * (x p * x q)) l) l.

  Definition updated (x : I -> R) (k : I) (t : R) (p : I) : R := if same p k then t else x p.

  Lemma updated_same x k t : updated x k t k = t.
  Proof. unfold updated. now destruct same. Qed.

  Lemma updated_other l x k t p : ~ In k l -> In p l -> updated x k t p = x p.
  Proof. unfold updated. destruct same; congruence. Qed.

  Lemma sum_updated l f k :
    NoDup l -> In k l -> sum (fun p => f p * updated (fun _ => 0) k 1 p) l = f k.
  Proof.
    intros Hl Hk. rewrite (sum_only _ _ k), updated_same; auto; [ring | ].
    intros p _ Hp. unfold updated. destruct same; [easy | ring].
  Qed.

  Lemma matrix_form_cons k l S x t :
    ~ In k l -> (forall p q, S p q = S q p) ->
    matrix_form (k :: l) S (updated x k t) =
    S k k * t ^ 2 + 2 * sum (fun p => S k p * x p) l * t + matrix_form l S x.
  Proof.
    intros Hnew Hsymmetric. unfold matrix_form.
    assert (Hcons : forall f, sum f (k :: l) = f k + sum f l) by easy.
    assert (Hrow :
      sum (fun p => S k p * (t * updated x k t p)) l = t * sum (fun p => S k p * x p) l).
    { rewrite <- sum_scale. apply sum_ext. intros. rewrite (updated_other l) by easy. ring. }
    rewrite !Hcons, updated_same, Hrow.
    rewrite (sum_ext (fun p => sum _ (k :: l))
               (fun p => t * (S k p * x p) + sum (fun q => S p q * (x p * x q)) l)).
    - rewrite sum_plus, sum_scale. ring.
    - intros p Hp. rewrite Hcons, updated_same, (updated_other l), (Hsymmetric p k) by easy.
      f_equal; [ring | ]. apply sum_ext. intros. now rewrite (updated_other l).
  Qed.

  Lemma matrix_form_minus_square l S u x :
    matrix_form l (fun p q => S p q - u p * u q) x =
    matrix_form l S x - sum (fun p => u p * x p) l ^ 2.
  Proof.
    set (b := sum (fun p => u p * x p) l).
    transitivity (matrix_form l S x + - b * b); [ | ring]. unfold b at 2, matrix_form.
    rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros p _.
    replace (- b * _) with (- (u p * x p) * b) by ring. unfold b.
    rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros. ring.
  Qed.

  Theorem cholesky l S :
    NoDup l -> (forall p q, S p q = S q p) -> (forall x, 0 <= matrix_form l S x) ->
    exists x, forall p q, In p l -> In q l -> S p q = \sum_(j < length l) x j p * x j q.
  Proof.
    intros Hl. revert S. induction Hl as [ | k l Hnew Hl IH]; intros S Hsymmetric Hpositive.
    { now exists (fun _ _ => 0). }
    assert (Hpivot : 0 <= S k k).
    { specialize (Hpositive (updated (fun _ => 0) k 1)).
      rewrite matrix_form_cons in Hpositive by easy.
      unfold matrix_form in Hpositive.
      rewrite !sum_zero in Hpositive; [lra | intros; try apply sum_zero; intros; ring .. ]. }
    assert (Hparabola : forall x t,
              0 <= S k k * t ^ 2 + 2 * sum (fun p => S k p * x p) l * t + matrix_form l S x)
      by (intros; now rewrite <- matrix_form_cons).
    assert (Hsquare := fun x => complete_square _ _ _ (Hparabola x) Hpivot).
    (* u is the first factor. It accounts for row k, and leaves a semidefinite matrix. *)
    set (u p := S k p / sqrt (S k k)).
    assert (Hrow : forall p, In p (k :: l) -> S k p = u k * u p).
    { intros p [<- | Hp].
      - apply (complete_square _ _ (S k k)); [ | easy].
        intros t. generalize (pow2_ge_0 (t + 1)). nra.
      - destruct (Hsquare (updated (fun _ => 0) p 1)) as [H _]. now rewrite sum_updated in H. }
    destruct (IH (fun p q => S p q - u p * u q)) as [x Hx].
    { intros p q. rewrite Hsymmetric. ring. }
    { intros x. rewrite matrix_form_minus_square. destruct (Hsquare x) as [_ H].
      unfold Rdiv in H. rewrite Rmult_comm, <- sum_scale in H.
      erewrite sum_ext in H; [apply Rge_le, Rge_minus, Rle_ge, H | ].
      intros. unfold u. simpl. lra. }
    exists (fun j => match j with O => u | Datatypes.S j => updated (x j) k 0 end).
    intros p q Hp Hq. cbn [length seq]. rewrite <- seq_shift.
    change (sum ?f (?a :: ?l)) with (f a + sum f l). rewrite sum_map. cbv beta iota.
    destruct (same p k) as [-> | Hpk]; [ | destruct (same q k) as [-> | Hqk]].
    - rewrite sum_zero, Hrow; [ring | easy | ]. intros. rewrite updated_same. ring.
    - rewrite sum_zero, Hsymmetric, Hrow; [ring | easy | ]. intros. rewrite updated_same. ring.
    - destruct Hp as [-> | Hp], Hq as [-> | Hq]; try easy.
      erewrite sum_ext by (intros; now rewrite !(updated_other l) by easy).
      rewrite <- Hx by easy. ring.
  Qed.
End Cholesky.
