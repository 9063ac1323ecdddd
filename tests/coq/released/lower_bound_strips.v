(* A point-game certificate, exported by certify. The theorems are at the end of this file.
   They use the terms of PenTIPG.Definitions alone, and nothing else here needs to be read.
   Compile with: coqc -Q LIBRARY PenTIPG FILE.v, where LIBRARY is the compiled library. *)

From PenTIPG Require Import Definitions.
From PenTIPG Require StripTactics.

Module Evidence.
Import Numbers StripChecks.
Definition q0 := BigQ.Qz 0%bigZ.
Definition q1 := BigQ.Qq 91%bigZ 200%bigN.
Definition q2 := BigQ.Qq 29%bigZ 25%bigN.
Definition q3 := BigQ.Qq 183%bigZ 250%bigN.
Definition strip4 := Strip q0 [(-7310)%bigZ; 974%bigZ; 56%bigZ; (-42863)%bigZ] [q1; q2] [q3; q2].
Definition q5 := BigQ.Qq 11%bigZ 10%bigN.
Definition q6 := BigQ.Qq 203%bigZ 2500%bigN.
Definition q7 := BigQ.Qq 23%bigZ 200%bigN.
Definition strip8 := Strip q5 [554062%bigZ; 2224%bigZ; (-15518)%bigZ; 3444928%bigZ] [q6; q7] [q2].
Definition q9 := BigQ.Qq 331%bigZ 100%bigN.
Definition q10 := BigQ.Qq 157%bigZ 1000%bigN.
Definition q11 := BigQ.Qq 11%bigZ 40%bigN.
Definition strip12 := Strip q9 [(-1535770)%bigZ; 233987%bigZ; (-959)%bigZ; (-8794604)%bigZ] [q1] [q10; q11].
Definition q13 := BigQ.Qz 10%bigZ.
Definition q14 := BigQ.Qz 3%bigZ.
Definition q15 := BigQ.Qq 887%bigZ 100%bigN.
Definition strip16 := Strip q13 [(-6195276)%bigZ; 430141%bigZ; 523826%bigZ; (-45752967)%bigZ] [q14; q15] [q10; q11].
Definition q17 := BigQ.Qq 29%bigZ 100%bigN.
Definition q18 := BigQ.Qq 57%bigZ 10%bigN.
Definition matrix19 := [[0%bigZ]; [535859%bigZ; 16%bigZ]; [(-317290)%bigZ; 77124%bigZ; (-119546)%bigZ]; [(-100828884)%bigZ; 1531602%bigZ; (-925045)%bigZ; (-824915754)%bigZ]].
Definition matrix20 := [[529366%bigZ]; [109087%bigZ; 33337%bigZ]; [(-216880)%bigZ; 27362%bigZ; 285%bigZ]; [9777673%bigZ; (-241989)%bigZ; (-1271473)%bigZ; 95559949%bigZ]].
Definition strips21 := Strips [q17; q18] matrix19 matrix20 [strip4; strip8; strip12; strip16].
End Evidence.

Theorem certified_lower_bound :
  forall final moves,
  bias 0 final <= 1/100 ->
  time_dependent_game 0 final moves ->
  (steps moves >= 4)%Z.
Proof. StripTactics.prove_strip_bound Evidence.strips21. Qed.

Definition certified := (certified_lower_bound).
Print Assumptions certified.
