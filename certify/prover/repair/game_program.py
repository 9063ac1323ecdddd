"""The linear program that moves a game's weights into the valid cone, by cutting planes."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from certify.model import Direction, Game, Point, Weights
from certify.model.numbers import magnitude
from certify.prover.lines.float_profile import Profile
from certify.prover.numerics.linear_program import Columns, Floats, LinearProgram

_MARGIN = 1e-3  # in the program's units, and so far above the solver's tolerance
_SHORTFALL_COST = 1e7
_ROUNDS = 60


@dataclass(frozen=True)
class _Line:
    """The weights of a line are `base + up − down`, in the program's units."""

    direction: Direction
    cells: list[Point]
    base: Floats
    up: Columns
    down: Columns
    shortfall: int  # how much of its margin the line gives up: some must stay empty or tight

    def weights(self, solution: Floats) -> Floats:
        return self.base + solution[self.up] - solution[self.down]


class GameProgram:
    """Weights on `cells` near those of `game`, whose lines hold with a margin.

    If `exact`, h + v = e − s and the change is least. Otherwise ε_approx is least, and the change
    is at most `budget`, an ℓ₁ distance. The margin is a share of `scale`.
    """

    def __init__(
        self,
        game: Game,
        cells: Collection[Point],
        margin: Fraction,
        *,
        exact: bool,
        budget: Fraction | None = None,
    ) -> None:
        self._game = game
        scale = Fraction(10) ** magnitude(max(game.h.norm() + game.v.norm(), Fraction(2)))
        self._unit = scale * margin * round(1 / _MARGIN)
        self._program = LinearProgram(tolerance=1e-7)
        self._profiles: dict[tuple[Direction, Fraction], tuple[_Line, Profile]] = {}
        self._lines: list[_Line] = []
        kept = set(cells)
        # Where ε_approx is the aim, a slight cost on the change keeps the weights small.
        change_cost = 1.0 if exact else 1e-6
        for direction in Direction:
            lines = defaultdict(list)
            for cell in sorted(kept):
                lines[direction.locate(cell)[0]].append(cell)
            for at, line_cells in lines.items():
                self._add_line(direction, at, line_cells, change_cost)
        self._add_sums(exact)
        if budget is not None:
            columns = np.concatenate([c for line in self._lines for c in (line.up, line.down)])
            most = float(min(budget / self._unit, Fraction(10**18)))
            self._program.add_row(columns, np.ones(len(columns)), upper=most)

    def _floats(self, weights: Weights, cells: list[Point]) -> Floats:
        return np.array([float(weights.at(cell) / self._unit) for cell in cells])

    def _add_line(
        self, direction: Direction, at: Fraction, cells: list[Point], cost: float
    ) -> None:
        add, move = self._program.add_columns, self._game.moves[direction]
        shortfall = add(1, _SHORTFALL_COST, upper=_MARGIN)[0]
        up, down = add(len(cells), cost), add(len(cells), cost)
        line = _Line(direction, cells, self._floats(move, cells), up, down, shortfall)
        self._lines.append(line)
        missing = float(-sum(map(move.at, cells)) / self._unit)
        signs = np.repeat([1.0, -1.0], len(cells))
        self._program.add_row(np.concatenate([up, down]), signs, missing, missing)
        if len(cells) > 1:
            profile = Profile([direction.locate(cell)[1] for cell in cells])
            self._profiles[direction, at] = line, profile
            self._require(line, profile.rows(profile.samples(min(2 * len(cells), 24))))

    def _add_sums(self, exact: bool) -> None:
        """At each cell, h + v − (e − s) is zero, or else an error that costs its size."""
        columns: dict[Point, list[int]] = defaultdict(list)
        for line in self._lines:
            for cell, up, down in zip(line.cells, line.up, line.down, strict=True):
                columns[cell] += [up, down]
        missing = self._floats(self._game.target - self._game.h - self._game.v, list(columns))
        for changes, value in zip(columns.values(), missing, strict=True):
            row = changes if exact else [*changes, *self._program.add_columns(2, 1.0)]
            self._program.add_row(row, [1.0, -1.0] * (len(row) // 2), value, value)

    def _require(self, line: _Line, rows: Floats) -> None:
        columns = np.concatenate([line.up, line.down, [line.shortfall]])
        for row in rows:
            values = np.concatenate([row, -row, [1.0]])
            self._program.add_row(columns, values, lower=_MARGIN - row @ line.base)

    def cut(self, direction: Direction, at: Fraction, lam: Fraction) -> None:
        """Require a line to hold at one more λ."""
        if (direction, at) in self._profiles:
            line, profile = self._profiles[direction, at]
            self._require(line, profile.rows(np.array([profile.t_for(lam)])))

    def guesses(self) -> Iterator[Game]:
        """Rounded solutions that look valid in floating point. Call `cut` between them."""
        for remaining in reversed(range(_ROUNDS)):
            solution = self._program.solve()
            if solution is None:
                return
            settled = True
            for line, profile in self._profiles.values():
                floor = _MARGIN / 2 - solution[line.shortfall]
                if dips := profile.dips(line.weights(solution), floor):
                    self._require(line, profile.rows(np.array(dips)))
                    settled = False
            if settled or not remaining:
                yield self._rounded(solution)

    def _rounded(self, solution: Floats) -> Game:
        steps = round(1e4 / _MARGIN)  # in one of the program's units
        moves: dict[Direction, dict[Point, Fraction]] = {direction: {} for direction in Direction}
        for line in self._lines:
            for cell, weight in zip(line.cells, line.weights(solution), strict=True):
                moves[line.direction][cell] = round(weight * steps) * self._unit / steps
        h, v = (Weights(moves[direction]) for direction in Direction)
        return replace(self._game, h=h, v=v)
