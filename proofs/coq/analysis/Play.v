(** * Playing a protocol exactly

    A state is a sparse matrix over a denominator. The key of a row has Alice's level and the
    message's, and the key of a column has Bob's level and 0. So Alice's turn is a product. *)

From Coq Require Import Bool NArith Lra Lia.
From PenTIPG Require Import AnalysisDefinitions Sums Enumerations Numbers ComplexNumbers.
From PenTIPG Require Import Tables SparseForms SparseMatrices ContractionChecks.
Import Complex Analysis.

Definition exact_state := (sparse_matrix * bigZ)%type.

(** The column of a matrix for the other player's level b. *)
Definition column (A : sparse_matrix) (b : nat) : key -> complex :=
  act A (fun k => if same_key k (key_at b 0) then C1 else C0).

(** The same state, with Bob's level in the rows, or back. *)
Definition exchanged : sparse_matrix -> sparse_matrix :=
  map (fun '((a, m), ((b, zero), c)) => ((b, m), ((a, zero), c))).

Lemma column_exchanged A a m b : column (exchanged A) a (key_at b m) = column A b (key_at a m).
Proof.
  unfold column, act, exchanged. rewrite Csum_map. apply Csum_ext. intros [[i j] [[k l] c]] _.
  unfold same_key. cbn [fst snd key_at]. do 4 destruct N.eqb; cbn [andb]; ring.
Qed.

Definition play (s : exact_state) (t : player * table) : exact_state :=
  let (p, T) := t in
  let act_on A := compose (elements T) (row_of A) in
  (match p with Alice => act_on (fst s) | Bob => exchanged (act_on (exchanged (fst s))) end,
   (scale_of T * snd s)%bigZ).

Definition exact_start : exact_state := ([((0, 0), ((0, 0), whole 1))]%N, 1%bigZ).

Section States.
  Variables (n : player -> nat) (M : nat).

  Definition represents (s : exact_state) (psi : state) : Prop :=
    0 < Zr (snd s) /\
    forall a m b, (a < n Alice)%nat -> (m < M)%nat -> (b < n Bob)%nat ->
    column (fst s) b (key_at a m) = (of_real (Zr (snd s)) * psi a m b)%C.

  Lemma start_represents : represents exact_start initial_state.
  Proof.
    split; cbn [exact_start fst snd]; rewrite Zr_1; [lra | ]. intros a m b _ _ _.
    unfold column, act. rewrite Csum_cons, Csum_nil. cbn [fst snd]. rewrite Gc_whole, Zr_1.
    destruct a, m, b; cbn; by_parts.
  Qed.

  Lemma column_product T A b d v p :
    fits (n p) M T = true -> stands_for (n p) M (column A b) d v ->
    stands_for (n p) M (column (compose (elements T) (row_of A)) b) (Zr (scale_of T) * d)
      (image (n p) M (operator_of T) v).
  Proof.
    intros Hfits Hv i m Hi Hm. unfold column. rewrite act_compose. apply act_image; try easy.
    intros j k Hj Hk. rewrite dot_row_of. now apply Hv.
  Qed.

  Lemma play_represents s psi p T :
    fits (n p) M T = true -> represents s psi ->
    represents (play s (p, T)) (take_turn n M psi (p, operator_of T)).
  Proof.
    intros Hfits [Hd Hs]. split; cbn [play fst snd]; rewrite Zr_mul.
    { apply Rmult_lt_0_compat; eauto using fits_scale. }
    intros a m b Ha Hm Hb. destruct p; [ | rewrite column_exchanged];
      apply column_product; try easy; intros j k Hj Hk; rewrite ?column_exchanged; auto.
  Qed.

  (** Some contractions, one after another, are one turn. *)
  Lemma steps_represent p steps :
    forallb (check_contraction (n p) M) steps = true ->
    exists U, contraction (n p) M U /\
      forall s psi, represents s psi ->
      represents (fold_left play (map (pair p) steps) s) (take_turn n M psi (p, U)).
  Proof.
    induction steps as [ | T steps IH]; cbn [forallb map fold_left].
    - exists idle. split; [apply idle_contraction | ]. intros s psi [Hd Hs]. split; [easy | ].
      intros a m b Ha Hm Hb. destruct p; cbn [take_turn]; rewrite image_idle; auto.
    - intros [[Hfits HT]%check_contraction_sound (U & HU & Hrest)%IH]%andb_prop.
      exists (after (n p) M U (operator_of T)). split; [now apply after_contraction | ].
      intros s psi [Hd Hs]%(play_represents _ _ p T Hfits)%Hrest. split; [easy | ].
      intros a m b Ha Hm Hb. rewrite Hs by easy.
      destruct p; cbn [take_turn]; now rewrite image_after.
  Qed.

  (** ** Means

      The sum of w a b |amplitude| ^ 2 is taken element by element, each against the whole amplitude
      at its place. So no proof needs the elements to have different places. *)

  Definition amplitude_at (row : linear) (j : key) : gaussian :=
    fold_right (fun e z => if same_key (fst e) j then Gplus (snd e) z else z) (whole 0) row.

  Lemma amplitude_at_spec row j :
    Gc (amplitude_at row j) = dot row (fun k => if same_key k j then C1 else C0).
  Proof.
    induction row as [ | [k c] row IH]; [exact (Gc_whole 0) | ].
    cbn [amplitude_at fold_right fst snd].
    rewrite dot_cons, <- IH. destruct same_key; rewrite ?Gc_plus; unfold amplitude_at; ring.
  Qed.

  Definition weighed_sum (w : nat -> nat -> bigZ) (A : sparse_matrix) : bigZ :=
    let rows := row_of A in
    let is_row := in_range (n Alice) M in
    let is_column := in_range (n Bob) 1 in
    let term '(k, (j, c)) :=
      if is_row k && is_column j
      then (w (N.to_nat (fst k)) (N.to_nat (fst j))
            * fst (Gmult (conjugate (amplitude_at (rows k) j)) c))%bigZ
      else 0%bigZ in
    fold_right (fun e total => (term e + total)%bigZ) 0%bigZ A.

  Lemma weighed_sum_spec w A :
    Zr (weighed_sum w A) =
    \sum_(a < n Alice) \sum_(b < n Bob) Zr (w a b) * (\sum_(m < M) abs2 (column A b (key_at a m))).
  Proof.
    set (term (k j : key) (c : gaussian) :=
           Zr (w (N.to_nat (fst k)) (N.to_nat (fst j)))
           * re (Cconj (act A (fun i => if same_key i j then C1 else C0) k) * Gc c)).
    transitivity (sum (fun '(k, (j, c)) =>
      if in_range (n Alice) M k then if in_range (n Bob) 1 j then term k j c else 0 else 0) A).
    { unfold weighed_sum. generalize A at 2 3. intros l.
      induction l as [ | [k [j c]] l IH]; [apply Zr_0 | ]. cbn [fold_right sum].
      rewrite Zr_add, IH. f_equal. do 2 destruct in_range; try apply Zr_0. cbn [andb].
      unfold term.
      now rewrite Zr_mul, <- dot_row_of, <- amplitude_at_spec, <- Gc_conjugate, <- Gc_mult. }
    transitivity (\sum_(a < n Alice) \sum_(m < M) \sum_(b < n Bob)
      sum (fun '(k, (j, c)) =>
             if same_key k (key_at a m)
             then if same_key j (key_at b 0) then term (key_at a m) (key_at b 0) c else 0
             else 0) A).
    - symmetry.
      erewrite sum_ext by (intros; erewrite sum_ext by (intros; apply sum_swap); apply sum_swap).
      rewrite sum_swap. apply sum_ext. intros [k [j c]] _.
      rewrite <- (sum_if_key (n Alice) M k (fun k => if in_range _ 1 j then term k j c else 0)).
      apply sum_ext. intros a _. apply sum_ext. intros m _.
      destruct (same_key k); [ | now apply sum_zero].
      rewrite <- (sum_if_key (n Bob) 1 j (fun j => term _ j c)). apply sum_ext. intros b _.
      symmetry. apply Rplus_0_r.
    - apply sum_ext. intros a _. rewrite sum_swap. apply sum_ext. intros b _.
      rewrite <- sum_scale. apply sum_ext. intros m _. unfold term. cbn [key_at fst].
      rewrite !Nat2N.id. fold (column A b). set (z := column A b (key_at a m)).
      replace (abs2 z) with (re (Cconj z * column A b (key_at a m))) by (fold z; parts; ring).
      unfold column, act. rewrite <- Csum_scale, re_Csum, <- sum_scale. apply sum_ext.
      intros [k [j c]] _. cbn [fst snd].
      destruct (same_key k (key_at a m)), (same_key j (key_at b 0)); parts; ring.
  Qed.
End States.

(** The expectation of w over d, where w is a function of the two last levels. *)
Definition exact_mean n M (w : nat -> nat -> bigZ) (d : bigZ) (s : exact_state) : bigQ :=
  (BigQ.Qz (weighed_sum n M w (fst s)) / BigQ.Qz (d * snd s * snd s))%bigQ.

Theorem exact_mean_spec P f w d s :
  represents (levels P) (message_levels P) s (final_state P) -> 0 < Zr d ->
  (forall a b, Zr (w a b) = f (verdict P Alice a) (verdict P Bob b) * Zr d) ->
  Qr (exact_mean (levels P) (message_levels P) w d s) = expected P f.
Proof.
  intros [Hscale Hs] Hd Hw. unfold exact_mean.
  rewrite Qr_div; rewrite !Qr_int, !Zr_mul; [ | auto using Rgt_not_eq, Rmult_gt_0_compat].
  rewrite weighed_sum_spec. unfold Rdiv. rewrite Rmult_comm.
  do 2 (rewrite <- sum_scale; apply sum_levels_ext; intros ? ?).
  rewrite <- !sum_scale. apply sum_levels_ext. intros m Hm. rewrite Hw, Hs by easy.
  parts. field. lra.
Qed.
