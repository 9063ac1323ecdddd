"""The audit of arXiv:2510.03218v1. Each verdict is worked out in the run, from what is found."""

from certify.literature.audit import comparisons, games, protocols, theorem
from certify.literature.audit.finding import Audit, Finding, Standing

__all__ = ["Audit", "Finding", "Standing", "audit"]


def audit() -> Audit:
    result = Audit()
    for part in (games, protocols, theorem, comparisons):
        result.findings += part.findings(result)
    return result
