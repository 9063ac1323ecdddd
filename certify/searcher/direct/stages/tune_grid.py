"""Give a design more blocks, and move its grid to where the bias is least."""

from dataclasses import replace

from certify.searcher.direct.design import Design, all_cells
from certify.searcher.direct.explorer import GAIN, Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.forecast import FIRST_STEPS, SHORT, with_fitted_steps
from certify.searcher.direct.shaping.reshape import FINENESS, with_one_more_above, with_steps
from certify.searcher.direct.shaping.tuning import PROBES, Candidate, tune
from certify.searcher.request import CANDIDATES

_CRAMPED = 0.95  # a design with this share of the cells allowed would have used more
_WIDE = 400  # with more cells, tuning would take far longer than all the rest


def tune_grid(explorer: Explorer, findings: Findings, current: Candidate) -> Candidate:
    """The candidate with a tuned grid, and with the steps that it then needs."""
    design = current.design
    is_tuned_already = not design.mirrored and design.steps < FIRST_STEPS
    if is_tuned_already or is_too_wide(explorer, design):
        return current
    if explorer.request.candidates > CANDIDATES:
        current = sweep_grid(explorer, findings, current)
    elif design.cells.sum() > _CRAMPED * explorer.most_cells:
        current = _with_cells_chosen_again(explorer, findings, current)
    finer = with_steps(current.design, current.design.steps, FINENESS)
    current = with_fitted_steps(explorer, findings, replace(current, design=finer), FINENESS)
    tuned = tune(current, PROBES, explorer.move_grid, explorer.request.deadline)
    if tuned.bias < current.bias:
        current = with_fitted_steps(explorer, findings, tuned, FINENESS)
    has_room = explorer.move_grid and len(current.design.grid) < explorer.most_values
    if has_room and FIRST_STEPS <= current.design.steps <= SHORT:
        return _with_one_more_value(explorer, current)
    return current


def is_too_wide(explorer: Explorer, design: Design) -> bool:
    """Whether the design is left as it is, unless more effort was asked for."""
    is_slow = explorer.move_grid and design.cells.sum() > _WIDE
    return bool(is_slow and explorer.request.candidates <= CANDIDATES)


def sweep_grid(explorer: Explorer, findings: Findings, current: Candidate) -> Candidate:
    """Try other grids for as long as that gains anything."""
    current = explorer.sweeps(current, GAIN)
    findings.note(current)
    return current


def _with_cells_chosen_again(
    explorer: Explorer, findings: Findings, current: Candidate
) -> Candidate:
    """The cells were chosen for the standard grid. A tuned grid does better with others."""
    tuned = tune(current, PROBES, explorer.move_grid, explorer.request.deadline)
    if not tuned.solved:
        return current
    reopened = replace(tuned.design, cells=all_cells(tuned.design.grid))
    again = explorer.thinned(replace(tuned, design=reopened), explorer.most_cells)
    findings.note(again)
    return min(tuned, again, key=lambda found: found.bias)


def _with_one_more_value(explorer: Explorer, current: Candidate) -> Candidate:
    """With one more grid value, if that helps. A short protocol can afford the time."""
    wider = Candidate(with_one_more_above(current.design), current.bias)
    return min(current, explorer.thinned(wider, explorer.most_cells), key=lambda found: found.bias)
