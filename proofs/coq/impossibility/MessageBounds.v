(** * A lower bound on the moves of games is one on the messages of quantum protocols

    A secure protocol has dual solutions (StrongDuality.v), and these give a game with one move
    more than the protocol has messages (ProtocolGames.v). The dual optimum need not be attained,
    which is why the protocol's bias b must be strictly below the games' b'. *)

From Coq Require Import Lia.
From PenTIPG Require Import ComplexDefinitions StrongDuality ProtocolGames Embedding.

Theorem message_bound L b' (N : Z) :
  0 <= L ->
  (forall final moves,
     bias L final <= b' -> time_dependent_game L final moves -> (steps moves >= N)%Z) ->
  forall (P : Complex.protocol) b,
    Complex.physical P -> Complex.fair P -> b < b' -> Complex.secure L b P ->
    (Complex.messages P >= N - 1)%Z.
Proof.
  intros HL Hgames P b Hphysical Hfair Hb Hsecure Hfewer.
  apply (strong_duality L b b' Alice P Hphysical Hsecure Hb). intros Halice.
  apply (strong_duality L b b' Bob P Hphysical Hsecure Hb). intros Hbob.
  destruct (game_of_protocol L b' P HL Hphysical Hfair) as (final & moves & Hbias & Hgame & Hsteps).
  - now intros [ | ].
  - specialize (Hgames final moves Hbias Hgame). rewrite Z.compare_lt_iff in Hfewer. lia.
Qed.

(** The same for the real protocols of QuantumDefinitions.v, such as the compiled ones. *)
Corollary real_message_bound L b' (N : Z) :
  0 <= L ->
  (forall final moves,
     bias L final <= b' -> time_dependent_game L final moves -> (steps moves >= N)%Z) ->
  forall (P : protocol) b,
    physical P -> fair P -> b < b' -> secure L b P -> (messages P >= N - 1)%Z.
Proof.
  intros HL Hgames P b Hphysical Hfair Hb Hsecure. rewrite <- complexified_messages.
  apply (message_bound L b' N HL Hgames _ b);
    [now apply complexified_physical | now apply complexified_fair | easy
    | now apply complexified_secure].
Qed.
