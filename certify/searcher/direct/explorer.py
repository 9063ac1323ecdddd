"""The float side of one search: make candidates within its limits, and forecast their bias."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import islice

import numpy as np

from certify.searcher.budget import Budget
from certify.searcher.direct.design import MERGES, Design, all_cells
from certify.searcher.direct.shaping.reshape import first_design, variations, with_steps
from certify.searcher.direct.shaping.subgrid import subgrid
from certify.searcher.direct.shaping.tuning import PROBES, Candidate, develop, tune
from certify.searcher.request import Request
from certify.searcher.workers import run_all

_NO_BIAS = 1e-12  # the aim when the least bias is sought: far below any that can be reached
_SAME_VALUE = 1e-7  # given values closer than this would only make the program singular
_LEAST_CELLS = 3  # the two of the start, and one more
_LEAST_VALUES = 7  # those of the first design
_LEAST_PENALTY = Fraction(1, 10**4)  # below it, the search runs at Λ = 0 and lifts the result
_FIRST_GUESS = 0.25  # about the bias of the shortest protocols
MOST_GUESS = 0.45  # at ½, β would reach Λ+1
_FIRST_ELASTICITY = 0.5  # about that of short protocols
_LEAST_ELASTICITY = 0.02  # so that a rung which gained nothing still leads to a finite forecast
_MOST_GROWTH = 3  # a forecast multiplies the steps by at most e to this power
_DISTINCT = 0.9  # two counts of steps tell the elasticity only if their ratio is below this
_SPREADING_BLOCKS = 3  # in fewer blocks, each move reaches cells that the last could not
_DEVELOPED_SHARE = 1 / 4  # of a sweep's variations
GAIN = 0.996
"""A step that lowers the bias to this share has gained more than the solver's noise."""
_MOST_SWEEPS = 3  # in a row
_WORTH_A_VALUE = 0.006  # the share of the bias that one more grid value must save


def _usable_values(request: Request, lift: Fraction) -> list[Fraction]:
    """The given grid with the final value, less what floats cannot tell from another value.

    No valid move puts weight on a coordinate of 0, so that stays only if it is the start's.
    """
    if request.grid is None:
        return []
    usable = [request.penalty, request.penalty + 1]
    final = [] if request.seeks_least_bias else [request.final]
    for x in (*final, *request.grid):
        value = float(x - lift)
        room = _SAME_VALUE * min(value, 1)
        if value > 0 and all(abs(value - float(other - lift)) > room for other in usable):
            usable.append(x)
    return sorted(usable)


class Explorer:
    """Makes and tunes candidates. Forecasts take the bias to fall as steps^(−elasticity)."""

    def __init__(self, request: Request) -> None:
        self.request = request
        budget = Budget.of(request.requirements)
        self.most_steps = budget.steps
        self.most_cells = budget.cells
        self.most_values = budget.values
        self.aim = max(float(request.bias), _NO_BIAS)
        """The bias asked for, as a float."""
        self.lift = request.penalty if request.penalty < _LEAST_PENALTY else Fraction(0)
        """A design's coordinates are the true ones less this."""
        self.move_grid = request.grid is None
        self.given_values = {float(x - self.lift): x for x in _usable_values(request, self.lift)}
        """If the grid is given: from a design's coordinates to the exact ones, in rising order."""
        self._elasticity = _FIRST_ELASTICITY
        self._random = np.random.default_rng(request.seed)

    @property
    def has_room(self) -> bool:
        """Whether the budget allows any design with a move before its merges."""
        wide_enough = self.most_cells >= _LEAST_CELLS and self.most_values >= _LEAST_VALUES
        return wide_enough and self.most_steps > MERGES

    def first(self) -> Candidate:
        """The shortest design, not yet solved."""
        penalty = self.request.penalty
        if self.move_grid:
            return Candidate(first_design(float(penalty - self.lift)), _FIRST_GUESS)
        grid = np.array(list(self.given_values))
        exact = list(self.given_values.values())
        pivot = sum(x < self.request.final for x in exact) - 1
        marks = (exact.index(penalty), pivot, exact.index(penalty + 1))
        design = Design(grid, *marks, all_cells(grid), np.ones(0), odd=True)
        return Candidate(replace(design, gap=float(abs(self.request.lean))), _FIRST_GUESS)

    def learn_elasticity(self, shorter: Candidate, longer: Candidate) -> None:
        if longer.solved and shorter.design.steps < _DISTINCT * longer.design.steps:
            growth = math.log(longer.design.steps / shorter.design.steps)
            seen = math.log(shorter.bias / longer.bias) / growth
            self._elasticity = max((self._elasticity + seen) / 2, _LEAST_ELASTICITY)

    def steps_needed(self, candidate: Candidate) -> int:
        """A forecast of the steps with which the candidate would reach the aim."""
        growth = math.log(candidate.bias / self.aim) / self._elasticity
        return math.ceil(candidate.design.steps * math.exp(min(growth, _MOST_GROWTH)))

    def with_steps(self, candidate: Candidate, steps: int, fineness: int = 1) -> Candidate:
        """The candidate with so many steps, tuned."""
        forecast = candidate.bias * (candidate.design.steps / steps) ** self._elasticity
        design = with_steps(self.within_values(candidate.design), steps, fineness)
        if len(design.repeats) < _SPREADING_BLOCKS:
            design = replace(design, cells=all_cells(design.grid))
        start = Candidate(design, min(forecast, MOST_GUESS), candidate.curvature)
        if design.cells.sum() > self.most_cells:
            return self.thinned(start, self.most_cells)
        return tune(start, PROBES, self.move_grid, self.request.deadline)

    def within_values(self, design: Design) -> Design:
        """The design, on a part of its grid if the budget does not allow all of it."""
        return design if len(design.grid) <= self.most_values else subgrid(design, self.most_values)

    def thinned(self, candidate: Candidate, cells: int) -> Candidate:
        """The candidate with at most so many cells, tuned."""
        return develop(candidate, cells, self.move_grid, self.request.deadline)

    def sweeps(self, current: Candidate, gain: float, enough: float = 0) -> Candidate:
        """Sweep again while each lowers the bias to the share `gain`, until it is low `enough`."""
        for _ in range(_MOST_SWEEPS):
            before = current
            current = self.sweep(before)
            if not enough < current.bias < gain * before.bias:
                break
        return current

    def sweep(self, current: Candidate) -> Candidate:
        """Solve some variations once each, develop the best of them, and keep the best of all."""
        if not current.solved:
            return current
        executor = self.request.executor
        deadline = self.request.deadline
        count = self.request.candidates if self.move_grid else 1
        tasks = [
            partial(tune, Candidate(design, current.bias), 1, self.move_grid, deadline)
            for design in islice(variations(current.design, self.most_values, self._random), count)
        ]
        solved = [found for found in run_all(executor, tasks, deadline) if found.solved]
        solved.sort(key=lambda candidate: candidate.bias)
        tasks = [
            partial(develop, candidate, self.most_cells, self.move_grid, deadline)
            for candidate in solved[: math.ceil(count * _DEVELOPED_SHARE)]
        ]
        return min([current, *run_all(executor, tasks, deadline)], key=_score)


def _score(candidate: Candidate) -> float:
    return math.log(candidate.bias) + _WORTH_A_VALUE * len(candidate.design.grid)
