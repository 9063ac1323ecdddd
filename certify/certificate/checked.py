"""A certificate that has passed the checker."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from os import PathLike
from pathlib import Path
from textwrap import shorten
from typing import Any

from certify import checker
from certify.certificate import claims, display
from certify.certificate.files import LFS_ADVICE, LFS_SIGNATURE, read_limited, write_atomically
from certify.certificate.unmet import unmet
from certify.errors import InputError, Refuted
from certify.model import (
    Counterexample,
    Game,
    LowerBound,
    Obstruction,
    Protocol,
    Quantum,
    Requirements,
    Theorem,
)
from certify.model.analysis import Analysis

_LONGEST_REPR = 700  # enough for a game, its protocol and the compiled protocol

_FORMAT_NAME = b"pentipg-certificate"
_IF_A_GAME = ". This is no certificate; if it is a game, `certify prove` makes one of it"


class Certificate:
    """The bytes of a certificate and what they prove. Making one runs the checker.

    Raises `Refuted` if a claim does not follow and `InputError` if the bytes cannot be read, so
    every instance is true. `name` only goes into those messages.
    """

    def __init__(self, data: bytes, name: str = "") -> None:
        prefix = f"{name}: " if name else ""
        try:
            proved = checker.check(data)
        except checker.Rejected as error:
            raise Refuted(f"{prefix}{error}") from None
        except checker.Unreadable as error:
            if data.startswith(LFS_SIGNATURE):
                raise InputError(f"{prefix}{LFS_ADVICE}") from None
            advice = _IF_A_GAME if data.strip() and _FORMAT_NAME not in data else ""
            raise InputError(f"{prefix}{error}{advice}") from None
        self.data = data
        self.claims: Mapping[str, str] = proved.claims
        """Each section's claim, in words."""
        self.figures: Mapping[str, Fraction | int] = proved.figures
        """The figures that the checker recomputed: `bias`, `rounds`, `epsilon_approx` and so on."""
        self.document: Mapping[str, Any] = proved.document
        self.penalty = Fraction(proved.figures["penalty"])
        self.source: Mapping[str, str] = proved.document.get("source", {})
        """Where the certificate says that it came from. The checker does not vouch for this."""

    @classmethod
    def load(cls, path: str | PathLike[str]) -> "Certificate":
        return cls(read_limited(Path(path)), str(path))

    def save(self, path: str | PathLike[str]) -> None:
        """Write the file atomically."""
        write_atomically(path, self.data)

    def __repr__(self) -> str:
        sentences = "; ".join(self.claims.values())
        return f"<Certificate: {shorten(sentences, _LONGEST_REPR, placeholder=' …')}>"

    @property
    def kinds(self) -> list[claims.ClaimKind]:
        """The description of each of its claims."""
        return claims.held(self.claims)

    @property
    def consequences(self) -> list[str]:
        """Sentences that follow from the claims, such as each cheater's own bias."""
        return [
            sentence
            for kind in self.kinds
            if kind.consequences
            for sentence in kind.consequences(
                self.document[kind.section], self.penalty, self.figures
            )
        ]

    def unmet(self, wanted: Requirements, change: Fraction | None = None) -> list[str]:
        """One sentence for each limit that the checker's figures do not meet.

        `change` is how far the weights are from the game file's, as computed from that file. Where
        it is not known, `max_change` is not met.
        """
        return unmet(wanted, self.kinds, self.figures, change)

    def summary(self) -> list[tuple[str, str]]:
        """The main figures and then each claim, as pairs of a heading and its text."""
        proved = [("Proved", claim) for claim in self.claims.values()]
        follows = [("So", sentence) for sentence in self.consequences]
        return [*display.named_figures(self.figures), *proved, *follows]

    def _repr_html_(self) -> str:
        return display.html_table(self.summary())

    @cached_property
    def game(self) -> Game | None:
        section = self.document.get("game")
        return claims.game.read(section, self.penalty) if section else None

    @cached_property
    def theorem(self) -> Theorem | None:
        section = self.document.get("theorem")
        return claims.theorem.read(section) if section else None

    @cached_property
    def protocol(self) -> Protocol | None:
        section = self.document.get("protocol")
        return claims.protocol.read(section, self.penalty) if section else None

    @cached_property
    def counterexample(self) -> Counterexample | None:
        section = self.document.get("counterexample")
        return claims.counterexample.read(section) if section else None

    @cached_property
    def obstruction(self) -> Obstruction | None:
        section = self.document.get("obstruction")
        return claims.obstruction.read(section) if section else None

    @cached_property
    def lower_bound(self) -> LowerBound | None:
        section = self.document.get("lower_bound")
        return claims.lower_bound.read(section) if section else None

    @cached_property
    def quantum(self) -> Quantum | None:
        section = self.document.get("quantum")
        return claims.quantum.read(section) if section else None

    @cached_property
    def analysis(self) -> Analysis | None:
        section = self.document.get("analysis")
        return claims.analysis.read(section, self.penalty) if section else None
