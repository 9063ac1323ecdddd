(* A point-game certificate, exported by certify. The theorems are at the end of this file.
   They use the terms of PenTIPG.Definitions alone, and nothing else here needs to be read.
   Compile with: coqc -Q LIBRARY PenTIPG FILE.v, where LIBRARY is the compiled library. *)

From PenTIPG Require Import Definitions.
From PenTIPG Require Tactics.

Module Evidence.
Import Numbers Validity Moves Games Protocols Obstructions.
End Evidence.

Theorem certified_counterexample :
  let l := [(1, 1); (2, -1)] in
  ~ valid_line l /\ profile l 3 = -1/20.
Proof. Tactics.prove_counterexample. Qed.

Definition certified := (certified_counterexample).
Print Assumptions certified.
