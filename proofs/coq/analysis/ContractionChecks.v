(** * The checker that a table is a contraction, and products of contractions

    The matrix A over the denominator d is one if d ^ 2 |x| ^ 2 - |A x| ^ 2 is never negative. That
    form has a variable for each column in use. If fewer rows are in use, the adjoint is tested. *)

From Coq Require Import Bool Lra Lia.
From PenTIPG Require Import AnalysisDefinitions Sums Enumerations Numbers ComplexNumbers.
From PenTIPG Require Import Tables SparseForms Elimination SparseMatrices.
Import Complex Analysis.

(** ** Adjoints and products of operators *)

Definition overlap (n M : nat) (u v : vector) : complex :=
  \csum_(i < n) \csum_(m < M) (Cconj (u i m) * v i m)%C.

Lemma Csum_swap_pairs n M (f : nat -> nat -> nat -> nat -> complex) :
  \csum_(i < n) \csum_(m < M) \csum_(j < n) \csum_(k < M) f i m j k =
  \csum_(j < n) \csum_(k < M) \csum_(i < n) \csum_(m < M) f i m j k.
Proof.
  erewrite Csum_ext by (intros; apply Csum_swap). rewrite Csum_swap. apply Csum_ext. intros j _.
  erewrite Csum_ext by (intros; apply Csum_swap). apply Csum_swap.
Qed.

Lemma Csum_scale_pairs n M c (f : nat -> nat -> complex) :
  (c * (\csum_(i < n) \csum_(m < M) f i m))%C = \csum_(i < n) \csum_(m < M) (c * f i m)%C.
Proof. rewrite <- Csum_scale. apply Csum_ext. intros. now rewrite Csum_scale. Qed.

Lemma overlap_adjoint n M T U u v :
  (forall i m j k, U j k i m = Cconj (T i m j k)) ->
  overlap n M u (image n M T v) = overlap n M (image n M U u) v.
Proof.
  intros HU. unfold overlap, image.
  erewrite Csum_ext by (intros; apply Csum_ext; intros; apply Csum_scale_pairs).
  rewrite Csum_swap_pairs. do 2 (apply Csum_ext; intros ? _).
  do 2 (rewrite Cconj_Csum, <- Csum_scale_right; apply Csum_ext; intros ? _). rewrite HU. by_parts.
Qed.

(** With w = T v, |w| ^ 2 = <U w, v>, which is at most the mean of |U w| ^ 2 and |v| ^ 2. *)
Lemma adjoint_contraction n M T U :
  (forall i m j k, U j k i m = Cconj (T i m j k)) -> contraction n M U -> contraction n M T.
Proof.
  intros Hadjoint HU v. set (w := image n M T v). specialize (HU w).
  enough (2 * squared_norm n M w <= squared_norm n M (image n M U w) + squared_norm n M v) by lra.
  replace (squared_norm n M w) with (re (overlap n M w w))
    by (do 2 (apply sum_ext; intros ? _); parts; ring).
  unfold w at 2. rewrite (overlap_adjoint n M T U) by easy. unfold overlap, squared_norm.
  do 2 (rewrite re_Csum, <- sum_scale, <- sum_plus; apply sum_le; intros ? _).
  generalize (abs2_nonneg (image n M U w a a0 - v a a0)). parts. lra.
Qed.

(** U, and then T. *)
Definition after (n M : nat) (T U : operator) : operator :=
  fun i m j k => image n M T (fun a b => U a b j k) i m.

Lemma image_after n M T U v i m : image n M (after n M T U) v i m = image n M T (image n M U v) i m.
Proof.
  unfold after, image. symmetry.
  erewrite Csum_ext by (intros; apply Csum_ext; intros; apply Csum_scale_pairs).
  rewrite Csum_swap_pairs. do 2 (apply Csum_ext; intros ? _).
  do 2 (rewrite <- Csum_scale_right; apply Csum_ext; intros ? _). ring.
