"""The linear program of a design: the least final y, given the final x = β.

The unknowns are flows. A flow carries weight from one cell of a line to the next, over all the laps
of its block, so every line sums to zero by construction, and far-out cells get unknowns as small as
their weights. The rows, all of the form A·flows + b ≥ 0, come in four groups:

- validity: each line's profile at sampled λ (see `lines`);
- inner frames: each cell after a block's first move in its first lap, and before its second move in
  its last lap. Frames are affine in the lap, so this covers every lap;
- block ends: each cell when a block is over;
- the merge: each row of the last frame has its mean x at most β.

The objective is the last frame's mean y, which the final merge turns into the final y.
"""

from typing import NamedTuple

import numpy as np

from certify.searcher.direct.design import Design, Floats
from certify.searcher.direct.solver.lines import Lines
from certify.searcher.direct.solver.precision import STEERING

_EXTRA_POINTS = 3  # short lines need more samples than their length suggests
_DEAD_WEIGHT = 1e-6  # a row that reads 1 ≥ 0 should add next to nothing to the duality gap


class Rows(NamedTuple):
    """Views of one flat vector, which has a number for each row of the program."""

    validity: Floats
    """[move, line, sample]"""
    inner_frames: Floats
    """[move, cell]"""
    block_ends: Floats
    """[block, cell]"""
    merge: Floats
    """[row of the grid]"""


