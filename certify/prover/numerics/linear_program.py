"""A linear program that can grow between solves. HiGHS restarts from its last basis."""

import threading
from collections.abc import Sequence
from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

from certify.errors import Undecided
from certify.prover.numerics.solver_thread import interruptibly

Floats = NDArray[np.float64]
Columns = NDArray[np.int32]
INFINITY = float("inf")

# HiGHS drops matrix entries below this. Its default of 1e-9 would drop the tails of our profiles.
_SMALLEST_ENTRY = 1e-12
# A program that grows is solved up to 60 times, and one that stays slow has to end sooner.
_LIMITS_IN_ALL = 2


class TooSlow(Undecided):
    """The solver ran out of time."""


def _run(highs: highspy.Highs) -> None:
    """`highs.run()`, but Ctrl-C stops the solver and is raised as usual.

    highspy's `HandleKeyboardInterrupt` does much the same, but it prints and swallows it.
    """
    stop = threading.Event()

    def ask(event: Any) -> None:
        event.data_in.user_interrupt = stop.is_set()

    callbacks = (highs.cbSimplexInterrupt, highs.cbIpmInterrupt)
    for callback in callbacks:
        callback.subscribe(ask)
    interruptibly(highs.run, stop)
    for callback in callbacks:
        callback.unsubscribe(ask)


class LinearProgram:
    """Minimise a cost over bounded columns and rows. A solution is a guess, never evidence.

    Each solve may take so many `seconds`, and all of them together twice as long.
    """

    def __init__(self, seconds: float = 120.0, tolerance: float = 1e-9) -> None:
        self._highs = highspy.Highs()
        self._seconds = seconds
        for option, value in {
            "output_flag": False,
            # Both solvers are serial, and on Windows idle helpers can hang a thread as it ends.
            "threads": 1,
            "primal_feasibility_tolerance": tolerance,
            "dual_feasibility_tolerance": tolerance,
            "small_matrix_value": _SMALLEST_ENTRY,
        }.items():
            self._highs.setOptionValue(option, value)
        self._rows: list[tuple[Columns, Floats, float, float]] = []

    def add_columns(
        self, count: int, cost: ArrayLike = 0.0, lower: float = 0.0, upper: float = INFINITY
    ) -> Columns:
        """Add so many unknowns between these bounds, and return their indices."""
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
        # HiGHS holds its limit against the time of all runs of the model so far.
        limit = min(self._highs.getRunTime() + self._seconds, _LIMITS_IN_ALL * self._seconds)
        self._highs.setOptionValue("time_limit", float(limit))
        status = highspy.HighsModelStatus
        # A stale basis or a badly scaled simplex can fail where a fresh start does not.
        for solver in ("simplex", "simplex", "ipm"):
            self._highs.setOptionValue("solver", solver)
            _run(self._highs)
            outcome = self._highs.getModelStatus()
            if outcome == status.kOptimal:
                return np.array(self._highs.getSolution().col_value)
            if outcome in (status.kInfeasible, status.kUnboundedOrInfeasible):
                return None
            if outcome == status.kTimeLimit:
                raise TooSlow("the linear solver gave up: Time limit reached")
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
