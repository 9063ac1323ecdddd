(** * One turn of the cheater's

    A state is an ensemble: one vector of the honest register and the message for each level of the
    cheater's memory. Suppose that before the cheater's turn every dual solution values it at c or
    more. Then the cheater has a unitary after which that still holds, for the turns that remain.
    Hahn-Banach gives the new ensemble, and Uhlmann's theorem gives the unitary. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import ComplexDefinitions Sums Enumerations ComplexNumbers InnerProducts.
From PenTIPG Require Import DualSolutions WeakDuality Ensembles VectorForms DualCone Uhlmann.
Import Complex.

(** ** The honest register's density matrix *)

(** The vector of the cheater's memory and the message, at level i of the honest register. *)
Definition at_level (psi : nat -> vector) (i : nat) : vector := fun k m => psi k i m.
Definition density (N M : nat) (psi : nat -> vector) : matrix :=
  fun i j => braket N M (at_level psi i) (at_level psi j).

Lemma value_by_density n M N Z psi :
  ensemble_value N (lifted n M Z) psi = \sum_(i < n) \sum_(j < n) re (Z i j * density N M psi i j).
Proof.
  change (re (\csum_(k < N) \csum_(m < M)
                inner n (fun i => psi k i m) (times n Z (fun i => psi k i m)))
          = re (\csum_(i < n) \csum_(j < n) (Z i j * density N M psi i j)%C)).
  f_equal. unfold inner at 1. erewrite Csum_ext by (intros; apply Csum_swap). rewrite Csum_swap.
  apply Csum_ext. intros i _. unfold density, braket, inner, times, at_level. symmetry.
  erewrite Csum_ext by (intros; now rewrite <- Csum_scale). rewrite Csum_swap.
  apply Csum_ext. intros k _. erewrite Csum_ext by (intros; now rewrite <- Csum_scale).
  rewrite Csum_swap. apply Csum_ext. intros m _. rewrite <- Csum_scale.
  apply Csum_ext. intros. ring.
Qed.

(** If no Hermitian form of the honest register is higher on phi than on psi, the two have the
    same density matrix. The form to try is the difference of the two matrices. *)
Lemma same_density n M N psi phi :
  (forall Z, hermitian n Z ->
     ensemble_value N (lifted n M Z) phi <= ensemble_value N (lifted n M Z) psi) ->
  forall i j, (i < n)%nat -> (j < n)%nat -> density N M psi i j = density N M phi i j.
Proof.
  intros H. set (D i j := (density N M phi i j - density N M psi i j)%C).
  assert (Hnorm : squared_norm n n D <= 0).
  { set (Z i j := Cconj (D i j)). assert (HZ : hermitian n Z).
    { intros i j _ _. unfold Z, D, density.
      now rewrite (Cconj_minus (braket _ _ _ (at_level _ j))), !braket_conj. }
    apply H in HZ. rewrite !value_by_density in HZ.
    apply (Rplus_le_reg_r (\sum_(i < n) \sum_(j < n) re (Z i j * density N M psi i j))).
    rewrite Rplus_0_l. refine (Rle_trans _ _ _ _ HZ). unfold squared_norm.
    do 2 (rewrite <- sum_plus; apply sum_le; intros ? _). unfold Z, D. parts. lra. }
  intros i j Hi Hj. transitivity (density N M phi i j - D i j)%C; [unfold D; ring | ].
  rewrite (braket_self_zero n n D i j); [ring | | easy | easy].
  rewrite braket_self. apply (f_equal of_real), Rle_antisym; [easy | ].
  unfold squared_norm. auto using sum_nonneg, abs2_nonneg.
Qed.

Lemma value_mixture {V} N s t (U W W' : V -> R) psi :
  (forall v, U v = s * W v + t * W' v) ->
  ensemble_value N U psi = s * ensemble_value N W psi + t * ensemble_value N W' psi.
Proof. intros H. unfold ensemble_value. rewrite <- !sum_scale, <- sum_plus. now apply sum_ext. Qed.

Section CheaterTurn.
  Variables (cheater : player) (n M : nat) (pays : nat -> R).

  (** The cheater's memory has a level for each real coordinate of a vector. *)
  Definition memory : nat := length (part_names n M).

  (** No dual solution for the turns ts shows that psi is worth less than c. *)
  Definition promising (c : R) (ts : list (player * operator)) (psi : nat -> vector) : Prop :=
    forall W, vector_form n M W -> dual cheater n M pays ts W -> c <= ensemble_value memory W psi.

  Variables (c : R) (T : operator) (ts : list (player * operator)) (psi : nat -> vector).
  Hypothesis Hpromising : promising c ((cheater, T) :: ts) psi.

  Let worth (Z : matrix) : R := ensemble_value memory (lifted n M Z) psi.
  Let scaled (t : R) : (vector -> R) -> Prop := dual cheater n M (fun i => t * pays i) ts.

  (** One can buy a form Z of the honest register at its value on psi, and sell t dual solutions
      for c each. W is on offer for r if it lies below the difference, and that costs at most r. *)
  Definition on_offer (W : vector -> R) (r : R) : Prop :=
    exists Z t,
      hermitian n Z /\ 0 <= t /\ scaled t (fun v => lifted n M Z v - W v) /\ worth Z - t * c <= r.

  Lemma worth_mixture s Y t Z : worth (mixture s Y t Z) = s * worth Y + t * worth Z.
  Proof. apply value_mixture, lifted_mixture. Qed.

  Lemma offers_combine s s' U W W' r r' :
    0 <= s -> 0 <= s' -> on_offer W r -> on_offer W' r' -> (forall v, U v <= s * W v + s' * W' v) ->
    on_offer U (s * r + s' * r').
  Proof.
    intros Hs Hs' (Z & t & HZ & Ht & Hdual & Hr) (Z' & t' & HZ' & Ht' & Hdual' & Hr') HU.
    exists (mixture s Z s' Z'), (s * t + s' * t'). rewrite worth_mixture.
    repeat split; [now apply hermitian_mixture | nra | | nra].
    eapply dual_weaken; [refine (dual_mixture _ _ _ s s' _ _ _ _ _ _ Hs Hs' _ Hdual Hdual') | ].
    - intros i. ring.
    - intros v. rewrite lifted_mixture. specialize (HU v). simpl. lra.
  Qed.

  Lemma offer_buy Z W : hermitian n Z -> (forall v, W v = lifted n M Z v) -> on_offer W (worth Z).
  Proof.
    intros HZ HW. exists Z, 0. repeat split; [easy | lra | | lra].
    apply dual_weaken with (fun _ => 0); [apply dual_zero | ]; intros; rewrite ?HW; lra.
  Qed.

  Lemma offer_sell W : dual cheater n M pays ts W -> on_offer (fun v => - W v) (- c).
  Proof.
    intros HW. exists (diagonal (fun _ => 0)), 1.
    repeat split; [apply hermitian_diagonal | lra | | ].
    - eapply dual_weaken;
        [refine (dual_mixture _ _ _ 1 0 _ _ _ _ _ _ Rle_0_1 (Rle_refl 0) _ HW HW) | ];
        intros; simpl; rewrite ?lifted_nothing by easy; lra.
    - unfold worth, ensemble_value. rewrite sum_zero by (intros; now apply lifted_nothing). lra.
  Qed.

  (** Nobody is paid to take nothing: Z / t would be a dual solution of value less than c. *)
  Lemma no_free_lunch r : on_offer (fun _ => 0) r -> 0 <= r.
  Proof.
    intros (Z & t & HZ & [Ht | <-] & Hdual & Hr).
    - assert (Hinverse := Rinv_0_lt_compat t Ht).
      assert (Hc : c <= worth (mixture (/ t) Z 0 Z)).
      { apply Hpromising; [apply vector_form_lifted | ].
        apply dual_cheater with (mixture (/ t) Z 0 Z); auto using hermitian_mixture, Rle_refl.
        eapply dual_weaken;
          [refine (dual_mixture _ _ _ (/ t) 0 _ _ _ _ _ _ _ _ _ Hdual Hdual); try lra | ].
        - intros i. field. lra.
        - intros v. rewrite lifted_mixture. simpl. lra. }
      rewrite worth_mixture in Hc. apply (Rmult_le_compat_l t) in Hc; [ | lra].
      replace (t * (_ + _)) with (worth Z) in Hc by (field; lra). lra.
    - enough (0 <= worth Z) by lra. apply sum_nonneg. intros k _.
      apply (dual_nonneg cheater (fun _ => n)) with (v := psi k) in Hdual; intros; lra.
  Qed.

  Lemma better_ensemble :
    exists phi, promising c ts phi /\
      forall i j, (i < n)%nat -> (j < n)%nat -> density memory M psi i j = density memory M phi i j.
  Proof.
    destruct (ensemble_prices same_part part (part_names n M) (part_names_distinct n M)
                from_parts part_from_parts on_offer offers_combine) as [phi Hphi].
    - eexists. apply (offer_buy _ _ (hermitian_diagonal n _) (length2_parts n M)).
    - apply no_free_lunch.
    - exists phi. fold memory in Hphi. split.
      + intros W Hform Hoffer%offer_sell. apply Hphi in Hoffer; [ | now apply spanned_opp].
        rewrite (value_mixture _ (-1) 0 _ W W) in Hoffer; intros; lra.
      + apply same_density. intros Z HZ.
        apply Hphi; [apply vector_form_lifted | now apply offer_buy].
  Qed.

  Theorem cheater_turn :
    exists U, contraction memory M U /\
      promising c ts (fun k i m => image memory M U (at_level psi i) k m).
  Proof.
    destruct better_ensemble as (phi & Hphi & Hdensity).
    destruct (uhlmann memory M n _ _ Hdensity) as (U & HU%isometry_contraction & Hreaches).
    exists U. split; [easy | ]. intros W Hform Hdual. apply (Rle_trans _ _ _ (Hphi W Hform Hdual)).
    apply Req_le, sum_levels_ext. intros k Hk. apply (vector_form_local n M); [easy | ].
    intros i m Hi Hm. now rewrite Hreaches.
  Qed.
End CheaterTurn.
