(** * Quantum protocols for cheat-penalised weak coin flipping

    The theorem exported for a quantum section is stated in the terms of this file, which does not
    mention point games. Of Definitions.v it uses only [sum f l], the sum of f over the list l. *)

From PenTIPG Require Export Definitions.

Notation "\sum_ ( i < n ) e" := (sum (fun i : nat => e) (seq 0 n))
  (at level 41, i name, n at level 50, e at level 41) : R_scope.

Inductive player := Alice | Bob.
Definition opponent (p : player) : player := match p with Alice => Bob | Bob => Alice end.

(** ** States and operators

    There are three registers: Alice's, the message, and Bob's. A [state] has an amplitude for each
    triple of their levels, in that order. A player can touch only their own register and the
    message: a [vector] is a state of those two, and an [operator] is a matrix on them.

    Amplitudes are real here. ComplexDefinitions.v has the same model with complex ones, and
    Embedding.v proves that a protocol is secure here exactly if it is secure there. *)

Definition state := nat -> nat -> nat -> R.
Definition vector := nat -> nat -> R.
Definition operator := nat -> nat -> nat -> nat -> R.

(** The player's register has n levels, and the message has M. *)
Definition squared_norm (n M : nat) (v : vector) : R := \sum_(i < n) \sum_(m < M) v i m ^ 2.
Definition image (n M : nat) (T : operator) (v : vector) : vector :=
  fun i m => \sum_(j < n) \sum_(k < M) T i m j k * v j k.

(** Every norm-preserving matrix is a contraction. Any contraction is carried out by a unitary with
    one more qubit, a flag that the player measures at once. The missing norm is the probability
    that the flag is up, and then the player aborts. *)
Definition contraction (n M : nat) (T : operator) : Prop :=
  forall v, squared_norm n M (image n M T v) <= squared_norm n M v.

(** ** Protocols

    All three registers begin at level 0. The players take the turns in order, and the message is
    sent whenever the next turn is the other player's. At the end each measures their own register,
    and reads a verdict from its level. *)

Inductive outcome := Winner (p : player) | Abort.

Record protocol := {
  levels : player -> nat;
  message_levels : nat;
  turns : list (player * operator);
  verdict : player -> nat -> outcome }.

Definition physical (P : protocol) : Prop :=
  (forall p, 0 < levels P p)%nat /\ (0 < message_levels P)%nat /\
  forall p T, In (p, T) (turns P) -> contraction (levels P p) (message_levels P) T.

Definition initial_state : state := fun a m b => match a, m, b with O, O, O => 1 | _, _, _ => 0 end.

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
    f (verdict P Alice a) (verdict P Bob b) * (\sum_(m < message_levels P) final_state P a m b ^ 2).

(** With probability 1/2 both say that Alice won, and with 1/2 both say that Bob won. That leaves
    nothing for an abort or a disagreement. *)
Definition fair (P : protocol) : Prop :=
  forall f, expected P f = (f (Winner Alice) (Winner Alice) + f (Winner Bob) (Winner Bob)) / 2.

(** ** Cheating

    An attack on P is any physical protocol that leaves the honest player's part as it is. The
    cheater chooses a memory with any number of levels, and any operator for each of their turns.
    Coins, measurements and work between turns are all unitaries on a larger memory. *)

Definition attack (cheater : player) (P Q : protocol) : Prop :=
  let honest := opponent cheater in
  physical Q /\ message_levels Q = message_levels P /\
  levels Q honest = levels P honest /\ verdict Q honest = verdict P honest /\
  Forall2 (fun s t => fst t = fst s /\ (fst s = honest -> t = s)) (turns P) (turns Q).

(** The honest player's verdict decides. With the penalty L, a cheater earns L + 1 for a win, L for
    a loss, and 0 for an abort. *)
Definition reward (L : R) (cheater : player) (of_alice of_bob : outcome) : R :=
  match cheater, of_alice, of_bob with
  | Alice, _, Winner Alice | Bob, Winner Bob, _ => L + 1
  | Alice, _, Winner Bob | Bob, Winner Alice, _ => L
  | Alice, _, Abort | Bob, Abort, _ => 0
  end.

Definition secure (L epsilon : R) (P : protocol) : Prop :=
  forall cheater Q, attack cheater P Q -> expected Q (reward L cheater) <= L + 1 / 2 + epsilon.

(** ** Costs. The first player starts with the message. The abort flag is not counted. *)

Fixpoint handovers (holder : player) (ps : list player) : Z :=
  match ps with
  | [] => 0
  | p :: ps => match holder, p with Alice, Alice | Bob, Bob => 0 | _, _ => 1 end + handovers p ps
  end.

Definition messages (P : protocol) : Z := let ps := map fst (turns P) in handovers (hd Alice ps) ps.

Definition register_qubits (P : protocol) : Z :=
  let size n := Z.log2_up (Z.of_nat n) in
  size (levels P Alice) + size (message_levels P) + size (levels P Bob).
