(** * The tactic for a quantum protocol. It works as those of Tactics.v do. *)

From PenTIPG Require Import QuantumDefinitions Numbers Tactics QuantumProtocols.

Lemma quantum_claim data L L' b b' sent used :
  L = Qr L' -> b = Qr b' -> check_quantum data L' b' sent used = true ->
  exists P, physical P /\ fair P /\ secure L b P /\ messages P = sent /\ register_qubits P = used.
Proof. intros -> ->. apply check_quantum_sound. Qed.

Ltac prove_quantum data := simple eapply (quantum_claim data); [literal .. | run_checker].
