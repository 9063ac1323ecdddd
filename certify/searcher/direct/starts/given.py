"""On a given grid, go straight to the moves that the bias needs.

A solve costs the sixth power of the number of values. So a wide grid is taken in parts, each wider
than the last, for as long as that saves moves.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.forecast import FIRST_STEPS, first_bias, fit_steps, is_hopeless
from certify.searcher.direct.shaping.reshape import with_steps
from certify.searcher.direct.shaping.subgrid import subgrid
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.direct.solver.precision import STEERING

_WIDTHS = (18, 24, 31)  # of the parts of a grid: each costs about five times the last
_NEARLY_ALL = 3  # a part that lacks no more values than this is not worth its own turn
_WORTH_WIDENING = 0.9  # a wider part must cut the steps to this share, to be worth finishing


def parts_of_given_grid(explorer: Explorer, findings: Findings) -> Iterator[Candidate]:
    """For each part that is worth finishing, a design with few blocks and every cell open."""
    whole = explorer.first().design
    first = with_steps(whole, min(FIRST_STEPS, explorer.most_steps))
    start = Candidate(first, first_bias(first.penalty))
    least_cost = math.inf
    most = min(len(whole.grid), explorer.most_values)
    for width in [*(width for width in _WIDTHS if width + _NEARLY_ALL < most), most]:
        design = replace(subgrid(whole, width), repeats=start.design.repeats, odd=start.design.odd)
        fit = fit_steps(explorer, findings, Candidate(design, start.bias), STEERING, fineness=1)
        if fit is None or is_hopeless(explorer, fit.candidate):
            continue
        cost = _cost(explorer, fit.candidate)
        if findings.best and cost > _WORTH_WIDENING * least_cost:
            return
        least_cost = cost
        start = fit.candidate
        findings.secure(start)
        yield start


def _cost(explorer: Explorer, candidate: Candidate) -> float:
    """What to compare candidates by: their steps if they reach the aim, and else their bias.

    One that misses the aim costs more than any that reaches it.
    """
    if candidate.bias <= explorer.aim:
        return candidate.design.steps
    return explorer.most_steps * candidate.bias / explorer.aim
