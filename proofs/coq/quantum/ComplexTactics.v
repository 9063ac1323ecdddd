(** * The tactic that restates a compiled protocol's theorem with complex amplitudes *)

From PenTIPG Require Import ComplexDefinitions Embedding.

Lemma complex_claim L b sent used :
  (exists P, physical P /\ fair P /\ secure L b P /\
             messages P = sent /\ register_qubits P = used) ->
  exists P, Complex.physical P /\ Complex.fair P /\ Complex.secure L b P /\
            Complex.messages P = sent /\ Complex.register_qubits P = used.
Proof.
  intros (P & H). exists (complexified P).
  now rewrite complexified_physical, complexified_fair, complexified_secure, complexified_messages.
Qed.

Ltac prove_complex real := exact (complex_claim _ _ _ _ real).
