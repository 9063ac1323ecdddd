(** * Linear contractions of a player's register and the message

    A turn is a matrix. Here it is the map that the matrix makes, so that turns can be composed. *)

From Coq Require Import Lra Lia FunctionalExtensionality.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Import DualSolutions Eigenvectors.
Import Complex.

Lemma vector_eq (u v : vector) : (forall i m, u i m = v i m) -> u = v.
Proof. intros H. extensionality i. extensionality m. apply H. Qed.

(** c u + v *)
Definition mix (c : complex) (u v : vector) : vector := fun i m => (c * u i m + v i m)%C.

Definition linear (U : vector -> vector) : Prop := forall c u v, U (mix c u v) = mix c (U u) (U v).

Section Linear.
  Context (U : vector -> vector) (HU : linear U).

  Lemma linear_zero : U (fun _ _ => C0) = fun _ _ => C0.
  Proof.
    replace (fun _ _ => C0) with (mix (- C1) ground ground) at 1
      by (apply vector_eq; intros; unfold mix; ring).
    rewrite HU. apply vector_eq. intros. unfold mix. ring.
  Qed.

  Lemma linear_sum (c : nat -> complex) (v : nat -> vector) l :
    U (fun i m => Csum (fun k => c k * v k i m)%C l)
    = fun i m => Csum (fun k => c k * U (v k) i m)%C l.
  Proof.
    induction l as [ | k l IH]; [apply linear_zero | ].
    etransitivity; [apply (HU (c k) (v k) (fun i m => Csum (fun k => c k * v k i m)%C l)) | ].
    now rewrite IH.
  Qed.

  Lemma linear_scale c v : U (fun i m => c * v i m)%C = fun i m => (c * U v i m)%C.
  Proof.
    transitivity (U (mix c v (fun _ _ => C0))); [f_equal | rewrite HU, linear_zero];
      apply vector_eq; intros; unfold mix; ring.
  Qed.
End Linear.

Section Contractions.
  (** The player's register has n levels, and the message has M. *)
  Context (n M : nat).

  Definition linear_contraction (U : vector -> vector) : Prop :=
    linear U /\ forall v, squared_norm n M (U v) <= squared_norm n M v.

  Lemma identity_contraction : linear_contraction (fun v => v).
  Proof. split; [easy | intros; apply Rle_refl]. Qed.

  Lemma composed_contraction U V :
    linear_contraction U -> linear_contraction V -> linear_contraction (fun v => U (V v)).
  Proof.
    intros [HU Ushrinks] [HV Vshrinks]. split; [ | eauto using Rle_trans].
    intros c u v. now rewrite HV, HU.
  Qed.

  Lemma turn_contraction T : contraction n M T -> linear_contraction (image n M T).
  Proof.
    split; [ | easy]. intros c u v. apply vector_eq. intros i m. unfold mix, image.
    do 2 (rewrite <- Csum_scale, <- Csum_plus; apply Csum_ext; intros ? _). ring.
  Qed.

  Lemma squared_norm_by_message v : squared_norm n M v = \sum_(m < M) norm2 n (fun i => v i m).
  Proof. apply sum_swap. Qed.

  (** The real part of <u|v>. *)
  Definition overlap (u v : vector) : R :=
    \sum_(m < M) re (inner n (fun i => u i m) (fun i => v i m)).

  Lemma squared_norm_mix t u v :
    squared_norm n M (mix (of_real t) u v)
    = t ^ 2 * squared_norm n M u + 2 * t * overlap u v + squared_norm n M v.
  Proof.
    unfold overlap, inner. rewrite !squared_norm_by_message.
    rewrite <- !sum_scale, <- !sum_plus. apply sum_ext. intros m _. unfold norm2. rewrite re_Csum.
    rewrite <- !sum_scale, <- !sum_plus. apply sum_ext. intros i _. unfold mix. parts. ring.
  Qed.

  (** If a contraction keeps the length of v, then it keeps every overlap with v. *)
  Lemma overlap_kept U u v :
    linear_contraction U -> squared_norm n M (U v) = squared_norm n M v ->
    overlap (U u) (U v) = overlap u v.
  Proof.
    intros [HU Hshrinks] Hv. enough (overlap u v - overlap (U u) (U v) = 0) by lra.
    apply (no_linear_term (squared_norm n M u - squared_norm n M (U u))). intros t.
    generalize (Hshrinks (mix (of_real t) u v)). rewrite HU, !squared_norm_mix. lra.
  Qed.
End Contractions.
