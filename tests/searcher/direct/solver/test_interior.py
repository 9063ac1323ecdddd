"""The interior-point method, against a general solver on the same program."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

from certify.searcher.clock import Deadline
from certify.searcher.direct.shaping.reshape import (
    as_mirrored,
    first_design,
    with_shares,
    with_steps,
)
from certify.searcher.direct.shaping.standard_grid import standard_design
from certify.searcher.direct.solver.interior import approach
from certify.searcher.direct.solver.precision import STEERING
from certify.searcher.direct.solver.program import Program


def by_highs(program):
    units = np.eye(program.free.size)[program.free.ravel()]
    rows = np.array([program.apply(unit.reshape(program.free.shape)) for unit in units]).T
    found = linprog(program.objective[program.free], -rows, program.offset, bounds=(None, None))
    return found.fun + program.constant


@pytest.mark.parametrize(("penalty", "steps"), [(0, 6), (0.01, 9), (1, 30)])
@pytest.mark.parametrize("form", [replace, as_mirrored], ids=["general", "mirrored"])
def test_it_reaches_the_optimum(penalty, steps, form):
    program = Program(form(with_steps(first_design(penalty), steps)), 0.25)
    found, _ = approach(program, Deadline())
    assert found.value == pytest.approx(by_highs(program), abs=2 * STEERING.tolerance * 0.25)


def test_a_move_with_no_flows():
    design = with_steps(first_design(1), 9)
    cells = design.cells.copy()
    cells[design.high + 1 :, design.low] = cells[design.low + 1 :, design.high] = False
    program = Program(replace(design, cells=cells), 0.3)
    assert not program.free[0].any()
    found, _ = approach(program, Deadline())
    assert found.value == pytest.approx(by_highs(program), abs=2 * STEERING.tolerance * 0.3)


def test_it_does_not_stall_on_a_protocol_of_many_laps():
    """With Cholesky's factors alone, it stalls at 0.0205."""
    grid = replace(standard_design(0, 0.017, 30_000), mirrored=True)
    program = Program(with_shares(grid, np.array([1, 30, 200, 200, 60.0]), 10**8), 0.017)
    found, _ = approach(program, Deadline())
    assert (program.apply(found.flows) + program.offset > 0).all()
    assert found.value == pytest.approx(0.0188, abs=1e-4)
