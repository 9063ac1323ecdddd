"""What a search is asked for, how it tells of its progress, and how it can be stopped."""

from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction

from certify.certificate import Certificate
from certify.errors import Undecided
from certify.model import HALF, Game, Point, Protocol, Requirements
from certify.prover.certificate_writer import make_certificate
from certify.searcher.clock import Deadline

CANDIDATES = 8
"""Variations in a sweep, by default: the three that most often help, and five random ones."""
LEAST_BIAS = Fraction(0)
"""No protocol has this bias. To ask for it is to ask for the least that the rounds allow."""


class CutShort(Undecided):
    """Ctrl-C, the time limit or a lost worker ended a search before it had run its course.

    A plain `Undecided` from a search means that it ran to its end and found nothing, which the
    same call would repeat. This one says nothing even about the search.
    """


class Interrupted(CutShort):
    """It was Ctrl-C that ended the search."""


class NotCompiled(Undecided):
    """The search found a `certificate`, but its quantum protocol could not be added."""

    def __init__(self, reason: str, certificate: Certificate) -> None:
        super().__init__(reason)
        self.certificate = certificate


@dataclass(frozen=True)
class Progress:
    """One step of a search. Only `certificate` is proved; the message may hold float estimates."""

    message: str
    certificate: Certificate | None = None


def silent(step: Progress) -> None:
    """A report that goes nowhere."""


@dataclass(frozen=True)
class Request:
    penalty: Fraction
    bias: Fraction
    requirements: Requirements
    """On the rounds, the messages and the qubits; the profile method also reads the others."""
    deadline: Deadline
    source: Mapping[str, str]
    report: Callable[[Progress], None] = silent
    grid: tuple[Fraction, ...] | None = None
    """The values that may be used, if they are given. They rise, and include Λ and Λ+1."""
    start: Protocol | None = None
    """A protocol to start from, for this penalty or a smaller one."""
    game: Game | None = None
    """A game that every certificate holds beside its protocol."""
    lean: Fraction = Fraction(0)
    """On a given grid, the final x less the final y. `bias` is that of the greater of the two."""
    seed: int = 0
    candidates: int = 1
    executor: Executor | None = None
    frontier: bool = False
    """Whether to certify the protocols of greater bias that are met on the way."""

    @property
    def final(self) -> Fraction:
        return self.penalty + HALF + self.bias

    def final_point(self, bias: Fraction) -> Point:
        """Where the search ends a protocol of this bias."""
        greater = self.penalty + HALF + bias
        return greater, greater - abs(self.lean)

    @property
    def seeks_least_bias(self) -> bool:
        return self.bias == LEAST_BIAS

    def certificate_of(self, protocol: Protocol) -> Certificate:
        """Raises `Refuted` if the protocol does not pass the checker.

        The search always makes x the greater final coordinate, so the players may have to swap.
        """
        if self.lean < 0:
            protocol = protocol.transpose()
        return make_certificate(self.penalty, game=self.game, protocol=protocol, source=self.source)
