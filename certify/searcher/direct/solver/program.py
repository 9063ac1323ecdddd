"""The linear program of a design: how low its protocol can end, given the final x = β.

The unknowns are flows. A flow carries weight from one cell of a line to the next, over all the laps
of its block, so every line sums to zero by construction, and far-out cells get unknowns as small as
their weights. The rows, all of the form A·flows + b ≥ 0, come in groups:

- validity: each line's profile at sampled λ (see `lines`);
- inner frames and block ends: each cell, near the two ends of each block (see `frames`);
- the last state: each of its cells, unless it is a block end already;
- the merge: each row of the last state has its mean x at most β.

The objective is the last state's mean y, which the final merge turns into the final y. A design's
`gap` is added to it, so that the protocol ends that much lower in y.

A symmetric state has the same mean in x as in y, so that program would have no solution for too low
a β. A mirrored design therefore lets the pivot's row off the merge, and minimises β plus that row's
excess Σ (x − β)·weight. In both programs, an optimum of at most β is a protocol that ends at β.
"""

from typing import NamedTuple

import numpy as np

from certify.searcher.direct.design import Design, Floats
from certify.searcher.direct.solver.frames import Frames
from certify.searcher.direct.solver.lines import Lines
from certify.searcher.direct.solver.precision import STEERING

_EXTRA_POINTS = 3  # short lines need more samples than their length suggests
_DEAD_WEIGHT = 1e-6  # a row that reads 1 ≥ 0 should add next to nothing to the duality gap
_LEAST_MIRRORED_STEEPNESS = 0.5  # the pivot's row holds about so much of the weight, or more


class Rows(NamedTuple):
    """Views of one flat vector, which has a number for each row of the program."""

    validity: Floats
    """[stage, line, sample]"""
    inner_frames: Floats
    """[stage, cell]"""
    block_ends: Floats
    """[block, cell]"""
    last_state: Floats
    """[cell]"""
    merge: Floats
    """[row of the grid]"""


