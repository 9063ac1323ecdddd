"""The linear program of a design: least final y, given the final x.

The unknowns are flows. A flow carries weight from one cell of a line to the next, over all the laps
of its block, so every line sums to zero by construction, and far-out cells get unknowns as small as
their weights. The rows, all of the form A·flows + b ≥ 0, are:

- validity: each line's profile at sampled λ, less a share of its second difference, which keeps
  the profile from dipping below zero between the samples;
- frames: each cell, in the first and the last lap of each block;
- the merge: each row of the last frame has its mean x at most β.
"""

import numpy as np
from scipy.special import ellipj, ellipk

from certify.searcher.direct.design import Design, Floats

# Between samples a parabola dips by at most 1/8 of its second difference.
_DIP = 0.16


def sample_lambdas(grid: Floats, count: int) -> tuple[Floats, Floats]:
    """λ = p/q from 0 to ∞, at Zolotarev's points: the Chebyshev points of rational functions."""
    least = grid[grid > 0][0]
    modulus = 1 - max(least / grid[-1], 1e-9)
    sn, cn, _, _ = ellipj(np.linspace(0, ellipk(modulus), count), modulus)
    cn[-1] = 0
    return np.maximum(least * sn**2, 1e-40), cn**2


def _less_dip(values: Floats) -> Floats:
    """Along axis 1. A profile is even about both ends of the samples."""
    padded = np.concatenate([values[:, 1:2], values, values[:, -2:-1]], axis=1)
    return (1 + 2 * _DIP) * values - _DIP * (padded[:, 2:] + padded[:, :-2])


class Lines:
    """The lines of one direction, each padded to the longest."""

    def __init__(self, design: Design, vertical: bool, width: int, samples: int) -> None:
        grid, size = design.grid, len(design.grid)
        number = np.cumsum(design.cells).reshape(size, size) - 1
        cells, number = (design.cells.T, number.T) if vertical else (design.cells, number)
        lengths = cells.sum(axis=1)
        self.real = np.arange(width) < lengths[:, None]
        order = np.argsort(~cells, axis=1, kind="stable")[:, :width]
        last = np.take_along_axis(order, np.maximum(lengths - 1, 0)[:, None], axis=1)
        self.place = np.where(self.real, order, last)
        """Of each point of each line, in the grid."""
        self.cell = np.take_along_axis(number, self.place, axis=1)
        self.spread = np.zeros((size, width - 1, design.cells.sum()))
        """From flows to the change in each cell."""
        line, flow = np.nonzero(self.real[:, 1:])
        self.spread[line, flow, self.cell[line, flow]] = -1
        self.spread[line, flow, self.cell[line, flow + 1]] = 1

        p, q = sample_lambdas(grid, samples)
        x = grid[self.place][:, None, :]
        poles = p[:, None] + q[:, None] * x
        span = x[..., -1:] - x[..., :1]
        scale = poles[..., :1] * poles[..., -1:] / np.where(span > 0, span, 1)
        self.profile = _less_dip(scale * np.diff(x) / (poles[..., 1:] * poles[..., :-1]))
        """[line, sample, flow]. Moving unit weight along a whole line gives 1."""
        self.slope = _less_dip(np.where(x > 0, scale / poles**2, 0))
        """[line, sample, point]: the profile's derivative in the coordinate of a unit weight."""


