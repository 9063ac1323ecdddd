"""Free coordinates for a design, in which the grid stays in order and the laps keep their sum.

Descent can then take any step without leaving the designs that make sense.
"""

from dataclasses import replace

import numpy as np
from scipy.special import softmax

from certify.searcher.direct.design import Design, Floats

_REPEAT_SCALE = 3.0  # the bias is flatter in the repeats than in the grid
_LEAST_SPARE = 1e-9  # stands for no laps after the first, whose logarithm would be infinite
_NUDGE = 1e-6  # the step of the central differences that give the chart's derivative
_LEAST_LAG = 2.5  # in tolerances: the pivot stays this share of the bias left of β
_LEAD_RANGE = (-0.45, 0.495)  # which keeps the pivot strictly between Λ and Λ+1
_WIDEST_LOG_GAP = 1.2  # below Λ, neighbours differ by at most exp(exp(1.2)), a factor of 28


class Chart:
    """A point holds the logarithms of the grid's gaps, and of each block's laps after its first.

    Below Λ the gaps are those of the values' logarithms, so that the values stay positive. The
    pivot's gap is the one up to β, as a share of the bias. So the pivot moves with the bias and
    stays left of β, without which some rows could not merge.
    """

    def __init__(self, design: Design, bias: float, move_grid: bool, tolerance: float) -> None:
        self._least_lag = _LEAST_LAG * tolerance
        self._design = design
        self._move_grid = move_grid
        self._spare_laps = design.laps - len(design.repeats)
        of_grid = self._grid_coordinates(bias) if move_grid else np.ones(0)
        of_repeats = np.ones(0)
        if self._spare_laps:
            of_repeats = np.log(design.repeats - 1 + _LEAST_SPARE) / _REPEAT_SCALE
        self.grid_size = len(of_grid)
        """How many of the coordinates, the first ones, are the grid's."""
        self.origin: Floats = np.concatenate([of_grid, of_repeats])
        """The point of the design itself."""

    def _grid_coordinates(self, bias: float) -> Floats:
        design = self._design
        gaps_below = np.diff(np.log(design.grid[: design.low + 1])) if design.low else np.ones(0)
        gaps_above = np.diff(design.grid[design.low :])
        # The pivot starts as far back again, where the logarithm can still move it.
        lag = max(1 - self._least_lag - design.pivot_bias / bias, self._least_lag)
        return np.concatenate([np.log(gaps_below), np.log(gaps_above), np.log([lag])])

    def _grid(self, point: Floats, bias: float) -> Floats:
        design = self._design
        if not self._move_grid:
            return design.grid
        penalty = design.penalty
        marks = [design.low, design.pivot, design.high]
        below, left, right, above = np.split(point[: self.grid_size - 1], marks)
        lag = np.exp(point[self.grid_size - 1])
        lead = np.clip(bias * (1 - self._least_lag - lag), *_LEAD_RANGE)
        depths = np.cumsum(np.exp(below.clip(max=_WIDEST_LOG_GAP))[::-1])[::-1]
        return np.concatenate(
            [
                penalty * np.exp(-depths),
                [penalty],
                penalty + (0.5 + lead) * np.cumsum(softmax(left)),
                penalty + 0.5 + lead + (0.5 - lead) * np.cumsum(softmax(right)),
                penalty + 1 + np.cumsum(np.exp(above)),
            ]
        )

    def _repeats(self, point: Floats) -> Floats:
        if not self._spare_laps:
            return self._design.repeats
        return np.asarray(1 + self._spare_laps * softmax(_REPEAT_SCALE * point[self.grid_size :]))

    def design_at(self, point: Floats, bias: float) -> Design:
        return replace(self._design, grid=self._grid(point, bias), repeats=self._repeats(point))

    def pull_back(self, point: Floats, bias: float, gradient: Floats) -> tuple[Floats, float]:
        """From a gradient in the grid and the repeats to those in the point and in the bias."""

        def values(where: Floats) -> Floats:
            return np.concatenate([self._grid(where[:-1], where[-1]), self._repeats(where[:-1])])

        here = np.append(point, bias)
        nudges = _NUDGE * np.eye(len(here))
        ahead = np.array([values(where) for where in here + nudges])
        behind = np.array([values(where) for where in here - nudges])
        pulled = (ahead - behind) @ gradient / (2 * _NUDGE)
        return pulled[:-1], float(pulled[-1])
