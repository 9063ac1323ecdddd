"""The linear program that moves a protocol's weights into the valid cone, by cutting planes.

The method is that of `line_program`. Two things differ. A protocol's lines range over many orders
of magnitude, so each has its own unit, and the solver's tolerance does not swamp a light one. And
it has far more conditions than a repair can disturb, so rows join only once they are violated.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from certify.model.numbers import magnitude
from certify.prover.lines.float_profile import Profile
from certify.prover.numerics.linear_program import INFINITY, Floats, LinearProgram
from certify.prover.repair.line_program import GREATEST_BOUND, MARGIN, MOST_ROUNDS, TOLERANCE
from certify.prover.repair.protocol_conditions import Affine, Conditions, LineSlots

_SECONDS = 15
"""For the solver. A protocol that is near a valid one needs far less."""

_STEPS_IN_A_UNIT = 10**8
"""Changes are rounded to 10⁻⁵ of the margin, so that rounding a whole line cannot use it up."""

_SHORTFALL_COST = 1e4
"""For a unit of margin. It is less than a game's, since many of a protocol's lines are tight."""

_LEAST_COST = 1e-4
"""Of a change, beside 1 for the heaviest line's. The solver would treat a lesser one as free."""

_NOISE = 1e-6
"""Ten times the tolerance. A tight line that dips by less needs no further cut."""


class _Row(NamedTuple):
    """A condition in the program's units: value + factors · change[slots]."""

    slots: list[int]
    factors: Floats
    value: float


class _Validity(NamedTuple):
    """What it takes to require that a line be valid."""

    profile: Profile
    shortfall: int
    """The column that says how much of its margin the line gives up."""


class ProtocolProgram:
    """The least change after which each line holds with a margin, where it has room for one.

    A weight's change is `up − down`, in units of `precision` times the size of its own line.
    """

    def __init__(self, conditions: Conditions, precision: Fraction) -> None:
        self._weights = conditions.weights
        self._units: list[Fraction] = []
        importance: list[Fraction] = []
        for line in conditions.lines:
            heaviest = max(abs(self._weights[slot]) for slot in line.slots)
            size = Fraction(10) ** magnitude(heaviest)
            self._units += [size * precision] * len(line.slots)
            importance += [size * line.laps] * len(line.slots)
        greatest = max(importance)
        cost = np.array([max(float(value / greatest), _LEAST_COST) for value in importance])
        in_units = zip(self._weights, self._units, strict=True)
        self._base = np.array([float(weight / unit) for weight, unit in in_units])

        self._program = LinearProgram(seconds=_SECONDS, tolerance=TOLERANCE)
        self._up = self._program.add_columns(len(cost), cost)
        self._down = self._program.add_columns(len(cost), cost)
        self._lines: dict[LineSlots, _Validity] = {}
        for line in conditions.lines:
            if len(line.slots) > 1:
                (shortfall,) = self._program.add_columns(1, _SHORTFALL_COST, upper=MARGIN)
                self._lines[line] = _Validity(Profile(line.coordinates), int(shortfall))
        for row in map(self._scaled, conditions.zeros):
            self._add_row(row, upper=-row.value)
        self._waiting_frames = list(map(self._scaled, conditions.frames))

    def cut(self, line: LineSlots, lam: Fraction) -> None:
        """Require a line to hold at one more λ."""
        self._require(line, [self._lines[line].profile.t_for(lam)])

    def guesses(self) -> Iterator[list[Fraction]]:
        """Rounded weights that look valid in floating point. Call `cut` between them."""
        for round_number in range(1, MOST_ROUNDS + 1):
            solution = self._program.solve()
            if solution is None:
                return
            change = solution[self._up] - solution[self._down]
            frames_failed = self._add_negative_frames(change)
            lines_failed = self._cut_off_dips(change, solution)
            if not (frames_failed or lines_failed) or round_number == MOST_ROUNDS:
                yield self._rounded(change)

    def _scaled(self, condition: Affine) -> _Row:
        """The condition in the program's units, with its greatest factor at 1."""
        factors = [factor * self._units[slot] for slot, factor in condition.terms.items()]
        greatest = max(factors, default=Fraction(1))
        value = condition(self._weights) / greatest
        return _Row(
            slots=list(condition.terms),
            factors=np.array([float(factor / greatest) for factor in factors]),
            value=float(max(min(value, GREATEST_BOUND), -GREATEST_BOUND)),
        )

    def _add_row(self, row: _Row, upper: float = INFINITY) -> None:
        """Require that the row be not negative, and that its change be at most `upper`."""
        columns = np.concatenate([self._up[row.slots], self._down[row.slots]])
        factors = np.concatenate([row.factors, -row.factors])
        self._program.add_row(columns, factors, -row.value, upper)

    def _add_negative_frames(self, change: Floats) -> bool:
        """Add the row of each frame that this change leaves negative. False if there is none."""
        waiting = self._waiting_frames
        self._waiting_frames = []
        for row in waiting:
            if row.value + row.factors @ change[row.slots] < 0:
                self._add_row(row)
            else:
                self._waiting_frames.append(row)
        return len(self._waiting_frames) < len(waiting)

    def _cut_off_dips(self, change: Floats, solution: Floats) -> bool:
        """Add a row wherever a profile has lost half of its margin. False if none has."""
        found = False
        for line, (profile, shortfall) in self._lines.items():
            weights = self._base[line.slots] + change[line.slots]
            if dips := profile.dips(weights, MARGIN / 2 - solution[shortfall] - _NOISE):
                self._require(line, dips)
                found = True
        return found

    def _require(self, line: LineSlots, places: list[float]) -> None:
        """Require the line's profile to keep its margin at each of these values of t."""
        profile, shortfall = self._lines[line]
        columns = np.concatenate([self._up[line.slots], self._down[line.slots], [shortfall]])
        for row in profile.rows(np.array(places)):
            lower = MARGIN - row @ self._base[line.slots]
            self._program.add_row(columns, np.concatenate([row, -row, [1.0]]), lower)

    def _rounded(self, change: Floats) -> list[Fraction]:
        return [
            weight + round(amount * _STEPS_IN_A_UNIT) * unit / _STEPS_IN_A_UNIT
            for weight, amount, unit in zip(self._weights, change, self._units, strict=True)
        ]
