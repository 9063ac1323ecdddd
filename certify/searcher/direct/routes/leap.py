"""On a given grid, go straight to the rounds that the bias needs.

No grid has to be tuned from close by, so there is no need to climb. Each solve gives a better share
of the laps and a forecast of their number (see `shaping.laps`), and about ten solves settle both.
A first protocol comes from few blocks and, if the grid is wide, from a part of it. Then come more
blocks, more samples of λ and more of the grid, each of which saves some rounds.
"""

import math
from dataclasses import replace

from certify.searcher.direct.design import MERGES, Design
from certify.searcher.direct.explorer import MOST_GUESS, Explorer, most_cells
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.routes.trim import FINENESS
from certify.searcher.direct.shaping.laps import Fit, fit_laps
from certify.searcher.direct.shaping.reshape import with_steps
from certify.searcher.direct.shaping.subgrid import subgrid
from certify.searcher.direct.shaping.thinning import squeeze, thin
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.direct.solver.precision import FINE, STEERING, Precision
from certify.searcher.limits import MOST_STEPS

_WIDTHS = (18, 24, 31, 40)  # of the parts of a grid: each costs about five times the last
_NEARLY_ALL = 3  # a part that lacks no more values than this is not worth its own turn
_WORTH_WIDENING = 0.9  # a wider part must cut the steps to this share, to be worth finishing
_THIN_ABOVE = 100  # with more cells than this, thinning saves more time than it costs
_FIRST_STEPS = 16
_FIRST_BIAS = 0.13  # about that of so many steps at Λ = 0. It falls roughly as 1/√(1+Λ)
_NEAR = 1.05  # a design that is expected within this factor of the aim is solved at the aim
_TRUSTED = 1.3  # an estimate further than this factor from where it was solved is only a guess
_MOST_SOLVES = 16  # in settling once: enough to reach any count of steps, and come back
_MOST_GROWTH = 8  # of the steps from one solve to the next, beyond which forecasts are poor
_SHORT_ELASTICITY = (0.1, 0.4, 1)  # the least, usual and most, where the duals cannot tell it
_SETTLED = 0.015  # a forecast within this share of the steps confirms them
_FLAT = 0.004  # at so low an elasticity, eight times the steps gain under 1% of the bias
_FIRST_AIM = 0.99  # the first protocol aims a little low, so that it is certified at once
_LAST_AIM = 0.9995  # and the last leaves room only for rounding the repeats
_HOPELESS = 1.25  # more blocks do not lower the bias by so large a factor
_RESOLUTION = 200  # the steps are found to one part in so many
_SHORT = 100  # up to so many steps, the bias has room to spare that can pay for fewer cells
_LEAST_CELLS_KEPT = (0.6, 0.85)  # by a short and by a long protocol that keeps its steps
_MOST_TRIES = 5  # at certifying ever longer protocols


def leap(explorer: Explorer, findings: Findings) -> None:
    """Leave in `findings` the best protocol that is found on the request's grid."""
    whole = explorer.first().design
    first = with_steps(whole, min(_FIRST_STEPS, explorer.most_steps))
    start = Candidate(first, _FIRST_BIAS / math.sqrt(1 + first.penalty))
    least_cost = math.inf
    shortest = None
    for width in _widths(len(whole.grid)):
        design = replace(subgrid(whole, width), repeats=start.design.repeats, odd=start.design.odd)
        fit = _settle(explorer, findings, Candidate(design, start.bias), STEERING, fineness=1)
        if fit is None or _is_hopeless(explorer, fit.candidate):
            continue
        cost = _cost(explorer, fit.candidate)
        if findings.best and cost > _WORTH_WIDENING * least_cost:
            break
        least_cost = cost
        start = fit.candidate
        shortest = _finish(explorer, findings, start) or shortest
    if shortest:
        _trim_qubits(explorer, findings, shortest)


def _widths(size: int) -> list[int]:
    most = min(size, _WIDTHS[-1])
    return [*(width for width in _WIDTHS if width + _NEARLY_ALL < most), most]


def _is_hopeless(explorer: Explorer, rough: Candidate) -> bool:
    return not explorer.request.seeks_least_bias and rough.bias > _HOPELESS * explorer.aim


def _cost(explorer: Explorer, candidate: Candidate) -> float:
    """What to compare candidates by: their steps if they reach the aim, and else their bias.

    One that misses the aim costs more than any that reaches it.
    """
    if candidate.bias <= explorer.aim:
        return candidate.design.steps
    return explorer.most_steps * candidate.bias / explorer.aim


