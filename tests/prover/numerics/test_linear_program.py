"""What we assume of HiGHS."""

import numpy as np
import pytest

from certify.prover.numerics.linear_program import LinearProgram


def test_each_solve_gets_its_own_time_though_the_solvers_clock_runs_on():
    random = np.random.default_rng(0)
    program = LinearProgram(seconds=100)
    columns = program.add_columns(40, random.random(40))
    highs = program._highs
    spent = 0.0
    for _ in range(3):
        for row in random.normal(0.3, 1, (30, 40)):
            program.add_row(columns, row, lower=1)
        assert program.solve() is not None
        assert highs.getOptions().time_limit == pytest.approx(spent + 100, abs=1e-9)
        assert highs.getRunTime() > spent
        spent = highs.getRunTime()
