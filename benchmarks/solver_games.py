"""Games as an author's solver gives them: in floats, and valid only at a few sampled λ."""

from collections.abc import Sequence
from typing import Any

import numpy as np

_SAMPLED_RANGE = (1e-3, 1e3)
"""The λ at which validity is imposed are spread evenly over this range, on a log scale."""

_GRID_DIGITS = 4


def geometric_grid(penalty: float, bias: float, size: int, low: float, high: float) -> list[float]:
    """The start, the final point, and a geometric progression: `size` values in all."""
    ends = {penalty, penalty + 1, round(penalty + 0.5 + bias, 9)}
    others = np.geomspace(low, high, size - len(ends))
    return sorted(ends | {float(f"{value:.{_GRID_DIGITS}g}") for value in others})


def solver_game(
    penalty: float, bias: float, grid: Sequence[float], solver: str = "HIGHS", samples: int = 40
) -> dict[str, Any]:
    """The contents of a game file: the symmetric game of least norm, at the solver's defaults."""
    import cvxpy

    x = np.array(grid)
    start = int(np.abs(x - penalty).argmin()), int(np.abs(x - penalty - 1).argmin())
    end = int(np.abs(x - penalty - 0.5 - bias).argmin())
    target = np.zeros((len(x), len(x)))
    target[start] = -0.5
    target[start[::-1]] = -0.5
    target[end, end] = 1.0

    lambdas = np.geomspace(*_SAMPLED_RANGE, samples)[:, None]
    monotone = (1 + lambdas) * x / (lambdas + x)  # −1/(λ+x), shifted and scaled
    v = cvxpy.Variable(target.shape)
    constraints = [v + v.T == target, cvxpy.sum(v, axis=0) == 0, monotone @ v >= 0]
    cvxpy.Problem(cvxpy.Minimize(cvxpy.sum(cvxpy.abs(v))), constraints).solve(solver=solver)
    if v.value is None:
        raise ValueError(f"{solver} found no game of bias {bias} on this grid")
    return {"penalty": penalty, "bias": bias, "grid": list(grid), "v": v.value.tolist()}
