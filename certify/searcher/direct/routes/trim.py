"""Once the bias is reached, trim the rounds back, and then the qubits."""

from certify.searcher.direct.design import MERGES
from certify.searcher.direct.explorer import Explorer, most_cells
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.shaping.tuning import Candidate

FINENESS = 2
"""The last protocols have twice the usual blocks, which saves about a tenth of the rounds."""
_RESOLUTION = 100  # the steps are found to one part in so many
_SWEEPS = 3  # in all, for the counts of steps that just fail
_JUST_FAILS = 1.03  # a sweep seldom lowers the bias by more than this factor
_LEAST_CELLS_KEPT = 0.6  # a design that loses more of its cells does not keep its bias


def trim_rounds(explorer: Explorer, findings: Findings, best: Candidate) -> Candidate:
    """The certified candidate of the fewest steps, starting from one that is certified.

    It is Newton's method on the steps, with bisection where that would repeat a failure.
    """
    explorer.learn_aim(best)
    steps = best.design.steps
    failed = MERGES
    sweeps = _SWEEPS
    while steps - failed > max(1, failed // _RESOLUTION):
        needed = explorer.steps_needed(best)
        fewer = needed if needed > failed else (failed + steps) // 2
        fewer = min(fewer, steps - max(1, steps // _RESOLUTION))
        trial = explorer.with_steps(best, fewer, FINENESS)
        certified = findings.certify(trial)
        while not certified and sweeps and trial.bias < _JUST_FAILS * explorer.aim:
            swept = explorer.sweep(trial)
            if swept is trial:
                sweeps = 0
            else:
                sweeps -= 1
                trial = swept
                certified = findings.certify(trial)
        if certified:
            best = trial
            steps = fewer
        else:
            findings.note(trial)
            failed = fewer
    return best


def trim_qubits(explorer: Explorer, findings: Findings, best: Candidate) -> None:
    """Halve the widest frame for as long as the same rounds still do."""
    while findings.best:
        cells = most_cells(int(findings.best.figures["qubits"]) - 1)
        if cells < _LEAST_CELLS_KEPT * best.design.cells.sum():
            return
        best = explorer.thinned(best, cells)
        if not findings.certify(best):
            return
