(** * A checker that a sparse Hermitian form is never negative

    The form falls into blocks that share no variable. A block is first tried by a rounded Cholesky
    factorisation, whose numbers stay short. That needs a margin, so a singular block goes on to
    exact elimination. Both only subtract squares, and no proof depends on which squares. *)

From Coq Require Import Bool Lra FMapPositive.
From PenTIPG Require Import ComplexDefinitions Sums Numbers ComplexNumbers Tables SparseForms.

Definition never_negative (F : form) : Prop := forall x, 0 <= value F x.

Definition less_square (F : form) (r : linear) : form := form_plus F (minus_square r).

Lemma less_square_le F r x : value (less_square F r) x <= value F x.
Proof.
  unfold less_square. rewrite value_plus, value_minus_square.
  generalize (abs2_nonneg (dot r x)). lra.
Qed.

Definition divided (d : bigZ) : linear -> linear :=
  map (fun '(k, (a, b)) => (k, (BigZ.quot a d, BigZ.quot b d))).

(** A triangular row begins with its diagonal entry. *)
Definition pivot (r : linear) : bigZ := match r with (_, (a, _)) :: _ => a | [] => 0%bigZ end.

(** ** Exact elimination

    Each step divides by the pivot before it, as in Bareiss's elimination. That the division is
    exact is checked, and not proved. It needs even entries off the diagonal. *)

Fixpoint eliminate (fuel : nat) (previous : bigZ) (F : form) : bool :=
  match F, fuel with
  | [], _ => true
  | _, O => false
  | (k, r) :: _, S fuel =>
      let a := pivot r in
      let rest := tidy (less_square (form_scaled a F) ((k, whole a) :: divided 2 (tl r))) in
      let reduced := map (fun row => (fst row, divided previous (snd row))) rest in
      match BigZ.ltb 0 a, tidy (form_plus rest (form_scaled (- previous) reduced)) with
      | true, [] => eliminate fuel a reduced
      | _, _ => false
      end
  end.

Lemma eliminate_sound fuel :
  forall previous F, 0 < Zr previous -> eliminate fuel previous F = true -> never_negative F.
Proof.
  induction fuel as [ | fuel IH]; intros previous [ | [k r] F] Hprevious H x;
    try apply Rle_refl; [easy | ].
  cbn [eliminate] in H. destruct BigZ.ltb eqn:Ha; [comparisons | easy].
  destruct (tidy (form_plus _ _)) eqn:Hexact; [ | easy].
  apply (f_equal (fun G => value G x)) in Hexact.
  rewrite value_tidy, value_plus, value_scaled, value_tidy, value_nil, Zr_opp in Hexact.
  apply (Rmult_le_reg_l _ _ _ Ha). rewrite <- value_scaled.
  refine (Rle_trans _ _ _ _ (less_square_le _ ((k, whole (pivot r)) :: divided 2 (tl r)) _)).
  generalize (Rmult_le_pos _ _ (Rlt_le _ _ Hprevious) (IH _ _ Ha H x)). lra.
Qed.

Definition check_exactly (F : form) : bool := eliminate (length F) 1 (form_scaled 2 F).

Lemma check_exactly_sound F : check_exactly F = true -> never_negative F.
Proof.
  intros H%eliminate_sound x; [ | rewrite Zr_1; lra].
  specialize (H x). rewrite value_scaled, Zr_2 in H. lra.
Qed.

(** ** Diagonal dominance *)

(** Weights w with the sum of w k * |x k| ^ 2 at most twice this entry's term. *)
Definition entry_floor (k : key) (e : key * gaussian) : list (key * bigZ) :=
  let '(j, (a, b)) := e in
  let loss := (- (BigZ.abs a + BigZ.abs b))%bigZ in
  if same_key j k then [(k, (a + a)%bigZ)] else [(k, loss); (j, loss)].

Definition dominant (F : form) : bool :=
  let row_floor (row : key * linear) :=
    merge_all key_order BigZ.add (entry_floor (fst row)) (snd row) in
  forallb (fun e => BigZ.leb 0 (snd e)) (merge_all key_order BigZ.add row_floor F).

Lemma cross_term_floor a u v : - Rabs a * (u ^ 2 + v ^ 2) <= 2 * a * u * v.
Proof.
  generalize (pow2_ge_0 (u + v)) (pow2_ge_0 (u - v)). unfold Rabs. destruct Rcase_abs; nra.
Qed.

Lemma dominant_sound F : dominant F = true -> never_negative F.
Proof.
  unfold dominant. rewrite forallb_forall. set (floor := merge_all _ _ _ F). intros H x.
  set (worth (e : key * bigZ) := Zr (snd e) * abs2 (x (fst e))).
  assert (Hadd : forall k a b, worth (k, (a + b)%bigZ) = worth (k, a) + worth (k, b)).
  { intros. unfold worth. cbn [fst snd]. rewrite Zr_add. ring. }
  enough (0 <= sum worth floor <= 2 * value F x) by lra. split.
  - apply sum_nonneg. intros e He%H. comparisons. now apply Rmult_le_pos, abs2_nonneg.
  - unfold floor, value. rewrite (sum_merge_all _ _ _ key_order_faithful Hadd), <- sum_scale.
    apply sum_le. intros [k r] _.
    rewrite (sum_merge_all _ _ _ key_order_faithful Hadd), row_value_entries, <- sum_scale.
    apply sum_le. intros [j [a b]] _. unfold entry_floor, worth, abs2. cbn [fst snd].
    destruct (same_key_spec j k) as [-> | _]; simpl; autorewrite with real; [lra | ].
    generalize (cross_term_floor (Zr a) (re (x k)) (re (x j))).
    generalize (cross_term_floor (Zr a) (im (x k)) (im (x j))).
    generalize (cross_term_floor (Zr b) (im (x k)) (re (x j))).
    generalize (cross_term_floor (Zr b) (re (x k)) (- im (x j))). lra.
Qed.

(** ** Rounded elimination

    Each step leaves [margin] on the diagonal, and beside it rounding errors of the size of the
    pivot's root. What is left in the end must be diagonally dominant. *)

Fixpoint leftover (fuel : nat) (margin : bigZ) (F : form) : form :=
  match F, fuel with
  | (k, r) :: _, S fuel =>
      let root := BigZ.sqrt (pivot r - margin) in
      if BigZ.ltb 0 root then
        match less_square F ((k, whole root) :: divided (2 * root) (tl r)) with
        | errors :: rest => errors :: leftover fuel margin rest
        | [] => []
        end
      else F
  | _, _ => F
  end.

Lemma leftover_le margin x fuel : forall F, value (leftover fuel margin F) x <= value F x.
Proof.
  induction fuel as [ | fuel IH]; intros [ | [k r] F]; try apply Rle_refl. cbn [leftover].
  destruct BigZ.ltb; [ | apply Rle_refl]. set (square := _ :: divided _ _).
  refine (Rle_trans _ _ _ _ (less_square_le _ square x)).
  destruct less_square; [apply Rle_refl | apply Rplus_le_compat_l, IH].
Qed.

Definition greatest_pivot : form -> bigZ :=
  fold_right (fun row => BigZ.max (pivot (snd row))) 0%bigZ.

(** A row's errors come from its own pivot and from those before it, and no pivot exceeds the
    greatest diagonal entry. The factor 8 covers both parts of an error, and the doubling. *)
Definition error_factor (F : form) : bigZ := (8 * BigZ.of_Z (Z.of_nat (length F)))%bigZ.

(** Magnifying the form makes the errors smaller in proportion, by the root of the factor. *)
Definition check_rounded (magnification : bigZ) (F : form) : bool :=
  let G := form_scaled magnification F in
  let margin := (error_factor G * BigZ.sqrt (greatest_pivot G))%bigZ in
  BigZ.ltb 0 magnification && dominant (leftover (length G) margin G).

Lemma check_rounded_sound magnification F :
  check_rounded magnification F = true -> never_negative F.
Proof.
  intros [Hpositive H%dominant_sound]%andb_prop x. comparisons.
  generalize (Rle_trans _ _ _ (H x) (leftover_le _ _ _ _)). rewrite value_scaled. nra.
Qed.

(** The first is enough for the margins that a solver leaves. The second makes the numbers twice as
    long, and is enough if no eigenvalue is below 1. *)
Definition coarse : bigZ := Eval vm_compute in (2 ^ 128)%bigZ.
Definition fine (F : form) : bigZ := (BigZ.square (2 * error_factor F) * greatest_pivot F)%bigZ.

(** ** Blocks, by union and find. Any grouping of the rows would be sound. *)

Fixpoint leader (fuel : nat) (links : PositiveMap.t positive) (p : positive) : positive :=
  match fuel, PositiveMap.find p links with S fuel, Some q => leader fuel links q | _, _ => p end.

Definition blocks (F : form) : list (positive * form) :=
  let fuel := length F in
  let join k links (e : key * gaussian) :=
    let p := leader fuel links (slot k) in
    let q := leader fuel links (slot (fst e)) in
    if Pos.eqb p q then links else PositiveMap.add (Pos.max p q) (Pos.min p q) links in
  let links :=
    fold_left (fun links '(k, r) => fold_left (join k) r links) F (PositiveMap.empty _) in
  merge_all Pos.compare (@app _) (fun row => [(leader fuel links (slot (fst row)), [row])]) F.

Lemma value_blocks F x : sum (fun block => value (snd block) x) (blocks F) = value F x.
Proof.
  unfold blocks. rewrite sum_merge_all; [ | exact Pos.compare_eq | intros; apply sum_app].
  apply sum_ext. intros. simpl. ring.
Qed.

Definition check_block (F : form) : bool :=
  if dominant F then true
  else if check_rounded coarse F then true
  else if check_rounded (fine F) F then true
  else check_exactly F.

Definition check_never_negative (F : form) : bool :=
  forallb (fun block => check_block (snd block)) (blocks (tidy F)).

Theorem check_never_negative_sound F : check_never_negative F = true -> never_negative F.
Proof.
  unfold check_never_negative. rewrite forallb_forall. intros H x.
  rewrite <- value_tidy, <- value_blocks. apply sum_nonneg. intros block Hblock%H.
  unfold check_block in Hblock. destruct dominant eqn:?; [now apply dominant_sound | ].
  destruct (check_rounded coarse) eqn:Hcoarse; [exact (check_rounded_sound _ _ Hcoarse x) | ].
  destruct (check_rounded (fine _)) eqn:Hfine; [exact (check_rounded_sound _ _ Hfine x) | ].
  now apply check_exactly_sound.
Qed.
