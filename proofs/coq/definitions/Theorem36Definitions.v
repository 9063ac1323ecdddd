(** * The hypotheses of Theorem 36, in its proved form

    The theorem exported for a theorem section is stated in the terms of this file and of
    Definitions.v. The steps are numbered as in docs/certificate-format.md. *)

From PenTIPG Require Export Definitions.

(** The negative part of f, taken positive. *)
Definition negative_part (f : weights) : weights :=
  map (fun p => (p, Rmax (- weight f p) 0)) (points f).

(** c is a coordinate, on either axis, of a point where g is not zero. *)
Definition coordinate_of (g : point -> R) (c : R) : Prop :=
  exists p, g p <> 0 /\ (c = fst p \/ c = snd p).

Definition least (m : R) (set : R -> Prop) : Prop := set m /\ forall c, set c -> m <= c.

(** c1, delta, m2 and err are choices. The others follow from them and from the game. *)
Record quantities := {
  c1 : R; delta : R; m1 : R; m2 : R; epsilon1 : R; epsilon2 : R; delta_min : R; eta2 : R; err : R }.

Definition hypotheses_36 (L : R) (final : point) (h v : weights) (q : quantities) : Prop :=
  let (beta, alpha) := final in
  let (c1, delta, m1, m2, epsilon1, epsilon2, delta_min, eta2, err) := q in
  (* The game is divided by z. It then takes the weights [taken], of which [stray] are not the
     start's, and it borrows the catalyst, which is the negative part of h. *)
  let z := norm (negative_part (h ++ v)) in
  let taken p := weight (negative_part (h ++ v)) p / z in
  let stray p := taken p - (1 - epsilon1) * weight (start L) p in
  let catalyst_norm := norm (negative_part h) / z in
  let w1 := (1 / (L + 1) - 1 / m2) / (1 / m1 - 1 / m2) in
  let w2 := (1 / L - 1 / m2) / (1 / m1 - 1 / m2) in
  let c3 := 1 / c1 - 1 in
  let delta_c := 1 - (1 - epsilon1 + epsilon1 / c1) * (1 - delta) / (1 - epsilon2) in
  (* 1 *) 0 < z /\
  (* 2 *) (epsilon1 = 1 - 2 * Rmin (taken (L, L + 1)) (taken (L + 1, L)) /\ epsilon1 < 1 /\
           epsilon2 = 1 - Rmax (weight (h ++ v) final) 0 / z /\ epsilon2 < 1 /\
           0 < catalyst_norm) /\
  (* 3 *) (least m1 (fun c => c = L \/ coordinate_of (weight (negative_part h)) c
                                    \/ coordinate_of stray c) /\ 0 < m1) /\
  (* 4 *) (L + 1 <= m2 /\ beta <= m2 /\ alpha <= m2 /\
           forall c, coordinate_of (weight h) c \/ coordinate_of (weight v) c -> c <= m2) /\
  (* 5 *) 0 < c1 <= w1 * w2 /\
  (* 6 *) (delta_min = (1 - epsilon2) * c3 * epsilon1 / (1 + c3 * epsilon1) + epsilon2 /\
           delta_min < delta < 1) /\
  (* 7 *) eta2 = delta_c / catalyst_norm * (c1 * (1 - epsilon1) + epsilon1) / (1 - delta_c) /\
  (* 8 *) (0 <= err <= m2 - Rmax beta alpha /\ delta * (m2 - alpha) * (m2 - beta) <= err * err).

(** Step 9: where the theorem's construction ends. *)
Definition shifted (final : point) (err : R) : point := (fst final + err, snd final + err).
