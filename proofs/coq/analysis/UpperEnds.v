(** * The checker for an upper end: no attack earns more

    It goes through the turns in order. Each of the cheater's turns has a matrix Z, and there it
    checks that the honest turns since the last one have not raised the form Z (x) I. *)

From Coq Require Import Bool NArith Lra Lia.
From PenTIPG Require Import AnalysisDefinitions Sums Enumerations Numbers ComplexNumbers.
From PenTIPG Require Import InnerProducts DualSolutions WeakDuality.
From PenTIPG Require Import Tables SparseForms Elimination SparseMatrices Perturbation.
Import Complex Analysis.

(** n levels in a row. Converting each from [nat] would take quadratic time. *)
Fixpoint levels_from (first : N) (n : nat) : list N :=
  match n with O => [] | S n => first :: levels_from (N.succ first) n end.

Lemma all_levels n : levels_from 0 n = map N.of_nat (seq 0 n).
Proof.
  change 0%N with (N.of_nat 0). generalize 0%nat.
  induction n as [ | n IH]; intros first; [easy | ]. cbn [levels_from seq map].
  now rewrite <- IH, Nat2N.inj_succ.
Qed.

(** ** Forms on the honest register

    An element (i, j, c) stands for the real part of conj (v i) * c * v j, over the denominator. The
    message's levels in its keys are not read. *)

Definition own_form := (sparse_matrix * bigZ)%type.

Definition at_message (m : N) (A : sparse_matrix) : form :=
  grouped (map (fun '(i, (j, c)) => ((fst i, m), ((fst j, m), c))) A).

Definition beside_message (M : nat) (A : sparse_matrix) : form :=
  flat_map (fun m => at_message m A) (levels_from 0 M).

(** The form A / d is that of Z, at each level of the message. *)
Definition form_of (n : nat) (A : sparse_matrix) (d : R) (Z : matrix) : Prop :=
  forall x m, value (at_message (N.of_nat m) A) x = d * expectation n Z (fun i => x (key_at i m)).

Lemma value_at_message m A x :
  value (at_message m A) x =
  sum (fun '(i, (j, c)) => re (Cconj (x (fst i, m)) * (Gc c * x (fst j, m)))) A.
Proof.
  unfold at_message, grouped. rewrite value_sum, sum_map. apply sum_ext. intros [i [j c]] _.
  cbn [fst snd]. rewrite value_cons, value_nil, dot_cons, dot_nil. parts. ring.
Qed.

Lemma expectation_added n Y Z v :
  expectation n (fun i j => Y i j + Z i j)%C v = expectation n Y v + expectation n Z v.
Proof.
  unfold expectation. rewrite (inner_ext n v v _ (fun i => times n Y v i + times n Z v i)%C).
  - now rewrite inner_plus_right.
  - easy.
  - intros i _. unfold times. rewrite <- Csum_plus. apply Csum_ext. intros. ring.
Qed.

Definition single (a b : nat) (c : complex) : matrix :=
  fun i j => (Cdelta b j * (Cdelta a i * c))%C.

Lemma expectation_single n a b c v :
  (a < n)%nat -> (b < n)%nat -> expectation n (single a b c) v = re (Cconj (v a) * (c * v b)).
Proof.
  intros Ha Hb. unfold expectation. f_equal.
  rewrite <- (Csum_delta a n (fun i => Cconj (v i) * (c * v b))%C Ha). apply Csum_ext. intros i _.
  rewrite <- (Csum_delta b n v Hb). unfold times, single. rewrite <- !Csum_scale.
  apply Csum_ext. intros. ring.
Qed.

Lemma hermitian_of_form n A d :
  d <> 0 ->
  (forall e, In e A -> (N.to_nat (fst (fst e)) < n /\ N.to_nat (fst (fst (snd e))) < n)%nat) ->
  exists Z, hermitian n Z /\ form_of n A d Z.
Proof.
  intros Hd. unfold form_of. induction A as [ | [[a ?] [[b ?] c]] A IH]; intros Hrange.
  - exists (diagonal (fun _ => 0)). split; [apply hermitian_diagonal | ]. intros x m.
    rewrite value_at_message, expectation_diagonal, (sum_zero _ (seq 0 n)); intros; simpl; ring.
  - destruct IH as (Z & HZ & Hform); [auto with datatypes | ].
    destruct (Hrange _ (or_introl eq_refl)) as [Ha Hb]. cbn [fst snd] in Ha, Hb.
    set (half := (of_real (/ (2 * d)) * Gc c)%C).
    exists (fun i j => (single (N.to_nat a) (N.to_nat b) half i j
                        + single (N.to_nat b) (N.to_nat a) (Cconj half) i j) + Z i j)%C. split.
    + intros i j Hi Hj. rewrite (HZ i j) by easy. unfold single, Cdelta. by_parts.
    + intros x m.
      rewrite !expectation_added, !expectation_single, Rmult_plus_distr_l, <- Hform by easy.
      rewrite !value_at_message. apply Rplus_eq_compat_r. unfold key_at, half.
      rewrite !N2Nat.id. cbn [fst]. parts. now field.
Qed.

Lemma value_beside_message n M A d Z x s v :
  form_of n A d Z -> stands_for n M x s v ->
  value (beside_message M A) x = d * s ^ 2 * lifted n M Z v.
Proof.
  intros HZ Hx. unfold value, beside_message, lifted.
  rewrite sum_flat_map, all_levels, sum_map, <- sum_scale.
  apply sum_levels_ext. intros m Hm. etransitivity; [apply HZ | ].
  rewrite (expectation_ext n Z _ (fun i => of_real s * v i m)%C) by auto.
  rewrite expectation_scale, abs2_real. ring.
Qed.

(** ** Runs of honest turns *)

(** Since the cheater's last turn, the vector x has become [passed x] over [passed_scale]. It was
    promised the value of [owed] at x, over [owed_scale]. *)
Record run := { passed : key -> linear; passed_scale : bigZ; owed : form; owed_scale : bigZ }.

Definition continued (r : run) (T : table) : run := {|
  passed := row_of (compose (elements T) (passed r));
  passed_scale := scale_of T * passed_scale r;
  owed := owed r;
  owed_scale := owed_scale r |}.

Definition only (test : key -> bool) (k : key) : linear := if test k then [(k, whole 1)] else [].

Lemma dot_only test k x : dot (only test k) x = if test k then x k else C0.
Proof.
  unfold only. destruct test; [ | easy]. rewrite dot_cons, dot_nil, Gc_whole, Zr_1. by_parts.
Qed.

Definition among (levels : list N) (k : key) : bool := existsb (N.eqb (fst k)) levels.

Section Checker.
  Variables (cheater : player) (n M : nat).

  Definition promised (r : run) : promise := fun v w =>
    0 < Zr (passed_scale r) /\ 0 < Zr (owed_scale r) /\
    exists x, stands_for n M (fun k => dot (passed r k) x) (Zr (passed_scale r)) v /\
              value (owed r) x = Zr (owed_scale r) * w.

  Lemma promised_continued r T v w :
    fits n M T = true -> promised r v w -> promised (continued r T) (image n M (operator_of T) v) w.
  Proof.
    intros Hfits (Hpassed & Howed & x & Hx & Hw). unfold promised.
    cbn [continued passed passed_scale owed owed_scale]. rewrite Zr_mul.
    repeat split; eauto using Rmult_lt_0_compat, fits_scale. exists x. split; [ | easy].
    intros i m Hi Hm. rewrite dot_row_of, act_compose. now apply act_image.
  Qed.

  Definition check_paid (r : run) (Z : own_form) : bool :=
    let due := substituted (passed r) (beside_message M (fst Z)) in
    check_never_negative (form_plus (form_scaled (snd Z * passed_scale r * passed_scale r) (owed r))
                                    (form_scaled (- owed_scale r) due)).

  Lemma check_paid_sound r A d Z v w :
    check_paid r (A, d) = true -> 0 < Zr d -> form_of n A (Zr d) Z -> promised r v w ->
    lifted n M Z v <= w.
  Proof.
    intros H%check_never_negative_sound Hd HZ (Hpassed & Howed & x & Hx & Hw). specialize (H x).
    cbn [fst snd] in H. rewrite value_plus, !value_scaled, value_substituted, Hw in H.
    rewrite (value_beside_message _ _ _ _ _ _ _ _ HZ Hx), Zr_opp, !Zr_mul in H.
    apply (Rmult_le_reg_l (Zr (owed_scale r) * Zr d * Zr (passed_scale r) ^ 2)); [ | lra].
    auto using Rmult_lt_0_compat, pow_lt.
  Qed.

  Definition reached (r : run) : list N :=
    let occupied i m := match passed r (i, m) with [] => false | _ => true end in
    let messages := levels_from 0 M in
    filter (fun i => existsb (occupied i) messages) (levels_from 0 n).

  Lemma promised_confined r v w :
    promised r v w -> confined n M (fun i => In (N.of_nat i) (reached r)) v.
  Proof.
    intros (Hpassed & _ & x & Hx & _) i m Hi Hm Hnew. specialize (Hx i m Hi Hm). cbv beta in Hx.
    destruct (passed r (key_at i m)) eqn:E.
    - rewrite dot_nil in Hx. injection Hx. intros. apply complex_eq; simpl; nra.
    - destruct Hnew. apply filter_In. rewrite !all_levels. split; [now apply in_map, in_levels | ].
      apply existsb_exists. exists (N.of_nat m). split; [now apply in_map, in_levels | ].
      fold (key_at i m). now rewrite E.
  Qed.

  (** After a cheater's turn, any message may arrive beside these levels. *)
  Definition restarted (levels : list N) (Z : own_form) : run :=
    let rows := only (among levels) in
    {| passed := rows; passed_scale := 1;
       owed := substituted rows (beside_message M (fst Z)); owed_scale := snd Z |}.

  Lemma promised_restarted levels A d Z v :
    0 < Zr d -> form_of n A (Zr d) Z -> confined n M (fun i => In (N.of_nat i) levels) v ->
    promised (restarted levels (A, d)) v (lifted n M Z v).
  Proof.
    intros Hd HZ Hv. unfold promised. cbn [restarted passed passed_scale owed owed_scale fst snd].
    rewrite Zr_1. repeat split; [lra | easy | ]. exists (at_key v).
    assert (Hx : stands_for n M (fun k => dot (only (among levels) k) (at_key v)) 1 v).
    { intros i m Hi Hm. rewrite dot_only, at_key_at. destruct among eqn:E; [by_parts | ].
      rewrite Hv; [by_parts | easy | easy | ]. intros Hin. apply not_true_iff_false in E.
      apply E, existsb_exists. exists (N.of_nat i). split; [easy | apply N.eqb_refl]. }
    split; [easy | ]. rewrite value_substituted, (value_beside_message _ _ _ _ _ _ _ _ HZ Hx). ring.
  Qed.

  (** What a table says of levels that cannot be reached is dropped, since it may be anything. *)
  Definition restricted (levels : list N) (T : table) : own_form :=
    (filter (fun e => among levels (fst e) && among levels (fst (snd e))) (elements T), scale_of T).

  Lemma restricted_sound levels T :
    fits n 1 T = true -> check_never_negative (at_message 0 (fst (restricted levels T))) = true ->
    exists Z, hermitian n Z /\ semidefinite n Z /\
              form_of n (fst (restricted levels T)) (Zr (scale_of T)) Z.
  Proof.
    intros Hfits Hsign%check_never_negative_sound. assert (Hd := fits_scale _ _ _ Hfits).
    destruct (hermitian_of_form n (fst (restricted levels T)) (Zr (scale_of T))) as
      (Z & HZ & Hform).
    - lra.
    - intros e [[Hi Hj]%(fits_elements _ _ _ _ Hfits) _]%filter_In.
      apply in_range_spec in Hi as (i & ? & ? & _ & Hi), Hj as (j & ? & ? & _ & Hj).
      unfold key in *. rewrite Hi, Hj. simpl. now rewrite !Nat2N.id.
    - exists Z. repeat split; try easy. intros v. specialize (Hsign (at_key (fun i _ => v i))).
      rewrite (Hform _ O), (expectation_ext n Z _ v) in Hsign by (intros; apply at_key_at). nra.
  Qed.

  (** [last] is the form of what the honest player's verdict pays. *)
  Fixpoint check_runs (last : own_form) (ts : list (player * table)) (Zs : list table) (r : run) :=
    match ts with
    | [] => check_paid r last
    | (p, T) :: ts =>
        match for_cheater cheater true false p, Zs with
        | false, _ => fits n M T && check_runs last ts Zs (continued r T)
        | true, [] => false
        | true, Z :: Zs =>
            let levels := reached r in
            let next := restricted levels Z in
            fits n 1 Z && check_never_negative (at_message 0 (fst next)) && check_paid r next
            && check_runs last ts Zs (restarted levels next)
        end
    end.

  Lemma check_runs_sound A d pays ts :
    0 < Zr d -> form_of n A (Zr d) (diagonal pays) ->
    forall Zs r, check_runs (A, d) ts Zs r = true ->
    kept cheater n M pays (map (fun '(p, T) => (p, operator_of T)) ts) (promised r).
  Proof.
    intros Hd Hpays. induction ts as [ | [p T] ts IH]; intros Zs r; cbn [map check_runs].
    { intros H. apply kept_end. eauto using check_paid_sound. }
    destruct (cheater_or_honest cheater p) as [-> | ->].
    - rewrite for_cheater_mine. destruct Zs as [ | Y Zs]; [easy | ].
      intros [[[Hfits Hsign]%andb_prop Hpaid]%andb_prop Hlater%IH]%andb_prop.
      destruct (restricted_sound _ _ Hfits Hsign) as (Z & HZ & Hsemidefinite & Hform).
      apply fits_scale in Hfits.
      apply (kept_cheater _ _ _ _ _ _ Z (fun i => In (N.of_nat i) (reached r)) _ _ HZ Hsemidefinite
               Hlater).
      + intros v w Hv. split; [exact (promised_confined _ _ _ Hv) | ].
        exact (check_paid_sound _ _ _ _ _ _ Hpaid Hfits Hform Hv).
      + intros v. now apply promised_restarted.
    - rewrite for_cheater_theirs. intros [Hfits Hlater%IH]%andb_prop.
      eapply kept_honest; eauto using promised_continued.
  Qed.

  (** At first only level 0 of both registers is occupied, and it is promised [bound]. *)
  Definition first_run (bound : bigQ) : run :=
    let origin := key_at 0 0 in
    {| passed := only (same_key origin); passed_scale := 1;
       owed := [(origin, [(origin, whole (fst (ratio bound)))])];
       owed_scale := snd (ratio bound) |}.

  Lemma promised_first bound c v :
    (forall i m, v i m = c * ground i m)%C -> promised (first_run bound) v (abs2 c * Qr bound).
  Proof.
    intros Hv. unfold promised. cbn [first_run passed passed_scale owed owed_scale].
    destruct (ratio bound) as [top bottom] eqn:E. apply ratio_spec in E as [Hbottom Htop].
    rewrite Zr_1. repeat split; [lra | easy | ]. exists (fun _ => c). split.
    - intros i m _ _. rewrite dot_only, same_key_levels, Hv. unfold ground, Cdelta, delta.
      do 2 destruct Nat.eqb; cbn [andb]; by_parts.
    - rewrite value_cons, value_nil, dot_cons, dot_nil, Gc_whole. cbn [fst snd]. rewrite Htop.
      parts. ring.
  Qed.

  Definition diagonal_form (w : nat -> bigZ) : sparse_matrix :=
    map (fun i => ((i, 0), ((i, 0), whole (w (N.to_nat i))))%N) (levels_from 0 n).

  Lemma diagonal_form_of w d pays :
    (forall i, Zr (w i) = pays i * d) -> form_of n (diagonal_form w) d (diagonal pays).
  Proof.
    intros Hw x m. unfold diagonal_form.
    rewrite value_at_message, all_levels, !sum_map, expectation_diagonal, <- sum_scale.
    apply sum_ext. intros i _. rewrite Gc_whole, Nat2N.id, Hw. unfold key_at. cbn [fst]. parts.
    ring.
  Qed.
End Checker.

(** ** The checker *)

(** [reward], times the penalty's denominator. *)
Definition whole_reward (L : bigQ) (cheater : player) (of_alice of_bob : outcome) : bigZ :=
  let (top, bottom) := ratio L in
  match for_cheater cheater of_bob of_alice Alice with
  | Winner p => for_cheater cheater (top + bottom)%bigZ top p
  | Abort => 0%bigZ
  end.

Lemma whole_reward_spec L cheater :
  0 < Zr (snd (ratio L)) /\
  forall a b, Zr (whole_reward L cheater a b) = reward (Qr L) cheater a b * Zr (snd (ratio L)).
Proof.
  unfold whole_reward. destruct (ratio L) as [top bottom] eqn:E. apply ratio_spec in E as [? Htop].
  split; [easy | ].
  intros [[ | ] | ] [[ | ] | ]; destruct cheater; simpl; rewrite ?Zr_add, ?Zr_0; lra.
Qed.

Definition check_upper (L : bigQ) (cheater : player) (l : listing) (Zs : list table)
  (bound : bigQ) :=
  let said := verdicts l (opponent cheater) in
  let pays i := whole_reward L cheater (nth i said Abort) (nth i said Abort) in
  check_runs cheater (length said) (message_size l)
    (diagonal_form (length said) pays, snd (ratio L)) (tables l) Zs (first_run bound).

Theorem check_upper_sound L cheater l Zs bound Q :
  check_upper L cheater l Zs bound = true -> attack cheater (listed l) Q ->
  expected Q (reward (Qr L) cheater) <= Qr bound.
Proof.
  intros H. destruct (whole_reward_spec L cheater) as [Hd Hreward].
  eapply kept_bounds; [ | apply promised_first].
  refine (check_runs_sound _ _ _ _ _ _ _ Hd _ _ _ H). apply diagonal_form_of. intros i.
  apply Hreward.
Qed.
