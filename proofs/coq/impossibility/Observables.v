(** * Observables, and why a turn gives a valid line

    An observable is a semidefinite matrix on one register, given by its eigenvectors and its
    eigenvalues. Measuring it in a state v puts weights on the eigenvalues.

    Let a turn U lose none of v, and let the observable Z before it be at least the observable Z'
    after it. Then going back from Z' in U v to Z in v is a valid line. The reason is that
    <v|(lambda + Z)^-1|v> is the greatest 2 Re <u|v> - <u|lambda + Z|u>, and U u does at least as
    well for Z' as u does for Z. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Validity Enumerations ComplexNumbers.
From PenTIPG Require Import InnerProducts SpectralTheorem DualSolutions WeakDuality Contractions.
Import Complex.

Record observable := { axis : nat -> ket; eigenvalue : nat -> R }.

(** The observable that gives x i at level i. *)
Definition by_level (x : nat -> R) : observable := {| axis := Cdelta; eigenvalue := x |}.

Section Observables.
  (** The register has n levels, and the message has M. *)
  Context (n M : nat).

  Definition proper (Z : observable) : Prop :=
    orthonormal n n (axis Z) /\ forall k, (k < n)%nat -> 0 <= eigenvalue Z k.

  Definition component (Z : observable) (v : vector) (k m : nat) : complex :=
    inner n (axis Z k) (fun i => v i m).
  Definition chance (Z : observable) (v : vector) (k : nat) : R :=
    \sum_(m < M) abs2 (component Z v k m).

  (** <v|f(Z)|v>, and <v|Z|v>. *)
  Definition mean_of (f : R -> R) (Z : observable) (v : vector) : R :=
    \sum_(k < n) f (eigenvalue Z k) * chance Z v k.
  Definition mean_value : observable -> vector -> R := mean_of (fun x => x).

  Lemma chance_nonneg Z v k : 0 <= chance Z v k.
  Proof. apply sum_nonneg. intros. apply abs2_nonneg. Qed.

  Lemma mean_value_nonneg Z v : proper Z -> 0 <= mean_value Z v.
  Proof.
    intros [_ Hx]. apply sum_nonneg. intros k Hk%in_levels.
    apply Rmult_le_pos; auto using chance_nonneg.
  Qed.

  Lemma mean_by_message f Z v :
    mean_of f Z v = \sum_(m < M) \sum_(k < n) f (eigenvalue Z k) * abs2 (component Z v k m).
  Proof. rewrite sum_swap. apply sum_ext. intros. symmetry. apply sum_scale. Qed.

  Lemma mean_constant c Z v : proper Z -> mean_of (fun _ => c) Z v = c * squared_norm n M v.
  Proof.
    intros [He _]. rewrite mean_by_message, squared_norm_by_message, <- sum_scale. apply sum_ext.
    intros m _. rewrite (parseval n _ He). apply sum_scale.
  Qed.

  (** ** Observables from matrices *)

  Lemma proper_by_level x : (forall i, 0 <= x i) -> proper (by_level x).
  Proof. split; [apply standard_basis | auto]. Qed.

  Lemma mean_by_level f x v :
    mean_of f (by_level x) v = \sum_(i < n) f (x i) * (\sum_(m < M) abs2 (v i m)).
  Proof.
    apply sum_levels_ext. intros i Hi. f_equal. apply sum_ext. intros m _.
    unfold component. simpl. now rewrite inner_delta.
  Qed.

  Lemma mean_diagonal x v : mean_value (by_level x) v = lifted n M (diagonal x) v.
  Proof. rewrite lifted_diagonal. apply mean_by_level. Qed.

  Lemma mean_scale Z c v : mean_value Z (fun i m => c * v i m)%C = abs2 c * mean_value Z v.
  Proof.
    unfold mean_value. rewrite !mean_by_message.
    do 2 (rewrite <- sum_scale; apply sum_ext; intros ? _).
    unfold component. rewrite inner_scale_right, abs2_mult. ring.
  Qed.

  Lemma observable_of_matrix Z :
    hermitian n Z -> semidefinite n Z ->
    exists Z', proper Z' /\ forall v, mean_value Z' v = lifted n M Z v.
  Proof.
    intros HZ Hsign. destruct (spectral_theorem n Z HZ Hsign) as (e & x & He & Hx & Heigen).
    exists {| axis := e; eigenvalue := x |}. split; [easy | ]. intros v. unfold mean_value.
    rewrite mean_by_message. apply sum_ext. intros m _. symmetry. now apply expectation_in_basis.
  Qed.

  (** ** The resolvent as a maximum *)

  Section Resolvent.
    Context (lambda : R) (Hlambda : 0 < lambda) (Z : observable) (HZ : proper Z) (v : vector).

    Definition resolvent : R := mean_of (fun x => / (lambda + x)) Z v.
    Definition estimate (u : vector) : R :=
      2 * overlap n M u v - lambda * squared_norm n M u - mean_value Z u.

    (** The two differ by a sum of squares. *)
    Lemma resolvent_gap u :
      resolvent = estimate u + \sum_(m < M) \sum_(k < n)
        / (lambda + eigenvalue Z k)
        * abs2 (component Z v k m - of_real (lambda + eigenvalue Z k) * component Z u k m).
    Proof.
      unfold resolvent, estimate, mean_value, overlap. rewrite <- (mean_constant lambda Z u HZ).
      rewrite !mean_by_message, <- sum_scale, <- !sum_minus, <- sum_plus. apply sum_ext. intros m _.
      destruct HZ as [He Hx]. rewrite (inner_in_basis n _ He), re_Csum.
      rewrite <- sum_scale, <- !sum_minus, <- sum_plus. apply sum_levels_ext. intros k Hk%Hx.
      unfold component. parts. field. lra.
    Qed.

    Lemma estimate_le_resolvent u : estimate u <= resolvent.
    Proof.
      rewrite (resolvent_gap u), <- (Rplus_0_r (estimate u)) at 1. apply Rplus_le_compat_l.
      apply sum_nonneg. intros m _. apply sum_nonneg. intros k Hk%in_levels%HZ.
      apply Rmult_le_pos; [apply Rlt_le, Rinv_0_lt_compat; lra | apply abs2_nonneg].
    Qed.

    Lemma resolvent_attained : exists u, resolvent = estimate u.
    Proof.
      set (c m k := (of_real (/ (lambda + eigenvalue Z k)) * component Z v k m)%C).
      set (u i m := combination n (axis Z) (c m) i). exists u.
      rewrite (resolvent_gap u), sum_zero; [ring | ]. intros m _. apply sum_zero.
      intros k Hk%in_levels. destruct HZ as [He Hx]. specialize (Hx k Hk).
      replace (component Z u k m) with (c m k) by (symmetry; now apply coefficient).
      unfold c. parts. field. lra.
    Qed.
  End Resolvent.

  (** ** The line of a turn *)

  Definition measured (sign : R) (Z : observable) (v : vector) : line :=
    map (fun k => (eigenvalue Z k, sign * chance Z v k)) (seq 0 n).

  (** Take away the weights of Z' in v', and put those of Z in v. *)
  Definition line_back (Z : observable) (v : vector) (Z' : observable) (v' : vector) : line :=
    measured 1 Z v ++ measured (-1) Z' v'.

  Lemma sum_line_back f g Z v Z' v' :
    (forall x a, g (x, a) = f x * a) ->
    sum g (line_back Z v Z' v') = mean_of f Z v - mean_of f Z' v'.
  Proof.
    intros Hg. unfold line_back, measured, mean_of. rewrite sum_app, !sum_map.
    rewrite <- sum_plus, <- sum_minus. apply sum_ext. intros. rewrite !Hg. ring.
  Qed.

  Theorem line_back_valid U Z Z' v :
    linear_contraction n M U -> proper Z -> proper Z' ->
    (forall u, mean_value Z' (U u) <= mean_value Z u) ->
    squared_norm n M (U v) = squared_norm n M v ->
    valid_line (line_back Z v Z' (U v)).
  Proof.
    intros HU HZ HZ' Habove Hv. repeat split.
    - intros x a [Hin | Hin]%in_app_or; apply in_map_iff in Hin as (k & [= <- _] & Hk%in_levels);
        [now apply HZ | now apply HZ'].
    - unfold total.
      rewrite (sum_line_back (fun _ => 1)), !mean_constant by (easy || intros; ring). lra.
    - intros lambda Hlambda.
      assert (Hprofile : -1 * profile (line_back Z v Z' (U v)) lambda
                         = resolvent lambda Z v - resolvent lambda Z' (U v)).
      { unfold profile. rewrite <- sum_scale. apply sum_line_back. intros. unfold Rdiv. ring. }
      destruct (resolvent_attained lambda Hlambda Z HZ v) as [u Hu].
      assert (HUu := estimate_le_resolvent lambda Hlambda Z' HZ' (U v) (U u)).
      unfold estimate in Hu, HUu. rewrite overlap_kept in HUu by easy.
      generalize (Habove u) (proj2 HU u). nra.
    - unfold moment. rewrite (sum_line_back (fun x => x)) by easy.
      generalize (Habove v). unfold mean_value. lra.
  Qed.
End Observables.
