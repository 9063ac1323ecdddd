"""Move a design's grid and repeats downhill in bias, by the gradient that the duals give."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import softmax

from certify.searcher.clock import Deadline
from certify.searcher.design import Design, Floats
from certify.searcher.interior import TOLERANCE, Iterate, approach
from certify.searcher.program import Program
from certify.searcher.reshape import aimed_at

_REPEAT_SCALE = 3.0  # the bias is flatter in the repeats than in the grid
_LONGEST_STEP = 0.4


@dataclass(frozen=True)
class Candidate:
    """A design and the bias that it is estimated, in floats, to reach."""

    design: Design
    bias: float
    curvature: Floats | None = None
    """The Hessian that tuning has learnt so far."""

    @property
    def solved(self) -> bool:
        return self.bias < math.inf


@dataclass(frozen=True)
class _Probe:
    bias: float
    gradient: Floats
    warm: Iterate | None


def _probe(design: Design, guess: float, deadline: Deadline, warm: Iterate | None) -> _Probe | None:
    """Solve with β at the guess, and take one Newton step to where the final x and y agree."""
    guess = max(guess, 1.002 * (design.grid[design.pivot] - design.penalty - 0.5))
    program = Program(design, guess)
    at, early = approach(program, deadline, warm)
    if at is None:
        return None
    by_grid, by_repeats, slope = program.sensitivity(at.flows, at.duals)
    bias = guess + (at.value - guess) / (1 - slope)
    if not (slope < 0.5 and bias > 0):
        return None
    return _Probe(bias, np.concatenate([by_grid, by_repeats]) / (1 - slope), early)


class _Chart:
    """Free coordinates for a design, in which the grid stays in order and the laps keep their sum.

    They are the logarithms of gaps, of the pivot's bias, and of each block's laps after its first.
    """

    def __init__(self, design: Design, move_grid: bool) -> None:
        self.design, self.move_grid = design, move_grid
        grid, low, pivot = design.grid, design.low, design.pivot
        self.spare = round(float(design.repeats.sum())) - len(design.repeats)
        self.origin = (
            np.log(design.repeats - 1 + 1e-9) / _REPEAT_SCALE if self.spare else np.ones(0)
        )
        if move_grid:
            gaps = np.concatenate(
                [np.diff(np.log(grid[: low + 1])) if low else [], np.diff(grid[low:])]
            )
            lead = grid[pivot] - design.penalty - 0.5
            self.origin = np.concatenate([np.log(gaps), [math.log(lead)], self.origin])

    def values(self, point: Floats) -> Floats:
        """The grid, then the repeats."""
        design = self.design
        repeats = design.repeats
        if self.spare:
            repeats = 1 + self.spare * softmax(_REPEAT_SCALE * point[-len(repeats) :])
        if not self.move_grid:
            return np.concatenate([design.grid, repeats])
        size, penalty = len(design.grid), design.penalty
        below, left, right, above = np.split(
            point[: size - 1], [design.low, design.pivot, design.high]
        )
        lead = min(math.exp(point[size - 1]), 0.45)
        return np.concatenate(
            [
                penalty * np.exp(-np.cumsum(np.exp(below.clip(max=1.2))[::-1])[::-1]),
                [penalty],
                penalty + (0.5 + lead) * np.cumsum(softmax(left)),
                penalty + 0.5 + lead + (0.5 - lead) * np.cumsum(softmax(right)),
                penalty + 1 + np.cumsum(np.exp(above)),
                repeats,
            ]
        )

    def design_at(self, point: Floats) -> Design:
        grid, repeats = np.split(self.values(point), [len(self.design.grid)])
        return replace(self.design, grid=grid, repeats=repeats)

    def log_gradient(self, point: Floats, probe: _Probe) -> Floats:
        nudges = 1e-6 * np.eye(len(point))
        jacobian = np.array([self.values(point + h) - self.values(point - h) for h in nudges])
        return np.asarray(jacobian @ probe.gradient / (2e-6 * probe.bias))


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
    if move_grid:
        start = replace(start, design=aimed_at(start.design, start.bias))
    chart = _Chart(start.design, move_grid)
    point, guess = chart.origin, start.bias
    best = _probe(start.design, guess, deadline, None)
    for _ in range(3):  # the Newton step is only good from close by
        if best is None or abs(best.bias - guess) < 0.1 * guess:
            break
        guess = best.bias
        best = _probe(start.design, guess, deadline, best.warm)
    if best is None:
        return Candidate(start.design, math.inf)
    if not len(point):
        return Candidate(start.design, best.bias)
    gradient, caution = chart.log_gradient(point, best), 1.0
    curvature = 0.2 * np.eye(len(point))
    if start.curvature is not None:  # the grid comes first, and the number of blocks may differ
        known = min(len(point), len(start.curvature))
        curvature[:known, :known] = start.curvature[:known, :known]
    for _ in range(probes - 1):
        step = np.asarray(-np.linalg.solve(curvature, gradient), float)
        if -(gradient @ step) < 1e-4:
            break
        step *= caution * min(1, _LONGEST_STEP / np.abs(step).max())
        trial = _probe(chart.design_at(point + step), best.bias, deadline, best.warm)
        if trial is not None:
            slope = chart.log_gradient(point + step, trial)
            curvature = _learn(curvature, step, slope - gradient)
            if trial.bias < best.bias * (1 + TOLERANCE / 4):
                point, best, gradient, caution = point + step, trial, slope, 1.0
                continue
        caution *= 0.6
    return Candidate(chart.design_at(point), best.bias, curvature)
