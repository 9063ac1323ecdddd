(** * Tables: sorted lists of keys with values, from which sparse vectors and matrices are made

    No proof relies on the order. A table out of order can only make a checker fail. *)

From Coq Require Import Bool Lra FMapPositive.
From PenTIPG Require Import Definitions Sums.

Lemma sum_flat_map {A B} (g : A -> list B) f l :
  sum f (flat_map g l) = sum (fun a => sum f (g a)) l.
Proof. induction l; simpl; [easy | now rewrite sum_app, IHl]. Qed.

Lemma sum_filter {A} (test : A -> bool) f l :
  sum f (filter test l) = sum (fun a => if test a then f a else 0) l.
Proof. induction l; simpl; [easy | ]. destruct (test a); simpl; lra. Qed.

(** ** Keys *)

Definition faithful {K} (order : K -> K -> comparison) : Prop :=
  forall j k, order j k = Eq -> j = k.

Definition pair_order {K} (order : K -> K -> comparison) (j k : K * N) : comparison :=
  match order (fst j) (fst k) with Eq => N.compare (snd j) (snd k) | c => c end.

Lemma pair_order_faithful {K} (order : K -> K -> comparison) :
  faithful order -> faithful (pair_order order).
Proof.
  intros H [j a] [k b]. unfold pair_order. simpl. destruct (order j k) eqn:E; try easy.
  intros ->%N.compare_eq. now rewrite (H _ _ E).
Qed.

(** A level of a player's own register, and one of the message. *)
Definition key := (N * N)%type.
Definition key_order : key -> key -> comparison := pair_order N.compare.
Definition same_key (j k : key) : bool := (fst j =? fst k)%N && (snd j =? snd k)%N.

Lemma key_order_faithful : faithful key_order.
Proof. exact (pair_order_faithful _ N.compare_eq). Qed.

Lemma same_key_spec j k : reflect (j = k) (same_key j k).
Proof.
  destruct j as [a b], k as [c d]. unfold same_key. simpl.
  destruct (N.eqb_spec a c), (N.eqb_spec b d); constructor; congruence.
Qed.

(** ** Sums of tables *)

Section Merging.
  Context {K A : Type} (order : K -> K -> comparison) (add : A -> A -> A).

  Fixpoint merge (f : list (K * A)) : list (K * A) -> list (K * A) :=
    match f with
    | [] => fun g => g
    | (j, a) as e :: f' =>
        fix inner g :=
          match g with
          | [] => f
          | (k, b) as e' :: g' =>
              match order j k with
              | Eq => (j, add a b) :: merge f' g'
              | Lt => e :: merge f' g
              | Gt => e' :: inner g'
              end
          end
    end.

  (** The sum of [part] over the first 2 ^ depth items, and the items that are left. Adding in
      pairs, as in a merge sort, keeps the tables short, and few of them in memory at once. *)
  Fixpoint merge_first {B} (part : B -> list (K * A)) (depth : nat) (items : list B) :=
    match items, depth with
    | [], _ => ([], [])
    | b :: rest, O => (part b, rest)
    | _, S depth =>
        let (f, rest) := merge_first part depth items in
        let (g, rest) := merge_first part depth rest in
        (merge f g, rest)
    end.

  Definition merge_all {B} (part : B -> list (K * A)) (items : list B) : list (K * A) :=
    let (f, rest) := merge_first part (Nat.log2_up (length items)) items in flat_map part rest ++ f.

  Variable worth : K * A -> R.
  Hypothesis Horder : faithful order.
  Hypothesis Hadd : forall k a b, worth (k, add a b) = worth (k, a) + worth (k, b).

  Lemma sum_merge f : forall g, sum worth (merge f g) = sum worth f + sum worth g.
  Proof.
    induction f as [ | [j a] f IHf]; intros g; [simpl; lra | ].
    induction g as [ | [k b] g IHg]; simpl in *; [lra | ].
    destruct (order j k) eqn:E; simpl; rewrite ?IHf, ?IHg; simpl; try lra.
    rewrite Hadd, (Horder _ _ E). lra.
  Qed.

  Lemma sum_merge_all {B} (part : B -> list (K * A)) items :
    sum worth (merge_all part items) = sum (fun b => sum worth (part b)) items.
  Proof.
    set (whole := sum (fun b => sum worth (part b))).
    assert (H : forall depth l, let (f, rest) := merge_first part depth l in
                                whole rest + sum worth f = whole l).
    { induction depth as [ | depth IH]; intros [ | b l]; try (simpl; lra).
      cbn [merge_first]. generalize (IH (b :: l)). destruct merge_first as [f rest].
      generalize (IH rest). destruct merge_first as [g last]. rewrite sum_merge. lra. }
    unfold merge_all. specialize (H (Nat.log2_up (length items)) items). destruct merge_first.
    now rewrite sum_app, sum_flat_map.
  Qed.
End Merging.

(** ** Finding the items that have a key, without a walk through all of them *)

Section Finding.
  Context {A : Type} (key_of : A -> key).

  (** Two keys may share a slot. The factor only makes that rare. *)
  Definition slot (k : key) : positive := N.succ_pos (1024 * fst k + snd k).

  Definition in_slot (index : PositiveMap.t (list A)) (k : key) : list A :=
    match PositiveMap.find (slot k) index with Some items => items | None => [] end.

  Definition indexed : list A -> PositiveMap.t (list A) :=
    fold_right
      (fun a index => PositiveMap.add (slot (key_of a)) (a :: in_slot index (key_of a)) index)
      (PositiveMap.empty _).

  (** [finder items] builds the index once, for all the keys that it is then applied to. *)
  Definition finder (items : list A) : key -> list A :=
    let index := indexed items in
    fun k => filter (fun a => same_key (key_of a) k) (in_slot index k).

  Lemma finder_spec items k : finder items k = filter (fun a => same_key (key_of a) k) items.
  Proof.
    unfold finder.
    induction items as [ | a items IH]; unfold in_slot at 1; cbn [indexed fold_right].
    - now rewrite PositiveMap.gempty.
    - fold (indexed items). cbn [filter]. rewrite <- IH.
      destruct (Pos.eq_dec (slot k) (slot (key_of a))) as [E | Hne].
      + unfold in_slot. now rewrite E, PositiveMap.gss.
      + rewrite PositiveMap.gso by easy. destruct (same_key_spec (key_of a) k); [congruence | easy].
  Qed.
End Finding.
