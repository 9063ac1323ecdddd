"""A linear program over a game's weights, which keeps each line valid by cutting planes.

A line is valid when it sums to zero and its profile (see `lines.float_profile`) is not negative at
any λ. That is one linear condition for each λ. We impose a few, solve, add those at which the
solution's profile dips, and solve again from the last basis (Kelley's cutting-plane method).

The solver is only good to a tolerance, so the profile must stay above a small margin. The unknowns
are the changes to the weights, in units in which that margin is far above the tolerance. A line
that has to stay empty or tight may give its margin up, at a high cost.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from certify.model import Direction, Game, Point, Weights
from certify.model.numbers import magnitude
from certify.prover.lines.float_profile import Profile
from certify.prover.numerics.linear_program import Columns, Floats, LinearProgram

TOLERANCE = 1e-7
"""The solver's, in the program's units."""

MARGIN = 1e-3
"""The margin in the program's units: 10⁴ times the tolerance."""

MOST_ROUNDS = 60
"""Of cutting planes. A round shrinks the dips about fourfold, and 10 to 20 are usual."""

GREATEST_BOUND = Fraction(10**18)
"""Of a row, in the program's units. The solver takes 10²⁰ and more for infinite."""

_SHORTFALL_COST = 1e7
"""For a unit of margin. It is more than any change of weights that could win that unit back."""

_STEPS_IN_A_UNIT = 10**7
"""Weights are rounded to 10⁻⁴ of the margin, so that rounding a whole line cannot use it up."""

_FIRST_SAMPLES = 24
"""Values of λ to begin with. Fewer cost more rounds, and more make each round dearer."""

Change = Mapping[int, float]
"""How one weight changes: by the sum of these columns, each times its factor."""


@dataclass(frozen=True)
class _Line:
    """A line whose weights are `base + effect @ solution[columns]`, in the program's units."""

    cells: list[Point]
    base: Floats
    columns: Columns
    effect: Floats
    shortfall: int
    """The column that says how much of its margin the line gives up."""
    profile: Profile | None
    """None for a single point, which can only be empty."""

    def weights(self, solution: Floats) -> Floats:
        return self.base + self.effect @ solution[self.columns]


class LineProgram:
    """What the repairs of a game share. A subclass adds the columns, and calls `add_move`.

    `margin` is a share of the game's norm, roughly. A symmetric game has only the lines of v, since
    h is their mirror image. That makes the program several times quicker to solve.
    """

    def __init__(self, game: Game, margin: Fraction) -> None:
        norm = max(game.h.norm() + game.v.norm(), Fraction(2))  # no exact game has less
        self.game = game
        self.symmetric = game.symmetric
        self.unit = Fraction(10) ** magnitude(norm) * margin * round(1 / MARGIN)
        self.program = LinearProgram(tolerance=TOLERANCE)
        self._lines: dict[tuple[Direction, Fraction], _Line] = {}

    def add_signed_columns(self, cost: float) -> dict[int, float]:
        """A change that costs its absolute value: one column up, and one down."""
        up, down = self.program.add_columns(2, cost)
        return {int(up): 1.0, int(down): -1.0}

    def add_move(
        self, direction: Direction, base: Weights, changes: Mapping[Point, Change]
    ) -> None:
        """Require a move to be valid. At each cell of `changes` it is `base` plus that change."""
        cells_by_line = defaultdict(list)
        for cell in sorted(changes):
            at, _ = direction.locate(cell)
            cells_by_line[at].append(cell)
        for at, cells in cells_by_line.items():
            along = [direction.locate(cell)[1] for cell in cells]
            columns, effect = _as_matrix([changes[cell] for cell in cells])
            line = _Line(
                cells=cells,
                base=np.array([float(base.at(cell) / self.unit) for cell in cells]),
                columns=columns,
                effect=effect,
                shortfall=self.program.add_columns(1, _SHORTFALL_COST, upper=MARGIN)[0],
                profile=Profile(along) if len(cells) > 1 else None,
            )
            self._lines[direction, at] = line
            missing = float(-sum(map(base.at, cells)) / self.unit)
            self.program.add_row(columns, effect.sum(axis=0), missing, missing)
            if line.profile:
                self._require(line, line.profile.samples(min(2 * len(cells), _FIRST_SAMPLES)))

    def cut(self, direction: Direction, at: Fraction, lam: Fraction) -> None:
        """Require a line to hold at one more λ."""
        line = self._lines.get((direction, at))
        if line and line.profile:
            self._require(line, [line.profile.t_for(lam)])

    def guesses(self) -> Iterator[Game]:
        """Rounded solutions that look valid in floating point. Call `cut` between them."""
        for round_number in range(1, MOST_ROUNDS + 1):
            solution = self.program.solve()
            if solution is None:
                return
            if not self._cut_off_dips(solution) or round_number == MOST_ROUNDS:
                yield self._rounded(solution)

    def tolerated_dips(self, solution: Floats) -> float:
        """How deep the dips that are left may be, over all lines together."""
        return 0.0

    def _cut_off_dips(self, solution: Floats) -> bool:
        """Add a row wherever a profile has lost half of its margin. False if none has."""
        tolerated = self.tolerated_dips(solution) / len(self._lines)
        found = False
        for line in self._lines.values():
            floor = MARGIN / 2 - solution[line.shortfall] - tolerated
            if line.profile and (dips := line.profile.dips(line.weights(solution), floor)):
                self._require(line, dips)
                found = True
        return found

    def _require(self, line: _Line, places: Sequence[float] | Floats) -> None:
        """Require the line's profile to keep its margin at each of these values of t."""
        assert line.profile is not None
        columns = np.append(line.columns, line.shortfall)
        for row in line.profile.rows(np.asarray(places)):
            factors = np.append(row @ line.effect, 1.0)
            self.program.add_row(columns, factors, lower=MARGIN - row @ line.base)

    def _rounded(self, solution: Floats) -> Game:
        step = self.unit / _STEPS_IN_A_UNIT
        moves: dict[Direction, dict[Point, Fraction]] = {direction: {} for direction in Direction}
        for (direction, _), line in self._lines.items():
            for cell, weight in zip(line.cells, line.weights(solution), strict=True):
                if steps := round(weight * _STEPS_IN_A_UNIT):
                    moves[direction][cell] = steps * step
        v = Weights(moves[Direction.VERTICAL])
        h = v.transpose() if self.symmetric else Weights(moves[Direction.HORIZONTAL])
        return replace(self.game, h=h, v=v)


def _as_matrix(changes: Collection[Change]) -> tuple[Columns, Floats]:
    """The columns that these changes use, and a matrix with a row of factors for each change."""
    columns = sorted({column for change in changes for column in change})
    place = {column: index for index, column in enumerate(columns)}
    effect = np.zeros((len(changes), len(columns)))
    for row, change in zip(effect, changes, strict=True):
        for column, factor in change.items():
            row[place[column]] = factor
    return np.array(columns, np.int32), effect
