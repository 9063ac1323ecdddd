"""What a stage's own rows add to the matrices of the Riccati recursion.

Write B·u for the change that the flows make to the cells. A cell's weight is e times its entry of
the state, where e is ½ if the entry is shared with a mirror image, and else 1. With a and b for the
stage's share and back (see `frames`), D₁ for the weights of its inner frame and D₂ for those of its
block end, the terms are sparse:

    in the Hessian    V + Bᵀ(a²D₁ + b²D₂ − 2beD₂)B, where V is the weighted form of the validity
                      rows. This joins the flows of one line. There is also −beD₂ between the flows
                      at a cell and those at its mirror image.
    in the coupling   e·(aD₁ − bD₂), at each flow's head and tail.

They are computed for all the stages of one direction at once.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from certify.searcher.direct.design import Floats
from certify.searcher.direct.solver.lines import Lines
from certify.searcher.direct.solver.program import Program, Rows

PINNED = 1e100  # on the Hessian's diagonal, this keeps a flow that is not free at 0


class State:
    """The entries of the state: one for each cell, or for each cell with its mirror image."""

    def __init__(self, program: Program) -> None:
        self._mirror = program.frames.mirror
        cells = np.arange(program.cell_count)
        self._first, self.entry = np.unique(np.minimum(cells, self._mirror), return_inverse=True)
        self.size = len(self._first)
        self.part = np.where(self._mirror == cells, 1, 0.5)
        """[cell]: e."""
        self.merge = self._mean(program.merge)
        """The program's merge rows, as functions of the state."""

    def _mean(self, on_cells: Floats) -> Floats:
        return np.asarray(on_cells[..., self._first] + on_cells[..., self._mirror[self._first]]) / 2

    def diagonal(self, weights: Floats) -> Floats:
        """The diagonal form in the state that equals this one in the cells."""
        return self._mean(weights * self.part)


class Terms(NamedTuple):
    """Of one stage, in the order of the places that `StageTerms` keeps."""

    hessian: Floats
    coupling: Floats


class StageTerms:
    """The flows of the stages that share some lines, numbered line by line."""

    def __init__(self, program: Program, stages: slice, lines: Lines, state: State) -> None:
        self._program = program
        self.lines = lines
        self._state = state
        self.stages = stages
        self.real = lines.real[:, 1:]
        """[line, flow]: whether it is a flow, and not padding."""
        self.head_cells = lines.cell[:, 1:][self.real]
        self.tail_cells = lines.cell[:, :-1][self.real]
        self.heads = state.entry[self.head_cells]
        """The entry of the state that each flow enters."""
        self.tails = state.entry[self.tail_cells]
        """The entry that it leaves."""

        count = len(self.heads)
        rows = np.arange(count) * state.size
        self._coupling_places = np.concatenate([rows + self.heads, rows + self.tails])

        # Only H's upper triangle is filled: LAPACK, which reads columns, sees it as the lower.
        number = np.cumsum(self.real).reshape(self.real.shape) - 1
        self._first, self._second = np.triu_indices(self.real.shape[1])
        self._real_pairs = self.real[:, self._second]
        in_lines = (number[:, self._first] * count + number[:, self._second])[self._real_pairs]
        self._products = lines.profile[..., self._first] * lines.profile[..., self._second]
        across, self._crossed_cells, self._crossed_signs = self._crossings()
        self._hessian_places = np.concatenate([in_lines, across])

    def _crossings(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For each two flows that meet at mirror images: the place in H, one cell, and the sign."""
        mirror = self._program.frames.mirror
        count = len(self.heads)
        cells = np.flatnonzero(mirror > np.arange(len(mirror)))
        flow_at = np.full((2, len(mirror)), -1)  # the flows that enter and leave each cell
        flow_at[0, self.head_cells] = flow_at[1, self.tail_cells] = np.arange(count)
        found = []
        for here, there in product((0, 1), repeat=2):
            first, second = flow_at[here, cells], flow_at[there, mirror[cells]]
            signs = np.full(len(cells), 1 if here == there else -1)
            found.append(
                np.array([first * count + second, cells, signs])[:, (first >= 0) & (second >= 0)]
            )
        places, crossed, signs = np.concatenate(found, axis=1)
        return places, crossed, signs

    def real_flows(self, values: Floats) -> Floats:
        """[stage, flow] for these stages, from the program's [stage, line, flow]."""
        return np.ascontiguousarray(values[self.stages, self.real])

    def terms(self, rows: Rows, on_ends: Floats) -> list[Terms]:
        """Those of these stages, from the rows' weights. `on_ends` is D₂ for every stage."""
        frames = self._program.frames
        part = self._state.part
        share = frames.share[self.stages, None]
        back = frames.back[self.stages, None]
        inner = share * rows.inner_frames[self.stages]  # aD₁
        ends = back * on_ends[self.stages]  # bD₂

        in_lines = self._in_lines(rows, share * inner + (back - 2 * part) * ends)
        crossed = ends[:, self._crossed_cells] + ends[:, frames.mirror[self._crossed_cells]]
        hessian = np.concatenate([in_lines, -crossed / 2 * self._crossed_signs], axis=1)
        on_state = part * (inner - ends)
        coupling = np.concatenate([on_state[:, self.head_cells], -on_state[:, self.tail_cells]], 1)
        return list(map(Terms, hessian, coupling))

    def _in_lines(self, rows: Rows, on_cells: Floats) -> Floats:
        """[stage, pair of flows in one line]: V + Bᵀ·diag(on_cells)·B."""
        pairs = (rows.validity[self.stages].transpose(1, 0, 2) @ self._products).transpose(1, 0, 2)
        on_points = on_cells[:, self.lines.cell]
        pinned = PINNED * ~self._program.free[self.stages]
        pairs[..., self._first == self._second] += on_points[..., 1:] + on_points[..., :-1] + pinned
        pairs[..., self._first + 1 == self._second] -= on_points[..., 1:-1]
        return np.asarray(pairs[:, self._real_pairs])

    def add(self, terms: Terms, hessian: Floats, coupling: Floats) -> None:
        """Add one stage's terms to its two matrices, whose rows must be contiguous."""
        hessian.ravel()[self._hessian_places] += terms.hessian
        coupling.ravel()[self._coupling_places] += terms.coupling