class Program:
    """Flows are arrays [move, line, flow]. Rows are flat vectors, which `split` takes apart."""

    def __init__(self, design: Design, bias: float, density: float = 4) -> None:
        """β is at `bias`. A line has about `density` samples of λ for each of its points."""
        self.design, self.bias = design, bias
        size = len(design.grid)
        self.width = int(max(design.cells.sum(axis=0).max(), design.cells.sum(axis=1).max()))
        self.samples = round(density * (self.width + 3))
        first = int(design.odd)
        self.lines = [
            Lines(design, bool((k + first) % 2), self.width, self.samples) for k in (0, 1)
        ]
        """Move k has the lines `lines[k % 2]`."""
        self.moves = first + 2 * len(design.repeats)
        self.row_of, self.column_of = np.nonzero(design.cells)
        self.count = len(self.row_of)

        # A frame row is the state before a move, plus a share of the move. The first of a block
        # binds in the first lap, the second in the last, and the block's end is a frame too.
        self.share = np.ones(self.moves)
        self.share[first::2] = 1 / design.repeats
        self.share[first + 1 :: 2] = np.where(design.repeats > 1, 1 - 1 / design.repeats, 1)
        self.ends = np.arange(first + 1, self.moves, 2)

        frame = np.zeros((size, size))
        frame[design.low, design.high] = frame[design.high, design.low] = 0.5
        self.start = frame[design.cells]
        middle = design.penalty + 0.5
        self.cost = design.grid[self.row_of] - middle
        self.merge = (self.row_of == np.arange(size)[:, None]) * (
            middle + bias - design.grid[self.column_of]
        )
        self._find_live_rows()

    def _find_live_rows(self) -> None:
        """Early moves cannot reach every cell. Their rows become 1 ≥ 0, to leave an interior."""
        reached = self.start > 0
        self.free = np.zeros((self.moves, len(self.design.grid), self.width - 1), dtype=bool)
        frames = np.zeros((self.moves, self.count), dtype=bool)
        for k in range(self.moves):
            lines = self.lines[k % 2]
            active = np.asarray((reached[lines.cell[:, :-1]] & lines.real[:, 1:]).any(axis=1))
            self.free[k] = lines.real[:, 1:] & active[:, None]
            reached[lines.cell[active]] = True
            frames[k] = reached
        valid = np.repeat(self.free.any(axis=2, keepdims=True), self.samples, axis=2)
        parts = [
            valid,
            frames,
            frames[self.ends],
            np.asarray((self.merge[:, reached] != 0).any(axis=1)),
        ]
        self._shapes = [part.shape for part in parts]
        self._cuts = np.cumsum([part.size for part in parts])[:-1]
        self.live = np.concatenate([part.ravel() for part in parts])
        self.offset = np.where(self.live, 0.0, 1.0)
        _, inner, ends, merge = self.split(self.offset)
        inner += self.start
        ends += self.start
        merge += self.merge @ self.start
        self.weight = np.ones(len(self.live))
        """Of each row in the barrier: a line counts as its degree, however many its samples."""
        self.split(self.weight)[0][:] = self.width / self.samples
        self.weight[~self.live] = 1e-6
        self.objective = self._pull(np.zeros((self.moves, self.count)), self.cost)
        self.constant = 0.0

    def split(self, rows: Floats) -> list[Floats]:
        """Views of the rows for validity, frames inside blocks, ends of blocks, and the merge."""
        parts = np.split(rows, self._cuts)
        return [part.reshape(shape) for part, shape in zip(parts, self._shapes, strict=True)]

    def row_sizes(self) -> Floats:
        """About how large each row can be: no protocol puts much weight far from its start."""
        grid, penalty = self.design.grid, self.design.penalty
        room = (penalty + 1) / np.maximum(grid, penalty + 1)
        if penalty:
            room *= np.minimum(grid / penalty, 1)
        sizes = np.empty(len(self.live))
        valid, inner, ends, merge = self.split(sizes)
        inner[:] = ends[:] = room[self.row_of] * room[self.column_of]
        merge[:] = room
        for k, lines in enumerate(self.lines):
            valid[k::2] = (room * room[lines.place].min(axis=1))[:, None]
        return sizes

    def changes(self, flows: Floats) -> Floats:
        """[move, cell]: what each move adds over all its laps."""
        result = np.empty((self.moves, self.count))
        for k, lines in enumerate(self.lines):
            spread = lines.spread.reshape(-1, self.count)
            result[k::2] = flows[k::2].reshape(-1, len(spread)) @ spread
        return result

    def apply(self, flows: Floats) -> Floats:
        """A·flows."""
        rows = np.empty(len(self.live))
        valid, inner, ends, merge = self.split(rows)
        for k, lines in enumerate(self.lines):
            by_line = flows[k::2].transpose(1, 0, 2) @ lines.profile.transpose(0, 2, 1)
            valid[k::2] = by_line.transpose(1, 0, 2)
        changes = self.changes(flows)
        after = np.cumsum(changes, axis=0)
        inner[:] = self.share[:, None] * changes
        inner[1:] += after[:-1]
        ends[:] = after[self.ends]
        merge[:] = self.merge @ after[-1]
        return rows

    def _pull(self, on_changes: Floats, on_last: Floats) -> Floats:
        result = np.empty(self.free.shape)
        for k, lines in enumerate(self.lines):
            spread = lines.spread.reshape(-1, self.count)
            result[k::2] = ((on_changes[k::2] + on_last) @ spread.T).reshape(result[k::2].shape)
        return result * self.free

    def adjoint(self, rows: Floats) -> Floats:
        """Aᵀ·rows."""
        valid, inner, ends, merge = self.split(rows)
        on_frames = np.zeros((self.moves, self.count))
        on_frames[:-1] = inner[1:]
        on_frames[self.ends] += ends
        later = np.cumsum(on_frames[::-1], axis=0)[::-1]
        result = self._pull(later + self.share[:, None] * inner, merge @ self.merge)
        for k, lines in enumerate(self.lines):
            result[k::2] += (valid[k::2].transpose(1, 0, 2) @ lines.profile).transpose(1, 0, 2)
        return result * self.free

    def value(self, flows: Floats) -> float:
        """The final y, as a bias. The start's mean is a bias of 0."""
        return self.constant + float(np.vdot(self.objective, flows))

    def sensitivity(self, flows: Floats, duals: Floats) -> tuple[Floats, float]:
        """The optimum's derivatives in the grid and repeats, and in β, by the envelope theorem."""
        valid, inner, _, merge = self.split(duals * self.live)
        size, first = len(self.design.grid), int(self.design.odd)
        changes = self.changes(flows)
        last = self.start + changes.sum(axis=0)
        merged = merge[self.row_of] * last
        by_grid = np.bincount(self.row_of, last, size) + np.bincount(self.column_of, merged, size)
        for k, lines in enumerate(self.lines):
            force = (valid[k::2].transpose(1, 0, 2) @ lines.slope).transpose(1, 0, 2)
            work = (force * changes[k::2][:, lines.cell]).sum(axis=0) * lines.real
            by_grid -= np.bincount(lines.place.ravel(), work.ravel(), size)
        by_share = -(inner * changes).sum(axis=1)
        by_repeats = (by_share[first + 1 :: 2] - by_share[first::2]) / self.design.repeats**2
        return np.concatenate([by_grid, by_repeats], dtype=float), -float(merged.sum())
