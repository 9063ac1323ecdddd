"""The search on a given grid."""

from fractions import Fraction

import numpy as np
import pytest

import certify
from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Design, all_cells
from certify.searcher.direct.shaping.laps import fit_laps
from certify.searcher.direct.shaping.reshape import with_steps
from certify.searcher.direct.shaping.subgrid import subgrid
from certify.searcher.direct.solver.precision import FINE
from certify.searcher.direct.starts import given

GRID = [0.1, 0.45, 1, 1.25, 1.5, 2, 3, 5, 9]


def test_the_duals_forecast_the_bias_of_more_laps():
    grid = np.array(GRID)
    design = with_steps(Design(grid, 2, 4, 5, all_cells(grid), np.ones(0)), 200)
    first = fit_laps(design, 0.05, FINE, Deadline(), None)
    beta = first.candidate.bias
    fit = fit_laps(design, beta, FINE, Deadline(), None)
    reshared = fit_laps(fit.with_steps(200, 1), beta, FINE, Deadline(), None)
    assert reshared.candidate.bias < fit.candidate.bias
    longer = fit_laps(reshared.with_steps(240, 1), beta, FINE, Deadline(), None)
    seen = np.log(reshared.candidate.bias / longer.candidate.bias) / np.log(240 / 200)
    assert seen == pytest.approx(reshared.elasticity, rel=0.4)


def test_a_part_of_a_grid_keeps_its_marks_and_its_ends():
    grid = np.array(sorted({*GRID, 1.49, 3.01, 3.02, 0.46}))
    places = [list(grid).index(x) for x in (1, 1.5, 2)]
    part = subgrid(Design(grid, *places, all_cells(grid), np.ones(0)), 10)
    assert list(part.grid[part.marks]) == [1, 1.5, 2]
    assert {0.1, 1.49, 5, 9} <= set(part.grid)
    assert len(part.grid) == 10
    assert 3.01 not in part.grid


def test_a_wide_grid_is_taken_in_parts(monkeypatch):
    monkeypatch.setattr(given, "_WIDTHS", (6,))
    messages = []
    found = certify.search(
        penalty=1, bias="0.1", grid=GRID, progress=lambda step: messages.append(step.message)
    )
    assert "(6 grid values" in messages[0]
    assert any("(10 grid values" in message for message in messages)
    assert found.figures["rounds"] <= 20


@pytest.mark.parametrize(
    ("penalty", "bias", "grid", "rounds"),
    [
        ("0", "0.19", [0, 0.2, 0.5, 1.6, 2.5, 5], 16),
        ("1e-9", "0.19", [0, 0.2, 0.5, 1.6, 2.5, 5], 16),
        ("1", "0.14", [0, 0.45, "1.63999999999999999999", 2.7, "2.7000000000001", 9], 12),
        ("1", "0.4", [0.45, 3, 9], 8),
    ],
)
def test_awkward_grids(penalty, bias, grid, rounds):
    found = certify.search(penalty=penalty, bias=bias, grid=grid)
    assert (found.figures["bias"], found.figures["rounds"] <= rounds) == (Fraction(bias), True)
