"""Free coordinates for a design, in which the grid stays in order and the laps keep their sum."""

from dataclasses import replace

import numpy as np
from scipy.special import softmax

from certify.searcher.direct.design import Design, Floats

_REPEAT_SCALE = 3.0  # the bias is flatter in the repeats than in the grid
_NUDGE = 1e-6
_LEAD = 0.995  # the most of the bias that the pivot leads the middle by


class Chart:
    """A point holds the logarithms of the grid's gaps, and of each block's laps after its first.

    The pivot's gap is the one up to β, as a share of the bias. So the pivot moves with the bias and
    stays left of β, without which some rows could not merge.
    """

    def __init__(self, design: Design, bias: float, move_grid: bool) -> None:
        self._design, self._move_grid = design, move_grid
        self._spare = round(float(design.repeats.sum())) - len(design.repeats)
        parts = [np.ones(0)]
        if move_grid:
            grid, low = design.grid, design.low
            lead = (grid[design.pivot] - design.penalty - 0.5) / bias
            gaps = np.diff(np.log(grid[: low + 1])) if low else np.ones(0)
            parts += map(np.log, (gaps, np.diff(grid[low:]), [max(_LEAD - lead, 0.005)]))
        self.grid_size = sum(map(len, parts))
        """How many of the coordinates, the first ones, are the grid's."""
        if self._spare:
            parts.append(np.log(design.repeats - 1 + 1e-9) / _REPEAT_SCALE)
        self.origin: Floats = np.concatenate(parts)

    def _values(self, point: Floats, bias: float) -> Floats:
        """The grid, then the repeats."""
        design = self._design
        repeats = design.repeats
        if self._spare:
            repeats = 1 + self._spare * softmax(_REPEAT_SCALE * point[self.grid_size :])
        if not self._move_grid:
            return np.concatenate([design.grid, repeats])
        penalty, marks = design.penalty, [design.low, design.pivot, design.high]
        below, left, right, above = np.split(point[: self.grid_size - 1], marks)
        lead = np.clip(bias * (_LEAD - np.exp(point[self.grid_size - 1])), -0.45, 0.495)
        return np.concatenate(
            [
                penalty * np.exp(-np.cumsum(np.exp(below.clip(max=1.2))[::-1])[::-1]),
                [penalty],
                penalty + (0.5 + lead) * np.cumsum(softmax(left)),
                penalty + 0.5 + lead + (0.5 - lead) * np.cumsum(softmax(right)),
                penalty + 1 + np.cumsum(np.exp(above)),
                repeats,
            ]
        )

    def design_at(self, point: Floats, bias: float) -> Design:
        grid, repeats = np.split(self._values(point, bias), [len(self._design.grid)])
        return replace(self._design, grid=grid, repeats=repeats)

    def pull_back(self, point: Floats, bias: float, gradient: Floats) -> tuple[Floats, float]:
        """From a gradient in the grid and the repeats to those in the point and in the bias."""
        here = np.append(point, bias)
        sides = [
            np.array([self._values(there[:-1], there[-1]) for there in here + nudge])
            for nudge in (_NUDGE * np.eye(len(here)), -_NUDGE * np.eye(len(here)))
        ]
        pulled = (sides[0] - sides[1]) @ gradient / (2 * _NUDGE)
        return pulled[:-1], float(pulled[-1])
