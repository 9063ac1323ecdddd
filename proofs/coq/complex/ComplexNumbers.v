(** * The ring of complex numbers, and its finite sums

    [ring] proves identities in the scope %C. [by_parts] proves one that also mentions [Cconj] or
    [of_real], by comparing the real and the imaginary parts. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations.

Definition C0 : complex := of_real 0.
Definition C1 : complex := of_real 1.
Definition Cplus (z w : complex) : complex := {| re := re z + re w; im := im z + im w |}.
Definition Copp (z : complex) : complex := {| re := - re z; im := - im z |}.
Definition Cminus (z w : complex) : complex := {| re := re z - re w; im := im z - im w |}.
Definition Cconj (z : complex) : complex := {| re := re z; im := - im z |}.

Declare Scope C_scope.
Delimit Scope C_scope with C.
Bind Scope C_scope with complex.
Arguments re _%C.
Arguments im _%C.
Arguments abs2 _%C.
Arguments Cmult (_ _)%C.
Arguments Csum {A} _%C _.
Infix "+" := Cplus : C_scope.
Infix "-" := Cminus : C_scope.
Infix "*" := Cmult : C_scope.
Notation "- z" := (Copp z) : C_scope.

Lemma complex_eq z w : re z = re w -> im z = im w -> z = w.
Proof. destruct z, w. simpl. congruence. Qed.

(** Push [re] and [im] through the arithmetic, and leave sums alone. *)
Ltac parts := unfold abs2; cbn [re im C0 C1 of_real Cplus Copp Cminus Cmult Cconj].
Ltac by_parts := apply complex_eq; parts; ring.

Lemma complex_ring : ring_theory C0 C1 Cplus Cmult Cminus Copp eq.
Proof. constructor; intros; by_parts. Qed.
Add Ring complex_ring : complex_ring.

Lemma Cmult_minus_right u v w : ((u - v) * w = u * w - v * w)%C.
Proof. ring. Qed.

Lemma Cconj_plus z w : Cconj (z + w) = (Cconj z + Cconj w)%C.
Proof. by_parts. Qed.

Lemma Cconj_minus z w : Cconj (z - w) = (Cconj z - Cconj w)%C.
Proof. by_parts. Qed.

Lemma Cconj_mult z w : Cconj (z * w) = (Cconj z * Cconj w)%C.
Proof. by_parts. Qed.

Lemma Cconj_real x : Cconj (of_real x) = of_real x.
Proof. by_parts. Qed.

Lemma Cconj_twice z : Cconj (Cconj z) = z.
Proof. by_parts. Qed.

Lemma Cconj_times_self z : (Cconj z * z)%C = of_real (abs2 z).
Proof. by_parts. Qed.

Lemma abs2_nonneg z : 0 <= abs2 z.
Proof. unfold abs2. nra. Qed.

Lemma abs2_zero z : abs2 z = 0 -> z = C0.
Proof. unfold abs2. intros H. apply complex_eq; parts; nra. Qed.

Lemma abs2_mult z w : abs2 (z * w) = abs2 z * abs2 w.
Proof. parts. ring. Qed.

Lemma abs2_real x : abs2 (of_real x) = x ^ 2.
Proof. parts. ring. Qed.

(** ** Sums *)

Lemma sum_minus {A} (f g : A -> R) l : sum (fun a => f a - g a) l = sum f l - sum g l.
Proof. induction l; simpl; lra. Qed.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> complex) (l : list A).

  Lemma re_Csum f l : re (Csum f l) = sum (fun a => re (f a)) l.
  Proof. reflexivity. Qed.

  Lemma Csum_nil f : Csum f [] = C0.
  Proof. reflexivity. Qed.

  Lemma Csum_cons f a l : Csum f (a :: l) = (f a + Csum f l)%C.
  Proof. reflexivity. Qed.

  Lemma Csum_app f l m : Csum f (l ++ m) = (Csum f l + Csum f m)%C.
  Proof. apply complex_eq; apply sum_app. Qed.

  Lemma Csum_ext f g l : (forall a, In a l -> f a = g a) -> Csum f l = Csum g l.
  Proof. intros H. apply complex_eq; apply sum_ext; intros a Ha; now rewrite H. Qed.

  Lemma Csum_zero f l : (forall a, In a l -> f a = C0) -> Csum f l = C0.
  Proof. intros H. apply complex_eq; apply sum_zero; intros a Ha; now rewrite H. Qed.

  Lemma Csum_plus f g l : Csum (fun a => f a + g a)%C l = (Csum f l + Csum g l)%C.
  Proof. apply complex_eq; apply sum_plus. Qed.

  Lemma Csum_minus f g l : Csum (fun a => f a - g a)%C l = (Csum f l - Csum g l)%C.
  Proof. induction l; rewrite ?Csum_nil, ?Csum_cons, ?IHl; ring. Qed.

  Lemma Csum_scale c f l : Csum (fun a => c * f a)%C l = (c * Csum f l)%C.
  Proof. induction l; rewrite ?Csum_nil, ?Csum_cons, ?IHl; ring. Qed.

  Lemma Csum_scale_right c f l : Csum (fun a => f a * c)%C l = (Csum f l * c)%C.
  Proof. induction l; rewrite ?Csum_nil, ?Csum_cons, ?IHl; ring. Qed.

  Lemma Cconj_Csum f l : Cconj (Csum f l) = Csum (fun a => Cconj (f a)) l.
  Proof. induction l; rewrite ?Csum_nil, ?Csum_cons, <- ?IHl; by_parts. Qed.

  Lemma Csum_real (f : A -> R) l : Csum (fun a => of_real (f a)) l = of_real (sum f l).
  Proof. apply complex_eq; [reflexivity | now apply sum_zero]. Qed.
