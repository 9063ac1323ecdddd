(* A point-game certificate, exported by certify. The theorems are at the end of this file.
   They use the terms of PenTIPG.Definitions and PenTIPG.QuantumDefinitions alone, and nothing else here needs to be read.
   Compile with: coqc -Q LIBRARY PenTIPG FILE.v, where LIBRARY is the compiled library. *)

From PenTIPG Require Import Definitions QuantumDefinitions.
From PenTIPG Require Tactics QuantumTactics.

Module Evidence.
Import Numbers Validity Moves Games Protocols Obstructions Matrices QuantumProtocols.
Definition q0 := BigQ.Qq 17%bigZ 10%bigN.
Definition q1 := BigQ.Qz 2%bigZ.
Definition q2 := BigQ.Qq 69%bigZ 20%bigN.
Definition q3 := BigQ.Qz 1%bigZ.
Definition line4 := Line q3 1%bigZ [1%bigZ] [] [(q0, 3%bigZ); (q1, (-5)%bigZ); (q2, 2%bigZ)].
Definition move5 := [line4].
Definition line6 := Line q2 2%bigZ [1%bigZ] [] [(q3, (-1)%bigZ); (q1, 1%bigZ)].
Definition move7 := [line6].
Definition line8 := Line q1 1%bigZ [1%bigZ] [] [(q3, (-5)%bigZ); (q0, 7%bigZ); (q2, (-2)%bigZ)].
Definition move9 := [line8].
Definition line10 := Line q0 1%bigZ [1%bigZ] [] [(q3, (-3)%bigZ); (q0, 10%bigZ); (q1, (-7)%bigZ)].
Definition move11 := [line10].
Definition block12 := Block 1%Z [Move Horizontal move5; Move Vertical move7; Move Horizontal move9; Move Vertical move11].
Definition protocol13 := Protocol 5%bigZ [block12].
Definition matrix14 := Matrix q3 1%bigZ 20%bigZ 5%bigZ [(40%bigZ, 5%bigZ, [3%bigZ; 2%bigZ])] [(34%bigZ, 3%bigZ); (69%bigZ, 2%bigZ)].
Definition turn15 := TurnBy Alice [matrix14].
Definition matrix16 := Matrix q2 2%bigZ 1%bigZ 1%bigZ [(1%bigZ, 1%bigZ, [1%bigZ])] [(2%bigZ, 1%bigZ)].
Definition turn17 := TurnBy Bob [matrix16].
Definition matrix18 := Matrix q1 1%bigZ 20%bigZ 1%bigZ [(20%bigZ, 5%bigZ, [1%bigZ]); (69%bigZ, 2%bigZ, [1%bigZ])] [(34%bigZ, 7%bigZ)].
Definition turn19 := TurnBy Alice [matrix18].
Definition matrix20 := Matrix q0 1%bigZ 10%bigZ 1%bigZ [(10%bigZ, 3%bigZ, [1%bigZ]); (20%bigZ, 7%bigZ, [1%bigZ])] [(17%bigZ, 10%bigZ)].
Definition turn21 := TurnBy Bob [matrix20].
Definition q22 := BigQ.Qz 0%bigZ.
Definition quantum23 := Quantum 5%bigZ q22 (q0, q0) (Z.to_pos 3%Z) (Z.to_pos 3%Z) (Z.to_pos 2%Z) [((Z.to_pos 1%Z), [turn21; turn19; turn17; turn15])].
End Evidence.

Theorem certified_protocol :
  exists moves, time_dependent_game 1 (17/10, 17/10) moves
  /\ steps moves = 4%Z
  /\ widest_frame_at_most 1 moves 3%Z
  /\ bias 1 (17/10, 17/10) = 1/5
  /\ rounds 4%Z = 8%Z
  /\ qubits 3%Z = 9%Z.
Proof. Tactics.prove_protocol Evidence.protocol13. Qed.

Theorem certified_quantum :
  exists P, physical P /\ fair P
  /\ secure 1 (1/5) P
  /\ messages P = 3%Z
  /\ register_qubits P = 5%Z.
Proof. QuantumTactics.prove_quantum Evidence.quantum23. Qed.

(* Coq's quantum theorem says that a protocol with this bias, these messages and these register qubits exists; it does not name the operators or the slack. *)

Definition certified := (certified_protocol, certified_quantum).
Print Assumptions certified.
