(** * Quantum protocols with complex amplitudes

    This is QuantumDefinitions.v again, word for word, with complex amplitudes for real ones. It
    keeps that file's [player], [outcome], [reward] and [handovers]. A theorem about all protocols
    is stated in these terms, as [Complex.physical P], [Complex.fair P] and so on. *)

From PenTIPG Require Export QuantumDefinitions.

Record complex := Cmake { re : R; im : R }.

Definition of_real (x : R) : complex := {| re := x; im := 0 |}.
Definition Cmult (z w : complex) : complex :=
  {| re := re z * re w - im z * im w; im := re z * im w + im z * re w |}.
Definition Csum {A} (f : A -> complex) (l : list A) : complex :=
  {| re := sum (fun a => re (f a)) l; im := sum (fun a => im (f a)) l |}.
Definition abs2 (z : complex) : R := re z ^ 2 + im z ^ 2.

Notation "\csum_ ( i < n ) e" := (Csum (fun i : nat => e) (seq 0 n))
  (at level 41, i name, n at level 50, e at level 41).

Module Complex.

(** ** States and operators

    A [state] has an amplitude for each triple of levels: Alice's, the message's and Bob's. A
    [vector] is a state of one player's register, with n levels, and of the message, with M. An
    [operator] is a matrix on those two. *)

Definition state := nat -> nat -> nat -> complex.
Definition vector := nat -> nat -> complex.
Definition operator := nat -> nat -> nat -> nat -> complex.

Definition squared_norm (n M : nat) (v : vector) : R := \sum_(i < n) \sum_(m < M) abs2 (v i m).
Definition image (n M : nat) (T : operator) (v : vector) : vector :=
  fun i m => \csum_(j < n) \csum_(k < M) Cmult (T i m j k) (v j k).

(** Every unitary is a contraction. The norm that a contraction loses is the chance of an abort. *)
Definition contraction (n M : nat) (T : operator) : Prop :=
  forall v, squared_norm n M (image n M T v) <= squared_norm n M v.

(** ** Protocols

    All three registers begin at level 0, and the players take the turns in order. At the end each
    measures their own register, and reads a verdict from its level. *)

Record protocol := {
  levels : player -> nat;
  message_levels : nat;
  turns : list (player * operator);
  verdict : player -> nat -> outcome }.

Definition physical (P : protocol) : Prop :=
  (forall p, 0 < levels P p)%nat /\ (0 < message_levels P)%nat /\
  forall p T, In (p, T) (turns P) -> contraction (levels P p) (message_levels P) T.

Definition initial_state : state :=
  fun a m b => match a, m, b with O, O, O => of_real 1 | _, _, _ => of_real 0 end.

Definition take_turn (n : player -> nat) (M : nat) (psi : state) (t : player * operator) : state :=
  fun a m b =>
    match t with
    | (Alice, T) => image (n Alice) M T (fun a' m' => psi a' m' b) a m
    | (Bob, T) => image (n Bob) M T (fun b' m' => psi a m' b') b m
    end.

Definition final_state (P : protocol) : state :=
  fold_left (take_turn (levels P) (message_levels P)) (turns P) initial_state.

(** The expectation of f (Alice's verdict) (Bob's verdict). A run that a turn aborts counts 0. *)
Definition expected (P : protocol) (f : outcome -> outcome -> R) : R :=
  \sum_(a < levels P Alice) \sum_(b < levels P Bob)
    f (verdict P Alice a) (verdict P Bob b)
    * (\sum_(m < message_levels P) abs2 (final_state P a m b)).

(** With probability 1/2 both say that Alice won, and with 1/2 both say that Bob won. *)
Definition fair (P : protocol) : Prop :=
  forall f, expected P f = (f (Winner Alice) (Winner Alice) + f (Winner Bob) (Winner Bob)) / 2.

(** ** Cheating

    An attack on P is any physical protocol that leaves the honest player's part as it is. The
    cheater chooses a memory with any number of levels, and any operator for each of their turns. *)

Definition attack (cheater : player) (P Q : protocol) : Prop :=
  let honest := opponent cheater in
  physical Q /\ message_levels Q = message_levels P /\
  levels Q honest = levels P honest /\ verdict Q honest = verdict P honest /\
  Forall2 (fun s t => fst t = fst s /\ (fst s = honest -> t = s)) (turns P) (turns Q).

Definition secure (L epsilon : R) (P : protocol) : Prop :=
  forall cheater Q, attack cheater P Q -> expected Q (reward L cheater) <= L + 1 / 2 + epsilon.

(** ** Costs. The message is sent whenever the next turn is the other player's. *)

Definition messages (P : protocol) : Z := let ps := map fst (turns P) in handovers (hd Alice ps) ps.

Definition register_qubits (P : protocol) : Z :=
  let size n := Z.log2_up (Z.of_nat n) in
  size (levels P Alice) + size (message_levels P) + size (levels P Bob).

End Complex.