class Program:
    """The matrix A, as the functions `apply` and `adjoint`; b, as `offset`; and the objective.

    Flows are arrays [stage, line, flow]. β lies at `bias`. A line has about `density` samples of λ
    for each of its points.
    """

    def __init__(self, design: Design, bias: float, density: float = STEERING.density) -> None:
        self.design = design
        self.bias = bias
        self.frames = Frames(design)
        self.stages = self.frames.stages
        size = len(design.grid)
        self.width = int(max(design.cells.sum(axis=0).max(), design.cells.sum(axis=1).max()))
        """The points of the longest line."""
        self.samples = round(density * (self.width + _EXTRA_POINTS))
        self.lines = [
            Lines(design, bool((k + design.odd) % 2), self.width, self.samples)
            for k in range(design.moves_per_lap)
        ]
        """The stages take these in turn."""
        self.turns = [
            (slice(k, None, len(self.lines)), lines) for k, lines in enumerate(self.lines)
        ]
        """Each of `lines`, after the stages that take it."""
        self.row_of, self.column_of = np.nonzero(design.cells)
        self.cell_count = len(self.row_of)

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
        cost = -self.merge[design.pivot] if design.mirrored else design.grid[self.row_of] - middle
        self.objective = self._to_flows(np.tile(self.frames.in_state(cost), (self.stages, 1)))
        self.constant = bias if design.mirrored else design.gap

    def _find_live_rows(self) -> None:
        """Set `free`, the flows that can carry weight, and `live`, the rows that they can change.

        Early moves cannot reach every cell. A row that is always 0 would leave the program no
        interior, so it is made to read 1 ≥ 0.
        """
        design = self.design
        reached = self.start > 0
        self.free = np.zeros((self.stages, len(design.grid), self.width - 1), dtype=bool)
        inner = np.zeros((self.stages, self.cell_count), dtype=bool)
        after = np.zeros_like(inner)
        for k in range(self.stages):
            lines = self.lines[k % len(self.lines)]
            active = np.asarray((reached[lines.cell[:, :-1]] & lines.real[:, 1:]).any(axis=1))
            self.free[k] = lines.real[:, 1:] & active[:, None]
            reached[lines.cell[active]] = True
            inner[k] = reached
            reached |= reached[self.frames.mirror]
            after[k] = reached
        validity = np.repeat(self.free.any(axis=2, keepdims=True), self.samples, axis=2)
        ends = after[self.frames.ends]
        merge = np.asarray((self.merge[:, reached] != 0).any(axis=1))
        if design.mirrored:
            ends[design.repeats == 1] = False  # a single lap's end mirrors its inner frame
            merge[design.pivot] = False
        groups = [validity, inner, ends, reached & design.mirrored, merge]
        stops = np.cumsum([group.size for group in groups]).tolist()
        self._layout = [
            (slice(stop - group.size, stop), group.shape)
            for group, stop in zip(groups, stops, strict=True)
        ]
        self.live = np.concatenate([group.ravel() for group in groups])
        self._on_frames = slice(validity.size, None)

    def _offset(self) -> Floats:
        offset = np.zeros(len(self.live))
        rows = self.split(offset)
        rows.inner_frames[:] = rows.block_ends[:] = rows.last_state[:] = self.start
        rows.merge[:] = self.merge @ self.start
        return np.where(self.live, offset, 1.0)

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
        rows.inner_frames[:] = rows.block_ends[:] = rows.last_state[:] = cell_room
        rows.merge[:] = room
        for stages, lines in self.turns:
            rows.validity[stages] = (room * room[lines.place].min(axis=1))[:, None]
        return sizes

    def changes(self, flows: Floats) -> Floats:
        """[stage, cell]: what each move adds over all its laps."""
        result = np.empty((self.stages, self.cell_count))
        for stages, lines in self.turns:
            result[stages] = lines.changes(flows[stages])
        return result

    def apply(self, flows: Floats) -> Floats:
        """A·flows."""
        frames = self.frames
        result = np.empty(len(self.live))
        rows = self.split(result)
        for stages, lines in self.turns:
            by_line = rows.validity[stages].transpose(1, 0, 2)
            np.matmul(flows[stages].transpose(1, 0, 2), lines.profile_by_flow, out=by_line)
        changes = self.changes(flows)
        after = frames.in_state(changes).cumsum(axis=0)
        rows.inner_frames[:] = frames.share[:, None] * changes
        rows.inner_frames[1:] += after[:-1]
        rows.block_ends[:] = (after - frames.back[:, None] * changes)[frames.ends]
        rows.last_state[:] = after[-1]
        rows.merge[:] = self.merge @ after[-1]
        result[self._on_frames] *= self.live[self._on_frames]
        return result

    def _to_flows(self, on_changes: Floats) -> Floats:
        """The price of each flow, from prices on each stage's changes."""
        result = np.empty(self.free.shape)
        for stages, lines in self.turns:
            result[stages] = np.diff(on_changes[stages].take(lines.cell, axis=1))
        return result * self.free

    def adjoint(self, vector: Floats) -> Floats:
        """Aᵀ·vector."""
        frames = self.frames
        rows = self.split(vector * self.live)
        on_ends = np.zeros((self.stages, self.cell_count))
        on_ends[frames.ends] = rows.block_ends
        on_states = on_ends.copy()
        on_states[:-1] += rows.inner_frames[1:]
        on_states[-1] += rows.last_state + rows.merge @ self.merge
        on_changes = frames.in_state(on_states[::-1].cumsum(axis=0)[::-1])
        on_changes += frames.share[:, None] * rows.inner_frames - frames.back[:, None] * on_ends
        result = self._to_flows(on_changes)
        for stages, lines in self.turns:
            by_line = rows.validity[stages].transpose(1, 0, 2) @ lines.profile
            result[stages] += by_line.transpose(1, 0, 2)
        return result

    def value(self, flows: Floats) -> float:
        """The objective, as a bias. The start's mean is a bias of 0."""
        return self.constant + float(np.vdot(self.objective, flows))

    def sensitivity(self, flows: Floats, duals: Floats) -> tuple[Floats, float]:
        """The optimum's derivatives: in the grid values and the repeats, and then in β.

        By the envelope theorem they are those of the Lagrangian, at fixed flows and duals.
        """
        design = self.design
        prices = self.split(duals * self.live)
        size = len(design.grid)
        changes = self.changes(flows)
        last_state = self.start + self.frames.in_state(changes.sum(axis=0))
        if design.mirrored:
            prices.merge[design.pivot] = 1  # that row is the objective
            by_grid = np.zeros(size)
        else:
            by_grid = np.bincount(self.row_of, last_state, size).astype(float)
        merge_cost = prices.merge[self.row_of] * last_state
        by_grid += np.bincount(self.column_of, merge_cost, size)
        for stages, lines in self.turns:
            by_line = prices.validity[stages].transpose(1, 0, 2) @ lines.slope
            by_point = (by_line.transpose(1, 0, 2) * changes[stages][:, lines.cell]).sum(axis=0)
            by_grid -= np.bincount(lines.place.ravel(), (by_point * lines.real).ravel(), size)
        by_share = -(prices.inner_frames * changes).sum(axis=1)
        by_back = (prices.block_ends * changes[self.frames.ends]).sum(axis=1)
        by_design = np.concatenate([by_grid, self.frames.by_repeats(by_share, by_back)])
        return by_design, design.mirrored - float(merge_cost.sum())

    def steepness(self, by_beta: float) -> float:
        """How fast β less the optimum rises with β. The design's bias is where that is 0."""
        return max(1 - by_beta, _LEAST_MIRRORED_STEEPNESS if self.design.mirrored else 1)
