(** * One tactic for each kind of exported theorem

    A tactic reads the claimed numbers from the statement itself, and hands them to a checker
    together with the evidence. The kernel runs the checker once, at Qed. *)

From PenTIPG Require Import Definitions Numbers Moves Games Protocols Counterexamples Obstructions.

Lemma grid_cons x q xs qs : x = Qr q -> xs = map Qr qs -> x :: xs = map Qr (q :: qs).
Proof. now intros -> ->. Qed.

Lemma line_cons x p a q l qs :
  x = Qr p -> a = Qr q -> l = real_pairs qs -> (x, a) :: l = real_pairs ((p, q) :: qs).
Proof. now intros -> -> ->. Qed.

(** Solve "a literal = the real value of ?q" by finding ?q. *)
Ltac literal :=
  lazymatch goal with
  | |- IZR ?n / IZR (Zpos ?d) = _ => exact (fraction_literal n d)
  | |- IZR ?n = _ => exact (integer_literal n)
  | |- [] = map Qr _ => exact (eq_refl (map Qr []))
  | |- [] = real_pairs _ => exact (eq_refl (real_pairs []))
  | |- _ = map Qr _ => simple eapply grid_cons; literal
  | |- _ = real_pairs _ => simple eapply line_cons; literal
  end.

Ltac run_checker := vm_cast_no_check (eq_refl true).

Lemma game_claim data L L' beta beta' alpha alpha' epsilon epsilon' b b' :
  L = Qr L' -> beta = Qr beta' -> alpha = Qr alpha' -> epsilon = Qr epsilon' -> b = Qr b' ->
  (check_bias L' beta' alpha' b' && check_game data L' beta' alpha' epsilon')%bool = true ->
  exists h v, game h v /\ epsilon_approx L (beta, alpha) h v = epsilon /\ bias L (beta, alpha) = b.
Proof.
  intros -> -> -> -> -> [Hb%check_bias_sound (h & v & ? & ?)%check_game_sound]%andb_prop. eauto.
Qed.

Ltac prove_game data := simple eapply (game_claim data); [literal .. | run_checker].

Lemma protocol_claim data L L' beta beta' alpha alpha' b b' n mu r q :
  L = Qr L' -> beta = Qr beta' -> alpha = Qr alpha' -> b = Qr b' ->
  (check_bias L' beta' alpha' b' && (rounds n =? r)%Z && (qubits mu =? q)%Z
   && check_protocol data L' beta' alpha' n mu)%bool = true ->
  exists moves,
    time_dependent_game L (beta, alpha) moves /\ steps moves = n /\
    widest_frame_at_most L moves mu /\ bias L (beta, alpha) = b /\ rounds n = r /\ qubits mu = q.
Proof.
  intros -> -> -> -> [[[Hb%check_bias_sound Hr%Z.eqb_eq]%andb_prop Hq%Z.eqb_eq]%andb_prop H]%andb_prop.
  apply check_protocol_sound in H as (moves & ? & ? & ?). exists moves. tauto.
Qed.

Ltac prove_protocol data := simple eapply (protocol_claim data); [literal .. | run_checker].

Lemma unbalanced_claim l l' :
  l = real_pairs l' -> check_unbalanced l' = true -> ~ valid_line l /\ total l <> 0.
Proof. intros ->. apply check_unbalanced_sound. Qed.

Lemma negative_claim l l' lambda lambda' :
  l = real_pairs l' -> lambda = Qr lambda' -> check_negative l' lambda' = true ->
  ~ valid_line l /\ profile l lambda < 0.
Proof. intros -> ->. apply check_negative_sound. Qed.

Ltac prove_counterexample :=
  cbv zeta;
  lazymatch goal with
  | |- _ /\ total _ <> 0 => simple eapply unbalanced_claim
  | _ => simple eapply negative_claim
  end; [literal .. | run_checker].

Lemma obstruction_claim data L L' beta beta' alpha alpha' grid grid' bound bound' :
  L = Qr L' -> beta = Qr beta' -> alpha = Qr alpha' -> grid = map Qr grid' -> bound = Qr bound' ->
  check_obstruction data L' beta' alpha' grid' bound' = true ->
  epsilon_at_least L (beta, alpha) grid bound.
Proof. intros -> -> -> -> ->. apply check_obstruction_sound. Qed.

Ltac prove_obstruction data := simple eapply (obstruction_claim data); [literal .. | run_checker].
