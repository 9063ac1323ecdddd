(** * The best attacks on a protocol that is listed entry by entry

    The theorem exported for an analysis section is stated in the terms of this file, and of the
    two models that it builds on. The first part lists a protocol with rational amplitudes. The
    second says what is claimed of the protocols near it, and the third says the same with real
    amplitudes. *)

From PenTIPG Require Export ComplexDefinitions.

(** ** Listings

    An entry's amplitude is (real_part + i imaginary_part) / denominator. Entries at the same place
    add up, and a place with no entry holds 0. *)

Record table_entry := Entry {
  own_out : N; message_out : N; own_in : N; message_in : N; real_part : Z; imaginary_part : Z }.
Record table := Table { denominator : Z; entries : list table_entry }.

Definition at_place (i m j k : nat) (e : table_entry) : bool :=
  ((N.to_nat (own_out e) =? i) && (N.to_nat (message_out e) =? m)
   && (N.to_nat (own_in e) =? j) && (N.to_nat (message_in e) =? k))%nat%bool.

(** The matrix of the table's real parts, or of its imaginary parts. *)
Definition matrix_of (part : table_entry -> Z) (T : table) : operator :=
  fun i m j k =>
    sum (fun e => if at_place i m j k e then IZR (part e) / IZR (denominator T) else 0) (entries T).

(** A player has a level for each of their verdicts. *)
Record listing := {
  alice_verdicts : list outcome;
  bob_verdicts : list outcome;
  message_size : nat;
  tables : list (player * table) }.

Definition verdicts (l : listing) (p : player) : list outcome :=
  match p with Alice => alice_verdicts l | Bob => bob_verdicts l end.

(** The expectation of this is the probability that both players name p as the winner. *)
Definition both_name (p : player) (of_alice of_bob : outcome) : R :=
  match p, of_alice, of_bob with
  | Alice, Winner Alice, Winner Alice | Bob, Winner Bob, Winner Bob => 1
  | _, _, _ => 0
  end.

(** ** With complex amplitudes *)

Module Analysis.
Import Complex.

Definition operator_of (T : table) : operator :=
  fun i m j k =>
    {| re := matrix_of real_part T i m j k; im := matrix_of imaginary_part T i m j k |}.

Definition listed (l : listing) : protocol := {|
  levels p := length (verdicts l p);
  message_levels := message_size l;
  turns := map (fun '(p, T) => (p, operator_of T)) (tables l);
  verdict p i := nth i (verdicts l p) Abort |}.

(** The operator norm of T - U is at most r. *)
Definition close (n M : nat) (r : R) (T U : operator) : Prop :=
  let difference i m j k :=
    {| re := re (T i m j k) - re (U i m j k); im := im (T i m j k) - im (U i m j k) |} in
  forall v, squared_norm n M (image n M difference v) <= r ^ 2 * squared_norm n M v.

(** P has the registers, the verdicts and the order of play of [centre], and turns close to its. *)
Definition within (r : R) (centre P : protocol) : Prop :=
  message_levels P = message_levels centre /\
  (forall p, levels P p = levels centre p) /\
  (forall p i, (i < levels centre p)%nat -> verdict P p i = verdict centre p i) /\
  Forall2
    (fun s t => fst t = fst s /\ close (levels P (fst s)) (message_levels P) r (snd s) (snd t))
    (turns centre) (turns P).

(** One attack earns at least [low], and none, with any memory, earns more than [high]. *)
Definition best_reward_between (L : R) (cheater : player) (P : protocol) (low high : R) : Prop :=
  (exists Q, attack cheater P Q /\ low <= expected Q (reward L cheater)) /\
  (forall Q, attack cheater P Q -> expected Q (reward L cheater) <= high).

End Analysis.

(** ** With real amplitudes, in the terms of QuantumDefinitions.v

    This reads the real parts alone. It is stated only of listings with no other parts. *)

Module RealAnalysis.

Definition listed (l : listing) : protocol := {|
  levels p := length (verdicts l p);
  message_levels := message_size l;
  turns := map (fun '(p, T) => (p, matrix_of real_part T)) (tables l);
  verdict p i := nth i (verdicts l p) Abort |}.

Definition close (n M : nat) (r : R) (T U : operator) : Prop :=
  let difference i m j k := T i m j k - U i m j k in
  forall v, squared_norm n M (image n M difference v) <= r ^ 2 * squared_norm n M v.

Definition within (r : R) (centre P : protocol) : Prop :=
  message_levels P = message_levels centre /\
  (forall p, levels P p = levels centre p) /\
  (forall p i, (i < levels centre p)%nat -> verdict P p i = verdict centre p i) /\
  Forall2
    (fun s t => fst t = fst s /\ close (levels P (fst s)) (message_levels P) r (snd s) (snd t))
    (turns centre) (turns P).

Definition best_reward_between (L : R) (cheater : player) (P : protocol) (low high : R) : Prop :=
  (exists Q, attack cheater P Q /\ low <= expected Q (reward L cheater)) /\
  (forall Q, attack cheater P Q -> expected Q (reward L cheater) <= high).

End RealAnalysis.
