"""Close the cells that a design does not need, and those that the qubits do not allow."""

from dataclasses import replace

from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.forecast import FIRST_STEPS, SHORT, with_fitted_steps
from certify.searcher.direct.shaping.reshape import FINENESS, with_steps, without_idle_values
from certify.searcher.direct.shaping.thinning import squeeze, thin
from certify.searcher.direct.shaping.tuning import Candidate

_THIN_ABOVE = 100  # with more cells than this, thinning saves more time than it costs


def close_cells(explorer: Explorer, findings: Findings, rough: Candidate) -> Candidate | None:
    """The candidate on fewer cells, with the steps that it then needs. None if it does not fit."""
    design = rough.design
    deadline = explorer.request.deadline
    # A very short protocol leaves cells idle that one more move would need.
    if design.cells.sum() > _THIN_ABOVE and design.steps >= FIRST_STEPS:
        design = thin(design, rough.bias, design.cells.size, deadline) or design
    narrow = squeeze(design, rough.bias, explorer.most_cells, deadline)
    narrow = narrow or thin(design, rough.bias, explorer.most_cells, deadline)
    if narrow is None:
        return None
    if explorer.move_grid:
        narrow = without_idle_values(narrow)
        fineness = 1  # more blocks come with the tuning
    else:
        narrow = with_steps(narrow, narrow.steps, FINENESS)
        fineness = FINENESS
    lean = with_fitted_steps(explorer, findings, replace(rough, design=narrow), fineness)
    if lean.design.steps > SHORT or not explorer.move_grid:
        findings.secure(lean)
    return lean
