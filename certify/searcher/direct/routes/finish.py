"""From a settled design to the shortest certificate: thin it, certify it, and spare qubits."""

import math

from certify.searcher.direct.design import MERGES, Design
from certify.searcher.direct.explorer import Explorer, most_cells
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.routes.settle import FIRST_STEPS, LAST_AIM, forecast
from certify.searcher.direct.routes.trim import FINENESS
from certify.searcher.direct.shaping.laps import Fit
from certify.searcher.direct.shaping.thinning import squeeze, thin
from certify.searcher.direct.shaping.tuning import Candidate

_THIN_ABOVE = 100  # with more cells than this, thinning saves more time than it costs
_RESOLUTION = 200  # the steps are found to one part in so many
_MOST_TRIES = 5  # at certifying ever longer protocols
_SHORT = 100  # up to so many steps, many cells can be closed at once
_FEWEST_CELLS = 3  # Spekkens and Rudolph's protocol needs so many
# Up to so many steps, a protocol can keep its rounds on this share of its cells. The longer it is,
# the more cells it uses and the less bias it has to spare.
_LEAST_CELLS_KEPT = ((8, 0), (FIRST_STEPS, 0.3), (_SHORT, 0.6), (math.inf, 0.85))


def certify_any(explorer: Explorer, findings: Findings, candidate: Candidate) -> None:
    """Certify at the bias asked for or, if the least is sought, at the candidate's own."""
    if explorer.request.seeks_least_bias:
        findings.certify_own_bias(candidate)
    else:
        findings.certify(candidate)


def thinned(explorer: Explorer, rough: Candidate) -> Design | None:
    """Without its idle cells, where that saves time, and within the limit on the qubits."""
    design = rough.design
    deadline = explorer.request.deadline
    # A very short protocol leaves cells idle that one more move would need.
    if design.cells.sum() > _THIN_ABOVE and design.steps >= FIRST_STEPS:
        design = thin(design, rough.bias, design.cells.size, deadline) or design
    narrow = squeeze(design, rough.bias, explorer.most_cells, deadline)
    return narrow or thin(design, rough.bias, explorer.most_cells, deadline)


def shortest_certified(explorer: Explorer, findings: Findings, fit: Fit) -> Candidate | None:
    """Certify at the forecast. Go on down while that works, or else up until it does."""

    def certified(steps: int) -> Candidate | None:
        # The fit's own bias may be that of fewer steps, which must not keep these from a try.
        candidate = Candidate(_with_exact_steps(fit, steps), min(fit.candidate.bias, explorer.aim))
        return candidate if findings.certify(candidate) else None

    most = explorer.most_steps
    if findings.best:
        most = min(most, int(findings.best.figures["rounds"]) // 2)
    steps = min(forecast(fit, LAST_AIM * explorer.aim), most)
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


def spare_qubits(explorer: Explorer, findings: Findings, best: Candidate) -> None:
    """Halve the widest frame for as long as the same rounds still do."""
    deadline = explorer.request.deadline
    least_share = next(share for steps, share in _LEAST_CELLS_KEPT if best.design.steps <= steps)
    while findings.best:
        cells = most_cells(int(findings.best.figures["qubits"]) - 1)
        if cells < max(least_share * best.design.cells.sum(), _FEWEST_CELLS):
            return
        narrow = thin if best.design.steps <= _SHORT else squeeze
        design = narrow(best.design, best.bias, cells, deadline)
        if design is None:
            return
        best = Candidate(design, best.bias)
        if not findings.certify(best):
            return
