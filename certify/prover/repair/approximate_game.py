"""Find the valid game with the least ε_approx, for when no exact one is within reach.

The linear program changes h and v freely, and pays for ‖h + v − (e − s)‖₁. Its answer need not be
quite valid: `mend_line` makes any line so, for a little more ε_approx.
"""

from collections.abc import Collection
from fractions import Fraction

import numpy as np

from certify.model import Direction, Game, Point
from certify.prover.numerics.linear_program import Floats
from certify.prover.repair.line_program import GREATEST_BOUND, Change, LineProgram
from certify.prover.repair.line_sums import mend_lines

_CHANGE_COST = 1e-6
"""Beside 1 for ε_approx. It only settles ties, in favour of small changes."""

_RESERVE = Fraction(1, 1000)
"""The share of the budget that is kept back, since rounding and mending move the weights too."""

_MENDING_FACTOR = 8
"""Mending adds up to 4 times a dip's depth to the change and to ε_approx. This leaves room."""

_ERROR_LEFT_TO_MENDING = 0.05
"""Within a budget, cutting stops once mending would add less than this share to ε_approx."""


def least_error_game(
    game: Game, cells: Collection[Point], margin: Fraction, budget: Fraction | None = None
) -> Game | None:
    """A valid game on `cells` with about the least ε_approx, or None if the solver finds none.

    It aims to lie within the ℓ₁ distance `budget` of `game`, which the caller must confirm.
    """
    guess = next(_ApproximateProgram(game, cells, margin, budget).guesses(), None)
    return None if guess is None else mend_lines(guess)


class _ApproximateProgram(LineProgram):
    """The least ε_approx at which every line keeps its margin. A symmetric game counts by half."""

    def __init__(
        self, game: Game, cells: Collection[Point], margin: Fraction, budget: Fraction | None
    ) -> None:
        super().__init__(game, margin)
        self._change_columns: list[int] = []
        self._error_columns: list[int] = []
        self._reserve = 0.0
        ordered = sorted(cells)
        to_v = self._add_free_move(Direction.VERTICAL, ordered)
        if self.symmetric:
            to_h = {(x, y): to_v[y, x] for x, y in ordered}
        else:
            to_h = self._add_free_move(Direction.HORIZONTAL, ordered)

        missing = game.target - game.h - game.v
        for x, y in ordered:
            if not self.symmetric or x < y:
                self._add_error({**to_h[x, y], **to_v[x, y]}, missing.at((x, y)))
            elif x == y:
                self._add_error(to_v[x, y], missing.at((x, y)) / 2)
        if budget is not None:
            self._add_budget(budget / 2 if self.symmetric else budget)

    def _add_free_move(self, direction: Direction, cells: list[Point]) -> dict[Point, Change]:
        changes: dict[Point, Change] = {}
        for cell in cells:
            changes[cell] = self.add_signed_columns(_CHANGE_COST)
            self._change_columns += changes[cell]
        self.add_move(direction, self.game.moves[direction], changes)
        return changes

    def _add_error(self, change: Change, missing: Fraction) -> None:
        """The change makes up what is missing at a point, but for an error that costs its size."""
        error = self.add_signed_columns(1.0)
        self._error_columns += error
        row = {**change, **error}
        value = float(missing / self.unit)
        self.program.add_row(list(row), list(row.values()), value, value)

    def _add_budget(self, budget: Fraction) -> None:
        units = min(budget / self.unit, GREATEST_BOUND)
        self._reserve = float(units * _RESERVE)
        factors = np.ones(len(self._change_columns))
        self.program.add_row(self._change_columns, factors, upper=float(units) - self._reserve)

    def tolerated_dips(self, solution: Floats) -> float:
        """What mending can put right cheaply. The last rounds of cutting would gain no more."""
        error = float(solution[self._error_columns].sum())
        return min(error * _ERROR_LEFT_TO_MENDING, self._reserve) / _MENDING_FACTOR
