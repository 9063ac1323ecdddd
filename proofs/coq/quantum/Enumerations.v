(** * Sums over the levels of a register, and over lists that enumerate a frame's points *)

From Coq Require Import Lra Lia.
From PenTIPG Require Import QuantumDefinitions Sums.

Lemma sum_swap {A B} (f : A -> B -> R) l m :
  sum (fun a => sum (f a) m) l = sum (fun b => sum (fun a => f a b) l) m.
Proof. induction l; simpl; [now rewrite sum_zero | now rewrite sum_plus, IHl]. Qed.

Lemma term_le_sum {A} (f : A -> R) l a : (forall b, 0 <= f b) -> In a l -> f a <= sum f l.
Proof.
  intros Hf (before & after & ->)%in_split. rewrite sum_app. simpl.
  assert (0 <= sum f before /\ 0 <= sum f after) by auto using sum_nonneg. lra.
Qed.

(** A sum in which only one term can differ from 0. *)
Lemma sum_only {A} (f : A -> R) l a :
  NoDup l -> In a l -> (forall b, In b l -> b <> a -> f b = 0) -> sum f l = f a.
Proof.
  intros Hl (before & after & ->)%in_split Hf. apply NoDup_remove_2 in Hl.
  rewrite sum_app. simpl. rewrite !sum_zero; [lra | | ]; intros b Hb;
    (apply Hf; [ | intros ->]; auto with datatypes).
Qed.

(** ** Levels *)

Lemma in_levels i n : In i (seq 0 n) <-> (i < n)%nat.
Proof. rewrite in_seq. lia. Qed.

Definition delta (i j : nat) : R := if Nat.eqb i j then 1 else 0.

Lemma delta_same i : delta i i = 1.
Proof. unfold delta. now rewrite Nat.eqb_refl. Qed.

Lemma delta_other i j : i <> j -> delta i j = 0.
Proof. unfold delta. now intros ->%Nat.eqb_neq. Qed.

Lemma sum_at_level j n f : (j < n)%nat -> (forall i, i <> j -> f i = 0) -> \sum_(i < n) f i = f j.
Proof. intros Hj%in_levels Hf. apply (sum_only f); auto using seq_NoDup. Qed.

(** The m-th point of a list. *)
Definition entry (ps : list point) (m : nat) : point := nth m ps (0, 0).

Lemma sum_entries f ps : sum f ps = \sum_(m < length ps) f (entry ps m).
Proof. induction ps; simpl; [easy | ]. now rewrite <- seq_shift, sum_map, IHps. Qed.

(** ** Enumerations *)

Definition enumerates (ps : list point) (F : point -> R) : Prop :=
  NoDup ps /\ forall q, F q <> 0 -> In q ps.

Lemma enumerates_part ps F G : enumerates ps F -> (forall q, F q = 0 -> G q = 0) -> enumerates ps G.
Proof. intros [Hps HF] HG. split; auto. Qed.

Lemma sum_spike (q : point) c ps :
  NoDup ps ->
  sum (fun r => if same_point q r then c else 0) ps = if in_dec same_point q ps then c else 0.
Proof.
  intros Hps. destruct in_dec; [now apply sum_single | ].
  apply sum_zero. intros r Hr. destruct same_point; congruence.
Qed.

Lemma sum_enumerated F ps qs : enumerates ps F -> enumerates qs F -> sum F ps = sum F qs.
Proof.
  assert (Hspike : forall l q, enumerates l F ->
            F q = sum (fun r => if same_point q r then F q else 0) l).
  { intros l q [Hl HF]. rewrite sum_spike by easy. destruct in_dec; [easy | ].
    destruct (Req_EM_T (F q) 0); [easy | exfalso; auto]. }
  intros Hps Hqs. rewrite (sum_ext F _ ps (fun q _ => Hspike qs q Hqs)), sum_swap.
  apply sum_ext. intros r _. rewrite (Hspike ps r Hps). apply sum_ext. intros q _.
  destruct (same_point q r), (same_point r q); congruence.
Qed.

Lemma pairing_enumerated g f ps :
  enumerates ps (weight f) -> pairing g f = sum (fun q => g q * weight f q) ps.
Proof.
  intros Hps. rewrite pairing_by_point.
  apply sum_enumerated; apply enumerates_part with (weight f); try (intros q ->; ring); [ | easy].
  split; [apply NoDup_nodup | ]. intros q Hq. now apply nodup_In, weight_listed.
Qed.

(** An enumeration can be padded to any length, with points that it did not have. *)
Lemma pad ps F M :
  enumerates ps F -> (length ps <= M)%nat ->
  exists more, enumerates (ps ++ more) F /\ length (ps ++ more) = M.
Proof.
  intros Hps. induction 1 as [ | M _ (more & [Hdistinct Hall] & <-)].
  - exists []. now rewrite app_nil_r.
  - set (size (q : point) := Rabs (fst q)). set (far := (1 + sum size (ps ++ more), 0)).
    assert (Hadd := @Add_app point far ps more). exists (far :: more). repeat split.
    + apply (NoDup_Add Hadd). split; [easy | ].
      intros Hin%(term_le_sum size); [ | intros; apply Rabs_pos].
      assert (Hfar : 1 + sum size (ps ++ more) <= size far) by apply Rle_abs.
      apply (Rle_trans _ _ _ Hfar) in Hin. lra.
    + intros q Hq. apply (Add_in Hadd). right. auto.
    + apply (Add_length Hadd).
Qed.
