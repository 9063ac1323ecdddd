"""The two answers of `prove`."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from certify.certificate.checked import Certificate
from certify.errors import Refuted


@dataclass(frozen=True)
class Proof:
    """Yes: a certificate that meets every requirement."""

    certificate: Certificate
    change: Fraction
    """How far the weights moved, as a share of their ℓ₁ norm."""
    notes: tuple[str, ...]
    """What was inferred, changed or left out, in words."""


class NotProved(Refuted):
    """No. `evidence` certifies a counterexample or an obstruction, where there is one."""

    def __init__(
        self, reason: str, notes: Iterable[str] = (), evidence: Certificate | None = None
    ) -> None:
        super().__init__(reason)
        self.notes = tuple(notes)
        self.evidence = evidence
