(** * A real protocol is a complex one, and no less secure

    [complexified P] is P with its amplitudes read as complex numbers. It has the same costs, and it
    is physical, fair or secure exactly if P is. The point is security: a cheater with complex
    amplitudes can keep "real or imaginary" as one more qubit of memory, and so earns no more than a
    real one. *)

From Coq Require Import Lra Lia FunctionalExtensionality.
From PenTIPG Require Import ComplexDefinitions Sums ComplexNumbers.

Definition complex_operator (T : operator) : Complex.operator := fun i m j k => of_real (T i m j k).
Definition complex_turn (t : player * operator) := (fst t, complex_operator (snd t)).

Definition complexified (P : protocol) : Complex.protocol := {|
  Complex.levels := levels P;
  Complex.message_levels := message_levels P;
  Complex.turns := map complex_turn (turns P);
  Complex.verdict := verdict P |}.

Theorem complexified_messages P : Complex.messages (complexified P) = messages P.
Proof. unfold Complex.messages. simpl. now rewrite map_map. Qed.

Theorem complexified_register_qubits P :
  Complex.register_qubits (complexified P) = register_qubits P.
Proof. reflexivity. Qed.

(** ** A real operator acts on the real and the imaginary part separately *)

Lemma image_by_parts n M T v :
  Complex.image n M (complex_operator T) v =
  fun i m => {| re := image n M T (fun j k => re (v j k)) i m;
                im := image n M T (fun j k => im (v j k)) i m |}.
Proof.
  extensionality i. extensionality m.
  apply complex_eq; do 2 (apply sum_ext; intros ? _); simpl; ring.
Qed.

Lemma squared_norm_by_parts n M v :
  Complex.squared_norm n M v =
  squared_norm n M (fun i m => re (v i m)) + squared_norm n M (fun i m => im (v i m)).
Proof. unfold squared_norm. rewrite <- sum_plus. apply sum_ext. intros. apply sum_plus. Qed.

Lemma image_of_real n M T v :
  Complex.image n M (complex_operator T) (fun j k => of_real (v j k)) =
  fun i m => of_real (image n M T v i m).
Proof.
  extensionality i. extensionality m. rewrite image_by_parts. apply complex_eq; [easy | ].
  do 2 (apply sum_zero; intros ? _). apply Rmult_0_r.
Qed.

Lemma squared_norm_of_real n M v :
  Complex.squared_norm n M (fun i m => of_real (v i m)) = squared_norm n M v.
Proof. do 2 (apply sum_ext; intros ? _). apply abs2_real. Qed.

Lemma complex_operator_contraction n M T :
  Complex.contraction n M (complex_operator T) <-> contraction n M T.
Proof.
  split; intros H v.
  - rewrite <- !squared_norm_of_real, <- image_of_real. apply H.
  - rewrite image_by_parts, !squared_norm_by_parts. apply Rplus_le_compat; apply H.
Qed.

Theorem complexified_physical P : Complex.physical (complexified P) <-> physical P.
Proof.
  split; intros (Hn & HM & Hturns); repeat split; auto; intros p T.
  - intros Hin%(in_map complex_turn). now apply complex_operator_contraction, Hturns.
  - intros ([q S] & [= <- <-] & Hin)%in_map_iff. now apply complex_operator_contraction, Hturns.
Qed.

(** ** The same run *)

Lemma state_eq (psi phi : Complex.state) : (forall a m b, psi a m b = phi a m b) -> psi = phi.
Proof. intros H. extensionality a. extensionality m. extensionality b. apply H. Qed.

Lemma complexified_final_state P :
  Complex.final_state (complexified P) = fun a m b => of_real (final_state P a m b).
Proof.
  unfold Complex.final_state, final_state. simpl.
  replace Complex.initial_state with (fun a m b => of_real (initial_state a m b))
    by (apply state_eq; now intros [ | a] [ | m] [ | b]).
  generalize initial_state. induction (turns P) as [ | [p T] ts IH]; intros psi; [easy | ].
  simpl. rewrite <- IH. f_equal. apply state_eq. intros a m b.
  destruct p; simpl; now rewrite image_of_real.
Qed.