class Program:
    """The matrix A, as the functions `apply` and `adjoint`; b, as `offset`; and the objective.

    Flows are arrays [move, line, flow]. β lies at `bias`. A line has about `density` samples of λ
    for each of its points.
    """

    def __init__(self, design: Design, bias: float, density: float = STEERING.density) -> None:
        self.design = design
        self.bias = bias
        size = len(design.grid)
        opening = int(design.odd)
        self.width = int(max(design.cells.sum(axis=0).max(), design.cells.sum(axis=1).max()))
        """The points of the longest line."""
        self.samples = round(density * (self.width + _EXTRA_POINTS))
        self.lines = [
            Lines(design, bool((k + opening) % 2), self.width, self.samples) for k in (0, 1)
        ]
        """Move k has the lines `lines[k % 2]`."""
        self.moves = opening + 2 * len(design.repeats)
        self.row_of, self.column_of = np.nonzero(design.cells)
        self.cell_count = len(self.row_of)

        self.share = np.ones(self.moves)
        """Move k's inner frame is the state before it, plus this share of all its laps."""
        self.share[opening::2] = 1 / design.repeats
        self.share[opening + 1 :: 2] = np.where(design.repeats > 1, 1 - 1 / design.repeats, 1)
        self.ends = np.arange(opening + 1, self.moves, 2)
        """The last move of each block."""

        frame = np.zeros((size, size))
        frame[design.low, design.high] = 0.5
        frame[design.high, design.low] = 0.5
        self.start = frame[design.cells]
        middle = design.penalty + 0.5
        in_row = self.row_of == np.arange(size)[:, None]
        self.merge = in_row * (middle + bias - design.grid[self.column_of])
        """[row of the grid, cell]: β − x for the cells of that row."""

        self._find_live_rows()
        self.offset = self._offset()
        self.weight = self._barrier_weights()
        cost = design.grid[self.row_of] - middle
        self.objective = self._to_flows(np.zeros((self.moves, self.cell_count)), cost)
        self.constant = 0.0

    def _find_live_rows(self) -> None:
        """Set `free`, the flows that can carry weight, and `live`, the rows that they can change.

        Early moves cannot reach every cell. A row that is always 0 would leave the program no
        interior, so it is made to read 1 ≥ 0.
        """
        reached = self.start > 0
        self.free = np.zeros((self.moves, len(self.design.grid), self.width - 1), dtype=bool)
        frames = np.zeros((self.moves, self.cell_count), dtype=bool)
        for k in range(self.moves):
            lines = self.lines[k % 2]
            active = np.asarray((reached[lines.cell[:, :-1]] & lines.real[:, 1:]).any(axis=1))
            self.free[k] = lines.real[:, 1:] & active[:, None]
            reached[lines.cell[active]] = True
            frames[k] = reached
        validity = np.repeat(self.free.any(axis=2, keepdims=True), self.samples, axis=2)
        merge = np.asarray((self.merge[:, reached] != 0).any(axis=1))
        groups = [validity, frames, frames[self.ends], merge]
        stops = np.cumsum([group.size for group in groups]).tolist()
        self._layout = [
            (slice(stop - group.size, stop), group.shape)
            for group, stop in zip(groups, stops, strict=True)
        ]
        self.live = np.concatenate([group.ravel() for group in groups])

    def _offset(self) -> Floats:
        offset = np.where(self.live, 0.0, 1.0)
        rows = self.split(offset)
        rows.inner_frames[:] += self.start
        rows.block_ends[:] += self.start
        rows.merge[:] += self.merge @ self.start
        return offset

    def _barrier_weights(self) -> Floats:
        """Each row's weight in the barrier. A line counts as its degree, whatever its samples."""
        weight = np.ones(len(self.live))
        self.split(weight).validity[:] = self.width / self.samples
        weight[~self.live] = _DEAD_WEIGHT
        return weight

    def split(self, vector: Floats) -> Rows:
        return Rows(*[vector[part].reshape(shape) for part, shape in self._layout])

    def row_sizes(self) -> Floats:
        """About how large each row can be: no protocol puts much weight far from its start."""
        grid = self.design.grid
        penalty = self.design.penalty
        room = (penalty + 1) / np.maximum(grid, penalty + 1)
        if penalty:
            room *= np.minimum(grid / penalty, 1)
        sizes = np.empty(len(self.live))
        rows = self.split(sizes)
        cell_room = room[self.row_of] * room[self.column_of]
        rows.inner_frames[:] = cell_room
        rows.block_ends[:] = cell_room
        rows.merge[:] = room
        for k, lines in enumerate(self.lines):
            rows.validity[k::2] = (room * room[lines.place].min(axis=1))[:, None]
        return sizes

    def changes(self, flows: Floats) -> Floats:
        """[move, cell]: what each move adds over all its laps."""
        result = np.empty((self.moves, self.cell_count))
        for k, lines in enumerate(self.lines):
            spread = lines.spread.reshape(-1, self.cell_count)
            result[k::2] = flows[k::2].reshape(-1, len(spread)) @ spread
        return result

    def apply(self, flows: Floats) -> Floats:
        """A·flows."""
        result = np.empty(len(self.live))
        rows = self.split(result)
        for k, lines in enumerate(self.lines):
            by_line = flows[k::2].transpose(1, 0, 2) @ lines.profile.transpose(0, 2, 1)
            rows.validity[k::2] = by_line.transpose(1, 0, 2)
        changes = self.changes(flows)
        after = np.cumsum(changes, axis=0)
        rows.inner_frames[:] = self.share[:, None] * changes
        rows.inner_frames[1:] += after[:-1]
        rows.block_ends[:] = after[self.ends]
        rows.merge[:] = self.merge @ after[-1]
        return result

    def _to_flows(self, on_changes: Floats, on_last_frame: Floats) -> Floats:
        """The price of each flow, from prices on each move's changes and on the last frame."""
        result = np.empty(self.free.shape)
        for k, lines in enumerate(self.lines):
            spread = lines.spread.reshape(-1, self.cell_count)
            prices = (on_changes[k::2] + on_last_frame) @ spread.T
            result[k::2] = prices.reshape(result[k::2].shape)
        return result * self.free

    def adjoint(self, vector: Floats) -> Floats:
        """Aᵀ·vector."""
        rows = self.split(vector)
        on_frames = np.zeros((self.moves, self.cell_count))
        on_frames[:-1] = rows.inner_frames[1:]
        on_frames[self.ends] += rows.block_ends
        on_later_frames = np.cumsum(on_frames[::-1], axis=0)[::-1]
        on_changes = on_later_frames + self.share[:, None] * rows.inner_frames
        result = self._to_flows(on_changes, rows.merge @ self.merge)
        for k, lines in enumerate(self.lines):
            by_line = rows.validity[k::2].transpose(1, 0, 2) @ lines.profile
            result[k::2] += by_line.transpose(1, 0, 2)
        return result * self.free

    def value(self, flows: Floats) -> float:
        """The final y, as a bias. The start's mean is a bias of 0."""
        return self.constant + float(np.vdot(self.objective, flows))

    def sensitivity(self, flows: Floats, duals: Floats) -> tuple[Floats, float]:
        """The optimum's derivatives: in the grid values and the repeats, and then in β.

        By the envelope theorem they are those of the Lagrangian, at fixed flows and duals.
        """
        prices = self.split(duals * self.live)
        size = len(self.design.grid)
        changes = self.changes(flows)
        last_frame = self.start + changes.sum(axis=0)
        merge_cost = prices.merge[self.row_of] * last_frame
        by_y = np.bincount(self.row_of, last_frame, size)
        by_x = np.bincount(self.column_of, merge_cost, size)
        by_grid = by_y + by_x
        for k, lines in enumerate(self.lines):
            by_line = prices.validity[k::2].transpose(1, 0, 2) @ lines.slope
            by_point = (by_line.transpose(1, 0, 2) * changes[k::2][:, lines.cell]).sum(axis=0)
            by_grid -= np.bincount(lines.place.ravel(), (by_point * lines.real).ravel(), size)
        opening = int(self.design.odd)
        by_share = -(prices.inner_frames * changes).sum(axis=1)
        by_repeats = (by_share[opening + 1 :: 2] - by_share[opening::2]) / self.design.repeats**2
        return np.concatenate([by_grid, by_repeats], dtype=float), -float(merge_cost.sum())
