"""A cheater's best expected reward, by the semidefinite programs that `certify analyse` solves.

Only the honest player's turns enter, as operators. The coordinates of the point game, which are
one solution of the dual, are never looked at. So this tests the certificate independently.
"""

from dataclasses import dataclass

import numpy as np

from certify.errors import Undecided
from certify.prover.analysis.interior import solve
from certify.prover.analysis.program import program_of
from certify.prover.analysis.stages import Stage
from certify.quantum.operators import Operators, Player, Turn

_TARGET = 1e-9
"""The gap at which the solver stops, which is far below the digits that are shown."""


@dataclass(frozen=True)
class Attack:
    """A cheater's best bias, which is their expected reward less Λ + ½, from either program."""

    primal: float
    """The bias of the best attack that the solver found."""
    dual: float
    """The least bound on all attacks that the solver found."""


def best_attack(operators: Operators, cheater: Player) -> Attack:
    """Solve both programs for this cheater. Raises `Undecided` if the solver gives up."""
    turns = [turn for turn in operators.turns if turn.player != cheater]
    most = float(operators.penalty + 1)
    pay = np.zeros(operators.own_levels(turns[0].player))
    pay[:2] = (1 - 1 / most, 1)  # the last levels stand for Λ and Λ+1
    solution = solve(program_of([_stage(turn) for turn in turns], pay), _TARGET / most)
    if not solution.duals:
        raise Undecided("the SDP solver gave up before it found a bound")
    fair = most - 0.5
    return Attack(most * solution.primal - fair, most * float(solution.duals[0].values[0]) - fair)


def _stage(turn: Turn) -> Stage:
    """The player aborts unless their own level is the one that the message's level calls for."""
    rows, columns = np.nonzero(turn.matrix)
    return Stage(turn.after[rows], rows, turn.before[columns], columns, turn.matrix[rows, columns])
