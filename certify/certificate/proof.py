"""The two answers of `prove` and `analyse`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from os import PathLike

from certify.certificate.checked import Certificate
from certify.certificate.display import html_table
from certify.errors import Refuted
from certify.model import Game, Protocol
from certify.model.analysis import Analysis


@dataclass(frozen=True)
class Proof:
    """Yes: a certificate that meets every requirement."""

    certificate: Certificate
    change: Fraction
    """How far the weights moved, as a share of their ℓ₁ norm."""
    notes: tuple[str, ...]
    """What was inferred, changed or left out, in words."""

    @property
    def figures(self) -> Mapping[str, Fraction | int]:
        """The figures that the checker recomputed for the certificate."""
        return self.certificate.figures

    @property
    def claims(self) -> Mapping[str, str]:
        """Each claim of the certificate, in words."""
        return self.certificate.claims

    @property
    def game(self) -> Game | None:
        """The certified game, with its weights as repaired."""
        return self.certificate.game

    @property
    def protocol(self) -> Protocol | None:
        """The certified time-dependent game."""
        return self.certificate.protocol

    @property
    def analysis(self) -> Analysis | None:
        """The enclosures and the attacks, for an analysed quantum protocol."""
        return self.certificate.analysis

    def save(self, path: str | PathLike[str]) -> None:
        """Write the certificate atomically."""
        self.certificate.save(path)

    def __repr__(self) -> str:
        if "analysis" in self.claims:
            return f"<Proof: {self.certificate!r}>"
        return f"<Proof: weights moved by {float(self.change):.3%}, {self.certificate!r}>"

    def _repr_html_(self) -> str:
        notes = [("Note", note) for note in self.notes]
        return html_table([*self.certificate.summary(), *notes])


class NotProved(Refuted):
    """No. `evidence` certifies a counterexample or an obstruction, where there is one."""

    def __init__(
        self, reason: str, notes: Iterable[str] = (), evidence: Certificate | None = None
    ) -> None:
        super().__init__(reason)
        self.notes = tuple(notes)
        self.evidence = evidence
