(** * One tactic for each kind of exported theorem

    A tactic reads the claimed numbers from the statement itself, and hands them to a checker
    together with the evidence. The kernel runs the checker once, at Qed. *)

From PenTIPG Require Import Definitions Numbers Moves Games Protocols Counterexamples Obstructions.

(** The two forms of a real number in a statement. *)
Inductive numeral := Whole (n : Z) | Quotient (n : Z) (d : positive).

Definition shown (x : numeral) : R :=
  match x with Whole n => IZR n | Quotient n d => IZR n / IZR (Zpos d) end.
Definition computed (x : numeral) : bigQ :=
  match x with Whole n => of_literal n 1 | Quotient n d => of_literal n d end.

Lemma numeral_spec x : shown x = Qr (computed x).
Proof. destruct x; [apply integer_literal | apply fraction_literal]. Qed.

Lemma grid_spec xs : map shown xs = map Qr (map computed xs).
Proof. rewrite map_map. apply map_ext, numeral_spec. Qed.

Lemma line_spec l :
  map (fun e => (shown (fst e), shown (snd e))) l =
  real_pairs (map (fun e => (computed (fst e), computed (snd e))) l).
Proof. unfold real_pairs. rewrite map_map. apply map_ext. intros. now rewrite !numeral_spec. Qed.

(** A number, pair or list in numerals. It is typed once at the end, since a line may be long. *)
Ltac numerals x :=
  lazymatch x with
  | IZR ?n / IZR (Zpos ?d) => uconstr:(Quotient n d)
  | IZR ?n => uconstr:(Whole n)
  | (?x, ?a) => let x := numerals x in let a := numerals a in uconstr:(@pair numeral numeral x a)
  | [] => uconstr:([])
  | ?x :: ?l => let x := numerals x in let l := numerals l in uconstr:(x :: l)
  end.

(** Solve "a literal = the real value of ?q" by finding ?q. *)
Ltac literal :=
  lazymatch goal with
  | |- ?x = Qr _ => let x := numerals x in exact (numeral_spec x)
  | |- ?xs = map Qr _ => let xs := numerals xs in exact (grid_spec xs)
  | |- ?l = real_pairs _ => let l := numerals l in exact (line_spec l)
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

Lemma unbalanced_claim l l' s s' :
  l = real_pairs l' -> s = Qr s' -> check_unbalanced l' s' = true -> ~ valid_line l /\ total l = s.
Proof. intros -> ->. apply check_unbalanced_sound. Qed.

Lemma negative_claim l l' lambda lambda' s s' :
  l = real_pairs l' -> lambda = Qr lambda' -> s = Qr s' -> check_negative l' lambda' s' = true ->
  ~ valid_line l /\ profile l lambda = s.
Proof. intros -> -> ->. apply check_negative_sound. Qed.

Ltac prove_counterexample :=
  cbv zeta;
  lazymatch goal with
  | |- _ /\ total _ = _ => simple eapply unbalanced_claim
  | _ => simple eapply negative_claim
  end; [literal .. | run_checker].

Lemma obstruction_claim data L L' beta beta' alpha alpha' grid grid' bound bound' :
  L = Qr L' -> beta = Qr beta' -> alpha = Qr alpha' -> grid = map Qr grid' -> bound = Qr bound' ->
  check_obstruction data L' beta' alpha' grid' bound' = true ->
  epsilon_at_least L (beta, alpha) grid bound.
Proof. intros -> -> -> -> ->. apply check_obstruction_sound. Qed.

Ltac prove_obstruction data := simple eapply (obstruction_claim data); [literal .. | run_checker].
