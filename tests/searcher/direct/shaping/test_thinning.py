"""Closing cells must not cost the bias that the grid was chosen for."""

import numpy as np
import pytest

from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Design, all_cells
from certify.searcher.direct.shaping.reshape import as_mirrored, with_steps
from certify.searcher.direct.shaping.thinning import squeeze, thin
from certify.searcher.direct.solver.interior import approach
from certify.searcher.direct.solver.program import Program

GRID = np.array([0.0014, 0.01, 0.22, 0.5, 0.6, 1.01, 1.6, 2.5, 4.2, 15])


def design_of(steps):
    return with_steps(Design(GRID, 1, 4, 5, all_cells(GRID), np.ones(0)), steps)


def value(design, bias):
    return approach(Program(design, bias), Deadline())[0].value


@pytest.mark.parametrize(("steps", "bias"), [(20, 0.14), (10**6, 0.1)])
def test_the_value_stays(steps, bias):
    design = design_of(steps)
    thinned = thin(design, bias, 1000, Deadline())
    assert value(thinned, bias) == pytest.approx(value(design, bias), abs=0.02 * bias)


def test_idle_cells_go_and_a_limit_is_kept():
    assert thin(design_of(20), 0.14, 1000, Deadline()).cells.sum() < 80
    assert thin(design_of(20), 0.14, 31, Deadline()).cells.sum() <= 31


def test_a_long_protocol_can_be_squeezed_at_a_small_cost():
    design = design_of(400)
    narrow = squeeze(design, 0.11, 63, Deadline())
    assert narrow.cells.sum() <= 63
    assert value(narrow, 0.11) < value(design, 0.11) + 0.1 * 0.11


def test_a_mirrored_design_stays_symmetric():
    cells = squeeze(as_mirrored(design_of(400)), 0.11, 63, Deadline()).cells
    assert cells.sum() <= 63
    assert (cells == cells.T).all()
