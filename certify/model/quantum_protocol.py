"""A quantum protocol given turn by turn, in the model of proofs/coq's QuantumDefinitions.v."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple


class Player(StrEnum):
    ALICE = "alice"
    BOB = "bob"

    @property
    def opponent(self) -> "Player":
        return Player.BOB if self is Player.ALICE else Player.ALICE


class Outcome(StrEnum):
    """The verdict that a player reads from the last level of their own register."""

    ALICE = "alice"
    BOB = "bob"
    ABORT = "abort"


class Amplitude(NamedTuple):
    """A complex number whose two parts are rational."""

    real: Fraction
    imag: Fraction = Fraction(0)

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)


class Entry(NamedTuple):
    """A place in a turn's matrix, which acts on the player's own register and the message."""

    own_out: int
    message_out: int
    own_in: int
    message_in: int


@dataclass(frozen=True)
class Turn:
    player: Player
    amplitudes: Mapping[Entry, Amplitude]
    """It never holds a zero."""


def name_of_turn(number: int, player: Player, own: int) -> str:
    """A turn in words, by its `number` among all turns and among the player's `own`, from 1.

    >>> name_of_turn(2, Player.BOB, 1), name_of_turn(23, Player.ALICE, 12)
    ("turn 2 (Bob's 1st)", "turn 23 (Alice's 12th)")
    """
    ending = "th" if own // 10 % 10 == 1 else {1: "st", 2: "nd", 3: "rd"}.get(own % 10, "th")
    return f"turn {number} ({player.capitalize()}'s {own}{ending})"


@dataclass(frozen=True)
class QuantumProtocol:
    """Three registers that start at level 0, the turns in order, and a verdict for each level."""

    penalty: Fraction
    levels: Mapping[Player, int]
    message_levels: int
    verdicts: Mapping[Player, tuple[Outcome, ...]]
    turns: tuple[Turn, ...]
    radius: Fraction = Fraction(0)
    """Each turn that is meant lies within this of the one given here, in operator norm.

    It covers the rounding of surds and angles, and the last digit of floats.
    """

    def name_of_turn(self, index: int) -> str:
        """How messages speak of `turns[index]`."""
        player = self.turns[index].player
        own = sum(turn.player is player for turn in self.turns[: index + 1])
        return name_of_turn(index + 1, player, own)

    def __repr__(self) -> str:
        sizes = (self.levels[Player.ALICE], self.message_levels, self.levels[Player.BOB])
        return f"<QuantumProtocol: {len(self.turns)} turns on {'×'.join(map(str, sizes))} levels>"
