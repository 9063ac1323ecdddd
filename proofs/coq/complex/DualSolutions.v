(** * Dual solutions: certificates that a cheater cannot expect more than some value

    Go through the turns from the last to the first, with a function W of the state v of the honest
    register and the message. W v bounds what the cheater can still earn from v.

    - At the end, W is at least the reward of the honest player's verdict.
    - Before an honest turn T, W v is at least what it is at T v after the turn.
    - At a cheater's turn the message may become anything. So W must be, after the turn, a Hermitian
      form Z of the honest register alone, and at least that before it.

    Nothing is asked between neighbouring honest turns, where the cheater cannot act, and the value
    is W at level 0 of both registers, whoever takes the first turn. *)

From PenTIPG Require Import ComplexDefinitions ComplexNumbers InnerProducts.
Import Complex.

(** The form of Z on the honest register and of the identity on the message. *)
Definition lifted (n M : nat) (Z : matrix) (v : vector) : R :=
  \sum_(m < M) expectation n Z (fun i => v i m).

Definition ground : vector := fun i m => (Cdelta 0 i * Cdelta 0 m)%C.

Section Dual.
  (** The honest register has n levels, and its level i pays the cheater [pays i]. *)
  Context (cheater : player) (n M : nat) (pays : nat -> R).

  Inductive dual : list (player * operator) -> (vector -> R) -> Prop :=
  | dual_end W : (forall v, lifted n M (diagonal pays) v <= W v) -> dual [] W
  | dual_honest T ts W later :
      dual ts later -> (forall v, later (image n M T v) <= W v) ->
      dual ((opponent cheater, T) :: ts) W
  | dual_cheater T ts W Z :
      hermitian n Z -> dual ts (lifted n M Z) -> (forall v, lifted n M Z v <= W v) ->
      dual ((cheater, T) :: ts) W.

  Lemma dual_weaken ts W W' : dual ts W -> (forall v, W v <= W' v) -> dual ts W'.
  Proof. intros [] HW; econstructor; eauto using Rle_trans. Qed.
End Dual.

(** What level i of the honest register pays. [reward] reads the honest player's verdict alone. *)
Definition payoff (L : R) (cheater : player) (P : protocol) (i : nat) : R :=
  let said := verdict P (opponent cheater) i in reward L cheater said said.

Definition dual_solution (L : R) (cheater : player) (P : protocol) (value : R) : Prop :=
  exists W,
    dual cheater (levels P (opponent cheater)) (message_levels P) (payoff L cheater P) (turns P) W
    /\ W ground <= value.
