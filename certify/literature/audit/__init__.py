"""The audit of arXiv:2510.03218v1. Each verdict is worked out in the run, from what is found.

`audit` returns the findings, with the certificates that they point to. `finding.py` has a row and
its verdicts. The other files each judge one part of the paper: `games.py` the printed games,
`protocols.py` the figures derived from them, `every_grid.py` what a lower bound decides,
`theorem.py` Theorem 36, and `comparisons.py` the figures for other protocols.
"""

from collections.abc import Callable

from certify.literature.audit.finding import Audit, Finding, Standing

__all__ = ["Audit", "Finding", "Standing", "audit"]


def audit(progress: Callable[[Finding], None] = lambda finding: None) -> Audit:
    """Every finding, with its evidence. `progress` is given each as soon as it is made."""
    # These load the search and scipy, which code that only shows a `Finding` should not wait for.
    from certify.literature.audit import comparisons, every_grid, games, protocols, theorem

    result = Audit()
    for part in (games, protocols, every_grid, theorem, comparisons):
        for finding in part.findings(result):
            result.findings.append(finding)
            progress(finding)
    return result
