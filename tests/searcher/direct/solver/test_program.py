"""The gradient that the duals give, against differences of the optimum."""

from dataclasses import replace

import numpy as np
import pytest

from certify.searcher.clock import Deadline
from certify.searcher.direct.shaping.reshape import as_mirrored, first_design, with_steps
from certify.searcher.direct.solver.interior import approach
from certify.searcher.direct.solver.program import Program

NUDGE = 1e-4


def solved(design, bias):
    program = Program(design, bias)
    return program, approach(program, Deadline(), tolerance=1e-8)[0]


@pytest.mark.parametrize("form", [replace, as_mirrored], ids=["general", "mirrored"])
def test_the_gradient_in_a_grid_value_a_repeat_and_beta(form):
    design = form(with_steps(first_design(1), 41))
    program, at = solved(design, 0.22)
    by_design, by_beta = program.sensitivity(at.flows, at.duals)

    def slope(value_at):
        return pytest.approx((value_at(NUDGE) - value_at(-NUDGE)) / (2 * NUDGE), rel=0.03)

    def moved(field, place):
        values = getattr(design, field)
        unit = np.eye(len(values))[place]
        return lambda h: solved(replace(design, **{field: values + h * unit}), 0.22)[1].value

    block = int(by_design[len(design.grid) :].argmin())
    assert by_design[design.pivot] == slope(moved("grid", design.pivot))
    assert by_design[len(design.grid) + block] == slope(moved("repeats", block))
    assert by_beta == slope(lambda h: solved(design, 0.22 + h)[1].value)
