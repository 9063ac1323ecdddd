"""What a search is asked for, and how it tells of its progress."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction

from certify.certificate import Certificate
from certify.errors import Undecided
from certify.model import HALF, Requirements
from certify.searcher.clock import Deadline


class CutShort(Undecided):
    """Ctrl-C, the time limit or a lost worker ended a search before it had run its course.

    A plain `Undecided` from a search means that it ran to its end and found nothing, which the
    same call would repeat. This one says nothing even about the search.
    """


@dataclass(frozen=True)
class Progress:
    """One step of a search. Only `certificate` is proved; the message may hold float estimates."""

    message: str
    certificate: Certificate | None = None


@dataclass(frozen=True)
class Request:
    penalty: Fraction
    bias: Fraction
    grid: tuple[Fraction, ...] | None
    """Rising, with Λ, Λ+1 and the final coordinate."""
    requirements: Requirements
    seed: int
    candidates: int
    deadline: Deadline
    executor: Executor | None
    report: Callable[[Progress], None]
    source: dict[str, str]
    frontier: bool = False
    must_finish: bool = False
    """Whether a search that is cut short raises `CutShort` even if it has a result."""

    @property
    def final(self) -> Fraction:
        return self.penalty + HALF + self.bias
