(** * The checker for a valid move, which is given line by line *)

From Coq Require Import Lra.
From PenTIPG Require Import Definitions Sums Validity Numbers Polynomials Lines Sparse.

(** The weight at x is [factor] times its entry, in units. [square] and [cuts] are the witness. *)
Record line_data :=
  Line { fixed : bigQ; factor : bigZ; square : poly; cuts : list bigQ; listed : entries }.

Definition line_points (d : direction) (l : line_data) : sparse :=
  map (fun e => (if d then (fst e, fixed l) else (fixed l, fst e), (factor l * snd e)%bigZ)) (listed l).

Definition sparse_move (d : direction) (ls : list line_data) : sparse :=
  add_all (map (line_points d) ls).

Definition real_move (unit : R) (d : direction) (ls : list line_data) : weights :=
  real_weights unit (concat (map (line_points d) ls)).

Lemma value_move unit d ls p : value unit (sparse_move d ls) p = weight (real_move unit d ls) p.
Proof. apply value_add_all. Qed.

Definition check_move (ls : list line_data) : bool :=
  forallb (fun l => at_most 0 (fixed l) && BigZ.leb 0 (factor l)
                    && check_line (square l) (cuts l) (listed l))%bool ls.

Theorem check_move_sound unit d ls :
  check_move ls = true -> 0 < unit -> valid_move d (real_move unit d ls).
Proof.
  intros H Hunit. unfold real_move, real_weights.
  induction ls as [ | l ls IH]; simpl in *; [apply valid_move_nil | ].
  apply andb_prop in H as [[Hsigns Hline]%andb_prop Hrest]. rewrite map_app.
  apply valid_move_app; [clear IH Hrest | auto]. comparisons.
  apply (check_line_sound _ _ _ (unit * Zr (factor l))) in Hline; [ | nra].
  apply (horizontal_line (Qr (fixed l))) in Hline; [ | easy].
  destruct d; simpl; unfold vertically_valid, transpose, line_points, real_line in *;
    rewrite ?map_map in *; (erewrite map_ext; [exact Hline | ]);
    intros e; simpl; now rewrite Zr_mul, Rmult_assoc.
Qed.

(** ** The bias, which games and protocols share *)

Definition check_bias (L beta alpha b : bigQ) : bool :=
  equal (BigQ.Qz 2 * ((if at_most beta alpha then alpha else beta) - L - b)) 1.

Lemma check_bias_sound L beta alpha b :
  check_bias L beta alpha b = true -> bias (Qr L) (Qr beta, Qr alpha) = Qr b.
Proof.
  unfold check_bias, bias, Rmax. intros H%equal_iff. cbn [fst snd].
  rewrite Qr_mul, !Qr_sub, Qr_int, Zr_2, Qr_1 in H.
  destruct (at_most_iff beta alpha), (at_most beta alpha), Rle_dec; (lra || intuition easy).
Qed.
