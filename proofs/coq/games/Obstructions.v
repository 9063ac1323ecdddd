(** * The checker for an obstruction, which speaks of all real weights on a grid *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums Validity Numbers.

(** ** Why a potential gives a bound *)

Section Potential.
  Variables (grid : list R) (F : point -> R) (low high : R).
  Hypothesis rows : forall y l, valid_line l -> 0 <= sum (fun e => F (fst e, y) * snd e) l.
  Hypothesis symmetric : forall x y, In x grid -> In y grid -> F (x, y) = F (y, x).
  Hypothesis range : forall x y, In x grid -> In y grid -> low <= F (x, y) <= high.

  Lemma pairing_shifted c h v :
    game h v -> on_grid grid v ->
    0 <= pairing (fun p => F p - c) h /\ 0 <= pairing (fun p => F p - c) v.
  Proof.
    intros [Hh Hv] Hgrid.
    assert (Hrows : forall f, horizontally_valid f -> 0 <= pairing (fun p => F p - c) f).
    { intros f. apply pairing_rows. intros y l Hl.
      rewrite (sum_ext _ (fun e => F (fst e, y) * snd e + - c * (let '(x, a) := e in a)))
        by (intros [x a] _; simpl; ring).
      rewrite sum_plus, sum_scale. fold (total l). generalize (rows y l Hl).
      destruct Hl as (_ & -> & _). lra. }
    split; [auto | ]. eapply Rle_trans; [apply (Hrows _ Hv) | apply Req_le].
    unfold pairing, transpose. rewrite sum_map. apply sum_ext.
    intros [[x y] w] [Hx Hy]%Hgrid. simpl. now rewrite symmetric.
  Qed.

  Theorem potential_bound L beta alpha bound :
    In L grid -> In (L + 1) grid -> In beta grid -> In alpha grid -> low < high ->
    bound * (high - low) <= 2 * (F (L, L + 1) - F (beta, alpha)) ->
    epsilon_at_least L (beta, alpha) grid bound.
  Proof.
    intros HL HL1 Hbeta Halpha Hspread Hbound h v Hgame Hh Hv. unfold epsilon_approx.
    destruct (pairing_shifted ((low + high) / 2) h v Hgame Hv) as [Ph Pv].
    set (G := fun p => F p - (low + high) / 2) in *. set (r := h ++ v ++ _).
    assert (Hupper : pairing G r <= (high - low) / 2 * norm r).
    { apply pairing_le_norm. intros [x y] ([q w] & E & Hin)%in_map_iff. simpl in E. subst q.
      assert (In x grid /\ In y grid) as [Hx Hy].
      { unfold r in Hin. rewrite !in_app_iff in Hin.
        destruct Hin as [Hin | [Hin | [[[= <- <-] | [[= <- <-] | []]] | [[= <- <-] | []]]]]; eauto. }
      apply Rabs_le. unfold G. generalize (range x y Hx Hy). lra. }
    assert (Hlower : F (L, L + 1) - F (beta, alpha) <= pairing G r).
    { unfold r. rewrite !pairing_app. unfold pairing at 3 4. simpl. unfold G at 3 4 5.
      rewrite (symmetric (L + 1) L) by easy. lra. }
    nra.
  Qed.
End Potential.

(** ** Potentials from atoms *)

(** [Pole lambda u] is -u/(lambda + x), and [Slope u] is u x. *)
Inductive atom := Pole (lambda u : bigQ) | Slope (u : bigQ).

(** The row (constant + atoms) / divisor. A common divisor keeps the numbers short. *)
Record row_data := Row { divisor : bigQ; constant : bigQ; atoms : list atom }.

Definition real_atom (x : R) (a : atom) : R :=
  match a with Pole lambda u => - Qr u / (Qr lambda + x) | Slope u => Qr u * x end.
Definition real_row (r : row_data) (x : R) : R :=
  (Qr (constant r) + sum (real_atom x) (atoms r)) / Qr (divisor r).

Definition atom_at (x : bigQ) (a : atom) : bigQ :=
  match a with Pole lambda u => - u / (lambda + x) | Slope u => u * x end%bigQ.
Definition row_at (r : row_data) (x : bigQ) : bigQ :=
  ((constant r + fold_right (fun a s => atom_at x a + s) 0 (atoms r)) / divisor r)%bigQ.

Definition check_atom (a : atom) : bool :=
  match a with Pole lambda u => less 0 lambda && at_most 0 u | Slope u => at_most 0 u end.
Definition check_row (r : row_data) : bool := less 0 (divisor r) && forallb check_atom (atoms r).

Lemma row_at_spec r x : check_row r = true -> 0 <= Qr x -> Qr (row_at r x) = real_row r (Qr x).
Proof.
  intros [Hdivisor Hatoms]%andb_prop Hx. comparisons. unfold row_at, real_row.
  rewrite Qr_div, Qr_add by lra. do 2 f_equal.
  induction (atoms r) as [ | a l IH]; simpl in *; [apply Qr_0 | ].
  apply andb_prop in Hatoms as [Ha Hl]. rewrite Qr_add, IH by easy. f_equal.
  destruct a; simpl in *; [ | apply Qr_mul]. comparisons.
  rewrite Qr_div, Qr_opp, Qr_add; [easy | ]. rewrite Qr_add. lra.
Qed.

Lemma row_pairs_nonneg r l :
  check_row r = true -> valid_line l -> 0 <= sum (fun e => real_row r (fst e) * snd e) l.
Proof.
  intros [Hdivisor Hatoms]%andb_prop (_ & Htotal & Hprofile & Hmoment). comparisons.
  rewrite (sum_ext _ (fun e => / Qr (divisor r) *
             (Qr (constant r) * (let '(x, a) := e in a) + sum (real_atom (fst e)) (atoms r) * snd e)))
    by (intros [x a] _; unfold real_row; simpl; field; lra).
  rewrite sum_scale, sum_plus, sum_scale. fold (total l). rewrite Htotal, Rmult_0_r, Rplus_0_l.
  apply Rmult_le_pos; [now apply Rlt_le, Rinv_0_lt_compat | ].
  induction (atoms r) as [ | a rest IH]; simpl in *; [apply sum_nonneg; intros; lra | ].
  apply andb_prop in Hatoms as [Ha Hrest].
  erewrite sum_ext by (intros; apply Rmult_plus_distr_r). rewrite sum_plus.
  apply Rplus_le_le_0_compat; [ | auto]. destruct a as [lambda u | u]; simpl in *; comparisons.
  - apply Rle_trans with (Qr u * profile l (Qr lambda)); [apply Rmult_le_pos; auto | ].
    unfold profile. rewrite <- sum_scale. apply sum_le. intros [x a] _. simpl. lra.
  - apply Rle_trans with (Qr u * moment l); [now apply Rmult_le_pos | ].
    unfold moment. rewrite <- sum_scale. apply sum_le. intros [x a] _. simpl. lra.
Qed.

(** ** The checker *)

(** Each grid value with its row. *)
Definition table := list (bigQ * row_data).

Fixpoint potential (t : table) (p : point) : R :=
  match t with
  | [] => 0
  | (y, r) :: t => if Req_EM_T (Qr y) (snd p) then real_row r (fst p) else potential t p
  end.

Fixpoint potential_at (t : table) (x y : bigQ) : bigQ :=
  match t with
  | [] => 0%bigQ
  | (y', r) :: t => if equal y' y then row_at r x else potential_at t x y
  end.

Lemma potential_at_spec t x y :
  forallb (fun e => check_row (snd e)) t = true -> 0 <= Qr x ->
  Qr (potential_at t x y) = potential t (Qr x, Qr y).
Proof.
  intros H Hx. induction t as [ | [y' r] t IH]; simpl in *; [apply Qr_0 | ]. conjuncts.
  destruct (equal_iff y' y), (equal y' y), Req_EM_T; auto using row_at_spec; intuition easy.
Qed.

Lemma potential_rows t y l :
  forallb (fun e => check_row (snd e)) t = true -> valid_line l ->
  0 <= sum (fun e => potential t (fst e, y) * snd e) l.
Proof.
  intros H Hl. induction t as [ | [y' r] t IH]; simpl in *; [apply sum_nonneg; intros; lra | ].
  conjuncts. destruct Req_EM_T; auto using row_pairs_nonneg.
Qed.

Definition check_obstruction (rows : list row_data) (L beta alpha : bigQ) (grid : list bigQ)
    (bound : bigQ) : bool :=
  let t := combine grid rows in
  let F := potential_at t in
  let pairs := map (fun p => (F (fst p) (snd p), F (snd p) (fst p))) (list_prod grid grid) in
  let at_start := F L (L + 1)%bigQ in
  let low := fold_right BigQ.min at_start (map fst pairs) in
  let high := fold_right BigQ.max at_start (map fst pairs) in
  forallb (fun e => check_row (snd e)) t && forallb (at_most 0) grid
  && forallb (fun x => existsb (equal x) grid) [L; (L + 1)%bigQ; beta; alpha]
  && forallb (fun e => equal (fst e) (snd e) && at_most low (fst e) && at_most (fst e) high)%bool pairs
  && less low high
  && at_most (bound * (high - low)) (BigQ.Qz 2 * (at_start - F beta alpha)).

Theorem check_obstruction_sound rows L beta alpha grid bound :
  check_obstruction rows L beta alpha grid bound = true ->
  epsilon_at_least (Qr L) (Qr beta, Qr alpha) (map Qr grid) (Qr bound).
Proof.
  unfold check_obstruction. generalize (combine grid rows). intros t.
  set (low := fold_right BigQ.min _ _). set (high := fold_right BigQ.max _ _). clearbody low high.
  intros [[[[[Hrows Hgrid]%andb_prop Hhas]%andb_prop Hpairs]%andb_prop Hspread%less_iff]%andb_prop
            Hbound%at_most_iff]%andb_prop.
  rewrite forallb_forall in Hgrid, Hhas, Hpairs.
  assert (Hspec : forall x y, In (Qr x) (map Qr grid) ->
                              Qr (potential_at t x y) = potential t (Qr x, Qr y)).
  { intros x y (x' & E & Hx%Hgrid%at_most_iff)%in_map_iff.
    apply potential_at_spec; [easy | now rewrite <- E, <- Qr_0]. }
  assert (Hin : forall x, In x [L; (L + 1)%bigQ; beta; alpha] -> In (Qr x) (map Qr grid)).
  { intros x (x' & Hx' & ->%equal_iff)%Hhas%existsb_exists. now apply in_map. }
  assert (Hvalues : forall x y, In x (map Qr grid) -> In y (map Qr grid) ->
            potential t (x, y) = potential t (y, x) /\ Qr low <= potential t (x, y) <= Qr high).
  { intros ? ? (x & <- & Hx)%in_map_iff (y & <- & Hy)%in_map_iff.
    rewrite <- !Hspec by now apply in_map.
    specialize (Hpairs _ (in_map _ _ _ (in_prod _ _ _ _ Hx Hy))). cbn [fst snd] in Hpairs.
    now comparisons. }
  apply (potential_bound _ (potential t) (Qr low) (Qr high));
    try (intros; now apply Hvalues); auto using potential_rows with datatypes.
  - rewrite <- Qr_1, <- Qr_add. auto with datatypes.
  - rewrite !Qr_mul, !Qr_sub, !Hspec, Qr_add, Qr_1, Qr_int, Zr_2 in Hbound; auto with datatypes.
Qed.
