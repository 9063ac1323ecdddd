(** * Quadratic forms of the honest register and the message

    The coordinates of a vector are the real and the imaginary parts of its amplitudes. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Import DualSolutions WeakDuality Ensembles.
Import Complex.

(** A level of the register, a level of the message, and whether the part is the real one. *)
Definition part_name : Type := nat * nat * bool.

Definition same_part (x y : part_name) : {x = y} + {x <> y}.
Proof. repeat decide equality. Defined.

Definition part (x : part_name) (v : vector) : R :=
  let '(i, m, real) := x in if real then re (v i m) else im (v i m).
Definition from_parts (x : part_name -> R) : vector :=
  fun i m => {| re := x (i, m, true); im := x (i, m, false) |}.

Lemma part_from_parts x name : part name (from_parts x) = x name.
Proof. now destruct name as [[i m] [ | ]]. Qed.

Section VectorForms.
  Variables n M : nat.

  Definition part_names : list part_name := list_prod (list_prod (seq 0 n) (seq 0 M)) [true; false].

  Lemma in_part_names i m real : In (i, m, real) part_names <-> (i < n /\ m < M)%nat.
  Proof. unfold part_names. rewrite !in_prod_iff, !in_levels. destruct real; simpl; tauto. Qed.

  Lemma part_names_distinct : NoDup part_names.
  Proof.
    repeat apply NoDup_pairs; try apply seq_NoDup. repeat constructor; simpl; intuition easy.
  Qed.

  Lemma length2_parts v : length2 part part_names v = lifted n M (diagonal (fun _ => 1)) v.
  Proof.
    unfold length2, part_names, part_name. rewrite lifted_diagonal, !sum_pairs.
    apply sum_ext. intros i _.
    rewrite Rmult_1_l. apply sum_ext. intros m _. unfold abs2. simpl. ring.
  Qed.

  Definition vector_form : (vector -> R) -> Prop := quadratic_form part part_names.

  Definition linear_in_parts (f : vector -> complex) : Prop :=
    linear_form part part_names (fun v => re (f v)) /\
    linear_form part part_names (fun v => im (f v)).

  Lemma linear_entry i m : (i < n)%nat -> (m < M)%nat -> linear_in_parts (fun v => v i m).
  Proof.
    intros Hi Hm. assert (H := linear_axis same_part part _ part_names_distinct).
    split; [apply (H (i, m, true)) | apply (H (i, m, false))]; now apply in_part_names.
  Qed.

  Lemma linear_multiple c f : linear_in_parts f -> linear_in_parts (fun v => c * f v)%C.
  Proof.
    intros [Hre Him]. split; apply spanned_plus; try apply spanned_opp; now apply spanned_scale.
  Qed.

  Lemma linear_Csum d (f : nat -> vector -> complex) :
    (forall j, (j < d)%nat -> linear_in_parts (f j)) ->
    linear_in_parts (fun v => \csum_(j < d) f j v).
  Proof. intros H. split; apply spanned_sum; intros j Hj%in_levels; now apply H. Qed.

  Lemma vector_form_lifted Z : vector_form (lifted n M Z).
  Proof.
    apply spanned_sum. intros m Hm%in_levels. apply spanned_sum. intros i Hi%in_levels.
    destruct (linear_entry i m Hi Hm) as [Hre Him].
    assert (Hrow : linear_in_parts (fun v => times n Z (fun j => v j m) i)).
    { apply linear_Csum. intros. now apply linear_multiple, linear_entry. }
    destruct Hrow. apply spanned_plus; [ | apply spanned_opp]; apply quadratic_product; try easy.
    now apply spanned_opp.
  Qed.

  Lemma vector_form_after T W : vector_form W -> vector_form (fun v => W (image n M T v)).
  Proof.
    apply quadratic_after. intros [[i m] real] _.
    assert (H : linear_in_parts (fun v => image n M T v i m)).
    { do 2 (apply linear_Csum; intros ? ?). now apply linear_multiple, linear_entry. }
    destruct real; apply H.
  Qed.

  Lemma vector_form_local W u v :
    vector_form W -> (forall i m, (i < n)%nat -> (m < M)%nat -> u i m = v i m) -> W u = W v.
  Proof.
    intros HW H. apply (quadratic_local _ _ _ _ _ HW). intros [[i m] real] [Hi Hm]%in_part_names.
    simpl. now rewrite H.
  Qed.

  Lemma vector_form_at_zero W v : vector_form W -> (forall i m, v i m = C0) -> W v = 0.
  Proof.
    intros HW H. apply (quadratic_at_zero _ _ _ _ HW). intros [[i m] [ | ]]; simpl; now rewrite H.
  Qed.
End VectorForms.
