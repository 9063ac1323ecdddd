"""Bring the best design of the rounds allowed to its least bias, in ever more digits."""

from dataclasses import replace

from certify.searcher.direct.design import Design
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.forecast import SHORT, fit_steps
from certify.searcher.direct.shaping.reshape import FINENESS, as_general, with_whole_repeats
from certify.searcher.direct.shaping.thinning import thin
from certify.searcher.direct.shaping.tuning import PROBES, Candidate, tune
from certify.searcher.direct.solver.precision import FINE, POLISHING, Precision
from certify.searcher.direct.stages.tune_grid import sweep_grid

_MANY_PROBES = 30  # at each precision: close to a kink, BFGS needs many short steps
_NARROW = 50  # with more cells, a solve at the last precision takes seconds, and gains little


def certify_least_bias(explorer: Explorer, findings: Findings, best: Candidate) -> None:
    """Tune the candidate at each precision in turn, and certify each result."""
    if not explorer.move_grid:
        if fit := fit_steps(explorer, findings, best, FINE, FINENESS):
            findings.certify_own_bias(fit.candidate, FINE)
        return
    best = replace(best, design=as_general(best.design, FINENESS))
    if best.design.steps <= SHORT:
        best = sweep_grid(explorer, findings, best)
    finer = explorer.with_steps(best, best.design.steps, FINENESS)
    best = _leanest(explorer, min(best, finer, key=lambda candidate: candidate.bias))
    for precision in _precisions(best.design):
        if precision != FINE:
            best = _tuned(explorer, best, precision)
        if not best.solved:
            return
        findings.certify_own_bias(Candidate(with_whole_repeats(best.design), best.bias), precision)


def _precisions(design: Design) -> tuple[Precision, ...]:
    if design.laps > len(design.repeats):
        return POLISHING[:1]  # rounding the repeats loses more than the later precisions would gain
    return POLISHING if design.cells.sum() <= _NARROW else POLISHING[:-1]


def _tuned(explorer: Explorer, candidate: Candidate, precision: Precision) -> Candidate:
    cheap = candidate.design.cells.sum() <= _NARROW and precision != POLISHING[-1]
    probes = _MANY_PROBES if cheap else PROBES
    return tune(candidate, probes, True, explorer.request.deadline, precision)


def _leanest(explorer: Explorer, candidate: Candidate) -> Candidate:
    """The candidate finely tuned, and without its idle cells if that costs no bias."""
    whole = _tuned(explorer, candidate, FINE)
    if not whole.solved:
        return whole
    design = thin(whole.design, whole.bias, explorer.most_cells, explorer.request.deadline)
    if design is None or design.cells.sum() == whole.design.cells.sum():
        return whole
    lean = _tuned(explorer, replace(whole, design=design), FINE)
    return lean if lean.bias < whole.bias * (1 + FINE.tolerance) else whole
