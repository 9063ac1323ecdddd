(** * A checker that an integer quadratic form is never negative

    It completes the square in one variable after another. Each step divides by the pivot before
    it, as in Bareiss's elimination, so the numbers grow only linearly in length. That the division
    is exact is checked, and not proved. *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Numbers Polynomials.

(** The variables are z 0, z 1, and so on. A list of coefficients goes on with zeros. *)
Definition later (z : nat -> R) (j : nat) : R := z (S j).

Fixpoint dot (r : list bigZ) (z : nat -> R) : R :=
  match r with [] => 0 | a :: r => Zr a * z O + dot r (later z) end.

Lemma dot_plus r : forall s z, dot (plus r s) z = dot r z + dot s z.
Proof. induction r; intros [ | b s] z; simpl; rewrite ?IHr, ?Zr_add; ring. Qed.

Lemma dot_scale c r : forall z, dot (scale c r) z = Zr c * dot r z.
Proof. induction r; intros z; simpl; rewrite ?IHr, ?Zr_mul; ring. Qed.

Lemma dot_zero r : forall z, forallb (BigZ.eqb 0) r = true -> dot r z = 0.
Proof. induction r; simpl; intros z H; [easy | ]. comparisons. rewrite IHr by easy. nra. Qed.

Lemma dot_linear r c : forall y z, dot r (fun j => c * y j + z j) = c * dot r y + dot r z.
Proof. induction r; intros y z; simpl; [ | unfold later; rewrite IHr]; ring. Qed.

Lemma dot_constant r x : dot r (fun _ => x) = Zr (fold_right BigZ.add 0%bigZ r) * x.
Proof. induction r; simpl; [rewrite Zr_0 | unfold later; rewrite IHr, Zr_add]; ring. Qed.

(** The upper triangle of a symmetric matrix: each diagonal entry, and the rest of its row. *)
Definition form := list (bigZ * list bigZ).

Fixpoint quadratic (Q : form) (z : nat -> R) : R :=
  match Q with
  | [] => 0
  | (a, r) :: Q => Zr a * z O * z O + 2 * z O * dot r (later z) + quadratic Q (later z)
  end.

Fixpoint form_plus (P Q : form) : form :=
  match P, Q with
  | (a, r) :: P, (b, s) :: Q => ((a + b)%bigZ, plus r s) :: form_plus P Q
  | [], _ => Q
  | _, [] => P
  end.

Definition form_map (f : bigZ -> bigZ) (Q : form) : form :=
  map (fun e => (f (fst e), map f (snd e))) Q.
Definition form_scale (c : bigZ) : form -> form := form_map (BigZ.mul c).

(** c times the square of a linear form. *)
Fixpoint squared (c : bigZ) (r : list bigZ) : form :=
  match r with
  | [] => []
  | a :: r => let b := (c * a)%bigZ in ((b * a)%bigZ, scale b r) :: squared c r
  end.

Definition is_zero (Q : form) : bool := forallb (fun e => forallb (BigZ.eqb 0) (fst e :: snd e)) Q.

Lemma quadratic_plus P : forall Q z, quadratic (form_plus P Q) z = quadratic P z + quadratic Q z.
Proof.
  induction P as [ | [a r] P IH]; intros [ | [b s] Q] z; simpl; rewrite ?IH, ?dot_plus, ?Zr_add; ring.
Qed.

Lemma quadratic_scale c Q : forall z, quadratic (form_scale c Q) z = Zr c * quadratic Q z.
Proof.
  induction Q as [ | [a r] Q IH]; intros z; simpl; [ring | ].
  change (map _ r) with (scale c r). rewrite dot_scale, Zr_mul, IH. ring.
Qed.

Lemma quadratic_squared c r : forall z, quadratic (squared c r) z = Zr c * dot r z * dot r z.
Proof. induction r; intros z; simpl; rewrite ?IHr, ?dot_scale, ?Zr_mul; ring. Qed.

Lemma quadratic_zero Q : forall z, is_zero Q = true -> quadratic Q z = 0.
Proof.
  induction Q as [ | [a r] Q IH]; simpl; intros z H; [easy | ]. comparisons.
  rewrite IH, dot_zero by easy. replace (Zr a) with 0. ring.
Qed.

(** A pivot of 0 needs a row of zeros. There must be fuel for every row. *)
Fixpoint eliminate (fuel : nat) (previous : bigZ) (Q : form) : bool :=
  match Q, fuel with
  | [], _ => true
  | _, O => false
  | (a, r) :: Q, S fuel =>
      if BigZ.ltb 0 a then
        let rest := form_plus (form_scale a Q) (squared (- (1)) r) in
        let reduced := form_map (fun b => BigZ.quot b previous) rest in
        if is_zero (form_plus rest (form_scale (- previous) reduced))
        then eliminate fuel a reduced else false
      else if forallb (BigZ.eqb 0) (a :: r) then eliminate fuel previous Q else false
  end.

Definition check_semidefinite (Q : form) : bool := eliminate (length Q) 1 Q.

Theorem check_semidefinite_sound Q z : check_semidefinite Q = true -> 0 <= quadratic Q z.
Proof.
  unfold check_semidefinite. assert (Hprevious : 0 < Zr 1) by (rewrite Zr_1; lra).
  revert z Hprevious. generalize (length Q) 1%bigZ. intros fuel. revert Q.
  induction fuel as [ | fuel IH]; intros [ | [a r] Q] previous z Hprevious; cbn [eliminate quadratic];
    try (easy || lra).
  destruct (BigZ.ltb 0 a) eqn:Ha.
  - destruct is_zero eqn:Hexact; [comparisons | easy].
    intros Hreduced%(IH _ _ (later z) Ha). apply (quadratic_zero _ (later z)) in Hexact.
    rewrite !quadratic_plus, !quadratic_scale, quadratic_squared, !Zr_opp, Zr_1 in Hexact.
    apply (Rmult_le_reg_l _ _ _ Ha).
    generalize (pow2_ge_0 (Zr a * z O + dot r (later z))).
    generalize (Rmult_le_pos _ _ (Rlt_le _ _ Hprevious) Hreduced). lra.
  - destruct forallb eqn:Hrow; [clear Ha | easy]. intros HQ%(IH _ _ (later z) Hprevious).
    simpl in Hrow. comparisons. rewrite dot_zero by easy. replace (Zr a) with 0. lra.
Qed.
