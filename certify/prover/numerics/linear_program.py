"""A linear program that can grow between solves. HiGHS restarts from its last basis."""

from collections.abc import Sequence

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

from certify.errors import Undecided

Floats = NDArray[np.float64]
Columns = NDArray[np.int32]
INFINITY = float("inf")


class LinearProgram:
    """Minimise a cost over bounded columns and rows. A solution is a guess, never evidence."""

    def __init__(self, seconds: float = 120.0, tolerance: float = 1e-9) -> None:
        self._highs = highspy.Highs()
        for option, value in {
            "output_flag": False,
            "time_limit": float(seconds),
            "primal_feasibility_tolerance": tolerance,
            "dual_feasibility_tolerance": tolerance,
            "small_matrix_value": 1e-12,
        }.items():
            self._highs.setOptionValue(option, value)
        self._rows: list[tuple[Columns, Floats, float, float]] = []

    def add_columns(
        self, count: int, cost: ArrayLike = 0.0, lower: float = 0.0, upper: float = INFINITY
    ) -> Columns:
        first = self._highs.getNumCol()
        columns = np.arange(first, first + count, dtype=np.int32)
        self._highs.addVars(count, np.full(count, lower), np.full(count, upper))
        self._highs.changeColsCost(count, columns, np.zeros(count) + np.asarray(cost))
        return columns

    def add_row(
        self,
        columns: Sequence[int] | Columns,
        values: Sequence[float] | Floats,
        lower: float = -INFINITY,
        upper: float = INFINITY,
    ) -> None:
        """lower ≤ Σ values·columns ≤ upper, with each column named once."""
        self._rows.append((np.asarray(columns, np.int32), np.asarray(values, float), lower, upper))

    def solve(self) -> Floats | None:
        """The columns' values, or None if the solver finds the program infeasible."""
        self._pass_rows()
        status = highspy.HighsModelStatus
        # A stale basis or a badly scaled simplex can fail where a fresh start does not.
        for solver in ("simplex", "simplex", "ipm"):
            self._highs.setOptionValue("solver", solver)
            self._highs.run()
            outcome = self._highs.getModelStatus()
            if outcome == status.kOptimal:
                return np.array(self._highs.getSolution().col_value)
            if outcome in (status.kInfeasible, status.kUnboundedOrInfeasible):
                return None
            if outcome == status.kTimeLimit:
                break
            self._highs.clearSolver()
        raise Undecided(f"the linear solver gave up: {self._highs.modelStatusToString(outcome)}")

    def _pass_rows(self) -> None:
        if self._rows:
            columns, values, lower, upper = zip(*self._rows, strict=True)
            ends = np.cumsum([0, *map(len, columns)], dtype=np.int32)
            self._highs.addRows(
                len(columns),
                np.array(lower, float),
                np.array(upper, float),
                int(ends[-1]),
                ends[:-1],
                np.concatenate(columns),
                np.concatenate(values),
            )
            self._rows = []
