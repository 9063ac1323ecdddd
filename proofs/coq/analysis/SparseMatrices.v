(** * Sparse matrices of Gaussian integers, and the operators that they stand for *)

From Coq Require Import Bool NArith Lra Lia.
From PenTIPG Require Import AnalysisDefinitions Sums Enumerations Numbers ComplexNumbers.
From PenTIPG Require Import Tables SparseForms.
Import Complex Analysis.

(** An element has the key of its row, the key of its column, and a coefficient. *)
Definition element := (key * (key * gaussian))%type.
Definition sparse_matrix := list element.

Definition act (A : sparse_matrix) (x : key -> complex) (k : key) : complex :=
  Csum (fun e => if same_key (fst e) k then Gc (snd (snd e)) * x (fst (snd e)) else C0)%C A.

Lemma Csum_map {A B} (g : A -> B) f l : Csum f (map g l) = Csum (fun a => f (g a)) l.
Proof. apply complex_eq; cbn [Csum re im]; now rewrite sum_map. Qed.

Lemma Csum_filter {A} (test : A -> bool) f l :
  Csum f (filter test l) = Csum (fun a => if test a then f a else C0) l.
Proof.
  apply complex_eq; cbn [Csum re im]; rewrite sum_filter; apply sum_ext; intros; now destruct test.
Qed.

Definition row_of (A : sparse_matrix) : key -> linear :=
  let find := finder fst A in fun k => map snd (find k).

Lemma dot_row_of A k x : dot (row_of A k) x = act A x k.
Proof. unfold row_of, dot. now rewrite finder_spec, Csum_map, Csum_filter. Qed.

(** ** Products *)

