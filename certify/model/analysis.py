"""What is known of the best attacks on a quantum protocol, with the evidence for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from certify.checker import show
from certify.model.quantum_protocol import Amplitude, Entry, Player, QuantumProtocol

Operator = Mapping[Entry, Amplitude]
"""A matrix on one register and the message. It never holds a zero."""

Hermitian = Mapping[tuple[int, int], Amplitude]
"""A matrix on one register, by (row, column) up to the diagonal. It never holds a zero."""


class Enclosure(NamedTuple):
    """A number lies between these ends, or at one of them."""

    low: Fraction
    high: Fraction

    @property
    def width(self) -> Fraction:
        return self.high - self.low

    def __repr__(self) -> str:
        return f"[{show(self.low)}, {show(self.high)}]"


@dataclass(frozen=True)
class Strategy:
    """An attack: what a cheater does in place of their turns."""

    memory: int
    """The levels of the register that they keep, which starts at level 0."""
    turns: tuple[tuple[Operator, ...], ...]
    """For each of their turns, the contractions that they apply to it and the message, in order."""

    def __repr__(self) -> str:
        return f"<Strategy: {len(self.turns)} turns with a memory of {self.memory} levels>"


@dataclass(frozen=True)
class Analysis:
    """Enclosures that hold for `protocol`, and for every protocol within its radius."""

    protocol: QuantumProtocol
    """Its turns are exact contractions."""
    honest: Mapping[Player, Enclosure]
    """By winner, the probability that both honest players name them."""
    reward: Mapping[Player, Enclosure]
    """By cheater, their best expected reward."""
    attacks: Mapping[Player, Strategy]
    """By cheater, an attack that earns at least the lower end."""
    bounds: Mapping[Player, tuple[Hermitian, ...]]
    """By cheater, the matrix Z before each run of the honest player's turns."""

    def __repr__(self) -> str:
        alice, bob = (self.reward[player] for player in Player)
        return f"<Analysis: a cheating Alice's best reward is in {alice}, and Bob's in {bob}>"
