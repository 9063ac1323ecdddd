"""Run the direct search from start to end, and answer with the best result however it ends."""

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import Undecided
from certify.model import HALF
from certify.prover.certificate_writer import make_certificate
from certify.searcher.clock import OutOfTime
from certify.searcher.direct.climb import climb
from certify.searcher.direct.design import MERGES
from certify.searcher.direct.exact import closed_by_merges
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.trim import trim_qubits, trim_rounds
from certify.searcher.request import CutShort, Request


def direct_search(request: Request, trim: bool = True) -> Certificate:
    """The best protocol that is found. Without `trim` it is the first that has the bias.

    Raises `Undecided` if there is none, which is `CutShort` if the search did not run its course.
    """
    explorer = Explorer(request)
    findings = Findings(explorer)
    try:
        _run(explorer, findings, trim)
    except (OutOfTime, KeyboardInterrupt, CutShort) as stop:
        cause = {OutOfTime: "time ran out", KeyboardInterrupt: "interrupted"}.get(type(stop), stop)
        if request.must_finish:
            raise CutShort(f"the search did not finish: {cause}") from None
        if findings.best is None:
            raise CutShort(_nothing_found(request, findings, str(cause))) from None
    if findings.best is None:
        raise Undecided(_nothing_found(request, findings, "the search stopped improving"))
    return findings.best


def _run(explorer: Explorer, findings: Findings, trim: bool) -> None:
    request = explorer.request
    if explorer.most_steps < MERGES or explorer.most_cells < 2:
        cause = "the requirements leave no room for the last two merges"
        raise Undecided(_nothing_found(request, findings, cause))
    if request.bias >= HALF:
        protocol = closed_by_merges(request.penalty, [], request.final)
        findings.best = make_certificate(request.penalty, protocol=protocol, source=request.source)
    elif explorer.most_steps > MERGES:
        reached = climb(explorer, findings, explorer.first())
        if reached and trim:
            trim_qubits(explorer, findings, trim_rounds(explorer, findings, reached))


def _nothing_found(request: Request, findings: Findings, cause: str) -> str:
    nearest = f"; the nearest was {findings.closest}" if findings.closest else ""
    return (
        f"no protocol was found with bias {show(request.bias)}, which does not show that "
        f"there is none: {cause}{nearest}"
    )
