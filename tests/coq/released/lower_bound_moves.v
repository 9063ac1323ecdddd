(* A point-game certificate, exported by certify. The theorems are at the end of this file.
   They use the terms of PenTIPG.Definitions alone, and nothing else here needs to be read.
   Compile with: coqc -Q LIBRARY PenTIPG FILE.v, where LIBRARY is the compiled library. *)

From PenTIPG Require Import Definitions.
From PenTIPG Require BoundTactics.

Module Evidence.
Import Numbers TermChecks PotentialChecks.
Definition q0 := BigQ.Qq 9%bigZ 5%bigN.
Definition q1 := BigQ.Qq 11%bigZ 5%bigN.
Definition q2 := BigQ.Qz 1%bigZ.
Definition q3 := BigQ.Qq 9%bigZ 16%bigN.
Definition q4 := BigQ.Qz 1178%bigZ.
Definition q5 := BigQ.Qz 0%bigZ.
Definition q6 := BigQ.Qq 225%bigZ 8%bigN.
Definition q7 := BigQ.Qz 7850%bigZ.
Definition q8 := BigQ.Qz 274%bigZ.
Definition q9 := BigQ.Qz (-98)%bigZ.
Definition q10 := BigQ.Qq 16%bigZ 9%bigN.
Definition q11 := BigQ.Qz 1060%bigZ.
Definition q12 := BigQ.Qq 800%bigZ 9%bigN.
Definition witness13 := Witness [(-12)%bigZ; 37%bigZ] [].
Definition witness14 := Witness [(-37)%bigZ; 12%bigZ] [].
Definition potential15 := Potential q0 q1 72%bigZ q2 [Term q3 q4 q5 q6; Term q2 q7 q8 q9; Term q10 q11 q5 q12] witness13 witness14.
Definition q16 := BigQ.Qq 1%bigZ 3%bigN.
Definition frame_pole17 := Some q16.
End Evidence.

Theorem certified_lower_bound :
  forall final moves,
  bias 0 final <= 1/10000 ->
  time_dependent_game 0 final moves ->
  (steps moves >= 9575)%Z.
Proof. BoundTactics.prove_step_bound Evidence.potential15 Evidence.frame_pole17. Qed.

Definition certified := (certified_lower_bound).
Print Assumptions certified.
