(** * Gaussian integers, and sparse linear and Hermitian forms with them as coefficients

    The variables are complex, and there is one for each [key]. *)

From Coq Require Import Bool Lra.
From PenTIPG Require Import ComplexDefinitions Sums Numbers ComplexNumbers Tables.

(** ** Gaussian integers *)

Definition gaussian := (bigZ * bigZ)%type.
Definition Gc (z : gaussian) : complex := {| re := Zr (fst z); im := Zr (snd z) |}.

Definition whole (a : bigZ) : gaussian := (a, 0%bigZ).
Definition conjugate (z : gaussian) : gaussian := (fst z, - snd z)%bigZ.
Definition Gplus (z w : gaussian) : gaussian := (fst z + fst w, snd z + snd w)%bigZ.

(** Most protocols are real, and then one product does the work of four. *)
Definition Gmult (z w : gaussian) : gaussian :=
  let (a, b) := z in
  let (c, d) := w in
  (if BigZ.eqb b 0 && BigZ.eqb d 0 then whole (a * c) else (a * c + - (b * d), a * d + b * c))%bigZ.

Lemma Gc_whole a : Gc (whole a) = of_real (Zr a).
Proof. unfold Gc. simpl. now rewrite Zr_0. Qed.

Lemma Gc_conjugate z : Gc (conjugate z) = Cconj (Gc z).
Proof. unfold Gc. simpl. now rewrite Zr_opp. Qed.

Lemma Gc_plus z w : Gc (Gplus z w) = (Gc z + Gc w)%C.
Proof. unfold Gc. simpl. now rewrite !Zr_add. Qed.

Lemma Gc_mult z w : Gc (Gmult z w) = (Gc z * Gc w)%C.
Proof.
  destruct z as [a b], w as [c d]. unfold Gmult, Gc.
  destruct andb eqn:Hreal; cbn [whole fst snd]; autorewrite with real; [comparisons | by_parts].
  replace (Zr b) with 0. replace (Zr d) with 0. by_parts.
Qed.

Definition vanishes (z : gaussian) : bool := BigZ.eqb (fst z) 0 && BigZ.eqb (snd z) 0.

Lemma vanishes_spec z : vanishes z = true -> Gc z = C0.
Proof. unfold vanishes. intros H. comparisons. now apply complex_eq. Qed.

(** ** Linear forms, in variables with keys of any type *)

Section Linear.
  Context {K : Type}.
  Implicit Types (r s : list (K * gaussian)) (x : K -> complex).

  Definition dot r x : complex := Csum (fun e => Gc (snd e) * x (fst e))%C r.
  Definition scaled (c : gaussian) r := map (fun e => (fst e, Gmult c (snd e))) r.

  Lemma dot_nil x : dot [] x = C0.
  Proof. reflexivity. Qed.

  Lemma dot_cons k c r x : dot ((k, c) :: r) x = (Gc c * x k + dot r x)%C.
  Proof. reflexivity. Qed.

  Lemma dot_scaled c r x : dot (scaled c r) x = (Gc c * dot r x)%C.
  Proof.
    induction r as [ | [k d] r IH]; cbn [scaled map]; [rewrite dot_nil; ring | ].
    fold (scaled c r). rewrite !dot_cons, IH, Gc_mult. cbn [fst snd]. ring.
  Qed.

  Lemma dot_merge order r s x :
    faithful order -> dot (merge order Gplus r s) x = (dot r x + dot s x)%C.
  Proof.
    intros H. apply complex_eq; apply sum_merge; try easy;
      intros; cbn [fst snd]; rewrite Gc_plus; parts; ring.
  Qed.

  Lemma dot_merge_all {B} order (part : B -> list (K * gaussian)) items x :
    faithful order ->
    dot (merge_all order Gplus part items) x = Csum (fun b => dot (part b) x) items.
  Proof.
    intros H. apply complex_eq; apply sum_merge_all; try easy;
      intros; cbn [fst snd]; rewrite Gc_plus; parts; ring.
  Qed.
End Linear.

Notation linear := (list (key * gaussian)).
Definition linear_plus : linear -> linear -> linear := merge key_order Gplus.

Lemma dot_plus r s x : dot (linear_plus r s) x = (dot r x + dot s x)%C.
Proof. apply dot_merge, key_order_faithful. Qed.

