"""Drop the cells that a design needs least: fewer qubits, faster solves, smaller certificates."""

from dataclasses import replace

import numpy as np

from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Design, Floats
from certify.searcher.direct.interior import approach
from certify.searcher.direct.program import Program

_TOLL = 2e-4  # the share of the bias that a cell must be worth
_GONE = 0.05  # a cell that keeps less than this share of its weight can be done without
_LOSS = 0.015  # the share of the bias by which idle cells may raise the program's value
_RETREAT = (1, 0.8, 0.55, 0.3)
_PASSES = 6


def _shares_kept(program: Program, toll: float, deadline: Deadline) -> tuple[Floats, float] | None:
    """Reweighted ℓ₁: twice over, each cell pays a toll in proportion to what it last held.

    Also gives the program's value without tolls.
    """
    cost, warm, held, values = program.objective, None, [], []
    for _ in range(3):
        found, warm = approach(program, deadline, warm)
        if found is None:
            break
        values.append(found.value)
        held.append(program.split(found.slacks * program.live)[1].sum(axis=0) + 1e-30)
        tolls = np.zeros(len(program.live))
        program.split(tolls)[1][:] = toll * program.bias / held[-1]
        tolls *= program.live
        program.objective = cost + program.adjoint(tolls)
        program.constant = float(tolls @ program.offset)
    if len(held) < 2:
        return None
    kept: Floats = np.where(held[0] > 1e-30, held[-1] / held[0], 0)
    # The start stays, and in each row in use a cell left of β, without which it could not merge.
    kept[program.start > 0] = np.inf
    used = (program.merge != 0) @ (kept > _GONE)
    left = (program.merge > 0) & (program.column_of <= program.design.pivot)
    kept[np.where(left, held[-1], -1).argmax(axis=1)[used & left.any(axis=1)]] = np.inf
    return kept, values[0]


def _without(program: Program, kept: Floats, count: int) -> Design:
    """Close so many cells, those that kept the least."""
    design, dropped = program.design, np.argsort(kept, kind="stable")[:count]
    cells = design.cells.copy()
    cells[program.row_of[dropped], program.column_of[dropped]] = False
    # A row with no cell left of β has to end empty, which leaves the program no interior.
    cells[~cells[:, : design.pivot + 1].any(axis=1)] = False
    return replace(design, cells=cells)


def _harmless(
    program: Program, kept: Floats, value: float, surplus: int, deadline: Deadline
) -> Design:
    """Close the idle cells, or fewer if that costs bias, but no fewer than the surplus of them.

    In a long block a cell can hold next to nothing and yet pass on weight in every lap.
    """
    idle = int((kept < _GONE).sum())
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
        found = _shares_kept(program, _TOLL * 3**turn, deadline)
        if found is None:
            break
        (kept, value), surplus = found, program.count - most_cells
        if turn:
            design = _without(program, kept, min(int((kept < _GONE).sum()), surplus))
        else:
            design = _harmless(program, kept, value, surplus, deadline)
        if design.cells.sum() <= most_cells:
            break
    return design if design.cells.sum() <= most_cells else None
