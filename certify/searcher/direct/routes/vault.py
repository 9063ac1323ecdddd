"""Skip the climb: settle on a standard grid, and tune that only at the rounds that are needed.

The climb spends most of its time on sweeps, to arrive at much the same grid every time. Starting
from that grid is several times as fast. It suits all but the shortest protocols, whose best grids
differ from one to the next and which the climb finds in seconds.
"""

from dataclasses import replace
from functools import partial

from certify.searcher.direct.design import all_cells
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.routes.finish import (
    certify_any,
    shortest_certified,
    spare_qubits,
    thinned,
)
from certify.searcher.direct.routes.polish import polish
from certify.searcher.direct.routes.settle import FIRST_STEPS, first_bias, is_hopeless, settle
from certify.searcher.direct.routes.trim import FINENESS
from certify.searcher.direct.shaping.reshape import (
    aimed_at,
    as_general,
    as_mirrored,
    with_one_more_above,
    with_steps,
    without_idle_values,
)
from certify.searcher.direct.shaping.standard_grid import MOST_PENALTY, standard_design
from certify.searcher.direct.shaping.tuning import PROBES, Candidate, tune
from certify.searcher.direct.solver.precision import FINE, STEERING
from certify.searcher.request import CANDIDATES

_LEAST_STEPS = 9  # shorter protocols are left to the climb
_SMALL_PENALTY = 2  # above this penalty, the grids of short protocols are unlike the standard one
_LEAST_STEPS_ABOVE_IT = 40
_LEAST_CELLS = 63  # and so are narrower ones, whose few cells are best chosen rung by rung
_MOST_SPELLS = 4  # of tuning, or of sweeping
_GAIN = 0.996  # a spell that lowers the bias to this share is followed by another
_CRAMPED = 0.95  # a design with this share of the cells allowed would have used more
_RECHOICES = 2  # of its cells. A third gains nothing
_WIDE = 400  # with more cells, tuning or sparing qubits would take far longer than all the rest
_SHORT = 60  # up to so many steps, one step fewer is worth a tuning of its own
_SWEPT = 30  # and up to so many a sweep, if it all but reaches the aim
_JUST_MISSES = 1.02  # a candidate this far above the aim may be tuned down to it


def vault(explorer: Explorer, findings: Findings) -> bool:
    """Whether this route found a protocol, which is then in `findings`. If not, climb."""
    rough = _on_standard_grid(explorer, findings)
    if rough is None:
        return False
    request = explorer.request
    design = thinned(explorer, rough)
    if design is None:
        return False
    lean = _settled(explorer, findings, replace(rough, design=without_idle_values(design)), 1)
    if lean.design.steps > _SHORT:
        certify_any(explorer, findings, lean)  # so that there is a result, should time run out
    refine = lean.design.cells.sum() <= _WIDE or request.candidates > CANDIDATES
    best = _refined(explorer, findings, lean) if refine else lean
    fineness = FINENESS if refine else 1
    best = replace(best, design=as_general(best.design, fineness))
    if request.seeks_least_bias:
        short = best.design.steps <= _SHORT
        findings.closest = _swept(explorer, findings, best) if short else best
        polish(explorer, findings)
        return findings.best is not None
    fit = settle(explorer, findings, _aimed(explorer, best), FINE, fineness)
    shortest = shortest_certified(explorer, findings, fit) if fit else None
    if shortest and refine:
        spare_qubits(explorer, findings, _with_fewer_steps(explorer, findings, shortest))
    return findings.best is not None


def _refined(explorer: Explorer, findings: Findings, lean: Candidate) -> Candidate:
    """With better cells, more blocks and a tuned grid."""
    if explorer.request.candidates > CANDIDATES:
        lean = _swept(explorer, findings, lean)
    elif lean.design.cells.sum() > _CRAMPED * explorer.most_cells:
        lean = _with_cells_chosen_again(explorer, findings, lean)
    fine = replace(lean, design=with_steps(lean.design, lean.design.steps, FINENESS))
    best = _tuned(explorer, findings, _settled(explorer, findings, fine, FINENESS))
    return _widened(explorer, best) if FIRST_STEPS <= best.design.steps <= _SHORT else best


