"""Grow the grid together with the moves, until the bias is reached.

Each count of moves is a rung. It starts from the design of the last, so that the grid is always
tuned from close by, and its sweeps try one more grid value in various places.
"""

import math

from certify.searcher.direct.explorer import GAIN, Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.forecast import FEW_STEPS, SHORT
from certify.searcher.direct.shaping.tuning import Candidate

_PATIENCE = 3  # rungs in a row that may gain nothing
_GOOD_SWEEP = 0.97  # a sweep that lowers the bias to this share shows a grid with more to give
_NEAR = 1.05  # sweeps on the last rung may still bring so high a bias down to the aim
_LONG = 300  # steps, beyond which the best grids hardly differ
_OVERSHOOT = 1.05  # a rung that just misses the bias costs more than one that is a little long


def grow_grid(explorer: Explorer, findings: Findings, start: Candidate) -> Candidate | None:
    """The first candidate that is certified at the bias asked for, or None if the rungs stall.

    If the least bias is sought, it is the best candidate within the rounds.
    """
    request = explorer.request
    if findings.certified is start and not request.seeks_least_bias:
        return start
    current = start
    steps = min(current.design.steps, explorer.most_steps)
    stalls = 0
    while stalls < _PATIENCE:
        last = current
        current = explorer.with_steps(last, steps)
        explorer.learn_elasticity(last, current)
        if current.bias < explorer.aim and findings.certify(current):
            return current
        current = explorer.sweeps(current, _GOOD_SWEEP, enough=explorer.aim)
        findings.note(current)
        if findings.certify(current):
            return current
        if not current.solved:
            current = last
        elif request.frontier or request.seeks_least_bias:
            findings.certify_own_bias(current)
        is_last_rung = steps == explorer.most_steps
        if is_last_rung and (request.seeks_least_bias or current.bias > _NEAR * explorer.aim):
            break
        gained = current.bias < GAIN * last.bias
        stalls = 0 if gained or steps < min(FEW_STEPS, explorer.most_steps) else stalls + 1
        steps = _next_rung(explorer, current, steps)
    return findings.closest if request.seeks_least_bias else None


def _next_rung(explorer: Explorer, current: Candidate, steps: int) -> int:
    needed = math.ceil(_OVERSHOOT * explorer.steps_needed(current))
    least = steps + 1 + steps // FEW_STEPS
    return min(max(min(needed, _furthest_rung(steps)), least), explorer.most_steps)


def _furthest_rung(steps: int) -> int:
    """The most steps whose best grid is still near that of so many. Long ones differ less."""
    if steps < FEW_STEPS:
        return steps + 1
    if steps < SHORT:
        return steps * 3 // 2
    if steps < _LONG:
        return steps * 5 // 2
    return steps * 4
