"""Halve the widest frame of the best protocol, for as long as the same moves still do."""

import math

from certify.searcher.budget import most_cells
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.forecast import FEW_STEPS, FIRST_STEPS, SHORT
from certify.searcher.direct.shaping.thinning import squeeze, thin
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.direct.stages.tune_grid import is_too_wide

# Up to so many steps, a protocol can keep its moves on this share of its cells. The longer it is,
# the more cells it uses and the less bias it has to spare.
_LEAST_CELLS_KEPT = ((FEW_STEPS, 0), (FIRST_STEPS, 0.3), (SHORT, 0.7), (math.inf, 0.85))


def drop_qubits(explorer: Explorer, findings: Findings) -> None:
    """Close the cells that one qubit fewer in each register would not hold, and certify again."""
    deadline = explorer.request.deadline
    while findings.best and (best := findings.certified):
        design = best.design
        cells = most_cells(int(findings.best.figures["qubits"]) - 1)
        least_share = next(share for steps, share in _LEAST_CELLS_KEPT if design.steps <= steps)
        if cells < least_share * design.cells.sum() or is_too_wide(explorer, design):
            return
        close = thin if design.steps <= SHORT else squeeze
        if narrow := close(design, best.bias, cells, deadline):
            findings.certify(Candidate(narrow, best.bias))
        if findings.certified is best:
            return
