"""The validity of lines, as linear conditions on their flows at sampled λ.

A flow f from x to the next point x′ of a line adds f·(1/(λ+x) − 1/(λ+x′)) to the line's profile,
which must be non-negative for every λ > 0. To include λ = ∞ we write λ = p/q, and scale each
condition so that moving unit weight along the whole line gives 1.
"""

import numpy as np
from scipy.special import ellipj, ellipk

from certify.searcher.direct.design import Design, Floats

# Between samples a parabola dips by at most 1/8 of its second difference. A profile is not quite
# a parabola, so each sample pays a little more.
_DIP = 0.16
# The elliptic functions lose their precision if the grid's ends are further apart than this.
_LEAST_RATIO = 1e-9
# This stands for λ = 0, where a coordinate of 0 would be a pole.
_LEAST_LAMBDA = 1e-40


def sample_lambdas(grid: Floats, count: int) -> tuple[Floats, Floats]:
    """The p and q of `count` values λ = p/q, from 0 to ∞.

    They are Zolotarev's points, λ = x_min·(sn/cn)² at evenly spaced arguments. Those are to
    rational functions with poles between −x_max and −x_min what Chebyshev's are to polynomials.
    """
    least = grid[grid > 0][0]
    modulus = 1 - max(least / grid[-1], _LEAST_RATIO)
    sn, cn, _, _ = ellipj(np.linspace(0, ellipk(modulus), count), modulus)
    cn[-1] = 0
    return np.maximum(least * sn**2, _LEAST_LAMBDA), cn**2


def _less_dip(values: Floats) -> Floats:
    """Each sample, along axis 1, less a share of its second difference.

    A profile is even about both ends of the samples, so the ends are padded by reflection.
    """
    padded = np.concatenate([values[:, 1:2], values, values[:, -2:-1]], axis=1)
    return (1 + 2 * _DIP) * values - _DIP * (padded[:, 2:] + padded[:, :-2])


class Lines:
    """The lines of one direction. Each is padded to `width` points by repeating its last one."""

    def __init__(self, design: Design, vertical: bool, width: int, samples: int) -> None:
        self.vertical = vertical
        cells = design.cells
        cell_numbers = design.cell_numbers
        if vertical:
            cells = cells.T
            cell_numbers = cell_numbers.T
        lengths = cells.sum(axis=1)
        open_first = np.argsort(~cells, axis=1, kind="stable")[:, :width]
        last = np.take_along_axis(open_first, np.maximum(lengths - 1, 0)[:, None], axis=1)

        self.real = np.arange(width) < lengths[:, None]
        """[line, point]: whether the point is a cell, and not padding."""
        self.place = np.where(self.real, open_first, last)
        """[line, point]: the place in the grid of the point's coordinate along its line."""
        self.cell = np.take_along_axis(cell_numbers, self.place, axis=1)
        """[line, point]: the point's number among the design's cells."""
        self._point_of = np.flatnonzero(self.real)[np.argsort(self.cell[self.real])]

        p, q = sample_lambdas(design.grid, samples)
        x = design.grid[self.place][:, None, :]
        shifted = p[:, None] + q[:, None] * x  # q·(λ + x)
        span = x[..., -1:] - x[..., :1]
        scale = shifted[..., :1] * shifted[..., -1:] / np.where(span > 0, span, 1)
        self.profile = _less_dip(scale * np.diff(x) / (shifted[..., 1:] * shifted[..., :-1]))
        """[line, sample, flow]: what a unit flow adds to the line's scaled profile."""
        self.profile_by_flow = np.ascontiguousarray(self.profile.transpose(0, 2, 1))
        self.slope = _less_dip(np.where(x > 0, scale / shifted**2, 0))
        """[line, sample, point]: the profile's derivative in the coordinate of a unit weight."""

    def changes(self, flows: Floats) -> Floats:
        """[stage, cell]: what the flows add to each cell. Those in the padding must be 0."""
        by_point = np.zeros((len(flows), *self.real.shape))
        by_point[..., 1:] = flows
        by_point[..., :-1] -= flows
        return by_point.reshape(len(flows), self.real.size).take(self._point_of, axis=1)
