"""The outcome for one game or certificate, in a form that can cross between processes."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from certify.certificate import Certificate
from certify.certificate.claims import BY_RANK
from certify.errors import CertifyError, Exit
from certify.model import HALF
from certify.model.numbers import text

WORDS = {
    Exit.PROVED: "proved",
    Exit.NO: "failed",
    Exit.UNREADABLE: "unreadable",
    Exit.UNDECIDED: "undecided",
}

TRIVIAL = "trivial protocol"
"""The kind of a certificate with a bias of 1/2 or more, in which a cheat may always win."""

GameKey = tuple[str, int | None]
"""The SHA-256 of a game's file, and the game's block if the file has several."""


@dataclass
class Verdict:
    path: Path | None
    exit: Exit = Exit.PROVED
    block: int | None = None
    reason: str = ""
    """Why the exit is not 0."""
    notes: list[str] = field(default_factory=list)
    claims: Mapping[str, str] = field(default_factory=dict)
    """What the certificate proves. After a failure, that is the evidence."""
    consequences: Sequence[str] = ()
    """What follows from the claims, such as each cheater's own bias."""
    figures: Mapping[str, str] = field(default_factory=dict)
    data: bytes | None = None
    """A new certificate, for the caller to write."""
    written: Path | None = None
    kind: str | None = None
    """What the certificate is, in a word or two."""
    certifies: GameKey | None = None
    """The source game for which this certificate was seen to prove a game or a protocol."""

    @property
    def name(self) -> str:
        return f"{self.path or ''}" + (f", block {self.block}" if self.block else "")

    def record(self, certificate: Certificate, *, new: bool = False) -> "Verdict":
        """Note what the certificate proves. The bytes of a `new` one are kept, to be written."""
        self.claims = certificate.claims
        self.consequences = certificate.consequences
        self.kind = _kind(certificate)
        self.figures = {key: text(value) for key, value in certificate.figures.items()}
        self.data = certificate.data if new else None
        return self

    def fail(self, error: Exception) -> "Verdict":
        """Take the exit code and the reason from the error. One that is not ours is undecided."""
        self.exit = error.exit if isinstance(error, CertifyError) else Exit.UNDECIDED
        self.reason = explain(error).removeprefix(f"{self.name}: ")
        return self

    def as_json(self) -> dict[str, Any]:
        return {
            "file": self.path and str(self.path),
            "block": self.block,
            "verdict": WORDS[self.exit],
            "exit": int(self.exit),
            "reason": self.reason or None,
            "kind": self.kind,
            "claims": dict(self.claims),
            "figures": dict(self.figures),
            "notes": [*self.notes, *self.consequences],
            "certificate": self.written and str(self.written),
        }


def _kind(certificate: Certificate) -> str | None:
    biases = [certificate.figures[kind.bias] for kind in certificate.kinds if kind.bias]
    if any(bias >= HALF for bias in biases):
        return TRIVIAL
    return next((kind.name for kind in BY_RANK if kind.section in certificate.claims), None)


def explain(error: Exception) -> str:
    if isinstance(error, CertifyError):
        return str(error)
    return f"internal error ({type(error).__name__}: {str(error)[:200]}); please report it"


def worst(verdicts: Sequence[Verdict]) -> Exit:
    """The highest exit code. Judging nothing is a failure."""
    return max((verdict.exit for verdict in verdicts), default=Exit.UNREADABLE)


def tally(verdicts: Sequence[Verdict]) -> dict[str, int]:
    """How many verdicts have each exit code, by the code's word and from 0 upwards."""
    counts = Counter(verdict.exit for verdict in verdicts)
    return {word: counts[code] for code, word in WORDS.items()}
