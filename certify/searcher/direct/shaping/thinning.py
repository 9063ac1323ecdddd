"""Close the cells that a design needs least: fewer qubits, faster solves, smaller certificates.

The method is reweighted ℓ₁ (Candès, Wakin and Boyd, J. Fourier Anal. Appl. 14, 2008). Each cell
pays a toll on its weight, divided by the weight that it last held. So every cell in use pays about
the same, and one that is worth less than the toll is left empty.
"""

from dataclasses import replace

import numpy as np

from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Design, Floats
from certify.searcher.direct.solver.interior import approach, approach_or_restart
from certify.searcher.direct.solver.program import Program

_TOLL = 2e-4  # the share of the bias that a cell must be worth
_TOLL_GROWTH = 3  # from one pass to the next, while too many cells are left
_PASSES = 6  # by then a cell must be worth 5% of the bias, which next to none is
_SOLVES = 3  # in a pass: one without tolls, and two with
_NO_WEIGHT = 1e-30  # what an unreachable cell is taken to hold, so that it can be divided by
_IDLE = 0.05  # a cell that keeps less than this share of its weight can be done without
_LOSS = 0.015  # the share of the bias by which closing idle cells may raise the program's value
_RETREAT = (1, 0.8, 0.55, 0.3)  # the shares of the idle cells to close, in turn, until it does not
_SQUEEZES = 14  # passes: each closes about a tenth of the cells
_SQUEEZE_TOLL = 3e-3  # high enough to leave a quarter of the cells idle
_SQUEEZE_LOSS = 0.05  # the share of the bias by which one pass may raise the program's value


def _shares_kept(program: Program, toll: float, deadline: Deadline) -> tuple[Floats, float] | None:
    """The share of its weight that each cell keeps under tolls, and the value without them."""
    cost = program.objective
    constant = program.constant
    warm = None
    held = []
    values = []
    for _ in range(_SOLVES):
        found, warm = approach_or_restart(program, deadline, warm)
        if found is None:
            break
        values.append(found.value)
        frames = program.split(found.slacks * program.live).inner_frames
        held.append(program.frames.in_state(frames.sum(axis=0)) + _NO_WEIGHT)
        tolls = np.zeros(len(program.live))
        program.split(tolls).inner_frames[:] = toll * program.bias / held[-1]
        tolls *= program.live
        program.objective = cost + program.adjoint(tolls)
        program.constant = constant + float(tolls @ program.offset)
    if len(held) < 2:
        return None
    kept: Floats = np.where(held[0] > _NO_WEIGHT, held[-1] / held[0], 0)
    _protect(program, kept, held[-1])
    return np.maximum(kept, kept[program.frames.mirror]), values[0]


def _protect(program: Program, kept: Floats, held: Floats) -> None:
    """Mark the start as needed, and in each row in use a cell left of β, so that it can merge."""
    kept[program.start > 0] = np.inf
    rows_in_use = (program.merge != 0) @ (kept > _IDLE)
    left = (program.merge > 0) & (program.column_of <= program.design.pivot)
    heaviest_left = np.where(left, held, -1).argmax(axis=1)
    kept[heaviest_left[rows_in_use & left.any(axis=1)]] = np.inf


def _without(program: Program, kept: Floats, count: int) -> Design:
    """Close so many cells, those that kept the least."""
    design = program.design
    closed = np.argsort(kept, kind="stable")[:count]
    cells = design.cells.copy()
    cells[program.row_of[closed], program.column_of[closed]] = False
    # A row with no cell left of β has to end empty, which leaves the program no interior.
    if design.mirrored:
        cells &= cells.T
    stranded = ~cells[:, : design.pivot + 1].any(axis=1)
    cells[stranded] = False
    if design.mirrored:
        cells[:, stranded] = False
    return replace(design, cells=cells)


def _harmless(
    program: Program, kept: Floats, value: float, surplus: int, deadline: Deadline
) -> Design:
    """Close the idle cells, or fewer if that costs bias, but no fewer than the surplus of them.

    In a long block a cell can hold next to nothing and yet pass on weight in every lap.
    """
    idle = int((kept < _IDLE).sum())
    least = min(max(surplus, 0), idle)
    for count in sorted({round(idle * share) for share in _RETREAT}, reverse=True):
        if count <= least:
            break
        design = _without(program, kept, count)
        found, _ = approach(Program(design, program.bias), deadline)
        if found and found.value < value + _LOSS * program.bias:
            return design
    return _without(program, kept, least)


def thin(design: Design, bias: float, most_cells: int, deadline: Deadline) -> Design | None:
    """The design without its idle cells, and with at most so many. None if that is not found."""
    for turn in range(_PASSES):
        program = Program(design, bias)
        found = _shares_kept(program, _TOLL * _TOLL_GROWTH**turn, deadline)
        if found is None:
            break
        kept, value = found
        surplus = program.cell_count - most_cells
        if turn:
            design = _without(program, kept, min(int((kept < _IDLE).sum()), surplus))
        else:
            design = _harmless(program, kept, value, surplus, deadline)
        if design.cells.sum() <= most_cells:
            break
    return design if design.cells.sum() <= most_cells else None


def squeeze(design: Design, bias: float, most_cells: int, deadline: Deadline) -> Design | None:
    """The design with at most so many cells, even at some cost in bias. None if that is not found.

    `thin` is for a design that is nearly narrow enough. This is slower, since it confirms each step
    by a solve: a long protocol that loses many cells at once often has no solution at all.
    """
    toll = _SQUEEZE_TOLL
    for _ in range(_SQUEEZES):
        if design.cells.sum() <= most_cells:
            break
        program = Program(design, bias)
        found = _shares_kept(program, toll, deadline)
        if found is None:
            break
        kept, value = found
        count = min(int((kept < _IDLE).sum()), program.cell_count - most_cells)
        while count:
            narrower = _without(program, kept, count)
            solved, _ = approach(Program(narrower, bias), deadline)
            if solved and solved.value < value + _SQUEEZE_LOSS * bias:
                design = narrower
                break
            count //= 2
        if not count:
            toll *= _TOLL_GROWTH
    return design if design.cells.sum() <= most_cells else None
