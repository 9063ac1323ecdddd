"""Which step of the direct search runs when.

Each step takes an `Explorer`, which makes designs in floats, and `Findings`, which certifies them
and keeps the best. So the search has its answer so far at every moment.
"""

from collections.abc import Iterator

from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.direct.stages.close_cells import close_cells
from certify.searcher.direct.stages.fewest_moves import certify_fewest_moves, drop_moves
from certify.searcher.direct.stages.fewest_qubits import drop_qubits
from certify.searcher.direct.stages.least_bias import certify_least_bias
from certify.searcher.direct.stages.tune_grid import tune_grid
from certify.searcher.direct.starts.given import parts_of_given_grid
from certify.searcher.direct.starts.grown import grow_grid
from certify.searcher.direct.starts.standard import on_standard_grid
from certify.searcher.direct.starts.stored import offer_stored
from certify.searcher.direct.starts.textbook import FEW_MESSAGES, offer_textbook


def best_protocol(explorer: Explorer, findings: Findings) -> None:
    """Leave in `findings` the fewest rounds for the bias, or the least bias for the rounds."""
    stored = offer_stored(explorer, findings)
    offer_textbook(explorer, findings, FEW_MESSAGES)
    for candidate in _candidates(explorer, findings, stored):
        if explorer.request.seeks_least_bias:
            certify_least_bias(explorer, findings, candidate)
        else:
            certify_fewest_moves(explorer, findings, candidate)
    if not explorer.request.seeks_least_bias:
        drop_moves(explorer, findings)
        drop_qubits(explorer, findings)
    offer_textbook(explorer, findings)


def _candidates(
    explorer: Explorer, findings: Findings, stored: Candidate | None
) -> Iterator[Candidate]:
    """Designs within the budget, with a tuned grid and about the right number of moves."""
    request = explorer.request
    if not explorer.has_room:
        return
    if request.grid is not None and not request.frontier:
        for rough in parts_of_given_grid(explorer, findings):
            if lean := close_cells(explorer, findings, rough):
                yield lean
        return
    rough_start = None if stored or request.frontier else on_standard_grid(explorer, findings)
    if rough_start and (lean := close_cells(explorer, findings, rough_start)):
        yield tune_grid(explorer, findings, lean)
        if findings.certified:
            return
    if grown := grow_grid(explorer, findings, stored or explorer.first()):
        yield tune_grid(explorer, findings, grown)


def any_protocol(explorer: Explorer, findings: Findings) -> None:
    """Leave in `findings` the first protocol of the bias that a growing grid reaches."""
    grow_grid(explorer, findings, explorer.first())
