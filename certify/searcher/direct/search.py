"""Run the direct search from start to end, and answer with the best result however it ends."""

from collections.abc import Callable
from dataclasses import dataclass

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import Undecided
from certify.model import HALF, Requirements
from certify.searcher.budget import Budget, most_cells
from certify.searcher.clock import OutOfTime
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.pipeline import best_protocol
from certify.searcher.direct.rounding import closed_by_merges
from certify.searcher.request import CutShort, Interrupted, Request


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


def direct_search(
    request: Request, pipeline: Callable[[Explorer, Findings], None] = best_protocol
) -> Outcome:
    """Seek the protocol, by one of the two functions of `pipeline`."""
    explorer = Explorer(request)
    findings = Findings(explorer)
    try:
        if request.bias >= HALF:
            merges = closed_by_merges(request.penalty, [], request.final_point(request.bias))
            findings.offer(request.certificate_of(merges))
        else:
            pipeline(explorer, findings)
    except OutOfTime:
        return _stopped(findings, request, CutShort("time ran out"))
    except KeyboardInterrupt:
        return _stopped(findings, request, Interrupted("it was interrupted"))
    except CutShort as loss:
        return _stopped(findings, request, loss)
    if findings.best is None:
        no_room = "the requirements leave the search no room"
        cause = "the search stopped improving" if explorer.has_room else no_room
        return _stopped(findings, request, Undecided(cause))
    return Outcome(findings.best)


def _stopped(findings: Findings, request: Request, cause: Undecided) -> Outcome:
    """The outcome of a search that ended for this cause, in words that claim no more than that."""
    if findings.best:
        return Outcome(findings.best, type(cause)(f"the search did not finish: {cause}"))
    goal = "a bias below 1/2" if request.seeks_least_bias else f"bias {show(request.bias)}"
    nearest = f"; the nearest was {findings.closest}" if findings.closest else ""
    budget = Budget.of(request.requirements)
    if findings.closest and findings.closest.design.cells.sum() > budget.cells:
        nearest += f", but {_limit_on_cells(request.requirements)} allows only {budget.cells} cells"
    message = (
        f"no protocol was found with {goal}, which does not show that there is none: "
        f"{cause}{nearest}"
    )
    return Outcome(None, type(cause)(message))


def _limit_on_cells(wanted: Requirements) -> str:
    """The stricter of the two limits on qubits."""
    if Budget.of(wanted).cells == most_cells(wanted.max_qubits):
        return f"max_qubits = {wanted.max_qubits}"
    return f"max_register_qubits = {wanted.max_register_qubits}"