def _finish(explorer: Explorer, findings: Findings, rough: Candidate) -> Candidate | None:
    """From a settled design with few blocks and every cell open to the best certified one."""
    least_bias = explorer.request.seeks_least_bias
    if findings.best is None and rough.design.cells.sum() <= explorer.most_cells:
        _certify(explorer, findings, rough)  # so that there is a result, should time run out
    design = _thinned(explorer, rough)
    if design is None:
        return None
    best = Candidate(with_steps(design, design.steps, FINENESS), rough.bias)
    fit = None
    for precision in (STEERING, FINE):
        fit = _settle(explorer, findings, best, precision, FINENESS) or fit
        if fit is None:
            return None
        best = fit.candidate
        if findings.best is None:
            _certify(explorer, findings, best)
    assert fit is not None
    if least_bias:
        findings.certify_own_bias(best, FINE)
        return None
    return _shortest_certified(explorer, findings, fit)


def _certify(explorer: Explorer, findings: Findings, candidate: Candidate) -> None:
    if explorer.request.seeks_least_bias:
        findings.certify_own_bias(candidate)
    else:
        findings.certify(candidate)


def _thinned(explorer: Explorer, rough: Candidate) -> Design | None:
    """Without its idle cells, where that saves time, and within the limit on the qubits."""
    design = rough.design
    deadline = explorer.request.deadline
    # A very short protocol leaves cells idle that one more move would need.
    if design.cells.sum() > _THIN_ABOVE and design.steps >= _FIRST_STEPS:
        design = thin(design, rough.bias, design.cells.size, deadline) or design
    narrow = squeeze(design, rough.bias, explorer.most_cells, deadline)
    return narrow or thin(design, rough.bias, explorer.most_cells, deadline)


def _settle(
    explorer: Explorer, findings: Findings, start: Candidate, precision: Precision, fineness: int
) -> Fit | None:
    """Solve and follow the forecast, until it confirms the steps or they can gain no more."""
    aim = explorer.aim * (_FIRST_AIM if fineness == 1 else _LAST_AIM)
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
        steps = min(_forecast(fit, aim), explorer.most_steps)
        if 1 / _TRUSTED < fit.candidate.bias / beta < _TRUSTED:
            findings.note(fit.candidate)
            tried.add(design.steps)
            if _is_settled(fit, last, steps, aim):
                break
            if steps in tried if too_short_to_tell else _is_flat(explorer, fit):
                break
        expected = fit.candidate.bias * (design.steps / steps) ** elasticity
        design = fit.with_steps(steps, fineness)
    return fit


def _secant(last: Fit | None, fit: Fit) -> float:
    """The elasticity between two solves."""
    least, usual, most = _SHORT_ELASTICITY
    if last is None or last.candidate.design.steps == fit.candidate.design.steps:
        return usual
    growth = math.log(fit.candidate.design.steps / last.candidate.design.steps)
    return min(max(math.log(last.candidate.bias / fit.candidate.bias) / growth, least), most)


def _forecast(fit: Fit, aim: float) -> int:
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


def _shortest_certified(explorer: Explorer, findings: Findings, fit: Fit) -> Candidate | None:
    """Certify at the forecast. Go on down while that works, or else up until it does."""

    def certified(steps: int) -> Candidate | None:
        candidate = Candidate(_with_exact_steps(fit, steps), fit.candidate.bias)
        return candidate if findings.certify(candidate) else None

    most = explorer.most_steps
    if findings.best:
        most = min(most, int(findings.best.figures["rounds"]) // 2)
    steps = min(_forecast(fit, _LAST_AIM * explorer.aim), most)
    stride = max(1, steps // _RESOLUTION)
    if best := certified(steps):
        # The forecast of a long protocol is already within the resolution.
        while stride == 1 and steps > MERGES + 1 and (shorter := certified(steps - 1)):
            best = shorter
            steps -= 1
        return best
    for doublings in range(_MOST_TRIES):
        if steps >= most:
            break
        steps = min(steps + stride * 2**doublings, most)
        if best := certified(steps):
            return best
    return None


def _with_exact_steps(fit: Fit, steps: int) -> Design:
    """The solved design itself if it has these steps: its better repeats are not yet tried."""
    design = fit.candidate.design
    return design if design.steps == steps else fit.with_steps(steps, FINENESS)


def _trim_qubits(explorer: Explorer, findings: Findings, best: Candidate) -> None:
    """Halve the widest frame for as long as the same rounds still do."""
    short = best.design.steps <= _SHORT
    least_share = _LEAST_CELLS_KEPT[0 if short else 1]
    narrow = thin if short else squeeze
    while findings.best:
        cells = most_cells(int(findings.best.figures["qubits"]) - 1)
        if cells < least_share * best.design.cells.sum():
            return
        design = narrow(best.design, best.bias, cells, explorer.request.deadline)
        if design is None:
            return
        best = Candidate(design, best.bias)
        if not findings.certify(best):
            return
