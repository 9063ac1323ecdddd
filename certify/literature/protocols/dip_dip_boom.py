"""Mochon's Dip-Dip-Boom (arXiv:0711.4114), of any length and for any penalty.

The players speak in turn, Alice first. While nobody has won, message i is "boom" with some
probability, and its sender wins. Every other message is "dip". All this is done in superposition,
and whoever hears a boom tests that it has the right amplitude beside the earlier booms.
`searcher/textbook/booms.py` finds the best probabilities.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from certify.model.numbers import text
from certify.model.quantum_protocol import Player, QuantumProtocol
from certify.read.protocols import read_protocol_values
from certify.searcher.textbook.booms import best_booms

# The levels of a player's register, and those of the message.
_UNDECIDED = 0
_WON = {Player.ALICE: 1, Player.BOB: 2}
_DIP = 0
_BOOM = 1


def dip_dip_boom(penalty: Fraction, messages: int) -> QuantumProtocol:
    """The protocol of so many messages, with the booms that suit this penalty best."""
    return with_booms(penalty, best_booms(penalty, messages))


def with_booms(penalty: Fraction, booms: Sequence[Fraction]) -> QuantumProtocol:
    """The protocol in which message i is the first boom with the probability `booms[i − 1]`."""
    turns = []
    undecided = Fraction(1)
    won = dict.fromkeys(Player, Fraction(0))
    player = Player.ALICE
    late = Fraction(1)  # the share of the other player's wins that their last message brought
    for number, boom in enumerate([*booms, Fraction(0)]):
        chance = boom / undecided if boom else boom
        entries = _turn(player, chance, late if number else None)
        turns.append({"player": player, "entries": entries})
        undecided -= boom
        won[player] += boom
        late = boom / won[player]
        player = player.opponent
    verdicts = ["abort", *_WON]
    document = {
        "penalty": penalty,
        "levels": {"alice": len(verdicts), "message": 2, "bob": len(verdicts)},
        "verdicts": dict.fromkeys(Player, verdicts),
        "turns": turns,
    }
    return read_protocol_values(document).protocol


def _turn(player: Player, chance: Fraction, late: Fraction | None) -> list[list[Any]]:
    """Test the message heard, unless `late` is None, and then boom with this `chance`."""
    mine = _WON[player]
    theirs = _WON[player.opponent]
    squares = {
        (_UNDECIDED, _DIP, _UNDECIDED, _DIP): 1 - chance,
        (mine, _BOOM, _UNDECIDED, _DIP): chance,
    }
    if late is not None:
        squares[mine, _DIP, mine, _DIP] = Fraction(1)
        squares[theirs, _DIP, _UNDECIDED, _BOOM] = late
        squares[theirs, _DIP, theirs, _DIP] = 1 - late
    return [[*entry, f"sqrt({text(square)})"] for entry, square in squares.items()]
