"""What one certificate, or one short argument, says of fair quantum protocols."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from certify.certificate import Certificate
from certify.model import HALF

FEWEST_QUBITS = 3
"""Each player needs two verdicts, and a message of one level carries nothing."""


class Basis(StrEnum):
    """What a fact rests on. Of two that settle a question, the earlier is preferred."""

    COMPILED = "compiled"
    LOWER_BOUND = "lower-bound"
    ARGUMENT = "argument"
    ANALYSED = "analysed"
    THEOREM_34 = "theorem-34"


@dataclass(frozen=True)
class Fact:
    """Either that a protocol exists, or a bound on all protocols.

    A protocol has at most this `bias` at this `penalty`, in so many `messages` and on so many
    `register_qubits`. A bound has no qubits. It says that at this `penalty` every protocol whose
    bias is *below* `bias` has at least so many `messages`.
    """

    basis: Basis
    penalty: Fraction
    bias: Fraction
    messages: int
    register_qubits: int | None = None
    name: str | None = None
    """The path of its certificate within `certificates/`. An argument has none."""
    widened: bool = False
    """Whether it is a stored bound with its bias raised a little, so as to cover that very bias."""

    @property
    def is_bound(self) -> bool:
        return self.register_qubits is None


def proved_by(certificate: Certificate, name: str, widened: bool = False) -> Fact | None:
    """The fact in the checker's figures, or None if they say nothing of protocols."""
    figures = certificate.figures

    def protocol(basis: Basis, bias: str, messages: str, qubits: str) -> Fact:
        counts = int(figures[messages]), int(figures[qubits])
        return Fact(basis, certificate.penalty, Fraction(figures[bias]), *counts, name)

    if "quantum_bias" in figures:
        return protocol(Basis.COMPILED, "quantum_bias", "messages", "quantum_qubits")
    if "analysis_bias" in figures:
        return protocol(Basis.ANALYSED, "analysis_bias", "analysis_messages", "analysis_qubits")
    if "rounds" in figures:
        return protocol(Basis.THEOREM_34, "bias", "rounds", "qubits")
    if "steps_at_least" in figures:
        bias = Fraction(figures["lower_bound_bias"])
        messages = int(figures["steps_at_least"]) - 1  # m messages give a game of m + 1 moves
        return Fact(Basis.LOWER_BOUND, certificate.penalty, bias, messages, None, name, widened)
    return None


def elementary(penalty: Fraction) -> list[Fact]:
    """What needs no certificate, at this penalty. docs/frontier.md has the three arguments."""
    announced_coin = Fact(Basis.ARGUMENT, penalty, HALF, 1, FEWEST_QUBITS)
    one_message_can_be_forged = Fact(Basis.ARGUMENT, penalty, HALF, 2)
    return [announced_coin, one_message_can_be_forged, no_coin_in_silence(penalty)]


def no_coin_in_silence(penalty: Fraction) -> Fact:
    """Every fair protocol sends a message. Its bias is at most ½, and so is below 1."""
    return Fact(Basis.ARGUMENT, penalty, Fraction(1), 1)
