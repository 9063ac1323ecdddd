"""On a standard grid, go straight to the moves that the bias needs.

A grid that is grown spends most of its time on sweeps, to arrive at much the same values every
time. To start from those is several times as fast. It suits all but the shortest and the narrowest
protocols, whose best grids differ from one to the next.
"""

from certify.searcher.direct.design import Design
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.forecast import (
    FEW_STEPS,
    FIRST_STEPS,
    aimed,
    first_bias,
    fit_steps,
    is_hopeless,
)
from certify.searcher.direct.shaping.reshape import as_mirrored, with_steps
from certify.searcher.direct.shaping.standard_grid import MOST_PENALTY, standard_design
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.direct.solver.precision import STEERING

_LEAST_CELLS = 63  # fewer cells are best chosen rung by rung
_LEAST_VALUES = 12  # the fewest that a standard grid has


def on_standard_grid(explorer: Explorer, findings: Findings) -> Candidate | None:
    """A mirrored design with few blocks and every cell open, or None if this grid does not suit."""
    request = explorer.request
    wide_enough = explorer.most_cells >= _LEAST_CELLS and explorer.most_values >= _LEAST_VALUES
    if request.penalty > MOST_PENALTY or explorer.most_steps <= FEW_STEPS or not wide_enough:
        return None
    penalty = float(request.penalty - explorer.lift)

    def regrid(bias: float, steps: int) -> Design:
        return explorer.within_values(standard_design(penalty, bias, steps))

    steps = min(FIRST_STEPS, explorer.most_steps)
    bias = max(first_bias(penalty), explorer.aim)
    start = Candidate(as_mirrored(with_steps(regrid(bias, steps), steps)), bias)
    fit = fit_steps(explorer, findings, start, STEERING, 1, regrid)
    if fit is None or fit.candidate.design.steps <= FEW_STEPS:
        return None
    return None if is_hopeless(explorer, fit.candidate) else aimed(explorer, fit.candidate)
