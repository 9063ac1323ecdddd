(** * Building a time-dependent game, one move after another

    A frame is given here by its averages: the number that it makes of each function on the plane.
    So it does not matter how its entries are listed. *)

From Coq Require Import Lra Lia Permutation.
From PenTIPG Require Import QuantumDefinitions Sums Validity.

Definition averages := (point -> R) -> R.

Definition nowhere_negative (mu : averages) : Prop :=
  forall F, (forall q, 0 <= F q) -> 0 <= mu F.

(** Some k valid moves lead from the start to mu, through frames that are nowhere negative. *)
Definition reachable (L : R) (mu : averages) (k : Z) : Prop :=
  exists moves,
    steps moves = k /\
    (forall t, In t moves -> horizontally_valid t \/ vertically_valid t) /\
    (forall j q, 0 <= weight (frame L moves j) q) /\
    forall F, pairing F (start L ++ concat moves) = mu F.

Definition indicator (q r : point) : R := if same_point r q then 1 else 0.

Lemma weight_as_pairing f q : weight f q = pairing (indicator q) f.
Proof. apply sum_ext. intros [r w] _. unfold indicator. simpl. destruct same_point; ring. Qed.

Lemma indicator_nonneg q r : 0 <= indicator q r.
Proof. unfold indicator. destruct same_point; lra. Qed.

Lemma reachable_same L mu nu k : reachable L mu k -> (forall F, mu F = nu F) -> reachable L nu k.
Proof.
  intros (moves & Hk & Hvalid & Hsigns & Hend) E. exists moves. repeat split; congruence || auto.
Qed.

Lemma reachable_start L : reachable L (fun F => (F (L, L + 1) + F (L + 1, L)) / 2) 0.
Proof.
  exists []. repeat split; [easy | | intros F; unfold pairing; simpl; lra].
  intros j q. unfold frame. rewrite firstn_nil, weight_as_pairing. unfold pairing. simpl.
  generalize (indicator_nonneg q (L, L + 1)) (indicator_nonneg q (L + 1, L)). lra.
Qed.

Lemma reachable_move L mu nu k t :
  reachable L mu k -> horizontally_valid t \/ vertically_valid t ->
  (forall F, mu F + pairing F t = nu F) -> nowhere_negative nu -> reachable L nu (1 + k).
Proof.
  intros (moves & <- & Hvalid & Hsigns & Hend) Ht Hsum Hnu.
  assert (Hlast : forall F, pairing F (start L ++ concat (moves ++ [t])) = nu F).
  { intros F. rewrite concat_app, app_assoc, pairing_app, Hend, <- Hsum. simpl.
    now rewrite app_nil_r. }
  exists (moves ++ [t]). repeat split; [ | | | easy].
  - unfold steps. rewrite <- (Permutation_length (Permutation_cons_append moves t)).
    cbn [length]. lia.
  - intros s [ | [<- | []]]%in_app_or; auto.
  - intros j q. unfold frame. rewrite firstn_app. destruct (j - length moves)%nat eqn:Hj.
    + rewrite app_nil_r. apply Hsigns.
    + rewrite firstn_cons, firstn_nil, firstn_all2, weight_as_pairing, Hlast by lia.
      apply Hnu, indicator_nonneg.
Qed.

Theorem reachable_game L final k :
  reachable L (fun F => F final) k ->
  exists moves, time_dependent_game L final moves /\ steps moves = k.
Proof.
  intros (moves & Hk & Hvalid & Hsigns & Hend). exists moves. repeat split; try easy. intros q.
  unfold frame. rewrite firstn_all, !weight_as_pairing, Hend. unfold pairing. simpl. ring.
Qed.

(** ** Moves made of parallel lines *)

(** The point at which p's coordinate is x, and the opponent's is y. Alice's comes first. *)
Definition placed (p : player) (x y : R) : point :=
  match p with Alice => (x, y) | Bob => (y, x) end.

(** Line l changes p's coordinate, and the opponent's is [heights l]. *)
Definition parallel (p : player) (heights : nat -> R) (lines : nat -> line) (ls : list nat)
    : weights :=
  flat_map (fun l => map (fun e => (placed p (fst e) (heights l), snd e)) (lines l)) ls.

Lemma pairing_parallel F p heights lines ls :
  pairing F (parallel p heights lines ls)
  = sum (fun l => sum (fun e => F (placed p (fst e) (heights l)) * snd e) (lines l)) ls.
Proof.
  induction ls as [ | l ls IH]; [easy | ]. simpl. rewrite pairing_app, IH. f_equal. apply sum_map.
Qed.

Lemma parallel_valid p heights lines ls :
  (forall l, In l ls -> 0 <= heights l /\ valid_line (lines l)) ->
  let move := parallel p heights lines ls in horizontally_valid move \/ vertically_valid move.
Proof.
  intros H move.
  enough (valid_move (if p then Horizontal else Vertical) move) by (destruct p; auto).
  subst move.
  induction ls as [ | l ls IH]; [apply valid_move_nil | ].
  apply valid_move_app; [ | auto with datatypes]. destruct (H l) as [Hy Hl]; [now left | ].
  destruct p; simpl; [ | unfold vertically_valid, transpose; rewrite map_map];
    now apply horizontal_line.
Qed.
