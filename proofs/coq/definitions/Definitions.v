(** * Cheat-penalised point games, over the real numbers

    Every exported theorem about point games is stated in the terms of this file, so a referee
    reads it first. Numbers in brackets are those of arXiv:2510.03218v1. *)

From Coq Require Export ZArith Reals List.
Export ListNotations.
Open Scope R_scope.

Definition sum {A} (f : A -> R) (l : list A) : R := fold_right (fun a s => f a + s) 0 l.

(** ** Lines. An entry (x, a) is the weight a at x. Entries at the same x add up. *)

Definition line := list (R * R).
Definition total (l : line) : R := sum (fun '(x, a) => a) l.
Definition moment (l : line) : R := sum (fun '(x, a) => x * a) l.
Definition profile (l : line) (lambda : R) : R := sum (fun '(x, a) => - a / (lambda + x)) l.

(** [Def. 31.1] *)
Definition valid_line (l : line) : Prop :=
  (forall x a, In (x, a) l -> 0 <= x) /\
  total l = 0 /\ (forall lambda, 0 < lambda -> 0 <= profile l lambda) /\ 0 <= moment l.

(** ** Functions of finite support on the plane. An entry (x, y, w) is the weight w at (x, y).
    Entries at the same point add up, so f ++ g is the sum of f and g. *)

Definition point := (R * R)%type.
Definition weights := list (point * R).

Definition same_point (p q : point) : {p = q} + {p <> q}.
Proof. decide equality; apply Req_EM_T. Defined.

Definition weight (f : weights) (p : point) : R :=
  sum (fun '(q, w) => if same_point q p then w else 0) f.
Definition points (f : weights) : list point := nodup same_point (map fst f).
Definition norm (f : weights) : R := sum (fun p => Rabs (weight f p)) (points f).
Definition point_count (f : weights) : Z :=
  Z.of_nat (length (filter (fun p => if Req_EM_T (weight f p) 0 then false else true) (points f))).

Definition row (f : weights) (y : R) : line :=
  flat_map (fun '(x, y', w) => if Req_EM_T y' y then [(x, w)] else []) f.
Definition transpose (f : weights) : weights := map (fun '(x, y, w) => (y, x, w)) f.

(** [Def. 31.2] *)
Definition horizontally_valid (f : weights) : Prop :=
  (forall x y w, In (x, y, w) f -> 0 <= y) /\ forall y, valid_line (row f y).
Definition vertically_valid (f : weights) : Prop := horizontally_valid (transpose f).

(** ** Games. L is the penalty, and the final point is (beta, alpha). *)

Definition start (L : R) : weights := [(L, L + 1, 1 / 2); (L + 1, L, 1 / 2)].
Definition bias (L : R) (final : point) : R := Rmax (fst final) (snd final) - L - 1 / 2.

(** [Def. 35] epsilon_approx is the norm of h + v - (end - start). The paper also asks that beta
    and alpha lie in [L, L + 1]; here they are free, and every theorem names them. *)
Definition game (h v : weights) : Prop := horizontally_valid h /\ vertically_valid v.
Definition epsilon_approx (L : R) (final : point) (h v : weights) : R :=
  norm (h ++ v ++ start L ++ [(final, -1)]).

(** No game on the grid, whatever its real weights, has an epsilon_approx below the bound. *)
Definition on_grid (grid : list R) (f : weights) : Prop :=
  forall x y w, In (x, y, w) f -> In x grid /\ In y grid.
Definition epsilon_at_least (L : R) (final : point) (grid : list R) (bound : R) : Prop :=
  forall h v, game h v -> on_grid grid h -> on_grid grid v -> bound <= epsilon_approx L final h v.

(** ** Time-dependent games. Frame j is the start plus the first j moves. *)

Definition frame (L : R) (moves : list weights) (j : nat) : weights :=
  start L ++ concat (firstn j moves).

(** [Def. 32], which also asks that the moves alternate and that beta and alpha lie in [L, L + 1].
    Definition32.v proves that both can be had at no cost, if the bias is at most 1/2. *)
Definition time_dependent_game (L : R) (final : point) (moves : list weights) : Prop :=
  (forall t, In t moves -> horizontally_valid t \/ vertically_valid t) /\
  (forall j p, 0 <= weight (frame L moves j) p) /\
  (forall p, weight (frame L moves (length moves)) p = weight [(final, 1)] p).

Definition steps (moves : list weights) : Z := Z.of_nat (length moves).
Definition widest_frame_at_most (L : R) (moves : list weights) (mu : Z) : Prop :=
  forall j, (point_count (frame L moves j) <= mu)%Z.

(** [Thm. 34] The cost of the quantum protocol. That theorem is cited, and not proved here. *)
Definition rounds (n : Z) : Z := 2 * n.
Definition qubits (mu : Z) : Z := 3 * Z.log2_up (2 * mu + 1).
