"""Certify the bias asked for, in the fewest moves that the design allows."""

from dataclasses import replace

from certify.searcher.direct.design import MERGES
from certify.searcher.direct.explorer import GAIN, Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.forecast import (
    FIRST_STEPS,
    LAST_AIM,
    SHORT,
    aimed,
    fit_steps,
    forecast,
)
from certify.searcher.direct.shaping.reshape import FINENESS, as_general, with_steps
from certify.searcher.direct.shaping.tuning import PROBES, Candidate, tune
from certify.searcher.direct.solver.precision import FINE
from certify.searcher.direct.stages.tune_grid import is_too_wide

_RESOLUTION = 200  # the steps are found to one part in so many
_MOST_TRIES = 5  # at certifying ever longer protocols
# A candidate this far above the aim may be tuned down to it: below `FIRST_STEPS`, and from there
# on, where one move fewer leaves the best grid much as it was.
_JUST_MISSES = (1.02, 1.01)
_SWEPT = 30  # up to so many steps, one that all but reaches the aim is worth a sweep


def certify_fewest_moves(explorer: Explorer, findings: Findings, tuned: Candidate) -> None:
    """Certify at the forecast. Go on down while that works, or else up until it does."""
    fineness = 1 if is_too_wide(explorer, tuned.design) else FINENESS
    general = aimed(explorer, replace(tuned, design=as_general(tuned.design, fineness)))
    fit = fit_steps(explorer, findings, general, FINE, fineness)
    if fit is None:
        return

    def is_certified(steps: int) -> bool:
        # The solved design comes first: its better repeats are not yet tried.
        solved = fit.candidate.design
        design = solved if solved.steps == steps else fit.with_steps(steps, fineness)
        if findings.has_matched(explorer.request.bias, design.steps):
            return True
        # The fit's own bias may be that of fewer steps, which must not keep these from a try.
        return findings.certify(Candidate(design, min(fit.candidate.bias, explorer.aim)))

    most = explorer.most_steps
    if findings.best:
        most = min(most, int(findings.best.figures["steps"]))
    steps = min(forecast(fit, LAST_AIM * explorer.aim), most)
    stride = max(1, steps // _RESOLUTION)
    if is_certified(steps):
        # The forecast of a long protocol is already within the resolution.
        while stride == 1 and steps > MERGES + 1 and is_certified(steps - 1):
            steps -= 1
        return
    for doublings in range(_MOST_TRIES):
        if steps >= most:
            return
        steps = min(steps + stride * 2**doublings, most)
        if is_certified(steps):
            return


def drop_moves(explorer: Explorer, findings: Findings) -> None:
    """Take from a short protocol each move that a tuning of its own, or else a sweep, can save."""
    deadline = explorer.request.deadline
    while explorer.move_grid and (best := findings.certified):
        steps = best.design.steps - 1
        if not MERGES < steps < SHORT:
            return
        shorter = replace(best, design=with_steps(best.design, steps, FINENESS))
        trial = tune(shorter, 1, True, deadline)
        if trial.bias > _JUST_MISSES[steps >= FIRST_STEPS] * explorer.aim:
            return
        trial = tune(trial, PROBES, True, deadline)
        if findings.certify(trial):
            continue
        is_near = steps <= _SWEPT and trial.bias < explorer.aim / GAIN**2
        if steps >= FIRST_STEPS and not is_near:
            return  # a sweep would take several times as long as all that went before
        if not findings.certify(explorer.sweep(trial)):
            return
