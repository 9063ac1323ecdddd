(** * The checker for a protocol in repeated blocks

    Only a block's first and last lap are computed. Any other lap's frames are mixtures of theirs,
    so they are non-negative too, and lie on the union of their supports. *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import Definitions Sums Validity Numbers Sparse Moves Paths.

Record move_data := Move { way : direction; lines : list line_data }.
Record block_data := Block { laps : Z; block_moves : list move_data }.
Record protocol_data := Protocol { protocol_half : bigZ; blocks : list block_data }.

Definition change_of (m : move_data) : sparse := sparse_move (way m) (lines m).

Section Checker.
  Variable mu : Z.

  Definition fits (f : sparse) : bool := (Z.of_nat (length f) <=? mu)%Z.
  Definition check_frame (f : sparse) : bool := positive_weights f && fits f.

  (** Play the first and the last lap side by side. [between] says whether there are others. *)
  Fixpoint check_laps (between : bool) (first last : sparse) (changes : list sparse) : bool :=
    match changes with
    | [] => true
    | t :: changes =>
        let (first, last) := (add first t, add last t) in
        check_frame first && check_frame last && (if between then fits (add first last) else true)
        && check_laps between first last changes
    end.

  (** The last frame, if every move and every frame on the way passes. *)
  Fixpoint play (f : sparse) (bs : list block_data) : option sparse :=
    match bs with
    | [] => Some f
    | Block r ms :: bs =>
        let changes := map change_of ms in
        let net := add_all changes in
        let after k := add f (multiple (BigZ.of_Z k) net) in
        if ((0 <? r)%Z && forallb (fun m => check_move (lines m)) ms
            && check_laps (2 <? r)%Z f (after (r - 1)%Z) changes)%bool
        then play (after r) bs else None
    end.

  Definition count_steps (bs : list block_data) : Z :=
    fold_right (fun b n => laps b * Z.of_nat (length (block_moves b)) + n)%Z 0%Z bs.

  Variable unit : R.
  Hypothesis Hunit : 0 < unit.

  Lemma fits_sound f F :
    fits f = true -> (forall p, 0 <= F p) -> (forall p, F p <> 0 -> value unit f p <> 0) ->
    allowed mu F.
  Proof.
    intros Hfits%Z.leb_le Hsign Hsupport. split; [easy | ]. exists (support f).
    unfold support at 1. rewrite map_length. eauto using value_support.
  Qed.

  Definition mix (s : R) (f g : sparse) (p : point) : R :=
    (1 - s) * value unit f p + s * value unit g p.

  Lemma mix_allowed (between : bool) s f g :
    (if between then 0 <= s <= 1 else s = 0 \/ s = 1) ->
    check_frame f = true -> check_frame g = true ->
    (if between then fits (add f g) else true) = true -> allowed mu (mix s f g).
  Proof.
    intros Hs [Hf Ff]%andb_prop [Hg Fg]%andb_prop Fboth. unfold mix.
    assert (Hsigns : forall p, 0 <= value unit f p /\ 0 <= value unit g p)
      by auto using value_nonneg.
    destruct between; [apply (fits_sound _ _ Fboth) | destruct Hs as [-> | ->]];
      [ | | apply (fits_sound _ _ Ff) | apply (fits_sound _ _ Fg)];
      intros p; specialize (Hsigns p); try nra.
    rewrite value_add. intros Hmix Hsum. apply Hmix.
    replace (value unit f p) with 0 by lra. replace (value unit g p) with 0 by lra. ring.
  Qed.

  Lemma check_laps_sound (between : bool) s ms :
    (if between then 0 <= s <= 1 else s = 0 \/ s = 1) ->
    forallb (fun m => check_move (lines m)) ms = true ->
    forall first last, check_laps between first last (map change_of ms) = true ->
    path mu (mix s first last) (Z.of_nat (length ms))
      (fun p => mix s first last p + value unit (concat (map change_of ms)) p).
  Proof.
    intros Hs. induction ms as [ | m ms IH]; cbn [map forallb check_laps length concat].
    - intros. eapply path_ext; [apply Stay | reflexivity .. | ]. intros. rewrite value_nil. lra.
    - intros [Hm Hms]%andb_prop first last [[[Hf Hl]%andb_prop Hboth]%andb_prop Hrest]%andb_prop.
      rewrite Nat2Z.inj_succ.
      apply (Step mu _ (way m) (real_move unit (way m) (lines m))
               (mix s (add first (change_of m)) (add last (change_of m)))).
      + now apply check_move_sound.
      + intros p. unfold mix, change_of. rewrite !value_add, value_move. ring.
      + now apply (mix_allowed between).
      + apply (path_ext _ _ _ _ _ _ _ (IH Hms _ _ Hrest)); [reflexivity .. | ].
        intros p. unfold mix. rewrite value_app, !value_add. ring.
  Qed.

  (** Lap k of r is the share s of the way from the first to the last. *)
  Lemma lap_share r k :
    (0 <= k < r)%Z ->
    exists s, IZR k = s * IZR (r - 1) /\ if (2 <? r)%Z then 0 <= s <= 1 else s = 0 \/ s = 1.
  Proof.
    intros Hk. destruct (Z.ltb_spec 2 r).
    - assert (0 < IZR (r - 1) /\ 0 <= IZR k <= IZR (r - 1))
        by (repeat split; (apply IZR_lt || apply IZR_le); lia).
      exists (IZR k / IZR (r - 1)).
      assert (IZR k = IZR k / IZR (r - 1) * IZR (r - 1)) by (field; lra). split; [easy | nra].
    - assert (k = 0 \/ k = r - 1)%Z as [-> | ->] by lia; [exists 0 | exists 1]; lra.
  Qed.

  Lemma play_sound bs : forall f g,
    play f bs = Some g -> path mu (value unit f) (count_steps bs) (value unit g).
  Proof.
    induction bs as [ | [r ms] bs IH]; cbn [play]; intros f g; [intros [= <-]; apply Stay | ].
    destruct (_ && _)%bool eqn:Hblock; [intros Hrest%IH | discriminate].
    apply andb_prop in Hblock as [[Hr%Z.ltb_lt Hms]%andb_prop Hlaps].
    refine (path_join _ _ _ _ _ _ _ Hrest). cbn [laps block_moves].
    set (F k p := value unit f p + IZR k * value unit (concat (map change_of ms)) p).
    apply (path_ext mu (F 0%Z) (r * Z.of_nat (length ms)) (F r)).
    - apply path_repeat; [lia | ]. intros k (s & Hk & Hs)%lap_share.
      apply (path_ext _ _ _ _ _ _ _ (check_laps_sound _ s ms Hs Hms _ _ Hlaps)); [ | easy | ];
        intros p; unfold mix, F;
        rewrite value_add, value_multiple, value_add_all, Zr_of_Z, ?(plus_IZR k), Hk; ring.
    - intros p. unfold F. ring.
    - reflexivity.
    - intros p. now rewrite value_add, value_multiple, value_add_all, Zr_of_Z.
  Qed.
End Checker.

Definition check_protocol (d : protocol_data) (L beta alpha : bigQ) (n mu : Z) : bool :=
  let half := protocol_half d in
  BigZ.ltb 0 half && (count_steps (blocks d) =? n)%Z && check_frame mu (sparse_start half L)
  && match play mu (sparse_start half L) (blocks d) with
     | Some f => match add f (sparse_target half (beta, alpha)) with [] => true | _ => false end
     | None => false
     end.

Theorem check_protocol_sound d L beta alpha n mu :
  check_protocol d L beta alpha n mu = true ->
  exists moves,
    time_dependent_game (Qr L) (Qr beta, Qr alpha) moves /\
    steps moves = n /\ widest_frame_at_most (Qr L) moves mu.
Proof.
  intros [[[Hhalf%Zr_ltb Hn%Z.eqb_eq]%andb_prop [Hsign Hfits]%andb_prop]%andb_prop H]%andb_prop.
  rewrite Zr_0 in Hhalf. pose proof (unit_positive _ Hhalf) as Hunit.
  destruct play as [f | ] eqn:Hplay; [ | discriminate]. destruct add eqn:Hend; [ | discriminate].
  apply path_game; rewrite <- (real_start _ _ Hhalf).
  - apply (fits_sound mu (unit_of (protocol_half d)) _ _ Hfits); [ | easy].
    intros p. now apply value_nonneg.
  - apply (path_ext _ _ _ _ _ _ _ (play_sound _ _ Hunit _ _ _ Hplay)); [easy .. | ]. intros p.
    apply (f_equal (fun g => value (unit_of (protocol_half d)) g p)) in Hend.
    rewrite value_add, value_nil in Hend. unfold value at 2 in Hend.
    rewrite real_target, weight_cons, weight_nil in Hend by easy. rewrite weight_cons, weight_nil.
    change (Qr beta, Qr alpha) with (real_point (beta, alpha)). destruct same_point; lra.
Qed.
