"""The linear program that moves a protocol's weights into the valid cone, by cutting planes."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from certify.model.numbers import magnitude
from certify.prover.lines.float_profile import Profile
from certify.prover.numerics.linear_program import INFINITY, Floats, LinearProgram
from certify.prover.repair.protocol_conditions import Affine, Conditions, LineSlots

_MARGIN = 1e-3  # in the program's units, and so far above the solver's tolerance
_STEPS = 10**8  # of rounding, in one unit
_SHORTFALL_COST = 1e4
_ROUNDS = 60
_FAR = Fraction(10**18)  # keeps a row that is nowhere near tight within the range of floats


class ProtocolProgram:
    """The least change after which each line holds with a margin, where it has room for one.

    The unknowns are the changes, in units of `precision` times the size of their own line, so that
    the solver's tolerance does not swamp a light line. Rows join only once they are violated.
    """

    def __init__(self, conditions: Conditions, precision: Fraction) -> None:
        self._weights = conditions.weights
        self._units: list[Fraction] = []
        costs: list[Fraction] = []
        for line in conditions.lines:
            size = Fraction(10) ** magnitude(max(abs(self._weights[s]) for s in line.slots))
            self._units += [size * precision] * len(line.slots)
            costs += [size * line.laps] * len(line.slots)
        most = max(costs)
        cost = np.array([max(float(c / most), 1e-4) for c in costs])
        self._program = LinearProgram(seconds=15, tolerance=1e-7)
        self._up, self._down = (self._program.add_columns(len(cost), cost) for _ in range(2))
        self._base = np.array(
            [float(w / u) for w, u in zip(self._weights, self._units, strict=True)]
        )
        self._lines = {
            line: (
                Profile(line.coordinates),
                int(self._program.add_columns(1, _SHORTFALL_COST, upper=_MARGIN)[0]),
            )
            for line in conditions.lines
            if len(line.slots) > 1
        }
        for slots, factors, value in map(self._scaled, conditions.zeros):
            self._add_row(slots, factors, -value, -value)
        self._waiting = list(map(self._scaled, conditions.frames))

    def _scaled(self, row: Affine) -> tuple[list[int], Floats, float]:
        """The row's slots, its factors with the largest at 1, and its value before any change."""
        factors = [factor * self._units[slot] for slot, factor in row.terms.items()]
        most = max(factors, default=Fraction(1))
        value = max(min(row(self._weights) / most, _FAR), -_FAR)
        return list(row.terms), np.array([float(f / most) for f in factors]), float(value)

    def _add_row(self, slots: list[int], factors: Floats, lower: float, upper: float) -> None:
        columns = np.concatenate([self._up[slots], self._down[slots]])
        self._program.add_row(columns, np.concatenate([factors, -factors]), lower, upper)

    def _require(self, line: LineSlots, t: list[float]) -> None:
        profile, shortfall = self._lines[line]
        columns = np.concatenate([self._up[line.slots], self._down[line.slots], [shortfall]])
        for row in profile.rows(np.array(t)):
            lower = _MARGIN - row @ self._base[line.slots]
            self._program.add_row(columns, np.concatenate([row, -row, [1.0]]), lower)

    def cut(self, line: LineSlots, lam: Fraction) -> None:
        """Require a line to hold at one more λ."""
        self._require(line, [self._lines[line][0].t_for(lam)])

    def guesses(self) -> Iterator[list[Fraction]]:
        """Rounded weights that look valid in floating point. Call `cut` between them."""
        for remaining in reversed(range(_ROUNDS)):
            solution = self._program.solve()
            if solution is None:
                return
            change, settled = solution[self._up] - solution[self._down], True
            frames, self._waiting = self._waiting, []
            for slots, factors, value in frames:
                if value + factors @ change[slots] < 0:
                    self._add_row(slots, factors, -value, INFINITY)
                    settled = False
                else:
                    self._waiting.append((slots, factors, value))
            for line, (profile, shortfall) in self._lines.items():
                weights = self._base[line.slots] + change[line.slots]
                if dips := profile.dips(weights, _MARGIN / 2 - solution[shortfall] - 1e-6):
                    self._require(line, dips)
                    settled = False
            if settled or not remaining:
                triples = zip(self._weights, change, self._units, strict=True)
                yield [w + round(c * _STEPS) * unit / _STEPS for w, c, unit in triples]
