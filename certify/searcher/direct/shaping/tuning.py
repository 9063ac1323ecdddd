"""Move a design's grid and repeats downhill in bias, by the gradient that the duals give.

The program gives the least final y for a final x = β. The design's bias is where the two agree. We
minimise its logarithm over a `Chart` by BFGS, with Powell's damping since it is neither smooth nor
convex (Nocedal and Wright, Numerical Optimization, procedure 18.2).
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Design, Floats
from certify.searcher.direct.shaping.chart import Chart
from certify.searcher.direct.shaping.reshape import without_idle_values
from certify.searcher.direct.shaping.thinning import thin
from certify.searcher.direct.solver.interior import Iterate, approach
from certify.searcher.direct.solver.precision import STEERING, Precision
from certify.searcher.direct.solver.program import Program

PROBES = 9
"""Solves in one spell of tuning. Most of the gain comes in the first few."""
_PROBES_BEFORE_THINNING = 4  # enough for new cells to find their use
_PROBES_AFTER_THINNING = 7
_LONGEST_STEP = 0.4  # in any coordinate, so a gap changes by at most half
_LEAST_GAIN = 0.05  # a step that promises less than this share of the tolerance is not tried
_NOISE = 0.25  # a step may raise the bias by this share of the tolerance, and count as level
_RETREAT = 0.6  # after a step that fails, the next is this much shorter
_STIFFNESS = 0.2  # the first guess at the Hessian is this times the identity
_FLATTEST = 1e-12  # the least eigenvalue of the Hessian, as a share of the greatest
_DAMPING = 0.3  # an update keeps at least this share of the curvature along its step
_NEWTON_STEPS = 5
_NEWTON_REACH = 0.06  # the share of the bias over which a Newton step is trusted
_LEAST_BIAS = 1e-7  # far below that of any design at the largest penalty
_MOST_BIAS = 0.49  # at ½, β would reach Λ+1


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

    def __str__(self) -> str:
        design = self.design
        return (
            f"an estimated bias of {self.bias:.4g} in {2 * design.steps} rounds "
            f"({len(design.grid)} grid values, {design.cells.sum()} cells)"
        )


@dataclass(frozen=True)
class _Probe:
    bias: float
    gradient: Floats
    """Of the bias's logarithm, in the chart."""
    warm: Iterate | None


def _probe(
    chart: Chart,
    point: Floats,
    guess: float,
    deadline: Deadline,
    warm: Iterate | None,
    precision: Precision,
) -> _Probe | None:
    """Solve with β at the guess, and take Newton steps to where the final x and y agree."""
    steps_left = _NEWTON_STEPS
    while steps_left and guess > _LEAST_BIAS:
        design = chart.design_at(point, guess)
        # β stays beyond the pivot, so that every row can merge.
        beta = max(guess, (1 + precision.tolerance) * design.pivot_bias)
        program = Program(design, beta, precision.density)
        at, warm = approach(program, deadline, warm, precision.tolerance)
        if at is None:
            return None
        by_design, by_beta = program.sensitivity(at.flows, at.duals)
        gradient, by_pivot = chart.pull_back(point, guess, by_design)
        steepness = program.steepness(by_beta + by_pivot)
        bias = beta + (at.value - beta) / steepness
        held_by_pivot = beta > guess and bias < beta
        if abs(bias - beta) < _NEWTON_REACH * beta or held_by_pivot:
            return _Probe(bias, gradient / (steepness * bias), warm)
        if bias < guess / 2:  # far too high, as a first guess is at a large penalty
            guess /= 2
        else:
            guess = min(bias, _MOST_BIAS)
            steps_left -= 1
    return None


def _newton_step(curvature: Floats, gradient: Floats) -> Floats:
    """Many updates at a kink can leave the Hessian singular, so its eigenvalues get a floor."""
    values, vectors = np.linalg.eigh(curvature)
    return np.asarray(-vectors @ (gradient @ vectors / np.maximum(values, _FLATTEST * values[-1])))


def _updated(curvature: Floats, step: Floats, change: Floats) -> Floats:
    """The damped BFGS update of the Hessian, from a step and the gradient's change along it."""
    expected = curvature @ step
    stiffness = float(step @ expected)
    seen = float(step @ change)
    if stiffness <= 0:
        return curvature
    if seen < _DAMPING * stiffness:
        mix = (1 - _DAMPING) * stiffness / (stiffness - seen)
        change = mix * change + (1 - mix) * expected
    gained = np.outer(change, change) / (step @ change)
    return np.asarray(curvature + gained - np.outer(expected, expected) / stiffness)


def tune(
    start: Candidate,
    probes: int,
    move_grid: bool,
    deadline: Deadline,
    precision: Precision = STEERING,
) -> Candidate:
    """The best design met in about so many solves. Its bias is infinite if none could be solved."""
    tolerance = precision.tolerance
    chart = Chart(start.design, start.bias, move_grid, tolerance)
    point = chart.origin
    best = _probe(chart, point, start.bias, deadline, None, precision)
    if best is None:
        return Candidate(start.design, math.inf)
    size = chart.grid_size
    curvature = _STIFFNESS * np.eye(len(point))
    if start.curvature is not None and len(start.curvature) == size:
        curvature[:size, :size] = start.curvature
    caution = 1.0
    for _ in range(probes - 1 if len(point) else 0):
        step = _newton_step(curvature, best.gradient)
        if -(best.gradient @ step) < _LEAST_GAIN * tolerance:
            break
        step *= caution * min(1, _LONGEST_STEP / np.abs(step).max())
        trial = _probe(chart, point + step, best.bias, deadline, best.warm, precision)
        if trial is not None:
            curvature = _updated(curvature, step, trial.gradient - best.gradient)
        if trial is not None and trial.bias < best.bias * (1 + _NOISE * tolerance):
            point = point + step
            best = trial
            caution = 1.0
        else:
            caution *= _RETREAT
    return Candidate(chart.design_at(point, best.bias), best.bias, curvature[:size, :size])


def develop(start: Candidate, most_cells: int, move_grid: bool, deadline: Deadline) -> Candidate:
    """Tune a little, so that new cells find their use; thin to `most_cells`; and tune again."""
    start = tune(start, _PROBES_BEFORE_THINNING, move_grid, deadline)
    design = thin(start.design, start.bias, most_cells, deadline) if start.solved else None
    if design is None:
        return replace(start, bias=math.inf)
    if move_grid:
        design = without_idle_values(design)
    return tune(replace(start, design=design), _PROBES_AFTER_THINNING, move_grid, deadline)
