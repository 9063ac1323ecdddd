"""The factors of the Riccati recursion by QR, for when forming AᵀWA would lose too many digits.

In a block of r laps, the two players' moves are each r times the frame, and nearly cancel. So the
condition number of AᵀWA grows as r², and passes what a double can hold at some 10⁶ laps. That of
√W·A grows only as r. So here the cost to go is kept as a triangle S, with P = SᵀS. To go back one
stage, stack the rows of √W·A that belong to it, as functions of its flows u and the state x:

    the validity rows and the inner frame     each joins only the flows and the cells of one line
    the block end, and S·(x + T·u)            dense

The triangular factor of that stack is [Lᵀ C; 0 S′], with L and C as in `riccati` and the next S.
This takes about seven times as long.
"""

from collections.abc import Iterator

import numpy as np
from scipy.linalg.lapack import dtpqrt

from certify.searcher.direct.design import Floats
from certify.searcher.direct.solver.program import Program, Rows
from certify.searcher.direct.solver.stage_terms import PINNED, StageTerms, State

_PANEL = 48  # columns that LAPACK eliminates at a time


def _joined(triangle: Floats, rows: Floats) -> Floats:
    """The triangular factor of the two stacked. It may overwrite either."""
    panel = min(_PANEL, len(triangle))
    result, *_ = dtpqrt(0, panel, triangle, rows, overwrite_a=True, overwrite_b=True)
    return np.asarray(result)


def stage_factors(
    program: Program, state: State, layouts: list[StageTerms], weights: Floats
) -> Iterator[tuple[Floats, Floats]]:
    """Lᵀ and C of each stage, from the last to the first."""
    rows = program.split(np.sqrt(weights * program.live))
    on_ends = np.zeros_like(rows.inner_frames)
    on_ends[program.frames.ends] = rows.block_ends
    last_state = np.diag(np.sqrt(state.diagonal(rows.last_state**2)))
    later = _joined(last_state, rows.merge[:, None] * state.merge)
    for k in reversed(range(program.stages)):
        layout = layouts[k % len(layouts)]
        count = len(layout.heads)
        triangle, on_state = _line_rows(program, state, layout, rows, k)
        dense = _dense_rows(state, layout, later, on_ends[k], program.frames.back[k])
        factor = _joined(triangle, dense)
        later = _joined(factor[count:, count:], on_state)
        yield factor[:count, :count], factor[:count, count:]


def _line_rows(
    program: Program, state: State, layout: StageTerms, rows: Rows, stage: int
) -> tuple[Floats, Floats]:
    """The rows within lines, factored line by line: a triangle, and rows in the state alone."""
    lines = layout.lines
    flows = program.width - 1
    inner = (rows.inner_frames[stage][lines.cell] * lines.real)[..., None]
    change = np.eye(program.width, flows, -1) - np.eye(program.width, flows)
    pinned = np.sqrt(PINNED) * ~program.free[stage][..., None] * np.eye(flows)
    validity = rows.validity[stage][..., None] * lines.profile
    in_flows = np.concatenate([pinned, validity, program.frames.share[stage] * inner * change], 1)
    in_state = np.zeros((*in_flows.shape[:2], program.width))
    in_state[:, -program.width :] = inner * state.part[lines.cell][:, None] * np.eye(program.width)
    by_line = np.asarray(np.linalg.qr(np.concatenate([in_flows, in_state], axis=2), mode="r"))

    # Each line's unknowns get their places among the stage's. The rows go to the same places,
    # except those of the cells: two lines can share an entry of the state.
    count = len(layout.heads)
    flow_numbers = np.cumsum(layout.real).reshape(layout.real.shape) - 1
    real = np.concatenate([layout.real, lines.real], axis=1)
    columns = np.concatenate([flow_numbers, count + state.entry[lines.cell]], axis=1)
    places = np.concatenate([flow_numbers, count + lines.cell], axis=1)
    line, row, column = np.nonzero(real[:, :, None] & real[:, None, :])
    stack = np.zeros((count + program.cell_count, count + state.size), order="F")
    stack[places[line, row], columns[line, column]] = by_line[line, row, column]
    triangle = np.zeros((count + state.size,) * 2, order="F")
    triangle[:count] = stack[:count]
    return triangle, stack[count:, count:]


def _dense_rows(
    state: State, layout: StageTerms, later: Floats, on_end: Floats, back: float
) -> Floats:
    """The rows of the block end and of the cost to go, in the flows and the state before."""
    cells = np.flatnonzero(on_end)
    end = np.zeros((len(cells), state.size))
    end[np.arange(len(cells)), state.entry[cells]] = (on_end * state.part)[cells]
    if not back and len(cells):  # then the end is a state, and fewer rows will do
        later = _joined(later, end)
        cells, end = cells[:0], end[:0]
    after = np.concatenate([end, later])
    in_flows = after[:, layout.heads] - after[:, layout.tails]
    entering = cells[:, None] == layout.head_cells
    leaving = cells[:, None] == layout.tail_cells
    in_flows[: len(cells)] -= back * on_end[cells, None] * (1.0 * entering - leaving)
    return np.concatenate([in_flows, after], axis=1)
