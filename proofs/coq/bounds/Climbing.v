(** * Functions that no valid line lowers, and functions that only the lines in a window can lower

    This is the first file of the lower bounds. The library's index gives the reading order. *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums Validity Definition32.

(** ** On a line *)

Definition along (f : R -> R) (l : line) : R := sum (fun e => f (fst e) * snd e) l.

(** f climbs if no valid line lowers its mean. These are the operator monotone functions. *)
Definition climbs (f : R -> R) : Prop := forall l, valid_line l -> 0 <= along f l.

Lemma climbs_ext f g : climbs f -> (forall x, 0 <= x -> f x = g x) -> climbs g.
Proof.
  intros Hf E l Hl. eapply Rle_trans; [apply (Hf l Hl) | apply Req_le, sum_ext].
  intros [x a] Hin. simpl. rewrite E; [easy | exact (proj1 Hl _ _ Hin)].
Qed.

Lemma climbs_plus f g : climbs f -> climbs g -> climbs (fun x => f x + g x).
Proof.
  intros Hf Hg l Hl. unfold along. erewrite sum_ext by (intros; apply Rmult_plus_distr_r).
  rewrite sum_plus. apply Rplus_le_le_0_compat; [apply (Hf l Hl) | apply (Hg l Hl)].
Qed.

(** The three conditions of a valid line, one for each summand. *)
Lemma climbs_basic a u s k :
  0 < a -> 0 <= u -> 0 <= s -> climbs (fun x => - u / (a + x) + s * x + k).
Proof.
  intros Ha Hu Hs l (_ & Htotal & Hprofile & Hmoment).
  replace (along _ l) with (u * profile l a + s * moment l + k * total l).
  - rewrite Htotal.
    generalize (Rmult_le_pos _ _ Hu (Hprofile a Ha)) (Rmult_le_pos _ _ Hs Hmoment). lra.
  - unfold profile, moment, total. rewrite <- !sum_scale, <- !sum_plus. apply sum_ext.
    intros [x w] _. simpl. unfold Rdiv. ring.
Qed.

Lemma climbs_affine s k : 0 <= s -> climbs (fun x => s * x + k).
Proof. intros. eapply climbs_ext; [apply (climbs_basic 1 0 s k) | intros; simpl]; lra. Qed.

Lemma climbs_constant k : climbs (fun _ => k).
Proof. eapply climbs_ext; [apply (climbs_affine 0 k) | intros; simpl]; lra. Qed.

Lemma climbs_sum {A} (f : A -> R -> R) l :
  (forall a, In a l -> climbs (f a)) -> climbs (fun x => sum (fun a => f a x) l).
Proof.
  induction l; simpl; intros H; [apply climbs_constant | apply climbs_plus; auto].
Qed.

(** To raise a point is a valid line, so a function that climbs does not decrease. *)
Lemma climbs_rises f x x' : climbs f -> 0 <= x -> x <= x' -> f x <= f x'.
Proof.
  intros Hf Hx Hle. enough (Hl : valid_line [(x, -1); (x', 1)]).
  { specialize (Hf _ Hl). unfold along in Hf. simpl in Hf. lra. }
  unfold valid_line, total, profile, moment. simpl. repeat split; try lra.
  - intros ? ? [[= <- _] | [[= <- _] | []]]; lra.
  - intros t Ht. assert (/ (t + x') <= / (t + x)) by (apply Rinv_le_contravar; lra). lra.
Qed.

(** ** On the plane *)

Definition symmetric (F : point -> R) : Prop := forall p, F (mirror p) = F p.
Definition rows_climb (F : point -> R) : Prop := forall y, 0 <= y -> climbs (fun x => F (x, y)).
Definition in_quadrant (p : point) : Prop := 0 <= fst p /\ 0 <= snd p.

Lemma pairing_ext F G f : (forall p, F p = G p) -> pairing F f = pairing G f.
Proof. intros E. apply sum_ext. intros. now rewrite E. Qed.

Lemma pairing_scale k F f : pairing (fun p => k * F p) f = k * pairing F f.
Proof. unfold pairing. induction f; simpl; [ | rewrite IHf]; ring. Qed.

Lemma pairing_minus F G f : pairing (fun p => F p - G p) f = pairing F f - pairing G f.
Proof. unfold pairing. induction f; simpl; [ | rewrite IHf]; ring. Qed.

Lemma pairing_transpose F f : pairing F (transpose f) = pairing (fun p => F (mirror p)) f.
Proof. unfold pairing, transpose. rewrite sum_map. apply sum_ext. now intros [[x y] w]. Qed.

Lemma pairing_symmetric F f : symmetric F -> pairing F (transpose f) = pairing F f.
Proof. intros H. rewrite pairing_transpose. apply pairing_ext, H. Qed.

Lemma pairing_start F L : symmetric F -> pairing F (start L) = F (L, L + 1).
Proof. intros H. generalize (H (L, L + 1)). unfold pairing, mirror. simpl. lra. Qed.

Lemma horizontal_quadrant f p : horizontally_valid f -> In p (map fst f) -> in_quadrant p.
Proof.
  intros [Hy Hrows] ([[x y] w] & <- & Hin)%in_map_iff. split; simpl; [ | eauto].
  apply (proj1 (Hrows y) x w), in_flat_map. exists (x, y, w). split; [easy | ].
  destruct Req_EM_T; [now left | easy].
Qed.

Lemma vertical_quadrant f p : vertically_valid f -> In p (map fst f) -> in_quadrant p.
Proof.
  intros Hf ([[x y] w] & <- & Hin)%in_map_iff. apply and_comm, (horizontal_quadrant _ (y, x) Hf).
  unfold transpose. rewrite map_map. apply in_map_iff. now exists (x, y, w).
Qed.

Lemma horizontal_climbs F f : rows_climb F -> horizontally_valid f -> 0 <= pairing F f.
Proof.
  intros HF Hf.
  replace (pairing F f) with (pairing (fun p => if Rle_dec 0 (snd p) then F p else 0) f).
  - apply pairing_rows; [ | easy]. intros y. simpl.
    destruct Rle_dec as [Hy | ]; [apply (HF y Hy) | apply (climbs_constant 0)].
  - apply sum_ext. intros [[x y] w] Hy%(proj1 Hf). simpl. now destruct Rle_dec.
Qed.

(** Each row of a horizontal move has total weight 0. *)
Lemma horizontal_level (g : R -> R) f : horizontally_valid f -> pairing (fun p => g (snd p)) f = 0.
Proof.
  intros Hf. assert (H : forall k, 0 <= k * pairing (fun p => g (snd p)) f).
  { intros k. rewrite <- pairing_scale. apply horizontal_climbs; [ | easy].
    intros y _. apply (climbs_constant (k * g y)). }
  generalize (H 1) (H (-1)). lra.
Qed.

Lemma move_climbs F t :
  symmetric F -> rows_climb F -> horizontally_valid t \/ vertically_valid t -> 0 <= pairing F t.
Proof.
  intros Hs HF [Ht | Ht]; [ | rewrite <- pairing_symmetric by easy]; now apply horizontal_climbs.
Qed.

(** ** Windows. A window is a set of rows, and [inside y] says whether it has the row y. *)

Definition masked (inside : R -> bool) (G : point -> R) (p : point) : R :=
  if inside (snd p) then G p else 0.

(** F climbs along each row outside the window, and F - G along each row inside it. *)
Definition climbs_but_for (inside : R -> bool) (G F : point -> R) : Prop :=
  rows_climb (fun p => F p - masked inside G p).

(** So a horizontal move lowers F by no more than its rows in the window lower G. *)
Lemma window_pays inside G F f :
  climbs_but_for inside G F -> horizontally_valid f -> pairing (masked inside G) f <= pairing F f.
Proof. intros HF Hf. generalize (horizontal_climbs _ f HF Hf). rewrite pairing_minus. lra. Qed.

Definition between (low high y : R) : bool :=
  if Rle_dec low y then if Rle_dec y high then true else false else false.

Lemma between_spec low high y :
  BoolSpec (low <= y <= high) (y < low \/ high < y) (between low high y).
Proof. unfold between. repeat destruct Rle_dec; constructor; lra. Qed.