Qed.

Lemma after_contraction n M T U :
  contraction n M T -> contraction n M U -> contraction n M (after n M T U).
Proof.
  intros HT HU v. refine (Rle_trans _ _ _ (Req_le _ _ _) (Rle_trans _ _ _ (HT _) (HU v))).
  do 2 (apply sum_ext; intros ? _). now rewrite image_after.
Qed.

Definition idle : operator := fun i m j k => (Cdelta i j * Cdelta m k)%C.

Lemma image_idle n M v i m : (i < n)%nat -> (m < M)%nat -> image n M idle v i m = v i m.
Proof.
  intros Hi Hm. rewrite <- (Csum_delta i n (fun j => v j m) Hi). apply Csum_ext. intros j _.
  rewrite <- (Csum_delta m M (v j) Hm), <- Csum_scale. apply Csum_ext. intros. unfold idle. ring.
Qed.

Lemma idle_contraction n M : contraction n M idle.
Proof. intros v. apply Req_le. do 2 (apply sum_levels_ext; intros ? ?). now rewrite image_idle. Qed.

(** ** Rows that have different keys, all in range *)

Definition distinct_rows (n M : nat) (F : form) : bool :=
  let find := finder fst F in
  let inside := in_range n M in
  forallb (fun row => inside (fst row) && (length (find (fst row)) <=? 1)%nat) F.

Section DistinctRows.
  Variables (n M : nat) (F : form).
  Hypothesis HF : distinct_rows n M F = true.
  Let rows_at (k : key) := filter (fun row : key * linear => same_key (fst row) k) F.

  Lemma at_most_one_row k : rows_at k = [] \/ exists r, rows_at k = [(k, r)].
  Proof.
    unfold distinct_rows in HF. rewrite forallb_forall in HF.
    destruct (rows_at k) as [ | [j r] others] eqn:E; [now left | right; exists r].
    assert (Hin : In (j, r) (rows_at k)) by (rewrite E; now left).
    apply filter_In in Hin as [[_ Hone]%HF%andb_prop Hj]. cbn [fst] in *.
    destruct (same_key_spec j k) as [-> | ]; [ | easy].
    rewrite finder_spec in Hone. change (filter _ F) with (rows_at k) in Hone.
    rewrite E in Hone. now destruct others.
  Qed.

  Lemma sum_by_levels f : sum f F = \sum_(i < n) \sum_(m < M) sum f (rows_at (key_at i m)).
  Proof.
    unfold distinct_rows in HF. rewrite forallb_forall in HF. symmetry.
    erewrite sum_ext by (intros; erewrite sum_ext by (intros; apply sum_filter); apply sum_swap).
    rewrite sum_swap. apply sum_ext. intros row [Hrow _]%HF%andb_prop.
    now apply (sum_at_key n M (fst row) (fun _ => f row)).
  Qed.

  Lemma squares_of_rows x :
    \sum_(i < n) \sum_(m < M) abs2 (act_rows F x (key_at i m))
    = sum (fun row : key * linear => abs2 (dot (snd row) x)) F.
  Proof.
    etransitivity; [ | symmetry; apply sum_by_levels].
    apply sum_ext. intros i _. apply sum_ext. intros m _. unfold act_rows. rewrite <- Csum_filter.
    change (filter _ F) with (rows_at (key_at i m)).
    destruct (at_most_one_row (key_at i m)) as [-> | [r ->]]; rewrite ?Csum_cons, Csum_nil;
      cbn [sum fold_right]; parts; ring.
  Qed.

  Lemma squares_at_keys v : sum (fun row => abs2 (at_key v (fst row))) F <= squared_norm n M v.
  Proof.
    rewrite sum_by_levels. apply sum_le. intros i _. apply sum_le. intros m _.
    destruct (at_most_one_row (key_at i m)) as [-> | [r ->]]; [apply abs2_nonneg | ].
    cbn [sum fold_right fst]. rewrite at_key_at. lra.
  Qed.
