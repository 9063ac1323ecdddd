"""Run the direct search from start to end, and answer with the best result however it ends."""

from dataclasses import dataclass

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import Undecided
from certify.model import HALF
from certify.searcher.clock import OutOfTime
from certify.searcher.direct.design import MERGES
from certify.searcher.direct.explorer import Explorer, most_cells
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.rounding import closed_by_merges
from certify.searcher.direct.routes.climb import climb
from certify.searcher.direct.routes.leap import leap
from certify.searcher.direct.routes.polish import polish
from certify.searcher.direct.routes.resume import resume
from certify.searcher.direct.routes.trim import trim_qubits, trim_rounds
from certify.searcher.direct.routes.vault import vault
from certify.searcher.request import CutShort, Interrupted, Request

_START_POINTS = 2


@dataclass(frozen=True)
class Outcome:
    """How a search ended. It has a result, a failure, or both if it was cut short."""

    best: Certificate | None
    failure: Undecided | None = None

    @property
    def cut_short(self) -> bool:
        return isinstance(self.failure, CutShort)

    def certificate(self, must_finish: bool = False) -> Certificate:
        """The result. Raises the failure if there is none, or if the search had to finish."""
        if self.failure and (self.best is None or must_finish):
            raise self.failure
        assert self.best is not None
        return self.best


def direct_search(request: Request, trim: bool = True) -> Outcome:
    """Seek the protocol. Without `trim`, the first one that has the bias will do."""
    explorer = Explorer(request)
    findings = Findings(explorer)
    if explorer.most_steps < MERGES or explorer.most_cells < _START_POINTS:
        cause = "the requirements leave no room for the last two merges"
        return _stopped(findings, request, Undecided(cause))
    try:
        _run(explorer, findings, trim)
    except OutOfTime:
        return _stopped(findings, request, CutShort("time ran out"))
    except KeyboardInterrupt:
        return _stopped(findings, request, Interrupted("it was interrupted"))
    except CutShort as loss:
        return _stopped(findings, request, loss)
    if findings.best is None:
        return _stopped(findings, request, Undecided("the search stopped improving"))
    return Outcome(findings.best)


def _run(explorer: Explorer, findings: Findings, trim: bool) -> None:
    request = explorer.request
    if request.bias >= HALF:
        merges = closed_by_merges(request.penalty, [], request.final_point(request.bias))
        findings.offer(request.certificate_of(merges))
        return
    if explorer.most_steps == MERGES:
        return
    if request.grid is not None and not request.frontier:
        leap(explorer, findings)
        return
    if request.start is None:
        if trim and vault(explorer, findings):
            return
        reached = climb(explorer, findings, explorer.first())
    else:
        reached = resume(explorer, findings, request.start)
    if request.seeks_least_bias:
        polish(explorer, findings)
    elif reached and trim:
        trim_qubits(explorer, findings, trim_rounds(explorer, findings, reached))


def _stopped(findings: Findings, request: Request, cause: Undecided) -> Outcome:
    """The outcome of a search that ended for this cause, in words that claim no more than that."""
    if findings.best:
        return Outcome(findings.best, type(cause)(f"the search did not finish: {cause}"))
    goal = "a bias below 1/2" if request.seeks_least_bias else f"bias {show(request.bias)}"
    nearest = f"; the nearest was {findings.closest}" if findings.closest else ""
    qubits = request.requirements.max_qubits
    if findings.closest and findings.closest.design.cells.sum() > most_cells(qubits):
        nearest += f", but max_qubits = {qubits} allows only {most_cells(qubits)} cells"
    message = (
        f"no protocol was found with {goal}, which does not show that there is none: "
        f"{cause}{nearest}"
    )
    return Outcome(None, type(cause)(message))