def _on_standard_grid(explorer: Explorer, findings: Findings) -> Candidate | None:
    """A settled design with few blocks and every cell open, if this route suits the request."""
    request = explorer.request
    suits = request.penalty <= MOST_PENALTY and explorer.most_cells >= _LEAST_CELLS
    least_steps = _LEAST_STEPS if request.penalty <= _SMALL_PENALTY else _LEAST_STEPS_ABOVE_IT
    if not suits or request.frontier or explorer.most_steps < least_steps:
        return None
    penalty = float(request.penalty - explorer.lift)
    regrid = partial(standard_design, penalty)
    steps = min(FIRST_STEPS, explorer.most_steps)
    bias = max(first_bias(penalty), explorer.aim)
    start = Candidate(as_mirrored(with_steps(regrid(bias, steps), steps)), bias)
    fit = settle(explorer, findings, start, STEERING, 1, regrid)
    if fit is None or fit.candidate.design.steps < least_steps:
        return None
    return None if is_hopeless(explorer, fit.candidate) else _aimed(explorer, fit.candidate)


def _aimed(explorer: Explorer, candidate: Candidate) -> Candidate:
    """With its pivot left of the β at which it will be solved."""
    bias = candidate.bias if explorer.request.seeks_least_bias else explorer.aim
    return replace(candidate, design=aimed_at(candidate.design, bias, STEERING))


def _settled(
    explorer: Explorer, findings: Findings, candidate: Candidate, fineness: int
) -> Candidate:
    fit = settle(explorer, findings, _aimed(explorer, candidate), STEERING, fineness)
    return replace(fit.candidate, curvature=candidate.curvature) if fit else candidate


def _swept(explorer: Explorer, findings: Findings, current: Candidate) -> Candidate:
    """Try other grids for as long as that pays."""
    for _ in range(_MOST_SPELLS):
        before = current
        current = explorer.sweep(before)
        findings.note(current)
        if current.bias > _GAIN * before.bias:
            break
    return current


def _with_cells_chosen_again(
    explorer: Explorer, findings: Findings, current: Candidate
) -> Candidate:
    """The cells were chosen for the standard grid. A tuned grid does better with others."""
    for _ in range(_RECHOICES):
        current = tune(current, PROBES, True, explorer.request.deadline)
        reopened = replace(current.design, cells=all_cells(current.design.grid))
        again = explorer.thinned(replace(current, design=reopened), explorer.most_cells)
        if again.bias >= current.bias:
            break
        current = again
        findings.note(current)
    return current


def _widened(explorer: Explorer, current: Candidate) -> Candidate:
    """With one more grid value, if that helps. A short protocol can afford the time."""
    wider = Candidate(with_one_more_above(current.design), current.bias)
    return min(current, explorer.thinned(wider, explorer.most_cells), key=lambda found: found.bias)


def _tuned(explorer: Explorer, findings: Findings, current: Candidate) -> Candidate:
    """Tune the grid and settle the steps, in turn, for as long as that pays."""
    for _ in range(_MOST_SPELLS):
        before = current
        tuned = tune(before, PROBES, True, explorer.request.deadline)
        if tuned.bias >= before.bias:
            break
        current = _settled(explorer, findings, tuned, FINENESS)
        if tuned.bias > _GAIN * before.bias:
            break
    return current


def _with_fewer_steps(explorer: Explorer, findings: Findings, best: Candidate) -> Candidate:
    """A short protocol, less each step that a tuning of its own, or else a sweep, can save."""
    deadline = explorer.request.deadline
    while best.design.steps <= _SHORT:
        design = with_steps(best.design, best.design.steps - 1, FINENESS)
        trial = tune(replace(best, design=design), 1, True, deadline)
        if trial.bias > _JUST_MISSES * explorer.aim:
            break
        trial = tune(trial, PROBES, True, deadline)
        if not findings.certify(trial):
            near = design.steps <= _SWEPT and trial.bias < explorer.aim / _GAIN**2
            if design.steps >= FIRST_STEPS and not near:
                break  # a sweep would take several times as long as all that went before
            trial = explorer.sweep(trial)
            if not findings.certify(trial):
                break
        best = trial
    return best
