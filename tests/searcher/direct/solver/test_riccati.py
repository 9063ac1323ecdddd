"""Both ways to factor the equations of a step, against the program's own matrix."""

from dataclasses import replace

import numpy as np
import pytest

from certify.searcher.clock import Deadline, OutOfTime
from certify.searcher.direct.shaping.reshape import as_mirrored, first_design, with_steps
from certify.searcher.direct.solver.program import Program
from certify.searcher.direct.solver.riccati import Riccati

FORMS = pytest.mark.parametrize("form", [replace, as_mirrored], ids=["general", "mirrored"])


def error(program, factor, weights):
    """How far the solution is from flows whose equations are known."""
    flows = np.random.default_rng(1).normal(size=program.free.shape) * program.free
    system = Riccati(program, Deadline())
    factor(system, weights)
    return np.abs(system.solve(program.adjoint(weights * program.apply(flows))) - flows).max()


@FORMS
@pytest.mark.parametrize("factor", [Riccati.factor, Riccati.factor_by_square_root])
@pytest.mark.parametrize(("penalty", "steps"), [(0, 9), (0.5, 40)])
def test_the_equations_are_solved(form, factor, penalty, steps):
    design = with_steps(first_design(penalty), steps)
    cells = design.cells.copy()
    cells[-1, -2:] = cells[-2:, -1] = False  # so that the lines differ in length
    program = Program(form(replace(design, cells=cells)), 0.25)
    weights = np.random.default_rng(0).uniform(0.1, 3, program.live.shape)
    assert error(program, factor, weights) < 1e-9


@pytest.mark.parametrize("factor", [Riccati.factor, Riccati.factor_by_square_root])
def test_a_factorisation_minds_the_deadline(factor):
    program = Program(with_steps(first_design(1), 9), 0.25)
    with pytest.raises(OutOfTime):
        factor(Riccati(program, Deadline(0)), np.ones(program.live.shape))