(** ** Hermitian forms

    A row (k, r) stands for the real part of conj (x k) * r x. The operations below keep a form
    triangular: a row has no key before its own, so it holds twice the matrix's other entries. *)

Definition form := list (key * linear).

Definition row_value (x : key -> complex) (row : key * linear) : R :=
  re (Cconj (x (fst row)) * dot (snd row) x).
Definition value (F : form) (x : key -> complex) : R := sum (row_value x) F.

Definition form_plus : form -> form -> form := merge key_order linear_plus.
Definition form_sum {B} : (B -> form) -> list B -> form := merge_all key_order linear_plus.
Definition form_scaled (c : bigZ) (F : form) : form :=
  map (fun row => (fst row, scaled (whole c) (snd row))) F.

Lemma value_nil x : value [] x = 0.
Proof. reflexivity. Qed.

Lemma value_cons k r F x : value ((k, r) :: F) x = re (Cconj (x k) * dot r x) + value F x.
Proof. reflexivity. Qed.

Lemma row_value_plus x k r s :
  row_value x (k, linear_plus r s) = row_value x (k, r) + row_value x (k, s).
Proof. unfold row_value. cbn [fst snd]. rewrite dot_plus. parts. ring. Qed.

Lemma value_plus F G x : value (form_plus F G) x = value F x + value G x.
Proof. apply sum_merge; [apply key_order_faithful | apply row_value_plus]. Qed.

Lemma value_sum {B} (part : B -> form) items x :
  value (form_sum part items) x = sum (fun b => value (part b) x) items.
Proof. apply sum_merge_all; [apply key_order_faithful | apply row_value_plus]. Qed.

Lemma value_scaled c F x : value (form_scaled c F) x = Zr c * value F x.
Proof.
  unfold value, form_scaled. rewrite sum_map, <- sum_scale. apply sum_ext. intros [k r] _.
  unfold row_value. cbn [fst snd]. rewrite dot_scaled, Gc_whole. parts. ring.
Qed.

(** The real part of conj (r x) * s x. *)
Fixpoint product (r : linear) : linear -> form :=
  match r with
  | [] => fun _ => []
  | (j, c) :: r' =>
      fix inner s :=
        match s with
        | [] => []
        | (k, d) :: s' =>
            match key_order j k with
            | Eq => (j, linear_plus (scaled (conjugate c) s) (scaled (conjugate d) r'))
                    :: product r' s'
            | Lt => (j, scaled (conjugate c) s) :: product r' s
            | Gt => (k, scaled (conjugate d) r) :: inner s'
            end
        end
  end.

Lemma value_product r x : forall s, value (product r s) x = re (Cconj (dot r x) * dot s x).
Proof.
  induction r as [ | [j c] r IHr]; intros s; [unfold value; simpl; ring | ].
  induction s as [ | [k d] s IHs]; [unfold value; simpl; ring | ].
  cbn [product] in *. destruct (key_order j k) eqn:E; [apply key_order_faithful in E as -> | | ];
    rewrite value_cons, ?IHr, ?IHs, ?dot_plus, !dot_scaled, !Gc_conjugate, !dot_cons; parts; ring.
Qed.

(** Minus the squared modulus of r x, in half the work of a [product]. *)
Fixpoint minus_square (r : linear) : form :=
  match r with
  | [] => []
  | (k, c) :: r =>
      let minus := Gmult (whole (- (1))) (conjugate c) in
      (k, (k, Gmult minus c) :: scaled (Gplus minus minus) r) :: minus_square r
  end.

Lemma value_minus_square r x : value (minus_square r) x = - abs2 (dot r x).
Proof.
  induction r as [ | [k c] r IH]; [unfold value, abs2; simpl; ring | ]. cbn [minus_square].
  rewrite value_cons, IH, !dot_cons, dot_scaled, Gc_plus, !Gc_mult, Gc_conjugate, Gc_whole.
  rewrite Zr_opp, Zr_1. parts. ring.
Qed.

(** The form F, with the linear form [rows k] in place of each variable k. *)
Definition substituted (rows : key -> linear) (F : form) : form :=
  let expand := merge_all key_order Gplus (fun e => scaled (snd e) (rows (fst e))) in
  form_sum (fun row => product (rows (fst row)) (expand (snd row))) F.

Lemma value_substituted rows F x : value (substituted rows F) x = value F (fun k => dot (rows k) x).
Proof.
  unfold substituted. rewrite value_sum. apply sum_ext. intros row _.
  rewrite value_product, dot_merge_all by apply key_order_faithful.
  unfold row_value. do 2 f_equal. apply Csum_ext. intros. apply dot_scaled.
Qed.

(** Drop what counts for nothing: zeros, the imaginary part of the diagonal, and empty rows. *)
Definition tidy_entry (k : key) (e : key * gaussian) : linear :=
  let c := if same_key (fst e) k then whole (fst (snd e)) else snd e in
  if vanishes c then [] else [(fst e, c)].

Definition tidy : form -> form :=
  flat_map (fun '(k, r) => match flat_map (tidy_entry k) r with [] => [] | r => [(k, r)] end).

Lemma row_value_entries x k r :
  row_value x (k, r) = sum (fun e => re (Cconj (x k) * (Gc (snd e) * x (fst e)))) r.
Proof. unfold row_value, dot. now rewrite <- Csum_scale. Qed.

Lemma value_tidy F x : value (tidy F) x = value F x.
Proof.
  unfold value, tidy. rewrite sum_flat_map. apply sum_ext. intros [k r] _.
  transitivity (row_value x (k, flat_map (tidy_entry k) r)).
  { destruct flat_map; [unfold row_value; simpl; ring | apply Rplus_0_r]. }
  rewrite !row_value_entries, sum_flat_map. apply sum_ext. intros [j c] _.
  unfold tidy_entry. cbn [fst snd]. set (kept := if same_key j k then _ else _).
  transitivity (re (Cconj (x k) * (Gc kept * x j))).
  - destruct vanishes eqn:E; [rewrite (vanishes_spec _ E); simpl; ring | apply Rplus_0_r].
  - unfold kept. destruct (same_key_spec j k) as [-> | ]; [simpl; ring | easy].
Qed.
