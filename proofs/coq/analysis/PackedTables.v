(** * Tables in machine words

    Coq reads a machine word far faster than a literal of Z, so the evidence is written in words.
    Nothing is proved of this: whatever table comes out is then checked. *)

From Coq Require Export Uint63.
From PenTIPG Require Import AnalysisDefinitions.

Inductive words := NoWord | Word (first : int) (others : words).

Declare Scope words_scope.
Delimit Scope words_scope with words.
Notation "w +> ws" := (Word w%uint63 ws) (at level 60, right associativity) : words_scope.

Fixpoint in_order (ws : words) : list Z :=
  match ws with NoWord => [] | Word w ws => Uint63.to_Z w :: in_order ws end.

(** A number is its limbs of 62 bits, with the lowest first. *)
Definition signed (negative : bool) (limbs : list Z) : Z :=
  let size := fold_right (fun limb higher => limb + Z.shiftl higher 62)%Z 0%Z limbs in
  if negative then (- size)%Z else size.

(** An entry's first word has the two signs and then the four levels, of 15 bits each. So many
    limbs of the real part follow it, and so many of the imaginary part. *)
Fixpoint entries_in (fuel real imaginary : nat) (ws : list Z) : list table_entry :=
  match fuel, ws with
  | S fuel, head :: ws =>
      let level place := Z.to_N (Z.land (Z.shiftr head (15 * place)) (Z.ones 15)) in
      let later := skipn real ws in
      Entry (level 3%Z) (level 2%Z) (level 1%Z) (level 0%Z)
        (signed (Z.testbit head 61) (firstn real ws))
        (signed (Z.testbit head 60) (firstn imaginary later))
      :: entries_in fuel real imaginary (skipn imaginary later)
  | _, _ => []
  end.

Definition unpacked (d : Z) (real imaginary : nat) (pieces : list words) : table :=
  let ws := flat_map in_order pieces in Table d (entries_in (length ws) real imaginary ws).
