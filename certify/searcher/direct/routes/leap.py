"""On a given grid, go straight to the rounds that the bias needs.

No grid has to be tuned from close by, so there is no need to climb. A first protocol comes from few
blocks and, if the grid is wide, from a part of it. Then come more blocks, more samples of λ and
more of the grid, each of which saves some rounds.
"""

import math
from dataclasses import replace

from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.routes.finish import (
    certify_any,
    shortest_certified,
    spare_qubits,
    thinned,
)
from certify.searcher.direct.routes.settle import FIRST_STEPS, first_bias, is_hopeless, settle
from certify.searcher.direct.routes.trim import FINENESS
from certify.searcher.direct.shaping.reshape import with_steps
from certify.searcher.direct.shaping.subgrid import subgrid
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.direct.solver.precision import FINE, STEERING

_WIDTHS = (18, 24, 31, 40)  # of the parts of a grid: each costs about five times the last
_NEARLY_ALL = 3  # a part that lacks no more values than this is not worth its own turn
_WORTH_WIDENING = 0.9  # a wider part must cut the steps to this share, to be worth finishing


def leap(explorer: Explorer, findings: Findings) -> None:
    """Leave in `findings` the best protocol that is found on the request's grid."""
    whole = explorer.first().design
    first = with_steps(whole, min(FIRST_STEPS, explorer.most_steps))
    start = Candidate(first, first_bias(first.penalty))
    least_cost = math.inf
    shortest = None
    for width in _widths(len(whole.grid)):
        design = replace(subgrid(whole, width), repeats=start.design.repeats, odd=start.design.odd)
        fit = settle(explorer, findings, Candidate(design, start.bias), STEERING, fineness=1)
        if fit is None or is_hopeless(explorer, fit.candidate):
            continue
        cost = _cost(explorer, fit.candidate)
        if findings.best and cost > _WORTH_WIDENING * least_cost:
            break
        least_cost = cost
        start = fit.candidate
        shortest = _finish(explorer, findings, start) or shortest
    if shortest:
        spare_qubits(explorer, findings, shortest)


def _widths(size: int) -> list[int]:
    most = min(size, _WIDTHS[-1])
    return [*(width for width in _WIDTHS if width + _NEARLY_ALL < most), most]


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
        certify_any(explorer, findings, rough)  # so that there is a result, should time run out
    design = thinned(explorer, rough)
    if design is None:
        return None
    best = Candidate(with_steps(design, design.steps, FINENESS), rough.bias)
    fit = None
    for precision in (STEERING, FINE):
        fit = settle(explorer, findings, best, precision, FINENESS) or fit
        if fit is None:
            return None
        best = fit.candidate
        if findings.best is None:
            certify_any(explorer, findings, best)
    assert fit is not None
    if least_bias:
        findings.certify_own_bias(best, FINE)
        return None
    return shortest_certified(explorer, findings, fit)