End Sums.

Lemma Csum_swap {A B} (f : A -> B -> complex) l m :
  Csum (fun a => Csum (f a) m) l = Csum (fun b => Csum (fun a => f a b) l) m.
Proof. apply complex_eq; apply sum_swap. Qed.

(** ** Sums over the levels of a register *)

Lemma sum_levels_ext n (f g : nat -> R) :
  (forall i, (i < n)%nat -> f i = g i) -> \sum_(i < n) f i = \sum_(i < n) g i.
Proof. intros H. apply sum_ext. now intros i Hi%in_levels%H. Qed.

Lemma sum_levels_le n (f g : nat -> R) :
  (forall i, (i < n)%nat -> f i <= g i) -> \sum_(i < n) f i <= \sum_(i < n) g i.
Proof. intros H. apply sum_le. now intros i Hi%in_levels%H. Qed.

Lemma Csum_levels_ext n f g :
  (forall i, (i < n)%nat -> f i = g i) -> \csum_(i < n) f i = \csum_(i < n) g i.
Proof. intros H. apply Csum_ext. now intros i Hi%in_levels%H. Qed.

Lemma sum_last n f : \sum_(i < S n) f i = \sum_(i < n) f i + f n.
Proof. rewrite seq_S, sum_app. simpl. ring. Qed.

Lemma sum_ones n : \sum_(i < n) 1 = INR n.
Proof. induction n; [easy | ]. now rewrite sum_last, S_INR, IHn. Qed.

Lemma Csum_last n f : \csum_(i < S n) f i = (\csum_(i < n) f i + f n)%C.
Proof. apply complex_eq; apply sum_last. Qed.

Lemma Csum_at_level j n f :
  (j < n)%nat -> (forall i, (i < n)%nat -> i <> j -> f i = C0) -> \csum_(i < n) f i = f j.
Proof.
  intros Hj%in_levels Hf.
  apply complex_eq; cbn [Csum re im]; rewrite (sum_only _ _ j); auto using seq_NoDup;
    intros i Hi%in_levels Hne; now rewrite Hf.
Qed.

Definition Cdelta (i j : nat) : complex := of_real (delta i j).

Lemma Cdelta_same i : Cdelta i i = C1.
Proof. unfold Cdelta. now rewrite delta_same. Qed.

Lemma Cdelta_other i j : i <> j -> Cdelta i j = C0.
Proof. intros H. unfold Cdelta. now rewrite delta_other. Qed.

Lemma Cdelta_sym i j : Cdelta i j = Cdelta j i.
Proof. unfold Cdelta, delta. now rewrite Nat.eqb_sym. Qed.

Lemma Csum_delta j n f : (j < n)%nat -> \csum_(i < n) (Cdelta j i * f i)%C = f j.
Proof.
  intros Hj. rewrite (Csum_at_level j), Cdelta_same; [ring | easy | ].
  intros i _ Hne. rewrite Cdelta_other by auto. ring.
Qed.
