(** * The tactics that carry an exported bound on moves over to quantum protocols *)

From Coq Require Import Lia.
From PenTIPG Require Import ComplexDefinitions Numbers Tactics ComplexTactics MessageBounds.

Lemma message_claim L L' b' N least :
  (forall final moves,
     bias L final <= b' -> time_dependent_game L final moves -> (steps moves >= N)%Z) ->
  L = Qr L' -> (at_most 0 L' && (least <? N)%Z)%bool = true ->
  forall P b, Complex.physical P -> Complex.fair P -> Complex.secure L b P -> b < b' ->
  (Complex.messages P >= least)%Z.
Proof.
  intros Hmoves -> [HL Hleast%Z.ltb_lt]%andb_prop P b Hphysical Hfair Hsecure Hb. comparisons.
  generalize (message_bound _ _ _ HL Hmoves P b Hphysical Hfair Hb Hsecure). lia.
Qed.

Ltac prove_message_bound on_moves :=
  simple eapply message_claim; [exact on_moves | literal | run_checker].

(** A compiled protocol meets every hypothesis of the bound, so the bound is not empty. *)
Lemma both_sides_claim L b x b' y sent used least :
  (exists P, physical P /\ fair P /\ secure L b P /\
             messages P = sent /\ register_qubits P = used) ->
  (forall P b, Complex.physical P -> Complex.fair P -> Complex.secure L b P -> b < b' ->
               (Complex.messages P >= least)%Z) ->
  b = Qr x -> b' = Qr y -> less x y = true ->
  (exists P, Complex.physical P /\ Complex.fair P /\ Complex.secure L b P /\
             Complex.messages P = sent) /\
  (forall P, Complex.physical P -> Complex.fair P -> Complex.secure L b P ->
             (Complex.messages P >= least)%Z).
Proof.
  intros (P & HP)%complex_claim Hbound -> -> Hless%less_iff. split; [now exists P | eauto].
Qed.

Ltac prove_both_sides protocol bound :=
  simple eapply both_sides_claim; [exact protocol | exact bound | literal .. | run_checker].
