(* A point-game certificate, exported by certify. The theorems are at the end of this file.
   They use the terms of PenTIPG.Definitions alone, and nothing else here needs to be read.
   Compile with: coqc -Q LIBRARY PenTIPG FILE.v, where LIBRARY is the compiled library. *)

From PenTIPG Require Import Definitions.
From PenTIPG Require Tactics.

Module Evidence.
Import Numbers Validity Moves Games Protocols Obstructions.
Definition q0 := BigQ.Qq 17%bigZ 10%bigN.
Definition q1 := BigQ.Qz 2%bigZ.
Definition q2 := BigQ.Qq 69%bigZ 20%bigN.
Definition q3 := BigQ.Qz 1%bigZ.
Definition line4 := Line q3 50%bigZ [1%bigZ] [] [(q0, 3%bigZ); (q1, (-5)%bigZ); (q2, 2%bigZ)].
Definition line5 := Line q0 50%bigZ [1%bigZ] [] [(q3, (-3)%bigZ); (q0, 10%bigZ); (q1, (-7)%bigZ)].
Definition q6 := BigQ.Qq 1%bigZ 2%bigN.
Definition line7 := Line q1 1%bigZ [1%bigZ] [] [(q6, (-1)%bigZ); (q3, (-249)%bigZ); (q0, 350%bigZ); (q2, (-100)%bigZ)].
Definition line8 := Line q2 100%bigZ [1%bigZ] [] [(q3, (-1)%bigZ); (q1, 1%bigZ)].
Definition move9 := [line4; line5; line7; line8].
Definition line10 := Line q1 50%bigZ [1%bigZ] [] [(q3, (-5)%bigZ); (q0, 7%bigZ); (q2, (-2)%bigZ)].
Definition move11 := [line4; line5; line10; line8].
Definition game12 := Game 500%bigZ move9 move11.
Definition line13 := Line q3 14601755031544%bigZ [1%bigZ] [] [(q6, 14529%bigZ); (q1, (-118236)%bigZ); (q2, 103707%bigZ)].
Definition line14 := Line q1 29203510063088%bigZ [1%bigZ] [] [(q6, 24549%bigZ); (q3, (-59118)%bigZ); (q2, 34569%bigZ)].
Definition move15 := [line13; line14].
Definition line16 := Line q6 247487373416%bigZ [1%bigZ] [] [(q6, 711921%bigZ); (q3, (-857211)%bigZ); (q1, (-2896782)%bigZ); (q2, 3042072%bigZ)].
Definition move17 := [line16].
Definition line18 := Line q6 107687943357637%bigZ [1%bigZ] [] [(q6, (-1231)%bigZ); (q3, 499%bigZ); (q1, 632%bigZ); (q2, 100%bigZ)].
Definition move19 := [line18].
Definition line20 := Line q6 107687943357637%bigZ [1%bigZ] [] [(q6, (-33)%bigZ); (q1, 33%bigZ)].
Definition line21 := Line q3 107687943357637%bigZ [1%bigZ] [] [(q6, (-499)%bigZ); (q0, 150%bigZ); (q1, 249%bigZ); (q2, 100%bigZ)].
Definition line22 := Line q1 215375886715274%bigZ [1%bigZ] [] [(q6, (-316)%bigZ); (q3, 141%bigZ); (q0, 175%bigZ)].
Definition line23 := Line q2 10768794335763700%bigZ [1%bigZ] [] [(q6, (-1)%bigZ); (q1, 1%bigZ)].
Definition move24 := [line20; line21; line22; line23].
Definition block25 := Block 1%Z [Move Horizontal move15; Move Vertical move17; Move Horizontal move19; Move Vertical move24].
Definition line26 := Line q3 5384397167881850%bigZ [1%bigZ] [] [(q0, 3%bigZ); (q1, (-5)%bigZ); (q2, 2%bigZ)].
Definition line27 := Line q0 5384397167881850%bigZ [1%bigZ] [] [(q3, (-3)%bigZ); (q0, 10%bigZ); (q1, (-7)%bigZ)].
Definition line28 := Line q1 107687943357637%bigZ [1%bigZ] [] [(q6, (-1)%bigZ); (q3, (-249)%bigZ); (q0, 350%bigZ); (q2, (-100)%bigZ)].
Definition line29 := Line q2 10768794335763700%bigZ [1%bigZ] [] [(q3, (-1)%bigZ); (q1, 1%bigZ)].
Definition move30 := [line26; line27; line28; line29].
Definition line31 := Line q1 5384397167881850%bigZ [1%bigZ] [] [(q3, (-5)%bigZ); (q0, 7%bigZ); (q2, (-2)%bigZ)].
Definition move32 := [line26; line27; line31; line29].
Definition block33 := Block 32%Z [Move Horizontal move30; Move Vertical move32].
Definition line34 := Line q6 247487373416%bigZ [1%bigZ] [] [(q6, (-161923)%bigZ); (q2, 161923%bigZ)].
Definition line35 := Line q3 26921985839409250%bigZ [1%bigZ] [] [(q1, (-1)%bigZ); (q2, 1%bigZ)].
Definition line36 := Line q0 5384397167881850%bigZ [1%bigZ] [] [(q3, (-3)%bigZ); (q1, (-7)%bigZ); (q2, 10%bigZ)].
Definition line37 := Line q1 107687943357637%bigZ [1%bigZ] [] [(q6, (-1)%bigZ); (q3, (-249)%bigZ); (q2, 250%bigZ)].
Definition line38 := Line q2 123743686708%bigZ [1%bigZ] [] [(q6, (-6084144)%bigZ); (q3, (-87025)%bigZ); (q2, 6171169%bigZ)].
Definition move39 := [line34; line35; line36; line37; line38].
Definition line40 := Line q2 61871843354%bigZ [1%bigZ] [] [(q6, (-647692)%bigZ); (q3, (-24909977)%bigZ); (q0, (-870250)%bigZ); (q1, (-16925743)%bigZ); (q2, 43353662%bigZ)].
Definition move41 := [line40].
Definition line42 := Line q0 111392000%bigZ [1%bigZ] [] [(q0, (-12814078323)%bigZ); (q2, 12814078323%bigZ)].
Definition move43 := [line42].
Definition q44 := BigQ.Qq 73435921677%bigZ 25000000000%bigN.
Definition line45 := Line q0 222784000%bigZ [1%bigZ] [] [(q0, (-9060921677)%bigZ); (q44, 9060921677%bigZ)].
Definition line46 := Line q2 111392000%bigZ [1%bigZ] [] [(q0, (-12814078323)%bigZ); (q44, 43750000000%bigZ); (q2, (-30935921677)%bigZ)].
Definition move47 := [line45; line46].
Definition line48 := Line q44 222784000%bigZ [1%bigZ] [] [(q0, (-9060921677)%bigZ); (q44, 30935921677%bigZ); (q2, (-21875000000)%bigZ)].
Definition move49 := [line48].
Definition block50 := Block 1%Z [Move Horizontal move39; Move Vertical move41; Move Horizontal move43; Move Vertical move47; Move Horizontal move49].
Definition protocol51 := Protocol 3446014187444384000%bigZ [block25; block33; block50].
End Evidence.

Theorem certified_game :
  exists h v, game h v
  /\ epsilon_approx 1 (17/10, 17/10) h v = 1/500
  /\ bias 1 (17/10, 17/10) = 1/5.
Proof. Tactics.prove_game Evidence.game12. Qed.

Theorem certified_protocol :
  exists moves, time_dependent_game 1 (73435921677/25000000000, 73435921677/25000000000) moves
  /\ steps moves = 73%Z
  /\ widest_frame_at_most 1 moves 11%Z
  /\ bias 1 (73435921677/25000000000, 73435921677/25000000000) = 35935921677/25000000000
  /\ rounds 73%Z = 146%Z
  /\ qubits 11%Z = 15%Z.
Proof. Tactics.prove_protocol Evidence.protocol51. Qed.

(* The certificate's "theorem" section, the hypotheses of Theorem 36, is not checked here. *)

Definition certified := (certified_game, certified_protocol).
Print Assumptions certified.