End DistinctRows.

(** ** The checker *)

Definition adjoint (T : table) : table :=
  Table (denominator T)
    (map (fun '(Entry i m j k x y) => Entry j k i m x (- y)) (entries T)).

Lemma operator_adjoint T i m j k : operator_of (adjoint T) j k i m = Cconj (operator_of T i m j k).
Proof.
  rewrite !operator_by_elements, Cconj_Csum. unfold elements. cbn [adjoint entries].
  rewrite !Csum_map. apply Csum_ext. intros [a b c d x y] _. rewrite andb_comm.
  unfold scale_of, Gc. cbn -[BigZ.of_Z same_key]. rewrite !Zr_of_Z, opp_IZR.
  destruct andb; by_parts.
Qed.

(** Only the keys of [columns] are read. *)
Definition check_by_columns (n M : nat) (T : table) (rows columns : form) : bool :=
  let square := whole (scale_of T * scale_of T) in
  let diagonal := map (fun column : key * linear => (fst column, [(fst column, square)])) columns in
  fits n M T && distinct_rows n M rows && distinct_rows n M columns
  && check_never_negative (form_plus diagonal (form_sum (fun row => minus_square (snd row)) rows)).

Lemma check_by_columns_sound n M T columns :
  check_by_columns n M T (grouped (elements T)) columns = true -> contraction n M (operator_of T).
Proof.
  intros [[[Hfits Hrows]%andb_prop Hcolumns]%andb_prop H%check_never_negative_sound]%andb_prop v.
  assert (Hscale := fits_scale _ _ _ Hfits). set (d := Zr (scale_of T)) in *.
  assert (Himage : d ^ 2 * squared_norm n M (image n M (operator_of T) v)
                   = sum (fun row => abs2 (dot (snd row) (at_key v))) (grouped (elements T))).
  { rewrite <- (squares_of_rows n M _ Hrows). unfold squared_norm.
    do 2 (rewrite <- sum_scale; apply sum_levels_ext; intros ? ?).
    rewrite act_grouped, (act_image n M T _ 1 v Hfits); try easy.
    - fold d. parts. ring.
    - intros j k _ _. rewrite at_key_at. by_parts. }
  apply (Rmult_le_reg_l (d ^ 2)); [nra | ]. rewrite Himage.
  refine (Rle_trans _ _ _ _
    (Rmult_le_compat_l _ _ _ (pow2_ge_0 d) (squares_at_keys n M _ Hcolumns v))).
  specialize (H (at_key v)). rewrite value_plus, value_sum in H. unfold value at 1 in H.
  rewrite sum_map, (sum_ext _ (fun column => d ^ 2 * abs2 (at_key v (fst column)))) in H.
  - rewrite (sum_ext (fun row => value _ _) (fun row => -1 * abs2 (dot (snd row) (at_key v)))) in H.
    + rewrite !sum_scale in H. lra.
    + intros. rewrite value_minus_square. ring.
  - intros [k r] _. unfold row_value. cbn [fst snd]. rewrite dot_cons, dot_nil, Gc_whole, Zr_mul.
    fold d. parts. ring.
Qed.

Definition check_contraction (n M : nat) (T : table) : bool :=
  let rows := grouped (elements T) in
  let columns := grouped (elements (adjoint T)) in
  fits n M T && if (length columns <=? length rows)%nat then check_by_columns n M T rows columns
                else check_by_columns n M (adjoint T) columns rows.

Theorem check_contraction_sound n M T :
  check_contraction n M T = true -> fits n M T = true /\ contraction n M (operator_of T).
Proof.
  intros [Hfits H]%andb_prop. split; [easy | ].
  destruct Nat.leb; apply check_by_columns_sound in H; [easy | ].
  exact (adjoint_contraction _ _ _ _ (operator_adjoint T) H).
Qed.