Definition flattened : list (key * linear) -> sparse_matrix :=
  flat_map (fun '(k, r) => map (pair k) (filter (fun e => negb (vanishes (snd e))) r)).

Definition act_rows (F : list (key * linear)) (x : key -> complex) (k : key) : complex :=
  Csum (fun row => if same_key (fst row) k then dot (snd row) x else C0) F.

Lemma act_flattened F x k : act (flattened F) x k = act_rows F x k.
Proof.
  unfold act, act_rows. induction F as [ | [j r] F IH]; [easy | ]. cbn [flattened flat_map].
  rewrite Csum_app, Csum_cons, Csum_map, Csum_filter. f_equal; [ | exact IH]. cbn [fst snd].
  destruct (same_key j k); [apply Csum_ext | apply Csum_zero]; intros e _;
    destruct vanishes eqn:E; try easy. rewrite (vanishes_spec _ E). simpl. ring.
Qed.

Lemma act_rows_sum {B} (part : B -> form) items x k :
  act_rows (form_sum part items) x k = Csum (fun b => act_rows (part b) x k) items.
Proof.
  apply complex_eq; apply sum_merge_all; try apply key_order_faithful;
    intros; cbn [fst snd]; destruct same_key; rewrite ?dot_plus; parts; ring.
Qed.

(** A times the matrix with these rows. *)
Definition compose (A : sparse_matrix) (rows : key -> linear) : sparse_matrix :=
  flattened (form_sum (fun '(k, (j, c)) => [(k, scaled c (rows j))]) A).

Lemma act_compose A rows x k : act (compose A rows) x k = act A (fun j => dot (rows j) x) k.
Proof.
  unfold compose. rewrite act_flattened, act_rows_sum. apply Csum_ext. intros [i [j c]] _.
  unfold act_rows. rewrite Csum_cons, Csum_nil. cbn [fst snd]. rewrite dot_scaled. ring.
Qed.

(** The elements, sorted into rows. *)
Definition grouped : sparse_matrix -> form := form_sum (fun e : element => [(fst e, [snd e])]).

Lemma act_grouped A x k : act_rows (grouped A) x k = act A x k.
Proof.
  unfold grouped. rewrite act_rows_sum. apply Csum_ext. intros [i [j c]] _.
  unfold act_rows. rewrite Csum_cons, Csum_nil. cbn [fst snd]. rewrite dot_cons, dot_nil.
  destruct same_key; ring.
Qed.

(** ** Keys and levels *)

Definition key_at (i m : nat) : key := (N.of_nat i, N.of_nat m).
Definition at_key (v : vector) (k : key) : complex := v (N.to_nat (fst k)) (N.to_nat (snd k)).

Lemma at_key_at v i m : at_key v (key_at i m) = v i m.
Proof. unfold at_key. simpl. now rewrite !Nat2N.id. Qed.

Lemma same_key_at k i m :
  same_key k (key_at i m) = (N.to_nat (fst k) =? i)%nat && (N.to_nat (snd k) =? m)%nat.
Proof.
  apply eq_true_iff_eq. unfold same_key. simpl. rewrite !andb_true_iff, !N.eqb_eq, !Nat.eqb_eq. lia.
Qed.

Definition in_range (n M : nat) : key -> bool :=
  let sizes := key_at n M in fun k => (fst k <? fst sizes)%N && (snd k <? snd sizes)%N.

Lemma in_range_spec n M k :
  in_range n M k = true -> exists i m, (i < n)%nat /\ (m < M)%nat /\ k = key_at i m.
Proof.
  intros [Hi%N.ltb_lt Hm%N.ltb_lt]%andb_prop. exists (N.to_nat (fst k)), (N.to_nat (snd k)).
  unfold key_at in *. rewrite !N2Nat.id. destruct k. simpl in *. repeat split; lia.
Qed.

Lemma same_key_levels i m j k : same_key (key_at i m) (key_at j k) = (i =? j)%nat && (m =? k)%nat.
Proof. rewrite same_key_at. simpl. now rewrite !Nat2N.id. Qed.

(** A sum over all levels, of which one key picks out a single term. *)
Lemma sum_at_key n M k (f : key -> R) :
  in_range n M k = true ->
  \sum_(i < n) \sum_(m < M) (if same_key k (key_at i m) then f (key_at i m) else 0) = f k.
Proof.
  intros (i & m & Hi & Hm & ->)%in_range_spec. rewrite (sum_at_level i), (sum_at_level m); try easy.
  - now rewrite same_key_levels, !Nat.eqb_refl.
  - intros j Hj%not_eq_sym%Nat.eqb_neq. now rewrite same_key_levels, Hj, andb_false_r.
  - intros j Hj%not_eq_sym%Nat.eqb_neq. apply sum_zero. intros. now rewrite same_key_levels, Hj.
Qed.

Lemma sum_if_key n M k (f : key -> R) :
  \sum_(i < n) \sum_(m < M) (if same_key k (key_at i m) then f (key_at i m) else 0)
  = if in_range n M k then f k else 0.
Proof.
  destruct in_range eqn:E; [now apply sum_at_key | ]. apply sum_zero. intros i Hi%in_levels.
  apply sum_zero. intros m Hm%in_levels.
  destruct (same_key_spec k (key_at i m)) as [-> | ]; [ | easy].
  apply andb_false_iff in E as [E%N.ltb_ge | E%N.ltb_ge]; simpl in E; lia.
Qed.

Lemma Csum_at_key n M k (f : key -> complex) :
  in_range n M k = true ->
  \csum_(i < n) \csum_(m < M) (if same_key k (key_at i m) then f (key_at i m) else C0) = f k.
Proof.
  intros H. apply complex_eq;
    [rewrite <- (sum_at_key n M k (fun k => re (f k)) H)
    | rewrite <- (sum_at_key n M k (fun k => im (f k)) H)];
    do 2 (apply sum_ext; intros ? _); now destruct same_key.
Qed.

(** ** The matrix of a table, without its denominator *)

Definition element_of (e : table_entry) : element :=
  ((own_out e, message_out e),
   ((own_in e, message_in e), (BigZ.of_Z (real_part e), BigZ.of_Z (imaginary_part e)))).
Definition elements (T : table) : sparse_matrix := map element_of (entries T).
Definition scale_of (T : table) : bigZ := BigZ.of_Z (denominator T).

Definition fits (n M : nat) (T : table) : bool :=
  let inside := in_range n M in
  (0 <? denominator T)%Z
  && forallb (fun e => inside (own_out e, message_out e) && inside (own_in e, message_in e))
       (entries T).

Lemma fits_scale n M T : fits n M T = true -> 0 < Zr (scale_of T).
Proof. intros [H%Z.ltb_lt%IZR_lt _]%andb_prop. unfold scale_of. now rewrite Zr_of_Z. Qed.

Lemma fits_elements n M T e :
  fits n M T = true -> In e (elements T) ->
  in_range n M (fst e) = true /\ in_range n M (fst (snd e)) = true.
Proof.
  intros [_ H]%andb_prop (d & <- & Hd)%in_map_iff. rewrite forallb_forall in H.
  exact (andb_prop _ _ (H d Hd)).
Qed.

Lemma operator_by_elements T i m j k :
  operator_of T i m j k =
  Csum (fun e : element =>
          if same_key (fst e) (key_at i m) && same_key (fst (snd e)) (key_at j k)
          then of_real (/ Zr (scale_of T)) * Gc (snd (snd e)) else C0)%C (elements T).
Proof.
  unfold elements, scale_of. rewrite Csum_map.
  apply complex_eq; apply sum_ext; intros e _; unfold at_place;
    rewrite !same_key_at, andb_assoc; cbn [element_of fst snd];
    (destruct andb; [simpl; rewrite !Zr_of_Z; unfold Rdiv; ring | easy]).
Qed.

(** The vector v is x over the denominator d, on the levels that exist. *)
Definition stands_for (n M : nat) (x : key -> complex) (d : R) (v : vector) : Prop :=
  forall i m, (i < n)%nat -> (m < M)%nat -> x (key_at i m) = (of_real d * v i m)%C.

Theorem act_image n M T x d v :
  fits n M T = true -> stands_for n M x d v ->
  stands_for n M (act (elements T) x) (Zr (scale_of T) * d) (image n M (operator_of T) v).
Proof.
  intros Hfits Hx i m _ _. assert (Hscale := fits_scale _ _ _ Hfits).
  set (term (e : element) c :=
    if same_key (fst e) (key_at i m) then (Gc (snd (snd e)) * x c)%C else C0).
  transitivity (\csum_(j < n) \csum_(k < M)
    Csum (fun e => if same_key (fst (snd e)) (key_at j k) then term e (key_at j k) else C0)
      (elements T)).
  - erewrite (Csum_ext _ _ (seq 0 n)) by (intros; apply Csum_swap). rewrite Csum_swap.
    apply Csum_ext. intros e He. rewrite Csum_at_key; [easy | now apply (fits_elements n M T)].
  - unfold image. do 2 (rewrite <- Csum_scale; apply Csum_levels_ext; intros ? ?).
    rewrite operator_by_elements, <- Csum_scale_right, <- Csum_scale. apply Csum_ext. intros e _.
    unfold term. rewrite Hx by easy. do 2 destruct same_key; cbn [andb]; try ring.
    apply complex_eq; parts; field; lra.
Qed.