Theorem complexified_expected P f : Complex.expected (complexified P) f = expected P f.
Proof.
  unfold Complex.expected. rewrite complexified_final_state. do 2 (apply sum_ext; intros ? _).
  f_equal. apply sum_ext. intros. apply abs2_real.
Qed.

Theorem complexified_fair P : Complex.fair (complexified P) <-> fair P.
Proof. split; intros H f; rewrite <- H; now rewrite complexified_expected. Qed.

Theorem complexified_attack cheater P Q :
  attack cheater P Q -> Complex.attack cheater (complexified P) (complexified Q).
Proof.
  intros (HQ%complexified_physical & HM & Hn & Hverdict & Hturns). do 4 (split; [easy | ]). simpl.
  induction Hturns as [ | s t ss ts [Hplayer Hsame] _ IH]; constructor; [ | easy].
  split; [easy | ]. intros Hhonest. now rewrite Hsame.
Qed.

(** ** A complex attack as a real one

    The cheater's levels 2i and 2i + 1 hold the real and the imaginary part of their old level i. *)

Definition paired (f : nat -> R) (i : nat) : complex :=
  {| re := f (2 * i); im := f (S (2 * i)) |}%nat.
Definition paired_vector (v : vector) : Complex.vector := fun i m => paired (fun j => v j m) i.
Definition paired_state (cheater : player) (psi : state) : Complex.state :=
  fun a m b => match cheater with
               | Alice => paired (fun i => psi i m b) a
               | Bob => paired (psi a m) b
               end.

(** The entry X + iY becomes the block [X, -Y; Y, X]. *)
Definition in_blocks (T : Complex.operator) : operator :=
  fun i m j k =>
    let z := T (Nat.div2 i) m (Nat.div2 j) k in
    match Nat.even i, Nat.even j with
    | true, true | false, false => re z
    | true, false => - im z
    | false, true => im z
    end.

Lemma sum_in_pairs n f : \sum_(i < 2 * n) f i = \sum_(i < n) (f (2 * i)%nat + f (S (2 * i))).
Proof.
  induction n as [ | n IH]; [easy | ]. replace (2 * S n)%nat with (S (S (2 * n))) by lia.
  rewrite !sum_last, <- IH. apply Rplus_assoc.
Qed.

Lemma paired_norm n M v : Complex.squared_norm n M (paired_vector v) = squared_norm (2 * n) M v.
Proof. unfold squared_norm. rewrite sum_in_pairs. apply sum_ext. intros. apply sum_plus. Qed.

Lemma paired_image n M T v :
  Complex.image n M T (paired_vector v) = paired_vector (image (2 * n) M (in_blocks T) v).
Proof.
  extensionality i. extensionality m. unfold paired_vector at 2, paired, image.
  rewrite !sum_in_pairs.
  apply complex_eq; apply sum_ext; intros j _; rewrite <- sum_plus; apply sum_ext; intros k _;
    unfold in_blocks;
    rewrite ?Nat.div2_double, ?Nat.div2_succ_double, ?Nat.even_succ, ?Nat.odd_mul, ?Nat.even_mul;
    simpl; ring.
Qed.

Section RealAttack.
  Variables (cheater : player) (Q : Complex.protocol).

  Definition if_cheater {A} (p : player) (yes no : A) : A :=
    match cheater, p with Alice, Alice | Bob, Bob => yes | _, _ => no end.

  Definition real_turn (t : player * Complex.operator) : player * operator :=
    let (p, T) := t in (p, if_cheater p (in_blocks T) (fun i m j k => re (T i m j k))).

  Definition realified : protocol := {|
    levels p := if_cheater p (2 * Complex.levels Q p)%nat (Complex.levels Q p);
    message_levels := Complex.message_levels Q;
    turns := map real_turn (Complex.turns Q);
    verdict p := if_cheater p (fun i => Complex.verdict Q p (Nat.div2 i)) (Complex.verdict Q p) |}.

  Variable P : protocol.
  Hypothesis Hattack : Complex.attack cheater (complexified P) Q.

  Lemma honest_turns_are_real T :
    In (opponent cheater, T) (Complex.turns Q) -> exists S, T = complex_operator S.
  Proof.
    destruct Hattack as (_ & _ & _ & _ & Hturns). simpl in Hturns. revert Hturns.
    generalize (Complex.turns Q). induction (turns P) as [ | s ss IH]; intros ts Hturns;
      inversion_clear Hturns as [ | ? t ? ts' [Hplayer Hsame] Hrest]; [easy | ].
    intros [-> | Hin]; [ | eauto]. exists (snd s). now injection (Hsame (eq_sym Hplayer)).
  Qed.

  Lemma realified_physical : physical realified.
  Proof.
    destruct Hattack as ((Hn & HM & Hturns) & _). repeat split; [ | easy | ].
    { intros p. specialize (Hn p). simpl. unfold if_cheater. destruct cheater, p; lia. }
    intros p T ([q U] & [= <- <-] & Hin)%in_map_iff. specialize (Hturns _ _ Hin).
    generalize (honest_turns_are_real U). cbn [realified levels message_levels]. unfold if_cheater.
    destruct cheater, q; intros Hreal.
    2, 3: destruct (Hreal Hin) as [S ->]; now apply complex_operator_contraction.
    all: intros v; rewrite <- !paired_norm, <- paired_image; apply Hturns.
  Qed.

  Theorem realified_attack : attack cheater P realified.
  Proof.
    split; [apply realified_physical | ]. destruct Hattack as (_ & HM & Hn & Hverdict & Hturns).
    repeat split; [easy | simpl; unfold if_cheater; now destruct cheater .. | ].
    simpl in *. revert Hturns. generalize (Complex.turns Q).
    induction (turns P) as [ | [p S] ss IH]; intros ts Hturns;
      inversion_clear Hturns as [ | ? [q T] ? ts' [Hplayer Hsame] Hrest]; constructor; auto.
    split; [easy | ]. intros Hhonest. rewrite (Hsame Hhonest). simpl in Hhonest. subst p. simpl.
    unfold if_cheater. now destruct cheater.
  Qed.

  Lemma realified_final_state :
    Complex.final_state Q = paired_state cheater (final_state realified).
  Proof.
    unfold Complex.final_state, final_state. cbn [realified turns message_levels].
    replace Complex.initial_state with (paired_state cheater initial_state)
      by (apply state_eq; destruct cheater; now intros [ | a] [ | m] [ | b]).
    generalize initial_state honest_turns_are_real.
    induction (Complex.turns Q) as [ | [p T] ts IH]; intros psi Hreal; [easy | ].
    cbn [map fold_left]. rewrite <- IH by auto with datatypes. f_equal. clear IH Hattack.
    apply state_eq. intros a m b. cbn [realified levels real_turn]. unfold if_cheater.
    destruct cheater, p; cbn [Complex.take_turn].
    2, 3: destruct (Hreal T (or_introl eq_refl)) as [S ->]; now rewrite image_by_parts.
    - exact (f_equal (fun v => v a m) (paired_image _ _ T (fun i k => psi i k b))).
    - exact (f_equal (fun v => v b m) (paired_image _ _ T (fun i k => psi a k i))).
  Qed.

  Theorem realified_expected f : expected realified f = Complex.expected Q f.
  Proof.
    unfold Complex.expected, expected. rewrite realified_final_state.
    generalize (final_state realified). intros psi. cbn [realified levels verdict message_levels].
    unfold if_cheater. destruct cheater.
    - rewrite sum_in_pairs. apply sum_ext. intros a _. rewrite <- sum_plus.
      apply sum_ext. intros b _.
      now rewrite Nat.div2_double, Nat.div2_succ_double, <- Rmult_plus_distr_l, <- sum_plus.
    - apply sum_ext. intros a _. rewrite sum_in_pairs. apply sum_ext. intros b _.
      now rewrite Nat.div2_double, Nat.div2_succ_double, <- Rmult_plus_distr_l, <- sum_plus.
  Qed.
End RealAttack.

Theorem complexified_secure L epsilon P :
  Complex.secure L epsilon (complexified P) <-> secure L epsilon P.
Proof.
  split; intros Hsecure cheater Q Hattack.
  - rewrite <- complexified_expected. now apply Hsecure, complexified_attack.
  - rewrite <- (realified_expected cheater Q P Hattack). now apply Hsecure, realified_attack.
Qed.
