"""A cheater's best expected reward, as a semidefinite program and its dual (Kitaev's formalism).

Only the honest player's turns enter, as operators. The coordinates of the point game, which are
one solution of the dual, are never looked at. So this tests the certificate independently.

A cheater may hold a purification of the honest player's register. Before each honest turn they
can therefore prepare any state of that register and the message that has the right marginal. The
honest player keeps only the part ρ in which the message's level calls for their own. As that level
fixes theirs, the marginal is diagonal, both in ρ and in TρTᵀ. Write σₖ for its diagonal before
the honest player's turn k, and r for the rewards (Λ, Λ+1) of their last measurement.

    Primal: maximise r·σ_last over ρₖ ⪰ 0, where σ₀ = (1), the diagonal of ρₖ adds up to at most
            σₖ at each own level, and the diagonal of TₖρₖTₖᵀ adds up to σₖ₊₁.
    Dual:   minimise z₀ over vectors zₖ with diag(zₖ) ⪰ Tₖᵀ·diag(zₖ₊₁)·Tₖ and z_last = r, where
            each message level takes the entry of the own level that it calls for.

An abort earns the cheater 0. Both programs split along the blocks of T. Real ρ are enough, as
T is real.

Honest play may give one level a probability of 10⁻¹¹ and another of ½, and the solver's tolerance
is the same for both. Where that spoils the primal, it is solved again for ρ′, with ρ = Dρ′D for a
positive diagonal D, and with each inequality divided by its own size. No such D moves the optimum.
"""

import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import cvxpy as cp
import numpy as np

from certify.errors import Undecided
from certify.quantum.operators import Floats, Levels, Operators, Player, Turn

_SCALING_POWER = 0.5
"""D is the honest amplitudes to this power. A cheater may put far more than the honest weight on a
level, so this goes halfway between no scaling and the honest state's."""

_LEAST_AMPLITUDE = 1e-8
"""It keeps D positive at a level that honest play does not reach."""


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
    penalty = float(operators.penalty)
    rewards = np.array([penalty, penalty + 1])
    fair = penalty + 0.5
    primal = _solve_primal(operators, turns, rewards)
    return Attack(primal - fair, _solve(_dual(turns, rewards)) - fair)


def _solve_primal(operators: Operators, turns: Sequence[Turn], rewards: Floats) -> float:
    """The plain program comes first, since it is the more accurate wherever it is solved."""
    plain = _primal(turns, rewards, _scales(operators, 0))
    with suppress(Undecided):
        _solve(plain)
    if plain.status == cp.OPTIMAL:
        return float(plain.value)
    try:
        return _solve(_primal(turns, rewards, _scales(operators, _SCALING_POWER)))
    except Undecided:
        if plain.status != cp.OPTIMAL_INACCURATE:
            raise
        return float(plain.value)


def _scales(operators: Operators, power: float) -> dict[Turn, Floats]:
    """For each turn, the diagonal of D, from the amplitudes with which honest play reaches it."""
    scales = {}
    amplitudes = np.ones(1)
    for turn in operators.turns:
        scales[turn] = np.maximum(abs(amplitudes), _LEAST_AMPLITUDE) ** power
        amplitudes = turn.matrix @ amplitudes
    return scales


def _primal(turns: Sequence[Turn], rewards: Floats, scales: Mapping[Turn, Floats]) -> cp.Problem:
    held = cp.Constant(np.ones(1))
    constraints = []
    for turn in turns:
        scale = scales[turn]
        spent = []
        gained = []
        for rows, columns in turn.blocks():
            state = cp.vec(cp.Variable((len(columns), len(columns)), PSD=True), order="C")
            unscale = np.diag(scale[columns])
            block = turn.matrix[np.ix_(rows, columns)] @ unscale
            spent.append(_by_level(turn.before, columns) @ _squares(unscale) @ state)
            gained.append(_by_level(turn.after, rows) @ _squares(block) @ state)
        sizes = np.bincount(turn.before, scale**2) / np.bincount(turn.before)
        constraints.append(cp.multiply(1 / sizes, sum(spent) - held) <= 0)
        held = sum(gained)
    return cp.Problem(cp.Maximize(rewards @ held), constraints)


def _dual(turns: Sequence[Turn], rewards: Floats) -> cp.Problem:
    later = cp.Constant(rewards)
    constraints = []
    for turn in reversed(turns):
        worth = cp.Variable(turn.before.max() + 1, nonneg=True)
        for rows, columns in turn.blocks():
            block = turn.matrix[np.ix_(rows, columns)]
            paid = (_by_level(turn.before, columns) @ _squares(np.eye(len(columns)))).T @ worth
            owed = (_by_level(turn.after, rows) @ _squares(block)).T @ later
            constraints.append(cp.reshape(paid - owed, (len(columns),) * 2, order="C") >> 0)
        later = worth
    return cp.Problem(cp.Minimize(later[0]), constraints)


def _squares(matrix: Floats) -> Floats:
    """The linear map from ρ, row after row, to the diagonal of matrix·ρ·matrixᵀ."""
    return (matrix[:, :, None] * matrix[:, None, :]).reshape(len(matrix), -1)


def _by_level(levels: Levels, chosen: Levels) -> Floats:
    """The linear map that adds up the chosen message levels by the own level that they call for."""
    return np.eye(levels.max() + 1)[:, levels[chosen]]


def _solve(problem: cp.Problem) -> float:
    """The optimum. One that the solver calls inaccurate is kept, as the other program tests it."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Solution may be inaccurate")
            problem.solve(solver=cp.CLARABEL)
    except cp.SolverError as error:
        raise Undecided(f"the SDP solver gave up: {error}") from None
    if problem.status not in (cp.OPTIMAL, cp.OPTIMAL_INACCURATE):
        raise Undecided(f"the SDP solver gave up: {problem.status}")
    return float(problem.value)
