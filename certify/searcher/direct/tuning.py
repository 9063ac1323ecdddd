"""Move a design's grid and repeats downhill in bias, by the gradient that the duals give."""

import math
from dataclasses import dataclass, replace

import numpy as np

from certify.searcher.clock import Deadline
from certify.searcher.direct.chart import Chart
from certify.searcher.direct.design import Design, Floats
from certify.searcher.direct.interior import TOLERANCE, Iterate, approach
from certify.searcher.direct.program import Program
from certify.searcher.direct.reshape import without_idle_values
from certify.searcher.direct.thinning import thin

PROBES = 9
"""Solves in one spell of tuning."""
_LONGEST_STEP = 0.4
_NEWTON_STEPS = 5
_NEWTON_REACH = 0.06  # the share of the bias over which a Newton step is trusted
_STIFFNESS = 0.2


@dataclass(frozen=True)
class Candidate:
    """A design and the bias that it is estimated, in floats, to reach."""

    design: Design
    bias: float
    curvature: Floats | None = None
    """The Hessian in the grid's coordinates that tuning has learnt so far."""

    @property
    def solved(self) -> bool:
        return self.bias < math.inf


@dataclass(frozen=True)
class _Probe:
    bias: float
    gradient: Floats
    """Of the bias's logarithm, in the chart."""
    warm: Iterate | None


def _probe(
    chart: Chart, point: Floats, guess: float, deadline: Deadline, warm: Iterate | None
) -> _Probe | None:
    """Solve with β at the guess, and take Newton steps to where the final x and y agree."""
    for _ in range(_NEWTON_STEPS):
        design = chart.design_at(point, guess)
        beta = max(guess, 1.002 * (design.grid[design.pivot] - design.penalty - 0.5))
        program = Program(design, beta)
        at, early = approach(program, deadline, warm)
        if at is None:
            return None
        by_design, by_beta = program.sensitivity(at.flows, at.duals)
        gradient, by_pivot = chart.pull_back(point, guess, by_design)
        damping = 1 - min(by_beta + by_pivot, 0)
        bias = beta + (at.value - beta) / damping
        if abs(bias - beta) < _NEWTON_REACH * beta or (beta > guess and bias < beta):
            return _Probe(bias, gradient / (damping * bias), early)
        guess, warm = min(max(bias, guess / 2), 0.49), early
    return None


def _learn(curvature: Floats, step: Floats, change: Floats) -> Floats:
    """The BFGS update, with Powell's damping: the bias is neither smooth nor convex."""
    expected = curvature @ step
    stiffness, seen = float(step @ expected), float(step @ change)
    if seen < 0.3 * stiffness:
        mix = 0.7 * stiffness / (stiffness - seen)
        change = mix * change + (1 - mix) * expected
    gained = np.outer(change, change) / (step @ change)
    return np.asarray(curvature + gained - np.outer(expected, expected) / stiffness)


def tune(start: Candidate, probes: int, move_grid: bool, deadline: Deadline) -> Candidate:
    """The best design met in about so many solves. Its bias is infinite if none could be solved."""
    chart = Chart(start.design, start.bias, move_grid)
    point, size = chart.origin, chart.grid_size
    best = _probe(chart, point, start.bias, deadline, None)
    if best is None:
        return Candidate(start.design, math.inf)
    curvature, caution = _STIFFNESS * np.eye(len(point)), 1.0
    if start.curvature is not None and len(start.curvature) == size:
        curvature[:size, :size] = start.curvature
    for _ in range(probes - 1 if len(point) else 0):
        step = np.asarray(-np.linalg.solve(curvature, best.gradient), float)
        if -(best.gradient @ step) < 1e-4:
            break
        step *= caution * min(1, _LONGEST_STEP / np.abs(step).max())
        trial = _probe(chart, point + step, best.bias, deadline, best.warm)
        if trial is not None:
            curvature = _learn(curvature, step, trial.gradient - best.gradient)
            if trial.bias < best.bias * (1 + TOLERANCE / 4):
                point, best, caution = point + step, trial, 1.0
                continue
        caution *= 0.6
    return Candidate(chart.design_at(point, best.bias), best.bias, curvature[:size, :size])


def develop(start: Candidate, most_cells: int, move_grid: bool, deadline: Deadline) -> Candidate:
    """Tune a little, so that new cells find their use; thin; and tune again."""
    start = tune(start, PROBES // 2, move_grid, deadline)
    design = thin(start.design, start.bias, most_cells, deadline) if start.solved else None
    if design is None:
        return replace(start, bias=math.inf)
    if move_grid:
        design = without_idle_values(design)
    return tune(replace(start, design=design), PROBES - 2, move_grid, deadline)
