"""Descent on the grid and the repeats."""

import numpy as np
import pytest

from certify.searcher.direct.shaping.tuning import _newton_step, _updated


def test_a_singular_hessian_still_gives_a_step_downhill():
    step = _newton_step(np.ones((2, 2)), np.array([1.0, 1.0]))
    assert step == pytest.approx([-0.5, -0.5], abs=1e-3)


def test_a_step_along_which_it_is_flat_leaves_the_hessian_alone():
    curvature = np.ones((2, 2))
    assert (_updated(curvature, np.array([1.0, -1.0]), np.zeros(2)) == curvature).all()
