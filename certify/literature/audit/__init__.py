"""The audit of arXiv:2510.03218v1. Each verdict is worked out in the run, from what is found.

`audit` returns the findings, with the certificates that they point to. `finding.py` has a row and
its verdicts. The other files each judge one part of the paper: `games.py` the printed games,
`protocols.py` the figures derived from them, `every_grid.py` what a lower bound decides,
`theorem.py` Theorem 36, and `comparisons.py` the figures for other protocols.
"""

from certify.literature.audit import comparisons, every_grid, games, protocols, theorem
from certify.literature.audit.finding import Audit, Finding, Standing

__all__ = ["Audit", "Finding", "Standing", "audit"]


def audit() -> Audit:
    result = Audit()
    for part in (games, protocols, every_grid, theorem, comparisons):
        result.findings += part.findings(result)
    return result
