"""Find the steps that a grid needs for the bias, and their share among the blocks.

Each solve gives a better share of the laps and a forecast of their number (see `shaping.laps`), and
a few solves settle both.
"""

import math
from collections.abc import Callable
from dataclasses import replace

from certify.searcher.direct.design import MERGES, Design
from certify.searcher.direct.explorer import MOST_GUESS, Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.shaping.laps import Fit, fit_laps
from certify.searcher.direct.shaping.reshape import aimed_at
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.direct.solver.precision import STEERING, Precision
from certify.searcher.limits import MOST_STEPS

FEW_STEPS = 8
"""Up to so many steps, each count has a best grid of its own, and need not beat the last."""
FIRST_STEPS = 16
"""Where a search begins on a given or a standard grid: seven blocks of one lap each."""
SHORT = 60
"""Up to so many steps, a solve is quick and a single step counts."""
_FIRST_BIAS = 0.13  # about that of so many steps at Λ = 0. It falls roughly as 1/√(1+Λ)
_NEAR = 1.05  # a design that is expected within this factor of the aim is solved at the aim
_TRUSTED = 1.3  # an estimate further than this factor from where it was solved is only a guess
_MOST_SOLVES = 16  # in one fit: enough to reach any count of steps, and come back
_MOST_GROWTH = 8  # of the steps from one solve to the next, beyond which forecasts are poor
_SHORT_ELASTICITY = (0.1, 0.4, 1)  # the least, usual and most, where the duals cannot tell it
_SAME_GRID = 1.5  # steps that change by less than this factor keep their grid
_SETTLED = 0.015  # a forecast within this share of the steps confirms them
_FLAT = 0.004  # at so low an elasticity, eight times the steps gain under 1% of the bias
_FIRST_AIM = 0.99  # the first protocol aims a little low, so that it is certified at once
LAST_AIM = 0.9995  # and the last leaves room only for rounding the repeats
_HOPELESS = 1.25  # more blocks do not lower the bias by so large a factor


def first_bias(penalty: float) -> float:
    """About the bias of `FIRST_STEPS` steps."""
    return _FIRST_BIAS / math.sqrt(1 + penalty)


def fit_steps(
    explorer: Explorer,
    findings: Findings,
    start: Candidate,
    precision: Precision,
    fineness: int,
    regrid: Callable[[float, int], Design] | None = None,
) -> Fit | None:
    """Solve and follow the forecast, until it confirms the steps or they can gain no more.

    `regrid` gives a new grid, for a bias and a count of steps, whenever that count changes much.
    """
    aim = explorer.aim * (_FIRST_AIM if fineness == 1 and precision == STEERING else LAST_AIM)
    design = start.design
    expected = start.bias
    fit: Fit | None = None
    tried = set()
    for _ in range(_MOST_SOLVES):
        last = fit
        beta = explorer.aim if expected < _NEAR * explorer.aim else min(expected, MOST_GUESS)
        warm = last.warm if last else None
        fit = fit_laps(design, beta, precision, explorer.request.deadline, warm)
        if fit is None:
            return last
        too_short_to_tell = fit.elasticity is None
        elasticity = fit.elasticity or _secant(last, fit)
        fit = replace(fit, elasticity=elasticity)
        steps = min(forecast(fit, aim), explorer.most_steps)
        if 1 / _TRUSTED < fit.candidate.bias / beta < _TRUSTED:
            findings.note(fit.candidate)
            tried.add(design.steps)
            if _is_settled(fit, last, steps, aim):
                break
            if too_short_to_tell and steps in tried:
                break
            if not too_short_to_tell and _is_flat(explorer, fit):
                break
        expected = fit.candidate.bias * (design.steps / steps) ** elasticity
        design = fit.with_steps(steps, fineness)
        if regrid and not 1 / _SAME_GRID < steps / fit.candidate.design.steps < _SAME_GRID:
            new = regrid(max(expected, explorer.aim), steps)
            design = replace(new, repeats=design.repeats, odd=design.odd, mirrored=design.mirrored)
    return fit


def with_fitted_steps(
    explorer: Explorer, findings: Findings, candidate: Candidate, fineness: int
) -> Candidate:
    """The candidate with the steps that it needs, or as it was if it cannot be solved."""
    fit = fit_steps(explorer, findings, aimed(explorer, candidate), STEERING, fineness)
    return replace(fit.candidate, curvature=candidate.curvature) if fit else candidate


def aimed(explorer: Explorer, candidate: Candidate) -> Candidate:
    """With its pivot left of the β at which it will be solved. A given grid has that already."""
    if not explorer.move_grid:
        return candidate
    bias = candidate.bias if explorer.request.seeks_least_bias else explorer.aim
    return replace(candidate, design=aimed_at(candidate.design, bias, STEERING))


def _secant(last: Fit | None, fit: Fit) -> float:
    """The elasticity between two solves."""
    least, usual, most = _SHORT_ELASTICITY
    if last is None or last.candidate.design.steps == fit.candidate.design.steps:
        return usual
    growth = math.log(fit.candidate.design.steps / last.candidate.design.steps)
    return min(max(math.log(last.candidate.bias / fit.candidate.bias) / growth, least), most)


def forecast(fit: Fit, aim: float) -> int:
    """The steps with which the bias would be the aim."""
    assert fit.elasticity is not None
    growth = math.log(fit.candidate.bias / aim) / fit.elasticity
    reach = math.log(_MOST_GROWTH)
    steps = fit.candidate.design.steps * math.exp(min(max(growth, -reach), reach))
    return max(math.ceil(steps), MERGES + 1)


def _is_flat(explorer: Explorer, fit: Fit) -> bool:
    """Whether the grid has given all that it can. The elasticity only falls with more steps."""
    assert fit.elasticity is not None
    if explorer.request.seeks_least_bias:
        return fit.elasticity < _FLAT
    most_gain = (MOST_STEPS / fit.candidate.design.steps) ** fit.elasticity
    return bool(fit.candidate.bias > most_gain * explorer.aim)


def _is_settled(fit: Fit, last: Fit | None, forecast: int, aim: float) -> bool:
    now = fit.candidate
    if abs(forecast - now.design.steps) > _SETTLED * now.design.steps + 1:
        return False
    if now.bias <= aim / _FIRST_AIM:
        return True
    # The steps are at their limit, and only a better share of the laps can still help.
    return last is not None and now.bias > last.candidate.bias * (1 - STEERING.tolerance)


def is_hopeless(explorer: Explorer, rough: Candidate) -> bool:
    """Whether a fitted design of few blocks is too far from the aim to be worth finishing."""
    return not explorer.request.seeks_least_bias and rough.bias > _HOPELESS * explorer.aim
